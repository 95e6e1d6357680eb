"""Equations that give the time derivatives through a constant matrix."""

import pytest

from symkb import InputError
from symkb.reading.equations import read_system

SOLVED = "The equations were solved for the time derivatives of u, v."


@pytest.mark.parametrize(
    ("text", "solved"),
    [
        ("u_t + v_t = u_3x; u_t - v_t = u*v_x", "u_t = (u_3x + u*v_x)/2; v_t = (u_3x - u*v_x)/2"),
        ("u_t = v_t; v_t = u", "u_t = u; v_t = u"),
        ("a*u_t + v_t = u_3x; u_t = v_x", "u_t = v_x; v_t = u_3x - a*v_x"),
        ("u_t + v_t = u; w_t = w_x; u_t = w", "u_t = w; w_t = w_x; v_t = u - w"),
        ("u_xt + v_xt = 2*sin(u); u_xt - v_xt = 2*v", "u_xt = sin(u) + v; v_xt = sin(u) - v"),
        ("u_tt + v_tt = 2*u_xx; u_tt - v_tt = 2*u_t", "u_tt = u_xx + u_t; v_tt = u_xx - u_t"),
        ("u_t(n) + v_t(n) = u(n+1); v_t(n) = v(n-1)", "u_t(n) = u(n+1) - v(n-1); v_t(n) = v(n-1)"),
        ("u_t + v_t = sqrt(u); v_t = log(u)", "u_t = sqrt(u) - log(u); v_t = log(u)"),
    ],
)
def test_the_system_is_the_solved_one(text, solved):
    system, expected = read_system(text), read_system(solved)
    assert (system.fields, system.operators) == (expected.fields, expected.operators)
    assert system.right_sides == expected.right_sides
    assert system.notes == (SOLVED, *expected.notes)


def test_only_the_determinant_is_taken_to_be_nonzero():
    system = read_system("a*u_t + b*v_t = u_x; c*u_t + d*v_t = 0")
    assert system.right_sides == read_system("u_t = d*u_x/(a*d - b*c); v_t = -c*u_x/(a*d - b*c)").right_sides
    assert system.notes == (f"{SOLVED} The determinant of their coefficients, a*d - b*c, is taken to be nonzero.",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("u_t + v_t = u; 2*u_t + 2*v_t = v", "singular"),
        ("a*u_t + v_t = u; a^2*u_t + a*v_t = v", "singular"),
        ("u_t + i*v_t = u_x; i*u_t - v_t = u", "singular"),
        ("u_t + v_t = u_x", r"give 2 equations for those of u, v \(found 1\)"),
        ("u_t + v_t = u; u_t - v_t = v; u_t = 1", r"\(found 3\)"),
        ("u_t + x*v_t = u; v_t = u_x", "must be constant"),
        ("u_t*v_t = u; v_t = u_x", "must be constant"),
        ("u_t + v_xt = u; u_t - v_t = v", "the same one in all equations"),
        ("u_t(n+1) + v_t(n) = u(n); v_t(n) = v(n-1)", "shifted time derivative"),
    ],
)
def test_what_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_system(text)
