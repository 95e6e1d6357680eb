"""The verdict of the formal-symmetry test."""

from markupsafe import Markup, escape

from symkb.catalog.parts.outcomes import PASSED, combined
from symkb.catalog.parts.results import restrictions
from symkb.catalog.sections.obstruction import CHECK, Obstruction, SpecialValues
from symkb.pages.parts.markup import aside, section, tag
from symkb.pages.parts.outcomes import verdict
from symkb.pages.parts.results import compared
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.results.integrability import WITH_TIME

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
_CONSTANT = "With a constant spectral parameter the conditions do not hold:"


def _text(page: Page) -> str:
    if not (found := page[Obstruction].obstruction):
        return ""
    failures = (
        page.formula(
            each.label,
            [(each.letter, each.formula)],
            each.meaning[0].upper() + each.meaning[1:],
            note=verdict(each.proof, "independent check"),
        )
        for each in found.failures
    )
    return section(
        "Formal-symmetry test",
        "formal-test",
        tag("p", _METHOD),
        tag("p", found.summary),
        tag("p", _CONSTANT) if found.verdict == "passed" and found.failures else "",
        *failures,
        *(_special(page, each) for each in found.special_values),
        *map(aside, found.notes),
    )


def _special(page: Page, values: SpecialValues) -> Markup:
    nonzero = " and " + compared(values.nonzero, r"\neq", page.scope) if values.nonzero else ""
    return tag("p", values.verdict, " where ", compared(restrictions(values.conditions), "=", page.scope), nonzero, ".")


def _facts(page: Page) -> dict[str, str]:
    if not (found := page[Obstruction].obstruction):
        return {}
    link = tag("a", found.verdict, href="#formal-test")
    general = " for general parameters" * bool(found.special_values)
    rest = {
        "obstructed": f": no autonomous local symmetry has an order above {found.order_bound}",
        "passed": f" to depth {found.depth}, which is evidence only",
    }
    if found.autonomous_bound is not None:
        rest["passed"] += f", {WITH_TIME}: no autonomous local symmetry has an order above {found.autonomous_bound}"
    return {"Formal-symmetry test": link + escape(general + rest.get(found.verdict, ""))}


def _marks(page: Page) -> list[Mark]:
    found = page[Obstruction].obstruction
    if not found or found.verdict != "obstructed":
        return []
    return [MARK] * (combined(each for _, each in page[Obstruction].outcomes().get(CHECK, ())) == PASSED)


SECTION = PageSection(48, _text, _facts, marks=_marks)
