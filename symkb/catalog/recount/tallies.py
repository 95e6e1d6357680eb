"""The count of one class on one branch, and what the counts say of a family's other branches."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal

from symkb.catalog.parts.encoding import about
from symkb.catalog.parts.results import Graded, OnBranch, applying, restrictions, spanning
from symkb.catalog.parts.subject import Subject
from symkb.checks.calculus.equation import Equation

if TYPE_CHECKING:
    pass

_FAMILY = "The family was counted at a general point and on each listed branch."
_OTHER_BRANCHES = {
    "": "A lost branch would not be seen",
    "all": "No other value of the parameter, zero aside, gives more",
    "of one condition": "A branch that takes several conditions may be lost unseen, but none that takes one is lost",
}
TOO_LARGE = "too large"
ANY_DEPENDENCE = "with any dependence on"
Noun = Literal["symmetries", "densities"]


@dataclass(frozen=True, kw_only=True)
class Tally(Graded):
    """The count of one rank, or of all orders up to one, on one branch."""

    of: Noun
    conditions: tuple[str, ...]
    within: Annotated[str, about("How the class was confined for the count; empty if it was not.")]
    candidates: Annotated[int | None, about("Null if they were too many, or the class is all functions.")]
    bound: Annotated[int | None, about("The most independent solutions that there can be; null if not counted.")]
    listed: Annotated[int | None, about("How many independent ones in this class the record lists.")]
    obstacle: Annotated[str, about("Why the class was not counted; empty if it was.")]
    all_functions: Annotated[bool, about("Whether the class is all functions up to the order, but for `within`.")] = (
        False
    )
    infinite: Annotated[bool, about("Whether the solutions are infinitely many. Then there is no bound.")] = False
    branches: Annotated[
        Literal["all", "of one condition"] | None,
        about("At the general point of a family: among which branches none was lost. Parameters are not zero."),
    ] = None

    @property
    def verdict(self) -> str:
        if self.bound is None:
            return "incomplete" if self.infinite else "not counted"
        return "complete" if self.bound == self.listed else "incomplete"

    @property
    def is_window(self) -> bool:
        return self.rank is not None and bool(self.within)

    @property
    def has_any_dependence(self) -> bool:
        """Whether the class is all functions of the coordinates too."""
        return self.all_functions and self.within.startswith(ANY_DEPENDENCE)

    @property
    def reach(self) -> str:
        return f"up to {self.grade}" if self.rank is None and not self.obstacle else f"at {self.grade}"

    @property
    def scope(self) -> str:
        return f"all functions {self.within}" if self.all_functions else self.within


def about_branches(tallies: Sequence[Tally]) -> str:
    """What was shown about the branches of a family that are not listed, class by class if that differs."""
    classes: dict[str, list[str]] = {}
    for tally in tallies:
        if not restrictions(tally.conditions):
            name = f"{tally.of} {tally.reach}" if tally.rank is None else f"{tally.of} by rank"
            classes.setdefault(_OTHER_BRANCHES[tally.branches or ""], []).append(name)
    if len(classes) == 1:
        return f"{_FAMILY} {next(iter(classes))}."
    return " ".join([_FAMILY, *(f"{shown} ({', '.join(dict.fromkeys(names))})." for shown, names in classes.items())])


def branches_of(
    subject: Subject, results: Sequence[OnBranch], unlisted: Sequence[tuple[str, ...]] = ()
) -> Iterator[tuple[Equation, list[OnBranch]]]:
    """The equation at a general point and on each branch, also the `unlisted`, with the results that hold there."""
    for conditions in dict.fromkeys([(), *(result.restrictions for result in results), *unlisted]):
        equation = subject.on_branch(conditions)
        yield equation, applying(equation, results)


def formulas_of(results: Sequence[OnBranch]) -> list[Mapping[str, str]]:
    """The listed symmetries or densities, as the checks take them."""
    return list(spanning(results).values())
