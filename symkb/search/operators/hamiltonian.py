"""The search for Hamiltonian and symplectic operators, branch by branch.

KdV has two Hamiltonian operators up to order 3. Each comes with the density whose gradient it takes to the equation:

>>> from symkb.reading.equations import read_system
>>> kdv = OrderProblem(read_system("u_t = 6*u*u_x + u_3x"))
>>> for found in StructureSearch(Ingredients(kdv), symplectic=False):
...     print(found.matrix[0][0], "with", found.density)
D with -1/2*u_x^2 + u^3
D^3 + 4*u*D + 2*u_x with 1/2*u^2

An *unknown* here is an operator as it is solved for. It is the operator itself, except for a symplectic operator of
L u_t = F (see `OperatorKind`).
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations_with_replacement, product
from typing import Literal, NamedTuple

from flint import fmpq_mpoly

from symkb.algebra.calculus import Flow, order_of, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.operators import (
    Matrix,
    MatrixOperator,
    Tail,
    independent,
    leading_number,
    simplified,
    to_matrix,
)
from symkb.algebra.ring import WHOLE
from symkb.algebra.trees import from_tree, to_text
from symkb.errors import InputError
from symkb.formula.tree import Alternating, Jet
from symkb.search.branches.conditions import Conditions, condition_tree
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.relations import LinearRelations
from symkb.search.determining.gradients import density_of
from symkb.search.operators import tails
from symkb.search.operators.generating_densities import KnownDensities
from symkb.search.operators.invariance import (
    DefiningEquation,
    Rate,
    SolutionSpace,
    invariant_operators,
    on_branch,
)
from symkb.search.operators.jacobi import Members
from symkb.search.operators.lattice.sampling import has_wide_block
from symkb.search.operators.lattice.structures import skew_operators
from symkb.search.operators.local_terms import HAMILTONIAN, SYMPLECTIC, OperatorShape, is_hydrodynamic
from symkb.search.operators.tails import TailFactor, depth, multipliers


class SearchOrders(NamedTuple):
    """How far the search goes.

    Attributes:
        hamiltonian: The highest power of D, or the farthest shift, in a Hamiltonian operator.
        symplectic: The same for a symplectic operator.
        symmetries: The order of those that make a Hamiltonian operator's tails.
        densities: The order of those whose gradients make a symplectic operator's.
    """

    hamiltonian: int
    symplectic: int
    symmetries: int
    densities: int


# The second operator of most integrable PDEs lies within the first order, and the factors of its tails within the last.
_USUAL_ORDER, _USUAL_FACTOR_ORDER = 3, 5


def _pde_orders(flow: Flow, order: int | None) -> SearchOrders:
    if order is not None:
        return SearchOrders(order, order, order, max(2, (order + 1) // 2))
    if is_hydrodynamic(flow):
        # Its tails are made of flows of the same type, and of densities without derivatives.
        return SearchOrders(_USUAL_ORDER, _USUAL_ORDER, 1, 0)
    if len(flow.fields) > 1:
        return _pde_orders(flow, _USUAL_ORDER)
    # Only odd powers can lead a single equation's operator. In J = K L the usual order is that of K.
    hamiltonian = max(_USUAL_ORDER, flow.reach - 1 + flow.reach % 2)
    symplectic = hamiltonian + (len(flow.operators[0]) - 1) // 2 * 2
    symmetries, gradients = min(hamiltonian, _USUAL_FACTOR_ORDER), min(symplectic, _USUAL_FACTOR_ORDER) + 1
    return SearchOrders(hamiltonian, symplectic, symmetries, gradients // 2)


def _lattice_orders(flow: Flow, problem: OrderProblem) -> SearchOrders:
    reach = flow.reach
    order = 2 * reach if problem.order is None else problem.order
    factors = max(reach, order // 2)
    # A logarithmic density may span the whole equation.
    densities = max(factors, 2 * reach) if len(flow.fields) == 1 else factors
    return SearchOrders(
        order,
        order,
        tails.affordable_order(replace(problem, order=factors), densities=False),
        tails.affordable_order(replace(problem, order=densities), densities=True),
    )


class Ingredients:
    """The orders up to which both kinds of operator are sought, and the factors of their tails, each found once."""

    def __init__(self, problem: OrderProblem) -> None:
        self.problem = problem
        self.flow = flow = Flow(problem.system, problem.limits)
        on_line = flow.system.kind == "pde"
        self.order, self.symplectic_order, self.symmetry_order, self.density_order = (
            _pde_orders(flow, problem.order) if on_line else _lattice_orders(flow, problem)
        )
        self._cosymmetries = Memo[int, list[tails.TailFactor]](
            lambda order: tails.cosymmetries(flow, replace(problem, order=order))
        )

    @cached_property
    def symmetries(self) -> list[TailFactor]:
        return tails.symmetries(self.flow, replace(self.problem, order=self.symmetry_order))

    @property
    def cosymmetries(self) -> list[TailFactor]:
        return self._cosymmetries[self.density_order]

    def densities_on(self, order: int, branch: LinearRelations) -> KnownDensities:
        """The conserved densities up to an order that are defined on a branch."""
        found = []
        for factor in self._cosymmetries[order]:
            try:
                if factor.density is not None:
                    found.append(substituted(factor.density, branch.values))
            except InputError:
                continue  # It divides by zero here.
        return KnownDensities(self.flow, branch, found)


# What sets the two kinds of operator apart, for the equation L u_t = F.
#
# A Hamiltonian operator H has L H grad(density) = F. A symplectic operator is J = K L, with K F = grad(density), and
# the search is for K. For u_t = F it is J itself.


def _most_factors(flow: Flow) -> int:
    """Tails are made of at most so many factors, the lowest. A linear or hydrodynamic equation has far more.

    A family of PDEs lists those of all its branches together, and may have a branch for each power of u.
    """
    return 36 if flow.system.kind == "pde" and flow.system.free_parameters else 10


@dataclass(frozen=True)
class OperatorKind:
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


def hamiltonian_kind(flow: Flow, order: int, symmetries: Sequence[TailFactor]) -> OperatorKind:
    """The problem for a Hamiltonian operator H.

    H is invariant if (L H L*)_t = F' H L* + L H F'*, where * is the adjoint. For u_t = F, L is 1.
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
    return OperatorKind(False, HAMILTONIAN, order, DefiningEquation(residuals, _skew), tails)


def symplectic_kind(
    flow: Flow, order: int, symmetries: Sequence[TailFactor], cosymmetries: Sequence[TailFactor]
) -> OperatorKind:
    """The problem for a symplectic operator J.

    J is invariant if J_t + K F' - (K F')* = 0. Unless L is 1, that J is skew-adjoint is a further equation.
    """
    linear, left = MatrixOperator.frechet(flow.sides), left_sides(flow)
    factors = _lowest(flow, cosymmetries)
    if flow.system.is_evolution:
        definition = DefiningEquation(lambda operator, rate: [operator.derived(rate) + _skew(operator @ linear)], _skew)
        tails = _tails(flow, [*combinations_with_replacement(factors, 2)], order)
        return OperatorKind(True, SYMPLECTIC, order, definition, tails)

    def residuals(unknown: MatrixOperator, rate: Rate) -> list[MatrixOperator]:
        operator = unknown @ left
        return [operator + operator.adjoint(), operator.derived(rate) + _skew(unknown @ linear)]

    rights = [*_lowest(flow, symmetries), *multipliers(flow, cosymmetries[: _most_factors(flow)])]
    tails = _tails(flow, [*product(factors, rights)], order)
    lower = max(0, order + 1 - max(map(len, flow.operators)))
    return OperatorKind(True, replace(SYMPLECTIC, skew=False), lower, DefiningEquation(residuals), tails, left)


def _skew(operator: MatrixOperator) -> MatrixOperator:
    return operator - operator.adjoint()


def _lowest(flow: Flow, factors: Sequence[TailFactor]) -> list[TailFactor]:
    """The factors to try. Unless L is 1 they include constants: L may take one to zero, though it is no symmetry."""
    indices = range(0 if flow.system.is_evolution else len(flow.fields))
    constants = [TailFactor([Expression.number(flow.ring, 1 if j == k else 0) for j in indices], 0) for k in indices]
    return [*constants, *factors[: _most_factors(flow)]]


def _tails(flow: Flow, pairs: Sequence[tuple[TailFactor, TailFactor]], order: int) -> list[Tail]:
    """The tails within an order. A tail's is the sum of its factors' orders, less 1 for D^-1 and twice the depth."""
    inverse_order = -1 if flow.system.kind == "pde" else 0
    most = order - inverse_order + 2 * depth(flow)
    ordered = sorted(pairs, key=lambda pair: pair[0].order + pair[1].order)
    return [Tail(a.vector, b.vector) for a, b in ordered if a.order + b.order <= most]


# The search, from a system to its operators as plain text.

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
        left_out: Once it has run, why some invariant operators were not tried: see `ENOUGH` and `MOST_SHOWN`.
    """

    def __init__(self, ingredients: Ingredients, *, symplectic: bool) -> None:
        self.ingredients = ingredients
        self.flow = flow = ingredients.flow
        order, symmetries, cosymmetries = ingredients.order, ingredients.symmetries, ingredients.cosymmetries
        self.kind: OperatorKind = (
            symplectic_kind(flow, ingredients.symplectic_order, symmetries, cosymmetries)
            if symplectic
            else hamiltonian_kind(flow, order, symmetries)
        )
        hints = [part for factor in (cosymmetries if symplectic else symmetries) for part in factor.vector]
        if not (symplectic or flow.system.is_evolution):
            # Novikov's 1/m*D*(1/m) divides by m = L u, which no low symmetry holds.
            hints += [part for factor in cosymmetries for part in factor.vector]
        hints += [block**-1 for block in tails.given_blocks(flow, ingredients.problem)]
        problem, kind = ingredients.problem, self.kind
        if flow.system.kind == "pde":
            found = invariant_operators(flow, problem, kind.definition, kind.form, kind.order, kind.tails, hints)
        else:
            factors = symmetries, cosymmetries
            found = skew_operators(flow, problem, kind.order, kind.tails, *factors, symplectic=symplectic)
        self._invariant = found
        self.left_out: set[Literal["nonlocal", "many"]] = set()

    @property
    def phrase(self) -> str:
        """The class that is searched, in words."""
        ingredients, kind = self.ingredients, self.kind
        factors = ingredients.cosymmetries if kind.is_symplectic else ingredients.symmetries
        symmetries = f"symmetries found up to order {ingredients.symmetry_order}"
        gradients = f"gradients of densities found up to order {ingredients.density_order}"
        head, sources = "", [gradients if kind.is_symplectic else symmetries]
        if kind.after is not None:
            head = "K*L, where L is the operator on the left and K has "
            sources += ["their local preimages under L*", symmetries]
        if not self.flow.system.is_evolution:
            sources.append("constants")
        most = _most_factors(self.flow)
        cap = f" (the lowest {most})" if len(factors) > most else ""
        return (
            f"{head}a local part of order at most {kind.order}, with coefficients {self._invariant.phrase}; "
            f"and nonlocal terms made of {' and '.join(sources)}{cap}"
        )

    def __iter__(self) -> Iterator[FoundStructure]:
        return self.found(with_densities=True)

    def found(self, *, with_densities: bool) -> Iterator[FoundStructure]:
        """The operators in turn. A density may cost more than its operator."""
        kind = self.kind
        earlier: list[tuple[MatrixOperator, Conditions]] = []
        for space in self._invariant.spaces:
            branch = space.branch
            known = [on_branch(other, branch) for other, conditions in earlier if self._includes(conditions, branch)]
            for unknown in map(self._scaled, self._members(space, known)):
                matrix = to_matrix(simplified(kind.operator(unknown)))
                density = self._density(unknown, branch) if with_densities else None
                text = None if density is None else to_text(density)
                yield FoundStructure(matrix, text, branch.conditions, not branch.unsolved)
                earlier.append((unknown, branch.conditions))

    def _scaled(self, unknown: MatrixOperator) -> MatrixOperator:
        """The multiple of an unknown that has no parameter in a denominator, and whose operator begins with 1."""
        whole = tails.without_denominator(unknown)
        return whole * (1 / leading_number(simplified(self.kind.operator(whole))))

    def _includes(self, wider: Conditions, branch: LinearRelations) -> bool:
        """Whether the branch with the conditions `wider` holds a general point of `branch`."""

        def vanishes(polynomial: fmpq_mpoly) -> bool:
            value = substituted(from_tree(self.flow.ring, condition_tree(polynomial)), branch.values)
            return polynomial in branch.conditions.zero or not value

        return all(map(vanishes, wider.zero)) and not any(map(vanishes, wider.nonzero))

    def _members(self, space: SolutionSpace, known: Sequence[MatrixOperator]) -> Iterator[MatrixOperator]:
        """The Hamiltonian or symplectic members of a space that are new beside the `known`, the simplest first."""
        ring, unknowns = self.flow.ring, [*known, *sorted(space.basis, key=_size)]
        kept = independent(ring, unknowns)
        unknowns, first = [unknowns[k] for k in kept], bisect_left(kept, len(known))
        basis = [simplified(self.kind.operator(unknown)) for unknown in unknowns]
        members, shown = Members(self.flow, basis, symplectic=self.kind.is_symplectic), list(known)
        for last in range(first, len(basis)):
            is_optional = self.ingredients.problem.order is None and bool(basis[last].tails)
            is_further = is_optional and _are_enough(shown, symplectic=self.kind.is_symplectic)
            if is_further or len(shown) >= MOST_SHOWN + len(known):
                self.left_out.add("nonlocal" if is_further else "many")
                continue
            for coefficients in (
                [{last: Expression.number(ring, 1)}] if space.branch.unsolved else members.ending_in(last)
            ):
                shown.append(simplified(MatrixOperator.combination(ring, unknowns, coefficients)))
                yield shown[-1]

    def _density(self, unknown: MatrixOperator, branch: LinearRelations) -> Expression | None:
        """A density with L H grad(density) = F, or with K F = grad(density)."""
        flow, ingredients = self.flow, self.ingredients
        sides = [substituted(side, branch.values) for side in flow.sides]
        densities = ingredients.densities_on(ingredients.density_order, branch)
        on_line = flow.system.kind == "pde"
        if not self.kind.is_symplectic:
            operator = simplified(on_branch(left_sides(flow), branch) @ unknown)
            density, order = densities.of_flow(operator, sides), (flow.reach + 1) // 2
            if density is None and on_line and order > max(1, ingredients.density_order):
                return ingredients.densities_on(order, branch).of_flow(operator, sides)
            return density
        if (gradient := unknown.apply(sides)) is None:
            return None
        if (density := densities.of_gradient(gradient)) is not None:
            return density
        if on_line:
            return density_of(flow, [component.reduced() for component in gradient]) or None
        if len(flow.fields) > 1:
            return None
        # For one field, densities of a higher order are cheap to search.
        order = max(map(order_of, gradient))
        order = tails.affordable_order(replace(ingredients.problem, order=order), densities=True)
        if order <= ingredients.density_order:
            return None
        return ingredients.densities_on(order, branch).of_gradient(gradient)


def _are_enough(operators: Sequence[MatrixOperator], *, symplectic: bool) -> bool:
    """One that inverts an operator of the other kind does not count.

    On a lattice it has (S + 1)^-1 and no shift. For a PDE it has only tails, made of the point symmetries of a group
    such as SL(2), which hold no derivative and outnumber the fields.
    """

    def is_inverse(operator: MatrixOperator) -> bool:
        scope, factors = operator.ring.scope, [part for tail in operator.tails for part in tail.left]
        if scope.kind == "lattice":
            has_shift = any(power for _, _, power in operator.local)
            return not has_shift and any(Alternating() in part.leaves() for part in factors)
        is_of_group = len(operator.tails) > len(scope.fields) and not any(map(order_of, factors))
        return is_of_group and not (operator.local or symplectic)

    return sum(not is_inverse(operator) for operator in operators) >= ENOUGH


def _size(operator: MatrixOperator) -> tuple[bool, bool, int, int]:
    """Sorts local operators first, and a lattice's backward ones last; then by order, then by length."""
    parts = [*operator.local.values(), *(part for tail in operator.tails for part in (*tail.left, *tail.right))]
    order = max((abs(power) for _, _, power in operator.local), default=-1)
    # The nonlocal operators of a backward hierarchy divide by a field's third or higher power, or by a sum over sites.
    ring, monomials = operator.ring, {monomial for part in parts for monomial in part.terms}
    powers = (factor for monomial in monomials for factor in ring.factors(monomial))
    divides = any(isinstance(ring.atoms[slot], Jet) and exponent < -2 * WHOLE for slot, exponent in powers)
    is_backward = bool(operator.tails) and ring.scope.kind == "lattice" and (divides or has_wide_block(ring, monomials))
    return bool(operator.tails), is_backward, order, sum(len(part.terms) for part in parts)
