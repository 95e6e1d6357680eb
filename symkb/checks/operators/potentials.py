"""Nonlocal variables, or potentials: D^-1 or (S-1)^-1 of a function that is no total derivative or difference.

A new one is made only for an integrand that is independent of the earlier ones modulo exact functions.
They are then algebraically independent (Ostrowski; Karr), so that zero is decided as for local functions.
"""

from symkb.checks.calculus.dependence import combination_of, require_independent
from symkb.checks.calculus.derivatives import Rates, derive, euler, prolong
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.primitives import primitive
from symkb.checks.calculus.reading import Vector
from symkb.checks.calculus.writing import write
from symkb.checks.outcome import Undecided


def arbitrary_vector(jets: Jets) -> list[Poly]:
    """A new arbitrary function of x or n for each field. No flow changes it."""
    names = [f"?{len(jets.arbitrary) + index}" for index, _ in enumerate(jets.equation.fields)]
    jets.arbitrary += names
    return [jets.power(JetVariable(name, 0)) for name in names]


def is_local(jets: Jets, poly: Poly) -> bool:
    """Whether a function in lowest terms holds no nonlocal variable."""
    return not any(jet.field in jets.potentials for jet in jets.jets_in(poly))


def potential(jets: Jets, integrand: Poly) -> Poly:
    """A primitive, local as far as that is possible."""
    integrand = jets.cancel(integrand)
    if not is_local(jets, integrand):
        raise Undecided("an integral of a nonlocal function arises")
    if not integrand:
        return integrand
    key = "potential", integrand / integrand.LC
    if key not in jets.images:
        jets.images[key] = _new_potential(jets, integrand) / integrand.LC
    return jets.images[key] * integrand.LC


def _gradient(jets: Jets, integrand: Poly) -> list[Poly]:
    keys = [("gradient", integrand, field) for field in jets.fields]
    if keys[-1] not in jets.images:
        jets.images |= zip(keys, map(jets.cancel, euler(jets, integrand)), strict=True)
    return [jets.images[key] for key in keys]


def _new_potential(jets: Jets, integrand: Poly) -> Poly:
    known = list(jets.potentials.items())
    gradients = [_gradient(jets, f) for f in (*jets.potentials.values(), integrand)]
    combination = combination_of(jets, gradients[-1], gradients[:-1], over_time=True)
    if combination is None:
        require_independent(jets, gradients)
        name = f"({'(S-1)' if jets.equation.on_lattice else 'D'}^-1*({write(jets, integrand)}))"
        jets.potentials[name] = integrand
        return jets.power(JetVariable(name, 0))
    local = primitive(jets, integrand - jets.total(c * known[k][1] for k, c in combination.items()))
    assert local is not None, "the variational derivative of this combination is zero"
    return local + jets.total(c * jets.power(JetVariable(known[k][0], 0)) for k, c in combination.items())


def flow_of(jets: Jets, vector: Vector, explicit: str | None = None) -> Rates:
    """As `prolong`, and also for nonlocal variables and arbitrary functions."""
    rates = prolong(jets, vector)

    def rate(jet: JetVariable) -> Poly:
        if jet.field in jets.potentials:
            return potential(jets, derive(jets, jets.potentials[jet.field], rate, explicit))
        return jets.ring.zero if jet.field in jets.arbitrary else rates(jet)

    return rate
