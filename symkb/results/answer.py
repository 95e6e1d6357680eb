"""What `solve` and `densities` return: an `Answer`, with a `Result` for each rank or order and each branch."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING, Any, Literal

from symkb.results import wording
from symkb.results.branch import Branch
from symkb.results.formulas import Density, Symmetry
from symkb.results.report import Block, Report, counted
from symkb.results.setting import Setting

if TYPE_CHECKING:
    from symkb.algebra.system import System
    from symkb.checks.outcome import Outcome
    from symkb.results.table import Row
    from symkb.search.by_order.candidates import CandidateClass
    from symkb.search.by_order.complete import Census


@dataclass(frozen=True)
class OpenBranch:
    """Parameter values at which there may be more than the answer shows.

    Attributes:
        rank: None in a search by order, where it concerns every order from `from_order` on.
        branch: The values. Its conditions need not be a Gröbner basis.
        from_order: The orders below this one were searched to the end, with the class of a lower order.
    """

    rank: Fraction | None
    branch: Branch
    from_order: int = 0

    def _json(self) -> dict[str, Any]:
        rank = {} if self.rank is None else {"rank": str(self.rank)}
        return {**rank, **({"from_order": self.from_order} if self.from_order else {}), **self.branch._json()}


def undecided_lines(cases: Sequence[OpenBranch], cause: str, key: str) -> Iterator[str]:
    """The end of an incomplete report. `key` is what was searched for, in the plural."""
    yield f"INCOMPLETE: {cause}. These cases are undecided, and may have {key} that are not shown:"
    for _, group in groupby(cases, key=lambda case: str(case.branch)):
        first, *others = group
        ranks = f"ranks {first.rank} to {others[-1].rank}" if others else f"rank {first.rank}"
        where = first.branch._where
        orders = f"every order from {first.from_order}" if first.from_order else "every order"
        yield f"  {orders if first.rank is None else ranks}{where}"
    if any(case.branch.solved for case in cases):
        weights = "" if cases[0].rank is None else ", and the same weights with --weight"
        yield f"To go on from a case, give its values with --set{weights}."


@dataclass(frozen=True)
class Result:
    """What one rank, or one order, holds on one branch. If it holds nothing, the basis is empty.

    Attributes:
        rank: None in a search by order.
        order: None in a search by rank. The basis then has only what is new at this order.
        searched: The class of candidates, in words.
        unknowns: Their number.
        symmetries: A basis, from `solve`.
        densities: A basis modulo total derivatives or differences, from `densities`.
    """

    rank: Fraction | None
    branch: Branch
    searched: str
    unknowns: int
    symmetries: tuple[Symmetry, ...] = ()
    densities: tuple[Density, ...] = ()
    order: int | None = None
    _checks: tuple[Mapping[str, Outcome], ...] = field(default=(), repr=False, compare=False)
    _candidates: CandidateClass | None = field(default=None, repr=False, compare=False)
    _census: Census | None = field(default=None, repr=False, compare=False)

    @property
    def _measure(self) -> str:
        return "rank" if self.order is None else "order"

    @property
    def _level(self) -> str | int:
        """The rank or the order, as JSON has it."""
        return str(self.rank) if self.order is None else self.order


@dataclass(frozen=True)
class Sought:
    """What is searched for: the attribute of a result that holds it, and its name in the singular."""

    key: str
    one: str

    def members(self, result: Result) -> Sequence[Symmetry | Density]:
        members: Sequence[Symmetry | Density] = getattr(result, self.key)
        return members

    def filled(
        self, empty: Result, branch: Branch, checked: Sequence[tuple[Symmetry | Density, Mapping[str, Outcome]]]
    ) -> Result:
        """A result with these members, each with the outcomes of its checks."""
        members, outcomes = zip(*checked, strict=True)
        basis: dict[str, Any] = {self.key: members}
        return replace(empty, branch=branch, _checks=outcomes, **basis)

    def blocks(self, results: Sequence[Result], earlier: Sequence[Result]) -> Iterator[Block]:
        """The report of one rank. The class is stated first, and again whenever it changes."""
        if not earlier or earlier[-1].searched != results[0].searched:
            if earlier:
                yield ""
            yield wording.class_searched(results[0].searched)
        for result in results:
            yield from self.result_blocks(result)

    def result_blocks(self, result: Result) -> Iterator[Block]:
        members, heading = self.members(result), f"{result._measure.capitalize()} {result._level}"
        yield ""
        if not members:
            anywhere = ", for any admissible values of the parameters" if result.branch.nonzero else ""
            yield f"{heading}: no {self.one} in the class searched{anywhere}"
            return
        where = result.branch._where
        yield f"{heading}: {counted(len(members), self.one, self.key)}{where}"
        for k, member in enumerate(members):
            if k > 0:
                yield ""
            yield member._display()
            if isinstance(member, Density) and member.flux is None:
                yield wording.NO_FLUX_SENTENCE
            if result._checks and not (exact := result._checks[k]["exact"]).passed:
                yield f"The search proved it, but the independent check could not decide. {exact.detail}"


SYMMETRIES = Sought("symmetries", "symmetry")
DENSITIES = Sought("densities", "density")


@dataclass(frozen=True)
class Answer(Report):
    """The results of a search, by rising rank or order. `print()` gives the text that the command prints.

    Attributes:
        setting: The equations as they were understood, and their weights.
        results: One for each rank, or order, and branch.
        undecided: Empty unless the search was cut short. Each has a `rank` and a `branch`, where there may be more.
    """

    setting: Setting
    results: tuple[Result, ...]
    _subject: Sought
    _: KW_ONLY
    undecided: tuple[OpenBranch, ...] = ()
    _cause: str = field(default="", repr=False, compare=False)
    _system: System | None = field(default=None, repr=False, compare=False)
    _entries: tuple[tuple[str, ...], ...] | None = field(default=None, repr=False, compare=False)

    @cached_property
    def branches(self) -> list[Row]:
        """Each branch that has a result, the most general first, with the family's equations on it."""
        from symkb.results.table import rows_of

        assert self._system is not None
        rows = list(rows_of(self._system, self._levels_by_branch()))
        if self._entries is None:
            return rows
        return [replace(row, entries=entries) for row, entries in zip(rows, self._entries, strict=True)]

    @property
    def dimension(self) -> int | Literal["infinite"] | None:
        """In a search by order, the number of all solutions up to the order, for general parameters. None if not known.

        It counts those that hold x, n or t just if the search allowed them.
        """
        return self._census.dimension if self._census else None

    @property
    def complete(self) -> bool:
        """Whether the results for general parameters span all those solutions."""
        return self.dimension == self._general_count

    @property
    def unsolved(self) -> tuple[str, ...]:
        """If some have no closed formula: the general solution, and the linear equations for its unknown functions."""
        return self._census.unsolved if self._census else ()

    @property
    def _census(self) -> Census | None:
        return self.results[0]._census if self.results and not self.undecided else None

    @property
    def _general_count(self) -> int:
        return sum(len(self._subject.members(result)) for result in self.results if not result.branch._equalities)

    @property
    def symmetries(self) -> list[Symmetry]:
        """The symmetries of every result. With parameters, each holds only on its result's branch."""
        return [symmetry for result in self.results for symmetry in result.symmetries]

    @property
    def densities(self) -> list[Density]:
        """The densities of every result. With parameters, each holds only on its result's branch."""
        return [density for result in self.results for density in result.densities]

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        results = [
            {
                result._measure: result._level,
                **result.branch._json(),
                "searched": result.searched,
                "unknowns": result.unknowns,
                self._subject.key: [member.to_json() for member in self._subject.members(result)],
            }
            for result in self.results
        ]
        summary = [
            {"conditions": list(branch.conditions), f"{self.results[0]._measure}s": levels}
            for branch, levels in self._levels_by_branch()
        ]
        data = {**self.setting._head_json(), "results": results, "summary": summary}
        if self._entries is not None:
            data["branches"] = [row._json(self.results[0]._measure) for row in self.branches]
        if self.undecided:
            data["undecided"] = [case._json() for case in self.undecided]
        return data

    def _blocks(self) -> Iterator[Block]:
        yield from self.setting._head()
        earlier: list[Result] = []
        for _, group in groupby(self.results, key=lambda result: result.rank):
            results = list(group)
            yield from self._subject.blocks(results, earlier)
            earlier = results
        yield from self._summary()
        yield from self._ending()

    def _ending(self) -> Iterator[Block]:
        """The table of a classification, and what is undecided."""
        is_identified, branches = self._entries is not None, self._levels_by_branch()
        if len(branches) > 1 or (branches and is_identified):
            from symkb.results.table import table_lines

            yield ""
            yield from table_lines(self.branches, self.results[0]._measure, is_identified=is_identified)
        if self.undecided:
            yield ""
            yield from undecided_lines(self.undecided, self._cause, self._subject.key)

    def _levels_by_branch(self) -> list[tuple[Branch, list[str | int]]]:
        found: dict[tuple[str, ...], tuple[Branch, list[str | int]]] = {}
        for result in self.results:
            if self._subject.members(result):
                found.setdefault(result.branch.conditions, (result.branch, []))[1].append(result._level)
        return sorted(found.values(), key=lambda pair: len(pair[0].conditions))

    def _summary(self) -> Iterator[Block]:
        if self.undecided:
            return
        if len({result.rank for result in self.results}) < 2 and all(result.order is None for result in self.results):
            return
        yield ""
        levels = f"{self.results[0]._measure}s {self.results[0]._level} to {self.results[-1]._level}"
        branches = self._levels_by_branch()
        if not branches:
            yield f"Summary of {levels}: no {self._subject.one} in the class searched."
        elif not any(branch._equalities for branch, _ in branches):
            yield f"Summary of {levels}: {self._subject.key} at {', '.join(map(str, branches[0][1]))}."
        else:
            yield f"Summary of {levels}. A branch also has the {self._subject.key} of any branch that contains it."
            for branch, found in branches:
                yield f"  {branch._equalities or 'no condition'}: {', '.join(map(str, found))}"


@dataclass(frozen=True)
class OrderAnswer(Answer):
    """The answer of a search by order. All orders share one class, whose long sentence follows the results.

    Attributes:
        as_typed: For u_tt = F recast with u_t = v_x, the further symmetries that have no local component for v.
            Each has a component for the fields that were typed, which may hold u_t.
    """

    _widening: str = ""
    as_typed: tuple[Result, ...] = field(default=(), kw_only=True)

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        searched = self.results[0]._candidates if self.results else None
        data = {**super().to_json(), **({"class": searched.to_json()} if searched else {})}
        data |= {"dimension": self.dimension, "complete": self.complete, "unsolved": list(self.unsolved)}
        if self.as_typed:
            data["as_typed"] = [
                {**result.branch._json(), "symmetries": [symmetry.to_json() for symmetry in result.symmetries]}
                for result in self.as_typed
            ]
        return data

    def _blocks(self) -> Iterator[Block]:
        yield self.setting._display()
        for result in self.results:
            if self._subject.members(result):
                yield from self._subject.result_blocks(result)
        yield from self._summary()
        for result in self.as_typed:
            yield ""
            yield f"Also of the equation as typed, with no local component for the new field{result.branch._where}:"
            yield from (symmetry._display() for symmetry in result.symmetries)
        if self.results:
            yield ""
            yield from self._extent()
        yield from self.setting.notes
        if not self.undecided:
            yield f"To search further: {self._widening}."
        yield from self._ending()

    def _extent(self) -> Iterator[str]:
        """What the list is all of, and what it leaves out."""
        census, first = self._census, self.results[0]
        if census is None:
            yield wording.class_searched(first.searched)
            return
        yield self._all_there_are(census) if self.complete else self._how_many_there_are(census)
        if self._system and not self._system.is_evolution:
            example = ", such as the shift in time," if self._subject == SYMMETRIES else ""
            yield f"Those that hold a derivative in t{example} are not counted."
        if census.unsolved:
            yield "They are given by:"
            yield from (f"  {line}" for line in census.unsolved)
        if (first._candidates and first._candidates.parts) or census.degree is not None:
            yield wording.class_searched(first.searched)
        if further := census.further_with_coordinates:
            more = f"{self._position} or t{self._in_general}: {_in_words(further)}"
            yield f"Further ones that hold {more}. --explicit any looks for them."

    def _all_there_are(self, census: Census) -> str:
        opening = "These are all the" if self._levels_by_branch() else "There are no"
        values = ", on every branch" if self._in_general and census.has_all_branches else self._in_general
        return f"{opening} {self._counted(census)}{values}."

    def _how_many_there_are(self, census: Census) -> str:
        number = _in_words(census.dimension)
        return f"The {self._counted(census)} are {number}{self._in_general}. Listed above: {self._general_count}."

    def _counted(self, census: Census) -> str:
        """What a census counts."""
        dependence = "with any dependence on" if census.explicit else "that are free of"
        return f"local {self._subject.key} up to order {self.results[-1].order} {dependence} {self._position} and t"

    @property
    def _position(self) -> str:
        return "x" if self.setting.kind == "pde" else "n"

    @property
    def _in_general(self) -> str:
        return ", for general parameters" if self._system and self._system.free_parameters else ""


def _in_words(dimension: int | Literal["infinite"]) -> str:
    return "infinitely many" if dimension == "infinite" else str(dimension)
