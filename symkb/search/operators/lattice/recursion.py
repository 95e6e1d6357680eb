"""The recursion operators of a lattice, which satisfy R_t = F' R - R F'.

>>> from symkb.algebra.operators import to_matrix
>>> from symkb.reading.equations import read_system
>>> toda = OrderProblem(read_system("u_t = v(n); v_t = exp(u(n-1) - u(n)) - exp(u(n) - u(n+1))"))
>>> [space], _ = lattice_recursion(Flow(toda.system), toda, 1)
>>> to_matrix(space.basis[-1])[0]
('-1/2*v(n)', '1/2 + (S-1)^-1')
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product

from symkb.algebra.calculus import Flow, euler
from symkb.algebra.expression import Expression
from symkb.algebra.integration import integral
from symkb.algebra.normal_form import blocks_in
from symkb.algebra.operators import MatrixOperator, Tail, independent, simplified
from symkb.search.by_order.darboux import darboux_polynomials
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.solving import assumed_nonzero, combined, matrix_of
from symkb.search.operators.invariance import SolutionSpace
from symkb.search.operators.lattice.invariance import Invariance, lattice_operators, residual_of, solutions
from symkb.search.operators.lattice.local_terms import TermSource
from symkb.search.operators.lattice.sampling import (
    NotSampled,
    RandomState,
    SampledResiduals,
    Values,
    has_wide_block,
    turned,
)
from symkb.search.operators.tails import (
    TailFactor,
    cosymmetries,
    given_blocks,
    most_recursion_factors,
    recursion_tails,
    symmetries,
)


def lattice_recursion(flow: Flow, problem: OrderProblem, order: int) -> tuple[Iterable[SolutionSpace], str]:
    """The solutions up to an order on each branch, and their class as a phrase."""
    left_order = density_order = max(order, flow.reach)
    # With several fields, the densities of the next order cost more than all the rest.
    if len(flow.fields) == 1 or problem.order is not None:
        density_order = order + 1
    kept = most_recursion_factors(flow)
    lefts = symmetries(flow, replace(problem, order=left_order))[:kept]
    rights = cosymmetries(flow, replace(problem, order=density_order))[:kept]
    tails = recursion_tails(lefts, rights, 3 * order)
    equation = Invariance.recursion(flow)
    if _has_nearest_neighbours(flow):
        found = list(_candidates(equation, problem, lefts, tails))
        unknowns = [found[k] for k in independent(flow.ring, found)] if found else []
        spaces, coefficients = solutions(equation, problem, unknowns[::-1]), _NEAREST_NEIGHBOUR_PHRASE
    else:
        lowest = [left.vector for left in lefts if left.order <= flow.reach]
        source = TermSource(flow, lowest, [right.vector for right in rights], given_blocks(flow, problem))
        terms = source.step
        for _ in range(order - 1):
            terms = terms | source.stepped(terms, order)
        terms = terms | source.terms_of(MatrixOperator.frechet(left.vector) for left in lefts) | source.products(tails)
        terms = {(place, monomial) for place, monomial in terms if abs(place[2]) <= order}
        spaces, coefficients = lattice_operators(equation, problem, terms, tails), _PHRASE
    return spaces, (
        f"local coefficients that are {coefficients}, and nonlocal terms that put (S-1)^-1 or (S+1)^-1 between one of "
        f"the {len(lefts)} lowest symmetries up to order {left_order} and the gradient of one of the {len(rights)} "
        f"lowest densities up to order {density_order}"
    )


def has_overlapping_logarithms(flow: Flow) -> bool:
    """Whether several sums may be the arguments of logarithmic densities, and one of them spans several sites.

    One such sum alone may only show that a field was relabelled, as in 1 + u(n)*v(n-1).
    """
    monomials = [monomial for factor in darboux_polynomials(flow) for monomial in factor.terms]
    return len(blocks_in(flow.ring, monomials)) > 1 and has_wide_block(flow.ring, monomials)


_PHRASE = (
    "terms of the Fréchet derivatives of symmetries and of logarithmic time derivatives, products of as many of "
    "these as the order, or terms of a nonlocal term's two factors multiplied"
)


# Recursion operators for one field and nearest neighbours, where the local part need not be guessed.
#
# A recursion operator is a formal symmetry. So its terms with positive powers of S are those of the Fréchet derivative
# of some symmetry, and likewise those with negative powers. That leaves the coefficient r of S^0. In the defining
# equation, the coefficient of S holds r only as f*(S - 1)(r), with f = dF/du(n+1). So the rest of it, divided by f,
# must be a total difference, which is a linear condition. Summing that difference gives r.

_NEAREST_NEIGHBOUR_PHRASE = (
    "those of the Fréchet derivatives of symmetries, and at S^0 what the defining equation then demands"
)


def _has_nearest_neighbours(flow: Flow) -> bool:
    sites = {jet.order for row in flow.frechet for jet in row}
    return len(flow.fields) == 1 and sites - {0} == {-1, 1}


def _candidates(
    equation: Invariance, problem: OrderProblem, symmetries: Sequence[TailFactor], tails: Sequence[Tail]
) -> Iterator[MatrixOperator]:
    """The operators for which the coefficient of S in the defining equation is zero."""
    flow, ring = equation.flow, equation.flow.ring
    zero = Expression.number(ring, 0)
    halves = [
        MatrixOperator.of(
            ring, (term for term in MatrixOperator.frechet(symmetry.vector).local.items() if term[0][2] * side > 0)
        )
        for symmetry in reversed(symmetries)
        for side in (1, -1)
        if symmetry.order
    ]
    unknowns = [*halves, *(MatrixOperator(ring, {}, (tail,)) for tail in reversed(tails))]
    with suppress(NotSampled):
        unknowns = _possible(equation, unknowns)
    slope = MatrixOperator.frechet(flow.sides).local[0, 0, 1]
    differences = [
        [(residual_of(equation, unknown).local.get((0, 0, 1), zero) / slope).reduced()] for unknown in unknowns
    ]
    obstructions = [[euler(difference, flow.fields[0]).reduced()] for [difference] in differences]
    if not unknowns:
        return
    for branch in matrix_of(flow, obstructions, assumed_nonzero(problem, flow)).relations([0, len(unknowns)]):
        for relation in branch.basis:
            if (middle := integral(combined(differences, relation, branch)[0])) is not None:
                yield simplified(
                    MatrixOperator.combination(ring, unknowns, relation)
                    + MatrixOperator.of(ring, [((0, 0, 0), middle)])
                )


def _possible(equation: Invariance, unknowns: Sequence[MatrixOperator]) -> list[MatrixOperator]:
    """The unknowns that a solution may need, whatever values r and D_t r have at the sites."""
    sample = RandomState(equation.flow, len(unknowns))
    sampled = SampledResiduals(sample, equation.left, equation.right, unknowns, is_skew=False)
    columns: list[dict[Hashable, Values]] = [{} for _ in unknowns]
    for (k, column), distance in product(enumerate(columns), range(1, sampled.farthest + 1)):
        column |= sampled.coefficients(k, distance)
    ahead, behind = (sample.values(equation.left.local[0, 0, k]) for k in (1, -1))
    # The residual of r has f*(r - S r) at S, and likewise at S^-1. Since r = 1 has none, the first site is left out.
    for site in range(1, sample.period):
        r = turned([1, *[0] * (sample.period - 1)], -site)
        ends = (((0, 0, k), zip(slope, r, turned(r, k), strict=True)) for k, slope in ((1, ahead), (-1, behind)))
        columns.append({place: [f * (here - there) for f, here, there in rows] for place, rows in ends})
    return [unknowns[k] for k in sample.in_relations(columns) if k < len(unknowns)]
