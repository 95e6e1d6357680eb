"""The three steps of the method laid open, for the worked examples of the site."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from symkb.algebra.polynomial_text import write_sum
from symkb.errors import InputError
from symkb.results.answer import Answer
from symkb.search.by_rank.packed import PackedWriter
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.symmetries import symmetry_condition, symmetry_form
from symkb.search.by_rank.weights import CONSTANT, deficit_forms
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
    form = symmetry_form(problem, Fraction(rank))
    space, condition = form.space, symmetry_condition(form)
    writer = PackedWriter(space, problem.system.kind)

    def named(key: int) -> tuple[str, str]:
        return space.fields[key & space.component_mask], writer.monomial(key) or "1"

    candidates = form.ordered(form.candidates())
    rows: dict[int, dict[int, int]] = {}
    for index, candidate in enumerate(candidates):
        for row, entry in condition.column(candidate).items():
            rows.setdefault(row, {})[index] = entry
    answer = SYMMETRY_SEARCH.answer(problem, rank)
    return Steps(
        _weight_equations(problem),
        answer.setting.weights,
        [named(candidate) for candidate in candidates],
        [(*named(row), rows[row]) for row in form.ordered(rows)],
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
