"""The conserved densities up to an order, with their fluxes.

A density counts by its variational derivative g, which is zero for a divergence. For u_t = F it is conserved if
g F + (its derivative by an explicit t) is a divergence. For L u_t = F, g must first be written as L*(m), with
L* the adjoint, and then m F takes the place of g F; or as M*(F), if (M u_t)(L u_t) is itself a divergence.

Up to order 1, KdV has its mass, momentum and energy:

>>> from symkb.formula.plain import write_plain
>>> from symkb.reading.equations import read_system
>>> kdv = read_system("u_t = 6*u*u_x + u_3x")
>>> for found in find_densities(OrderProblem(kdv, order=1)).found:
...     print(found.order, [write_plain(law.density, kdv.scope) for law in found.basis])
0 ['u^2', 'u']
1 ['u_x^2 - 2*u^3']
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from symkb.algebra.calculus import (
    Derivation,
    Flow,
    Substitution,
    euler,
    partial_derivative,
    partials,
    step,
    substituted,
)
from symkb.algebra.collector import collector_paused
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.integration import by_parts, integral
from symkb.algebra.ring import Leaf, Terms
from symkb.algebra.trees import to_tree
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.candidates import Candidate, CandidateClass, is_explicit, listed
from symkb.search.by_order.choosing.classes import density_class
from symkb.search.by_order.problem import ConservationLaw, FoundAtOrder, OrderProblem, OrderSearch
from symkb.search.by_order.relations import Constants, LinearRelations, Vector, constant_denominator
from symkb.search.by_order.solving import (
    DeterminingCondition,
    Solutions,
    combined,
    flow_to_combine,
    leading_number,
    matrix_of,
    solve,
)
from symkb.search.determining.differences import rationalised
from symkb.search.repeats import once_if_shared


def find_densities(
    problem: OrderProblem, searched: CandidateClass | None = None, *, keeps_trivial: bool = False
) -> OrderSearch[ConservationLaw]:
    """Every density in a class, by default the problem's own, modulo divergences and those of lower order.

    With `keeps_trivial`, those stay that are divergences only on solutions.
    """
    searched = searched or once_if_shared(density_class)(problem)
    # Only L u_t = F has trivial densities that are no divergences.
    return _densities_in(searched, problem, drops_trivial=not (keeps_trivial or problem.system.is_evolution))


@once_if_shared
@collector_paused()
def _densities_in(
    searched: CandidateClass, problem: OrderProblem, *, drops_trivial: bool
) -> OrderSearch[ConservationLaw]:
    flow = flow_to_combine(problem, searched)
    zero = Expression.number(flow.ring, 0)

    def unknowns(candidates: Sequence[Candidate]) -> list[Vector]:
        """Each is a density, followed by what multiplies each equation L u_t - F in its conservation law."""
        return [
            *([*candidate.components, *[zero] * len(flow.fields)] for candidate in candidates),
            *_multipliers(flow, candidates),
        ]

    condition = DeterminingCondition(
        lambda together: listed(flow.ring, together),
        lambda candidate: gradient_of(candidate[0]),
        unknowns,
        lambda unknown: _residual(flow, unknown),
        is_complex=bool(problem.system.conjugates),
    )
    counts, admissible, solutions = solve(problem, flow, searched, condition)
    if drops_trivial:
        solutions = without_trivial(flow, solutions, problem.explicit)
    is_unbounded = bool(searched.derived) and problem.has_coordinates
    laws = _with_fluxes(flow, solutions, keeps_sources=problem.explicit > 0 or is_unbounded or is_explicit(flow.sides))
    general = sum(len(found.members) for found in solutions if not found.branch.conditions.zero)
    has_growing = general > sum(len(found.basis) for found in laws if not found.conditions.zero)
    anywhere = sum(len(found.members) for found in solutions) > sum(len(found.basis) for found in laws)
    return OrderSearch(searched, counts, admissible, tuple(laws), has_growing, anywhere)


def gradient_of(density: Expression) -> list[Expression]:
    """The variational derivative of a density by each field."""
    return [_simplified(euler(density, field)) for field in density.ring.scope.fields]


def _simplified(function: Expression) -> Expression:
    """On a lattice, the many shifts of a sum of roots in a denominator would be slow to clear."""
    return (rationalised(function) if function.ring.scope.kind == "lattice" else function).reduced()


def _multipliers(flow: Flow, candidates: Sequence[Candidate]) -> list[Vector]:
    """Trial terms of m, and each M u_t, for the fields whose L has a derivative."""
    ring, zero = flow.ring, Expression.number(flow.ring, 0)
    found: list[Vector] = []
    for k, (field, operator) in enumerate(zip(flow.fields, flow.operators, strict=True)):
        if not (top := len(operator) - 1):
            continue
        sources = [Expression.number(ring, 1), *(candidate.components[0] for candidate in candidates)]
        for density in sources[1:]:
            for jet, slope in partials(density).items():
                sources += [step(slope, count) for count in range(max(0, jet.order - top) + 1) if jet.field == field]
        # Where F = D G, the multiplier G goes with one of u_t, and may be of higher order than the density.
        sources += filter(None, [integral(flow.sides[k])])
        terms = sorted({m for source in sources for m in source.reduced().terms}, key=ring.monomial_key)
        trials = [Expression.monomial(ring, m) for m in terms]
        # With sines and cosines a coefficient may be imaginary, though the unknowns are real.
        trials += [
            trial * imaginary_unit(ring) for trial in trials if any(map(ring.is_wave, ring.slots_of(trial.terms)))
        ]
        trials = [trials[j] for j in matrix_of(flow, [[trial] for trial in trials]).independent()]
        if not any(operator[1 - top % 2 :: 2]):
            trials += [Expression.atom(ring, Jet(field, order, 1)) for order in range(top - 1, -1, -2)]
        found += [[zero, *(trial if j == k else zero for j in range(len(flow.fields)))] for trial in trials]
    return found


def _residual(flow: Flow, unknown: Vector) -> list[Expression]:
    """What is zero if a density is conserved with these multipliers."""
    density, *multipliers = unknown
    rate, unmatched = partial_derivative(density, Name("t")), []
    for gradient, multiplier, side, operator in zip(
        gradient_of(density), multipliers, flow.sides, flow.operators, strict=True
    ):
        if len(operator) == 1:
            rate += gradient * side / operator[0]
        elif timed := [jet for jet in multiplier.jets() if jet.time_order]:
            unmatched.append(_adjoint_step(side, timed[0].order))
        else:
            rate += multiplier * side
            parts = (c * _adjoint_step(multiplier, count) for count, c in enumerate(operator))
            unmatched.append(gradient - Expression.sum(flow.ring, parts))
    return [*gradient_of(rate.reduced()), *unmatched]


def _adjoint_step(expression: Expression, count: int) -> Expression:
    return step(expression, count) * (-1 if count % 2 else 1)


def _with_fluxes(flow: Flow, found: Sequence[Solutions], *, keeps_sources: bool) -> list[FoundAtOrder[ConservationLaw]]:
    """The conservation law of each density.

    A density may grow by a constant, as log(u) does for u_t = u*(1 + u(n+1) - u(n-1)), and then has x or n in
    its flux. Unless `keeps_sources`, the first such is left out, and serves to cancel the constant of later ones.
    """
    growing: list[tuple[LinearRelations, Vector]] = []
    results = []
    for solutions in found:
        branch, laws = solutions.branch, []
        for member in solutions.members:
            flux, source = flux_and_source(flow, member, branch)
            if source and not keeps_sources:
                earlier = (law for where, law in growing if where.conditions.zero in ((), branch.conditions.zero))
                if (other := next(earlier, None)) is None:
                    growing.append((branch, [part / source for part in member]))
                    continue
                member = combined([member, other], {0: source**0, 1: -source}, branch)
                flux, _ = flux_and_source(flow, member, branch)
            number = leading_number(member)
            laws.append(ConservationLaw(to_tree(member[0] / number), None if flux is None else to_tree(flux / number)))
        if laws:
            results.append(FoundAtOrder(solutions.order, branch.conditions, tuple(laws)))
    return results


# The flux of a conserved density.


def flux_and_source(flow: Flow, law: Vector, branch: LinearRelations) -> tuple[Expression | None, Expression]:
    """The flux, if it can be written, and the part of D_t density that holds no jet.

    `law` is a density, and what multiplies each L u_t - F for which L has a derivative.
    """
    ring, (density, *multipliers) = flow.ring, law
    orders = {field: len(operator) - 1 for field, operator in zip(flow.fields, flow.operators, strict=True)}

    def free_rate(leaf: Jet | Name) -> Expression | None:
        if isinstance(leaf, Jet) and orders[leaf.field]:
            return Expression.atom(ring, Jet(leaf.field, leaf.order, 1))
        return flow.time_derivative(Expression.atom(ring, leaf))

    def on_solutions(leaf: Leaf) -> Expression | None:
        if isinstance(leaf, Jet) and leaf.time_order:
            return flow.time_derivative(Expression.atom(ring, Jet(leaf.field, leaf.order)))
        return None

    rate = Derivation(ring, free_rate)(density)
    rate = rationalised(rate) if flow.system.kind == "lattice" else rate
    for k, multiplier in enumerate(multipliers):
        if multiplier.terms:
            rate -= multiplier * (flow.left_side(k, Expression.atom(ring, Jet(flow.fields[k], 0, 1))) - flow.sides[k])
    found, rest = by_parts(_modulo(flow, substituted(rate, branch.values), branch.unsolved))
    last = None if rest.jets() else integral(rest)
    if last is None:
        return None, Expression.number(ring, 0) if rest.jets() else rest
    # A multiple of (-1)^n makes nothing grow.
    source = rest if flow.system.kind == "pde" else (rest + step(rest)) / 2
    return -substituted(Substitution(ring, on_solutions)(found + last), branch.values), source


def _modulo(flow: Flow, expression: Expression, conditions: Vector) -> Expression:
    """An expression modulo some conditions on the parameters: each coefficient's numerator is reduced by them."""
    if not conditions:
        return expression
    ring, denominator = flow.ring, constant_denominator([expression])
    cleared = (expression * denominator).reduced().terms
    monomials = [*cleared, *(monomial for condition in conditions for monomial in condition.terms)]
    constants = Constants(ring, flow.system.free_parameters, monomials, real=False)
    divisors = [constants.polynomial(condition.terms) for condition in conditions]
    groups: dict[int, Terms] = {}
    for monomial, coefficient in cleared.items():
        groups.setdefault(monomial - (part := constants.part_of(monomial)), {})[part] = coefficient
    parts = []
    for monomial, terms in groups.items():
        before, remainder = None, constants.polynomial(terms)
        while remainder != before:
            before = remainder
            for divisor in divisors:
                remainder %= divisor
        parts.append(constants.expression(remainder) * Expression.monomial(ring, monomial))
    return Expression.sum(ring, parts) / denominator


# Leaving out the densities that are divergences only on solutions, as F is for u_xt = F.

# For u_xt = u_x^2 the rates of F never end, nor rise in order.
_MOST_RATES = 6


def without_trivial(flow: Flow, found: Sequence[Solutions], explicit: int) -> list[Solutions]:
    """The solutions that are independent modulo the trivial densities, times the powers of t up to `explicit`."""
    time = Expression.atom(flow.ring, Name("t"))
    kept: list[Solutions] = []
    for solutions in found:
        branch = solutions.branch
        trivial = [time**power * density for density in _trivial(flow, solutions) for power in range(explicit + 1)]
        if trivial:
            wider = [other for other in kept if other.branch.conditions.zero in ((), branch.conditions.zero)]
            known = [*trivial, *(member[0] for other in wider for member in other.members)]
            densities = [*known, *(member[0] for member in solutions.members)]
            new = matrix_of(flow, [_gradient_on_branch(density, branch) for density in densities]).independent()
            solutions = replace(solutions, members=[solutions.members[k - len(known)] for k in new if k >= len(known)])
        kept.append(solutions)
    return kept


def _trivial(flow: Flow, solutions: Solutions) -> Iterator[Expression]:
    """The densities that are divergences on solutions: F is D_x(u_t), its rate is D_x(u_tt), and so on.

    Where L has the factor D^2, x*F is one too. That counts only if x stays in its gradient, since the integral over a
    period need not be zero otherwise.
    """
    branch, x = solutions.branch, Name("x")
    for side, operator in zip(flow.sides, flow.operators, strict=True):
        zeros = takewhile(lambda coefficient: not substituted(coefficient, branch.values).reduced(), operator)
        for power, _ in enumerate(zeros):
            density = Expression.atom(flow.ring, x) ** power * side
            for rates in range(_MOST_RATES + 1):
                if any(jet.time_order for jet in density.jets()):
                    break
                gradient = _gradient_on_branch(density, branch)
                order = max((jet.order for part in gradient for jet in part.jets()), default=0)
                if not any(gradient) or (rates and order > 2 * solutions.order):
                    break
                if not power or any(x in part.leaves() for part in gradient):
                    yield density
                density = flow.time_derivative(density).reduced()


def _gradient_on_branch(density: Expression, branch: LinearRelations) -> Vector:
    return gradient_of(substituted(density, branch.values))
