"""What a check reports."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from symkb.errors import InputError

# What a check reports.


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


# A claim that is made of several properties, each of which holds, fails or stays undecided.


@dataclass(frozen=True)
class Property:
    """`name` is its key in `data["properties"]`. The two phrases follow the claim's subject."""

    name: str
    holds: str
    fails: str
    test: Callable[[], bool]


def decide(subject: str, properties: Sequence[Property]) -> Outcome:
    """Passed if all hold, failed if one fails, and otherwise not run."""
    verdicts: dict[str, bool | None] = {}
    doubts = []
    for each in properties:
        try:
            verdicts[each.name] = each.test()
        except Undecided as obstacle:
            verdicts[each.name] = None
            doubts.append(f"The check cannot decide whether it {each.holds}: {obstacle}.")
    failing = [each.fails for each in properties if verdicts[each.name] is False]
    holding = [each.holds for each in properties if verdicts[each.name]]
    sentences = [f"{subject} {_listed(phrases)}." for phrases in (failing, holding) if phrases]
    detail, data = " ".join(sentences + doubts), {"properties": verdicts}
    return Outcome("failed" if failing else "not run" if doubts else "passed", detail, data)


def _listed(phrases: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(phrases[:-1]), phrases[-1]]))
