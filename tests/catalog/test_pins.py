"""The rule for versions, in `symkb verify` and under pytest's flags for regenerating."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from symkb.catalog.contents import digest

CHANGED = '"u_t = 12*u*u_x + u_3x"'


@pytest.fixture
def pinned(cli, write_entry):
    """The record file of a pinned entry."""
    path = write_entry()
    assert cli("verify", path, "--pin").status == 0
    return path.parent / "records" / "mine-v1.json"


def edit(path, change, *, fresh_digest):
    data = json.loads(path.read_text())
    change(data)
    path.write_text(json.dumps(data | ({"digest": digest(data)} if fresh_digest else {})))


def change_formula(data):
    data["results"][1]["symmetries"][0]["components"]["u"] = "u_3x + 7*u*u_x"


def change_outcome(data):
    data["results"][1]["symmetries"][0]["checks"]["numeric"]["status"] = "not run"


def test_a_missing_record_fails_until_it_is_pinned(cli, write_entry):
    path = write_entry()
    missing = cli("verify", path)
    assert (missing.status, "NO RECORD" in missing.out) == (1, True)
    assert not (path.parent / "records").exists()
    assert "record written" in cli("verify", path, "--pin").out
    assert cli("verify", path).status == 0


def test_a_changed_result_is_reported_in_terms_and_never_overwrites(cli, write_entry, pinned):
    before = pinned.read_bytes()
    run = cli("verify", write_entry(equation=CHANGED), "--pin")
    assert run.status == 1
    assert "rank 7, rank-7, u: the coefficient of u^2*u_x was 30, and is now 120" in run.out
    assert "version=2" in run.out
    assert pinned.read_bytes() == before


def test_a_new_operator_is_a_change(cli, write_entry, pinned):
    run = cli("verify", write_entry(recursion_operator='"D^2 + 4*u + 2*u_x*D^-1"'))
    assert (run.status, "operators: operator is new" in run.out) == (1, True)


def test_a_new_version_is_not_advised_for_an_edited_record(cli, write_entry, pinned):
    edit(pinned, change_formula, fresh_digest=False)
    run = cli("verify", write_entry())
    assert ("was edited" in run.out, "version=2" in run.out) == (True, False)


def test_a_higher_rank_is_a_change(cli, write_entry, pinned):
    run = cli("verify", write_entry(up_to_rank=9))
    assert (run.status, "rank 9 (with rank-9) is new" in run.out) == (1, True)


def test_wording_needs_no_version_and_is_shown_as_it_stands(cli, write_entry, pinned):
    before = pinned.read_bytes()
    path = write_entry("Renamed.", aliases=["other"], equation='"u_t - u_xxx = 6 u u_x"', references="[PAPER]")
    assert cli("verify", path, "--pin").status == 0
    assert pinned.read_bytes() == before
    shown = json.loads(cli("show", path, "--format", "json").out)
    assert (shown["title"], shown["aliases"]) == ("Renamed", ["other"])
    assert shown["digest"] == json.loads(before)["digest"] == digest(shown)


def test_the_words_about_a_misprint_can_be_mended(cli, write_entry):
    declared = '[Printed("u_x + u", PAPER, corrected="u_x", misprint="{}")]'
    assert cli("verify", write_entry(printed=declared.format("A tpyo.")), "--pin").status == 0
    path = write_entry(printed=declared.format("A typo."))
    assert cli("verify", path).status == 0
    assert "A typo." in cli("show", f"{path}#printed-1").out


def test_other_sentences_and_extra_keys_of_another_release_are_accepted(cli, write_entry, pinned):
    def reword(data):
        data["ranks"][0]["searched"] = "in other words"
        data["results"][0]["symmetries"][0]["checks"]["exact"]["detail"] = "in other words"
        data["results"][0]["later_key"] = data["later_section"] = 1

    edit(pinned, reword, fresh_digest=False)
    assert cli("verify", write_entry()).status == 0


@pytest.mark.parametrize("fresh_digest", [False, True])
@pytest.mark.parametrize(
    ("change", "message"),
    [
        (change_formula, "coefficient of u*u_x was 7, and is now 6"),
        (change_outcome, "recorded not run, now passed"),
    ],
)
def test_an_edited_record_is_caught(cli, write_entry, pinned, change, message, fresh_digest):
    edit(pinned, change, fresh_digest=fresh_digest)
    run = cli("verify", write_entry())
    assert (run.status, message in run.out) == (1, True)
    assert ("digest is not that of its content" in run.out) != fresh_digest


def test_an_edited_record_is_neither_shown_nor_cited(cli, pinned):
    edit(pinned, change_formula, fresh_digest=False)
    for command in ("show", "cite"):
        run = cli(command, pinned)
        assert (run.status, run.out, "was edited" in run.err) == (2, "", True)


def test_a_new_version_leaves_the_old_one_citable_and_guarded(cli, write_entry, pinned):
    old = json.loads(pinned.read_text())["digest"]
    path = write_entry(equation=CHANGED, version=2)
    assert cli("verify", path, "--pin").status == 0
    assert "6*u*u_x" in cli("show", f"{path}/v1#rank-5").out
    assert "12*u*u_x" in cli("show", f"{path}#rank-5").out
    assert old in cli("cite", f"{path}/v1").out
    assert old not in cli("cite", path).out
    assert cli("verify", f"{path}/v2").status == 0
    assert "only the current version" in cli("verify", f"{path}/v1").err
    edit(pinned, change_formula, fresh_digest=True)
    assert "is not the record that v2 superseded" in cli("verify", path).out
    pinned.unlink()
    assert "mine-v1.json is missing" in cli("verify", path).out
    assert "v2 is already recorded" in cli("verify", write_entry(), "--pin").out
    assert not pinned.exists()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"format": 3}', "has record format 3, and this symkb reads up to 2; upgrade"),
        ('{"format": "one"}', "no known format number"),
        ("[]", "no known format number"),
        ('{"format": 1}', "damaged record"),
        ("<<<<<<< HEAD", "is not JSON"),
    ],
)
def test_an_unreadable_record_is_named(cli, write_entry, pinned, content, message):
    pinned.write_text(content)
    run = cli("verify", write_entry(), "--pin")
    assert (run.status, message in run.err) == (2, True)
    assert pinned.read_text() == content


PINNING_TEST = """
from pathlib import Path
import pytest
from symkb.catalog.verifying import make_record
from symkb.declaration.loading import load_file

@pytest.mark.parametrize("name", ["changed", "reworded", "raised"])
def test_pin(name, pin):
    file = load_file(Path(f"{name}.py"))
    pin(file, make_record(file))
"""


@pytest.mark.parametrize("flag", ["--force-regen", "--regen-all"])
def test_regenerating_writes_a_new_version_and_never_an_existing_one(write_entry, pinned, tmp_path, flag):
    before = pinned.read_bytes()
    write_entry(equation=CHANGED).rename(tmp_path / "changed.py")
    write_entry("Reworded.").rename(tmp_path / "reworded.py")
    write_entry(equation=CHANGED, version=2).rename(tmp_path / "raised.py")
    shutil.copy(Path(__file__).with_name("conftest.py"), tmp_path)
    (tmp_path / "test_it.py").write_text(PINNING_TEST)
    command = [sys.executable, "-m", "pytest", "-rA", "-p", "no:cacheprovider", flag]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False).stdout
    assert "FAILED test_it.py::test_pin[changed]" in output
    assert "the coefficient of u^2*u_x was 30, and is now 120" in output
    assert "PASSED test_it.py::test_pin[reworded]" in output
    assert pinned.read_bytes() == before
    assert json.loads(pinned.with_name("mine-v2.json").read_text())["version"] == 2
