"""What `check` says of Lax pairs: those that are empty, those that are genuine, and the forms that they take."""

import pytest

from symkb.tasks.check.verdicts import check

KDV = "u_t = u_3x + 6*u*u_x"
FISHER = "u_t = u_2x + u - u^2"
LATTICE = "u_t = u(n)*u(n+1)^5"
VOLTERRA = "u_t = u(n)*(u(n+1) - u(n-1))"
TODA = "u_t = v(n-1) - v(n); v_t = v(n)*(u(n) - u(n+1))"
NLS = "q_t = q_2x - 2*q^2*r; r_t = -r_2x + 2*q*r^2"
SAWADA_KOTERA = "u_t = u_5x + 5*u*u_3x + 5*u_x*u_2x + 5*u^2*u_x"
KURAMOTO = "u_t = -u_4x - u_2x - u*u_x"
FLUX = "(-u_3x - u_x - u^2/2)"

SCHRODINGER = "[[0, 1], [k - u, 0]]; [[-u_x, 4*k + 2*u], [(4*k + 2*u)*(k - u) - u_2x, u_x]]"
NLS_V = "[[2*k^2 - q*r, 2*k*q + q_x], [2*k*r - r_x, q*r - 2*k^2]]"
TODA_PAIR = "[[k - u(n), -v(n-1)], [1, 0]]; [[0, -v(n-1)], [1, u(n-1) - k]]"


@pytest.mark.parametrize(
    ("equation", "pair"),
    [
        (FISHER, "u; u_t/u_x*D"),
        (FISHER, "D - u_x + exp(u)*D^-1*exp(-u); u_t"),
        (FISHER, "D - u_x + exp(u)*D^-1*exp(-u) + x*exp(u)*D^-1*x*exp(-u); u_t"),
        (FISHER, "[[D - u_x, 0], [0, 1]]; [[u_t, 0], [0, 0]]"),
        (FISHER, "[[D^2, 0], [0, u]]; [[0, 0], [0, u_t/u_x*D]]"),
        (FISHER, "[[(D - u_x)^2, exp(u)], [exp(-u), D]]; [[u_t, 0], [0, 0]]"),
        (FISHER, "(D - u_x)^2; -u_t"),
        (FISHER, "u*(D^2 + 1); 0"),
        (FISHER, "psi_x = u_x*psi; psi_t = u_t*psi"),
        (LATTICE, "[[0, u(n)], [0, 0]]; [[0, 0], [0, -u_t/u(n)]]"),
        (LATTICE, "[[k, 0, 0], [0, 0, u(n)], [0, 0, 0]]; [[0, 0, 0], [0, 0, 0], [0, 0, -u_t/u(n)]]"),
        (LATTICE, "[[k*u(n+1)/u(n), u(n+1)], [0, 0]]; [[u_t/u(n), 0], [0, 0]]"),
        (LATTICE, "u(n)*(S + (S - 1)^-1)*(1/u(n)); u_t/u(n)"),
        (
            "u_t = (u_x + v_x + u^3*v)/2; v_t = (u_x + v_x - u^3*v)/2",
            "[[u + v, 0], [0, u_x - v_x]]; [[u + v, 0], [0, u_t - v_t]]",
        ),
        (
            "u_t = u_2x + v^3; v_t = v_2x - v^3",
            "[[u + v, 0], [0, u_x - v_x]]; [[u_x + v_x, 0], [0, u_t - v_t]]",
        ),
        # Only u + v_x obeys KdV, and the v_x beside D is a gauge.
        (
            "u_t = (u + v_x)_xxx + 6*(u + v_x)*(u + v_x)_x - 2*v*v_x; v_t = v^2",
            "(D + v_x)^2 + u + v_x; 4*(D + v_x)^3 + 6*(u + v_x)*(D + v_x) + 3*(u_x + v_2x) - v^2",
        ),
        (
            "u_t = v(n+1)^3 - v(n)^3 + u(n+1) - u(n) + v(n+2) - v(n+1) - v(n+1)^2; v_t = v(n)^2",
            "[[exp(u(n) + v(n+1)), 0], [0, v(n+1)/v(n)]]; [[v(n)^3 + u(n) + v(n+1), 0], [0, v(n)]]",
        ),
    ],
)
def test_a_pair_that_leaves_a_flow_arbitrary_fails(equation, pair):
    verdict = check(equation, lax=pair)
    assert verdict.holds is False
    assert verdict.properties == {"identity": True, "needs_equation": False, "genuine": False}


def test_a_test_that_cannot_be_made_leaves_the_claim_undecided():
    verdict = check(FISHER, lax="[[D - u_x, D - u_x], [D - u_x, D - u_x]]; [[u_t, 0], [0, u_t]]")
    assert verdict.holds is None
    assert verdict.properties == {"identity": True, "needs_equation": None, "genuine": None}


@pytest.mark.parametrize(
    ("equation", "pair"),
    [
        (KDV, "D^2 + u; 4*D^3 + 6*u*D + 3*u_x"),
        (KDV, SCHRODINGER),
        (KDV, "(D + u_x)^2 + u; 4*(D + u_x)^3 + 6*u*(D + u_x) + 3*u_x - u_t"),
        (SAWADA_KOTERA, "D^3 + u*D; -9*D^5 - 15*u*D^3 - 15*u_x*D^2 - (5*u^2 + 10*u_2x)*D"),
        (NLS, f"[[k, q], [r, -k]]; {NLS_V}"),
        (NLS, "D - q*D^-1*r; D^2 - 2*q*r"),
        (VOLTERRA, "S + u(n)*S^-1; S^2 + u(n) + u(n+1)"),
        (TODA, TODA_PAIR),
        ("u_xt = sin(u)", "[[k, -u_x/2], [u_x/2, -k]]; 1/4/k*[[cos(u), sin(u)], [sin(u), -cos(u)]]"),
        ("u_t - u_2xt = -3*u*u_x + 2*u_x*u_2x + u*u_3x", "D^2 - 1/4 - k*(u - u_2x); (1/2/k - u)*D + u_x/2"),
    ],
)
def test_a_genuine_pair(equation, pair):
    verdict = check(equation, lax=pair)
    assert verdict.to_json()["properties"] == {"identity": True, "needs_equation": True, "genuine": True}
    assert "The pair is a Lax pair of the equation.\n" in str(verdict)


@pytest.mark.parametrize(
    ("equation", "pair", "reason"),
    [
        (KURAMOTO, f"[[0, lambda*u], [u, 0]]; [[0, lambda*{FLUX}], [{FLUX}, 0]]", "it is abelian"),
        (KURAMOTO, f"D - u; {FLUX}", "it is abelian"),
        (KURAMOTO, f"(D - u)^2; {FLUX}", "it is abelian"),
        # The first again, after the gauge diag(exp(u), 1).
        (
            KURAMOTO,
            f"[[u_x, k*u*exp(u)], [u*exp(-u), 0]]; [[u_t, k*{FLUX}*exp(u)], [{FLUX}*exp(-u), 0]]",
            "it is abelian",
        ),
        ("u_t = u_2x + 2*u*u_x", "[[k, 1], [0, u]]; [[k^2, k + u], [0, u_x + u^2]]", "it is triangular"),
        (VOLTERRA, "[[k*u(n), 0], [0, 1]]; [[u(n) + u(n-1), 0], [0, 0]]", "it is abelian"),
        (KDV, SCHRODINGER.replace("k", "1"), "it has no spectral parameter"),
        (NLS, f"[[k, q], [r, -k]]; {NLS_V}".replace("k", "1"), "it has no spectral parameter"),
        (TODA, TODA_PAIR.replace("k", "1"), "it has no spectral parameter"),
        (KDV, "psi_xx = -u*psi; psi_t = 2*u*psi_x - u_x*psi", "it has no spectral parameter"),
        (KDV, "[[0, k], [-u/k, 0]]; [[-u_x, 2*k*u], [-(2*u^2 + u_2x)/k, u_x]]", "a gauge transformation removes"),
        # The gauge is diag(exp(k*u), 1).
        (
            KDV,
            "[[k*u_x, exp(k*u)], [-u*exp(-k*u), 0]]; [[k*u_t - u_x, 2*u*exp(k*u)], [-(2*u^2 + u_2x)*exp(-k*u), u_x]]",
            "a gauge transformation removes",
        ),
        # The parameter is only in a conservation law on the diagonal.
        (
            KDV,
            "[[k*u, 1], [-u, k*u]]; [[k*(u_2x + 3*u^2) - u_x, 2*u], [-2*u^2 - u_2x, k*(u_2x + 3*u^2) + u_x]]",
            "a gauge transformation removes",
        ),
        (
            TODA,
            "[[-u(n), -k*v(n-1)], [1/k, 0]]; [[0, -k*v(n-1)], [1/k, u(n-1)]]",
            "a gauge transformation removes",
        ),
        ("u_xt = exp(u)", "[[u_x/2, k], [k, -u_x/2]]; [[0, exp(u)/2/k], [0, 0]]", "its equation in t is triangular"),
        ("u_xt = exp(u)", "D^2 + u_2x/2 - u_x^2/4; 0", "its equation in t is triangular"),
    ],
)
def test_a_pair_that_holds_and_is_not_genuine(equation, pair, reason):
    verdict = check(equation, lax=pair)
    assert (verdict.holds, verdict.properties["genuine"]) == (True, False)
    assert f"The pair is a Lax pair of the equation, but it is not genuine: {reason}" in str(verdict)


@pytest.mark.parametrize(("f", "f_x", "f_t"), [("u^2", "2*u*u_x", "2*u*u_t"), ("k/u", "-k*u_x/u^2", "-k*u_t/u^2")])
@pytest.mark.parametrize(("pair", "genuine"), [(SCHRODINGER, True), (SCHRODINGER.replace("k", "0"), False)])
def test_a_change_of_gauge_changes_no_finding(pair, genuine, f, f_x, f_t):
    halves = zip(pair.split(";"), (f_x, f_t), strict=True)
    gauged = [f"[[1, {f}], [0, 1]]*{half}*[[1, -{f}], [0, 1]] + [[0, {rate}], [0, 0]]" for half, rate in halves]
    assert check(KDV, lax=gauged).properties == {"identity": True, "needs_equation": True, "genuine": genuine}


def test_a_pair_too_large_to_examine_is_not_called_genuine(monkeypatch):
    monkeypatch.setattr("symkb.checks.lax.matrix_form._MOST_TERMS", 2)
    verdict = check(KDV, lax=SCHRODINGER.replace("k", "(k^3 + k + 1)"))
    assert (verdict.holds, verdict.properties["genuine"]) == (True, None)
    assert "but whether it is genuine is undecided." in str(verdict)


def test_exact_algebra_agrees_with_the_proof_at_a_point(monkeypatch):
    monkeypatch.setattr("symkb.checks.lax.genuine._varies_at_a_point", lambda _: False)
    assert check(KDV, lax=SCHRODINGER).properties["genuine"] is True
    assert check(TODA, lax=TODA_PAIR).properties["genuine"] is True


@pytest.mark.parametrize(
    ("equation", "first", "second", "form"),
    [
        (KDV, "D^2 + u", "-4*D^3 - 6*u*D - 3*u_x", "L_t = [L, A]"),
        (VOLTERRA, "S + u(n)*S^-1", "-S^2 - u(n) - u(n+1)", "L_t = [L, A]"),
        (KDV, "D^2 + u", "2*u*D - u_x", "L_t = [A, L] + B L for an operator B"),
        (KDV, "D^2 + u - k", "u_x - (4*k + 2*u)*D", "L_t = [L, A] + B L for an operator B"),
        (KDV, "D^2 + u", "(4*lambda + 2*u)*D - u_x", "L_t = [A, L] + B (L - lambda) for an operator B"),
        (KDV, "D^2 + u", "(2*u - 4*k^2)*D - u_x", "L_t = [A, L] + B (L + k^2) for an operator B"),
        (KDV, "D^2 + u", "(2*u + 4*exp(k))*D - u_x", "L_t = [A, L] + B (L - exp(k)) for an operator B"),
        (KDV, "-D^2 - u", "u_x + (4*k - 2*u)*D", "L_t = [L, A] + B (L - k) for an operator B"),
        (VOLTERRA, "S + u(n)*S^-1", "k*S + u(n)", "L_t = [A, L] + B (L - k) for an operator B"),
        (NLS, "[[D, -q], [r, -D]]", NLS_V, "L_t = [A, L] + B (L - k) for an operator B"),
    ],
)
def test_the_form_that_holds_is_named(equation, first, second, form):
    assert f"Exact check passed: {form} holds on the equation" in str(check(equation, lax=[first, second]))
    assert check(equation, lax=[first, f"2*({second})"]).properties["identity"] is False


@pytest.mark.parametrize(
    "problem",
    [
        "psi_xx + u*psi = k*psi; psi_t = -4*psi_xxx - 6*u*psi_x - 3*u_x*psi",
        "psi_xx = -u*psi; psi_t = (4*k + 2*u)*psi_x - u_x*psi",
        "psi_x = [[0, -1], [u - k, 0]]*psi; psi_t = [[u_x, -4*k - 2*u], [u_2x + (u - k)*(4*k + 2*u), -u_x]]*psi",
    ],
)
def test_equations_for_psi_leave_no_choice_of_convention(problem):
    assert check(KDV, lax=problem).properties["identity"] is False


def test_special_values_are_found_for_each_form():
    for second in ("-4*D^3 - 6*u*D - 3*u_x", "(4*k + 2*u)*D - u_x"):
        verdict = check("u_t = u_3x + a*u*u_x", lax=["D^2 + u", second])
        assert [str(branch) for branch in verdict.holds_where] == ["a = 6"]
