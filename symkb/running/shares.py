"""Running jobs in turn in one process, each within its share of a time limit.

One process lets a job reuse what the earlier ones have loaded and computed. If a job is late or kills that process, a
new one takes the rest.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from time import monotonic
from typing import TypeVar

from symkb.errors import OutOfTime, ProcessDied
from symkb.running.deadline import Deadline
from symkb.running.isolation import run_apart

Item = TypeVar("Item")

_LEAST_SECONDS = 0.001


def within_shares(
    produce: Callable[[Sequence[str]], Iterable[Item]], shares: Mapping[str, int], deadline: Deadline
) -> Iterator[Item | OutOfTime | ProcessDied]:
    """For each job its item, or what stopped it.

    Args:
        produce: Given the names of some jobs, it yields one item for each. It must pickle.
        shares: The weight of each job, by its name, in their order.
    """
    waiting = dict(shares)
    while waiting:
        turn = _TimeSlice(waiting, deadline)
        seconds = max(deadline.left() or 0, _LEAST_SECONDS)
        try:
            for item in run_apart(partial(produce, [*waiting]), timeout=seconds, abandoned=turn.is_over):
                turn.pass_on()
                yield item
        except (OutOfTime, ProcessDied) as error:
            if waiting:
                late = OutOfTime(f"not finished after {turn.seconds:.1f} seconds")
                turn.pass_on()
                yield late if isinstance(error, OutOfTime) else error


class _TimeSlice:
    """The time of the first job that is `waiting`. Most end early, so each may take twice its share of what is left."""

    def __init__(self, waiting: dict[str, int], deadline: Deadline) -> None:
        self._waiting, self._deadline = waiting, deadline
        self._begin()

    def _begin(self) -> None:
        own, *later = [*self._waiting.values()] or [1]
        self.seconds = (self._deadline.left() or 0) * 2 * own / (2 * own + sum(later))
        self._end = monotonic() + self.seconds

    def pass_on(self) -> None:
        del self._waiting[next(iter(self._waiting))]
        self._begin()

    def is_over(self) -> bool:
        return monotonic() >= self._end
