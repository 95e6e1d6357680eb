from contextvars import copy_context
from functools import cache, lru_cache

import pytest

from symkb.catalog.comparison import compare_with_pins
from symkb.catalog.record import Record, record_text
from symkb.catalog.store import read_record, record_path
from symkb.catalog.verifying import make_record
from symkb.declaration.loading import find_file
from symkb.search.repeats import sharing_searches


@lru_cache(maxsize=1)
def _searches_of(entry_id):
    """A context that keeps the searches of one entry. `make catalog` runs the tests of an entry one after another."""
    with sharing_searches():
        return copy_context()


@pytest.fixture(scope="session")
def record_of():
    return cache(lambda entry_id: _searches_of(entry_id).run(make_record, find_file(entry_id)))


@pytest.fixture
def after_the_record(computed, entry_id):
    """Call a function, which need not repeat the searches that made the entry's record."""
    return _searches_of(entry_id).run


@pytest.fixture
def computed(record_of, entry_id):
    """The record of the entry that a test has as its parameter `entry_id`. It is computed once in a run."""
    return record_of(entry_id)


@pytest.fixture
def pin(file_regression, request, monkeypatch, tmp_path):
    """Hold a record against its file. A missing file is written; one that exists never is."""

    def check(file, record: Record):
        path = record_path(file)

        def compare(obtained, expected):
            comparison = compare_with_pins(file, read_record(obtained))
            # A user's pin may lag behind the search, but the catalog's must not.
            found = [*comparison.differences, *comparison.gains]
            assert not found, "\n".join([f"{expected.name} pins other results:", *found])

        assert record.status != "failed", record.checks
        if path.exists():
            monkeypatch.setattr(request.config.option, "force_regen", False)
            monkeypatch.setattr(request.config.option, "regen_all", False)
        else:
            assert not compare_with_pins(file, record).differences
        file_regression.check(
            record_text(record),
            encoding="utf-8",
            newline="\n",
            fullpath=path,
            obtained_filename=tmp_path / "obtained.json",
            check_fn=compare,
        )

    return check


@pytest.fixture
def write_entry(tmp_path):
    """Write a user's entry, a small KdV unless `changes` (source text by keyword) say otherwise."""

    def write(prose="My equation.\n\nIt models waves.", **changes):
        declarations = {"id": '"mine"', "version": 1, "equation": '"u_t = 6*u*u_x + u_3x"', "up_to_rank": 7}
        arguments = ", ".join(f"{name}={value}" for name, value in (declarations | changes).items())
        path = tmp_path / "mine.py"
        path.write_text(
            f"{prose!r}\n"
            "from symkb import Case, Entry, Operator, Printed, Reference, Relation\n"
            'PAPER = Reference(key="paper", authors=("A. Author",), title="A paper")\n'
            f"entry = Entry({arguments})\n",
            encoding="utf-8",
        )
        return path

    return write
