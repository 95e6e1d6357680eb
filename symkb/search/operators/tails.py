"""The factors of an operator's nonlocal terms, its *tails*: symmetries, and gradients of conserved densities.

Both come from the search by order. The factors of all branches of a family are listed together, and the defining
equation later picks those that serve on each branch.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import compress, product

from symkb.algebra.calculus import Flow, order_of, step
from symkb.algebra.expression import Expression
from symkb.algebra.integration import by_parts
from symkb.algebra.operators import MatrixOperator, Tail, Vector, simplified
from symkb.algebra.trees import from_tree
from symkb.errors import InputError
from symkb.formula.tree import Alternating, Name, Tree, nodes
from symkb.search.by_order.candidates import CandidateClass, count
from symkb.search.by_order.complete import class_with_numeric_exponents, complete_class, order_asked
from symkb.search.by_order.densities import find_densities, gradient_of
from symkb.search.by_order.jet_weights import separant_roots
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.relations import constant_denominator
from symkb.search.by_order.solving import matrix_of
from symkb.search.by_order.symmetries import find_symmetries

# The most candidates of a search that is still quick.
_MOST_CANDIDATES = 3000
_MOST_CANDIDATES_WITH_PARAMETERS = 1500
# A part of a class with more candidates than this is left out.
_HUGE = 15_000
# A linear equation, or one of hydrodynamic type, has far more factors, and only the lowest are tried.
_MOST_FACTORS = 12
# In a family the factors of all branches are listed together.
_MOST_IN_A_FAMILY = 36


@dataclass(frozen=True, eq=False)
class TailFactor:
    """A vector that is a symmetry or a cosymmetry on some branch, with no parameter in a denominator.

    A cosymmetry is the gradient of its `density`.
    """

    vector: Vector
    order: int
    density: Expression | None = None


def depth(flow: Flow) -> int:
    """How many times a PDE's field has been integrated: the order of its separant, or that of L in L u_t = F.

    Each integration leaves the orders of the symmetries as they are, and adds 2 to those of the gradients.
    """
    if not flow.system.is_evolution:
        return max(map(len, flow.operators)) - 1
    return max(map(order_of, separant_roots(flow)), default=0) if flow.system.kind == "pde" else 0


def affordable_order(problem: OrderProblem, *, densities: bool) -> int:
    """The highest order, up to the problem's own, at which a search is quick. Only a lattice's may not be."""
    top = problem.order or 0
    if problem.system.kind == "pde":
        return top
    most = _MOST_CANDIDATES_WITH_PARAMETERS if problem.system.free_parameters else _MOST_CANDIDATES
    for order in range(top, 1, -1):
        with suppress(InputError):  # The class is past the limits.
            searched = complete_class(replace(problem, order=order), densities=densities)[0]
            if sum(count(part, len(searched.components), most) for part in searched.parts) <= most:
                return order
    return min(top, 1)


def at_least_to_order(problem: OrderProblem, order: int) -> OrderProblem:
    """The problem for the symmetries up to an order. A PDE's usual search is made anyway, so it serves if it can."""
    is_usual = problem.order is None and problem.system.kind == "pde" and order <= order_asked(problem, densities=False)
    return problem if is_usual else replace(problem, order=order)


def symmetries(flow: Flow, problem: OrderProblem) -> list[TailFactor]:
    """The symmetries of all branches up to the problem's order, independent and from the lowest."""
    searches = (find_symmetries(*search) for search in _searches(problem, densities=False))
    members = (member for search in searches for found in search.found for member in found.basis)
    return _factors(flow, (([from_tree(flow.ring, tree) for tree in member], None) for member in members))


def cosymmetries(flow: Flow, problem: OrderProblem) -> list[TailFactor]:
    """The gradients of the conserved densities up to the problem's order, independent and from the lowest."""
    if problem.system.has_conjugate_fields:
        # A density may mix real and imaginary coefficients. It is found if conjugate fields count as independent.
        problem = replace(problem, system=replace(problem.system, conjugates={name: name for name in flow.fields}))
    # Only the gradient counts here: exp(u) is D_x(u_t) for u_xt = exp(u), and still its Hamiltonian.
    searches = (find_densities(*search, keeps_trivial=True) for search in _searches(problem, densities=True))
    laws = (law for search in searches for found in search.found for law in found.basis)
    densities = (from_tree(flow.ring, law.density) for law in laws)
    return _factors(flow, ((gradient_of(density), density) for density in densities))


def most_recursion_factors(flow: Flow) -> int:
    """How many symmetries, and how many gradients, the tails of a recursion operator are made of."""
    return _MOST_IN_A_FAMILY if flow.system.free_parameters else _MOST_FACTORS


def recursion_tails(lefts: Sequence[TailFactor], rights: Sequence[TailFactor], most: int) -> list[Tail]:
    """Each symmetry with each gradient, from the lowest, while their orders add up to no more than `most`."""
    pairs = sorted(product(lefts, rights), key=lambda pair: pair[0].order + pair[1].order)
    return [Tail(left.vector, right.vector) for left, right in pairs if left.order + right.order <= most]


def given_blocks(flow: Flow, problem: OrderProblem) -> list[Expression]:
    """The user's building blocks, which may stand in a denominator too."""
    return [from_tree(flow.ring, tree) for tree in problem.blocks]


def multipliers(flow: Flow, gradients: Iterable[TailFactor]) -> list[TailFactor]:
    """For L u_t = F, the local vectors that the adjoint of L takes to the gradients."""
    found = []
    for gradient in gradients:
        parts = [
            _preimage(operator, component) for operator, component in zip(flow.operators, gradient.vector, strict=True)
        ]
        vector = [part for part in parts if part is not None]
        if len(vector) == len(parts) and any(vector):
            found.append(TailFactor(vector, max(map(order_of, vector))))
    return found


def _preimage(coefficients: Sequence[Expression], image: Expression) -> Expression | None:
    """A function that the adjoint of L takes to `image`, up to terms without jets, if a local one is found.

    Each round integrates the highest terms that are left.
    """
    adjoint = [-c if power % 2 else c for power, c in enumerate(coefficients)]
    found, rest = image * 0, image
    for _ in range(order_of(image) + 1):
        part = rest / adjoint[-1]
        for _ in adjoint[1:]:
            part = by_parts(part)[0]
        found = (found + part).reduced()
        rest = (image - Expression.sum(image.ring, (c * step(found, k) for k, c in enumerate(adjoint)))).reduced()
        if not rest.jets():
            return found
    return None


def _searches(problem: OrderProblem, *, densities: bool) -> Iterator[tuple[OrderProblem, CandidateClass]]:
    """The problem with its class, less any huge part of it, such as one with roots of several fields.

    A lattice also has the factors of order 0 with (-1)^n. Two of those make a tail with (S + 1)^-1.
    """
    searched = class_with_numeric_exponents(problem, densities=densities)
    is_small = (not densities or count(part, 1, _HUGE) <= _HUGE for part in searched.parts)
    yield problem, replace(searched, parts=tuple(compress(searched.parts, is_small)))
    if problem.system.kind == "lattice":
        signed = replace(problem, order=0, blocks=(*problem.blocks, Alternating()))
        searched = complete_class(signed, densities=densities)[0]
        # That block lets the solver's terms hold n and t too.
        coordinates = set[Tree](map(Name, problem.system.coordinates))
        terms = (pair for pair in searched.derived if coordinates.isdisjoint(nodes(pair[1])))
        yield signed, replace(searched, derived=tuple(terms))


def _factors(flow: Flow, found: Iterable[tuple[Vector, Expression | None]]) -> list[TailFactor]:
    factors = []
    for vector, density in found:
        scale = constant_denominator(vector)
        whole = [(component * scale).reduced() for component in vector]
        factors.append(TailFactor(whole, max(map(order_of, whole)), None if density is None else density * scale))
    factors.sort(key=lambda factor: factor.order)
    return [factors[k] for k in matrix_of(flow, [factor.vector for factor in factors]).independent()]


def without_denominator(operator: MatrixOperator) -> MatrixOperator:
    """The multiple of an operator that has no parameter in a denominator."""
    parts = [*operator.local.values(), *(part for tail in operator.tails for part in tail.left)]
    return simplified(operator * constant_denominator(parts))
