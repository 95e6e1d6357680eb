"""The named cases of a family, matched with the computed branches and with the entries that they link.

A case's name goes on every result of its branch, so a link must hold for the branch's general member. A special one
proves nothing: where a coefficient vanishes, one equation can turn into another.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, Self

from symkb.catalog.parts.encoding import Name, Order, Rank, Values, Words, about
from symkb.catalog.parts.outcomes import Check, Checked, Outcomes, outcome, recorded, where
from symkb.catalog.parts.results import Found, OnBranch, SymmetryResult, applying, flows_of, gaps
from symkb.catalog.parts.section import Section, Sections
from symkb.catalog.parts.spoiled import KDV, Spoiled, found_at, specimen
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.relations import CheckedRelation, Relations, judge_relation
from symkb.declaration.claims import Case, Relation
from symkb.declaration.entry import Entry, blamed_on

if TYPE_CHECKING:
    from symkb.results.match import Match
    from symkb.tasks.matching.known import Known

CHECK = Check(
    "cases",
    70,
    "Named branches",
    "Whether each is a branch that the search found, and its general member rescales to the entry it links "
    "or is a flow of it.",
)


@dataclass(frozen=True, kw_only=True)
class CheckedCase:
    name: Words
    where: Values
    entry: Name | None
    is_flow: Annotated[
        bool, about("Whether the entry is linked by a hierarchy relation on the branch, and not by a rescaling.")
    ]
    ranks: Annotated[tuple[Rank, ...], about("The ranks at which it is a computed branch.")]
    orders: Annotated[tuple[Order, ...], about("The same, in a search by order.")] = ()
    check: Checked

    def __str__(self) -> str:
        return where(self.where).removeprefix(" where ")


@dataclass(frozen=True)
class Cases(Section):
    PLACE = 30

    cases: tuple[CheckedCase, ...]

    @classmethod
    def make(cls, subject: Subject) -> Self:
        relations, results, cases = subject.section(Relations).relations, subject.symmetries, []
        for index, case in enumerate(subject.file.entry.cases):
            with blamed_on(f"entry.cases[{index}]"):
                linked = subject.linked(case.entry) if case.entry else None
                cases.append(_judged(subject, case, linked, results, relations))
        return cls(tuple(cases))

    def outcomes(self) -> Outcomes:
        return {CHECK: [(case.name, case.check) for case in self.cases]}

    def naming(self, subject: Subject, results: Sequence[Found]) -> tuple[Found, ...]:
        """The results, each with the name and entry of the case that its branch was shown to be."""
        cases = {
            id(result): case
            for case in self.cases
            if case.check.passed
            for result in _branches(subject, case.where, results)
        }
        return tuple(
            replace(result, case=case.name, entry=case.entry) if (case := cases.get(id(result))) else result
            for result in results
        )

    def renaming(self, entry: Entry, results: Iterable[Found]) -> tuple[Found, ...]:
        """The results, with their cases under the entry's present names."""
        names = self._names(entry)
        return tuple(replace(result, case=names[result.case]) if result.case in names else result for result in results)

    def reworded(self, entry: Entry, sections: Sections) -> Self:
        names = self._names(entry)
        return replace(self, cases=tuple(replace(case, name=names.get(case.name, case.name)) for case in self.cases))

    def _names(self, entry: Entry) -> dict[str | None, str]:
        return {old.name: new.name for old in self.cases for new in entry.cases if old.where == new.where}


def _judged(
    subject: Subject,
    case: Case,
    linked: Subject | None,
    results: Sequence[OnBranch],
    relations: Sequence[CheckedRelation],
) -> CheckedCase:
    from symkb.checks import conjugacy

    branches = _branches(subject, case.where, results)
    is_flow = False
    if not branches:
        check = outcome(False, "No computed branch of symmetries is this case.")
    elif not (values := conjugacy.check_parameters(subject.equation.provided(case.where))).passed:
        check = recorded(values)
    elif linked is None:
        check = outcome(True, "It is a computed branch.")
    else:
        is_flow, check = _judge_link(CaseClaim(subject, case.where, linked), branches, relations)
    return CheckedCase(
        name=case.name,
        where=case.where,
        entry=case.entry,
        is_flow=is_flow,
        ranks=tuple(dict.fromkeys(result.rank for result in branches if result.rank)),
        orders=tuple(dict.fromkeys(result.order for result in branches if result.order is not None)),
        check=check,
    )


def _branches(subject: Subject, values: Mapping[str, str], results: Sequence[Found]) -> list[Found]:
    """The results whose conditions imply the case's values, and follow from them."""
    from symkb.checks import literature

    candidates = applying(subject.equation.provided(values), results) if values else []
    return [
        result for result in candidates if literature.branch_applies(subject.on_branch(result.conditions), gaps(values))
    ]


@dataclass(frozen=True)
class CaseClaim:
    """The claim that the `family`, with its parameters as in `where`, is the `target`."""

    family: Subject
    where: Mapping[str, str]
    target: Subject


def _judge_link(
    link: CaseClaim, branches: Sequence[OnBranch], relations: Sequence[CheckedRelation]
) -> tuple[bool, Checked]:
    """Whether the link is by a flow, and its outcome. `branches` are the results of its branch."""
    from symkb.checks import literature
    from symkb.checks.conjugacy import conjugates_of

    name = link.target.file.entry.id
    through = [
        relation
        for relation in relations
        if (relation.kind, relation.to, relation.check.passed) == ("hierarchy", name, True)
        and literature.branch_applies(link.family.equation.provided(relation.provided), gaps(link.where))
    ]
    admitted = [
        relation for relation in through if applying(link.family.equation.provided(relation.provided), branches)
    ]
    if any(_holds_in_general(link, relation) for relation in admitted):
        return True, outcome(True, f"It is a computed branch, and a member of it is a flow of {name}.")
    if match := _rescaling(link, link.target):
        kind = "a complex rescaling" if match.is_complex or not match.keeps_conjugates else "a rescaling"
        goal = f"a member of {name}" if match._rescaling.parameters else name
        return False, outcome(True, f"It is a computed branch, and {kind} takes it to {goal}.")
    if admitted:
        reason = f"only a special member of it was shown to be a flow of {name}"
    elif through:
        reason = f"it excludes the values at which the relation to {name} holds"
    else:
        real = " that keeps conjugate fields conjugate" if conjugates_of(link.target.equation) else ""
        reason = f"no rescaling to {name}{real} was found"
    return False, outcome(False, f"It is a computed branch, but {reason}.")


def _holds_in_general(link: CaseClaim, relation: CheckedRelation) -> bool:
    """Whether the general member rescales to the relation's, obeys the relation too, or rescales to a flow."""
    from symkb.checks.conjugacy import conjugates_of
    from symkb.tasks.matching.matching import has_real_factors

    own = set(link.family.system.free_parameters)
    member = {name: value for name, value in relation.provided.items() if name in own}
    theirs = {name: value for name, value in relation.provided.items() if name not in own}
    special = link.family.where(member)
    # A parameter that the relation leaves free may be matched with any non-zero value.
    match = _rescaling(link, special)
    # Real fields that the relation joins into conjugate ones must stay real.
    joins = conjugates_of(link.target.equation) and not conjugates_of(special.equation)
    if match and (not joins or has_real_factors(match)):
        return True
    provided = {**link.where, **theirs}
    widened = Relation(
        "hierarchy", relation.to, relation.substitution, provided=provided, rank=relation.rank, order=relation.order
    )
    if judge_relation(link.family, link.target, widened).passed:
        return True
    return bool(relation.flow and _rescaling(link, link.target, link.target.flows_up_to(relation.flow)))


def _rescaling(link: CaseClaim, target: Subject, flows: Sequence[SymmetryResult] = ()) -> Match | None:
    """A rescaling of the general member to an equation, or to a combination of its `flows`."""
    from symkb.checks.conjugacy import conjugates_of
    from symkb.tasks.matching import matching

    system = link.family.where(link.where).system
    if not matching.is_comparable(system, target.system.kind, target.system.fields):
        return None
    match = matching.match_entry(system, _known(target, flows))
    return None if match and conjugates_of(target.equation) and not match.keeps_conjugates else match


def _known(subject: Subject, flows: Sequence[SymmetryResult] = ()) -> Known:
    from symkb.tasks.matching.known import Known

    entry, system = subject.file.entry, subject.system
    return Known(
        id=entry.id,
        version=entry.version,
        title=subject.file.title,
        kind=system.kind,
        parameters=system.parameters,
        conjugates=system.conjugates,
        equations=subject.equation.right_sides,
        left_sides=subject.equation.left_sides,
        flows=flows_of(flows),
    )


def _spoiled(values: Mapping[str, str], linked: str = "", member: Mapping[str, str] | None = None) -> Checked:
    """A case of a family whose one branch is b = 1, linked by rescaling or through the flow of a `member`."""
    family, branch = specimen("u_t = b*u_3x + 6*u*u_x + (a - 1)*u^2*u_x"), found_at(3, conditions=("b - 1",))
    flow = CheckedRelation(
        kind="hierarchy",
        to="specimen",
        substitution={},
        time=None,
        provided=member or {},
        rank="5",
        check=outcome(True),
    )
    target = specimen(linked) if linked else None
    return _judged(family, Case("", values), target, [branch], [flow] if member else []).check


def _spoiled_rescaling() -> Checked:
    """The outcome of the claim that doubling its field takes KdV to itself."""
    from symkb.results.match import FieldImage
    from symkb.tasks.matching import matching, substituting

    subject = specimen(KDV)
    match = matching.match_entry(subject.system, _known(subject))
    doubled = match and replace(match._rescaling, images={"u": FieldImage("2", "u")})
    return outcome(not doubled or substituting.confirmed(doubled, subject.system, _known(subject)))


SECTION = Cases
SPOILED = (
    Spoiled(CHECK, "b = 2 is the branch b = 1", lambda: _spoiled({"b": "2"})),
    Spoiled(CHECK, "Gardner's equation rescales to KdV", lambda: _spoiled({"b": "1"}, KDV)),
    Spoiled(
        CHECK,
        "Gardner's equation is a flow of KdV because a special member is",
        lambda: _spoiled({"b": "1"}, KDV, {"a": "1", "b": "1"}),
    ),
    Spoiled(CHECK, "doubling u takes KdV to itself", _spoiled_rescaling),
)
