"""What the entry files owe to their sources."""

from collections import Counter
from fractions import Fraction

import pytest

import symkb
from symkb import Reference, references
from symkb.declaration.entry import cited_references
from symkb.declaration.loading import catalog_ids, find_entry, find_file


def test_every_formula_of_the_preprint_is_declared():
    declared = [
        (entry_id, printed)
        for entry_id in catalog_ids()
        for printed in find_entry(entry_id).printed
        if printed.source == references.GH98
    ]
    assert Counter(entry_id for entry_id, _ in declared) == {
        "kdv": 8,
        "boussinesq": 2,
        "toda": 3,
        "nls": 3,
        "fifth-order-kdv": 5,
        "hirota-satsuma": 1,
        "volterra": 3,
        "ablowitz-ladik": 2,
        "suris-1": 1,
        "suris-2": 2,
    }
    misprinted = Counter(entry_id for entry_id, printed in declared if printed.corrected)
    assert misprinted == {"kdv": 1, "nls": 1, "volterra": 2}


@pytest.mark.parametrize("entry_id", catalog_ids())
def test_an_entry_says_so_if_no_source_shows_its_equation(entry_id):
    file = find_file(entry_id)
    none_shows_it = all(source.edition.startswith("Only the ") for source in file.entry.references)
    assert none_shows_it == ("has not been compared with a source" in " ".join(file.prose.split()))


# The highest rank that the preprint reports. For Suris's lattices it counts symmetries that it does not
# print ("a couple", "three"), which are taken to start at rank 3.
@pytest.mark.parametrize(
    ("entry_id", "highest"),
    [
        ("kdv", "11"),
        ("boussinesq", "7"),
        ("toda", "5"),
        ("nls", "6"),
        ("volterra", "5"),
        ("ablowitz-ladik", "7/2"),
        ("suris-1", "4"),
        ("suris-2", "5"),
    ],
)
def test_an_entry_of_the_preprint_goes_beyond_it(entry_id, highest):
    found = [
        (Fraction(result["rank"]), symmetry["explicit"])
        for result in symkb.record(entry_id)["results"]
        for symmetry in result["symmetries"]
    ]
    assert sum(rank > Fraction(highest) and not explicit for rank, explicit in found) >= 2
    assert any(explicit for _, explicit in found)


@pytest.mark.parametrize("entry_id", catalog_ids())
def test_an_entry_tells_opened_sources_from_original_papers(entry_id):
    entry = find_entry(entry_id)
    assert all(source.authors for source in [*cited_references(entry), *entry.original])
    unopened = [paper for paper in entry.original if paper not in entry.references]
    assert all(paper.edition.startswith("Data confirmed by ") for paper in unopened)
    assert not any("public" in paper.edition for paper in unopened), "name the list that confirms the data"
    assert not any(source.edition.startswith("Data confirmed by ") for source in cited_references(entry))


def test_no_two_entries_share_a_name():
    files = [find_file(entry_id) for entry_id in catalog_ids()]
    names = Counter(name.casefold() for file in files for name in (file.title, *file.entry.aliases))
    assert [name for name, count in names.items() if count > 1] == []


# Users' entries may import any name that a release had.
KEPT_FOR_USERS = {"TAU_ALGEBRA"}


def test_every_reference_is_cited():
    entries = [find_entry(entry_id) for entry_id in catalog_ids()]
    cited = {source for entry in entries for source in [*cited_references(entry), *entry.original]}
    listed = {name: value for name in dir(references) if isinstance(value := getattr(references, name), Reference)}
    assert cited <= set(listed.values())
    uncited = {name for name, source in listed.items() if source not in cited}
    assert uncited == KEPT_FOR_USERS
