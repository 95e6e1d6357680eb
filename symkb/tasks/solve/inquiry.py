"""A request for symmetries or densities: by rank if one is given, and otherwise by order."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.results.answer import DENSITIES, Answer, OpenBranch, OrderAnswer, Result
from symkb.results.branch import Branch, branch_of, whole_family
from symkb.results.setting import potential_notes, setting_of, unweighted_setting
from symkb.search.branches.conditions import assuming
from symkb.search.by_rank.problem import nonzero_parameters
from symkb.tasks.problem import (
    Equations,
    Options,
    Ranks,
    pose,
    read_any_equations,
    reading_options,
    refuse_unknown_options,
)
from symkb.tasks.solve.by_rank import RankSearch


@dataclass(frozen=True)
class Inquiry:
    """A search as a `job` for each of some `items`.

    By rank, an item is a rank and the job gives its results. By order, all orders are one linear system: the only
    item is the problem, and the job gives the answer.

    Attributes:
        empty: The answer before any job is done.
        everywhere: All admissible values of the parameters.
        lower_orders: By order, the answers of the searches to order 0, 1, ..., below the one that is asked for.
    """

    system: System
    job: Callable[[Any], list[Result] | Answer]
    items: Sequence[Any]
    empty: Answer
    everywhere: Branch
    lower_orders: Callable[[], Iterable[Answer]] | None = None

    @property
    def is_by_rank(self) -> bool:
        return isinstance(self.items[0], Fraction)

    def joined(self, answer: Answer, value: list[Result] | Answer) -> Answer:
        """The answer with what one more job gave."""
        return value if isinstance(value, Answer) else replace(answer, results=(*answer.results, *value))

    def undecided(self, item: Any, branch: Branch) -> OpenBranch:
        """The case to report if the job for `item` was not finished on this branch."""
        return OpenBranch(item if self.is_by_rank else None, branch)


def refuse_rank_with_order(rank: Ranks | None, order: int | None) -> None:
    if rank is not None and order is not None:
        raise InputError("give --rank or --order, not both")


def inquire(
    search: RankSearch, equations: Equations, rank: Ranks | None, order: int | None, options: Options
) -> Inquiry:
    """Read the equations and list the jobs. Nothing is searched until an `Attempt` runs them."""
    refuse_rank_with_order(rank, order)
    if rank is None:
        return _by_order(search, equations, order, options)
    problem = pose(equations, **options)
    ranks = search.ranks(problem, rank)
    setting, is_density = setting_of(problem), search.subject == DENSITIES
    if is_density or problem.explicit:
        setting = setting._noting(*potential_notes(problem.system, densities=is_density))
    empty = Answer(setting, (), search.subject, _system=problem.system)
    return Inquiry(problem.system, partial(search.at_rank, problem), ranks, empty, whole_family(problem))


def _by_order(search: RankSearch, equations: Equations, order: int | None, options: Options) -> Inquiry:
    # Imported here, since a search by rank starts faster without the checks.
    from symkb.tasks.solve.by_order import answer_as_typed, answer_by_order, lower_answers, pose_by_order

    refuse_unknown_options("the search", options)
    system, entry = read_any_equations(equations, *reading_options(options))
    problem = pose_by_order(system, entry, order, options)
    nonzero = nonzero_parameters(system, allow_zero=problem.allow_zero)
    empty = OrderAnswer(unweighted_setting(system, nonzero, allow_zero=problem.allow_zero), (), search.subject)
    everywhere = branch_of(assuming(nonzero), system)
    job = partial(answer_as_typed if system.typed.has_potentials else answer_by_order, search.subject, system)
    return Inquiry(system, job, [problem], empty, everywhere, partial(lower_answers, search.subject, system, problem))
