"""A formal symmetry that is a ratio A*B^-1 of local operators, found as a Padé approximant is.

R*B must have no negative powers of D. If the coefficients of B stand to the right of their powers of D, that is a
linear system for them with no derivative in it. This finds the operators of equations that a nonlocal substitution
makes linear, which have nested inverses. The simplest ratio is Burgers' D*(D + u)*D^-1:

>>> from symkb.algebra.operators import to_matrix
>>> from symkb.reading.equations import read_system
>>> [to_matrix(half)[0][0] for half in formal_ratio(Flow(read_system("u_t = u_2x + 2*u*u_x")))]
['D^2 + u*D + u_x', 'D']
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, product

from symkb.algebra.calculus import Flow, conjugation
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.linear import solve_linear
from symkb.algebra.operators import MatrixOperator, simplified
from symkb.algebra.ring import BITS
from symkb.search.by_order.jet_weights import varying_power
from symkb.search.operators.formal_symmetry import Series, binomial, composed_at, formal_symmetry, separants

MOST_INVERSES = 2
"""The highest order of B, summed over its columns. It is how many integrations R makes."""

Term = tuple[int, int]
"""A field and a power of D, in one column of B."""


def formal_ratio(flow: Flow) -> tuple[MatrixOperator, MatrixOperator] | None:
    """A and B for the formal symmetry that begins as F'*D^-1 does, and so should take u_x to F.

    They agree with it in more coefficients than were needed to find them. That is no proof.
    """
    if (diagonal := separants(flow)) is None:
        return None
    ring, fields, order = flow.ring, range(len(flow.fields)), flow.reach - 1
    constants = [(entry / varying_power(diagonal[0], Fraction(1))).reduced() for entry in diagonal]
    depth = MOST_INVERSES // len(fields) + 1
    series = formal_symmetry(flow, constants, order, lowest=-depth - MOST_INVERSES)
    if series is None or (columns := _columns(flow, series, depth)) is None:
        return None
    scale = _common_denominator(flow, [c for column in columns.values() for c in column.values()])
    terms = (
        MatrixOperator(ring, {(i, i, power): Expression.number(ring, 1)})
        @ MatrixOperator(ring, {(i, j, 0): (c * scale).cancelled()})
        for j, column in columns.items()
        for (i, power), c in column.items()
    )
    below = simplified(MatrixOperator.sum(ring, terms))
    places, right = product(fields, fields, range(order + MOST_INVERSES + 1)), Series(below.local)
    above = MatrixOperator.of(ring, ((place, composed_at(ring, series, right, place)) for place in places))
    return simplified(above), below


def _columns(flow: Flow, series: Series, depth: int) -> dict[int, dict[Term, Expression]] | None:
    """For each field, the lowest column of B that begins with a power of D in that field's row."""
    columns: dict[int, dict[Term, Expression]] = {}
    independent: dict[Term, dict[Term, Expression]] = {}
    for power in count():
        for field in set(range(len(flow.fields))) - columns.keys():
            remainder = _negative_part(flow, series, (field, power), depth)
            if (solution := solve_linear([*independent.values()], remainder)) is None:
                independent[field, power] = remainder
            else:
                lower = {term: -solution[k] for k, term in enumerate(independent) if k in solution}
                columns[field] = {(field, power): Expression.number(flow.ring, 1), **lower}
            if len(independent) > MOST_INVERSES:
                return None
        if len(columns) == len(flow.fields):
            break
    return columns


def _negative_part(flow: Flow, series: Series, term: Term, depth: int) -> dict[Term, Expression]:
    """A column of R*D^k from D^-1 down to D^-depth, with each coefficient to the right of its power of D."""
    field, shift = term

    def parts(row: int, wanted: int) -> Iterator[Expression]:
        for power in range(wanted, 0):
            if (place := (row, field, power - shift)) in series:
                moved = power - wanted
                yield series.derivatives[place, moved] * ((-1) ** moved * binomial(power, moved))

    places = product(range(len(flow.fields)), range(-1, -depth - 1, -1))
    return {place: Expression.sum(flow.ring, parts(*place)).reduced() for place in places}


def _common_denominator(flow: Flow, functions: list[Expression]) -> Expression:
    """A real function whose products with these have no denominator."""
    ring, scale = flow.ring, Expression.number(flow.ring, 1)
    for function in functions:
        [monomial] = (function * scale).factored().terms
        scale *= Expression.monomial(ring, sum(-e << BITS * slot for slot, e in ring.factors(monomial) if e < 0))
    scale = scale.reduced()
    if flow.system.has_conjugate_fields:
        return (scale + conjugation(ring, flow.system.conjugates)(scale)) or scale * imaginary_unit(ring)
    return scale
