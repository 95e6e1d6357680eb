"""A check, its outcome as a record holds it, and what several outcomes add up to."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Final, Literal

from symkb.catalog.parts.encoding import WORDS, KeyNote, Words, about, called
from symkb.checks.outcome import Outcome
from symkb.results import wording

PASSED: Final = "passed"
FAILED: Final = "failed"
NOT_RUN: Final = "not run"


@dataclass(frozen=True)
class Check:
    """A row of a record's table of checks.

    Attributes:
        name: Its key in `Record.checks`.
        place: Checks are listed in order of this number.
        tests: What it tests, as a sentence.
        idle: Why it may have nothing to act on. Without this sentence, a page then leaves the row out.
    """

    name: str
    place: int
    title: str
    tests: str
    idle: str = ""


@dataclass(frozen=True)
class Checked:
    """The part of a check's outcome that a record keeps."""

    status: Annotated[Literal["passed", "failed", "not run"], called("")]
    detail: Words
    residual: Annotated[
        str | None,
        about("The worst relative residual of a numeric check."),
        KeyNote("pattern", r"^[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?$"),
        WORDS,
    ] = None
    where: Annotated[
        tuple[str, ...], about("Roots and logarithms are taken where these inequalities hold."), WORDS
    ] = ()

    @property
    def passed(self) -> bool:
        return self.status == PASSED


@dataclass(frozen=True)
class BothChecks:
    exact: Checked
    numeric: Checked


Outcomes = Mapping[Check, Sequence[tuple[str, Checked]]]
"""For each check, its outcomes, each after the label or name of what it is about."""


def outcome(passed: bool, detail: str = "") -> Checked:
    return Checked(PASSED if passed else FAILED, detail)


def recorded(found: Outcome) -> Checked:
    residual = found.data.get("residual") if "digits" in found.data else None
    # That a formula is undefined at the zeros of a logarithm's argument goes without saying.
    signs = tuple(inequality for inequality in found.data.get("where", ()) if inequality.endswith(" > 0"))
    return Checked(found.status, found.detail, residual or None, signs)


def combined(outcomes: Iterable[Checked]) -> str:
    """The status of several outcomes: passed only if there are outcomes and all of them passed."""
    statuses = {checked.status for checked in outcomes}
    return FAILED if FAILED in statuses else PASSED if statuses == {PASSED} else NOT_RUN


def where(values: Mapping[str, str], conditions: Sequence[str] = ()) -> str:
    """The end of a heading, as " where a = 1, b^2 - 2 = 0". It is empty if nothing is assumed."""
    equalities = [f"{name} = {value}" for name, value in values.items()] + [f"{text} = 0" for text in conditions]
    return f" where {', '.join(equalities)}" if equalities else ""


def caveat(*outcomes: Checked) -> str:
    """Where a formula's roots are taken, and any check of it that did not pass."""
    statuses = sorted({outcome.status for outcome in outcomes} - {PASSED})
    region = ", ".join(dict.fromkeys(inequality for outcome in outcomes for inequality in outcome.where))
    taken = f", {wording.TAKEN_WHERE} {region}" if region else ""
    return taken + "".join(f" [a check: {status}]" for status in statuses)
