"""The conserved densities that the search found, each with its flux and both its checks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Self

from symkb.catalog.parts.encoding import FORMULA, Label, about, called
from symkb.catalog.parts.head import Head
from symkb.catalog.parts.outcomes import BothChecks, Check, Outcomes, caveat, recorded
from symkb.catalog.parts.results import OnBranch, Searched, checks_of, classes_by_order, classes_searched, labelled
from symkb.catalog.parts.section import LabelledFormula, Section, Sections
from symkb.catalog.parts.spoiled import KDV, Spoiled, specimen
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.cases import Cases
from symkb.checks.calculus.equation import Equation
from symkb.declaration.entry import Entry
from symkb.results import wording
from symkb.results.formulas import Density, Formula

CHECK = Check(
    "densities",
    50,
    "Densities",
    "Whether each conservation law holds, exactly and numerically.",
    "The record has no density.",
)


@dataclass(frozen=True)
class LabelledDensity:
    label: Label
    density: Annotated[str, FORMULA]
    flux: Annotated[str | None, about("Null if it needs a function that the notation lacks."), FORMULA]
    checks: Annotated[BothChecks, called("")]

    @property
    def components(self) -> Mapping[str, str]:
        from symkb.checks.completeness.candidates import DENSITY

        return {DENSITY: self.density}

    def formulas(self, head: Head) -> Density:
        return Density(Formula(self.density, head.notation), Formula(self.flux, head.notation) if self.flux else None)


@dataclass(frozen=True, kw_only=True)
class DensityResult(OnBranch):
    densities: Annotated[tuple[LabelledDensity, ...], called("")]

    @property
    def members(self) -> Sequence[LabelledDensity]:
        return self.densities


@dataclass(frozen=True)
class Densities(Section):
    PLACE = 20

    density_ranks: Annotated[
        tuple[Searched, ...], about("Every rank or order searched for densities."), called("searched for densities")
    ]
    density_results: Annotated[
        tuple[DensityResult, ...], about("One for each rank or order and branch that has a density."), called("")
    ]

    @classmethod
    def make(cls, subject: Subject) -> Self:
        if subject.density_answer is None:
            return cls((), ())
        found = subject.density_answer.results
        results = []
        for result, place, labels in labelled(found):
            laws = tuple(
                LabelledDensity(f"density-{label}", law.density.text, law.flux.text if law.flux else None, both)
                for label, law, both in zip(labels, result.densities, checks_of(result), strict=True)
            )
            results.append(DensityResult(**vars(place), densities=laws))
        return cls(classes_searched(found), subject.section(Cases).naming(subject, results))

    def checked_again(self, subject: Subject) -> Self:
        """The same laws, with the outcomes that their checks have now."""
        results = []
        for result in self.density_results:
            equation = subject.claimed_by(result)
            laws = (replace(law, checks=_checked(equation, law.density, law.flux)) for law in result.densities)
            results.append(replace(result, densities=tuple(laws)))
        return replace(self, density_results=tuple(results))

    @property
    def laws(self) -> list[LabelledDensity]:
        return [law for result in self.density_results for law in result.densities]

    def outcomes(self) -> Outcomes:
        return {
            CHECK: [(law.label, checked) for law in self.laws for checked in (law.checks.exact, law.checks.numeric)]
        }

    def parts(self, head: Head) -> Iterator[LabelledFormula]:
        for result in self.density_results:
            for law in result.densities:
                heading = f"density {result.heading()}{caveat(law.checks.exact, law.checks.numeric)}"
                no_flux = [] if law.flux else [wording.NO_FLUX_SENTENCE]
                yield LabelledFormula(
                    law.label, result.json_of(law), heading, [law.formulas(head)._display(), *no_flux]
                )

    def remarks(self, head: Head) -> Iterator[str]:
        return classes_by_order("densities", self.density_ranks)

    def counts(self) -> Mapping[str, int]:
        return {"densities": len(self.laws)}

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        return replace(self, density_results=sections[Cases].renaming(entry, self.density_results))


def _checked(equation: Equation, density: str, flux: str | None) -> BothChecks:
    from symkb.checks import exact, numeric

    return BothChecks(
        recorded(exact.check_density(equation, density, flux)), recorded(numeric.check_density(equation, density, flux))
    )


def _spoiled(way: str, density: str, flux: str) -> Spoiled:
    return Spoiled(
        CHECK,
        f"{density} is a non-trivial density of KdV with the flux {flux} ({way})",
        lambda: getattr(_checked(specimen(KDV).equation, density, flux), way),
    )


SECTION = Densities
SPOILED = (
    _spoiled("exact", "u", "-u_2x - 2*u^2"),
    _spoiled("exact", "u_x", "-u_3x - 6*u*u_x"),
    Spoiled(
        CHECK,
        "sqrt(u_x), which is D_x(u_t), is a non-trivial density of u_xt = sqrt(u_x)",
        lambda: _checked(specimen("u_xt = sqrt(u_x)").equation, "sqrt(u_x)", "-x/2").exact,
    ),
    _spoiled("numeric", "u", "-u_2x - 2*u^2"),
)
