"""Quotients, roots, functions, mixed derivatives and definitions mean what they mean on paper, or are refused."""

import pytest
import sympy

from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.formula.formats import FORMATS, write_equations
from symkb.formula.plain import write_jet, write_plain
from symkb.formula.sympy_expressions import to_sympy
from symkb.formula.tree import Scope
from symkb.limits import Limits
from symkb.reading.equations import read_polynomial_system, read_system
from symkb.reading.formulas import read_components, read_formula, read_polynomial_components
from symkb.reading.pointing import NotPolynomial

SIGNS = {"0": "", "1": " + ", "-1": " - "}


def sides(system):
    def left(field, operator):
        signs = (SIGNS[write_plain(coefficient, system.scope)] for coefficient in operator)
        return "".join(sign + write_jet("pde", field, k, 1) for k, sign in enumerate(signs) if sign)[3:]

    rows = zip(system.fields, system.operators, system.right_sides, strict=True)
    return [(left(field, operator), write_plain(side, system.scope)) for field, operator, side in rows]


def shown(source, **options):
    system = read_system(source, **options)
    assert not system.is_polynomial
    return "; ".join(f"{left} = {right}" for left, right in sides(system))


READINGS = [
    (r"u_{xt} = \sin u", "u_xt = sin(u)"),
    (r"u_{xt} = 2\sin u \cos u", "u_xt = sin(2*u)"),
    (r"u_{xt} = \sin 2u + \sin^2 u + \cos^{2}(u)", "u_xt = sin(2*u) + 1"),
    (r"u_{xt} = u_x \sin\frac{u}{2}", "u_xt = u_x*sin(1/2*u)"),
    (r"u_{xt} = \sec^2 u", "u_xt = 1/cos(u)^2"),
    (r"u_{xt} = \operatorname{sech} u", "u_xt = 1/cosh(u)"),
    ("uₓₜ = eᵘ − e⁻²ᵘ", "u_xt = exp(u) - exp(-2*u)"),
    (r"u_{xt} = ue^u + u_xe^{2u} + a{\rm e}^{-u}", "u_xt = u_x*exp(2*u) + u*exp(u) + a*exp(-u)"),
    ("u_xt = e^2*u + exp(u)", "u_xt = e^2*u + exp(u)"),
    ("D[u[x,t],x,t] == E^u[x,t] + Sqrt[2] Log[u[x,t]]^2", "u_xt = sqrt(2)*log(u)^2 + exp(u)"),
    ("diff(u(x,t),x,t) = ln(u(x,t))", "u_xt = log(u)"),
    ("df(u,x,t) = e**u", "u_xt = exp(u)"),
    (r"u_t = (u^{-1/2})_{xx}", "u_t = -1/2*u_2x/u^(3/2) + 3/4*u_x^2/u^(5/2)"),
    (r"u_t = \sqrt2 u_x + \sqrt[3]{u}", "u_t = sqrt(2)*u_x + u^(1/3)"),
    ("u_t = √(1 + uₓ²)", "u_t = sqrt(u_x^2 + 1)"),
    (r"u_t = \partial_x^2 \ln u", "u_t = u_2x/u - u_x^2/u^2"),
    ("u_x*u_t = x/t", "u_t = x/(t*u_x)"),
    ("u_tt = u_xx - sin(u)", "u_t = v; v_t = u_2x - sin(u)"),
    ("u_tt = (1/u)_xx", "u_t = v_x; v_t = -u_x/u^2"),
    ("u_tt - u_xxtt = u", "u_t = v; v_t - v_2xt = u"),
    ("(u_t + u*u_x)_x = u", "u_xt = -u*u_2x - u_x^2 + u"),
    ("2*(u_xx - u)_t = u_x", "u_t - u_2xt = -1/2*u_x"),
    (r"m_t + um_x + 2u_xm = 0, \quad m = u - u_{xx}", "u_t - u_2xt = u*u_3x + 2*u_x*u_2x - 3*u*u_x"),
    ("m := u(x,t) - diff(u(x,t),x$2); diff(m,t) = m", "u_t - u_2xt = -u_2x + u"),
    ("u_t = G_x; G = F^2; F := 1/u", "u_t = -2*u_x/u^3"),
    ("u_t = P(u(n+1)), P(z) = 1/z", "u_t = 1/u(n+1)"),
    (r"\dot u_k = (-1)^{k+1} k u_{k+1}", "u_t = -n*u(n+1)*(-1)^n"),
    (r"\dot u_n = F_{n+1}, F_n = (-1)^n n u_n", "u_t = -(n + 1)*u(n+1)*(-1)^n"),
    (r"(\ln u_n)_{tt} = 0", "u_t = v(n); v_t = v(n)^2/u(n)"),
    (
        r"{\ddot{y}}_n = \exp{(y_{n-1} - y_n)} - \exp{(y_n - y_{n+1})},",
        "y_t = v(n); v_t = -exp(y(n) - y(n+1)) + exp(y(n-1) - y(n))",
    ),
    (
        r"{\ddot{y}}_n = \dot{y}_{n+1} e^{(y_{n+1} - y_n)} - e^{2(y_{n+1} - y_n)}"
        r" - \dot{y}_{n-1} e^{(y_{n} - y_{n-1})} + e^{2 (y_{n} - y_{n-1})},",
        "y_t = v(n); v_t = v(n+1)*exp(y(n+1) - y(n)) - exp(2*y(n+1) - 2*y(n))"
        " - v(n-1)*exp(y(n) - y(n-1)) + exp(2*y(n) - 2*y(n-1))",
    ),
    (
        r"{\ddot{y}}_n = \dot{y}_n \left[\exp{(y_{n+1} - y_n)} - \exp{(y_{n} - y_{n-1})} \right],",
        "y_t = v(n); v_t = v(n)*exp(y(n+1) - y(n)) - v(n)*exp(y(n) - y(n-1))",
    ),
    (r"i q_t + e^{it} \bar q = 0", "q_t = i*qbar*exp(i*t); qbar_t = -i*q*exp(-i*t)"),
    ("i q_t = |q| q", "q_t = -i*q^(3/2)*sqrt(qbar); qbar_t = i*sqrt(q)*qbar^(3/2)"),
]


@pytest.mark.parametrize(("source", "expected"), READINGS)
def test_readings(source, expected):
    assert shown(source) == shown(expected)
    assert sympy_sides(sides(read_system(source)), source) == sympy_sides(
        [equation.split(" = ") for equation in expected.split("; ")], source
    )


def sympy_sides(pairs, source):
    """The sides by way of the writer's own parser, so that the reader is not compared with itself alone."""
    system = read_system(source)
    return [(left, sympy.expand(to_sympy(right, system.kind, system.fields))) for left, right in pairs]


@pytest.mark.parametrize("source", [expected for _, expected in READINGS])
def test_every_format_reads_back(source):
    system = read_system(source)
    for format in FORMATS:
        assert shown(write_equations(sides(system), Scope(system.kind, system.fields), format)) == shown(source)


@pytest.mark.parametrize(
    ("source", "same"),
    [
        ("u*u_t = u^2*u_x", "u_t = u*u_x"),
        ("u_t = F_x, F = u^2/a + G, G = u_xx", "u_t = u_3x + 2*u*u_x/a"),
        (r"\frac{d}{dt}\ln u_n = u_{n+1}", "u_t = u*u(n+1)"),
        ("u_t = sqrt(4)*u_x", "u_t = 2*u_x"),
        ("I*q_t = F*q; F = q*conj(q)", "i q_t = |q|^2 q"),
    ],
)
def test_what_comes_out_polynomial_is_a_system(understood, source, same):
    assert isinstance(read_system(source), System)
    assert understood(source) == understood(same)


@pytest.mark.parametrize(
    ("source", "part"),
    [
        ("u_t = sin(u)", "sin"),
        ("u_t = 1/u", "division"),
        ("u_xt = u", "mixed derivative"),
        ("u_t = t*u", "depends on t"),
        ("m_t = u_x, m = u - u_xx", "put in"),
    ],
)
def test_a_search_by_rank_is_told_what_is_not_polynomial(source, part):
    with pytest.raises(NotPolynomial, match=f"{part}.*polynomial autonomous u_t = F; use --order"):
        read_polynomial_system(source)


def test_order_is_not_advised_for_what_nothing_can_read():
    with pytest.raises(InputError, match="arbitrary functions") as error:
        read_polynomial_system("u_t = sin(u) + f(u)")
    assert not isinstance(error.value, NotPolynomial)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        *(
            (f"u_{{xt}} = {side}", "unclear")
            for side in (
                *(r"\sin u\, u_x", r"\sin uu_x", r"\sin u/2", r"\sin\beta u", "sin u*u_x", r"\sin u (1 + u)"),
                *(r"\ln(1+u)^2", r"\ln(u)_{xx}", "√1+u", r"\sqrt u_x", "e^uu"),
            )
        ),
        (r"u_{xt} = \sin^{-1} u", "positive power"),
        ("u_xt = usin u", "may hold a function"),
        ("u_xt = e^u + e*u", "also a parameter"),
        ("e_t = e^u; u_t = e", "also a parameter or a field"),
        ("u_xt = e^a*u", "exp"),
        ("u_xt = sin(kx)*u", r"k\*x"),
        ("u_t = cos(pi*n)*u(n)", "pi is read as a parameter"),
        (r"\dot u_j = n u_{j+1}", "another name"),
        (r"u_t = \ln|u|", "modulus"),
        ("u_t = arctan(u)", "not supported"),
        ("u_t = exp(1/u)", "must be a polynomial"),
        ("u_t = 2^u", "exponent"),
        ("u_t = 1/(sin(u)^2 + cos(u)^2 - 1)", "division by zero"),
        ("u_t^2 = u_x", "not linear"),
        ("u_xt + u*u_t = u", "constant coefficients"),
        ("u_t = v_x/u", "v is written as a field"),
        ("u_t = u_y/u", "second space variable"),
        ("u_t = P'(u), P(u) = u^2", "derivatives out"),
        ("u_t = P(v); v_t = u; P(u) = au^2", "factor of its own"),
        *((f"u_t = v; v_t = u; {extra}", "constraints") for extra in ("u^2 + v^2 = 1", "v = u^2", "F = u", "u = 1")),
        ("u_t = w*u_x; w_x = u", "constraints"),
        ("u_t = F_x; F = F + 1", "defined by itself"),
        *(
            (f"S_t = {side}", "vector unknowns")
            for side in ("cross(S, S_2x), S in R^3", r"S \times S_{xx}", r"\mathbf{S}")
        ),
    ],
)
def test_refusals(source, cause):
    with pytest.raises(InputError, match=cause):
        read_system(source)


@pytest.mark.parametrize(
    ("side", "limit"),
    [
        ("exp(1000*u)", "exponent"),
        ("u^(401/2)", "exponent"),
        ("(1/u)_201x", "order"),
        ("(exp(u))_200x", "terms"),
        ("u_x^100/(u_x + u + a + b + c + d)", "terms"),
        ("(1/u + u_x + u_2x + a + b + c)^100", "terms"),
    ],
)
def test_limits(side, limit):
    with pytest.raises(InputError, match=f"--max-{limit}"):
        read_system(f"u_t = {side}", Limits(terms=5000))


def test_assumptions_are_noted():
    notes = " ".join(read_system("u*u_t = e^u*sqrt(u_x^2*(1 + u^2))").notes)
    assert "read as exp" in notes
    assert "under a root: u_x." in notes
    assert "depends on u and is taken to be nonzero" in notes


def test_values_may_be_irrational():
    assert shown("u_t = a*u^p", values=["a=sqrt(2)*b", "b=3", "p=1/2"]) == "u_t = 3*sqrt(2)*sqrt(u)"


def test_sympy_objects():
    x, t = sympy.symbols("x t")
    u = sympy.Function("u")(x, t)
    equation = sympy.Eq(u.diff(x, t), sympy.sec(u) + sympy.E**u + sympy.sqrt(2 * u) / x)
    assert shown(equation) == shown("u_xt = 1/cos(u) + exp(u) + sqrt(2*u)/x")
    for bad in (sympy.Function("sin")(u), sympy.Symbol("e") ** u, sympy.atan(u)):
        with pytest.raises(InputError):
            read_system(u.diff(t) - bad)


@pytest.mark.parametrize(
    ("equations", "formula", "expected"),
    [
        ("u_t = u^3*u_3x", r"\rho = \frac{u_t}{u^4}", "u_3x/u"),
        ("u_t = u_2x/u", r"(\ln u)_t", "u_2x/u^2"),
        ("u_xt = sin(u)", "u_t*u_xt", "u_t*sin(u)"),
        ("u_t - u_xxt = u_x", "u_xxt", "u_t - u_x"),
        ("u_t = exp(u(n+1))", r"(-1)^j \dot u_{j-1}", "(-1)^n*exp(u(n))"),
    ],
)
def test_one_formula(equations, formula, expected):
    system = read_system(equations)
    found = write_plain(read_formula(formula, system), Scope(system.kind, system.fields))
    assert to_sympy(found, system.kind, system.fields) == to_sympy(expected, system.kind, system.fields)


def test_components():
    system = read_polynomial_system("i q_t + q_xx + |q|^2 q = 0")
    assert read_components("i/q", system) == read_components("G_qbar = -i/qbar; G_q = i/q", system)
    with pytest.raises(NotPolynomial):
        read_polynomial_components("i/q", system)


@pytest.mark.parametrize("formula", ["u_tt", "a*u", "u; u", "|u|", "u^*"])
def test_bad_formulas(formula):
    with pytest.raises(InputError):
        read_formula(formula, read_system("u_xt = sin(u)"))
