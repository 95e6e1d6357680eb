"""Today's code still finds what each superseded record holds."""

from dataclasses import replace

import pytest

import symkb
from symkb import Entry
from symkb.catalog.verifying import make_record
from symkb.checks.literature import branch_applies
from symkb.checks.spans import DENSITY, check_spanned
from symkb.declaration.loading import catalog_files, find_file

SUPERSEDED = [(file.entry.id, version) for file in catalog_files() for version in range(1, file.entry.version)]
FOUND_TRIVIAL = {("liouville", 1): ["density-order-0"]}


def results_of(record):
    """Each symmetry, density and flux, by its label and with its branch."""
    kinds = {"results": "symmetries", "density_results": "densities"}
    return {
        each["label"]: (result["conditions"], result["nonzero"], {key: each[key] for key in each if key != "checks"})
        for section, kind in kinds.items()
        for result in record[section]
        for each in result[kind]
    }


def as_listed(formulas):
    return {DENSITY: formulas["density"]} if "density" in formulas else formulas["components"]


@pytest.mark.parametrize(("entry_id", "version"), SUPERSEDED)
def test_a_superseded_record_is_reproduced_with_its_own_bounds(entry_id, version, computed):
    old = symkb.record(f"{entry_id}/v{version}")
    new = computed
    if new["options"] != old["options"]:
        file = find_file(entry_id)
        entry = Entry(id=entry_id, version=version, equation=file.entry.equation, **old["options"])
        new = make_record(replace(file, entry=entry))
    assert (new["options"], new["equations"]) == (old["options"], old["equations"])
    expected = results_of(old)
    for label in FOUND_TRIVIAL.get((entry_id, version), []):
        assert "trivial" in str(symkb.check(entry_id, density=expected.pop(label)[2]["density"]))
    assert expected
    found = results_of(new)
    for label, (conditions, nonzero, formulas) in expected.items():
        if "rank" in label:
            assert found[label] == (conditions, nonzero, formulas)
        else:
            # A search by order may choose another basis, or find more.
            equation = old._contents.head.equation(conditions)
            basis = [other[2] for other in found.values() if branch_applies(equation, *other[:2])]
            basis = [as_listed(other) for other in basis if other.keys() == formulas.keys()]
            assert check_spanned(equation, {label: as_listed(formulas)}, basis).passed, label
    assert all(label in expected for label in found if "rank" in label)
