"""A kind of claim is plugged in by its own modules alone: those under `toy/`, and the declaration below."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import symkb
from symkb.catalog import sections
from symkb.catalog.contents import digest, kinds, schema, schema_fault
from symkb.pages import sections as page_sections
from symkb.pages.documents import entry as page_kinds
from symkb.pages.documents.entry import entry_page
from symkb.pages.parts.listing import Listing

TOY = Path(__file__).with_name("toy")
ENTRY = """
from collections.abc import Sequence
from dataclasses import dataclass
from symkb import Entry, Reference
from symkb.declaration.claims import Claim

@dataclass(frozen=True)
class Steady(Claim):
    value: str
    source: Reference

    def _faults(self, place):
        if not self.value.isdigit():
            yield place + " needs a number"

@dataclass(frozen=True, kw_only=True)
class ToyEntry(Entry):
    steady: Sequence[Steady] = ()

paper = Reference(key={key!r}, authors=(), title="Fronts")
steady = [Steady(value, paper) for value in {values!r}]
entry = ToyEntry(id="fisher", version=1, equation="u_t = u_2x + u - u^2", up_to_rank=3, steady=steady)
"""


@pytest.fixture
def plug_in(monkeypatch):
    def forget():
        kinds.cache_clear()
        schema.cache_clear()
        page_kinds.page_sections.cache_clear()

    def plug():
        for package, folder in ((sections, "catalog"), (page_sections, "pages")):
            monkeypatch.setattr(package, "__path__", [*package.__path__, str(TOY / folder)])
        forget()

    yield plug
    monkeypatch.undo()
    forget()


@pytest.fixture
def declare(tmp_path):
    def write(*values, key="fronts"):
        (tmp_path / "fisher.py").write_text(ENTRY.format(values=values, key=key))
        return tmp_path / "fisher.py"

    return write


def page_of(record):
    return entry_page(record, {record.id: Listing((record,))})


def test_it_is_checked_recorded_shown_cited_and_paged(cli, plug_in, declare):
    plug_in()
    path = declare("0", "1")
    assert symkb.verify(path, pin=True)[0].ok
    record = symkb.record(path)
    assert (record.checks["steady"], record.labels[-2:]) == ("passed", ["steady", "steady-b"])
    assert cli("show", f"{path}#steady-b").out == "fisher/v1#steady-b: steady state from fronts\nU_u = 1\n"
    assert "@misc{fronts," in symkb.cite(f"{path}#steady")
    assert all(text in page_of(record) for text in ('id="steady-b"', "Whether each is a solution.", "Fields counted"))
    assert "steady_states" in schema_fault(record.to_json() | {"steady_states": [{}]})


def test_its_mathematics_is_pinned_and_its_words_are_not(plug_in, declare):
    plug_in()
    (pinned,) = symkb.verify(declare("1"), pin=True)
    (changed,) = symkb.verify(declare("0"))
    assert changed.record.digest != pinned.record.digest
    assert changed.differences[0] == "steady_states, steady, values, u: the coefficient of 1 was 1, and is now 0"
    path = declare("1", key="waves")
    assert symkb.verify(path)[0].record.digest == pinned.record.digest
    assert symkb.record(path).part("steady")["source"] == "waves"


def test_a_false_claim_a_malformed_one_and_a_lax_check_are_caught(cli, plug_in, declare, monkeypatch):
    plug_in()
    assert "steady check failed for steady" in cli("verify", declare("2")).out
    assert "entry.steady[1] needs a number" in cli("verify", declare("1", "one")).err
    toy = sys.modules["symkb.catalog.sections.steady"]
    monkeypatch.setattr(toy, "judged", lambda *_: toy.outcome(True))
    assert "the steady check did not refuse" in symkb.verify(declare("2"))[0].lapses[0]


def test_a_record_from_before_it_opens_whole_and_still_matches(cli, plug_in, declare):
    path = declare()
    (old,) = symkb.verify(path, pin=True)
    shown, page = cli("show", path).out, page_of(symkb.record(path))
    plug_in()
    assert (cli("show", path).out, page_of(symkb.record(path))) == (shown, page)
    (new,) = symkb.verify(path)
    assert (new.pin, new.record["field_count"]) == ("matches", 1)
    assert new.to_json()["digest"] == old.record.digest != new.record.digest
    # A claim that is declared afterwards is a change of the entry, and no pin holds it yet.
    assert symkb.verify(declare("1"))[0].differences[0] == "steady_states: steady is new"


def test_what_a_record_does_hold_unasked_is_compared(plug_in, declare):
    plug_in()
    (pinned,) = symkb.verify(declare(), pin=True)
    data = pinned.record.to_json() | {"field_count": 2}
    pinned.path.write_text(json.dumps(data | {"digest": digest(data)}))
    assert symkb.verify(declare())[0].differences[0] == "field_count: recorded 2, now 1"


def test_no_record_predates_a_key_of_the_first_release():
    old = symkb.record("burgers").to_json()
    del old["results"][0]["symmetries"][0]["checks"]["numeric"]
    assert "numeric" in schema_fault(old)


def test_showing_a_record_loads_no_computer_algebra():
    code = "import sys, symkb; str(symkb.record('kdv')); print({'sympy', 'flint'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
