"""The formal symmetry of a lattice that reaches two or more sites, as a ratio A*B^-1 of local operators.

The formal symmetry is a series R = r_p*S^p + r_(p-1)*S^(p-1) + ... that begins like F'. If it is a ratio, then R B is
local. With B = b_0 + S*b_1 + ... + S^d*b_d, the coefficient of each S^m below S^-p in R B is zero, and that is a linear
equation for the functions b_j, with no shift in it. This is Padé's approximation. The Narita-Itoh-Bogoyavlensky lattice
has d = 4:

>>> from symkb.reading.equations import read_system
>>> lattice = read_system("u_t = u(n)*(u(n+2) + u(n+1) - u(n-1) - u(n-2))")
>>> [sorted(power for _, _, power in half.local) for half in lattice_ratio(OrderProblem(lattice))]
[[-2, -1, 0, 1, 2, 3, 4, 5, 6], [0, 1, 2, 3, 4]]
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice

from symkb.algebra.calculus import Flow, shifted
from symkb.algebra.cancelling import lowest_powers
from symkb.algebra.expression import Expression
from symkb.algebra.linear import SparseEchelon
from symkb.algebra.operators import MatrixOperator
from symkb.search.by_order.problem import OrderProblem
from symkb.search.formal.conditions import CannotDecide
from symkb.search.formal.lattice import LongRange
from symkb.search.formal.parameters import FamilyMember, rational_functions
from symkb.search.operators.lattice.sampling import NotSampled, RandomState, turned

MOST_SHIFTS = 4
"""The highest order of B that is tried. Each further one takes two more coefficients of the series."""

MOST_TERMS = 20
"""The length of a coefficient at which the series is given up. The minors of longer ones are slow to cancel."""

Series = Mapping[int, Expression]


def has_long_range(flow: Flow) -> bool:
    """Whether it has one field and no parameter, and reaches equally far to both sides, by two sites or more."""
    sites = {jet.order for jet in flow.frechet[0]}
    is_single = flow.system.kind == "lattice" and len(flow.fields) == 1 and not flow.system.free_parameters
    return is_single and flow.reach > 1 and {-flow.reach, flow.reach} <= sites


def lattice_ratio(problem: OrderProblem) -> tuple[MatrixOperator, MatrixOperator] | None:
    """A and B, for a lattice of long range. Only the first terms of R B are seen to vanish, so a check must follow."""
    member = FamilyMember(problem.system, rational_functions(problem.system), problem.limits)
    flow = member.flow
    with suppress(CannotDecide, NotSampled):
        # A denominator of order d takes d equations, and one more tells whether it serves.
        long_enough = islice(_series(member), 2 * flow.reach + 3, None, 2)
        for order, series in enumerate(islice(long_enough, MOST_SHIFTS), 1):
            if _has_denominator(flow, series, order):
                return _halves(flow, series, order)
    return None


def _series(member: FamilyMember) -> Iterator[Series]:
    """The formal symmetry, with one more coefficient each time, for as long as it exists and stays short."""
    recursion = LongRange(member, {jet.order: slope for jet, slope in member.flow.frechet[0].items()}, 1)
    for condition in recursion.conditions():
        series = recursion.series()
        if condition.residuals or len(series[min(series)].terms) > MOST_TERMS:
            return
        yield series


def _has_denominator(flow: Flow, series: Series, order: int) -> bool:
    state, powers = RandomState(flow, -min(series)), range(-flow.reach - 1 - order, -flow.reach)
    columns = [{m: turned(state.values(series[m - j]), -m)[:1] for m in powers} for j in range(order + 1)]
    return bool(state.in_relations(columns))


def _halves(flow: Flow, series: Series, order: int) -> tuple[MatrixOperator, MatrixOperator] | None:
    ring, reach, echelon = flow.ring, flow.reach, SparseEchelon(Expression.cancelled)
    for m in range(-reach - 1, -reach - 1 - order, -1):
        echelon.add({j: shifted(series[m - j], -m) for j in range(order + 1) if series[m - j]})
    if order in echelon.pivots:
        return None
    found = {order: Expression.number(ring, 1)}
    for j, row in sorted(echelon.pivots.items(), reverse=True):
        found[j] = -Expression.sum(ring, (entry * found[k] for k, entry in row.items() if k in found)).cancelled()
    # Both halves may be multiplied on the right by one function. This one clears the denominators of B.
    scale = Expression.monomial(ring, -lowest_powers(ring, (monomial for b in found.values() for monomial in b.terms)))
    below = MatrixOperator.of(ring, (((0, 0, j), shifted((b * scale).reduced(), j)) for j, b in found.items()))
    product = MatrixOperator.of(ring, (((0, 0, k), r) for k, r in series.items() if k >= -reach - order)) @ below
    return MatrixOperator.of(ring, (term for term in product.local.items() if term[0][2] >= -reach)), below
