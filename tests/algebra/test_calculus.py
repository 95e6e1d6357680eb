import pytest

from symkb.algebra.calculus import step
from symkb.algebra.integration import integral
from symkb.algebra.ring import Ring
from symkb.algebra.trees import from_text
from symkb.formula.tree import Scope
from symkb.reading.equations import read_system

RING = Ring(Scope("pde", ("u", "v")))


def polynomial(text):
    return from_text(RING, text)


def test_the_total_derivative():
    assert step(polynomial("a*x^2*u*v_x^2")) == polynomial("2*a*x*u*v_x^2 + a*x^2*u_x*v_x^2 + 2*a*x^2*u*v_x*v_2x")


@pytest.mark.parametrize("text", ["u", "a*u*v", "u_x*v_2x^2 + u^3*v_x", "u_2x*v_2x + u*u_x"])
def test_a_total_derivative_is_integrated(text):
    assert integral(step(polynomial(text))) == polynomial(text)


@pytest.mark.parametrize("text", ["u", "u_x^2", "u*v_x", "u*u_2x"])
def test_anything_else_is_not(text):
    assert integral(polynomial(text)) is None


def test_an_integral_that_needs_x_gives_no_potential():
    assert integral(polynomial("u_x + 1")) == polynomial("u + x")
    assert read_system("u_tt = u_x").typed.has_potentials
    assert not read_system("u_tt = u_x + 1").typed.has_potentials
