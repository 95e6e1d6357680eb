"""The independent proofs about a recursion operator R or a ratio A*B^-1, and the proved operators of one order."""

from collections.abc import Sequence

from symkb.algebra.calculus import Flow
from symkb.algebra.operators import to_matrix
from symkb.algebra.system import System
from symkb.checks.calculus.equation import Equation, Matrix
from symkb.checks.literature import branch_applies
from symkb.checks.operators import hamiltonian, hereditary, ratio, recursion
from symkb.checks.operators.recursion import check_operator, compare_operators
from symkb.checks.outcome import Outcome
from symkb.results.branch import Branch, branch_of
from symkb.results.formulas import Notation
from symkb.results.recursion import RecursionOperator
from symkb.search.by_order.problem import OrderProblem
from symkb.search.operators.recursion import operators_of_order, step_order
from symkb.tasks.confirmation import equation_on, real_part, worth_showing


def defining_equation(equation: Equation, matrix: Matrix, denominator: Matrix | None = None) -> Outcome:
    """Whether an operator, or its ratio to `denominator`, satisfies R_t = F' R - R F'."""
    if denominator is None:
        return recursion.check_operator(equation, matrix)
    return ratio.check_ratio(equation, matrix, denominator)


def properties(equation: Equation, matrix: Matrix, denominator: Matrix | None = None) -> dict[str, bool | None]:
    """Whether an operator is hereditary, or None if that is undecided.

    The ratio of compatible Hamiltonian operators is hereditary. No other ratio is decided.
    """
    if denominator is None:
        status = hereditary.check_hereditary(equation, matrix).status
        return {"hereditary": None if status == "not run" else status == "passed"}
    is_pair = all(hamiltonian.check_hamiltonian(equation, half).passed for half in (matrix, denominator))
    return {"hereditary": (is_pair and hamiltonian.check_compatible(equation, matrix, denominator).passed) or None}


def lies_in(system: System, branch: Branch, wider: Branch) -> bool:
    """Whether the branch's conditions imply those of the other."""
    if set(wider.conditions) <= set(branch.conditions):
        return True
    return branch_applies(equation_on(system, branch), wider.conditions)


def operators_by_order(
    system: System, problem: OrderProblem, order: int, earlier: Sequence[RecursionOperator]
) -> tuple[list[RecursionOperator], str]:
    """The proved operators up to an order, on the branches that have no `earlier` one, and their class in words.

    The search is for the flow of `problem`. For L u_t = F that is a symmetry of `system`, on which the proof is.
    """
    outcome = operators_of_order(Flow(problem.system, problem.limits), problem, order)
    operators: list[RecursionOperator] = []
    for space in outcome.spaces:
        branch = real_part(system, branch_of(space.branch.conditions, system))
        if branch is None or any(other.order and lies_in(system, branch, other.branch) for other in earlier):
            continue
        equation = equation_on(system, branch)
        known = [other.matrix for other in (*earlier, *operators) if lies_in(system, branch, other.branch)]
        for found in space.basis:
            proof = check_operator(equation, matrix := to_matrix(found))
            if not proof.passed and not system.is_evolution:
                continue  # An operator of a symmetry need not be one of the equation.
            is_shown = worth_showing(proof, f"An operator of order {order}")
            if is_shown and not (known and compare_operators(equation, known, matrix).passed):
                known.append(matrix)
                operators.append(RecursionOperator(None, branch, matrix, Notation.of(system), order=step_order(found)))
    return operators, outcome.phrase
