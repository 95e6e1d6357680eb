"""The claims of the page "Packages compared" that no record holds."""

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.operators.recursion import check_operator

# From the documentation notebook of PDERecursionOperator, at one value of each free constant, and from CDE's h_nb1.
WITHOUT_AN_ENTRY = {
    "focusing NLS": (
        {"u": "v_2x + v*(u^2 + v^2)", "v": "-u_2x - u*(u^2 + v^2)"},
        [["-2*v*D^-1*u", "-D - 2*v*D^-1*v"], ["D + 2*u*D^-1*u", "2*u*D^-1*v"]],
    ),
    "defocusing NLS": (
        {"u": "v_2x - v*(u^2 + v^2)", "v": "-u_2x + u*(u^2 + v^2)"},
        [["-2*v*D^-1*u", "D - 2*v*D^-1*v"], ["-D + 2*u*D^-1*u", "2*u*D^-1*v"]],
    ),
    "derivative NLS": (
        {"u": "-v_2x - (u^2 + v^2)*u_x", "v": "u_2x - (u^2 + v^2)*v_x"},
        [
            ["u^2 + v^2 - 2*v*D^-1*v_x + 2*u_x*D^-1*u", "2*D + 2*v*D^-1*u_x + 2*u_x*D^-1*v"],
            ["-2*D + 2*u*D^-1*v_x + 2*v_x*D^-1*u", "u^2 + v^2 - 2*u*D^-1*u_x + 2*v_x*D^-1*v"],
        ],
    ),
    "symmetrically coupled KdV": (
        {"u": "u_3x + v_3x + 6*u*u_x + 4*u*v_x + 2*u_x*v", "v": "u_3x + v_3x + 6*v*v_x + 4*v*u_x + 2*v_x*u"},
        [["D^2 + 4*u + 2*u_x*D^-1"] * 2, ["D^2 + 4*v + 2*v_x*D^-1"] * 2],
    ),
    "complexly coupled KdV": (
        {"u": "u_3x + 6*u*u_x + 6*v*v_x", "v": "v_3x + 6*u*v_x + 6*v*u_x"},
        [["D^2 + 4*u + 2*u_x*D^-1", "4*v + 2*v_x*D^-1"], ["4*v + 2*v_x*D^-1", "D^2 + 4*u + 2*u_x*D^-1"]],
    ),
    "complexly coupled KdV, the other constant": (
        {"u": "u_3x + 6*u*u_x + 6*v*v_x", "v": "v_3x + 6*u*v_x + 6*v*u_x"},
        [["4*v + 2*v_x*D^-1", "D^2 + 4*u + 2*u_x*D^-1"], ["D^2 + 4*u + 2*u_x*D^-1", "4*v + 2*v_x*D^-1"]],
    ),
    "Benney": (
        {"u": "v*v_x + 2*u*w_x + 2*u_x*w", "v": "2*u_x + v*w_x + v_x*w", "w": "2*v_x + 2*w*w_x"},
        [["w", "v", "2*u + u_x*D^-1"], ["2", "0", "v + v_x*D^-1"], ["0", "2", "w + w_x*D^-1"]],
    ),
    "Kupershmidt's water waves": (
        {"u": "u*v_x + u_x*v + v_3x - u_2x", "v": "u_x + v*v_x + v_2x"},
        [["-2*D + v", "2*D^2 + 2*u + u_x*D^-1"], ["2", "2*D + v + v_x*D^-1"]],
    ),
    "heat": ({"u": "u_2x"}, [["t*D + 1/2*x"]]),
}


@pytest.mark.parametrize(("flow", "operator"), WITHOUT_AN_ENTRY.values(), ids=WITHOUT_AN_ENTRY)
def test_an_operator_without_an_entry_holds_as_printed(flow, operator):
    assert check_operator(Equation("pde", flow), operator).passed
    spoiled = Equation("pde", {**flow, "u": f"{flow['u']} + u_3x"})
    assert check_operator(spoiled, operator).status == "failed"


@pytest.mark.parametrize(
    ("coefficient", "gamma", "status"), [(2, "theta", "failed"), (3, "gamma", "failed"), (3, "theta", "passed")]
)
def test_item_16_of_the_menu_needs_both_corrections(coefficient, gamma, status):
    flow = {
        "u": f"beta*u_x + 3*u^2*u_x + v^2*u_x + 2*u*v*v_x - v_2x + {gamma}*v_x",
        "v": f"u_2x + theta*u_x + 2*u*v*u_x + u^2*v_x + delta*v_x + {coefficient}*v^2*v_x",
    }
    operator = [
        ["beta - delta + 2*u^2 + 2*u_x*D^-1*u", "-D + theta + 2*u*v + 2*u_x*D^-1*v"],
        ["D + theta + 2*u*v + 2*v_x*D^-1*u", "2*v^2 + 2*v_x*D^-1*v"],
    ]
    assert check_operator(Equation("pde", flow), operator).status == status
