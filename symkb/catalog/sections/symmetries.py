"""The symmetries that the search found, each checked exactly and numerically."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Self

from symkb.catalog.parts.encoding import about, called
from symkb.catalog.parts.head import Head
from symkb.catalog.parts.outcomes import BothChecks, Check, Outcomes, caveat, recorded
from symkb.catalog.parts.results import (
    UNCHECKED,
    LabelledSymmetry,
    Searched,
    SymmetryResult,
    classes_by_order,
    classes_searched,
)
from symkb.catalog.parts.section import LabelledFormula, Section, Sections
from symkb.catalog.parts.spoiled import KDV, NLS, Spoiled, specimen
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.cases import Cases
from symkb.checks.calculus.equation import Equation
from symkb.declaration.entry import Entry
from symkb.results import wording

_NONE = "No symmetry was found."
EXACT = Check("exact", 10, "Exact", "Whether each symmetry satisfies the linearised equation identically.", _NONE)
NUMERIC = Check("numeric", 20, "Numeric", "The same, at random points in high precision.", _NONE)


@dataclass(frozen=True)
class Symmetries(Section):
    PLACE = 10

    ranks: Annotated[
        tuple[Searched, ...], about("Every rank or order searched for symmetries."), called("searched for symmetries")
    ]
    results: Annotated[
        tuple[SymmetryResult, ...], about("One for each rank or order and branch that has a symmetry."), called("")
    ]

    @classmethod
    def make(cls, subject: Subject) -> Self:
        results = []
        for result in subject.symmetries:
            equation = subject.claimed_by(result)
            # A search by order has run the checks already. One by rank has not.
            checked = tuple(
                replace(symmetry, checks=_checked(equation, symmetry.components))
                if symmetry.checks == UNCHECKED
                else symmetry
                for symmetry in result.symmetries
            )
            results.append(replace(result, symmetries=checked))
        return cls(classes_searched(subject.answer.results), subject.section(Cases).naming(subject, results))

    @property
    def symmetries(self) -> list[LabelledSymmetry]:
        return [symmetry for result in self.results for symmetry in result.symmetries]

    def outcomes(self) -> Outcomes:
        return {
            EXACT: [(symmetry.label, symmetry.checks.exact) for symmetry in self.symmetries],
            NUMERIC: [(symmetry.label, symmetry.checks.numeric) for symmetry in self.symmetries],
        }

    def parts(self, head: Head) -> Iterator[LabelledFormula]:
        for result in self.results:
            for symmetry in result.symmetries:
                caveats = caveat(symmetry.checks.exact, symmetry.checks.numeric)
                heading = f"{wording.SYMMETRY.name} {result.heading()}{caveats}"
                yield LabelledFormula(
                    symmetry.label, result.json_of(symmetry), heading, [head.display(symmetry.components)]
                )

    def remarks(self, head: Head) -> Iterator[str]:
        return classes_by_order("symmetries", self.ranks)

    def counts(self) -> Mapping[str, int]:
        return {"symmetries": len(self.symmetries)}

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        return replace(self, results=sections[Cases].renaming(entry, self.results))


def _checked(equation: Equation, components: Mapping[str, str]) -> BothChecks:
    from symkb.checks import conjugacy, numeric

    return BothChecks(
        recorded(conjugacy.check_real_symmetry(equation, components)),
        recorded(numeric.check_symmetry(equation, components)),
    )


def _spoiled(check: Check, equation: str, components: Mapping[str, str]) -> Spoiled:
    return Spoiled(
        check,
        f"{'; '.join(components.values())} is a symmetry of {equation}",
        lambda: getattr(_checked(specimen(equation).equation, components), check.name),
    )


SECTION = Symmetries
SPOILED = (
    _spoiled(EXACT, KDV, {"u": "u_3x + 5*u*u_x"}),
    _spoiled(EXACT, NLS, {"q": "q", "qbar": "-qbar"}),
    _spoiled(NUMERIC, KDV, {"u": "u_3x + 5*u*u_x"}),
)
