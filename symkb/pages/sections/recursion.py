"""The recursion operators of a record, their origin, and what they do to each symmetry."""

from markupsafe import Markup, escape

from symkb.catalog.parts.head import grade_of
from symkb.catalog.parts.outcomes import FAILED
from symkb.catalog.sections.recursion import Hierarchy, OperatorStep, ProvedOperator, Recursion
from symkb.pages.parts.formulas import displayed, inline_latex, meaning_of_shift, values
from symkb.pages.parts.markup import collapsed, joined, section, table, tag
from symkb.pages.parts.outcomes import badge, verdict
from symkb.pages.parts.prose import misprint_notice
from symkb.pages.parts.results import image_in_words, label_links
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.pages.parts.sources import credit
from symkb.results import wording
from symkb.results.formulas import operator_lines

MARK = Mark(wording.RECURSION.name, "recursion", "It satisfies its defining equation.")


def _text(page: Page) -> str:
    operators = page[Recursion].operators
    if not operators:
        return ""
    return section(
        wording.RECURSION.heading(len(operators)),
        "recursion",
        tag(
            "p",
            "A recursion operator satisfies ",
            inline_latex("R'[F] = F' R", "- R F'"),
            f", and so takes a symmetry to a symmetry wherever the image is local. {wording.COMPOSITIONS}.",
            *meaning_of_shift(page.scope),
        ),
        *(misprint(page, operator) + _operator(page, operator) + _steps(page, operator) for operator in operators),
        *(_hierarchy(hierarchy, named=len(operators) > 1) for hierarchy in page[Recursion].hierarchies),
    )


def _facts(page: Page) -> dict[str, str]:
    origins = dict.fromkeys(_origin(page, operator) for operator in page[Recursion].operators)
    return {"Operator": joined("; ", origins) or "none declared"}


def _origin(page: Page, operator: ProvedOperator) -> Markup:
    return credit(page.record, operator.origin, operator.source, operator.section, corrected=bool(operator.printed))


def _hierarchy(hierarchy: Hierarchy, *, named: bool) -> Markup:
    whose = tag("span", "of ", label_links(hierarchy.operators), class_="aside") if named else ""
    return tag("p", hierarchy.check.detail, " ", verdict(hierarchy.check, "hierarchy"), whose)


def _operator(page: Page, operator: ProvedOperator) -> Markup:
    remarks = [tag("strong", "Operator"), _origin(page, operator), values(operator.provided, page.scope)]
    remarks += [inline_latex("R = A B^{-1}")] if operator.denominator else []
    remarks += [escape(wording.heredity(operator.properties))] if operator.properties else []
    note = verdict(operator.proof, "defining equation")
    lines = operator_lines(operator.matrix, operator.denominator)
    return page.formula(operator.label, lines, *remarks, note=note, operator=True)


def misprint(page: Page, operator: ProvedOperator) -> Markup:
    """The operator as printed, if it was shown to fail."""
    if not operator.printed or not operator.proof.passed:
        return Markup()
    lines, caption = operator_lines(operator.printed, operator.denominator), wording.false_as_printed(wording.RECURSION)
    return tag(
        "div",
        misprint_notice(operator.misprint, page.head.operator_notation),
        displayed(lines, page.head.operator_notation, caption=badge(FAILED, caption)),
        class_="misprint",
    )


def _steps(page: Page, operator: ProvedOperator) -> Markup:
    if not operator.steps:
        return Markup()
    steps = table(
        ["Symmetry", "Its image"],
        [[label_links([step.of]), _image(page, step)] for step in operator.steps],
    )
    return collapsed("What it does to each symmetry", steps)


def _image(page: Page, step: OperatorStep) -> Markup:
    image = image_in_words(page, step.image, grade_of(step.rank, step.order))
    return joined("", [image, wording.ONCE_COMBINED if step.combined else ""])


def _marks(page: Page) -> list[Mark]:
    return MARK.given(operator.proof for operator in page[Recursion].operators)


SECTION = PageSection(30, _text, _facts, _marks)
