"""Finding conserved densities."""

from __future__ import annotations

from typing import TYPE_CHECKING, Unpack

from symkb.results.answer import Answer
from symkb.running.deadline import reading_within
from symkb.solving.attempt import Attempt, Means
from symkb.solving.densities import DENSITY_SEARCH
from symkb.solving.inquiry import inquire
from symkb.solving.numbers import Ranks
from symkb.solving.problem import Equations, Options

if TYPE_CHECKING:
    from concurrent.futures import Executor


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
