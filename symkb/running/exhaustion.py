"""Recognising that the memory ran out, which seldom shows as a plain MemoryError."""

import errno
import signal

_ADVICE = "ask for a lower rank or a smaller class"
OUT_OF_MEMORY = f"out of memory; {_ADVICE}"

# FLINT and GMP abort when they are refused memory, the kernel kills, and a stack that cannot grow faults.
_MEMORY_SIGNALS = ("SIGABRT", "SIGKILL", "SIGSEGV", "SIGBUS")


def is_out_of_memory(error: BaseException) -> bool:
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
