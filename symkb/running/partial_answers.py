"""The answer of a computation that may run out of time.

Such a computation is written as a generator of ever fuller answers, each of which is true as it stands and says what
is still undecided. Stopping it then needs no help from the mathematics.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TypeVar

from symkb.errors import OutOfTime
from symkb.running.deadline import Deadline
from symkb.running.isolation import run_apart

State = TypeVar("State")


def last_in_time(first: State, states: Callable[[], Iterable[State]], deadline: Deadline) -> State:
    """The last of `states()` that is reached in time, or `first` if none is. With a limit, `states` must pickle."""
    known, seconds = first, deadline.left()
    with suppress(OutOfTime):
        for state in states() if seconds is None else run_apart(states, timeout=seconds):
            known = state
    return known
