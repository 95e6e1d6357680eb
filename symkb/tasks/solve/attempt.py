"""Carrying out an inquiry: where its jobs run, and what is kept of them if it is stopped.

With no time limit, parameters or workers, `Attempt.steps` comes down to `inquiry.job(item)` for each item, by way of
`_events`, `_values` and `run_jobs`. The rest of this module serves those three cases, and Ctrl-C.
"""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

from symkb.errors import InputError, OutOfTime, ProcessDied
from symkb.progress import showing_progress
from symkb.results.answer import Answer, OpenBranch
from symkb.results.branch import branch_of
from symkb.running.children import beside
from symkb.running.deadline import Deadline
from symkb.running.isolation import hand_over, run_apart, within
from symkb.running.jobs import dask_executor, processes, refuse_bad_jobs, run_jobs
from symkb.search.branches.conditions import Conditions
from symkb.tasks.solve.inquiry import Inquiry

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from symkb.tasks.solve.split_log import LogEntry


Event = tuple[Literal["begun", "note", "value"], Any]
"""That the work has begun, a decision of a case split, or the value of a job."""

# Making results of the branches that a stopped search had found may take this share of its time, within these bounds.
_SHARE_TO_WIND_UP = 0.1
_LEAST_SECONDS_TO_WIND_UP, _MOST_SECONDS_TO_WIND_UP = 1, 10
# A search by order that ends within this share of its time has no work done beside it.
_SHARE_BEFORE_LOWER_ORDERS = 0.2


@dataclass(frozen=True)
class Means:
    """What a search may use.

    Attributes:
        scheduler: The address of a Dask cluster. Unlike an `executor`, it can be handed to a child process.
        apart: Run in a child even without a time limit, so that Ctrl-C is seen at once and loses nothing.
    """

    jobs: int = 1
    executor: Executor | None = None
    deadline: Deadline = field(default_factory=Deadline)
    scheduler: str | None = None
    apart: bool = False

    def __post_init__(self) -> None:
        refuse_bad_jobs(self.jobs)


class Attempt:
    """One run of an inquiry. Its `answer` holds the finished jobs, and grows as `steps` is iterated."""

    def __init__(self, inquiry: Inquiry, means: Means) -> None:
        self.answer = inquiry.empty
        self._inquiry, self._means = inquiry, means
        self._left = list(inquiry.items)
        self._log: list[LogEntry] = []
        self._lower: Answer | None = None
        self._lower_defect: Exception | None = None

    def steps(self) -> Generator[Answer, None, None]:
        """The answer after each job. Raises `OutOfTime`; after that or Ctrl-C, `cut_short` tells what is known."""
        inquiry, means = self._inquiry, self._means
        seconds = means.deadline.left()
        if means.executor is None and (means.apart or seconds is not None):
            events = run_apart(partial(_events, inquiry, means, is_apart=True), timeout=seconds)
        else:
            events = _events(inquiry, means, is_apart=False)
        try:
            with ExitStack() as stack:
                for kind, content in stack.enter_context(closing(events)):
                    if kind == "value":
                        self.answer, self._left, self._log = inquiry.joined(self.answer, content), self._left[1:], []
                        yield self.answer
                    elif kind == "note":
                        self._log.append(content)
                    elif seconds is not None and inquiry.lower_orders:
                        # Not before the search has begun, since a thread would keep its process from being forked.
                        stack.enter_context(beside(partial(self._search_lower_orders, seconds)))
        except OutOfTime:
            raise means.deadline.missed() from None

    def cut_short(self, cause: str) -> Answer:
        """The finished jobs, the finished branches of the next, and all that is left undecided."""
        inquiry, answer, left = self._inquiry, self.answer, self._left
        undecided = [inquiry.undecided(item, inquiry.everywhere) for item in left]
        if self._log and (salvaged := self._salvaged()):
            value, cases = salvaged
            answer = inquiry.joined(answer, value)
            branches = {str(branch): branch for branch in (branch_of(case, inquiry.system) for case in cases)}
            undecided[:1] = [inquiry.undecided(left[0], branch) for branch in branches.values()]
            if cases:
                # A result without a member would say that there is none.
                count = len(self.answer.results)
                found = filter(answer._subject.members, answer.results[count:])
                answer = replace(answer, results=(*self.answer.results, *found))
        if undecided and self._lower_defect:
            raise self._lower_defect
        if undecided and self._lower:
            answer, undecided = _with_lower_orders(answer, undecided, self._lower)
        return replace(answer, undecided=tuple(undecided), _cause=cause)

    def finish(self) -> Answer:
        """Run every job, and give the answer, which is cut short if the time runs out."""
        try:
            deque(self.steps(), maxlen=0)
        except OutOfTime as error:
            return self.cut_short(str(error))
        return self.answer

    def _search_lower_orders(self, seconds: float, finished: threading.Event) -> None:
        """All orders are one linear system, which gives nothing until it is solved. So lower ones are solved beside it.

        To solve them first would take time from a search that might have ended.
        """
        lower_orders = self._inquiry.lower_orders
        if lower_orders is None or finished.wait(seconds * _SHARE_BEFORE_LOWER_ORDERS):
            return
        try:
            for answer in run_apart(lower_orders, abandoned=finished.is_set):
                self._lower = answer
        except (OutOfTime, InputError, MemoryError):
            return
        except Exception as error:
            self._lower_defect = error

    def _salvaged(self) -> tuple[Any, list[Conditions]] | None:
        """The value of the stopped job on the branches that it had finished, and the cases that are left."""
        from symkb.tasks.solve.split_log import replayed

        job = partial(self._inquiry.job, self._left[0])
        seconds: float = _MOST_SECONDS_TO_WIND_UP
        if (limit := self._means.deadline.seconds) is not None:
            seconds = min(seconds, max(limit * _SHARE_TO_WIND_UP, _LEAST_SECONDS_TO_WIND_UP))
        try:
            with showing_progress(False):
                return within(seconds, partial(replayed, job, self._log, self._inquiry.system.parameters))
        except (OutOfTime, ProcessDied):
            return None


def _with_lower_orders(answer: Answer, undecided: list[OpenBranch], lower: Answer) -> tuple[Answer, list[OpenBranch]]:
    """The finished branches of a stopped search by order, if any, with what a finished search to a lower order adds."""
    if not answer.results:
        next_order = 1 + max(result.order or 0 for result in lower.results)
        return lower, [replace(case, from_order=next_order) for case in undecided]
    shown = {(result.order, result.branch.conditions) for result in answer.results}
    whole = answer.results[0]
    more = [
        replace(result, searched=whole.searched, _candidates=whole._candidates, _census=whole._census)
        for result in lower.results
        if lower._subject.members(result) and (result.order, result.branch.conditions) not in shown
    ]
    results = sorted([*answer.results, *more], key=lambda result: result.order or 0)
    return replace(answer, results=tuple(results)), undecided


def _events(inquiry: Inquiry, means: Means, *, is_apart: bool) -> Generator[Event, None, None]:
    """The events of running every job. Only a child process (`is_apart`) also reports its case splits, as notes."""
    yield "begun", None
    for value in _values(inquiry, means, _note if is_apart else None):
        yield "value", value


def _note(note: LogEntry) -> None:
    hand_over(("note", note))


def _values(inquiry: Inquiry, means: Means, write: Callable[[LogEntry], None] | None) -> Iterator[Any]:
    """Workers share the jobs if there are several, and otherwise the cases of the one job's splits."""
    job, items = inquiry.job, inquiry.items
    if means.executor is not None and means.deadline.seconds is not None:
        yield from run_jobs(job, items, executor=means.executor, deadline=means.deadline)
        return
    with ExitStack() as stack:
        executor = means.executor if means.scheduler is None else stack.enter_context(dask_executor(means.scheduler))
        is_shared = executor is not None or means.jobs > 1
        if not inquiry.system.free_parameters or (is_shared and len(items) > 1):
            yield from run_jobs(job, items, jobs=means.jobs, executor=executor)
            return
        # Imported here, since a search without parameters starts faster without the case split.
        from symkb.tasks.solve.split_log import recorded

        if executor is None and means.jobs > 1:
            executor = stack.enter_context(processes(means.jobs))
        for item in items:
            yield recorded(partial(job, item), executor, write)
