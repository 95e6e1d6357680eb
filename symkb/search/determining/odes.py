"""Linear ordinary differential equations in one variable, solved by reducing their order.

With one solution y of the homogeneous equation, f = y*g turns an equation for f into one of lower order for g'.
Such a y is sought as exp(k*v) times powers of the singular factors times a polynomial. If there is none, or an
integral needs a function that the notation lacks, the equation is left unsolved. So nothing here can lose a solution.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import islice, product
from math import comb, prod

from symkb.algebra.calculus import conjugation, partial_derivative, substituted
from symkb.algebra.exponents import divides_by_sum
from symkb.algebra.expression import Expression, by_monomial, exp, imaginary_unit, log, to_fraction
from symkb.algebra.integration import antiderivative
from symkb.algebra.linear import solve_linear
from symkb.algebra.normal_form import blocks_in, partial_fractions, without_denominators
from symkb.algebra.region import region_of
from symkb.algebra.ring import WHOLE, Block, Exponential, Logarithm
from symkb.algebra.trees import term_key
from symkb.errors import InputError
from symkb.formula.tree import Name
from symkb.search.determining.forms import Form, Variable, combination, coordinates_in, integral, scaled

Operator = Sequence[Expression]
"""The coefficients of f, f', f'' and so on. The last is 1."""

EXPONENT = Name("?exponent")
_HIGHEST_DEGREE = 8
_MOST_FACTORS = 64


def general_solution(operator: Operator, source: Form, variable: Variable, constant: Callable[[], Form]) -> Form | None:
    """The f with operator(f) = source. `constant` gives a new unknown that is free of the variable."""
    if len(operator) == 1:
        return source
    solution = _one_solution(operator, variable)
    if solution is None:
        return None
    lowered = _for_quotient(operator, _quotient(partial_derivative(solution, variable), solution), variable)[1:]
    slope = general_solution(lowered, scaled(solution**-1, source), variable, constant)
    quotient = None if slope is None else integral(slope, variable)
    return None if quotient is None else combination([(solution, quotient), (solution, constant())])


def _quotient(above: Expression, below: Expression) -> Expression:
    return (above / below).reduced()


def _for_quotient(operator: Operator, rate: Expression, variable: Variable) -> list[Expression]:
    """The operator for g = f/y, where y'/y is `rate`."""
    ring, ratios = rate.ring, [rate**0]
    for _ in operator[1:]:
        ratios.append((partial_derivative(ratios[-1], variable) + rate * ratios[-1]).reduced())
    return [
        Expression.sum(ring, (c * ratios[k - j] * comb(k, j) for k, c in enumerate(operator) if k >= j)).reduced()
        for j in range(len(operator))
    ]


def _one_solution(operator: Operator, variable: Variable) -> Expression | None:
    if not operator[0]:
        return operator[-1]
    if len(operator) == 2:
        exponent = antiderivative(-operator[0], variable)
        return None if exponent is None else _exponential(exponent)
    for factor in islice(_trial_factors(operator, variable), _MOST_FACTORS):
        rate = _quotient(partial_derivative(factor, variable), factor)
        if polynomial := _polynomial_solution(_for_quotient(operator, rate, variable), variable):
            return (factor * polynomial).reduced()
    return None


def _exponential(exponent: Expression) -> Expression | None:
    """exp of it, up to a constant factor. None for a power such as u^v, which the notation lacks."""
    ring, found = exponent.ring, exponent**0
    for term in _in_lowest_terms(exponent).summands():
        [(monomial, number)] = term.terms.items()
        logarithms = [atom for slot in ring.slots_of([monomial]) if isinstance(atom := ring.atoms[slot], Logarithm)]
        try:
            if not logarithms:
                found *= exp(term)
            elif monomial == ring.monomial(logarithms[0]):
                found *= _power(Expression.monomial(ring, logarithms[0].argument), to_fraction(number))
            elif _is_parametric(multiple := term / Expression.atom(ring, logarithms[0])):
                found *= _general_power(Expression.monomial(ring, logarithms[0].argument), multiple)
            else:
                return None
        except InputError:
            return None
    return found


def _in_lowest_terms(exponent: Expression) -> Expression:
    """Partial fractions leave the constant p/(p - 1) - 1/(p - 1) as it is."""
    ring, reduced = exponent.ring, exponent.reduced()
    if not any(map(ring.is_constant, blocks_in(ring, reduced.terms))):
        return reduced
    parts = by_monomial(ring, reduced.terms).items()
    return Expression.sum(ring, (c.factored().reduced() * Expression.monomial(ring, m) for m, c in parts))


def _power(atom: Expression, exponent: Fraction) -> Expression:
    """Up to a constant factor."""
    return (atom if exponent.denominator == 1 else _as_base(atom)) ** exponent


def _general_power(atom: Expression, exponent: Expression) -> Expression:
    return exp(exponent * log(_as_base(atom)))


def _is_parametric(exponent: Expression) -> bool:
    """Whether it is a real constant with a parameter in it, and fit to be an exponent."""
    is_real = exponent.is_constant() and conjugation(exponent.ring, {})(exponent) == exponent
    return is_real and bool(exponent.leaves()) and not divides_by_sum(exponent)


def _as_base(atom: Expression) -> Expression:
    """The atom or its negative. A new root is taken of u - u_2x and not of u_2x - u, as the literature does."""
    ring = atom.ring
    [(slot, _)] = ring.factors(*atom.terms)
    block = ring.atoms[slot]
    if not isinstance(block, Block):
        return atom
    terms = sorted(block.terms, key=lambda term: ring.monomial_key(term[0]), reverse=True)
    _, number = min(terms, key=lambda term: term_key(ring, term[0])[0])
    sign = region_of(ring).sign(block) or (1 if number > 0 else -1)
    return Expression(ring, dict(block.terms)) * sign


def _trial_factors(operator: Operator, variable: Variable) -> Iterator[Expression]:
    """Products of the ways in which a solution may begin at each singular point, and grow at infinity."""
    ring = operator[0].ring
    exponent, own = Expression.atom(ring, EXPONENT), Expression.atom(ring, variable)
    monomials = [monomial for coefficient in operator for monomial in coefficient.terms]
    moving = [slot for slot in ring.slots_of(monomials) if variable in ring.leaves[slot]]
    poles = {slot for monomial in monomials for slot, power in ring.factors(monomial) if power < 0}
    choices = []
    for slot in moving:
        if slot in poles or isinstance(ring.atoms[slot], Exponential):
            atom = Expression.of_slot(ring, slot)
            indicial = _for_quotient(operator, exponent * partial_derivative(atom, variable) / atom, variable)[0]
            roots = roots_of(_lowest_part(indicial, slot))
            numbers = [root.as_number() for root in roots]
            lowest = {number % 1: number for number in sorted((n for n in numbers if n is not None), reverse=True)}
            powers = [_power(atom, number) for number in lowest.values() if not WHOLE % number.denominator]
            general = (_exponential(root * log(atom, absolute=True)) for root in roots if _is_parametric(root))
            choices.append([*(powers or [atom**0]), *filter(None, general)])
    at_infinity = highest_part(_for_quotient(operator, exponent, variable)[0], variable)
    rates = [rate for rate in roots_of(at_infinity) if rate.is_constant()] or [exponent * 0]
    choices.append([growth for rate in rates if (growth := _exponential(rate * own))])
    return (prod(factors, start=own**0) for factors in product(*choices))


def _numerator(function: Expression) -> Expression:
    return Expression(function.ring, without_denominators(function.ring, [function.terms], lambda _: True)[0])


def _part(function: Expression, slot: int, extreme: Callable[[list[int]], int]) -> Expression:
    """The terms with the lowest or the highest power of an atom."""
    ring = function.ring
    powers = {monomial: dict(ring.factors(monomial)).get(slot, 0) for monomial in function.terms}
    wanted = extreme([*powers.values()] or [0])
    return Expression(ring, {monomial: c for monomial, c in function.terms.items() if powers[monomial] == wanted})


def _lowest_part(function: Expression, slot: int) -> Expression:
    ring = function.ring
    terms = partial_fractions(ring, function.terms, exponentials=slot in ring.blocks)
    return _part(Expression(ring, terms), slot, min)


def highest_part(function: Expression, variable: Variable) -> Expression:
    return _part(_numerator(function), function.ring.slot(variable), max)


def roots_of(polynomial: Expression) -> list[Expression]:
    """The values of the exponent at which a linear or a quadratic factor is zero."""
    ring = polynomial.ring
    slots = (slot for slot in ring.slots_of(polynomial.factored().terms) if EXPONENT in ring.leaves[slot])
    factors = (Expression.of_slot(ring, slot).reduced() for slot in slots)
    return [root for factor in factors for root in zeros_in(factor, EXPONENT)]


def zeros_in(polynomial: Expression, name: Name) -> list[Expression]:
    """The zeros of a polynomial in the name, if it is linear, or quadratic with a number as discriminant."""
    zero = Expression.number(polynomial.ring, 0)
    slope = partial_derivative(polynomial, name)
    curvature = partial_derivative(slope, name)
    c, b = (substituted(function, {name: zero}) for function in (polynomial, slope))
    if not curvature:
        return [_quotient(-c, b)]
    if name in curvature.leaves() or (discriminant := (b * b - 2 * curvature * c).as_number()) is None:
        return []
    root = (zero + abs(discriminant)) ** Fraction(1, 2)
    root = root * imaginary_unit(zero.ring) if discriminant < 0 else root
    return [_quotient(-b + root, curvature), _quotient(-b - root, curvature)]


def _polynomial_solution(operator: Operator, variable: Variable) -> Expression | None:
    """The one of the lowest degree. Its coefficients may hold the other variables."""
    ring = operator[0].ring
    own = Expression.atom(ring, variable)
    if not operator[0]:
        return own**0
    images = []
    for degree in range(_HIGHEST_DEGREE + 1):
        power, parts = own**degree, []
        for coefficient in operator:
            parts.append(coefficient * power)
            power = partial_derivative(power, variable)
        images.append(Expression.sum(ring, parts))
    columns = coordinates_in(ring, images, variable)
    for degree in range(1, len(columns)):
        if (lower := solve_linear(columns[:degree], columns[degree])) is not None:
            return own**degree - Expression.sum(ring, (c * own**k for k, c in lower.items()))
    return None
