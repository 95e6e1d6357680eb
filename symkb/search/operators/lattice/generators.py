"""The letters that an equation is written in, and how fast an expression grows with each of them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm
from typing import Literal

from symkb.algebra.calculus import shifted
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Logarithm, Ring, inner_monomials
from symkb.algebra.trees import exponential_unit, sum_tree
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Name

LetterKind = Literal["jet", "block", "exp", "wave", "log", "coordinate", "sign"]


@dataclass(frozen=True)
class Letter:
    """An atom, or an exponential such as exp(u(n+1) - u(n)). A wave is exp(i*...), and stands for cos and sin."""

    kind: LetterKind
    monomial: int
    jets: tuple[Jet, ...]

    @property
    def sites(self) -> tuple[int, int] | None:
        orders = [jet.order for jet in self.jets]
        return (min(orders), max(orders)) if orders else None


Word = dict[Letter, Fraction]
"""A monomial as the exponents of its letters, or a grading as their degrees."""


def common_step(exponents: Iterable[Fraction]) -> Fraction:
    """The largest number that has 1 and all the exponents among its multiples."""
    return Fraction(1, lcm(*(exponent.denominator for exponent in exponents)))


class Alphabet:
    """The exponentials that are shortest in `sources` become letters, and the others are products of them.

    Blocks that always come together, such as 1 - u and 1 + u, are one letter.
    """

    def __init__(self, ring: Ring, sources: Sequence[Expression]) -> None:
        self.ring = ring
        self.inner = Memo(self._inner)
        self._directions: list[tuple[int, dict[int, Fraction], Word]] = []
        monomials = sorted({monomial for source in sources for monomial in source.terms}, key=ring.monomial_key)
        self._merged = self._companions(monomials)
        blocks = [atom for slot in ring.slots_of(monomials) if isinstance(atom := ring.atoms[slot], Block)]
        monomials += [m - exponential_unit(ring, block) for block in blocks for m in inner_monomials(block)]
        directions = {part for m in monomials for part in self._split(m)[1] if part}
        for direction in sorted(directions | self._single_angles(directions), key=self._length):
            self._in_directions(direction)

    def word(self, monomial: int) -> Word:
        """Constants are left out."""
        word, directions = self._split(monomial)
        for members, merged in self._merged.items():
            if exponent := min(word.get(member, Fraction()) for member in members):
                word |= {member: word.get(member, 0) - exponent for member in members} | {merged: exponent}
        for direction in directions:
            word |= self._in_directions(direction)
        return {letter: exponent for letter, exponent in word.items() if exponent}

    def words(self, expressions: Iterable[Expression]) -> list[Word]:
        return [self.word(monomial) for expression in expressions for monomial in expression.terms]

    def with_inner(self, words: Iterable[Word]) -> list[Word]:
        """The words, and those of the sums inside their blocks."""
        words = list(words)
        blocks = dict.fromkeys(letter for word in words for letter in word if letter.kind == "block")
        return words + self.with_inner(word for block in blocks for word in self.inner[block]) if blocks else words

    def letter(self, leaf: Jet | Name) -> Letter:
        return self._atom_letter(self.ring.slot(leaf))

    def expression(self, letter: Letter) -> Expression:
        """A block as its sum."""
        ring = self.ring
        atom = ring.atoms[ring.slots_of([letter.monomial])[0]]
        if isinstance(atom, Block):
            return Expression(ring, {m - exponential_unit(ring, atom): c for m, c in atom.terms})
        return Expression.monomial(ring, letter.monomial)

    def degree(self, word: Word, grading: Mapping[Letter, Fraction]) -> Fraction:
        """A block that the grading does not name has the degree of its highest term."""
        total = Fraction()
        for letter, exponent in word.items():
            if letter in grading:
                total += grading[letter] * (abs(exponent) if letter.kind == "wave" else exponent)
            elif letter.kind == "block":
                total += exponent * max(self.degree(inner, grading) for inner in self.inner[letter])
        return total

    def _inner(self, block: Letter) -> list[Word]:
        return self.words([self.expression(block)])

    def _letter(self, kind: LetterKind, monomial: int) -> Letter:
        return Letter(kind, monomial, tuple(Expression.monomial(self.ring, monomial).jets()))

    def _atom_letter(self, slot: int) -> Letter:
        if (letter := self.ring.cache.get(("letter", slot))) is None:
            kinds: dict[type, LetterKind] = {Jet: "jet", Block: "block", Logarithm: "log", Name: "coordinate"}
            letter = self._letter(kinds.get(type(self.ring.atoms[slot]), "sign"), WHOLE << BITS * slot)
            self.ring.cache["letter", slot] = letter
        return letter

    def _split(self, monomial: int) -> tuple[Word, list[int]]:
        """The word without exponentials, and the real and the imaginary exponential."""
        ring, word, directions = self.ring, {}, [0, 0]
        for slot, scaled in ring.factors(monomial):
            atom = ring.atoms[slot]
            if ring.is_constant(slot):
                continue
            if isinstance(atom, Exponential):
                directions[ring.is_wave(slot)] += scaled << BITS * slot
                continue
            word[self._atom_letter(slot)] = Fraction(scaled, WHOLE)
            if isinstance(atom, Block):
                directions[0] += sum(
                    e * scaled // WHOLE << BITS * k for k, e in ring.factors(exponential_unit(ring, atom))
                )
        return word, directions

    def _single_angles(self, directions: set[int]) -> set[int]:
        """On a lattice, the angles a and b if both a + b and a - b are there, as they are in cos(a)*sin(b)."""
        ring = self.ring
        pairs = ([e << BITS * slot for slot, e in ring.factors(each) if ring.is_wave(slot)] for each in directions)
        both = (pair for pair in pairs if len(pair) == 2 and pair[0] - pair[1] in directions)
        return {angle for pair in both for angle in pair if ring.scope.kind == "lattice"}

    def _length(self, direction: int) -> tuple[object, ...]:
        first, last = self._letter("exp", direction).sites or (0, 0)
        sizes = [abs(exponent) for _, exponent in self.ring.factors(direction)]
        top = self.ring.monomial_key(direction)
        return last - first, sum(sizes) // gcd(*sizes), sum(sizes), abs(first + last), top[0][1] < 0, top

    def _in_directions(self, direction: int) -> Word:
        """An exponential in terms of the letters so far, or else as a new one."""
        rest = defaultdict(Fraction, {slot: Fraction(e) for slot, e in self.ring.factors(direction)})
        word: Word = defaultdict(Fraction)
        for pivot, vector, combination in self._directions if direction else ():
            if factor := rest[pivot] / vector[pivot]:
                for slot, entry in vector.items():
                    rest[slot] -= factor * entry
                for letter, entry in combination.items():
                    word[letter] += factor * entry
        if not (left := {slot: entry for slot, entry in rest.items() if entry}):
            return word
        letter = self._letter("wave" if self.ring.is_wave(min(left)) else "exp", direction)
        self._directions.append((min(left), left, {k: -entry for k, entry in word.items()} | {letter: Fraction(1)}))
        return {letter: Fraction(1)}

    def _companions(self, monomials: Sequence[int]) -> dict[tuple[Letter, ...], Letter]:
        ring = self.ring
        exponents: dict[Letter, set[Fraction]] = defaultdict(set)
        for word, _ in map(self._split, monomials):
            for letter in (letter for letter in word if letter.kind == "block" and len(letter.jets) == 1):
                exponents[letter].add(word[letter])
        groups = defaultdict(list)
        for letter, found in exponents.items():
            groups[letter.jets, frozenset(found)].append(letter)
        merged = {}
        for members in (members for members in groups.values() if len(members) > 1):
            product = Expression.monomial(ring, sum(member.monomial for member in members)).reduced()
            merged[tuple(members)] = self._atom_letter(ring.slot(Block.of(product.terms)))
        return merged


def plain_text(expression: Expression) -> str:
    return write_plain(sum_tree(expression), expression.ring.scope)


def family(expression: Expression) -> str:
    """The same text for all shifts of an expression, and for all derivatives of a field."""
    jets, ring = expression.jets(), expression.ring
    if ring.scope.kind == "lattice":
        return plain_text(shifted(expression, -jets[0].order) if jets else expression)
    return jets[0].field if jets and expression.terms.keys() == {ring.monomial(jets[0])} else plain_text(expression)
