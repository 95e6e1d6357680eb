"""The initial values that linear differential equations in t allow, if further linear equations hold at all times.

Coefficients and unknowns are Taylor series modulo a prime. An unknown that has no differential equation is any series.

Here x' = y and y' = 0. The constraint x = 0 does away with x(0) at once, and with y(0) at the next power of t:

>>> one = nmod_poly([1], 101)
>>> stages = ranks_at_start({"x": [(one, "y")], "y": []}, [[(one, "x")]], [["x"], ["x", "y"]], 101)
>>> next(stages), next(stages)
([0, 1], [0, 0])
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import TypeVar

from flint import nmod_mat, nmod_poly

Key = TypeVar("Key", bound=Hashable)


def ranks_at_start(
    rates: Mapping[Key, Sequence[tuple[nmod_poly, Key]]],
    constraints: Sequence[Sequence[tuple[nmod_poly, Key]]],
    groups: Sequence[Sequence[Key]],
    p: int,
) -> Iterator[list[int]]:
    """After each further power of t in the constraints: how many values at t = 0 are independent, in each group.

    The right side of each rate, and each constraint, is a list of coefficients and their unknowns.
    """
    held = (unknown for row in (*rates.values(), *constraints) for coefficient, unknown in row if coefficient)
    places = {unknown: place for place, unknown in enumerate(dict.fromkeys([*rates, *held]))}
    size = len(places)

    def by_power(rows: Iterable[Sequence[tuple[nmod_poly, Key]]], height: int) -> Iterator[nmod_mat]:
        entries: dict[tuple[int, int], nmod_poly] = {}
        for number, row in enumerate(rows):
            for coefficient, unknown in row:
                if coefficient:
                    place = number, places[unknown]
                    entries[place] = entries[place] + coefficient if place in entries else coefficient
        for power in count():
            yield _matrix(height, size, {place: int(series[power]) for place, series in entries.items()}, p)

    def last_term(factor: Sequence[nmod_mat], solution: Sequence[nmod_mat]) -> nmod_mat:
        first, *others = (a * x for a, x in zip(factor, reversed(solution), strict=True))
        return sum(others, first)

    picks = [_matrix(len(g), size, {(row, places[unknown]): 1 for row, unknown in enumerate(g)}, p) for g in groups]
    coming_rates, coming_constraints = by_power(rates.values(), size), by_power(constraints, len(constraints))
    of_rates: list[nmod_mat] = []
    of_constraints: list[nmod_mat] = []
    # A matrix for each power of t. It has a row for each unknown, and a column for each solution that is left.
    solution = [_matrix(size, size, {(k, k): 1 for k in range(size)}, p)]
    for power in count(1):
        of_constraints.append(next(coming_constraints))
        kernel, nullity = last_term(of_constraints, solution).nullspace()
        # The next term of each free unknown gets a column of its own.
        free = range(len(rates), size)
        kernel *= _matrix(kernel.ncols(), nullity + len(free), {(k, k): 1 for k in range(nullity)}, p)
        solution = [term * kernel for term in solution]
        yield [(pick * solution[0]).rank() for pick in picks]
        of_rates.append(next(coming_rates))
        solution.append(last_term(of_rates, solution) * pow(power, -1, p))
        for column, row in enumerate(free, nullity):
            solution[-1][row, column] = 1


def _matrix(rows: int, columns: int, entries: Mapping[tuple[int, int], int], p: int) -> nmod_mat:
    matrix = nmod_mat(rows, columns, p)
    for place, entry in entries.items():
        matrix[place] = entry
    return matrix
