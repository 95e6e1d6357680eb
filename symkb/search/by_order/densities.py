"""The conserved densities up to an order, with their fluxes.

A density counts by its variational derivative g, which is zero for a divergence. For u_t = F it is conserved if
g F + (its derivative by an explicit t) is a divergence. For L u_t = F, g must first be written as L*(m), with
L* the adjoint, and then m F takes the place of g F; or as M*(F), if (M u_t)(L u_t) is itself a divergence.
"""

from collections.abc import Sequence

from symkb.algebra.functions.calculus import euler, partial, partials, step
from symkb.algebra.functions.elementary import imaginary_unit
from symkb.algebra.functions.expression import Expression
from symkb.algebra.functions.flow import Flow
from symkb.algebra.functions.integration import integral
from symkb.algebra.functions.to_tree import to_tree
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.candidate_class import CandidateClass
from symkb.search.by_order.candidates import Candidate, is_explicit, listed
from symkb.search.by_order.choosing.classes import density_class
from symkb.search.by_order.determining import Relations, Vector
from symkb.search.by_order.fluxes import flux_and_source
from symkb.search.by_order.problem import Found, Law, OrderProblem, Outcome
from symkb.search.by_order.solving import Question, Solutions, combined, leading_number, matrix_of, solve
from symkb.search.by_order.trivial_densities import without_trivial
from symkb.search.collector import collector_paused


@collector_paused()
def find_densities(
    problem: OrderProblem, searched: CandidateClass | None = None, *, keeps_trivial: bool = False
) -> Outcome[Law]:
    """Every density in a class, by default the problem's own, modulo divergences and those of lower order.

    With `keeps_trivial`, those stay that are divergences only on solutions.
    """
    searched = searched or density_class(problem)
    flow = Flow(problem.system, problem.limits)
    zero = Expression.number(flow.ring, 0)

    def unknowns(candidates: Sequence[Candidate]) -> list[Vector]:
        """Each is a density, followed by what multiplies each equation L u_t - F in its conservation law."""
        return [
            *([*each.components, *[zero] * len(flow.fields)] for each in candidates),
            *_multipliers(flow, candidates),
        ]

    question = Question(
        lambda parts: listed(flow.ring, parts, ("",)),
        lambda candidate: _gradient(flow, candidate[0]),
        unknowns,
        lambda unknown: _residual(flow, unknown),
        is_complex=bool(problem.system.conjugates),
    )
    counts, admissible, solutions = solve(problem, flow, searched, question)
    if not keeps_trivial:
        solutions = without_trivial(flow, solutions, problem.explicit)
    laws = _with_fluxes(flow, solutions, keeps_sources=problem.explicit > 0 or is_explicit(flow.sides))
    return Outcome(searched, counts, admissible, tuple(laws))


def _gradient(flow: Flow, density: Expression) -> list[Expression]:
    return [euler(density, field).reduced() for field in flow.fields]


def _multipliers(flow: Flow, candidates: Sequence[Candidate]) -> list[Vector]:
    """Trial terms of m, and each M u_t, for the fields whose L has a derivative."""
    ring, zero = flow.ring, Expression.number(flow.ring, 0)
    found: list[Vector] = []
    for k, (field, operator) in enumerate(zip(flow.fields, flow.operators, strict=True)):
        if not (top := len(operator) - 1):
            continue
        sources = [Expression.number(ring, 1), *(each.components[0] for each in candidates)]
        for density in sources[1:]:
            for jet, slope in partials(density).items():
                sources += [step(slope, count) for count in range(max(0, jet.order - top) + 1) if jet.field == field]
        # Where F = D G, the multiplier G goes with one of u_t, and may be of higher order than the density.
        sources += filter(None, [integral(flow.sides[k])])
        terms = sorted({m for each in sources for m in each.reduced().terms}, key=ring.monomial_key)
        trials = [Expression.monomial(ring, m) for m in terms]
        # With sines and cosines a coefficient may be imaginary, though the unknowns are real.
        trials += [each * imaginary_unit(ring) for each in trials if any(map(ring.is_wave, ring.slots_of(each.terms)))]
        trials = [trials[j] for j in matrix_of(flow, [[each] for each in trials]).independent()]
        if not any(operator[1 - top % 2 :: 2]):
            trials += [Expression.atom(ring, Jet(field, order, 1)) for order in range(top - 1, -1, -2)]
        found += [[zero, *(each if j == k else zero for j in range(len(flow.fields)))] for each in trials]
    return found


def _residual(flow: Flow, unknown: Vector) -> list[Expression]:
    density, *multipliers = unknown
    rate, unmatched = partial(density, Name("t")), []
    for gradient, multiplier, side, operator in zip(
        _gradient(flow, density), multipliers, flow.sides, flow.operators, strict=True
    ):
        if len(operator) == 1:
            rate += gradient * side / operator[0]
        elif timed := [jet for jet in multiplier.jets() if jet.time_order]:
            unmatched.append(_adjoint_step(side, timed[0].order))
        else:
            rate += multiplier * side
            parts = (c * _adjoint_step(multiplier, count) for count, c in enumerate(operator))
            unmatched.append(gradient - Expression.sum(flow.ring, parts))
    return [*_gradient(flow, rate.reduced()), *unmatched]


def _adjoint_step(expression: Expression, count: int) -> Expression:
    return step(expression, count) * (-1 if count % 2 else 1)


def _with_fluxes(flow: Flow, found: Sequence[Solutions], *, keeps_sources: bool) -> list[Found[Law]]:
    """A density may grow by a constant, as log(u) does for u_t = u*(1 + u(n+1) - u(n-1)), and then has x or n in
    its flux. Unless `keeps_sources`, the first such is left out, and serves to cancel the constant of later ones.
    """
    growing: list[tuple[Relations, Vector]] = []
    results = []
    for solutions in found:
        branch, laws = solutions.branch, []
        for member in solutions.members:
            flux, source = flux_and_source(flow, member, branch)
            if source and not keeps_sources:
                earlier = (each for where, each in growing if where.conditions.zero in ((), branch.conditions.zero))
                if (other := next(earlier, None)) is None:
                    growing.append((branch, [each / source for each in member]))
                    continue
                member = combined([member, other], {0: source**0, 1: -source}, branch)
                flux, _ = flux_and_source(flow, member, branch)
            number = leading_number(member)
            laws.append(Law(to_tree(member[0] / number), None if flux is None else to_tree(flux / number)))
        results += [Found(solutions.order, branch.conditions, tuple(laws))] * bool(laws)
    return results
