"""The results of a search as a record holds them: by rank or order, and by branch."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeVar

from symkb.catalog.parts.encoding import (
    WORDS,
    Components,
    Json,
    Label,
    Name,
    Order,
    Rank,
    Values,
    Words,
    about,
    called,
    to_json,
)
from symkb.catalog.parts.head import Grade, grade_of
from symkb.catalog.parts.outcomes import NOT_RUN, BothChecks, Checked, recorded, where
from symkb.checks.calculus.equation import Equation
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_CONDITION

if TYPE_CHECKING:
    from symkb.results.answer import Result
    from symkb.results.formulas import Symmetry
    from symkb.tasks.matching.known import Flows


UNCHECKED = BothChecks(Checked(NOT_RUN, ""), Checked(NOT_RUN, ""))


@dataclass(frozen=True, kw_only=True)
class Graded:
    rank: Annotated[Rank | None, about("Null in a search by order.")]
    order: Order | None = None

    @property
    def grade(self) -> Grade:
        return grade_at(self)

    def __str__(self) -> str:
        return str(self.grade)


@dataclass(frozen=True, kw_only=True)
class Searched(Graded):
    searched: Annotated[Words, about("The class searched, as a sentence.")]


@dataclass(frozen=True, kw_only=True)
class OnBranch(Graded):
    conditions: Annotated[tuple[str, ...], about("The result applies where all of these vanish")]
    nonzero: Annotated[tuple[str, ...], about("and none of these does.")]
    solved: Annotated[Values, about("The conditions that can be solved, by parameter.")]
    case: Annotated[str | None, about("The name of the declared case that this branch is."), WORDS]
    entry: Annotated[Name | None, about("The entry that this case is.")]

    @property
    def members(self) -> Sequence[Any]:
        """Its formulas, each with a `label`, `components` and `checks`."""
        raise NotImplementedError

    @property
    def restrictions(self) -> tuple[str, ...]:
        return restrictions(self.conditions)

    @property
    def is_solved(self) -> bool:
        """Whether `solved` says all that the conditions do."""
        return len(self.solved) == len(self.restrictions)

    def __str__(self) -> str:
        return f"{self.grade}{where({}, self.conditions)}"

    def heading(self) -> str:
        """Its rank or order and its branch, in words."""
        values = where(self.solved) if self.is_solved else where({}, self.restrictions)
        nonzero = ", ".join(f"{polynomial} != 0" for polynomial in self.nonzero)
        case = f" ({self.case} case)" if self.case else ""
        return f"of {self.grade}{case}{values}" + (f", with {nonzero}" if nonzero else "")

    def json_of(self, member: object) -> Json:
        """One of its members, with the rank and the branch."""
        return dict(to_json(member) | to_json(OnBranch(**{name: getattr(self, name) for name in _BRANCH_KEYS})))


_BRANCH_KEYS = tuple(OnBranch.__dataclass_fields__)
Found = TypeVar("Found", bound=OnBranch)


@dataclass(frozen=True)
class LabelledSymmetry:
    label: Label
    components: Annotated[Components, called("")]
    explicit: Annotated[bool, about("Whether it holds x, n or t.")]
    checks: Annotated[BothChecks, called("")]


@dataclass(frozen=True, kw_only=True)
class SymmetryResult(OnBranch):
    symmetries: Annotated[tuple[LabelledSymmetry, ...], called("")]

    @property
    def members(self) -> Sequence[LabelledSymmetry]:
        return self.symmetries


def grade_at(result: Graded | Result) -> Grade:
    grade = grade_of(result.rank, result.order)
    if grade is None:
        raise InputError("the record is damaged: a result has neither a rank nor an order")
    return grade


def restrictions(conditions: Iterable[str]) -> tuple[str, ...]:
    """Conditions, but for the one that only says what i is."""
    return tuple(condition for condition in conditions if condition != IMAGINARY_CONDITION)


def classes_searched(results: Iterable[Result]) -> tuple[Searched, ...]:
    sentences = {grade_at(result): result.searched for result in results}
    return tuple(
        Searched(rank=grade.rank, order=grade.order, searched=sentence) for grade, sentence in sentences.items()
    )


def classes_by_order(noun: str, searches: Iterable[Searched]) -> Iterator[str]:
    """The classes of a search by order, in sentences. Unlike those of a rank, they do not go without saying."""
    highest = {search.searched: search.grade for search in searches if search.order is not None}
    return (f"Class of {noun} up to {grade}: {sentence}." for sentence, grade in highest.items())


def labelled(results: Iterable[Result]) -> Iterator[tuple[Result, OnBranch, list[str]]]:
    """Each result that holds something, its branch, and its members' labels, which count through all branches."""
    counts: Counter[Grade] = Counter()
    for result in results:
        grade, branch = grade_at(result), result.branch
        if labels := [grade.label(k) for k, _ in enumerate(result.symmetries or result.densities, counts[grade])]:
            counts[grade] += len(labels)
            place = OnBranch(
                rank=grade.rank,
                order=grade.order,
                conditions=branch.conditions,
                nonzero=branch.nonzero,
                solved=branch.solved,
                case=None,
                entry=None,
            )
            yield result, place, labels


def checks_of(result: Result) -> list[BothChecks]:
    """For each member, the outcomes of the checks that the search has run on it, so that none is run twice."""
    found = [BothChecks(recorded(outcomes["exact"]), recorded(outcomes["numeric"])) for outcomes in result._checks]
    return found or [UNCHECKED] * len(result.symmetries or result.densities)


def symmetry_results(results: Iterable[Result], equation: Equation) -> tuple[SymmetryResult, ...]:
    from symkb.checks.members import is_explicit

    def symmetry(label: str, found: Symmetry, checks: BothChecks) -> LabelledSymmetry:
        return LabelledSymmetry(label, found.to_json(), is_explicit(equation, found.to_json()), checks)

    return tuple(
        SymmetryResult(**vars(place), symmetries=tuple(map(symmetry, labels, result.symmetries, checks_of(result))))
        for result, place, labels in labelled(results)
    )


def unchecked(results: Iterable[SymmetryResult]) -> tuple[SymmetryResult, ...]:
    """The results without the outcomes of their checks, so that those are run again."""
    return tuple(
        replace(result, symmetries=tuple(replace(symmetry, checks=UNCHECKED) for symmetry in result.symmetries))
        for result in results
    )


def spanning(results: Iterable[OnBranch]) -> dict[str, Mapping[str, str]]:
    """The symmetries or densities of results by label, as the checks of a span take them."""
    return {member.label: member.components for result in results for member in result.members}


def gaps(values: Mapping[str, str]) -> list[str]:
    """Values of parameters, as conditions."""
    return [f"{name} - ({value})" for name, value in values.items()]


def applying(equation: Equation, results: Iterable[Found]) -> list[Found]:
    """The results that hold wherever the equation's conditions do."""
    from symkb.checks import literature

    verdicts: dict[tuple[tuple[str, ...], ...], bool] = {((), ()): True}
    found = []
    for result in results:
        branch = result.conditions, result.nonzero
        if branch not in verdicts:
            verdicts[branch] = literature.branch_applies(equation, *branch)
        if verdicts[branch]:
            found.append(result)
    return found


def formulas(results: Iterable[SymmetryResult], *, autonomous: bool = False) -> dict[str, Mapping[str, str]]:
    """The symmetries of results by label."""
    return {
        symmetry.label: symmetry.components
        for result in results
        for symmetry in result.symmetries
        if not (autonomous and symmetry.explicit)
    }


def flows_of(results: Iterable[SymmetryResult]) -> tuple[Flows, ...]:
    """The autonomous symmetries, as `identify` takes them. A case that has its own entry is left to that."""
    from symkb.tasks.matching.known import Flows

    return tuple(
        Flows(formulas([result], autonomous=True), result.conditions, result.nonzero)
        for result in results
        if not result.entry
    )


def members_by_grade(
    equation: Equation, grades: Sequence[Grade], results: Sequence[SymmetryResult]
) -> dict[str, list[LabelledSymmetry]]:
    """The symmetries that hold for the equation, by rank or order. One that was searched is listed even if empty."""
    members: dict[str, list[LabelledSymmetry]] = {str(grade.value): [] for grade in grades}
    for result in applying(equation, results):
        members[str(result.grade.value)] += result.symmetries
    return members


def components_by_grade(members: Mapping[str, Sequence[LabelledSymmetry]]) -> dict[str, list[Values]]:
    return {height: [member.components for member in found] for height, found in members.items()}


def rank_and_order(step: Mapping[str, Any], by: Literal["rank", "order"]) -> tuple[str | None, int | None]:
    """The rank and the order of a step's image. At most one is given, and neither if the image was not computed."""
    if step["image_rank"] is None:
        return None, None
    grade = Grade(by, Fraction(step["image_rank"]))
    return grade.rank, grade.order
