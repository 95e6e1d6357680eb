"""The counts among the candidates of a class, which the checks list afresh."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING

from symkb.catalog.parts.head import Grade
from symkb.catalog.parts.results import OnBranch, grade_at
from symkb.catalog.parts.subject import Subject
from symkb.catalog.recount.tallies import TOO_LARGE, Noun, Tally, branches_of, formulas_of
from symkb.checks.calculus.equation import Equation
from symkb.results.report import counted

if TYPE_CHECKING:
    from symkb.checks.completeness.by_rank import Ranks
    from symkb.checks.completeness.candidates import CountedMonomial
    from symkb.results.answer import Answer, Result
    from symkb.search.by_order.candidates import CandidateClass

# The time to count a class grows with the cube of its size.
_MOST_CANDIDATES = 1000

# A lattice has windows of any size at every rank. Those that a result of the rank may fill are worth more time.
_MOST_IN_A_WINDOW = 250
_MOST_IN_A_FITTING_WINDOW = 600

_WINDOW_IN_STENCILS = 3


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


def candidate_tallies(
    subject: Subject,
    noun: Noun,
    classes: Sequence[ClassToCount],
    results: Sequence[OnBranch],
    unlisted: Sequence[tuple[str, ...]] = (),
) -> Iterator[Tally]:
    """Each class that has a candidate, at a general point and on each branch, listed or `unlisted`."""
    from symkb.checks.completeness import counting

    classes = [searched for searched in classes if searched.candidates != []]
    too_many = counting.Count(obstacle=TOO_LARGE)
    for equation, holding in branches_of(subject, results, unlisted):
        questions = [
            counting.ListedClass(
                searched.candidates, formulas_of([result for result in holding if searched.holds(result.grade)])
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


def ranks_of(subject: Subject, answer: Answer) -> Ranks:
    """The ranks by the answer's weights, since a record has no weights if only its densities go by rank."""
    from symkb.checks.completeness.by_rank import Ranks

    weights = {field: answer.setting.weights[field] for field in subject.equation.fields}
    return Ranks(subject.equation, weights, answer.setting.time_weight or Fraction(), subject.bounds.degree)


def class_of_rank(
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


def classes_of_candidates(
    equation: Equation, results: Sequence[Result], searched: CandidateClass | None
) -> Iterator[ClassToCount]:
    """The parts of one class by order. Each holds its lower orders, so only its highest small one is counted."""
    from symkb.checks.completeness import candidates as by_order
    from symkb.checks.conjugacy import conjugates_of

    described = {"parts": [], **(searched.to_json() if searched else {})}
    groups = by_order.groups(described)
    for number, parts in enumerate(groups, 1):
        within = f"part {number} of {len(groups)} of the class" if len(groups) > 1 else ""
        for grade in sorted({grade_at(result) for result in results}, reverse=True):
            listing = by_order.candidates(parts, described["components"], int(grade.value), conjugates_of(equation))
            yield ClassToCount(grade, candidates := by_order.at_most(_MOST_CANDIDATES, listing), within)
            if candidates is not None:
                break
