"""An entry that asks for the formal-symmetry test carries its verdict."""

import pytest

import symkb
from symkb.catalog import verifying
from symkb.catalog.sections.obstruction import SPOILED
from symkb.catalog.verifying import make_record
from symkb.checks.outcome import Outcome
from symkb.declaration.loading import load_file
from symkb.errors import InputError
from symkb.pages.parts.section import Page
from symkb.pages.sections.obstruction import SECTION

QUARTIC = '"u_t = u_3x + u^3*u_x"'


@pytest.fixture
def record_with(write_entry):
    return lambda **changes: make_record(load_file(write_entry(**{"up_to_rank": 4, "test_depth": 3} | changes)))


def test_an_obstructed_entry_with_trivial_symmetries_is_verified_and_shown(record_with):
    record = record_with(equation=QUARTIC)
    assert (record.status, record.checks["obstruction"], verifying.lapses(record)) == ("verified", "passed", [])
    found, failure = record.to_json()["obstruction"], record.part("obstruction")
    assert (found["verdict"], found["order_bound"], failure["index"]) == ("obstructed", 3, 1)
    assert "u^3" in failure["formula"]
    assert "has an order above 3" in str(record)
    page = Page(record, None)
    assert 'id="obstruction"' in SECTION.text(page)
    assert "order above 3" in SECTION.facts(page)["Formal-symmetry test"]
    assert SECTION.marks(page)


def test_a_pass_is_evidence_and_no_check(record_with):
    record = record_with()
    page = Page(record, None)
    assert (record.status, "obstruction" in record.checks, SECTION.marks(page)) == ("verified", False, [])
    assert "rho_3 are conserved. This is evidence" in str(record)
    assert "to depth 3, which is evidence only" in SECTION.facts(page)["Formal-symmetry test"]


def test_a_family_names_the_values_that_pass(record_with):
    record = record_with(equation='"u_t = u_3x + u*u_x + (a - 1)*u^3*u_x"')
    assert "Passes to depth 3, which is evidence only, where a - 1 = 0" in str(record)
    assert "Passes to depth 3" in SECTION.text(Page(record, None))


def test_each_eigenvalue_of_a_complex_equation_has_its_obstruction(record_with):
    record = record_with(equation='"q_t = i*q_2x + i*q^3*qbar^2"', up_to_rank=2, test_depth=5)
    assert record.status == "verified"
    assert [each["label"] for each in record.to_json()["obstruction"]["failures"]] == ["obstruction", "obstruction-b"]
    assert 'id="obstruction-b"' in SECTION.text(Page(record, None))


def test_a_test_that_cannot_decide_leaves_the_record_incomplete(record_with):
    record = record_with(equation='"u_xt = sin(u)"', up_to_rank=None, up_to_order=1)
    assert (record.status, record.checks["obstruction"]) == ("incomplete", "not run")
    assert not SECTION.marks(Page(record, None))


def test_asking_for_the_test_after_pinning_is_a_change(write_entry):
    assert symkb.verify(write_entry(equation=QUARTIC, up_to_rank=4), pin=True)[0].ok
    assert not symkb.verify(write_entry(equation=QUARTIC, up_to_rank=4, test_depth=3))[0].ok


def test_a_negative_depth_is_refused(write_entry):
    with pytest.raises(InputError, match="test_depth must be at least 0"):
        load_file(write_entry(test_depth=-1))


def test_the_spoiled_claims_fail_for_their_own_reasons(monkeypatch, record_with):
    conserved, too_high = (spoiled.outcome().detail for spoiled in SPOILED)
    assert "the density is conserved" in conserved
    assert "above the bound 2" in too_high
    record = record_with(equation=QUARTIC)
    monkeypatch.setattr("symkb.checks.obstruction.claim.check_obstruction", lambda *_: Outcome("passed", ""))
    assert len(verifying.lapses(record)) == 1


def test_a_page_keeps_the_capitals_of_an_eigenvalue(record_with):
    record = record_with(equation='"u_t = A*u_2x + u^2; v_t = v_2x + v^2"')
    assert "for the eigenvalue A," in SECTION.text(Page(record, None))


def test_a_pass_with_a_parameter_that_depends_on_t_keeps_its_checked_bound(record_with):
    record = record_with(equation='"u_t = u_3x + 6*u*u_x + 1"', up_to_rank=None, up_to_order=3)
    found, page = record.to_json()["obstruction"], Page(record, None)
    assert (found["verdict"], found["order_bound"], found["autonomous_bound"]) == ("passed", None, 5)
    assert (record.status, record.checks["obstruction"], SECTION.marks(page)) == ("verified", "passed", [])
    assert (
        "depends on t: no autonomous local symmetry has an order above 5" in SECTION.facts(page)["Formal-symmetry test"]
    )
    assert "With a constant spectral parameter" in SECTION.text(page)
