"""Linear algebra in which the scalars are functions of the jet variables."""

from collections.abc import Callable, Sequence

from symkb.checks.calculus import euclid
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.outcome import Undecided

Table = Sequence[Sequence[Poly]]
"""The rows of a matrix of functions."""

_MOST_TERMS = 20_000


def mapped(change: Callable[[Poly], Poly], matrix: Table) -> Table:
    return [[change(entry) for entry in row] for row in matrix]


def entries(matrix: Table) -> list[Poly]:
    return [entry for row in matrix for entry in row]


def transposed(matrix: Table) -> Table:
    return list(zip(*matrix, strict=True))


def plus(first: Table, second: Table) -> Table:
    return [[a + b for a, b in zip(*rows, strict=True)] for rows in zip(first, second, strict=True)]


def times(jets: Jets, first: Table, second: Table) -> Table:
    columns = transposed(second)
    return [
        [jets.total(a * b for a, b in zip(row, column, strict=True) if a and b) for column in columns] for row in first
    ]


def commutator(jets: Jets, first: Table, second: Table) -> Table:
    return plus(times(jets, first, second), mapped(Poly.__neg__, times(jets, second, first)))


def simplified(jets: Jets, functions: Sequence[Poly]) -> list[Poly]:
    """Each function in lowest terms."""
    if sum(map(len, functions)) > _MOST_TERMS:
        raise Undecided(f"a matrix grows beyond {_MOST_TERMS:,} terms")
    return [jets.cancel(function) if function else function for function in functions]


def in_lowest_terms(jets: Jets, matrix: Table) -> Table:
    return [simplified(jets, row) for row in matrix]


def inverse(jets: Jets, matrix: Table) -> Table | None:
    """None if the matrix is singular."""
    size = len(matrix)
    span = Span(jets)
    for i, row in enumerate(matrix):
        span.add([*row, *(jets.ring.one if i == j else jets.ring.zero for j in range(size))], columns=size)
    return [span.rows[column][size:] for column in range(size)] if len(span.rows) == size else None


class Span:
    """A growing space of vectors. `rows` is its basis in reduced echelon form, by the column of the pivot."""

    def __init__(self, jets: Jets, vectors: Table = ()) -> None:
        self.jets = jets
        self.rows: dict[int, list[Poly]] = {}
        for vector in vectors:
            self.add(vector)

    def __contains__(self, vector: Sequence[Poly]) -> bool:
        return all(map(self.jets.is_zero, self._reduced(vector)))

    def add(self, vector: Sequence[Poly], columns: int | None = None) -> bool:
        """Whether the space grows. Only the first `columns` may hold a pivot."""
        rest = self._reduced(vector)
        present = [k for k, entry in enumerate(rest[:columns]) if not self.jets.is_zero(entry)]
        if not present:
            return False
        present.sort(key=lambda k: len(rest[k]))
        column = next((k for k in present if euclid.is_unit(self.jets, rest[k])), None)
        if column is None:
            raise Undecided("a pivot is zero at every other site, or at some values that the conditions allow")
        scale = self.jets.inverse(rest[column])
        pivot = simplified(self.jets, [entry * scale for entry in rest])
        self.rows = {k: self._cleared(row, pivot, column) for k, row in self.rows.items()} | {column: pivot}
        return True

    def _reduced(self, vector: Sequence[Poly]) -> list[Poly]:
        rest = simplified(self.jets, vector)
        for column, pivot in self.rows.items():
            rest = self._cleared(rest, pivot, column)
        return rest

    def _cleared(self, row: list[Poly], pivot: Sequence[Poly], column: int) -> list[Poly]:
        if not row[column]:
            return row
        return simplified(self.jets, [a - row[column] * b for a, b in zip(row, pivot, strict=True)])
