"""The Hamiltonian and symplectic operators of a record."""

from markupsafe import Markup

from symkb.catalog.parts.outcomes import FAILED, PASSED
from symkb.catalog.sections.hamiltonian import ProvedStructure, Structures
from symkb.pages.parts.formulas import displayed, inline_latex, meaning_of_shift, values
from symkb.pages.parts.markup import section, tag
from symkb.pages.parts.outcomes import badge, verdict
from symkb.pages.parts.prose import citation, credit, in_section, sentence
from symkb.pages.parts.results import label_links
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.results.formulas import labelled_entries
from symkb.results.report import counted

_HAMILTONIAN = Mark("Hamiltonian", "structures", "An invariant operator was proved to satisfy the Jacobi identity.")
_BI_HAMILTONIAN = Mark("bi-Hamiltonian", "structures", "Two independent Hamiltonian operators were proved compatible.")
_SYMPLECTIC = Mark("symplectic", "structures", "An invariant operator was proved to be closed.")
_GRADIENT = r"\delta\rho/\delta u"
_MEANINGS = {
    "H": ("A Hamiltonian operator is skew-adjoint and invariant, and satisfies the Jacobi identity.", "u_t = H\\,"),
    "J": ("A symplectic operator is skew-adjoint, invariant and closed.", "J\\,u_t = "),
}


def _text(page: Page) -> str:
    held = page[Structures]
    if not held.kinds:
        return ""
    blocks = [tag("p", *_meanings(held), "Products are compositions.", *meaning_of_shift(page.scope))]
    for check, letter, each in held.kinds:
        blocks.append(_operator(page, check.title, letter, each))
        if each.acts_on:
            blocks.append(tag("p", "It acts on ", tag("code", each.acts_on), ", in place of the fields."))
        if each.density:
            blocks.append(displayed([("rho", each.density)], page.scope, caption="Its density"))
        if each in held.misprints:
            place = in_section(citation(page.record, each.source or ""), each.section)
            blocks.append(misprint(page, each, place, f"{each.label}-as-printed"))
    blocks += [
        tag("p", label_links([pair.first]), " and ", label_links([pair.second]), f" {pair.verdict}.")
        for pair in held.hamiltonian_pairs
    ]
    return section("Hamiltonian structure" + "s" * (len(held.kinds) > 1), "structures", *blocks)


def _meanings(held: Structures) -> list[str]:
    parts: list[str] = []
    for letter, (meaning, start) in _MEANINGS.items():
        if operators := [each for _, own, each in held.kinds if own == letter]:
            parts.append(f"{meaning} ")
            if any(each.density for each in operators):
                parts += ["With its density, ", inline_latex(start + _GRADIENT), ". "]
    return parts


def _facts(page: Page) -> dict[str, str]:
    held = page[Structures]
    kinds = {"Hamiltonian operator": held.hamiltonian, "symplectic operator": held.symplectic}
    counts = {name: sum(each.proof.passed for each in found) for name, found in kinds.items()}
    text = ", ".join(counted(count, name, f"{name}s") for name, count in counts.items() if count)
    text += "; bi-Hamiltonian" * any(pair.compatible for pair in held.hamiltonian_pairs)
    return {"Structures": tag("a", text, href="#structures") if text else ""}


def _operator(page: Page, title: str, letter: str, structure: ProvedStructure) -> Markup:
    lines = labelled_entries(structure.matrix, letter)
    origin = credit(
        page.record, structure.origin, structure.source, structure.section, corrected=bool(structure.printed)
    )
    remarks = tag("strong", title), origin, values(structure.provided, page.scope)
    note = verdict(structure.proof, "proved" if structure.proof.passed else "proof")
    return page.formula(structure.label, lines, *remarks, note=note, operator=True)


def misprint(page: Page, structure: ProvedStructure, where: str, anchor: str) -> Markup:
    letter, scope = "J" if structure in page[Structures].symplectic else "H", page.head.operator_notation
    return tag(
        "div",
        tag("p", tag("strong", "Misprint"), " in ", where, ". ", sentence(structure.misprint, scope)),
        displayed(
            labelled_entries(structure.printed or (), letter),
            scope,
            caption=badge(FAILED, "As printed"),
            note=structure.fault,
        ),
        displayed(labelled_entries(structure.matrix, letter), scope, caption=badge(PASSED, "Corrected")),
        id=anchor,
        class_="misprint",
    )


def _marks(page: Page) -> list[Mark]:
    held = page[Structures]
    return [
        *_HAMILTONIAN.given(each.proof for each in held.hamiltonian),
        *[_BI_HAMILTONIAN] * any(pair.compatible for pair in held.hamiltonian_pairs),
        *_SYMPLECTIC.given(each.proof for each in held.symplectic),
    ]


SECTION = PageSection(42, _text, _facts, marks=_marks)
