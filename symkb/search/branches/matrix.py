"""A linear system whose entries are polynomials in the parameters.

`ParametricMatrix` holds it, `Divisors` notes what an elimination on a variety divides by, and `is_ruled_out` may spare
that elimination.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count, islice
from operator import add, sub

from flint import fmpq, fmpq_mpoly, fmpz, nmod, nmod_mat, nmod_poly

from symkb.search.branches.equations import ExponentDifference, rank, steps_within
from symkb.search.branches.polynomials import factors, variables, without
from symkb.search.branches.tower import Tower
from symkb.search.branches.variety import Variety
from symkb.search.peeling import number_rows

Columns = Sequence[Mapping[int, fmpq_mpoly]]


@dataclass(frozen=True)
class ParametricMatrix:
    """Few entries differ, and each is reduced on every variety, so equal ones are kept once.

    Attributes:
        columns: Each maps its rows, numbered from 0, to places in `entries`.
        leading: A solution counts only by its part in this many first columns.
    """

    columns: Sequence[Mapping[int, int]]
    entries: Sequence[fmpq_mpoly]
    leading: int

    @classmethod
    def of(cls, columns: Columns, leading: int) -> "ParametricMatrix":
        places: dict[str, tuple[int, fmpq_mpoly]] = {}
        numbered = [
            {
                row: places.setdefault(str(entry), (len(places), entry))[0]
                for row, entry in zip(rows, column.values(), strict=True)
            }
            for rows, column in zip(number_rows(columns), columns, strict=True)
        ]
        return cls(numbered, [entry for _, entry in places.values()], leading)

    @cached_property
    def _variables(self) -> list[frozenset[int]]:
        return [frozenset(variables(entry)) for entry in self.entries]

    def restricted(self, tower: Tower) -> Columns:
        """The entries that do not vanish on a variety, reduced unless that brings in a denominator."""
        solved = {link.variable for link in tower.links}
        images: list[fmpq_mpoly | None] = []
        for entry, own in zip(self.entries, self._variables, strict=True):
            if own.isdisjoint(solved):
                images.append(entry)
            elif len(entry) == 1 and not own.isdisjoint(tower.vanishing):
                images.append(None)
            elif own & solved <= tower.vanishing:
                images.append(entry.subs(dict.fromkeys(own & solved, 0)) or None)
            else:
                numerator, denominator = tower.reduce(entry)
                images.append((numerator if denominator.is_one() else entry) if numerator else None)
        return [
            {row: image for row, k in column.items() if (image := images[k]) is not None} for column in self.columns
        ]


@dataclass(frozen=True)
class Divisors:
    """What the elimination on a variety divides by, and so where its result cannot be trusted.

    The result holds except where one of `divisors` vanishes, or all of one list in `rank_drops`.
    """

    variety: Variety
    divisors: list[fmpq_mpoly] = field(default_factory=list)
    rank_drops: list[list[fmpq_mpoly]] = field(default_factory=list)

    def doubtful_part(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """A reduced non-zero polynomial without the factors that may be divided by already."""
        return without(without(polynomial, self.variety.units), self.divisors)

    def is_safe(self, polynomial: fmpq_mpoly) -> bool:
        return polynomial.is_constant() or self.variety.tower.is_number(self.doubtful_part(polynomial))

    def divide_by(self, polynomial: fmpq_mpoly) -> None:
        """Allow division by `polynomial`, at the price of a separate look at its zeros."""
        self.divisors.extend(factor for factor in factors(self.doubtful_part(polynomial)) if not self.is_safe(factor))

    def exceptions(self) -> list[Variety]:
        """Smaller varieties that hold every point at which the result may fail."""
        found = []
        for k, divisor in enumerate(self.divisors):
            found += self.variety.components([divisor], self.divisors[:k])
        for minors in self.rank_drops:
            found += self.variety.components(minors, self.divisors)
        return found


# Ruling out an algebraic special value by arithmetic modulo a prime.
#
# Elimination over a number field of high degree is slow, and nearly always finds nothing. But if the scalings of
# the matrix carry any point of a variety to any other (or to a conjugate), the rank is the same at all of them.
# It is at least the rank at one point modulo a prime. So if that is full, there is no solution: this is a proof.

# A polynomial of degree n has a root modulo at least one prime in n.
_PRIMES = 100
# The rank is that of a dense matrix, whose memory grows with the square of this.
_MOST_COLUMNS = 1000


def is_ruled_out(matrix: ParametricMatrix, variety: Variety) -> bool:
    """Whether the matrix provably has no kernel anywhere on an algebraic variety. False proves nothing."""
    if variety.tower.degree == 1 or len(matrix.columns) > _MOST_COLUMNS or not _is_one_orbit(matrix, variety):
        return False
    primes = (number for number in count(2**30) if fmpz(number).is_prime())
    for prime in islice(primes, _PRIMES):
        try:
            if point := _point(variety.tower, prime):
                return _rank_at(matrix, point, prime) == len(matrix.columns)
        except ZeroDivisionError:  # The prime divides a denominator.
            continue
    return False


def _is_one_orbit(matrix: ParametricMatrix, variety: Variety) -> bool:
    """Whether the free parameters are nonzero, and scalings can change each of them alone."""
    solved = [link.variable for link in variety.tower.links]
    present = {variable for polynomial in (*matrix.entries, *variety.equations) for variable in variables(polynomial)}
    if not all(variety.tower.one.context().gen(variable) in variety.units for variable in present - {*solved}):
        return False
    steps = {*steps_within([*matrix.entries, *variety.equations]), *_steps_around(matrix)}
    # The weights of the free parameters are independent just if the conditions on weights tie none of them.
    return rank(steps, solved) == rank(steps, sorted(present))


def _steps_around(matrix: ParametricMatrix) -> Iterator[ExponentDifference]:
    """Exponents that must weigh 0 if each entry is to weigh as much as its row less its column."""
    powers = [tuple(map(int, entry.monomial(0))) for entry in matrix.entries]
    waiting = [column for column in matrix.columns if column]
    rows: dict[int, ExponentDifference] = {}
    while waiting:
        # A column takes its weight from a row that has one. If none has, it starts a new block.
        column = waiting.pop(next((j for j, other in enumerate(waiting) if not rows.keys().isdisjoint(other)), 0))
        first = next((row for row in column if row in rows), min(column))
        own = tuple(map(sub, rows.setdefault(first, powers[column[first]]), powers[column[first]]))
        for row, k in column.items():
            weight = tuple(map(add, own, powers[k]))
            yield tuple(map(sub, weight, rows.setdefault(row, weight)))


def _point(tower: Tower, prime: int) -> list[int] | None:
    """A point modulo `prime` at which the free parameters are 1, if the first roots lead to one."""
    point = [1] * tower.one.context().nvars()
    for link in reversed(tower.links):
        polynomial = _in_one_variable(link.polynomial, link.variable, point, prime)
        if polynomial.degree() < link.degree or not (roots := polynomial.roots()):
            return None
        point[link.variable] = min(int(root) for root, _ in roots)
    return point


def _in_one_variable(polynomial: fmpq_mpoly, variable: int, point: list[int], prime: int) -> nmod_poly:
    result = nmod_poly([], prime)
    for powers, number in polynomial.subs({k: value for k, value in enumerate(point) if k != variable}).terms():
        result[int(powers[variable])] = nmod(number, prime)
    return result


def _rank_at(matrix: ParametricMatrix, point: list[int], prime: int) -> int:
    values = [nmod(entry(*map(fmpq, point)), prime) for entry in matrix.entries]
    height = 1 + max((max(column) for column in matrix.columns if column), default=0)
    dense = nmod_mat(len(matrix.columns), height, prime)
    for j, column in enumerate(matrix.columns):
        for row, k in column.items():
            dense[j, row] = values[k]
    return dense.rank()
