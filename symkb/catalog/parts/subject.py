"""The equation that a record is about, and the work that its sections share.

The entry's searches run here, when they are first asked for: `answer` calls `solve`, and `density_answer` calls
`densities`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, cast

from symkb.algebra.system import System
from symkb.catalog.parts.encoding import Matrix
from symkb.catalog.parts.head import Bounds, Grade, Head, grade_of
from symkb.catalog.parts.results import (
    OnBranch,
    SymmetryResult,
    grade_at,
    symmetry_results,
)
from symkb.catalog.parts.section import Section, SectionKind
from symkb.checks.calculus.equation import Equation
from symkb.declaration.loading import EntryFile, file_name, find_file, load_file
from symkb.errors import InputError
from symkb.formula.plain import write_plain
from symkb.formula.tree import Scope
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.results.formulas import Rows

if TYPE_CHECKING:
    from symkb.results.answer import Answer


@dataclass(frozen=True)
class Subject:
    """An entry while its record is made. Whatever is computed is computed once.

    Attributes:
        values: Values of parameters, as with `--set`.
        listed: Symmetries to take in place of those that the search finds.
        made: The sections that are made already.
    """

    file: EntryFile
    limits: Limits = DEFAULT_LIMITS
    values: tuple[str, ...] = ()
    listed: tuple[SymmetryResult, ...] | None = None
    made: dict[type[Section], Section] = field(default_factory=dict, compare=False)

    @cached_property
    def system(self) -> System:
        from symkb.reading.equations import read_system

        return read_system(self.file.entry.equation, self.limits, self.values)

    @cached_property
    def equation(self) -> Equation:
        """The system as the checks take it."""
        from symkb.tasks.confirmation import equation_of

        return equation_of(self.system)

    def on_branch(self, conditions: Sequence[str]) -> Equation:
        return replace(self.equation, conditions=tuple(dict.fromkeys([*conditions, *self.equation.conditions])))

    def claimed_by(self, result: OnBranch) -> Equation:
        """The equation at all those values of its parameters for which a result is claimed."""
        return replace(self.on_branch(result.conditions), nonzero=result.nonzero)

    def where(self, values: Mapping[str, str]) -> Subject:
        """The member of a family whose parameters have these values."""
        return Subject(self.file, self.limits, tuple(f"{name}={value}" for name, value in values.items()))

    def linked(self, entry_id: str) -> Subject:
        """An entry that this one names: in a file beside it first, so that a growing catalog changes no link."""
        beside = self.file.path.with_name(file_name(entry_id))
        file = load_file(beside) if beside.is_file() else find_file(entry_id)
        if file is None or file.entry.id != entry_id:
            raise InputError(f"the entry {entry_id} is neither in the catalog nor in {beside}")
        return Subject(file, self.limits)

    def system_with(self, parameters: Sequence[str]) -> System:
        """The system in which to read a declared formula. A source may use a parameter that the entry has set."""
        return replace(self.system, parameters=tuple(sorted(parameters)))

    def components(self, text: str, equation: Equation, *, is_cosymmetry: bool = False) -> dict[str, str]:
        """A declared formula for each field, in any notation, as plain text. `equation` names its parameters."""
        from symkb.reading.formulas import read_components, read_polynomial_components
        from symkb.reading.pointing import NotPolynomial

        system = self.system_with(equation.parameters)
        try:
            trees = read_polynomial_components(text, system, self.limits)
        except NotPolynomial:
            trees = read_components(text, system, self.limits, is_cosymmetry=is_cosymmetry)
        scope = Scope(system.kind, system.fields)
        return {name: write_plain(tree, scope) for name, tree in zip(system.fields, trees, strict=True)}

    def formula(self, text: str, equation: Equation) -> str:
        """One declared formula, in any notation, as plain text."""
        from symkb.reading.formulas import read_formula

        system = self.system_with(equation.parameters)
        return write_plain(read_formula(text, system, self.limits), Scope(system.kind, system.fields))

    def matrix(self, declared: str | Rows, equation: Equation) -> Matrix:
        """A declared operator, in any notation, as plain text."""
        from symkb.reading.operators import read_operator

        return tuple(map(tuple, read_operator(declared, self.system_with(equation.parameters), self.limits)))

    def section(self, kind: type[SectionKind]) -> SectionKind:
        """A section of the record, which is made when it is first asked for."""
        if kind not in self.made:
            self.made[kind] = kind.make(self)
        return cast(SectionKind, self.made[kind])

    @cached_property
    def bounds(self) -> Bounds:
        def rank(value: int | str | None) -> str | None:
            grade = grade_of(value)
            return grade.rank if grade else None

        entry = self.file.entry
        explicit = entry.explicit if grade_of(entry.explicit_up_to_rank, entry.explicit_up_to_order) else 0
        return Bounds(
            up_to_rank=rank(entry.up_to_rank),
            explicit_up_to_rank=rank(entry.explicit_up_to_rank) if explicit else None,
            explicit=explicit,
            up_to_order=entry.up_to_order,
            explicit_up_to_order=entry.explicit_up_to_order if explicit else None,
            densities_up_to_order=entry.densities_up_to_order,
            blocks=tuple(" ".join(block.split()) for block in entry.blocks),
            densities_up_to_rank=rank(entry.densities_up_to_rank),
            weights=tuple(entry.weights),
            weighted=tuple(sorted(entry.weighted)),
            degree=entry.degree,
            shifts=entry.shifts,
        )

    @cached_property
    def head(self) -> Head:
        system, setting = self.system, self.answer.setting
        return Head(
            kind=system.kind,
            fields=system.fields,
            parameters=system.parameters,
            conjugates=system.conjugates,
            equations=self.equation.right_sides,
            left_sides=self.equation.left_sides,
            weights={name: str(weight) for name, weight in setting.weights.items()},
            time_weight=None if setting.time_weight is None else str(setting.time_weight),
            uniform=setting.uniform,
            notes=(*setting._facts, *self._unlisted),
            options=self.bounds,
        )

    @property
    def _unlisted(self) -> list[str]:
        """A note for each symmetry of the equation as typed that a system with a potential cannot hold."""
        if not self.system.typed.has_potentials:
            return []
        answers = [self.answer, *([self._explicit_answer] if self._explicit_answer else [])]
        notes = [note for answer in answers[1:] for note in answer.setting._facts]
        notes += [
            f"As typed, the equation also has the symmetry {symmetry}{result.branch._where}, "
            "which has no local component for the new field."
            for answer in answers
            for result in getattr(answer, "as_typed", ())
            for symmetry in result.symmetries
        ]
        return [note for note in dict.fromkeys(notes) if note not in self.answer.setting._facts]

    def solved(self, top: Grade, explicit: int | Literal["any"] = 0) -> Answer:
        from symkb.tasks.solve.commands import solve

        return self.searched(solve, top, explicit)

    def searched(self, search: Callable[..., Answer], top: Grade, explicit: int | Literal["any"] = 0) -> Answer:
        """The answer of `solve` or `densities` up to a rank or an order."""
        entry = self.file.entry
        if top.by == "order":
            # Beside a search by rank, the entry's degree is a cap on that search, and adds nothing to this one.
            degree = entry.degree if entry.up_to_rank is None else None
            return search(entry, order=top.order, explicit=explicit, degree=degree, limits=self.limits)
        if not self.system.is_polynomial:
            raise InputError(f"only a polynomial autonomous u_t = F has ranks; ask for an order in place of {top}")
        return search(entry, f"..{top.rank}", explicit=explicit, limits=self.limits)

    @cached_property
    def answer(self) -> Answer:
        """The entry's search for symmetries."""
        answer = self.solved(self.bounds.for_symmetries)
        if (top := self.bounds.for_explicit) is None or self._explicit_answer is None:
            return answer
        # The explicit search holds the autonomous symmetries of its ranks or orders too, so it replaces those results.
        higher = [result for result in answer.results if grade_at(result) > top]
        return replace(answer, results=(*self._explicit_answer.results, *higher))

    @cached_property
    def _explicit_answer(self) -> Answer | None:
        top = self.bounds.for_explicit
        return None if top is None else self.solved(top, self.bounds.explicit)

    @cached_property
    def density_answer(self) -> Answer | None:
        """The entry's search for densities, if it has one."""
        from symkb.tasks.solve.commands import densities

        top = self.bounds.for_densities
        return None if top is None else self.searched(densities, top)

    @cached_property
    def symmetries(self) -> tuple[SymmetryResult, ...]:
        """The symmetries found. The section `Symmetries` holds the same, checked and with its cases named."""
        return symmetry_results(self.answer.results, self.equation) if self.listed is None else self.listed

    def flows_up_to(self, top: Grade) -> tuple[SymmetryResult, ...]:
        """The autonomous symmetries, searched anew to any height."""
        return symmetry_results(self.solved(top).results, self.equation)
