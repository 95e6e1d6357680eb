"""Plain text for polynomials, in a canonical order."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from math import gcd, lcm

from symkb.algebra.polynomial import ONE, Monomial, Polynomial, Quotient, Variable
from symkb.algebra.system import EVOLUTION, System
from symkb.errors import InputError
from symkb.formula.plain import parse, write_jet

# Plain text for polynomials, in a canonical order.

Coefficient = Fraction | Quotient
"""A number, or a rational function of the parameters."""


def write_power(base: str, exponent: int) -> str:
    return base if exponent == 1 else f"{base}^{exponent}"


def write_product(*factors: str) -> str:
    """Join factors, of which the empty text stands for 1."""
    return "*".join(filter(None, factors))


def write_sum(terms: Iterable[tuple[Coefficient, str]]) -> str:
    """Write coefficients times products, in the order given."""
    pieces = []
    for coefficient, monomial in terms:
        text = _write_number(coefficient) if isinstance(coefficient, Fraction) else _write_coefficient(coefficient)
        if monomial:
            text = text[:-1] + monomial if text in ("1", "-1") else f"{text}*{monomial}"
        pieces.append(text)
    if not pieces:
        return "0"
    return pieces[0] + "".join(f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in pieces[1:])


def _write_number(number: Fraction) -> str:
    try:
        return str(number)
    except ValueError:
        raise InputError(
            "a coefficient has more digits than Python writes; rescale the fields to make the equation's smaller"
        ) from None


def write_constant(polynomial: Polynomial) -> str:
    """Write a polynomial in the parameters, in lexicographic order."""
    return write_sum((polynomial.terms[monomial], _write_constants(monomial)) for monomial in _ordered(polynomial))


def _ordered(polynomial: Polynomial) -> list[Monomial]:
    names = sorted(polynomial.variables())
    return sorted(polynomial.terms, key=lambda monomial: [-dict(monomial).get(name, 0) for name in names])


def _write_constants(monomial: Monomial) -> str:
    return write_product(*(write_power(variable.name, exponent) for variable, exponent in monomial))


def _primitive(polynomial: Polynomial) -> tuple[Fraction, str]:
    """A number and a factor that multiply to the polynomial; a sum is in brackets."""
    values = polynomial.terms.values()
    content = Fraction(gcd(*(value.numerator for value in values)), lcm(*(value.denominator for value in values)))
    if polynomial.terms[_ordered(polynomial)[0]] < 0:
        content = -content
    text = write_constant(polynomial * Polynomial.number(1 / content))
    return content, f"({text})" if len(values) > 1 else "" if text == "1" else text


def _write_coefficient(coefficient: Quotient) -> str:
    above, top = _primitive(coefficient.numerator)
    below, bottom = _primitive(coefficient.denominator)
    number = above / below
    if not bottom:
        return write_sum([(number, top)])
    if number.denominator > 1 or ("*" in bottom and not bottom.startswith("(")):
        bottom = f"({write_sum([(Fraction(number.denominator), bottom)])})"
    return f"{write_sum([(Fraction(number.numerator), top)])}/{bottom}"


def write_fraction(value: Quotient) -> str:
    """Write a rational function of the parameters."""
    if value.denominator.variables():
        return _write_coefficient(value) if value.numerator else "0"
    return write_constant(value.numerator * Polynomial.number(1 / value.denominator.terms[()]))


def write_quotient(quotient: Quotient, system: System) -> str:
    """Write a formula in the canonical order: lowest degree first, then highest derivative or shift."""
    coefficients: dict[Monomial, dict[Monomial, Fraction]] = {}
    for monomial, value in quotient.numerator.terms.items():
        varying = tuple(factor for factor in monomial if _varies(factor[0], system))
        constant = tuple(factor for factor in monomial if not _varies(factor[0], system))
        coefficients.setdefault(varying, {})[constant] = value
    return write_sum(
        (
            _cancelled(Polynomial(coefficients[monomial]), quotient.denominator),
            _write_monomial(monomial, system),
        )
        for monomial in sorted(coefficients, key=lambda monomial: _term_order(monomial, system))
    )


def write_components(components: Iterable[Quotient], system: System) -> dict[str, str]:
    """Write one formula for each field, such as the right sides or a symmetry."""
    return {field: write_quotient(part, system) for field, part in zip(system.fields, components, strict=True)}


def _varies(variable: Variable, system: System) -> bool:
    return variable.index is not None or variable.name in system.coordinates


def _cancelled(numerator: Polynomial, denominator: Polynomial) -> Coefficient:
    if denominator == ONE:
        return Quotient(numerator) if numerator.variables() else numerator.terms[()]
    from symkb.algebra.polynomial import lowest_terms

    return lowest_terms(numerator, denominator)


def _jets(monomial: Monomial, system: System) -> list[tuple[int, int, int]]:
    """(field, index, exponent) of each jet variable, in the order in which factors are written."""
    return sorted(
        (system.fields.index(name), index, exponent) for (name, index), exponent in monomial if index is not None
    )


def _write_monomial(monomial: Monomial, system: System) -> str:
    exponents = dict(monomial)
    return write_product(
        *(write_power(name, exponents[Variable(name)]) for name in system.coordinates if Variable(name) in exponents),
        *(
            write_power(write_jet(system.kind, system.fields[field], index), exponent)
            for field, index, exponent in _jets(monomial, system)
        ),
    )


def _term_order(monomial: Monomial, system: System) -> tuple[int, list[tuple[int, int, int]], list[int]]:
    jets = _jets(monomial, system)
    significance = sorted(
        (field, -index, -exponent) if system.kind == "pde" else (-index, field, -exponent)
        for field, index, exponent in jets
    )
    coordinates = [dict(monomial).get(Variable(name), 0) for name in reversed(system.coordinates)]
    return sum(exponent for _, _, exponent in jets), significance, coordinates


def with_polynomial_sides(system: System, sides: Sequence[Quotient]) -> System:
    """The system u_t = F for these F, each in the canonical order."""
    trees = tuple(parse(write_quotient(side, system), system.scope) for side in sides)
    return replace(system, operators=(EVOLUTION,) * len(sides), right_sides=trees)
