"""The member of a span that differs from a given vector in the fewest places.

Each place gives a row: the change there, as a linear form in the unknown coefficients of the span. The search
picks the first row that is to stay unchanged, counts those before it as changed, and eliminates one unknown.
With k unknowns and d changes it meets about (d + k choose k) cases.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

from flint import fmpq_mpoly

from symkb.search.branches.tower import Tower

Changes = dict[int, tuple[fmpq_mpoly, fmpq_mpoly]]
"""What to add at each changed place, as a numerator and a denominator."""

_WORK = 400_000
"""The rows that the search may visit before it settles for the best that it has."""


class _LinearChange(NamedTuple):
    """The change at `place` is (`constant` + the sum of `unknowns`) / `scale`."""

    place: int
    unknowns: Mapping[int, fmpq_mpoly]
    constant: fmpq_mpoly
    scale: fmpq_mpoly


class Sparsest(NamedTuple):
    """The best `changes` found, if any. No member is nearer than `at_least` changes."""

    changes: Changes | None
    at_least: int


def sparsest(
    target: Mapping[int, fmpq_mpoly], span: Sequence[Mapping[int, fmpq_mpoly]], tower: Tower, most: int
) -> Sparsest:
    """The nearest member that keeps an entry of `target` and is within `most` changes.

    Of several equally near, it is the one that keeps the earliest places. Entries lie in the field `tower`.
    """
    zero = tower.one - tower.one
    places = sorted({*target, *(place for vector in span for place in vector)})
    rows = [
        _reduced(
            _LinearChange(k, {j: v[k] for j, v in enumerate(span) if k in v}, -target.get(k, zero), tower.one), tower
        )
        for k in places
    ]
    rows.sort(key=lambda row: not row.constant)
    # The bound on the changes is doubled until a member is found, so that a near one costs little.
    search, at_least, bound = _SparsestSearch(tower), 0, 1
    while at_least <= most:
        search.bound = bound = min(bound, most)
        search.visit(rows, [], first=True)
        if search.work > _WORK:
            break
        if search.best is not None:
            return Sparsest(search.best, len(search.best))
        at_least, bound = bound + 1, bound * 2
    return Sparsest(search.best, at_least)


@dataclass
class _SparsestSearch:
    tower: Tower
    bound: int = 0
    best: Changes | None = None
    work: int = 0

    def visit(self, rows: list[_LinearChange], changed: list[_LinearChange], *, first: bool = False) -> None:
        """Decide `rows`, given that those in `changed` are not kept."""
        self.work += len(rows) + len(changed)
        changed = changed + [row for row in rows if row.constant and not row.unknowns]
        rows = [row for row in rows if row.unknowns]
        if not rows and not first:
            # An unknown that only changed rows hold could keep one more of them, so it is no minimum.
            found = {row.place: (row.constant, row.scale) for row in changed if row.constant}
            if len(changed) <= self.bound and not any(row.unknowns for row in changed):
                self.best, self.bound = found, len(found) - 1
        for passed, pivot in enumerate(rows):
            if len(changed) + passed > self.bound or self.work > _WORK or (first and not pivot.constant):
                return
            self.visit(
                [_eliminated(row, pivot, self.tower) for row in rows[passed + 1 :]],
                [_eliminated(row, pivot, self.tower) for row in (*changed, *rows[:passed])],
            )


def _eliminated(row: _LinearChange, pivot: _LinearChange, tower: Tower) -> _LinearChange:
    column = min(pivot.unknowns)
    if column not in row.unknowns:
        return row
    own, other = pivot.unknowns[column], row.unknowns[column]
    unknowns = {j: value * own for j, value in row.unknowns.items()}
    for j, value in pivot.unknowns.items():
        unknowns[j] = unknowns.get(j, 0) - value * other
    return _reduced(
        _LinearChange(row.place, unknowns, row.constant * own - pivot.constant * other, row.scale * own), tower
    )


def _reduced(row: _LinearChange, tower: Tower) -> _LinearChange:
    entries = tower.reduce_together([row.scale, row.constant, *row.unknowns.values()])
    common = entries[0] if entries[0].is_constant() else reduce(fmpq_mpoly.gcd, entries)
    scale, constant, *values = (entry / common for entry in entries)
    return _LinearChange(row.place, {j: v for j, v in zip(row.unknowns, values, strict=True) if v}, constant, scale)
