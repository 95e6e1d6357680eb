"""Densities that are total derivatives only on solutions, where L in L u_t = F has the factor D.

For u_xt = F, the function F is D_x(u_t). So is its rate, D_x(u_tt), and so on for as long as that holds no u_t.
"""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from symkb.checks.calculus.derivatives import euler, time_derivative
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, by_power
from symkb.checks.calculus.reading import Vector, read
from symkb.checks.calculus.span import dependencies, require_independent

_MOST_RATES = 6
"""For u_xt = u_x^2 the rates of F never end, nor rise in order."""


def is_derivative_on_solutions(jets: Jets, density: Poly) -> bool:
    """Whether it is a combination of those that is not zero, with functions of t, plus a total derivative."""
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
    """Those that may enter a linear relation, over the constants, with densities of these variational derivatives."""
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
