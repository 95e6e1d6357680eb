"""The proved recursion operators of the lowest rank on each branch, for a polynomial equation with weights."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from symkb.algebra.collector import collector_paused
from symkb.checks.operators.reality import real_basis
from symkb.checks.operators.recursion import check_operator, compare_operators
from symkb.results.branch import branch_of, whole_family
from symkb.results.formulas import Notation
from symkb.results.recursion import RecursionOperator
from symkb.search.by_rank.candidates import FORMS
from symkb.search.by_rank.candidates.stencil import relabelled
from symkb.search.by_rank.operator_text import write_operator
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.recursion import Factors, find_operators
from symkb.search.by_rank.tangent import Tangent
from symkb.tasks.confirmation import equation_on, real_part, worth_showing
from symkb.tasks.operator.proofs import lies_in
from symkb.tasks.operator.request import local_form


def operators_by_rank(problem: Problem, ranks: Sequence[Fraction]) -> Iterator[tuple[list[RecursionOperator], str]]:
    """The operators and the class searched, after each rank. The ranks go on until the whole family has one."""
    system, everywhere = problem.system, whole_family(problem).conditions
    offsets = FORMS[system.kind].offsets(problem)
    generic = Factors(replace(problem, system=relabelled(system, offsets)))
    # The factors that hold for all parameters are few and quick, and most often enough.
    sources = [generic, Factors(generic.problem, special=True)] if system.free_parameters else [generic]
    found: list[RecursionOperator] = []
    for rank in ranks:
        for factors in sources:
            found += _operators_at(problem, rank, factors, offsets, found)
            if is_done := any(operator.branch.conditions == everywhere for operator in found):
                break
        yield sorted(found, key=lambda operator: len(operator.branch.conditions)), _describe(problem, rank)
        if is_done:
            return


@collector_paused()
def _operators_at(
    problem: Problem, rank: Fraction, factors: Factors, offsets: list[int], earlier: Sequence[RecursionOperator]
) -> list[RecursionOperator]:
    """The search runs on the relabelled system of `factors`, and the proof on the system as it was given."""
    system, tangent = problem.system, Tangent(factors.problem, rank, factors.logarithms)
    operators: list[RecursionOperator] = []
    for kernel in find_operators(tangent, rank, factors):
        branch = real_part(system, branch_of(kernel.conditions, system))
        if branch is None or any(lies_in(system, branch, operator.branch) for operator in earlier):
            continue
        known = [operator for operator in operators if lies_in(system, branch, operator.branch)]
        # Two conjugate branches have the same real part, and the same real operators on it.
        if system.has_conjugate_fields and any(lies_in(system, operator.branch, branch) for operator in known):
            continue
        equation = equation_on(system, branch)
        matrices = [write_operator(found, tangent, kernel.conditions.solved, offsets) for found in kernel.basis]
        # The search treats conjugate fields as independent, so what it finds may be i times a real operator.
        for matrix in real_basis(equation, matrices):
            if not worth_showing(check_operator(equation, matrix), f"An operator of rank {rank}"):
                continue
            # On a special branch the factors repeat those of a wider one, and so may the operators.
            if not (
                factors.special and compare_operators(equation, [operator.matrix for operator in known], matrix).passed
            ):
                known.append(RecursionOperator(rank, branch, tuple(map(tuple, matrix)), Notation.of(system)))
                operators.append(known[-1])
    return operators


def _describe(problem: Problem, last: Fraction) -> str:
    form_type = FORMS[problem.system.kind]
    local = local_form(problem, last).describe()
    cosymmetries = "polynomial cosymmetries"
    if form_type.has_logarithms:
        cosymmetries += " or gradients of logarithms"
    return (
        f"operators of every positive rank up to {last}, with nonlocal terms "
        f"(symmetry)*{form_type.space_type.inverse_symbol}*(cosymmetry) from polynomial symmetries and "
        f"{cosymmetries}, and a local part from the Fréchet derivatives of {local}"
    )
