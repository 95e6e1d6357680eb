"""Formal symmetries of a PDE: series in falling powers of D that satisfy R_t = F' R - R F'.

Every recursion operator is one. Where the leading matrix of F' is diagonal with distinct entries, the defining equation
gives the coefficients one after another, with no ansatz: each on the diagonal by an integration, and each other one by
a division. For KdV, the series that begins with D^2 is Lenard's operator:

>>> from symkb.algebra.trees import to_text
>>> from symkb.reading.equations import read_system
>>> flow = Flow(read_system("u_t = 6*u*u_x + u_3x"))
>>> series = formal_symmetry(flow, [Expression.number(flow.ring, 1)], 2, lowest=-1)
>>> {power: to_text(series[0, 0, power]) for power in (2, 0, -1)}
{2: '1', 0: '4*u', -1: '2*u_x'}
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import permutations, product
from math import factorial, prod

from symkb.algebra.calculus import Flow, step
from symkb.algebra.expression import Expression
from symkb.algebra.integration import integral
from symkb.algebra.memo import Memo
from symkb.algebra.operators import MatrixOperator, Place, Tail, Vector
from symkb.algebra.ring import Ring
from symkb.formula.tree import Jet
from symkb.search.by_order.jet_weights import varying_power


class Series(dict[Place, Expression]):
    """The coefficients that are not zero, each to the left of its power of D. One that is set is not changed again."""

    def __init__(self, coefficients: Mapping[Place, Expression]) -> None:
        super().__init__(coefficients)
        self.derivatives = Memo(self._derivative)

    def _derivative(self, key: tuple[Place, int]) -> Expression:
        place, count = key
        return step(self.derivatives[place, count - 1]) if count else self[place]


def binomial(top: int, count: int) -> int:
    """The coefficient in Leibniz's rule for D^top, where `top` may be negative."""
    return prod(range(top, top - count, -1)) // factorial(count)


def composed_at(ring: Ring, first: Series, second: Series, place: Place) -> Expression:
    """One coefficient of a composition."""
    (row, column, power), terms = place, []
    for (i, inner, a), left in first.items():
        for right in second if i == row else ():
            count = a + right[2] - power
            if right[:2] == (inner, column) and count >= 0 and (number := binomial(a, count)):
                terms.append(left * number * second.derivatives[right, count])
    return Expression.sum(ring, terms)


def residual_at(flow: Flow, linear: Series, series: Series, place: Place) -> Expression:
    """One coefficient of R_t - F' R + R F', where `linear` is F'."""
    commutator = composed_at(flow.ring, series, linear, place) - composed_at(flow.ring, linear, series, place)
    return commutator + flow.time_derivative(series[place]) if place in series else commutator


def tail_series(tail: Tail, lowest: int) -> Series:
    """The terms of a*D^-1*b down to a power of D: a*b*D^-1 - a*b_x*D^-2 + ..."""
    terms, rights = dict[Place, Expression](), list(tail.right)
    for power in range(-1, lowest - 1, -1):
        terms |= {(i, j, power): a * b for (i, a), (j, b) in product(enumerate(tail.left), enumerate(rights))}
        rights = [-step(right) for right in rights]
    return Series({place: c for place, c in terms.items() if c.terms})


def separants(flow: Flow) -> list[Expression] | None:
    """The diagonal of the leading matrix, if that has no other entries and they are distinct multiples of the first.

    Formal symmetries are derived only for such an equation, of order 2 or more.
    """
    tops = [[row.get(Jet(field, flow.reach)) for field in flow.fields] for row in flow.frechet]
    diagonal = [entry for k, row in enumerate(tops) if (entry := row[k]) is not None]
    if flow.reach < 2 or len(diagonal) < len(tops) or any(row.count(None) < len(row) - 1 for row in tops):
        return None
    ratios = [(first / second).reduced() for first, second in permutations(diagonal, 2)]
    return diagonal if all(not ratio.leaves() and ratio != 1 for ratio in ratios) else None


def formal_symmetry(flow: Flow, constants: Vector, order: int, *, lowest: int) -> Series | None:
    """The series down to D^lowest, with no constants of integration, or None if a coefficient is not local.

    Its leading matrix has the `constants` on its diagonal, each times the power of the separant that the order needs.
    """
    diagonal, reach = separants(flow), flow.reach
    assert diagonal is not None
    root = varying_power(diagonal[0], Fraction(1, reach))
    linear = Series(MatrixOperator.frechet(flow.sides).local)
    series = Series({(i, i, order): c * root**order for i, c in enumerate(constants) if c})
    for power in range(order - 1, lowest - 1, -1):
        # The unknown r at (i, j) enters the residual first as (f_j - f_i)*r, where f are the separants.
        for i, j in permutations(range(len(diagonal)), 2):
            rest = residual_at(flow, linear, series, (i, j, power + reach))
            if found := (rest / (diagonal[i] - diagonal[j])).reduced():
                series[i, j, power] = found
        # On the diagonal it enters one power lower, as -reach*f*root^power*D(r/root^power).
        for i, separant in enumerate(diagonal):
            rest = residual_at(flow, linear, series, (i, i, power + reach - 1))
            if (potential := integral(rest / (separant * root**power * reach))) is None:
                return None
            if found := (potential * root**power).reduced():
                series[i, i, power] = found
    return series


def differential_parts(flow: Flow, order: int) -> Sequence[MatrixOperator] | None:
    """Operators that span the differential parts of all formal symmetries up to an order, from the lowest.

    None if they cannot be derived for general values of the parameters.
    """
    if separants(flow) is None:
        return None
    parts, fields = [], range(len(flow.fields))
    for power, field in product(range(order + 1), fields):
        constants = [Expression.number(flow.ring, int(other == field)) for other in fields]
        if (series := formal_symmetry(flow, constants, power, lowest=0)) is None:
            return None
        parts.append(MatrixOperator(flow.ring, dict(series)))
    return parts
