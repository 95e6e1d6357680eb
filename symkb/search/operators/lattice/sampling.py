"""Functions of a lattice at one random periodic state, modulo a prime, to see which unknowns a solution needs.

The searches for operators use it, and those for the symmetries and densities of several fields.

Denominators that span several sites overlap with their shifts, and a sum over many of them is slow to expand. Here a
function is the list of its values at the sites, and S turns that list. An identity holds at every state. So a relation
may be seen that is not there, which the exact solution then rejects, but none is lost unless the prime divides one of
its coefficients.

>>> from symkb.algebra.trees import from_text
>>> from symkb.reading.equations import read_system
>>> flow = Flow(read_system("u_t = 1/(u(n+1) - u(n-1))"))
>>> sample = RandomState(flow, 4)
>>> texts = "u(n)/(u(n+1) - u(n))", "u(n)", "u(n+1)/(u(n+1) - u(n))", "1"
>>> sample.in_relations([{0: sample.values(from_text(flow.ring, text))} for text in texts])
[0, 2, 3]
"""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, product, repeat
from operator import add, mul, neg
from random import Random
from typing import Any

from flint import fmpq, nmod_mat

from symkb.algebra.calculus import Flow
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.normal_form import blocks_in
from symkb.algebra.operators import MatrixOperator, Place, Tail, Vector
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Logarithm, Radical, Ring
from symkb.formula.tree import Alternating, Jet, Name

# Python is quickest below 2^30. This prime is 5 modulo 8, so a power of 2 is a square root of -1.
_PRIME = 2**30 - 35
_IMAGINARY_UNIT = pow(2, _PRIME // 4, _PRIME)
# So that no function meets itself around the lattice.
_SPARE_SITES = 20
# The matrices are dense, so past this the sparse exact ones are sooner.
_MOST_FUNCTIONS = 1000

_Sum = frozenset[tuple[int, fmpq]]
Values = list[int]
Kernel = dict[Place, Values]
"""An operator, by the values of its coefficients."""


class NotSampled(Exception):
    """A function has no values, as a root of a sum has none; or they would be too many, or not serve all branches."""


def has_overlaps(flow: Flow, tails: Sequence[Tail]) -> bool:
    """Whether the equation or a tail has a block that spans several sites."""
    functions = chain(flow.sides, *(side for tail in tails for side in (tail.left, tail.right)))
    return has_wide_block(flow.ring, {monomial for function in functions for monomial in function.terms})


def has_wide_block(ring: Ring, monomials: Collection[int]) -> bool:
    blocks = blocks_in(ring, monomials)
    return any(len({leaf.order for leaf in ring.leaves[slot] if isinstance(leaf, Jet)}) > 1 for slot in blocks)


class RandomState:
    """A state with enough sites to tell `functions` many functions apart. Its methods may raise NotSampled."""

    def __init__(self, flow: Flow, functions: int) -> None:
        if flow.system.free_parameters or functions > _MOST_FUNCTIONS:
            raise NotSampled
        self.flow, self.ring = flow, flow.ring
        # An even period suits (-1)^n.
        self.period = functions + functions % 2 + _SPARE_SITES
        self._powers, self._monomials = Memo(self._power), Memo(self._monomial)
        self._relative_rates = Memo[int, Values](lambda k: self._sum(flow.time_derivative.power_rates[k, WHOLE]))
        self._values = Memo[_Sum, Values](self._sum)
        self._rates = Memo[_Sum, Values](lambda terms: self._combination((self._rate(m), c) for m, c in terms))

    def values(self, function: Expression) -> Values:
        return self._values[frozenset(function.terms.items())]

    def rates(self, function: Expression) -> Values:
        """The values of its time derivative."""
        return self._rates[frozenset(function.terms.items())]

    def independent(self, monomials: Sequence[int]) -> list[int]:
        """The monomials that no earlier ones combine to."""
        return [monomials[k] for k, _ in _pivot_rows([self._monomials[monomial] for monomial in monomials])]

    def in_relations(self, columns: Sequence[Mapping[Any, Values]]) -> list[int]:
        """The positions of the columns that take part in a linear relation. A missing key stands for zeros."""
        keys, zeros = dict.fromkeys(key for column in columns for key in column) or [None], [0] * self.period
        rows = _pivot_rows([[*chain.from_iterable(column.get(key, zeros) for key in keys)] for column in columns])
        free = sorted(set(range(len(columns))).difference(k for k, _ in rows))
        return sorted([*free, *(k for k, is_tied in rows if is_tied)])

    def _sum(self, terms: Iterable[tuple[int, fmpq]]) -> Values:
        return self._combination((self._monomials[monomial], c) for monomial, c in terms)

    def _combination(self, terms: Iterable[tuple[Values, fmpq]]) -> Values:
        rows = [values if c == 1 else map(mul, values, repeat(int(c.p) * _raised(int(c.q), -1))) for values, c in terms]
        return [total % _PRIME for total in map(sum, zip(*rows, strict=True))] if rows else [0] * self.period

    def _rate(self, monomial: int) -> Values:
        parts = ((self._relative_rates[slot], fmpq(e, WHOLE)) for slot, e in self.ring.factors(monomial))
        return _times(self._monomials[monomial], self._combination(parts))

    def _monomial(self, monomial: int) -> Values:
        if not monomial:
            return [1] * self.period
        slot, exponent = self.ring.factors(monomial)[-1]
        return _times(self._monomials[monomial - (exponent << BITS * slot)], self._powers[slot, exponent])

    def _power(self, factor: tuple[int, int]) -> Values:
        """A free atom is a random number to the power WHOLE, so that it has every root."""
        ring, (slot, exponent) = self.ring, factor
        match atom := ring.atoms[slot]:
            case Block(terms) if not exponent % WHOLE:
                return [_raised(value, exponent // WHOLE) for value in self._sum(terms)]
            case Alternating():
                return [_raised(-1, site * exponent // WHOLE) for site in range(self.period)]
            case Radical(-1):
                return [_raised(_IMAGINARY_UNIT, 2 * exponent // WHOLE)] * self.period
            case Name("t"):
                return [_raised(Random("t").randrange(2, _PRIME), exponent)] * self.period
            case Jet(field, site):
                return self._free(field, site, exponent)
            case Exponential(argument) | Logarithm(argument):
                inner = [(ring.atoms[k], e) for k, e in ring.factors(argument)]
                sites = [part.order for part, _ in inner if isinstance(part, Jet)]
                if sites and all(isinstance(part, Jet | Radical) for part, _ in inner):
                    moved = ((Jet(a.field, a.order - min(sites)) if isinstance(a, Jet) else a, e) for a, e in inner)
                    return self._free(f"{type(atom).__name__}{sorted(map(str, moved))}", min(sites), exponent)
        raise NotSampled

    def _free(self, name: str, site: int, exponent: int) -> Values:
        numbers = Random(name)
        return turned([_raised(numbers.randrange(2, _PRIME), exponent) for _ in range(self.period)], site)


class SampledResiduals:
    """X_t - A X - X B for some operators X, each local or else one tail whose factors solve their own equations.

    With `is_skew` it is that for X minus its adjoint, of which half the places are enough.
    """

    def __init__(
        self,
        sample: RandomState,
        left: MatrixOperator,
        right: MatrixOperator,
        operators: Sequence[MatrixOperator],
        *,
        is_skew: bool,
    ) -> None:
        self.sample, self.operators, self.is_skew = sample, operators, is_skew
        self._reach = sample.flow.reach
        self._before, self._after = ({p: sample.values(-c) for p, c in side.local.items()} for side in (left, right))
        self._kernels = [self._kernel(operator) for operator in operators]
        self.farthest = self._reach + max((abs(k) for operator in operators for _, _, k in operator.local), default=0)

    def needed(self) -> list[int]:
        """The positions of the operators in a solution. Most fail at the first power of S that they reach."""
        columns: dict[int, dict[Hashable, Values]] = {k: {} for k in range(len(self.operators))}
        for distance in range(self.farthest, -1, -1):
            for k, column in columns.items():
                column |= self.coefficients(k, distance)
            reached = [k for k, column in columns.items() if column]
            kept = {reached[k] for k in self.sample.in_relations([columns[k] for k in reached])}
            columns = {k: column for k, column in columns.items() if k in kept or not column}
        return list(columns)

    def coefficients(self, position: int, distance: int) -> dict[Hashable, Values]:
        """Those of S^distance and S^-distance in one residual."""
        operator, kernel = self.operators[position], self._kernels[position]
        # The residual of a tail ends within the equation's reach. Beyond it lies only that of cutting the series.
        if operator.tails and distance > self._reach:
            return {}
        products = (_composed(*factors, distance) for factors in ((self._before, kernel), (kernel, self._after)))
        parts = chain(self._rates(operator, distance), *products)
        column: dict[Hashable, Values] = {}
        for place, values in _skew_half(parts) if self.is_skew else parts:
            column[place] = [*map(add, column[place], values)] if place in column else values
        return column

    def _kernel(self, operator: MatrixOperator) -> Kernel:
        """With the first terms of S^-1 + S^-2 + ... for (S - 1)^-1."""
        values = self.sample.values
        kernel = {place: values(c) for place, c in operator.local.items()}
        for tail in operator.tails:
            lefts, rights = ([*enumerate(map(values, side))] for side in (tail.left, tail.right))
            for (i, a), (j, b), k in product(lefts, rights, range(-2 * self._reach, 0)):
                kernel[i, j, k] = _times(a, turned(b, k))
        return kernel

    def _rates(self, operator: MatrixOperator, distance: int) -> Iterator[tuple[Place, Values]]:
        values, rates = self.sample.values, self.sample.rates
        yield from ((place, rates(c)) for place, c in operator.local.items() if abs(place[2]) == distance)
        for tail in operator.tails if distance else ():
            for (i, a), (j, b) in product(enumerate(tail.left), enumerate(tail.right)):
                yield (i, j, -distance), _times(rates(a), turned(values(b), -distance))
                yield (i, j, -distance), _times(values(a), turned(rates(b), -distance))


def in_solutions(flow: Flow, operator: MatrixOperator, vectors: Sequence[Vector]) -> Sequence[int]:
    """The positions of the vectors that a solution of v_t = A v may need. All are kept where expanding is sooner."""
    if len(flow.fields) > 1 and has_overlaps(flow, []):
        with suppress(NotSampled):
            state = RandomState(flow, len(vectors) // len(flow.fields))
            coefficients = {place: state.values(-c) for place, c in operator.local.items()}
            columns = [{i: state.rates(part) for i, part in enumerate(vector)} for vector in vectors]
            for (column, vector), ((i, j, k), c) in product(zip(columns, vectors, strict=True), coefficients.items()):
                if vector[j].terms:
                    column[i] = [*map(add, column[i], map(mul, c, turned(state.values(vector[j]), k)))]
            return state.in_relations(columns)
    return range(len(vectors))


def turned(values: Values, sites: int) -> Values:
    """S^sites."""
    sites %= len(values)
    return values[sites:] + values[:sites]


def _raised(number: int, exponent: int) -> int:
    if exponent < 0 and not number % _PRIME:
        raise NotSampled
    return pow(number, exponent, _PRIME)


def _times(first: Values, second: Values) -> Values:
    return [value % _PRIME for value in map(mul, first, second)]


def _composed(first: Kernel, second: Kernel, distance: int) -> Iterator[tuple[Place, Values]]:
    """The terms of a product at S^distance and S^-distance."""
    for ((i, inner, k), a), ((row, j, power), b) in product(first.items(), second.items()):
        if inner == row and abs(k + power) == distance:
            yield (i, j, k + power), [*map(mul, a, turned(b, k))]


def _skew_half(terms: Iterable[tuple[Place, Values]]) -> Iterator[tuple[Place, Values]]:
    """An operator minus its adjoint, at one of each two places that mirror each other."""
    for (i, j, k), values in terms:
        if (j, k) > (i, 0):
            yield (i, j, k), values
        elif (j, k) < (i, 0):
            yield (j, i, -k), [*map(neg, turned(values, -k))]


def _pivot_rows(columns: Sequence[Values]) -> list[tuple[int, bool]]:
    """The columns that no earlier ones combine to, each with whether some later one needs it for that."""
    if not columns:
        return []
    matrix = nmod_mat(len(columns), len(columns[0]), [*chain.from_iterable(columns)], _PRIME)
    echelon, rank = matrix.transpose().rref()
    pivots, free = list[int](), list[int]()
    for k in range(len(columns)):
        (pivots if len(pivots) < rank and echelon[len(pivots), k] else free).append(k)
    return [(pivot, any(echelon[row, k] for k in free)) for row, pivot in enumerate(pivots)]
