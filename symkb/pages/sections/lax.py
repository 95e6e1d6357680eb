"""The Lax pairs of a record, with matrices drawn as matrices."""

import re
from collections.abc import Mapping

from markupsafe import Markup

from symkb.catalog.sections.lax import Lax, ProvedPair
from symkb.formula.tree import Scope
from symkb.pages.parts.formulas import displayed, inline, inline_latex, shift_clause, values
from symkb.pages.parts.markup import joined, listed, section, tag
from symkb.pages.parts.outcomes import verdict
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.pages.parts.sources import credit
from symkb.results import wording
from symkb.results.claimed import named_pair
from symkb.results.formulas import Rows

MARKS = {
    True: Mark(
        wording.LAX_PAIR.name,
        "lax",
        f"A genuine Lax pair: its identity holds on the equation and needs it, {wording.GENUINE}",
    ),
    False: Mark(
        "non-genuine Lax pair",
        "lax",
        "The identity of a Lax pair holds on the equation, but the pair is abelian or triangular, or lacks a spectral "
        "parameter that cannot be removed. Such a pair is no evidence of integrability.",
    ),
    None: Mark(
        "Lax identity",
        "lax",
        "The identity of a Lax pair holds on the equation. The record does not say whether the pair is genuine.",
    ),
}
"""By whether the pair is genuine, from the most telling."""

_UNKNOWN = "It is not shown that a spectral parameter is present and cannot be removed by a gauge transformation."


def _text(page: Page) -> str:
    pairs = page[Lax].lax_pairs
    if not pairs:
        return ""
    blocks = [block for pair in pairs for block in (_account(page, pair), _figure(page, pair))]
    return section(wording.LAX_PAIR.heading(len(pairs)), "lax", *blocks)


def _facts(page: Page) -> dict[str, str]:
    origins = (
        joined(", ", [_origin(page, pair), wording.NOT_GENUINE]) if pair.genuine is False else _origin(page, pair)
        for pair in page[Lax].lax_pairs
    )
    return {wording.LAX_PAIR.title: joined("; ", dict.fromkeys(origins))}


def _origin(page: Page, pair: ProvedPair) -> Markup:
    return credit(page.record, "literature" if pair.source else "declared", pair.source)


def _account(page: Page, pair: ProvedPair) -> Markup:
    if not (pair.identity and pair.proof.passed):
        return tag("p", pair.proof.detail)
    formula, joint, rest = pair.identity.partition(" for ")
    formula, shifted, eigenvalue = formula.partition(" (L ")
    identity = inline_latex(re.sub(r"\((n.*?)\)", r"_{\1}", formula))
    if shifted:
        identity += joined("", [" (", inline("L " + eigenvalue.removesuffix(")"), page.scope), ")"])
    needed = "each of its components" if len(page.head.fields) > 1 else "it"
    sentences = ["The identity ", identity, joint, rest, f" holds on the equation, and needs {needed}."]
    if spectral := [inline(name, page.scope) for name in pair.constants if name != "i"]:
        sentences += [" It holds for all values of ", listed(spectral), " at which the pair is defined."]
    if "L" in named_pair(pair.first, pair.second, page.scope).matrices:
        shift = [", and ", *shift_clause()] if page.head.kind == "lattice" else []
        sentences += [" ", wording.COMPOSITIONS, *shift, "."]
    return tag("p", *sentences, " ", *_genuineness(pair))


def _genuineness(pair: ProvedPair) -> list[str]:
    if pair.genuine is None:
        return [f"Whether it is genuine is undecided: {pair.reason}." if pair.reason else _UNKNOWN]
    if pair.genuine:
        return ["The pair is ", tag("strong", "genuine"), f": {wording.GENUINE}"]
    return ["The pair is ", tag("strong", wording.NOT_GENUINE), f": {pair.reason}."]


def _figure(page: Page, pair: ProvedPair) -> Markup:
    halves = named_pair(pair.first, pair.second, page.scope)
    display = halves._display()
    title = wording.LAX_PAIR.title
    if pair.genuine is False:
        title += f", {wording.NOT_GENUINE}"
    remarks = tag("strong", title), _origin(page, pair), values(pair.provided, page.scope)
    return displayed(
        display.pairs,
        display.notation,
        label=pair.label,
        name=page.record.name,
        caption=joined(" · ", filter(None, remarks)),
        note=verdict(pair.proof, "identity"),
        drawn=_matrices(halves.matrices, display.notation) if len(pair.first) > 1 else "",
    )


def _matrices(halves: Mapping[str, Rows], scope: Scope) -> Markup:
    """Boxes in place of a MathML table, whose entries could not wrap."""
    cells = []
    for letter, rows in halves.items():
        lines = (
            tag("div", *(tag("div", inline(entry, scope), role="cell") for entry in row), role="row") for row in rows
        )
        cells.append(tag("span", inline_latex(f"{letter} ="), class_="left"))
        cells.append(tag("div", tag("div", *lines, class_="matrix", role="table", aria_label=letter), class_="right"))
    return tag("div", *cells, class_="aligned matrices")


def _marks(page: Page) -> list[Mark]:
    found = {pair.genuine for pair in page[Lax].lax_pairs if pair.proof.passed}
    return [mark for genuine, mark in MARKS.items() if genuine in found][:1]


SECTION = PageSection(44, _text, _facts, _marks)
