"""Step 3: solving the linear system without building it.

Put the rows in order, so that each column *begins* in some row. For KdV at rank 5, the column of u*u_x is
-3*u_x*u_3x - 3*u_2x^2, and begins in the row u_x*u_3x. That can be told without forming the column, and we say that
u*u_x *owns* this row. No two candidates own the same row, so owners alone never add up to a symmetry: nothing would
cancel the earliest of their rows. Every symmetry therefore holds one of the other candidates, the *seeds*.

>>> from fractions import Fraction
>>> from symkb.tasks.problem import pose
>>> from symkb.search.by_rank.symmetries import known_pivots, symmetry_condition, symmetry_form
>>> form = symmetry_form(pose("u_t = 6*u*u_x + u_3x"), Fraction(5))
>>> condition = symmetry_condition(form)
>>> pivots = known_pivots(form, condition)
>>> [seed] = pivots.seeds
>>> form.write(seed), form.write(condition.column(seed))
('u_3x', '18*u_x*u_3x + 18*u_2x^2')

What the seed leaves is its *residual*. Its first row is cleared with a multiple of that row's owner, and so on:

>>> owner, entry = pivots.owner(min(condition.column(seed), key=pivots.place))
>>> form.write(owner), entry
('u*u_x', -3)
>>> [form.write(symmetry) for symmetry in reduce_seeds(pivots, tick=lambda: None)]
['u_3x + 6*u*u_x']

A row that has no owner stops a seed, until a second seed stops in the same row and the two are combined. This is
Gaussian elimination with most pivots given. The residual is kept exactly: when nothing is left of it, the symmetry is
confirmed, and there are as many symmetries as seeds that end so. A column is formed only when its coefficient is not
zero, so the cost follows the size of the answer and not that of the form.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from math import gcd
from typing import Any

from symkb.search.by_rank.coefficients.linearisation import Products
from symkb.search.by_rank.packed import Packed
from symkb.search.peeling import PartialSolution

Place = Any
"""A sort key of rows."""


@dataclass(frozen=True)
class Pivots:
    """Candidates whose columns begin in different rows, and the `seeds`, which are all the others.

    Attributes:
        place: The order of the rows: a column begins in the row with the least place.
        row_at: The inverse of `place`.
        owner: For a row, the candidate whose column begins there, and its entry there.
        seeds: Those of a lower rank come first, so that their symmetries stay free of higher terms.
        products: A candidate's column.
        block_at: For a row without an owner, further candidates with their columns, to be put in echelon form. Each
            is given once, and no sum of them may be zero.
    """

    place: Callable[[int], Place]
    row_at: Callable[[Place], int]
    owner: Callable[[int], tuple[int, int] | None]
    seeds: Sequence[int]
    products: Callable[[int], Products]
    block_at: Callable[[int], Iterable[tuple[int, Packed]]] = lambda row: ()


@dataclass(slots=True)
class _Combination:
    """Candidates with their coefficients, their residual, and a heap of the places of its rows.

    Each entry of the residual is in a list of its own, so that adding to it looks the row up only once.
    """

    place: Callable[[int], Place]
    terms: Packed = field(default_factory=dict)
    residual: dict[int, list[int]] = field(default_factory=dict)
    places: list[Place] = field(default_factory=list)

    def add_to_residual(self, multiple: int, products: Products) -> None:
        residual, places, place = self.residual, self.places, self.place
        get = residual.get
        for left, right in products:
            for base, factor in left:
                factor *= multiple
                for row, entry in right:
                    if cell := get(row + base):
                        cell[0] += factor * entry
                    else:
                        row += base
                        residual[row] = [factor * entry]
                        heappush(places, place(row))

    def add(self, multiple: int, other: PartialSolution) -> None:
        terms, residual = self.terms, self.residual
        for candidate, c in other.values.items():
            terms[candidate] = terms.get(candidate, 0) + multiple * c
        for row, entry in other.residual.items():
            if cell := residual.get(row):
                cell[0] += multiple * entry
            else:
                residual[row] = [multiple * entry]
                heappush(self.places, self.place(row))

    def clearing_multiple(self, cell: list[int], entry: int) -> int:
        """The multiple of a column with this entry that clears a cell, after rescaling to keep it whole."""
        if cell[0] % entry:
            factor = abs(entry) // gcd(cell[0], entry)
            self.terms = {key: c * factor for key, c in self.terms.items()}
            for other in self.residual.values():
                other[0] *= factor
        return -cell[0] // entry

    def settled(self) -> PartialSolution:
        terms = {candidate: c for candidate, c in self.terms.items() if c}
        return PartialSolution(terms, {row: c for row, (c,) in self.residual.items() if c})


def reduce_seeds(pivots: Pivots, tick: Callable[[], None]) -> list[Packed]:
    """A basis of the kernel."""
    stopped: dict[int, PartialSolution] = {}
    kernel = []
    for seed in pivots.seeds:
        current = _Combination(pivots.place, {seed: 1})
        current.add_to_residual(1, pivots.products(seed))
        tick()
        row = _clear(current, pivots, stopped, tick)
        if row is None:
            kernel.append(current.settled().values)
        else:
            stopped[row] = current.settled()
    return kernel


def _clear(
    current: _Combination, pivots: Pivots, stopped: dict[int, PartialSolution], tick: Callable[[], None]
) -> int | None:
    """Clear rows in order. Returns the first that cannot be cleared."""
    residual, places, row_at, owner = current.residual, current.places, pivots.row_at, pivots.owner
    while places:
        row = row_at(heappop(places))
        cell = residual[row]
        if cell[0]:
            if found := owner(row):
                candidate, entry = found
                multiple = current.clearing_multiple(cell, entry)
                current.terms[candidate] = current.terms.get(candidate, 0) + multiple
                current.add_to_residual(multiple, pivots.products(candidate))
                tick()
            elif other := stopped.get(row) or _open_block(row, pivots, stopped, tick):
                current.add(current.clearing_multiple(cell, other.residual[row]), other)
            else:
                return row
            if cell[0]:
                raise ArithmeticError("a pivot did not clear its row")
        del residual[row]
    return None


def _open_block(
    row: int, pivots: Pivots, stopped: dict[int, PartialSolution], tick: Callable[[], None]
) -> PartialSolution | None:
    """Put the block of a row in echelon form. Returns the combination that begins in that row, if one does."""
    for candidate, column in pivots.block_at(row):
        new = PartialSolution({candidate: 1}, column)
        while other := stopped.get(first := min(new.residual, key=pivots.place)):
            new.cancel(new.residual[first], other, other.residual[first])
        stopped[first] = new
        tick()
    return stopped.get(row)
