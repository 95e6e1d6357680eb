"""Where a ring takes its roots and logarithms: one sign for each irreducible factor of their arguments.

sqrt(a*b) is sqrt(a)*sqrt(b) where both are positive, and sqrt(-a)*sqrt(-b) where both are negative. The signs are
read off one point, so the region is never empty, and they are kept, so that all roots of a ring hold together.
For (u - 1)/(2 - u) the point has 1 < u < 2, and the positive factors are u - 1 and 2 - u.
"""

import cmath
from collections.abc import Callable, Iterator, Sequence, Sized
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import pairwise
from math import prod
from random import Random
from typing import NamedTuple

from flint import fmpq

from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Leaf, Logarithm, Radical, Ring, inner_monomials
from symkb.formula.tree import Alternating, Jet, Name

# Finding a point where some products of irreducible factors are positive.
#
# One variable moves at a time. The zeros of the factors cut its line into intervals, and it goes to the one in which
# most products are positive. So a narrow region, as that of (u - 100)*(101 - u), is found too. Floats serve here only
# to choose signs.

_MOVES_FOR_A_VARIABLE = 6
_BISECTIONS = 40
_GRID = sorted(sign * 1.0137 * 1.5**k for sign in (1, -1) for k in range(-20, 36))
"""Where a factor is tried for a change of sign: at sizes from 0.0003 to a million."""


class Positive(NamedTuple):
    """The condition that a sign times a product of factors is positive."""

    sign: int
    factors: Sequence[Block]


@dataclass
class TrialPoint:
    ring: Ring
    values: dict[Leaf, float]

    def sign(self, factor: Block, site: int = 0) -> int:
        """That of the real part, at a site of a lattice. 0 if there is none, or floats cannot tell."""
        with suppress(ArithmeticError, ValueError):
            value = self._sum(factor, site).real
            return 1 if value > 0 else -1 if value < 0 else 0
        return 0

    def holds(self, condition: Positive, site: int) -> bool:
        return condition.sign * prod(self.sign(factor, site) for factor in condition.factors) > 0

    def _sum(self, block: Block, site: int) -> complex:
        return sum(float(c) * self._monomial(monomial, site) for monomial, c in block.terms)

    def _monomial(self, monomial: int, site: int) -> complex:
        powers = (self._atom(slot, site) ** (scaled / WHOLE) for slot, scaled in self.ring.factors(monomial))
        return prod(powers, start=1 + 0j)

    def _atom(self, slot: int, site: int) -> complex:
        match atom := self.ring.atoms[slot]:
            case Radical(number):
                return complex(number)
            case Exponential(argument):
                return cmath.exp(self._monomial(argument, site))
            case Logarithm(argument):
                return cmath.log(self._monomial(argument, site))
            case Block():
                return self._sum(atom, site)
            case Alternating():
                return complex((-1) ** site)
        assert isinstance(atom, Jet | Name)
        return complex(self.values[_shifted(atom, site)])


def point_where(ring: Ring, conditions: Sequence[Positive], others: Sequence[Block]) -> TrialPoint | None:
    """None if none was found. It has values for the variables of the `others` too.

    On a lattice the conditions hold at the next site too if they can, since formulas are shifted after their roots
    are split.
    """
    on_two_sites = _search(ring, conditions, others, (0, 1)) if ring.scope.kind == "lattice" else None
    return on_two_sites or _search(ring, conditions, others, (0,))


def _search(
    ring: Ring, conditions: Sequence[Positive], others: Sequence[Block], sites: Sequence[int]
) -> TrialPoint | None:
    held = _variables_held(ring, conditions, others, sites)
    variables = sorted({leaf for leaves in held.values() for leaf in leaves}, key=repr)
    random = Random(0)
    point = TrialPoint(ring, {variable: 0.5 + random.random() for variable in variables})

    def failing() -> list[tuple[Positive, int]]:
        return [(condition, site) for condition in conditions for site in sites if not point.holds(condition, site)]

    for _ in range(_MOVES_FOR_A_VARIABLE * len(variables) if len(variables) > 1 else 1):
        if not (unmet := failing()):
            break
        condition, site = unmet[int(random.random() * len(unmet))]
        if not (movable := [v for v in variables if any(v in held[factor, site] for factor in condition.factors)]):
            return None
        variable = movable[int(random.random() * len(movable))]
        zeros = [z for place, leaves in held.items() if variable in leaves for z in _zeros(point, variable, *place)]
        _move(point, variable, _between(sorted({0.0, *zeros}), random), failing, random)
    return None if failing() else point


def _variables_held(
    ring: Ring, conditions: Sequence[Positive], others: Sequence[Block], sites: Sequence[int]
) -> dict[tuple[Block, int], set[Leaf]]:
    """The variables of each factor at each site."""
    factors = dict.fromkeys([*others, *(factor for condition in conditions for factor in condition.factors)])
    return {
        (factor, site): {_shifted(leaf, site) for leaf in ring.leaves_of(inner_monomials(factor))}
        for factor in factors
        for site in sites
    }


def _move(point: TrialPoint, variable: Leaf, values: list[float], failing: Callable[[], Sized], random: Random) -> None:
    """Give the variable that one of the values at which the fewest conditions fail. Chance breaks a tie."""
    scores = {}
    for value in values:
        point.values[variable] = value
        scores[value] = len(failing()), random.random()
    point.values[variable] = min(scores, key=scores.__getitem__)


def _shifted(leaf: Leaf, site: int) -> Leaf:
    return Jet(leaf.field, leaf.order + site, leaf.time_order) if isinstance(leaf, Jet) else leaf


def _zeros(point: TrialPoint, variable: Leaf, factor: Block, site: int) -> list[float]:
    """The values of one variable at which a factor changes its sign."""

    def sign_at(value: float) -> int:
        return TrialPoint(point.ring, point.values | {variable: value}).sign(factor, site)

    zeros = []
    for (low, first), (high, second) in pairwise((value, sign_at(value)) for value in _GRID):
        if first * second < 0:
            for _ in range(_BISECTIONS):
                middle = (low + high) / 2
                low, high = (middle, high) if sign_at(middle) == first else (low, middle)
            zeros.append(low)
    return zeros


def _between(cuts: Sequence[float], random: Random) -> list[float]:
    """A value in each interval. Cuts that differ only by rounding are one."""
    ends = [cuts[0] - 2, *cuts, cuts[-1] + 2]
    intervals = [(low, high) for low, high in pairwise(ends) if high - low > 1e-9 * (1 + abs(low))]
    return [low + (high - low) * (0.2 + 0.6 * random.random()) for low, high in intervals]


# The signs that a ring keeps.


def opposite(factor: Block) -> Block:
    return Block.of({monomial: -c for monomial, c in factor.terms})


def factor_in(ring: Ring, slot: int) -> Block:
    """An atom as a sum."""
    atom = ring.atoms[slot]
    return atom if isinstance(atom, Block) else Block.of({WHOLE << BITS * slot: fmpq(1)})


class Region:
    """The signs of one ring.

    Attributes:
        positive: The factors that are taken to be positive, in the order in which they were met.
    """

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.positive: list[Block] = []
        self._radicands: list[Positive] | None = None

    @contextmanager
    def surveying(self) -> Iterator[None]:
        """Inside, a later root may change the signs that an earlier one chose. So no value may be kept."""
        self._radicands = []
        try:
            with self.ring.trial():
                yield
        finally:
            self._radicands = None

    def sign(self, factor: Block) -> int:
        """0 if it has none yet."""
        return 1 if factor in self.positive else -1 if opposite(factor) in self.positive else 0

    def in_positive_atoms(self, coefficient: fmpq, monomial: int, *, either_sign: bool) -> tuple[fmpq, int]:
        """The same term, with each atom turned so as to be positive here.

        The coefficient is positive, unless the term may have `either_sign`, as under an odd root. A term that must
        be positive and cannot be is returned as it is.
        """
        ring = self.ring
        powers = {
            slot: scaled // WHOLE
            for slot, scaled in ring.factors(monomial)
            if not scaled % WHOLE and not isinstance(ring.atoms[slot], Exponential | Radical | Alternating)
        }
        factors = {slot: factor_in(ring, slot) for slot in powers}
        odd = [factors[slot] for slot, power in powers.items() if power % 2]
        if not self._admit(Positive(1 if coefficient > 0 else -1, odd), list(factors.values()), either_sign):
            return coefficient, monomial
        for slot, power in powers.items():
            if self.sign(factors[slot]) < 0:
                coefficient = -coefficient if power % 2 else coefficient
                monomial += self._atom(opposite(factors[slot]), power) - (power * WHOLE << BITS * slot)
        return coefficient, monomial

    def _atom(self, factor: Block, power: int) -> int:
        """A power of the factor. The opposite of the block -u is u itself, which is no block."""
        (monomial, coefficient), *others = factor.terms
        return monomial * power if coefficient == 1 and not others else self.ring.monomial(factor, power)

    def _admit(self, radicand: Positive, factors: list[Block], either_sign: bool) -> bool:
        """Give signs to the factors, so that the radicand is positive if it can be. Whether they have signs now."""
        if self._radicands is not None and not either_sign:
            self._radicands.append(radicand)
        new = [factor for factor in factors if not self.sign(factor)]
        sign = radicand.sign * prod(self.sign(factor) or 1 for factor in radicand.factors)
        if not new and (sign > 0 or either_sign):
            return True
        if self._radicands is None and len(new) == 1 and new[0] in radicand.factors and not either_sign:
            self.positive.append(new[0] if sign > 0 else opposite(new[0]))
            return True
        for wish in self._wishes(radicand, new, holds_as_written=sign > 0, either_sign=either_sign):
            if point := point_where(self.ring, self._linked(wish, factors), new):
                self.positive += _as_positive(point, new)
                return True
        # The signs that were chosen so far leave no room for this root, so all are chosen afresh.
        everything = [*self.positive, *new]
        if self._radicands and (point := point_where(self.ring, self._radicands, everything)):
            self.positive = _as_positive(point, everything)
            return True
        return False

    def _wishes(
        self, radicand: Positive, new: list[Block], *, holds_as_written: bool, either_sign: bool
    ) -> Iterator[list[Positive]]:
        """Sets of conditions that would give the new factors their signs, from the one that reads best."""
        kept = [Positive(1, [factor]) for factor in self.positive]
        if holds_as_written:
            yield [*kept, radicand, *(Positive(1, [factor]) for factor in new)]
        if new:
            yield [*kept, radicand]
        if either_sign:
            yield kept

    def _linked(self, conditions: Sequence[Positive], factors: Sequence[Block]) -> list[Positive]:
        """The conditions that share variables with the factors, directly or through each other."""
        leaves, linked = self._leaves(factors), list[Positive]()
        while True:
            found = [c for c in conditions if not (own := self._leaves(c.factors)) or own & leaves]
            if len(found) == len(linked):
                return found
            linked = found
            leaves |= self._leaves([factor for condition in found for factor in condition.factors])

    def _leaves(self, factors: Sequence[Block]) -> set[object]:
        return {*self.ring.leaves_of(monomial for factor in factors for monomial in inner_monomials(factor))}


def _as_positive(point: TrialPoint, factors: Sequence[Block]) -> list[Block]:
    return [opposite(factor) if point.sign(factor) < 0 else factor for factor in factors]


def region_of(ring: Ring) -> Region:
    if ring.region is None:
        ring.region = Region(ring)
    return ring.region
