"""The master symmetries of a record, and their brackets with the symmetries."""

from markupsafe import Markup

from symkb.catalog.parts.head import grade_of
from symkb.catalog.sections.master import Masters, ProvedMaster
from symkb.pages.parts.formulas import inline_latex, values
from symkb.pages.parts.markup import collapsed, joined, section, table, tag
from symkb.pages.parts.outcomes import verdict
from symkb.pages.parts.results import image_in_words, label_links
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.pages.parts.sources import credit
from symkb.results import wording

MARK = Mark(wording.MASTER.name, "master-symmetries", "Its repeated brackets with the equation give new symmetries.")


def _text(page: Page) -> str:
    masters = page[Masters].master_symmetries
    if not masters:
        return ""
    return section(
        wording.MASTER.heading(len(masters)),
        "master-symmetries",
        tag(
            "p",
            "A master symmetry generates a hierarchy from the equation, by taking the bracket ",
            inline_latex("[M, G] = G'[M]", "- M'[G]"),
            f" again and again. {wording.INVERSES}",
        ),
        *(_master(page, master) + _steps(page, master) for master in masters),
    )


def _facts(page: Page) -> dict[str, str]:
    origins = dict.fromkeys(_origin(page, master) for master in page[Masters].master_symmetries)
    return {wording.MASTER.title: joined("; ", origins)}


def _origin(page: Page, master: ProvedMaster) -> Markup:
    return credit(page.record, "literature" if master.source else "declared", master.source, master.section)


def _master(page: Page, master: ProvedMaster) -> Markup:
    remarks = tag("strong", wording.MASTER.title), _origin(page, master), values(master.provided, page.scope)
    return page.formula(master.label, master.lines, *remarks, note=verdict(master.proof, "brackets"), operator=True)


def _steps(page: Page, master: ProvedMaster) -> Markup:
    rows = [
        [label_links([step.of]), image_in_words(page, step.image, grade_of(step.rank, step.order))]
        for step in master.steps
    ]
    steps = table(["Symmetry", "The bracket"], rows)
    return collapsed("Its bracket with each symmetry", steps)


def _marks(page: Page) -> list[Mark]:
    return MARK.given(master.proof for master in page[Masters].master_symmetries)


SECTION = PageSection(46, _text, _facts, _marks)
