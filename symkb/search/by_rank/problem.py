"""What a search by rank is given: a system, its weights, and the user's choice of candidates."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from flint import fmpq_mpoly

from symkb.algebra.polynomials import flint_context
from symkb.algebra.system import System
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.search.branches.conditions import trimmed
from symkb.search.by_rank.flow import IntegerSystem, integer_system
from symkb.search.by_rank.weights import Weights


@dataclass(frozen=True)
class Family:
    """A system, and whether its parameters may be zero."""

    system: System
    allow_zero: bool

    @cached_property
    def flow(self) -> IntegerSystem:
        return integer_system(self.system)


def nonzero_parameters(system: System, *, allow_zero: bool) -> list[fmpq_mpoly]:
    """The parameters as polynomials, or none if they may be zero."""
    return [] if allow_zero else [flint_context([name]).gen(0) for name in system.free_parameters]


def assumed_nonzero(family: Family) -> list[fmpq_mpoly]:
    """The parameters, unless they may be zero, and the factors of the equations' denominators."""
    assumed = nonzero_parameters(family.system, allow_zero=family.allow_zero)
    factors = [trimmed(factor) for factor, _ in trimmed(family.flow.denominator).factor()[1]]
    return assumed + [factor for factor in factors if factor not in assumed]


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
