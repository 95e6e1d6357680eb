"""Operations on polynomials in the parameters that python-flint lacks. A variable is given by its index."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import accumulate

from flint import fmpq, fmpq_mat, fmpq_mpoly

Ratio = tuple[fmpq_mpoly, fmpq_mpoly]
"""A numerator and a denominator."""

_TERMS_TO_COMBINE = 600
# A coefficient of this many bits counts as one more term.
_BITS_PER_TERM = 128


def degree(polynomial: fmpq_mpoly, variable: int) -> int:
    return int(polynomial.degrees()[variable])


def variables(polynomial: fmpq_mpoly) -> list[int]:
    return [variable for variable, power in enumerate(polynomial.degrees()) if power] if polynomial else []


def simplicity(polynomial: fmpq_mpoly) -> tuple[int, int]:
    return int(polynomial.total_degree()), len(polynomial)


def rational_content(polynomial: fmpq_mpoly) -> fmpq:
    """The number to divide by for coprime integer coefficients, the leading one positive."""
    numbers = polynomial.coeffs()
    content: fmpq = reduce(fmpq.gcd, numbers, fmpq())
    return content if numbers[0] > 0 else -content


def primitive(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    return polynomial / rational_content(polynomial)


def factors(polynomial: fmpq_mpoly) -> list[fmpq_mpoly]:
    """The distinct irreducible factors over the rationals, the simplest first."""
    if not polynomial:
        return []
    # Most polynomials here are a monomial times something plainly irreducible, and factoring is slow to see that.
    monomial = polynomial.term_content()
    found = [] if monomial.is_one() else [*map(polynomial.context().gen, variables(monomial))]
    if len(polynomial) > 1:
        rest = polynomial / monomial
        plain = any(power == 1 and len(rest.derivative(k)) == 1 for k, power in enumerate(rest.degrees()) if power)
        found += [rest] if plain else [factor for factor, _ in rest.factor()[1]]
    return distinct(found)


def distinct(polynomials: Iterable[fmpq_mpoly]) -> list[fmpq_mpoly]:
    """One primitive polynomial for each that is not zero, up to a number, the simplest first."""
    by_text = {str(polynomial): polynomial for polynomial in map(primitive, filter(None, polynomials))}
    return [by_text[text] for text in sorted(by_text, key=lambda text: (simplicity(by_text[text]), text))]


def common_factor(polynomials: Iterable[fmpq_mpoly]) -> fmpq_mpoly:
    """The greatest common divisor of polynomials that are not all zero."""
    common, *others = sorted(filter(None, polynomials), key=len)
    for other in others:
        if common.is_constant():
            break
        common = common.gcd(other)
    return common


def common_multiple(polynomials: Iterable[fmpq_mpoly], one: fmpq_mpoly) -> fmpq_mpoly:
    common = one
    for polynomial in polynomials:
        common = common * polynomial / common.gcd(polynomial)
    return common


def without(polynomial: fmpq_mpoly, divisors: Iterable[fmpq_mpoly]) -> fmpq_mpoly:
    """A non-zero polynomial with every power of the irreducible `divisors` taken out."""
    for divisor in divisors:
        while polynomial:
            quotient, remainder = divmod(polynomial, divisor)
            if remainder:
                break
            polynomial = quotient
    return polynomial


def initial(polynomial: fmpq_mpoly, variable: int) -> Ratio:
    """The coefficient of the highest power of `variable`, and the lower terms."""
    return divmod(polynomial, polynomial.context().gen(variable) ** degree(polynomial, variable))


def coefficients(polynomial: fmpq_mpoly, variable: int) -> list[fmpq_mpoly]:
    """The non-zero coefficients of the powers of `variable`, from the highest down."""
    found = []
    while polynomial:
        coefficient, polynomial = initial(polynomial, variable)
        found.append(coefficient)
    return found


def pseudo_remainder(polynomial: fmpq_mpoly, divisor: fmpq_mpoly, variable: int) -> Ratio:
    """The remainder in `variable`, as a numerator and a denominator that divides a power of the initial."""
    power = degree(divisor, variable)
    monomial = divisor.context().gen(variable) ** power
    head, tail = divmod(divisor, monomial)
    denominator = divisor.context().constant(1)
    while degree(polynomial, variable) >= power:
        high, low = divmod(polynomial, monomial)
        common = head.gcd(high) * head.leading_coefficient()
        scale = head / common
        polynomial = scale * low - high / common * tail
        denominator *= scale
    return polynomial, denominator


def lowered(rows: Iterable[list[fmpq_mpoly]]) -> list[list[fmpq_mpoly]]:
    """Rows of polynomials with the same rational span, the short ones fewer and of lower degree.

    Long rows stay as they are: combining them makes huge coefficients, and the short ones decide the cases.
    """
    rows = sorted(rows, key=_length)
    short = bisect_right([*accumulate(map(_length, rows))], _TERMS_TO_COMBINE)
    return _echelon(rows[:short]) + rows[short:]


def _length(row: Sequence[fmpq_mpoly]) -> int:
    return sum(len(entry) * (1 + entry.leading_coefficient().height_bits() // _BITS_PER_TERM) for entry in row if entry)


def _echelon(rows: Sequence[list[fmpq_mpoly]]) -> list[list[fmpq_mpoly]]:
    terms = [
        {(j, monomial): number for j, entry in enumerate(row) if entry for monomial, number in entry.terms()}
        for row in rows
    ]
    places = sorted(set().union(*terms), key=lambda place: (sum(place[1]), place), reverse=True)
    if not places:
        return []
    position = {place: k for k, place in enumerate(places)}
    matrix = fmpq_mat(len(rows), len(places))
    for k, row_terms in enumerate(terms):
        for place, number in row_terms.items():
            matrix[k, position[place]] = number
    echelon, rank = matrix.rref()
    context = rows[0][0].context()
    basis = []
    for k in reversed(range(rank)):
        entries: list[dict[tuple[int, ...], fmpq]] = [{} for _ in rows[0]]
        for column, (j, monomial) in enumerate(places):
            if number := echelon[k, column]:
                entries[j][monomial] = number
        basis.append([context.from_dict(entry) for entry in entries])
    return basis
