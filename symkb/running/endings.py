"""How a process ends before its work is done: with its parent, or for lack of memory.

Every command loads this before it forks, so it imports nothing large.
"""

import errno
import os
import signal
import sys
from collections.abc import Callable

_ADVICE = "ask for a lower rank or a smaller class"
OUT_OF_MEMORY = f"out of memory; {_ADVICE}"

# FLINT and GMP abort when they are refused memory, the kernel kills, and a stack that cannot grow faults.
_MEMORY_SIGNALS = ("SIGABRT", "SIGKILL", "SIGSEGV", "SIGBUS")


def is_out_of_memory(error: BaseException) -> bool:
    """Whether the error means that the memory ran out, which seldom shows as a plain MemoryError."""
    # With no memory left even for the exception, CPython 3.11 raises SystemError.
    return (
        isinstance(error, MemoryError | SystemError)
        or (isinstance(error, OSError) and error.errno == errno.ENOMEM)
        or (isinstance(error, ImportError) and "failed to map segment" in str(error))
        or (isinstance(error, RuntimeError) and "can't start new thread" in str(error))
    )


def cause_of_death(status: int, advice: str = _ADVICE) -> str:
    """Why a process ended before its work did. A negative `status` is the number of a signal."""
    name = {-number: number.name for number in signal.Signals}.get(status)
    if name in _MEMORY_SIGNALS:
        return f"the computation was ended by {name}, most likely out of memory; {advice}"
    return f"the computation was ended by {name}" if name else f"the computation ended abnormally, with status {status}"


def end_with_parent(lifeline: int) -> None:
    """Have this process end when its parent does, however that happens and whatever this process is doing.

    `lifeline` reads from a pipe that only the parent holds open, and that it writes nothing more to.
    """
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
