"""What a search is given: a system, its weights, and the user's choice of candidates."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import lcm

from symkb.algebra.polynomial import ONE, Polynomial, Quotient, lowest_terms, polynomial_sides, reach
from symkb.algebra.system import System
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.search.by_rank.weights import Weights

# A polynomial system's right sides over one denominator, ready to be packed for a search by rank.
#
# The other searches have `algebra.functions.flow` in its place.


@dataclass(frozen=True)
class IntegerSystem:
    """The equations `denominator` u_t = `numerators`, with integer coefficients."""

    numerators: tuple[Polynomial, ...]
    denominator: Polynomial

    @cached_property
    def reach(self) -> int:
        """The highest derivative or the farthest shift."""
        return reach(monomial for side in self.numerators for monomial in side.terms)

    @cached_property
    def degree(self) -> int:
        degrees = (
            sum(exponent for variable, exponent in monomial if variable.index is not None)
            for side in self.numerators
            for monomial in side.terms
        )
        return max(degrees, default=0)


def over_one_denominator(sides: Sequence[Quotient]) -> IntegerSystem:
    common = ONE
    for side in sides:
        if side.denominator != ONE:
            common *= lowest_terms(side.denominator, common).numerator
    numerators = [
        side.numerator
        if side.denominator == common
        else side.numerator * lowest_terms(common, side.denominator).numerator
        for side in sides
    ]
    whole = Polynomial.number(lcm(*(value.denominator for p in (*numerators, common) for value in p.terms.values())))
    return IntegerSystem(tuple(numerator * whole for numerator in numerators), common * whole)


# What a search is given: a system, its weights, and the user's choice of candidates.


@dataclass(frozen=True)
class Family:
    """A system, and whether its parameters may be zero."""

    system: System
    allow_zero: bool

    @cached_property
    def flow(self) -> IntegerSystem:
        return over_one_denominator(polynomial_sides(self.system))


@dataclass(frozen=True)
class Problem(Family):
    """A system with its weights, and the options of the command line that say which candidates to try.

    `window` adds to a lattice's default class all monomials within a few sites. The worked examples leave it out.
    """

    weights: Weights
    explicit: int = 0
    shifts: int | None = None
    degree: int | None = None
    limits: Limits = DEFAULT_LIMITS
    window: bool = True

    @cached_property
    def sizes(self) -> dict[tuple[Fraction, ...], int]:
        """The sizes of forms that have been counted or estimated, by the ranks of their components."""
        return {}

    @property
    def lowest_rank(self) -> Fraction:
        """No candidate monomial has a lower rank."""
        weights = self.weights
        return min(Fraction(), *weights.fields) * (self.degree or 0) - self.explicit * max(
            weights.time, Fraction(weights.space)
        )

    def component_ranks(self, first: Fraction) -> list[Fraction]:
        """The ranks of a symmetry's components, from that of the first."""
        return self.ranks_at_level(first - self.weights.fields[0])

    def ranks_at_level(self, level: Fraction) -> list[Fraction]:
        """The ranks of the components of a symmetry that adds `level` to each field's weight."""
        return [level + weight for weight in self.weights.fields]
