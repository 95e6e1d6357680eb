"""Searching a range of ranks, each as a job of its own.

The job of `solve` is `_symmetries_at`, and that of `densities` is `_densities_at`. Densities go through the independent
checks here. Symmetries do not: `check` and `verify` run those on them.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from symkb.algebra.collector import collector_paused
from symkb.results.answer import DENSITIES, SYMMETRIES, Answer, Result, Sought
from symkb.results.branch import branch_of, whole_family
from symkb.results.formulas import Density, Formula, Notation, Symmetry
from symkb.results.setting import setting_of
from symkb.search.by_rank.candidates import FORMS
from symkb.search.by_rank.candidates.form import CandidateForm
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.symmetries import find_symmetries, symmetry_form
from symkb.tasks.problem import Ranks, read_ranks


@dataclass(frozen=True)
class RankSearch:
    """A kind of search: what it finds, where its ranks begin, its form, and the job for one rank.

    There are two, `SYMMETRY_SEARCH` and `DENSITY_SEARCH`. A search by order is given one too, for its `subject` alone.
    """

    subject: Sought
    lowest_rank: Callable[[Problem], Fraction]
    form: Callable[[Problem, Fraction], CandidateForm]
    at_rank: Callable[[Problem, Fraction], list[Result]]

    def ranks(self, problem: Problem, rank: Ranks) -> list[Fraction]:
        """Each rank of a request. Bad ones are refused here, before any work."""
        ranks = read_ranks(rank, self.lowest_rank(problem), problem.weights.spacing)
        self.form(problem, ranks[-1]).refuse_if_too_large()
        return list(ranks)

    def answer(self, problem: Problem, rank: Ranks) -> Answer:
        results = tuple(result for single in self.ranks(problem, rank) for result in self.at_rank(problem, single))
        return Answer(setting_of(problem), results, self.subject, _system=problem.system)


def _lowest_symmetry_rank(problem: Problem) -> Fraction:
    weights = problem.weights.fields
    return problem.lowest_rank + weights[0] - max(weights)


@collector_paused()
def _symmetries_at(problem: Problem, rank: Fraction) -> list[Result]:
    """The symmetries of one rank, as a result for each branch."""
    system = problem.system
    form = symmetry_form(problem, rank)
    kernels = find_symmetries(form)
    notation = Notation.of(system)
    return [
        Result(
            rank,
            branch_of(kernel.conditions, problem.system),
            form.describe(),
            form.size(),
            symmetries=tuple(
                Symmetry(form.write_components(vector), notation)
                for vector in sorted(kernel.basis, key=form.is_explicit)
            ),
        )
        for kernel in kernels
    ] or [Result(rank, whole_family(problem), form.describe(), form.size())]


SYMMETRY_SEARCH = RankSearch(SYMMETRIES, _lowest_symmetry_rank, symmetry_form, _symmetries_at)


def _lowest_density_rank(problem: Problem) -> Fraction:
    return problem.lowest_rank


def _density_form(problem: Problem, rank: Fraction) -> CandidateForm:
    return FORMS[problem.system.kind](problem, [rank])


@collector_paused()
def _densities_at(problem: Problem, rank: Fraction) -> list[Result]:
    """The conserved densities of one rank, as results that have passed the checks."""
    # Imported here, since a search for symmetries starts faster without them.
    from symkb.search.by_rank.densities import density_candidates, density_form, find_densities
    from symkb.tasks.confirmation import confirmed_density, equation_on, real_part

    system = problem.system
    shape = density_form(problem, rank)
    shape.form.refuse_if_too_large()
    notation = Notation.of(system)
    candidates = density_candidates(shape)
    nothing = Result(rank, whole_family(problem), shape.describe(), len(candidates))
    results = []
    for kernel in find_densities(shape, candidates):
        branch = branch_of(kernel.conditions, problem.system)
        if real_part(system, branch) is None:
            continue
        basis = sorted(kernel.basis, key=lambda law: shape.form.is_explicit(law[0]))
        laws = [Density(*(Formula(shape.write(part), notation) for part in law)) for law in basis]
        equation = equation_on(system, branch)
        if checked := [(law, outcomes) for law in laws if (outcomes := confirmed_density(law, equation))]:
            results.append(DENSITIES.filled(nothing, branch, checked))
    return results or [nothing]


DENSITY_SEARCH = RankSearch(DENSITIES, _lowest_density_rank, _density_form, _densities_at)
