"""The names of the usual symmetries, and what counts as a higher one."""

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.members import is_higher, usual_name

KDV = Equation("pde", {"u": "u_3x + 6*u*u_x"})
NLS = Equation("pde", {"q": "i*q_2x + 2*i*q^2*qbar", "qbar": "-i*qbar_2x - 2*i*qbar^2*q"}, ["i^2 + 1"])
VOLTERRA = Equation("lattice", {"u": "u(n)*(u(n+1) - u(n-1))"})
SINE_GORDON = Equation("pde", {"u": "sin(u)"}, left_sides={"u": "u_xt"})
WAVES = Equation("pde", {"u": "u_x*v + u*v_x", "v": "u_x + v*v_x"})
FAMILY = {"u": "u_3x + a*u*u_x"}


def symmetry(equation, text):
    return dict(zip(equation.fields, text.split(";"), strict=True))


@pytest.mark.parametrize(
    ("equation", "text", "name"),
    [
        (KDV, "2*u_x", "translation in x"),
        (KDV, "u_3x/6 + u*u_x", "the equation itself"),
        (KDV, "u_3x + 6*u*u_x + u_x", "the equation itself, with a translation in x"),
        (KDV, "1 + 6*t*u_x", "Galilean boost"),
        (KDV, "2*u + x*u_x + 3*t*(u_3x + 6*u*u_x)", "scaling"),
        (KDV, "1", "shift of a field"),
        (KDV, "u_3x + 5*u*u_x", None),
        (KDV, "t^2*u_x + t", None),
        (KDV, "x", None),
        (NLS, "i*q; -i*qbar", "phase rotation"),
        (NLS, "q; qbar", "scaling of the fields"),
        (NLS, "2*t*q_x - i*x*q; 2*t*qbar_x + i*x*qbar", "Galilean boost"),
        (NLS, "q_x; -qbar_x", None),
        (VOLTERRA, "u(n) + t*u(n)*(u(n+1) - u(n-1))", "scaling"),
        (VOLTERRA, "(-1)^n*u(n)", None),
        (SINE_GORDON, "sin(u)", None),
        (Equation("pde", FAMILY), "u_3x", None),
        (Equation("pde", FAMILY, ["a"]), "u_3x", "the equation itself"),
    ],
)
def test_a_name_is_given_only_to_its_form(equation, text, name):
    assert usual_name(equation, symmetry(equation, text)) == name


@pytest.mark.parametrize(
    ("equation", "text", "higher"),
    [
        (KDV, "u_5x + 10*u*u_3x + 20*u_x*u_2x + 30*u^2*u_x", True),
        (KDV, "2*u_3x + 12*u*u_x + u_x + 1", False),
        (KDV, "sqrt(1 + u_x^2)", False),
        (SINE_GORDON, "u_3x + 1/2*u_x^3", True),
        (VOLTERRA, "u(n)*(u(n+1) - u(n-1)) + u(n)", False),
        (VOLTERRA, "u(n)*(u(n+1) + u(n-1))", True),
        (WAVES, "u_x*v + u*v_x + u_x; u_x + v*v_x + v_x", False),
        (WAVES, "2*u*u_x + v^2*u_x + 2*u*v*v_x; 2*v*u_x + 2*u*v_x + v^2*v_x", True),
    ],
)
def test_a_higher_symmetry_is_more_than_the_equation_and_a_classical_one(equation, text, higher):
    assert is_higher(equation, symmetry(equation, text)) is higher
