import json
import subprocess
import sys
import time

import pytest

from symkb import InputError, scan, solve

LINES = "# a comment\nu_t = u_3x + u*u_x\n\nu_t = sin(u)\nvolterra\nu_t = u_3x + u*u_x\n"


@pytest.fixture
def listing(tmp_path):
    path = tmp_path / "list.txt"
    path.write_text(LINES)
    return path


def test_a_failure_is_recorded_and_the_scan_goes_on():
    records = list(scan(LINES, 5))
    assert [(record["line"], record["status"]) for record in records] == [
        (2, "ok"),
        (4, "error"),
        (5, "ok"),
        (6, "ok"),
    ]
    assert "sin" in records[1]["error"]
    assert records[2]["answer"] == solve("volterra", 5).to_json()


def test_a_time_out_is_recorded_and_the_scan_goes_on():
    assert [record["status"] for record in scan(["kdv", "kdv"], 71, timeout=0.2)] == ["timeout", "timeout"]


@pytest.mark.parametrize("torn", [0, 1, 40, -1])
def test_resuming_after_a_torn_line_gives_the_same_file(cli, listing, tmp_path, torn):
    out = tmp_path / "out.jsonl"
    lines = cli("scan", listing, "--rank", 3).out.splitlines(keepends=True)
    out.write_text("".join(lines[:3]) + lines[3][:torn])
    assert cli("scan", listing, "--rank", 3, "--out", out).err == "1 ok, 0 error, 0 timeout\n"
    assert out.read_text() == "".join(lines)
    assert "Nothing to do" in cli("scan", listing, "--rank", 3, "--out", out).err


def test_resuming_after_being_killed(cli, tmp_path):
    listing, out = tmp_path / "list.txt", tmp_path / "out.jsonl"
    listing.write_text("".join(f"u_t = u_3x + {k}*u*u_x\n" for k in range(1, 9)))
    words = ["scan", listing, "--rank", "5", "--out", out, "--jobs", "2"]
    with subprocess.Popen([sys.executable, "-m", "symkb", *words]) as process:
        while process.poll() is None and not (out.exists() and out.stat().st_size):
            time.sleep(0.01)
        process.kill()
    assert cli(*words).status == 0
    assert [json.loads(line)["line"] for line in out.read_text().splitlines()] == list(range(1, 9))


def test_other_options_do_not_resume(cli, listing, tmp_path):
    out = tmp_path / "out.jsonl"
    next(scan(LINES, 3, out=out))
    before = out.read_text()
    run = cli("scan", listing, "--rank", 5, "--out", out)
    assert (run.status, out.read_text()) == (2, before)
    assert "other options" in run.err


@pytest.mark.parametrize("content", [LINES, "notes", '{"format": 1}\n'])
def test_a_file_of_something_else_is_left_alone(cli, listing, tmp_path, content):
    out = tmp_path / "other"
    out.write_text(content)
    run = cli("scan", listing, "--rank", 3, "--out", out)
    assert (run.status, out.read_text()) == (2, content)
    assert "not a record" in run.err


def test_another_meaning_of_subscripts_does_not_resume(tmp_path):
    out, line = tmp_path / "out.jsonl", "u_t = u*u_1 + u_2"
    assert [record["status"] for record in scan(line, 2, out=out, subscripts="derivatives")] == ["ok"]
    with pytest.raises(InputError, match="other options"):
        next(scan(line, 2, out=out, subscripts="shifts"))


@pytest.mark.parametrize(
    "options",
    [{"order": -1}, {"order": 1, "weights": "u=1"}, {"rank": 3, "blocks": "1/u"}, {"rank": 3, "explicit": -1}],
)
def test_options_that_no_line_could_take_leave_no_journal(tmp_path, options):
    with pytest.raises(InputError, match=r"^--"):
        next(scan(LINES, out=tmp_path / "out.jsonl", **options))
    assert not (tmp_path / "out.jsonl").exists()


def test_a_line_that_is_not_text_is_refused():
    with pytest.raises(InputError, match="line 2 is of type bytes"):
        list(scan(["u_t = u_2x", b"u_t = u_3x"], 2))
