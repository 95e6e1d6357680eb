"""Finding recursion operators and master symmetries, and applying the operators.

The answer is built a stage at a time, so that one cut short by a time limit keeps what is finished.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Unpack

from symkb.algebra.calculus import Flow
from symkb.errors import InputError
from symkb.keywords import with_checked_keywords
from symkb.results.branch import Branch, branch_of, whole_family
from symkb.results.recursion import OperatorAnswer, RecursionOperator
from symkb.results.setting import exponent_notes, setting_of, unweighted_setting
from symkb.running.deadline import reading_within
from symkb.running.isolation import last_in_time
from symkb.search.operators.invariance import admissible
from symkb.search.operators.recursion import evolution_problem
from symkb.search.repeats import sharing_searches
from symkb.tasks.confirmation import equation_on
from symkb.tasks.operator import proofs
from symkb.tasks.operator.by_rank import operators_by_rank
from symkb.tasks.operator.hierarchy import ComputedSymmetries, find_masters, with_image
from symkb.tasks.operator.preconditions import is_soon_obstructed, orders_to_try, why_no_hierarchy
from symkb.tasks.operator.proofs import operators_by_order
from symkb.tasks.operator.ratio import find_ratios, ratio_of_formal_symmetry, ratio_with_image
from symkb.tasks.operator.request import OperatorRequest, read_request
from symkb.tasks.problem import Equations, Options


def first_state(request: OperatorRequest) -> OperatorAnswer:
    """The answer before any work, in which everything is undecided."""
    if request.ranked:
        setting, everywhere = setting_of(request.ranked), whole_family(request.ranked)
    else:
        problem = request.ordered
        assumed = admissible(Flow(problem.system, problem.limits), problem)
        setting = unweighted_setting(request.system, assumed.nonzero, allow_zero=problem.allow_zero)
        setting = setting._noting(*exponent_notes(request.system))
        everywhere = branch_of(assumed, request.system)
    return OperatorAnswer(setting, (), "", request.applied, undecided=(everywhere,))


def each_state(request: OperatorRequest) -> Iterator[OperatorAnswer]:
    """The answer after each stage. Only the last is finished."""
    with sharing_searches():
        yield from _stages(request)


def _stages(request: OperatorRequest) -> Iterator[OperatorAnswer]:
    system, problem = request.system, request.ordered
    for answer in _searches(request, with_ratios=True):
        yield answer
    if applied := request.applied:
        operators = tuple(with_image(found, applied, system, problem.limits) for found in answer.operators)
        ratios = tuple(ratio_with_image(ratio, applied, problem) for ratio in answer.ratios)
        yield (answer := replace(answer, operators=operators, ratios=ratios))
    yield (answer := _with_properties(request, answer))
    if problem.system.is_evolution and (answer.operators or (request.by_order and not why_no_hierarchy(problem))):
        # The images of an operator with quotients need not be polynomial.
        ranked = None if any(found.rank is None for found in answer.operators) else request.ranked
        answer = replace(
            answer, master_symmetries=tuple(find_masters(ComputedSymmetries(problem, ranked), answer.operators))
        )
    yield replace(answer, undecided=())


def find_operators(request: OperatorRequest) -> OperatorAnswer:
    """The weakly nonlocal operators alone, with nothing else said of them."""
    with sharing_searches():
        *_, answer = _searches(request, with_ratios=False)
    return replace(answer, undecided=())


def _searches(request: OperatorRequest, *, with_ratios: bool) -> Iterator[OperatorAnswer]:
    yield (answer := first_state(request))
    if request.ranked:
        after_each_rank = operators_by_rank(request.ranked, request.ranks)
        # Most operators have a rank up to that of D_t, and the higher ranks cost more than the test.
        usual = next((rank for rank in request.ranks if rank >= request.ranked.weights.time), None)
        for rank, (operators, searched) in zip(request.ranks, after_each_rank, strict=False):
            yield (answer := replace(answer, operators=tuple(operators), searched=searched))
            if rank == usual and request.by_order and not operators:
                # On a lattice, the ranks that an auxiliary parameter makes up cost far more than the symmetries.
                is_costly = request.system.kind == "lattice" and request.ranked.weights.auxiliary
                if (is_costly and why_no_hierarchy(request.ordered)) or is_soon_obstructed(request.ordered):
                    break
    if answer.operators or not request.by_order:
        return
    if reason := why_no_hierarchy(request.ordered):
        yield _stopped(answer, f"{reason}. --order searches regardless")
        return
    try:
        for state in _by_order(request, answer, with_ratios=with_ratios):
            yield (answer := state)
    except InputError as error:
        # The limits end a search that nobody asked for by name, once something has been searched.
        if not answer.searched or request.ordered.order is not None:
            raise
        yield _stopped(answer, str(error))


def _stopped(answer: OperatorAnswer, reason: str) -> OperatorAnswer:
    so_far = f"{answer.searched}. The search stopped there" if answer.searched else "none"
    return replace(answer, searched=f"{so_far}, since {reason}")


def _by_order(request: OperatorRequest, answer: OperatorAnswer, *, with_ratios: bool) -> Iterator[OperatorAnswer]:
    """The answer after the search at each order, and after that for a ratio, until general parameters are served.

    An operator of order 0 does not end the search: most often it is the inverse of the one that is wanted.
    """
    system, (everywhere,) = request.ordered.system, answer.undecided
    problem = request.ordered if system.is_evolution else evolution_problem(request.ordered)
    if problem is None:
        yield replace(answer, searched="none, for want of a higher symmetry whose flow would have the operator")
        return
    orders = orders_to_try(problem)
    # On a lattice the second order costs far more than a Hamiltonian pair.
    ratios_after = orders[-1] if system.kind == "pde" or problem.order else 1
    by_rank, of_ratios = answer.searched, ""
    for order in orders:
        new, phrase = operators_by_order(system, problem, order, answer.operators)
        operators = sorted([*answer.operators, *new], key=_most_general_first)
        by_order = f"operators up to order {order}, with {phrase}"
        searched = "; and ".join(filter(None, [by_rank, by_order, of_ratios]))
        yield (answer := replace(answer, operators=tuple(operators), searched=searched))
        if _covers([found.branch for found in operators if found.order], everywhere):
            return
        if with_ratios and order == ratios_after and system.is_evolution and not operators:
            ratios, of_ratios = find_ratios(ComputedSymmetries(problem, request.ranked))
            yield (answer := replace(answer, ratios=tuple(ratios), searched=f"{searched}; and {of_ratios}"))
            if _covers([ratio.branch for ratio in ratios], everywhere):
                return
    if with_ratios and system.is_evolution and not answer.operators and not answer.ratios:
        ratios, phrase = ratio_of_formal_symmetry(problem, everywhere)
        yield replace(answer, ratios=tuple(ratios), searched="; and ".join(filter(None, [answer.searched, phrase])))


def _most_general_first(found: RecursionOperator) -> tuple[int, bool]:
    return len(found.branch.conditions), not found.order


def _covers(branches: list[Branch], everywhere: Branch) -> bool:
    return any(branch.conditions == everywhere.conditions for branch in branches)


def _with_properties(request: OperatorRequest, answer: OperatorAnswer) -> OperatorAnswer:
    system = request.system
    operators = (
        replace(found, properties=proofs.properties(equation_on(system, found.branch), found.matrix))
        for found in answer.operators
    )
    ratios = (
        replace(
            ratio, properties=proofs.properties(equation_on(system, ratio.branch), ratio.numerator, ratio.denominator)
        )
        for ratio in answer.ratios
    )
    return replace(answer, operators=tuple(operators), ratios=tuple(ratios))


@with_checked_keywords
def operator(
    equations: Equations,
    *,
    apply: object = None,
    up_to_rank: int | str | Fraction | None = None,
    order: int | None = None,
    timeout: float | None = None,
    **options: Unpack[Options],
) -> OperatorAnswer:
    """Find the lowest recursion operators on each branch, whether they are hereditary, and a master symmetry.

    A polynomial equation with weights is searched by rank. If that finds nothing, and for any other equation,
    the search goes by order, and then tries a ratio A*B^-1. Unless `order` is given, it is left out
    where the equation has no higher symmetry.

    Args:
        equations: As for `solve`.
        apply: A symmetry to apply the operators to: text with `;` between components, SymPy, or a `Symmetry`.
        up_to_rank: Search by rank alone, and give up there. The default is 6 for a PDE, or one more than its
            order if that is higher, and 2 for a lattice.
        order: Search by order alone, and give up at this power of D or S. The default is one more than a PDE's
            order, and 2 for a lattice.
        timeout: The seconds after which to return what is known, with `undecided` set.
        **options: See `Options`. `explicit` does not apply, and `blocks` asks for a search by order.

    Raises:
        InputError: If the equations or the options cannot be used.
        CheckFailed: If an independent check refutes an operator.
    """
    with reading_within(timeout) as deadline:
        request = read_request(equations, options, apply, up_to_rank, order)
        first = first_state(request)
    return last_in_time(first, partial(each_state, request), deadline)
