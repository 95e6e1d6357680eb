from fractions import Fraction

import pytest

from symkb.errors import InputError
from symkb.formula.plain import coefficients, left_side, parse
from symkb.formula.tree import Scope

PDE = Scope("pde", ("u",))


def test_coefficients_are_added_and_signs_in_brackets_cut_nothing():
    found = coefficients("u^-1 - 3/2*exp(-u)*(1 - u)^(-1/2) + 2/u + u_x - u_x", PDE)
    assert found == {"1/u": 3, "exp(-u)/sqrt(1 - u)": Fraction(-3, 2)}
    assert coefficients("0", PDE) == {}


def test_an_operator_s_terms_keep_their_order():
    operator = Scope("pde", ("u",), operator=True)
    assert coefficients("2*u*D^-1 - D^-1*u", operator) == {"u*D^-1": 2, "D^-1*u": -1}


def test_only_a_time_derivative_of_a_field_makes_a_left_side():
    texts = ["u_t", "u_xt", "u_t - a*u_2xt", "G_u", "rho", "u", "v_t"]
    assert [text for text in texts if left_side(text, PDE)] == texts[:3]


@pytest.mark.parametrize("text", ["", "u +", "(u", "u)", "sin(u", "f(u)", "u^u", "u^2^3", "2u", "u^(1/0)", "()"])
def test_text_outside_the_notation_is_refused(text):
    with pytest.raises(InputError, match="not in the plain notation"):
        parse(text, PDE)
