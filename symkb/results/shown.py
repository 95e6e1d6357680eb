"""What the operators that a search returns have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

from symkb.results.formulas import Display, Notation

Rows = Sequence[Sequence[str]]


def sympy_matrix(matrix: Rows, notation: Notation) -> Any:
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
