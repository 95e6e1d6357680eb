import pytest

from symkb.algebra.polynomial import x_derivative, x_integral
from symkb.reading.equations import read_system
from symkb.reading.formulas import read_components


def polynomial(text):
    return read_components([text, "0"], read_system("u_t = v; v_t = a*u"))[0].numerator


def test_the_total_derivative():
    assert x_derivative(polynomial("a*x^2*u*v_x^2")) == polynomial(
        "2*a*x*u*v_x^2 + a*x^2*u_x*v_x^2 + 2*a*x^2*u*v_x*v_2x"
    )


@pytest.mark.parametrize("text", ["u", "a*u*v", "u_x*v_2x^2 + u^3*v_x", "u_2x*v_2x + u*u_x"])
def test_a_total_derivative_is_integrated(text):
    assert x_integral(x_derivative(polynomial(text))) == polynomial(text)


@pytest.mark.parametrize("text", ["u", "u_x^2", "u*v_x", "u*u_2x", "u_x + 1"])
def test_anything_else_is_not(text):
    assert x_integral(polynomial(text)) is None
