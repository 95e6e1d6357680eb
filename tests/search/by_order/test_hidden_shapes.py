"""Symmetries whose blocks or shape the equation does not show."""

import pytest

from symkb.search.by_order.lattice_candidates import symmetry_class
from symkb.search.by_order.symmetries import find_symmetries

RISE, FALL = "exp(u(n+1) - u(n))/(1 + exp(u(n+1) - u(n)))", "exp(u(n) - u(n-1))/(1 + exp(u(n) - u(n-1)))"


def counts(problem):
    return {found.order: len(found.basis) for found in find_symmetries(problem).found}


@pytest.mark.parametrize("base", ["u + sqrt(2)", "sqrt(2)*u - 1", "u + sqrt(6) + sqrt(2)"])
def test_a_cube_with_roots_of_numbers_gives_each_symmetry_once(pose, base):
    assert counts(pose(f"u_t = ({base})^3*u_3x", 5)) == {1: 1, 3: 1, 5: 1}


def test_roots_of_numbers_in_the_coefficients_leave_the_symmetries_as_they_are(pose):
    camassa_holm = "u_t - sqrt(2)*u_xxt = -3*u*u_x + 2*sqrt(2)*u_x*u_2x + sqrt(2)*u*u_3x"
    assert counts(pose(camassa_holm, 3)) == {1: 1, 3: 1}
    assert 5 not in counts(pose("u_t = u_3x + (sqrt(2) - 3/2)*u_2x^2/u_x", 5))


@pytest.mark.parametrize(
    ("equation", "order", "symmetry"),
    [
        ("u_xt = u*u_x", 3, "u_3x - 3/2*u_2x^2/u_x"),
        ("u_t = u_2x + x*u", 3, "u_3x + x*u_x - t*(u_2x + x*u)"),
        ("u_t = u_3x + u*u_x + 1", 3, "u_3x + (u - t)*u_x"),
        ("u_t = u_3x + u*u_x + x*u_x + 2*u", 3, "exp(-3*t)*(u_3x + u*u_x)"),
    ],
)
def test_a_symmetry_has_a_block_that_the_equation_lacks(pose, spans, equation, order, symmetry):
    problem = pose(equation, order, any_explicit=True)
    outcome = find_symmetries(problem)
    assert spans(problem, outcome, symmetry)
    assert not spans(problem, outcome, f"{symmetry} + u^3")


def test_x_in_the_flux_of_a_power_brings_x_into_a_symmetry(pose):
    assert 3 in counts(pose("u_t = u^2*u_2x + u^2", 3, any_explicit=True))


def test_a_backward_flow_divides_by_a_translated_field(pose):
    rate = f"(1 + v(n))*((1 + v(n+1))*{RISE} - (1 + v(n-1))*{FALL})"
    assert counts(pose(f"u_t = v(n); v_t = {rate}", 1))[1] == 2


def test_a_backward_flow_divides_by_a_block_of_three_sites(pose, spans):
    right, left = "exp(u(n+1) - u(n))", "exp(u(n) - u(n-1))"
    problem = pose(f"u_t = v(n); v_t = v(n+1)*{right} - {right}^2 - v(n-1)*{left} + {left}^2", 1)
    block = f"(v(n) - {right} - {left})"
    assert spans(problem, find_symmetries(problem), f"1/{block}", f"({left} - {right})/{block}")


@pytest.mark.parametrize(
    ("equation", "order"),
    [("u_xt = u + u_x*u_2x", 5), ("u_xt = u + 2*u*u_2x + u_x^2 + 3*u^2*u_2x + 3*u*u_x^2", 3)],
)
def test_a_carried_density_may_be_of_third_order_or_fourth_degree(pose, equation, order):
    assert counts(pose(equation, order)) == {1: 1, order: 1}


def test_a_second_hierarchy_is_followed_past_its_first_member(pose):
    both = "(1 + u(n)*v(n))"
    lattice = f"u_t = u(n+1)*{both}*(1 - u(n)*v(n+1)); v_t = -v(n-1)*{both}*(1 - u(n-1)*v(n))"
    assert counts(pose(lattice, 2)) == {0: 1, 1: 2, 2: 2}


def test_a_common_denominator_does_not_raise_the_poles(pose):
    split = "u_t = 1/(u(n+1) - u(n)) + 1/(u(n) - u(n-1))"
    joined = "u_t = (u(n+1) - u(n-1))/((u(n+1) - u(n))*(u(n) - u(n-1)))"
    assert symmetry_class(pose(joined, 2)) == symmetry_class(pose(split, 2))


def test_a_lattice_of_circular_functions_has_its_hierarchy(pose):
    problem = pose("u_t = cos(u(n))*(sin(u(n+1)) - sin(u(n-1)))", 2)
    assert counts(problem) == {1: 1, 2: 1}
