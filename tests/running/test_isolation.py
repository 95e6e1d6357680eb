"""A generator in a child process, both as a copy of this one and as a new interpreter."""

import os
import threading
from functools import partial
from importlib import import_module

import pytest

from symkb import InputError
from symkb.errors import OutOfTime, ProcessDied
from symkb.running import children, isolation
from symkb.running.isolation import run_apart

# These children take no lock, so the test runner's threads can do them no harm.
pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")

GENERATORS = """
import os, flint, symkb

def stuck():
    yield os.getpid()
    flint.fmpz((2**521 - 1) * (2**607 - 1)).factor()

def ending(how):
    print("noise", flush=True)
    yield from (None, "x" * 300_000)
    eval(how)
"""


@pytest.fixture(params=["_forked", "_spawned"])
def generators(request, tmp_path, monkeypatch):
    (tmp_path / "apart_generators.py").write_text(GENERATORS)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(isolation, "start_child", getattr(children, request.param))
    return import_module("apart_generators")


def assert_gone(pid):
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


def test_items_arrive_in_order(generators):
    assert list(run_apart(partial(generators.ending, "0"), timeout=600)) == [None, "x" * 300_000]


@pytest.mark.parametrize(
    ("how", "error", "words"),
    [
        ("symkb.solve('u_t = ', 3)", InputError, "line 1"),
        ("1/0", ZeroDivisionError, "in ending"),
        ("bytes(2**60)", MemoryError, None),
        ("os.kill(os.getpid(), 9)", ProcessDied, "SIGKILL, most likely out of memory"),
        ("os._exit(0)", ProcessDied, "status 0"),
    ],
)
def test_a_failure_comes_after_the_items(generators, how, error, words):
    items = []
    with pytest.raises(error, match=words):
        items.extend(run_apart(partial(generators.ending, how)))
    assert len(items) == 2


def test_the_deadline_holds_inside_flint(generators):
    with pytest.raises(OutOfTime, match=r"after 0\.4 seconds"):
        list(run_apart(generators.stuck, timeout=0.4))


def test_an_abandoned_child_is_killed(generators):
    abandoned = threading.Event()
    items = run_apart(generators.stuck, abandoned=abandoned.is_set)
    pid = next(items)
    abandoned.set()
    with pytest.raises(OutOfTime):
        next(items)
    assert_gone(pid)


def test_ctrl_c_kills_the_child(generators):
    items = run_apart(generators.stuck)
    pid = next(items)
    with pytest.raises(KeyboardInterrupt):
        items.throw(KeyboardInterrupt)
    assert_gone(pid)
