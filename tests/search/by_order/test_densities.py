import pytest

from symkb.algebra.calculus import Flow, divergence
from symkb.algebra.trees import from_tree
from symkb.formula.plain import write_plain
from symkb.search.by_order.densities import find_densities

SURIS = "u_t = u(n+1)*v(n) - v(n)^2 - u(n-1)*v(n-1) + v(n-1)^2; v_t = v(n)*(u(n+1) - u(n))"


@pytest.mark.parametrize(
    ("equation", "order", "densities"),
    [
        ("u_t = u^3*u_3x", 1, ["1/u", "1/u^2", "u_x^2/u"]),
        ("u_t = u_3x + 6*u*u_x + 2*v*v_x; v_t = 2*u_x*v + 2*u*v_x", 1, ["(v_x^2 - 4*u*v^2)/v^3"]),
        ("u_t = u_2x + u_x^2/2", 0, ["exp(u/2)"]),
        ("u_t = v; v_t = u_2x - sin(u)", 1, ["v^2 + u_x^2 - 2*cos(u)", "u_x*v"]),
        (SURIS, 1, ["log(u(n+1) - v(n+1) - v(n))", "log(v(n))"]),
        ("u_t = 1/(u(n+1) - u(n-1))", 2, ["log(u(n+2) - u(n))"]),
        ("u_t = u_3x + u*u_x - u/(2*t)", 0, ["sqrt(t)*u", "t*u^2"]),
        ("u_t = u_3x^(-2)", 2, ["u_2x^2", "u_2x^4"]),
        ("u_t - u_xxt = -3*u*u_x + 2*u_x*u_2x + u*u_3x", 1, ["u^3 + u*u_x^2"]),
        ("u_t = u_2x + 2*u^2*v + x*u; v_t = -v_2x - 2*u*v^2 - x*v", 1, ["u_x*v - t*u*v"]),
        ("u_xt = sin(u)", 1, ["cos(u)", "u_x^2"]),
        ("u_t - u_xxt = -3*u*u_x + 2*u_x*u_2x + u*u_3x", 2, ["u", "u^2 + u_x^2", "u^3 + u*u_x^2", "sqrt(u - u_2x)"]),
    ],
)
def test_known_densities_are_found_with_their_fluxes(pose, spans, equation, order, densities):
    problem = pose(equation, order)
    outcome = find_densities(problem)
    assert all(spans(problem, outcome, density) for density in densities)
    assert not spans(problem, outcome, "u^5")
    flow = Flow(problem.system)
    across = flow.x_derivative if problem.system.kind == "pde" else divergence
    for law in (law for found in outcome.found for law in found.basis):
        density, flux = (from_tree(flow.ring, tree) for tree in (law.density, law.flux))
        assert flow.time_derivative(density) + across(flux) == 0


def laws(problem):
    scope = problem.system.scope
    return [
        (write_plain(law.density, scope), law.flux and write_plain(law.flux, scope))
        for found in find_densities(problem).found
        for law in found.basis
    ]


def test_a_flux_that_needs_an_arctangent_is_left_out(pose):
    assert laws(pose("u_t = u_2x/(1 + u_x^2)", 0)) == [("u", None)]


def test_a_density_that_grows_by_a_constant_counts_only_with_coordinates(pose):
    assert laws(pose("u_t = u_2x + u*u_x + 1", 0)) == []
    assert ("u", "-u_x - 1/2*u^2 - x") in laws(pose("u_t = u_2x + u*u_x + 1", 0, explicit=1))


def test_a_density_whose_source_alternates_does_not_grow(pose, spans):
    problem = pose("u_t = 1/(u(n+1) - u(n-1))", 1, blocks=["(-1)^n"])
    assert spans(problem, find_densities(problem), "(-1)^n*u(n)*u(n+1)")


def test_a_flux_is_found_on_a_branch_that_is_not_solved(pose):
    [(density, flux)] = laws(pose("u_t = u_2x + u*u_x + (a^2 - 2)*u^2", 0))
    assert (density, flux) == ("u", "-u_x - 1/2*u^2")


def test_the_density_of_a_complex_system_may_hold_i(pose):
    kaup_newell = "u_t = i*u_2x + 2*u*u_x*v + u^2*v_x; v_t = -i*v_2x + 2*u*v*v_x + u_x*v^2"
    found = laws(pose(kaup_newell, 1, conjugates={"u": "v", "v": "u"}))
    assert "u_x*v - 1/2*i*u^2*v^2" in dict(found)
