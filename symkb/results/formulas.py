"""Formulas as results hold them: plain text that gives SymPy expressions and displays in Jupyter."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from symkb.algebra.system import System
from symkb.formula.formats import write, write_equations
from symkb.formula.tree import Scope

Rows = Sequence[Sequence[str]]
"""A matrix of operators, each in the plain notation."""


class Notation(Scope):
    """What is needed to read plain text: the kind of space, and which names are fields."""

    @staticmethod
    def of(system: System) -> "Notation":
        return Notation(system.kind, system.fields, parameters=system.parameters)


@dataclass(frozen=True)
class Display:
    """Formulas in the plain notation, each with a label."""

    pairs: Sequence[tuple[str, str]]
    notation: Notation

    def format(self, format: str) -> str:
        return write_equations(self.pairs, self.notation, format)

    def _repr_latex_(self) -> str:
        from symkb.formula.latex import aligned

        return aligned(self.pairs, self.notation, paged=False)


def sympy_matrix(matrix: Rows, notation: Notation) -> Any:
    """A SymPy matrix in which D, S and the fields are noncommuting factors."""
    from symkb.formula.sympy_expressions import operator_to_sympy

    return operator_to_sympy(matrix, notation.kind, notation.fields)


class Shown(ABC):
    """Labelled formulas that can be printed in every format, and shown in a notebook."""

    @abstractmethod
    def _display(self) -> Display: ...

    def format(self, format: str) -> str:
        """The formulas as labelled equations in "text", "latex", "mathematica" or "maple"."""
        return self._display().format(format)

    def _repr_latex_(self) -> str:
        return self._display()._repr_latex_()


def equations_display(
    right_sides: Mapping[str, object], left_sides: Mapping[str, object], notation: Notation
) -> Display:
    """The equations, where a field with no left side of its own has its time derivative."""
    pairs = [(str(left_sides.get(name, f"{name}_t")), str(side)) for name, side in right_sides.items()]
    return Display(pairs, notation)


def labelled_entries(matrix: Rows, letter: str = "R") -> list[tuple[str, str]]:
    """The entries of an operator, one under another: side by side they would fit no page."""
    if len(matrix) == 1:
        return [(letter, matrix[0][0])]
    joint = "" if len(matrix) < 10 else "_"
    return [(f"{letter}_{i}{joint}{j}", entry) for i, row in enumerate(matrix, 1) for j, entry in enumerate(row, 1)]


def operator_lines(matrix: Rows, denominator: Rows | None) -> list[tuple[str, str]]:
    """The entries of a recursion operator R, or those of A and B for a ratio."""
    named = {"A": matrix, "B": denominator} if denominator else {"R": matrix}
    return [line for letter, rows in named.items() for line in labelled_entries(rows, letter)]


def master_lines(components: Mapping[str, str]) -> list[tuple[str, str]]:
    """The components of a master symmetry, each with its label."""
    return [(f"M_{name}", text) for name, text in components.items()]


@dataclass(frozen=True)
class Formula:
    """One formula. `str()` gives the plain notation."""

    text: str
    _notation: Notation = field(repr=False)

    def __str__(self) -> str:
        return self.text

    def to_sympy(self) -> Any:
        """A SymPy expression in `u(x, t)` and its derivatives, or in `u(n + k, t)`."""
        from symkb.formula.sympy_expressions import to_sympy

        notation = self._notation
        return to_sympy(self.text, notation.kind, notation.fields)

    def format(self, format: str) -> str:
        """The formula in "text", "latex", "mathematica" or "maple"."""
        return write(self.text, self._notation, format)

    def _repr_latex_(self) -> str:
        return f"${self.format('latex')}$"


class Symmetry(Mapping[str, Formula]):
    """A symmetry: a `Formula` for each field."""

    def __init__(self, components: Sequence[str], notation: Notation) -> None:
        self._notation = notation
        self._components = {
            name: Formula(text, notation) for name, text in zip(notation.fields, components, strict=True)
        }

    def __getitem__(self, name: str) -> Formula:
        return self._components[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._components)

    def __len__(self) -> int:
        return len(self._components)

    def __str__(self) -> str:
        return "; ".join(map(str, self.values()))

    def __repr__(self) -> str:
        return f"Symmetry({self.to_json()})"

    def to_json(self) -> dict[str, str]:
        """The plain text of each component."""
        return {name: formula.text for name, formula in self.items()}

    def to_sympy(self) -> dict[str, Any]:
        """A SymPy expression for each component."""
        return {name: formula.to_sympy() for name, formula in self.items()}

    def format(self, format: str) -> str:
        """The components as labelled equations in "text", "latex", "mathematica" or "maple"."""
        return self._display().format(format)

    def _display(self, label: str = "G") -> Display:
        return Display([(f"{label}_{name}", formula.text) for name, formula in self.items()], self._notation)

    def _repr_latex_(self) -> str:
        return self._display()._repr_latex_()


@dataclass(frozen=True)
class Density:
    """A conservation law: D_t `density` + D_x `flux` = 0, or D_t `density` + `flux`(n+1) - `flux`(n) = 0.

    The flux is None if it exists but would take a function that the notation lacks, such as an arctangent.
    """

    density: Formula
    flux: Formula | None

    def to_json(self) -> dict[str, Any]:
        """The plain text of both."""
        return {"density": self.density.text, "flux": self.flux and self.flux.text}

    def format(self, format: str) -> str:
        """Both as labelled equations in "text", "latex", "mathematica" or "maple"."""
        return self._display().format(format)

    def _display(self) -> Display:
        flux = [("J", self.flux.text)] if self.flux else []
        return Display([("rho", self.density.text), *flux], self.density._notation)

    def _repr_latex_(self) -> str:
        return self._display()._repr_latex_()
