"""Printed formulas beside the computed ones."""

from collections.abc import Mapping

from markupsafe import Markup, escape

from symkb.catalog.parts.outcomes import FAILED, PASSED
from symkb.catalog.sections.literature import Compared, Literature
from symkb.formula.plain import parse
from symkb.formula.tree import Scope, terms_of
from symkb.pages.parts.formulas import Lines, displayed, inline_latex, symmetry_lines, values
from symkb.pages.parts.markup import collapsed, joined, section, table, tag
from symkb.pages.parts.outcomes import badge, verdict
from symkb.pages.parts.prose import misprint_notice
from symkb.pages.parts.results import label_links
from symkb.pages.parts.section import Page, PageSection
from symkb.pages.parts.sources import citation, in_section
from symkb.results import wording
from symkb.results.report import counted


def _text(page: Page) -> str:
    compared, misprints = page[Literature].literature, page[Literature].misprints
    rows = [
        [
            label_links([formula.label]) + " in " + place(page, formula),
            _finding(formula, formula in misprints),
            label_links(formula.matches),
        ]
        for formula in compared
    ]
    printed_forms = [
        page.formula(
            formula.label,
            _lines(formula, formula.printed),
            place(page, formula),
            note=_finding(formula, is_misprint=False),
        )
        for formula in compared
        if formula not in misprints
    ]
    return section(
        "Comparison with the literature",
        "literature",
        table(["Formula", "Finding", "Combination of"], rows) if rows else "",
        collapsed("The printed formulas, expanded", *printed_forms) if printed_forms else "",
        *(misprint(page, formula, place(page, formula), formula.label) for formula in misprints),
    )


def _facts(page: Page) -> dict[str, str]:
    compared, misprints = len(page[Literature].literature), len(page[Literature].misprints)
    text = f"{counted(compared, 'printed formula', 'printed formulas')} compared"
    if misprints:
        text += f", {misprints} misprinted"
    return {"Literature": tag("a", text, href="#literature") if compared else ""}


def place(page: Page, compared: Compared, source: str = "") -> Markup:
    """Where a formula is printed, and for which values of the parameters."""
    where = in_section(source or citation(page.record, compared.source), compared.section)
    return joined(", ", filter(None, [where, values(compared.provided, page.scope)]))


def _finding(compared: Compared, is_misprint: bool) -> Markup:
    if is_misprint:
        return tag("a", "misprint, corrected below", href=f"#{compared.label}")
    if compared.check.passed:
        return badge(PASSED, "holds as printed" if compared.kind == "symmetry" else f"holds as a {compared.kind}")
    return joined(" ", [verdict(compared.check, "comparison"), compared.check.detail])


def misprint(page: Page, compared: Compared, where: str, anchor: str) -> Markup:
    scope, printed, corrected = page.scope, compared.printed, compared.corrected or {}
    return tag(
        "div",
        misprint_notice(compared.misprint, scope, where),
        displayed(
            _lines(compared, printed),
            scope,
            caption=badge(FAILED, wording.false_as_printed(compared.wording)),
            marked=_only_in(printed, corrected, scope),
        ),
        displayed(
            _lines(compared, corrected),
            scope,
            caption=badge(PASSED, wording.CORRECTED),
            marked=_only_in(corrected, printed, scope),
        ),
        _residual(page, compared, compared.residual) if compared.residual else "",
        id=anchor,
        class_="misprint",
    )


def _lines(compared: Compared, components: Mapping[str, str]) -> Lines:
    return [(compared.wording.letter + left[1:], right) for left, right in symmetry_lines(components)]


def _residual(page: Page, compared: Compared, residual: Mapping[str, str]) -> Markup:
    lines = [(left.replace("G", "E", 1), right) for left, right in symmetry_lines(residual)]
    if compared.kind == "symmetry":
        definition = inline_latex("E = L D_t G" if page.head.left_sides else "E = D_t G", "- F'[G]")
        caption = definition + ", which is 0 for a symmetry"
    else:
        caption = escape(f"E is 0 for a {compared.wording.noun}")
    return collapsed("The residual of the printed formula", displayed(lines, page.scope, caption=caption))


def _only_in(one: Mapping[str, str], other: Mapping[str, str], scope: Scope) -> list[set[int]]:
    """For each component of `one`, the places of the terms that `other` lacks."""
    pairs = ((terms_of(parse(one[field], scope)), set(terms_of(parse(other[field], scope)))) for field in one)
    return [{index for index, term in enumerate(own) if term not in theirs} for own, theirs in pairs]


SECTION = PageSection(80, _text, _facts)
