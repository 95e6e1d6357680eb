"""Sparse polynomials over the rationals in numbered generators, whose exponents may be negative.

FLINT does the arithmetic, but knows no negative exponents. So a polynomial is kept as one of FLINT's over a monomial.
With three generators, 5*g0^2/g2 has the one term (2, 0, -1): 5. A polynomial is not changed once it has been built.
"""

from collections.abc import Collection, ItemsView, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import compress, count
from operator import sub
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

Monomial = tuple[int, ...]
Rational: TypeAlias = int | Fraction | fmpq | fmpz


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
        """The sum. It is formed in pairs, since each addition copies both sides."""
        parts = [poly for poly in polys if poly] or [self.zero]
        while len(parts) > 1:
            parts = [a + b for a, b in zip(parts[::2], parts[1::2], strict=False)] + parts[len(parts) // 2 * 2 :]
        return parts[0]

    def product(self, number: Rational, polys: Iterable["Poly"]) -> "Poly":
        top, low = self.context.constant(_rational(number)), self._unit
        for poly in polys:
            top *= poly.top
            if not poly.low.is_one():
                low *= poly.low
        return Poly(self, top, low)

    def dot(self, pairs: Iterable[tuple["Poly", "Poly"]]) -> "Poly":
        return self.total(a * b for a, b in pairs)


@cache
def _generators(ring: LaurentRing) -> tuple["Poly", ...]:
    """Every check makes a ring of its own, and those of one size share these."""
    return tuple(map(ring.wrap, ring.context.gens()))


class Poly:
    """top/low, where the monomial `low` shares no factor with `top`. It reads as a mapping of monomials to numbers.

    Reading the terms is slow beside the arithmetic, so large polynomials are better taken apart with `by_power`.
    """

    __slots__ = ("_compact_terms", "_terms", "_used", "low", "ring", "top")

    def __init__(self, ring: LaurentRing, top: fmpq_mpoly, low: fmpq_mpoly) -> None:
        if not low.is_one():
            common = top.term_content().gcd(low)
            top, low = (top, low) if common.is_one() else (top / common, low / common)
        self.ring, self.top, self.low = ring, top, low
        self._terms: dict[Monomial, fmpq] | None = None
        self._compact_terms: list[tuple[Monomial, fmpq]] | None = None
        self._used: list[int] | None = None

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
        return hash((len(self), self.LC, *used(self)))

    def __eq__(self, other: object) -> bool:
        other = self.ring(other) if isinstance(other, int) else other
        return isinstance(other, Poly) and self.ring == other.ring and self.top == other.top and self.low == other.low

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
            return Poly(self.ring, self.top * _rational(other), self.low)
        if other.top.is_one() and other.low.is_one():
            return self
        return Poly(self.ring, self.top * other.top, self.low if other.low.is_one() else self.low * other.low)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Rational) -> "Poly":
        return self * (1 / _rational(other))

    def __pow__(self, exponent: int) -> "Poly":
        if exponent < 0:
            raise ValueError("only `Jets.inverse` divides by a polynomial")
        return self if exponent == 1 else Poly(self.ring, self.top**exponent, self.low**exponent)


def used(poly: Poly) -> list[int]:
    """The indices of the generators that occur."""
    if poly._used is None:
        above = () if poly.top.is_constant() else compress(count(), poly.top.degrees())
        poly._used = sorted({*above, *lacking(poly)})
    return poly._used


def lacking(poly: Poly) -> dict[int, int]:
    """The generators that have negative exponents, each with the power that would clear those."""
    if poly.low.is_one():
        return {}
    degrees = poly.low.degrees()
    return {index: int(degrees[index]) for index in compress(count(), degrees)}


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
    """The coefficients of the powers of one generator."""
    ring, generator, lowest = poly.ring, poly.ring.gens[index].top, lacking(poly).get(index, 0)
    parts, rest, low = {}, poly.top, poly.low / generator**lowest if lowest else poly.low
    while rest:
        power = int(rest.degrees()[index])
        part, rest = divmod(rest, generator**power)
        parts[power - lowest] = Poly(ring, part, low)
    return parts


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
    if not (low_slope := poly.low.derivative(index)):
        return Poly(poly.ring, slope, poly.low)
    generator, power = poly.ring.gens[index].top, low_slope.leading_coefficient()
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
    return number if isinstance(number, fmpq) else fmpq(number.numerator, number.denominator)


# What libraries do for polynomials without negative exponents: FLINT factors and divides, SymPy finds bases.


def factors(poly: Poly) -> tuple[Poly, list[tuple[Poly, int]]]:
    """A number, and the irreducible factors with their powers."""
    number, powers = poly.top.factor()
    return poly.ring(number), [(poly.ring.wrap(factor), int(power)) for factor, power in powers]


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
    """The reduced lexicographic basis. SymPy is slow to import, and most claims have no two conditions."""
    given = [poly for poly in polys if poly]
    if len(given) < 2:
        return [poly / poly.LC for poly in given]
    from sympy import QQ, Symbol, lex
    from sympy.polys import groebnertools, rings

    # Generators are numbered, so that no name from a formula reaches SymPy.
    ring = rings.PolyRing([Symbol(f"g{index}") for index in range(given[0].ring.ngens)], QQ, lex)
    theirs = [ring.from_dict({m: QQ(int(c.p), int(c.q)) for m, c in poly.items()}) for poly in given]
    return [
        given[0].ring.of_terms({m: fmpq(int(c.numerator), int(c.denominator)) for m, c in poly.items()})
        for poly in groebnertools.groebner(theirs, ring)
    ]
