"""`list` and `identify` read a few keys of the records, and must say what the records and entries say."""

import json
import shutil

import pytest

from symkb import identify
from symkb.catalog.identifying import known_from
from symkb.catalog.index import RawRecord, summaries
from symkb.catalog.lookup import record
from symkb.catalog.parts.results import flows_of
from symkb.catalog.sections.symmetries import Symmetries
from symkb.catalog.store import record_path
from symkb.declaration import loading
from symkb.errors import InputError

KDV = "u_t = u_3x + u*u_x"


@pytest.fixture
def catalog(tmp_path, monkeypatch):
    """A catalog of two entries, as the paths of each one's file and of its current record."""
    (tmp_path / "records").mkdir()
    paths = {}
    for entry_id in ("kdv", "fifth-order-kdv"):
        file = loading.find_file(entry_id)
        for path in file.records.glob(f"{entry_id}-v*.json"):
            shutil.copy(path, tmp_path / "records")
        shutil.copy(file.path, tmp_path)
        paths[entry_id] = tmp_path / file.path.name, tmp_path / "records" / record_path(file).name
    monkeypatch.setattr(loading, "CATALOG", tmp_path)
    return paths


def rewrite(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_every_key_is_read_as_it_is_stored():
    for file in loading.catalog_files():
        raw, stored = RawRecord(file.entry.id), json.loads(record_path(file).read_bytes())
        assert {key: raw[key] for key in stored} == stored
        assert raw.left_sides == stored.get("left_sides", {})
        assert "_in_full" not in vars(raw)


@pytest.mark.parametrize("entry_id", ["kdv", "fifth-order-kdv", "sine-gordon"])
def test_the_flows_are_those_of_the_typed_record(entry_id):
    typed = flows_of(record(entry_id)._contents.sections[Symmetries].results)
    raw = known_from(RawRecord(entry_id)).flows
    assert [(f.formulas, *f.conditions, *f.nonzero) for f in raw] == [
        (f.formulas, *f.conditions, *f.nonzero) for f in typed
    ]


def test_the_words_are_the_entrys_present_ones(catalog):
    rewrite(catalog["kdv"][0], 'title="Korteweg-de Vries equation"', 'title="Long waves"')
    rewrite(catalog["fifth-order-kdv"][0], '"Sawada-Kotera"', '"Caudrey-Dodd-Gibbon"')
    assert identify(KDV).matches[0].title == summaries()[1]["title"] == "Long waves"
    assert identify("u_t = u_5x + 5*u*u_3x + 5*u_x*u_2x + 5*u^2*u_x").matches[0].case == "Caudrey-Dodd-Gibbon"


@pytest.mark.parametrize("declared", ["version=1,", "version=3 - 2,"])
def test_the_version_is_the_one_that_the_entry_declares(catalog, declared):
    rewrite(catalog["kdv"][0], f"version={RawRecord('kdv')['version']},", declared)
    assert identify(KDV).matches[0].version == summaries()[1]["version"] == 1


def test_a_record_in_another_layout_is_read(catalog):
    path, before = catalog["kdv"][1], summaries()
    path.write_text(json.dumps(json.loads(path.read_text())))
    assert (summaries(), identify(KDV).matches[0].entry) == (before, "kdv")


@pytest.mark.parametrize("command", [summaries, lambda: identify(KDV)])
@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.unlink(), "has no record"),
        (lambda path: path.write_text("{"), "is not JSON"),
        (lambda path: rewrite(path, "6*u*u_x", "7*u*u_x"), "was edited"),
        (lambda path: rewrite(path, '\n "format": ', '\n "format": 9'), "upgrade symkb"),
        (lambda path: rewrite(path, '\n "results": [', '\n "results": [7, '), "damaged"),
    ],
)
def test_a_record_that_cannot_be_trusted_is_refused(catalog, command, spoil, message):
    spoil(catalog["kdv"][1])
    with pytest.raises(InputError, match=message):
        command()
