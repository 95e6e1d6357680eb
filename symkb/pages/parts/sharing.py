"""Doing once what several pages need. The versions of an entry share most of their formulas."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def once_for_all_pages(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Remember the results of a function of plain data.

    A call is known by the `repr` of its arguments. Many cannot be hashed, and `==` overlooks a scope's parameters.
    """
    known: dict[str, Result] = {}

    @wraps(function)
    def remembered(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        if (call := repr((args, kwargs))) not in known:
            known[call] = function(*args, **kwargs)
        return known[call]

    return remembered
