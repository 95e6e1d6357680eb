"""An operator as a local part plus tails, and its algebra.

The *step* P is D for a PDE and S for a lattice, and Q is D^-1 or (S - 1)^-1. The local part is a sum of functions
times powers of P. A *tail* is a nonlocal term a*Q*b. KdV's recursion operator has one tail, with a = 2*u_x and b = 1:

>>> from symkb.algebra.trees import from_text, to_text
>>> from symkb.formula.tree import Scope
>>> ring = Ring(Scope("pde", ("u",)))
>>> recursion = from_matrix(ring, [["D^2 + 4*u + 2*u_x*D^-1"]])
>>> [to_text(image) for image in recursion.apply([from_text(ring, "u_x")])]
['u_3x + 6*u*u_x']

Its product with D is the second Hamiltonian operator, which is local:

>>> to_matrix(recursion @ from_matrix(ring, [["D"]]))
(('D^3 + 4*u*D + 2*u_x',),)
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import comb
from operator import matmul

from symkb.algebra.calculus import partials, step, substituted
from symkb.algebra.expression import Expression, Rational
from symkb.algebra.integration import integral
from symkb.algebra.linear import solve_linear
from symkb.algebra.normal_form import normal_forms
from symkb.algebra.ring import Leaf, Ring
from symkb.algebra.trees import from_tree, to_text, to_tree
from symkb.errors import InputError
from symkb.formula.plain import parse
from symkb.formula.tree import (
    Alternating,
    Jet,
    Power,
    Product,
    Scope,
    Step,
    Sum,
    Tree,
    holds_step,
    split_number,
    terms_of,
)

Vector = Sequence[Expression]
Place = tuple[int, int, int]
"""A row, a column, and a power of the step."""


@dataclass(frozen=True, eq=False)
class Tail:
    """The matrix with the entries left[i] * Q * right[j]."""

    left: Vector
    right: Vector


@dataclass(frozen=True, eq=False)
class MatrixOperator:
    """A square matrix with a row for each field. `*` takes a factor on the left, and `@` composes."""

    ring: Ring
    local: Mapping[Place, Expression]
    tails: tuple[Tail, ...] = ()

    @staticmethod
    def of(ring: Ring, terms: Iterable[tuple[Place, Expression]], tails: Iterable[Tail] = ()) -> MatrixOperator:
        """Terms at one place are added."""
        parts: dict[Place, list[Expression]] = defaultdict(list)
        for place, coefficient in terms:
            parts[place].append(coefficient)
        sums = {place: added[0] if len(added) == 1 else Expression.sum(ring, added) for place, added in parts.items()}
        kept = (tail for tail in tails if all(any(part.terms for part in side) for side in (tail.left, tail.right)))
        return MatrixOperator(ring, {place: c for place, c in sums.items() if c.terms}, tuple(kept))

    @staticmethod
    def sum(ring: Ring, parts: Iterable[MatrixOperator]) -> MatrixOperator:
        parts = list(parts)
        terms = (term for part in parts for term in part.local.items())
        return MatrixOperator.of(ring, terms, (tail for part in parts for tail in part.tails))

    @staticmethod
    def combination(
        ring: Ring, operators: Sequence[MatrixOperator], coefficients: Mapping[int, Expression]
    ) -> MatrixOperator:
        """The coefficients are keyed by the positions of their operators."""
        return MatrixOperator.sum(ring, (operators[k] * c for k, c in coefficients.items()))

    @staticmethod
    def frechet(vector: Vector) -> MatrixOperator:
        """The Fréchet derivative F' of a vector F."""
        ring = vector[0].ring
        slopes = ((i, jet, slope) for i, component in enumerate(vector) for jet, slope in partials(component).items())
        return MatrixOperator.of(
            ring, (((i, ring.scope.fields.index(jet.field), jet.order), c) for i, jet, c in slopes)
        )

    def __add__(self, other: MatrixOperator) -> MatrixOperator:
        return MatrixOperator.sum(self.ring, (self, other))

    def __neg__(self) -> MatrixOperator:
        return self * -1

    def __sub__(self, other: MatrixOperator) -> MatrixOperator:
        return self + -other

    def __mul__(self, factor: Expression | Rational) -> MatrixOperator:
        tails = (Tail([left * factor for left in tail.left], tail.right) for tail in self.tails)
        return MatrixOperator.of(self.ring, ((place, c * factor) for place, c in self.local.items()), tails)

    def __matmul__(self, other: MatrixOperator) -> MatrixOperator:
        """One of the two must be local."""
        if self.tails and other.tails:
            raise ValueError("the product of two nonlocal operators need not be weakly nonlocal")
        terms = (
            ((i, j, power + moved), a * c)
            for (i, inner, count), a in self.local.items()
            for (row, j, power), b in other.local.items()
            if row == inner
            for moved, c in _commuted(count, b)
        )
        parts = [MatrixOperator.of(self.ring, terms), *map(self._before_tail, other.tails)]
        if self.tails:
            parts.append((other.adjoint() @ MatrixOperator(self.ring, {}, self.tails).adjoint()).adjoint())
        return MatrixOperator.sum(self.ring, parts)

    def _before_tail(self, tail: Tail) -> MatrixOperator:
        """The local part composed with a tail. P^k*a*Q is the tail P^k(a)*Q, plus local terms."""
        terms = []
        for (i, inner, count), a in self.local.items():
            for power, c in _local_terms_of(count, tail.left[inner]):
                for j, right in enumerate(tail.right):
                    terms += [((i, j, moved), a * c * b) for moved, b in _commuted(power, right)]
        return MatrixOperator.of(self.ring, terms, [Tail(self.local_image(tail.left), tail.right)])

    def adjoint(self) -> MatrixOperator:
        on_line = self.ring.scope.kind == "pde"
        terms = [
            ((j, i, moved), -part if on_line and power % 2 else part)
            for (i, j, power), c in self.local.items()
            for moved, part in _commuted(power if on_line else -power, c)
        ]
        # The adjoint of (S - 1)^-1 is -1 - (S - 1)^-1.
        for tail in () if on_line else self.tails:
            terms += [((j, i, 0), -a * b) for i, a in enumerate(tail.left) for j, b in enumerate(tail.right)]
        return MatrixOperator.of(self.ring, terms, (Tail([-b for b in t.right], t.left) for t in self.tails))

    def mapped(self, change: Callable[[Expression], Expression]) -> MatrixOperator:
        """With a substitution, or a simplification, made in every coefficient and factor."""
        tails = (Tail([*map(change, tail.left)], [*map(change, tail.right)]) for tail in self.tails)
        return MatrixOperator.of(self.ring, ((place, change(c)) for place, c in self.local.items()), tails)

    def derived(self, derivation: Callable[[Expression], Expression]) -> MatrixOperator:
        """With each coefficient differentiated, in time or along a flow. A tail follows the product rule."""
        tails = [Tail([*map(derivation, tail.left)], tail.right) for tail in self.tails]
        tails += [Tail(tail.left, [*map(derivation, tail.right)]) for tail in self.tails]
        return MatrixOperator.of(self.ring, ((place, derivation(c)) for place, c in self.local.items()), tails)

    def apply(self, vector: Vector) -> list[Expression] | None:
        """The image, with no constants of integration. None if the integral of some tail is not local."""
        image = self.local_image(vector)
        for tail in self.tails:
            if (potential := integral(dot(tail.right, vector))) is None:
                return None
            image = [part + left * potential for part, left in zip(image, tail.left, strict=True)]
        return image

    def local_image(self, vector: Vector) -> list[Expression]:
        """The image under the local part alone."""
        rows: list[list[Expression]] = [[] for _ in vector]
        for (i, j, power), c in self.local.items():
            rows[i].append(c * step(vector[j], power))
        return [Expression.sum(self.ring, row) for row in rows]


def dot(first: Vector, second: Vector) -> Expression:
    return Expression.sum(first[0].ring, (a * b for a, b in zip(first, second, strict=True)))


def _commuted(count: int, function: Expression) -> Iterator[tuple[int, Expression]]:
    """P^count composed with a function, as powers of P with their coefficients."""
    if function.ring.scope.kind == "lattice":
        yield count, step(function, count)
        return
    for taken in range(count + 1):
        function = step(function) if taken else function
        if function.terms:
            yield count - taken, function * comb(count, taken)


def _local_terms_of(count: int, function: Expression) -> list[tuple[int, Expression]]:
    """The local part of P^count * function * Q."""
    if function.ring.scope.kind == "pde":
        return [(power - 1, c) for power, c in _commuted(count, function) if power]
    moved = step(function, count)
    return [(power, moved) for power in range(count)] + [(power, -moved) for power in range(count, 0)]


# Arbitrary functions of x or n, which can be differentiated and shifted like the fields.
#
# Each is written as a jet with more derivatives in t than any equation can hold.

_FIRST_TIME_ORDER = 2


def arbitrary(ring: Ring, number: int, order: int = 0) -> Expression:
    """A derivative or a shift of the function with this number, from 0."""
    return Expression.atom(ring, Jet(ring.scope.fields[0], order, _FIRST_TIME_ORDER + number))


def number_of(leaf: Leaf) -> int | None:
    """Which arbitrary function this is a jet of, if any."""
    return (
        leaf.time_order - _FIRST_TIME_ORDER if isinstance(leaf, Jet) and leaf.time_order >= _FIRST_TIME_ORDER else None
    )


# Linear algebra over the constants, for vectors of functions and for operators.

Column = Mapping[Hashable, Expression]
"""Functions by any keys. One that is missing is zero."""


def monomials_of(function: Expression) -> list[int]:
    """The monomial of each term of its normal form, without the factors that hold only numbers and parameters."""
    ring, terms = function.ring, function.reduced().terms
    constant_of = ring.projection(filter(ring.is_constant, ring.slots_of(terms)))
    return [monomial - constant_of(monomial) for monomial in terms]


def by_monomial(ring: Ring, functions: Sequence[Expression]) -> list[dict[int, Expression]]:
    """Each function as a map from monomials to their coefficients, which hold only numbers and parameters.

    The functions are first brought over one denominator, which is dropped. That keeps their linear relations.
    """
    forms = normal_forms(ring, [function.terms for function in functions])
    constant_of = ring.projection(filter(ring.is_constant, range(len(ring.atoms))))
    found: list[dict[int, Expression]] = [{} for _ in forms]
    for coefficients, terms in zip(found, forms, strict=True):
        for monomial, c in terms.items():
            constant = constant_of(monomial)
            coefficients.setdefault(monomial - constant, Expression(ring, {})).terms[constant] = c
    return found


def columns_of(ring: Ring, operators: Sequence[MatrixOperator]) -> list[dict[Hashable, Expression]]:
    """Columns of functions that have the same linear relations as the operators.

    A local term has its place as its key. A tail is spread over the monomials of its right factor, since tails with
    independent right factors cannot cancel.
    """
    columns: list[dict[Hashable, Expression]] = [dict([*part.local.items()]) for part in operators]
    tails = [(column, tail) for column, part in zip(columns, operators, strict=True) for tail in part.tails]
    for j in range(len(ring.scope.fields)):
        rights = by_monomial(ring, [tail.right[j] for _, tail in tails])
        for (column, tail), right in zip(tails, rights, strict=True):
            for i, left in enumerate(tail.left):
                for monomial, c in right.items() if left.terms else ():
                    key = "tail", i, j, monomial
                    column[key] = column[key] + c * left if key in column else c * left
    return columns


def as_vectors(ring: Ring, columns: Sequence[Column]) -> list[list[Expression]]:
    """The columns as lists of one length, which is at least 1, with zeros for the keys that a column lacks."""
    zero, keys = Expression.number(ring, 0), dict.fromkeys(key for column in columns for key in column) or [None]
    return [[column.get(key, zero) for key in keys] for column in columns]


def _constant_columns(ring: Ring, vectors: Sequence[Vector]) -> list[dict[tuple[int, int], Expression]]:
    columns: list[dict[tuple[int, int], Expression]] = [{} for _ in vectors]
    for k, functions in enumerate(zip(*vectors, strict=True)):
        for column, coefficients in zip(columns, by_monomial(ring, functions), strict=True):
            column |= {(k, monomial): c for monomial, c in coefficients.items()}
    return columns


def combination(vectors: Sequence[Vector], target: Vector) -> dict[int, Expression] | None:
    """Constants that combine the vectors to the target, or None. Earlier vectors are preferred."""
    *columns, last = _constant_columns(target[0].ring, [*vectors, target])
    return solve_linear(columns, last)


def in_basis(ring: Ring, vectors: Sequence[Vector]) -> list[dict[int, Expression]]:
    """The coordinates of each vector in a basis that is picked from the vectors themselves, earliest first.

    Coordinates are keyed by position, so the vector at k belongs to the basis just if its coordinates are {k: 1}.
    """
    columns, basis, found = _constant_columns(ring, vectors), list[int](), []
    for k, column in enumerate(columns):
        solution = solve_linear([columns[j] for j in basis], column)
        if solution is None:
            basis.append(k)
            found.append({k: Expression.number(ring, 1)})
        else:
            found.append({basis[j]: c for j, c in solution.items()})
    return found


def independent(ring: Ring, operators: Sequence[MatrixOperator]) -> list[int]:
    """The positions of the operators that no earlier ones span, for general values of the parameters."""
    coordinates = in_basis(ring, as_vectors(ring, columns_of(ring, operators)))
    return [k for k, own in enumerate(coordinates) if k in own]


def gathered(ring: Ring, tails: Iterable[Tail]) -> list[Tail]:
    """The same sum of tails with independent right factors, and no left factor that is zero."""
    tails = sorted(tails, key=lambda tail: sum(len(right.terms) for right in tail.right))
    lefts: dict[int, list[Vector]] = defaultdict(list)
    for tail, coefficients in zip(tails, in_basis(ring, [tail.right for tail in tails]), strict=True):
        for k, c in coefficients.items():
            lefts[k].append([c * left for left in tail.left])
    sums = {k: [Expression.sum(ring, row).reduced() for row in zip(*part, strict=True)] for k, part in lefts.items()}
    return [Tail(left, tails[k].right) for k, left in sums.items() if any(left)]


def simplified(operator: MatrixOperator) -> MatrixOperator:
    """Without terms that are zero, so that it is local just if it has no tails."""
    terms = ((place, reduced) for place, c in operator.local.items() if (reduced := c.reduced()))
    return MatrixOperator.of(operator.ring, terms, gathered(operator.ring, operator.tails))


# Reading an operator from the plain notation, where `*` is composition.


def from_matrix(ring: Ring, matrix: Sequence[Sequence[str]]) -> MatrixOperator:
    """A term may hold one inverse: D^-1, (S-1)^-1 or (S+1)^-1."""
    scope, zero = Scope(ring.scope.kind, ring.scope.fields, operator=True), Expression.number(ring, 0)

    def placed(function: Expression, index: int) -> list[Expression]:
        return [function if k == index else zero for k in range(len(matrix))]

    entries = [(i, j, _scalar(ring, parse(text, scope))) for i, row in enumerate(matrix) for j, text in enumerate(row)]
    terms = (((i, j, power), c) for i, j, entry in entries for (_, _, power), c in entry.local.items())
    # An image is local just if each tail's integral is, provided that the left factors are independent. `gathered`
    # makes right factors independent, so the two sides are exchanged for it, and back again.
    turned = (Tail(placed(t.right[0], j), placed(t.left[0], i)) for i, j, entry in entries for t in entry.tails)
    return MatrixOperator.of(ring, terms, (Tail(tail.right, tail.left) for tail in gathered(ring, turned)))


def _scalar(ring: Ring, tree: Tree) -> MatrixOperator:
    one = Expression.number(ring, 1)
    match tree:
        case _ if not holds_step(tree):
            return MatrixOperator.of(ring, [((0, 0, 0), from_tree(ring, tree))])
        case Step():
            return MatrixOperator(ring, {(0, 0, 1): one})
        case Sum(terms):
            return MatrixOperator.sum(ring, (_scalar(ring, term) for term in terms))
        case Product(factors):
            return reduce(matmul, (_scalar(ring, factor) for factor in factors))
        case Power(Step(), exponent) if exponent >= 0 or ring.scope.kind == "lattice":
            return MatrixOperator(ring, {(0, 0, int(exponent)): one})
        case Power(base, exponent) if exponent > 0:
            return reduce(matmul, [_scalar(ring, base)] * int(exponent))
        case Power(base, exponent) if exponent == -1:
            return _inverse(_scalar(ring, base))
    raise InputError("the operator is not weakly nonlocal")


def _inverse(operator: MatrixOperator) -> MatrixOperator:
    ring, local = operator.ring, {power: c for (_, _, power), c in operator.local.items()}
    one = Expression.number(ring, 1)
    if local == ({1: one} if ring.scope.kind == "pde" else {1: one, 0: -one}):
        return MatrixOperator(ring, {}, (Tail([one], [one]),))
    if ring.scope.kind == "lattice" and local == {1: one, 0: one}:
        sign = Expression.atom(ring, Alternating())
        return MatrixOperator(ring, {}, (Tail([-sign], [sign]),))
    raise InputError("the operator is not weakly nonlocal")


# Writing an operator in the plain notation, where `*` is composition.

Matrix = tuple[tuple[str, ...], ...]
Term = tuple[Expression, str]
"""A coefficient, and the text of the operator that it multiplies, such as "D^2" or "D^-1*u"."""


def to_matrix(operator: MatrixOperator) -> Matrix:
    """In each entry the highest power comes first, and the tails last."""
    indices = range(len(operator.ring.scope.fields))
    return tuple(tuple(_sum([*map(_product, _terms(operator, i, j))]) for j in indices) for i in indices)


def leading_number(operator: MatrixOperator) -> Fraction:
    """The number that an operator, which is not zero, begins with when it is written. Its tails come last."""
    indices = range(len(operator.ring.scope.fields))
    if any(operator.local.values()):
        operator = MatrixOperator(operator.ring, operator.local)
    return _first_number(next(term for i in indices for j in indices for term in _terms(operator, i, j))[0])


def _first_number(function: Expression) -> Fraction:
    return split_number(terms_of(to_tree(function))[0])[0]


def _terms(operator: MatrixOperator, row: int, column: int) -> Iterator[Term]:
    ring = operator.ring
    for (i, j, power), c in sorted(operator.local.items(), key=lambda term: -term[0][2]):
        if (i, j) == (row, column) and c:
            yield c, {0: "", 1: ring.scope.step}.get(power, f"{ring.scope.step}^{power}")
    for tail in gathered(ring, (Tail([whole.left[row]], [whole.right[column]]) for whole in operator.tails)):
        [left], [right] = tail.left, tail.right
        inverse = "D^-1" if ring.scope.kind == "pde" else "(S-1)^-1"
        # (-1)^n*(S-1)^-1*(-1)^n is -(S+1)^-1, which is how papers print it.
        if _alternates(left) and _alternates(right):
            sign = Expression.atom(ring, Alternating())
            left, inverse, right = -sign * left, "(S+1)^-1", sign * right
        # Parameters and numbers that divide the right factor are moved to the left.
        constant_of = ring.projection(filter(ring.is_constant, ring.slots_of(right.terms)))
        if len(constants := set(map(constant_of, right.terms))) == 1:
            common = Expression.monomial(ring, *constants)
            left, right = left * common, right / common
        number = _first_number(right)
        text = to_text(right / number)
        is_bare = len(terms_of(to_tree(right))) == 1 and "/" not in text
        yield left * number, inverse if text == "1" else f"{inverse}*{text if is_bare else f'({text})'}"


def _alternates(function: Expression) -> bool:
    """Whether it is (-1)^n times a function that is free of (-1)^n."""
    sign = Alternating()
    return (
        sign in function.leaves() and substituted(function, {sign: -Expression.atom(function.ring, sign)}) == -function
    )


def _product(term: Term) -> str:
    function, rest = term
    text = to_text(function)
    if not rest:
        return text
    if len(terms_of(to_tree(function))) > 1:
        return f"-({to_text(-function)})*{rest}" if text.startswith("-") else f"({text})*{rest}"
    return text[:-1] + rest if text in ("1", "-1") else f"{text}*{rest}"


def _sum(terms: list[str]) -> str:
    first, *others = terms or ["0"]
    return first + "".join(f" - {text[1:]}" if text.startswith("-") else f" + {text}" for text in others)
