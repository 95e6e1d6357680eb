"""An entry's words: plain paragraphs, with formulas in backticks."""

import re
from urllib.parse import quote

from markupsafe import Markup, escape

from symkb.catalog.parts.outcomes import UNSOURCED, Origin
from symkb.catalog.record import Record
from symkb.declaration.claims import Reference
from symkb.errors import InputError
from symkb.formula import latex
from symkb.formula.names import GREEK
from symkb.formula.tree import FUNCTIONS, Scope
from symkb.pages.parts.formulas import inline_latex
from symkb.pages.parts.markup import aside, joined, listed, outside_link, section, tag

# An entry's words: plain paragraphs, with formulas in backticks.

_FUNCTIONS = ("sqrt", *FUNCTIONS)
_PLAIN = re.compile(r"[A-Za-z0-9_+\-*/^()=,; ]{1,300}")
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9]*")
_USED_AS_FIELD = re.compile(r"\b([A-Za-z][A-Za-z0-9]*)(?=\(n[-+)]|_[0-9]*[xt]+\b)")


def paragraphs(prose: str, scope: Scope) -> list[Markup]:
    parts = re.split(r"\n\s*\n", prose)
    return [tag("p", sentence(part, scope), class_="prose") for part in parts if part.strip()]


def sentence(text: str, scope: Scope) -> Markup:
    parts = re.split(r"`([^`]+)`", " ".join(text.split()))
    return joined("", (_quoted(part, scope) if place % 2 else part for place, part in enumerate(parts)))


def _quoted(text: str, scope: Scope) -> Markup:
    if _looks_like_formula(text, scope):
        # Prose may bring in a field of its own, such as the position y(n).
        others = set(_USED_AS_FIELD.findall(text)) - {*_FUNCTIONS, *scope.fields}
        inverts = bool(re.search(r"D\^|S\^|\(S ?[-+] ?1\)|\b[DS]\)\^", text))
        try:
            return _typeset(text, Scope(scope.kind, (*scope.fields, *sorted(others)), inverts))
        except InputError:
            pass
    return tag("code", text)


def _looks_like_formula(text: str, scope: Scope) -> bool:
    """Tells `u*u_x` from `symkb solve` and `--rank`, which the writer would set as products and signs."""
    stems = {word.rstrip("0123456789") for word in _WORD.findall(re.sub(r"_\w+", "", text))}
    known = all(len(stem) == 1 or stem in GREEK or stem in (*_FUNCTIONS, *scope.fields) for stem in stems)
    stray = re.search(r"\w +\w|--|\b_|_\B_|_\b", text) or text.count("(") != text.count(")")
    return bool(_PLAIN.fullmatch(text)) and known and not stray


def _typeset(text: str, scope: Scope) -> Markup:
    """A formula, an equality, or a list of them, perhaps in brackets."""
    if "," in text and text.startswith("(") and text.endswith(")"):
        return tag("span", "(", _typeset_list(text[1:-1], scope), ")", class_="tuple")
    return _typeset_list(text, scope)


def _typeset_list(text: str, scope: Scope) -> Markup:
    items = []
    for item in re.split("[,;]", text):
        first, *others = (latex.terms(side, scope) for side in item.split("="))
        for side in others:
            first = [*first[:-1], f"{first[-1]} = {side[0]}", *side[1:]]
        items.append(inline_latex(*first))
    return joined(", ", items)


# The references of a record.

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
    return joined(", ", filter(None, [source, number and f"section {number}"]))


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
