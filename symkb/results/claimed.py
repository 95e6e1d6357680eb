"""The formulas that a claim can be about, and what each kind of claim is called."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from symkb.formula.plain import parse
from symkb.formula.tree import Scope, holds_step
from symkb.results.formulas import Display, Formula, Notation, Symmetry, labelled_entries

# The formulas that a claim can be about, and what each kind of claim is called.

Kind = Literal["symmetry", "density", "cosymmetry", "master", "recursion", "hamiltonian", "symplectic", "lax"]
Rows = Sequence[Sequence[str]]


class Wording(NamedTuple):
    """What a verdict speaks of, what that is claimed to be, its label, and what its residual is."""

    subject: str
    noun: str
    letter: str = ""
    residual: str = ""


WORDINGS: Mapping[Kind, Wording] = {
    "symmetry": Wording("formula", "symmetry", "G", "D_t G - F'[G]"),
    "density": Wording("formula", "conserved density", "rho", "the variational derivative of D_t rho"),
    "cosymmetry": Wording("formula", "cosymmetry", "C", "D_t C + F'*(C)"),
    "master": Wording("formula", "master symmetry"),
    "recursion": Wording("operator", "recursion operator"),
    "hamiltonian": Wording("operator", "Hamiltonian operator of the equation"),
    "symplectic": Wording("operator", "symplectic operator of the equation"),
    "lax": Wording("pair", "Lax pair of the equation"),
}


@dataclass(frozen=True)
class Operators:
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

    def format(self, format: str) -> str:
        """The entries as labelled equations in "text", "latex", "mathematica" or "maple"."""
        return self._display().format(format)

    def _sympy(self) -> dict[str, Any]:
        from symkb.formula.sympy_expressions import operator_to_sympy

        kind, fields = self._notation.kind, self._notation.fields
        return {letter: operator_to_sympy(rows, kind, fields) for letter, rows in self.matrices.items()}

    def _display(self) -> Display:
        pairs = [pair for letter, rows in self.matrices.items() for pair in labelled_entries(rows, letter)]
        return Display(pairs, self._notation)

    def _repr_latex_(self) -> str:
        return self._display()._repr_latex_()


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


# A Lax pair as labelled matrices.


class WaveEquations(Operators):
    """A pair that was given as two equations for a wave function, which fix its convention."""


def named_pair(first: Rows, second: Rows, scope: Scope, *, as_written: bool = False) -> Operators:
    """They are L and A if they hold D or S, and otherwise U and V."""
    as_operators = Scope(scope.kind, scope.fields, operator=True)
    has_operators = any(holds_step(parse(entry, as_operators)) for row in (*first, *second) for entry in row)
    halves = {"L": first, "A": second} if has_operators else {"U": first, "V": second}
    kind = WaveEquations if as_written else Operators
    return kind(halves, Notation(scope.kind, scope.fields, has_operators, scope.parameters))
