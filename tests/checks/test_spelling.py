"""An equation as written, against the system that it was read as."""

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.spelling import check_spelling
from symkb.reading.equations import read_system
from symkb.reading.spelling import read_spelling
from symkb.tasks.confirmation import equation_of

NLS = "i*q_t + q_xx + 2*|q|^2*q = 0"
PEAKONS = "m_t + u*m_x + 2*u_x*m = 0; m = u - u_xx"
BOUSSINESQ = "u_tt = u_xx + 3*(u^2)_xx + u_4x"
CHAIN = "y_tt(n) = exp(y(n-1) - y(n)) - exp(y(n) - y(n+1))"
KDV = "u_t = 6*u*u_x + u_3x"


def judged(text, system_text):
    spelling, system = read_spelling(text), read_system(system_text)
    return check_spelling(
        equation_of(system),
        spelling.equations,
        definitions=spelling.definitions,
        groups=spelling.groups,
        conjugates=system.conjugates,
    ).status


@pytest.mark.parametrize(
    "text",
    [
        *(NLS, PEAKONS, BOUSSINESQ, CHAIN),
        r"\ddot{q}_k = e^{q_{k+1}-q_k} - e^{q_k-q_{k-1}}",
        "(u_t + u*u_x)_x = 1/2*u_x^2",
        "u_t + uu_x + 0.5u_{xxx} = 0",
        "i*q_t + q_xx = u*q; u_t = (|q|^2)_x",
        "q_tt = q_xx - |q|^2*q",
        "i*q_t + q_xx + |q|*q = 0",
        "q_t = conj(q^2 + q_x)_x",
        "u_t = i*u_xx + u^2",
        "(log(u))_t = u_xx",
        "a*u_t = -(-u_x)/(2*u^2) + (u/2)^2",
        "u_tt(n) = u_t(n)*(u(n+1) - u(n-1))",
        "u_t = (-1)^n*u(n+1)",
        "D[u[x,t],t] == D[u[x,t]^2,x] + Group1*D[u[x,t],{x,3}]",
    ],
)
def test_a_text_spells_the_system_that_it_is_read_as(text):
    assert judged(text, text) == "passed"


@pytest.mark.parametrize(
    ("text", "system"),
    [
        ("u_t = 3*(u^2)_x - u_3x", KDV),
        ("u_xt = (6*u*u_x + u_3x)_x", KDV),
        ("u_t*(u_t - 6*u*u_x - u_3x) = 0", KDV),
        ("u_t - u_t = 0", KDV),
        ("u_t = u_x", "u_t = u_x; v_t = u*v"),
        ("u_t = u_x; 2*u_t = 2*u_x", "u_t = u_x; v_t = u*v"),
        (NLS.replace("|q|^2", "q^2"), NLS),
        (NLS.replace("i*", "-i*"), NLS),
        (PEAKONS.replace("u - u_xx", "u + u_xx"), PEAKONS),
        (BOUSSINESQ.replace("(u^2)_xx", "(u^2)_x"), BOUSSINESQ),
        (CHAIN.replace("n-1", "n-2"), CHAIN),
    ],
)
def test_another_equation_a_consequence_or_a_part_fails(text, system):
    assert judged(text, system) == "failed"


def test_a_conjugate_equation_that_was_added_wrongly_fails():
    def status(mirror):
        system = Equation("pde", {"q": "i*q_2x", "qbar": mirror}, ["i^2 + 1"])
        pairs = {"q": "qbar", "qbar": "q"}
        return check_spelling(system, [("i*q_t + q_2x", "0")], definitions={}, groups={}, conjugates=pairs).status

    assert (status("-i*qbar_2x"), status("i*qbar_2x")) == ("passed", "failed")


def test_a_higher_time_derivative_is_not_taken_for_zero():
    assert judged("u_tt + u_t = 6*u*u_x + u_3x", KDV) == "not run"
