"""Today's code still finds what each superseded record holds."""

from dataclasses import replace

import pytest

import symkb
from symkb import Entry
from symkb.catalog.verifying import make_record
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
    assert results_of(new) == expected != {}
