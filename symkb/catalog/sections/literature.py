"""Printed formulas, each checked, and a symmetry also compared with the computed ones."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Annotated, Self

from symkb.catalog.parts.encoding import Components, Label, Values, Words, about, to_json
from symkb.catalog.parts.head import Head
from symkb.catalog.parts.outcomes import Check, Checked, Outcomes, caveat, recorded, where
from symkb.catalog.parts.results import SymmetryResult, applying, formulas
from symkb.catalog.parts.section import LabelledFormula, Section, Sections
from symkb.catalog.parts.spoiled import ANY_SOURCE, KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.checks.outcome import Outcome
from symkb.declaration.claims import Printed, PrintedKind
from symkb.declaration.entry import Entry, blamed_on
from symkb.errors import InputError
from symkb.formula.plain import write_plain
from symkb.results.claimed import WORDINGS
from symkb.results.formulas import Display, Notation
from symkb.results.report import Block
from symkb.results.wording import CORRECTED, Wording, after_misprint, in_section

CHECK = Check(
    "literature",
    40,
    "Literature",
    "Whether each printed formula, or its correction, holds. A symmetry must be a combination of those here.",
    "The entry quotes no printed formula.",
)


@dataclass(frozen=True, kw_only=True)
class Compared:
    label: Label
    printed: Annotated[Components, about("By field; a density has the one key rho.")]
    source: Annotated[Words, about("The key of a reference.")]
    edition: Words
    section: Words
    misprint: Words
    provided: Values
    holds: Annotated[bool, about("Whether the formula holds as printed.")]
    corrected: Components | None
    residual: Annotated[Values | None, about("Of a misprint: what should be zero, such as D_t G - F'[G].")]
    matches: Annotated[
        tuple[Label, ...], about("The symmetries that the formula, or its correction, is a combination of.")
    ]
    check: Annotated[
        Checked, about("Passed if the formula is as declared: true, or a misprint whose correction is true.")
    ]
    kind: PrintedKind = "symmetry"

    @property
    def wording(self) -> Wording:
        return WORDINGS[self.kind]

    def display(self, components: Components, head: Head) -> Display:
        if self.kind == "density":
            return Display(list(components.items()), head.notation)
        return head.display(components, self.wording.letter)


@dataclass(frozen=True)
class Literature(Section):
    PLACE = 50

    literature: tuple[Compared, ...]

    @classmethod
    def make(cls, subject: Subject) -> Self:
        found = []
        for index, printed in enumerate(subject.file.entry.printed):
            with blamed_on(f"entry.printed[{index}]"):
                found.append(_compared(subject, printed, f"printed-{index + 1}", subject.symmetries))
        return cls(tuple(found))

    @property
    def misprints(self) -> list[Compared]:
        """The printed formulas that were shown to fail, and whose correction was shown to hold."""
        return [compared for compared in self.literature if compared.corrected and compared.check.passed]

    def outcomes(self) -> Outcomes:
        return {CHECK: [(compared.label, compared.check) for compared in self.literature]}

    def parts(self, head: Head) -> Iterator[LabelledFormula]:
        for compared in self.literature:
            source = compared.source + in_section(compared.section)
            verdict = f"{'a' if compared.holds else 'NOT a'} {compared.wording.noun}"
            body: list[Block] = [compared.display(compared.printed, head)]
            if compared.corrected:
                body += [after_misprint(compared.misprint, CORRECTED), compared.display(compared.corrected, head)]
            heading = f"{verdict} as printed in {source}{where(compared.provided)}{caveat(compared.check)}"
            yield LabelledFormula(compared.label, to_json(compared), heading, body, listed=not compared.holds)

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        # An entry with more or fewer declarations than its record fails `verify`; until then, nothing is guessed.
        if len(entry.printed) != len(self.literature):
            return self
        return replace(self, literature=tuple(map(_in_words_of, entry.printed, self.literature)))


def _in_words_of(printed: Printed, compared: Compared) -> Compared:
    source = printed.source
    return replace(
        compared, source=source.key, edition=source.edition, section=printed.section, misprint=printed.misprint
    )


def _compared(subject: Subject, printed: Printed, label: str, results: Sequence[SymmetryResult]) -> Compared:
    from symkb.checks import literature

    equation = subject.equation.provided(printed.provided)
    formula, as_printed = _judged(subject, printed, printed.formula)
    corrected, as_corrected = (
        (None, None) if printed.corrected is None else _judged(subject, printed, printed.corrected)
    )
    computed = formulas(applying(equation, results))
    if printed.kind == "symmetry":
        outcome = literature.check_printed(equation, formula, list(computed.values()), corrected=corrected)
    else:
        outcome = literature.check_as_declared(as_printed, as_corrected)
    coefficients = zip(computed, outcome.data.get("coefficients", ()), strict=False)
    return Compared(
        label=label,
        printed=formula,
        source=printed.source.key,
        edition=printed.source.edition,
        section=printed.section,
        misprint=printed.misprint,
        provided=printed.provided,
        holds=as_printed.passed,
        corrected=corrected,
        residual=outcome.data.get("residual") if outcome.passed and corrected else None,
        matches=tuple(name for name, coefficient in coefficients if coefficient != "0"),
        check=recorded(outcome),
        kind=printed.kind,
    )


def _judged(subject: Subject, printed: Printed, text: str) -> tuple[dict[str, str], Outcome]:
    """The formula in the plain notation, and whether it is what it is claimed to be."""
    from symkb.checks import conjugacy, exact
    from symkb.reading.evaluation.potentials import without_potentials
    from symkb.reading.formulas import read_formula
    from symkb.tasks.confirmation import equation_of

    equation = subject.equation.provided(printed.provided)
    if printed.kind == "density":
        system = subject.system_with(equation.parameters)
        density = subject.formula(text, equation)
        judged = exact.check_density(equation, density)
        if judged.data.get("trivial") and system.typed.has_potentials:
            # With u_t = v_x the density u_t is a total derivative, which it is not for the equation as typed.
            local = without_potentials(system, subject.limits)
            with suppress(InputError):
                as_typed = write_plain(read_formula(text, local, subject.limits), Notation.of(local))
                judged = exact.check_density(equation_of(local).provided(printed.provided), as_typed)
        return {"rho": density}, judged
    check = conjugacy.check_real_symmetry if printed.kind == "symmetry" else exact.check_cosymmetry
    components = subject.components(text, equation, is_cosymmetry=printed.kind == "cosymmetry")
    return components, check(equation, components)


def _spoiled(formula: str, corrected: str | None = None, kind: PrintedKind = "symmetry") -> Checked:
    printed = Printed(formula, ANY_SOURCE, kind=kind, corrected=corrected)
    return _compared(specimen(KDV), printed, "", [found_at(3, {"u": "u_x"})]).check


SECTION = Literature
SPOILED = (
    Spoiled(CHECK, "u_2x is a symmetry of KdV", lambda: _spoiled("u_2x")),
    Spoiled(CHECK, "1 + 6*t*u_x is a multiple of u_x", lambda: _spoiled("1 + 6*t*u_x")),
    Spoiled(CHECK, "the symmetry 2*u_x of KdV is a misprint", lambda: _spoiled("2*u_x", "u_x")),
    Spoiled(CHECK, "u^3 is a conserved density of KdV", lambda: _spoiled("u^3", kind="density")),
    Spoiled(CHECK, "the density u^2 of KdV is a misprint", lambda: _spoiled("u^2", "u", "density")),
    Spoiled(CHECK, "u_x is a cosymmetry of KdV", lambda: _spoiled("u_x", kind="cosymmetry")),
)
