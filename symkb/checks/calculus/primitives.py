"""D^-1 and (S-1)^-1 of a function, where that is again a function of the jet variables."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product, takewhile
from math import gcd, prod

from symkb.checks.calculus.blocks import functions
from symkb.checks.calculus.blocks.kinds import Alternation, BlockGenerator, Cosine, ExponentialBlock, Root, Sine
from symkb.checks.calculus.derivatives import (
    advance,
    apply_polynomial,
    derive,
    divergence,
    euler,
    left_side,
    on_solutions,
    partial,
    shift,
    time_derivative,
)
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, by_power, used
from symkb.checks.calculus.reading import Vector, read
from symkb.checks.calculus.span import dependencies, express, require_independent, solve
from symkb.checks.calculus.writing import write
from symkb.checks.outcome import Undecided

# Integration in one variable. Beyond powers of it, by undetermined coefficients, after Risch and Norman.
#
# What is not found is left out, so a caller verifies its result.

_MOST_CANDIDATES = 400


def antiderivative(jets: Jets, poly: Poly, variable: JetVariable | str) -> Poly:
    blocks = [jets.ring.gens[index] for index in used(poly) if isinstance(jets.variables[index], BlockGenerator)]
    if any(variable in jets.depends_on(block) for block in blocks):

        def derivative(candidate: Poly) -> Poly:
            explicit = variable if isinstance(variable, str) else None
            return derive(jets, candidate, lambda jet: jets.ring(int(jet == variable)), explicit)

        return preimage(jets, poly, variable, derivative)
    return jets.total(
        part * (functions.logarithm(jets, jets.power(variable)) if k == -1 else jets.power(variable, k + 1) / (k + 1))
        for k, part in by_power(poly, jets.index(variable)).items()
    )


def preimage(jets: Jets, poly: Poly, variable: JetVariable | str, operation: Callable[[Poly], Poly]) -> Poly:
    """What `operation` takes to `poly`, or zero. It must be linear over the functions that are free of `variable`."""
    poly = jets.cancel(poly)

    def is_scalar(generator: Poly) -> bool:
        # (-1)^n + 1 is no number to divide by.
        return variable not in jets.depends_on(generator) and not isinstance(jets.meaning(generator), Alternation)

    candidates = _candidates(jets, poly, variable, is_scalar)
    combination = solve(jets, [poly], [[operation(candidate)] for candidate in candidates], is_scalar) or {}
    return jets.cancel(jets.total(coefficient * candidates[index] for index, coefficient in combination.items()))


def _candidates(jets: Jets, poly: Poly, variable: JetVariable | str, is_scalar: Callable[[Poly], bool]) -> list[Poly]:
    """Monomials over the denominator with each factor once less, and the logarithms of those factors."""
    (top,), denominator = jets.numerators([poly])
    moving = [(f, power) for f, power in denominator if not all(is_scalar(jets.ring.gens[k]) for k in used(f))]
    poles = [factor for factor, _ in moving if not isinstance(jets.meaning(factor), ExponentialBlock | Alternation)]
    over = jets.over(jets.ring.one, [(factor, power - (factor in poles)) for factor, power in moving])
    parts = [top, *(factor for factor, _ in moving)]
    indices = {jets.index(variable), *(k for part in parts for k in used(part) if not is_scalar(jets.ring.gens[k]))}
    for block in [jets.variables[index] for index in indices]:
        if isinstance(block, Cosine | Sine):
            indices |= {jets.index(Cosine(block.of)), jets.index(Sine(block.of))}
    choices = [[jets.ring.gens[index] ** k for k in _exponents(jets, index, parts)] for index in sorted(indices)]
    if prod(map(len, choices)) > _MOST_CANDIDATES:
        return []
    monomials = sorted(
        (prod(choice, start=jets.ring.one) for choice in product(*choices)), key=lambda monomial: sum(monomial.LM)
    )
    return [monomial * over for monomial in monomials] + [functions.logarithm(jets, pole) for pole in poles]


def _exponents(jets: Jets, index: int, parts: Sequence[Poly]) -> Sequence[int]:
    """The powers of a generator that an integral's numerator may hold."""
    present = sorted({0, *(monomial[index] for part in parts for monomial in part)})
    generator = jets.variables[index]
    if isinstance(generator, Sine | Alternation):
        return [0, 1]
    if isinstance(generator, Root):
        return present
    if isinstance(generator, ExponentialBlock):
        return range(0, present[-1] + 1, gcd(*present))
    return range(present[-1] + 2)


# D^-1 and (S-1)^-1 of a function, where that is again a function of the jet variables.


def primitive(jets: Jets, integrand: Poly) -> Poly | None:
    """The primitive that has no constant term, or None if the Euler operator shows that there is none.

    A term counts as constant if it is free of the fields and of x or n. Leaving it out is the one choice
    that keeps a homogeneous integrand's primitive homogeneous.
    """
    integrand = jets.cancel(integrand)
    is_wide = _has_blocks(jets, integrand)
    # Integrating blocks costs more than the Euler operator, and integrating a polynomial less.
    if is_wide and not is_exact(jets, integrand):
        return None
    if jets.equation.on_lattice:
        found, rest = (_sum_by_sites if is_wide else _sum_by_parts)(jets, integrand)
    else:
        found, rest = _integrate_by_parts(jets, integrand, [jets.ring.zero, jets.ring.one])
    found += _explicit_primitive(jets, jets.cancel(rest))
    if jets.is_zero(divergence(jets, found) - integrand):
        return found
    if is_wide or is_exact(jets, integrand):
        raise Undecided(f"{write(jets, integrand)} is exact, but no primitive was found among the known functions")
    return None


def solve_for(jets: Jets, coefficients: Sequence[Poly], image: Poly) -> Poly | None:
    """A function that the polynomial in D with these constant coefficients takes to `image`, if one is found."""
    found, rest = _integrate_by_parts(jets, jets.cancel(image), coefficients)
    if not jets.jets_in(jets.cancel(rest)):
        found += preimage(jets, rest, "x", lambda candidate: apply_polynomial(jets, coefficients, candidate))
    return found if jets.is_zero(apply_polynomial(jets, coefficients, found) - image) else None


def left_over(jets: Jets, coefficients: Sequence[Poly], function: Poly) -> Poly:
    """What remains of a function when images of that polynomial in D are taken off, as far as they can be."""
    return jets.cancel(_integrate_by_parts(jets, jets.cancel(function), coefficients)[1])


def _has_blocks(jets: Jets, poly: Poly) -> bool:
    blocks = (jets.ring.gens[index] for index in used(poly) if isinstance(jets.variables[index], BlockGenerator))
    return not all(map(jets.is_constant, blocks))


def is_exact(jets: Jets, integrand: Poly) -> bool:
    """Whether it is a total derivative or difference. Any function of x or n and t is one."""
    return all(map(jets.is_zero, euler(jets, integrand)))


def _slope(jets: Jets, poly: Poly, jet: JetVariable) -> Poly:
    """A partial derivative, in which no block feigns a dependence that cancels."""
    slope = partial(jets, poly, jet)
    return jets.cancel(slope) if _has_blocks(jets, slope) else slope


def _integrate_by_parts(jets: Jets, rest: Poly, coefficients: Sequence[Poly]) -> tuple[Poly, Poly]:
    """An image of a polynomial in D is linear in its highest derivatives: remove them one at a time."""
    found, degree, scale = jets.ring.zero, len(coefficients) - 1, jets.inverse(coefficients[-1])
    for order in range(max((jet.order for jet in jets.jets_in(rest)), default=0), degree - 1, -1):
        for field in jets.fields:
            piece = scale * antiderivative(
                jets, _slope(jets, rest, JetVariable(field, order)), JetVariable(field, order - degree)
            )
            found, rest = found + piece, rest - apply_polynomial(jets, coefficients, piece)
    return found, rest


def _sum_by_sites(jets: Jets, rest: Poly) -> tuple[Poly, Poly]:
    """In g(n+1) - g(n) only the first term holds the highest site: integrate there, and remove it."""
    found, sites = jets.ring.zero, [jet.order for jet in jets.jets_in(rest)]
    for site in range(max(sites, default=0), min(sites, default=0), -1):
        for jet in (JetVariable(field, site) for field in jets.fields):
            piece = antiderivative(jets, _slope(jets, rest, jet), jet)
            lowered = shift(jets, piece, -1)
            found, rest = found + lowered, rest - piece + lowered
    return found, rest


def _sum_by_parts(jets: Jets, integrand: Poly) -> tuple[Poly, Poly]:
    """Since f = (S - 1) f(n-1) + f(n-1), move every term down to the lowest site. There they cancel."""

    @cache
    def sites(index: int) -> list[int]:
        return [jet.order for jet in jets.jets_in(jets.ring.gens[index])]

    groups: dict[int | None, list[Poly]] = defaultdict(list)
    for monomial, number in integrand.items():
        lowest = min((s for index, power in enumerate(monomial) if power for s in sites(index)), default=None)
        groups[lowest].append(jets.ring.term(monomial, number))
    occupied = [site for site in groups if site is not None]
    found = carried = jets.ring.zero
    for site in range(max(occupied, default=0), min(occupied, default=0), -1):
        carried = shift(jets, carried + jets.total(groups[site]), -1)
        found += carried
    return found, jets.total(groups[None])


def _explicit_primitive(jets: Jets, rest: Poly) -> Poly:
    """For a function of x or n. The antiderivative of a polynomial in n is its sum, up to lower powers."""
    found, position = jets.ring.zero, jets.equation.position
    if jets.jets_in(rest):
        return found
    if _has_blocks(jets, rest):
        return preimage(jets, rest, position, lambda candidate: divergence(jets, candidate))
    for _ in range(max(by_power(rest, jets.position), default=-1) + 1):
        found += antiderivative(jets, rest - divergence(jets, found), position)
    return found


# The flux of a density under L u_t = F, where it may hold the time derivatives that the equation leaves free.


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
    side = left_side(jets, field)
    slopes = [partial(jets, rate, JetVariable(field, order, 1)) for order in range(len(side) - 1)]
    found, factor = _by_parts(jets, field, slopes)
    if jets.is_zero(factor):
        return found
    # If the adjoint of L takes c to the factor of u_t, then that term is c*F up to a total derivative.
    adjoint = [-c if order % 2 else c for order, c in enumerate(side)]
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
    target, *basis = ([left_over(jets, side, each)] for each in (factor, source, jets.ring.one))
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


# Densities that are total derivatives only on solutions, where L in L u_t = F has the factor D.
#
# For u_xt = F, the function F is D_x(u_t). So is its rate, D_x(u_tt), and so on for as long as that holds no u_t.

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
