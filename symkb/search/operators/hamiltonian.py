"""The whole search: from a system to its operators as plain text, branch by branch.

KdV has two Hamiltonian operators up to order 3. Each comes with the density whose gradient it takes to the equation:

>>> from symkb.algebra.system import System
>>> from symkb.reading.equations import read_system
>>> from symkb.search.by_order.problem import OrderProblem
>>> kdv = OrderProblem(read_system("u_t = 6*u*u_x + u_3x"))
>>> for found in StructureSearch(Ingredients(kdv), symplectic=False):
...     print(found.matrix[0][0], "with", found.density)
D with -1/2*u_x^2 + u^3
D^3 + 4*u*D + 2*u_x with 1/2*u^2

An *unknown* here is an operator as it is solved for. It is the operator itself, except for a symplectic operator of
L u_t = F (see `kinds`).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations_with_replacement, product
from typing import Literal

from symkb.algebra.calculus import Flow, euler, order_of, partial_derivative, step, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.normal_form import blocks_in
from symkb.algebra.operators import (
    Matrix,
    MatrixOperator,
    Tail,
    Vector,
    combination,
    independent,
    leading_number,
    simplified,
    to_matrix,
)
from symkb.algebra.polynomial import Polynomial, polynomial_tree
from symkb.algebra.ring import WHOLE
from symkb.algebra.trees import from_tree, to_text
from symkb.errors import InputError
from symkb.formula.tree import Jet
from symkb.search.by_order.choosing.classes import density_class, symmetry_class
from symkb.search.by_order.determining import LinearRelations
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.solving import matrix_of
from symkb.search.by_rank.coefficients.elimination import Conditions
from symkb.search.operators import tails
from symkb.search.operators.invariance import DefiningEquation, Rate, SolutionSpace, invariant_operators, on_branch
from symkb.search.operators.jacobi import Members
from symkb.search.operators.local_terms import HAMILTONIAN, SYMPLECTIC, OperatorShape, local_terms
from symkb.search.operators.tails import TailFactor, depth, multipliers

# The density that generates the flow: u_t = H grad(density), or J u_t = grad(density).
#
# It is conserved, so it is sought as a combination of the conserved densities that are known.


@dataclass(frozen=True)
class Generators:
    """The conserved densities to combine on one branch, with its values put in."""

    flow: Flow
    branch: LinearRelations
    densities: Sequence[Expression]

    def of_flow(self, operator: MatrixOperator, sides: Vector) -> Expression | None:
        """A density whose gradient the operator takes to `sides`. A tail may need a constant of integration."""
        images = [(each, image) for each in self.densities if (image := operator.apply(_gradient(each))) is not None]
        return self._combined(images, [tail.left for tail in operator.tails], sides)

    def of_gradient(self, gradient: Vector) -> Expression | None:
        """A density with this gradient. Beside the known densities, one that is read off the gradient is tried."""
        densities = [*self.densities, _by_homotopy(gradient)]
        return self._combined([(each, _gradient(each)) for each in densities], [], gradient)

    def _combined(
        self, images: Sequence[tuple[Expression, Vector]], free: Sequence[Vector], target: Vector
    ) -> Expression | None:
        """The combination of densities whose images add up to `target`, but for multiples of the vectors `free`."""
        vectors = [*(image for _, image in images), *free]
        solution = combination(vectors, target)
        if solution is None and self.branch.unsolved:
            # The relation may hold only modulo the conditions that could not be put in.
            found = matrix_of(self.flow, [target, *vectors]).relations([0, 1])
            fitting = (each for each in found if all(c in self.branch.conditions.zero for c in each.conditions.zero))
            solution = next(({k - 1: -c for k, c in each.basis[0].items() if k} for each in fitting), None)
        parts = (c * images[k][0] for k, c in (solution or {}).items() if k < len(images))
        return Expression.sum(self.flow.ring, parts).reduced() or None


def _by_homotopy(gradient: Vector) -> Expression:
    """A density read off a gradient: by Euler's theorem, its part of degree d is u . gradient/d.

    Terms that are not monomials in jets are left out. The rest is shifted, or integrated by parts, to its usual form.
    """
    ring = gradient[0].ring
    parts = []
    for field, component in zip(ring.scope.fields, gradient, strict=True):
        for term in component.reduced().summands():
            powers = [(ring.atoms[k], e) for k, e in ring.factors(*term.terms) if not ring.is_constant(k)]
            if all(isinstance(atom, Jet) for atom, _ in powers) and (degree := WHOLE + sum(e for _, e in powers)):
                parts.append(term * Expression.atom(ring, Jet(field)) * Fraction(WHOLE, degree))
    density = Expression.sum(ring, parts)
    if ring.scope.kind == "lattice":
        return Expression.sum(ring, (step(term, -term.jets()[0].order) for term in density.summands()))
    while removable := [part for term in density.summands() if (part := _primitive(term)) is not None]:
        density -= step(Expression.sum(ring, removable))
    return density


def _primitive(term: Expression) -> Expression | None:
    """A monomial whose derivative is the term plus terms in lower jets."""
    ring = term.ring
    *others, top = term.jets()
    if not top.order or top in (slope := partial_derivative(term, top)).leaves():
        return None
    below = Jet(top.field, top.order - 1)
    if others and ring.keys[ring.slot(others[-1])] > ring.keys[ring.slot(below)]:
        return None
    exponent = WHOLE + dict(ring.factors(*slope.terms)).get(ring.slot(below), 0)
    return slope * Expression.atom(ring, below) * Fraction(WHOLE, exponent) if exponent else None


def _gradient(density: Expression) -> list[Expression]:
    return [euler(density, field).reduced() for field in density.ring.scope.fields]


# The orders up to which a search goes, and the symmetries and densities that it builds on.


class Ingredients:
    """What both kinds of operator are built from.

    Attributes:
        order: The highest power of D, or the farthest shift, in a Hamiltonian operator.
        symplectic_order: The same for a symplectic operator.
        symmetries: The factors for a Hamiltonian operator's tails, up to `symmetry_order`.
        cosymmetries: Those for a symplectic operator's: the gradients of densities up to `density_order`.
    """

    def __init__(self, problem: OrderProblem) -> None:
        self.problem = problem
        self.flow = flow = Flow(problem.system, problem.limits)
        reach, on_line = flow.reach, flow.system.kind == "pde"
        # The second operator of most integrable equations lies within this order.
        usual = (5 if reach >= 5 and len(flow.fields) == 1 else 3) if on_line else 2 * reach
        self.order = order = usual if problem.order is None else problem.order
        # Denominators in several sites make a far-reaching symplectic operator very dear.
        blocks = (flow.ring.leaves[k] for side in flow.sides for k in blocks_in(flow.ring, side.terms))
        is_dear = not on_line and any(len({jet.order for jet in each if isinstance(jet, Jet)}) > 1 for each in blocks)
        self.symplectic_order = reach if is_dear and problem.order is None else order
        self.symmetry_order = order if on_line else max(reach, order // 2)
        self.density_order = max(2, (max(order, reach) + 1) // 2) if on_line else max(reach, order // 2)
        if not on_line and len(flow.fields) == 1:
            # A logarithmic density may span the whole equation.
            self.density_order = max(self.density_order, 2 * reach)
        self.symmetry_order = tails.affordable_order(replace(problem, order=self.symmetry_order), symmetry_class)
        self.density_order = tails.affordable_order(replace(problem, order=self.density_order), density_class)
        self._cosymmetries = Memo[int, list[tails.TailFactor]](
            lambda order: tails.cosymmetries(flow, replace(problem, order=order))
        )
        self.symmetries = tails.symmetries(flow, replace(problem, order=self.symmetry_order))
        self.cosymmetries = self._cosymmetries[self.density_order]

    def generators(self, order: int, branch: LinearRelations) -> Generators:
        """The conserved densities up to an order that are defined on a branch."""
        found = []
        for factor in self._cosymmetries[order]:
            try:
                found += [] if factor.density is None else [substituted(factor.density, branch.values)]
            except InputError:
                continue  # It divides by zero here.
        return Generators(self.flow, branch, found)


# What sets the two kinds of operator apart, for the equation L u_t = F.
#
# A Hamiltonian operator H has L H grad(density) = F. A symplectic operator is J = K L, with K F = grad(density), and
# the search is for K. For u_t = F it is J itself.

MOST_FACTORS = 10
"""Tails are made of at most so many factors, the lowest. A linear or hydrodynamic equation has far more."""


@dataclass(frozen=True)
class Kind:
    """The linear problem for one kind of operator. Its unknown is H, or K.

    Attributes:
        order: The bound on the unknown's local part.
        tails: The nonlocal terms to try, from the lowest.
        after: L, if the operator is the unknown composed with it.
    """

    is_symplectic: bool
    form: OperatorShape
    order: int
    definition: DefiningEquation
    tails: list[Tail]
    after: MatrixOperator | None = None

    def operator(self, unknown: MatrixOperator) -> MatrixOperator:
        return unknown if self.after is None else unknown @ self.after


def left_sides(flow: Flow) -> MatrixOperator:
    """L, as a diagonal matrix."""
    return MatrixOperator.of(
        flow.ring, (((i, i, k), c) for i, row in enumerate(flow.operators) for k, c in enumerate(row))
    )


def hamiltonian_kind(flow: Flow, order: int, symmetries: Sequence[TailFactor]) -> Kind:
    """H is invariant if (L H L*)_t = F' H L* + L H F'*, where * is the adjoint. For u_t = F, L is 1.

    As H is skew-adjoint, the last term is minus the adjoint of the one before it.
    """
    linear, left = MatrixOperator.frechet(flow.sides), left_sides(flow)

    def residuals(operator: MatrixOperator, rate: Rate) -> list[MatrixOperator]:
        if flow.system.is_evolution:
            return [operator.derived(rate) - _skew(linear @ operator)]
        halfway = operator @ left.adjoint()
        return [(left @ halfway).derived(rate) - _skew(linear @ halfway)]

    factors = _lowest(flow, symmetries)
    tails = _tails(flow, [*combinations_with_replacement(factors, 2)], order)
    return Kind(False, HAMILTONIAN, order, DefiningEquation(residuals, _skew), tails)


def symplectic_kind(
    flow: Flow, order: int, symmetries: Sequence[TailFactor], cosymmetries: Sequence[TailFactor]
) -> Kind:
    """J is invariant if J_t + K F' - (K F')* = 0. Unless L is 1, that J is skew-adjoint is a further equation."""
    linear, left = MatrixOperator.frechet(flow.sides), left_sides(flow)
    factors = _lowest(flow, cosymmetries)
    if flow.system.is_evolution:
        definition = DefiningEquation(lambda operator, rate: [operator.derived(rate) + _skew(operator @ linear)], _skew)
        tails = _tails(flow, [*combinations_with_replacement(factors, 2)], order)
        return Kind(True, SYMPLECTIC, order, definition, tails)

    def residuals(unknown: MatrixOperator, rate: Rate) -> list[MatrixOperator]:
        operator = unknown @ left
        return [operator + operator.adjoint(), operator.derived(rate) + _skew(unknown @ linear)]

    rights = [*_lowest(flow, symmetries), *multipliers(flow, cosymmetries[:MOST_FACTORS])]
    tails = _tails(flow, [*product(factors, rights)], order)
    lower = max(0, order + 1 - max(map(len, flow.operators)))
    return Kind(True, replace(SYMPLECTIC, skew=False), lower, DefiningEquation(residuals), tails, left)


def _skew(operator: MatrixOperator) -> MatrixOperator:
    return operator - operator.adjoint()


def _lowest(flow: Flow, factors: Sequence[TailFactor]) -> list[TailFactor]:
    """The factors to try. Unless L is 1 they include constants: L may take one to zero, though it is no symmetry."""
    indices = range(0 if flow.system.is_evolution else len(flow.fields))
    constants = [TailFactor([Expression.number(flow.ring, int(j == k)) for j in indices], 0) for k in indices]
    return [*constants, *factors[:MOST_FACTORS]]


def _tails(flow: Flow, pairs: Sequence[tuple[TailFactor, TailFactor]], order: int) -> list[Tail]:
    """The tails within an order. A tail's is the sum of its factors' orders, less 1 for D^-1 and twice the depth."""
    most = order + (flow.system.kind == "pde") + 2 * depth(flow)
    ordered = sorted(pairs, key=lambda pair: pair[0].order + pair[1].order)
    return [Tail(a.vector, b.vector) for a, b in ordered if a.order + b.order <= most]


# The whole search: from a system to its operators as plain text, branch by branch.

ENOUGH = 2
"""Unless an order is asked for, nonlocal operators are added only up to so many. A pair gives the rest."""

MOST_SHOWN = 8
"""Of each kind on one branch. Only an equation as degenerate as u_t = u_x has more at a low order."""


@dataclass(frozen=True)
class FoundStructure:
    """An operator that is new on its branch.

    Attributes:
        density: The one that generates the flow, if it was found.
        is_sifted: Whether the search itself has tested the Jacobi identity, or closedness. It cannot on a branch
            whose conditions are not solved for parameters. The operator may then be zero or fail, and only the
            checks can tell.
    """

    matrix: Matrix
    density: str | None
    conditions: Conditions
    is_sifted: bool


class StructureSearch:
    """The search for one kind of operator, which runs as it is iterated over.

    Attributes:
        local: The local terms that are tried. `effort` multiplies their number.
        left_out: Once it has run, why some invariant operators were not tried: see `ENOUGH` and `MOST_SHOWN`.
    """

    def __init__(self, ingredients: Ingredients, *, symplectic: bool, effort: int = 1) -> None:
        self.ingredients = ingredients
        self.flow = flow = ingredients.flow
        order, symmetries, cosymmetries = ingredients.order, ingredients.symmetries, ingredients.cosymmetries
        self.kind: Kind = (
            symplectic_kind(flow, ingredients.symplectic_order, symmetries, cosymmetries)
            if symplectic
            else hamiltonian_kind(flow, order, symmetries)
        )
        hints = [each for factor in (cosymmetries if symplectic else symmetries) for each in factor.vector]
        if not (symplectic or flow.system.is_evolution):
            # Novikov's 1/m*D*(1/m) divides by m = L u, which no low symmetry holds.
            hints += [each for factor in cosymmetries for each in factor.vector]
        hints += [from_tree(flow.ring, block) ** -1 for block in ingredients.problem.blocks]
        self.local = local_terms(flow, self.kind.form, self.kind.order, hints, ingredients.problem.limits, effort)
        self.left_out: set[Literal["nonlocal", "many"]] = set()

    @property
    def phrase(self) -> str:
        """The class that is searched, in words."""
        ingredients, kind = self.ingredients, self.kind
        head = "K*L, where L is the operator on the left and K has " * (kind.after is not None)
        sources = [f"symmetries found up to order {ingredients.symmetry_order}"]
        gradients = f"gradients of densities found up to order {ingredients.density_order}"
        if kind.is_symplectic:
            sources = [gradients, *["their local preimages under L*", *sources] * (kind.after is not None)]
        sources += ["constants"] * (not self.flow.system.is_evolution)
        is_capped = len(ingredients.cosymmetries if kind.is_symplectic else ingredients.symmetries) > MOST_FACTORS
        return (
            f"{head}a local part of order at most {kind.order}, with coefficients that are {self.local.phrase}; "
            f"and nonlocal terms made of {' and '.join(sources)}" + f" (the lowest {MOST_FACTORS})" * is_capped
        )

    def __iter__(self) -> Iterator[FoundStructure]:
        return self.found(with_densities=True)

    def found(self, *, with_densities: bool) -> Iterator[FoundStructure]:
        """The operators in turn. A density may cost more than its operator."""
        flow, kind = self.flow, self.kind
        earlier: list[tuple[MatrixOperator, Conditions]] = []
        for space in invariant_operators(flow, self.ingredients.problem, kind.definition, self.local, kind.tails):
            branch = space.branch
            known = [on_branch(each, branch) for each, conditions in earlier if self._includes(conditions, branch)]
            for unknown in map(self._scaled, self._members(space, known)):
                matrix = to_matrix(simplified(kind.operator(unknown)))
                density = self._density(unknown, branch) if with_densities else None
                text = None if density is None else to_text(density)
                yield FoundStructure(matrix, text, branch.conditions, not branch.unsolved)
                earlier.append((unknown, branch.conditions))

    def _scaled(self, unknown: MatrixOperator) -> MatrixOperator:
        """With no parameter in a denominator, and so that the operator begins with the number 1."""
        whole = tails.without_denominator(unknown)
        return whole * (1 / leading_number(simplified(self.kind.operator(whole))))

    def _includes(self, wider: Conditions, branch: LinearRelations) -> bool:
        """Whether the branch with the conditions `wider` holds a general point of `branch`."""

        def vanishes(polynomial: Polynomial) -> bool:
            value = substituted(from_tree(self.flow.ring, polynomial_tree(polynomial)), branch.values)
            return polynomial in branch.conditions.zero or not value

        return all(map(vanishes, wider.zero)) and not any(map(vanishes, wider.nonzero))

    def _members(self, space: SolutionSpace, known: Sequence[MatrixOperator]) -> Iterator[MatrixOperator]:
        """Those of a space that are Hamiltonian or symplectic and new beside the `known`, the simplest first."""
        ring, unknowns = self.flow.ring, [*known, *sorted(space.basis, key=_size)]
        kept = independent(ring, unknowns)
        unknowns, first = [unknowns[k] for k in kept], sum(k < len(known) for k in kept)
        basis = [simplified(self.kind.operator(each)) for each in unknowns]
        members, count = Members(self.flow, basis, symplectic=self.kind.is_symplectic), len(known)
        for last in range(first, len(basis)):
            is_further = self.ingredients.problem.order is None and count >= ENOUGH and bool(basis[last].tails)
            if is_further or count >= MOST_SHOWN + len(known):
                self.left_out.add("nonlocal" if is_further else "many")
                continue
            for each in [{last: Expression.number(ring, 1)}] if space.branch.unsolved else members.ending_in(last):
                count += 1
                yield simplified(MatrixOperator.combination(ring, unknowns, each))

    def _density(self, unknown: MatrixOperator, branch: LinearRelations) -> Expression | None:
        """A density with L H grad(density) = F, or with K F = grad(density)."""
        flow, ingredients = self.flow, self.ingredients
        sides = [substituted(each, branch.values) for each in flow.sides]
        generators = ingredients.generators(ingredients.density_order, branch)
        if not self.kind.is_symplectic:
            return generators.of_flow(simplified(on_branch(left_sides(flow), branch) @ unknown), sides)
        if (gradient := unknown.apply(sides)) is None:
            return None
        if (density := generators.of_gradient(gradient)) is not None or len(flow.fields) > 1:
            return density
        # For one field, densities of a higher order are cheap to search.
        order = max(map(order_of, gradient))
        order = (order + 1) // 2 if flow.system.kind == "pde" else order
        order = tails.affordable_order(replace(ingredients.problem, order=order), density_class)
        if order <= ingredients.density_order:
            return None
        return ingredients.generators(order, branch).of_gradient(gradient)


def _size(operator: MatrixOperator) -> tuple[bool, int, int]:
    """Sorts local operators first, then by order, then by length."""
    parts = [*operator.local.values(), *(each for tail in operator.tails for each in (*tail.left, *tail.right))]
    order = max((abs(power) for _, _, power in operator.local), default=-1)
    return bool(operator.tails), order, sum(len(each.terms) for each in parts)
