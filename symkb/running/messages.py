"""What a parent and its child write to each other: pickles, each after its length."""

import gc
import pickle
from collections.abc import Callable
from typing import IO, Any

from symkb.errors import InputError
from symkb.running.exhaustion import is_out_of_memory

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
