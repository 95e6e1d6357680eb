"""Linear algebra: sparse Gaussian elimination over any field, and linear relations among expressions.

The third of these rows is the sum of the first two, so it gives no pivot:

>>> from fractions import Fraction
>>> rows = [{0: 2, 1: 4}, {0: 1, 2: 3}, {0: 3, 1: 4, 2: 3}]
>>> echelon = SparseEchelon()
>>> [echelon.add({column: Fraction(entry) for column, entry in row.items()}) for row in rows]
[0, 1, None]

The large determining systems of the searches go to `search.peeling` and `search.branches` instead.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Generic, TypeVar

from flint import nmod

from symkb.algebra.cancelling import over_common_denominators, plain_blocks
from symkb.algebra.expression import Expression
from symkb.algebra.normal_form import normal_forms
from symkb.algebra.ring import WHOLE, Exponential, Ring, Terms
from symkb.formula.tree import Jet

Row = TypeVar("Row", bound=Hashable)
Entry = TypeVar("Entry", Expression, Fraction, nmod)


class SparseEchelon(Generic[Entry]):
    """Rows in echelon form. A row maps columns to entries that are not zero, and begins in its lowest column.

    Attributes:
        pivots: For each column in which a row begins, the rest of that row, divided by its first entry.
    """

    def __init__(self, simplify: Callable[[Entry], Entry] = lambda entry: entry) -> None:
        self.pivots: dict[int, dict[int, Entry]] = {}
        self._simplify: Callable[[Entry], Entry] = simplify

    def reduce(self, row: dict[int, Entry]) -> int | None:
        """Cancel a row in place until it begins in a new column. Returns that column, or None if nothing is left."""
        while row and (first := min(row)) in self.pivots:
            factor = row.pop(first)
            for column, entry in self.pivots[first].items():
                change = factor * entry
                if difference := self._simplify(row.pop(column) - change if column in row else -change):
                    row[column] = difference
        return first if row else None

    def add(self, row: dict[int, Entry]) -> int | None:
        """Take in a row, which is used up. Returns its pivot's column, or None if the earlier rows span it."""
        if (first := self.reduce(row)) is not None:
            inverse = row.pop(first) ** -1
            self.pivots[first] = {column: self._simplify(entry * inverse) for column, entry in row.items()}
        return first


def coordinates(vectors: Sequence[Sequence[Expression]]) -> list[list[Terms]]:
    """Vectors of expressions in independent monomials, with the same linear relations."""
    components = [
        _in_independent_monomials(functions[0].ring, [function.terms for function in functions])
        for functions in zip(*vectors, strict=True)
    ]
    return [list(vector) for vector in zip(*components, strict=True)]


def _in_independent_monomials(ring: Ring, sums: Sequence[Terms]) -> list[Terms]:
    """On a lattice, roots and exponentials bring denominators that partial fractions cannot part. FLINT is sooner.

    That is so for the few derived terms of one field. For the thousands of candidates of several, it is far slower.
    """
    if ring.scope.kind == "lattice" and len(ring.scope.fields) == 1 and ring.blocks:
        monomials = {monomial for terms in sums for monomial in terms}
        blocks = plain_blocks(ring, monomials) or {}
        parts = set(map(ring.projection(blocks), monomials))
        has_root = any(exponent % WHOLE for part in parts for _, exponent in ring.factors(part))
        inside = ring.slots_of(monomial for block in blocks.values() for monomial in block)
        has_exponential = any(isinstance(ring.atoms[slot], Exponential) and not ring.is_wave(slot) for slot in inside)
        if (has_root or has_exponential) and all(
            isinstance(leaf, Jet) for slot in blocks for leaf in ring.leaves[slot]
        ):
            return over_common_denominators(ring, sums, blocks)
    return normal_forms(ring, sums)


def solve_linear(
    columns: Sequence[Mapping[Row, Expression]], target: Mapping[Row, Expression]
) -> dict[int, Expression] | None:
    """Expressions that combine the columns to the target, by column, or None. Earlier columns are preferred."""
    rows: dict[Row, dict[int, Expression]] = {}
    for k, column in enumerate([*columns, target]):
        for row, entry in column.items():
            if entry:
                rows.setdefault(row, {})[k] = entry
    echelon = SparseEchelon(Expression.reduced)
    for equation in sorted(rows.values(), key=len):
        if echelon.reduce(equation) == len(columns):
            return None
        echelon.add(equation)
    # Substitute back, with 0 for the free unknowns.
    solution: dict[int, Expression] = {}
    for first, equation in sorted(echelon.pivots.items(), reverse=True):
        parts = [-entry * solution[k] for k, entry in equation.items() if k in solution]
        if len(columns) in equation:
            parts.append(equation[len(columns)])
        if parts and (value := Expression.sum(parts[0].ring, parts).reduced()):
            solution[first] = value
    return solution
