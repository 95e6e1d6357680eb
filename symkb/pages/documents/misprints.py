"""The page of all misprints."""

from collections.abc import Iterator

from markupsafe import Markup

from symkb.catalog.parts.outcomes import PASSED
from symkb.catalog.sections.hamiltonian import Structures
from symkb.catalog.sections.literature import Literature
from symkb.catalog.sections.recursion import Recursion
from symkb.pages.parts.formulas import aligned, displayed
from symkb.pages.parts.listing import FROM_MANUAL, Listings, record_link
from symkb.pages.parts.markup import aside, document, section, tag
from symkb.pages.parts.outcomes import badge
from symkb.pages.parts.section import Page
from symkb.pages.parts.sources import described, in_section, source_of
from symkb.pages.sections import hamiltonian, literature, recursion
from symkb.results import wording
from symkb.results.formulas import operator_lines
from symkb.results.report import counted

_BELOW = "the source below"


def misprint_page(listings: Listings) -> str:
    pages = (Page(listing.newest, listings) for listing in listings.values())
    found = [(page, blocks) for page in pages if (blocks := list(_misprints(page)))]
    return document(
        [
            "# Misprints",
            f"The catalog finds {counted(sum(len(blocks) for _, blocks in found), 'misprint', 'misprints')} among the "
            "printed formulas and operators that it checks. Each is shown to fail, and its correction to hold. "
            "Formulas appear expanded and in the catalog's order of terms, with those that differ highlighted; "
            "operators appear as their entry writes them. A finding is about the edition named with it: another "
            "edition may print the formula correctly. [Packages compared](packages.md) says which example files were "
            "checked, and lists the faults in their equations.",
            *(section(page.title, page.record.id, _equation(page), *blocks, searchable=True) for page, blocks in found),
        ]
    )


def _equation(page: Page) -> Markup:
    return tag("figure", aligned(page.head.lines, page.scope), class_="formula", data_search_exclude="true")


def _misprints(page: Page) -> Iterator[Markup]:
    stem = page.record.id
    for compared in page[Literature].misprints:
        block = literature.misprint(
            page, compared, literature.place(page, compared, _BELOW), f"{stem}-{compared.label}"
        )
        yield block + _credit(page, compared.label, compared.source, compared.edition)
    for operator in page[Recursion].misprints:
        lines = operator_lines(operator.matrix, operator.denominator)
        corrected = displayed(lines, page.head.operator_notation, caption=badge(PASSED, wording.CORRECTED))
        block = tag("div", recursion.misprint(page, operator), corrected, id=f"{stem}-{operator.label}")
        yield block + _credit(page, operator.label, operator.source, operator.edition)
    for found in page[Structures].misprints:
        block = hamiltonian.misprint(page, found, in_section(_BELOW, found.section), f"{stem}-{found.label}")
        yield block + _credit(page, found.label, found.source, found.edition)


def _credit(page: Page, label: str, key: str | None, edition: str) -> Markup:
    record = page.record
    source = source_of(record, key or "")
    return aside(
        described(source) if source else key or "",
        " ",
        tag("strong", "Edition: "),
        edition.removesuffix(".") or "not stated",
        ". Cite as ",
        record_link(f"{record.name}#{label}", record, FROM_MANUAL, label),
        ".",
    )
