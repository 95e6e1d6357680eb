"""Step 1: the weights, from uniformity in rank.

The rank of a term is the sum of the weights of its factors, where D_x has weight 1. In KdV, u_t = 6*u*u_x + u_3x,
the three terms have one rank if

    w(u) + w(d/dt) = 2*w(u) + 1 = w(u) + 3.

>>> from symkb.reading.equations import read_system
>>> weights = find_weights(read_system("u_t = 6*u*u_x + u_3x"), step=1)
>>> print(*weights.fields, weights.time)
2 3

These equations may have many solutions, as for NLS. The most nearly equal positive weights are then chosen.

They may also have none. A term's *deficit* is the rank of its equation less its own, and in the Gardner equation
some term has a deficit whatever the weights are. Here it is u*u_x, which lacks 1:

>>> weights = find_weights(read_system("u_t = 6*u*u_x + 6*u^2*u_x + u_3x"), step=1)
>>> print(*weights.fields, weights.auxiliary, weights.descent)
1 True 1

As in the paper, an auxiliary parameter with a weight makes up the deficits. One is enough, and it is safer than
several: symmetries that exist only when several such parameters are related would be lost.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm

from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.search.by_rank.flats import (
    CONSTANT,
    Flat,
    Row,
    any_point,
    evaluate,
    fixing,
    most_nearly_uniform,
    positive_point,
    row_of,
)
from symkb.search.by_rank.flow import Monomial, monomials_in, rational_sides, variables_in


@dataclass(frozen=True)
class Rule:
    """A user's demand that w(name) be a number, or that multiple of w(other)."""

    name: str
    value: Fraction
    other: str | None = None


@dataclass(frozen=True)
class Weights:
    """The weights of the fields, of the user's weighted parameters, and of the derivatives.

    Attributes:
        space: The weight of the step: 1 for D_x, 0 for a shift.
        descent: The weight of the one parameter whose powers could make up all deficits, those that the user's
            weighted parameters fill included. It is 0 in a system that is uniform without any.
        auxiliary: Whether an auxiliary parameter is needed.
        chosen: Whether uniformity left a choice.
    """

    fields: tuple[Fraction, ...]
    parameters: Mapping[str, Fraction]
    time: Fraction
    space: int
    descent: Fraction
    auxiliary: bool
    chosen: bool

    @property
    def spacing(self) -> Fraction:
        """Every rank is a multiple of this."""
        return common_measure([*self.fields, self.time, Fraction(1)])


def common_measure(values: Iterable[Fraction]) -> Fraction:
    values = list(values)
    return Fraction(gcd(*(value.numerator for value in values)), lcm(*(value.denominator for value in values)))


def find_weights(system: System, step: int, rules: Sequence[Rule] = (), weighted: Sequence[str] = ()) -> Weights:
    """Weights that make the system uniform, or as nearly so as positive weights can."""
    names = (*system.fields, *weighted)
    deficits = sorted(set(deficit_forms(system, step, names)))
    natural = _normalisation(system, step, names)
    demanded = natural.meet(_rule_form(rule, names) for rule in rules)
    if demanded is None:
        raise InputError("the --weight rules contradict each other, or give a field and its conjugate two weights")
    flat = demanded.meet(deficits)
    if flat is None:
        _refuse_conflict(natural.meet(deficits), names)
        flat, point = most_nearly_uniform(demanded, deficits)
    else:
        point = positive_point(flat) or flat.most_even(len(names)) or any_point(flat)
    count = len(system.fields)
    parameters = dict(zip(weighted, point[count:-1], strict=True))
    for name, weight in parameters.items():
        if weight < 0:
            raise InputError(f"the weighted parameter {name} would have the negative weight {weight}")
    bare = [*point[:count], *[Fraction()] * len(weighted), point[-1]]
    return Weights(
        fields=tuple(point[:count]),
        parameters=parameters,
        time=point[-1],
        space=step,
        descent=common_measure(evaluate(row, bare) for row in deficits),
        auxiliary=any(evaluate(row, point) for row in deficits),
        chosen=bool(flat.dimension),
    )


def deficit_forms(system: System, step: int, names: Sequence[str]) -> Iterator[Row]:
    """Each term's deficit, as a form in the weights of `names` and of d/dt."""
    places = {name: k for k, name in enumerate(names)}
    for field, side in zip(system.fields, rational_sides(system), strict=True):
        for name, _ in variables_in(side.denominator):
            if name in places:
                raise InputError(
                    f"the weighted parameter {name} stands in a denominator; "
                    "write its reciprocal as a parameter of its own"
                )
        for monomial in monomials_in(side.numerator):
            yield _deficit(field, monomial, step, places)


def _deficit(field: str, monomial: Monomial, step: int, places: Mapping[str, int]) -> Row:
    order = sum((index or 0) * exponent for (_, index), exponent in monomial)
    factors = [(places[name], -exponent) for (name, _), exponent in monomial if name in places]
    return row_of([(places[field], 1), (len(places), 1), *factors, (CONSTANT, -step * order)])


def _normalisation(system: System, step: int, names: Sequence[str]) -> Flat:
    """What always holds: conjugate fields weigh the same, and on a lattice d/dt has weight 1."""
    size = len(names) + 1
    rows = [_rule_form(Rule(name, Fraction(1), other), names) for name, other in system.conjugates.items()]
    flat = Flat(size).meet(rows if step else [*rows, fixing(size - 1, Fraction(1))])
    assert flat is not None
    return flat


def _rule_form(rule: Rule, names: Sequence[str]) -> Row:
    for name in filter(None, (rule.name, rule.other)):
        if name not in names:
            raise InputError(
                f"--weight names {name}, which is neither a field nor a parameter given to --weighted "
                f"(those are {', '.join(names)})"
            )
    if rule.other is None:
        return fixing(names.index(rule.name), rule.value)
    return row_of([(names.index(rule.name), 1), (names.index(rule.other), -rule.value)])


def _refuse_conflict(uniform: Flat | None, names: Sequence[str]) -> None:
    """A system with positive weights of its own is not bent to fit rules that break them."""
    point = uniform and positive_point(uniform)
    if point and min(point[:-1]) > 0:
        example = ", ".join(f"w({name}) = {weight}" for name, weight in zip(names, point, strict=False))
        raise InputError(f"the equations are not uniform in rank under the --weight rules; they are with {example}")
