"""What the user says about a text that the text itself cannot show."""

import re
from dataclasses import dataclass
from typing import Literal, get_args

from symkb.errors import InputError
from symkb.reading.syntax.tree import Symbol
from symkb.reading.text.time_variable import Time, refuse_unknown_time

Subscripts = Literal["derivatives", "shifts"]
"""What a number below a field means. `u_1` is u_x in one paper and u(n+1) in the next, so the user must say."""

SUBSCRIPTS_ADVICE = "if u_1 stands for u_x, give --subscripts derivatives, and if for u(n+1), --subscripts shifts"


def refuse_unknown_subscripts(subscripts: object) -> None:
    if subscripts not in (None, *get_args(Subscripts)):
        raise InputError(f"--subscripts takes {' or '.join(get_args(Subscripts))}, not {subscripts!r}")


def is_numeral(label: str) -> bool:
    return re.fullmatch("[-+]?[0-9]+", label) is not None


def with_numerals_spelled_out(field: Symbol, subscripts: Subscripts, index_letter: str) -> Symbol:
    """`u_2` as `u_2x` or as `u_{n+2}`."""
    parts = [part for subscript in field.subscripts for part in subscript.text.split(",")]
    if sum(map(is_numeral, parts)) > 1:
        raise InputError("with --subscripts, a field carries one number; name several fields u, v or u1, u2")

    def spelled(part: str) -> str:
        if not is_numeral(part):
            return part
        if subscripts == "shifts":
            return (index_letter or "n") + (part if part[0] in "+-" else f"+{part}")
        if not part.isdigit():
            raise InputError("the order of a derivative has no sign; for shifts, give --subscripts shifts")
        return f"{part}x"

    written = (script._replace(text=",".join(map(spelled, script.text.split(",")))) for script in field.subscripts)
    return field._replace(subscripts=tuple(written))


@dataclass(frozen=True)
class Conventions:
    """How the user writes equations, and the claims that go with them.

    Attributes:
        subscripts: What a number below a field means.
        time: The variable in which the equations evolve.
    """

    subscripts: Subscripts | None = None
    time: Time = "t"

    def __post_init__(self) -> None:
        refuse_unknown_subscripts(self.subscripts)
        refuse_unknown_time(self.time)


USUAL = Conventions()
"""Those of symkb's own output and of entries."""
