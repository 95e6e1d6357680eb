"""Linear relations among vectors of expressions, with constant coefficients, on each branch of the parameters.

Each vector is a column of a matrix, with a row for each component and independent monomial. Without parameters its
kernel is found over the integers, and with them by the case split in `search.branches`. The two functions here are
dependent only at a = 2:

>>> from symkb.algebra.trees import from_text
>>> from symkb.formula.tree import Scope
>>> ring = Ring(Scope("pde", ("u",)))
>>> vectors = [[from_text(ring, text)] for text in ("u + 2*u_x", "u + a*u_x")]
>>> [branch] = CoefficientMatrix(ring, vectors, ["a"], [], real=True).relations([0, 2])
>>> to_text(branch.values[Name("a")]), [to_text(c) for c in branch.basis[0].values()]
('2', ['1', '-1'])
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count, pairwise
from math import gcd, lcm, prod

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz, nmod, nmod_poly

from symkb.algebra.expression import Expression
from symkb.algebra.linear import SparseEchelon, coordinates
from symkb.algebra.memo import Memo
from symkb.algebra.ring import BITS, WHOLE, Block, Leaf, Radical, Ring, Terms, inner_monomials
from symkb.algebra.trees import to_text
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.tree import Name
from symkb.search.branches.conditions import Conditions, assuming, conditions_of
from symkb.search.branches.polynomials import distinct, factors
from symkb.search.branches.splitting import BranchKernel, branches
from symkb.search.peeling import nullspace


class Constants:
    """The parameters and the other constants in some monomials, as the variables of FLINT's polynomials.

    A root such as sqrt(2), sqrt(a) or i is a variable with a condition. So is exp(1) or log(a), with none. With `real`,
    i is left out.

    Attributes:
        names: The variables as plain text: parameters first, so that conditions are solved for them.
        relations: The polynomials that define the roots.
        part_of: A function from a monomial to its part in the constants.
    """

    def __init__(self, ring: Ring, parameters: Sequence[str], monomials: Iterable[int], *, real: bool) -> None:
        self.ring = ring
        self.parameters = tuple(parameters)
        monomials = [*monomials, *(ring.monomial(Name(name)) for name in parameters)]
        slots = [slot for slot in ring.slots_of(monomials) if ring.is_constant(slot)]
        parts = set(map(ring.projection(slots), monomials))
        parts |= {m for slot in slots if isinstance(atom := ring.atoms[slot], Block) for m in inner_monomials(atom)}
        units: dict[int, int] = {}
        for slot, exponent in (factor for part in parts for factor in ring.factors(part)):
            if not (real and ring.atoms[slot] == Radical(-1)):
                units[slot] = gcd(units.get(slot, WHOLE), exponent)
        self.part_of = ring.projection(units)
        named = [(ring.slot(Name(name)), WHOLE) for name in parameters]
        others = sorted((pair for pair in units.items() if pair not in named), key=lambda pair: ring.keys[pair[0]])
        self._powers = named + others[::-1]
        # Where a parameter has a root, the root comes later and stands for all its powers.
        self._places = {slot: (place, unit) for place, (slot, unit) in enumerate(self._powers)}
        self._values = [Expression.monomial(ring, unit << BITS * slot) for slot, unit in self._powers]
        self.names = (*parameters, *(_bracketed(to_text(value)) for value in self._values[len(named) :]))
        self.context = fmpq_mpoly_ctx.get(self.names, "lex")
        self.relations = list(filter(None, map(self._relation, range(len(named), len(self.names)))))

    def exponents(self, part: int) -> tuple[int, ...]:
        found = [0] * len(self.names)
        for slot, exponent in self.ring.factors(part):
            place, unit = self._places[slot]
            if exponent % WHOLE == 0 and self.ring.atoms[slot] in [*map(Name, self.parameters)]:
                place, unit = self._powers.index((slot, WHOLE)), WHOLE
            found[place] = exponent // unit
        return tuple(found)

    def polynomial(self, terms: Terms) -> fmpq_mpoly:
        """A sum of constants that has no negative exponent."""
        return self.context.from_dict({self.exponents(monomial): c for monomial, c in terms.items()})

    def expression(self, polynomial: fmpq_mpoly) -> Expression:
        ring = self.ring
        monomials = (
            (sum(int(e) * unit << BITS * slot for e, (slot, unit) in zip(row, self._powers, strict=True)), c)
            for row, c in polynomial.terms()
        )
        return Expression.sum(ring, (Expression.monomial(ring, *term) for term in monomials)).reduced()

    def is_radical(self, place: int) -> bool:
        """Whether a variable is i or a root of a prime."""
        return isinstance(self.ring.atoms[self._powers[place][0]], Radical)

    def is_impossible(self, condition: fmpq_mpoly) -> bool:
        """Whether it holds no parameter and is false, or gives a root a negative value."""
        used = [self._values[place] for place, degree in enumerate(condition.degrees()) if degree > 0]
        if not any(value.leaves() for value in used):
            return bool(self.expression(condition))
        is_root = not any(condition.degrees()[: len(self.parameters)]) and len(used) == 1 and len(self.relations) > 0
        return is_root and condition.total_degree() == 1 and len(condition) == 2 and min(condition.coeffs()) > 0

    def point(self, prime: int) -> list[nmod] | None:
        """A fixed value for each variable modulo a prime, with sqrt(2) a root of 2. None if there is no root."""
        point = [nmod(3, prime) ** (1000 + 77 * k * k) for k in range(len(self.names))]
        for relation in self.relations:
            place, *others = (k for k, degree in enumerate(relation.degrees()) if degree > 0)
            if not others:
                terms = {int(powers[place]): nmod(c.p, prime) / c.q for powers, c in relation.terms()}
                roots = nmod_poly([int(terms.get(k, 0)) for k in range(max(terms) + 1)], prime).roots()
                if not roots:
                    return None
                point[place] = nmod(min(int(root) for root, _ in roots), prime)
        return point

    def _relation(self, place: int) -> fmpq_mpoly | None:
        slot, unit = self._powers[place]
        power = self.context.gen(place) ** int(Fraction(WHOLE, unit))
        whole = Expression.of_slot(self.ring, slot).reduced()
        return power - self.polynomial(whole.terms) or None


def constant_denominator(functions: Sequence[Expression]) -> Expression:
    """The constant that clears the parameters from the denominators of some functions."""
    ring, lowest = functions[0].ring, dict[int, int]()
    for slot, exponent in (pair for function in functions for m in function.terms for pair in ring.factors(m)):
        if ring.is_constant(slot):
            lowest[slot] = min(lowest.get(slot, 0), exponent)
    return Expression.monomial(ring, sum(-exponent << BITS * slot for slot, exponent in lowest.items()))


def _bracketed(text: str) -> str:
    return text if text == IMAGINARY_UNIT or text.startswith(("sqrt(", "exp(", "log(")) else f"({text})"


Vector = Sequence[Expression]
_Powers = tuple[int, ...]
# A column's terms: a row and the exponents of the constants, with a coefficient.
_Entries = list[tuple[tuple[int, _Powers], fmpq]]


def _primes() -> Iterator[int]:
    return (number for number in range((1 << 61) - 1, 2, -2) if fmpz(number).is_probable_prime())


@dataclass(frozen=True)
class LinearRelations:
    """The relations on one branch, each from column to coefficient.

    Attributes:
        values: The parameters that the conditions give in terms of the others.
        unsolved: The conditions that are left.
    """

    conditions: Conditions
    values: dict[Leaf, Expression]
    unsolved: list[Expression]
    basis: list[dict[int, Expression]]


class CoefficientMatrix:
    """The vectors as columns, with a row for each component and independent monomial.

    With `real`, the coefficients are real, and real and imaginary parts have rows of their own. The case split is
    confined to where the polynomials `zero` vanish.
    """

    def __init__(
        self,
        ring: Ring,
        vectors: Sequence[Vector],
        parameters: Sequence[str],
        nonzero: Vector,
        *,
        real: bool,
        zero: Vector = (),
    ) -> None:
        self.ring = ring
        self._terms = coordinates(vectors)
        self._monomials = [set().union(*component) for component in zip(*self._terms, strict=True)]
        self._nonzero = [assumed.reduced().terms for assumed in nonzero]
        self._zero = [condition.reduced().terms for condition in zero]
        self.constants = Constants(
            ring, parameters, set().union(*self._monomials, *self._nonzero, *self._zero), real=real
        )
        # Partial fractions may have divided by a parameter.
        parts = set(map(self.constants.part_of, set().union(*self._monomials)))
        divisors = {slot for part in parts for slot, exponent in ring.factors(part) if exponent < 0}
        self._nonzero += [{ring.monomial(atom): fmpq(1)} for k in divisors if isinstance(atom := ring.atoms[k], Name)]

    def relations(self, cuts: Sequence[int]) -> Iterator[LinearRelations]:
        """Echelon bases of the relations that begin between each two neighbouring `cuts`, the last first."""
        ranges = [(start, end) for start, end in pairwise(cuts) if start < end][::-1]
        return self._relations_by_cases(ranges) if self.constants.names else self._rational_relations(ranges)

    def _rational_relations(self, ranges: Sequence[tuple[int, int]]) -> Iterator[LinearRelations]:
        kernel = nullspace(self._integer_columns())
        for start, end in ranges:
            if basis := [vector for vector in kernel if start <= min(vector) < end]:
                numbers = [{k: Expression.number(self.ring, c) for k, c in vector.items()} for vector in basis]
                yield LinearRelations(Conditions(), {}, [], numbers)

    def _relations_by_cases(self, ranges: Sequence[tuple[int, int]]) -> Iterator[LinearRelations]:
        constants, entries = self.constants, list(self._entries())
        nonzero = [constants.polynomial(terms) for terms in self._nonzero]
        zero = [*constants.relations, *map(constants.polynomial, self._zero)]
        doubtful = [k for k, variable in enumerate(constants.context.gens()) if variable not in nonzero]
        others = [k for k in range(len(constants.names)) if not constants.is_radical(k)]
        units = Memo[_Powers, _Powers | None](
            lambda powers: None if any(powers[k] for k in others if k in doubtful) else tuple(powers[k] for k in others)
        )
        kept = surviving([_certain_rows(column, units) for column in entries])
        columns = [self._polynomial_column(entries[k]) for k in kept]
        for start, end in ((bisect_left(kept, start), bisect_left(kept, end)) for start, end in ranges):
            if start == end:
                continue
            found = branches(columns[start:], constants.names, leading=end - start, nonzero=nonzero, conditions=zero)
            for branch in found:
                if not any(map(constants.is_impossible, branch.conditions)):
                    yield branch_relations(branch, constants, kept[start:])

    def admissible(self) -> Conditions:
        """What is assumed on every branch."""
        assumed = (factor for terms in self._nonzero for factor in factors(self.constants.polynomial(terms)))
        return assuming(distinct(assumed))

    def independent(self) -> list[int]:
        """The columns that no earlier ones combine to, at general values of the constants.

        They are found modulo a prime, at a fixed point.
        """
        prime, point = next((p, point) for p in _primes() if (point := self.constants.point(p)) is not None)
        values = Memo[_Powers, nmod](lambda powers: prod(map(pow, point, powers), start=nmod(1, prime)))
        echelon, kept = SparseEchelon[nmod](), []
        for k, entries in enumerate(self._entries()):
            # Rows are negated, so that a column begins at its highest monomial, which few others share.
            column: dict[int, nmod] = {}
            for (row, powers), c in entries:
                column[-row] = values[powers] * c.p / c.q + column.get(-row, 0)
            if echelon.add({row: entry for row, entry in column.items() if entry}) is not None:
                kept.append(k)
        return kept

    def polynomial_columns(self) -> list[dict[int, fmpq_mpoly]]:
        return [self._polynomial_column(entries) for entries in self._entries()]

    def _polynomial_column(self, entries: _Entries) -> dict[int, fmpq_mpoly]:
        rows: dict[int, dict[tuple[int, ...], fmpq]] = defaultdict(dict)
        for (row, powers), c in entries:
            rows[row][powers] = c
        return {row: self.constants.context.from_dict(entry) for row, entry in rows.items()}

    def _integer_columns(self) -> list[dict[int, int]]:
        """The columns of a matrix that holds no constants, all times one whole number."""
        numbers = count()
        rows = [dict(zip(sorted(monomials), numbers, strict=False)) for monomials in self._monomials]
        columns = [
            {row[m]: c for row, terms in zip(rows, vector, strict=True) for m, c in terms.items()}
            for vector in self._terms
        ]
        scale = fmpq(lcm(*{int(c.q) for column in columns for c in column.values()}))
        if scale == 1:
            return [{row: int(c.p) for row, c in column.items()} for column in columns]
        return [{row: int((c * scale).p) for row, c in column.items()} for column in columns]

    def _entries(self) -> Iterator[_Entries]:
        constants, numbers = self.constants, count()
        places = []
        for monomials in self._monomials:
            powers = {part: constants.exponents(part) for part in set(map(constants.part_of, monomials))}
            lowest = [min(0, *column) for column in zip(*powers.values(), strict=True)]
            raised = {part: tuple(e - low for e, low in zip(row, lowest, strict=True)) for part, row in powers.items()}
            rows: dict[int, int] = defaultdict(numbers.__next__)
            places.append({m: (rows[m - (part := constants.part_of(m))], raised[part]) for m in sorted(monomials)})
        for vector in self._terms:
            pairs: Iterator[tuple[dict[int, tuple[int, tuple[int, ...]]], Terms]] = zip(places, vector, strict=True)
            yield [(place[m], c) for place, terms in pairs for m, c in terms.items()]


def branch_relations(branch: BranchKernel, constants: Constants, columns: Sequence[int] = (0,)) -> LinearRelations:
    """A branch of the case split in terms of expressions. `columns` has the original position of each column."""

    def value(ratio: tuple[fmpq_mpoly, fmpq_mpoly]) -> Expression:
        return constants.expression(ratio[0]) / constants.expression(ratio[1])

    def is_stated(polynomial: fmpq_mpoly) -> bool:
        """The definition of a root goes without saying, and so does that a number is not zero."""
        return bool((expression := constants.expression(polynomial)).leaves() and expression)

    solved = {name: ratio for name, ratio in branch.solved.items() if name in constants.parameters}
    solved = {
        name: ratio for name, ratio in solved.items() if value(ratio) != Expression.atom(constants.ring, Name(name))
    }
    conditions, nonzero, unsolved = (
        tuple(filter(is_stated, polynomials)) for polynomials in (branch.conditions, branch.nonzero, branch.unsolved)
    )
    for name, (above, below) in branch.solved.items():
        if name not in constants.parameters:
            definition = below * constants.context.gen(constants.names.index(name)) - above
            if is_stated(definition):
                unsolved += (definition,)
    return LinearRelations(
        conditions_of(BranchKernel(conditions, nonzero, solved, unsolved, ())),
        {Name(name): value(ratio) for name, ratio in solved.items()},
        [*map(constants.expression, unsolved)],
        [{columns[k]: value(ratio) for k, ratio in vector.items()} for vector in branch.basis],
    )


def _certain_rows(entries: _Entries, units: Mapping[_Powers, _Powers | None]) -> dict[int, bool]:
    """Each row, and whether its entry is a number such as 1 + sqrt(2) times one monomial that is nowhere zero."""
    rows: dict[int, _Powers | None] = {}
    for (row, powers), _ in entries:
        unit = units[powers]
        rows[row] = unit if rows.get(row, unit) == unit else None
    return {row: unit is not None for row, unit in rows.items()}


# Unknowns that are zero for all values of the parameters. Most are, and the case split need not see them.


def surviving(columns: Sequence[Mapping[int, bool]]) -> list[int]:
    """The columns that are left when each that is alone in a row is dropped, again and again.

    A column maps its rows to whether its entry there is nowhere zero. Only such an entry can drop it.
    """
    in_row: dict[int, list[int]] = defaultdict(list)
    for k, column in enumerate(columns):
        for row in column:
            in_row[row].append(k)
    counts = {row: len(found) for row, found in in_row.items()}
    alive = set(range(len(columns)))
    pending: Collection[int] = [row for row, count in counts.items() if count == 1]
    while pending:
        dropped = {k for row in pending for k in in_row[row] if k in alive and columns[k][row]}
        alive -= dropped
        touched = [row for k in dropped for row in columns[k]]
        for row in touched:
            counts[row] -= 1
        pending = {row for row in touched if counts[row] == 1}
    return sorted(alive)
