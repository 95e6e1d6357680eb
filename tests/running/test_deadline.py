"""A time limit covers all of a call: the reading before the search, and the work after it.

Nothing here is timed. Work that should be stopped never ends, and the clock is set by hand.
"""

import json
import signal
import threading
import time
from concurrent.futures import Executor, Future
from dataclasses import replace
from functools import partial

import pytest

import symkb
from symkb.cli import searching
from symkb.errors import CheckFailed, OutOfTime
from symkb.running import deadline, isolation, jobs
from symkb.running.deadline import Deadline, reading_within
from symkb.running.jobs import run_jobs
from symkb.tasks import problem
from symkb.tasks.solve import attempt
from symkb.tasks.solve.attempt import Attempt, Means
from symkb.tasks.solve.by_rank import DENSITY_SEARCH, SYMMETRY_SEARCH
from symkb.tasks.solve.inquiry import inquire

LATTICE = "u_t = (u(n)+a)*(u(n)+b)*(u(n+1)-u(n-1))"
FAMILY = "u_t = u_3x + a*u*u_x + b*u_2x"
COMMANDS = ["solve", "densities", "operator", "hamiltonian", "test", "study"]


def begun_ago(seconds, limit):
    return Deadline(limit, time.monotonic() - seconds)


@pytest.fixture
def endless_reading(monkeypatch):
    monkeypatch.setattr(deadline, "_LEAST_SECONDS_TO_READ", 0)
    monkeypatch.setattr(problem, "_read", lambda *_: time.sleep(6000))


@pytest.mark.parametrize("words", [*([command] for command in COMMANDS), ["check", "--symmetry", "u_x"]])
def test_reading_is_stopped(cli, endless_reading, words):
    run = cli(words[0], "kdv", *words[1:], "--timeout", 0.01)
    assert run == (3, "", "symkb: not finished after 0.01 seconds, which all went on reading the input\n")
    assert signal.getsignal(signal.SIGALRM) == signal.SIG_DFL


@pytest.mark.parametrize("function", [symkb.solve, symkb.densities])
def test_in_python_that_is_an_input_error(endless_reading, function):
    with pytest.raises(symkb.InputError, match="reading the input"):
        function("kdv", timeout=0.01)


def test_a_callers_alarm_is_left_alone():
    def handler(*_):
        pass

    signal.signal(signal.SIGALRM, handler)
    try:
        with reading_within(600):
            assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)
        assert signal.getsignal(signal.SIGALRM) is handler
    finally:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)


def test_a_limit_can_be_given_in_any_thread():
    answers = []
    thread = threading.Thread(target=lambda: answers.append(symkb.solve("kdv", 3, timeout=600)))
    thread.start()
    thread.join()
    assert answers == [symkb.solve("kdv", 3)]


def test_time_that_went_on_reading_is_not_given_again():
    spent = begun_ago(6000, 6000)
    assert isolation.last_in_time("first", partial(map, time.sleep, [3000]), spent) == "first"
    inquiry = replace(inquire(SYMMETRY_SEARCH, "kdv", 3, None, {}), job=time.sleep, items=[3000])
    with pytest.raises(OutOfTime, match="after 6000 seconds"):
        list(Attempt(inquiry, Means(deadline=spent)).steps())


def test_a_job_that_an_executor_begins_late_has_only_the_time_that_is_left(monkeypatch):
    class Late(Executor):
        def submit(self, function, item):
            now, future = time.time(), Future()
            monkeypatch.setattr(time, "time", lambda: now + 500)
            future.set_result(function(item))
            return future

    monkeypatch.setattr(jobs, "within", lambda seconds, _: seconds)
    (seconds,) = run_jobs(abs, [1], executor=Late(), deadline=Deadline(600))
    assert seconds < 101


@pytest.mark.parametrize(("limit", "allowed"), [(2, 1), (30, 3), (3600, 10), (None, 10)])
def test_winding_up_takes_a_small_share(monkeypatch, limit, allowed):
    def late(seconds, _):
        given.append(seconds)
        raise OutOfTime

    given = []
    monkeypatch.setattr(attempt, "within", late)
    stopped = Attempt(inquire(DENSITY_SEARCH, LATTICE, None, 1, {}), Means(deadline=Deadline(limit)))
    stopped._log = [("a split", 0, b"")]
    assert stopped.cut_short("stopped").undecided
    assert given == [pytest.approx(allowed)]


def test_a_finished_search_is_printed_if_identify_is_late(cli, monkeypatch):
    def late(seconds, _):
        assert seconds <= 600
        raise OutOfTime

    monkeypatch.setattr(searching, "within", late)
    run = cli("solve", "kdv", "--rank", 5, "--identify", "--timeout", 600, "--format", "json")
    assert (run.status, json.loads(run.out)) == (3, symkb.solve("kdv", 5).to_json())
    assert "the search is complete, but --identify is not" in run.err


@pytest.fixture
def stopped_after_lower_orders(monkeypatch):
    """The answer of a search by order whose time runs out just when the lower orders are done."""
    run_apart, done = attempt.run_apart, threading.Event()

    def staged(produce, timeout=None, abandoned=None):
        if abandoned is None:
            yield "begun", None
            assert done.wait(600)
            raise OutOfTime
        try:
            yield from run_apart(produce)
        finally:
            done.set()

    monkeypatch.setattr(attempt, "run_apart", staged)
    monkeypatch.setattr(attempt, "_SHARE_BEFORE_LOWER_ORDERS", 0)


def test_the_lower_orders_are_shown(cli, stopped_after_lower_orders):
    run = cli("densities", LATTICE, "--order", 1, "--timeout", 10)
    assert (run.status, run.err) == (3, "symkb: not finished after 10 seconds\n")
    assert "rho = log(u(n) + a)\n" in run.out
    assert "rho = log(u(n) + b)\n" in run.out
    assert run.out.endswith("not shown:\n  every order from 1 where a != 0, b != 0\n")
    assert "Summary" not in run.out


@pytest.mark.parametrize(("order", "first_undecided"), [(4, 4), (None, 5)])
def test_they_are_those_of_a_search_to_the_order_before(stopped_after_lower_orders, order, first_undecided):
    lower = symkb.solve("kdv", order=first_undecided - 1).to_json()
    undecided = [{"from_order": first_undecided, "conditions": [], "nonzero": [], "solved": {}}]
    cut_short = {**lower, "undecided": undecided, "dimension": None, "complete": False}
    assert symkb.solve("kdv", order=order, timeout=10).to_json() == cut_short


def test_a_refuted_lower_result_is_not_passed_over(stopped_after_lower_orders):
    failing = partial(map, exec, ["import symkb; raise symkb.CheckFailed('withheld')"])
    inquiry = replace(inquire(SYMMETRY_SEARCH, "kdv", None, 3, {}), lower_orders=failing)
    with pytest.raises(CheckFailed, match="withheld"):
        Attempt(inquiry, Means(deadline=Deadline(10))).finish()


def test_lower_orders_and_finished_branches_are_shown_together(monkeypatch):
    from symkb.tasks.solve.split_log import recorded

    monkeypatch.setattr(attempt, "within", lambda _, job: job())
    inquiry, log = inquire(SYMMETRY_SEARCH, FAMILY, None, 3, {"allow_zero": True}), []
    whole = recorded(partial(inquiry.job, *inquiry.items), None, log.append)
    *_, lower = inquiry.lower_orders()

    def places(answer):
        return [(result.order, result.branch.conditions) for result in answer.results if result.symmetries]

    for count in range(len(log) + 1):
        stopped = Attempt(inquiry, Means())
        stopped._log, stopped._lower = log[:count], lower
        found = places(stopped.cut_short("stopped"))
        assert set(places(lower)) <= set(found) <= set(places(whole))
        assert len(found) == len(set(found))
    assert found == places(whole)


def test_a_search_that_ends_in_time_stops_the_lower_orders(monkeypatch):
    monkeypatch.setattr(attempt, "_SHARE_BEFORE_LOWER_ORDERS", 0)
    inquiry = replace(inquire(SYMMETRY_SEARCH, "kdv", None, 3, {}), lower_orders=partial(map, time.sleep, [6000]))
    assert Attempt(inquiry, Means(deadline=Deadline(6000))).finish() == symkb.solve("kdv", order=3)
