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
from functools import cached_property
from itertools import combinations
from math import comb, gcd, lcm

from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.search.by_rank.flow import Monomial, monomials_in, rational_sides, variables_in

# Linear equations for the weights, solved over the rationals.
#
# A term of an equation holds few of the fields, so the equations are kept sparse, and hundreds of fields cost little.

CONSTANT = -1

Row = tuple[tuple[int, Fraction], ...]
"""The expression a_0 z_0 + a_1 z_1 + ... + c, as its nonzero pairs (k, a_k) in order, with c under `CONSTANT`."""


def row_of(terms: Iterable[tuple[int, Fraction | int]]) -> Row:
    total: dict[int, Fraction] = {}
    for unknown, coefficient in terms:
        total[unknown] = total.get(unknown, Fraction()) + coefficient
    return tuple(sorted(term for term in total.items() if term[1]))


def evaluate(row: Row, point: Sequence[Fraction]) -> Fraction:
    return sum((a if k == CONSTANT else a * point[k] for k, a in row), Fraction())


def fixing(unknown: int, value: Fraction) -> Row:
    """The expression that is zero when one unknown has this value."""
    return row_of([(unknown, 1), (CONSTANT, -value)])


def _substituted(row: Row, values: Mapping[int, Row]) -> Row:
    if not any(k in values for k, _ in row):
        return row
    return row_of((j, a * b) for k, a in row for j, b in values.get(k, [(k, 1)]))


@dataclass(frozen=True)
class Flat:
    """The solutions of some linear equations in `size` unknowns: a point, a line, a plane, ...

    `solved` gives some of the unknowns in terms of later ones that are free. So equal flats are written alike.
    """

    size: int
    solved: tuple[tuple[int, Row], ...] = ()

    def meet(self, rows: Iterable[Row]) -> Flat | None:
        """The part on which these expressions are zero too, or None if there is none."""
        values = dict(self.solved)
        for given in sorted(rows, key=len):
            row = _substituted(given, values)
            if not row:
                continue
            unknown, lead = next((term for term in row if term[0] != CONSTANT), row[0])
            if unknown == CONSTANT:
                return None
            new = {unknown: tuple((k, -a / lead) for k, a in row if k != unknown)}
            values = {k: _substituted(value, new) for k, value in values.items()} | new
        return Flat(self.size, tuple(sorted(values.items())))

    @property
    def dimension(self) -> int:
        return self.size - len(self.solved)

    @cached_property
    def fixed(self) -> dict[int, Fraction]:
        """The unknowns that have one value on the whole flat."""
        return {k: evaluate(value, ()) for k, value in self.solved if all(j == CONSTANT for j, _ in value)}

    def point(self) -> list[Fraction] | None:
        """The flat's point, if it has just one."""
        return None if self.dimension else [self.fixed[k] for k in range(self.size)]

    def most_even(self, count: int) -> list[Fraction] | None:
        """The point whose first `count` coordinates have the least variance, if there is just one.

        There, the deviations from the mean are orthogonal to each direction of the flat. The mean is a further unknown.
        """
        values, mean = dict(self.solved), self.size
        gradients: dict[int, list[tuple[int, Fraction | int]]] = {}
        for k in range(count):
            for free, slope in values.get(k, [(k, 1)]):
                if free != CONSTANT:
                    gradients.setdefault(free, []).extend([(k, slope), (mean, -slope)])
        average = row_of([*((k, 1) for k in range(count)), (mean, -count)])
        best = Flat(self.size + 1, self.solved).meet([*map(row_of, gradients.values()), average])
        point = best.point() if best else None
        return point and point[:-1]


# Choosing the weights where uniformity in rank leaves a choice, or cannot be had.
#
# A point lists the weights of the fields and of the weighted parameters, and last that of d/dt.

# Bounds on the choices that are tried, so that a large system gets a message and no stall.
_MOST_FLATS = 5_000
_MOST_HELD_TIMES_FIELDS = 20_000
_LOWEST_CHOICES = [Fraction(1, k) for k in (1, 2, 3, 4, 6, 12, 60)]


def positive_point(flat: Flat) -> list[Fraction] | None:
    """The most nearly equal weights on the flat. A weight that the flat does not fix must come out positive."""
    count = flat.size - 1
    free = [k for k in range(count) if k not in flat.fixed]
    point = flat.most_even(count) or any_point(flat, even=True)
    if all(point[k] > 0 for k in free):
        return point
    # The most even weights lie on or past the boundary, so hold the lowest at a simple value.
    for lowest in _LOWEST_CHOICES:
        for size in range(1, min(flat.dimension, 3) + 1):
            if comb(len(free), size) * count > _MOST_HELD_TIMES_FIELDS:
                raise InputError(
                    "there are too many ways to give the fields positive weights; fix the weights with --weight"
                )
            parts = (flat.meet(fixing(k, lowest) for k in held) for held in combinations(free, size))
            points = [point for part in parts if part and (point := any_point(part, even=True))]
            if points := [point for point in points if all(point[k] >= lowest for k in free)]:
                return min(points, key=_unevenness)
    return None


def any_point(flat: Flat, even: bool = False) -> list[Fraction]:
    """A point of the flat, with weights set to 1 for as long as there is a choice."""
    while True:
        if point := flat.point() or (flat.most_even(flat.size - 1) if even else None):
            return point
        free = next(k for k in range(flat.size) if k not in flat.fixed)
        flat = flat.meet([fixing(free, Fraction(1))]) or flat


def _unevenness(point: Sequence[Fraction]) -> tuple[Fraction, Sequence[Fraction]]:
    weights = point[:-1]
    return len(weights) * sum(w * w for w in weights) - sum(weights, Fraction()) ** 2, point


def most_nearly_uniform(demanded: Flat, deficits: Sequence[Row]) -> tuple[Flat, list[Fraction]]:
    """Weights for a system that is not uniform: they are positive, and no term outranks its equation.

    Each choice of terms that are to have full rank is a flat. Those that fix the most weights are tried first.
    """
    highest = {
        tuple(term for term in row if term[0] != CONSTANT): row
        for row in sorted(deficits, key=lambda row: dict(row).get(CONSTANT, 0), reverse=True)
    }.values()
    for flats in reversed(_flats_by_codimension(demanded, list(highest))):
        found = []
        for flat in flats:
            forced = {k: value for k, value in flat.fixed.items() if k not in demanded.fixed}
            if any(value <= 0 for k, value in forced.items() if k < flat.size - 1):
                continue
            point = positive_point(flat)
            if point and all(evaluate(row, point) >= 0 for row in highest):
                lacking = sum(evaluate(row, point) > 0 for row in deficits)
                found.append((lacking, _unevenness(point), flat, point))
        if found:
            return min(found, key=lambda choice: choice[:2])[2:]
    raise InputError(
        "the equations cannot be scaled: with no positive weights is every term of at most its equation's rank; "
        "fix the weights with --weight"
    )


def _flats_by_codimension(start: Flat, rows: Sequence[Row]) -> list[list[Flat]]:
    """The flats on which 0, 1, 2, ... independent deficits are zero."""
    levels = [[start]]
    while levels[-1]:
        if len(levels[-1]) * len(rows) > _MOST_FLATS:
            raise InputError(
                "the equations are not uniform in rank, and there are too many ways to weight them; "
                "fix the weights with --weight"
            )
        parts = ((flat, flat.meet([row])) for flat in levels[-1] for row in rows)
        levels.append(list(dict.fromkeys(part for flat, part in parts if part and part != flat)))
    return levels


# Step 1: the weights, from uniformity in rank.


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
