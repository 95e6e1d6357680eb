"""The classes that an entry's searches for symmetries and for densities used, each with its counts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from symkb.catalog.parts.results import OnBranch, grade_at, restrictions
from symkb.catalog.parts.subject import Subject
from symkb.catalog.recount.all_functions import family_tallies, highest_tallies
from symkb.catalog.recount.candidates import (
    ClassToCount,
    candidate_tallies,
    class_of_rank,
    classes_of_candidates,
    ranks_of,
)
from symkb.catalog.recount.tallies import Noun, Tally

if TYPE_CHECKING:
    from symkb.results.answer import Result


def symmetry_tallies(subject: Subject) -> Iterator[Tally]:
    bounds = subject.bounds
    if bounds.for_symmetries.by == "order":
        yield from _tallies_by_order(subject, "symmetries", subject.answer.results, subject.symmetries)
        return
    ranks, classes = ranks_of(subject, subject.answer), []
    top = max(filter(None, [bounds.for_symmetries, bounds.for_explicit]))
    for rank in ranks.up_to(top.value, bounds.explicit, of_densities=False):
        explicit = bounds.explicit if bounds.for_explicit and rank <= bounds.for_explicit.value else 0
        classes.append(class_of_rank(ranks, rank, explicit, bounds.shifts, of_densities=False))
    yield from candidate_tallies(subject, "symmetries", classes, subject.symmetries)


def density_tallies(subject: Subject, results: Sequence[OnBranch]) -> Iterator[Tally]:
    answer, top = subject.density_answer, subject.bounds.for_densities
    if answer is None or top is None:
        return
    if top.by == "order":
        yield from _tallies_by_order(subject, "densities", answer.results, results)
        return
    ranks = ranks_of(subject, answer)
    classes = [
        class_of_rank(ranks, rank, 0, subject.bounds.shifts, of_densities=True)
        for rank in ranks.up_to(top.value, 0, of_densities=True)
    ]
    yield from candidate_tallies(subject, "densities", classes, results)


def _tallies_by_order(
    subject: Subject, noun: Noun, searched: Sequence[Result], results: Sequence[OnBranch]
) -> Iterator[Tally]:
    """The counts of each class that a search by order used: among all functions, or else among its candidates."""
    from symkb.checks.completeness.conditions import FunctionClass
    from symkb.checks.members import is_explicit

    orders: dict[object, list[Result]] = {}
    for result in searched:
        orders.setdefault(result._candidates, []).append(result)
    classes: list[ClassToCount] = []
    unlisted: list[tuple[str, ...]] = []
    for group in orders.values():
        census, parts = group[0]._census, group[0]._candidates.parts if group[0]._candidates else ()
        functions = FunctionClass(int(max(map(grade_at, group)).value), 0, noun == "densities")
        if census and not parts:
            # An explicit search that reaches the entry's order has replaced all results of the autonomous one.
            if census.explicit and len(orders) == 1 and noun == "symmetries" and subject.bounds.for_explicit:
                yield from highest_tallies(subject, functions, results)
            degree = 0 if not census.explicit else None if census.degree is None else subject.bounds.explicit
            yield from highest_tallies(subject, replace(functions, degree=degree), results)
            continue
        factors = {factor.text: factor.text for part in parts for factor in part.factors}
        if (census and census.explicit) or is_explicit(subject.equation, factors):
            functions = replace(functions, degree=None)
        # A list of candidates may well hold all solutions. If it does not, that is a fault only where it was claimed.
        found = family_tallies(subject, functions, results)
        if all(tally.verdict == "complete" for tally in found):
            yield from found
            continue
        is_claimed = census and census.dimension != "infinite" and not census.unsolved and census.degree is None
        if is_claimed and found[0].verdict == "incomplete":
            yield found[0]
        # A branch that has more solutions than are listed is lost if some of them lie among the candidates.
        unlisted += [restrictions(tally.conditions) for tally in found if tally.verdict == "incomplete"]
        classes += classes_of_candidates(subject.equation, group, group[0]._candidates)
    yield from candidate_tallies(subject, noun, classes, results, unlisted)
