"""Polynomial equations and inequations, kept in their simplest form while they are being solved."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import gcd
from operator import mul, sub
from typing import NamedTuple

from flint import fmpq_mat, fmpq_mpoly

from symkb.search.branches.polynomials import distinct, factors, lowered, primitive, simplicity, variables, without
from symkb.search.branches.tower import Extension, Tower


class Piece(NamedTuple):
    """An irreducible variety, less the zeros of the irreducible polynomials `nonzero`."""

    tower: Tower
    nonzero: Sequence[fmpq_mpoly]


@dataclass(frozen=True)
class ParameterEquation:
    """`polynomial` = 0. Most steps leave most equations alone, so facts are kept."""

    simplicity: tuple[int, int]
    text: str
    polynomial: fmpq_mpoly = field(compare=False)

    @cached_property
    def factors(self) -> list[fmpq_mpoly]:
        return factors(self.polynomial)

    @cached_property
    def links(self) -> list[Extension]:
        """The equation solved for each of its variables."""
        return [
            Extension(variable, self.polynomial) for variable, power in enumerate(self.polynomial.degrees()) if power
        ]


@dataclass(frozen=True)
class Equations:
    """All of `zero` vanish, and none of the irreducible `nonzero`, of which none divides an equation.

    The equations are distinct and primitive, and the simplest come first.
    """

    one: fmpq_mpoly
    zero: Sequence[ParameterEquation] = ()
    nonzero: Sequence[fmpq_mpoly] = ()

    @property
    def polynomials(self) -> list[fmpq_mpoly]:
        return [equation.polynomial for equation in self.zero]

    def is_unit(self, polynomial: fmpq_mpoly) -> bool:
        return without(polynomial, self.nonzero).is_constant()

    def with_zero(self, polynomials: Iterable[fmpq_mpoly]) -> "Equations":
        added = (primitive(without(polynomial, self.nonzero)) for polynomial in polynomials if polynomial)
        new = (ParameterEquation(simplicity(polynomial), str(polynomial), polynomial) for polynomial in added)
        zero = sorted({*self.zero, *new}, key=lambda equation: (equation.simplicity, equation.text))
        return Equations(self.one, zero, self.nonzero)

    def with_nonzero(self, irreducible: Sequence[fmpq_mpoly]) -> "Equations":
        new = [polynomial for polynomial in irreducible if polynomial not in self.nonzero]
        if not new:
            return self
        return self._changed([without(polynomial, new) for polynomial in self.polynomials], [*self.nonzero, *new])

    def less(self, dropped: Sequence[ParameterEquation]) -> "Equations":
        return Equations(self.one, [equation for equation in self.zero if equation not in dropped], self.nonzero)

    def replaced(self, polynomials: Iterable[fmpq_mpoly]) -> "Equations":
        return Equations(self.one, (), self.nonzero).with_zero(polynomials)

    def combined(self) -> "Equations":
        """The same equations, lowered in degree by adding multiples of one another."""
        if len(self.zero) < 2:
            return self
        return self.replaced(row[0] for row in lowered([polynomial] for polynomial in self.polynomials))

    def substituted(self, solved: Sequence[Extension]) -> "Equations":
        """Without the variables of `solved`, which are links of degree 1 whose initials cannot vanish."""
        reduce = Tower(self.one, tuple(solved)).reduce
        kept, new = [], []
        for factor in self.nonzero:
            if not (image := reduce(factor)[0]):
                return self.replaced([self.one])
            if image is factor:
                kept.append(factor)
            else:
                new += factors(image)
        images = [reduce(polynomial)[0] for polynomial in self.polynomials]
        return self._changed(images, kept).with_nonzero(distinct(new))

    def _changed(self, images: Sequence[fmpq_mpoly], nonzero: Sequence[fmpq_mpoly]) -> "Equations":
        """With an image in place of each equation. One that is the very same object needs no work."""
        pairs = [*zip(self.zero, images, strict=True)]
        same = [equation for equation, image in pairs if image is equation.polynomial]
        changed = [image for equation, image in pairs if image is not equation.polynomial]
        return Equations(self.one, same, nonzero).with_zero(changed)


# The scalings under which polynomials are homogeneous, and setting a nonzero parameter to 1 by one of them.
#
# Rescaling a field or `x` rescales the parameters, so the conditions on them are homogeneous. For example,
# `a^2 = 4*d` with `a` nonzero is solved as `1 = 4*d`, and `d` has weight 2 if `a` has weight 1.

ExponentDifference = tuple[int, ...]
"""The difference between the exponents of two terms. They weigh the same just if it weighs 0."""


def steps_within(polynomials: Iterable[fmpq_mpoly]) -> set[ExponentDifference]:
    steps: set[ExponentDifference] = set()
    for polynomial in polynomials:
        first, *others = (tuple(map(int, powers)) for powers in polynomial.monoms())
        steps.update(tuple(map(sub, other, first)) for other in others)
    return steps


def weight(powers: Sequence[int], weights: Sequence[int]) -> int:
    return int(sum(map(mul, powers, weights)))


def rank(steps: Collection[ExponentDifference], order: Sequence[int]) -> int:
    return _echelon(steps, order).nrows()


def _echelon(steps: Collection[ExponentDifference], order: Sequence[int]) -> fmpq_mat:
    """The independent conditions on the weights of the variables `order`."""
    echelon, count = fmpq_mat(len(steps), len(order), [step[k] for step in steps for k in order]).rref()
    return fmpq_mat(count, len(order), [echelon[k, j] for k in range(count) for j in range(len(order))])


def positive_weights(polynomials: Sequence[fmpq_mpoly]) -> list[int] | None:
    """The weights nearest to all ones that make the polynomials homogeneous, scaled to integers, if positive."""
    steps = steps_within(polynomials)
    weights = [1] * polynomials[0].context().nvars()
    if tied := sorted({k for step in steps for k, change in enumerate(step) if change}):
        rows, ones = _echelon(steps, tied), fmpq_mat([[1]] * len(tied))
        nearest = ones - rows.transpose() * (rows * rows.transpose()).solve(rows * ones)
        whole = [int(number) for number in nearest.numer_denom()[0].entries()]
        if min(whole) <= 0:
            return None
        for variable, number in zip(tied, whole, strict=True):
            weights[variable] = number // gcd(*whole)
    return weights


def homogenised(polynomial: fmpq_mpoly, weights: Sequence[int], variable: int) -> fmpq_mpoly:
    """Each term filled up to the highest weight by `variable`, which is absent and has weight 1."""
    terms = [(weight(powers, weights), powers, number) for powers, number in polynomial.terms()]
    top = max(own for own, _, _ in terms)
    return polynomial.context().from_dict(
        {(*powers[:variable], top - own, *powers[variable + 1 :]): number for own, powers, number in terms}
    )


@dataclass(frozen=True)
class ParameterScaling:
    """Whole `weights` of the variables. That of `variable` is 1, so any nonzero value of it scales to 1."""

    variable: int
    weights: Sequence[int]

    def applied(self, equations: Equations) -> Equations:
        """The equations with 1 for the variable, and those inequations that scale too."""
        value: dict[str | int, int] = {self.variable: 1}
        nonzero = [factor.subs(value) for factor in equations.nonzero if self._is_homogeneous(factor)]
        start = Equations(equations.one, (), [primitive(factor) for factor in nonzero if not factor.is_constant()])
        return start.with_zero(polynomial.subs(value) for polynomial in equations.polynomials)

    def restored(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """The lowest homogeneous polynomial that is `polynomial` where the variable is 1."""
        return primitive(homogenised(polynomial, self.weights, self.variable))

    def restored_tower(self, tower: Tower) -> Tower:
        return Tower(tower.one, tuple(Extension(link.variable, self.restored(link.polynomial)) for link in tower.links))

    def _is_homogeneous(self, polynomial: fmpq_mpoly) -> bool:
        return len({weight(powers, self.weights) for powers in polynomial.monoms()}) == 1


def find_scaling(equations: Equations) -> ParameterScaling | None:
    """A scaling of the equations that moves one of their nonzero variables, if this simple search finds one."""
    present = sorted({variable for polynomial in equations.polynomials for variable in variables(polynomial)})
    nonzero = [variable for variable in present if equations.one.context().gen(variable) in equations.nonzero]
    steps = steps_within(equations.polynomials) if nonzero else set()
    for variable in nonzero:
        order = [*(other for other in present if other != variable), variable]
        # Each row gives one weight by those after it. Take 1 for the last, and 0 for any other that is free.
        rows = _echelon(steps, order).tolist()
        tied = {order[next(k for k, entry in enumerate(row) if entry)]: -row[-1] for row in rows}
        if variable not in tied and all(value.q == 1 for value in tied.values()):
            size = equations.one.context().nvars()
            return ParameterScaling(variable, [1 if k == variable else int(tied.get(k, 0)) for k in range(size)])
    return None
