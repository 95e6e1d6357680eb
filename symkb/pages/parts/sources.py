"""The sources of a record on its page: citations, the origin of a formula, and the list of references."""

from urllib.parse import quote

from markupsafe import Markup, escape

from symkb.catalog.record import Record
from symkb.declaration.claims import Reference
from symkb.pages.parts.markup import aside, joined, listed, outside_link, section, tag
from symkb.results import wording
from symkb.results.wording import UNSOURCED, Origin

_COMPARED = "The checks cover only those formulas above that name their source by its number."
_NONE = "The entry names no source that it was compared with."


def source_of(record: Record, key: str) -> Reference | None:
    return next((reference for reference in record._contents.sources.references if reference.key == key), None)


def citation(record: Record, key: str) -> Markup:
    """A link such as [2] into the page's list of references."""
    for number, reference in enumerate(record._contents.sources.references, 1):
        if reference.key == key:
            return tag("a", f"[{number}]", href=f"#reference-{number}", title=reference.title)
    return tag("span", key)


def in_section(source: str, number: str) -> Markup:
    return escape(source) + wording.in_section(number)


def credit(record: Record, origin: Origin, key: str | None, number: str = "", *, corrected: bool = False) -> Markup:
    """Where a declared formula comes from: a source and the number of its section, or what stands for those."""
    if origin != "literature":
        return escape(UNSOURCED[origin])
    how = "corrected" if corrected else "taken"
    return f"{how} from the literature " + in_section(citation(record, key or ""), number)


def described(reference: Reference) -> Markup:
    doi = reference.doi
    parts = [
        listed(reference.authors),
        tag("cite", outside_link(reference.title, reference.url)),
        reference.venue,
        str(reference.year or ""),
        outside_link(f"doi:{doi}", f"https://doi.org/{quote(doi)}") if doi else "",
    ]
    return joined(", ", filter(None, parts)) + "."


def _edition(reference: Reference, heading: str = "") -> Markup:
    return tag("div", heading, reference.edition, class_="aside") if reference.edition else Markup()


def reference_section(record: Record) -> str:
    sources = record._contents.sources
    items = [
        tag("li", described(reference), _edition(reference, "Edition: "), id=f"reference-{number}")
        for number, reference in enumerate(sources.references, 1)
    ]
    unread = tag("span", " (not compared)", class_="aside")
    original = [
        tag("li", described(paper), "" if paper in sources.references else unread, _edition(paper))
        for paper in sources.original
    ]
    papers = tag("p", tag("strong", "Original papers")) + tag("ul", *original) if original else ""
    compared = tag("p", tag("strong", "Sources compared")) + tag("ol", *items) + aside(_COMPARED)
    return section("References", "references", papers, compared if items else aside(_NONE), searchable=True)
