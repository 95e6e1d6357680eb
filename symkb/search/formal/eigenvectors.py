"""The change of two fields' variations that makes the matrix of their highest derivatives diagonal.

The matrix may hold the fields, as that of NLS in polar form does:

>>> from symkb.algebra.trees import to_text
>>> from symkb.limits import DEFAULT_LIMITS
>>> from symkb.reading.equations import read_system
>>> from symkb.search.formal.parameters import rational_functions
>>> polar = read_system("u_t = u*v_2x + 2*u_x*v_x; v_t = u_2x/u + v_x^2 + 2*u^2")
>>> member = FamilyMember(polar, rational_functions(polar), DEFAULT_LIMITS)
>>> zero, u = Expression.number(member.ring, 0), Expression.atom(member.ring, member.flow.sides[1].jets()[0])
>>> [(to_text(value), [*map(to_text, vector)]) for value, vector in eigenvectors(member, [[zero, u], [1 / u, zero]])]
[('1', ['1', '1/u']), ('-1', ['1', '-1/u'])]
"""

from collections import defaultdict
from fractions import Fraction
from itertools import product
from math import comb

from symkb.algebra.calculus import step
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.ring import BITS, WHOLE
from symkb.errors import InputError
from symkb.search.formal.conditions import CannotDecide
from symkb.search.formal.parameters import FamilyMember, split_off_constant
from symkb.search.formal.riccati import Matrix, Operator, Rows, inverse_determinant


def eigenvectors(member: FamilyMember, matrix: Matrix) -> list[tuple[Expression, list[Expression]]]:
    """Each eigenvalue of a 2 by 2 matrix, with its eigenvector."""
    (a, b), (c, d) = matrix
    discriminant = member.normal((a - d) ** 2 + 4 * b * c)
    if not discriminant:
        raise CannotDecide("the matrix of the highest derivatives has a repeated eigenvalue")
    zero, one = (Expression.number(member.ring, k) for k in (0, 1))
    if not b or not c:
        pairs = [(a, [a - d, c] if c else [one, zero]), (d, [b, d - a] if b else [zero, one])]
    else:
        root = _square_root(discriminant)
        values = [member.normal((a + d + sign * root) / 2) for sign in (1, -1)]
        pairs = [(value, [b, value - a]) for value in values]
    return [(value, _with_constant_first(member, vector)) for value, vector in pairs]


def _with_constant_first(member: FamilyMember, vector: list[Expression]) -> list[Expression]:
    """A multiple of the vector. A factor that varies would only add its derivatives to every formula."""
    factor = split_off_constant(vector[0] or vector[1])[1]
    return [member.normal((component / factor).factored()) for component in vector]


def _square_root(function: Expression) -> Expression:
    """Either root will do, so that a square that varies is taken out whatever its sign."""
    ring = function.ring
    constant, varying = split_off_constant(function)
    halves = (exponent // (2 * WHOLE) * WHOLE << BITS * slot for slot, exponent in ring.factors(*varying.terms))
    outside = Expression.monomial(ring, sum(halves))
    inside = (constant * varying / outside**2).factored()
    [number] = inside.terms.values()
    try:
        if number < 0:
            return outside * imaginary_unit(ring) * (-inside) ** Fraction(1, 2)
        return outside * inside ** Fraction(1, 2)
    except InputError:
        raise CannotDecide("the eigenvalues of the leading matrix hold the root of a complex number") from None


def in_basis(member: FamilyMember, rows: Rows, basis: Matrix) -> list[list[Operator]]:
    """The linearisation for phi, where psi = B*phi: the operator B^-1*(F_* B - D_t B), with F_* acting on B too."""
    (a, b), (c, d) = basis
    scale = inverse_determinant(basis)
    inverse = [[d * scale, -b * scale], [-c * scale, a * scale]]

    def entry(i: int, j: int) -> Operator:
        parts = defaultdict(list)
        for k in range(2):
            parts[0].append(-inverse[i][k] * member.flow.time_derivative(basis[k][j]))
        for k, column in product(range(2), repeat=2):
            for power, coefficient in rows[k][column].items():
                for count in range(power + 1):
                    moved = step(basis[column][j], count) * comb(power, count)
                    parts[power - count].append(inverse[i][k] * coefficient * moved)
        totals = {power: member.normal(Expression.sum(member.ring, terms)) for power, terms in parts.items()}
        return {power: total for power, total in totals.items() if total}

    return [[entry(i, j) for j in range(2)] for i in range(2)]
