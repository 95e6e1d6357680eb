"""The linear equations for the weights: all their solutions, and the choice of one.

The solutions form a *flat*: a point, a line, a plane, and so on. A point lists the weights of the fields and of the
weighted parameters, and last that of d/dt. For NLS, w(d/dt) = 2 and w(q) + w(r) = 2 leave a line:

>>> flat = Flat(3).meet([fixing(2, Fraction(2)), row_of([(0, 1), (1, 1), (CONSTANT, -2)])])
>>> print(flat.dimension, *positive_point(flat))
1 1 1 2

A term of an equation holds few of the fields, so the equations are kept sparse, and hundreds of fields cost little.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from math import comb

from symkb.algebra.linear import SparseEchelon
from symkb.errors import InputError

CONSTANT = -1

Row = tuple[tuple[int, Fraction], ...]
"""The expression a_0 z_0 + a_1 z_1 + ... + c, as its nonzero pairs (k, a_k) in order, with c under `CONSTANT`."""


def row_of(terms: Iterable[tuple[int, Fraction | int]]) -> Row:
    total: dict[int, Fraction] = {}
    for unknown, coefficient in terms:
        total[unknown] = total.get(unknown, Fraction()) + coefficient
    return tuple(sorted(term for term in total.items() if term[1]))


def evaluate(row: Row, point: Sequence[Fraction]) -> Fraction:
    return sum((a if k == CONSTANT else a * point[k] for k, a in row), Fraction())


def fixing(unknown: int, value: Fraction) -> Row:
    """The expression that is zero when one unknown has this value."""
    return row_of([(unknown, 1), (CONSTANT, -value)])


def _substituted(row: Row, values: Mapping[int, Row]) -> Row:
    if not any(k in values for k, _ in row):
        return row
    return row_of((j, a * b) for k, a in row for j, b in values.get(k, [(k, 1)]))


@dataclass(frozen=True)
class Flat:
    """The solutions of some linear equations in `size` unknowns: a point, a line, a plane, ...

    `solved` gives some of the unknowns in terms of later ones that are free. So equal flats are written alike.
    """

    size: int
    solved: tuple[tuple[int, Row], ...] = ()

    def meet(self, rows: Iterable[Row]) -> Flat | None:
        """The part on which these expressions are zero too, or None if there is none."""
        values, last = dict(self.solved), self.size
        echelon: SparseEchelon[Fraction] = SparseEchelon()
        for row in sorted(rows, key=len):
            # The constant is the last column, so a row that begins there has no solution.
            if echelon.add({last if k == CONSTANT else k: a for k, a in _substituted(row, values)}) == last:
                return None
        new: dict[int, Row] = {}
        for unknown, rest in sorted(echelon.pivots.items(), reverse=True):
            new[unknown] = _substituted(tuple(sorted((CONSTANT if k == last else k, -a) for k, a in rest.items())), new)
        if not new:
            return self
        values = {k: _substituted(value, new) for k, value in values.items()} | new
        return Flat(self.size, tuple(sorted(values.items())))

    @property
    def dimension(self) -> int:
        return self.size - len(self.solved)

    @cached_property
    def fixed(self) -> dict[int, Fraction]:
        """The unknowns that have one value on the whole flat."""
        return {k: evaluate(value, ()) for k, value in self.solved if all(j == CONSTANT for j, _ in value)}

    def point(self) -> list[Fraction] | None:
        """The flat's point, if it has just one."""
        return None if self.dimension else [self.fixed[k] for k in range(self.size)]

    def most_even(self, count: int) -> list[Fraction] | None:
        """The point whose first `count` coordinates have the least variance, if there is just one.

        There, the deviations from the mean are orthogonal to each direction of the flat. The mean is a further unknown.
        """
        values, mean = dict(self.solved), self.size
        gradients: dict[int, list[tuple[int, Fraction | int]]] = {}
        for k in range(count):
            for free, slope in values.get(k, [(k, 1)]):
                if free != CONSTANT:
                    gradients.setdefault(free, []).extend([(k, slope), (mean, -slope)])
        average = row_of([*((k, 1) for k in range(count)), (mean, -count)])
        best = Flat(self.size + 1, self.solved).meet([*map(row_of, gradients.values()), average])
        point = best.point() if best else None
        return point and point[:-1]


# Choosing the weights where uniformity in rank leaves a choice, or cannot be had.

# Bounds on the choices that are tried, so that a large system gets a message and no stall.
_MOST_FLATS = 5_000
_MOST_HELD_TIMES_FIELDS = 20_000
_LOWEST_CHOICES = [Fraction(1, k) for k in (1, 2, 3, 4, 6, 12, 60)]


def positive_point(flat: Flat) -> list[Fraction] | None:
    """The most nearly equal weights on the flat. A weight that the flat does not fix must come out positive."""
    count = flat.size - 1
    free = [k for k in range(count) if k not in flat.fixed]
    point = flat.most_even(count) or any_point(flat, even=True)
    if all(point[k] > 0 for k in free):
        return point
    # The most even weights lie on or past the boundary, so hold the lowest at a simple value.
    for lowest in _LOWEST_CHOICES:
        for size in range(1, min(flat.dimension, 3) + 1):
            if comb(len(free), size) * count > _MOST_HELD_TIMES_FIELDS:
                raise InputError(
                    "there are too many ways to give the fields positive weights; fix the weights with --weight"
                )
            parts = (flat.meet(fixing(k, lowest) for k in held) for held in combinations(free, size))
            points = [point for part in parts if part and (point := any_point(part, even=True))]
            if points := [point for point in points if all(point[k] >= lowest for k in free)]:
                return min(points, key=_unevenness)
    return None


def any_point(flat: Flat, even: bool = False) -> list[Fraction]:
    """A point of the flat, with weights set to 1 for as long as there is a choice."""
    while True:
        if point := flat.point() or (flat.most_even(flat.size - 1) if even else None):
            return point
        free = next(k for k in range(flat.size) if k not in flat.fixed)
        flat = flat.meet([fixing(free, Fraction(1))]) or flat


def _unevenness(point: Sequence[Fraction]) -> tuple[Fraction, Sequence[Fraction]]:
    weights = point[:-1]
    return len(weights) * sum(w * w for w in weights) - sum(weights, Fraction()) ** 2, point


def most_nearly_uniform(demanded: Flat, deficits: Sequence[Row]) -> tuple[Flat, list[Fraction]]:
    """Weights for a system that is not uniform: they are positive, and no term outranks its equation.

    Each choice of terms that are to have full rank is a flat. Those that fix the most weights are tried first.
    """
    highest = {
        tuple(term for term in row if term[0] != CONSTANT): row
        for row in sorted(deficits, key=lambda row: dict(row).get(CONSTANT, 0), reverse=True)
    }.values()
    for flats in reversed(_flats_by_codimension(demanded, list(highest))):
        found = []
        for flat in flats:
            forced = {k: value for k, value in flat.fixed.items() if k not in demanded.fixed}
            if any(value <= 0 for k, value in forced.items() if k < flat.size - 1):
                continue
            point = positive_point(flat)
            if point and all(evaluate(row, point) >= 0 for row in highest):
                lacking = sum(evaluate(row, point) > 0 for row in deficits)
                found.append((lacking, _unevenness(point), flat, point))
        if found:
            return min(found, key=lambda choice: choice[:2])[2:]
    raise InputError(
        "the equations cannot be scaled: with no positive weights is every term of at most its equation's rank; "
        "fix the weights with --weight"
    )


def _flats_by_codimension(start: Flat, rows: Sequence[Row]) -> list[list[Flat]]:
    """The flats on which 0, 1, 2, ... independent deficits are zero."""
    levels = [[start]]
    while levels[-1]:
        if len(levels[-1]) * len(rows) > _MOST_FLATS:
            raise InputError(
                "the equations are not uniform in rank, and there are too many ways to weight them; "
                "fix the weights with --weight"
            )
        parts = ((flat, flat.meet([row])) for flat in levels[-1] for row in rows)
        levels.append(list(dict.fromkeys(part for flat, part in parts if part and part != flat)))
    return levels
