"""Arithmetic on quotients that counts its work, and refuses before it passes a limit."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import comb

from symkb.algebra.polynomial import (
    ONE,
    Monomial,
    Polynomial,
    Quotient,
    Variable,
    cancelled,
    cofactors,
    shifted,
    x_derivative,
)
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT
from symkb.limits import Limits
from symkb.reading.quotient_size import refuse_large_cofactors

UNIT = Variable(IMAGINARY_UNIT)

MAX_DIGITS = 2000
"""Python converts integers of up to about twice this length to text."""

MAX_BITS = MAX_DIGITS * 10 // 3  # A digit is about 10/3 bits.
TOO_LONG = f"a number here has more than {MAX_DIGITS:,} digits; write a parameter in its place"


def unit_reduced(polynomial: Polynomial) -> Polynomial:
    """Apply i^2 = -1."""
    if not any(variable == UNIT and power > 1 for term in polynomial.terms for variable, power in term):
        return polynomial
    return Polynomial.collect(
        (
            tuple((v, 1 if v == UNIT else power) for v, power in monomial if v != UNIT or power % 2),
            coefficient * (-1) ** (dict(monomial).get(UNIT, 0) // 2),
        )
        for monomial, coefficient in polynomial.terms.items()
    )


def unit_negated(polynomial: Polynomial) -> Polynomial:
    return Polynomial({term: -c if (UNIT, 1) in term else c for term, c in polynomial.terms.items()})


def variables_in(quotients: Iterable[Quotient]) -> set[Variable]:
    return {v for quotient in quotients for v in quotient.numerator.variables() | quotient.denominator.variables()}


def _bits(number: Fraction) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def _bulk(polynomial: Polynomial) -> int:
    """How many ordinary terms the heaviest term costs as much as."""
    return max((len(term) // 12 + _bits(c) // 500 for term, c in polynomial.terms.items()), default=0)


@dataclass
class Arithmetic:
    """`spent` counts the terms met so far. All operations on one text draw on the one limit."""

    limits: Limits
    spent: int = 0

    def charge(self, terms: int) -> None:
        self.spent += terms
        self.limits.enforce("terms", self.spent, "the number of terms met in expanding this")

    def _checked(self, polynomial: Polynomial) -> Polynomial:
        highest = max((power for monomial in polynomial.terms for _, power in monomial), default=0)
        self.limits.enforce("exponent", highest, f"the exponent {highest}")
        if any(_bits(coefficient) > MAX_BITS for coefficient in polynomial.terms.values()):
            raise InputError(TOO_LONG)
        return polynomial

    def _times(self, left: Polynomial, right: Polynomial) -> Polynomial:
        if left is ONE or right is ONE:
            return right if left is ONE else left
        pairs, bulk = len(left.terms) * len(right.terms), _bulk(left) + _bulk(right)
        self.charge(pairs * (1 + bulk) - 1 if pairs else 0)
        return self._checked(unit_reduced(left * right))

    def product(self, left: Quotient, right: Quotient) -> Quotient:
        numerator = self._times(left.numerator, right.numerator)
        return Quotient(numerator, self._times(left.denominator, right.denominator))

    def sum(self, terms: Iterable[Quotient]) -> Quotient:
        by_denominator: dict[frozenset[tuple[Monomial, Fraction]], dict[Monomial, Fraction]] = {}
        for term in terms:
            total = by_denominator.setdefault(frozenset(term.denominator.terms.items()), {})
            for monomial, coefficient in term.numerator.terms.items():
                total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
                if _bits(total[monomial]) > MAX_BITS:
                    raise InputError(TOO_LONG)
            self.limits.enforce("terms", len(total), "the number of terms")
        numerator, denominator = Polynomial({}), ONE
        for key, total in by_denominator.items():
            below = Polynomial(dict(key))
            refuse_large_cofactors(denominator, below, self.limits)
            own, other = cofactors(denominator, below)
            added = self._times(Polynomial.collect(total.items()), own)
            numerator = self._checked(self._times(numerator, other) + added) if numerator else added
            denominator = self._times(denominator, other)
        return Quotient(numerator, denominator)

    def reciprocal(self, quotient: Quotient) -> Quotient:
        above, below = quotient.denominator, quotient.numerator
        if not below:
            raise InputError("division by zero")
        if UNIT in below.variables():
            above, below = self._times(above, unit_negated(below)), self._times(below, unit_negated(below))
        if not below.variables():
            return Quotient(self._times(above, Polynomial.number(1 / below.terms[()])))
        return Quotient(above, below)

    def power(self, base: Quotient, exponent: int) -> Quotient:
        self.limits.enforce("exponent", abs(exponent), "this exponent")
        if exponent < 0:
            base, exponent = self.reciprocal(base), -exponent
        if not exponent and not base.numerator:
            raise InputError("0^0 has no value")
        return Quotient(self._raised(base.numerator, exponent), self._raised(base.denominator, exponent))

    def _raised(self, base: Polynomial, exponent: int) -> Polynomial:
        if base is ONE or not exponent:
            return ONE
        if len(base.terms) == 1:
            ((monomial, coefficient),) = base.terms.items()
            if (_bits(coefficient) - 1) * exponent > MAX_BITS:
                raise InputError(TOO_LONG)
            raised = tuple((variable, power * exponent) for variable, power in monomial)
            return self._checked(unit_reduced(Polynomial({raised: coefficient**exponent})))
        if len(base.variables()) >= len(base.terms) - 1:
            estimate = comb(len(base.terms) + exponent - 1, exponent)
            self.limits.enforce("terms", estimate, "the number of terms in this power")
        power = base
        for _ in range(exponent - 1):
            power = self._times(power, base)
        return power

    def x_derivative(self, quotient: Quotient, order: int) -> Quotient:
        polynomial = quotient.numerator
        self._enforce_order(polynomial, order)
        for _ in range(order):
            self.charge((sum(map(len, polynomial.terms)) - 1) * (1 + _bulk(polynomial)) if polynomial else 0)
            polynomial = x_derivative(polynomial)
        return Quotient(self._checked(polynomial), quotient.denominator)

    def shifted(self, quotient: Quotient, sites: int) -> Quotient:
        self._enforce_order(quotient.numerator, sites)
        self.charge(len(quotient.numerator.terms))
        return Quotient(shifted(quotient.numerator, sites), quotient.denominator)

    def _enforce_order(self, polynomial: Polynomial, step: int) -> None:
        indices = [variable.index for variable in polynomial.variables() if variable.index is not None]
        highest = max(abs(index + step) for index in [0, *indices])
        self.limits.enforce("order", highest, f"the order {highest}")

    def in_lowest_terms(self, quotient: Quotient) -> Quotient:
        refuse_large_cofactors(quotient.numerator, quotient.denominator, self.limits)
        reduced = cancelled(quotient)
        return Quotient(self._checked(reduced.numerator), self._checked(reduced.denominator))
