"""Starting a child process that does one task and talks over two pipes. It ends with its parent and ignores Ctrl-C.

`multiprocessing` has no part in this. Its start method is a setting of the caller's program, its helpers do not
survive a fork, and its new interpreters run the caller's script again.
"""

import gc
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, NoReturn

from symkb.errors import InputError
from symkb.running.endings import end_with_parent, is_out_of_memory

# Threads and forking. A copy of a process is safe only if no other thread can be holding a lock.

_THREADS = "/proc/self/task"
_SECONDS_TO_LEAVE = 1


def can_fork() -> bool:
    """Whether this process has one thread. The kernel is asked, since Python does not know of a C library's."""
    try:
        return sys.platform == "linux" and len(os.listdir(_THREADS)) == 1
    except OSError:
        return False


def await_exit(native_id: int | None) -> None:
    """Wait until a thread is gone. It outlives its `join` by a moment, during which this process could not fork."""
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


# Starting a child.

Task = Callable[[IO[bytes], IO[bytes]], None]
"""What a child runs. It is given the pipe from its parent, and the pipe to it."""

_SERVE = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve(int(sys.argv[1]))"
_PACKAGE_PARENT = Path(__file__).parents[__name__.count(".")]


@dataclass(frozen=True)
class Child:
    """The parent's ends of the pipes, and the means to stop the process."""

    requests: IO[bytes]
    output: IO[bytes]
    lifeline: IO[bytes]
    kill: Callable[[], None]
    wait: Callable[[], int]

    def end(self) -> int:
        """Kill the child if it lives. Gives its exit status, or minus the number of a signal. Nothing may follow."""
        self.kill()
        status = self.wait()
        for pipe in self.requests, self.output, self.lifeline:
            with suppress(OSError):
                pipe.close()
        return status


def start_child(task: Task) -> Child:
    """A copy of this process where that is safe, since it starts at once, and otherwise a new interpreter."""
    return _forked(task) if can_fork() else _spawned(task)


def _forked(task: Task) -> Child:
    child_requests, requests = os.pipe()
    output, child_output = os.pipe()
    child_lifeline, lifeline = os.pipe()
    # Until the child ignores Ctrl-C, one would send it back into the caller's code.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        pid = os.fork()
        if pid == 0:
            # The parent's garbage is the parent's to finalise.
            gc.freeze()
            for end in requests, output, lifeline:
                os.close(end)
            _work(task, child_lifeline, os.fdopen(child_requests, "rb"), child_output)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        for end in child_requests, child_output, child_lifeline:
            os.close(end)

    def kill() -> None:
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)

    def wait() -> int:
        try:
            return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        except ChildProcessError:
            # A program that ignores SIGCHLD is not told how its children ended.
            return 0

    return Child(os.fdopen(requests, "wb"), os.fdopen(output, "rb"), os.fdopen(lifeline, "wb"), kill, wait)


def _spawned(task: Task) -> Child:
    from subprocess import PIPE, Popen

    pickled = pickle.dumps(task)
    child_lifeline, lifeline = os.pipe()
    number, inheritance = _inheritable(child_lifeline)
    command = [sys.executable, "-P", "-c", _SERVE, str(number), str(_PACKAGE_PARENT), *map(str, sys.path)]
    # The threads that NumPy starts would keep the child from forking in its turn.
    environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
    try:
        process = Popen(command, stdin=PIPE, stdout=PIPE, env=environment, start_new_session=True, **inheritance)
    finally:
        os.close(child_lifeline)
    assert process.stdin is not None
    assert process.stdout is not None
    child = Child(process.stdin, process.stdout, os.fdopen(lifeline, "wb"), process.kill, process.wait)
    with suppress(BrokenPipeError):
        child.requests.write(pickled)
        child.requests.flush()
    return child


def _inheritable(pipe: int) -> tuple[int, dict[str, Any]]:
    """The number by which a new interpreter knows this end of a pipe, and the options of `Popen` that pass it on."""
    if sys.platform == "win32":
        import msvcrt
        from subprocess import STARTUPINFO

        handle = msvcrt.get_osfhandle(pipe)
        os.set_handle_inheritable(handle, True)
        return handle, {"startupinfo": STARTUPINFO(lpAttributeList={"handle_list": [handle]})}
    return pipe, {"pass_fds": [pipe]}


def serve(lifeline: int) -> NoReturn:
    """What a new interpreter runs. Its standard input brings the task, and then any requests."""
    if sys.platform == "win32":
        import msvcrt

        lifeline = msvcrt.open_osfhandle(lifeline, os.O_RDONLY)
    _work(pickle.load(sys.stdin.buffer), lifeline, sys.stdin.buffer, os.dup(1))


def _work(task: Task, lifeline: int, requests: IO[bytes], output: int) -> NoReturn:
    try:
        # On Windows a parent that reads a pipe sees Ctrl-C only once the pipe closes.
        signal.signal(signal.SIGINT, signal.SIG_DFL if sys.platform == "win32" else signal.SIG_IGN)
        end_with_parent(lifeline)
        # FLINT writes its complaints to standard output.
        with suppress(OSError):
            os.dup2(2, 1)
        task(requests, os.fdopen(output, "wb"))
    finally:
        os._exit(1)


# What a parent and its child write to each other: pickles, each after its length.

_HEADER_BYTES = 8


def send(pipe: IO[bytes], kind: str, content: object) -> None:
    data = pickle.dumps((kind, content))
    pipe.write(len(data).to_bytes(_HEADER_BYTES) + data)
    pipe.flush()


def receive(pipe: IO[bytes]) -> tuple[str, Any] | None:
    """The kind and content of the next message, or None if the other side ended before it had written all of it."""
    header = pipe.read(_HEADER_BYTES)
    if len(header) < _HEADER_BYTES:
        return None
    data = pipe.read(size := int.from_bytes(header))
    return pickle.loads(data) if len(data) == size else None


def send_outcome(pipe: IO[bytes], job: Callable[[], object]) -> None:
    """Run a job. The message is "end" with its value, or "error" with what it raised."""
    try:
        return send(pipe, "end", job())
    except MemoryError:
        # Even the call below would need memory.
        pass
    except Exception as error:
        if not is_out_of_memory(error):
            return send(pipe, "error", _portable(error))
    # Only here, past the handler, is the memory of the failed computation free.
    gc.collect()
    return send(pipe, "error", MemoryError())


def _portable(error: Exception) -> Exception:
    """The error in a form that survives pickling. A defect keeps its traceback, as a note."""
    import traceback

    trace = "".join(traceback.format_exception(error))
    try:
        copy: Exception = pickle.loads(pickle.dumps(error))
    except Exception:
        copy = InputError(str(error)) if isinstance(error, InputError) else RuntimeError(repr(error))
    if not isinstance(copy, InputError):
        copy.add_note(f"In the child process:\n{trace}")
    return copy
