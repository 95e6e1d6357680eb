"""The pool of `jobs=`, with workers that are copies of this process and with new interpreters."""

import os
import time

import pytest

from symkb.errors import ProcessDied
from symkb.running import children, pool
from symkb.running.jobs import processes, run_jobs

# These children take no lock, so the test runner's threads can do them no harm.
pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")


@pytest.fixture(autouse=True, params=["_forked", "_spawned"])
def start(request, monkeypatch):
    monkeypatch.setattr(pool, "start_child", getattr(children, request.param))


def test_values_come_in_order_whatever_their_size():
    texts = ["a" * 300_000, "b", "c" * 300_000, ""]
    assert list(run_jobs(str.upper, texts, jobs=2)) == [text.upper() for text in texts]


@pytest.mark.parametrize(
    ("job", "error", "words"),
    [
        ("1/0", ZeroDivisionError, "In the child process"),
        ("bytes(2**60)", MemoryError, None),
        ("__import__('signal').raise_signal(9)", ProcessDied, "SIGKILL, most likely out of memory; try fewer --jobs"),
        ("__import__('os')._exit(7)", ProcessDied, "^the computation ended abnormally, with status 7$"),
        ("__import__('signal').raise_signal(15)", ProcessDied, "^the computation was ended by SIGTERM$"),
    ],
)
def test_a_failure_is_given_its_true_cause(job, error, words):
    values = run_jobs(eval, ["1", job, "3"], jobs=2)
    assert next(values) == 1
    with pytest.raises(error, match=words):
        next(values)


def test_a_busy_worker_ends_with_the_block():
    with processes(1) as executor:
        pid = executor.submit(os.getpid).result()
        executor.submit(time.sleep, 6000)
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)
