"""The three steps of the method laid open, for the worked examples of the site."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from symkb.algebra.polynomials import write_sum
from symkb.errors import InputError
from symkb.results.answer import Answer
from symkb.search.by_rank.flats import CONSTANT
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.symmetries import symmetry_form, written_system
from symkb.search.by_rank.weights import deficit_forms
from symkb.tasks.problem import Equations, pose
from symkb.tasks.solve.by_rank import SYMMETRY_SEARCH


@dataclass(frozen=True)
class Steps:
    """Weights, candidates c1, c2, ..., and for each row its monomial and its coefficients by candidate index."""

    weight_equations: Sequence[str]
    weights: Mapping[str, Fraction]
    candidates: Sequence[tuple[str, str]]
    rows: Sequence[tuple[str, str, Mapping[int, int]]]
    answer: Answer


def steps(equations: Equations, rank: int | str) -> Steps:
    """Work one rank of a uniform system without parameters. A lattice gets the paper's small class."""
    problem = replace(pose(equations), window=False)
    if problem.system.parameters or problem.weights.descent:
        raise InputError("only a uniform system without parameters can be worked step by step")
    candidates, rows = written_system(symmetry_form(problem, Fraction(rank)))
    answer = SYMMETRY_SEARCH.answer(problem, rank)
    return Steps(
        _weight_equations(problem),
        answer.setting.weights,
        candidates,
        [(*term, entries) for term, entries in rows.items()],
        answer,
    )


def _weight_equations(problem: Problem) -> list[str]:
    fields = problem.system.fields
    names = [*(f"w({field})" for field in fields), "w(d/dt)", ""]
    equations = [
        " = ".join(
            write_sum(
                (sign * a, names[k]) for k, a in sorted(row, key=lambda term: term[0] == CONSTANT) if sign * a > 0
            )
            for sign in (1, -1)
        )
        for row in deficit_forms(problem.system, problem.weights.space, fields)
    ]
    return list(dict.fromkeys(equations))
