"""Claims about an equation as it was typed: with its definitions, for its momentum, and of second order in time."""

import pytest

import symkb
from symkb import InputError

CAMASSA_HOLM = "m_t + u m_x + 2 u_x m = 0, m = u - u_xx"
B_FAMILY = "m_t + u m_x + b u_x m = 0, m = u - u_xx"
MODIFIED = "m_t + ((u^2 - u_x^2)*m)_x = 0, m = u - u_xx"
HUNTER_SAXTON = "m_t + u m_x + 2 u_x m = 0, m = u_xx"
TWO_COMPONENT = "m_t + u*m_x + 2*u_x*m + r*r_x = 0, r_t + (u*r)_x = 0, m = u - u_xx"
KDV = "u_t = u_3x + c*u*u_x, c = 6"
VOLTERRA = "u_t(n) = u(n)*g(n), g(n) = u(n+1) - u(n-1)"
NLS = "i*q_t + q_xx + 2*N*q = 0, N = |q|^2"
FUNCTION = "u_t = u_3x + P(u)*u_x, P(z) = 6*z"
FILE = "aa = 6; F[x_,t_] := u[x,t]^2/2; eq = D[u[x,t],t] == D[u[x,t],{x,3}] + aa*D[F[x,t],x]"
SQUARE = "m_t = m_3x + 6*m*m_x, m = u(x, t)^2"

BOUSSINESQ = "u_tt = (u^2)_xx + u_xxxx"
PROJECTIVE = "u_tt = (u^(-4)*u_x)_x"
SINE_GORDON = "u_tt = u_xx - sin(u)"
TODA = "y_tt(n) = exp(y(n-1) - y(n)) - exp(y(n) - y(n+1))"
KLEIN_GORDON = "q_tt = q_xx - |q|^2*q"
ZAKHAROV = "p_tt = p_xx + (|q|^2)_xx; i*q_t + q_xx = p*q"

SPECTRAL = "psi_xx = (1/4 + lambda*m)*psi; psi_t = (1/(2*lambda) - u)*psi_x + u_x/2*psi"
WRITTEN_OUT = "D^2 - 1/4 - {0}*(u - u_xx); (1/(2*{0}) - u)*D + u_x/2"
INVERSE_RECURSION = "(D - D^3)*(1/sqrt(m))*D^-1*(1/sqrt(m))"

TWINS = [
    (CAMASSA_HOLM, "density", "sqrt(m)", "m^2"),
    (CAMASSA_HOLM, "density", "rho = sqrt(m); J = u*sqrt(m)", "rho = sqrt(m); J = 2*u*sqrt(m)"),
    (CAMASSA_HOLM, "symmetry", "(1/sqrt(m))_x", "m_x"),
    (CAMASSA_HOLM, "symmetry", "m_tau = m_x", "m_tau = m_2x"),
    (CAMASSA_HOLM, "cosymmetry", "1/sqrt(m)", "sqrt(m)"),
    (CAMASSA_HOLM, "lax", SPECTRAL, SPECTRAL.replace("lambda*m", "lambda*m^2")),
    (KDV, "symmetry", "1 + c*t*u_x", "c + t*u_x"),
    (KDV, "density", "c*u^3 - 3*u_x^2", "c*u^3 - u_x^2"),
    (KDV, "recursion", "D^2 + 2/3*c*u + c/3*u_x*D^-1", "D^2 + c*u + c/3*u_x*D^-1"),
    (KDV, "hamiltonian", "D^3 + c/3*(uD + D*u)", "D^3 + c*(uD + D*u)"),
    (KDV, "lax", "D^2 + c/6*u; 4*D^3 + c*u*D + c/2*u_x", "D^2 + c*u; 4*D^3 + c*u*D + c/2*u_x"),
    (VOLTERRA, "symmetry", "u(n)*g(n)", "u(n)*g(n+1)"),
    (VOLTERRA, "master", "u(n)*(n*g(n) + u(n) + 2*u(n+1) + u(n-1))", "u(n)*n*g(n)"),
    (FUNCTION, "symmetry", "1 + t*P(u_x)", "1 + t*P(u)"),
    (FUNCTION, "lax", "D^2 + P(u)/6; 4*D^3 + P(u)*D + 3*u_x", "D^2 + P(u); 4*D^3"),
    (FUNCTION, "recursion", "D^2 + 2/3*P(u) + 2*u_x*D^-1", "D^2 + P(u) + 2*u_x*D^-1"),
    (FILE, "symmetry", "1 + aa*t*u_x", "aa + t*u_x"),
    (FILE, "density", "F", "F^2"),
    (FILE, "lax", "D^2 + aa*u/6; 4*D^3 + aa*u*D + 3*u_x", "D^2 + aa*u; 4*D^3 + aa*u*D + 3*u_x"),
    (CAMASSA_HOLM, "lax", WRITTEN_OUT.format("mu"), WRITTEN_OUT.format("m")),
    (KDV, "symmetry", "u_3x + cuu_x", "u_3x + 2cuu_x"),
    (KDV, "symmetry", "u_3x + u_xuc", "u_3x + u_xc*c*u"),
    (NLS, "density", "N", "N^2"),
    (SQUARE, "symmetry", "m_tau = 1 + 6*t*m_x", "m_tau = 1 + t*m_x"),
    (SQUARE, "cosymmetry", "C_m = m", "C_m = m^2"),
    (BOUSSINESQ, "density", "u_t", "u_x"),
    (BOUSSINESQ, "density", "u - t*u_t", "t*u_t"),
    (BOUSSINESQ, "density", "rho = u_t; J = -2*u*u_x - u_3x", "rho = u_t; J = 2*u*u_x - u_3x"),
    (BOUSSINESQ, "symmetry", "x*u_x + 2*t*u_t + 2*u", "x*u_t + t*u_x"),
    (BOUSSINESQ, "cosymmetry", "1", "u"),
    (BOUSSINESQ, "cosymmetry", "x*t", "x^2"),
    (PROJECTIVE, "symmetry", "t^2*u_t - t*u", "t^2*u_t + t*u"),
    (SINE_GORDON, "symmetry", "x*u_t + t*u_x", "x*u_t - t*u_x"),
    (SINE_GORDON, "cosymmetry", "x*u_t + t*u_x", "x*u_x + t*u_t"),
    ("u_tt = u_xx", "symmetry", "x*u_t + t*u_x", "x*u_t"),
    # The component for v needs a constant of integration that depends on t.
    ("u_tt = u_xx", "symmetry", "x", "x^2"),
    ("u_tt = u_xx - u_t", "cosymmetry", "exp(t)", "exp(-t)"),
    ("u_tt - u_xxtt = (u^2)_xx", "symmetry", "u_x", "u"),
    (TODA, "symmetry", "t*y_t(n) - 2*n", "t*y_t(n) + 2*n"),
    (TODA, "cosymmetry", "y_t(n)", "y_t(n+1)"),
    ("u_tt(n) = u_t(n)*(u(n+1) - u(n-1))", "cosymmetry", "1/u_t(n)", "1/u_t(n+1)"),
    (KLEIN_GORDON, "symmetry", "i*q", "q"),
    ("q_tt = (|q|^2*q)_xx", "density", "q_t + qbar_t", "q_t*qbar_t"),
    (ZAKHAROV, "symmetry", "1; -i*t*q", "1; i*t*q"),
    (ZAKHAROV, "symmetry", "2*t; -i*t^2*q", "t; -i*t^2*q"),
    (ZAKHAROV, "density", "p_t", "p_t^2"),
    ("u_tt = u_xx + u*w; w_tt = w_xx + u^2/2", "symmetry", "x*u_t + t*u_x; x*w_t + t*w_x", "x*u_t + t*u_x; 0"),
    # Claims in the new field keep their meaning.
    (BOUSSINESQ, "symmetry", "0; 1", "1; 0"),
    (BOUSSINESQ, "density", "v_x", "v_2x"),
    (PROJECTIVE, "symmetry", "t^2*v_x - t*u", "t^2*v_x + t*u"),
    (BOUSSINESQ, "density", "u*v", "u*v^2"),
    (BOUSSINESQ, "symmetry", "v_3x + (u*v)_x", "v_3x + 2*(u*v)_x"),
]


@pytest.mark.parametrize(("equation", "kind", "true", "false"), TWINS)
def test_a_claim_holds_and_its_twin_does_not(equation, kind, true, false):
    assert symkb.check(equation, **{kind: true}).holds is True
    # With a mixed derivative, a density that has no flux is only undecided.
    outcomes = (False, None) if (equation, kind) == (CAMASSA_HOLM, "density") else (False,)
    assert symkb.check(equation, **{kind: false}).holds in outcomes


FOR_MOMENTUM = [
    (CAMASSA_HOLM, "hamiltonian", "D - D^3", "D + D^3"),
    (CAMASSA_HOLM, "hamiltonian", "mD + D*m", "m^2*D + D*m^2"),
    (CAMASSA_HOLM, "hamiltonian", "2*m*D + m_x + 5*(D - D^3)", "2*m*D + m_x + D"),
    (CAMASSA_HOLM, "symplectic", "(1/sqrt(m))*D^-1*(1/sqrt(m))", "m*D^-1*m"),
    (CAMASSA_HOLM, "recursion", INVERSE_RECURSION, "(D - D^3)*m*D^-1*(1/m)"),
    (B_FAMILY.replace("b", "3"), "hamiltonian", "D*(1 - D^2)*(4 - D^2)", "D - D^3"),
    (MODIFIED, "hamiltonian", "D^3 - D", "m*D + D*m"),
    (HUNTER_SAXTON, "hamiltonian", "m*D + D*m", "m*D + D*m + D"),
    (TWO_COMPONENT, "hamiltonian", "[[m*D + D*m, r*D], [D*r, 0]]", "[[m*D + D*m, 2*r*D], [2*D*r, 0]]"),
    (TWO_COMPONENT, "hamiltonian", "[[D - D^3, 0], [0, D]]", "[[D - D^3, 0], [0, -D]]"),
    (SQUARE, "hamiltonian", "D^3 + 4*m*D + 2*m_x", "D^3 + 2*m*D + m_x"),
    (SQUARE, "recursion", "D^2 + 4*m + 2*m_x*D^-1", "D^2 + 4*m + m_x*D^-1"),
]


def acts_on(verdict):
    [note] = [note for note in verdict.to_json()["notes"] if note.startswith("The operator is taken to act on ")]
    assert note in str(verdict)
    return note.removeprefix("The operator is taken to act on ").rstrip(".")


@pytest.mark.parametrize(("equation", "kind", "true", "false"), FOR_MOMENTUM)
def test_an_operator_may_act_on_the_momentum(equation, kind, true, false):
    verdict = symkb.check(equation, **{kind: true})
    assert verdict.holds is True
    assert acts_on(verdict).startswith("m = ")
    verdict = symkb.check(equation, **{kind: false})
    assert not verdict.holds
    assert "Acting on m = " in str(verdict)
    assert ", it fails." in str(verdict)


@pytest.mark.parametrize(
    ("equation", "operator", "density"),
    [
        (CAMASSA_HOLM, "D^3 - D", "(u^3 + u*u_x^2)/2"),
        (CAMASSA_HOLM, "-m*D - D*m", "u*m/2"),
        (MODIFIED, "-D*m*D^-1*m*D", "u*m"),
        ("m_t + u m_x + 2 u_x m = 0, m = 2*u_xx - 2*u", "-m*D - D*m", "u*m/2"),
    ],
)
def test_the_flow_of_the_momentum_with_a_density(equation, operator, density):
    assert symkb.check(equation, hamiltonian=operator, density=density).holds is True
    assert not symkb.check(equation, hamiltonian=operator, density=f"2*{density}").holds


def test_an_operator_that_holds_for_the_field_is_said_to_act_on_it():
    verdict = symkb.check(CAMASSA_HOLM, hamiltonian="D*(1/sqrt(m))*D^-1*(1/sqrt(m))*D")
    assert (verdict.holds, acts_on(verdict)) == (True, "u")


def test_the_momentum_of_an_equation_that_names_none():
    verdict = symkb.check("u_t - u_xxt + 3*u*u_x = 2*u_x*u_xx + u*u_xxx", hamiltonian="D - D^3")
    assert (verdict.holds, acts_on(verdict)) == (False, "u")
    assert "It holds acting on u - u_2x." in str(verdict)


def test_a_ratio_for_the_momentum():
    verdict = symkb.check(CAMASSA_HOLM, recursion="A = m*D + D*m; B = D - D^3")
    assert (verdict.holds, acts_on(verdict)) == (True, "m = u - u_2x")
    assert not symkb.check(CAMASSA_HOLM, recursion="A = m*D + D*m; B = D + D^3").holds
    assert not symkb.check(CAMASSA_HOLM, recursion="A = 2*D - 2*D^3; B = D - D^3").holds


def test_an_invariant_operator_for_the_momentum_must_satisfy_the_jacobi_identity():
    translation = "m_t = m_x, m = u - u_xx"
    assert symkb.check(translation, hamiltonian="m*D^3*m").holds is True
    verdict = symkb.check(translation, hamiltonian="m*D^3 + D^3*m + m_x*D + D*m_x")
    assert verdict.holds is False
    assert "it fails. The operator does not satisfy the Jacobi identity." in str(verdict)


def test_an_operator_in_m_that_is_not_decided_for_m_is_not_called_false():
    assert symkb.check(MODIFIED, hamiltonian="D*m*D^-1*m*D").holds is None


def test_special_values_for_the_momentum():
    verdict = symkb.check(B_FAMILY, hamiltonian="D - D^3")
    assert verdict.holds is False
    assert [branch.solved for branch in verdict.holds_where] == [{"b": "2"}]


def test_an_operator_for_the_field_and_its_rate():
    verdict = symkb.check("u_tt = (u_x^3)_x", hamiltonian="[[0, 1], [-1, 0]]", density="u_t^2/2 + u_x^4/4")
    assert (verdict.holds, acts_on(verdict)) == (True, "u, w = u_t")
    assert symkb.check(BOUSSINESQ, hamiltonian="[[0, 1], [-1, 0]]").holds is False
    verdict = symkb.check(BOUSSINESQ, hamiltonian="[[0, D], [D, 0]]")
    assert (verdict.holds, acts_on(verdict)) == (True, "u, v")


def test_a_defined_name_is_no_spectral_parameter():
    assert not any(
        "parameter: " in note and "m" in note.split() for note in symkb.check(CAMASSA_HOLM, lax=SPECTRAL).notes
    )
    assert symkb.check(KDV, lax="D^2 + u + c; 4*D^3 + 6*u*D + 3*u_x").formula.to_json()["L"] == [["D^2 + u + 6"]]


def test_a_flow_of_the_momentum_that_is_not_local_is_refused():
    with pytest.raises(InputError, match="no local flow of u"):
        symkb.check(CAMASSA_HOLM, "m_tau = u_x")


def test_a_density_that_is_not_conserved_is_not_called_trivial():
    assert "trivial" not in symkb.check(BOUSSINESQ, density="t*u_t").to_json()["details"]["exact"]


def test_a_flux_that_holds_the_potential_is_called_nonlocal():
    assert "nonlocal for the equation as typed" in str(symkb.check(BOUSSINESQ, density="u"))
    assert "nonlocal" not in str(symkb.check(BOUSSINESQ, density="u_t"))


def test_a_verdict_without_the_potential_can_be_checked_again():
    verdict = symkb.check(PROJECTIVE, "t^2*u_t - t*u")
    assert verdict.to_json()["fields"] == ["u", "w"]
    assert symkb.check(PROJECTIVE, verdict.symmetry, timeout=60).holds is True


def test_blocks_and_applied_symmetries_know_the_definitions():
    assert symkb.solve(CAMASSA_HOLM, order=1, blocks=["m^(1/3)"]).to_json() == (
        symkb.solve(CAMASSA_HOLM, order=1, blocks=["(u - u_xx)^(1/3)"]).to_json()
    )
    [operator] = symkb.operator(KDV, apply="c*u_x").operators
    assert str(operator.image) == "6*u_3x + 36*u*u_x"


def test_the_search_by_order_keeps_a_symmetry_that_the_potential_loses():
    answer = symkb.solve(PROJECTIVE, order=1, explicit=2)
    data = answer.to_json()
    assert data["equations"] == {"u": "v_x", "v": "u_x/u^4"}
    assert [result["symmetries"] for result in data["as_typed"]] == [[{"u": "-t^2*u_t + t*u"}]]
    assert "G_u = -t^2*u_t + t*u" in str(answer)
    assert symkb.check(PROJECTIVE, answer.as_typed[0].symmetries[0]).holds is True
    assert "as_typed" not in symkb.solve(PROJECTIVE, order=0, explicit=1).to_json()


def test_the_other_searches_say_what_the_potential_hides():
    for answer in (symkb.densities(BOUSSINESQ, 3), symkb.densities(BOUSSINESQ, order=0)):
        assert "also has the density u_t" in str(answer)
    assert "only if D_t G_u is a total derivative" in str(symkb.solve(BOUSSINESQ, 2, explicit=1))
    assert "density u_t" not in str(symkb.densities(SINE_GORDON, order=0))
