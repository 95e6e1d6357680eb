"""`check`, `operator` and `identify` on equations with conjugate fields."""

from dataclasses import replace

import pytest

from symkb import check, densities, identify, operator
from symkb.catalog.parts.results import gaps
from symkb.catalog.parts.spoiled import specimen
from symkb.checks.literature import branch_applies

NLS = "i*q_t + q_xx + 2*|q|^2*q = 0"
ABLOWITZ_LADIK = "q_t = i*(1 + q(n)*qbar(n))*(q(n+1) + q(n-1))"


def test_a_flow_that_parts_q_from_its_conjugate_is_no_symmetry(cli):
    verdict = check(NLS, "q; -qbar")
    assert (verdict.holds, verdict.residual) == (False, None)
    assert verdict.nearest.symmetry.to_json() == {"q": "i*q", "qbar": "-i*qbar"}
    assert [cli("check", NLS, "--symmetry", text).status for text in ("q; -qbar", "i*q; -i*qbar")] == [1, 0]


def test_the_values_at_which_a_flow_is_real():
    verdict = check("i*q_t + q_xx + a*|q|^2*q = 0", "(i + a - 2)*q; -(i + a - 2)*qbar")
    assert not verdict
    assert [str(branch) for branch in verdict.holds_where] == ["a = 2"]


def test_a_formula_does_not_hold_at_a_complex_value_of_a_real_parameter():
    assert check("i*q_t + q_xx + a*|q|^2*q = 0", "q_x + (a - i)*q^2; qbar_x").holds_where == ()


def test_the_flow_of_a_real_field_is_real():
    system = "q_t = i*q_2x; w_t = w_x + |q|^2"
    assert [check(system, {"q": "0", "w": text}).holds for text in ("1", "i")] == [True, False]


def test_the_operator_of_nls_takes_the_phase_to_the_translation():
    (found,) = operator(NLS, apply="i*q").operators
    assert found.matrix == (
        ("i*D + 2*i*q*D^-1*qbar", "2*i*q*D^-1*q"),
        ("-2*i*qbar*D^-1*qbar", "-i*D - 2*i*qbar*D^-1*q"),
    )
    assert found.image.to_json() == {"q": "-q_x", "qbar": "-qbar_x"}
    assert "is a symmetry" in found.image_note
    assert "no symmetry" in operator(NLS, apply="q; -qbar").operators[0].image_note


@pytest.mark.parametrize(("equation", "count"), [(ABLOWITZ_LADIK, 2), ("i*q_t + q_xx + a*|q|^2*q = 0", 1)])
def test_every_operator_shown_has_real_images(equation, count):
    found = operator(equation, apply="i*q").operators
    assert len(found) == count
    assert all(check(equation, each.image) for each in found)


def test_identify_says_when_a_map_parts_conjugate_fields():
    found = identify("q_t = q_3x + 6*|q|^2*q_x")
    assert found.matches
    assert not any(match.keeps_conjugates for match in found.matches)
    assert "treats conjugate fields as independent" in str(found)
    assert all(match.keeps_conjugates for match in identify("u_t = u_3x + u*u_x").matches)


@pytest.mark.parametrize(("coefficient", "values"), [("a + i", None), ("a + i*b - 1 - i", {"a": "1", "b": "1"})])
def test_operators_are_shown_once_and_for_real_parameters(coefficient, values):
    found = operator(f"q_t = q_2x + ({coefficient})*q^3; qbar_t = conj(q_2x + ({coefficient})*q^3)", up_to_rank=1)
    assert len(found.operators) == (2 if values else 0)
    for each in found.operators:
        family = specimen("q_t = q_2x + (a + i*b)*qbar").equation
        assert branch_applies(replace(family, conditions=each.branch.conditions), gaps(values))


def test_no_density_is_shown_at_a_complex_value_of_a_real_parameter():
    (general,) = densities("q_t = q_3x + (a + i)*qbar*q_x", 2).results
    assert general.branch.conditions == ("i^2 + 1",)
    assert len(densities("q_t = q_3x + (a + i*b - 1 - i)*qbar*q_x", 2).results) == 3, "a = b = 1 lies on two branches"
