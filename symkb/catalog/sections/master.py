"""Declared master symmetries, and what their brackets make of the computed symmetries."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

from symkb.catalog.parts.encoding import OPERATOR, WORDS, Label, Order, Rank, Values, Words, about, to_json
from symkb.catalog.parts.head import Grade, Head, lettered
from symkb.catalog.parts.outcomes import Check, Checked, Outcomes, caveat, recorded, where
from symkb.catalog.parts.results import (
    SymmetryResult,
    classes_searched,
    components_by_grade,
    members_by_grade,
    rank_and_order,
)
from symkb.catalog.parts.section import LabelledFormula, Section, Sections
from symkb.catalog.parts.spoiled import KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.declaration.claims import Master
from symkb.declaration.entry import Entry, blamed_on
from symkb.results import wording
from symkb.results.formulas import Display, master_lines

CHECK = Check(
    "master",
    46,
    wording.MASTER.title,
    "Whether its repeated brackets with the equation are independent local symmetries that commute, to a stated depth.",
)


@dataclass(frozen=True)
class MasterStep:
    of: Label
    image: Annotated[
        Literal["computed", "zero", "nonlocal", "outside", "no symmetry", "not in the hierarchy"],
        about("Outside means a symmetry beyond the ranks or the class searched."),
    ]
    rank: Annotated[Rank | None, about("The rank of a computed bracket.")]
    order: Annotated[Order | None, about("Its order, in a search by order.")] = None

    def __str__(self) -> str:
        return f"the bracket with {self.of}"


@dataclass(frozen=True)
class ProvedMaster:
    label: Label
    components: Annotated[Values, OPERATOR, about(wording.INVERSES)]
    source: Annotated[str | None, about("The key of a reference."), WORDS]
    section: Words
    provided: Values
    proof: Checked
    steps: Annotated[tuple[MasterStep, ...], about("Its bracket with each autonomous symmetry.")]

    @property
    def lines(self) -> list[tuple[str, str]]:
        return master_lines(self.components)


@dataclass(frozen=True)
class Masters(Section):
    PLACE = 46

    master_symmetries: tuple[ProvedMaster, ...] = ()

    @classmethod
    def make(cls, subject: Subject) -> Self:
        found = []
        for k, master in enumerate(subject.file.entry.master_symmetries):
            grades = [searched.grade for searched in classes_searched(subject.answer.results)]
            with blamed_on(f"entry.master_symmetries[{k}]"):
                found.append(_proved(subject, master, lettered("master", k), grades, subject.symmetries))
        return cls(tuple(found))

    def outcomes(self) -> Outcomes:
        return {CHECK: [(master.label, master.proof) for master in self.master_symmetries]}

    def parts(self, head: Head) -> Iterator[LabelledFormula]:
        for master in self.master_symmetries:
            origin = wording.provenance(master.source)
            heading = f"{wording.MASTER.name}{where(master.provided)}, {origin}{caveat(master.proof)}"
            yield LabelledFormula(
                master.label, to_json(master), heading, [Display(master.lines, head.operator_notation)]
            )

    def counts(self) -> Mapping[str, int]:
        return {wording.MASTER.plural: len(self.master_symmetries)}

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        if len(entry.master_symmetries) != len(self.master_symmetries):
            return self
        masters = (
            replace(old, source=new.source.key if new.source else None, section=new.section)
            for old, new in zip(self.master_symmetries, entry.master_symmetries, strict=True)
        )
        return replace(self, master_symmetries=tuple(masters))


def _proved(
    subject: Subject, master: Master, label: str, grades: Sequence[Grade], results: Sequence[SymmetryResult]
) -> ProvedMaster:
    from symkb.checks.operators import master as checks
    from symkb.reading.operators import read_master_symmetry

    equation, by = subject.equation.provided(master.provided), subject.bounds.for_symmetries.by
    system = subject.system_with(equation.parameters)
    components = dict(zip(system.fields, read_master_symmetry(master.formula, system, subject.limits), strict=True))
    members = members_by_grade(equation, grades, results)
    proof = checks.check_master(equation, components, components_by_grade(members), graded_by=by)
    steps = []
    for step in proof.data.get("steps", ()):
        steps.append(MasterStep(members[step["rank"]][step["member"]].label, step["image"], *rank_and_order(step, by)))
    source = master.source.key if master.source else None
    return ProvedMaster(label, components, source, master.section, master.provided, recorded(proof), tuple(steps))


def _spoiled(formula: str) -> Checked:
    results = [found_at(3, {"u": "u_x"}), found_at(5, {"u": "u_3x + 6*u*u_x"})]
    return _proved(specimen(KDV), Master(formula), "", [result.grade for result in results], results).proof


def _spoiled_alone(equation: str, formula: str) -> Checked:
    return _proved(specimen(equation), Master(formula), "", [], []).proof


SECTION = Masters
SPOILED = (
    Spoiled(CHECK, "u_x is a master symmetry of KdV", lambda: _spoiled("u_x")),
    Spoiled(CHECK, "the scaling is a master symmetry of KdV", lambda: _spoiled("2*u + x*u_x")),
    Spoiled(
        CHECK,
        "a scaling that mixes two flows is a master symmetry",
        lambda: _spoiled_alone("u_t = u_3x + u_5x", "x*u_x"),
    ),
    Spoiled(CHECK, "a boost whose brackets die out is a master symmetry", lambda: _spoiled_alone("u_t = u^2*u_x", "1")),
    Spoiled(
        CHECK,
        "a flow whose brackets stay in a plane is a master symmetry",
        lambda: _spoiled_alone("u_t = u*u_x; v_t = v*v_x", "u; 2*v"),
    ),
    Spoiled(
        CHECK,
        "a flow that raises the order only once is a master symmetry",
        lambda: _spoiled_alone("u_t = u_2x; v_t = v_2x; w_t = w_2x + v_2x", "w_x; 0; 0"),
    ),
    Spoiled(CHECK, "t times a symmetry is a master symmetry", lambda: _spoiled_alone("u_t = t*u_2x", "t*u_3x")),
    Spoiled(
        CHECK,
        "KdV's master symmetry may have 3 for its last coefficient",
        lambda: _spoiled("x*u_t + 4*u_2x + 8*u^2 + 3*u_x*D^-1*u"),
    ),
)
