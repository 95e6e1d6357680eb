"""The kernel of a large sparse matrix, found without changing the matrix.

A row with one undetermined unknown gives that unknown, and is *peeled* off. When there is no such row, an unknown is
declared free. KdV at rank 5 has the unknowns c1 and c2, of u_3x and u*u_x, and two rows that both say 18*c1 - 3*c2 = 0:

>>> nullspace([{0: 18, 1: 18}, {0: -3, 1: -3}])
[{0: Fraction(1, 1), 1: Fraction(6, 1)}]

Each row has two unknowns, so c1 is declared free and set to 1. One row then gives c2 = 6. The other row is *finished*:
it has no undetermined unknown left, and is a condition on c1, which holds. Had it not, there would be no symmetry:

>>> nullspace([{0: 18, 1: 17}, {0: -3, 1: -3}])
[]

Each free unknown starts a *trial* solution, a `PartialSolution`: values for the unknowns so far, and what they leave in
the rows. When some trials fail a finished row, one of them is used to correct the others, and is dropped. Nothing fills
in, so the cost is the number of entries times the number of trials that are alive at once, which is small.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count, islice
from math import gcd
from typing import Any

# Integers here and polynomials in `branches`. Nothing is ever divided inexactly: a trial is rescaled.
Entry = Any
Division = Callable[[Entry, Entry], tuple[Entry, Entry]]
"""Brings a numerator and a denominator to lowest terms."""

_FREE_IN_ORDER = 3


@dataclass(slots=True)
class PartialSolution:
    """A partial solution up to scale: `values` by column, and the `residual` that they leave by row."""

    values: dict[int, Entry] = field(default_factory=dict)
    residual: dict[int, Entry] = field(default_factory=dict)

    def assign(self, column: int, value: Entry, rows: Iterable[int], entries: Iterable[Entry]) -> None:
        self.values[column] = value
        residual = self.residual
        for row, entry in zip(rows, entries, strict=True):
            if row in residual:
                residual[row] += value * entry
            else:
                residual[row] = value * entry

    def scale(self, factor: Entry) -> None:
        if factor != 1:
            self.values = {column: value * factor for column, value in self.values.items()}
            self.residual = {row: value * factor for row, value in self.residual.items() if value}

    def subtract(self, factor: Entry, other: "PartialSolution") -> None:
        for mine, theirs in (self.values, other.values), (self.residual, other.residual):
            for key, value in theirs.items():
                if difference := mine.get(key, 0) - factor * value:
                    mine[key] = difference
                else:
                    mine.pop(key, None)

    def cancel(self, mine: int, other: "PartialSolution", theirs: int) -> None:
        """Subtract the multiple of another trial of integers that cancels one of this trial's with one of its own."""
        factor, scale = _lowest_terms(mine, theirs)
        self.scale(scale)
        self.subtract(factor, other)
        _make_primitive(self)


def number_rows(columns: Sequence[Mapping[int, Entry]]) -> list[list[int]]:
    """The rows of each column as small integers, since a long key is hashed anew at every use."""
    numbers: dict[int, int] = defaultdict(count().__next__)
    return [list(map(numbers.__getitem__, column)) for column in columns]


def peeling_order(
    rows_of: Sequence[Sequence[int]], choose: Callable[[list[tuple[int, int]]], tuple[int, int] | None]
) -> Iterator[tuple[int, int | None, list[int]]]:
    """Yield each column, the row that determines it (None if it is free), and the other rows it finishes.

    `choose` takes one (row, column) out of the list of rows that came down to one undetermined column, or
    returns None to have an unknown declared free.
    """
    # One number for each row holds the count of its undetermined columns and the sum of their indices.
    one = len(rows_of) ** 2 + 1
    state = [0] * (max(map(max, filter(None, rows_of)), default=-1) + 1)
    for column, rows in enumerate(rows_of):
        mark = one + column
        for row in rows:
            state[row] += mark
    two = 2 * one
    ready = [(row, mark - one) for row, mark in enumerate(state) if one <= mark < two]
    determined = [False] * len(rows_of)
    recent: list[int] = []
    to_free = _columns_to_free(rows_of, determined, recent, lambda row: state[row] // one)
    for _ in rows_of:
        while (choice := choose(ready)) and determined[choice[1]]:
            pass
        pivot, column = choice or (None, next(to_free))
        determined[column] = True
        recent.append(column)
        mark = one + column
        finished = []
        for row in rows_of[column]:
            state[row] = left = state[row] - mark
            if left < two:
                if left:
                    ready.append((row, left - one))
                elif row != pivot:
                    finished.append(row)
        yield column, pivot, finished


def _columns_to_free(
    rows_of: Sequence[Sequence[int]], determined: list[bool], recent: list[int], width: Callable[[int], int]
) -> Iterator[int]:
    """The unknowns to declare free: the first few, which most systems need no more than; then from the narrowest row.

    Where the linear part couples the fields, the matrix has dense blocks. The narrowest row finishes one
    block before the next is begun, so that few trials are alive at once.
    """
    in_order = (column for column, done in enumerate(determined) if not done)
    yield from islice(in_order, _FREE_IN_ORDER)
    columns_of = defaultdict(list)
    for column, rows in enumerate(rows_of):
        for row in () if determined[column] else rows:
            columns_of[row].append(column)
    heap: list[tuple[int, int, int]] = []
    changed: Iterable[int] = columns_of
    while True:
        recent.clear()
        for row in changed:
            if (size := width(row)) > 1:
                heappush(heap, (size, columns_of[row][0], row))
        while heap and width(heap[0][2]) < 2:
            heappop(heap)
        yield next(j for j in columns_of[heap[0][2]] if not determined[j]) if heap else next(in_order)
        changed = set().union(*(rows_of[column] for column in recent))


def solve_row(
    trials: Iterable[PartialSolution],
    pivot: int,
    column: int,
    rows: list[int],
    entries: list[Entry],
    quotient: Division,
) -> None:
    """Give `column` the value that clears the row `pivot`, in each trial."""
    for trial in trials:
        if left := trial.residual.get(pivot):
            value, scale = quotient(left, entries[rows.index(pivot)])
            if value:
                trial.scale(scale)
                trial.assign(column, -value, rows, entries)
            del trial.residual[pivot]


def cut(trials: list[PartialSolution], dropped: PartialSolution, row: int, quotient: Division) -> list[PartialSolution]:
    """Clear `row` in the other trials with the trial `dropped`. Returns those that changed."""
    trials[:] = [trial for trial in trials if trial is not dropped]
    changed = [trial for trial in trials if trial.residual.get(row)]
    for trial in changed:
        factor, scale = quotient(trial.residual[row], dropped.residual[row])
        trial.scale(scale)
        trial.subtract(factor, dropped)
        trial.residual.pop(row, None)
    return changed


def nullspace(columns: Sequence[Mapping[int, int]]) -> list[dict[int, Fraction]]:
    """The kernel's basis in reduced row echelon form. Each column maps row keys to non-zero integers."""
    rows_of = number_rows(columns)
    trials: list[PartialSolution] = []
    solutions: list[PartialSolution] = []
    for column, pivot, finished in peeling_order(rows_of, lambda ready: ready.pop() if ready else None):
        if pivot is None:
            # A trial that leaves nothing is a solution already, and needs no more attention.
            solutions += [trial for trial in trials if not any(trial.residual.values())]
            trials = [trial for trial in trials if any(trial.residual.values())]
            trials.append(PartialSolution())
            trials[-1].assign(column, 1, rows_of[column], columns[column].values())
        elif trials:
            solve_row(trials, pivot, column, rows_of[column], [*columns[column].values()], _lowest_terms)
        _impose(trials, finished)
    return echelon(solutions + trials)


def _impose(trials: list[PartialSolution], finished: list[int]) -> None:
    """Keep the combinations of trials that satisfy the finished rows."""
    for row in finished:
        if failing := [trial for trial in trials if trial.residual.get(row)]:
            dropped = min(failing, key=lambda trial: len(trial.values))
            for trial in cut(trials, dropped, row, _lowest_terms):
                _make_primitive(trial)


def _lowest_terms(numerator: int, denominator: int) -> tuple[int, int]:
    common = gcd(numerator, denominator) if denominator > 0 else -gcd(numerator, denominator)
    return numerator // common, denominator // common


def _make_primitive(trial: PartialSolution) -> None:
    if (common := gcd(*trial.values.values())) > 1:
        trial.values = {column: value // common for column, value in trial.values.items()}
        trial.residual = {row: value // common for row, value in trial.residual.items() if value}


def echelon(solutions: Iterable[PartialSolution]) -> list[dict[int, Fraction]]:
    """Sparse Gauss-Jordan elimination, since there may be as many solutions as columns."""
    by_pivot: dict[int, PartialSolution] = {}
    for solution in solutions:
        solution.residual = {}
        while (first := min(solution.values)) in by_pivot:
            solution.cancel(solution.values[first], by_pivot[first], by_pivot[first].values[first])
        by_pivot[first] = solution
    for pivot, solution in sorted(by_pivot.items(), reverse=True):
        for column in [column for column in solution.values if column != pivot and column in by_pivot]:
            solution.cancel(solution.values[column], by_pivot[column], by_pivot[column].values[column])
    return [_divided(solution.values, solution.values[pivot]) for pivot, solution in sorted(by_pivot.items())]


def _divided(values: Mapping[int, int], divisor: int) -> dict[int, Fraction]:
    # A fraction is slow to make, and many coefficients are equal.
    fractions = {value: Fraction(value, divisor) for value in set(values.values())}
    return {column: fractions[values[column]] for column in sorted(values)}
