"""Relations between entries, and cases that link one, shown on the pages of both."""

from markupsafe import Markup

from symkb.catalog.parts.outcomes import Checked
from symkb.catalog.sections.cases import Cases, CheckedCase
from symkb.catalog.sections.relations import CheckedRelation, Relations
from symkb.formula import latex as latex_names
from symkb.formula.plain import parse, write_plain
from symkb.formula.tree import Name, Scope, product, split_number
from symkb.pages.parts.formulas import equality, values
from symkb.pages.parts.listing import FROM_ENTRY, Listing, entry_link
from symkb.pages.parts.map import families, family_map, map_legend
from symkb.pages.parts.markup import joined, section, tag
from symkb.pages.parts.outcomes import verdict
from symkb.pages.parts.section import Page, PageSection

# As told on the page of the entry that declares the relation, and on the page of its target.
PHRASES = {
    "miura": (
        "A Miura map takes its solutions to those of the ",
        "A Miura map leads here from the ",
    ),
    "potential": ("It is a potential form of the ", "A potential form of it is the "),
    "change of variables": (
        "A change of variables leads to the ",
        "A change of variables leads here from the ",
    ),
    "hierarchy": (
        "Up to a factor and lower flows, it is the flow of a symmetry of {flow} of the ",
        "Up to a factor and lower flows, a symmetry of {flow} gives the ",
    ),
}


def _text(page: Page) -> str:
    own = page.record.id
    items = [_relation(page, relation, incoming=False) for relation in page[Relations].relations]
    items += [_case(page, case, incoming=False) for case in _rescalings(page)]
    others = (Page(listing.newest, page.listings) for listing in page.listings.values() if listing.newest.id != own)
    for other in others:
        # A claim that does not hold stays on the page that makes it.
        for relation in other[Relations].relations:
            if relation.to == own and relation.check.passed:
                items.append(_relation(other, relation, incoming=True))
        for case in _rescalings(other):
            if case.entry == own and case.check.passed:
                items.append(_case(other, case, incoming=True))
    listed = tag("ul", *items, class_="relations") if items else ""
    return section("Related equations", "relations", _map(page), listed)


def _map(page: Page) -> Markup:
    """The family as this version declares its part of it."""
    own = page.record.id
    listings = {**page.listings, own: Listing((page.record,))}
    for family in families(listings):
        if own in family.members:
            whole = tag("a", "the map of the whole catalog", href=f"{FROM_ENTRY}map/")
            return family_map(family, listings, FROM_ENTRY, own) + map_legend("See also ", whole, ".")
    return Markup()


def _rescalings(family: Page) -> list[CheckedCase]:
    """The linked cases that no relation describes already."""
    return [case for case in family[Cases].cases if case.entry and not case.is_flow]


def _doubt(check: Checked) -> Markup:
    return Markup() if check.passed else tag("strong", "Declared, and not confirmed: ")


def _shown(check: Checked) -> Markup:
    """The check's own sentence. It tells if the map is complex, or holds only where a root is real."""
    return tag("div", check.detail, class_="aside")


def _relation(source: Page, relation: CheckedRelation, *, incoming: bool) -> Markup:
    scope = source.scope
    parts = [
        equality(left, right.strip(), scope)
        for field, text in relation.substitution.items()
        for left, right in zip(_mapped(field, text.count(";") + 1, scope), text.split(";"), strict=True)
    ]
    if relation.time not in (None, "1"):
        parts.append(equality(r"\tilde{t}", _times_t(relation.time, scope), scope))
    outward, inward = PHRASES[relation.kind]
    whose = "this equation" if incoming else "that equation"
    key = tag("span", f" (a tilde marks the variables of {whose})", class_="aside")
    return tag(
        "li",
        _doubt(relation.check),
        (inward if incoming else outward).format(flow=relation.flow),
        entry_link(source.record.id if incoming else relation.to, source.listings),
        ", for " + values(relation.provided, scope) if relation.provided else "",
        ". ",
        verdict(relation.check, "by substitution"),
        tag("div", joined(", ", parts), key) if parts else "",
        _shown(relation.check),
    )


def _times_t(factor: str, scope: Scope) -> str:
    number, factors = split_number(parse(factor, scope))
    return write_plain(product(number, (*factors, Name("t"))), scope)


def _mapped(field: str, period: int, scope: Scope) -> list[str]:
    """LaTeX for a field of the target: on a lattice, at each of `period` interleaved sites."""
    letter = rf"\tilde{{{latex_names.field(field, Scope('pde', (field,)))}}}"
    if scope.kind == "pde":
        return [letter]
    site = "n" if period == 1 else f"{period}n"
    return [f"{letter}_{{{site}{f'+{offset}' if offset else ''}}}" for offset in range(period)]


def _case(family: Page, case: CheckedCase, *, incoming: bool) -> Markup:
    where = values(case.where, family.scope)
    words = (
        ["Up to rescaling, this is the branch ", where, " of the ", entry_link(family.record.id, family.listings)]
        if incoming
        else ["The branch ", where, " is, up to rescaling, the ", entry_link(case.entry or "", family.listings)]
    )
    return tag("li", _doubt(case.check), *words, ". ", verdict(case.check, "rescaling found"), _shown(case.check))


SECTION = PageSection(70, _text)
