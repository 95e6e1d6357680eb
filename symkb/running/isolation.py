"""Running a generator in a process of its own, which can be stopped at any moment and can die alone.

A call into FLINT cannot be interrupted, and one that exhausts the memory takes its process with it. Pebble and loky
return one value for each call, and leave a worker that is inside FLINT running when its parent is killed.
"""

import math
import signal
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from typing import IO, TypeVar

from symkb.errors import OutOfTime, ProcessDied
from symkb.progress import progress_wanted, showing_progress
from symkb.running.children import Child, beside, can_fork, receive, send, send_outcome, start_child
from symkb.running.deadline import Deadline
from symkb.running.endings import cause_of_death

Item = TypeVar("Item")

_POLL_SECONDS = 0.2
_SECONDS_BEFORE_ALARM = 5

_to_parent: ContextVar[IO[bytes]] = ContextVar("the pipe of a child of run_apart")


def run_apart(
    produce: Callable[[], Iterable[Item]],
    *,
    timeout: float | None = None,
    abandoned: Callable[[], bool] | None = None,
) -> Generator[Item, None, None]:
    """Yield each item of `produce()` as a child process makes it, and raise whatever `produce` raises.

    The child starts when the first item is asked for. It is killed on Ctrl-C, when this generator is closed or
    dropped, and when this process ends.

    Args:
        produce: A function of a module, or a `partial` of one. It and its items must pickle.
        timeout: The seconds from the child's start until it is killed.
        abandoned: Asked a few times a second, in another thread. Once it is true, the time is up.

    Raises:
        OutOfTime: After the items that were made in time.
        ProcessDied: After the items that were made before the child aborted or was killed.
    """
    deadline = time.monotonic() + (math.inf if timeout is None else timeout)
    child = start_child(partial(_report, produce, timeout, progress_wanted()))
    try:
        with _watching(child, deadline, abandoned) as expired:
            while message := receive(child.output):
                kind, content = message
                if kind == "end":
                    return
                if kind == "error":
                    raise content
                yield content
    finally:
        status = child.end()
    if expired.is_set():
        raise OutOfTime("abandoned" if timeout is None else f"not finished after {timeout:g} seconds")
    raise ProcessDied(cause_of_death(status))


def where_forks_are_cheap(produce: Callable[[], Iterable[Item]]) -> Iterable[Item]:
    """The items of a generator that starts many children. If threads keep this process from forking, it runs apart.

    One new interpreter then forks those children, which would each have been a new interpreter.
    """
    return run_apart(produce) if sys.platform == "linux" and not can_fork() else produce()


def hand_over(item: object) -> None:
    """In the child of `run_apart`, pass an item on from deep in a computation, as if `produce` had yielded it."""
    send(_to_parent.get(), "item", item)


def within(timeout: float | None, job: Callable[[], Item]) -> Item:
    """The value of a job, which must pickle. With a `timeout` it runs apart, and raises `OutOfTime` if it is late."""
    if timeout is None:
        return job()
    (value,) = run_apart(partial(only_item, job), timeout=timeout)
    return value


def only_item(job: Callable[[], Item]) -> Iterator[Item]:
    yield job()


@contextmanager
def _watching(child: Child, deadline: float, abandoned: Callable[[], bool] | None) -> Iterator[threading.Event]:
    """Kill the child when its time is up, even if the caller is busy with an item. The event tells if it was."""
    expired = threading.Event()
    if deadline == math.inf and abandoned is None:
        yield expired
        return

    def watch(finished: threading.Event) -> None:
        while not finished.wait(min(_POLL_SECONDS, deadline - time.monotonic())):
            if time.monotonic() >= deadline or (abandoned is not None and abandoned()):
                expired.set()
                child.kill()
                return

    with beside(watch):
        yield expired


def _report(
    produce: Callable[[], Iterable[object]], timeout: float | None, progress: bool, _: IO[bytes], pipe: IO[bytes]
) -> None:
    """The child's side: a message for each item, and a last one for the end or the error."""
    if timeout is not None and hasattr(signal, "alarm"):
        # The limit holds even if the parent is no longer there to enforce it.
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(math.ceil(timeout) + _SECONDS_BEFORE_ALARM)
    _to_parent.set(pipe)

    def send_items() -> None:
        with showing_progress(progress):
            for item in produce():
                send(pipe, "item", item)

    send_outcome(pipe, send_items)


State = TypeVar("State")


def last_in_time(first: State, states: Callable[[], Iterable[State]], deadline: Deadline) -> State:
    """The last of `states()` that is reached in time, or `first` if none is. With a limit, `states` must pickle.

    A computation that may run out of time is written as a generator of ever fuller answers. Each is true as it stands,
    and says what is still undecided, so stopping the computation needs no help from the mathematics.
    """
    known, seconds = first, deadline.left()
    with suppress(OutOfTime):
        for state in states() if seconds is None else run_apart(states, timeout=seconds):
            known = state
    return known
