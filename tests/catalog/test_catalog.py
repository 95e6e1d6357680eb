"""Every entry of the catalog, recomputed and held to all that `symkb verify` asks of it."""

import json
import re
from collections import Counter
from itertools import pairwise

import pytest
from jsonschema import Draft202012Validator

import symkb
from symkb.catalog import verifying
from symkb.catalog.comparison import differences
from symkb.catalog.contents import schema, schema_fault, schema_text
from symkb.catalog.digesting import SCHEMA_PATH
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.recursion import is_found
from symkb.catalog.store import record_path, recorded_versions
from symkb.declaration.claims import declared_operators
from symkb.declaration.loading import CATALOG, catalog_files, catalog_ids, find_file


@pytest.mark.parametrize("entry_id", catalog_ids())
def test_entry_is_verified_and_matches_its_pin(entry_id, computed, pin):
    assert computed.status == "verified", computed.checks
    assert schema_fault(computed.to_json()) is None
    # Loading does not validate the catalog's own records.
    file = find_file(entry_id)
    for version in recorded_versions(file):
        assert schema_fault(json.loads(record_path(file, version).read_bytes())) is None
    assert computed["commutation"]["skipped"] == []
    contents = computed._contents
    assert computed.labels[1:] == [part.label for held in contents.sections.held for part in held.parts(contents.head)]
    assert contents.to_json() == computed.to_json()
    pin(file, computed)


@pytest.mark.parametrize("entry_id", catalog_ids())
def test_the_checks_of_an_entry_pass_their_self_test(computed):
    assert verifying.lapses(computed) == []


@pytest.mark.parametrize("entry_id", catalog_ids())
def test_no_entry_waits_for_a_search_that_fails_to_rederive_its_operator(entry_id, computed):
    entry, record = find_file(entry_id).entry, computed.to_json()
    declared = [*declared_operators(entry.recursion_operator), *entry.hamiltonian, *entry.symplectic]
    proved = [*record["operators"], *record.get("hamiltonian", ()), *record.get("symplectic", ())]
    sought = [operator for claim, operator in zip(declared, proved, strict=True) if claim.rederive]
    assert [found["label"] for found in sought if found["origin"] == "declared" and "denominator" not in found] == []


def test_the_published_schema_is_a_schema_and_is_current():
    assert SCHEMA_PATH.read_text() == schema_text(), "run: python -m symkb.catalog.contents"
    Draft202012Validator.check_schema(schema())


def test_every_record_belongs_to_an_entry():
    owned = {record_path(file, version) for file in catalog_files() for version in recorded_versions(file)}
    assert set((CATALOG / "records").glob("*.json")) == owned


# How many formulas of Göktaş and Hereman's paper each entry has.
HOLDING = {"kdv": 7, "boussinesq": 2, "toda": 3, "nls": 2, "fifth-order-kdv": 5, "hirota-satsuma": 1}
HOLDING |= {"volterra": 1, "ablowitz-ladik": 2, "suris-1": 1, "suris-2": 2}
MISPRINTED = {"kdv": 1, "nls": 1, "volterra": 2}


def test_all_thirty_formulas_of_the_paper_are_accounted_for():
    assert (sum(HOLDING.values()), sum(MISPRINTED.values())) == (26, 4)
    assert {*HOLDING, *MISPRINTED} <= set(catalog_ids())


@pytest.mark.parametrize("entry_id", catalog_ids())
def test_an_entry_has_its_formulas_of_the_paper(entry_id, computed):
    holds = Counter(
        printed["holds"]
        for printed in computed["literature"]
        if printed["source"] == symkb.references.GH98.key
        and printed["check"]["status"] == "passed"
        and printed["matches"]
        and printed["edition"]
    )
    assert holds == Counter({True: HOLDING.get(entry_id, 0), False: MISPRINTED.get(entry_id, 0)})


@pytest.mark.parametrize(
    "entry_id",
    [f.entry.id for f in catalog_files() if any(o.source for o in declared_operators(f.entry.recursion_operator))],
)
def test_the_search_rediscovers_each_operator_from_the_literature(entry_id, computed, after_the_record):
    file = find_file(entry_id)
    for declared, operator in zip(
        declared_operators(file.entry.recursion_operator), computed["operators"], strict=True
    ):
        # The search tries no coefficient that holds the time.
        holds_time = any(re.search(r"\bt\b", entry) for row in operator["matrix"] for entry in row)
        if declared.rederive and declared.denominator is None:
            assert after_the_record(is_found, Subject(file), operator["matrix"], operator["provided"]) != holds_time


def test_any_two_records_can_be_compared():
    for old, new in pairwise(symkb.records()):
        assert len(differences(old._contents, new._contents)) > 1


def test_the_equation_and_the_brackets_have_labels(cli):
    assert cli("show", "kdv#equation").out.endswith("\nu_t = u_3x + 6*u*u_x\n")
    assert re.match(r"bakirov/v\d+#bracket-1: the bracket of rank-", cli("show", "bakirov#bracket-1").out)
    assert re.search(r"symkb:kdv:v\d+:equation", cli("cite", "kdv#equation").out)


@pytest.mark.parametrize("entry_id", ["kdv", "burgers", "volterra", "boussinesq", "manakov", "ablowitz-ladik"])
def test_an_autonomous_symmetry_appears_once(entry_id, computed):
    searched = symkb.solve(entry_id, f"..{computed['options']['up_to_rank']}")
    autonomous = [s["components"] for result in computed["results"] for s in result["symmetries"] if not s["explicit"]]
    assert autonomous == [symmetry.to_json() for symmetry in searched.symmetries]


@pytest.mark.parametrize("entry_id", ["fifth-order-kdv"])
def test_a_family_names_and_links_its_branches(computed):
    assert {case["entry"]: case["ranks"] for case in computed["cases"]} == {
        "lax-5": ["5", "9", "11", "13", "15"],
        "sawada-kotera": ["9", "13", "15"],
        "kaup-kupershmidt": ["9", "13", "15"],
    }
    assert (computed.part("rank-5")["case"], computed.part("rank-5")["entry"]) == ("Lax", "lax-5")
    assert computed.part("rank-7")["case"] is None


@pytest.mark.parametrize("entry_id", ["kdv"])
def test_the_steps_of_an_operator_are_recorded(computed):
    steps = {step["of"]: (step["image"], step["rank"]) for step in computed["operators"][0]["steps"]}
    assert steps["rank-5"] == ("computed", "7")
    assert steps["rank-2"] == ("nonlocal", None)


@pytest.mark.parametrize(("entry_id", "commute"), [("kdv", True), ("bakirov", False)])
def test_the_brackets_are_recorded(computed, commute):
    assert (computed["commutation"]["brackets"] == []) == commute
