"""The parameter values to which a result applies."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from symkb.algebra.polynomials import write_constant, write_fraction
from symkb.algebra.system import System
from symkb.formula.names import IMAGINARY_CONDITION
from symkb.search.branches.conditions import Conditions, assuming
from symkb.search.by_rank.problem import Family, assumed_nonzero


@dataclass(frozen=True)
class Branch:
    """Parameter values. `str()` describes them, and is empty for a system without parameters.

    Attributes:
        conditions: Polynomials that are zero.
        nonzero: Polynomials that are not.
        solved: Those conditions that can be solved for a parameter, in solved form.
    """

    conditions: tuple[str, ...]
    nonzero: tuple[str, ...]
    solved: Mapping[str, str]
    _equalities: str = field(repr=False)
    _unsolved: tuple[str, ...] = field(default=(), repr=False, compare=False)

    def __str__(self) -> str:
        inequalities = ", ".join(f"{polynomial} != 0" for polynomial in self.nonzero)
        if self._equalities and inequalities:
            return f"{self._equalities} (with {inequalities})"
        return self._equalities or inequalities

    @property
    def _where(self) -> str:
        """The end of a sentence about these values, as " where a = 1". Empty for a system without parameters."""
        return f" where {self}" if str(self) else ""

    @property
    def _is_solved(self) -> bool:
        """Whether `solved` says all that the conditions do."""
        return len(self.solved) == len(set(self.conditions) - {IMAGINARY_CONDITION})

    def _json(self) -> dict[str, Any]:
        return {
            "conditions": list(self.conditions),
            "nonzero": list(self.nonzero),
            "solved": dict(self.solved),
        }


def branch_of(conditions: Conditions, system: System) -> Branch:
    """The branch with these conditions, as text. That of a complex system also says what i is."""
    zero = [write_constant(polynomial) for polynomial in conditions.zero]
    solved = {name: write_fraction(*value) for name, value in conditions.solved.items()}
    unsolved = [write_constant(polynomial) for polynomial in conditions.unsolved]
    if system.conjugates:
        if IMAGINARY_CONDITION not in zero:
            zero.append(IMAGINARY_CONDITION)
        unsolved = [text for text in unsolved if text != IMAGINARY_CONDITION]
    equalities = [f"{name} = {value}" for name, value in solved.items()] + [f"{text} = 0" for text in unsolved]
    return Branch(
        tuple(zero), tuple(map(write_constant, conditions.nonzero)), solved, ", ".join(equalities), tuple(unsolved)
    )


def whole_family(family: Family) -> Branch:
    """All admissible values, for a result that says there is nothing."""
    return branch_of(assuming(assumed_nonzero(family)), family.system)
