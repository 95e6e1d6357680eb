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
        # The flux of u holds x.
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
    ("equation", "of_densities"),
    [(Equation("lattice", {"u": "v(n+1)", "v": "u(n-1)"}), False), (scalar("sin(u)", "u_xt"), True)],
)
def test_other_kinds_are_not_counted(equation, of_densities):
    assert "the check bounds all" in count(equation, FunctionClass(1, 0, of_densities), []).obstacle


def test_densities_may_hold_the_sine_of_an_irrational_multiple():
    waves = ["sin(sqrt(2)*u)", "cos(sqrt(2)*u)", "sin(2*u/sqrt(2))", "sin(sqrt(8)*u)/cos(sqrt(2)*u)"]
    found = count(scalar("u_3x + u_x^3"), FunctionClass(0, of_densities=True), [{"": wave} for wave in waves])
    assert (found.bound, found.listed, found.obstacle) == (2, 2, "")
