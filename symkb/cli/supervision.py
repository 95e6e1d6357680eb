"""Running a command under a parent that only waits.

Inside FLINT a process does not notice Ctrl-C, and it aborts there if the memory runs out. The idle parent can still
end it, and say what happened. The fork comes before anything large is loaded, which keeps it cheap.
"""

import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

from symkb.running.endings import cause_of_death, end_with_parent

# The exit statuses.
CHECK_FAILED = 1
BAD_INPUT = 2
OUT_OF_TIME = 3
INTERRUPTED = 130
BROKEN_PIPE = 141


def end_with(status: int, message: object) -> int:
    """Print the message and give the status back."""
    if sys.stderr is not None:
        # A process that was killed leaves its progress bar on the line.
        erase = "\r\x1b[K" if sys.platform != "win32" and sys.stderr.isatty() else ""
        print(f"{erase}symkb: {message}", file=sys.stderr, flush=True)
    return status


# How long a command has to notice Ctrl-C. One that has noticed may take its time to print what it has.
_GRACE_SECONDS = 1.0


def supervised(command: Callable[[], int]) -> int:
    """Run the command in a child and return there. The parent exits when the child has, and never returns."""
    if not hasattr(os, "fork"):
        return command()
    # A signal that the caller ignores, as `nohup` does SIGHUP, stays ignored.
    requests = {
        number
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
        if signal.getsignal(number) != signal.SIG_IGN
    }
    awaited = requests | {signal.SIGCHLD, signal.SIGALRM, signal.SIGUSR1}
    # Some systems discard a signal that has no handler, even while it is awaited.
    signal.signal(signal.SIGCHLD, lambda *_: None)
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, awaited)
    parent = os.getpid()
    lifeline, held = os.pipe()
    try:
        child = os.fork()
    except OSError:
        # With no process to spare, the command still runs.
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        return command()
    if child:
        os._exit(_supervise(child, awaited))
    os.close(held)
    end_with_parent(lifeline)
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    if signal.SIGINT in requests:
        signal.signal(signal.SIGINT, lambda *_: _notice_interrupt(parent))
    signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    return command()


def _notice_interrupt(parent: int) -> None:
    # One Ctrl-C arrives twice: from the terminal, and from the parent. Python drops its handlers as it exits,
    # so the second is blocked as well.
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    with suppress(ProcessLookupError):
        os.kill(parent, signal.SIGUSR1)
    raise KeyboardInterrupt


def _supervise(child: int, awaited: set[signal.Signals]) -> int:
    """Wait for the child, and give its status. It is killed if it does not answer Ctrl-C in time with SIGUSR1."""
    interrupted = noticed = grace_over = False
    while not (ended := os.waitpid(child, os.WNOHANG))[0]:
        received = signal.sigwait(awaited)
        if received == signal.SIGUSR1:
            noticed = True
        elif received == signal.SIGINT and not interrupted:
            interrupted = True
            os.kill(child, signal.SIGINT)
            signal.setitimer(signal.ITIMER_REAL, _GRACE_SECONDS)
        elif received == signal.SIGALRM and noticed:
            grace_over = True
        elif received == signal.SIGALRM or (received == signal.SIGINT and grace_over):
            os.kill(child, signal.SIGKILL)
        elif received in (signal.SIGTERM, signal.SIGHUP):
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
            return _die_of(received)
    status = os.waitstatus_to_exitcode(ended[1])
    if status >= 0:
        return status
    if interrupted or status == -signal.SIGINT:
        return end_with(INTERRUPTED, "interrupted")
    if -status in (signal.SIGTERM, signal.SIGHUP):
        return _die_of(-status)
    return end_with(BAD_INPUT, cause_of_death(status))


def _die_of(number: int) -> int:
    """End as the command would have without a parent, since whoever sent the signal looks for it in the status."""
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [number])
    signal.raise_signal(number)
    return 128 + number
