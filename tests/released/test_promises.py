import hashlib
import json
import shutil
from pathlib import Path

import pytest

HERE = Path(__file__).parent
SCANNED_WITH = {"v0.1.0": ("--rank", "3..4"), "v0.2.0": ("--order", "3")}


@pytest.fixture(params=sorted(HERE.glob("v*")), ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def promised(release):
    return json.loads((release / "surface.json").read_text())


def named(path):
    return str(path.relative_to(HERE))


@pytest.mark.parametrize("part", ["python", "flags", "json"])
def test_all_that_was_public_still_is(surface, promised, part):
    # A class has `parts` only where candidates are chosen. Those of `solve` and `densities` stand for a study's.
    assert sorted(line for line in set(promised[part]) - set(surface[part]) if ".answer.class.parts" not in line) == []


def test_a_new_argument_of_a_released_function_may_be_left_out(surface, promised):
    added = set(surface["python"]) - set(promised["python"])
    for line in added:
        function, _, argument = line.removesuffix(")").partition("(")
        if function in promised["python"] and argument.isidentifier():
            assert f"{function}({argument} may be left out)" in added


@pytest.mark.parametrize("path", sorted(HERE.glob("v*/*.py")), ids=named)
def test_a_users_entry_still_matches_its_pin(cli, path):
    run = cli("verify", path)
    assert run.status == 0, run.out + run.err
    assert "verified" in run.out
    assert "matches its record" in run.out


@pytest.mark.parametrize("path", sorted(HERE.glob("v*/records/*.json")), ids=named)
def test_a_users_record_opens_whole(cli, path):
    assert json.loads(cli("show", path, "--format", "json").out) == json.loads(path.read_text(encoding="utf-8"))
    assert cli("show", path).status == cli("show", path, "--format", "latex").status == cli("cite", path).status == 0


def test_a_scan_resumes_from_its_journal(cli, release, tmp_path):
    journal = Path(shutil.copy(release / "journal.jsonl", tmp_path))
    before = journal.read_text()
    equations = tmp_path / "equations.txt"
    equations.write_text((release / "equations.txt").read_text() + "u_t = u_2x + u*u_x\n")
    assert cli("scan", equations, *SCANNED_WITH[release.name], "--out", journal).status == 0
    after = journal.read_text()
    assert after.startswith(before)
    assert [json.loads(line)["input"] for line in after.removeprefix(before).splitlines()] == ["u_t = u_2x + u*u_x"]


def test_the_catalogs_released_records_are_not_edited(release):
    records = Path(__file__).parents[2] / "entries" / "records"
    for line in (release / "catalog.sha256").read_text().splitlines():
        digest, name = line.split()
        assert hashlib.sha256((records / name).read_bytes()).hexdigest() == digest, name
