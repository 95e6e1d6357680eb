"""The search for recursion operators by order, for any equation.

An operator is a local part plus tails, each a symmetry times D^-1 or (S - 1)^-1 times a gradient. It must satisfy
R_t = F' R - R F'. KdV has Lenard's operator:

>>> from symkb.reading.equations import read_system
>>> kdv = OrderProblem(read_system("u_t = 6*u*u_x + u_3x"))
>>> [space] = operators_of_order(Flow(kdv.system), kdv, 2).spaces
>>> [to_matrix(operator)[0][0] for operator in space.basis]
['D^2 + 4*u + 2*u_x*D^-1']

The local part of a PDE's operator comes from `formal_symmetry` where that applies, and otherwise from the solver behind
`invariance`. At order 6 the first takes a tenth of the time.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from symkb.algebra.calculus import Flow
from symkb.algebra.expression import Expression
from symkb.algebra.operators import (
    MatrixOperator,
    Tail,
    as_vectors,
    columns_of,
    leading_number,
    to_matrix,
)
from symkb.algebra.system import EVOLUTION
from symkb.formula.tree import nodes
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.relations import LinearRelations
from symkb.search.by_order.solving import assumed_nonzero, matrix_of
from symkb.search.by_order.symmetries import find_symmetries
from symkb.search.operators.formal_symmetry import Series, differential_parts, residual_at, tail_series
from symkb.search.operators.invariance import DefiningEquation, Rate, SolutionSpace, invariant_operators, on_branch
from symkb.search.operators.lattice.recursion import lattice_recursion
from symkb.search.operators.local_terms import RECURSION
from symkb.search.operators.tails import (
    at_least_to_order,
    cosymmetries,
    depth,
    given_blocks,
    most_recursion_factors,
    recursion_tails,
    symmetries,
    without_denominator,
)


@dataclass(frozen=True)
class OperatorsOfOrder:
    """The operators on each branch, and their class as a phrase."""

    spaces: list[SolutionSpace]
    phrase: str


def default_order(flow: Flow) -> int:
    """The order at which to give up. It is 4 for Krichever-Novikov, 6 for Sawada-Kotera, and 2 for any lattice."""
    return flow.reach + 1 if flow.system.kind == "pde" else 2


def step_order(operator: MatrixOperator) -> int:
    """The highest power of D, or the farthest shift."""
    return max((abs(power) for _, _, power in operator.local), default=0)


def operators_of_order(flow: Flow, problem: OrderProblem, order: int) -> OperatorsOfOrder:
    """The recursion operators of u_t = F up to an order, without the constant matrices."""
    search = _pde_solutions if flow.system.kind == "pde" else lattice_recursion
    found, phrase = search(flow, problem, order)
    spaces = [
        SolutionSpace(
            space.branch,
            sorted((_scaled(solution) for solution in space.basis if not _is_constant_matrix(solution)), key=_size),
        )
        for space in found
    ]
    return OperatorsOfOrder(spaces, phrase)


def _pde_solutions(flow: Flow, problem: OrderProblem, order: int) -> tuple[Iterable[SolutionSpace], str]:
    left_order = order + 1
    # The gradients of an equation that is written for a potential have two more derivatives.
    most = order + 1 + 2 * max(1, depth(flow))
    # The flow itself may be a left factor. For u_t = u_3x^(-1/2) its partner comes from the density sqrt(u_3x).
    density_order = max(order // 2 + 1, (most - flow.reach) // 2)
    if len(flow.fields) > 1 and order < (problem.order or default_order(flow)):
        # A system's densities are costly. At an even order its highest are seldom needed, and the next order has them.
        density_order = max((order + 1) // 2, (most - flow.reach) // 2)
    kept = most_recursion_factors(flow)
    listed = symmetries(flow, at_least_to_order(problem, left_order))
    lefts = [factor for factor in listed if factor.order <= left_order][:kept]
    rights = cosymmetries(flow, replace(problem, order=density_order))[:kept]
    tails = recursion_tails(lefts, rights, most)
    tails_phrase = (
        f"nonlocal terms that put D^-1 between one of the {len(lefts)} lowest symmetries up to order {left_order} "
        f"and the gradient of one of the {len(rights)} lowest densities up to order {density_order}"
    )
    # With t in the equation the constants of integration may depend on t, and conjugate fields need real combinations.
    is_plain = not (problem.has_coordinates or flow.system.has_conjugate_fields)
    if is_plain and (parts := differential_parts(flow, order)):
        spaces = _with_tails(flow, problem, [*map(without_denominator, parts)], tails)
        values = " for general parameters" if flow.system.free_parameters else ""
        return spaces, f"the differential part of any formal symmetry{values}, and {tails_phrase}"
    hints = [component for factor in (*lefts, *rights) for component in factor.vector]
    hints += (block**-1 for block in given_blocks(flow, problem) if block)
    definition = DefiningEquation(lambda operator, rate: [_residual(flow, operator, rate)])
    found = invariant_operators(flow, problem, definition, RECURSION, order, tails, hints)
    return found.spaces, f"local coefficients {found.phrase}, and {tails_phrase}"


def _with_tails(
    flow: Flow, problem: OrderProblem, parts: Sequence[MatrixOperator], tails: Sequence[Tail]
) -> Iterator[SolutionSpace]:
    """The combinations of the differential parts of formal symmetries and of tails that are recursion operators.

    The residual of each has no power of D above reach - 1. Its coefficients are built from there down, and only for the
    unknowns that the earlier ones have left.
    """
    ring, linear, fields = flow.ring, Series(MatrixOperator.frechet(flow.sides).local), range(len(flow.fields))
    # The highest terms come first, so that the echelon form keeps them out of the lower solutions.
    unknowns = [*parts, *(MatrixOperator(ring, {}, (tail,)) for tail in tails)][::-1]
    series = [*(Series(part.local) for part in parts), *(tail_series(tail, -flow.reach) for tail in tails)][::-1]
    columns: dict[int, list[Expression]] = {k: [] for k in range(len(unknowns))}

    def solutions() -> list[LinearRelations]:
        return [*matrix_of(flow, [*columns.values()], assumed_nonzero(problem, flow)).relations([0, len(columns)])]

    for power in range(flow.reach - 1, -1, -1):
        for k, column in columns.items():
            column += [residual_at(flow, linear, series[k], (i, j, power)) for i, j in product(fields, fields)]
        used = {k for branch in solutions() for relation in branch.basis for k in relation}
        columns = {k: column for position, (k, column) in enumerate(columns.items()) if position in used}
    left = [unknowns[k] for k in columns]
    if flow.system.free_parameters:
        # Off its branch, a factor is no symmetry or cosymmetry, and then the residual has tails too.
        residuals = (_residual(flow, MatrixOperator(ring, {}, each.tails), flow.time_derivative) for each in left)
        rests = as_vectors(ring, columns_of(ring, [MatrixOperator(ring, {}, each.tails) for each in residuals]))
        for column, rest in zip(columns.values(), rests, strict=True):
            column += rest
    for branch in solutions():
        sums = (MatrixOperator.combination(ring, left, relation) for relation in branch.basis)
        yield SolutionSpace(branch, [on_branch(solution, branch) for solution in sums])


def _residual(flow: Flow, operator: MatrixOperator, rate: Rate) -> MatrixOperator:
    linear = MatrixOperator.frechet(flow.sides)
    return operator.derived(rate) - linear @ operator + operator @ linear


def _scaled(operator: MatrixOperator) -> MatrixOperator:
    """The multiple of an operator that has no parameter in a denominator, and begins with the number 1."""
    whole = without_denominator(operator)
    return whole * (1 / leading_number(whole))


def _size(operator: MatrixOperator) -> tuple[int, int]:
    return step_order(operator), sum(len(text) for row in to_matrix(operator) for text in row)


def _is_constant_matrix(operator: MatrixOperator) -> bool:
    return not operator.tails and all(not power and not c.jets() for (_, _, power), c in operator.local.items())


def evolution_problem(problem: OrderProblem) -> OrderProblem | None:
    """For L u_t = F, the flow of its lowest higher symmetry, whose operators are the ones to try.

    The symmetry must hold for all values of the parameters.
    """
    outcome = find_symmetries(replace(problem, order=None))
    higher = (found for found in outcome.found if found.order > 1 and found.conditions.zero == outcome.admissible.zero)
    if (found := next(higher, None)) is None:
        return None
    system = problem.system
    # Liouville's equation has several of order 3, and only the shortest has a constant separant.
    shortest = min(found.basis, key=lambda member: sum(1 for tree in member for _ in nodes(tree)))
    flow = replace(system, operators=(EVOLUTION,) * len(system.fields), right_sides=shortest)
    return replace(problem, system=flow)
