"""A function of the jets, and its arithmetic: sums, products, quotients, roots and the elementary functions.

>>> from symkb.formula.tree import Scope
>>> u = Expression.atom(Ring(Scope("pde", ("u",))), Jet("u"))
>>> (u**2 - 1) / (u - 1) == u + 1, sin(u) ** 2 + cos(u) ** 2 == 1
(True, True)
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from flint import fmpq, fmpz

from symkb.algebra.cancelling import FEW_TERMS, lowest_terms, plain_blocks
from symkb.algebra.evaluation import is_nonzero_at_a_point
from symkb.algebra.factoring import as_one_term
from symkb.algebra.normal_form import normal_forms, partial_fractions
from symkb.algebra.ring import (
    BITS,
    WHOLE,
    Atom,
    Exponential,
    Leaf,
    Logarithm,
    Radical,
    Ring,
    Terms,
    add_product,
    collect,
    scaled_exponent,
)
from symkb.errors import InputError
from symkb.formula.tree import Alternating, Jet

Rational = int | Fraction | fmpq

# Factoring a larger number could take for ever.
_BITS_UNDER_A_ROOT = 128


def to_fmpq(number: Rational) -> fmpq:
    return fmpq(number.numerator, number.denominator)


def to_fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))


def prime_powers(number: fmpq) -> list[tuple[int, int]]:
    """The primes of a positive number, each with its signed exponent."""
    if number.height_bits() > _BITS_UNDER_A_ROOT:
        raise InputError("a number under a root or in a logarithm is too large to factor")
    parts = ((number.p, 1), (number.q, -1))
    return [(int(prime), sign * int(power)) for part, sign in parts for prime, power in fmpz(part).factor()]


@dataclass(frozen=True, eq=False, slots=True)
class Expression:
    """A sum of monomials in the atoms of a ring.

    One function has many such sums. `bool` and `==` are exact, and go by the normal form; `terms` is empty
    only for a sum that cancels term by term.
    """

    ring: Ring
    terms: Terms

    @staticmethod
    def number(ring: Ring, value: Rational) -> Expression:
        return Expression(ring, {0: to_fmpq(value)} if value else {})

    @staticmethod
    def atom(ring: Ring, atom: Atom, exponent: Fraction | int = 1) -> Expression:
        return Expression.monomial(ring, ring.monomial(atom, exponent))

    @staticmethod
    def of_slot(ring: Ring, slot: int, exponent: int = 1) -> Expression:
        """The atom that the ring holds in a slot."""
        return Expression.monomial(ring, exponent * WHOLE << BITS * slot)

    @staticmethod
    def monomial(ring: Ring, monomial: int, coefficient: Rational = 1) -> Expression:
        return Expression(ring, ring.tidied({monomial: to_fmpq(coefficient)}))

    @staticmethod
    def sum(ring: Ring, parts: Iterable[Expression]) -> Expression:
        return Expression(ring, collect(term for part in parts for term in part.terms.items()))

    def summands(self) -> Iterator[Expression]:
        return (Expression(self.ring, {monomial: c}) for monomial, c in self.terms.items())

    def leaves(self) -> set[Leaf]:
        """The jets and names that are written in it. After `reduced`, it mostly depends on all of them."""
        return self.ring.leaves_of(self.terms)

    def jets(self) -> list[Jet]:
        """The jets among the leaves, from the lowest."""
        jets = (leaf for leaf in self.leaves() if isinstance(leaf, Jet))
        return sorted(jets, key=lambda jet: self.ring.keys[self.ring.slot(jet)])

    def is_constant(self) -> bool:
        """Whether it is written in numbers and parameters alone."""
        return all(map(self.ring.is_constant, self.ring.slots_of(self.terms)))

    def as_number(self) -> Fraction | None:
        terms = self.factored().terms if any(self.terms) else self.terms
        return None if any(terms) else to_fraction(terms.get(0, fmpq()))

    def reduced(self) -> Expression:
        """The same function in partial fractions, which keeps a long computation small."""
        return Expression(self.ring, partial_fractions(self.ring, self.terms))

    def cancelled(self) -> Expression:
        """The same function, over one denominator in lowest terms for each product of roots."""
        if (blocks := plain_blocks(self.ring, self.terms)) is None:
            return Expression(self.ring, partial_fractions(self.ring, self.terms, exponentials=True) if self else {})
        return Expression(self.ring, lowest_terms(self.ring, self.terms, blocks))

    def factored(self) -> Expression:
        """The same function as one term in lowest terms, with a block for each irreducible factor."""
        coefficient, monomial = as_one_term(self.ring, self.terms)
        return Expression.monomial(self.ring, monomial, coefficient)

    def _lift(self, other: Expression | Rational) -> Expression:
        return other if isinstance(other, Expression) else Expression.number(self.ring, other)

    def __bool__(self) -> bool:
        ring, terms = self.ring, self.terms
        if len(terms) < 2:
            return bool(terms)
        if not ring.blocks or (blocks := plain_blocks(ring, terms)) == {}:
            return True
        if is_nonzero_at_a_point(ring, terms):
            return True
        if blocks and len(terms) > FEW_TERMS:
            return bool(lowest_terms(ring, terms, blocks))
        return bool(normal_forms(ring, [terms])[0])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Expression | Rational) and not self - other

    def __neg__(self) -> Expression:
        return Expression(self.ring, {monomial: -c for monomial, c in self.terms.items()})

    def __add__(self, other: Expression | Rational) -> Expression:
        return Expression.sum(self.ring, (self, self._lift(other)))

    def __sub__(self, other: Expression | Rational) -> Expression:
        return self + -other

    def __rsub__(self, other: Rational) -> Expression:
        return -self + other

    def __mul__(self, other: Expression | Rational) -> Expression:
        total: Terms = {}
        short, long = sorted((self.terms, self._lift(other).terms), key=len)
        add_product(total, short.items(), long)
        return Expression(self.ring, self.ring.tidied(total))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Expression | Rational) -> Expression:
        return self * self._lift(other) ** -1

    def __rtruediv__(self, other: Rational) -> Expression:
        return self**-1 * other

    def __pow__(self, exponent: Fraction | int) -> Expression:
        """A whole positive power of a sum is expanded. Any other power is one term."""
        if exponent.denominator == 1 and exponent >= 0 and (len(self.terms) != 1 or not exponent):
            power = self._lift(1)
            for _ in range(int(exponent)):
                power *= self
            return power
        ring = self.ring
        coefficient, base = as_one_term(
            ring, self.terms, positive=exponent.denominator > 1, either_sign=exponent.denominator % 2 == 1
        )
        if not coefficient:
            if exponent < 0:
                raise InputError("a formula divides by zero")
            return self._lift(0)
        monomial = 0
        for slot, scaled in ring.factors(base):
            if exponent.denominator > 1 and ring.atoms[slot] in (Alternating(), Radical(-1)):
                raise InputError("a root of i or of (-1)^n cannot be taken")
            monomial += scaled_exponent(Fraction(scaled, WHOLE) * exponent) << BITS * slot
        return Expression.monomial(ring, monomial) * self._number_power(coefficient, Fraction(exponent))

    def _number_power(self, number: fmpq, exponent: Fraction) -> Expression:
        if exponent.denominator == 1:
            return self._lift(number ** int(exponent))
        ring = self.ring
        monomial = sum(ring.monomial(Radical(prime), power * exponent) for prime, power in prime_powers(abs(number)))
        if number > 0 or exponent.denominator % 2:
            return Expression.monomial(ring, monomial, -1 if number < 0 and exponent.numerator % 2 else 1)
        if exponent.denominator > 2 or not ring.imaginary:
            raise InputError("a formula takes an even root of something negative; write it with the imaginary unit")
        return Expression.monomial(ring, monomial + ring.monomial(Radical(-1), exponent))


def by_monomial(ring: Ring, terms: Terms) -> dict[int, Expression]:
    """The constant coefficient of each monomial in the atoms that vary."""
    varying = ring.projection(slot for slot in ring.slots_of(terms) if not ring.is_constant(slot))
    groups: dict[int, Terms] = defaultdict(dict)
    for monomial, coefficient in terms.items():
        part = varying(monomial)
        groups[part][monomial - part] = coefficient
    return {monomial: Expression(ring, group) for monomial, group in groups.items()}


# exp, log, and the circular and hyperbolic functions.


def imaginary_unit(ring: Ring) -> Expression:
    return Expression.atom(ring, Radical(-1), Fraction(1, 2))


def exp(argument: Expression) -> Expression:
    ring, monomial = argument.ring, 0
    logarithms = {WHOLE << BITS * slot: atom for slot, atom in enumerate(ring.atoms) if isinstance(atom, Logarithm)}
    result = Expression.number(ring, 1)
    for term, coefficient in argument.reduced().terms.items():
        if term in logarithms:
            result *= Expression.monomial(ring, logarithms[term].argument) ** to_fraction(coefficient)
        else:
            monomial += ring.monomial(Exponential(term), to_fraction(coefficient))
    return result * Expression.monomial(ring, monomial)


def log(argument: Expression, *, absolute: bool = False) -> Expression:
    """With `absolute`, that of the absolute value, as in a density."""
    ring = argument.ring
    coefficient, monomial = as_one_term(ring, argument.terms, positive=True, either_sign=absolute)
    coefficient = abs(coefficient) if absolute and not argument.is_constant() else coefficient
    if coefficient <= 0 or any(ring.atoms[slot] in (Radical(-1), Alternating()) for slot in ring.slots_of([monomial])):
        raise InputError("a formula takes the logarithm of something that is nowhere positive")
    monomial += sum(ring.monomial(Radical(prime), power) for prime, power in prime_powers(coefficient))
    parts = []
    for slot, exponent in ring.factors(monomial):
        atom = ring.atoms[slot]
        inner = atom.argument if isinstance(atom, Exponential) else ring.monomial(Logarithm(WHOLE << BITS * slot))
        parts.append(Expression.monomial(ring, inner, Fraction(exponent, WHOLE)))
    return Expression.sum(ring, parts)


def sinh(argument: Expression) -> Expression:
    return (exp(argument) - exp(-argument)) / 2


def cosh(argument: Expression) -> Expression:
    return (exp(argument) + exp(-argument)) / 2


def sin(argument: Expression) -> Expression:
    unit = imaginary_unit(argument.ring)
    return -unit * sinh(unit * argument)


def cos(argument: Expression) -> Expression:
    return cosh(imaginary_unit(argument.ring) * argument)


ELEMENTARY: dict[str, Callable[[Expression], Expression]] = {
    "exp": exp,
    "log": log,
    "sin": sin,
    "cos": cos,
    "tan": lambda argument: sin(argument) / cos(argument),
    "sinh": sinh,
    "cosh": cosh,
    "tanh": lambda argument: sinh(argument) / cosh(argument),
}
