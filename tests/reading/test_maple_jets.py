import pytest

import symkb
from symkb.errors import InputError
from symkb.reading.equations import read_system

KDV = "u_t = u_3x + 6*u*u_x"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("u[t] = u[x,x,x] + 6*u*u[x]", KDV),
        ("u[t] - u[x, x, x] - 6*u[]*u[x];", KDV),
        ("pde := u[t] = u[x$3] + 6*u*u[x]:", KDV),
        ("u_t = u[x,x,x] + 6 u u[x]", KDV),
        ("u[t] = u[x]^2 + a[1]*u[x,x]", "u_t = u_x^2 + a_1*u_xx"),
        ("u[t,t] = u[x,x] + u[x]*u[x,x]", "u_tt = u_xx + u_x*u_xx"),
        ("u[x,t] = sin(u)", "u_xt = sin(u)"),
        ("u[t] - u[x,x,t] = u*u[x]", "u_t - u_xxt = u*u_x"),
        ("I*q[t] + q[x,x] + abs(q)^2*q = 0", "i*q_t + q_xx + |q|^2*q = 0"),
        ("[u1[t] = u2[x], u2[t] = u1*u1[x]]", "u1_t = u2_x; u2_t = u1*u1_x"),
        ("diff(u(x,t),t) = diff(u(x,t),`$`(x,3)) + 6*u(x,t)*diff(u(x,t),x)", KDV),
        ("diff(u(x,t),t) = diff(u(x,t),x,`$`(x, 2)) + 6*u(x,t)*diff(u(x,t),[`$`(x,1)])", KDV),
        # Mathematica's brackets stay arguments.
        ("D[u[x,t],t] == Sin[x] u[x,t]", "u_t = sin(x)*u"),
        ("u[n]'[t] == u[n+1][t]", "u_t = u(n+1)"),
        ("u_t = u[x,t] u_x", "u_t = u*u_x"),
    ],
)
def test_read(source, expected):
    found, wanted = read_system(source), read_system(expected)
    assert (type(found), found.fields, found.right_sides) == (type(wanted), wanted.fields, wanted.right_sides)


def test_a_note_says_how_the_brackets_were_read():
    assert any("u[x,x] is u_xx" in note for note in read_system("u[t] = u[x,x]").notes)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("D[u[x,t],t] == u[x]", "arguments of a field"),
        ("u[t] = u[x,y]", "second space variable"),
        ("u[t] = a[x]*u[x]", "a is written as a field"),
    ],
)
def test_refused(source, cause):
    with pytest.raises(InputError, match=cause):
        read_system(source)


def test_claims():
    assert symkb.check(KDV, "u[x,x,x] + 6*u*u[x]").holds
    assert symkb.check(KDV, recursion="D^2 + 4*u + 2*u[x]*D^-1").holds
    assert symkb.check(KDV, density="u[x,t]^2").formula.text == "u^2"
