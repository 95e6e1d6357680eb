"""Errors that point to a place in the user's text."""

import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from symkb.errors import InputError

_CONTEXT = 50


class Unreadable(InputError):
    """Something wrong at offset `at` of the text being read."""

    def __init__(self, at: int, message: str) -> None:
        super().__init__(message)
        self.at = at


class NotPolynomial(InputError):
    """Input that symkb can read, given where only a polynomial will do."""


class NonPolynomialPart(NamedTuple):
    """Why a text is not polynomial. `at` is None if the cause lies outside it."""

    at: int | None
    reason: str


@contextmanager
def blaming(at: int) -> Iterator[None]:
    """Give this place to any error raised inside that has none."""
    try:
        yield
    except Unreadable:
        raise
    except InputError as error:
        raise Unreadable(at, str(error)) from None


@contextmanager
def pointing_into(text: str) -> Iterator[None]:
    """Give any `Unreadable` raised inside its line and a caret."""
    try:
        yield
    except Unreadable as error:
        raise InputError(f"{error}\n{excerpt(text, error.at)}") from None


def excerpt(text: str, at: int) -> str:
    """The line that holds this offset, with a caret below it."""
    before = text[:at].rpartition("\n")[2]
    after = text[at:].partition("\n")[0]
    number = text.count("\n", 0, at) + 1
    place = f"  line {number}, column {len(before) + 1}:"
    before = before if len(before) <= _CONTEXT else "..." + before[-_CONTEXT:]
    after = after if len(after) <= _CONTEXT else after[:_CONTEXT] + "..."
    shown = "".join(letter if letter.isprintable() else " " for letter in before + after)
    width = sum(not unicodedata.combining(letter) for letter in before)
    return f"{place}\n    {shown.rstrip()}\n    {' ' * width}^"
