"""The members of a space of invariant operators that satisfy the Jacobi identity, or are closed.

The Jacobi identity is quadratic, so it may hold for a combination of operators and for none of them alone. Up to
scale, every member is one operator of the basis plus a combination of those before it. That operator is first tried
by itself. If it fails, the identity gives polynomial equations for the coefficients, and the simplest rational point
of each component of their solutions is taken. Here the second operator holds only once the first is taken off:

>>> from symkb.algebra.trees import to_text
>>> from symkb.algebra.operators import from_matrix
>>> from symkb.reading.equations import read_system
>>> flow = Flow(read_system("u_t = u_x"))
>>> basis = [from_matrix(flow.ring, [[text]]) for text in ("u*D*u", "D^3 + u*D*u + u*D + D*u")]
>>> for combination in Members(flow, basis, symplectic=False).ending_in(1):
...     print({position: to_text(c) for position, c in combination.items()})
{0: '-1', 1: '1'}

H satisfies the Jacobi identity if its Schouten bracket with itself is zero, and J is closed if its exterior derivative
is. D^3 + 4*u*D + 2*u_x passes, and is compatible with D. With u^2 in place of u, it fails:

>>> texts = "D", "D^3 + 4*u*D + 2*u_x", "D^3 + 4*u^2*D + 4*u*u_x"
>>> brackets = SchoutenBrackets(flow.ring, [from_matrix(flow.ring, [[text]]) for text in texts])
>>> [not brackets.schouten(*pair) for pair in [(1, 1), (0, 1), (2, 2)]]
[True, True, False]

Take three vectors p, q and r of arbitrary functions, and let H'[X] be the derivative of H in the direction X. Both
quantities are the sum of p . H'[X] r over the cyclic orders of p, q and r, modulo divergences. X is K q for the bracket
of H and K, and q for the exterior derivative.

A tail a*Q*b takes p to a*w, where the *potential* w is a further arbitrary function whose divergence is b . p.

To tell whether the sum is a divergence, each term is integrated by parts until the first of p, q and r that it holds
has no derivative or shift. That is a normal form, but for the divergences of products of three potentials, which occur
if the tails' symmetries do not commute. In the code, p, q and r are the numbers 0, 1 and 2.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations_with_replacement, islice, product
from math import prod

from symkb.algebra.calculus import Derivation, Flow, partial_derivative, step, substituted, x_rate
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.operators import MatrixOperator, Vector, arbitrary, combination, dot, in_basis, number_of
from symkb.algebra.ring import Leaf, Ring
from symkb.errors import InputError
from symkb.formula.tree import Jet, Name
from symkb.search.branches.splitting import branches
from symkb.search.by_order.relations import CoefficientMatrix, LinearRelations, branch_relations

_CYCLES = ((0, 1, 2), (1, 2, 0), (2, 0, 1))


class SchoutenBrackets:
    """The Schouten brackets and exterior derivatives of some skew-adjoint operators, named by their positions."""

    def __init__(self, ring: Ring, operators: Sequence[MatrixOperator]) -> None:
        self.ring, self.operators = ring, operators
        self._size = size = len(ring.scope.fields)
        self._on_line = ring.scope.kind == "pde"
        self._vectors = [[arbitrary(ring, a * size + j) for j in range(size)] for a in range(3)]
        self._factors = [side for operator in operators for tail in operator.tails for side in (tail.left, tail.right)]
        self._expansions = dict(zip(map(id, self._factors), in_basis(ring, self._factors), strict=True))
        self._derivative = Derivation(ring, self._x_rate)

    def schouten(self, first: int, second: int) -> Expression:
        """The bracket of two operators. Of an operator with itself, half of it: the Jacobi identity's left side."""
        pairs = dict.fromkeys([(first, second), (second, first)])
        parts = (
            self._paired(self.operators[moved], self._image(self.operators[source], q), p, r)
            for moved, source in pairs
            for p, q, r in _CYCLES
        )
        return self._normal_form(Expression.sum(self.ring, parts))

    def exterior_derivative(self, position: int) -> Expression:
        parts = (self._paired(self.operators[position], self._vectors[q], p, r) for p, q, r in _CYCLES)
        return self._normal_form(Expression.sum(self.ring, parts))

    def less_products_of_potentials(self, bracket: Expression) -> Expression:
        """The bracket less the divergence of v*w*z for each term v*w*(b . r), where z is the potential of b . r."""
        potentials = [(n % 3, jet) for jet in bracket.jets() if (n := number_of(jet) or 0) >= 3 * self._size]
        of_p, of_q = ([jet for owner, jet in potentials if owner == a] for a in (0, 1))
        products = []
        for v, w in product(of_p, of_q):
            slope = partial_derivative(partial_derivative(bracket, v), w)
            factor = [partial_derivative(slope, *component.jets()) for component in self._vectors[2]]
            pair = Expression.atom(self.ring, v) * Expression.atom(self.ring, w)
            for k, c in (combination(self._factors, factor) or {}).items() if slope else ():
                products.append(c * pair * self._potential(self._factors[k], 2))
        if not (total := Expression.sum(self.ring, products)):
            return bracket
        return self._normal_form(bracket - self._step(total, 1) + (0 if self._on_line else total))

    def _potential(self, factor: Vector, a: int) -> Expression:
        """The w whose divergence is `factor` . vector `a`. Only a basis of the factors has potentials of its own.

        Their numbers as arbitrary functions follow those of the three vectors' components.
        """
        expansion = self._expansions[id(factor)].items()
        return Expression.sum(self.ring, (c * arbitrary(self.ring, 3 * (self._size + k) + a) for k, c in expansion))

    def _divergence(self, leaf: Leaf) -> Expression | None:
        """The divergence of a leaf that is a potential. None for any other."""
        if (number := number_of(leaf)) is None or number < 3 * self._size:
            return None
        return dot(self._factors[number // 3 - self._size], self._vectors[number % 3])

    def _x_rate(self, leaf: Jet | Name) -> Expression | None:
        divergence = self._divergence(leaf)
        return x_rate(self.ring, leaf) if divergence is None else divergence

    def _step(self, function: Expression, count: int) -> Expression:
        """D^count or S^count of a function. No potential is left with a derivative or a shift."""
        if self._on_line:
            return self._step(self._derivative(function), count - 1) if count else function
        function, values = step(function, count), dict[Leaf, Expression]()
        for jet in function.jets():
            if count and (divergence := self._divergence(jet)) is not None:
                change = Expression.sum(self.ring, map(partial(step, divergence), range(min(count, 0), max(count, 0))))
                values[jet] = step(Expression.atom(self.ring, jet), -count) + (change if count > 0 else -change)
        return substituted(function, values) if values else function

    def _image(self, operator: MatrixOperator, a: int) -> list[Expression]:
        """The operator applied to the arbitrary vector `a`."""
        image = operator.local_image(self._vectors[a])
        for tail in operator.tails:
            potential = self._potential(tail.right, a)
            image = [component + left * potential for component, left in zip(image, tail.left, strict=True)]
        return image

    def _paired(self, operator: MatrixOperator, direction: Vector, p: int, r: int) -> Expression:
        """p . H'[X] r modulo divergences, where H is the operator and X the direction."""
        ring, first, last = self.ring, self._vectors[p], self._vectors[r]
        rates = Memo[Jet, Expression](lambda jet: self._step(direction[ring.scope.fields.index(jet.field)], jet.order))
        along = Derivation(ring, lambda leaf: rates[leaf] if isinstance(leaf, Jet) else None)
        parts = [first[i] * step(last[j], power) * along(c) for (i, j, power), c in operator.local.items()]
        for tail in operator.tails:
            parts.append(dot(first, [*map(along, tail.left)]) * self._potential(tail.right, r))
            # Where the right factor is varied, Q is moved onto p by its adjoint, so that it needs no new potential.
            moved_across = self._potential(tail.left, p) + (0 if self._on_line else dot(tail.left, first))
            parts.append(-moved_across * dot([*map(along, tail.right)], last))
        return Expression.sum(ring, parts)

    def _normal_form(self, function: Expression) -> Expression:
        """Integrate by parts: first the terms that hold only r, then those without p, then the rest."""
        ring = self.ring
        for a in (2, 1, 0):
            owners = {jet: n // self._size for jet in function.jets() if (n := number_of(jet)) is not None}
            earlier = ring.projection(ring.slot(jet) for jet, owner in owners.items() if owner < a)
            terms = Expression(ring, {m: c for m, c in function.terms.items() if not earlier(m)})
            parts = [function]
            for jet in (jet for jet, owner in owners.items() if owner == a and jet.order):
                slope, own = partial_derivative(terms, jet), Expression.atom(ring, jet)
                moved = self._step(slope, jet.order if self._on_line else -jet.order)
                bare = Expression.atom(ring, Jet(jet.field, 0, jet.time_order))
                parts += [moved * (-bare if self._on_line and jet.order % 2 else bare), slope * -own]
            function = Expression.sum(ring, parts)
        return function.reduced()


MOST_MIXED = 8
"""The number of lower operators that may be added to one that fails."""

_SMALL_VALUES = (0, 1, -1, 2)
_MOST_POINTS = 64

Combination = dict[int, Expression]


class Members:
    """The combinations of a basis that are Hamiltonian, or symplectic, for general values of the parameters."""

    def __init__(self, flow: Flow, basis: Sequence[MatrixOperator], *, symplectic: bool) -> None:
        self.flow, self._degree = flow, 1 if symplectic else 2
        self._brackets = brackets = SchoutenBrackets(flow.ring, basis)
        self._parts = Memo[tuple[int, ...], Expression](
            lambda key: brackets.exterior_derivative(*key) if symplectic else brackets.schouten(*key)
        )

    def _obstruction(self, member: Combination) -> Expression:
        """The member's bracket with itself, or its exterior derivative."""
        keys = combinations_with_replacement(sorted(member), self._degree)
        terms = (prod((member[k] for k in key), start=self._parts[key]) for key in keys)
        return self._brackets.less_products_of_potentials(Expression.sum(self.flow.ring, terms))

    def ending_in(self, last: int) -> Iterator[Combination]:
        """The members whose last operator is the one at this position, with the coefficient 1."""
        ring = self.flow.ring
        one = Expression.number(ring, 1)
        if not self._obstruction({last: one}):
            yield {last: one}
            return
        # No parameter can have such a name.
        names = [Name(f"_k{k}") for k in range(min(last, MOST_MIXED))]
        general = {k: Expression.atom(ring, name) for k, name in enumerate(names)} | {last: one}
        for component in _components(self.flow, self._obstruction(general), names) if names else ():
            if (point := _simplest_point(component, names, one)) is not None:
                yield {k: c for k, name in enumerate(names) if (c := point[name])} | {last: one}


def _components(flow: Flow, obstruction: Expression, names: Sequence[Name]) -> Iterator[LinearRelations]:
    """The irreducible sets of values of `names` on which the obstruction is zero, whatever the parameters are."""
    system = flow.system
    real = system.has_conjugate_fields or not system.conjugates
    matrix = CoefficientMatrix(
        flow.ring, [[obstruction]], [*(name.text for name in names), *system.free_parameters], (), real=real
    )
    constants, [column] = matrix.constants, matrix.polynomial_columns()
    conditions = [*column.values(), *constants.relations]
    if any(condition.is_constant() for condition in conditions):
        return
    for branch in branches([{}], constants.names, leading=1, nonzero=[], conditions=conditions, generic_only=True):
        if (found := branch_relations(branch, constants)).values.keys() <= set(names):
            yield found


def _simplest_point(
    component: LinearRelations, names: Sequence[Name], one: Expression
) -> dict[Leaf, Expression] | None:
    """A point of a component at which the free names are small whole numbers, if one is found."""
    free = [name for name in names if name not in component.values]
    for numbers in islice(product(_SMALL_VALUES, repeat=len(free)), _MOST_POINTS):
        point: dict[Leaf, Expression] = {name: one * number for name, number in zip(free, numbers, strict=True)}
        try:
            if not any(substituted(condition, point) for condition in component.unsolved):
                return point | {name: substituted(value, point) for name, value in component.values.items()}
        except InputError:
            continue  # A denominator is zero at this point.
    return None
