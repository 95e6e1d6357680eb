"""What the claims about operators share."""

from collections.abc import Callable, Iterator
from typing import Any

from symkb.checks.calculus.equation import Equation, Matrix
from symkb.checks.outcome import Outcome
from symkb.reading.operator_forms.sources import formulas_in
from symkb.reading.operators import read_operators
from symkb.results.claimed import Kind, Operators
from symkb.results.verdict import Verdict
from symkb.tasks.check.question import Question
from symkb.tasks.check.repairs import with_special_values


def sources_in(source: Any, kind: str) -> list[object]:
    """The operators of a kind in text, in a whole answer, or in one of its results."""
    is_result = hasattr(source, "format") and not isinstance(source, str)
    return formulas_in(source.format("text") if is_result else source, kind)


def read_skew(source: object, question: Question, kind: str, letter: str) -> list[Operators]:
    found = (read_operators(part, question.system, *question.reading) for part in sources_in(source, kind))
    return [Operators({letter: rows}, question.operator_notation) for part in found for _, rows in part]


def skew_verdicts(
    claim: Kind, operator: Operators, question: Question, check: Callable[[Equation, Matrix, str | None], Outcome]
) -> Iterator[Verdict]:
    def exact(equation: Equation, operator: Operators) -> Outcome:
        return check(equation, operator.to_json(), question.density.text if question.density else None)

    yield (verdict := question.verdict(claim, operator, {"exact": exact(question.equation, operator)}))
    yield with_special_values(verdict, question, exact)
