"""A search that is stopped gives what is finished, says what is left, and never reads as complete."""

import json
import time
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from functools import partial

import pytest

import symkb
from symkb.errors import OutOfTime
from symkb.running.isolation import within
from symkb.tasks.problem import pose
from symkb.tasks.solve import attempt, split_log
from symkb.tasks.solve.attempt import Attempt, Means
from symkb.tasks.solve.by_rank import DENSITY_SEARCH, SYMMETRY_SEARCH
from symkb.tasks.solve.inquiry import inquire

FIFTH_ORDER = "u_t + alpha*u^2*u_x + beta*u_x*u_2x + gamma*u*u_3x + u_5x = 0"
PAIR = "u_t = u_3x + a*u*u_x + b*v*v_x; v_t = c*v_3x + d*u*v_x"
LOGARITHMS = "u_t = (u(n) + a)*u(n+1) - (u(n) + b)*u(n-1)"
ENDLESS = ["solve", "u_t = a*u_2x + v_x; v_t = b*v_2x + c*u*u_x + d*u_3x", "--rank", "16"]


@pytest.fixture
def stopped_at_each_decision(monkeypatch):
    """The whole answer, and the answers of the same search had it been killed after each decision of its splits."""
    monkeypatch.setattr(attempt, "within", lambda _, job: job())

    def run(search, equations, rank=None, order=None, **options):
        inquiry, log = inquire(search, equations, rank, order, options), []
        value = split_log.recorded(partial(inquiry.job, *inquiry.items), None, log.append)
        answers = []
        for count in range(len(log) + 1):
            stopped = Attempt(inquiry, Means())
            stopped._log = log[:count]
            answers.append(stopped.cut_short("stopped"))
        return inquiry.joined(inquiry.empty, value), answers

    return run


def lies_in(branch, case, parameters):
    """Whether a general point of a branch is in an undecided case, by SymPy's division."""
    import sympy

    names = {name: sympy.Symbol(name) for name in parameters}

    def read(texts):
        return [sympy.parse_expr(text.replace("^", "**"), names) for text in texts]

    def vanishes(polynomial):
        return bool(branch.conditions) and sympy.reduced(polynomial, read(branch.conditions), *names.values())[1] == 0

    return all(map(vanishes, read(case.conditions))) and not any(map(vanishes, read(case.nonzero)))


@pytest.mark.parametrize(
    ("search", "equations", "options"),
    [
        (SYMMETRY_SEARCH, FIFTH_ORDER, {"rank": 9}),
        (SYMMETRY_SEARCH, PAIR, {"rank": 7, "weights": ["u=2", "v=2"], "allow_zero": True}),
        (SYMMETRY_SEARCH, "u_t = u_3x + a*u*u_x + b*u_2x", {"order": 3, "allow_zero": True}),
        (DENSITY_SEARCH, FIFTH_ORDER, {"rank": 4}),
        (DENSITY_SEARCH, LOGARITHMS, {"rank": 0}),
    ],
)
def test_each_branch_is_finished_or_in_an_undecided_case(stopped_at_each_decision, search, equations, options):
    whole, (*partial_answers, last) = stopped_at_each_decision(search, equations, **options)
    assert (last.results, last.undecided) == (whole.results, ())
    assert any(answer.undecided[0].branch.conditions for answer in partial_answers)
    for answer in partial_answers:
        assert "INCOMPLETE" in str(answer)
        assert "in the class searched" not in str(answer)
        assert answer.to_json()["undecided"]
        assert all(result in whole.results for result in answer.results)
        for result in whole.results:
            if result not in answer.results and (result.symmetries or result.densities):
                assert any(lies_in(result.branch, case.branch, whole.setting.parameters) for case in answer.undecided)


def test_an_undecided_case_can_be_taken_up_with_its_values(stopped_at_each_decision):
    whole, answers = stopped_at_each_decision(SYMMETRY_SEARCH, FIFTH_ORDER, rank=9)
    answer = next(answer for answer in answers if len(answer.results) == 2)
    (case,) = answer.undecided
    assert f"  rank 9 where {case.branch}\nTo go on from a case" in str(answer)
    rest = symkb.solve(FIFTH_ORDER, 9, values=case.branch.solved)
    assert len(answer.symmetries) + len(rest.symmetries) == len(whole.symmetries) == 3


def test_a_search_that_ends_in_time_is_as_without_a_limit():
    answer = symkb.solve(FIFTH_ORDER, "3..5", timeout=600)
    assert answer == symkb.solve(FIFTH_ORDER, "3..5")
    assert "undecided" not in answer.to_json()


@pytest.mark.parametrize("more", [[], ["--jobs", 2]])
def test_the_command_stops_on_time_with_status_3(cli, more):
    run = cli(*ENDLESS, "--timeout", 0.5, "--format", "json", *more)
    answer = json.loads(run.out)
    assert (run.status, answer["results"]) == (3, [])
    assert answer["undecided"] == [{"rank": "16", "conditions": [], "nonzero": ["a", "b", "c", "d"], "solved": {}}]
    assert run.err.endswith("symkb: not finished after 0.5 seconds\n")


def test_a_search_by_order_stops_too(cli):
    run = cli("densities", "kdv", "--order", 14, "--timeout", 0.01)
    assert run.status == 3
    assert run.out.endswith("may have densities that are not shown:\n  every order\n")


def test_ranks_that_an_executor_has_not_done_in_time_are_undecided():
    class TwoJobs(Executor):
        submitted = 0

        def submit(self, _, rank):
            self.submitted += 1
            future = Future()
            if self.submitted <= 2:
                future.set_result(SYMMETRY_SEARCH.at_rank(pose("kdv"), rank))
            return future

    answer = symkb.solve("kdv", "3..7", timeout=0.01, executor=TwoJobs())
    assert [result.rank for result in answer.results] == [3, 4]
    assert str(answer).endswith("  ranks 5 to 7")
    assert "Summary" not in str(answer)


def test_the_cases_of_one_rank_are_shared_out(cli):
    class Counting(ThreadPoolExecutor):
        submitted = 0

        def submit(self, *arguments):
            self.submitted += 1
            return super().submit(*arguments)

    alone = symkb.solve(FIFTH_ORDER, 9)
    with Counting(1) as executor:
        assert symkb.solve(FIFTH_ORDER, 9, executor=executor) == alone
    assert executor.submitted == 3
    assert cli("solve", FIFTH_ORDER, "--rank", 9, "--jobs", 2).out == f"{alone}\n"


@pytest.mark.parametrize("timeout", ["0", "-1", "nan"])
def test_a_bad_timeout_is_refused(cli, timeout):
    run = cli("solve", "kdv", "--rank", 3, "--timeout", timeout)
    assert (run.status, run.out) == (2, "")
    assert "--timeout" in run.err


def test_within():
    assert within(600, partial(max, 1, 2)) == within(None, partial(max, 1, 2)) == 2
    with pytest.raises(OutOfTime):
        within(0.01, partial(time.sleep, 600))
