"""What a kind of claim brings to an entry's page."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup

from symkb.catalog.parts.head import Head
from symkb.catalog.parts.outcomes import Checked
from symkb.catalog.parts.results import LabelledSymmetry, SymmetryResult
from symkb.catalog.parts.section import SectionKind
from symkb.catalog.record import Record
from symkb.catalog.sections.symmetries import Symmetries
from symkb.formula.tree import Scope
from symkb.pages.parts.as_written import TypedEquation, written_form
from symkb.pages.parts.formulas import Lines, displayed
from symkb.pages.parts.listing import Listings
from symkb.pages.parts.markup import joined, tag
from symkb.pages.parts.traits import first_higher


@dataclass(frozen=True)
class Mark:
    """A structure that an equation has. The home page offers each that occurs as a filter.

    Attributes:
        name: A word or two, the same for all entries.
        anchor: Where the entry's page shows it.
        meaning: What was shown, as a sentence that holds for every entry with this mark.
        caution: Whether it speaks against integrability.
    """

    name: str
    anchor: str
    meaning: str
    caution: bool = False

    def given(self, outcomes: Iterable[Checked]) -> list["Mark"]:
        """The mark, if at least one of its claims passed its check."""
        return [self] if any(outcome.passed for outcome in outcomes) else []


def mark_links(marks: Iterable[Mark], page: str = "") -> Markup:
    links = (
        tag(
            "a",
            mark.name,
            href=f"{page}#{mark.anchor}",
            title=mark.meaning,
            class_="mark caution" if mark.caution else "mark",
        )
        for mark in marks
    )
    return tag("div", joined(" ", links), class_="marks", data_search_exclude="true")


@dataclass(frozen=True)
class Page:
    """A record, on a site with `listings`. `page[SectionKind]` is one of its sections, empty if the record has none."""

    record: Record
    listings: Listings

    def __getitem__(self, kind: type[SectionKind]) -> SectionKind:
        return self.record._contents.sections[kind]

    @property
    def head(self) -> Head:
        return self.record._contents.head

    @property
    def scope(self) -> Scope:
        return self.head.notation

    @property
    def title(self) -> str:
        return self.record._contents.cover.title

    @cached_property
    def written(self) -> TypedEquation | None:
        """The equation as its entry writes it. None without an entry file, or if that is now about another system."""
        listing = self.listings.get(self.record.id)
        if not (listing and listing.equation) or listing.newest._contents.head.lines != self.head.lines:
            return None
        return written_form(listing.equation, self.head)

    @cached_property
    def first_higher(self) -> tuple[SymmetryResult, LabelledSymmetry] | None:
        return first_higher(self[Symmetries], self.head)

    def formula(self, label: str, lines: Lines, *remarks: str | None, note: str = "", operator: bool = False) -> Markup:
        """A displayed formula with its anchor. The `remarks` that are not empty are its caption."""
        scope = self.head.operator_notation if operator else self.scope
        caption = joined(" · ", filter(None, remarks))
        return displayed(lines, scope, label=label, name=self.record.name, caption=caption, note=note)


@dataclass(frozen=True)
class PageSection:
    """A section of an entry's page. Its rows of the table of checks come from the record's section.

    Attributes:
        PLACE: Sections, and their facts, follow each other in order of this number.
        text: Its Markdown, from `markup.section`; empty if there is nothing to show.
        facts: Its rows in the list at the top of the page, by title. Empty ones are left out.
        marks: What it shows at a glance, there and on the home page. See `Mark.given`.
    """

    PLACE: int
    text: Callable[[Page], str]
    facts: Callable[[Page], Mapping[str, str]] = lambda _: {}
    marks: Callable[[Page], Sequence[Mark]] = lambda _: ()
