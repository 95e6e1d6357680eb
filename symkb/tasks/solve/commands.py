"""The public functions that find symmetries and conserved densities."""

from __future__ import annotations

from typing import TYPE_CHECKING, Unpack

from symkb.keywords import with_checked_keywords
from symkb.results.answer import Answer
from symkb.running.deadline import reading_within
from symkb.tasks.problem import Equations, Options, Ranks
from symkb.tasks.solve.attempt import Attempt, Means
from symkb.tasks.solve.by_rank import DENSITY_SEARCH, SYMMETRY_SEARCH
from symkb.tasks.solve.inquiry import inquire

if TYPE_CHECKING:
    from concurrent.futures import Executor


@with_checked_keywords
def solve(
    equations: Equations,
    rank: Ranks | None = None,
    *,
    order: int | None = None,
    timeout: float | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Find the symmetries up to an order, or those of given ranks, on every branch of parameter values.

    With neither `order` nor `rank`, the search goes as far as a first higher symmetry usually lies.

    Args:
        equations: Text in any notation that symkb reads, SymPy equations, or an entry or its id.
        rank: The rank of the first component: `7`, `"5/2"`, `"3..11"`, or `"..11"` for all up to 11.
            It takes polynomial equations only.
        order: The highest derivative or the farthest shift.
        timeout: The seconds after which to return what is finished. The answer's `undecided` then lists the rest.
        jobs: The number of processes that share the ranks, or the cases of a family at one rank or order.
        executor: Any `concurrent.futures.Executor` to run those on, in place of `jobs`.
        **options: See `Options`.

    Raises:
        InputError: If the equations or the options cannot be used.
    """
    with reading_within(timeout) as deadline:
        means = Means(jobs, executor, deadline)
        inquiry = inquire(SYMMETRY_SEARCH, equations, rank, order, options)
    return Attempt(inquiry, means).finish()


@with_checked_keywords
def densities(
    equations: Equations,
    rank: Ranks | None = None,
    *,
    order: int | None = None,
    timeout: float | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Find the conserved densities up to an order, or those of given ranks, each with its flux.

    The arguments are those of `solve`; `rank` and `order` are those of the density. Each goes through the
    exact and the numeric check, and is withheld if either fails.
    """
    with reading_within(timeout) as deadline:
        means = Means(jobs, executor, deadline)
        inquiry = inquire(DENSITY_SEARCH, equations, rank, order, options)
    return Attempt(inquiry, means).finish()
