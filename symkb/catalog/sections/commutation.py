"""The brackets of an entry's autonomous symmetries, on each branch."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Self

from symkb.catalog.parts.encoding import Components, Label, about, to_json
from symkb.catalog.parts.head import Head
from symkb.catalog.parts.outcomes import FAILED, NOT_RUN, PASSED, Check, Checked, Outcomes, recorded, where
from symkb.catalog.parts.results import SymmetryResult, applying, formulas, restrictions
from symkb.catalog.parts.section import LabelledFormula, Section
from symkb.catalog.parts.spoiled import KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.checks.outcome import Outcome
from symkb.results import wording

CHECK = Check(
    "commutation",
    60,
    "Brackets",
    "Whether autonomous symmetries commute. A bracket that is not zero is recorded.",
    "There is no pair to bracket.",
)


@dataclass(frozen=True)
class Bracket:
    left: Label
    right: Label
    conditions: tuple[str, ...]
    bracket: Components

    def __str__(self) -> str:
        return f"[{self.left}, {self.right}]"


@dataclass(frozen=True)
class Brackets:
    pairs: Annotated[int, about("How many pairs of autonomous symmetries were bracketed.")]
    skipped: Annotated[tuple[tuple[Label, ...], ...], about("Pairs left out for their size.")]
    brackets: Annotated[tuple[Bracket, ...], about("Those that are not zero.")]
    check: Checked

    @property
    def by_label(self) -> dict[str, Bracket]:
        return {f"bracket-{number}": bracket for number, bracket in enumerate(self.brackets, 1)}


@dataclass(frozen=True)
class Commutation(Section):
    PLACE = 60

    commutation: Brackets

    @classmethod
    def make(cls, subject: Subject) -> Self:
        return cls(_bracketed(subject, subject.symmetries))

    def outcomes(self) -> Outcomes:
        found = self.commutation
        has_pairs = found.pairs or found.skipped or found.check.status == FAILED
        return {CHECK: [("brackets", found.check)] if has_pairs else []}

    def parts(self, head: Head) -> Iterator[LabelledFormula]:
        for label, found in self.commutation.by_label.items():
            heading = f"{wording.BRACKET_OF}{found.left} and {found.right}{where({}, restrictions(found.conditions))}"
            yield LabelledFormula(label, {"label": label, **to_json(found)}, heading, [head.display(found.bracket)])


def _bracketed(subject: Subject, results: Sequence[SymmetryResult]) -> Brackets:
    from symkb.checks import commutation

    outcomes: list[Outcome] = []
    brackets: dict[tuple[object, ...], Bracket] = {}
    for conditions in sorted(dict.fromkeys(result.conditions for result in results), key=len):
        equation = subject.on_branch(conditions)
        symmetries = formulas(applying(equation, results), autonomous=True)
        if len(symmetries) < 2:
            continue
        outcomes.append(commutation.check_commutation(equation, symmetries))
        for found in outcomes[-1].data.get("brackets", ()):
            left, right = found["of"]
            # A bracket that was recorded for all values of the parameters is not repeated on a branch.
            if (left, right) not in brackets:
                brackets[left, right, *conditions] = Bracket(left, right, conditions, found["bracket"])
    pairs = sum(outcome.data.get("pairs", 0) for outcome in outcomes)
    skipped = tuple(tuple(pair) for outcome in outcomes for pair in outcome.data.get("skipped", ()))
    return Brackets(pairs, skipped, tuple(brackets.values()), _overall(outcomes, pairs, len(skipped)))


def _overall(outcomes: Sequence[Outcome], pairs: int, skipped: int) -> Checked:
    if not outcomes:
        return Checked(NOT_RUN, "There are fewer than two autonomous symmetries.")
    worst = min(outcomes, key=lambda outcome: [FAILED, NOT_RUN, PASSED].index(outcome.status))
    if len(outcomes) == 1 or not worst.passed:
        return recorded(worst)
    nonzero = sum(len(outcome.data.get("brackets", ())) for outcome in outcomes)
    detail = f"Pairs of symmetries that commute, counted on each branch: {pairs - nonzero} of {pairs}."
    if skipped:
        detail += f" Pairs left out for their size: {skipped}."
    return Checked(PASSED, detail)


SECTION = Commutation
SPOILED = (
    Spoiled(
        CHECK,
        "the bracket of u and u^2 is a symmetry of KdV",
        lambda: _bracketed(specimen(KDV), [found_at(2, {"u": "u"}, {"u": "u^2"})]).check,
    ),
)
