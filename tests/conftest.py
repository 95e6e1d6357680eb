"""Fixtures for all tests, and how the tests are shared out between processes."""

import gc
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import pytest

from symkb.algebra.system import write_right_sides
from symkb.catalog import store, verifying
from symkb.catalog.contents import kinds
from symkb.cli.main import main
from symkb.declaration.loading import find_file
from symkb.reading.equations import read_system


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Group the tests that share something dear, so that one process makes it once.

    The site and the manual are the longest jobs and go first. The tests that recompute an entry are marked for
    `make catalog`.
    """

    def place_and_group(item):
        if "site" in item.fixturenames:
            return 0, "site"
        if item.path.name == "test_manual.py":
            return 0, "manual"
        if "computed" in item.fixturenames:
            return 2, item.callspec.params["entry_id"]
        return 1, item.nodeid.partition("::")[0]

    for item in items:
        if "computed" in item.fixturenames:
            item.add_marker(pytest.mark.entries)
    if config.pluginmanager.hasplugin("xdist"):
        items.sort(key=lambda item: place_and_group(item)[0])
        for item in items:
            item.add_marker(pytest.mark.xdist_group(place_and_group(item)[1]))


def pytest_sessionstart():
    # The algebra makes millions of small objects and few cycles, so frequent collections find nothing.
    gc.set_threshold(50_000)


def pytest_collection_finish():
    # The modules and the tests stay to the end, and need not be scanned again.
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _catalog_records_loaded_once():
    """Validating the whole catalog takes a second, which every `records()` would spend again."""
    publish, loaded = store._published, {}

    def publish_once(data, path, file):
        if file is not find_file(file.entry.id):
            return publish(data, path, file)
        # The kinds of section decide how a record is read, and a test may add one.
        if (key := (path, kinds())) not in loaded:
            loaded[key] = publish(data, path, file)
        return loaded[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(store, "_published", publish_once)
        yield


@pytest.fixture(scope="session")
def _spoiled_claims():
    return [replace(spoiled, outcome=cache(spoiled.outcome)) for spoiled in verifying.spoiled_claims()]


@pytest.fixture(autouse=True)
def _self_test_run_once(request, _spoiled_claims):
    """Every `verify` tries the same false claims. Only a test that patches something can change how they fare."""
    with pytest.MonkeyPatch.context() as patch:
        if "monkeypatch" not in request.fixturenames:
            patch.setattr(verifying, "spoiled_claims", lambda: _spoiled_claims)
        yield


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run a `symkb` command line in this process."""

    def run(*words):
        status = main([str(word) for word in words])
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def printed():
    """The plain text of a system, as symkb prints it."""

    def write(system):
        return "; ".join(f"{field}_t = {side}" for field, side in write_right_sides(system).items())

    return write


@pytest.fixture(scope="session")
def understood(printed):
    """How a source is understood. It must also read back from its printed form."""

    def read(source, **options):
        system = read_system(source, **options)
        again = read_system(printed(system))
        for part in ("kind", "fields", "right_sides", "parameters", "conjugates"):
            assert getattr(again, part) == getattr(system, part)
        return printed(system)

    return read
