"""Polynomials in named variables: the form in which equations reach the search."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from symkb.algebra.system import System
from symkb.formula.tree import Jet, Name, Number, Power, Product, Sum, Tree, product

# Polynomials in named variables: the form in which equations reach the search.


class Variable(NamedTuple):
    """A jet variable, whose `index` is its order in x or its shift; without one, a parameter, x, n or t."""

    name: str
    index: int | None = None  # type: ignore[assignment]


Monomial = tuple[tuple[Variable, int], ...]
"""Variables in sorted order, each with a positive exponent."""


def multiply(left: Monomial, right: Monomial) -> Monomial:
    exponents = dict(left)
    for variable, exponent in right:
        exponents[variable] = exponents.get(variable, 0) + exponent
    return tuple(sorted(exponents.items()))


def reach(monomials: Iterable[Monomial]) -> int:
    """The highest derivative or the farthest shift."""
    return max((abs(variable.index or 0) for monomial in monomials for variable, _ in monomial), default=0)


@dataclass(frozen=True)
class Polynomial:
    """A polynomial with rational coefficients, none of them zero."""

    terms: Mapping[Monomial, Fraction]

    @staticmethod
    def collect(terms: Iterable[tuple[Monomial, Fraction]]) -> Polynomial:
        total: dict[Monomial, Fraction] = {}
        for monomial, coefficient in terms:
            total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
        return Polynomial({monomial: coefficient for monomial, coefficient in total.items() if coefficient})

    @staticmethod
    def number(value: Fraction | int) -> Polynomial:
        return Polynomial({(): Fraction(value)} if value else {})

    @staticmethod
    def of(variable: Variable) -> Polynomial:
        return Polynomial({((variable, 1),): Fraction(1)})

    def variables(self) -> set[Variable]:
        return {variable for monomial in self.terms for variable, _ in monomial}

    def substitute(self, values: Mapping[Variable, Polynomial]) -> Polynomial:
        terms: list[tuple[Monomial, Fraction]] = []
        for monomial, coefficient in self.terms.items():
            product = Polynomial({(): coefficient})
            for variable, exponent in monomial:
                product *= values.get(variable, Polynomial.of(variable)) ** exponent
            terms += product.terms.items()
        return Polynomial.collect(terms)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __neg__(self) -> Polynomial:
        return Polynomial({monomial: -coefficient for monomial, coefficient in self.terms.items()})

    def __add__(self, other: Polynomial) -> Polynomial:
        return Polynomial.collect([*self.terms.items(), *other.terms.items()])

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial) -> Polynomial:
        return Polynomial.collect(
            (multiply(left, right), a * b) for left, a in self.terms.items() for right, b in other.terms.items()
        )

    def __pow__(self, exponent: int) -> Polynomial:
        power = ONE
        for _ in range(exponent):
            power *= self
        return power


ONE = Polynomial.number(1)


@dataclass(frozen=True)
class Quotient:
    """A polynomial in the fields over a polynomial in the parameters alone."""

    numerator: Polynomial
    denominator: Polynomial = ONE

    def __mul__(self, factor: Fraction | int) -> Quotient:
        return Quotient(self.numerator * Polynomial.number(factor), self.denominator)


# Derivatives, shifts and integrals of a `Polynomial`, for rewriting what a user typed.

_X = Variable("x")


def _lowered(monomial: Monomial, position: int) -> Monomial:
    variable, power = monomial[position]
    return (*monomial[:position], *([(variable, power - 1)] if power > 1 else []), *monomial[position + 1 :])


def partial(polynomial: Polynomial, variable: Variable) -> Polynomial:
    return Polynomial.collect(
        (_lowered(monomial, position), coefficient * power)
        for monomial, coefficient in polynomial.terms.items()
        for position, (other, power) in enumerate(monomial)
        if other == variable
    )


def x_derivative(polynomial: Polynomial) -> Polynomial:
    """The total derivative D_x."""

    def terms() -> Iterator[tuple[Monomial, Fraction]]:
        for monomial, coefficient in polynomial.terms.items():
            for position, (variable, power) in enumerate(monomial):
                if variable.index is not None:
                    raised = Variable(variable.name, variable.index + 1)
                    yield multiply(_lowered(monomial, position), ((raised, 1),)), coefficient * power
                elif variable == _X:
                    yield _lowered(monomial, position), coefficient * power

    return Polynomial.collect(terms())


def renamed(polynomial: Polynomial, rename: Callable[[Variable], Variable]) -> Polynomial:
    """Replace each variable by its image under `rename`, which must be one to one."""
    return Polynomial(
        {
            tuple(sorted((rename(variable), power) for variable, power in monomial)): coefficient
            for monomial, coefficient in polynomial.terms.items()
        }
    )


def shifted(polynomial: Polynomial, sites: int) -> Polynomial:
    """Shift the fields of a polynomial that has no explicit n."""
    return renamed(polynomial, lambda v: v if v.index is None else Variable(v.name, v.index + sites))


def x_integral(polynomial: Polynomial) -> Polynomial | None:
    """The polynomial whose total derivative this is, if there is one without explicit x."""
    integral, rest = Polynomial({}), polynomial
    jets = {(variable.index, variable.name) for variable in polynomial.variables() if variable.index is not None}
    names = sorted({name for _, name in jets})
    for order in range(max((index for index, _ in jets), default=0), 0, -1):
        # A total derivative is linear in its highest derivatives.
        if any(sum(power for v, power in monomial if (v.index or 0) >= order) > 1 for monomial in rest.terms):
            return None
        for name in names:
            lower = Variable(name, order - 1)
            step = Polynomial.collect(
                (multiply(monomial, ((lower, 1),)), coefficient / (dict(monomial).get(lower, 0) + 1))
                for monomial, coefficient in partial(rest, Variable(name, order)).terms.items()
            )
            integral, rest = integral + step, rest - x_derivative(step)
    return None if rest else integral


# Common factors of polynomials. Monomials, the usual denominators, are handled without python-flint.


def cofactors(left: Polynomial, right: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Two nonzero polynomials, each divided by their greatest common divisor."""
    if len(left.terms) > 1 and len(right.terms) > 1:
        return _flint_cofactors(left, right)
    monomials = [*left.terms, *right.terms]
    common = dict(next(iter(left.terms if len(left.terms) == 1 else right.terms)))
    for powers in map(dict, monomials if common else []):
        common = {variable: min(power, powers.get(variable, 0)) for variable, power in common.items()}

    def divided(polynomial: Polynomial) -> Polynomial:
        terms = {
            tuple((v, power - common.get(v, 0)) for v, power in monomial if power > common.get(v, 0)): coefficient
            for monomial, coefficient in polynomial.terms.items()
        }
        return ONE if terms == ONE.terms else Polynomial(terms)

    return divided(left), divided(right)


def _flint_cofactors(left: Polynomial, right: Polynomial) -> tuple[Polynomial, Polynomial]:

    variables = sorted(left.variables() | right.variables())
    first, second = to_flint(left, variables), to_flint(right, variables)
    divisor = first.gcd(second)
    if divisor.is_one():
        return left, right
    return from_flint(first / divisor, variables), from_flint(second / divisor, variables)


def cancelled(quotient: Quotient) -> Quotient:
    """The one form of a quotient: in lowest terms, with leading coefficient 1 below."""
    if not quotient.numerator or quotient.denominator == ONE:
        return Quotient(quotient.numerator)
    above, below = cofactors(quotient.numerator, quotient.denominator)
    leading = min(below.terms, key=lambda monomial: (-sum(power for _, power in monomial), monomial))
    scale = Polynomial.number(1 / below.terms[leading])
    return Quotient(above * scale, below * scale)


# Greatest common divisors, factors and division of polynomials, by way of FLINT.


def to_flint(polynomial: Polynomial, variables: Sequence[Variable]) -> fmpq_mpoly:
    names = tuple(name if index is None else f"{name}[{index}]" for name, index in variables)
    absent = dict.fromkeys(variables, 0)
    return fmpq_mpoly_ctx.get(names, "lex").from_dict(
        {
            tuple((absent | dict(monomial)).values()): fmpq(value.numerator, value.denominator)
            for monomial, value in polynomial.terms.items()
        }
    )


def from_flint(polynomial: fmpq_mpoly, variables: Sequence[Variable]) -> Polynomial:
    return Polynomial(
        {
            tuple(
                sorted((variable, int(power)) for variable, power in zip(variables, powers, strict=True) if power)
            ): Fraction(int(value.p), int(value.q))
            for powers, value in polynomial.to_dict().items()
        }
    )


def _shared_variables(polynomials: Iterable[Polynomial]) -> list[Variable]:
    return sorted(set().union(*(polynomial.variables() for polynomial in polynomials))) or [Variable("_")]


def lowest_terms(numerator: Polynomial, denominator: Polynomial) -> Quotient:
    """The quotient with no common factor and a monic denominator."""
    variables = _shared_variables([numerator, denominator])
    above, below = to_flint(numerator, variables), to_flint(denominator, variables)
    common = above.gcd(below) * below.leading_coefficient()
    return Quotient(from_flint(above / common, variables), from_flint(below / common, variables))


def irreducible_factors(polynomial: Polynomial) -> list[Polynomial]:
    variables = _shared_variables([polynomial])
    return [from_flint(factor, variables) for factor, _ in to_flint(polynomial, variables).factor()[1]]


def divide(dividend: Polynomial, divisor: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Quotient and remainder. Both are linear in the dividend, and parameters are the least significant."""
    variables = sorted(_shared_variables([dividend, divisor]), key=lambda variable: variable.index is None)
    quotient, remainder = divmod(to_flint(dividend, variables), to_flint(divisor, variables))
    return from_flint(quotient, variables), from_flint(remainder, variables)


def polynomial_tree(polynomial: Polynomial) -> Tree:
    terms = []
    for monomial, coefficient in polynomial.terms.items():
        powers = [(Name(name) if index is None else Jet(name, index), power) for (name, index), power in monomial]
        factors = tuple(base if power == 1 else Power(base, Fraction(power)) for base, power in powers)
        terms.append(product(coefficient, factors))
    return Sum(tuple(terms)) if len(terms) > 1 else terms[0] if terms else Number(Fraction())


def quotient_tree(quotient: Quotient) -> Tree:
    above = polynomial_tree(quotient.numerator)
    if quotient.denominator == ONE:
        return above
    return Product((above, Power(polynomial_tree(quotient.denominator), Fraction(-1))))


def polynomial_sides(system: System) -> tuple[Quotient, ...]:
    """The right sides of a polynomial system."""
    return tuple(cancelled(_quotient(side)) for side in system.right_sides)


def _quotient(tree: Tree) -> Quotient:
    match tree:
        case Sum(terms):
            by_denominator: list[tuple[Polynomial, list[tuple[Monomial, Fraction]]]] = []
            for part in map(_quotient, terms):
                same = next((above for below, above in by_denominator if below == part.denominator), None)
                if same is None:
                    by_denominator.append((part.denominator, same := []))
                same += part.numerator.terms.items()
            total = Quotient(Polynomial({}))
            for below, above in by_denominator:
                numerator = total.numerator * below + Polynomial.collect(above) * total.denominator
                total = cancelled(Quotient(numerator, total.denominator * below))
            return total
        case Product(factors):
            total = Quotient(ONE)
            for part in map(_quotient, factors):
                total = Quotient(total.numerator * part.numerator, total.denominator * part.denominator)
            return total
        case Power(base, exponent):
            part, power = _quotient(base), abs(int(exponent))
            numerator, denominator = part.numerator**power, part.denominator**power
            return Quotient(numerator, denominator) if exponent > 0 else Quotient(denominator, numerator)
        case Number(value):
            return Quotient(Polynomial.number(value))
        case Jet(field, order, _):
            return Quotient(Polynomial.of(Variable(field, order)))
    assert isinstance(tree, Name)
    return Quotient(Polynomial.of(Variable(tree.text)))
