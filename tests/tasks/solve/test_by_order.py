"""The search by order from text to checked answer. Each listed result has passed the independent checks."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import symkb
from symkb.limits import DEFAULT_LIMITS
from symkb.tasks.problem import read_any_equations
from symkb.tasks.solve.by_order import pose_by_order

KNOWN = json.loads((Path(__file__).parents[2] / "search" / "by_order" / "known_symmetries.json").read_text())
# One of each kind of block. The search's own tests take them all.
KINDS = ["harry-dym", "root-mkdv", "sine-gordon-lab", "camassa-holm", "cylindrical-kdv", "toda-exponential"]


@pytest.mark.parametrize("known", [each for each in KNOWN if each["name"] in KINDS], ids=lambda each: each["name"])
def test_a_known_equation_has_a_symmetry_at_its_order(known):
    results = symkb.solve(known["equation"], order=known["order"]).to_json()["results"]
    assert results[-1]["order"] == known["order"]
    assert results[-1]["symmetries"]


def test_an_equation_that_is_not_integrable_has_only_its_own_flows():
    answer = symkb.solve("u_t = u_3x + u_2x^2/u_x").to_json()
    assert answer["summary"] == [{"conditions": [], "orders": [0, 1, 3]}]
    assert answer["class"]["order"] == 5


def test_an_equation_of_second_order_in_time_has_energy_and_momentum():
    answer = symkb.densities("u_tt = u_xx - sin(u)", order=1).to_json()
    densities = [each["density"] for result in answer["results"] for each in result["densities"]]
    assert densities == ["u_x^2 + v^2 - 2*cos(u)", "u_x*v"]


def test_the_logarithm_of_a_hidden_factor_is_a_density():
    answer = symkb.densities("suris-1", order=1).to_json()
    densities = [each["density"] for result in answer["results"] for each in result["densities"]]
    assert "log(u(n+1) - v(n+1) - v(n))" in densities


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"order": -1}, "order"),
        ({"order": 60, "limits": symkb.Limits(unknowns=10_000)}, "--max-unknowns"),
        ({"order": 3, "weights": ["u=1"]}, "search by rank"),
        ({"order": 3, "blocks": ["2"]}, "constant"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(symkb.InputError, match=message):
        symkb.solve("u_t = u^3*u_3x", **options)


def test_allowing_the_coordinates_loses_no_symmetry():
    without, allowed = (symkb.solve("relativistic-volterra", order=1, explicit=degree) for degree in (0, 1))
    assert len(allowed.symmetries) >= len(without.symmetries) == 2


@pytest.mark.parametrize(
    ("option", "message"),
    [
        (["--order", "201"], "--max-order"),
        (["--order", "-1"], "not negative"),
        (["--degree", "101"], "--max-exponent"),
        (["--explicit", "101"], "--max-exponent"),
    ],
)
def test_an_order_or_a_degree_is_held_to_its_limit(cli, option, message):
    run = cli("solve", "u_t = u^3*u_3x", *option)
    assert run.status == 2
    assert message in run.err


def test_an_entry_brings_its_degree_unless_one_is_given():
    system, entry = read_any_equations("kdv", (), DEFAULT_LIMITS)
    entry = replace(entry, degree=4)
    assert pose_by_order(system, entry, 3, {}).degree == 4
    assert pose_by_order(system, entry, 3, {"degree": 0}).degree == 0


def test_json_states_the_class_once():
    answer = symkb.solve("u_t = u_3x + u*u_x", order=3)
    data = answer.to_json()
    assert data["class"] == answer.results[0]._candidates.to_json()
    assert not any("class" in result for result in data["results"])
