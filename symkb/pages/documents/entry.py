"""The permanent page of one version of an entry."""

import shlex
from functools import cache

from markupsafe import Markup

from symkb.catalog.citing import bibtex
from symkb.catalog.contents import Cover, modules_of
from symkb.catalog.record import Record
from symkb.formula.latex import spelled_display
from symkb.pages import sections
from symkb.pages.parts import as_written
from symkb.pages.parts.formulas import aligned, displayed, previewed, symmetry_lines, weights
from symkb.pages.parts.listing import FROM_ENTRY, Listing, Listings, download_path, record_link
from symkb.pages.parts.markup import aside, code_block, document, front_matter, inert, joined, section, tag
from symkb.pages.parts.outcomes import badge, check_table
from symkb.pages.parts.prose import paragraphs
from symkb.pages.parts.results import caption_of, in_words
from symkb.pages.parts.section import Mark, Page, PageSection, mark_links
from symkb.pages.parts.sources import reference_section
from symkb.pages.parts.traits import description, symmetry_order


def entry_page(record: Record, listings: Listings, site_url: str = "") -> str:
    page, listing, cover = Page(record, listings), listings[record.id], record._contents.cover
    is_newest = record.version == listing.newest.version
    return document(
        [
            front_matter(title=inert(cover.title), search={"boost": 3} if is_newest else {"exclude": True}),
            f"# {inert(cover.title)}",
            aside("Also known as ", joined("; ", cover.aliases), ".") if cover.aliases else "",
            *_notices(record, listing),
            opening(page),
            *paragraphs(_body(cover), page.scope),
            _facts(page),
            *(kind.text(page) for kind in page_sections()),
            _checks(page),
            reference_section(record),
            _citing(record, listing, site_url),
        ]
    )


def newest_page(listing: Listing) -> str:
    """The page at the bare id. A script follows its link."""
    newest, title = listing.newest, listing.newest._contents.cover.title
    return document(
        [
            front_matter(title=inert(title), search={"exclude": True}),
            f"# {inert(title)}",
            tag(
                "p",
                "The newest version is ",
                tag("a", newest.name, href=f"v{newest.version}/", class_="leads-to-newest"),
                ".",
            ),
        ]
    )


@cache
def page_sections() -> tuple[PageSection, ...]:
    """The sections of a page. They are found in `sections`, so that no list of them has to be kept."""
    return tuple(module.SECTION for module in modules_of(sections))


def marks_of(page: Page) -> list[Mark]:
    return [mark for kind in page_sections() for mark in kind.marks(page)]


def marks_in_use(pages: list[Page]) -> list[Mark]:
    """The marks that these pages have, one of each name, in the order of the sections."""
    found = (mark for kind in page_sections() for page in pages for mark in kind.marks(page))
    return list({mark.name: mark for mark in found}.values())


def opening(page: Page) -> Markup:
    """The first screen: the equation, what is known, and the first higher symmetry."""
    record = page.record
    status = tag("a", badge(page.listings[record.id].status(record)), href="#checks")
    sort = joined(" · ", [status, f"version {record.version}", *description(page.head)])
    return tag(
        "div",
        tag("div", _equation(page), class_="lead"),
        aside(sort),
        mark_links(marks_of(page)),
        _first_higher(page),
        class_="opening",
        data_search_exclude="true",
    )


def _equation(page: Page) -> Markup:
    written, lines, name = page.written, page.head.lines, page.record.name
    if not (written and written.lines):
        return page.formula("equation", lines)
    shown, latex = written.typeset(), spelled_display(written.lines)
    if not written.is_solved:
        shown += tag(
            "div", aside("In the form that the results refer to:"), aligned(lines, page.scope), class_="solved"
        )
    return displayed(lines, page.scope, label="equation", name=name, drawn=shown, drawn_latex=latex)


def _first_higher(page: Page) -> Markup:
    if page.first_higher is None:
        top = in_words(page.head.options.for_symmetries)
        return aside(f"No higher symmetry free of {page.scope.position} and t was verified up to {top}.")
    result, symmetry = page.first_higher
    title = tag("a", tag("strong", "First higher symmetry found"), href=f"#{symmetry.label}")
    setting = caption_of(page, result, symmetry.checks, symmetry_order(symmetry, page.head))
    formula = previewed(symmetry_lines(symmetry.components), page.scope, symmetry.label)
    return tag(
        "figure", tag("figcaption", title, tag("span", joined(" · ", setting))), formula, class_="formula first-higher"
    )


def _body(cover: Cover) -> str:
    """The prose without its summary line, which the title stands for."""
    prose = cover.prose
    if prose.removesuffix(".") == cover.title:
        return ""
    summary, _, rest = prose.partition("\n\n")
    return rest if rest and "\n" not in summary else prose


def _notices(record: Record, listing: Listing) -> list[Markup]:
    notices = []
    if record.version != listing.newest.version:
        newest = record_link(listing.newest.name, listing.newest, FROM_ENTRY)
        text = f"This is version {record.version}, kept as it was published. The newest is "
        notices.append(tag("p", text, newest, ".", class_="notice"))
    elif not listing.pinned:
        text = "These results are not pinned in a record, so they may change under the same version number."
        notices.append(tag("p", text, class_="notice"))
    if listing.status(record) != "verified":
        faults = listing.faults if record.version == listing.newest.version else ()
        notices.append(
            tag(
                "div",
                tag("strong", "This entry is not verified. "),
                tag("a", "See the checks", href="#checks"),
                ".",
                *(tag("div", fault) for fault in faults),
                class_=f"notice {listing.status(record)}",
            )
        )
    return notices


def _checks(page: Page) -> str:
    spelling = {as_written.CHECK: [("the equation", page.written.check)]} if page.written else {}
    table = check_table({**page.record._contents.outcomes, **spelling})
    return section("Checks", "checks", table, "See [what verified means](../verified.md).")


def _facts(page: Page) -> Markup:
    head = page.head
    facts = {
        "Weights": weights(head.weights, head.time_weight, page.scope) if head.time_weight else "",
        **{title: fact for kind in page_sections() for title, fact in kind.facts(page).items()},
        "Notes": joined("", (tag("div", note, class_="aside") for note in head.notes)),
    }
    rows = (tag("dt", name) + tag("dd", value) for name, value in facts.items() if value)
    return tag("dl", *rows, class_="facts", data_search_exclude="true")


def _citing(record: Record, listing: Listing, site_url: str) -> str:
    if record.version == listing.newest.version:
        purpose = "This command computes the entry again, checks it and compares it with its record:"
        command = f"symkb verify {shlex.quote(listing.file_name or record.id)}"
    else:
        purpose = "Only the newest version is computed again. This command prints the present one:"
        command = f"symkb show {download_path(record).partition('/')[2] if listing.file_name else record.name}"
    versions = [
        record_link(f"v{other.version}", other, FROM_ENTRY) if other is not record else f"v{other.version} (this page)"
        for other in listing.versions
    ]
    return section(
        "Reproduce and cite",
        "cite",
        tag("p", purpose),
        code_block(command),
        tag(
            "p",
            tag("a", "Download the record", href=FROM_ENTRY + download_path(record), download=""),
            " as JSON. Its digest is ",
            tag("code", record.digest, class_="digest"),
        ),
        tag("p", "Versions: ", joined(", ", versions), "."),
        "Cite the version, and the original papers beside it. See [citing](../citing.md).",
        code_block(bibtex(record, site_url)),
    )
