"""A check that passes everything is caught by the run that uses it."""

import json
import re
import sys
from importlib import import_module

import pytest

from symkb.catalog import verifying
from symkb.catalog.store import published_record
from symkb.checks.outcome import Outcome
from symkb.declaration.loading import find_file

# Between them, these entries use every check.
RECORDS = [published_record(find_file(name)) for name in ("kdv", "seventh-order-kdv")]


def passes(*arguments, **keywords):
    return Outcome("passed", "")


def agrees(*arguments, **keywords):
    return True


@pytest.mark.parametrize("way", ["where it is defined", "wherever it is named", "in its code"])
@pytest.mark.parametrize(
    ("name", "stand_in", "check"),
    [
        ("checks.exact.check_symmetry", passes, "exact"),
        ("checks.conjugacy.check_real_symmetry", passes, "exact"),
        ("checks.conjugacy.check_conjugacy", passes, "exact"),
        ("checks.numeric.check_symmetry", passes, "numeric"),
        ("checks.exact.check_density", passes, "densities"),
        ("checks.numeric.check_density", passes, "densities"),
        ("checks.operators.recursion.check_operator", passes, "operator"),
        ("checks.operators.recursion.compare_operators", passes, "operator"),
        ("checks.operators.hierarchy.check_hierarchy", passes, "operator"),
        ("checks.literature.check_printed", passes, "literature"),
        ("checks.commutation.check_commutation", passes, "commutation"),
        ("checks.relations.check_map", passes, "relations"),
        ("checks.relations.check_flow", passes, "relations"),
        ("checks.relations._check_invertible", passes, "relations"),
        ("checks.conjugacy.are_conjugate", agrees, "relations"),
        ("checks.literature.branch_applies", agrees, "cases"),
        ("tasks.matching.substituting.confirmed", agrees, "cases"),
    ],
)
def test_each_check_that_always_passes_is_caught(monkeypatch, name, stand_in, check, way):
    module, _, function = f"symkb.{name}".rpartition(".")
    real = getattr(import_module(module), function)
    if way == "in its code":
        monkeypatch.setitem(real.__globals__, "Outcome", Outcome)
        monkeypatch.setattr(real, "__code__", stand_in.__code__)
    else:
        holders = [sys.modules[module]] if way == "where it is defined" else list(sys.modules.values())
        for holder in (each for each in holders if getattr(each, "__dict__", {}).get(function) is real):
            monkeypatch.setattr(holder, function, stand_in)
    claims = [spoiled for spoiled in verifying.spoiled_claims() if spoiled.check.name == check]
    assert any(spoiled.outcome().status != "failed" for spoiled in claims)


def test_sound_checks_have_no_lapse_and_each_has_a_spoiled_claim():
    assert [verifying.lapses(record) for record in RECORDS] == [[], []]
    assert {spoiled.check.name for spoiled in verifying.spoiled_claims()} >= set(RECORDS[0].checks)


def test_a_check_without_a_spoiled_claim_is_a_lapse(monkeypatch):
    monkeypatch.setattr("symkb.catalog.sections.commutation.SPOILED", ())
    assert verifying.lapses(RECORDS[0]) == ["self-test failed: there is no spoiled claim for the commutation check"]


def test_a_lapse_fails_the_run_and_pins_nothing(cli, write_entry, monkeypatch):
    path = write_entry(up_to_rank=5)
    monkeypatch.setattr("symkb.checks.exact.check_symmetry", passes)
    run = cli("verify", path, "--pin", "--format", "json")
    (report,) = json.loads(run.out)["entries"]
    assert (run.status, report["ok"], report["status"], report["self_test"]) == (1, False, "failed", "failed")
    assert "the exact check did not refuse" in report["not_passed"][0]
    assert not (path.parent / "records").exists()
    assert re.search(r"burgers/v\d+: FAILED", cli("verify", "burgers").out)


def test_a_check_that_an_entry_does_not_use_has_no_bearing_on_it(cli, write_entry, monkeypatch):
    monkeypatch.setattr("symkb.checks.relations.check_map", passes)
    assert cli("verify", write_entry(up_to_rank=5), "--pin").status == 0
