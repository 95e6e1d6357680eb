"""Arithmetic on functions of the jets that counts its work, and refuses before it passes a limit."""

import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import ceil, comb

from flint import fmpq

from symkb.algebra.calculus import step
from symkb.algebra.expression import Expression, log
from symkb.algebra.ring import (
    LARGEST_EXPONENT,
    WHOLE,
    Block,
    Exponential,
    Ring,
    Terms,
    scaled_exponent,
)
from symkb.algebra.trees import to_text
from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.evaluation.quotient_size import refuse_large_quotients

MAX_DIGITS = 2000
"""Python converts integers of up to about twice this length to text."""

MAX_BITS = MAX_DIGITS * 10 // 3  # A digit is about 10/3 bits.
TOO_LONG = f"a number here has more than {MAX_DIGITS:,} digits; write a parameter in its place"

_FACTORS_AT_ONCE = 16
"""The exponents of so many monomials can be added without overflow."""

_TERMS_FOR_A_FACTORED_ONE = 50
"""Factoring a term takes about as long as multiplying this many."""


def exact_number(digits: str, limits: Limits) -> Fraction:
    if len(digits) > MAX_DIGITS:
        raise InputError(TOO_LONG)
    if digits.isdecimal():
        return Fraction(int(digits))
    if scientific := re.search("[eE][-+]?([0-9]+)", digits):
        limits.enforce("exponent", int(scientific[1]), "this exponent")
        if int(scientific[1]) > MAX_DIGITS:
            raise InputError(TOO_LONG)
    return Fraction(digits)


def depends_on_sign(what: str, factors: Sequence[str]) -> InputError:
    cause = f"{what} depends on the sign of {' and of '.join(factors)}"
    return InputError(f"{cause}; take that factor out of the root, with the sign that you mean")


class Arithmetic:
    """All operations on one text draw on the one limit on terms.

    With `absolute`, a logarithm is that of the absolute value, as in a density.
    """

    def __init__(self, ring: Ring, limits: Limits, *, absolute: bool = False) -> None:
        self.ring = ring
        self.limits = limits
        self.absolute = absolute
        self.took_roots = False
        """Whether a root or a logarithm was taken."""
        self.rooted_squares: list[Expression] = []
        """The factors that came out of a root without their sign, as u does out of sqrt(u^2)."""
        self._terms_met = 0
        self._reciprocals: dict[Block, Expression] = {}

    def charge(self, terms: int) -> None:
        """Count the work on so many terms."""
        self._terms_met += terms
        self.limits.enforce("terms", self._terms_met, "the number of terms met in expanding this")

    def number(self, value: Fraction | int) -> Expression:
        return Expression.number(self.ring, value)

    def checked(self, value: Expression) -> Expression:
        """`value`, if its terms, exponents and numbers are within the limits."""
        if len(value.terms) > 1:
            self.limits.enforce("terms", len(value.terms), "the number of terms")
        highest = 0
        for monomial, coefficient in value.terms.items():
            if coefficient.height_bits() > MAX_BITS:
                raise InputError(TOO_LONG)
            for _, scaled in self.ring.factors(monomial):
                if abs(scaled) > highest:
                    highest = abs(scaled)
        if highest > min(self.limits.exponent, LARGEST_EXPONENT) * WHOLE:
            exponent = Fraction(highest, WHOLE)
            self.limits.enforce("exponent", ceil(exponent), f"the exponent {exponent}")
            scaled_exponent(exponent)
        return value

    def sum(self, terms: Iterable[Expression]) -> Expression:
        """The limits are kept term by term, since a sum of fractions can grow long on its way."""
        total: Terms = {}
        for term in terms:
            for monomial, coefficient in term.terms.items():
                total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
                if total[monomial].height_bits() > MAX_BITS:
                    raise InputError(TOO_LONG)
            self.limits.enforce("terms", len(total), "the number of terms")
        return Expression(self.ring, {monomial: c for monomial, c in total.items() if c})

    def product(self, *factors: Expression) -> Expression:
        if all(len(factor.terms) == 1 for factor in factors) and len(factors) <= _FACTORS_AT_ONCE:
            # Most products in a long formula are monomials, which need no multiplying out.
            monomial, number = 0, fmpq(1)
            for factor in factors:
                [(own, coefficient)] = factor.terms.items()
                monomial, number = monomial + own, number * coefficient
            return self.checked(Expression(self.ring, self.ring.tidied({monomial: number})))
        total, *others = factors
        for factor in others:
            if (pairs := len(total.terms) * len(factor.terms)) > 1:
                self.charge(pairs * (1 + self._bulk(total) + self._bulk(factor)) - 1)
            total = self.checked(total * factor)
        return total

    def _bulk(self, value: Expression) -> int:
        """How many ordinary terms more the heaviest term costs, for its many factors or its long number."""
        terms = value.terms.items()
        return max(
            (len(self.ring.factors(monomial)) // 12 + c.height_bits() // 500 for monomial, c in terms), default=0
        )

    def quotient(self, above: Expression, below: Expression) -> Expression:
        return self.product(above, self.power(below, Fraction(-1)))

    def power(self, base: Expression, exponent: Fraction) -> Expression:
        if exponent != -1 or not base.is_constant():
            return self._power(base, exponent)
        # A long formula divides by a few constants again and again, and each is factored only once.
        if (key := Block.of(base.terms)) not in self._reciprocals:
            self._reciprocals[key] = self._power(base, exponent)
        return self._reciprocals[key]

    def _power(self, base: Expression, exponent: Fraction) -> Expression:
        self.limits.enforce("exponent", ceil(abs(exponent)), "this exponent")
        if exponent.denominator == 1 and exponent > 0 and len(base.terms) > 1:
            if len(self.ring.slots_of(base.terms)) >= len(base.terms) - 1:
                estimate = comb(len(base.terms) + int(exponent) - 1, int(exponent))
                self.limits.enforce("terms", estimate, "the number of terms in this power")
            power = base
            for _ in range(int(exponent) - 1):
                power = self.product(power, base)
            return power
        if any((coefficient.height_bits() - 1) * abs(exponent) > MAX_BITS for coefficient in base.terms.values()):
            raise InputError(TOO_LONG)
        if exponent <= 0 and not self.factorable(base):
            raise InputError("division by zero" if exponent else "0^0 has no value")
        power = self.checked(self.factorable(base) ** exponent)
        self.took_roots |= exponent.denominator > 1
        if exponent.denominator % 2 == 0:
            self.rooted_squares += self._signed_factors(power, exponent)
        return power

    def _signed_factors(self, root: Expression, exponent: Fraction) -> list[Expression]:
        """The factors that had an even power under the root, and have come out of it with one that is not even."""
        ring = self.ring
        return [
            Expression.atom(ring, atom).reduced()
            for term in root.terms
            for slot, scaled in ring.factors(term)
            if ring.leaves[slot] and not isinstance(atom := ring.atoms[slot], Exponential)
            if scaled % (2 * WHOLE) and not Fraction(scaled, WHOLE) / exponent % 2
        ]

    def refuse_negated_squares(self) -> None:
        """Beside sqrt(-u), an equation's sqrt(u^2) would be -u, where its author may have meant u."""
        for factor in self.rooted_squares:
            if len(factor.terms) == 1 and min(factor.terms.values()) < 0:
                raise depends_on_sign("the root of a square", [to_text(-factor)])

    def logarithm(self, argument: Expression) -> Expression:
        self.took_roots = True
        return self.checked(log(self.factorable(argument), absolute=self.absolute))

    def logarithm_of_base(self, base: Expression) -> Expression:
        """The base of u^p is positive even where other logarithms are those of absolute values."""
        self.took_roots = True
        return self.checked(log(self.factorable(base)))

    def factorable(self, value: Expression) -> Expression:
        """`value`, if it is small enough to be put over one denominator and factored."""
        if len(value.terms) > 1:
            self.charge(len(value.terms) * _TERMS_FOR_A_FACTORED_ONE)
            self.bounded(value)
        return value

    def bounded(self, value: Expression) -> Expression:
        """`value`, if its blocks can be multiplied out and divided out within the limit on terms."""
        refuse_large_quotients(value, self.limits)
        return value

    def repeated(self, derivative: Callable[[Expression], Expression], value: Expression, order: int) -> Expression:
        self.limits.enforce("order", order, f"the order {order}")
        for _ in range(order):
            factors = sum(len(self.ring.factors(monomial)) for monomial in value.terms)
            self.charge(max(factors - 1, 0) * (1 + self._bulk(value)))
            value = self._within_order(self.checked(derivative(value)))
        return value

    def shifted(self, value: Expression, sites: int) -> Expression:
        self.charge(len(value.terms))
        return self._within_order(self.checked(step(value, sites)))

    def _within_order(self, value: Expression) -> Expression:
        highest = max((abs(jet.order) for jet in value.jets()), default=0)
        self.limits.enforce("order", highest, f"the order {highest}")
        return value
