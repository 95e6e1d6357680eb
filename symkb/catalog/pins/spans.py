"""Holding a pin by order against a new search, which may choose another basis, or find more.

The pin matches if the new lists span its formulas, and if all that it says of those formulas is proved again.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from symkb.catalog.format.kinds import kinds
from symkb.catalog.parts.results import OnBranch, applying, spanning, unchecked
from symkb.catalog.parts.section import Section, Sections
from symkb.catalog.parts.subject import Subject
from symkb.catalog.pins.comparison import differences
from symkb.catalog.record import Record
from symkb.catalog.sections.completeness import Completeness
from symkb.catalog.sections.densities import Densities
from symkb.catalog.sections.symmetries import Symmetries
from symkb.checks.outcome import Outcome


@dataclass(frozen=True)
class Comparison:
    """Sentences on how a pin differs from a new computation, and on what is found now beyond the pin."""

    differences: tuple[str, ...]
    gains: tuple[str, ...] = ()


def compare(subject: Subject, pinned: Record, computed: Record) -> Comparison:
    """Term by term, except that the lists of a search by order are compared by span."""
    old, new = pinned._contents, computed._contents
    changes = differences(old, new)
    old_lists, new_lists = _lists_by_order(old.sections), _lists_by_order(new.sections)
    other_equation = differences(old, replace(old, head=new.head))
    if not changes or other_equation or list(map(spanning, old_lists)) == list(map(spanning, new_lists)):
        return Comparison(tuple(changes))
    lost, gains = [], []
    for before, after in zip(old_lists, new_lists, strict=True):
        for result, found in _outside(subject, before, after):
            lost.append(_sentence(result, found, "of the record", "is not among what is found now"))
        for result, found in _outside(subject, after, before):
            gains.append(_sentence(result, found, "of this search", "is not among what the record lists"))
    if lost:
        return Comparison(tuple(lost))
    return Comparison(
        tuple(differences(old, replace(old, sections=_proved_again(subject, old.sections)))), tuple(gains)
    )


def _lists_by_order(sections: Sections) -> tuple[Sequence[OnBranch], ...]:
    lists = sections[Symmetries].results, sections[Densities].density_results
    return tuple([result for result in results if result.order is not None] for results in lists)


def _outside(
    subject: Subject, results: Sequence[OnBranch], others: Sequence[OnBranch]
) -> Iterator[tuple[OnBranch, Outcome]]:
    """The results that are not shown to lie in the span of the others that hold on their branch."""
    from symkb.checks.spans import check_spanned

    for result in results:
        equation = subject.on_branch(result.conditions)
        found = check_spanned(equation, spanning([result]), list(spanning(applying(equation, others)).values()))
        if not found.passed:
            yield result, found


def _sentence(result: OnBranch, found: Outcome, whose: str, verdict: str) -> str:
    if "outside" not in found.data:
        return f"{', '.join(spanning([result]))} {whose} could not be compared by span. {found.detail}"
    formulas = spanning([result])
    shown = (f"{label} ({'; '.join(formulas[label].values())})" for label in found.data["outside"])
    return f"{result}: {', '.join(shown)} {whose} {verdict}"


def _proved_again(subject: Subject, pinned: Sections) -> Sections:
    """The sections made anew from the pin's own formulas, since brackets and steps depend on the basis."""
    symmetries, densities = pinned[Symmetries], pinned[Densities]
    if subject.bounds.for_symmetries.by == "order":
        subject = replace(subject, listed=unchecked(symmetries.results))
    # Only the new lists have to be complete, and their own record says whether they are.
    given: list[Section] = [pinned[Completeness]]
    if subject.bounds.densities_up_to_order is not None:
        given.append(densities.checked_again(subject))
    subject = replace(subject, made={type(section): section for section in given})
    return Sections.of(map(subject.section, kinds()))
