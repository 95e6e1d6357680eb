"""A picture of which ranks, or orders, carry symmetries."""

from fractions import Fraction
from math import ceil, floor

from markupsafe import Markup

from symkb.catalog.parts.results import LabelledSymmetry, SymmetryResult
from symkb.catalog.sections.symmetries import Symmetries
from symkb.pages.parts.markup import aside, joined, signed, tag
from symkb.results.report import counted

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
    caption = CAPTION if by == "order" else 0
    step = min(WIDEST_STEP, (WIDTH - 2 * MARGIN - caption) / max(float(high - low), 1))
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
    sort = "explicit" if symmetry.explicit else "autonomous"
    return f"{sort} branch" if result.restrictions else sort


def legend() -> Markup:
    keys = (tag("span", tag("span", class_=f"dot {sort}"), f" {text}", class_="key") for sort, text in MEANINGS.items())
    return aside(
        "Ranks searched, or orders where it says so, are ticked on the axis. Marks: ",
        joined("; ", keys),
        f". At most {TALLEST_STACK} are drawn at a tick.",
    )
