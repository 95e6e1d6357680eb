"""The true formulas that a failed one is compared with: those of the ranks of its terms, or those up to its order."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from symkb.algebra.expression import Expression
from symkb.algebra.polynomials import Powers, polynomial_terms
from symkb.errors import InputError
from symkb.formula.plain import parse
from symkb.formula.tree import Jet, Name, Power, Product, Sum, Tree, reach
from symkb.limits import DEFAULT_LIMITS
from symkb.results.answer import Result, Sought
from symkb.results.branch import Branch
from symkb.results.claimed import Claimed
from symkb.search.by_rank.problem import Problem
from symkb.tasks.check.question import Question
from symkb.tasks.problem import Options, explicit_degree, pose_system
from symkb.tasks.solve.by_order import answer_by_order, pose_by_order
from symkb.tasks.solve.by_rank import RankSearch

# A stray term of a very high order or rank must not start a long search.
_UNKNOWNS_BY_ORDER = 10_000
_UNKNOWNS_BY_RANK, _UNKNOWNS_FOR_A_TERM = 5_000, 200
_MOST_LOWER_RANKS = 200


class Candidates(NamedTuple):
    """`place` says where they were found, as "at rank 5", and `caveat` what was left out."""

    known: Sequence[tuple[Branch, Claimed]]
    place: str
    caveat: str = ""


def _members(results: Iterable[Result]) -> list[tuple[Branch, Claimed]]:
    found: list[tuple[Branch, Claimed]] = []
    for result in results:
        found += [(result.branch, symmetry) for symmetry in result.symmetries]
        found += [(result.branch, law.density) for law in result.densities]
    return found


def by_order(subject: Sought, question: Question, texts: Iterable[str], order: int) -> Candidates:
    """Those up to an order, and up to the degree that the texts have in x or n, and t."""
    coordinates = question.system.coordinates
    explicit = max(_degree(parse(text, question.notation), coordinates) for text in texts)
    options: Options = {**question.options, "weights": (), "weighted": (), "shifts": None}
    if options.get("explicit") != "any":
        options["explicit"] = max(explicit, explicit_degree(options))
    options["limits"] = replace(question.limits, unknowns=min(question.limits.unknowns, _UNKNOWNS_BY_ORDER))
    answer = answer_by_order(subject, question.system, pose_by_order(question.system, question.entry, order, options))
    return Candidates(_members(answer.results), f"up to order {order}")


def _degree(tree: Tree, names: Sequence[str]) -> int:
    """The degree of a formula in these names. Denominators and the arguments of functions do not count."""
    match tree:
        case Name(text):
            return 1 if text in names else 0
        case Sum(terms):
            return max(_degree(term, names) for term in terms)
        case Product(factors):
            return sum(_degree(factor, names) for factor in factors)
        case Power(base, exponent):
            return _degree(base, names) * max(int(exponent), 0)
    return 0


def by_rank(search: RankSearch, problem: Problem, components: Sequence[Expression]) -> Candidates:
    """Those of the ranks of the terms of a polynomial formula."""
    found: list[Result] = []
    searched: list[Fraction] = []
    skipped: list[Fraction] = []
    for rank, terms in sorted(_terms_by_rank(_monomials(components), problem, search).items()):
        results: list[Result] = []
        default_was_searched = True
        for position, candidates in enumerate(_classes(problem, terms)):
            try:
                results += search.at_rank(candidates, rank)
            except InputError:
                if position == 0:
                    default_was_searched = False
        # Finding nothing on the formula's few sites does not show that the rank has nothing.
        (searched if default_was_searched or _members(results) else skipped).append(rank)
        found += results
    place = f"at {_ranks(searched)}" if searched else ""
    caveat = f"Too large to search for so few terms: {_ranks(skipped)}." if skipped else ""
    return Candidates(_members(found), place, caveat)


def pose_by_rank(question: Question, components: Sequence[Expression]) -> Problem:
    """The problem for `by_rank`. Raises `InputError` if the equations have no weights, or the options do not fit."""
    system, options = question.system, question.options
    with suppress(InputError):
        return pose_system(system, question.entry, options)
    # Where a rank has endlessly many monomials, the formula itself shows which to try.
    terms = _monomials(components)
    bounded: Options = {**options}
    if options.get("degree") is None:
        bounded["degree"] = min(max((term.degree for term in terms), default=0) + 1, DEFAULT_LIMITS.exponent)
    if options.get("shifts") is None and system.kind == "lattice":
        bounded["shifts"] = max([1, *(term.reach for term in terms)])
    return pose_system(system, question.entry, bounded)


class _ComponentMonomial(NamedTuple):
    """A monomial in the jets and coordinates, in one component."""

    component: int
    powers: Powers

    @property
    def degree(self) -> int:
        """In the jets."""
        return sum(power for variable, power in self.powers.items() if isinstance(variable, Jet))

    @property
    def explicit_degree(self) -> int:
        """In the coordinates."""
        return sum(self.powers.values()) - self.degree

    @property
    def reach(self) -> int:
        return reach(*self.powers)


def _monomials(components: Sequence[Expression]) -> list[_ComponentMonomial]:
    return [_ComponentMonomial(k, powers) for k, part in enumerate(components) for _, powers in polynomial_terms(part)]


def _ranks(listed: Sequence[Fraction]) -> str:
    return f"{'ranks' if len(listed) > 1 else 'rank'} {', '.join(map(str, listed))}"


def _rank(term: _ComponentMonomial, problem: Problem) -> Fraction:
    """The rank of the first component of a symmetry that holds this term."""
    weights = problem.weights

    def weight(variable: Jet | Name) -> Fraction:
        if isinstance(variable, Jet):
            return weights.fields[problem.system.fields.index(variable.field)] + variable.order * weights.space
        return -weights.time if variable.text == "t" else Fraction(-weights.space)

    rank = sum(weight(variable) * power for variable, power in term.powers.items())
    return rank + weights.fields[0] - weights.fields[term.component]


def _terms_by_rank(
    terms: Iterable[_ComponentMonomial], problem: Problem, search: RankSearch
) -> dict[Fraction, list[_ComponentMonomial]]:
    """The terms that bear on each rank. Without uniformity, a term bears on the lower ranks too."""
    groups: dict[Fraction, list[_ComponentMonomial]] = {}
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


def _classes(problem: Problem, terms: list[_ComponentMonomial]) -> Iterator[Problem]:
    """The default class, and on a lattice also every monomial on the sites that the terms use."""
    unknowns = min(problem.limits.unknowns, _UNKNOWNS_BY_RANK + _UNKNOWNS_FOR_A_TERM * len(terms))
    explicit = max([problem.explicit, *(term.explicit_degree for term in terms)])
    problem = replace(problem, explicit=explicit, limits=replace(problem.limits, unknowns=unknowns))
    yield problem
    sites = max((term.reach for term in terms), default=0)
    if problem.system.kind == "lattice" and sites > (problem.shifts or 0):
        yield replace(problem, shifts=sites)
