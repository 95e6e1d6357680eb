"""Quotients, roots, functions and inverses of operators, in every format."""

import re

import pytest
import sympy
from latex2mathml.converter import convert
from sympy import Rational, cos, cosh, exp, log, sin, sinh, sqrt, tan, tanh
from sympy.parsing.mathematica import parse_mathematica

from symkb.errors import InputError
from symkb.formula.formats import write, write_equations
from symkb.formula.sympy_expressions import operator_to_sympy, to_sympy
from symkb.formula.tree import Scope
from symkb.reading.equations import read_system
from symkb.reading.formulas import read_polynomial_components

a, n, t, x = sympy.symbols("a n t x")
U = sympy.Function("u")
u, un, up = U(x, t), U(n, t), U(n + 1, t)
ux, uxx = u.diff(x), u.diff(x, 2)

FORMULAS = {
    "-3/2*u_2x^2/u_x": -3 * uxx**2 / (2 * ux),
    "u_x^-2*u^(-1) - 1/(1 + u^2)^2/a": 1 / (ux**2 * u) - 1 / (a * (1 + u**2) ** 2),
    "u_2x*(1 + u_x^2)^(-3/2) + u^(2/3)": uxx * (1 + ux**2) ** Rational(-3, 2) + u ** Rational(2, 3),
    "sqrt(2)*u + 1/sqrt(3) - sqrt(u)^3 + 2^(1/3)": sqrt(2) * u + 1 / sqrt(3) - sqrt(u) ** 3 + sympy.cbrt(2),
    "5/(1 + 2)*u/7 + 2^-3 + (1/3)^2 + (-2)^2 - 3^2": 5 * u / 21 + Rational(1, 8) + Rational(1, 9) - 5,
    "u/(1/u_x)/(2*a) + (u^2)^(1/3)": u * ux / (2 * a) + (u**2) ** Rational(1, 3),
    "exp(-1/2*u)^2*log(u_x) - sin(2*u)^2/cos(u)": exp(-u) * log(ux) - sin(2 * u) ** 2 / cos(u),
    "tan(x)*sinh(t) + cosh(u)/tanh(u + x)": tan(x) * sinh(t) + cosh(u) / tanh(u + x),
    "(-1)^n*u(n+1)/(u(n) - n) - (-1)^n": (-1) ** n * up / (un - n) - (-1) ** n,
    "t*u_t(n)*exp(u(n) - u(n+1))/(-1)^n + log(n+1)": t * un.diff(t) * exp(un - up) / (-1) ** n + log(n + 1),
}


def kind_of(text):
    return "lattice" if "(n" in text or "S" in text else "pde"


def run(text, *, operator=False):
    namespace = {}
    exec(write_equations([("G", text)], Scope(kind_of(text), ("u",), operator=operator), "sympy"), namespace)
    return namespace["G"]


def from_mathematica(text):
    """By SymPy's own parser of that language."""
    derivative = sympy.Function("D")
    return parse_mathematica(text).replace(derivative, lambda operand, variable: operand.diff(variable))


def from_maple(text):
    return sympy.sympify(re.sub(r"x\$([0-9]+)", r"x, \1", text))


@pytest.mark.parametrize(("text", "expected"), FORMULAS.items())
def test_every_language_gives_the_same_value(text, expected):
    kind = kind_of(text)
    values = [
        to_sympy(text, kind, ["u"]),
        run(text),
        from_mathematica(write(text, Scope(kind, ("u",)), "mathematica")),
        from_maple(write(text, Scope(kind, ("u",)), "maple")),
    ]
    assert [sympy.expand(value - expected) for value in values] == [0] * 4
    assert not any(value.atoms(sympy.Float) for value in values)
    assert "\\" not in convert(write(text, Scope(kind, ("u",)), "latex"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-3/2*u_2x^2/u_x", r"-\frac{3 u_{2x}^{2}}{2 u_{x}}"),
        ("u_x*(1 + u^2)^(-1/2)*a", r"\frac{u_{x}}{\sqrt{1 + u^{2}}} a"),
        ("(a + u)/(1 + u)", r"\frac{a + u}{1 + u}"),
        ("1/2*sqrt(2)*u^(3/2)*2^(1/3)", r"\frac{1}{2} \sqrt{2} u^{3/2} \cdot 2^{1/3}"),
        ("sin(u)^2*exp(-u)", r"\sin^{2}\left(u\right) \exp\left(-u\right)"),
        ("1/sin(u)", r"\frac{1}{\sin\left(u\right)}"),
        ("(u^2)^(1/3)", r"\left(u^{2}\right)^{1/3}"),
        ("(-1)^n*u(n)*(n + 1)", r"\left(-1\right)^{n} u_{n} \cdot \left(n + 1\right)"),
    ],
)
def test_latex(text, expected):
    assert write(text, Scope(kind_of(text), ("u",)), "latex") == expected


def test_a_fraction_wider_than_a_line_becomes_a_power_and_reads_back():
    text = "u - 2/3*a/({})*u_x".format(" + ".join(f"{k}*a^{k}" for k in range(2, 40)))
    written, system = write_equations([("G_u", text)], Scope("pde", ("u",)), "latex"), read_system("u_t = a*u")
    assert r"\bigr)^{-1}" in written
    assert read_polynomial_components(written, system) == read_polynomial_components(text, system)


@pytest.mark.parametrize(
    ("left", "format", "expected"),
    [
        ("u_xt", "latex", r"u_{xt} &= \sin\left(u\right)"),
        ("u_t - a*u_xxt", "latex", r"u_{t} - a u_{2xt} &= \sin\left(u\right)"),
        ("u_xt", "mathematica", "D[D[u[x, t], x], t] == Sin[u[x, t]];"),
        ("u_t - u_2xt", "maple", "diff(u(x, t), t) - diff(diff(u(x, t), x$2), t) = sin(u(x, t));"),
        ("u_tt", "mathematica", "D[u[x, t], {t, 2}] == Sin[u[x, t]];"),
    ],
)
def test_a_left_side_makes_an_equation(left, format, expected):
    assert expected in write_equations([(left, "sin(u)")], Scope("pde", ("u",)), format).splitlines()


def test_sympy_source_declares_every_name_of_both_sides():
    *declarations, equation = write_equations([("u_t - a*u_xxt", "u_0*u")], Scope("pde", ("u",)), "sympy").splitlines()
    namespace = {}
    exec("\n".join(declarations), namespace)
    found = eval(equation, namespace).doit()
    assert found == sympy.Eq(u.diff(t) - a * uxx.diff(t), sympy.Symbol("u_0") * u)


def test_an_operator_s_coefficients_keep_their_places():
    image = run("sqrt(u)*D*(1/sin(u)) + 1/2*x*D^2/u - exp(u)*D^-1*exp(-u)*u_x", operator=True)(exp(u))
    expected = sqrt(u) * (exp(u) / sin(u)).diff(x) + x * (exp(u) / u).diff(x, 2) / 2 - exp(u) * u
    assert sympy.expand(image.doit() - expected) == 0
    for factor in ("(-1)^n", "n", "exp(u(n))", "sqrt(u(n))", "(1/(1 + u(n)))"):
        left, right = operator_to_sympy([[f"{factor}*(S+1)^-1", f"(S+1)^-1*{factor}"]], "lattice", ["u"])
        assert left != right


@pytest.mark.parametrize(
    "local", ["S-1", "1-S", "1-S^-1", "S+1", "-1-S", "S^2+S", "S^-1+1", "2*S-3", "u(n)*S-S^2*u(n)", "(-1)^n*S+u(n+1)"]
)
def test_a_shift_operator_of_two_terms_undoes_its_inverse(local):
    solution = run(f"({local})^-1", operator=True)(up)
    again = run(local, operator=True)(solution).subs(n, 3).doit()
    assert sympy.cancel(again - U(4, t)) == 0


@pytest.mark.parametrize(("local", "operand"), [("1 - D^2", x**3), ("D + 1/x", x), ("S^2 - 4", n)])
def test_any_other_inverse_calls_the_solver(local, operand):
    solution = run(f"({local})^-1", operator=True)(operand)
    assert sympy.expand(run(local, operator=True)(solution).doit()) == operand


@pytest.mark.parametrize(
    ("text", "format", "expected"),
    [
        ("(S+1)^-1", "mathematica", "Function[g, (-(-1)^n*Sum[(-1)^n*g, n])]"),
        ("(S+1)^-1", "maple", "g -> (-(-1)^n*sum((-1)^n*g, n))"),
        ("(y - D^2)^-1", "mathematica", "Function[g, DSolveValue[y*yy[x] - D[yy[x], {x, 2}] == g, yy[x], x]]"),
        ("(S^2 + g)^-1", "maple", "gg -> rsolve(subs(n = n + 2, y(n)) + g*y(n) = gg, y(n))"),
    ],
)
def test_spelling_of_an_inverse(text, format, expected):
    assert write(text, Scope(kind_of(text), ("u",), operator=True), format) == expected


@pytest.mark.parametrize("text", ["D^(1/2)", "exp(D)"])
def test_what_is_no_composition_is_refused(text):
    with pytest.raises(InputError, match="only whole powers"):
        write(text, Scope("pde", ("u",), operator=True), "maple")
