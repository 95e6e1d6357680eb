"""The formulas that `check` can be asked about: one formula, one for each field, or matrices of operators."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from symkb.formula.plain import parse
from symkb.formula.tree import Scope, holds_step
from symkb.results import wording
from symkb.results.formulas import Display, Formula, Notation, Rows, Shown, Symmetry, labelled_entries, sympy_matrix

Kind = Literal["symmetry", "density", "cosymmetry", "master", "recursion", "hamiltonian", "symplectic", "lax"]

WORDINGS: Mapping[Kind, wording.Wording] = {
    "symmetry": wording.SYMMETRY,
    "density": wording.DENSITY,
    "cosymmetry": wording.COSYMMETRY,
    "master": wording.MASTER,
    "recursion": wording.RECURSION,
    "hamiltonian": wording.HAMILTONIAN,
    "symplectic": wording.SYMPLECTIC,
    "lax": wording.LAX_PAIR,
}


@dataclass(frozen=True)
class Operators(Shown):
    """One matrix of operators, or several that belong together, by their letters. `*` is composition."""

    matrices: Mapping[str, Rows]
    _notation: Notation = field(repr=False)

    def __str__(self) -> str:
        return self.format("text")

    def to_json(self) -> Any:
        """The rows in the plain notation: by letter, if there are several matrices."""
        return _sole({letter: list(map(list, rows)) for letter, rows in self.matrices.items()})

    def to_sympy(self) -> Any:
        """SymPy matrices in which D, S and the fields do not commute: by letter, if there are several."""
        return _sole(self._sympy())

    def _sympy(self) -> dict[str, Any]:
        return {letter: sympy_matrix(rows, self._notation) for letter, rows in self.matrices.items()}

    def _display(self) -> Display:
        pairs = [pair for letter, rows in self.matrices.items() for pair in labelled_entries(rows, letter)]
        return Display(pairs, self._notation)


class NonlocalFlow(Operators):
    """An operator for each field, whose image of 1 is the flow's component."""

    def to_json(self) -> dict[str, str]:
        """The plain text of each component."""
        return dict(zip(self._notation.fields, (text for [[text]] in self.matrices.values()), strict=True))

    def to_sympy(self) -> dict[str, Any]:
        """A SymPy expression for each component, in which D, S and the fields do not commute."""
        return dict(zip(self._notation.fields, (matrix[0] for matrix in self._sympy().values()), strict=True))


Claimed = Symmetry | Formula | Operators


def claimed_json(formula: Claimed) -> Any:
    return formula.text if isinstance(formula, Formula) else formula.to_json()


def claimed_display(formula: Claimed, letter: str) -> Display:
    if isinstance(formula, Formula):
        return Display([(letter, formula.text)], formula._notation)
    return formula._display(letter) if isinstance(formula, Symmetry) else formula._display()


def _sole(by_letter: dict[str, Any]) -> Any:
    return by_letter if len(by_letter) > 1 else next(iter(by_letter.values()))


class WaveEquations(Operators):
    """A pair that was given as two equations for a wave function, which fix its convention."""


def named_pair(first: Rows, second: Rows, scope: Scope, *, as_written: bool = False) -> Operators:
    """A Lax pair, whose matrices are called L and A if they hold D or S, and otherwise U and V."""
    as_operators = Scope(scope.kind, scope.fields, operator=True)
    has_operators = any(holds_step(parse(entry, as_operators)) for row in (*first, *second) for entry in row)
    halves = {"L": first, "A": second} if has_operators else {"U": first, "V": second}
    kind = WaveEquations if as_written else Operators
    return kind(halves, Notation(scope.kind, scope.fields, has_operators, scope.parameters))
