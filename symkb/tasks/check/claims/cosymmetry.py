"""The claim that a formula is a cosymmetry."""

from collections.abc import Iterator
from dataclasses import replace

from symkb.checks.calculus.equation import Equation
from symkb.checks.exact import check_cosymmetry
from symkb.checks.outcome import Outcome
from symkb.results.formulas import Symmetry
from symkb.results.verdict import Verdict
from symkb.tasks.check.question import Question
from symkb.tasks.check.repairs import with_special_values

_GRADIENT = {
    True: "It comes from the variational derivative of a density.",
    False: "It does not come from the variational derivative of a density.",
    None: "Whether it comes from the variational derivative of a density is undecided.",
}


def read(source: object, question: Question) -> list[Symmetry]:
    return [question.components(source, is_cosymmetry=True)]


def verdicts(cosymmetry: Symmetry, question: Question) -> Iterator[Verdict]:
    verdict = question.verdict("cosymmetry", cosymmetry, {"exact": _exact(question.equation, cosymmetry)})
    if "gradient" in verdict.properties:
        verdict = replace(verdict, _remarks=(_GRADIENT[verdict.properties["gradient"]],))
    yield verdict
    yield with_special_values(verdict, question, _exact)


def _exact(equation: Equation, cosymmetry: Symmetry) -> Outcome:
    return check_cosymmetry(equation, cosymmetry.to_json())
