"""Leaving out the densities that are divergences only on solutions, as F is for u_xt = F."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from symkb.algebra.functions.calculus import euler
from symkb.algebra.functions.expression import Expression
from symkb.algebra.functions.flow import Flow
from symkb.algebra.functions.substitution import substituted
from symkb.formula.tree import Name
from symkb.search.by_order.determining import Relations, Vector
from symkb.search.by_order.solving import Solutions, matrix_of

# For u_xt = u_x^2 the rates of F never end, nor rise in order.
_MOST_RATES = 6


def without_trivial(flow: Flow, found: Sequence[Solutions], explicit: int) -> list[Solutions]:
    """The members that are independent modulo those densities, each times the powers of t up to `explicit`."""
    time = Expression.atom(flow.ring, Name("t"))
    kept: list[Solutions] = []
    for solutions in found:
        branch = solutions.branch
        trivial = [time**power * density for density in _trivial(flow, solutions) for power in range(explicit + 1)]
        if trivial:
            wider = [other for other in kept if other.branch.conditions.zero in ((), branch.conditions.zero)]
            known = [*trivial, *(member[0] for other in wider for member in other.members)]
            densities = [*known, *(member[0] for member in solutions.members)]
            new = matrix_of(flow, [_gradient(flow, density, branch) for density in densities]).independent()
            solutions = replace(solutions, members=[solutions.members[k - len(known)] for k in new if k >= len(known)])
        kept.append(solutions)
    return kept


def _trivial(flow: Flow, solutions: Solutions) -> Iterator[Expression]:
    """F is D_x(u_t), its rate is D_x(u_tt), and so on. Where L has the factor D^2, x*F is a divergence too.

    That counts only if x stays in its gradient, since the integral over a period need not be zero otherwise.
    """
    branch, x = solutions.branch, Name("x")
    for side, operator in zip(flow.sides, flow.operators, strict=True):
        zeros = takewhile(lambda coefficient: not substituted(coefficient, branch.values).reduced(), operator)
        for power, _ in enumerate(zeros):
            density = Expression.atom(flow.ring, x) ** power * side
            for rates in range(_MOST_RATES + 1):
                if any(jet.time_order for jet in density.jets()):
                    break
                gradient = _gradient(flow, density, branch)
                order = max((jet.order for part in gradient for jet in part.jets()), default=0)
                if not any(gradient) or (rates and order > 2 * solutions.order):
                    break
                if not power or any(x in part.leaves() for part in gradient):
                    yield density
                density = flow.time_derivative(density).reduced()


def _gradient(flow: Flow, density: Expression, branch: Relations) -> Vector:
    return [euler(substituted(density, branch.values), field).reduced() for field in flow.fields]
