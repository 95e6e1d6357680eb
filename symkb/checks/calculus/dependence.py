"""Linear dependence of vectors of functions over the constants.

The constants are the functions of the parameters, modulo the conditions, and sqrt(2) or the like. The method is
Gaussian elimination without fractions. The coordinates of a vector are the coefficients of its monomials in the
generators that are not constant.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress

from symkb.checks.calculus.blocks.kinds import BlockGenerator
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Monomial, Poly, coefficient_of, cofactors, compact_terms, used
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
    allowed = {*jets.equation.parameters, *(["t"] if over_time else [])}
    return _eliminate(jets, vectors, lambda generator: jets.depends_on(generator) <= allowed)


def require_independent(jets: Jets, vectors: Sequence[Vector]) -> None:
    """Raise `Undecided` if these vectors may have a linear relation that `dependencies` misses."""
    if any(isinstance(variable, BlockGenerator) for variable in jets.variables):
        jets.require_independent(top for column in _numerators(jets, vectors) for top in column)


def express(jets: Jets, vector: Vector, basis: Sequence[Vector]) -> Combination | None:
    """The non-zero coefficients that give `vector`, preferring early members; None outside the span."""
    combination = dependencies(jets, [*basis, vector])[-1]
    if combination is None:
        require_independent(jets, [*basis, vector])
    return combination


def solve(jets: Jets, vector: Vector, basis: Sequence[Vector], is_scalar: Callable[[Poly], bool]) -> Combination | None:
    """Coefficients that are functions of the generators which `is_scalar` picks, if such are found."""
    return _eliminate(jets, [*basis, vector], is_scalar)[-1]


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


def _eliminate(jets: Jets, vectors: Sequence[Vector], is_scalar: Callable[[Poly], bool]) -> list[Combination | None]:
    columns = _numerators(jets, vectors)
    scalars = frozenset(k for k in range(len(jets.variables)) if is_scalar(jets.ring.gens[k]))
    if all(scalars.isdisjoint(used(top)) for column in columns for top in column):
        # All coordinates are numbers then, and these are quicker to read.
        scalars = frozenset()
    pivots: list[_Pivot] = []
    found: list[Combination | None] = []
    for index in range(len(vectors)):
        row = _TrackedVector([column[index] for column in columns], {index: jets.ring.one})
        for pivot in pivots:
            row = _eliminated(jets, row, pivot, scalars)
        if any(row.components):
            pivots.append(_pivot(jets, row, scalars))
            found.append(None)
        else:
            scale = -jets.inverse(row.origin.pop(index))
            found.append({other: jets.cancel(c * scale) for other, c in row.origin.items()})
    return found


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

    def combined(own: Poly, other: Poly) -> Poly:
        return jets.reduce(own * scale - other * multiple if other else own * scale)

    zero, indices = jets.ring.zero, row.origin | earlier.origin
    origin = {k: c for k in indices if (c := combined(row.origin.get(k, zero), earlier.origin.get(k, zero)))}
    return _TrackedVector(list(map(combined, row.components, earlier.components)), origin)
