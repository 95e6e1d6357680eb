"""The recursion operators of a lattice."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product

from symkb.algebra.calculus import Flow, euler
from symkb.algebra.expression import Expression
from symkb.algebra.integration import integral
from symkb.algebra.operators import (
    MatrixOperator,
    Tail,
    as_vectors,
    columns_of,
    independent,
    monomials_of,
    simplified,
)
from symkb.algebra.trees import from_tree
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.solving import assumed_nonzero, combined, matrix_of
from symkb.search.operators.invariance import DefiningEquation, Rate, SolutionSpace, on_branch
from symkb.search.operators.lattice.invariance import lattice_operators
from symkb.search.operators.lattice.local_terms import LocalTerms, local_terms
from symkb.search.operators.local_terms import RECURSION
from symkb.search.operators.tails import TailFactor, cosymmetries, symmetries

# A linear equation, or one of hydrodynamic type, has far more factors, and only the lowest are tried.
_MOST_FACTORS = 12
# In a family the factors of all branches are listed together.
_MOST_IN_A_FAMILY = 36


def lattice_recursion(flow: Flow, problem: OrderProblem, order: int) -> tuple[Iterable[SolutionSpace], str]:
    """The solutions of R_t = F' R - R F' up to an order, and their class as a phrase."""
    left_order, density_order = max(order, flow.reach), order + 1
    kept = _MOST_IN_A_FAMILY if flow.system.free_parameters else _MOST_FACTORS
    lefts = symmetries(flow, replace(problem, order=left_order))[:kept]
    rights = cosymmetries(flow, replace(problem, order=density_order))[:kept]
    pairs = sorted(product(lefts, rights), key=lambda pair: pair[0].order + pair[1].order)
    tails = [Tail(left.vector, right.vector) for left, right in pairs if left.order + right.order <= 3 * order]
    linear = MatrixOperator.frechet(flow.sides)

    def residual(operator: MatrixOperator, rate: Rate = flow.time_derivative) -> MatrixOperator:
        return operator.derived(rate) - linear @ operator + operator @ linear

    if has_nearest_neighbours(flow):
        found, coefficients = (
            _nearest_neighbour_solutions(flow, problem, residual, lefts, tails),
            _NEAREST_NEIGHBOUR_PHRASE,
        )
    else:
        hints = [component for factor in (*lefts, *rights) for component in factor.vector]
        local = local_terms(flow, RECURSION, order, [*hints, *_given_blocks(flow, problem)], problem.limits)
        local = _with_moved_terms(local, tails, order)
        definition = DefiningEquation(lambda operator, rate: [residual(operator, rate)])
        found, coefficients = lattice_operators(flow, problem, definition, local, tails), local.phrase
    return found, (
        f"local coefficients that are {coefficients}, and nonlocal terms that put (S-1)^-1 or (S+1)^-1 between one of "
        f"the {len(lefts)} lowest symmetries up to order {left_order} and the gradient of one of the {len(rights)} "
        f"lowest densities up to order {density_order}"
    )


def _with_moved_terms(local: LocalTerms, tails: Sequence[Tail], order: int) -> LocalTerms:
    """The local terms of a lattice, and those of a*b for each tail a*(S - 1)^-1*b.

    An operator may hold a*(S + 1)*(S - 1)^-1*b, which is twice that tail plus the local term a*b.
    """
    monomials, levels = {place: list(tried) for place, tried in local.monomials.items()}, dict(local.levels)
    for tail in tails:
        for (i, left), (j, right) in product(enumerate(tail.left), enumerate(tail.right)):
            for monomial in monomials_of(left * right):
                if ((i, j, 0), monomial) not in levels:
                    levels[(i, j, 0), monomial] = order
                    monomials.setdefault((i, j, 0), []).append(monomial)
    return LocalTerms(monomials, levels, f"{local.phrase}, or terms of a nonlocal term's two factors multiplied")


def _given_blocks(flow: Flow, problem: OrderProblem) -> Iterator[Expression]:
    """Each building block of the user's, which may stand in a denominator."""
    return (block**-1 for tree in problem.blocks if (block := from_tree(flow.ring, tree)))


# Recursion operators for one field and nearest neighbours, where the local part need not be guessed.
#
# A recursion operator is a formal symmetry. So its terms with positive powers of S are those of the Fréchet derivative
# of some symmetry, and likewise those with negative powers. That leaves the coefficient r of S^0. In the defining
# equation, the coefficient of S holds r only as f*(S - 1)(r), with f = dF/du(n+1). So the rest of it, divided by f,
# must be a total difference, which is a linear condition. Summing that difference gives r.

_NEAREST_NEIGHBOUR_PHRASE = (
    "those of the Fréchet derivatives of symmetries, and at S^0 what the defining equation then demands"
)

Residual = Callable[[MatrixOperator], MatrixOperator]


def has_nearest_neighbours(flow: Flow) -> bool:
    sites = {jet.order for row in flow.frechet for jet in row}
    is_scalar_lattice = flow.system.kind == "lattice" and len(flow.fields) == 1
    return is_scalar_lattice and sites - {0} == {-1, 1}


def _nearest_neighbour_solutions(
    flow: Flow, problem: OrderProblem, residual: Residual, symmetries: Sequence[TailFactor], tails: Sequence[Tail]
) -> Iterator[SolutionSpace]:
    """The operators on each branch. The `symmetries` bound their order."""
    ring, found = flow.ring, list(_candidates(flow, problem, residual, symmetries, tails))
    unknowns = [found[k] for k in independent(ring, found)] if found else []
    if unknowns:
        columns = as_vectors(ring, columns_of(ring, [simplified(residual(unknown)) for unknown in unknowns]))
        for branch in matrix_of(flow, columns, assumed_nonzero(problem, flow)).relations([0, len(unknowns)]):
            yield SolutionSpace(
                branch,
                [on_branch(MatrixOperator.combination(ring, unknowns, relation), branch) for relation in branch.basis],
            )


def _candidates(
    flow: Flow, problem: OrderProblem, residual: Residual, symmetries: Sequence[TailFactor], tails: Sequence[Tail]
) -> Iterator[MatrixOperator]:
    """The operators for which the coefficient of S in the defining equation is zero."""
    ring, zero = flow.ring, Expression.number(flow.ring, 0)
    halves = [
        MatrixOperator.of(
            ring, (term for term in MatrixOperator.frechet(symmetry.vector).local.items() if term[0][2] * side > 0)
        )
        for symmetry in reversed(symmetries)
        for side in (1, -1)
        if symmetry.order
    ]
    unknowns = [*halves, *(MatrixOperator(ring, {}, (tail,)) for tail in reversed(tails))]
    slope = MatrixOperator.frechet(flow.sides).local[0, 0, 1]
    differences = [[(residual(unknown).local.get((0, 0, 1), zero) / slope).reduced()] for unknown in unknowns]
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
