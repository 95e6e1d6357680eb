"""What a check reports: an `Outcome`, which `decide` puts together if a claim has several properties."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from symkb.errors import InputError


@dataclass(frozen=True)
class Outcome:
    """The verdict of one check, a sentence about it, and data that can be written as JSON."""

    status: Literal["passed", "failed", "not run"]
    detail: str
    data: Mapping[str, Any] = field(default_factory=dict)

    @property
    def passed(self) -> bool:
        return self.status == "passed"


class Undefined(InputError):
    """A formula has no meaning on the branch, or the branch is empty. The check fails."""

    def outcome(self) -> Outcome:
        return Outcome("failed", f"The claim has no meaning: {self}.")


class Undecided(InputError):
    """The question is outside what a check can settle. The check counts as not run."""

    def outcome(self) -> Outcome:
        return Outcome("not run", f"The check cannot decide: {self}.")


@dataclass(frozen=True)
class Property:
    """One part of a claim. `name` is its key in `data["properties"]`; the two phrases follow the claim's subject."""

    name: str
    holds: str
    fails: str
    test: Callable[[], bool]


def decide(subject: str, properties: Sequence[Property]) -> Outcome:
    """The outcome of a claim: passed if all its properties hold, failed if one fails, and otherwise not run."""
    verdicts: dict[str, bool | None] = {}
    doubts = []
    for claimed in properties:
        try:
            verdicts[claimed.name] = claimed.test()
        except Undecided as obstacle:
            verdicts[claimed.name] = None
            doubts.append(f"The check cannot decide whether it {claimed.holds}: {obstacle}.")
    failing = [claimed.fails for claimed in properties if verdicts[claimed.name] is False]
    holding = [claimed.holds for claimed in properties if verdicts[claimed.name]]
    sentences = [f"{subject} {_listed(phrases)}." for phrases in (failing, holding) if phrases]
    detail, data = " ".join(sentences + doubts), {"properties": verdicts}
    return Outcome("failed" if failing else "not run" if doubts else "passed", detail, data)


def _listed(phrases: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(phrases[:-1]), phrases[-1]]))
