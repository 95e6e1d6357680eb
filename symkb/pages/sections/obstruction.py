"""The verdict of the formal-symmetry test."""

from markupsafe import Markup, escape

from symkb.catalog.parts.outcomes import PASSED, combined
from symkb.catalog.parts.results import restrictions
from symkb.catalog.sections.obstruction import CHECK, Obstruction, SpecialValues
from symkb.pages.parts.markup import aside, section, tag
from symkb.pages.parts.outcomes import verdict
from symkb.pages.parts.results import compared
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.results import wording

MARK = Mark(
    "obstructed",
    "formal-test",
    "A canonical density is not conserved, which bounds the order of all local symmetries that are free of t.",
    caution=True,
)
_METHOD = (
    "If an equation has local symmetries of arbitrarily high order, all its canonical densities are conserved. "
    "The test computes them in turn, and needs no class of candidates."
)
_BOUND = "no autonomous local symmetry has an order above"
_CONSTANT = f"{wording.WITHOUT_TIME} the conditions do not hold:"


def _text(page: Page) -> str:
    if not (found := page[Obstruction].obstruction):
        return ""
    failures = (
        page.formula(
            failure.label,
            [(failure.letter, failure.formula)],
            wording.capitalised(failure.meaning),
            note=verdict(failure.proof, "independent check"),
        )
        for failure in found.failures
    )
    return section(
        wording.FORMAL_TEST,
        "formal-test",
        tag("p", _METHOD),
        tag("p", found.summary),
        tag("p", _CONSTANT) if found.verdict == "passed" and found.failures else "",
        *failures,
        *(_special(page, values) for values in found.special_values),
        *map(aside, found.notes),
    )


def _special(page: Page, values: SpecialValues) -> Markup:
    nonzero = " and " + compared(values.nonzero, r"\neq", page.scope) if values.nonzero else ""
    return tag("p", values.verdict, " where ", compared(restrictions(values.conditions), "=", page.scope), nonzero, ".")


def _facts(page: Page) -> dict[str, str]:
    if not (found := page[Obstruction].obstruction):
        return {}
    link = tag("a", found.verdict, href="#formal-test")
    general = wording.FOR_GENERAL_PARAMETERS if found.special_values else ""
    rest = {
        "obstructed": f": {_BOUND} {found.order_bound}",
        "passed": f" to depth {found.depth}, {wording.EVIDENCE_ONLY}",
    }
    if found.autonomous_bound is not None:
        rest["passed"] += f", {wording.WITH_TIME}: {_BOUND} {found.autonomous_bound}"
    return {wording.FORMAL_TEST: link + escape(general + rest.get(found.verdict, ""))}


def _marks(page: Page) -> list[Mark]:
    found = page[Obstruction].obstruction
    if not found or found.verdict != "obstructed":
        return []
    status = combined(outcome for _, outcome in page[Obstruction].outcomes().get(CHECK, ()))
    return [MARK] if status == PASSED else []


SECTION = PageSection(48, _text, _facts, marks=_marks)
