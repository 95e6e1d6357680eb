"""One contender on one case, in this process: `python -m benchmarks.contenders NAME INDEX` prints JSON."""

import json
import sys
import time
from fractions import Fraction

from benchmarks.cases import CASES, Case
from benchmarks.measuring import repeated
from benchmarks.yardstick import seconds_to_check
from symkb import solve
from symkb.search.by_rank.recursion import whole_factors
from symkb.search.by_rank.symmetries import find_symmetries, symmetry_condition, symmetry_form
from symkb.tasks.problem import pose


def _require_count(found: int, case: Case) -> None:
    if found != case.symmetries:
        raise ArithmeticError(f"{case.name} at rank {case.rank}: {found} symmetries, not {case.symmetries}")


def in_process(case: Case) -> dict[str, float]:
    """From the equation's text to the answer's. A search at rank 3 first gets the imports out of the way."""
    solve(case.equations, 3)

    def once() -> tuple[float, int]:
        start = time.process_time()
        answer = solve(case.equations, case.rank)
        seconds = time.process_time() - start
        _require_count(len(answer.symmetries), case)
        return seconds, sum({result.rank: result.unknowns for result in answer.results}.values())

    seconds, unknowns = min(repeated(once))
    return {"seconds": seconds, "unknowns": unknowns}


def baseline(case: Case) -> dict[str, float]:
    from benchmarks.baseline import Baseline

    system = pose(case.equations).system
    start = time.process_time()
    _require_count(Baseline(system).count_symmetries(Fraction(case.rank)), case)
    return {"seconds": time.process_time() - start}


def yardstick(case: Case) -> dict[str, float]:
    """Also counts the answer's terms and the nonzero entries of their columns."""
    problem = pose(case.equations)
    form = symmetry_form(problem, Fraction(case.rank))
    [kernel] = find_symmetries(form)
    [vector] = kernel.basis
    [symmetry] = whole_factors(form.space, [kernel])
    condition = symmetry_condition(form)
    return {
        "seconds": min(repeated(lambda: seconds_to_check(problem.system, symmetry.components))),
        "terms": len(vector),
        "entries": sum(len(condition.column(term)) for term in vector),
    }


if __name__ == "__main__":
    contender = {"in_process": in_process, "baseline": baseline, "yardstick": yardstick}[sys.argv[1]]
    print(json.dumps(contender(CASES[int(sys.argv[2])])))
