"""The task `hamiltonian`: search for Hamiltonian and symplectic operators, and prove each before it is shown."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from symkb.algebra.calculus import Flow
from symkb.algebra.operators import Matrix
from symkb.algebra.system import System
from symkb.checks.operators.hamiltonian import check_compatible, check_hamiltonian, check_symplectic
from symkb.keywords import with_checked_keywords
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import Conventions, Subscripts
from symkb.reading.text.time_variable import Time
from symkb.results.branch import Branch, branch_of
from symkb.results.formulas import Formula, Notation
from symkb.results.hamiltonian import HamiltonianAnswer, SkewOperator
from symkb.results.setting import exponent_notes, unweighted_setting
from symkb.running.deadline import reading_within
from symkb.running.isolation import last_in_time
from symkb.search.by_order.problem import OrderProblem
from symkb.search.operators.hamiltonian import MOST_SHOWN, FoundStructure, Ingredients, StructureSearch
from symkb.search.operators.invariance import admissible
from symkb.search.repeats import sharing_searches
from symkb.tasks.confirmation import equation_on, real_part, require
from symkb.tasks.problem import Assignments, Equations, Options, read_any_equations, refuse_step_as_name
from symkb.tasks.solve.by_order import pose_by_order

_CONSTANT = "The flow needs a constant of integration that is not zero."
_LEFT_OUT = {
    "nonlocal": "Nonlocal operators past the second of a kind were left out; --order lists them too.",
    "many": f"There are more invariant operators: a branch shows only its simplest {MOST_SHOWN} of a kind.",
}


def first_state(problem: OrderProblem) -> HamiltonianAnswer:
    """The answer before any work, in which everything is undecided."""
    system = problem.system
    refuse_step_as_name(system)
    everywhere = admissible(Flow(system, problem.limits), problem)
    setting = unweighted_setting(system, everywhere.nonzero, allow_zero=problem.allow_zero)
    return HamiltonianAnswer(setting._noting(*exponent_notes(system)), undecided=(branch_of(everywhere, system),))


def each_state(problem: OrderProblem) -> Iterator[HamiltonianAnswer]:
    """The answer after each operator. Only the last is finished."""
    with sharing_searches():
        yield from _stages(problem)


def _stages(problem: OrderProblem) -> Iterator[HamiltonianAnswer]:
    answer, ingredients = first_state(problem), Ingredients(problem)
    for key in ("hamiltonian", "symplectic"):
        search = StructureSearch(ingredients, symplectic=key == "symplectic")
        answer = replace(answer, searched={**answer.searched, key: search.phrase})
        for found in search:
            if key == "symplectic":
                if operator := _proved(problem.system, found, len(answer.symplectic) + 1, symplectic=True):
                    answer = replace(answer, symplectic=(*answer.symplectic, operator))
            elif operator := _proved(problem.system, found, len(answer.operators) + 1, symplectic=False):
                answer = _with_pairs(problem.system, replace(answer, operators=(*answer.operators, operator)))
            yield answer
        remarks = (_LEFT_OUT[cause] for cause in sorted(search.left_out))
        answer = replace(answer, remarks=tuple(dict.fromkeys([*answer.remarks, *remarks])))
    yield replace(answer, undecided=())


class UnprovedOperator(NamedTuple):
    branch: Branch
    matrix: Matrix


def each_operator(ingredients: Ingredients, *, symplectic: bool) -> Iterator[UnprovedOperator]:
    """The operators of one kind that `each_state` gives, for a caller that has proved its own and may stop.

    The checks are asked only where the search leaves it to them to reject an operator.
    """
    system = ingredients.problem.system
    for found in StructureSearch(ingredients, symplectic=symplectic).found(with_densities=False):
        if found.is_sifted or _proved(system, found, 1, symplectic=symplectic):
            yield UnprovedOperator(branch_of(found.conditions, system), found.matrix)


def _proved(system: System, found: FoundStructure, number: int, *, symplectic: bool) -> SkewOperator | None:
    """A found operator with what the checks prove of it.

    None if the branch has no real point, or the search left it to the checks to reject the operator.
    """
    branch = branch_of(found.conditions, system)
    if real_part(system, branch) is None:
        return None
    check, equation = check_symplectic if symplectic else check_hamiltonian, equation_on(system, branch)
    outcome = check(equation, found.matrix, found.density)
    if outcome.status == "failed" and found.density and system.free_parameters:
        # The density may divide by parameters that the operator does not. It is then claimed where it has a meaning.
        alone = check(equation, found.matrix)
        outcome = check(replace(equation, nonzero=None), found.matrix, found.density) if alone.passed else alone
    if outcome.status == "failed":
        if not found.is_sifted:
            return None
        require(outcome, "An operator")
    names = ("skew_adjoint", "invariant", "closed" if symplectic else "jacobi")
    properties = outcome.data.get("properties") or dict.fromkeys(names)
    notation = Notation.of(system)
    density = None if found.density is None else Formula(found.density, notation)
    note = outcome.detail
    if outcome.passed:
        note = _CONSTANT if _CONSTANT in outcome.detail else ""
    name = f"{'J' if symplectic else 'H'}{number}"
    return SkewOperator(name, branch, found.matrix, density, properties, note, notation)


def _with_pairs(system: System, answer: HamiltonianAnswer) -> HamiltonianAnswer:
    """The answer with the pairs that its last operator makes, each at the values where both hold."""
    *others, last = answer.operators
    for k, other in enumerate(others):
        both = replace(
            last.branch,
            conditions=tuple(dict.fromkeys(other.branch.conditions + last.branch.conditions)),
            nonzero=tuple(dict.fromkeys(other.branch.nonzero + last.branch.nonzero)),
        )
        equation, position = equation_on(system, both), len(others)
        # An operator is compatible with itself, unless the two branches do not meet.
        if other.branch != last.branch and check_compatible(equation, other.matrix, other.matrix).status == "failed":
            continue
        status = check_compatible(equation, other.matrix, last.matrix).status
        if status == "passed":
            answer = replace(answer, compatible=tuple(sorted([*answer.compatible, (k, position)])))
        elif status == "failed":
            answer = replace(answer, incompatible=tuple(sorted([*answer.incompatible, (k, position)])))
        else:
            remark = f"UNDECIDED: whether {other.name} and {last.name} are compatible."
            answer = replace(answer, remarks=(*answer.remarks, remark))
    return answer


@with_checked_keywords
def hamiltonian(
    equations: Equations,
    *,
    order: int | None = None,
    timeout: float | None = None,
    values: Assignments = (),
    subscripts: Subscripts | None = None,
    time: Time = "t",
    blocks: Any = (),
    allow_zero: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> HamiltonianAnswer:
    """Find the local and weakly nonlocal Hamiltonian and symplectic operators up to an order, on each branch.

    Args:
        equations: Text in any notation that symkb reads, SymPy equations, or an entry or its id.
        order: The highest power of D, or the farthest shift. The default is 3 for a PDE (5 for a single
            equation of order 5 or more), and twice the equation's farthest shift for a lattice.
        timeout: The seconds after which to return what is known, with `undecided` set.
        values: Values for parameters, as in `Options`.
        subscripts: What a number below a field means, as in `Options`.
        time: The variable in which the equations evolve, as in `Options`.
        blocks: Further building blocks, as in `Options`.
        allow_zero: Let parameters be zero.
        limits: Bounds on the input and the search.

    Raises:
        InputError: If the equations or the options cannot be used.
        CheckFailed: If an independent check refutes an operator.
    """
    options = Options(
        values=values, subscripts=subscripts, time=time, blocks=blocks, allow_zero=allow_zero, limits=limits
    )
    with reading_within(timeout) as deadline:
        problem = pose_by_order(
            *read_any_equations(equations, values, limits, Conventions(subscripts, time)), order, options
        )
        first = first_state(problem)
    return last_in_time(first, partial(each_state, problem), deadline)
