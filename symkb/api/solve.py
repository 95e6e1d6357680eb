"""Finding symmetries."""

from __future__ import annotations

from typing import TYPE_CHECKING, Unpack

from symkb.results.answer import Answer
from symkb.running.deadline import reading_within
from symkb.solving.attempt import Attempt, Means
from symkb.solving.inquiry import inquire
from symkb.solving.numbers import Ranks
from symkb.solving.problem import Equations, Options
from symkb.solving.symmetries import SYMMETRY_SEARCH

if TYPE_CHECKING:
    from concurrent.futures import Executor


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
