"""Output is the same however the jobs are run."""

import os
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from symkb import progress, solve, verify


@pytest.fixture(scope="module")
def scheduler():
    distributed = pytest.importorskip("distributed", reason="the dask extra is not installed")
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", scheduler_port=0, dashboard_address="127.0.0.1:0"
    ) as cluster:
        yield cluster.scheduler_address


@pytest.mark.parametrize("command", ["solve", "densities", "verify", "scan"])
def test_processes_and_a_dask_cluster_print_the_same(cli, scheduler, tmp_path, command):
    (tmp_path / "list.txt").write_text("kdv\nu_t = sin(u)\nvolterra\n")
    words = {
        "verify": ["burgers", "fisher", "--format", "json"],
        "scan": [tmp_path / "list.txt", "--rank", "3..5"],
    }.get(command, ["fifth-order-kdv", "--rank", "3..7"])
    alone = cli(command, *words)
    assert alone.status == 0
    assert cli(command, *words, "--jobs", 2)[:2] == alone[:2]
    assert cli(command, *words, "--scheduler", scheduler)[:2] == alone[:2]


def test_a_dask_cluster_decides_the_cases_of_one_rank(cli, scheduler):
    words = ["solve", "fifth-order-kdv", "--rank", 9]
    assert cli(*words, "--scheduler", scheduler, "--timeout", 600)[:2] == cli(*words)[:2]


def test_any_executor_is_used_and_left_running():
    class Counting(ThreadPoolExecutor):
        submitted = 0

        def submit(self, *arguments):
            self.submitted += 1
            return super().submit(*arguments)

    with Counting(3) as executor:
        assert solve("toda", "0..5", executor=executor) == solve("toda", "0..5")
        verify("burgers", executor=executor)
        assert executor.submitted == 7


@pytest.mark.parametrize("words", [["--jobs", "0"], ["--jobs", "2", "--scheduler", "tcp://127.0.0.1:1"]])
def test_bad_job_options(cli, words):
    run = cli("solve", "kdv", "--rank", 3, *words)
    assert (run.status, run.out) == (2, "")
    assert "--jobs" in run.err


def test_a_malformed_scheduler_address_is_refused(cli):
    run = cli("solve", "kdv", "--rank", 3, "--scheduler", "not an address")
    assert run.status == 2
    assert "tcp://HOST:PORT" in run.err


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ranks_are_printed_as_they_finish_and_ctrl_c_stops_cleanly(jobs):
    command = [sys.executable, "-m", "symkb", "solve", "kdv", "--rank", "3..71", "--jobs", jobs]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        next(line for line in process.stdout if line.startswith("Rank 15"))
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate()
    assert (process.returncode, errors) == (130, "symkb: interrupted\n")


def test_a_small_search_does_not_load_sympy():
    script = "import sys, symkb; symkb.solve('u_t = 6*u*u_x + u_3x', 7); print('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"


def test_a_plain_command_loads_neither_the_checks_nor_the_case_split():
    command = [sys.executable, "-X", "importtime", "-m", "symkb", "solve", "kdv", "--rank", "7"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "symkb.tasks.solve.attempt" in loaded
    assert re.findall(r"symkb\.search\.branches\.(\w+)", loaded) == ["conditions"]
    for name in "symkb.checks", "symkb.search.by_order", "symkb.catalog", "sympy":
        assert name not in loaded
    for name in "symkb.formula.latex", "symkb.formula.programs", "symkb.reading.syntax.mathematica_files":
        assert name not in loaded


def test_a_long_search_shows_a_progress_bar_only_on_a_terminal(cli, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", -1)
    assert cli("solve", "kdv", "--rank", 9).err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "solving:" in cli("solve", "kdv", "--rank", 9).err
