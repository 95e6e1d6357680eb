"""The values of exp, log, the circular and hyperbolic functions, and powers with a variable exponent."""

import re
from fractions import Fraction

from symkb.algebra.calculus import substituted
from symkb.algebra.exponents import divides_by_sum
from symkb.algebra.expression import ELEMENTARY, Expression
from symkb.algebra.ring import WHOLE, Block, Exponential
from symkb.errors import InputError
from symkb.formula.names import is_greek
from symkb.formula.tree import Alternating, Name
from symkb.reading.evaluation.arithmetic import Arithmetic
from symkb.reading.spelling import QUOTIENTS


def function_value(name: str, argument: Expression, arithmetic: Arithmetic) -> Expression:
    if name == "log":
        return arithmetic.logarithm(argument)
    if name in QUOTIENTS:
        above, below = (
            function_value(part, argument, arithmetic) if part else arithmetic.number(1) for part in QUOTIENTS[name]
        )
        return arithmetic.quotient(above, below)
    argument = arithmetic.bounded(argument).reduced()
    if not _is_polynomial_argument(argument):
        raise InputError(f"the argument of {name} must be a polynomial, such as 2*u - v")
    if any(not term.jets() and {Name("pi"), Name("Pi")} & term.leaves() for term in argument.summands()):
        raise InputError(f"pi is read as a parameter, so {name} of a multiple of it has no value; write it out")
    for term in argument.terms.values():
        arithmetic.limits.enforce("exponent", int(abs(term).ceil()), f"this multiple in the argument of {name}")
    return arithmetic.checked(ELEMENTARY[name](argument))


def _is_polynomial_argument(argument: Expression) -> bool:
    """Whether it is a polynomial in jets, coordinates and logarithms, with any constants as coefficients."""
    ring = argument.ring
    return all(
        ring.is_constant(slot)
        or (scaled > 0 and not scaled % WHOLE and not isinstance(ring.atoms[slot], Block | Exponential))
        for term in argument.terms
        for slot, scaled in ring.factors(term)
    )


def refuse_hidden_coordinates(argument: Expression) -> None:
    """Refuse the kx of `sin(kx)`, which would be a constant."""
    position = argument.ring.scope.position
    for name in sorted(leaf.text for leaf in argument.leaves() if isinstance(leaf, Name)):
        parts = re.fullmatch(f"([A-Za-z]+[0-9]*)([{position}t])", name)
        if parts and not is_greek(name) and (len(parts[1].rstrip("0123456789")) <= 2 or is_greek(parts[1])):
            raise InputError(f"{name} may be one name or a product; write {parts[1]}*{parts[2]}, or rename it")


def variable_power(base: Expression, exponent: Expression, arithmetic: Arithmetic) -> Expression:
    """A power whose exponent is no number: u^p, or -1 to a whole multiple of n plus a whole number."""
    ring = base.ring
    if exponent.is_constant():
        names = sorted(leaf.text for leaf in exponent.leaves() if isinstance(leaf, Name))
        if not names:
            raise InputError("an exponent must be a rational number")
        if base.is_constant():
            advice = f"give it one, as in --set {names[0]}=2, or write exp(...)"
            raise InputError(f"the exponent of a constant must be a number; {advice}")
        if divides_by_sum(exponent := exponent.factored().reduced()):
            raise InputError("an exponent cannot divide by a sum or hold its root; name the whole exponent, as in u^q")
        return function_value("exp", arithmetic.product(exponent, arithmetic.logarithm_of_base(base)), arithmetic)
    if ring.scope.kind == "lattice" and base == -1:
        start = substituted(exponent, {Name("n"): Expression.number(ring, 0)})
        offset, slope = start.as_number(), ((exponent - start) / Expression.atom(ring, Name("n"))).as_number()
        if offset is not None and slope is not None and offset.denominator == slope.denominator == 1:
            return Expression.atom(ring, Alternating(), slope % 2) * Fraction(-1 if offset % 2 else 1)
    raise InputError("a field or a coordinate can stand in an exponent only as in exp(u), e^u or (-1)^n")
