"""Threads and forking. A copy of a process is safe only if no other thread can be holding a lock."""

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_THREADS = "/proc/self/task"
_SECONDS_TO_LEAVE = 1


def can_fork() -> bool:
    """The kernel is asked, since Python does not know of the threads that a library in C has started."""
    try:
        return sys.platform == "linux" and len(os.listdir(_THREADS)) == 1
    except OSError:
        return False


def await_exit(native_id: int | None) -> None:
    """A thread outlives its `join` by a moment, during which this process could not fork."""
    end = time.monotonic() + _SECONDS_TO_LEAVE
    while os.path.exists(f"{_THREADS}/{native_id}") and time.monotonic() < end:
        time.sleep(0.0002)


@contextmanager
def beside(work: Callable[[threading.Event], None]) -> Iterator[None]:
    """Run `work` in a thread during the block. It must return soon after its event is set, as the block ends."""
    finished = threading.Event()
    thread = threading.Thread(target=work, args=[finished], daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()
        await_exit(thread.native_id)
