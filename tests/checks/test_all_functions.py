"""The bound on all symmetries or densities up to an order is their dimension, where that is known."""

from math import inf

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.completeness import conditions
from symkb.checks.completeness.all_functions import count
from symkb.checks.completeness.conditions import FunctionClass

KDV = Equation("pde", {"u": "u_3x + 6*u*u_x"})
NLS = Equation("pde", {"q": "i*q_2x + 2*i*q^2*r", "r": "-i*r_2x - 2*i*r^2*q"}, conditions=["i^2 + 1"])


def scalar(side, left=None, *branch):
    return Equation("pde", {"u": side}, conditions=branch, left_sides={"u": left} if left else {})


SINE_GORDON, LIOUVILLE = scalar("sin(u)", "u_xt"), scalar("exp(u)", "u_xt")


def listing(*formulas):
    return [{"u": formula} for formula in formulas]


@pytest.mark.parametrize(
    ("equation", "functions", "dimension"),
    [
        (KDV, FunctionClass(9), 5),
        (KDV, FunctionClass(5, None), 5),
        (KDV, FunctionClass(2, 0, of_densities=True), 4),
        (KDV, FunctionClass(0, None, of_densities=True), 3),
        (NLS, FunctionClass(3, None), 6),
        (NLS, FunctionClass(1, 0, of_densities=True), 3),
        (scalar("u_2x + 2*u*u_x"), FunctionClass(3, None), 9),
        # KdV for exp(u), for sqrt(u), and in a frame that moves by t^2.
        (scalar("u_3x + 3*u_x*u_2x + u_x^3 + 6*exp(u)*u_x"), FunctionClass(5, None), 5),
        (scalar("u_3x - 3/2*u_x*u_2x/u + 3/4*u_x^3/u^2 + 6*sqrt(u)*u_x"), FunctionClass(5, None), 5),
        (scalar("u_3x + 6*u*u_x + t*u_x"), FunctionClass(5, None), 5),
        (scalar("u_3x + 6*u*u_x + cos(t)"), FunctionClass(5, None), 5),
        (scalar("exp(u)"), FunctionClass(0), 1),
        (scalar("u_2x"), FunctionClass(1, None), inf),
        # 1, x, u, u_x and 2*t*u_x + x*u.
        (scalar("u_2x"), FunctionClass(1, 1), 5),
        (scalar("sin(u)", "u_xt"), FunctionClass(5), 3),
        (scalar("exp(u)", "u_xt"), FunctionClass(3), inf),
        (scalar("u + u^2*u_2x + b*u*u_x^2", "u_xt"), FunctionClass(3), 1),
        (scalar("u + u^2*u_2x + b*u*u_x^2", "u_xt", "b - 2"), FunctionClass(3), 2),
        (SINE_GORDON, FunctionClass(2, of_densities=True), 3),
        # u_x^2, since exp(u) is trivial.
        (LIOUVILLE, FunctionClass(1, of_densities=True), 1),
        # Camassa-Holm. The flux of u^3 + u*u_x^2 is quadratic in u_t and u_xt.
        (scalar("u*u_3x + 2*u_x*u_2x - 3*u*u_x", "u_t - u_2xt"), FunctionClass(2, of_densities=True), 4),
        # Hunter-Saxton. Each function of u_xt + u*u_2x + u_x^2/2 is a multiplier of the density 0.
        (scalar("-u*u_3x - 2*u_x*u_2x", "u_2xt"), FunctionClass(2, of_densities=True), 2),
        # With K = u_t + u*u_x, the equation is K_2x = 0, and u has the flux u^2/2 - K^2/(2*K_x).
        (scalar("-u*u_3x - 3*u_x*u_2x", "u_2xt"), FunctionClass(0, of_densities=True), 1),
        # exp(t)*u is conserved.
        (scalar("u*u_x - u", "u_t - u_2xt"), FunctionClass(1, None, of_densities=True), 1),
        (scalar("u*u_x - u", "u_t - u_2xt"), FunctionClass(1, of_densities=True), 0),
        # The flux of u holds x.
        (scalar("1 + u*u_x", "u_t - u_2xt"), FunctionClass(1, of_densities=True), 0),
        (scalar("u_2x + 1"), FunctionClass(0, 0, of_densities=True), 0),
        (scalar("u_2x"), FunctionClass(0, 0, of_densities=True), 1),
    ],
)
def test_with_nothing_listed_the_bound_is_the_dimension(equation, functions, dimension):
    found = count(equation, functions, [])
    assert (found.bound, found.listed, found.obstacle) == (dimension, 0, "")


def test_only_those_combinations_of_the_list_count_that_lie_in_the_class():
    listed = listing("u_x + 6*t*u_x + 1", "6*t*u_x + 1", "12*t*u_x + 2", "u_3x + 6*u*u_x")
    assert [count(KDV, FunctionClass(*shape), listed).listed for shape in [(1, 0), (1, None), (3, 0)]] == [1, 2, 2]


def test_a_density_that_grows_does_not_stand_in_for_a_lost_one():
    system = Equation("pde", {"u": "u_2x + 1", "v": "2*v_2x"})
    found = count(system, FunctionClass(0, of_densities=True), [{"": "u"}])
    assert (found.bound, found.listed) == (1, 0)


def test_the_divisors_show_the_special_values():
    family = scalar("u + u^2*u_2x + b*u*u_x^2", "u_xt")
    assert {"b - 1", "b - 2"} <= set(count(family, FunctionClass(3), listing("u_x"), seek_branches=True).special)


def test_nothing_is_said_of_a_parameter_inside_a_function():
    family = scalar("exp(u) + exp(a*u)", "u_xt")
    found = count(family, FunctionClass(3), listing("u_x"), seek_branches=True)
    assert (found.bound, found.special) == (1, None)


def test_too_much_work_is_an_obstacle(monkeypatch):
    monkeypatch.setattr(conditions, "_BUDGET", 20_000)
    assert count(KDV, FunctionClass(9), []).obstacle == "too large"


@pytest.mark.parametrize(
    ("equation", "functions", "obstacle"),
    [
        (Equation("lattice", {"u": "v(n+1)", "v": "u(n-1)"}), FunctionClass(1), "only if it has one field"),
        (SINE_GORDON, FunctionClass(1, 1, of_densities=True), "any or no dependence"),
        (SINE_GORDON, FunctionClass(1, None, of_densities=True), "times a function of t"),
        (LIOUVILLE, FunctionClass(2, of_densities=True), "infinitely many"),
    ],
)
def test_other_kinds_are_not_counted(equation, functions, obstacle):
    assert obstacle in count(equation, functions, []).obstacle


def test_a_trivial_density_does_not_stand_in_for_a_lost_one():
    counts = [
        count(LIOUVILLE, FunctionClass(1, of_densities=True), listing(rho)) for rho in ["exp(u)", "u_x^2 + exp(u)"]
    ]
    assert [(found.bound, found.listed) for found in counts] == [(1, 0), (1, 1)]


def test_a_density_whose_flux_holds_x_does_not_stand_in_for_a_lost_one():
    system = Equation("pde", {"u": "1 + u*u_x", "v": "v_2x"}, left_sides={"u": "u_t - u_2xt"})
    functions = FunctionClass(0, of_densities=True)
    assert count(system, functions, []).bound == 1
    assert "lies outside the class" in count(system, functions, listing("u")).obstacle


def test_the_divisors_show_where_a_mixed_equation_gains_a_density():
    family = scalar("u*u_x + (a - 3)*u_2x", "u_t - u_2xt")
    found = count(family, FunctionClass(1, of_densities=True), listing("u"), seek_branches=True)
    assert (found.bound, found.listed, "a - 3" in found.special) == (1, 1, True)


def test_densities_may_hold_the_sine_of_an_irrational_multiple():
    waves = ["sin(sqrt(2)*u)", "cos(sqrt(2)*u)", "sin(2*u/sqrt(2))", "sin(sqrt(8)*u)/cos(sqrt(2)*u)"]
    found = count(scalar("u_3x + u_x^3"), FunctionClass(0, of_densities=True), [{"": wave} for wave in waves])
    assert (found.bound, found.listed, found.obstacle) == (2, 2, "")
