"""L u_t = F where L has the factor D, so that u_t is known only up to a function of t."""

import pytest

import symkb
from symkb.checks.calculus.equation import Equation
from symkb.checks.completeness.candidates import DENSITY, CountedMonomial
from symkb.checks.completeness.counting import Count, ListedClass, count
from symkb.checks.spans import check_independent

BURGERS = "u_xt = u_3x + 2*u_x*u_2x"
LIOUVILLE = Equation("pde", {"u": "exp(u)"}, left_sides={"u": "u_xt"})


@pytest.mark.parametrize(
    ("equation", "operator", "image"),
    [
        (BURGERS, "D + u_x", "t to t*u_x,"),
        ("u_xt = u_4x + 6*u_x*u_2x", "D^2 + 4*u_x - 2*D^-1*u_2x", "t to 2*t*u_x,"),
        ("u_xt = u_3x", "D^-1", "t to t*x,"),
        (f"{BURGERS}; v_t = v_2x", "[[D + u_x, 0], [0, D]]", "t; 0 to t*u_x; 0,"),
    ],
)
def test_an_operator_that_spoils_the_symmetry_t_fails(equation, operator, image):
    verdict = symkb.check(equation, recursion=operator)
    assert verdict.holds is False
    assert f"takes the symmetry {image}" in str(verdict)


def test_the_counterexample_is_one():
    assert symkb.check(BURGERS, symmetry="t").holds
    assert symkb.check(BURGERS, symmetry="t*u_x").holds is False


@pytest.mark.parametrize(
    ("equation", "operator"),
    [
        ("u_xt = u_3x", "D"),
        ("u_xt = u", "D^-1"),
        ("u_xt = u_4x + 3/2*u_x^2*u_2x", "D^2 + u_x^2 - u_x*D^-1*u_2x"),
        ("u_xt = exp(u)", "(D + u_x)*(D - u_x)*D"),
    ],
)
def test_an_operator_whose_constants_cancel_holds(equation, operator):
    assert symkb.check(equation, recursion=operator).holds


def test_the_search_does_not_show_such_an_operator():
    assert not symkb.operator(BURGERS, order=1).operators


@pytest.mark.parametrize(
    ("equation", "density"),
    [
        ("u_xt = sqrt(u_x)", "sqrt(u_x)"),
        ("u_xt = sqrt(u_x)", "t*sqrt(u_x) + u_2x"),
        ("u_xt = u_x^(2/3)", "u_x^(1/3)"),
        ("u_2xt = sqrt(u_2x)", "x*sqrt(u_2x)"),
        ("u_xt = exp(u)", "exp(u)"),
        ("u_xt = v; v_t = v_3x + 6*v*v_x", "v"),
    ],
)
def test_a_total_derivative_on_solutions_is_trivial(equation, density):
    verdict = symkb.check(equation, density=density)
    assert verdict.holds is False
    assert "The density is trivial" in str(verdict)


@pytest.mark.parametrize(
    ("equation", "density"),
    [
        ("u_xt = sqrt(u_x)", "u_x^(3/2) + sqrt(u_x)"),
        ("u_xt = sqrt(u_x)", "x*sqrt(u_x)"),
        ("u_xt + u_t = sqrt(u_x + u)", "sqrt(u_x + u)"),
        ("u_2xt = -u*u_3x - 2*u_x*u_2x", "u_x^2"),
    ],
)
def test_their_neighbours_are_not(equation, density):
    assert symkb.check(equation, density=density).holds


@pytest.mark.parametrize(
    ("equation", "explicit", "listed"),
    [
        ("u_xt = sqrt(u_x)", 1, {"u_x^(3/2)", "u_x^2 - 2*t*u_x^(3/2)", "x*u_x^(3/2) + 3*u*sqrt(u_x)", "x*sqrt(u_x)"}),
        ("u_xt = exp(u)", 0, {"u_x^2"}),
    ],
)
def test_the_search_leaves_them_out(equation, explicit, listed):
    answer = symkb.densities(equation, order=1, explicit=explicit)
    assert {law.density.text for result in answer.results for law in result.densities} == listed


def test_lists_are_independent_and_complete_modulo_them():
    twins = {"first": {DENSITY: "u_x^2"}, "second": {DENSITY: "u_x^2 + exp(u)"}}
    assert check_independent(LIOUVILLE, twins).status == "failed"
    candidates = [CountedMonomial(DENSITY, (("u_x", 2),)), CountedMonomial(DENSITY, (("exp(u)", 1),))]
    counts = count(LIOUVILLE, [ListedClass(candidates, [twins["first"]]), ListedClass(candidates, [])])
    assert counts == [Count(1, 1), Count(1, 0)]


def test_a_trivial_density_may_still_be_the_hamiltonian():
    assert "rho_H1 = exp(u)" in str(symkb.hamiltonian("u_xt = exp(u)"))
