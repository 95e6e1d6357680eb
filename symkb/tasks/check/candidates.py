"""The true formulas that a failed one is compared with."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from symkb.formula.plain import parse
from symkb.formula.tree import Name, Power, Product, Sum, Tree
from symkb.results.answer import Result, Sought
from symkb.results.branch import Branch
from symkb.results.claimed import Claimed
from symkb.tasks.check.question import Question
from symkb.tasks.problem import Options
from symkb.tasks.solve.by_order import answer_by_order, pose_by_order

# A stray term of a very high order must not start a long search.
_UNKNOWNS = 10_000


class Candidates(NamedTuple):
    """`place` says where they were found, as "at rank 5", and `caveat` what was left out."""

    known: Sequence[tuple[Branch, Claimed]]
    place: str
    caveat: str = ""


def members(results: Iterable[Result]) -> list[tuple[Branch, Claimed]]:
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
    options["explicit"] = max(explicit, options.get("explicit", 0))
    options["limits"] = replace(question.limits, unknowns=min(question.limits.unknowns, _UNKNOWNS))
    answer = answer_by_order(subject, question.system, pose_by_order(question.system, question.entry, order, options))
    return Candidates(members(answer.results), f"up to order {order}")


def _degree(tree: Tree, names: Sequence[str]) -> int:
    match tree:
        case Name(text):
            return int(text in names)
        case Sum(terms):
            return max(_degree(term, names) for term in terms)
        case Product(factors):
            return sum(_degree(factor, names) for factor in factors)
        case Power(base, exponent):
            return _degree(base, names) * max(int(exponent), 0)
    return 0
