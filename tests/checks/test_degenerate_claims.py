"""Claims whose identity holds for a reason that has nothing to do with what they claim."""

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.exact import check_symmetry
from symkb.checks.lax.identity import check_lax
from symkb.checks.operators.master import check_master
from symkb.checks.operators.ratio import check_ratio
from symkb.checks.operators.recursion import check_operator
from symkb.checks.relations import check_flow, check_map

KDV = Equation("pde", {"u": "u_3x + 6*u*u_x"})
VOLTERRA = Equation("lattice", {"u": "u(n)*(u(n+1) - u(n-1))"})
LINEAR = Equation("lattice", {"u": "u(n+2) - u(n-2)"})
FIFTH = "u_5x + 10*u*u_3x + 20*u_x*u_2x + 30*u^2*u_x"
EVEN = "(1 + (-1)^n)"

ANY_PDE = Equation("pde", {"u": "u^5*u_2x"})
F = "u^5*u_2x"
ANY_LATTICE = Equation("lattice", {"u": "u(n)*u(n+1)^5"})
G = "u(n+1)^5"


def lax(equation, first, second):
    pair = ([[each]] if isinstance(each, str) else each for each in (first, second))
    return check_lax(equation, *pair, constants=["k"])


@pytest.mark.parametrize(
    ("equation", "first", "second"),
    [
        (ANY_PDE, [["u_x", "0"], ["0", "k"]], [[F, "0"], ["0", "0"]]),
        # psi_x = [[0, 1], [k, 0]] psi after the gauge diag(exp(u), 1), in both conventions of signs.
        (ANY_PDE, [["u_x", "exp(u)"], ["k*exp(-u)", "0"]], [[F, "0"], ["0", "0"]]),
        (ANY_PDE, [["-u_x", "-exp(u)"], ["-k*exp(-u)", "0"]], [[f"-{F}", "0"], ["0", "0"]]),
        (ANY_PDE, "D + u_x", f"-{F}"),
        (ANY_PDE, "(D + u_x)^2", f"-{F}"),
        (ANY_PDE, "(u_x^-1*D)^2", f"{F}*u_x^-1*D"),
        (ANY_PDE, [["D + u_x", "exp(-u)"], ["exp(u)", "-D"]], [[f"-{F}", "0"], ["0", "0"]]),
        (ANY_PDE, "u*(D^2 + k)*u", "-u^4*u_2x"),
        (ANY_LATTICE, [["k*u(n+1)/u(n)", "u(n+1)"], ["1/u(n)", "0"]], [[G, "0"], ["0", "0"]]),
        (ANY_LATTICE, [["k*u(n)/u(n+1)", "u(n)"], ["1/u(n+1)", "0"]], [[G, "0"], ["0", "0"]]),
        (ANY_LATTICE, [["k*u(n)/u(n-1)", "u(n)"], ["1/u(n-1)", "0"]], [[G, "0"], ["0", "0"]]),
        (ANY_LATTICE, "u(n)*(S + S^-1)*u(n)^-1", G),
    ],
)
def test_a_pair_that_is_pure_gauge_needs_no_equation(equation, first, second):
    outcome = lax(equation, first, second)
    assert outcome.status == "failed"
    assert "a gauge transformation takes up any change of u" in outcome.detail
    assert outcome.data["properties"] == {"identity": True, "needs_equation": False}


def test_a_field_that_is_only_a_gauge_is_not_determined():
    equation = Equation("pde", {"u": "4*u_3x + 24*u*u_x", "v": "v^7"})
    first, second = "(D + v_x)^2 + u", "16*(D + v_x)^3 + 24*u*(D + v_x) + 12*u_x - v^7"
    assert "any v_t has such a pair" in lax(equation, first, second).detail


def test_a_gauge_transform_of_a_true_pair_holds():
    assert lax(KDV, "(D + u_x)^2 + u", "4*(D + u_x)^3 + 6*u*(D + u_x) + 3*u_x - u_3x - 6*u*u_x").passed
    first, second = "u(n)*(S + u(n)*S^-1)*u(n)^-1", "u(n)*(S^2 + u(n) + u(n+1))*u(n)^-1 + u(n+1) - u(n-1)"
    assert lax(VOLTERRA, first, second).passed


def test_a_pair_of_a_potential_equation_holds():
    potential = Equation("pde", {"u": "u_3x + 3*u_x^2"})
    assert lax(potential, "D^2 + u_x", "4*D^3 + 6*u_x*D + 3*u_2x").passed


def test_a_pair_that_sees_only_even_sites_does_not_determine_the_flow():
    equation = Equation("lattice", {"u": "(1 - (-1)^n)*u(n+1)^3*u(n-1)"})
    assert "does not determine u_t" in lax(equation, f"{EVEN}*u(n)*S", "0").detail


def test_a_pair_is_not_refuted_by_a_pivot_that_is_zero_at_odd_sites():
    first, second = "(S + u(n)*S^-1)", "S^2 + u(n) + u(n+1)"
    pair = [[f"{EVEN}*{first}", "0"], ["0", f"(1 - (-1)^n)*{first}"]], [[second, "0"], ["0", second]]
    assert lax(VOLTERRA, *pair).status != "failed"


def test_a_denominator_that_is_zero_at_odd_sites_has_no_inverse():
    assert check_ratio(LINEAR, [[f"S^2*{EVEN}"]], [[EVEN]]).detail == "The denominator B has no inverse."
    assert check_ratio(LINEAR, [["S^2"]], [["2 + (-1)^n"]]).passed


def test_a_substitution_that_forgets_odd_sites_is_not_invertible():
    flows = [LINEAR.right_sides]
    assert "not invertible" in check_flow(LINEAR, LINEAR, {"u": f"{EVEN}*u(n)"}, flows).detail
    assert check_flow(LINEAR, LINEAR, {"u": "(2 + (-1)^n)*u(n)"}, flows).passed


def test_a_function_of_the_position_is_no_multiple_of_the_identity():
    assert check_operator(LINEAR, [["(-1)^n"]]).passed
    assert check_operator(Equation("pde", {"u": "u_x"}), [["x + t"]]).passed
    assert check_operator(LINEAR, [["sqrt(2)"]]).data["trivial"]


@pytest.mark.parametrize(
    ("equation", "master"),
    [
        (Equation("pde", {"u": f"{FIFTH} + u_3x + 6*u*u_x"}), {"u": "x*u_x + 2*u"}),
        (Equation("pde", {"u": "u_3x + 3*u_x^2 + 1"}), {"u": "x*u_x + u"}),
        (Equation("pde", {"u": FIFTH}), {"u": "1"}),
        (Equation("pde", {"u": "u_2x"}), {"u": "x^2"}),
        (Equation("lattice", {"u": "v(n)", "v": "exp(u(n-1) - u(n)) - exp(u(n) - u(n+1))"}), {"u": "0", "v": "1"}),
    ],
)
def test_a_scaling_or_a_boost_is_no_master_symmetry(equation, master):
    outcome = check_master(equation, master)
    assert outcome.status == "failed"
    assert "make no hierarchy" in outcome.detail


def test_a_master_symmetry_of_a_first_order_equation_keeps_the_order():
    assert check_master(Equation("pde", {"u": "u*u_x"}), {"u": "u^2"}).passed


def test_a_map_that_stops_time_says_nothing_of_the_target():
    sine_gordon = Equation("pde", {"u": "sin(u)"}, left_sides={"u": "u_xt"})
    assert check_map(Equation("pde", {"u": "1"}), sine_gordon, {"u": "u_x + t"}, time="0").status == "failed"


@pytest.mark.parametrize("negative", ["u - 2", "u - 100", "u^2 - 10^6", "1/100 - u^2", "u_x^2 - 50*u^2"])
def test_a_sign_that_changes_far_from_1_is_tried_both_ways(negative):
    outcome = check_symmetry(KDV, {"u": f"u_x + sqrt(({negative})^2) + {negative}"})
    assert outcome.status == "failed"
    assert "The claim does hold where" in outcome.detail
