"""Running independent jobs here, in processes, or on any executor, with results in the order of the jobs."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from symkb.errors import InputError, OutOfTime
from symkb.running.deadline import Deadline
from symkb.running.isolation import within

if TYPE_CHECKING:
    from concurrent.futures import Executor

Item = TypeVar("Item")
Value = TypeVar("Value")


def refuse_bad_jobs(jobs: int) -> None:
    if not isinstance(jobs, int) or jobs < 1:
        raise InputError(f"--jobs takes a whole number from 1 up, not {jobs!r}")


def run_jobs(
    function: Callable[[Item], Value],
    items: Iterable[Item],
    *,
    jobs: int = 1,
    executor: Executor | None = None,
    deadline: Deadline | None = None,
) -> Iterator[Value]:
    """Apply a function to each item. An executor, if given, is used and left running.

    A `deadline` holds for an executor: the wait ends with `OutOfTime`, and so do the jobs that have begun.
    """
    refuse_bad_jobs(jobs)
    items = list(items)
    if executor is not None:
        if deadline is not None and (seconds := deadline.left()) is not None:
            function = partial(_in_time, function, _machine(), time.time() + seconds, seconds)
        return _in_order(executor, function, items, deadline or Deadline())
    if jobs == 1 or len(items) <= 1:
        return map(function, items)
    return _in_processes(min(jobs, len(items)), function, items)


def _in_processes(count: int, function: Callable[[Item], Value], items: list[Item]) -> Iterator[Value]:
    with processes(count) as pool:
        yield from _in_order(pool, function, items, Deadline())


def _in_order(
    executor: Executor, function: Callable[[Item], Value], items: list[Item], deadline: Deadline
) -> Iterator[Value]:
    # Reversed, so that the next result is the cheap one to drop.
    futures = [executor.submit(function, item) for item in items][::-1]
    try:
        while futures:
            try:
                value = futures[-1].result(deadline.left())
            except (TimeoutError, OutOfTime):
                if deadline.seconds is None:
                    raise
                raise deadline.missed() from None
            yield value
            futures.pop()
    finally:
        for future in futures:
            future.cancel()


def _in_time(function: Callable[[Item], Value], machine: str, end: float, seconds: float, item: Item) -> Value:
    """A job on a caller's executor can be stopped only from inside. Another machine's clock may not agree on `end`."""
    if machine == _machine():
        seconds = max(0, end - time.time())
    return within(seconds, partial(function, item))


def _machine() -> str:
    import platform

    return platform.node()


def processes(count: int) -> AbstractContextManager[Executor]:
    """An executor on so many children of this process. Only this loads what a pool needs."""
    from symkb.running import pool

    return pool.processes(count)


def dask_executor(address: str) -> AbstractContextManager[Executor]:
    """An executor on the Dask cluster whose scheduler is at this address. Only this loads what a cluster needs."""
    from symkb.running.cluster import connected

    return connected(address)
