"""The conserved densities up to an order, with their fluxes.

A density counts by its variational derivative g, which is zero for a divergence. For u_t = F it is conserved if
g F + (its derivative by an explicit t) is a divergence. For L u_t = F, each density comes with a multiplier Q,
and D_t density - Q (L u_t - F) is a divergence.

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
from itertools import chain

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
from symkb.algebra.exponents import has_parametric_exponent
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.integration import by_parts, integral
from symkb.algebra.operators import MatrixOperator
from symkb.algebra.ring import Leaf, Terms
from symkb.algebra.trees import from_tree, to_tree
from symkb.formula.tree import Jet, Name, Tree, reach
from symkb.search.branches.conditions import condition_tree
from symkb.search.by_order.candidates import Candidate, CandidateClass, is_explicit, listed
from symkb.search.by_order.complete import complete_class
from symkb.search.by_order.problem import ConservationLaw, FoundAtOrder, OrderProblem, OrderSearch
from symkb.search.by_order.relations import Constants, LinearRelations, Vector, constant_denominator
from symkb.search.by_order.solving import (
    DeterminingCondition,
    Solutions,
    combined,
    flow_to_combine,
    leading_number,
    matrix_of,
    merged,
    solve,
)
from symkb.search.determining.differences import rationalised
from symkb.search.determining.gradients import density_of
from symkb.search.determining.trivial import remainders, trivial_gradients
from symkb.search.operators.lattice.sampling import in_solutions
from symkb.search.repeats import once_if_shared


def find_densities(
    problem: OrderProblem, searched: CandidateClass | None = None, *, keeps_trivial: bool = False
) -> OrderSearch[ConservationLaw]:
    """Every density in a class, by default the problem's own, modulo divergences and those of lower order.

    With `keeps_trivial`, those stay that are divergences only on solutions.
    """
    searched = searched or complete_class(problem, densities=True)[0]
    # Only L u_t = F has trivial densities that are no divergences.
    return _densities_in(searched, problem, drops_trivial=not (keeps_trivial or problem.system.is_evolution))


@once_if_shared
@collector_paused()
def _densities_in(
    searched: CandidateClass, problem: OrderProblem, *, drops_trivial: bool
) -> OrderSearch[ConservationLaw]:
    flow = flow_to_combine(problem, searched)
    zero = Expression.number(flow.ring, 0)

    derived = dict.fromkeys([*searched.derived, *(term for member in searched.special for term in member.terms)])

    def unknowns(candidates: Sequence[Candidate]) -> list[Vector]:
        """Each is a density, followed by what multiplies each equation L u_t - F in its conservation law."""
        return [
            *([*candidate.components, *[zero] * len(flow.fields)] for candidate in candidates),
            *_multipliers(flow, candidates, [(k - 1, from_tree(flow.ring, term)) for k, term in derived if k]),
        ]

    condition = DeterminingCondition(
        lambda together: listed(flow.ring, together),
        lambda candidate: gradient_of(candidate[0]),
        unknowns,
        lambda unknown: _residual(flow, unknown),
        lambda gradients: in_solutions(flow, -MatrixOperator.frechet(flow.sides).adjoint(), gradients),
        is_complex=bool(problem.system.conjugates),
    )
    trivial = [] if drops_trivial else [(0, density) for density in _trivial_densities(flow, searched.order)]

    def of_densities(terms: Sequence[tuple[int, Tree]]) -> tuple[tuple[int, Tree], ...]:
        return (*((place, term) for place, term in terms if not place), *trivial)

    special = tuple(replace(member, terms=of_densities(member.terms)) for member in searched.special)
    combinable = replace(searched, derived=of_densities(searched.derived), special=special)
    counts, admissible, solutions = solve(problem, flow, combinable, condition)
    if drops_trivial:
        solutions = without_trivial(flow, solutions)
    if has_parametric_exponent(chain(flow.sides, *(member for found in solutions for member in found.members))):
        cases = [case for found in solutions for case in _split_by_fluxes(flow, found)]
        solutions = merged(flow, cases, condition)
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


def _multipliers(
    flow: Flow, candidates: Sequence[Candidate], derived: Sequence[tuple[int, Expression]]
) -> list[Vector]:
    """The terms that may multiply each equation whose L has a derivative. `derived` has those of the solver."""
    ring, zero = flow.ring, Expression.number(flow.ring, 0)
    found: list[Vector] = []
    for k, operator in enumerate(flow.operators):
        if len(operator) == 1:
            continue
        sources = [*(term for place, term in derived if place == k), *_likely_multipliers(flow, k, candidates)]
        terms = sorted({m for source in sources for m in source.reduced().terms}, key=ring.monomial_key)
        trials = [Expression.monomial(ring, m) for m in terms]
        # With sines and cosines a coefficient may be imaginary, though the unknowns are real.
        trials += [
            trial * imaginary_unit(ring) for trial in trials if any(map(ring.is_wave, ring.slots_of(trial.terms)))
        ]
        trials = [trials[j] for j in matrix_of(flow, [[trial] for trial in trials]).independent()]
        found += [[zero, *(trial if j == k else zero for j in range(len(flow.fields)))] for trial in trials]
    return found


def _likely_multipliers(flow: Flow, index: int, candidates: Sequence[Candidate]) -> Iterator[Expression]:
    """For the candidates that the solver did not give: trial terms of m, and each M u_t with constant coefficients."""
    ring, field, operator = flow.ring, flow.fields[index], flow.operators[index]
    top = len(operator) - 1
    yield Expression.number(ring, 1)
    for [density] in (candidate.components for candidate in candidates):
        yield density
        for jet, slope in partials(density).items():
            yield from (step(slope, count) for count in range(max(0, jet.order - top) + 1) if jet.field == field)
    # Where F = D G, the multiplier G goes with one of u_t, and may be of higher order than the density.
    yield from filter(None, [integral(flow.sides[index])])
    if not any(operator[1 - top % 2 :: 2]):
        yield from (Expression.atom(ring, Jet(field, order, 1)) for order in range(top - 1, -1, -2))


def _residual(flow: Flow, unknown: Vector) -> list[Expression]:
    """What is zero if D_t density, less each multiplier times its L u_t - F, is a divergence."""
    (density, *multipliers), ring = unknown, flow.ring
    gradient = gradient_of(density)
    parts, mixed = [partial_derivative(density, Name("t"))], []
    for k, (field, side, operator) in enumerate(zip(flow.fields, flow.sides, flow.operators, strict=True)):
        if len(operator) == 1:
            parts.append(gradient[k] * side / operator[0])
        else:
            free = Expression.atom(ring, Jet(field, 0, 1))
            mixed.append(field)
            parts += [gradient[k] * free, multipliers[k] * (side - flow.left_side(k, free))]
    total = Expression.sum(ring, parts).reduced()
    if not mixed:
        return gradient_of(total)
    # Once the variational derivatives by u_t are zero, the terms with u_t are a divergence.
    timed: dict[Leaf, Expression] = {jet: Expression(ring, {}) for jet in total.jets() if jet.time_order}
    return [*gradient_of(substituted(total, timed)), *(_by_rate(total, field) for field in mixed)]


def _by_rate(function: Expression, field: str) -> Expression:
    """The variational derivative by the time derivative of a field."""
    jets = (jet for jet in function.jets() if jet.time_order and jet.field == field)
    parts = (step(partial_derivative(function, jet), jet.order) * (-1) ** jet.order for jet in jets)
    return Expression.sum(function.ring, parts)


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


def _split_by_fluxes(flow: Flow, solutions: Solutions) -> Iterator[Solutions]:
    """The solutions where their fluxes are defined, and then at the other values. u^p*u_x has log(u) at p = -1."""
    branch, members = solutions.branch, solutions.members
    fluxes = [flux for member in members if (flux := flux_and_source(flow, member, branch)[0])]
    if not fluxes or branch.unsolved or (divisor := constant_denominator(fluxes)).as_number() is not None:
        yield solutions
        return
    ring = flow.ring
    nonzero = [from_tree(ring, condition_tree(polynomial)) for polynomial in branch.conditions.nonzero]

    def part(zero: Expression, nonzero: Vector) -> Iterator[LinearRelations]:
        return matrix_of(flow, [[zero]], nonzero, values=branch.values).relations([0, 1])

    yield from (replace(solutions, branch=general) for general in part(divisor * 0, [*nonzero, divisor]))
    for pole in part(divisor, nonzero):
        there = [[substituted(component, pole.values).reduced() for component in member] for member in members]
        yield from _split_by_fluxes(flow, Solutions(solutions.order, pole, there))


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


def _trivial_densities(flow: Flow, order: int) -> list[Tree]:
    """Those up to the order. The solver leaves them out."""
    densities = (density_of(flow, gradient) for gradient in trivial_gradients(flow, order, {}))
    return [tree for tree in map(to_tree, filter(None, densities)) if reach(tree) <= order]


def without_trivial(flow: Flow, found: Sequence[Solutions]) -> list[Solutions]:
    """The solutions that are independent modulo the trivial densities times functions of t."""
    kept: list[Solutions] = []
    for solutions in found:
        branch = solutions.branch
        if trivial := list(trivial_gradients(flow, solutions.order, branch.values)):
            wider = [other for other in kept if other.branch.conditions.zero in ((), branch.conditions.zero)]
            known = [member for other in wider for member in other.members]
            gradients = [gradient_of(substituted(member[0], branch.values)) for member in [*known, *solutions.members]]
            new = matrix_of(flow, remainders(gradients, trivial)[0]).independent()
            solutions = replace(solutions, members=[solutions.members[k - len(known)] for k in new if k >= len(known)])
        kept.append(solutions)
    return kept
