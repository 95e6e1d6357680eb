"""The Hamiltonian and symplectic operators of a record."""

from markupsafe import Markup

from symkb.catalog.parts.outcomes import FAILED, PASSED
from symkb.catalog.sections.hamiltonian import ProvedStructure, Structures
from symkb.pages.parts.formulas import displayed, inline_latex, meaning_of_shift, values
from symkb.pages.parts.markup import section, tag
from symkb.pages.parts.outcomes import badge, verdict
from symkb.pages.parts.prose import misprint_notice
from symkb.pages.parts.results import label_links
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.pages.parts.sources import citation, credit, in_section
from symkb.results import wording
from symkb.results.formulas import labelled_entries

_HAMILTONIAN = Mark("Hamiltonian", "structures", "An invariant operator was proved to satisfy the Jacobi identity.")
_BI_HAMILTONIAN = Mark("bi-Hamiltonian", "structures", "Two independent Hamiltonian operators were proved compatible.")
_SYMPLECTIC = Mark("symplectic", "structures", "An invariant operator was proved to be closed.")
_GRADIENT = r"\delta\rho/\delta u"
_MEANINGS = {
    wording.HAMILTONIAN: ("is skew-adjoint and invariant, and satisfies the Jacobi identity", "u_t = H\\,"),
    wording.SYMPLECTIC: ("is skew-adjoint, invariant and closed", "J\\,u_t = "),
}


def _text(page: Page) -> str:
    held = page[Structures]
    if not held.kinds:
        return ""
    blocks = [tag("p", *_meanings(held), f"{wording.COMPOSITIONS}.", *meaning_of_shift(page.scope))]
    for kind, operator in held.kinds:
        blocks.append(_operator(page, kind, operator))
        if operator.acts_on:
            blocks.append(tag("p", wording.ACTS_ON, tag("code", operator.acts_on), ", in place of the fields."))
        if operator.density:
            blocks.append(displayed([("rho", operator.density)], page.scope, caption="Its density"))
        if operator in held.misprints:
            place = in_section(citation(page.record, operator.source or ""), operator.section)
            blocks.append(misprint(page, operator, place, f"{operator.label}-as-printed"))
    blocks += [
        tag("p", label_links([pair.first]), " and ", label_links([pair.second]), f" {pair.verdict}.")
        for pair in held.hamiltonian_pairs
    ]
    return section(wording.HAMILTONIAN_STRUCTURE.heading(len(held.kinds)), "structures", *blocks)


def _meanings(held: Structures) -> list[str]:
    parts: list[str] = []
    for kind, (meaning, start) in _MEANINGS.items():
        if operators := [operator for own, operator in held.kinds if own == kind]:
            parts.append(f"A {kind.name} {meaning}. ")
            if any(operator.density for operator in operators):
                parts += ["With its density, ", inline_latex(start + _GRADIENT), ". "]
    return parts


def _facts(page: Page) -> dict[str, str]:
    held = page[Structures]
    kinds = {wording.HAMILTONIAN: held.hamiltonian, wording.SYMPLECTIC: held.symplectic}
    counts = {kind: sum(operator.proof.passed for operator in found) for kind, found in kinds.items()}
    text = ", ".join(kind.counted(count) for kind, count in counts.items() if count)
    if _is_bi_hamiltonian(held):
        text += f"; {_BI_HAMILTONIAN.name}"
    return {"Structures": tag("a", text, href="#structures") if text else ""}


def _is_bi_hamiltonian(held: Structures) -> bool:
    return any(pair.compatible for pair in held.hamiltonian_pairs)


def _operator(page: Page, kind: wording.Wording, structure: ProvedStructure) -> Markup:
    lines = labelled_entries(structure.matrix, kind.letter)
    origin = credit(
        page.record, structure.origin, structure.source, structure.section, corrected=bool(structure.printed)
    )
    remarks = tag("strong", kind.title), origin, values(structure.provided, page.scope)
    note = verdict(structure.proof, "proved" if structure.proof.passed else "proof")
    return page.formula(structure.label, lines, *remarks, note=note, operator=True)


def misprint(page: Page, structure: ProvedStructure, where: str, anchor: str) -> Markup:
    kind = wording.SYMPLECTIC if structure in page[Structures].symplectic else wording.HAMILTONIAN
    letter, scope = kind.letter, page.head.operator_notation
    return tag(
        "div",
        misprint_notice(structure.misprint, scope, where),
        displayed(
            labelled_entries(structure.printed or (), letter),
            scope,
            caption=badge(FAILED, wording.AS_PRINTED),
            note=structure.fault,
        ),
        displayed(labelled_entries(structure.matrix, letter), scope, caption=badge(PASSED, wording.CORRECTED)),
        id=anchor,
        class_="misprint",
    )


def _marks(page: Page) -> list[Mark]:
    held = page[Structures]
    return [
        *_HAMILTONIAN.given(operator.proof for operator in held.hamiltonian),
        *([_BI_HAMILTONIAN] if _is_bi_hamiltonian(held) else []),
        *_SYMPLECTIC.given(operator.proof for operator in held.symplectic),
    ]


SECTION = PageSection(42, _text, _facts, marks=_marks)
