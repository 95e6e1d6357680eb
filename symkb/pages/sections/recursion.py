"""The recursion operators of a record, their origin, and what they do to each symmetry."""

from markupsafe import Markup, escape

from symkb.catalog.parts.head import grade_of
from symkb.catalog.parts.outcomes import FAILED
from symkb.catalog.sections.recursion import Hierarchy, OperatorStep, ProvedOperator, Recursion
from symkb.pages.parts.formulas import displayed, inline_latex, meaning_of_shift, values
from symkb.pages.parts.markup import collapsed, joined, section, table, tag
from symkb.pages.parts.outcomes import badge, verdict
from symkb.pages.parts.prose import credit, sentence
from symkb.pages.parts.results import in_words, label_links
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.results.recursion import heredity, operator_lines

MARK = Mark("recursion operator", "recursion", "It satisfies its defining equation.")

IMAGES = {
    "zero": "zero",
    "nonlocal": "not local",
    "outside": "a symmetry outside the {by}s or the class searched",
    "no symmetry": badge(FAILED, "not a symmetry"),
}


def _text(page: Page) -> str:
    operators = page[Recursion].operators
    if not operators:
        return ""
    return section(
        "Recursion operator" + "s" * (len(operators) > 1),
        "recursion",
        tag(
            "p",
            "A recursion operator satisfies ",
            inline_latex("R'[F] = F' R", "- R F'"),
            ", and so takes a symmetry to a symmetry wherever the image is local. Products are compositions.",
            *meaning_of_shift(page.scope),
        ),
        *(misprint(page, operator) + _operator(page, operator) + _steps(page, operator) for operator in operators),
        *(_hierarchy(each, named=len(operators) > 1) for each in page[Recursion].hierarchies),
    )


def _facts(page: Page) -> dict[str, str]:
    origins = dict.fromkeys(_origin(page, each) for each in page[Recursion].operators)
    return {"Operator": joined("; ", origins) or "none declared"}


def _origin(page: Page, operator: ProvedOperator) -> Markup:
    return credit(page.record, operator.origin, operator.source, operator.section, corrected=bool(operator.printed))


def _hierarchy(hierarchy: Hierarchy, *, named: bool) -> Markup:
    whose = tag("span", "of ", label_links(hierarchy.operators), class_="aside") if named else ""
    return tag("p", hierarchy.check.detail, " ", verdict(hierarchy.check, "hierarchy"), whose)


def _operator(page: Page, operator: ProvedOperator) -> Markup:
    remarks = [tag("strong", "Operator"), _origin(page, operator), values(operator.provided, page.scope)]
    remarks += [inline_latex("R = A B^{-1}")] if operator.denominator else []
    remarks += [escape(heredity(operator.properties))] if operator.properties else []
    note = verdict(operator.proof, "defining equation")
    lines = operator_lines(operator.matrix, operator.denominator)
    return page.formula(operator.label, lines, *remarks, note=note, operator=True)


def misprint(page: Page, operator: ProvedOperator) -> Markup:
    """The operator as printed, if it was shown to fail."""
    if not operator.printed or not operator.proof.passed:
        return Markup()
    lines, caption = operator_lines(operator.printed, operator.denominator), "As printed, not a recursion operator"
    return tag(
        "div",
        tag("p", tag("strong", "Misprint"), ". ", sentence(operator.misprint, page.head.operator_notation)),
        displayed(lines, page.head.operator_notation, caption=badge(FAILED, caption)),
        class_="misprint",
    )


def _steps(page: Page, operator: ProvedOperator) -> Markup:
    if not operator.steps:
        return Markup()
    steps = table(
        ["Symmetry", "Its image"],
        [[label_links([step.of]), _image(step, page.head.options.for_symmetries.by)] for step in operator.steps],
    )
    return collapsed("What it does to each symmetry", steps)


def _image(step: OperatorStep, by: str) -> Markup:
    grade = grade_of(step.rank, step.order)
    image = f"a computed symmetry of {in_words(grade)}" if grade else IMAGES[step.image].format(by=by)
    return joined("", [image, ", once earlier symmetries are added to make it local" * step.combined])


def _marks(page: Page) -> list[Mark]:
    return MARK.given(operator.proof for operator in page[Recursion].operators)


SECTION = PageSection(30, _text, _facts, _marks)
