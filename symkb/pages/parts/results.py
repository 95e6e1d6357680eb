"""What symmetries and densities have in common on a page: their formulas, and the account of the search."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from markupsafe import Markup

from symkb.catalog.parts.head import Grade
from symkb.catalog.parts.outcomes import BothChecks
from symkb.catalog.parts.results import LabelledSymmetry, OnBranch, Searched, SymmetryResult
from symkb.catalog.sections.densities import Densities, LabelledDensity
from symkb.catalog.sections.symmetries import Symmetries
from symkb.formula import latex
from symkb.formula.tree import Scope
from symkb.pages.parts.formulas import Lines, inline_latex, values
from symkb.pages.parts.listing import entry_link
from symkb.pages.parts.markup import aside, collapsed, joined, listed, signed, table, tag
from symkb.pages.parts.outcomes import verdicts
from symkb.pages.parts.section import Page
from symkb.results.report import counted

# The branches of a family: their conditions in words, and the table of rank or order against branch.


def is_family(page: Page) -> bool:
    return any(result.restrictions for result in (*page[Symmetries].results, *page[Densities].density_results))


def conditions(result: OnBranch, scope: Scope) -> Markup:
    """Solved for parameters if that says everything, and as the polynomials otherwise."""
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


# What symmetries and densities have in common on a page: their formulas, and the account of the search.


def label_links(labels: Sequence[str], page: str = "") -> Markup:
    return listed([tag("a", label, href=f"{page}#{label}", class_="label") for label in labels])


def in_words(*grades: Grade) -> str:
    """As "rank 3" or "orders 3 and 5"."""
    return f"{grades[0].by}{'s' * (len(grades) > 1)} {listed([signed(str(grade.value)) for grade in grades])}"


def member(
    page: Page,
    result: OnBranch,
    found: LabelledSymmetry | LabelledDensity,
    lines: Lines,
    remark: str = "",
    order: int | None = None,
) -> Markup:
    """One of a result's members."""
    grade, *setting = caption_of(page, result, found.checks, order)
    remarks = tag("strong", grade.capitalize()), *setting, remark
    return page.formula(found.label, lines, *remarks, note=verdicts(found.checks))


def caption_of(page: Page, result: OnBranch, checks: BothChecks, order: int | None) -> list[str]:
    """Its rank or order, the order beside a rank, and where it holds."""
    beside = f"order {order}" if order is not None and result.grade.by == "rank" else ""
    parts = in_words(result.grade), beside, result.case, assumptions(result, page.scope), _region(page, checks)
    return [part for part in parts if part]


def _region(page: Page, checks: BothChecks) -> Markup:
    """Where its roots and logarithms are taken."""
    positive = [inequality.removesuffix(" > 0") for inequality in checks.exact.where]
    return "taken where " + compared(positive, ">", page.scope) if positive else Markup()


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
        return f"at {top.by}{'s' * (len(links) > 1)} " + listed(links) if links else Markup()

    general, special = places(on_branch=False), places(on_branch=True)
    found: list[str] = [part for part in (general, special and "for special parameter values " + special) if part]
    return joined("; ", [*(found or ["none found"]), f"searched up to {in_words(top)}"])


# A picture of which ranks, or orders, carry symmetries.

MEANINGS = {
    "autonomous": "a symmetry",
    "explicit": "one that depends on x, n or t",
    "branch": "one for special parameter values",
}

# In the picture's own units. A storey is the height of one mark in a stack, and the caption is the word "order".
WIDTH, MARGIN, WIDEST_STEP, STOREY, CAPTION, NUMBER_WIDTH = 230, 7, 22, 7.5, 32, 14
TALLEST_STACK = 4


def rank_picture(found: Symmetries, page: str = "") -> Markup:
    """An axis of the ranks searched, with a mark for each symmetry that links to it on `page`."""
    stacks, by = _stacks(found), found.ranks[0].grade.by if found.ranks else "rank"
    searched = [search.grade.value for search in found.ranks] or [Fraction(0)]
    low, high = floor(min([Fraction(0), *stacks])), max([*searched, *stacks])
    step = min(WIDEST_STEP, (WIDTH - 2 * MARGIN - CAPTION * (by == "order")) / max(float(high - low), 1))
    axis = STOREY * min(TALLEST_STACK, max(map(len, stacks.values()), default=1)) + 3

    def place(rank: Fraction | int) -> str:
        return f"{MARGIN + float(rank - low) * step:.1f}"

    ticks = "".join(f"M{place(rank)} {axis}v2.5" for rank in searched if rank >= low)
    parts = [tag("path", d=f"M{place(low)} {axis}H{place(high)}{ticks}")]
    every = ceil(NUMBER_WIDTH / step)
    parts += [
        tag("text", signed(str(rank)), x=place(rank), y=str(axis + 11))
        for rank in range(low, floor(high) + 1)
        if rank % every == 0
    ]
    if by == "order":
        parts.append(tag("text", "order", x=f"{float(place(high)) + 22:.1f}", y=str(axis + 11)))
    for rank, stack in stacks.items():
        for storey, (sort, label) in enumerate(stack[:TALLEST_STACK]):
            centre = str(axis - 5 - STOREY * storey)
            mark = tag("circle", cx=place(rank), cy=centre, r="2.8", class_=sort)
            title = tag("title", f"{by.capitalize()} {rank}: {counted(len(stack), 'formula', 'formulas')}")
            parts.append(tag("a", title, mark, href=f"{page}#{label}", tabindex="-1"))
    carrying = ", ".join(map(str, stacks)) or "none"
    return tag(
        "svg",
        *parts,
        viewBox=f"0 0 {WIDTH} {axis + 13}",
        class_="ranks",
        role="img",
        aria_label=f"{by.capitalize()}s with symmetries: {carrying}; searched up to {high}",
        data_search_exclude="true",
    )


def _stacks(found: Symmetries) -> dict[Fraction, list[tuple[str, str]]]:
    """The sort and label of each symmetry, by rank."""
    stacks: dict[Fraction, list[tuple[str, str]]] = {}
    for result in found.results:
        marks = [(_sort(result, symmetry), symmetry.label) for symmetry in result.symmetries]
        stacks.setdefault(result.grade.value, []).extend(marks)
    return stacks


def _sort(result: SymmetryResult, symmetry: LabelledSymmetry) -> str:
    sorts = ["explicit" if symmetry.explicit else "autonomous"]
    return " ".join(sorts + ["branch"] * bool(result.restrictions))


def legend() -> Markup:
    keys = (tag("span", tag("span", class_=f"dot {sort}"), f" {text}", class_="key") for sort, text in MEANINGS.items())
    return aside(
        "Ranks searched, or orders where it says so, are ticked on the axis. Marks: ",
        joined("; ", keys),
        f". At most {TALLEST_STACK} are drawn at a tick.",
    )
