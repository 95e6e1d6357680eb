"""Equations that pass the formal-symmetry test only with a spectral parameter that depends on t."""

import pytest

import symkb
from symkb.checks.outcome import Outcome

FORCED_KDV = "u_t = u_3x + 6*u*u_x + 1"


@pytest.mark.parametrize(
    ("equation", "bound"),
    [
        (FORCED_KDV, 5),
        ("u_t = u^3*u_3x - u", 3),
        ("i*q_t + q_xx + abs(q)^2*q + x*q = 0", 3),
        ("u_t = u(n)*(u(n+1) - u(n-1)) + u(n)", 2),
        ("u_t = exp(u(n+1)) - exp(u(n-1)) + 1", 2),
    ],
)
def test_it_passes_with_the_bound_beside_it(equation, bound):
    outcome = symkb.integrability(equation)
    found = outcome.to_json()
    assert (found["verdict"], found["autonomous_bound"], outcome.autonomous_bound) == ("passed", bound, bound)
    assert (found["order_bound"], found["obstruction"], found["reason"]) == (None, None, None)
    assert [branch["needs_time"] for branch in found["passes_where"]] == [True]
    assert {failure["check"] for failure in found["failures"]} == {"passed"}
    assert "Obstructed" not in str(outcome)
    assert outcome.summary.endswith(f"free of t has an order above {bound}.")


@pytest.mark.parametrize("depth", [None, 3, 7])
@pytest.mark.parametrize(
    "equation",
    [
        "u_t = u_3x + 6*u*u_x + u",
        "u_t = u_3x + 6*u*u_x + x",
        "u_t = u_3x + u^3*u_x + 1",
        "u_t = u_5x + u*u_x + u",
        "u_t = u(n)*(u(n+1) - u(n-1)) + 1",
        "u_t = u(n)^3*(u(n+1) - u(n-1)) + u(n)",
    ],
)
def test_what_no_such_parameter_mends_stays_obstructed(equation, depth):
    outcome = symkb.integrability(equation, depth)
    assert (outcome.verdict, outcome.to_json()["autonomous_bound"]) == ("obstructed", None)


def test_a_failure_that_is_mended_does_not_hide_a_later_one():
    assert symkb.integrability("u_t = u_5x + u*u_x + 1", 7).verdict == "obstructed"


def test_a_plain_pass_has_no_bound():
    assert symkb.integrability("kdv").to_json()["autonomous_bound"] is None


def test_a_greater_depth_is_reached():
    assert symkb.integrability(FORCED_KDV, 13).depth == 13


@pytest.mark.parametrize(
    ("equation", "values"),
    [
        (f"{FORCED_KDV} + (a - 1)*u^3*u_x", ["1"]),
        ("u_t = u_3x + 6*u*u_x + x*u_x + a*u", ["1/2", "2"]),
    ],
)
def test_special_values_may_pass_in_this_way(equation, values):
    outcome = symkb.integrability(equation)
    branches = outcome.to_json()["passes_where"]
    assert outcome.verdict == "obstructed"
    assert sorted(branch["solved"]["a"] for branch in branches if branch["needs_time"]) == values
    assert "with a spectral parameter that depends on t." in str(outcome)


def test_the_bound_is_not_claimed_where_a_constant_parameter_will_do():
    found = symkb.integrability("u_t = u_3x + 6*u*u_x + a - 1").to_json()
    assert (found["verdict"], found["autonomous_bound"]) == ("passed", 5)
    assert [(branch["solved"], "needs_time" in branch) for branch in found["passes_where"]] == [
        ({}, True),
        ({"a": "1"}, False),
    ]


def test_a_bound_that_the_check_cannot_confirm_is_left_out(monkeypatch):
    monkeypatch.setattr("symkb.tasks.integrability.check_obstruction", lambda *_: Outcome("not run", "Too hard."))
    outcome = symkb.integrability(FORCED_KDV)
    assert (outcome.verdict, outcome.autonomous_bound) == ("passed", None)
