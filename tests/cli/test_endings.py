"""However a command is stopped, it says so, gives the documented status and leaves no process behind."""

import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux ends an orphan that is inside FLINT")

# The command line, with a search that meets some trouble once it is asked for rank 5.
PROGRAM = """
import os, resource, sys, flint
from dataclasses import replace
from functools import partial
from symkb.tasks.solve import by_rank
from symkb.cli.main import run

def stuck():
    number = flint.fmpz((2**521 - 1) * (2**607 - 1))
    os.write(2, b"stuck\\n")
    number.factor()

def limit_memory():
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize() + 30_000_000
    resource.setrlimit(resource.RLIMIT_AS, (size, size))

def python_exhausted():
    limit_memory()
    chain = None
    while True:
        chain = (chain,)

def gmp_exhausted():
    limit_memory()
    flint.fmpz(3) ** 10**10

def flint_exhausted():
    limit_memory()
    flint.fmpz_mat(10**5, 10**5)

def troubled(at_rank, problem, rank):
    if rank == 5:
        globals()[trouble]()
    return at_rank(problem, rank)

trouble = sys.argv.pop(1)
search = by_rank.SYMMETRY_SEARCH
by_rank.SYMMETRY_SEARCH = replace(search, at_rank=partial(troubled, search.at_rank))
run()
"""
SOLVE = ["solve", "u_t = u_3x + u*u_x", "--rank", "3..5"]
SCAN = ["scan", "list.txt", "--rank", "5"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "list.txt").write_text("u_t = u_3x + u*u_x\nu_t = u_2x + u*u_x\n")
    monkeypatch.chdir(tmp_path)


@contextmanager
def started(trouble, words):
    with subprocess.Popen(
        [sys.executable, "-c", PROGRAM, trouble, *words],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def finish(process):
    """Every descendant holds standard error, so its end shows that none is left."""
    out, err = process.communicate(timeout=120)
    return process.returncode, out, err.replace("stuck\n", "")


@pytest.mark.parametrize("send", [os.kill, os.killpg])
@pytest.mark.parametrize("words", [SOLVE, [*SOLVE, "--jobs", "2"], [*SCAN, "--jobs", "2"]])
def test_ctrl_c_inside_flint(words, send):
    with started("stuck", words) as process:
        assert process.stderr.readline() == "stuck\n"
        send(process.pid, signal.SIGINT)
        status, _, err = finish(process)
    assert (status, err) == (130, "symkb: interrupted\n")


def test_ctrl_c_inside_flint_still_prints_json():
    with started("stuck", [*SOLVE, "--format", "json"]) as process:
        assert process.stderr.readline() == "stuck\n"
        os.killpg(process.pid, signal.SIGINT)
        status, out, _ = finish(process)
    answer = json.loads(out)
    assert (status, answer["interrupted"]) == (130, True)
    assert "5" not in [result["rank"] for result in answer["results"]]
    assert answer["undecided"][-1] == {"rank": "5", "conditions": [], "nonzero": [], "solved": {}}


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
@pytest.mark.parametrize("words", [[*SOLVE, "--jobs", "2"], SCAN, [*SCAN, "--jobs", "2"]])
def test_a_killed_command_leaves_nothing_running(words, number):
    with started("stuck", words) as process:
        assert process.stderr.readline() == "stuck\n"
        process.send_signal(number)
        status, _, err = finish(process)
    assert (status, err) == (-number, "")


@pytest.mark.parametrize("trouble", ["python_exhausted", "gmp_exhausted", "flint_exhausted"])
@pytest.mark.parametrize("more", [[], ["--format", "json"], ["--jobs", "2"]])
def test_running_out_of_memory(trouble, more):
    with started(trouble, [*SOLVE, *more]) as process:
        status, _, err = finish(process)
    assert status == 2
    assert "memory" in err.splitlines()[-1]
    assert "Traceback" not in err


def test_a_scan_records_an_abort_and_goes_on():
    with started("flint_exhausted", SCAN) as process:
        status, out, _ = finish(process)
    assert status == 0
    assert ["out of memory" in json.loads(line)["error"] for line in out.splitlines()] == [True, True]
