"""Linear dependence of vectors of functions over the constants.

The constants are the functions of the parameters, modulo the conditions, and sqrt(2) or the like. The method is
Gaussian elimination without fractions. The coordinates of a vector are the coefficients of its monomials in the
generators that are not constant.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Any

from flint import fmpq

from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import (
    Monomial,
    Poly,
    coefficient_of,
    cofactors,
    compact_terms,
    last_monomial,
    used,
)
from symkb.checks.calculus.reading import Vector
from symkb.checks.outcome import Undecided

Combination = dict[int, Poly]
_Coordinate = tuple[int, tuple[int, ...], Monomial]
"""A component, and a monomial as the numbers of some generators and their exponents."""


@dataclass(frozen=True)
class _TrackedVector:
    """Numerators by component, and the combination of the given vectors that has them."""

    components: Vector
    origin: Combination


@dataclass(frozen=True)
class _Pivot:
    """A row, and its `entry` at one coordinate: a component, and a monomial in the generators that are no scalars."""

    row: _TrackedVector
    component: int
    monomial: Poly
    entry: Poly


def dependencies(jets: Jets, vectors: Sequence[Vector], *, over_time: bool = False) -> list[Combination | None]:
    """Each vector as a combination of those before it that are no such combination, or else None.

    With `over_time`, coefficients may depend on t. A combination is always true; None means independence
    only if the blocks are independent, which `require_independent` asks.
    """
    # Many are mere multiples of an earlier one, as the factors of an operator's tails are. Those need no elimination.
    scales = [next((poly.LC for poly in vector if poly), fmpq(1)) for vector in vectors]
    first_of: dict[tuple[Poly, ...], int] = {}
    firsts = [first_of.setdefault(tuple(poly / scales[k] for poly in vector), k) for k, vector in enumerate(vectors)]
    distinct = list(first_of.values())
    eliminated = _eliminate(jets, [vectors[k] for k in distinct], _constants(jets, over_time=over_time), {})
    by_first = dict(zip(distinct, eliminated, strict=True))
    found: list[Combination | None] = []
    for index, first in enumerate(firsts):
        ratio = scales[index] / scales[first]
        if (combination := by_first[first]) is not None:
            found.append({distinct[k]: coefficient * ratio for k, coefficient in combination.items()})
        else:
            found.append(None if index == first else {first: jets.ring(ratio)})
    return found


def combination_of(
    jets: Jets, vector: Vector, basis: Sequence[Vector], *, over_time: bool = False
) -> Combination | None:
    """What `dependencies` says of `vector` after the basis. The work on a basis is kept for the next vector."""
    return _eliminate(jets, [*basis, vector], _constants(jets, over_time=over_time), jets.eliminations)[-1]


def _constants(jets: Jets, *, over_time: bool) -> frozenset[int]:
    """The generators that coefficients may hold."""
    return jets.functions_of({*jets.equation.parameters, *(["t"] if over_time else [])})


def require_independent(jets: Jets, vectors: Sequence[Vector]) -> None:
    """Raise `Undecided` if these vectors may have a linear relation that `dependencies` misses."""
    if jets.has_blocks:
        jets.require_independent(top for column in _numerators(jets, vectors) for top in column)


def express(jets: Jets, vector: Vector, basis: Sequence[Vector]) -> Combination | None:
    """The non-zero coefficients that give `vector`, preferring early members; None outside the span."""
    combination = combination_of(jets, vector, basis)
    if combination is None:
        require_independent(jets, [*basis, vector])
    return combination


def solve(jets: Jets, vector: Vector, basis: Sequence[Vector], is_scalar: Callable[[Poly], bool]) -> Combination | None:
    """Coefficients that are functions of the generators which `is_scalar` picks, if such are found."""
    scalars = frozenset(k for k in range(len(jets.variables)) if is_scalar(jets.ring.gens[k]))
    return _eliminate(jets, [*basis, vector], scalars, {})[-1]


def subtract(jets: Jets, vector: Vector, combination: Combination, basis: Sequence[Vector]) -> list[Poly]:
    """`vector` less a combination of the basis."""
    return [
        poly - jets.total(coefficient * basis[index][row] for index, coefficient in combination.items())
        for row, poly in enumerate(vector)
    ]


def with_independent_firsts(jets: Jets, pairs: Sequence[tuple[Vector, Vector]]) -> list[tuple[Vector, Vector]]:
    """The same sum of tensor products, with first factors that are independent over the constants and t."""
    seconds: dict[int, Vector] = {}
    for index, combination in enumerate(dependencies(jets, [first for first, _ in pairs], over_time=True)):
        second = pairs[index][1]
        if combination is None:
            seconds[index] = second
        for other, factor in (combination or {}).items():
            seconds[other] = [a + factor * b for a, b in zip(seconds[other], second, strict=True)]
    return [(pairs[index][0], second) for index, second in seconds.items()]


def _numerators(jets: Jets, vectors: Sequence[Vector]) -> list[list[Poly]]:
    return [jets.numerators(polys)[0] for polys in zip(*vectors, strict=True)]


def _eliminate(
    jets: Jets, vectors: Sequence[Vector], scalars: frozenset[int], done: dict[object, Any]
) -> list[Combination | None]:
    """`done` is a tree of the rows that were eliminated before: each leads to its result, and to those after it."""
    columns = _numerators(jets, vectors)
    if all(scalars.isdisjoint(used(top)) for column in columns for top in column):
        # All coordinates are numbers then, and these are quicker to read.
        scalars = frozenset()
    done = done.setdefault(scalars, {})
    pivots: list[_Pivot] = []
    found: list[Combination | None] = []
    for index in range(len(vectors)):
        if (tops := tuple(column[index] for column in columns)) not in done:
            done[tops] = _reduced(jets, _TrackedVector(tops, {index: jets.ring.one}), index, pivots, scalars), {}
        result, done = done[tops]
        if isinstance(result, _Pivot):
            pivots.append(result)
        found.append(None if isinstance(result, _Pivot) else dict(result))
    return found


def _reduced(
    jets: Jets, row: _TrackedVector, index: int, pivots: Sequence[_Pivot], scalars: frozenset[int]
) -> _Pivot | Combination:
    """The new pivot that the vector at `index` gives, or else the combination that it is."""
    for pivot in pivots:
        row = _eliminated(jets, row, pivot, scalars)
    if any(row.components):
        return _pivot(jets, row, scalars)
    scale = -jets.inverse(row.origin.pop(index))
    return {other: jets.cancel(c * scale) for other, c in row.origin.items()}


def _pivot(jets: Jets, row: _TrackedVector, scalars: frozenset[int]) -> _Pivot:
    for component, monomial in _from_simplest(jets, row, scalars):
        if jets.is_nonzero(entry := coefficient_of(row.components[component], monomial, scalars)):
            return _Pivot(row, component, monomial, entry)
    raise Undecided("the conditions describe several branches, which differ here; give one at a time")


def _from_simplest(jets: Jets, row: _TrackedVector, scalars: frozenset[int]) -> Iterator[tuple[int, Poly]]:
    """The coordinates that are not zero. Short ones of low degree come first, which keeps the later rows small."""
    for component, top in enumerate(row.components):
        if top and (not scalars or scalars.isdisjoint(used(top))):
            yield component, jets.ring.term(top.LM)
    # The parameters come first in the order of terms, so the last term is the likeliest to be free of them.
    for component, top in enumerate(row.components):
        if top and len(coefficient_of(top, monomial := last_monomial(top, scalars), scalars)) == 1:
            yield component, monomial
    sizes: Counter[_Coordinate] = Counter()
    degrees: dict[_Coordinate, int] = {}
    for component, top in enumerate(row.components):
        varying = [index not in scalars for index in used(top)]
        indices = tuple(compress(used(top), varying))
        for exponents, _ in compact_terms(top):
            rest = tuple(compress(exponents, varying))
            sizes[place := (component, indices, rest)] += 1
            degrees.setdefault(place, sum(exponents) - sum(rest))
    for component, indices, rest in sorted(sizes, key=lambda place: (sizes[place], degrees[place])):
        yield component, jets.ring.product(1, map(jets.ring.power, indices, rest))


def _eliminated(jets: Jets, row: _TrackedVector, pivot: _Pivot, scalars: frozenset[int]) -> _TrackedVector:
    if not (entry := coefficient_of(row.components[pivot.component], pivot.monomial, scalars)):
        return row
    earlier = pivot.row
    scale, multiple = cofactors(pivot.entry, entry)
    if scale.is_ground:
        scale, multiple = jets.ring.one, multiple / scale.LC

    is_scaled = scale is not jets.ring.one

    def combined(own: Poly, other: Poly) -> Poly:
        if other:
            return jets.reduce(own * scale - other * multiple)
        return jets.reduce(own * scale) if is_scaled else own

    zero, indices = jets.ring.zero, row.origin | earlier.origin
    origin = {k: c for k in indices if (c := combined(row.origin.get(k, zero), earlier.origin.get(k, zero)))}
    return _TrackedVector(list(map(combined, row.components, earlier.components)), origin)
