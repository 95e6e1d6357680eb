"""Linear relations among expressions, and the solution of small linear systems whose entries are expressions.

Systems over the rationals go to FLINT's matrices, or to `search.peeling` if they are large and sparse.
"""

from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from symkb.algebra.expression import Expression
from symkb.algebra.normal_form import normal_forms
from symkb.algebra.ring import Terms

Row = TypeVar("Row", bound=Hashable)


def coordinates(vectors: Sequence[Sequence[Expression]]) -> list[list[Terms]]:
    """Vectors of expressions in independent monomials, each component up to a factor common to all vectors."""
    components = [
        normal_forms(functions[0].ring, [function.terms for function in functions])
        for functions in zip(*vectors, strict=True)
    ]
    return [list(vector) for vector in zip(*components, strict=True)]


def solve_linear(
    columns: Sequence[Mapping[Row, Expression]], target: Mapping[Row, Expression]
) -> dict[int, Expression] | None:
    """Expressions that combine the columns to the target, by column, or None. Earlier columns are preferred."""
    rows: dict[Row, dict[int, Expression]] = {}
    for k, column in enumerate([*columns, target]):
        for row, entry in column.items():
            if entry:
                rows.setdefault(row, {})[k] = entry
    # Eliminate, the shortest equations first. Each pivot's row is kept without the pivot, and divided by it.
    pivots: dict[int, dict[int, Expression]] = {}
    for equation in sorted(rows.values(), key=len):
        while equation and (first := min(equation)) in pivots:
            factor = equation.pop(first)
            for k, entry in pivots[first].items():
                change = factor * entry
                if difference := (equation.pop(k) - change if k in equation else -change).reduced():
                    equation[k] = difference
        if equation:
            if first == len(columns):
                return None
            inverse = equation.pop(first) ** -1
            pivots[first] = {k: (entry * inverse).reduced() for k, entry in equation.items()}
    # Substitute back, with 0 for the free unknowns.
    solution: dict[int, Expression] = {}
    for first, equation in sorted(pivots.items(), reverse=True):
        parts = [-entry * solution[k] for k, entry in equation.items() if k in solution]
        if len(columns) in equation:
            parts.append(equation[len(columns)])
        if parts and (value := Expression.sum(parts[0].ring, parts).reduced()):
            solution[first] = value
    return solution
