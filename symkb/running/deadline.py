"""The time limit of a call, which counts from its start and so covers the reading of its input."""

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from symkb.errors import InputError, OutOfTime

_LONGEST_TIMEOUT = 1e7
# No answer can be given without the equations, so even a very short limit leaves this long to read them.
_LEAST_SECONDS_TO_READ = 3


class NotReadInTime(OutOfTime, InputError):
    """The input alone took all the time, so that there is not even a partial answer."""


class _Alarm(BaseException):
    """Like Ctrl-C, it passes through code that handles errors."""


@dataclass(frozen=True)
class Deadline:
    """`seconds` from the moment that it is made. With None there is no limit."""

    seconds: float | None = None
    _start: float = field(default_factory=time.monotonic)

    def __post_init__(self) -> None:
        refuse_bad_timeout(self.seconds)

    def left(self) -> float | None:
        return None if self.seconds is None else max(0, self._start + self.seconds - time.monotonic())

    def missed(self) -> OutOfTime:
        return OutOfTime(f"not finished after {self.seconds:g} seconds")


def refuse_bad_timeout(timeout: float | None) -> None:
    if timeout is not None and not (isinstance(timeout, int | float) and 0 < timeout < _LONGEST_TIMEOUT):
        raise InputError(f"--timeout takes a positive number of seconds, not {timeout!r}")


@contextmanager
def reading_within(timeout: float | None) -> Iterator[Deadline]:
    """Start the clock, and stop the block with `NotReadInTime` if it takes all the time.

    The block runs in this process, since a caller's own objects need not pickle. Only a signal can stop it there.
    Where the alarm signal is not free, the block runs to its end, and its time still counts.
    """
    deadline = Deadline(timeout)
    if sys.platform == "win32" or timeout is None or not _is_alarm_free():
        yield deadline
        return
    seconds = max(timeout, _LEAST_SECONDS_TO_READ)
    signal.signal(signal.SIGALRM, _raise_alarm)
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, seconds)
            yield deadline
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except _Alarm:
        raise NotReadInTime(f"not finished after {seconds:g} seconds, which all went on reading the input") from None
    finally:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)


def _is_alarm_free() -> bool:
    return (
        sys.platform != "win32"
        and threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGALRM) == signal.SIG_DFL
        and signal.getitimer(signal.ITIMER_REAL) == (0, 0)
    )


def _raise_alarm(*_: object) -> None:
    raise _Alarm
