"""The symmetries or densities that a failed polynomial is compared with: those of the ranks of its own terms."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from symkb.algebra.polynomial import reach
from symkb.algebra.system import System
from symkb.declaration.entry import Entry
from symkb.errors import InputError
from symkb.limits import DEFAULT_LIMITS
from symkb.results.answer import Result
from symkb.search.by_rank.problem import Problem
from symkb.tasks.check.term_vectors import Term, TermVector
from symkb.tasks.problem import Options, pose_system
from symkb.tasks.solve.by_rank import RankSearch

# A stray term of a very high rank must not start a long search.
_UNKNOWNS, _UNKNOWNS_FOR_A_TERM = 5_000, 200
_MOST_LOWER_RANKS = 200


class Neighbours(NamedTuple):
    results: list[Result]
    searched: list[Fraction]
    skipped: list[Fraction]

    @property
    def place(self) -> str:
        return f"at {_ranks(self.searched)}" if self.searched else ""

    @property
    def caveat(self) -> str:
        return f"Too large to search for so few terms: {_ranks(self.skipped)}." if self.skipped else ""


def _ranks(listed: list[Fraction]) -> str:
    return f"rank{'s' * (len(listed) > 1)} {', '.join(map(str, listed))}"


def posed(system: System, entry: Entry | None, formula: TermVector, options: Options) -> Problem | str:
    """The problem in which to look for the nearest formula, or why the equations give none."""
    try:
        return pose_system(system, entry, options)
    except InputError:
        # Where a rank has endlessly many monomials, the formula itself shows which to try.
        bounded: Options = {**options}
        if options.get("degree") is None:
            degree = max((term.degree for term in formula.numerators), default=0)
            bounded["degree"] = min(degree + 1, DEFAULT_LIMITS.exponent)
        if options.get("shifts") is None and system.kind == "lattice":
            bounded["shifts"] = max(reach(term.monomial for term in formula.numerators), 1)
    try:
        return pose_system(system, entry, bounded)
    except InputError as error:
        if any(options.get(name) for name in ("weights", "weighted", "explicit", "shifts", "degree")):
            raise
        return str(error)


def _rank(term: Term, problem: Problem) -> Fraction:
    """The rank of the first component of a symmetry that holds this term."""
    weights, (position, time) = problem.weights, problem.system.coordinates
    own = dict(zip(problem.system.fields, weights.fields, strict=True))
    own |= {position: Fraction(-weights.space), time: -weights.time}
    rank = sum((own[name] + (index or 0) * weights.space) * power for (name, index), power in term.monomial)
    return rank + weights.fields[0] - weights.fields[term.component]


def _by_rank(terms: Iterable[Term], problem: Problem, search: RankSearch) -> dict[Fraction, list[Term]]:
    """The terms that bear on each rank. Without uniformity, a term bears on the lower ranks too."""
    groups: dict[Fraction, list[Term]] = {}
    for term in terms:
        groups.setdefault(_rank(term, problem), []).append(term)
    if not (step := problem.weights.descent):
        return groups
    lowest = min(*groups, search.lowest_rank(problem))
    ranks = {rank - k * step for rank in groups for k in range(min((rank - lowest) // step + 1, _MOST_LOWER_RANKS))}
    # Lower ranks share the highest explicit degree, but not the reach or the allowance of higher terms.
    most = max((term for group in groups.values() for term in group), key=lambda term: term.explicit_degree)
    shared = [most] if most.explicit_degree else []
    return {rank: [*groups.get(rank, []), *shared] for rank in ranks}


def _classes(problem: Problem, terms: list[Term]) -> Iterator[Problem]:
    """The default class, and on a lattice also every monomial on the sites that the terms use."""
    unknowns = min(problem.limits.unknowns, _UNKNOWNS + _UNKNOWNS_FOR_A_TERM * len(terms))
    explicit = max([problem.explicit, *(term.explicit_degree for term in terms)])
    problem = replace(problem, explicit=explicit, limits=replace(problem.limits, unknowns=unknowns))
    yield problem
    sites = reach(term.monomial for term in terms)
    if problem.system.kind == "lattice" and sites > (problem.shifts or 0):
        yield replace(problem, shifts=sites)


def neighbours(terms: Iterable[Term], problem: Problem, search: RankSearch) -> Neighbours:
    found = Neighbours([], [], [])
    for rank, group in sorted(_by_rank(terms, problem, search).items()):
        results: list[Result] = []
        default_was_searched = True
        for position, candidates in enumerate(_classes(problem, group)):
            try:
                results += search.at_rank(candidates, rank)
            except InputError:
                if position == 0:
                    default_was_searched = False
        # Finding nothing on the formula's few sites does not show that the rank has nothing.
        searched = default_was_searched or any(result.symmetries or result.densities for result in results)
        (found.searched if searched else found.skipped).append(rank)
        found.results.extend(results)
    return found
