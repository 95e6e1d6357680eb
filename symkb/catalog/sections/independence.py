"""The proof that no listed symmetry or density is a combination of the others, so that their number is a dimension."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Self

from symkb.catalog.parts.encoding import AUTOMATIC
from symkb.catalog.parts.outcomes import Check, Checked, Outcomes, outcome, recorded
from symkb.catalog.parts.results import OnBranch, applying, spanning
from symkb.catalog.parts.section import Section
from symkb.catalog.parts.spoiled import KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.densities import Densities
from symkb.checks.outcome import Outcome

CHECK = Check(
    "independence",
    62,
    "Independence",
    "Whether no listed symmetry or density is a combination of the others.",
)


@dataclass(frozen=True)
class Independence(Section):
    PLACE = 22

    independence: Annotated[Checked | None, AUTOMATIC] = None

    @classmethod
    def make(cls, subject: Subject) -> Self:
        return cls(_judged(subject, subject.symmetries, subject.section(Densities).density_results))

    def outcomes(self) -> Outcomes:
        return {CHECK: [("independence", self.independence)] if self.independence else []}


def _judged(subject: Subject, *lists: Sequence[OnBranch]) -> Checked:
    outcomes = [found for results in lists for found in _on_each_branch(subject, results)]
    for status in ("failed", "not run"):
        for found in outcomes:
            if found.status == status:
                return recorded(found)
    return outcome(True, "On each branch, no listed symmetry or density is a combination of the others.")


def _on_each_branch(subject: Subject, results: Sequence[OnBranch]) -> Iterator[Outcome]:
    from symkb.checks.spans import check_independent

    for conditions in dict.fromkeys(result.conditions for result in results):
        equation = subject.on_branch(conditions)
        own = [result for result in results if result.conditions == conditions]
        # A branch lists all that it has at a rank, and so repeats the more general results of that rank.
        grades = {result.grade for result in own}
        inherited = [result for result in applying(equation, results) if result.grade not in grades]
        listed = spanning(sorted([*own, *inherited], key=lambda result: result.grade))
        yield check_independent(equation, listed, spanning(inherited).keys())


SECTION = Independence
SPOILED = (
    Spoiled(
        CHECK,
        "u_x and 2*u_x are independent",
        lambda: _judged(specimen(KDV), [found_at(3, {"u": "u_x"}), found_at(5, {"u": "2*u_x"})]),
    ),
)
