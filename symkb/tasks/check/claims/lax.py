"""The claim that two operators or matrices are a Lax pair."""

from collections.abc import Iterator
from dataclasses import replace

from symkb.checks.calculus.equation import Equation
from symkb.checks.lax.identity import check_lax
from symkb.checks.outcome import Outcome
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.plain import parse
from symkb.formula.tree import Name, nodes
from symkb.reading.operators import read_lax_pair
from symkb.results.claimed import Operators, WaveEquations, named_pair
from symkb.results.verdict import Verdict
from symkb.tasks.check.claims._operators import sources_in
from symkb.tasks.check.question import Question
from symkb.tasks.check.repairs import with_note, with_special_values


def read(source: object, question: Question) -> list[Operators]:
    pairs = (read_lax_pair(part, question.system, *question.reading) for part in sources_in(source, "Lax pair"))
    return [named_pair(pair.first, pair.second, question.notation, as_written=pair.as_written) for pair in pairs]


def verdicts(pair: Operators, question: Question) -> Iterator[Verdict]:
    first, second = pair.matrices.values()
    trees = (parse(entry, question.operator_notation) for row in (*first, *second) for entry in row)
    names = {node.text for tree in trees for node in nodes(tree) if isinstance(node, Name)}
    constants = sorted(names - {*question.system.parameters, *question.system.coordinates})

    def exact(equation: Equation, _: Operators) -> Outcome:
        return check_lax(equation, first, second, constants=constants, as_written=isinstance(pair, WaveEquations))

    outcome = exact(question.equation, pair)
    verdict = question.verdict("lax", pair, {"exact": outcome})
    properties = {**verdict.properties, "genuine": outcome.data.get("genuine")}
    verdict = replace(verdict, properties=properties, _reservation=_reservation(outcome))
    if spectral := [name for name in constants if name != IMAGINARY_UNIT]:
        verdict = with_note(verdict, f"Taken for all values, as a spectral parameter: {', '.join(spectral)}.")
    yield verdict
    yield with_special_values(verdict, question, exact)


def _reservation(outcome: Outcome) -> str:
    if not outcome.passed or outcome.data["genuine"]:
        return ""
    if outcome.data["genuine"] is None:
        return ", but whether it is genuine is undecided"
    return f", but it is not genuine: {outcome.data['reason']}"
