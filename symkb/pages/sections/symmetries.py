"""The symmetries of a record."""

from markupsafe import Markup

from symkb.catalog.parts.results import LabelledSymmetry, SymmetryResult
from symkb.catalog.sections.completeness import Completeness
from symkb.catalog.sections.symmetries import Symmetries
from symkb.pages.parts.formulas import coordinates, inline_latex, symmetry_lines
from symkb.pages.parts.markup import joined, section, tag
from symkb.pages.parts.ranks import rank_picture
from symkb.pages.parts.results import branch_table, in_words, member, searched, summary
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.pages.parts.traits import symmetry_order, usual_name

_HIGHER = "A verified symmetry that is no point or contact symmetry"
HIGHER = Mark("higher symmetry", "symmetries", f"{_HIGHER}. One does not prove that there are infinitely many.")
ON_BRANCH = Mark("higher on a branch", "symmetries", f"{_HIGHER}, found only for special values of parameters.")


def _text(page: Page) -> str:
    results = page[Symmetries].results
    by, has_left_side = page.head.options.for_symmetries.by, bool(page.head.left_sides)
    return section(
        "Symmetries",
        "symmetries",
        tag(
            "p",
            "A symmetry ",
            inline_latex("G"),
            " of ",
            inline_latex("L u_t = F" if has_left_side else "u_t = F"),
            " satisfies ",
            inline_latex("L D_t G = F'[G]" if has_left_side else "D_t G = F'[G]"),
            ". Its rank is that of its first component. " if by == "rank" else ". ",
            "Its order is its highest derivative or farthest shift. ",
            f"Each {by} lists a basis of what is new there, within the class searched.",
        ),
        branch_table(page, results),
        *(_symmetry(page, result, symmetry) for result in results for symmetry in result.symmetries),
        searched(page[Symmetries].ranks, results, "symmetry"),
    )


def _symmetry(page: Page, result: SymmetryResult, symmetry: LabelledSymmetry) -> Markup:
    explicit = "depends on " + coordinates(page.scope, "or") if symmetry.explicit else ""
    remark, order = usual_name(result, symmetry, page.head) or explicit, symmetry_order(symmetry, page.head)
    return member(page, result, symmetry, symmetry_lines(symmetry.components), remark, order=order)


def _marks(page: Page) -> list[Mark]:
    return [ON_BRANCH if page.first_higher[0].restrictions else HIGHER] if page.first_higher else []


def _facts(page: Page) -> dict[str, str]:
    found = summary(page[Symmetries].results, page.head.options.for_symmetries)
    return {"Symmetries": joined("", [found, _explicit(page), rank_picture(page[Symmetries])])}


def _explicit(page: Page) -> Markup:
    """How far symmetries were allowed to depend on the coordinates, which is seldom as far as the others go."""
    bounds, names = page.head.options, coordinates(page.scope, "and")
    if unconfined := page[Completeness].unconfined:
        return ", and with any dependence on " + names + f" up to {in_words(unconfined)}"
    if not bounds.for_explicit:
        # By order, the equation or a block may have brought them in all the same.
        return Markup() if bounds.for_symmetries.by == "order" else ", without explicit " + names
    degree = f"{'their powers ' if bounds.for_explicit.by == 'order' else ''}to degree {bounds.explicit}"
    return ", and with explicit " + names + f" ({degree}) up to {in_words(bounds.for_explicit)}"


SECTION = PageSection(10, _text, _facts, _marks)
