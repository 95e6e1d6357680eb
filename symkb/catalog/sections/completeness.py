"""A recount of each class that was searched, which shows that the lists of symmetries and densities lack nothing."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Annotated, Literal, Self

from symkb.catalog.parts.encoding import AUTOMATIC, WORDS, about
from symkb.catalog.parts.head import Head
from symkb.catalog.parts.outcomes import NOT_RUN, Check, Checked, Outcomes, outcome
from symkb.catalog.parts.phrases import where
from symkb.catalog.parts.results import Graded, OnBranch, applying, restrictions, spanning
from symkb.catalog.parts.section import Section
from symkb.catalog.parts.spoiling import KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.densities import Densities
from symkb.checks.calculus.equation import Equation

if TYPE_CHECKING:
    from symkb.catalog.sections._completeness import Class

CHECK = Check(
    "completeness",
    65,
    "Completeness",
    "Whether the lists lack nothing, in those classes that were small enough to count afresh.",
    "No class could be counted.",
)
LOST_BRANCH = "The family was counted at a general point and on each listed branch. A lost branch would not be seen."
Noun = Literal["symmetries", "densities"]


@dataclass(frozen=True, kw_only=True)
class Tally(Graded):
    """The count of one rank, or of all orders up to one, on one branch."""

    of: Noun
    conditions: tuple[str, ...]
    within: Annotated[str, about("How the class was confined for the count; empty if it was not.")]
    candidates: Annotated[int | None, about("Null if they were too many.")]
    bound: Annotated[int | None, about("The most independent solutions that there can be; null if not counted.")]
    listed: Annotated[int | None, about("How many independent ones in this class the record lists.")]
    obstacle: Annotated[str, about("Why the class was not counted; empty if it was.")]

    @property
    def verdict(self) -> str:
        return "not counted" if self.bound is None else "complete" if self.bound == self.listed else "incomplete"

    @property
    def is_window(self) -> bool:
        return self.rank is not None and bool(self.within)

    @property
    def reach(self) -> str:
        return f"up to {self.grade}" if self.rank is None and self.bound is not None else f"at {self.grade}"


@dataclass(frozen=True)
class Recount:
    # Like the sentence for a class, the tallies follow the program's limits, and are no result of the entry.
    tallies: Annotated[tuple[Tally, ...], about("One for each class that has a candidate, on each branch."), WORDS]
    check: Checked


@dataclass(frozen=True)
class Completeness(Section):
    PLACE = 25

    completeness: Annotated[Recount | None, AUTOMATIC] = None

    @classmethod
    def make(cls, subject: Subject) -> Self:
        from symkb.catalog.sections import _completeness

        of_symmetries, of_densities = (
            list(_completeness.of_symmetries(subject)),
            list(_completeness.of_densities(subject)),
        )
        tallies = (
            *_tallies(subject, "symmetries", of_symmetries, subject.symmetries),
            *_tallies(subject, "densities", of_densities, subject.section(Densities).density_results),
        )
        return cls(
            Recount(
                tallies,
                _judged(tallies, [*_lacking(subject, subject.symmetries), *_completeness.broken_promises(subject)]),
            )
        )

    @property
    def tallies(self) -> Sequence[Tally]:
        return self.completeness.tallies if self.completeness else ()

    def outcomes(self) -> Outcomes:
        found = self.completeness
        return {CHECK: [("completeness", found.check)] if found and found.check.status != NOT_RUN else []}

    def remarks(self, head: Head) -> Iterator[str]:
        alike: dict[tuple[str, ...], dict[str, list[Tally]]] = {}
        for tally in self.tallies:
            heading = tally.of, tally.verdict, where({}, restrictions(tally.conditions))
            alike.setdefault(heading, {}).setdefault(tally.obstacle or tally.within, []).append(tally)
        for (noun, verdict, branch), groups in alike.items():
            clauses = (_reach(tallies) + f" ({remark})" * bool(remark) for remark, tallies in groups.items())
            yield f"{noun.capitalize()}{branch}: {verdict} {'; '.join(clauses)}."
        if self.tallies and head.has_parameters:
            yield LOST_BRANCH


def _reach(tallies: Sequence[Tally]) -> str:
    if len(tallies) == 1 or tallies[0].rank is None:
        return ", ".join(tally.reach for tally in tallies)
    return "at ranks " + ", ".join(str(tally.rank) for tally in tallies)


def _branches(subject: Subject, results: Sequence[OnBranch]) -> Iterator[tuple[Equation, list[OnBranch]]]:
    """The equation at a general point and on each branch, with the results that hold there."""
    for conditions in dict.fromkeys([(), *(result.restrictions for result in results)]):
        equation = subject.on_branch(conditions)
        yield equation, applying(equation, results)


def _listed(results: Sequence[OnBranch]) -> list[Mapping[str, str]]:
    return list(spanning(results).values())


def _tallies(subject: Subject, noun: Noun, classes: Sequence["Class"], results: Sequence[OnBranch]) -> Iterator[Tally]:
    from symkb.checks.completeness import counting

    classes = [each for each in classes if each.candidates != []]
    too_many = counting.Count(obstacle="too large")
    for equation, holding in _branches(subject, results):
        questions = [
            counting.Question(each.candidates, _listed([result for result in holding if each.holds(result.grade)]))
            for each in classes
            if each.candidates
        ]
        counts = iter(counting.count(equation, questions))
        for each in classes:
            count = next(counts) if each.candidates else too_many
            yield Tally(
                rank=each.grade.rank,
                order=each.grade.order,
                of=noun,
                conditions=tuple(equation.conditions),
                within=each.within,
                candidates=len(each.candidates) if each.candidates else None,
                bound=None if count.obstacle else count.bound,
                listed=None if count.obstacle else count.listed,
                obstacle=count.obstacle,
            )


def _lacking(subject: Subject, results: Sequence[OnBranch]) -> list[str]:
    """A sentence for each evident symmetry that is not listed."""
    from symkb.catalog.sections._completeness import evident
    from symkb.checks.completeness import required

    expected = list(evident(subject))
    top = max((each.grade for each in expected), default=0)
    return [
        f"The symmetries{where({}, restrictions(equation.conditions))} lack {each.name}."
        for equation, holding in _branches(subject, [result for result in results if result.grade.value <= top])
        for each in expected
        if required.is_missing(equation, each.components, _listed(holding))
    ]


def _judged(tallies: Sequence[Tally], lacking: Sequence[str] = ()) -> Checked:
    gaps = [
        f"The {tally.of} {tally.reach}{where({}, restrictions(tally.conditions))} have the dimension {tally.bound} "
        f"modulo two primes, but the list has {tally.listed}."
        for tally in tallies
        if tally.verdict == "incomplete"
    ]
    if gaps or lacking:
        return outcome(False, " ".join([*gaps, *lacking]))
    if not (complete := sum(tally.verdict == "complete" for tally in tallies)):
        return Checked(NOT_RUN, CHECK.idle)
    left = len(tallies) - complete
    return outcome(
        True, f"Classes in which the list is proved complete: {complete}." + f" Not counted: {left}." * bool(left)
    )


def _spoiled(noun: Noun) -> Spoiled:
    def judged() -> Checked:
        from symkb.catalog.sections import _completeness

        subject = specimen(KDV)
        classes = [
            _completeness.of_rank(
                _completeness.ranks_of(subject, subject.answer), rank, of_densities=noun == "densities"
            )
        ]
        return _judged(list(_tallies(subject, noun, classes, [])))

    rank = Fraction(7 if noun == "symmetries" else 6)
    return Spoiled(CHECK, f"KdV has no {noun} of rank {rank}", judged)


SECTION = Completeness
SPOILED = (
    _spoiled("symmetries"),
    _spoiled("densities"),
    Spoiled(
        CHECK,
        "u_x is the only symmetry of KdV up to rank 5",
        lambda: _judged((), _lacking(specimen(KDV, up_to_rank=5), [found_at(3, {"u": "u_x"})])),
    ),
)
