"""The brackets of a record's symmetries that are not zero."""

from symkb.catalog.parts.results import restrictions
from symkb.catalog.sections.commutation import Commutation
from symkb.pages.parts.formulas import inline_latex, symmetry_lines
from symkb.pages.parts.markup import aside, collapsed, section, tag
from symkb.pages.parts.outcomes import verdict
from symkb.pages.parts.results import compared, label_links
from symkb.pages.parts.section import Page, PageSection
from symkb.results import wording
from symkb.results.report import counted

_BRACKET_OF = wording.capitalised(wording.BRACKET_OF)


def _text(page: Page) -> str:
    found = page[Commutation].commutation
    if not found.brackets:
        return ""
    brackets = [
        page.formula(
            label,
            symmetry_lines(bracket.bracket),
            _BRACKET_OF + label_links([bracket.left, bracket.right]),
            note=compared(restrictions(bracket.conditions), "=", page.scope),
        )
        for label, bracket in found.by_label.items()
    ]
    definition = inline_latex("G = B'[A] - A'[B]")
    summary = (
        f"Of the {counted(found.pairs, 'pair', 'pairs')} of autonomous symmetries bracketed, "
        f"{len(brackets)} gave a bracket that is not zero."
    )
    return section(
        "Brackets",
        "brackets",
        tag("p", _BRACKET_OF, inline_latex("A"), " and ", inline_latex("B"), " is ", definition, ". ", summary),
        collapsed("The brackets", *brackets),
        aside(verdict(found.check, "brackets")),
    )


SECTION = PageSection(60, _text)
