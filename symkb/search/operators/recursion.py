"""The search for recursion operators by order, for any equation.

An operator is a local part plus tails, each a symmetry times D^-1 or (S - 1)^-1 times a gradient. It must satisfy
R_t = F' R - R F'. KdV has Lenard's operator:

>>> from symkb.reading.equations import read_system
>>> kdv = OrderProblem(read_system("u_t = 6*u*u_x + u_3x"))
>>> [space] = operators_of_order(Flow(kdv.system), kdv, 2).spaces
>>> [to_matrix(operator)[0][0] for operator in space.basis]
['D^2 + 4*u + 2*u_x*D^-1']
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product

from symkb.algebra.calculus import Flow
from symkb.algebra.expression import Expression
from symkb.algebra.operators import (
    MatrixOperator,
    Tail,
    leading_number,
    to_matrix,
)
from symkb.algebra.system import EVOLUTION
from symkb.algebra.trees import from_tree
from symkb.formula.tree import nodes
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.symmetries import find_symmetries
from symkb.search.operators.invariance import DefiningEquation, Rate, SolutionSpace, invariant_operators
from symkb.search.operators.lattice.recursion import lattice_recursion
from symkb.search.operators.local_terms import RECURSION
from symkb.search.operators.tails import cosymmetries, depth, symmetries, without_denominator

# A linear equation, or one of hydrodynamic type, has far more factors, and only the lowest are tried.
_MOST_FACTORS = 12
# In a family the factors of all branches are listed together.
_MOST_IN_A_FAMILY = 36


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
    kept = _MOST_IN_A_FAMILY if flow.system.free_parameters else _MOST_FACTORS
    lefts = symmetries(flow, replace(problem, order=left_order))[:kept]
    rights = cosymmetries(flow, replace(problem, order=density_order))[:kept]
    pairs = sorted(product(lefts, rights), key=lambda pair: pair[0].order + pair[1].order)
    tails = [Tail(left.vector, right.vector) for left, right in pairs if left.order + right.order <= most]
    linear = MatrixOperator.frechet(flow.sides)

    def residual(operator: MatrixOperator, rate: Rate = flow.time_derivative) -> MatrixOperator:
        return operator.derived(rate) - linear @ operator + operator @ linear

    hints = [component for factor in (*lefts, *rights) for component in factor.vector]
    hints += _given_blocks(flow, problem)
    definition = DefiningEquation(lambda operator, rate: [residual(operator, rate)])
    found = invariant_operators(flow, problem, definition, RECURSION, order, tails, hints)
    return found.spaces, (
        f"local coefficients {found.phrase}, and nonlocal terms that put D^-1 between one of the "
        f"{len(lefts)} lowest symmetries up to order {left_order} and the gradient of one of the {len(rights)} lowest "
        f"densities up to order {density_order}"
    )


def _scaled(operator: MatrixOperator) -> MatrixOperator:
    """The multiple of an operator that has no parameter in a denominator, and begins with the number 1."""
    whole = without_denominator(operator)
    return whole * (1 / leading_number(whole))


def _size(operator: MatrixOperator) -> tuple[int, int]:
    return step_order(operator), sum(len(text) for row in to_matrix(operator) for text in row)


def _given_blocks(flow: Flow, problem: OrderProblem) -> Iterator[Expression]:
    """Each building block of the user's, which may stand in a denominator."""
    return (block**-1 for tree in problem.blocks if (block := from_tree(flow.ring, tree)))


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
