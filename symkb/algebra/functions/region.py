"""Where a ring takes its roots and logarithms: one sign for each irreducible factor of their arguments.

sqrt(a*b) is sqrt(a)*sqrt(b) where both are positive, and sqrt(-a)*sqrt(-b) where both are negative. The signs are
read off one point, so the region is never empty, and they are kept, so that all roots of a ring hold together.
For (u - 1)/(2 - u) the point has 1 < u < 2, and the positive factors are u - 1 and 2 - u.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import prod

from flint import fmpq

from symkb.algebra.functions.atoms import Block, Exponential, Radical, inner_monomials
from symkb.algebra.functions.points import Point, Positive, point_where
from symkb.algebra.functions.ring import BITS, WHOLE, Ring
from symkb.formula.tree import Alternating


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
        kept = [Positive(1, [factor]) for factor in self.positive]
        as_written = [radicand, *(Positive(1, [factor]) for factor in new)]
        wishes = [[*kept, *as_written]] if sign > 0 else []
        wishes += [[*kept, radicand]] if new else []
        wishes += [kept] if either_sign else []
        for wish in wishes:
            if point := point_where(self.ring, self._linked(wish, factors), new):
                self.positive += _as_positive(point, new)
                return True
        # The signs that were chosen so far leave no room for this root, so all are chosen afresh.
        everything = [*self.positive, *new]
        if self._radicands and (point := point_where(self.ring, self._radicands, everything)):
            self.positive = _as_positive(point, everything)
            return True
        return False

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


def _as_positive(point: Point, factors: Sequence[Block]) -> list[Block]:
    return [opposite(factor) if point.sign(factor) < 0 else factor for factor in factors]


def region_of(ring: Ring) -> Region:
    if ring.region is None:
        ring.region = Region(ring)
    return ring.region
