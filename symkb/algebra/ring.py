"""Packed monomials with rational exponents, in atoms that are numbered as they are met.

A monomial is one integer, the sum of exponent * WHOLE * 2^(BITS * slot), so that a product is an addition. An
atom is a jet, a name or (-1)^n, as in a formula tree, or one of the classes below. Its slot is its number in the ring.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from flint import fmpq

from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.tree import Alternating, Jet, Name, Scope

if TYPE_CHECKING:
    from symkb.algebra.region import Region


Terms = dict[int, fmpq]
"""A sum: packed monomials with their non-zero coefficients."""


@dataclass(frozen=True, slots=True)
class Radical:
    """A prime or -1, whose exponent lies between 0 and 1. The imaginary unit is the square root of -1."""

    number: int


@dataclass(frozen=True, slots=True)
class Exponential:
    """exp of a monomial, so that exp(2*u - v) is exp(u)^2/exp(v). A sine is a sum of two, of i*u."""

    argument: int


@dataclass(frozen=True, slots=True)
class Logarithm:
    """log of a monomial that is one atom, or one prime."""

    argument: int


@dataclass(frozen=True, slots=True)
class Block:
    """A sum that stands in a denominator, under a root or in a logarithm. It has no rational factor."""

    terms: tuple[tuple[int, fmpq], ...]

    @staticmethod
    def of(terms: Terms) -> "Block":
        return Block(tuple(sorted(terms.items())))

    def __hash__(self) -> int:
        # Hashing one of FLINT's rationals takes as long as hashing a hundred monomials.
        return hash(tuple(monomial for monomial, _ in self.terms))


@dataclass(frozen=True, slots=True)
class Wave:
    """A circular or hyperbolic function. It stands for two exponentials, only while a formula is being written."""

    name: str
    angle: tuple[tuple[int, fmpq], ...]


Atom = Jet | Name | Alternating | Radical | Exponential | Logarithm | Block | Wave
Leaf = Jet | Name | Alternating


def inner_monomials(atom: Atom) -> list[int]:
    match atom:
        case Exponential(argument) | Logarithm(argument):
            return [argument]
        case Block(terms) | Wave(_, terms):
            return [monomial for monomial, _ in terms]
    return []


# The exponent 1. Every denominator up to 16 divides it, and so do 27, 32 and 100.
WHOLE = 21_621_600
# Python hashes an integer modulo 2^61 - 1. This width spreads the slots evenly over those bits.
BITS = 44
_HALF = 1 << BITS - 1
LARGEST_EXPONENT = 10_000
# The columns of a determining system have most of their monomials in common.
_REMEMBERED_MONOMIALS = 50_000

SortKey = tuple[Any, ...]


class ExponentNotHeld(InputError):
    """The formula has a meaning, but a packed monomial cannot hold one of its exponents."""


def scaled_exponent(exponent: Fraction | int) -> int:
    scaled = exponent * WHOLE
    if scaled.denominator != 1:
        raise ExponentNotHeld(f"the exponent {exponent} is too fine: its denominator must divide {WHOLE:,}")
    if abs(int(scaled)) > LARGEST_EXPONENT * WHOLE:
        raise ExponentNotHeld(f"the exponent {exponent} is past {LARGEST_EXPONENT:,}, the largest that symkb can hold")
    return int(scaled)


class Ring:
    """The atoms of one computation. Expressions of different rings must not be mixed.

    Attributes:
        imaginary: Whether the name i is the imaginary unit.
        atoms: The atoms, by slot. `leaves` has the jets and names inside each, and `keys` its place in the order.
        blocks: The slots of the blocks.
        cyclic: The slots of the atoms that have a whole power which is a number, such as sqrt(2) and (-1)^n.
    """

    def __init__(self, scope: Scope, *, imaginary: bool = False) -> None:
        self.scope = Scope(scope.kind, scope.fields)
        self.imaginary = imaginary
        self.atoms: list[Atom] = []
        self.leaves: list[frozenset[Leaf]] = []
        self.keys: list[SortKey] = []
        self.blocks: list[int] = []
        self.cyclic: list[int] = []
        self.region: Region | None = None
        # What is derived from the ring and kept with it, such as the total derivative.
        self.cache: dict[object, Any] = {}
        self._slots: dict[Atom, int] = {}
        self._bias = 0
        self._only_tried: set[Atom] = set()

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "cache": {}}

    def knows(self, atom: Atom) -> bool:
        return atom in self._slots and atom not in self._only_tried

    @contextmanager
    def trial(self) -> Iterator[None]:
        """The atoms that are first met inside do not count as known, so a trial changes no later formula's look."""
        before, count = set(self._only_tried), len(self.atoms)
        try:
            yield
        finally:
            self._only_tried = before.union(self.atoms[count:])

    def slot(self, atom: Atom) -> int:
        if self._only_tried:
            self._only_tried.discard(atom)
        if (slot := self._slots.get(atom)) is None:
            self._slots[atom] = slot = len(self.atoms)
            own = [atom] if isinstance(atom, Leaf) else self.leaves_of(inner_monomials(atom))
            self.leaves.append(frozenset(own))
            self.keys.append(self._sort_key(atom))
            self.atoms.append(atom)
            self._bias += _HALF << BITS * slot
            if isinstance(atom, Block):
                self.blocks.append(slot)
            elif isinstance(atom, Radical | Alternating):
                self.cyclic.append(slot)
        return slot

    def monomial(self, atom: Atom, exponent: Fraction | int = 1) -> int:
        if self.imaginary and atom == Name(IMAGINARY_UNIT):
            return self.monomial(Radical(-1), Fraction(exponent, 2))
        return scaled_exponent(exponent) << BITS * self.slot(atom)

    @staticmethod
    @lru_cache(maxsize=_REMEMBERED_MONOMIALS)
    def factors(monomial: int) -> tuple[tuple[int, int], ...]:
        """The slots of a monomial, each with its exponent times WHOLE."""
        found = []
        while monomial:
            slot = ((monomial & -monomial).bit_length() - 1) // BITS
            exponent = ((monomial >> BITS * slot) + _HALF & 2 * _HALF - 1) - _HALF
            monomial -= exponent << BITS * slot
            found.append((slot, exponent))
        return tuple(found)

    def projection(self, slots: Iterable[int]) -> Callable[[int], int]:
        """A function from a monomial to its part in these slots."""
        mask = sum(2 * _HALF - 1 << BITS * slot for slot in set(slots))
        bias = self._bias & (1 << mask.bit_length()) - 1
        offset = bias & mask
        return lambda monomial: (monomial + bias & mask) - offset

    def slots_of(self, monomials: Iterable[int]) -> list[int]:
        bias, used = self._bias, 0
        for monomial in monomials:
            used |= monomial + bias ^ bias
        slots = []
        while used:
            slots.append(slot := (used.bit_length() - 1) // BITS)
            used &= (1 << BITS * slot) - 1
        return slots[::-1]

    def leaves_of(self, monomials: Iterable[int]) -> set[Leaf]:
        return {leaf for slot in self.slots_of(monomials) for leaf in self.leaves[slot]}

    def is_constant(self, slot: int) -> bool:
        """Whether the atom is made of numbers and parameters."""
        return all(isinstance(leaf, Name) and leaf.text not in (self.scope.position, "t") for leaf in self.leaves[slot])

    def is_wave(self, slot: int) -> bool:
        """Whether the atom is exp(i*...)."""
        atom = self.atoms[slot]
        return isinstance(atom, Exponential) and any(
            self.atoms[inner] == Radical(-1) for inner, _ in self.factors(atom.argument)
        )

    def monomial_key(self, monomial: int) -> SortKey:
        """An order that does not depend on the slots: lexicographic, from the highest jet."""
        return tuple(sorted(((self.keys[slot], exponent) for slot, exponent in self.factors(monomial)), reverse=True))

    def _sort_key(self, atom: Atom) -> SortKey:
        match atom:
            case Radical(number):
                return 0, -number
            case Name(text):
                return 2 if text in (self.scope.position, "t") else 1, [-ord(letter) for letter in text]
            case Alternating():
                return (3,)
            case Exponential(argument):
                return 4, self.monomial_key(argument)
            case Logarithm(argument):
                return 5, self.monomial_key(argument)
            case Wave(name, terms):
                return 6, sorted(((self.monomial_key(m), c) for m, c in terms), reverse=True), name
            case Block(terms):
                return 7, sorted(((self.monomial_key(m), c) for m, c in terms), reverse=True)
            case Jet(field, order, time_order):
                return 8, time_order, order, -self.scope.fields.index(field)

    def tidied(self, terms: Terms) -> Terms:
        """The sum without zeros, and with sqrt(2)^2, i^2 and ((-1)^n)^2 worked out."""
        if self.cyclic:
            part_of = self.projection(self.cyclic)
            wraps = {part: self.wrapped(part) for part in set(map(part_of, terms))}
            if any(change for change, _ in wraps.values()):
                moves = ((monomial, c, wraps[part_of(monomial)]) for monomial, c in terms.items())
                return collect((monomial + change, c * factor) for monomial, c, (change, factor) in moves)
        return {monomial: c for monomial, c in terms.items() if c}

    def wrapped(self, monomial: int) -> tuple[int, fmpq]:
        """The change that brings the exponents of radicals and (-1)^n into range, and the number it frees."""
        change, factor = 0, fmpq(1)
        for slot, exponent in self.factors(monomial):
            atom = self.atoms[slot]
            if isinstance(atom, Radical):
                change -= exponent - exponent % WHOLE << BITS * slot
                factor *= fmpq(atom.number) ** (exponent // WHOLE)
            elif isinstance(atom, Alternating):
                change -= exponent - exponent % (2 * WHOLE) << BITS * slot
        return change, factor


def collect(terms: Iterable[tuple[int, fmpq]]) -> Terms:
    total: Terms = {}
    for monomial, coefficient in terms:
        old = total.get(monomial)
        total[monomial] = coefficient if old is None else old + coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def add_product(total: Terms, left: Iterable[tuple[int, fmpq]], right: Terms) -> None:
    """Add a product to `total`, which is left to be tidied."""
    get, inner = total.get, right.items()
    for base, factor in left:
        for monomial, coefficient in inner:
            monomial += base
            old = get(monomial)
            total[monomial] = factor * coefficient if old is None else old + factor * coefficient
