"""Conservation laws of L u_t = F where L is not 1, so that u_t is no function of the jets.

A flux may then hold the time derivatives that the equation leaves free: `part_with_rates` finds that part of it.
If L has the factor D, a density may be a total derivative only on solutions. For u_xt = F, the function F is
D_x(u_t). So is its rate, D_x(u_tt), and so on for as long as that holds no u_t.
"""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from symkb.checks.calculus.dependence import dependencies, express, require_independent
from symkb.checks.calculus.derivatives import (
    adjoint_polynomial,
    advance,
    euler,
    left_side,
    on_solutions,
    partial,
    time_derivative,
)
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, by_power
from symkb.checks.calculus.primitives import is_exact, left_over, primitive, solve_for
from symkb.checks.calculus.reading import Vector, read
from symkb.checks.outcome import Undecided

_MOST_RATES = 6
"""For u_xt = u_x^2 the rates of F never end, nor rise in order."""


def part_with_rates(jets: Jets, rate: Poly) -> Poly:
    """A function P of the time derivatives such that `rate` - D P is free of them, and exact.

    `rate` is linear in those derivatives. Not every form of P is tried, so this finds one or is undecided.
    """
    found = jets.total(_for_field(jets, rate, field) for field in jets.left_sides)
    rest = jets.cancel(rate - advance(jets, found))
    if not any(jet.times for jet in jets.jets_in(rest)):
        if is_exact(jets, rest):
            return found
        # Where L has the factor D, the right side itself is a total derivative.
        potentials = [_applied(jets, field, side[1:]) for field, side in jets.left_sides.items() if not side[0]]
        gradients = [euler(jets, advance(jets, potential)) for potential in potentials]
        if combination := express(jets, euler(jets, rest), gradients):
            return found + jets.total(coefficient * potentials[k] for k, coefficient in combination.items())
    raise Undecided("no flux was found, and with a mixed derivative that does not show that there is none")


def _for_field(jets: Jets, rate: Poly, field: str) -> Poly:
    """The part of P in `part_with_rates` that comes from one field's time derivatives."""
    side = left_side(jets, field)
    slopes = [partial(jets, rate, JetVariable(field, order, 1)) for order in range(len(side) - 1)]
    found, factor = _by_parts(jets, field, slopes)
    if jets.is_zero(factor):
        return found
    # If the adjoint of L takes c to the factor of u_t, then that term is c*F up to a total derivative.
    adjoint = adjoint_polynomial(side)
    multiplier = solve_for(jets, adjoint, factor)
    if multiplier is None and side[0] and not any(side[1::2]):
        quadratic, factor = _quadratic_part(jets, field, factor)
        found, multiplier = found + quadratic, solve_for(jets, adjoint, factor)
    if multiplier is not None:
        return found - _by_parts(jets, field, [multiplier * c for c in side])[0]
    # For u_xt = F, F*u_t is the derivative of u_t^2/2.
    multiple = express(jets, [factor], [[read(jets, jets.equation.right_sides[field])]]) or {0: jets.ring.zero}
    return found + multiple[0] * side[-1] * jets.power(JetVariable(field, 0, 1), 2) / 2


def _quadratic_part(jets: Jets, field: str, factor: Poly) -> tuple[Poly, Poly]:
    """P and a simpler e such that factor*u_t is D P + e*u_t. L is even, and has a constant term.

    If F is D G, the equation makes u_t the derivative of a local w with L w = G. Then G*u_t is (L w)*(D w), a total
    derivative. In this way the Camassa-Holm equation conserves u^3 + u*u_x^2.
    """
    side, zero = left_side(jets, field), jets.ring.zero
    if (source := primitive(jets, read(jets, jets.equation.right_sides[field]))) is None:
        return zero, factor
    target, *basis = ([left_over(jets, side, function)] for function in (factor, source, jets.ring.one))
    multiple = (express(jets, target, basis) or {}).get(0, zero)
    w = [(source - _applied(jets, field, side[1:])) * jets.inverse(side[0])]
    w += [jets.power(JetVariable(field, order, 1)) for order in range(len(side) - 1)]
    terms = [side[0] * w[0] ** 2 / 2]
    for order in range(2, len(side), 2):
        terms += [side[order] * w[k] * w[order - k] * (1 if k % 2 else -1) / 2 for k in range(1, order)]
    return multiple * jets.total(terms), factor - multiple * source


def _by_parts(jets: Jets, field: str, coefficients: Sequence[Poly]) -> tuple[Poly, Poly]:
    """P and e such that the sum of the coefficients times u_t, u_xt and so on is D P + e*u_t."""
    carried = [jets.ring.zero]
    for coefficient in reversed(coefficients):
        carried.insert(0, coefficient - advance(jets, carried[0]))
    return _applied(jets, field, carried[1:-1]), carried[0]


def _applied(jets: Jets, field: str, coefficients: Sequence[Poly]) -> Poly:
    return jets.total(c * on_solutions(jets, JetVariable(field, order, 1)) for order, c in enumerate(coefficients))


def is_derivative_on_solutions(jets: Jets, density: Poly) -> bool:
    """Whether the density is a total derivative only on solutions: it needs an F or its rates, with factors in t."""
    has_factor = any(jets.is_zero(side[0]) for side in jets.left_sides.values())
    if not has_factor or any(jet.times for jet in jets.jets_in(density)):
        return False
    gradient = euler(jets, density)
    gradients = [euler(jets, trivial) for trivial in _derivatives_on_solutions(jets, _highest_order(jets, gradient))]
    combination = dependencies(jets, [*gradients, gradient], over_time=True)[-1]
    if combination is None and gradients:
        require_independent(jets, [*gradients, gradient])
    return bool(combination)


def trivial_densities_near(jets: Jets, gradients: Sequence[Vector]) -> list[Poly]:
    """The derivatives on solutions that may be linearly related to densities of these variational derivatives."""
    parts = [poly for gradient in gradients for poly in gradient]
    return [
        jets.power("t", power) * density
        for density in _derivatives_on_solutions(jets, _highest_order(jets, parts))
        for power in range(1 + max((power for poly in parts for power in by_power(poly, jets.time)), default=0))
    ]


def _derivatives_on_solutions(jets: Jets, order: int) -> Iterator[Poly]:
    """Each F whose L has the factor D, and its rates until their variational derivatives pass this order.

    With the factor D^2, x*F is a total derivative too. It counts only if its variational derivative holds x:
    otherwise it may be a density free of x whose integral over a period is not zero, as u_x^2 is for Hunter-Saxton.
    """
    for field, side in jets.left_sides.items():
        for power, _ in enumerate(takewhile(jets.is_zero, side)):
            density = jets.power("x", power) * read(jets, jets.equation.right_sides[field])
            for rates in range(_MOST_RATES + 1):
                if any(jet.times for jet in jets.jets_in(density)):
                    break
                gradient = [jets.cancel(poly) for poly in euler(jets, density)]
                if not any(gradient) or (rates and _highest_order(jets, gradient) > order):
                    break
                if not power or any("x" in jets.depends_on(poly) for poly in gradient):
                    yield density
                density = jets.cancel(time_derivative(jets)(density))


def _highest_order(jets: Jets, vector: Vector) -> int:
    return max((jet.order for poly in vector for jet in jets.jets_in(poly)), default=0)
