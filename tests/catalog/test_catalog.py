"""Every entry of the catalog, recomputed."""

import re
from collections import Counter
from itertools import pairwise

import pytest
from jsonschema import Draft202012Validator

import symkb
from symkb.catalog.comparison import differences
from symkb.catalog.contents import SCHEMA_PATH, schema, schema_fault, schema_text
from symkb.catalog.parts.subject import Subject
from symkb.catalog.sections.recursion import is_found
from symkb.catalog.store import record_path, recorded_versions
from symkb.declaration.claims import declared_operators
from symkb.declaration.loading import CATALOG, catalog_files, catalog_ids, find_file


@pytest.mark.parametrize("entry_id", catalog_ids())
def test_entry_is_verified_and_matches_its_pin(entry_id, computed, pin):
    record = computed(entry_id)
    assert record.status == "verified", record.checks
    assert schema_fault(record.to_json()) is None
    assert record["commutation"]["skipped"] == []
    contents = record._contents
    assert record.labels[1:] == [part.label for each in contents.sections.held for part in each.parts(contents.head)]
    assert contents.to_json() == record.to_json()
    pin(find_file(entry_id), record)


@pytest.mark.parametrize("entry_id", catalog_ids())
def test_no_entry_waits_for_a_search_that_fails_to_rederive_its_operator(entry_id, computed):
    entry, record = find_file(entry_id).entry, computed(entry_id).to_json()
    declared = [*declared_operators(entry.recursion_operator), *entry.hamiltonian, *entry.symplectic]
    proved = [*record["operators"], *record.get("hamiltonian", ()), *record.get("symplectic", ())]
    sought = [each for claim, each in zip(declared, proved, strict=True) if claim.rederive]
    assert [each["label"] for each in sought if each["origin"] == "declared" and "denominator" not in each] == []


def test_the_published_schema_is_a_schema_and_is_current():
    assert SCHEMA_PATH.read_text() == schema_text(), "run: python -m symkb.catalog.contents"
    Draft202012Validator.check_schema(schema())


def test_every_record_belongs_to_an_entry():
    owned = {record_path(file, version) for file in catalog_files() for version in recorded_versions(file)}
    assert set((CATALOG / "records").glob("*.json")) == owned


def test_all_thirty_formulas_of_the_paper_are_accounted_for(computed):
    found = Counter(
        (entry_id, printed["holds"])
        for entry_id in catalog_ids()
        for printed in computed(entry_id)["literature"]
        if printed["source"] == symkb.references.GH98.key
        and printed["check"]["status"] == "passed"
        and printed["matches"]
        and printed["edition"]
    )
    holding = {"kdv": 7, "boussinesq": 2, "toda": 3, "nls": 2, "fifth-order-kdv": 5, "hirota-satsuma": 1}
    holding |= {"volterra": 1, "ablowitz-ladik": 2, "suris-1": 1, "suris-2": 2}
    misprinted = {"kdv": 1, "nls": 1, "volterra": 2}
    assert {entry_id: count for (entry_id, holds), count in found.items() if holds} == holding
    assert {entry_id: count for (entry_id, holds), count in found.items() if not holds} == misprinted
    assert (sum(holding.values()), sum(misprinted.values())) == (26, 4)


@pytest.mark.parametrize(
    "entry_id",
    [f.entry.id for f in catalog_files() if any(o.source for o in declared_operators(f.entry.recursion_operator))],
)
def test_the_search_rediscovers_each_operator_from_the_literature(entry_id, computed):
    file = find_file(entry_id)
    for declared, operator in zip(
        declared_operators(file.entry.recursion_operator), computed(entry_id)["operators"], strict=True
    ):
        # The search tries no coefficient that holds the time.
        holds_time = any(re.search(r"\bt\b", entry) for row in operator["matrix"] for entry in row)
        if declared.rederive and declared.denominator is None:
            assert is_found(Subject(file), operator["matrix"], operator["provided"]) != holds_time


def test_any_two_records_can_be_compared():
    for old, new in pairwise(symkb.records()):
        assert len(differences(old._contents, new._contents)) > 1


def test_the_equation_and_the_brackets_have_labels(cli):
    assert cli("show", "kdv#equation").out.endswith("\nu_t = u_3x + 6*u*u_x\n")
    assert re.match(r"bakirov/v\d+#bracket-1: the bracket of rank-", cli("show", "bakirov#bracket-1").out)
    assert re.search(r"symkb:kdv:v\d+:equation", cli("cite", "kdv#equation").out)


@pytest.mark.parametrize("entry_id", ["kdv", "burgers", "volterra", "boussinesq", "manakov", "ablowitz-ladik"])
def test_an_autonomous_symmetry_appears_once(entry_id, computed):
    record = computed(entry_id)
    searched = symkb.solve(entry_id, f"..{record['options']['up_to_rank']}")
    autonomous = [s["components"] for result in record["results"] for s in result["symmetries"] if not s["explicit"]]
    assert autonomous == [symmetry.to_json() for symmetry in searched.symmetries]


def test_a_family_names_and_links_its_branches(computed):
    record = computed("fifth-order-kdv")
    assert {case["entry"]: case["ranks"] for case in record["cases"]} == {
        "lax-5": ["5", "9", "11", "13", "15"],
        "sawada-kotera": ["9", "13", "15"],
        "kaup-kupershmidt": ["9", "13", "15"],
    }
    assert (record.part("rank-5")["case"], record.part("rank-5")["entry"]) == ("Lax", "lax-5")
    assert record.part("rank-7")["case"] is None


def test_the_steps_of_an_operator_and_the_brackets_are_recorded(computed):
    steps = {step["of"]: (step["image"], step["rank"]) for step in computed("kdv")["operators"][0]["steps"]}
    assert steps["rank-5"] == ("computed", "7")
    assert steps["rank-2"] == ("nonlocal", None)
    assert computed("kdv")["commutation"]["brackets"] == []
    assert computed("bakirov")["commutation"]["brackets"]
