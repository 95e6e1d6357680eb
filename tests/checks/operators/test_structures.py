"""Cosymmetries, and Hamiltonian, symplectic and hereditary operators, each with false twins."""

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.conjugacy import ComplexEquation
from symkb.checks.exact import check_cosymmetry
from symkb.checks.operators.hamiltonian import check_compatible, check_hamiltonian, check_symplectic
from symkb.checks.operators.hereditary import check_hereditary


def pde(right_side, left_side=None, conditions=()):
    return Equation("pde", {"u": right_side}, conditions, left_sides={"u": left_side} if left_side else {})


def matrix(operator):
    return [[operator]] if isinstance(operator, str) else operator


def failing(outcome):
    assert outcome.status == "failed"
    return {name for name, holds in outcome.data["properties"].items() if holds is False}


KDV, MKDV, SHIFT = pde("6*u*u_x + u_3x"), pde("u_3x + 6*u^2*u_x"), pde("u_x")
SCHWARZIAN, SINE_GORDON = pde("u_3x - 3/2*u_2x^2/u_x"), pde("sin(u)", "u_xt")
CAMASSA_HOLM = pde("-3*u*u_x + 2*u_x*u_2x + u*u_3x", "u_t - u_2xt")
VOLTERRA = Equation("lattice", {"u": "u(n)*(u(n+1) - u(n-1))"})
MODIFIED_VOLTERRA = Equation("lattice", {"u": "(1 + u(n)^2)*(u(n+1) - u(n-1))"})
TODA = Equation("lattice", {"u": "v(n-1) - v(n)", "v": "v(n)*(u(n) - u(n+1))"})
NLS = ComplexEquation(
    "pde", {"q": "i*q_2x + 2*i*q^2*r", "r": "-i*r_2x - 2*i*q*r^2"}, ["i^2 + 1"], conjugates={"q": "r", "r": "q"}
)
KDV_2, MKDV_2 = "D^3 + 4*u*D + 2*u_x", "D^3 + 4*D*u*D^-1*u*D"
VOLTERRA_1 = "u(n)*(S - S^-1)*u(n)"
VOLTERRA_2 = "u(n)*(S*u(n)*S + u(n)*S + S*u(n) - u(n)*S^-1 - S^-1*u(n) - S^-1*u(n)*S^-1)*u(n)"
VOLTERRA_R = "u(n)*(S + 1 + S^-1) + u(n+1) + u(n)*(u(n+1) - u(n-1))*(S-1)^-1*(1/u(n))"
TODA_1 = [["0", "(S^-1 - 1)*v(n)"], ["v(n)*(1 - S)", "0"]]
TODA_2 = [["S^-1*v(n) - v(n)*S", "u(n)*(S^-1 - 1)*v(n)"], ["v(n)*(1 - S)*u(n)", "v(n)*(S^-1 - S)*v(n)"]]
NLS_1 = [["0", "i"], ["-i", "0"]]
NLS_2 = [["-2*q*D^-1*q", "D + 2*q*D^-1*r"], ["D + 2*r*D^-1*q", "-2*r*D^-1*r"]]


@pytest.mark.parametrize(
    ("equation", "cosymmetry", "gradient"),
    [
        (KDV, ["3*u^2 + u_2x"], True),
        (KDV, ["x + 6*t*u"], True),
        (pde("u_3x + 3*u_x^2"), ["u_4x + 6*u_x*u_2x"], True),
        (pde("u_3x"), ["u_x + 2*u"], False),
        (pde("u^3*u_3x"), ["2*u_2x/u - u_x^2/u^2"], True),
        (SINE_GORDON, ["u_3x + u_x^3/2"], True),
        (CAMASSA_HOLM, ["(u - u_2x)^(-1/2) + u"], True),
        (VOLTERRA, ["u(n-1) + u(n) + u(n+1) + (-1)^n/u(n)"], True),
        (TODA, ["u(n)", "1"], True),
    ],
)
def test_a_cosymmetry(equation, cosymmetry, gradient):
    given = dict(zip(equation.fields, cosymmetry, strict=True))
    outcome = check_cosymmetry(equation, given)
    assert outcome.passed
    assert outcome.data["properties"] == {"gradient": gradient}
    square = "u(n)^2" if equation.on_lattice else "u^2"
    assert check_cosymmetry(equation, {**given, "u": f"{given['u']} + {square}"}).status == "failed"
    assert check_cosymmetry(equation, dict.fromkeys(given, "0")).status == "failed"


@pytest.mark.parametrize(
    ("equation", "operator", "density"),
    [
        (KDV, "D", "u^3 - u_x^2/2"),
        (KDV, KDV_2, "u^2/2"),
        (MKDV, MKDV_2, "u^2/2"),
        (pde("u^3*u_3x"), "u^3*D^3*u^3", "-1/u"),
        (pde("a*u*u_x + u_3x", None, ["a^2 - 2"]), "D^3 + 4/(3*a)*u*D + a/3*u_x", "u^2/2"),
        (SINE_GORDON, "D^-1", "-cos(u)"),
        (VOLTERRA, VOLTERRA_1, "u(n)"),
        (VOLTERRA, VOLTERRA_2, "log(u(n))/2"),
        (MODIFIED_VOLTERRA, "(1 + u(n)^2)*(S - S^-1)*(1 + u(n)^2)", "log(1 + u(n)^2)/2"),
        (TODA, TODA_1, "u(n)^2/2 + v(n)"),
        (TODA, TODA_2, "u(n)"),
        (NLS, NLS_1, "q^2*r^2 - q_x*r_x"),
        (NLS, NLS_2, "i*q_x*r"),
    ],
)
def test_a_hamiltonian_operator_with_its_density(equation, operator, density):
    assert check_hamiltonian(equation, matrix(operator), density).passed
    assert failing(check_hamiltonian(equation, matrix(operator), f"2*({density})")) == {"generates_flow"}


@pytest.mark.parametrize(
    ("equation", "operator", "wrong"),
    [
        (SHIFT, "D^3 + u^2*D + u*u_x", {"jacobi"}),
        (SHIFT, "u_2x*D^-1*u_2x", {"jacobi"}),
        (SHIFT, "D^3 + 4*u^2*D + 4*u*u_x - 3*u_x*D^-1*u_x", {"jacobi"}),
        (KDV, "D^3 + 2*u*D + u_x", {"invariant"}),
        (KDV, "D^3 + 4*u*D + 3*u_x", {"skew_adjoint", "invariant"}),
        (SINE_GORDON, "D", {"invariant"}),
        (
            VOLTERRA,
            VOLTERRA_2.replace("S*u(n)*S", "2*S*u(n)*S").replace("S^-1*u(n)*S", "2*S^-1*u(n)*S"),
            {"invariant", "jacobi"},
        ),
        (NLS, [["0", "1"], ["-1", "0"]], {"real"}),
        (KDV, "D*u - u*D - u_x", set()),
    ],
)
def test_each_property_of_a_hamiltonian_operator_can_fail(equation, operator, wrong):
    assert failing(check_hamiltonian(equation, matrix(operator))) == wrong


@pytest.mark.parametrize(
    ("equation", "operator"),
    [
        (SCHWARZIAN, "u_x*D^-1*u_x"),
        (KDV, f"(D^2 + 4*u + 2*u_x*D^-1)*({KDV_2})"),
        (VOLTERRA, f"({VOLTERRA_R})*{VOLTERRA_2}"),
        (pde("u_3x + u*u_x - u/(2*t)"), "D/t"),
    ],
)
def test_more_hamiltonian_operators(equation, operator):
    assert check_hamiltonian(equation, [[operator]]).passed


def test_a_flow_may_come_from_a_constant_of_integration():
    outcome = check_hamiltonian(SHIFT, [["u_x*D^-1*u_x"]], "0")
    assert outcome.passed
    assert "constant of integration" in outcome.detail


@pytest.mark.parametrize(
    ("equation", "first", "second", "compatible"),
    [
        (KDV, "D", KDV_2, True),
        (MKDV, "D", MKDV_2, True),
        (TODA, TODA_1, TODA_2, True),
        (NLS, NLS_1, NLS_2, True),
        (VOLTERRA, VOLTERRA_1, VOLTERRA_2, True),
        (KDV, "D^3", "u*D*u", False),
        (KDV, KDV_2, MKDV_2, True),
        (VOLTERRA, "S - S^-1", VOLTERRA_1, False),
        (KDV, "D", "D^2", False),
    ],
)
def test_compatibility(equation, first, second, compatible):
    assert check_compatible(equation, matrix(first), matrix(second)).status == ("passed" if compatible else "failed")


@pytest.mark.parametrize(
    ("equation", "operator", "density"),
    [
        (SCHWARZIAN, "u_x^-2*D - u_2x/u_x^3", "u_2x^2/(2*u_x^2)"),
        (KDV, "D^-1", "u^3 - u_x^2/2"),
        (KDV, "D + 2*u*D^-1 + 2*D^-1*u", "5/2*u^4 - 5*u*u_x^2 + u_2x^2/2"),
        (SINE_GORDON, "D", "-cos(u)"),
        (CAMASSA_HOLM, "D^-1 - D", "-u^3/2 - u*u_x^2/2"),
        (VOLTERRA, "1/u(n)*S*(S^2 - 1)^-1*(1/u(n))", "u(n)"),
        (NLS, NLS_1, "q^2*r^2 - q_x*r_x"),
    ],
)
def test_a_symplectic_operator_with_its_density(equation, operator, density):
    assert check_symplectic(equation, matrix(operator), density).passed
    assert failing(check_symplectic(equation, matrix(operator), f"2*({density})")) == {"generates_flow"}


@pytest.mark.parametrize(
    ("equation", "operator", "wrong"),
    [
        (SHIFT, "2*u_2x*D + u_3x", {"closed"}),
        (SHIFT, "u_x*D^-1*u_x", {"closed"}),
        (KDV, "D", {"invariant"}),
        (SHIFT, "1", {"skew_adjoint"}),
    ],
)
def test_each_property_of_a_symplectic_operator_can_fail(equation, operator, wrong):
    assert failing(check_symplectic(equation, [[operator]])) == wrong


def test_an_undecided_property_is_shown_so():
    outcome = check_symplectic(CAMASSA_HOLM, [["D"]])
    assert outcome.status == "not run"
    assert outcome.data["properties"] == {"skew_adjoint": True, "invariant": None, "closed": True}


@pytest.mark.parametrize(
    ("equation", "operator", "old", "new"),
    [
        (KDV, "D^2 + 4*u + 2*u_x*D^-1", "2*u_x", "3*u_x"),
        (KDV, "D + u + u_x*D^-1", "u_x", "2*u_x"),
        (KDV, "D^2 + u_x^2 - u_x*D^-1*u_2x", "- u_x", "+ u_x"),
        (KDV, "u^3*D^3*u*D^-1*(1/u^2)", "(1/u^2)", "(1/u)"),
        (KDV, "t*(D^2 + 2/3*u + 1/3*u_x*D^-1) + x/3 + 1/6*D^-1", "1/6", "1/5"),
        (KDV, "D*(u - u_2x)^(-1/2)*D^-1*(u - u_2x)^(-1/2)*(1 - D^2)", "1 - D^2", "2 - D^2"),
        (VOLTERRA, VOLTERRA_R, "+ 1 +", "+ 2 +"),
        (NLS, [["i*D + 2*i*q*D^-1*r", "2*i*q*D^-1*q"], ["-2*i*r*D^-1*r", "-i*D - 2*i*r*D^-1*q"]], "2*i", "3*i"),
    ],
)
def test_a_hereditary_operator(equation, operator, old, new):
    (corner, *row), *rows = matrix(operator)
    assert check_hereditary(equation, matrix(operator)).passed
    assert check_hereditary(equation, [[corner.replace(old, new, 1), *row], *rows]).status == "failed"
