"""The classes in which a record's lists were counted afresh."""

from collections.abc import Iterator, Sequence

from symkb.catalog.parts.outcomes import FAILED, NOT_RUN, PASSED
from symkb.catalog.parts.results import restrictions
from symkb.catalog.recount.tallies import Tally, about_branches
from symkb.catalog.sections.completeness import Completeness
from symkb.pages.parts.markup import aside, collapsed, section, signed, table, tag
from symkb.pages.parts.outcomes import badge
from symkb.pages.parts.results import compared
from symkb.pages.parts.section import Mark, Page, PageSection

MARK = Mark(
    "search complete", "completeness", "Every class that was searched was counted afresh, and its list lacks nothing."
)
_STATUSES = {"complete": PASSED, "incomplete": FAILED, "not counted": NOT_RUN}
_METHOD = (
    "In each class below, the number of independent solutions was bounded afresh, modulo a prime. "
    "Where the bound equals the number listed, nothing in that class is missing. "
    "This says nothing about what lies outside it, or about a class that was not counted."
)


def _text(page: Page) -> str:
    found = page[Completeness].completeness
    if not found or not found.tallies:
        return ""
    head = ["Class", "Outcome", "Candidates", "Bound", "Listed"]
    counts = table(head, [_row(page, tally) for tally in found.tallies])
    return section(
        "Completeness",
        "completeness",
        *(tag("p", sentence) for sentence in _all_functions(page, found.tallies)),
        tag("p", _METHOD),
        tag("p", found.check.detail),
        collapsed("The counts", counts),
        aside(about_branches(found.tallies)) if page.head.has_parameters else "",
    )


def _all_functions(page: Page, tallies: Sequence[Tally]) -> Iterator[str]:
    """A sentence for each class of all functions that was found complete on every branch that was counted."""
    verdicts: dict[tuple[str, int | None, str], set[str]] = {}
    for tally in tallies:
        if tally.all_functions:
            verdicts.setdefault((tally.of, tally.order, tally.within), set()).add(tally.verdict)
    values = ", for general parameters and on each listed branch" if page.head.has_parameters else ""
    for (noun, order, within), found in verdicts.items():
        if found == {"complete"}:
            yield f"The list spans all {noun} up to order {order}, {within}{values}."


def _row(page: Page, tally: Tally) -> list[str]:
    branch = restrictions(tally.conditions)
    return [
        tag("div", f"{tally.of} {signed(tally.reach)}", f": {tally.scope}" if tally.scope else "")
        + (tag("div", "where ", compared(branch, "=", page.scope)) if branch else ""),
        badge(_STATUSES[tally.verdict], f"{tally.verdict}: {tally.obstacle}" if tally.obstacle else tally.verdict),
        *("" if number is None else str(number) for number in (tally.candidates, tally.bound, tally.listed)),
    ]


def _marks(page: Page) -> list[Mark]:
    """A window on a lattice is less than the class that was searched, so it earns no mark."""
    found = page[Completeness].completeness
    is_whole = found and all(tally.verdict == "complete" and not tally.is_window for tally in found.tallies)
    return MARK.given([found.check] if found and is_whole else [])


SECTION = PageSection(75, _text, marks=_marks)
