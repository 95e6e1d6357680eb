"""The keyword arguments that the public functions share, checked once at the way in."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import ParamSpec, TypeVar

from symkb.errors import InputError
from symkb.limits import Limits

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

# The type of each keyword, and the words for it in an error.
_EXPECTED: dict[str, tuple[type, str]] = {
    "limits": (Limits, "a Limits, such as Limits(order=300)"),
    "values": (Iterable, 'texts such as "a=1/2", or a mapping such as {"a": "1/2"}'),
    "weights": (Iterable, 'texts such as "u=2", or a mapping such as {"u": 2}'),
    "weighted": (Iterable, "the names of parameters"),
}


def with_checked_keywords(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Let None mean the default for `limits`, `values`, `weights` and `weighted`, and refuse any other wrong type."""

    @wraps(function)
    def checked(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
        for name, (expected, description) in _EXPECTED.items():
            value = keywords.get(name)
            if value is None:
                keywords.pop(name, None)
            elif not isinstance(value, expected):
                raise InputError(f"`{name}` takes {description}, not {value!r:.80}")
        return function(*arguments, **keywords)

    return checked
