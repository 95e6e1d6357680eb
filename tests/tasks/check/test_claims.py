import json

import pytest
import sympy

import symkb
from symkb.checks.outcome import Outcome
from symkb.cli.main import main
from symkb.errors import CheckFailed, InputError
from symkb.tasks.check import operator_claims
from symkb.tasks.check.verdicts import check

FAMILY = "u_t = u_3x + a*u*u_x"
SINE_GORDON = "u_xt = sin(u)"
NLS = "i*q_t + q_xx + 2*|q|^2*q = 0"

# What holds for KdV, and a false twin.
KDV_CLAIMS = {
    "density": ("u^3 - u_x^2/2", "u^3 - u_x^2"),
    "cosymmetry": ("u_2x + 3*u^2", "u_2x + 2*u^2"),
    "master": ("x*u_t + 4*u_2x + 8*u^2 + 2*u_x*D^-1*u", "x*u_t + 4*u_2x + 8*u^2 + 3*u_x*D^-1*u"),
    "recursion": ("D^2 + 4*u + 2*u_x*D^-1", "D^2 + 4*u + 3*u_x*D^-1"),
    "hamiltonian": ("D^3 + 4*u*D + 2*u_x", "D^3 + 2*u*D + u_x"),
    "lax": ("D^2 + u; 4*D^3 + 6*u*D + 3*u_x", "D^2 + u; 4*D^3 + 6*u*D + 2*u_x"),
}


@pytest.mark.parametrize("claim", KDV_CLAIMS)
def test_each_claim_holds_and_its_twin_fails_in_every_format(claim, capsys):
    for text, holds in zip(KDV_CLAIMS[claim], (True, False), strict=True):
        assert main(["check", "kdv", f"--{claim}", text, "--format", "json"]) == (0 if holds else 1)
        assert json.loads(capsys.readouterr().out)["holds"] is holds
        verdict = check("kdv", **{claim: text})
        for shown in (*map(verdict.format, ("text", "latex", "mathematica", "maple")), verdict._repr_latex_()):
            assert (" is not a " in shown) is not holds
        assert check("kdv", **{claim: verdict.formula}).holds is holds


@pytest.mark.parametrize(
    ("equation", "claim", "where"),
    [
        *((FAMILY, {claim: texts[0]}, ["a = 6"]) for claim, texts in KDV_CLAIMS.items()),
        (FAMILY, {"lax": "psi_xx = (k - u)*psi; psi_t = (4*k + 2*u)*psi_x - u_x*psi"}, ["a = 6"]),
        ("u_t = u_3x + a*u_x^2", {"symplectic": "D^3 + 4*u_x*D + 2*u_2x"}, ["a = 3"]),
        ("u_xt = sin(a*u)", {"symmetry": "u_3x + 2*u_x^3"}, ["a = -2", "a = 2"]),
        # The Jacobi identity is asked for only where the operator is skew-adjoint.
        ("u_t = (a + b)*u_x", {"hamiltonian": "D^3 + 2*u*D + a*u_x + (b - 2)*(u^2*D + u*u_x)"}, ["a = 1, b = 2"]),
        # The tails of the defect merge only at the special value.
        (
            "u_t = (u*(u^2 + v^2))_x - v_2x + a*v_x; v_t = (v*(u^2 + v^2))_x + u_2x + u_x",
            {
                "recursion": "[[2*u^2 + 2*u_x*D^-1*u, 1 - D + 2*u*v + 2*u_x*D^-1*v],"
                "[1 + D + 2*u*v + 2*v_x*D^-1*u, 2*v^2 + 2*v_x*D^-1*v]]"
            },
            ["a = 1"],
        ),
    ],
)
def test_a_failed_claim_says_where_it_holds(equation, claim, where, monkeypatch):
    monkeypatch.setattr(operator_claims, "with_nearest", lambda verdict, *_: verdict)
    verdict = check(equation, **claim)
    assert verdict.holds is False
    assert sorted(branch._equalities for branch in verdict.holds_where) == where


@pytest.mark.parametrize(
    ("equation", "claim", "nearest"),
    [
        ("u_t = u_3x + 3*u_x^2", {"recursion": "D^2 + 4*u_x - 2*u_2x*D^-1"}, "R = D^2 + 4*u_x - 2*D^-1*u_2x"),
        ("kdv", {"recursion": "D^2 + 5 + 3*u + 2*u_x*D^-1"}, "R = D^2 + 4*u + 5 + 2*u_x*D^-1"),
        ("u_t = u^2*u_2x", {"recursion": "2*u*D + u^2*u_2x*D^-1*(1/u^2)"}, "R = 2*u*D + 2*u^2*u_2x*D^-1*(1/u^2)"),
        ("kdv", {"density": "u^3 + u*u_2x + u_x"}, "u*u_2x + u_x + 2*u^3"),
        (FAMILY, {"density": "u^3 - u_x^2/2"}, "-1/2*u_x^2 + 1/6*a*u^3"),
        ("toda", {"density": "u(n)^2/2 + 2*v(n-1)"}, "2*v(n-1) + u(n)^2"),
        (NLS, {"density": "q_x*qbar_x - 2*q^2*qbar^2"}, "q_x*qbar_x - q^2*qbar^2"),
        ("u_t = u^3*u_3x", {"density": "u_x^2/u + 1/u + u"}, "u_x^2/u + 1/u"),
        (SINE_GORDON, {"symmetry": "u_3x + u_x^3/3"}, "u_3x + 1/2*u_x^3"),
        (SINE_GORDON, {"symmetry": "u_3x + sqrt(2)*u_x + u_x^3"}, "u_3x + 1/2*u_x^3 + sqrt(2)*u_x"),
        ("kdv", {"symmetry": "u_3x + 6*u*u_x + exp(u)"}, "u_3x + 6*u*u_x"),
        (
            "u_t = u_3x - 3/2*u_x*u_2x^2/(1 + u_x^2)",
            {"symmetry": "u_3x - 1/2*u_x*u_2x^2/(1 + u_x^2)"},
            "u_3x - 3/2*u_x*u_2x^2/(u_x^2 + 1)",
        ),
    ],
)
def test_the_nearest_formula(equation, claim, nearest):
    assert str(check(equation, **claim).nearest.formula) == nearest


def test_a_nearest_formula_that_fails_its_check_is_withheld(monkeypatch):
    monkeypatch.setattr(operator_claims, "check_operator", lambda *_: Outcome("failed", "No.", {"entries": [[1, 1]]}))
    with pytest.raises(CheckFailed):
        check("kdv", recursion="D^2 + 4*u + 3*u_x*D^-1")


def test_a_density_comes_with_its_flux():
    verdict = check(SINE_GORDON, density="cos(u)")
    assert verdict.to_json()["flux"] == "1/2*u_t^2"
    assert check("kdv", density="u_x").holds is False


def test_a_wide_symmetry_has_its_residual():
    data = check(SINE_GORDON, "u_x + u").to_json()
    assert data["left_sides"] == {"u": "u_xt"}
    u = sympy.Symbol("u")
    assert sympy.sympify(data["residual"]["u"]) == sympy.sin(u) - u * sympy.cos(u)


def test_properties():
    assert check("kdv", recursion="D^2 + 4*u + 3*u_x*D^-1").properties == {"hereditary": False}
    verdict = check("u_t = u_x", recursion="D^2 + 4*u + 3*u_x*D^-1")
    assert (verdict.holds, verdict.properties) == (True, {"hereditary": False})
    verdict = check("u_t = u_x", hamiltonian="D^3 + u^2*D + u*u_x")
    assert (verdict.holds, verdict.properties) == (False, {"skew_adjoint": True, "invariant": True, "jacobi": False})
    assert check("kdv", hamiltonian="D", density="u^3 - u_x^2/2").properties["generates_flow"] is True
    assert check("kdv", hamiltonian="D", density="u^2/2").holds is False
    ratio = check("kdv", recursion="B = D; A = D^3 + 4*u*D + 2*u_x")
    assert (ratio.holds, ratio.properties) == (True, {"hereditary": None})
    assert check("kdv", recursion="A = D^3 + 2*u*D + u_x; B = D").holds is False


def test_an_undecided_claim_neither_holds_nor_fails(capsys):
    verdict = check(SINE_GORDON, density="u_x^4 - 3*u_2x^2")
    assert (verdict.holds, verdict.to_json()["holds"], bool(verdict)) == (None, None, False)
    assert len(verdict.nearest.changes) == 1
    assert main(["check", SINE_GORDON, "--master", "x*u_x"]) == 3
    assert "UNDECIDED" in capsys.readouterr().out


def test_a_claim_is_undecided_when_time_runs_out():
    assert check("u_t = u_3x/(1 + u_x^2)^(3/2)", "u_40x/(1 + u_x^2)", timeout=0.2).holds is None
    assert check("kdv", recursion="D^2 + 4*u + 3*u_x*D^-1", timeout=600).nearest


@pytest.mark.parametrize("format", ["text", "latex", "mathematica", "maple"])
def test_whole_reports_read_back(format):
    for report in (symkb.operator("toda"), symkb.record("toda/v1")):
        assert check("toda", recursion=report.format(format))
    assert check("kdv", master=symkb.operator("kdv").format(format))
    assert check("kdv", hamiltonian=symkb.hamiltonian("kdv").format(format))
    with pytest.raises(InputError, match="holds no Lax pair"):
        check("toda", lax=symkb.record("toda/v1").format(format))


def test_all_of_several_operators_must_hold():
    assert check("kdv", hamiltonian="H1 = D; H2 = D^3 + 4*u*D + 2*u_x")
    verdict = check("kdv", hamiltonian="H1 = D; H2 = D^3")
    assert (verdict.holds, verdict.to_json()["hamiltonian"]) == (False, [["D^3"]])


@pytest.mark.parametrize(
    ("equation", "claim"),
    [
        ("u_t = u_2x + u_x^2", {"recursion": "t*D + t*u_x + x/2"}),
        ("kdv", {"hamiltonian": "m = 2*u; D^3 + m*D + D*m"}),
        ("volterra", {"recursion": "u(n)*(T^-1 + T + 1) + u(n+1) + u_t*Dinv*(1/u(n))"}),
        ("volterra", {"lax": r"\psi_{n+1} + u_n \psi_{n-1} = \lambda \psi_n, \psi_{n,t} = -u_n u_{n-1} \psi_{n-2}"}),
        ("kdv", {"lax": r"\psi_{xx} + u\psi = \lambda\psi, \quad \psi_t = 4\psi_{xxx} + 6u\psi_x + 3u_x\psi"}),
        (
            SINE_GORDON,
            {"lax": "Phi_x = [[k, -u_x/2], [u_x/2, -k]] Phi; Phi_t = 1/4/k*[[cos(u), sin(u)], [sin(u), -cos(u)]] Phi"},
        ),
    ],
)
def test_claims_as_papers_print_them(equation, claim):
    assert check(equation, **claim)


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ({}, "exactly one claim"),
        ({"symmetry": "u_x", "density": "u"}, "exactly one claim"),
        ({"lax": "psi_xx = (k - u)*psi; psi_t = psi_x*u"}, "psi last in each term"),
        ({"lax": "psi_xx = (k - u)*psi; psi_t = psi_x + u"}, "psi last in each term"),
        ({"lax": "psi_xx = (k - u)*psi; psi_t = psi*psi_x"}, "psi last in each term"),
        ({"hamiltonian": "m = u; m_x + 2*m*D"}, "derivatives and shifts of m"),
        ({"recursion": "D; D^2"}, "found 2 operators"),
    ],
)
def test_bad_claims(claim, message):
    with pytest.raises(InputError, match=message):
        check("kdv", **claim)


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


def test_a_coefficient_that_lacks_i_is_one_change():
    verdict = check("q_t = q_3x + i*q*q_x", density="q^3 + q_x^2")
    assert [str(change) for change in verdict.nearest.changes] == ["change q^3 to -1/3*i*q^3 in rho"]
