"""D^-1 and (S-1)^-1 of a function, where that is again a function of the jet variables.

>>> from symkb.checks.calculus.equation import Equation
>>> from symkb.checks.calculus.reading import compute, read
>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> compute(kdv, lambda jets: write(jets, primitive(jets, read(jets, "u_3x + 6*u*u_x"))))
'u_2x + 3*u^2'
>>> compute(kdv, lambda jets: primitive(jets, read(jets, "u_x^2"))) is None
True
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from itertools import product
from math import gcd, prod

from symkb.checks.calculus.blocks import functions
from symkb.checks.calculus.blocks.kinds import Alternation, BlockGenerator, Cosine, ExponentialBlock, Root, Sine
from symkb.checks.calculus.dependence import solve
from symkb.checks.calculus.derivatives import (
    apply_polynomial,
    derive,
    divergence,
    euler,
    partial,
    shift,
)
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, by_power, used
from symkb.checks.calculus.writing import write
from symkb.checks.outcome import Undecided

_MOST_CANDIDATES = 400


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
    """Whether the integrand is a total derivative or difference. Any function of x or n and t is one."""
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
    """The primitive of a function of x or n. For a polynomial in n it is the antiderivative, up to lower powers."""
    found, position = jets.ring.zero, jets.equation.position
    if jets.jets_in(rest):
        return found
    if _has_blocks(jets, rest):
        return preimage(jets, rest, position, lambda candidate: divergence(jets, candidate))
    for _ in range(max(by_power(rest, jets.position), default=-1) + 1):
        found += antiderivative(jets, rest - divergence(jets, found), position)
    return found


# Integration in one variable. Beyond powers of it, by undetermined coefficients, after Risch and Norman.


def antiderivative(jets: Jets, poly: Poly, variable: JetVariable | str) -> Poly:
    """An integral in one variable. What is not found is left out, so a caller verifies its result."""
    blocks = [jets.ring.gens[index] for index in used(poly) if isinstance(jets.variables[index], BlockGenerator)]
    if any(variable in jets.depends_on(block) for block in blocks):

        def derivative(candidate: Poly) -> Poly:
            explicit = variable if isinstance(variable, str) else None
            return derive(jets, candidate, lambda jet: jets.ring.one if jet == variable else jets.ring.zero, explicit)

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
    over = jets.over(jets.ring.one, [(factor, power - 1 if factor in poles else power) for factor, power in moving])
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
