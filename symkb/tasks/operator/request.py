"""What `operator` is asked: by rank where the equation has weights, by order where it has none, or both in turn."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from symkb.algebra.calculus import Flow
from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.results.formulas import Symmetry
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_rank.candidates import FORMS
from symkb.search.by_rank.candidates.form import CandidateForm
from symkb.search.by_rank.problem import Problem
from symkb.search.operators.lattice.recursion import has_overlapping_logarithms
from symkb.tasks.operator.hierarchy import read_applied
from symkb.tasks.problem import (
    Equations,
    Options,
    given_blocks,
    pose_system,
    read_any_equations,
    read_ranks,
    reading_options,
    refuse_step_as_name,
    refuse_unknown_options,
)
from symkb.tasks.solve.by_order import pose_by_order


@dataclass(frozen=True)
class OperatorRequest:
    """An equation, and the searches to run on it.

    Attributes:
        ranked: The problem for the search by rank, if there is one, which goes through `ranks`.
        ordered: That for everything else. Its order is the operator's, or None for the default.
        by_order: Whether operators are searched by order if the ranks have none.
    """

    system: System
    ranked: Problem | None
    ranks: Sequence[Fraction]
    ordered: OrderProblem
    by_order: bool
    applied: Symmetry | None = None


def read_request(
    equations: Equations,
    options: Options,
    apply: object = None,
    up_to_rank: int | str | Fraction | None = None,
    order: int | None = None,
) -> OperatorRequest:
    refuse_unknown_options("the search", options)
    system, entry = read_any_equations(equations, *reading_options(options))
    _refuse_unsupported(system, options, up_to_rank, order)
    for_ranks = [up_to_rank, options.get("weights") or None, options.get("weighted") or None, options.get("shifts")]
    needs_ranks = any(option is not None for option in for_ranks)
    if needs_ranks and (not system.is_polynomial or order is not None or given_blocks(options)):
        raise InputError(
            "--up-to-rank, --weight, --weighted and --shifts belong to a search by rank, "
            "which takes a polynomial equation and neither --order nor --with"
        )
    ranked = None
    if system.is_polynomial and order is None and not given_blocks(options):
        try:
            ranked = pose_system(system, entry, options)
        except InputError:
            # An equation with no positive weights is searched by order, where a bad option is refused again.
            if needs_ranks:
                raise
    # Ranks that an auxiliary parameter makes up hold many terms, and clearing overlapping sums is slow.
    is_loose = ranked and ranked.weights.auxiliary and system.kind == "lattice"
    if is_loose and not needs_ranks and has_overlapping_logarithms(Flow(system)):
        ranked = None
    ordered = pose_by_order(system, entry, order, options | {"weights": (), "weighted": (), "shifts": None})
    return OperatorRequest(
        system,
        ranked,
        _ranks(ranked, up_to_rank) if ranked else (),
        # By rank the degree is a cap, and by order it adds candidates.
        replace(ordered, degree=None) if ranked else ordered,
        by_order=up_to_rank is None,
        applied=None if apply is None else read_applied(apply, system, options),
    )


def _refuse_unsupported(system: System, options: Options, up_to_rank: object, order: int | None) -> None:
    if options.get("explicit"):
        raise InputError("operators are searched without explicit x, n or t; leave out --explicit")
    if order == 0:
        raise InputError("--order takes a positive number, not 0")
    if order is not None and up_to_rank is not None:
        raise InputError("give --up-to-rank or --order, not both")
    refuse_step_as_name(system)


def _ranks(problem: Problem, up_to_rank: int | str | Fraction | None) -> Sequence[Fraction]:
    weights = problem.weights
    last = FORMS[problem.system.kind].default_operator_rank(weights) if up_to_rank is None else up_to_rank
    ranks = read_ranks(f"..{last}", weights.spacing, weights.spacing)
    if ranks[0] <= 0:
        raise InputError(f"--up-to-rank takes a positive rank, not {last}")
    if up_to_rank is not None:
        local_form(problem, ranks[-1]).refuse_if_too_large()
    return ranks


def local_form(problem: Problem, rank: Fraction) -> CandidateForm:
    """The symmetries whose Fréchet derivatives give the local part of an operator of this rank."""
    return FORMS[problem.system.kind](problem, problem.ranks_at_level(rank))
