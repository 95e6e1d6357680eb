"""Polynomials: the one order and spelling in which they are written, and the way from a formula to FLINT.

A polynomial in the jets is written from the lowest degree up, with each coefficient in lowest terms.

>>> from symkb.algebra.trees import from_text
>>> write_polynomial(from_text(Ring(Scope("pde", ("u",))), "u*u_x*(a + 1)/b/2 + u_3x"))
'u_3x + (a + 1)/(2*b)*u*u_x'

A polynomial in the parameters alone is FLINT's, and its context names the variables.

>>> write_fraction(*to_flint(parse("1/2 + 1/a", Scope("pde", ())), flint_context(["a"])))
'(a + 2)/(2*a)'
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache
from math import gcd, lcm
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz_mpoly

from symkb.algebra.expression import Expression, to_fmpq, to_fraction
from symkb.algebra.ring import WHOLE, Block, Radical, Ring, Terms
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.plain import parse, write_jet
from symkb.formula.tree import Jet, Name, Number, Power, Product, Scope, Sum, Tree


class RationalFunction(NamedTuple):
    """A quotient of two polynomials with the same context."""

    numerator: fmpq_mpoly
    denominator: fmpq_mpoly


FlintPolynomial = fmpq_mpoly | fmpz_mpoly

Coefficient = Fraction | tuple[FlintPolynomial, FlintPolynomial]
"""A number, or a numerator and a denominator in the parameters that have no common factor."""

Powers = Mapping[Jet | Name, int]
"""A monomial, as the exponent of each jet and coordinate in it."""


def flint_context(names: Iterable[str]) -> fmpq_mpoly_ctx:
    """Polynomials in these variables, ordered lexicographically."""
    return fmpq_mpoly_ctx.get(tuple(names), "lex")


def flint_name(leaf: Jet | Name) -> str:
    """What a context calls a variable: `a` for a parameter, and `u[2]` for u_2x or u(n+2)."""
    return leaf.text if isinstance(leaf, Name) else f"{leaf.field}[{leaf.order}]"


def lowest_terms(numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> RationalFunction:
    """The quotient with no common factor and a monic denominator."""
    if denominator.is_one():
        return RationalFunction(numerator, denominator)
    common = numerator.gcd(denominator) * denominator.leading_coefficient()
    return RationalFunction(numerator / common, denominator / common)


def to_flint(tree: Tree, context: fmpq_mpoly_ctx) -> RationalFunction:
    """A rational formula in lowest terms. The context has the `flint_name` of each of its names and jets."""
    one = context.constant(1)
    variables = dict(zip(context.names(), context.gens(), strict=True))

    def convert(node: Tree) -> RationalFunction:
        match node:
            case Number(value):
                return RationalFunction(context.constant(to_fmpq(value)), one)
            case Name() | Jet():
                return RationalFunction(variables[flint_name(node)], one)
            case Sum(terms):
                return _sum(map(convert, terms), context)
            case Product(factors):
                return _product(map(convert, factors), context)
            case Power(base, exponent) if exponent.denominator == 1:
                return _power(convert(base), int(exponent))
        raise ValueError(f"{node} is not a rational function")

    return lowest_terms(*convert(tree))


def _sum(terms: Iterable[RationalFunction], context: fmpq_mpoly_ctx) -> RationalFunction:
    above, below = context.constant(0), context.constant(1)
    for numerator, denominator in terms:
        if denominator == below:
            above = above + numerator
        else:
            common = below.gcd(denominator)
            above = above * (denominator / common) + numerator * (below / common)
            below = below * (denominator / common)
    return RationalFunction(above, below)


def _product(factors: Iterable[RationalFunction], context: fmpq_mpoly_ctx) -> RationalFunction:
    above = below = context.constant(1)
    for numerator, denominator in factors:
        above, below = above * numerator, below * denominator
    return RationalFunction(above, below)


def _power(base: RationalFunction, exponent: int) -> RationalFunction:
    above, below = base.numerator ** abs(exponent), base.denominator ** abs(exponent)
    return RationalFunction(above, below) if exponent >= 0 else RationalFunction(below, above)


def is_polynomial(expression: Expression) -> bool:
    """Whether it is written as a polynomial in the jets and coordinates, over rational functions of the parameters."""
    ring = expression.ring
    slots = ring.slots_of(expression.terms)
    varying = [slot for slot in slots if not ring.is_constant(slot)]
    if not all(isinstance(ring.atoms[slot], Jet | Name) for slot in varying):
        return False
    exponents = (e for part in set(map(ring.projection(varying), expression.terms)) for _, e in ring.factors(part))
    constants = set(map(ring.projection(set(slots).difference(varying)), expression.terms))
    return all(e > 0 and not e % WHOLE for e in exponents) and all(_is_rational(ring, part) for part in constants)


def _is_rational(ring: Ring, constant: int) -> bool:
    """Whether a monomial is a rational function of the parameters and the imaginary unit."""
    for slot, exponent in ring.factors(constant):
        atom = ring.atoms[slot]
        if atom == Radical(-1):
            continue
        if exponent % WHOLE or not isinstance(atom, Name | Block):
            return False
        if isinstance(atom, Block) and not all(_is_rational(ring, monomial) for monomial, _ in atom.terms):
            return False
    return True


def polynomial_terms(expression: Expression) -> list[tuple[Coefficient, Powers]]:
    """The coefficients and monomials of a polynomial, in the order in which they are written."""
    ring = expression.ring
    terms = expression.reduced().terms
    varying_part = ring.projection(slot for slot in ring.slots_of(terms) if not ring.is_constant(slot))
    groups: dict[int, Terms] = defaultdict(dict)
    for monomial, number in terms.items():
        varying = varying_part(monomial)
        groups[varying][monomial - varying] = number
    names = {leaf.text for leaf in expression.leaves() if isinstance(leaf, Name)}
    context = flint_context(sorted(names | {IMAGINARY_UNIT}))

    @cache
    def in_flint(constant: int) -> RationalFunction:
        return _in_lowest_terms(ring, {constant: fmpq(1)}, context)

    def coefficient_of(constants: Terms) -> Coefficient:
        if len(constants) > 1:
            total = _in_lowest_terms(ring, constants, context)
            return Fraction() if total.numerator.is_zero() else total
        # Most coefficients of a long formula are multiples of a few monomials.
        [(constant, number)] = constants.items()
        above, below = in_flint(constant)
        return RationalFunction(above * number, below) if constant else to_fraction(number)

    found: list[tuple[Coefficient, Powers]] = []
    for varying, constants in groups.items():
        if coefficient := coefficient_of(constants):
            found.append((coefficient, _powers(ring, varying)))
    return sorted(found, key=lambda term: term_order(term[1], ring.scope))


def _powers(ring: Ring, monomial: int) -> Powers:
    powers = {}
    for slot, exponent in ring.factors(monomial):
        atom = ring.atoms[slot]
        if not isinstance(atom, Jet | Name) or exponent < 0 or exponent % WHOLE:
            raise ValueError("the expression is not a polynomial")
        powers[atom] = exponent // WHOLE
    return powers


def _in_lowest_terms(ring: Ring, constants: Terms, context: fmpq_mpoly_ctx) -> RationalFunction:
    above, below = _constants_to_flint(ring, constants.items(), context)
    if ring.imaginary:
        above, below = _with_real_denominator(above, below)
    return lowest_terms(above, below)


def _constants_to_flint(ring: Ring, terms: Iterable[tuple[int, fmpq]], context: fmpq_mpoly_ctx) -> RationalFunction:
    one = context.constant(1)

    def variable(name: str) -> RationalFunction:
        return RationalFunction(context.gen(context.variable_to_index(name)), one)

    def factor(slot: int, exponent: int) -> RationalFunction:
        match ring.atoms[slot]:
            case Radical(-1):
                return variable(IMAGINARY_UNIT)
            case Name(text) if not exponent % WHOLE:
                return _power(variable(text), exponent // WHOLE)
            case Block(inner) if not exponent % WHOLE:
                return _power(_constants_to_flint(ring, inner, context), exponent // WHOLE)
        raise ValueError("a coefficient is not a rational function of the parameters")

    def term(monomial: int, number: fmpq) -> RationalFunction:
        above, below = _product((factor(*power) for power in ring.factors(monomial)), context)
        return RationalFunction(above * number, below)

    return _sum((term(monomial, number) for monomial, number in terms), context)


def _with_real_denominator(above: fmpq_mpoly, below: fmpq_mpoly) -> RationalFunction:
    """The same quotient with i^2 = -1 worked out, and without i below."""
    context = above.context()
    unit = context.gen(context.variable_to_index(IMAGINARY_UNIT))
    imaginary, real = divmod(below % (unit**2 + 1), unit)
    if imaginary.is_zero():
        return RationalFunction(above % (unit**2 + 1), real)
    return RationalFunction(above * (real - unit * imaginary) % (unit**2 + 1), real**2 + imaginary**2)


def term_order(powers: Powers, scope: Scope) -> tuple[int, list[tuple[int, int, int]], list[int]]:
    """Sorts monomials by their degree in the jets, and then from the highest derivative or shift."""
    jets = _jets(powers, scope)
    significance = sorted(
        (field, -order, -exponent) if scope.kind == "pde" else (-order, field, -exponent)
        for field, order, exponent in jets
    )
    names = {leaf.text: exponent for leaf, exponent in powers.items() if isinstance(leaf, Name)}
    coordinates = [names.get("t", 0), names.get(scope.position, 0)]
    return sum(exponent for _, _, exponent in jets), significance, coordinates


def _jets(powers: Powers, scope: Scope) -> list[tuple[int, int, int]]:
    """The number of the field, the order and the exponent of each jet, in the order in which they are written."""
    return sorted(
        (scope.fields.index(jet.field), jet.order, exponent) for jet, exponent in powers.items() if isinstance(jet, Jet)
    )


def polynomial_tree(expression: Expression) -> Tree:
    """The tree of `write_polynomial`."""
    return parse(write_polynomial(expression), expression.ring.scope)


def write_polynomial(expression: Expression) -> str:
    """A polynomial in the jets and coordinates, in the plain notation."""
    scope = expression.ring.scope
    return write_sum(
        (coefficient, write_monomial(powers, scope)) for coefficient, powers in polynomial_terms(expression)
    )


_jet_text = cache(write_jet)


def write_monomial(powers: Powers, scope: Scope) -> str:
    """The coordinates, and then the jets field by field. The monomial 1 is the empty text."""
    names = {leaf.text: exponent for leaf, exponent in powers.items() if isinstance(leaf, Name)}
    factors = [(name, names[name]) for name in (scope.position, "t") if name in names]
    factors += [
        (_jet_text(scope.kind, scope.fields[field], order), power) for field, order, power in _jets(powers, scope)
    ]
    return "*".join([write_power(base, exponent) for base, exponent in factors])


def write_power(base: str, exponent: int) -> str:
    return base if exponent == 1 else f"{base}^{exponent}"


def write_product(*factors: str) -> str:
    """Join factors, of which the empty text stands for 1."""
    return "*".join(filter(None, factors))


def write_sum(terms: Iterable[tuple[Coefficient, str]]) -> str:
    """Write coefficients times monomials, in the order given."""
    pieces = []
    for coefficient, monomial in terms:
        text = _write_number(coefficient) if isinstance(coefficient, Fraction) else _write_coefficient(*coefficient)
        if monomial:
            text = text[:-1] + monomial if text in ("1", "-1") else f"{text}*{monomial}"
        pieces.append(text)
    if not pieces:
        return "0"
    return pieces[0] + "".join(f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in pieces[1:])


def write_constant(polynomial: FlintPolynomial) -> str:
    """Write a polynomial in the parameters, in the lexicographic order of their names."""
    return write_sum(_constant_terms(polynomial))


def write_fraction(numerator: FlintPolynomial, denominator: FlintPolynomial) -> str:
    """Write a rational function of the parameters, which is given in lowest terms."""
    if numerator.is_zero():
        return "0"
    if not denominator.is_constant():
        return _write_coefficient(numerator, denominator)
    [(below, _)] = _constant_terms(denominator)
    return write_sum((number / below, monomial) for number, monomial in _constant_terms(numerator))


def _write_number(number: Fraction) -> str:
    try:
        return str(number)
    except ValueError:
        raise InputError(
            "a coefficient has more digits than Python writes; rescale the fields to make the equation's smaller"
        ) from None


def _write_coefficient(numerator: FlintPolynomial, denominator: FlintPolynomial) -> str:
    above, top = _content_and_rest(numerator)
    if denominator.is_one():
        return write_sum([(above, top)])
    below, bottom = _content_and_rest(denominator)
    number = above / below
    if not bottom:
        return write_sum([(number, top)])
    if number.denominator > 1 or ("*" in bottom and not bottom.startswith("(")):
        bottom = f"({write_sum([(Fraction(number.denominator), bottom)])})"
    return f"{write_sum([(Fraction(number.numerator), top)])}/{bottom}"


def _content_and_rest(polynomial: FlintPolynomial) -> tuple[Fraction, str]:
    """A number and the text of a factor that multiply to a nonzero polynomial. A sum is in brackets."""
    terms = _constant_terms(polynomial)
    if len(terms) == 1:
        return terms[0]
    numbers = [number for number, _ in terms]
    content = Fraction(gcd(*(n.numerator for n in numbers)), lcm(*(n.denominator for n in numbers)))
    if numbers[0] < 0:
        content = -content
    return content, f"({write_sum((number / content, monomial) for number, monomial in terms)})"


def _constant_terms(polynomial: FlintPolynomial) -> list[tuple[Fraction, str]]:
    """The numbers and the written monomials, in an order that does not depend on the context's."""
    names = polynomial.context().names()
    places = sorted(range(len(names)), key=names.__getitem__)
    terms = {tuple(int(powers[k]) for k in places): number for powers, number in polynomial.to_dict().items()}
    return [
        (
            to_fraction(fmpq(terms[powers])),
            write_product(*(write_power(names[k], power) for k, power in zip(places, powers, strict=True) if power)),
        )
        for powers in sorted(terms, reverse=True)
    ]
