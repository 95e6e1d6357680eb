"""The exact check: the defining identity of a symmetry, a conserved density or a cosymmetry, in normal form.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> check_symmetry(kdv, {"u": "1 + 6*t*u_x"}).detail
"D_t G - F'[G] is identically zero."
>>> check_symmetry(kdv, {"u": "u"}).data
{'residual': {'u': '-6*u*u_x'}}
>>> check_density(kdv, "u").data
{'flux': '-u_2x - 3*u^2'}
"""

from contextlib import suppress
from functools import partial

from symkb.checks.calculus import derivatives
from symkb.checks.calculus.derivatives import divergence, euler, on_solutions, residual, time_derivative
from symkb.checks.calculus.equation import Equation, Symmetry
from symkb.checks.calculus.fluxes import is_derivative_on_solutions, part_with_rates
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.primitives import is_exact, primitive
from symkb.checks.calculus.reading import Reader, Vector, judge, read_vector
from symkb.checks.calculus.syntax import parse
from symkb.checks.calculus.writing import write, write_vector
from symkb.checks.operators import matrices
from symkb.checks.operators.matrices import adjoint, apply
from symkb.checks.operators.weakly_nonlocal import frechet
from symkb.checks.outcome import Outcome, Undecided


def check_symmetry(equation: Equation, symmetry: Symmetry) -> Outcome:
    """Whether G is not zero and L(D_t G) - F'[G] is. If that is not zero, it is `data["residual"]`."""
    identity = "L(D_t G) - F'[G]" if equation.left_sides else "D_t G - F'[G]"

    def check(jets: Jets) -> Outcome:
        vector = read_vector(jets, symmetry)
        remainder = residual(jets, vector)
        if not all(map(jets.is_zero, remainder)):
            return Outcome("failed", f"{identity} is not zero.", {"residual": write_vector(jets, remainder)})
        if not jets.is_nonzero(*vector):
            return Outcome("failed", "The formula is zero, which does not count as a symmetry.")
        return Outcome("passed", f"{identity} is identically zero.")

    return judge(equation, check)


def check_density(equation: Equation, density: str, flux: str | None = None) -> Outcome:
    """Whether the conservation law holds, and the density is no total derivative or difference.

    Without `flux`, whether there is a flux. If one is found among the known functions, it is `data["flux"]`.
    """

    def check(jets: Jets) -> Outcome:
        reader = Reader(jets, logarithms=True, rates=partial(on_solutions, jets))
        rho = reader.sum(parse(density))
        if is_derivative_on_solutions(jets, rho):
            detail = "The density is trivial: on solutions it is a total derivative, since L has the factor D."
            return Outcome("failed", detail, {"trivial": True})
        rate = time_derivative(jets)(rho)
        law = _has_flux(jets, rate) if flux is None else _balances(jets, rate, reader.sum(parse(flux)))
        if law.passed and not _is_nontrivial(jets, rho):
            return Outcome("failed", "The density is trivial: its variational derivative is zero.", {"trivial": True})
        return law

    return judge(equation, check)


def is_conserved(jets: Jets, density: Poly) -> bool:
    """Whether the density is shown to have a flux, be it trivial or not."""
    try:
        return _has_flux(jets, time_derivative(jets)(density)).passed
    except Undecided:
        return False


def _is_nontrivial(jets: Jets, rho: Poly) -> bool:
    """A total derivative is linear in its highest derivatives, which spares most densities the Euler operator."""
    found = jets.jets_in(rho)
    if found and not jets.equation.on_lattice and not jets.left_sides:
        highest = max(found, key=lambda jet: jet.order)
        with suppress(Undecided):
            if jets.is_nonzero(derivatives.partial(jets, derivatives.partial(jets, rho, highest), highest)):
                return True
    return jets.is_nonzero(*euler(jets, rho))


def _balances(jets: Jets, rate: Poly, flux: Poly) -> Outcome:
    law = "D_t rho + J(n+1) - J(n)" if jets.equation.on_lattice else "D_t rho + D_x J"
    remainder = rate + divergence(jets, flux)
    if not jets.is_zero(remainder):
        return Outcome("failed", f"{law} is not zero.", {"residual": write(jets, remainder)})
    return Outcome("passed", f"{law} is identically zero, and the density is not trivial.")


def _has_flux(jets: Jets, rate: Poly) -> Outcome:
    total = "a total difference" if jets.equation.on_lattice else "a total derivative"
    position = jets.equation.position
    known = part_with_rates(jets, rate) if jets.left_sides else jets.ring.zero
    rest = rate - divergence(jets, known)
    if not is_exact(jets, rest):
        return Outcome("failed", f"D_t rho is not {total}.", {"residual": write_vector(jets, euler(jets, rest))})
    detail = f"D_t rho is {total}, and the density is not trivial."
    found = None
    with suppress(Undecided):
        found = primitive(jets, rest)
    if found is None:
        return Outcome(
            "passed", f"{detail} The flux, which may hold {position}, was not found among the known functions."
        )
    flux = jets.cancel(-known - found)
    if position in jets.depends_on(flux) and position not in jets.depends_on(jets.cancel(rate)):
        detail += f" D_t rho has a term without the fields, so the flux grows with {position}."
    return Outcome("passed", detail, {"flux": write(jets, flux)})


def check_cosymmetry(equation: Equation, cosymmetry: Symmetry) -> Outcome:
    """Whether C is not zero and L*(D_t C) + F'*(C) is. If that is not zero, it is `data["residual"]`.

    `data["properties"]["gradient"]` says whether L*(C) is the variational derivative of a density.
    """
    identity = "L*(D_t C) + F'*(C)" if equation.left_sides else "D_t C + F'*(C)"

    def check(jets: Jets) -> Outcome:
        vector = read_vector(jets, cosymmetry)
        left = adjoint(jets, matrices.left_sides(jets))
        linear = adjoint(jets, frechet(jets, read_vector(jets, equation.right_sides)))
        rates = apply(jets, left, list(map(time_derivative(jets), vector)))
        remainder = [a + b for a, b in zip(rates, apply(jets, linear, vector), strict=True)]
        if not all(map(jets.is_zero, remainder)):
            return Outcome("failed", f"{identity} is not zero.", {"residual": write_vector(jets, remainder)})
        if not jets.is_nonzero(*vector):
            return Outcome("failed", "The formula is zero, which does not count as a cosymmetry.")
        properties = {"gradient": _is_gradient(jets, apply(jets, left, vector))}
        return Outcome("passed", f"{identity} is identically zero.", {"properties": properties})

    return judge(equation, check)


def _is_gradient(jets: Jets, vector: Vector) -> bool | None:
    """Helmholtz's condition: the Fréchet derivative is self-adjoint."""
    linear = frechet(jets, vector)
    try:
        return matrices.is_zero(jets, linear, matrices.negative(adjoint(jets, linear)))
    except Undecided:
        return None
