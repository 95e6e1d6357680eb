"""exp, log, and the circular and hyperbolic functions."""

from collections.abc import Callable
from fractions import Fraction

from symkb.algebra.functions.atoms import Exponential, Logarithm, Radical
from symkb.algebra.functions.expression import Expression, prime_powers, to_fraction
from symkb.algebra.functions.factoring import as_one_term
from symkb.algebra.functions.ring import BITS, WHOLE, Ring
from symkb.errors import InputError
from symkb.formula.tree import Alternating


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
