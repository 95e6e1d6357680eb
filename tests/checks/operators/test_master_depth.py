"""The one definition of a master symmetry: its repeated brackets with the equation make a hierarchy."""

import pytest

import symkb
from symkb.checks.operators import master as master_check

KDV_MASTER = "x*u_t + 4*u_2x + 8*u^2 + 2*u_x*D^-1*u"


def outcome_of(equation, master):
    return symkb.check(equation, master=master)._checks["exact"]


@pytest.mark.parametrize(
    ("equation", "master", "fault"),
    [
        ("u_t = u^2*u_x", "1", "G_3 is zero"),
        ("u_t = u^20*u_x", "1", "G_21 is zero"),
        ("u_t = u_9x", "x*u", "G_10 is zero"),
        ("u_t = sin(u)*u_x", "1", "G_2 is a combination"),
        ("u_t = u*u_x; v_t = v*v_x", "u; 2*v", "G_2 is a combination"),
        ("u_t = (u + u^2 + u^3 + u^4 + u^5 + u^6)*u_x", "u", "G_6 is a combination"),
        ("u_t = u(n+1) + u(n+2) + u(n+3) + u(n-1)", "n*u(n)", "G_4 is a combination"),
        ("u_t = u_2x; v_t = v_2x; w_t = w_2x + v_2x", "w_x; 0; 0", "G_2 is zero"),
        ("u_t = u_2x; v_t = v_2x; w_t = w_2x + z_2x; z_t = z_2x", "v_x; w_x; 0; 0", "G_3 is zero"),
        ("u_t = u_2x; v_t = v_2x", "x*v_2x; x*u_2x + x*u_3x", "G_2 does not commute with G_1"),
    ],
)
def test_brackets_that_make_no_hierarchy(equation, master, fault):
    outcome = outcome_of(equation, master)
    assert outcome.status == "failed"
    assert fault in outcome.detail


def test_long_brackets_that_stay_in_a_finite_span_are_followed_to_their_end():
    [result] = symkb.solve("kdv", rank=13).results
    [flow] = result.symmetries
    outcome = outcome_of(f"u_t = {flow.to_json()['u']}", "x*u_x + 2*u + 1")
    assert outcome.status == "failed"
    assert "G_6 is a combination" in outcome.detail


@pytest.mark.parametrize(
    ("equation", "master", "depth"),
    [
        ("kdv", KDV_MASTER, 5),
        ("u_t = u*u_x", "u^2", 7),
        ("u_t = sqrt(u)*u_x", "1", 7),
        ("u_t = u_2x", "x*u_2x", 7),
        ("u_t = u(n+1)", "n*u(n+1)", 6),
    ],
)
def test_a_pass_states_its_depth(equation, master, depth):
    outcome = outcome_of(equation, master)
    assert outcome.passed
    assert outcome.detail.startswith(f"To depth {depth}, ")
    assert "that commute" in outcome.detail


def test_pairs_that_were_not_compared_are_not_said_to_commute(monkeypatch):
    monkeypatch.setattr(master_check, "_PRODUCTS_FOR_A_PAIR", 0)
    detail = outcome_of("kdv", KDV_MASTER).detail
    assert "shown to commute: 0 of 10" in detail
    assert "that commute" not in detail


def test_operator_reports_the_depth():
    [master] = symkb.operator("volterra").master_symmetries
    assert master.proof.startswith("To depth 3, ")
