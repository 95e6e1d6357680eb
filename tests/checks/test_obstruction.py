"""The check of an obstruction, on claims that are written out here, and on their false twins."""

from dataclasses import replace

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.obstruction.claim import check_obstruction
from symkb.checks.obstruction.series import ObstructionClaim


def pde(**sides):
    return Equation("pde", sides)


def lattice(side):
    return Equation("lattice", {"u": side})


CUBIC = pde(u="u_3x + u^3*u_x"), ObstructionClaim(1, 3, "-1/3*u^3", series=["1", "0", "-1/3*u^3"], fluxes=["0"])
FISHER = pde(u="u_2x + u - u^2"), ObstructionClaim(1, 2, "u - 1/2", series=["1", "0", "u - 1/2"], fluxes=["0", "0"])
DIFFUSION = pde(u="u*u_2x"), ObstructionClaim(-1, 2, "u^(-1/2)", series=["u^(-1/2)"])
QUINTIC = (
    pde(q="q_2x + q^3*r^2", r="-r_2x - q^2*r^3"),
    ObstructionClaim(
        1, 2, "-3/2*q^2*r^2", series=["1", "0", "-3/2*q^2*r^2"], fluxes=["0", "0"], basis=[["1", "0"], ["0", "1"]]
    ),
)
QUINTIC_POLAR = (
    pde(u="u*v_2x + 2*u_x*v_x", v="u_2x/u + v_x^2 + u^4"),
    ObstructionClaim(
        1,
        4,
        "-3/2*u^4",
        series=["1", "-v_x", "-3/2*u^4"],
        fluxes=["0", "-u_2x/u - v_x^2 - u^4"],
        basis=[["1", "1"], ["1/u", "-1/u"]],
    ),
)
# What NLS in polar form would give if D_t of the basis were forgotten. That density is not conserved.
POLAR_WITHOUT_RATE = (
    pde(u="u*v_2x + 2*u_x*v_x", v="u_2x/u + v_x^2 + 2*u^2"),
    replace(
        QUINTIC_POLAR[1],
        obstruction="1/2*u_x*v_x/u - 2*u^2",
        series=["1", "-v_x", "1/4*v_2x + 1/2*u_x*v_x/u - 2*u^2"],
        fluxes=["0", "-u_2x/u - v_x^2 - 2*u^2"],
    ),
)
ROOTS = (
    pde(u="u*v_2x", v="u_2x"),
    ObstructionClaim(-1, 2, "u^(-1/4)", series=["u^(-1/4)"], basis=[["1", "1"], ["1/sqrt(u)", "-1/sqrt(u)"]]),
)
CUBIC_LATTICE = lattice("u(n)^3*(u(n+1) - u(n-1))"), ObstructionClaim(0, 1, "-3*log(u(n))")
SOURCE = lattice("u(n+1) - u(n-1) + u(n)^2"), ObstructionClaim(1, 1, "-2*u(n)", series=["-2*u(n)"], fluxes=["0"])
LONG = (
    lattice("u(n+2) - u(n-2) + u(n)*(u(n+1) - u(n-1))"),
    ObstructionClaim(
        1,
        2,
        "u(n) - u(n-2) + u(n)*u(n+1) - u(n-1)*u(n)",
        is_density=False,
        series=["u(n) + c1", "u(n+1) - u(n-1)"],
        constants=["c1"],
    ),
)


@pytest.mark.parametrize(
    ("equation", "claim"), [CUBIC, FISHER, DIFFUSION, QUINTIC, QUINTIC_POLAR, ROOTS, CUBIC_LATTICE, SOURCE, LONG]
)
def test_a_true_claim_passes_but_not_with_a_lower_bound_or_another_formula(equation, claim):
    assert check_obstruction(equation, claim).passed
    assert "bound is too low" in check_obstruction(equation, replace(claim, order_bound=claim.order_bound - 1)).detail
    doubled = replace(claim, obstruction=f"2*({claim.obstruction})")
    assert "the formula is not" in check_obstruction(equation, doubled).detail


KDV = pde(u="u_3x + u*u_x")
VOLTERRA = lattice("u(n)*(u(n+1) - u(n-1))")


@pytest.mark.parametrize(
    ("equation", "claim", "why"),
    [
        (KDV, ObstructionClaim(1, 3, "-1/3*u", series=["1", "0", "-1/3*u"], fluxes=["0"]), "is conserved"),
        (KDV, CUBIC[1], "not the canonical ones"),
        (KDV, ObstructionClaim(-1, 9, "u^3", series=["u^3"]), "root of the separant"),
        (KDV, ObstructionClaim(1, 3, "u^3", series=["1", "0", "u^3"], fluxes=["3*u^3 + u"]), "stated flux"),
        (
            KDV,
            ObstructionClaim(1, 3, "-1/3*u + t*u", series=["1", "0", "-1/3*u"], fluxes=["0"]),
            "not the canonical density",
        ),
        (pde(u="u^3*u_3x"), ObstructionClaim(-1, 3, "t/u", series=["t/u"]), "root of the separant"),
        (pde(u="u^3*u_3x"), ObstructionClaim(-1, 3, "x/u", series=["x/u"]), "root of the separant"),
        (
            pde(u="u^2*u_2x"),
            ObstructionClaim(0, 3, "t/(2*u)", series=["1/u", "u_x/(2*u) + t/(2*u)"], fluxes=["t - u_x"]),
            "holds t",
        ),
        (CUBIC[0], replace(CUBIC[1], index=0), "stated index"),
        (CUBIC[0], replace(CUBIC[1], fluxes=[]), "fluxes"),
        (pde(u="u_3x + u^3*u_x + t"), CUBIC[1], "free of t"),
        (pde(u="u*u_x"), ObstructionClaim(-1, 1, "1/u", series=["1/u"]), "too low an order"),
        (QUINTIC[0], replace(QUINTIC[1], basis=[["1", "1"], ["1", "-1"]]), "diagonal"),
        (pde(q="q_2x + q^3*r^2", r="r_2x"), QUINTIC[1], "repeated"),
        (*POLAR_WITHOUT_RATE, "not the canonical ones"),
        (ROOTS[0], replace(ROOTS[1], basis=QUINTIC_POLAR[1].basis), "diagonal"),
        (ROOTS[0], replace(ROOTS[1], basis=[["1", "u"], ["1/sqrt(u)", "sqrt(u)"]]), "singular"),
        (ROOTS[0], replace(ROOTS[1], basis=[["t", "1"], ["t/sqrt(u)", "-1/sqrt(u)"]]), "holds t"),
        (VOLTERRA, ObstructionClaim(0, 1, "-log(u(n))"), "is conserved"),
        (SOURCE[0], replace(SOURCE[1], series=["u(n)^2"], obstruction="u(n)^2"), "not the canonical ones"),
        (LONG[0], replace(LONG[1], series=["u(n)", "u(n+1) - u(n-1)"], constants=[]), "constant of summation"),
        (LONG[0], replace(LONG[1], series=["u(n) + c1", "u(n)"]), "not a formal symmetry"),
        (lattice("u(n)*(u(n+2) - u(n-2))"), ObstructionClaim(0, 2, "log(u(n))", series=["0"]), "not found to fail"),
    ],
)
def test_a_false_claim_fails(equation, claim, why):
    outcome = check_obstruction(equation, claim)
    assert outcome.status == "failed"
    assert why in outcome.detail


def test_a_conserved_density_whose_gradient_only_writes_far_sites_is_refused():
    equation = Equation("lattice", {"u": "(u(n+1) - u(n))*(u(n) - u(n-1))/(u(n+1) - u(n-1))"})
    claim = ObstructionClaim(0, 1, "2*log(u(n+1) - u(n-1)) - 2*log(u(n) - u(n-1))")
    assert "the density is conserved" in check_obstruction(equation, claim).detail
