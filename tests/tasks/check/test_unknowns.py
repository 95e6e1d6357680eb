import json

import pytest

from symkb import InputError, check

KDV = "u_t = u_3x + 6*u*u_x"
NLS = "i*q_t + q_xx + 2*|q|^2*q = 0"
PAIR = "D^2 + a*u; 4*D^3 + b*u*D + c*u_x"
AKNS = "[[-i*k, q], [-qbar, i*k]]; [[-2*i*k^2 + a*q*qbar, 2*k*q + b*q_x], [-2*k*qbar + b*qbar_x, 2*i*k^2 - a*q*qbar]]"


def solutions(verdict):
    return [str(solution) for solution in verdict.solutions]


@pytest.mark.parametrize(
    ("equation", "claim", "unknown", "expected"),
    [
        (KDV, {"symmetry": "u_3x + a*u*u_x + b*u"}, "a, b", "a = 6, b = 0"),
        (KDV, {"symmetry": "a*u_3x + b*u*u_x"}, "a, b", "b = 6*a, a free"),
        (KDV, {"symmetry": "a*u_3x + b*u*u_x"}, "b, a", "a = 1/6*b, b free"),
        (KDV, {"symmetry": "u_3x + a^2*u*u_x"}, "a", "a^2 - 6 = 0"),
        (KDV, {"symmetry": "u_3x + u*u_x/a"}, "a", "a = 1/6"),
        (KDV, {"symmetry": "u_3x + sqrt(2)*a*u*u_x"}, "a", "a = 3*sqrt(2)"),
        (KDV, {"symmetry": r"u_{xxx} + \alpha u u_x"}, r"\alpha", "alpha = 6"),
        (KDV, {"cosymmetry": "u_2x + a*u^2"}, "a", "a = 3"),
        (KDV, {"density": "rho = u; J = a*u_2x + b*u^2"}, "a, b", "a = -1, b = -3"),
        (KDV, {"recursion": "D^2 + a*u + b*u_x*D^-1"}, "a, b", "a = 4, b = 2"),
        (KDV, {"hamiltonian": "D^3 + a*u*D + b*u_x"}, "a, b", "a = 4, b = 2"),
        (KDV, {"hamiltonian": "a*D", "density": "u^3 + b*u_x^2"}, "a, b", "a = 1, b = -1/2"),
        ("u_t = u_3x + 3*u_x^2", {"symplectic": "D^3 + a*u_x*D + b*u_2x"}, "a, b", "a = 4, b = 2"),
        ("u_t = u_3x + p*u*u_x", {"density": "u_x^2 + a*u^3"}, "a", "a = -1/3*p"),
        ("u_t = u_3x + p*u*u_x", {"density": "u_x^2 + a*u^3", "values": "p=3"}, "a", "a = -1"),
        ("u_x = u_ttt + 6*u*u_t", {"symmetry": "1 + a*x*u_t", "time": "x"}, "a", "a = 6"),
        ("u_t = u(n)*(u(n+1) - u(n-1))", {"density": "u(n)^2 + a*u(n)*u(n+1)"}, "a", "a = 2"),
        ("u_tt = u_2x + (u^2)_xx + u_4x", {"symmetry": "u_t + a*u"}, "a", "a = 0"),
        ("m_t + u*m_x + 2*u_x*m = 0, m = u - u_xx", {"hamiltonian": "D + a*D^3"}, "a", "a = -1"),
        (NLS, {"symmetry": "q_3x + a*|q|^2*q_x"}, "a", "a = 6"),
        (NLS, {"lax": AKNS}, "a, b", "a = i, b = i"),
    ],
)
def test_the_one_solution(equation, claim, unknown, expected):
    verdict = check(equation, unknown=unknown, **claim)
    assert solutions(verdict) == [expected]
    assert verdict.holds is True
    assert verdict.complete is True


def test_the_command_gives_each_pair_with_its_own_verdict(cli):
    run = cli("check", KDV, "--lax", PAIR, "--unknown", "a", "--unknown", "b", "--unknown", "c", "--format", "json")
    report = json.loads(run.out)
    assert (run.status, report["holds"], report["complete"], report["unknowns"]) == (0, True, True, ["a", "b", "c"])
    first, second = report["solutions"]
    assert first["values"] == {"a": "1", "b": "6", "c": "3"}
    assert first["verdict"] == check(KDV, lax="D^2 + u; 4*D^3 + 6*u*D + 3*u_x").to_json()
    assert (report["properties"]["genuine"], second["verdict"]["properties"]["genuine"]) == (True, False)
    assert [case["values"] for case in report["trivial"]] == [{"a": "0", "b": "0", "c": "0"}]


def test_a_claim_without_unknowns_has_no_new_keys():
    verdict = check(KDV, "u_x", unknown=[])
    assert (verdict.solutions, verdict.complete) == ((), None)
    assert "solutions" not in verdict.to_json()


def test_both_checks_see_the_values():
    [solution] = check(KDV, "u_3x + a*u*u_x", unknown="a", timeout=60).solutions
    assert solution.verdict.to_json()["symmetry"] == {"u": "u_3x + 6*u*u_x"}
    assert solution.verdict.to_json()["checks"] == {"exact": "passed", "numeric": "passed"}


@pytest.mark.parametrize(
    ("equation", "claim", "unknown"),
    [
        (KDV, {"symmetry": "a*u"}, "a"),
        (KDV, {"symmetry": "u_2x + a*u*u_x"}, "a"),
        (KDV, {"cosymmetry": "a*u_x"}, "a"),
        (KDV, {"density": "a*u_x + b*u^4"}, "a, b"),
        (KDV, {"recursion": "a*D + b"}, "a, b"),
        (KDV, {"hamiltonian": "a*D^3"}, "a"),
        (KDV, {"master": "a*u_x"}, "a"),
        (KDV, {"lax": "a*u_x; a*u_t"}, "a"),
        ("u_t = u_3x + u^3*u_x", {"lax": PAIR}, "a, b, c"),
        (NLS, {"symmetry": "a*q"}, "a"),
    ],
)
def test_trivial_values_are_no_solution(equation, claim, unknown):
    verdict = check(equation, unknown=unknown, **claim)
    assert (verdict.holds, verdict.complete, verdict.solutions) == (False, True, ())
    assert ("No real values of" if equation == NLS else "No values of") in str(verdict)


def test_the_points_at_which_a_value_has_no_meaning_are_solved_too():
    verdict = check(KDV, "a*c*u_3x + b*u*u_x + u_x", unknown="a, b, c")
    assert solutions(verdict) == ["c = 1/6*b/a, a free, b free (with a != 0)", "a = 0, b = 0, c free"]


def test_a_solution_at_special_parameters_does_not_make_the_claim_hold(cli):
    equation, density = "u_t = u_3x + p*u*u_x + (q - 1)*u^2*u_x", "u_x^2 + a*u^3"
    verdict = check(equation, density=density, unknown="a")
    assert solutions(verdict) == ["a = -1/3*p where q = 1"]
    assert [branch.solved for branch in verdict.holds_where] == [{"q": "1"}]
    run = cli("check", equation, "--density", density, "--unknown", "a")
    assert run.status == 1
    assert "No values of a make the formula a conserved density for general parameters." in run.out


@pytest.mark.parametrize(
    ("equation", "claim", "expected"),
    [
        ("u_t = u_2x + u_x^2", {"symmetry": "exp(a*u)"}, ["a = 0", "a = -1"]),
        (KDV, {"master": "x*(u_3x + 6*u*u_x) + 4*u_2x + 8*u^2 + a*u_x*D^-1*u"}, ["a = 2"]),
        ("u_t - u_xxt = u*u_x", {"density": "u^2 + a*u_x^2"}, ["a = 1"]),
    ],
)
def test_solutions_of_a_split_that_is_not_complete(equation, claim, expected):
    verdict = check(equation, unknown="a", **claim)
    assert (solutions(verdict), verdict.holds, verdict.complete) == (expected, True, False)
    assert "There may be other solutions." in str(verdict)


@pytest.mark.parametrize(
    ("equation", "option", "claim"),
    [
        # Each of these holds at a = 1.
        (KDV, "--symmetry", "u_x + exp(a*u) - exp(u)"),
        ("u_t = u_3x + 3*u_x^2", "--recursion", "A = D^3 + 4*a*u_x*D + 2*u_2x; B = D"),
    ],
)
def test_a_missed_value_is_not_denied(cli, equation, option, claim):
    run = cli("check", equation, option, claim, "--unknown", "a")
    assert run.status == 3
    assert "UNDECIDED" in run.out
    assert "No values" not in run.out


@pytest.mark.parametrize(
    ("unknown", "message"),
    [
        ("u", "u is a field"),
        ("p", "p is a parameter of the equation"),
        ("x", "x is a coordinate"),
        ("i", "i is the imaginary unit"),
        ("F", "F is defined by the equation"),
        ("q", "q is given a value by --set"),
        ("a, b", "the unknown b does not occur in the claim"),
        ("u_x", "could be taken for a field"),
        ("a=1", "takes the name of a constant"),
        (3, "takes names"),
    ],
)
def test_a_bad_unknown(unknown, message):
    with pytest.raises(InputError, match=message):
        check("u_t = F_x, F = q*u_2x + p*u^2", "u_3x + a*u*u_x", unknown=unknown, values="q=1")


def test_several_operators_are_refused():
    with pytest.raises(InputError, match="give one formula"):
        check(KDV, hamiltonian="H1 = a*D; H2 = D^3 + a*u*D + 2*u_x", unknown="a")
