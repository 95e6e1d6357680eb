"""Lists are independent, and a pin by order matches any search that spans it."""

import json
from dataclasses import replace

import pytest

import symkb
from symkb.catalog.contents import digest
from symkb.catalog.parts.subject import Subject
from symkb.checks.calculus.equation import Equation
from symkb.checks.spans import DENSITY, check_independent
from symkb.results.formulas import Symmetry

BY_ORDER = {
    "equation": '"u_t = u_2x + u_x^2"',
    "up_to_rank": None,
    "up_to_order": 3,
    "recursion_operator": '"D + u_x"',
    "printed": '[Printed("u_x + 1", PAPER)]',
}
WITH_DENSITIES = {"up_to_rank": None, "up_to_order": 3, "densities_up_to_order": 0}


@pytest.fixture
def searching(monkeypatch):
    """Make the search return other formulas: `change` maps the texts of each result to new ones."""
    search = Subject.searched

    def changed(result, change):
        if result.symmetries:
            notation = result.symmetries[0]["u"]._notation
            texts = change([symmetry["u"].text for symmetry in result.symmetries])
            return replace(result, symmetries=tuple(Symmetry([text], notation) for text in texts), _checks=())
        return result

    def install(change):
        def searched(subject, *arguments):
            answer = search(subject, *arguments)
            return replace(answer, results=tuple(changed(result, change) for result in answer.results))

        monkeypatch.setattr(Subject, "searched", searched)

    return install


def doubled(texts):
    return [f"2*({text})" for text in reversed(texts)]


def without_the_exponential(texts):
    return [text for text in texts if text != "exp(-u)"]


def edited(entry, change):
    path = entry.parent / "records" / "mine-v1.json"
    data = json.loads(path.read_text())
    change(data)
    path.write_text(json.dumps(data | {"digest": digest(data)}))


def test_a_symmetry_that_is_listed_twice_fails(write_entry, searching):
    searching(lambda texts: [*texts, "2*u_x"] if texts == ["u_x"] else texts)
    (found,) = symkb.verify(write_entry(), pin=True)
    assert (found.ok, found.record.checks["independence"]) == (False, "failed")
    assert "rank-3-b is a combination of those before it" in repr(found)


@pytest.mark.parametrize(
    ("conditions", "second", "status"),
    [
        ([], {DENSITY: "u*u_2x + a*u^3"}, "passed"),
        (["a"], {DENSITY: "u*u_2x + a*u^3"}, "failed"),
        ([], {DENSITY: "a*u*u_2x"}, "failed"),
        ([], {DENSITY: "u_x*log(u)"}, "failed"),
    ],
)
def test_densities_are_independent_up_to_total_derivatives_on_their_branch(conditions, second, status):
    equation = Equation("pde", {"u": "u_3x + a*u*u_x"}, conditions)
    assert check_independent(equation, {"first": {DENSITY: "u_x^2"}, "second": second}).status == status


def test_a_pin_by_order_matches_another_basis(write_entry, searching):
    entry = write_entry(**BY_ORDER)
    (pinned,) = symkb.verify(entry, pin=True)
    searching(doubled)
    (found,) = symkb.verify(entry)
    assert found.record.digest != pinned.record.digest
    assert (found.ok, found.gains, found.to_json()["digest"]) == (True, (), pinned.record.digest)


def test_a_pin_by_rank_does_not(write_entry, searching):
    symkb.verify(entry := write_entry(), pin=True)
    searching(doubled)
    assert symkb.verify(entry)[0].pin == "differs"


def test_a_pin_by_order_that_is_not_spanned_differs(write_entry, searching):
    symkb.verify(entry := write_entry(**BY_ORDER), pin=True)
    searching(without_the_exponential)
    (found,) = symkb.verify(entry)
    assert found.pin == "differs"
    assert "(exp(-u)) of the record is not among what is found now" in found.differences[0]


def test_what_is_found_beyond_a_pin_is_told_and_passes(cli, write_entry):
    symkb.verify(entry := write_entry(**WITH_DENSITIES), pin=True)
    edited(entry, lambda data: data["density_results"][0]["densities"].pop())
    run = cli("verify", entry)
    assert run.status == 0
    assert "of this search is not among what the record lists" in run.out
    assert "set version=2" in run.out
    assert len(json.loads(cli("verify", entry, "--format", "json").out)["entries"][0]["gains"]) == 1


def test_a_symmetry_beyond_a_pin_is_told_too(write_entry, searching):
    entry = write_entry(**BY_ORDER | {"recursion_operator": None})
    symkb.verify(entry, pin=True)
    searching(lambda texts: [*texts, "exp(x + t - u)"] if "exp(-u)" in texts else texts)
    (found,) = symkb.verify(entry)
    assert found.ok
    assert "exp(x + t - u)" in found.gains[0]


def spoil_a_flux(data):
    data["density_results"][0]["densities"][0]["flux"] += " + u"


def spoil_the_pairs(data):
    data["commutation"]["pairs"] += 1


@pytest.mark.parametrize(("spoil", "message"), [(spoil_a_flux, "now failed"), (spoil_the_pairs, "pairs")])
def test_all_else_in_a_pin_with_another_basis_is_proved_again(write_entry, searching, spoil, message):
    symkb.verify(entry := write_entry(**WITH_DENSITIES), pin=True)
    edited(entry, spoil)
    searching(doubled)
    (found,) = symkb.verify(entry)
    assert found.pin == "differs"
    assert message in found.differences[0]
