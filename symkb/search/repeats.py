"""Running a search only once where several parts of one computation ask for it.

The sections of a record each search for what they need, and often need the same symmetries or densities.

>>> @once_if_shared
... def square(number):
...     print("working")
...     return number**2
>>> with sharing_searches():
...     square(3), square(3)
working
(9, 9)

Outside `sharing_searches` nothing is kept, so no result outlives the computation that asked for it.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

Finished = list[tuple[object, Any]]
"""Each call with its result. It is a list, since a system can be compared but not hashed."""

_finished: ContextVar[Finished | None] = ContextVar("finished searches", default=None)


@contextmanager
def sharing_searches(finished: Finished | None = None) -> Iterator[None]:
    """Keep the results of the functions marked `once_if_shared` until the outermost such block ends.

    Blocks that follow one another share their results if they are given the same list.
    """
    kept = _finished.get() if finished is None else finished
    token = _finished.set([] if kept is None else kept)
    try:
        yield
    finally:
        _finished.reset(token)


def once_if_shared(search: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Mark a function whose result depends only on its arguments, and is never changed by a caller."""

    @wraps(search)
    def shared(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        finished, call = _finished.get(), (search, args, kwargs)
        if finished is None:
            return search(*args, **kwargs)
        result: Result
        for earlier, result in finished:
            if earlier == call:
                return result
        result = search(*args, **kwargs)
        finished.append((call, result))
        return result

    return shared
