"""The conserved densities of a record."""

from symkb.catalog.sections.densities import Densities
from symkb.pages.parts.formulas import inline_latex
from symkb.pages.parts.markup import section, tag
from symkb.pages.parts.results import branch_table, member, searched, summary
from symkb.pages.parts.section import Mark, Page, PageSection
from symkb.results import wording

MARK = Mark("densities", "densities", "At least one conserved density is verified.")


def _text(page: Page) -> str:
    searches, results = page[Densities].density_ranks, page[Densities].density_results
    if not searches:
        return ""
    divergence, trivial = (
        ("+ D_x J = 0", "derivatives") if page.head.kind == "pde" else ("+ J_{n+1} - J_n = 0", "differences")
    )
    return section(
        wording.capitalised(wording.DENSITY.plural),
        "densities",
        tag(
            "p",
            "A density ",
            inline_latex(r"\rho"),
            " and its flux ",
            inline_latex("J"),
            " satisfy ",
            inline_latex(r"D_t \rho", divergence),
            f". Densities are listed modulo total {trivial}.",
        ),
        branch_table(page, results),
        *(
            member(page, result, law, law.formulas(page.head)._display().pairs, "" if law.flux else wording.NO_FLUX)
            for result in results
            for law in result.densities
        ),
        searched(searches, results, "density"),
    )


def _facts(page: Page) -> dict[str, str]:
    return {"Densities": summary(page[Densities].density_results, page.head.options.for_densities)}


def _marks(page: Page) -> list[Mark]:
    results = page[Densities].density_results
    return MARK.given(law.checks.exact for result in results for law in result.densities)


SECTION = PageSection(20, _text, _facts, _marks)
