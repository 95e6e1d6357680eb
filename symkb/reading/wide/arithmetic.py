"""Arithmetic on functions of the jets that counts its work, and refuses before it passes a limit."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import ceil, comb, prod

from symkb.algebra.calculus import step
from symkb.algebra.expression import Expression, log
from symkb.algebra.ring import WHOLE, Block, Exponential, Ring
from symkb.algebra.trees import to_text
from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.bounded_arithmetic import MAX_BITS, TOO_LONG, Arithmetic

_TERMS_FOR_A_FACTORED_ONE = 50
"""Factoring a term takes about as long as multiplying this many."""


def depends_on_sign(what: str, factors: Sequence[str]) -> InputError:
    cause = f"{what} depends on the sign of {' and of '.join(factors)}"
    return InputError(f"{cause}; take that factor out of the root, with the sign that you mean")


class WideArithmetic:
    def __init__(self, ring: Ring, limits: Limits, *, absolute: bool = False) -> None:
        """With `absolute`, a logarithm is that of the absolute value, as in a density."""
        self.ring = ring
        self.limits = limits
        self.absolute = absolute
        self.took_roots = False
        """Whether a root or a logarithm was taken."""
        self.charge = Arithmetic(limits).charge
        self.rooted_squares: list[Expression] = []
        """The factors that came out of a root without their sign, as u does out of sqrt(u^2)."""

    def number(self, value: Fraction | int) -> Expression:
        return Expression.number(self.ring, value)

    def checked(self, value: Expression) -> Expression:
        self.limits.enforce("terms", len(value.terms), "the number of terms")
        highest = max((abs(scaled) for term in value.terms for _, scaled in self.ring.factors(term)), default=0)
        self.limits.enforce("exponent", ceil(Fraction(highest, WHOLE)), f"the exponent {Fraction(highest, WHOLE)}")
        if any(coefficient.height_bits() > MAX_BITS for coefficient in value.terms.values()):
            raise InputError(TOO_LONG)
        return value

    def sum(self, terms: Iterable[Expression]) -> Expression:
        return self.checked(Expression.sum(self.ring, terms))

    def product(self, left: Expression, right: Expression) -> Expression:
        self.charge(max(len(left.terms) * len(right.terms) - 1, 0))
        return self.checked(left * right)

    def quotient(self, above: Expression, below: Expression) -> Expression:
        return self.product(above, self.power(below, Fraction(-1)))

    def power(self, base: Expression, exponent: Fraction) -> Expression:
        self.limits.enforce("exponent", ceil(abs(exponent)), "this exponent")
        if exponent.denominator == 1 and exponent > 0 and len(base.terms) > 1:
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

    def factorable(self, value: Expression) -> Expression:
        """`value`, if it is small enough to be put over one denominator and factored."""
        if len(value.terms) > 1:
            self.charge(len(value.terms) * _TERMS_FOR_A_FACTORED_ONE)
            self.bounded(value)
        return value

    def bounded(self, value: Expression) -> Expression:
        """`value`, if its blocks can be multiplied out and divided out within the limit on terms."""
        ring = self.ring
        rows = [dict(ring.factors(term)) for term in value.terms]
        blocks = {slot: atom for slot in ring.slots_of(value.terms) if isinstance(atom := ring.atoms[slot], Block)}
        for row in rows:
            sizes = (self._most_terms(row, slot, block) for slot, block in blocks.items() if slot in row)
            self.limits.enforce("terms", prod(sizes), "the number of terms that this quotient may have")
        return value

    def _most_terms(self, row: dict[int, int], slot: int, block: Block) -> int:
        """About how many terms one block makes of a term: by its power, or by dividing what stands above it."""
        own = self.ring.slots_of(monomial for monomial, _ in block.terms)
        tops = {k: max(dict(self.ring.factors(monomial)).get(k, 0) for monomial, _ in block.terms) for k in own}
        steps = max((row.get(k, 0) // top for k, top in tops.items() if top > 0), default=0)
        times = row[slot] // WHOLE if row[slot] > 0 else max(steps, 0)
        return min(comb(times + len(block.terms) - 1, times), (times * max(tops.values()) // WHOLE + 1) ** len(own))

    def repeated(self, derivative: Callable[[Expression], Expression], value: Expression, order: int) -> Expression:
        self.limits.enforce("order", order, f"the order {order}")
        for _ in range(order):
            self.charge(len(value.terms) * max(len(self.ring.slots_of(value.terms)) // 2, 1))
            value = self._within_order(self.checked(derivative(value)))
        return value

    def shifted(self, value: Expression, sites: int) -> Expression:
        self.charge(len(value.terms))
        return self._within_order(self.checked(step(value, sites)))

    def _within_order(self, value: Expression) -> Expression:
        highest = max((abs(jet.order) for jet in value.jets()), default=0)
        self.limits.enforce("order", highest, f"the order {highest}")
        return value

    def is_polynomial(self, value: Expression) -> bool:
        """Whether it is a polynomial in jets, coordinates and logarithms, with any constants as coefficients."""
        ring = self.ring
        return all(
            ring.is_constant(slot)
            or (scaled > 0 and not scaled % WHOLE and not isinstance(ring.atoms[slot], Block | Exponential))
            for term in value.terms
            for slot, scaled in ring.factors(term)
        )
