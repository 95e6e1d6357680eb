"""The bound on all symmetries or densities of a lattice of one field is their dimension, where that is known."""

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.completeness.all_functions import count
from symkb.checks.completeness.conditions import FunctionClass

VOLTERRA = "u(n)*(u(n+1) - u(n-1))"


def counted(side, functions, *formulas):
    component = "" if functions.of_densities else "u"
    return count(Equation("lattice", {"u": side}), functions, [{component: formula} for formula in formulas])


@pytest.mark.parametrize(
    ("side", "functions", "dimension"),
    [
        (VOLTERRA, FunctionClass(3), 3),
        # Without M, the scaling u + t*F would pass for free of t.
        (VOLTERRA, FunctionClass(1), 1),
        (VOLTERRA, FunctionClass(1, None), 2),
        (VOLTERRA, FunctionClass(2, of_densities=True), 4),
        # log(u), (-1)^n*log(u), u, and n*log(u) + 2*t*u.
        (VOLTERRA, FunctionClass(0, None, of_densities=True), 4),
        # Volterra's lattice for log(u), exp(u), u^2, asin(u), u/n, (-1)^n*u and exp(-t)*u.
        ("exp(u(n+1)) - exp(u(n-1))", FunctionClass(2), 2),
        ("u(n)*log(u(n))*(log(u(n+1)) - log(u(n-1)))", FunctionClass(2), 2),
        ("u(n)*(sqrt(u(n+1)) - sqrt(u(n-1)))", FunctionClass(2), 2),
        ("sin(u(n))*(sin(u(n+1)) - sin(u(n-1)))/cos(u(n))", FunctionClass(2), 2),
        ("u(n)*((n + 1)*u(n+1) - (n - 1)*u(n-1))", FunctionClass(1, None), 2),
        ("(-1)^n*u(n)*(u(n-1) - u(n+1))", FunctionClass(1, None), 2),
        (f"{VOLTERRA} - u(n)", FunctionClass(2, None), 4),
        (f"{VOLTERRA} - u(n)", FunctionClass(2), 1),
        ("u(n)*(u(n+1) - 2*u(n-1))", FunctionClass(3), 1),
        # Bogoyavlensky's lattice has its next flow at order 4, and its twin has none.
        ("u(n)*(u(n+2) + u(n+1) - u(n-1) - u(n-2))", FunctionClass(4), 2),
        ("u(n)*(u(n+2) + 2*u(n+1) - 2*u(n-1) - u(n-2))", FunctionClass(4), 1),
        # 1, u, u^2 and F. Then 1, (-1)^n and (-1)^n*u, of which only the first is free of n.
        ("(u(n+1) - u(n))*(u(n) - u(n-1))/(u(n+1) - u(n-1))", FunctionClass(1), 4),
        ("1/(u(n+1) - u(n-1))", FunctionClass(0, None), 3),
        ("1/(u(n+1) - u(n-1))", FunctionClass(0), 1),
        # Roots that neighbouring sites share.
        (
            "(sqrt(u(n) + u(n+1)) - sqrt(u(n) + u(n-1)))/(sqrt(u(n) + u(n+1)) + sqrt(u(n) + u(n-1)))",
            FunctionClass(2),
            2,
        ),
        # u(n-1), u(n) and u(n+1).
        ("u(n+1)", FunctionClass(1), 3),
        # The flux of u holds n.
        ("u(n+1)^2 - u(n-1)^2 + 1", FunctionClass(0, of_densities=True), 0),
        ("u(n+1)^2 - u(n-1)^2", FunctionClass(0, of_densities=True), 2),
    ],
)
def test_with_nothing_listed_the_bound_is_the_dimension(side, functions, dimension):
    found = counted(side, functions)
    assert (found.bound, found.listed, found.obstacle) == (dimension, 0, "")


def test_only_what_lies_in_the_class_counts_as_listed():
    listed = ["log(u(n))", "(-1)^n*log(u(n))", "n*log(u(n)) + 2*t*u(n)", "u(n)^2 + 2*u(n)*u(n+1)"]
    shapes = [(0, 0), (0, None), (1, 0)]
    assert [counted(VOLTERRA, FunctionClass(*shape, True), *listed).listed for shape in shapes] == [1, 3, 2]


def test_a_density_that_grows_does_not_stand_in_for_a_lost_one():
    found = counted("u(n+1) - u(n-1) + 1", FunctionClass(0, of_densities=True), "u(n)")
    assert (found.bound, found.listed, found.obstacle) == (0, 0, "")


@pytest.mark.parametrize(
    ("side", "functions", "obstacle"),
    [
        ("u(n+1) - u(n-1)", FunctionClass(0, None), "may be infinitely many"),
        ("u(n)*(u(n+1) - u(n))", FunctionClass(1, None), "reaches both ways"),
        ("u(n)*u(n+1) + (1 + (-1)^n)*u(n-1)", FunctionClass(1, None), "reaches both ways"),
        ("exp(n)*u(n)*(u(n+1) - u(n-1))", FunctionClass(1, None), "holds n"),
        ("exp(exp(u(n+1))) - u(n-1)", FunctionClass(1), "a relation"),
        (f"n*{VOLTERRA}", FunctionClass(1), "if F is free of n"),
        (VOLTERRA, FunctionClass(1, 1), "any dependence on n and t"),
        (VOLTERRA, FunctionClass(12), "too large"),
    ],
)
def test_what_the_argument_does_not_cover_is_not_counted(side, functions, obstacle):
    assert obstacle in counted(side, functions).obstacle
