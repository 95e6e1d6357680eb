"""Operators in brackets are applied; flattened exponents, letters that act and roots of squares are refused."""

import pytest

from symkb.errors import InputError
from symkb.reading.equations import read_system
from symkb.reading.formulas import read_components
from symkb.reading.operators import read_master_symmetry, read_operators
from symkb.tasks.confirmation import equation_of

SAME = [
    (r"(1 - \partial_x^2) u_t = u u_x", "u_t - u_xxt = u*u_x"),
    (r"m_t = u m_x, m = (1 - \alpha\partial_x^2)^2 u", "m_t = u m_x, m = u - 2*alpha*u_xx + alpha^2*u_4x"),
    ("u_t = (D_x^2 + 4u)(D_x + 1) u", "u_t = u_3x + u_2x + 4*u*u_x + 4*u^2"),
    (r"u_t = \partial_x (\partial_x - u) u^2", "u_t = (u^2)_xx - (u^3)_x"),
    (r"(\partial_t^2 - \partial_x^2) u + \sin u = 0", "u_tt - u_xx + sin(u) = 0"),
    (r"\left(\frac{\partial}{\partial t} + u\frac{\partial}{\partial x}\right) u = 1", "u_t + u*u_x = 1"),
    (r"(i\partial_t + \partial_x^2 + 2|q|^2) q = 0", "i*q_t + q_xx + 2*|q|^2*q = 0"),
    (r"u_t = (\partial_x u + u) u", "u_t = u*u_x + u^2"),
    (r"u_{xt} = \operatorname{sh} u + \tg u", "u_xt = sinh(u) + tan(u)"),
    ("D[u[x,t],t] == Power[u[x,t] + 1, 2] + Log[2] (u[x,t] + 1)", "u_t = (u + 1)^2 + log(2)*(u + 1)"),
    ("u_t = u_xxx + u_x^3/2 + u^2/2 u_x", "u_t = u_3x + 1/2*u_x^3 + 1/2*u^2*u_x"),
    ("u_t = D u_xx + e^2 u", "u_t = D*u_xx + e^2*u"),
    ("S_t = (1 - S) T(n); T_t = S(n+1)", "S_t = T(n) - S(n)*T(n); T_t = S(n+1)"),
    ("u_t + u_xxx = F, F = u*u_x", "u_t + u_xxx = u*u_x"),
    ("u_t = m(u^2 - u_x^2) + m(u^2)_x, m = u_xx", "u_t = u_xx*(u^2 - u_x^2 + 2*u*u_x)"),
    (r"u_t = \mathit{th} u_x", "u_t = th*u_x"),
    ("th_t = th(n) (th(n+1) - th(n-1))", "th_t = th(n)*th(n+1) - th(n)*th(n-1)"),
    ("cn_t = cn_x cn_xx", "cn_t = cn_x*cn_xx"),
    ("u_t + u_xxx = a", "u_t = a - u_3x"),
]
REFUSED = [
    (r"u_t = (u\partial_x + \partial_x u) u", "how far this derivative"),
    (r"u_t = (\partial_x + 1) u u_x", "how far this derivative"),
    (r"u_t = (\partial_x + 1) u \partial_x u", "how far this operator"),
    (r"u_t = u/(\partial_x + 1) u", "how far this operator"),
    (r"u_t = (1 - \partial_x^2)^{-1} u", "nonlocal"),
    (r"u_t = \partial_x^{-1} u", "nonlocal"),
    (r"u_t = (1 - \partial_x^2)^{50} u", "too long"),
    ("(1 - D^2) u_t = u u_x", "D may be an operator"),
    ("u_t = D^{-1} u + u u_x", "D may be an operator"),
    (r"u_t = (1 - \Delta)^2 u", "Delta may be an operator"),
    (r"\dot u_n = (T - T^{-1}) u_n^2", "T may be an operator"),
    (r"\dot u_n = (S - 1) u_n^2", "S may be an operator"),
    ("u_xt = e^2u", "how far this exponent"),
    ("u_xt = u + e^-2u", "how far this exponent"),
    ("u_t = u^3/2 u_xxx", "how far this exponent"),
    ("u_t = u_xx + u^1/2", "how far this exponent"),
    ("u_t = (u^-1/2)_xxx", "how far this exponent"),
    ("u_t = u_xx/(1 + u_x^2)^3/2", "how far this exponent"),
    ("u_xt = e^u - e^-u/2", "how far this exponent"),
    ("u_t = u_3x + P(u)/u_x, P = u^3 + a", "may be a function or a product"),
    ("u_t = r(u)*u_x, r = u^3 + a", "may be a function or a product"),
    (r"\dot u_n = V(u_{n+1} - u_n), V = e^{u_n}", "may be a function or a product"),
    ("u_xt = sh u", "write sinh"),
    (r"u_{xt} = \operatorname{sn} u", "sn is not supported"),
    ("diff(u(x,t),t) = log[10](u(x,t))", "natural logarithm"),
    ("D[u[x,t],t] == Log[2, u[x,t]]", "natural logarithm"),
    (r"u_t = \log_2 u", "natural logarithm"),
    ("u_t + 6uu_x + u_xxx = E_1", "may be a label"),
    (r"u_t + u_{xxx} = \Delta", "may be a label"),
    ("u_t = u_3x + sqrt(-u)*sqrt(u^2)*u_x", "sign of u"),
    ("u_t = u_3x + log(-u)*sqrt(u^2)*u_x", "sign of u"),
]


def shown(text):
    return equation_of(read_system(text))


@pytest.mark.parametrize(("printed", "plain"), SAME)
def test_it_means_what_the_plain_text_means(printed, plain):
    assert shown(printed) == shown(plain)


@pytest.mark.parametrize(("text", "cause"), REFUSED)
def test_it_is_refused_by_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_system(text)


@pytest.mark.parametrize("read", [read_components, read_operators, read_master_symmetry])
@pytest.mark.parametrize("text", ["sqrt(u^2)*u_x", "u_x + sqrt((u - 100)^2)", "sqrt(x^2)", "sqrt(1 - sin(u)^2)"])
def test_a_claim_does_not_lose_the_sign_under_a_root(read, text):
    with pytest.raises(InputError, match="depends on the sign"):
        read(text, read_system("u_t = u_3x + 6*u*u_x"))


@pytest.mark.parametrize(
    ("given", "partner"),
    [
        ("x*q_x + q", "x*qbar_x + qbar"),
        ("i*x*q_2x + i*q - 2*i*q*D^-1*(q*qbar)", "-i*x*qbar_2x - i*qbar + 2*i*qbar*D^-1*(q*qbar)"),
    ],
)
def test_a_master_symmetry_gets_its_conjugate_component(given, partner):
    system = read_system("i*q_t + q_xx + 2*|q|^2*q = 0")
    completed = "; ".join(read_master_symmetry(given, system))
    assert read_master_symmetry(completed, system) == read_master_symmetry(f"{given}; {partner}", system)


@pytest.mark.parametrize(
    ("equation", "operator"),
    [
        ("u_t = u_xx", "(D + u)^100*u"),
        ("u_t = u_xx", "D^100*u^100"),
        ("u_t = u_xx", "D^60*(1/u)"),
        ("u_t = u(n+1)", "(S + u)^50*u"),
    ],
)
@pytest.mark.parametrize("read", [read_operators, read_master_symmetry])
def test_an_operator_too_large_to_multiply_out_is_refused(read, equation, operator):
    with pytest.raises(InputError, match="--max-terms"):
        read(operator, read_system(equation))


@pytest.mark.parametrize("operator", ["(D + 1)^100", "u^100*D^100", "D^100*u", "(D^2 + 4*u + 2*u_x*D^-1)^4"])
def test_an_operator_that_stays_small_is_read(operator):
    assert len(read_operators(operator, read_system("u_t = u_xx"))) == 1


@pytest.mark.parametrize("operand", ["exp(u + u_x)", "sqrt(1 + u)", "sin(u)*u_x", "diff(u(x,t), x)"])
def test_a_function_after_an_inverse_is_one_factor(operand):
    system = read_system("u_t = u_xx")
    assert read_master_symmetry(f"u*D^-1*{operand}", system) == read_master_symmetry(f"u*D^-1*({operand})", system)


def test_factors_side_by_side_after_an_inverse_stay_refused():
    with pytest.raises(InputError, match="how far this operator"):
        read_master_symmetry("D^-1 exp(u) u_x", read_system("u_t = u_xx"))
