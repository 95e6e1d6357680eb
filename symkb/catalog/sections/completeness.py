"""A recount of each class that was searched, which shows that the lists of symmetries and densities lack nothing.

The checks list the candidates of a class afresh, and bound the number of its solutions. A `Tally` sets that bound
beside the number listed. Besides, the list must hold the evident symmetries, such as u_x.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING, Annotated, Literal, Self

from symkb.catalog.parts.encoding import AUTOMATIC, WORDS, about
from symkb.catalog.parts.head import Grade, Head
from symkb.catalog.parts.outcomes import NOT_RUN, Check, Checked, Outcomes, outcome, where
from symkb.catalog.parts.results import Graded, OnBranch, applying, grade_at, restrictions, spanning
from symkb.catalog.parts.section import Section
from symkb.catalog.parts.spoiled import KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.densities import Densities
from symkb.checks.calculus.equation import Equation
from symkb.results.report import counted

if TYPE_CHECKING:
    from symkb.checks.completeness.by_rank import Evident, Ranks
    from symkb.checks.completeness.candidates import CountedMonomial
    from symkb.results.answer import Answer, Result

CHECK = Check(
    "completeness",
    65,
    "Completeness",
    "Whether the lists lack nothing, in those classes that were small enough to count afresh.",
    "No class could be counted.",
)
LOST_BRANCH = "The family was counted at a general point and on each listed branch. A lost branch would not be seen."
Noun = Literal["symmetries", "densities"]

# The time to count a class grows with the cube of its size.
_MOST_CANDIDATES = 1000

# A lattice has windows of any size at every rank. Those that a result of the rank may fill are worth more time.
_MOST_IN_A_WINDOW = 250
_MOST_IN_A_FITTING_WINDOW = 600

_WINDOW_IN_STENCILS = 3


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
        densities = subject.section(Densities).density_results
        tallies = (
            *_tallies(subject, "symmetries", list(_symmetry_classes(subject)), subject.symmetries),
            *_tallies(subject, "densities", list(_density_classes(subject)), densities),
        )
        lacking = [*_lacking(subject, subject.symmetries), *_absent_coordinates(subject)]
        return cls(Recount(tallies, _judged(tallies, lacking)))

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
            clauses = (
                f"{_reach(tallies)} ({remark})" if remark else _reach(tallies) for remark, tallies in groups.items()
            )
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


def _tallies(
    subject: Subject, noun: Noun, classes: Sequence[ClassToCount], results: Sequence[OnBranch]
) -> Iterator[Tally]:
    from symkb.checks.completeness import counting

    classes = [searched for searched in classes if searched.candidates != []]
    too_many = counting.Count(obstacle="too large")
    for equation, holding in _branches(subject, results):
        questions = [
            counting.ListedClass(
                searched.candidates, _listed([result for result in holding if searched.holds(result.grade)])
            )
            for searched in classes
            if searched.candidates
        ]
        counts = iter(counting.count(equation, questions))
        for searched in classes:
            count = next(counts) if searched.candidates else too_many
            yield Tally(
                rank=searched.grade.rank,
                order=searched.grade.order,
                of=noun,
                conditions=tuple(equation.conditions),
                within=searched.within,
                candidates=len(searched.candidates) if searched.candidates else None,
                bound=None if count.obstacle else count.bound,
                listed=None if count.obstacle else count.listed,
                obstacle=count.obstacle,
            )


def _lacking(subject: Subject, results: Sequence[OnBranch]) -> list[str]:
    """A sentence for each evident symmetry that is not listed."""
    from symkb.checks.completeness import by_rank

    expected = list(_evident(subject))
    top = max((symmetry.grade for symmetry in expected), default=0)
    return [
        f"The symmetries{where({}, restrictions(equation.conditions))} lack {symmetry.name}."
        for equation, holding in _branches(subject, [result for result in results if result.grade.value <= top])
        for symmetry in expected
        if by_rank.is_missing(equation, symmetry.components, _listed(holding))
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
    detail = f"Classes in which the list is proved complete: {complete}."
    if left := len(tallies) - complete:
        detail += f" Not counted: {left}."
    return outcome(True, detail)


@dataclass(frozen=True)
class ClassToCount:
    """The candidates of one rank, or up to one order.

    Attributes:
        candidates: None if they are too many.
        within: How they are confined, in words. Empty if they are all that the rank or the order has.
        holds_lower: Whether results of a lower rank or order may lie among them.
    """

    grade: Grade
    candidates: Sequence[CountedMonomial] | None
    within: str = ""
    holds_lower: bool = True

    def holds(self, grade: Grade) -> bool:
        return grade == self.grade or (self.holds_lower and grade < self.grade)


def _symmetry_classes(subject: Subject) -> Iterator[ClassToCount]:
    equation, bounds = subject.equation, subject.bounds
    if bounds.for_symmetries.by == "order":
        yield from _classes_by_order(equation, subject.answer.results)
        return
    ranks = _ranks_of(subject, subject.answer)
    top = max(filter(None, [bounds.for_symmetries, bounds.for_explicit]))
    for rank in ranks.up_to(top.value, bounds.explicit, of_densities=False):
        explicit = bounds.explicit if bounds.for_explicit and rank <= bounds.for_explicit.value else 0
        yield _class_of_rank(ranks, rank, explicit, bounds.shifts, of_densities=False)


def _density_classes(subject: Subject) -> Iterator[ClassToCount]:
    answer, top = subject.density_answer, subject.bounds.for_densities
    if answer is None or top is None:
        return
    if top.by == "order":
        yield from _classes_by_order(subject.equation, answer.results)
        return
    ranks = _ranks_of(subject, answer)
    for rank in ranks.up_to(top.value, 0, of_densities=True):
        yield _class_of_rank(ranks, rank, 0, subject.bounds.shifts, of_densities=True)


def _evident(subject: Subject) -> Iterator[Evident]:
    """The evident symmetries that lie within the bounds of the search."""
    from symkb.checks.completeness import by_rank

    equation, bounds = subject.equation, subject.bounds
    if bounds.for_symmetries.by == "rank":
        formulas = by_rank.by_rank(_ranks_of(subject, subject.answer), bounds.shifts)
    else:
        formulas = by_rank.by_order(equation)
    for symmetry in formulas:
        top = bounds.for_explicit if symmetry.is_explicit else bounds.for_symmetries
        if top and symmetry.grade <= top.value:
            yield symmetry


def _absent_coordinates(subject: Subject) -> Iterator[str]:
    """A sentence for each coordinate that the entry asks for, and that the search's own class by order lacks."""
    if subject.bounds.explicit and (searched := subject.answer.results[0]._candidates):
        factors = {factor.text for part in searched.parts for factor in part.factors if factor.high > 0}
        absent = (name for name in (subject.equation.position, "t") if name not in factors)
        yield from (f"The class of explicit symmetries lacks {name}." for name in absent)


def _ranks_of(subject: Subject, answer: Answer) -> Ranks:
    """The ranks by the answer's weights, since a record has no weights if only its densities go by rank."""
    from symkb.checks.completeness.by_rank import Ranks

    weights = {field: answer.setting.weights[field] for field in subject.equation.fields}
    return Ranks(subject.equation, weights, answer.setting.time_weight or Fraction(), subject.bounds.degree)


def _class_of_rank(
    ranks: Ranks, rank: Fraction, explicit: int = 0, shifts: int | None = None, *, of_densities: bool
) -> ClassToCount:
    """The class of one rank. On a lattice it is the widest window that is small enough."""
    from symkb.checks.completeness.candidates import at_most

    listing, grade = ranks.densities if of_densities else ranks.symmetries, Grade("rank", rank)
    if not ranks.equation.on_lattice:
        return ClassToCount(grade, at_most(_MOST_CANDIDATES, listing(rank, explicit)), "", bool(ranks.descent))
    widest = _WINDOW_IN_STENCILS * ranks.reach if shifts is None else shifts
    if of_densities:
        widest *= 2  # A density's window is measured from end to end, and a symmetry's from the site n.
    # Each time derivative of a field spreads by the reach of the equation.
    fitting = max(1, ceil((rank - ranks.first) / (ranks.time or 1)) * ranks.reach)
    found = ClassToCount(grade, None)
    for sites in range(min(1, widest), widest + 1):
        most = _MOST_IN_A_FITTING_WINDOW if sites <= fitting else _MOST_IN_A_WINDOW
        if (candidates := at_most(most, listing(rank, explicit, sites))) is None:
            break
        within = (
            f"on up to {sites + 1} sites in a row" if of_densities else f"within {counted(sites, 'site', 'sites')} of n"
        )
        found = ClassToCount(grade, candidates, f"monomials {within}", bool(ranks.descent))
    return found


def _classes_by_order(equation: Equation, searched: Sequence[Result]) -> Iterator[ClassToCount]:
    """The classes of a search by order. Each holds its lower orders, so only its highest small one is counted."""
    from symkb.checks.completeness import candidates as by_order
    from symkb.checks.conjugacy import conjugates_of

    orders: dict[object, list[Result]] = {}
    for result in searched:
        orders.setdefault(result._candidates, []).append(result)
    for results in orders.values():
        described = results[0]._candidates.to_json() if results[0]._candidates else {"parts": []}
        groups = by_order.groups(described)
        for number, parts in enumerate(groups, 1):
            within = f"part {number} of {len(groups)} of the class" if len(groups) > 1 else ""
            for grade in sorted({grade_at(result) for result in results}, reverse=True):
                listing = by_order.candidates(parts, described["components"], int(grade.value), conjugates_of(equation))
                yield ClassToCount(grade, candidates := by_order.at_most(_MOST_CANDIDATES, listing), within)
                if candidates is not None:
                    break


def _spoiled(noun: Noun) -> Spoiled:
    def judged() -> Checked:
        subject = specimen(KDV)
        classes = [_class_of_rank(_ranks_of(subject, subject.answer), rank, of_densities=noun == "densities")]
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
