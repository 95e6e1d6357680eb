"""What `check` prints is readable, and what `operator` prints in LaTeX reads back."""

import symkb


def test_the_exponentials_of_a_bracket_are_collected():
    master = "n*u_t + (S-1)^-1*exp(u(n+2) - u(n))"
    bracket = symkb.check("u_t = exp(u(n+1) - u(n-1))", master=master).bracket
    assert "/" not in bracket["u"].text
    assert symkb.check("u_t = exp(u(n+1) - u(n-1))", bracket).holds


def test_a_master_symmetry_in_latex_shows_how_far_its_integral_reaches():
    nls = "i*q_t + q_xx + 2*|q|^2*q = 0"
    latex = symkb.operator(nls).format("latex")
    assert r"D_x^{-1} \left(q \bar{q}\right)" in latex
    assert symkb.check(nls, master=latex).holds
