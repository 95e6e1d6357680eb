"""Renaming the variables of a text that evolves in x, y or z, as optics writes it, so that time is t and space is x.

With x as time, `i q_x + q_tt` becomes `i q_t + q_xx`. Every letter keeps its place, so that errors can point into
the text as it was given. A coordinate in a word such as `xq` is renamed later, when the word is split.
"""

import re
from typing import Literal, get_args

from symkb.errors import InputError
from symkb.formula.names import INDEX_LETTERS, is_greek
from symkb.reading.pointing import Unreadable

Time = Literal["t", "x", "y", "z"]
TIMES: tuple[Time, ...] = get_args(Time)

RENAMED = "In what symkb prints,"
"""Words of the note, by which a report that is pasted back shows that it has t as time already."""

_PART = re.compile(
    r"(?P<kept>[#%].*|[0-9][eE][0-9]+)"
    r"|(?P<dot>\\d?dot(?![A-Za-z])|[\u0307\u0308])"
    # Without braces, a LaTeX command takes one character for each argument.
    r"|\\[dtc]?frac(?![A-Za-z])(?P<two>(?:\s*[A-Za-z0-9]){1,2})"
    r"|\\(?:sqrt|bar|overline)(?![A-Za-z])(?P<one>\s*[A-Za-z0-9])"
    r"|\\[A-Za-z]+"
    r"|_(?P<script>[A-Za-z0-9]+|\s*\{(?:[^{}]|\{[^{}]*\})*\}|\([^()]*\))"
    r"|[dD]?(?P<name>[txyz])(?![A-Za-z0-9]|_[A-Za-z0-9{(])"
    r"|[A-Za-z][A-Za-z0-9]*"
)
_WORD_IN_SCRIPT = re.compile(r"(?<![A-Za-z\\])[A-Za-z0-9]+")
_DERIVATIVES = re.compile(f"[{INDEX_LETTERS}]?[0-9txyz]*")


def refuse_unknown_time(time: object) -> None:
    if time not in TIMES:
        raise InputError(f"--time takes one of {', '.join(TIMES)}, not {time!r}; rename any other variable")


def renamed(name: str, time: Time) -> str:
    """Our name for a variable of a text that evolves in `time`."""
    if name == time:
        return "t"
    return "x" if name == "t" else name


def with_time_as_t(text: str, time: Time) -> str:
    if time == "t":
        return text
    letters = list(text)
    places = _places_of_variables(text, time)
    for place in places:
        letters[place] = renamed(text[place], time)
    in_space = [place for place in places if letters[place] == "x"]
    for place in in_space:
        if text[place] != text[in_space[0]]:
            raise Unreadable(place, f"with --time {time}, the one space variable is x or t, and here are both")
    return "".join(letters)


def _places_of_variables(text: str, time: Time) -> list[int]:
    places: list[int] = []
    for part in _PART.finditer(text):
        if part.lastgroup == "dot":
            raise Unreadable(part.start(), f"with --time {time}, a dot may be d/d{time} or d/dt; write which it is")
        if part.lastgroup == "script":
            for word in _WORD_IN_SCRIPT.finditer(text, *part.span("script")):
                # A field may follow the derivatives, as in q_xq.
                if not is_greek(word[0]) and (derivatives := _DERIVATIVES.match(text, *word.span())):
                    places += range(*derivatives.span())
        elif part.lastgroup in ("one", "two", "name"):
            places += range(*part.span(part.lastgroup))
    return places


def renaming_note(time: Time, *, lattice: bool) -> str:
    space = "" if lattice else ", and any t of yours is written x"
    return f"The equation evolves in {time}. {RENAMED} your {time} is written t{space}."
