"""Relations to other entries, verified by substitution."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Self

from symkb.catalog.parts.encoding import Name, Order, Rank, Values, about
from symkb.catalog.parts.head import Grade, Head, grade_of
from symkb.catalog.parts.outcomes import Check, Checked, Outcomes, caveat, recorded, where
from symkb.catalog.parts.results import applying
from symkb.catalog.parts.section import Section
from symkb.catalog.parts.spoiled import KDV, NLS, Spoiled, specimen
from symkb.catalog.parts.subject import Subject
from symkb.checks.outcome import Outcome
from symkb.declaration.claims import Relation, RelationKind
from symkb.declaration.entry import blamed_on

CHECK = Check("relations", 80, "Relations", "Whether each map takes solutions to solutions.")


@dataclass(frozen=True, kw_only=True)
class CheckedRelation:
    kind: RelationKind
    to: Name
    substitution: Annotated[Values, about("Each field of `to` in this entry's fields.")]
    time: Annotated[
        str | None, about("The factor c in d/dt (this entry) = c d/dt (`to`); null for a member of a hierarchy.")
    ]
    provided: Values
    rank: Annotated[Rank | None, about("The rank of the flow of `to`, for a member of its hierarchy.")]
    order: Annotated[Order | None, about("Its order, where that was declared in place of its rank.")] = None
    check: Checked

    @property
    def flow(self) -> Grade | None:
        return grade_of(self.rank, self.order)

    def __str__(self) -> str:
        return f"{self.kind} to {self.to}"


@dataclass(frozen=True)
class Relations(Section):
    PLACE = 70

    relations: tuple[CheckedRelation, ...]

    @classmethod
    def make(cls, subject: Subject) -> Self:
        found = []
        for index, relation in enumerate(subject.file.entry.relations):
            with blamed_on(f"entry.relations[{index}]"):
                outcome = judge_relation(subject, subject.linked(relation.to), relation)
            flow = grade_of(relation.rank, relation.order)
            found.append(
                CheckedRelation(
                    kind=relation.kind,
                    to=relation.to,
                    substitution=relation.substitution,
                    # A flow is matched up to a factor, so no factor is claimed for it.
                    time=None if flow else relation.time,
                    provided=relation.provided,
                    rank=flow.rank if flow else None,
                    order=relation.order,
                    check=recorded(outcome),
                )
            )
        return cls(tuple(found))

    def outcomes(self) -> Outcomes:
        return {CHECK: [(relation.to, relation.check) for relation in self.relations]}

    def remarks(self, head: Head) -> Iterator[str]:
        for relation in self.relations:
            flow = f", {relation.flow} up to a factor and lower flows" if relation.flow else ""
            fields = "".join(f", its {field} = {text}" for field, text in relation.substitution.items())
            time = "" if relation.time in (None, "1") else f", d/dt = {relation.time} times its d/dt"
            details = f"{flow}{fields}{time}{where(relation.provided)}{caveat(relation.check)}"
            yield f"Relation ({relation.kind}) to {relation.to}{details}"


def judge_relation(source: Subject, target: Subject, relation: Relation) -> Outcome:
    from symkb.checks import relations

    equations = source.equation, target.equation
    if (top := grade_of(relation.rank, relation.order)) is None:
        return relations.check_map(*equations, relation.substitution, time=relation.time, provided=relation.provided)
    own: list[Mapping[str, str]] = []
    lower: list[Mapping[str, str]] = []
    for result in applying(target.equation.provided(relation.provided), target.flows_up_to(top)):
        (own if result.grade == top else lower).extend(symmetry.components for symmetry in result.symmetries)
    return relations.check_flow(
        *equations, relation.substitution, own, lower=lower, provided=relation.provided, graded_by=top.by
    )


def _spoiled(
    source: str, target: str, substitution: dict[str, str], rank: int | None = None, time: str = "1"
) -> Checked:
    relation = Relation("hierarchy" if rank else "miura", "specimen", substitution, rank=rank, time=time)
    return recorded(judge_relation(specimen(source), specimen(target), relation))


SECTION = Relations
SPOILED = (
    Spoiled(CHECK, "2*u solves KdV if u does", lambda: _spoiled(KDV, KDV, {"u": "2*u"})),
    Spoiled(
        CHECK,
        "defocusing NLS maps to focusing NLS",
        lambda: _spoiled("q_t = i*q_2x - 2*i*q^2*qbar", NLS, {"q": "q", "qbar": "-qbar"}),
    ),
    Spoiled(CHECK, "u_t = u_3x is a flow of KdV", lambda: _spoiled("u_t = u_3x", KDV, {}, 5)),
    Spoiled(CHECK, "potential KdV is a flow of KdV", lambda: _spoiled("u_t = u_3x + 3*u_x^2", KDV, {"u": "u_x"}, 5)),
    Spoiled(
        CHECK,
        "a map may stop time",
        lambda: _spoiled("u_t = 1", "u_xt = sin(u)", {"u": "u_x + t"}, time="0"),
    ),
)
