"""The master symmetries of a record, and their brackets with the symmetries."""

from markupsafe import Markup

from symkb.catalog.parts.head import grade_of
from symkb.catalog.sections.master import Masters, MasterStep, ProvedMaster
from symkb.pages.parts.formulas import inline_latex, values
from symkb.pages.parts.markup import collapsed, joined, section, table, tag
from symkb.pages.parts.outcomes import verdict
from symkb.pages.parts.prose import credit
from symkb.pages.parts.results import in_words, label_links
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.pages.sections.recursion import IMAGES

MARK = Mark("master symmetry", "master-symmetries", "Its repeated brackets with the equation give new symmetries.")

_BRACKETS = IMAGES | {"not in the hierarchy": "no symmetry, since this one does not commute with the hierarchy"}


def _text(page: Page) -> str:
    masters = page[Masters].master_symmetries
    if not masters:
        return ""
    return section(
        "Master symmetries" if masters[1:] else "Master symmetry",
        "master-symmetries",
        tag(
            "p",
            "A master symmetry generates a hierarchy from the equation, by taking the bracket ",
            inline_latex("[M, G] = G'[M]", "- M'[G]"),
            " again and again. An inverse acts on all the factors on its right.",
        ),
        *(_master(page, each) + _steps(page, each) for each in masters),
    )


def _facts(page: Page) -> dict[str, str]:
    origins = dict.fromkeys(_origin(page, each) for each in page[Masters].master_symmetries)
    return {"Master symmetry": joined("; ", origins)}


def _origin(page: Page, master: ProvedMaster) -> Markup:
    return credit(page.record, "literature" if master.source else "declared", master.source, master.section)


def _master(page: Page, master: ProvedMaster) -> Markup:
    remarks = tag("strong", "Master symmetry"), _origin(page, master), values(master.provided, page.scope)
    return page.formula(master.label, master.lines, *remarks, note=verdict(master.proof, "brackets"), operator=True)


def _steps(page: Page, master: ProvedMaster) -> Markup:
    rows = [[label_links([step.of]), _bracket(step, page.head.options.for_symmetries.by)] for step in master.steps]
    steps = table(["Symmetry", "The bracket"], rows)
    return collapsed("Its bracket with each symmetry", steps)


def _bracket(step: MasterStep, by: str) -> str:
    grade = grade_of(step.rank, step.order)
    return f"a computed symmetry of {in_words(grade)}" if grade else _BRACKETS[step.image].format(by=by)


def _marks(page: Page) -> list[Mark]:
    return MARK.given(master.proof for master in page[Masters].master_symmetries)


SECTION = PageSection(46, _text, _facts, _marks)
