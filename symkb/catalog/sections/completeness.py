"""A recount of each class that was searched, which shows that the lists of symmetries and densities lack nothing.

The checks bound the number of solutions in a class: among all functions up to an order where they can, and otherwise
among its candidates, listed afresh. A `Tally` sets that bound beside the number listed. Besides, the list must hold
the evident symmetries, such as u_x. That work is in `catalog.recount`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Annotated, Self

from symkb.catalog.parts.encoding import AUTOMATIC, WORDS, about
from symkb.catalog.parts.head import Grade, Head
from symkb.catalog.parts.outcomes import NOT_RUN, Check, Checked, Outcomes, outcome, where
from symkb.catalog.parts.results import restrictions
from symkb.catalog.parts.section import Section
from symkb.catalog.parts.spoiled import KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.catalog.recount.all_functions import family_tallies
from symkb.catalog.recount.candidates import candidate_tallies, class_of_rank, ranks_of
from symkb.catalog.recount.evident import absent_coordinates, lacking_evident
from symkb.catalog.recount.searches import density_tallies, symmetry_tallies
from symkb.catalog.recount.tallies import Noun, Tally, about_branches
from symkb.catalog.sections.densities import Densities

if TYPE_CHECKING:
    pass

CHECK = Check(
    "completeness",
    65,
    "Completeness",
    "Whether the lists lack nothing, in those classes that were small enough to count afresh.",
    "No class could be counted.",
)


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
        tallies = (*symmetry_tallies(subject), *density_tallies(subject, densities))
        lacking = [*lacking_evident(subject, subject.symmetries), *absent_coordinates(subject)]
        return cls(Recount(tallies, _judged(tallies, lacking)))

    @property
    def tallies(self) -> Sequence[Tally]:
        return self.completeness.tallies if self.completeness else ()

    @property
    def unconfined(self) -> Grade | None:
        """How far symmetries had any dependence on the coordinates. A degree confines only if it leaves some out."""
        return max((t.grade for t in self.tallies if t.of == "symmetries" and t.has_any_dependence), default=None)

    def outcomes(self) -> Outcomes:
        found = self.completeness
        return {CHECK: [("completeness", found.check)] if found and found.check.status != NOT_RUN else []}

    def remarks(self, head: Head) -> Iterator[str]:
        alike: dict[tuple[str, ...], dict[str, list[Tally]]] = {}
        for tally in self.tallies:
            heading = tally.of, tally.verdict, where({}, restrictions(tally.conditions))
            alike.setdefault(heading, {}).setdefault(tally.obstacle or tally.scope, []).append(tally)
        for (noun, verdict, branch), groups in alike.items():
            clauses = (
                f"{_reach(tallies)} ({remark})" if remark else _reach(tallies) for remark, tallies in groups.items()
            )
            yield f"{noun.capitalize()}{branch}: {verdict} {'; '.join(clauses)}."
        if self.tallies and head.has_parameters:
            yield about_branches(self.tallies)


def _reach(tallies: Sequence[Tally]) -> str:
    if len(tallies) == 1 or tallies[0].rank is None:
        return ", ".join(tally.reach for tally in tallies)
    return "at ranks " + ", ".join(str(tally.rank) for tally in tallies)


def _judged(tallies: Sequence[Tally], lacking: Sequence[str] = ()) -> Checked:
    gaps = [
        f"For the {tally.of} {tally.reach}{where({}, restrictions(tally.conditions))} the bound stays "
        + ("infinite " if tally.infinite else f"at {tally.bound} ")
        + f"modulo two primes, but the list has {tally.listed}."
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


def _spoiled(noun: Noun) -> Spoiled:
    def judged() -> Checked:
        subject = specimen(KDV)
        classes = [class_of_rank(ranks_of(subject, subject.answer), rank, of_densities=noun == "densities")]
        return _judged(list(candidate_tallies(subject, noun, classes, [])))

    rank = Fraction(7 if noun == "symmetries" else 6)
    return Spoiled(CHECK, f"KdV has no {noun} of rank {rank}", judged)


def _spoiled_among_all(claim: str, equation: str, order: int, listed: Sequence[str], noun: Noun) -> Spoiled:
    def judged() -> Checked:
        from symkb.checks.completeness.conditions import FunctionClass

        functions = FunctionClass(order, of_densities=noun == "densities")
        results = [found_at(order, *({"u": formula} for formula in listed))]
        return _judged(family_tallies(specimen(equation), functions, results))

    return Spoiled(CHECK, claim, judged)


SECTION = Completeness
SPOILED = (
    _spoiled("symmetries"),
    _spoiled("densities"),
    _spoiled_among_all("u_x is the only symmetry of KdV up to order 3", KDV, 3, ["u_x"], "symmetries"),
    _spoiled_among_all("u is the only density of KdV of order 0", KDV, 0, ["u"], "densities"),
    _spoiled_among_all(
        "u_t = u_3x + (a - 2)*u^2 + u*u_x has no density of order 0 for any a",
        "u_t = u_3x + (a - 2)*u^2 + u*u_x",
        0,
        [],
        "densities",
    ),
    _spoiled_among_all(
        "Volterra's lattice has no density of order 0 but u(n)",
        "u_t = u(n)*(u(n+1) - u(n-1))",
        0,
        ["u(n)"],
        "densities",
    ),
    Spoiled(
        CHECK,
        "u_x is the only symmetry of KdV up to rank 5",
        lambda: _judged((), lacking_evident(specimen(KDV, up_to_rank=5), [found_at(3, {"u": "u_x"})])),
    ),
)
