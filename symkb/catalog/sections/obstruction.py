"""The verdict of the formal-symmetry test, for an entry that asks for it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal, Self

from symkb.catalog.parts.encoding import FORMULA, WORDS, Label, Words, about, to_json
from symkb.catalog.parts.head import Head, lettered
from symkb.catalog.parts.outcomes import NOT_RUN, Check, Checked, Outcomes, caveat, outcome, recorded, where
from symkb.catalog.parts.results import SymmetryResult, formulas, restrictions
from symkb.catalog.parts.section import LabelledFormula, Section
from symkb.catalog.parts.spoiled import KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.checks.calculus.equation import Equation
from symkb.results import wording
from symkb.results.formulas import Display

if TYPE_CHECKING:
    from symkb.results.integrability import Integrability

CHECK = Check(
    "obstruction",
    48,
    "Obstruction",
    "Whether the failed condition is canonical and does fail, and the listed symmetries obey its bound on the order.",
)


@dataclass(frozen=True)
class FailedCondition:
    label: Label
    sequence: Annotated[Words, about("The eigenvalue or direction whose condition it is, if there are several.")]
    index: Annotated[int, about("The k of rho_k.")]
    formula: Annotated[str, FORMULA]
    is_density: Annotated[bool, about("If false, the formula is the right side of an equation with no local solution.")]
    order_bound: int
    proof: Checked

    @property
    def meaning(self) -> str:
        """What the formula is."""
        sequence = f" for {self.sequence}" if self.sequence else ""
        if self.is_density:
            return f"the canonical density of index {self.index}{sequence}, which is not conserved"
        return f"the right side of condition {self.index}{sequence}, an equation that has no local solution"

    @property
    def letter(self) -> str:
        return wording.obstruction_letter(self.is_density)


@dataclass(frozen=True)
class SpecialValues:
    conditions: tuple[str, ...]
    nonzero: tuple[str, ...]
    passes_to: Annotated[int | None, about("The depth to which the conditions hold there; null if undecided.")]
    needs_time: Annotated[bool, about("Whether they hold only with a spectral parameter that depends on t.")] = False

    @property
    def verdict(self) -> str:
        if self.passes_to is None:
            return "Undecided"
        proviso = f" {wording.WITH_TIME}" if self.needs_time else ""
        return f"{wording.passes_to_depth(self.passes_to)}{proviso}, {wording.EVIDENCE_ONLY},"


@dataclass(frozen=True)
class RecordedTest:
    verdict: Annotated[Literal["obstructed", "passed", "undecided"], about("At general values. A pass is no proof.")]
    depth: Annotated[int | None, about("The index of the last condition that was tried.")]
    order_bound: Annotated[int | None, about("If obstructed, no local symmetry free of t has a higher order.")]
    summary: Words
    notes: Annotated[tuple[str, ...], WORDS]
    failures: tuple[FailedCondition, ...]
    special_values: Annotated[tuple[SpecialValues, ...], about("Where a family does not fail, or may not.")]
    agreement: Annotated[Checked | None, about("Whether the listed symmetries obey the bound.")]
    autonomous_bound: Annotated[
        int | None,
        about("If it passes only with a spectral parameter that depends on t, the bound on symmetries free of t."),
    ] = None


@dataclass(frozen=True)
class Obstruction(Section):
    PLACE = 48

    obstruction: Annotated[RecordedTest | None, about("The formal-symmetry test, if the entry has a test_depth.")] = (
        None
    )

    @classmethod
    def make(cls, subject: Subject) -> Self:
        from symkb.tasks.integrability import integrability

        entry = subject.file.entry
        if entry.test_depth is None:
            return cls()
        return cls(_verdict(subject, integrability(entry, entry.test_depth, limits=subject.limits)))

    def outcomes(self) -> Outcomes:
        """A pass is evidence only, and so is no check. A bound that comes with it is one."""
        found = self.obstruction
        if not found or (found.verdict == "passed" and not found.failures):
            return {}
        proofs = [(failure.label, failure.proof) for failure in found.failures]
        if found.verdict == "passed" and not found.agreement:
            return {CHECK: proofs}
        agreement = found.agreement or Checked(NOT_RUN, found.summary)
        return {CHECK: [*proofs, ("order bound", agreement)]}

    def parts(self, head: Head) -> Iterator[LabelledFormula]:
        for failure in self.obstruction.failures if self.obstruction else ():
            body = [Display([(failure.letter, failure.formula)], head.notation)]
            yield LabelledFormula(failure.label, to_json(failure), failure.meaning + caveat(failure.proof), body)

    def remarks(self, head: Head) -> Iterator[str]:
        if found := self.obstruction:
            yield f"{wording.FORMAL_TEST}. {found.summary}"
            for values in found.special_values:
                nonzero = "".join(f", {polynomial} != 0" for polynomial in values.nonzero)
                yield f"{values.verdict}{where({}, restrictions(values.conditions))}{nonzero}."
            yield from found.notes


def _verdict(subject: Subject, test: "Integrability") -> RecordedTest:
    failures = tuple(
        FailedCondition(
            lettered("obstruction", k),
            failure.sequence,
            failure.claim.index,
            failure.claim.obstruction,
            failure.claim.is_density,
            failure.claim.order_bound,
            recorded(failure.check),
        )
        for k, failure in enumerate(test._failures)
    )
    passing = zip(test.passes_where, test._passes, strict=True)
    special = [SpecialValues(branch.conditions, branch.nonzero, how.depth, how.needs_time) for branch, how in passing]
    special += [SpecialValues(branch.conditions, branch.nonzero, None) for branch, _ in test.undecided]
    bound = test.autonomous_bound if test.order_bound is None else test.order_bound
    return RecordedTest(
        test.verdict,
        test.depth,
        test.order_bound,
        test._verdict_text,
        tuple(note for note in test.setting._facts if note not in subject.head.notes),
        failures,
        tuple(values for values in special if restrictions(values.conditions)),
        None if bound is None else _agreement(subject.equation, subject.symmetries, bound),
        test.autonomous_bound,
    )


def _agreement(equation: Equation, results: Sequence[SymmetryResult], bound: int) -> Checked:
    general = formulas((result for result in results if not result.restrictions), autonomous=True)
    if above := [label for label, symmetry in general.items() if equation.order_of(symmetry) > bound]:
        return outcome(False, f"The order of {', '.join(above)} is above the bound {bound}.")
    return outcome(True, f"No autonomous symmetry that is listed for the general equation has an order above {bound}.")


def _conserved_density_as_obstruction() -> Checked:
    from symkb.checks.obstruction import claim, series

    false = series.ObstructionClaim(1, 3, "-2*u", series=("1", "0", "-2*u"), fluxes=("0",))
    return recorded(claim.check_obstruction(specimen(KDV).equation, false))


SECTION = Obstruction
SPOILED = (
    Spoiled(CHECK, "KdV's canonical density rho_1 is not conserved", _conserved_density_as_obstruction),
    Spoiled(
        CHECK,
        "KdV has no symmetry of an order above 2",
        lambda: _agreement(specimen(KDV).equation, [found_at(5, {"u": "u_3x + 6*u*u_x"})], 2),
    ),
)
