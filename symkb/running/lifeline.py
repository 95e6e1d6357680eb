"""Ending a process when its parent ends, however that happens and whatever the process is doing."""

import os
import signal
import sys
from collections.abc import Callable


def end_with_parent(lifeline: int) -> None:
    """`lifeline` reads from a pipe that only the parent holds open, and that it writes nothing more to."""
    if sys.platform == "linux":
        import fcntl

        # The kernel sends the signal when the pipe closes. A thread could not: FLINT holds the interpreter's lock.
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC | os.O_NONBLOCK)
        try:
            os.read(lifeline, 1)
        except BlockingIOError:
            return
        # The pipe had closed already.
        os._exit(1)
    else:
        _end_after(lambda: os.read(lifeline, 1))


def _end_after(wait: Callable[[], object]) -> None:
    """End this process once `wait` returns, or as soon after that as FLINT lets Python run."""
    import threading

    def watch() -> None:
        wait()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
