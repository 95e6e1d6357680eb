"""Sparse polynomials over the rationals in numbered generators, whose exponents may be negative.

FLINT does the arithmetic, but knows no negative exponents. So a polynomial is kept as one of FLINT's over a monomial.
With three generators, 5*g0^2/g2 has the one term (2, 0, -1): 5. A polynomial is not changed once it has been built.
"""

import re
from collections.abc import Collection, ItemsView, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from itertools import combinations, compress, count
from operator import add, sub
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

Monomial = tuple[int, ...]
Rational: TypeAlias = int | Fraction | fmpq | fmpz

_FEW_TERMS = 3
_GENERATOR = re.compile("g([0-9]+)")


@dataclass(frozen=True)
class LaurentRing:
    """The polynomials in `ngens` generators and their inverses."""

    ngens: int

    def __call__(self, number: Rational) -> "Poly":
        return self.wrap(self.context.constant(_rational(number)))

    @cached_property
    def context(self) -> fmpq_mpoly_ctx:
        return fmpq_mpoly_ctx.get(("g", self.ngens), "lex")

    @cached_property
    def zero_monom(self) -> Monomial:
        return (0,) * self.ngens

    @cached_property
    def gens(self) -> tuple["Poly", ...]:
        return _generators(self)

    @cached_property
    def zero(self) -> "Poly":
        return self(0)

    @cached_property
    def one(self) -> "Poly":
        return self(1)

    @cached_property
    def _unit(self) -> fmpq_mpoly:
        return self.context.constant(1)

    def wrap(self, poly: fmpq_mpoly) -> "Poly":
        return Poly(self, poly, self._unit)

    def power(self, index: int, exponent: int) -> "Poly":
        if exponent == 1:
            return self.gens[index]
        raised = self.gens[index].top ** abs(exponent)
        return self.wrap(raised) if exponent >= 0 else Poly(self, self._unit, raised)

    def term(self, monomial: Monomial, number: Rational = 1) -> "Poly":
        top, low = self._unit * _rational(number), self._unit
        for index in compress(count(), monomial):
            raised = self.gens[index].top ** abs(monomial[index])
            top, low = (top * raised, low) if monomial[index] > 0 else (top, low * raised)
        return Poly(self, top, low)

    def of_terms(self, terms: Mapping[Monomial, fmpq]) -> "Poly":
        return self.total(self.term(monomial, number) for monomial, number in terms.items())

    def total(self, polys: Iterable["Poly"]) -> "Poly":
        """The sum. Terms over the same monomial are added first, and nothing is cancelled before the end."""
        parts = [poly for poly in polys if poly.top]
        if len(parts) < 2:
            return parts[0] if parts else self.zero
        groups: list[tuple[fmpq_mpoly, list[fmpq_mpoly]]] = []
        for poly in parts:
            for low, tops in groups:
                if low == poly.low:
                    tops.append(poly.top)
                    break
            else:
                groups.append((poly.low, [poly.top]))
        if len(groups) == 1:
            return Poly(self, _sum(groups[0][1]), groups[0][0])
        common = self._unit
        for low, _ in groups:
            common *= low / low.gcd(common)
        return Poly(self, _sum([_sum(tops) * (common / low) for low, tops in groups]), common)

    def product(self, number: Rational, polys: Iterable["Poly"]) -> "Poly":
        top, low = self.context.constant(_rational(number)), self._unit
        for poly in polys:
            top *= poly.top
            if not poly.low.is_one():
                low *= poly.low
        return Poly(self, top, low)

    def dot(self, pairs: Iterable[tuple["Poly", "Poly"]]) -> "Poly":
        return self.total(a * b for a, b in pairs)


def _sum(parts: list[fmpq_mpoly]) -> fmpq_mpoly:
    """It is formed in pairs, since each addition copies both sides."""
    while len(parts) > 1:
        parts = [*map(add, parts[::2], parts[1::2]), *parts[len(parts) // 2 * 2 :]]
    return parts[0]


@cache
def _generators(ring: LaurentRing) -> tuple["Poly", ...]:
    """Every check makes a ring of its own, and those of one size share these."""
    return tuple(map(ring.wrap, ring.context.gens()))


class Poly:
    """top/low, where the monomial `low` shares no factor with `top`. It reads as a mapping of monomials to numbers.

    Reading the terms is slow beside the arithmetic, so large polynomials are better taken apart with `by_power`.
    """

    __slots__ = ("_compact_terms", "_hash", "_lacking", "_terms", "_used", "low", "ring", "top")

    def __init__(self, ring: LaurentRing, top: fmpq_mpoly, low: fmpq_mpoly) -> None:
        if not low.is_one():
            common = top.term_content().gcd(low)
            top, low = (top, low) if common.is_one() else (top / common, low / common)
        self.ring, self.top, self.low = ring, top, low
        self._terms: dict[Monomial, fmpq] | None = None
        self._compact_terms: list[tuple[Monomial, fmpq]] | None = None
        self._used: list[int] | None = None
        self._lacking: dict[int, int] | None = None
        self._hash: int | None = None

    def _by_monomial(self) -> dict[Monomial, fmpq]:
        if self._terms is None:
            self._terms, indices = {}, used(self)
            for exponents, number in compact_terms(self):
                monomial = list(self.ring.zero_monom)
                for index, exponent in zip(indices, exponents, strict=True):
                    monomial[index] = exponent
                self._terms[tuple(monomial)] = number
        return self._terms

    def items(self) -> ItemsView[Monomial, fmpq]:
        return self._by_monomial().items()

    def __iter__(self) -> Iterator[Monomial]:
        return iter(self._by_monomial())

    def __getitem__(self, monomial: Monomial) -> fmpq:
        return self._by_monomial()[monomial]

    def __len__(self) -> int:
        return len(self.top)

    @property
    def LM(self) -> Monomial:
        """The leading monomial in the lexicographic order."""
        if not self:
            return self.ring.zero_monom
        monomial = list(map(int, self.top.monomial(0)))
        for index, power in lacking(self).items():
            monomial[index] -= power
        return tuple(monomial)

    @property
    def LC(self) -> fmpq:
        return self.top.leading_coefficient()

    @property
    def is_ground(self) -> bool:
        return self.top.is_constant() and self.low.is_one()

    @property
    def is_generator(self) -> bool:
        return len(self) == 1 and self.LC == 1 and self.top.total_degree() == 1 and self.low.is_one()

    def __hash__(self) -> int:
        if self._hash is None:
            # FLINT hashes a fraction by way of Python's, which is slow.
            self._hash = hash((len(self.top), self.LC.p, *used(self)))
        return self._hash

    def __eq__(self, other: object) -> bool:
        other = self.ring(other) if isinstance(other, int) else other
        if not isinstance(other, Poly) or self.ring.ngens != other.ring.ngens:
            return False
        return self.top == other.top and self.low == other.low

    def __neg__(self) -> "Poly":
        return Poly(self.ring, -self.top, self.low)

    def __add__(self, other: "Poly | Rational") -> "Poly":
        other = other if isinstance(other, Poly) else self.ring(other)
        if self.low == other.low:
            return Poly(self.ring, self.top + other.top, self.low)
        common = self.low.gcd(other.low)
        own, others = self.low / common, other.low / common
        first = self.top if others.is_one() else self.top * others
        second = other.top if own.is_one() else other.top * own
        return Poly(self.ring, first + second, self.low * others)

    def __sub__(self, other: "Poly | Rational") -> "Poly":
        if isinstance(other, Poly) and self.low == other.low:
            return Poly(self.ring, self.top - other.top, self.low)
        return self + -other

    def __rsub__(self, other: Rational) -> "Poly":
        return -self + other

    def __mul__(self, other: "Poly | Rational") -> "Poly":
        if not isinstance(other, Poly):
            return self if other == 1 else Poly(self.ring, self.top * _rational(other), self.low)
        if other.top.is_one() and other.low.is_one():
            return self
        return Poly(self.ring, self.top * other.top, self.low if other.low.is_one() else self.low * other.low)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Rational) -> "Poly":
        return self * (1 / _rational(other)) if self.top else self

    def __pow__(self, exponent: int) -> "Poly":
        if exponent < 0:
            raise ValueError("only `Jets.inverse` divides by a polynomial")
        return self if exponent == 1 else Poly(self.ring, self.top**exponent, self.low**exponent)


def used(poly: Poly) -> list[int]:
    """The indices of the generators that occur."""
    if poly._used is None:
        above = _occurring(poly.top)
        poly._used = above if poly.low.is_one() else sorted({*above, *lacking(poly)})
    return poly._used


def _occurring(top: fmpq_mpoly) -> list[int]:
    # FLINT's degrees come as an object for each generator of the ring, and a few terms are quicker read as text.
    if len(top) <= _FEW_TERMS:
        return sorted(set(map(int, _GENERATOR.findall(top.str()))))
    return list(compress(count(), top.degrees()))


def lacking(poly: Poly) -> Mapping[int, int]:
    """The generators that have negative exponents, each with the power that would clear those."""
    if poly._lacking is None:
        poly._lacking = {} if poly.low.is_one() else _exponents(poly.low.str())
    return poly._lacking


@lru_cache(maxsize=4096)
def _exponents(monomial: str) -> dict[int, int]:
    powers = (factor.partition("^") for factor in monomial.split("*"))
    return {int(name.removeprefix("g")): int(exponent or 1) for name, _, exponent in powers}


def compact_terms(poly: Poly) -> list[tuple[Monomial, fmpq]]:
    """The terms, with exponents only for the generators that are `used`. In a large ring these are far quicker read."""
    if poly.is_ground:
        return [((), poly.LC)] if poly else []
    if poly._compact_terms is None:
        small, missing = _in_small_ring(poly), lacking(poly)
        lowest = [missing.get(index, 0) for index in used(poly)]
        monomials = (tuple(map(sub, map(int, exponents), lowest)) for exponents in small.monoms())
        poly._compact_terms = list(zip(monomials, small.coeffs(), strict=True))
    return poly._compact_terms


def _in_small_ring(poly: Poly) -> fmpq_mpoly:
    """The top, in a ring of just the generators that are `used`."""
    indices = used(poly)
    return poly.top.project_to_context(fmpq_mpoly_ctx.get(("h", len(indices)), "lex"), dict(zip(indices, count())))


def by_power(poly: Poly, index: int) -> dict[int, Poly]:
    """The coefficients of the powers of one generator, from the highest down."""
    ring, generator, lowest = poly.ring, poly.ring.gens[index].top, lacking(poly).get(index, 0)
    parts, rest, low = {}, poly.top, poly.low / generator**lowest if lowest else poly.low
    while rest:
        power = int(rest.degrees()[index]) if rest.derivative(index) else 0
        part, rest = divmod(rest, generator**power) if power else (rest, ring.zero.top)
        parts[power - lowest] = Poly(ring, part, low)
    return parts


def cleared(poly: Poly, monomial: Poly) -> Poly:
    """The product with a monomial that clears all negative exponents."""
    factor = monomial.top / poly.low
    return poly.ring.wrap(poly.top if factor.is_one() else poly.top * factor)


def last_monomial(poly: Poly, without: Collection[int]) -> Poly:
    """The lowest monomial of a true polynomial, with the generators `without` set to 1."""
    exponents = poly.top.monomial(len(poly) - 1)
    held = (index for index in used(poly) if exponents[index] and index not in without)
    return poly.ring.product(1, (poly.ring.power(index, int(exponents[index])) for index in held))


def coefficient_of(poly: Poly, monomial: Poly, scalars: Collection[int]) -> Poly:
    """The coefficient of `monomial`, as a polynomial in the generators `scalars`. No exponent may be negative."""
    # FLINT's own lookup of a coefficient is slower than this division.
    quotient = poly.ring.wrap(poly.top // monomial.top) if poly else poly
    if not quotient:
        return quotient
    if not scalars:
        # The last term is the constant one just if taking its number off shortens the polynomial.
        last = quotient.top.coefficient(len(quotient) - 1)
        return poly.ring(last) if len(quotient.top - last) < len(quotient) else poly.ring.zero
    others: dict[str | int, int] = {index: 0 for index in used(quotient) if index not in scalars}
    return poly.ring.wrap(quotient.top.subs(others)) if others else quotient


def by_generator(poly: Poly, index: int) -> Poly:
    """The partial derivative, with all other generators held."""
    slope = poly.top.derivative(index)
    if not (power := lacking(poly).get(index)):
        return Poly(poly.ring, slope, poly.low)
    generator = poly.ring.gens[index].top
    return Poly(poly.ring, slope * generator - poly.top * power, poly.low * generator)


def substituted(poly: Poly, values: Mapping[int, Poly]) -> Poly:
    """`poly` with generators replaced, all at once. Neither it nor a value may have a negative exponent."""
    assert all(part.low.is_one() for part in (poly, *values.values()))
    if not (indices := used(poly)):
        return poly
    # FLINT's time for a term is the product of the two rings' sizes, so the way leads through a small ring.
    small = _in_small_ring(poly)
    return poly.ring.wrap(
        small.compose(*(values.get(k, poly.ring.gens[k]).top for k in indices), ctx=poly.ring.context)
    )


def _rational(number: Rational) -> fmpq:
    if isinstance(number, int):
        return fmpq(number)
    return number if isinstance(number, fmpq) else fmpq(number.numerator, number.denominator)


# What libraries do for polynomials without negative exponents: FLINT factors and divides, SymPy finds bases.


@lru_cache(maxsize=512)
def factors(poly: Poly) -> tuple[Poly, Sequence[tuple[Poly, int]]]:
    """A number, and the irreducible factors with their powers. All checks of an equation factor its denominators."""
    number, powers = poly.top.factor()
    return poly.ring(number), tuple((poly.ring.wrap(factor), int(power)) for factor, power in powers)


def cofactors(first: Poly, second: Poly) -> tuple[Poly, Poly]:
    """Two polynomials, each divided by their greatest common divisor."""
    if first.is_ground or second.is_ground:
        return first, second
    common = first.top.gcd(second.top)
    return first.ring.wrap(first.top / common), first.ring.wrap(second.top / common)


def divide(poly: Poly, divisor: Poly) -> tuple[Poly, Poly]:
    quotient, rest = divmod(poly.top, divisor.top)
    return poly.ring.wrap(quotient), poly.ring.wrap(rest)


def remainder(poly: Poly, basis: Sequence[Poly]) -> Poly:
    """The normal form modulo a Gröbner basis."""
    rest, before = poly.top, None
    while before is None or rest != before:
        before = rest
        for divisor in basis:
            rest = rest % divisor.top
    return poly.ring.wrap(rest)


def groebner(polys: Sequence[Poly]) -> list[Poly]:
    """The reduced lexicographic basis. SymPy is slow to import, and the conditions of most claims do without it."""
    given = _interreduced(polys)
    # Buchberger's first criterion: leading monomials that share no generator leave nothing to add.
    if not any(any(map(min, a.LM, b.LM)) for a, b in combinations(given, 2)):
        return sorted(given, key=lambda poly: poly.LM, reverse=True)
    from sympy import QQ, Symbol, lex
    from sympy.polys import groebnertools, rings

    # Generators are numbered, so that no name from a formula reaches SymPy.
    ring = rings.PolyRing([Symbol(f"g{index}") for index in range(given[0].ring.ngens)], QQ, lex)
    theirs = [ring.from_dict({m: QQ(int(c.p), int(c.q)) for m, c in poly.items()}) for poly in given]
    return [
        given[0].ring.of_terms({m: fmpq(int(c.numerator), int(c.denominator)) for m, c in poly.items()})
        for poly in groebnertools.groebner(theirs, ring)
    ]


def _interreduced(polys: Sequence[Poly]) -> list[Poly]:
    """Monic generators of the same ideal, none of which has a term that the leading monomial of another divides."""
    reduced, before = [poly for poly in polys if poly], None
    while reduced != before:
        before, reduced = reduced, []
        for place, poly in enumerate(before):
            if rest := remainder(poly, [*reduced, *before[place + 1 :]]):
                reduced.append(rest / rest.LC)
    return reduced
