"""The claim that a formula is a master symmetry."""

from collections.abc import Iterator
from dataclasses import replace

from symkb.checks.calculus.equation import Equation
from symkb.checks.operators.master import check_master
from symkb.checks.outcome import Outcome
from symkb.formula.plain import parse
from symkb.formula.tree import holds_step
from symkb.reading.operators import read_master_symmetry
from symkb.results.claimed import NonlocalFlow
from symkb.results.verdict import Verdict
from symkb.tasks.check.claims._operators import sources_in
from symkb.tasks.check.question import Question
from symkb.tasks.check.repairs import with_note, with_special_values


def read(source: object, question: Question) -> list[NonlocalFlow]:
    found = []
    for part in sources_in(source, "master symmetry"):
        texts = read_master_symmetry(part, question.system, *question.reading)
        is_local = not any(holds_step(parse(text, question.operator_notation)) for text in texts)
        components = {f"M_{field}": [[text]] for field, text in zip(question.system.fields, texts, strict=True)}
        found.append(NonlocalFlow(components, question.notation if is_local else question.operator_notation))
    return found


def verdicts(master: NonlocalFlow, question: Question) -> Iterator[Verdict]:
    outcome = _exact(question.equation, master)
    verdict = question.verdict("master", master, {"exact": outcome})
    if master._notation.operator:
        verdict = with_note(verdict, "M is the image of 1 under the operator that follows.")
    # A failed bracket may hold nonlocal variables, which the notation has no names for.
    yield (verdict := replace(verdict, bracket=question.by_field(outcome.data["bracket"]) if outcome.passed else None))
    yield with_special_values(verdict, question, _exact)


def _exact(equation: Equation, master: NonlocalFlow) -> Outcome:
    return check_master(equation, master.to_json())
