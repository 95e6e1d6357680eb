"""The operators in a class that satisfy a linear defining equation, on each branch of the parameters.

A recursion operator R is defined by R_t = F' R - R F'. For KdV, take a local part of order 2 and the tail
u_x*D^-1. The solutions are the identity and Lenard's operator:

>>> from symkb.algebra.trees import from_text
>>> from symkb.algebra.operators import leading_number, to_matrix
>>> from symkb.reading.equations import read_system
>>> from symkb.search.operators.local_terms import RECURSION
>>> problem = OrderProblem(read_system("u_t = 6*u*u_x + u_3x"))
>>> flow = Flow(problem.system)
>>> linear = MatrixOperator.frechet(flow.sides)
>>> definition = DefiningEquation(lambda R, d_t: [R.derived(d_t) - linear @ R + R @ linear])
>>> tail = Tail([from_text(flow.ring, "u_x")], [from_text(flow.ring, "1")])
>>> [space] = invariant_operators(flow, problem, definition, RECURSION, 2, [tail]).spaces
>>> [to_matrix(each * (1 / leading_number(each)))[0][0] for each in space.basis]
['1', 'D^2 + 4*u + 2*u_x*D^-1']

`coefficients` derives the terms of all solutions. The linear algebra here has only to combine those into a reduced
basis on each branch. The terms of `monomials` are added if some solutions have no closed formula, a branch may be
missing, or the solver gives up.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from symkb.algebra.calculus import Flow, conjugation, substituted
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.operators import (
    Column,
    MatrixOperator,
    Tail,
    arbitrary,
    as_vectors,
    columns_of,
    simplified,
)
from symkb.search.branches.conditions import Conditions
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.relations import LinearRelations
from symkb.search.by_order.solving import assumed_nonzero, matrix_of
from symkb.search.operators.coefficients import derived_terms
from symkb.search.operators.local_terms import LocalPart, OperatorShape
from symkb.search.operators.monomials import chosen_terms
from symkb.search.operators.templates import COEFFICIENT, OperatorTerm, Templates, survivors, template_rate

Rate = Callable[[Expression], Expression]
"""D_t, the derivative along the flow."""


@dataclass(frozen=True)
class DefiningEquation:
    """What an operator must satisfy.

    Attributes:
        residuals: From an operator and D_t, the operators that must be zero. They are linear in the operator.
        completed: The operator that a listed term stands for, such as the term minus its adjoint.
    """

    residuals: Callable[[MatrixOperator, Rate], Sequence[MatrixOperator]]
    completed: Callable[[MatrixOperator], MatrixOperator] = lambda term: term


@dataclass(frozen=True)
class SolutionSpace:
    """The solutions on one branch, with its solved parameters put in: local ones first, each kind from the lowest.

    A special branch repeats the solutions of the general one, and a member may be zero there or depend on others.
    """

    branch: LinearRelations
    basis: list[MatrixOperator]


@dataclass(frozen=True)
class InvariantOperators:
    """The solutions of a defining equation.

    Attributes:
        spaces: Those of each branch. They are solved for as they are asked for, and can be run through once.
        phrase: The class of the local coefficients in words, to follow "coefficients".
    """

    spaces: Iterator[SolutionSpace]
    phrase: str


def invariant_operators(
    flow: Flow,
    problem: OrderProblem,
    definition: DefiningEquation,
    shape: OperatorShape,
    order: int,
    tails: Sequence[Tail],
    hints: Sequence[Expression] = (),
) -> InvariantOperators:
    """The operators of a PDE that have a local part up to the order, and a combination of the tails.

    With conjugate fields, only real combinations of operators that respect conjugation are sought.

    Args:
        tails: From the lowest.
        hints: Functions whose denominators and roots are tried, should the solver not give all solutions.
    """
    problem.limits.enforce("order", order, f"the order {order}")
    ring, local = flow.ring, LocalPart(flow, shape, order, hints)
    places = local.places()

    sources = [MatrixOperator(ring, {place: arbitrary(ring, COEFFICIENT)}) for place in places]
    sources = [*map(definition.completed, [*sources, *(MatrixOperator(ring, {}, (tail,)) for tail in tails)])]
    templates = Templates(flow, _residual_columns(flow, definition, sources), local.is_implied)
    derived = derived_terms(problem, local, templates)
    terms, phrase = derived.terms, _any_form(problem, local)
    if not derived.is_complete:
        chosen, phrase = chosen_terms(problem, local, derived.factors)
        chosen |= {(position, 0) for position in range(len(places), len(sources))}
        terms, phrase = survivors(templates, terms | chosen, allow_zero=problem.allow_zero), f"that are {phrase}"

    def complexity(term: OperatorTerm) -> tuple[object, ...]:
        position, monomial = term
        row, column, power = place = places[position]
        return local.order_of_term(place, monomial), power, -row, -column, ring.monomial_key(monomial)

    local_terms = sorted((term for term in terms if term[0] < len(places)), key=complexity)
    tail_terms = sorted(terms.difference(local_terms))
    unknowns = [
        definition.completed(MatrixOperator(ring, {places[position]: Expression.monomial(ring, monomial)}))
        for position, monomial in local_terms
    ]
    unknowns += [sources[position] for position, _ in tail_terms]
    if _needs_real_parts(flow):
        return InvariantOperators(invariant_combinations(flow, problem, definition, unknowns), phrase)
    kept, listed = _independent(flow, unknowns), [*local_terms, *tail_terms]
    spaces = _combinations(flow, problem, [unknowns[k] for k in kept], [templates.column(listed[k]) for k in kept])
    return InvariantOperators(spaces, phrase)


def _any_form(problem: OrderProblem, local: LocalPart) -> str:
    coordinates = "x, t and " if problem.has_coordinates else ""
    return (
        f"of any form in {coordinates}the jets up to order {local.leading_jet_order} at the highest power of D, "
        "and one order more at each lower power"
    )


def invariant_combinations(
    flow: Flow, problem: OrderProblem, definition: DefiningEquation, unknowns: Sequence[MatrixOperator]
) -> Iterator[SolutionSpace]:
    """The combinations of some terms that satisfy the definition. The simplest terms are given first."""
    if _needs_real_parts(flow):
        turned = (multiple for unknown in unknowns for multiple in (unknown, unknown * imaginary_unit(flow.ring)))
        unknowns = [multiple + _mirrored(flow, multiple) for multiple in turned]
    unknowns = [unknowns[k] for k in _independent(flow, unknowns)]
    yield from _combinations(flow, problem, unknowns, _residual_columns(flow, definition, unknowns))


def _needs_real_parts(flow: Flow) -> bool:
    """Whether a term may be complex where the operator must be real, as with qbar or with exp(i*u) for cos(u)."""
    ring = flow.ring
    return flow.system.has_conjugate_fields or (not ring.imaginary and any(map(ring.is_wave, range(len(ring.atoms)))))


def _independent(flow: Flow, terms: Sequence[MatrixOperator]) -> list[int]:
    """The positions of those that no earlier ones span, from the last.

    The highest terms must go first, so that the echelon form keeps them out of the lower solutions.
    """
    return matrix_of(flow, as_vectors(flow.ring, columns_of(flow.ring, terms))).independent()[::-1]


def _combinations(
    flow: Flow, problem: OrderProblem, unknowns: Sequence[MatrixOperator], residuals: Sequence[Column]
) -> Iterator[SolutionSpace]:
    """The combinations of independent terms whose residuals cancel."""
    ring, columns = flow.ring, as_vectors(flow.ring, residuals)
    for branch in matrix_of(flow, columns, assumed_nonzero(problem, flow)).relations([0, len(unknowns)]):
        relations = sorted(branch.basis, key=min, reverse=True)
        sums = (MatrixOperator.combination(ring, unknowns, relation) for relation in relations)
        yield SolutionSpace(branch, [on_branch(solution, branch) for solution in sums])


def admissible(flow: Flow, problem: OrderProblem) -> Conditions:
    """What is assumed of the parameters throughout."""
    return matrix_of(flow, [], assumed_nonzero(problem, flow)).admissible()


def on_branch(operator: MatrixOperator, branch: LinearRelations) -> MatrixOperator:
    """An operator with the values put in that a branch gives to parameters."""
    return simplified(operator.mapped(partial(substituted, values=branch.values)) if branch.values else operator)


def _residual_columns(
    flow: Flow, definition: DefiningEquation, operators: Sequence[MatrixOperator]
) -> list[dict[Hashable, Expression]]:
    """For each operator, the coefficients of all its residuals."""
    ring, time_derivative = flow.ring, template_rate(flow)
    residuals = [definition.residuals(operator, time_derivative) for operator in operators]
    columns: list[dict[Hashable, Expression]] = [{} for _ in operators]
    for k, alike in enumerate(zip(*residuals, strict=True)):
        for column, part in zip(columns, columns_of(ring, alike), strict=True):
            column |= {(k, key): entry for key, entry in part.items()}
    return columns


def _mirrored(flow: Flow, operator: MatrixOperator) -> MatrixOperator:
    """The conjugate, with the rows and the columns of conjugate fields exchanged. A real operator is its own."""
    partners = flow.system.conjugates
    places = [flow.fields.index(partners.get(field, field)) for field in flow.fields]
    conjugate = operator.mapped(conjugation(flow.ring, partners))
    tails = (Tail([tail.left[k] for k in places], [tail.right[k] for k in places]) for tail in conjugate.tails)
    return MatrixOperator.of(
        flow.ring, (((places[i], places[j], k), c) for (i, j, k), c in conjugate.local.items()), tails
    )
