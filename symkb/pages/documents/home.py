"""The table of equations on the home page, and the form that filters and sorts it.

Each row carries its facets as `data-` attributes, with several values separated by `|`. `assets/catalog.js` knows
no facet by name: a control of the form acts on the attribute that has its name.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from symkb.catalog.sections.symmetries import Symmetries
from symkb.pages.documents.entry import marks_in_use, marks_of
from symkb.pages.parts.formulas import aligned
from symkb.pages.parts.listing import Listings, by_title, record_link
from symkb.pages.parts.markup import collapsed, document, joined, tag
from symkb.pages.parts.outcomes import badge
from symkb.pages.parts.ranks import legend, rank_picture
from symkb.pages.parts.section import Mark, Page, mark_links
from symkb.pages.parts.traits import CLASSES, KINDS, classes_of, description, order_of
from symkb.results.report import counted

COLUMNS = ("Name", "Equation", "Known, and symmetries by rank or order")


@dataclass(frozen=True)
class Facet:
    """A way to choose among the equations. `place` puts its values in order."""

    name: str
    values: Callable[[Page], Sequence[str]]
    place: Callable[[str], int] = int


FACETS = (
    Facet("kind", lambda page: [KINDS[page.head.kind]], list(KINDS.values()).index),
    Facet("fields", lambda page: [str(len(page.head.fields))]),
    Facet("order", lambda page: [str(order_of(page.head))]),
    Facet("class", lambda page: classes_of(page.head), CLASSES.index),
)


def equation_table(listings: Listings) -> str:
    pages = [Page(listing.newest, listings) for listing in by_title(listings)]
    marks = marks_in_use(pages)
    head = tag("thead", tag("tr", *(tag("th", title, scope="col") for title in COLUMNS)))
    table = tag("table", head, tag("tbody", *map(_row, pages)), class_="ruled catalog")
    count = tag("span", counted(len(pages), "equation", "equations"))
    return document(
        [
            tag(
                "div",
                _form(pages, marks),
                tag("p", tag("output"), count, class_="aside count", aria_live="polite"),
                _key(marks),
                table,
                data_search_exclude="true",
            )
        ]
    )


def _row(page: Page) -> Markup:
    record, marks, status = page.record, marks_of(page), page.listings[page.record.id].status(page.record)
    values, written = {facet: facet.values(page) for facet in FACETS}, page.written
    traits = joined(" · ", (tag("span", trait) for trait in description(page.head)))
    return tag(
        "tr",
        tag(
            "td",
            record_link(page.title, record, ""),
            tag("div", traits, " " + badge(status) if status != "verified" else "", class_="aside"),
        ),
        tag("td", written.typeset() if written and written.lines else aligned(page.head.lines, page.scope)),
        tag("td", mark_links(marks, f"{record.name}/"), rank_picture(page[Symmetries], f"{record.name}/")),
        data_name=" ".join([page.title, record.id, *record._contents.cover.aliases]),
        data_known="|".join(mark.name for mark in marks),
        data_by_known=str(-sum(not mark.caution for mark in marks)),
        **{f"data_{facet.name}": "|".join(found) for facet, found in values.items()},
        **{f"data_by_{facet.name}": str(facet.place(found[0])) for facet, found in values.items()},
    )


def _form(pages: list[Page], marks: list[Mark]) -> Markup:
    """It is hidden until the script that works it has run."""
    menus = []
    for facet in FACETS:
        values = sorted({value for page in pages for value in facet.values(page)}, key=facet.place)
        menus.append(_menu(facet.name.capitalize(), facet.name, [("", "any"), *zip(values, values, strict=True)]))
    orders = [("", "name"), *((facet.name, facet.name) for facet in FACETS), ("known", "most known")]
    boxes = (
        tag("label", _input(type="checkbox", name="known", value=mark.name), mark.name, title=mark.meaning)
        for mark in marks
    )
    return tag(
        "form",
        tag("label", tag("span", "Name"), _input(type="search", name="name", placeholder="or alias"), class_="words"),
        *menus,
        _menu("Sort by", "sort", orders),
        tag("div", *boxes, tag("button", "Clear", type="reset"), role="group", aria_label="Known", class_="known"),
        class_="filters",
        hidden="",
    )


def _menu(title: str, name: str, options: Iterable[tuple[str, str]]) -> Markup:
    choices = (tag("option", text, value=value) for value, text in options)
    return tag("label", tag("span", title), tag("select", *choices, name=name))


def _input(**attributes: str) -> Markup:
    return Markup(tag("input", **attributes).removesuffix("</input>"))


def _key(marks: list[Mark]) -> Markup:
    meanings = (tag("li", tag("strong", f"{mark.name}: "), mark.meaning) for mark in marks)
    return collapsed(
        "What the marks mean",
        tag("ul", *meanings, class_="aside"),
        tag(
            "p",
            "A missing mark means that the catalog has no such result, and not that none exists. The order of an "
            "equation is its highest x-derivative or farthest shift. Fields, order and class are those of the "
            "system of first order in time.",
            class_="aside",
        ),
        legend(),
    )
