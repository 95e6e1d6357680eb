import pytest

from symkb.algebra.polynomials import flint_context, is_polynomial, to_flint, write_constant, write_polynomial
from symkb.algebra.ring import Ring
from symkb.algebra.system import write_right_sides
from symkb.algebra.trees import from_text
from symkb.formula.plain import parse
from symkb.formula.tree import Scope
from symkb.reading.equations import read_system

SCOPE = Scope("pde", ("u", "v"))


def test_a_polynomial_system_keeps_its_right_sides():
    system = read_system("u_t = (3/2*u_x^2 - a)/(a + 1); v_t = 0")
    assert system.is_evolution
    assert system.is_polynomial
    assert write_right_sides(system) == {"u": "-a/(a + 1) + 3/(2*(a + 1))*u_x^2", "v": "0"}


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("u*u_x + v + t*x*u + u_3x", "u_3x + x*t*u + v + u*u_x"),
        ("a^2*u/(a + 1) - u/(a + 1)", "(a - 1)*u"),
        ("a*u/(a + 1) + u/(a + 1) - u", "0"),
        ("u/(a + i)", "(a - i)/(a^2 + 1)*u"),
    ],
)
def test_the_order_and_the_coefficients(text, written):
    assert write_polynomial(from_text(Ring(SCOPE, imaginary=True), text)) == written


@pytest.mark.parametrize("text", ["1/u", "sqrt(u)", "sqrt(2)*u", "exp(a)*u", "u/(u + a)", "u/(sqrt(a) + 1)"])
def test_what_is_not_polynomial(text):
    assert not is_polynomial(from_text(Ring(SCOPE), text))


@pytest.mark.parametrize("names", ["ab", "ba"])
def test_a_constant_is_written_alike_in_every_context(names):
    above, below = to_flint(parse("(b^2 - a^2)/(b - a)", SCOPE), flint_context(names))
    assert (write_constant(above), write_constant(below)) == ("a + b", "1")
