"""The results of a search on a page: their formulas, the branches of a family, and the account of the search."""

from collections.abc import Sequence

from markupsafe import Markup

from symkb.catalog.parts.head import Grade
from symkb.catalog.parts.outcomes import FAILED, BothChecks
from symkb.catalog.parts.results import LabelledSymmetry, OnBranch, Searched
from symkb.catalog.sections.densities import Densities, LabelledDensity
from symkb.catalog.sections.symmetries import Symmetries
from symkb.formula import latex
from symkb.formula.tree import Scope
from symkb.pages.parts.formulas import Lines, inline_latex, values
from symkb.pages.parts.listing import entry_link
from symkb.pages.parts.markup import aside, collapsed, joined, listed, signed, table, tag
from symkb.pages.parts.outcomes import badge, verdicts
from symkb.pages.parts.section import Page
from symkb.results import wording


def is_family(page: Page) -> bool:
    return any(result.restrictions for result in (*page[Symmetries].results, *page[Densities].density_results))


def conditions(result: OnBranch, scope: Scope) -> Markup:
    """A branch's conditions: solved for parameters if that says everything, and as polynomials otherwise."""
    return values(result.solved, scope) if result.is_solved else compared(result.restrictions, "=", scope)


def assumptions(result: OnBranch, scope: Scope) -> Markup:
    """All that a result assumes of the parameters."""
    return joined(", ", filter(None, [conditions(result, scope), compared(result.nonzero, r"\neq", scope)]))


def compared(polynomials: Sequence[str], relation: str, scope: Scope) -> Markup:
    sums = (latex.terms(polynomial, scope) for polynomial in polynomials)
    return joined(", ", (inline_latex(*terms[:-1], f"{terms[-1]} {relation} 0") for terms in sums))


def branch_table(page: Page, results: Sequence[OnBranch]) -> Markup:
    """For a family, a row for each branch and a column for each rank or order."""
    if not results or not is_family(page):
        return Markup()
    grades = list(dict.fromkeys(result.grade for result in results))
    branches: dict[tuple[str, ...], list[OnBranch]] = {}
    for result in sorted(results, key=lambda result: bool(result.restrictions)):
        branches.setdefault(result.restrictions, []).append(result)
    rows = [[_branch(found[0], page), *(_marks(found, grade) for grade in grades)] for found in branches.values()]
    head = [f"Branch, and its {grades[0].by}s", *(signed(str(grade.value)) for grade in grades)]
    return table(head, rows, style="branches") + aside(
        "Each mark leads to a formula. What holds for all values, or on a wider branch, also holds on the "
        "branches inside it, and need not be marked there again."
    )


def _branch(result: OnBranch, page: Page) -> Markup:
    if not result.restrictions:
        return tag("span", "No condition")
    name = entry_link(result.entry, page.listings, result.case or "") if result.entry else result.case
    return tag("span", name or "") + tag("div", conditions(result, page.scope))


def _marks(results: Sequence[OnBranch], grade: Grade) -> Markup:
    found = [member for result in results if result.grade == grade for member in result.members]
    return joined("", map(_dot, found))


def _dot(member: LabelledSymmetry | LabelledDensity) -> Markup:
    style = "dot explicit" if isinstance(member, LabelledSymmetry) and member.explicit else "dot"
    return tag("a", href=f"#{member.label}", title=member.label, aria_label=member.label, class_=style)


def label_links(labels: Sequence[str], page: str = "") -> Markup:
    return listed([tag("a", label, href=f"{page}#{label}", class_="label") for label in labels])


def in_words(*grades: Grade) -> str:
    """As "rank 3" or "orders 3 and 5"."""
    return f"{_ranks_or_orders(grades[0], len(grades))} {listed([signed(str(grade.value)) for grade in grades])}"


def _ranks_or_orders(grade: Grade, count: int) -> str:
    return f"{grade.by}s" if count > 1 else grade.by


def image_in_words(page: Page, image: str, grade: Grade | None) -> str:
    """What a step of a recursion operator or a master symmetry leads to. Only a computed image has a `grade`."""
    words = wording.IMAGES[image].format(grade=in_words(grade) if grade else "", by=page.head.options.for_symmetries.by)
    return badge(FAILED, words) if image == "no symmetry" else words


def member(
    page: Page,
    result: OnBranch,
    found: LabelledSymmetry | LabelledDensity,
    lines: Lines,
    remark: str = "",
    order: int | None = None,
) -> Markup:
    """A symmetry or a density, displayed with its caption and its checks."""
    grade, *setting = caption_of(page, result, found.checks, order)
    remarks = tag("strong", grade.capitalize()), *setting, remark
    return page.formula(found.label, lines, *remarks, note=verdicts(found.checks))


def caption_of(page: Page, result: OnBranch, checks: BothChecks, order: int | None) -> list[str]:
    """A formula's rank or order, the order beside a rank, and where it holds."""
    beside = f"order {order}" if order is not None and result.grade.by == "rank" else ""
    parts = in_words(result.grade), beside, result.case, assumptions(result, page.scope), _region(page, checks)
    return [part for part in parts if part]


def _region(page: Page, checks: BothChecks) -> Markup:
    """Where a formula's roots and logarithms are taken."""
    positive = [inequality.removesuffix(" > 0") for inequality in checks.exact.where]
    return f"{wording.TAKEN_WHERE} " + compared(positive, ">", page.scope) if positive else Markup()


def searched(searches: Sequence[Searched], results: Sequence[OnBranch], noun: str) -> Markup:
    """The ranks or orders that gave nothing, and the class searched at each."""
    fruitful = {result.grade for result in results}
    empty = [search.grade for search in searches if search.grade not in fruitful]
    classes: dict[str, list[Grade]] = {}
    for search in searches:
        classes.setdefault(search.searched, []).append(search.grade)
    items = (tag("li", f"{in_words(*grades).capitalize()}: ", text) for text, grades in classes.items())
    nothing = tag("p", f"The class searched holds no new {noun} at {in_words(*empty)}.") if empty else Markup()
    return nothing + collapsed("The class searched", tag("ul", *items))


def summary(results: Sequence[OnBranch], top: Grade | None) -> Markup:
    """Where something was found, with links, and how far the search went."""
    if top is None:
        return Markup("not searched")

    def places(on_branch: bool) -> Markup:
        anchors: dict[Grade, str] = {}
        for result in results:
            if bool(result.restrictions) == on_branch:
                anchors.setdefault(result.grade, result.members[0].label)
        links = [tag("a", signed(str(grade.value)), href=f"#{label}") for grade, label in anchors.items()]
        return f"at {_ranks_or_orders(top, len(links))} " + listed(links) if links else Markup()

    general, special = places(on_branch=False), places(on_branch=True)
    found: list[str] = [part for part in (general, special and "for special parameter values " + special) if part]
    return joined("; ", [*(found or ["none found"]), f"searched up to {in_words(top)}"])
