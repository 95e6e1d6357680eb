"""The operators X of a lattice, among given local terms and tails, that satisfy X_t = A X + X B.

Volterra's lattice has one Hamiltonian operator among the terms u(n)*u(n+1)*S and u(n)^2*S:

>>> from symkb.algebra.operators import to_matrix
>>> from symkb.algebra.trees import from_text
>>> from symkb.reading.equations import read_system
>>> problem = OrderProblem(read_system("u_t = u(n)*(u(n+1) - u(n-1))"))
>>> flow = Flow(problem.system)
>>> terms = {((0, 0, 1), monomial) for monomial in from_text(flow.ring, "u(n)*u(n+1) + u(n)^2").terms}
>>> [space] = lattice_operators(Invariance.hamiltonian(flow), problem, terms, [])
>>> [to_matrix(operator)[0][0] for operator in space.basis]
['u(n)*u(n+1)*S - u(n-1)*u(n)*S^-1']
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

from symkb.algebra.calculus import Flow
from symkb.algebra.expression import Expression
from symkb.algebra.operators import MatrixOperator, Place, Tail, arbitrary, columns_of
from symkb.search.by_order.problem import OrderProblem
from symkb.search.operators.invariance import DefiningEquation, SolutionSpace, invariant_combinations
from symkb.search.operators.lattice.local_terms import LocalTerm
from symkb.search.operators.lattice.sampling import NotSampled, RandomState, SampledResiduals, has_overlaps
from symkb.search.operators.templates import COEFFICIENT, Templates, survivors, template_rate


@dataclass(frozen=True)
class Invariance:
    """The equation X_t = A X + X B, with `left` for A and `right` for B.

    If X `is_skew`, B is the adjoint of A, and each term that is tried stands for itself minus its adjoint.
    """

    flow: Flow
    left: MatrixOperator
    right: MatrixOperator
    is_skew: bool

    @classmethod
    def recursion(cls, flow: Flow) -> Self:
        linear = MatrixOperator.frechet(flow.sides)
        return cls(flow, linear, -linear, is_skew=False)

    @classmethod
    def hamiltonian(cls, flow: Flow) -> Self:
        linear = MatrixOperator.frechet(flow.sides)
        return cls(flow, linear, linear.adjoint(), is_skew=True)

    @classmethod
    def symplectic(cls, flow: Flow) -> Self:
        linear = MatrixOperator.frechet(flow.sides)
        return cls(flow, -linear.adjoint(), -linear, is_skew=True)

    def completed(self, term: MatrixOperator) -> MatrixOperator:
        return term - term.adjoint() if self.is_skew else term

    def residual(self, operator: MatrixOperator, rate: Callable[[Expression], Expression]) -> MatrixOperator:
        """X_t - A X - X B, with `rate` for D_t."""
        product = self.left @ operator
        return operator.derived(rate) - product - (-product.adjoint() if self.is_skew else operator @ self.right)


def lattice_operators(
    equation: Invariance, problem: OrderProblem, terms: Collection[LocalTerm], tails: Sequence[Tail]
) -> Iterator[SolutionSpace]:
    """The combinations of the terms and the tails that satisfy the equation. Give the lowest tails first."""
    ring = equation.flow.ring
    for limit in ("unknowns", "terms"):
        problem.limits.enforce(limit, len(terms), "the number of an operator's terms")
    listed = sorted(
        terms, key=lambda term: (abs(term[0][2]), -term[0][0], -term[0][1], ring.monomial_key(term[1]), term[0])
    )
    kept = _possible(equation, listed, tails, allow_zero=problem.allow_zero)
    return solutions(equation, problem, [equation.completed(unknown) for unknown in kept])


def solutions(
    equation: Invariance, problem: OrderProblem, unknowns: Sequence[MatrixOperator]
) -> Iterator[SolutionSpace]:
    """The combinations that satisfy the equation, on each branch. The simplest unknowns are given first."""
    definition = DefiningEquation(lambda operator, _: [residual_of(equation, operator)])
    return invariant_combinations(equation.flow, problem, definition, unknowns)


def residual_of(equation: Invariance, operator: MatrixOperator) -> MatrixOperator:
    """Without parameters, the factors of a tail solve their own equations, and so its residual is local."""
    flow = equation.flow
    if flow.system.free_parameters:
        return equation.residual(operator, flow.time_derivative)
    local = equation.residual(operator, lambda function: function * 0).local
    return MatrixOperator(flow.ring, local) + MatrixOperator(flow.ring, operator.local).derived(flow.time_derivative)


def _possible(
    equation: Invariance, terms: Sequence[LocalTerm], tails: Sequence[Tail], *, allow_zero: bool
) -> list[MatrixOperator]:
    """The terms and tails, in their order, less some that no solution needs."""
    flow, ring = equation.flow, equation.flow.ring
    nonlocal_terms = [MatrixOperator(ring, {}, (tail,)) for tail in tails]
    by_place: dict[Place, list[int]] = defaultdict(list)
    for place, monomial in terms:
        by_place[place].append(monomial)

    def operators(kept: Collection[LocalTerm]) -> list[MatrixOperator]:
        return [MatrixOperator(ring, {p: Expression.monomial(ring, m)}) for p, m in terms if (p, m) in kept]

    if has_overlaps(flow, tails):
        with suppress(NotSampled):
            sample = RandomState(flow, max(map(len, by_place.values()), default=0))
            independent = {(place, m) for place, monomials in by_place.items() for m in sample.independent(monomials)}
            unknowns = [*operators(independent), *nonlocal_terms]
            sampled = SampledResiduals(sample, equation.left, equation.right, unknowns, is_skew=equation.is_skew)
            return [unknowns[k] for k in sampled.needed()]
    places, rate = list(by_place), template_rate(flow)
    general = (equation.completed(MatrixOperator(ring, {place: arbitrary(ring, COEFFICIENT)})) for place in places)
    residuals = [equation.residual(operator, rate) for operator in general]
    residuals += [residual_of(equation, equation.completed(operator)) for operator in nonlocal_terms]
    tried = {(k, m) for k, monomials in enumerate([*by_place.values(), *[[0]] * len(tails)]) for m in monomials}
    left = sorted(survivors(Templates(flow, columns_of(ring, residuals)), tried, allow_zero=allow_zero))
    local = operators({(places[k], monomial) for k, monomial in left if k < len(places)})
    return local + [nonlocal_terms[k - len(places)] for k, _ in left if k >= len(places)]
