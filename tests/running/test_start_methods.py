"""Jobs and time limits in a user's script: under any start method, with no `__main__` guard, and beside threads."""

import multiprocessing
import os
import subprocess
import sys
from pathlib import Path

import pytest

import symkb

METHODS = multiprocessing.get_all_start_methods()

RUNS = """
import symkb

KDV, FAMILY = "u_t = u_3x + u*u_x", "u_t = u_3x + a*u*u_x + b*u^2*u_x"
alone = symkb.solve(KDV, "3..7")
assert symkb.solve(KDV, "3..7", jobs=2) == alone
assert symkb.solve(KDV, "3..7", jobs=2, timeout=600) == alone
family = {"weights": {"u": 1}, "weighted": "a", "allow_zero": True}
assert symkb.solve(FAMILY, 4, jobs=2, timeout=600, **family) == symkb.solve(FAMILY, 4, **family)
lines = [KDV, "u_t = u_2x + u*u_x"]
assert [record["status"] for record in symkb.scan(lines, 3, jobs=2, timeout=600)] == ["ok", "ok"]
print("done")
"""

# Python's `threading` does not know of this thread, as it does not of those of BLAS or Arrow.
NATIVE_THREAD = """
import _thread, os, time

_thread.start_new_thread(time.sleep, (6000,))
os.register_at_fork(before=lambda: print("forked"))
"""


@pytest.fixture
def script(tmp_path):
    """Run a script with every warning shown. Gives its status, output and errors."""

    def run(text):
        (tmp_path / "script.py").write_text(text)
        environment = {**os.environ, "PYTHONPATH": str(Path(symkb.__file__).parents[1])}
        command = [sys.executable, "-W", "always", "script.py"]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=600)
        return done.returncode, done.stdout, done.stderr

    return run


@pytest.mark.parametrize("method", METHODS)
def test_a_script_needs_no_guard_under_any_start_method(script, method):
    choice = f"import multiprocessing; multiprocessing.set_start_method({method!r}); print('begun', flush=True)"
    assert script(choice + RUNS) == (0, "begun\ndone\n", "")


@pytest.mark.parametrize("method", METHODS)
def test_a_callers_own_pool_serves_and_does_not_disturb(script, method):
    text = f"""
import multiprocessing, symkb
from concurrent.futures import ProcessPoolExecutor

if __name__ == "__main__":
    multiprocessing.set_start_method({method!r})
    with ProcessPoolExecutor(1) as pool:
        answer = symkb.solve("kdv", "3..5", executor=pool, timeout=600)
    print(answer == symkb.solve("kdv", "3..5", jobs=2, timeout=600), len(answer.symmetries))
"""
    assert script(text) == (0, "True 2\n", "")


def test_jobs_run_inside_a_daemonic_worker(script):
    text = """
import multiprocessing, symkb

def count(rank):
    return len(symkb.solve("kdv", rank, jobs=2).symmetries)

if __name__ == "__main__":
    with multiprocessing.Pool(1) as pool:
        print(pool.map(count, ["3..7"]))
"""
    assert script(text) == (0, "[3]\n", "")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_nothing_is_forked_beside_a_native_thread(script):
    assert script(NATIVE_THREAD + RUNS) == (0, "done\n", "")


def test_numpy_brings_no_warning(script):
    assert script("import numpy" + RUNS) == (0, "done\n", "")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_our_own_threads_are_gone_before_the_next_fork(script):
    text = """
from symkb.running.isolation import within
from symkb.running.jobs import run_jobs
from symkb.running.children import can_fork

for _ in range(20):
    assert within(600, int) == 0 and can_fork()
    assert list(run_jobs(abs, [-1, -2], jobs=2)) == [1, 2] and can_fork()
"""
    assert script(text) == (0, "", "")
