"""The symmetries up to an order.

The sine-Gordon equation has no weights. Up to order 3 it has the translation in x, and potential mKdV:

>>> from symkb.formula.plain import write_plain
>>> from symkb.reading.equations import read_system
>>> system = read_system("u_xt = sin(u)")
>>> for found in find_symmetries(OrderProblem(system, order=3)).found:
...     print(found.order, [write_plain(component, system.scope) for [component] in found.basis])
1 ['u_x']
3 ['u_3x + 1/2*u_x^3']
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product

from symkb.algebra.calculus import Flow, conjugation
from symkb.algebra.collector import collector_paused
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.normal_form import blocks_in
from symkb.algebra.operators import MatrixOperator
from symkb.algebra.ring import WHOLE, Block, inner_monomials
from symkb.algebra.trees import to_tree
from symkb.formula.tree import Jet, Tree
from symkb.search.by_order.candidates import Candidate, CandidateClass, is_explicit, listed
from symkb.search.by_order.complete import complete_class
from symkb.search.by_order.problem import FoundAtOrder, OrderProblem, OrderSearch
from symkb.search.by_order.relations import Vector
from symkb.search.by_order.solving import DeterminingCondition, Solutions, flow_to_combine, leading_number, solve
from symkb.search.operators.lattice.sampling import in_solutions
from symkb.search.repeats import once_if_shared


def find_symmetries(problem: OrderProblem, searched: CandidateClass | None = None) -> OrderSearch[tuple[Tree, ...]]:
    """Every symmetry in a class, by default the problem's own, each reduced by those of lower order."""
    searched = searched or complete_class(problem, densities=False)[0]
    # The class has the order, so a search to the default one is shared with one that names it.
    return _symmetries_in(searched, replace(problem, order=None))


@once_if_shared
@collector_paused()
def _symmetries_in(searched: CandidateClass, problem: OrderProblem) -> OrderSearch[tuple[Tree, ...]]:
    flow = flow_to_combine(problem, searched)

    def candidates(together: CandidateClass) -> list[Candidate]:
        found = listed(flow.ring, together)
        return _self_conjugate(flow, found) if problem.system.has_conjugate_fields else found

    condition = DeterminingCondition(
        candidates,
        list,
        lambda found: [candidate.components for candidate in found],
        flow.symmetry_residual,
        possible=lambda vectors: in_solutions(flow, MatrixOperator.frechet(flow.sides), vectors),
    )
    unknowns, admissible, solutions = solve(problem, flow, searched, condition)
    found = (
        FoundAtOrder(new.order, new.branch.conditions, tuple(map(_written, new.members)))
        for new in shortened(flow, solutions)
    )
    return OrderSearch(searched, unknowns, admissible, tuple(found))


def _written(symmetry: Vector) -> tuple[Tree, ...]:
    number = leading_number(symmetry)
    return tuple(to_tree(component / number) for component in symmetry)


def _self_conjugate(flow: Flow, candidates: Sequence[Candidate]) -> list[Candidate]:
    """For real coefficients: vectors whose component for a conjugate field is the conjugate component."""
    partners = flow.system.conjugates
    conjugate, unit = conjugation(flow.ring, partners), imaginary_unit(flow.ring)
    places = [flow.fields.index(partners.get(field, field)) for field in flow.fields]
    found = []
    for candidate in candidates:
        own = next(k for k, component in enumerate(candidate.components) if component.terms)
        vectors = ([unit * part for part in candidate.components], candidate.components) if own <= places[own] else ()
        for is_real, vector in enumerate(vectors):
            paired = tuple(part + conjugate(vector[place]) for part, place in zip(vector, places, strict=True))
            found.append(replace(candidate, precedence=(*candidate.precedence, is_real), components=paired))
    return found


# Shorter symmetries of a rational lattice.
#
# Reducing by lower symmetries clears a term of the partial fractions, which a product such as the equation's own
# right side seldom lacks. So multiples of the lower symmetries are put back where that gives a shorter formula.

_MULTIPLES = [Fraction(k, 2) for k in (0, 2, -2, 4, -4, 1, -1)]
_MOST_COMBINED = 2


def shortened(flow: Flow, found: Sequence[Solutions]) -> Iterator[Solutions]:
    lower: list[Vector] = []
    for solutions in found:
        if flow.system.kind == "lattice" and blocks_in(flow.ring, [m for side in flow.sides for m in side.terms]):
            solutions = replace(solutions, members=[_shortest(member, lower) for member in solutions.members])
        if (
            not solutions.branch.conditions.zero
            and solutions.branch.conditions.nonzero == found[0].branch.conditions.nonzero
        ):
            lower += [member for member in solutions.members if not is_explicit(member)]
        yield solutions


def _shortest(member: list[Expression], lower: Sequence[Vector]) -> list[Expression]:
    """The shortest sum of a symmetry and multiples of lower ones. Only those of a degree that it has can help."""
    alike = [symmetry for symmetry in lower if symmetry[0].terms and _degrees(symmetry[0]) <= _degrees(member[0])][
        :_MOST_COMBINED
    ]
    ring = member[0].ring
    # Partial fractions in one variable at a time are short as they are, and slow to factor.
    if all(len(ring.leaves[slot]) == 1 for slot in blocks_in(ring, member[0].terms)):
        return member

    def moved(multiples: Sequence[Fraction], k: int) -> Expression:
        return sum((c * symmetry[k] for c, symmetry in zip(multiples, alike, strict=True)), member[k])

    best = min(product(_MULTIPLES, repeat=len(alike)), key=lambda multiples: _size(moved(multiples, 0)))
    return [moved(best, k) for k in range(len(member))]


def _size(expression: Expression) -> list[int]:
    """The numbers of terms in its factors, from the longest."""
    ring = expression.ring
    factors = (ring.atoms[slot] for slot in ring.slots_of(expression.factored().terms))
    return sorted((len(inner_monomials(factor)) for factor in factors), reverse=True)


def _degrees(expression: Expression) -> set[int]:
    ring = expression.ring

    def degree(monomial: int) -> int:
        total = 0
        for slot, exponent in ring.factors(monomial):
            if isinstance(atom := ring.atoms[slot], Block):
                total += exponent * max(map(degree, inner_monomials(atom))) // WHOLE
            elif isinstance(atom, Jet):
                total += exponent
        return total

    return set(map(degree, expression.terms))
