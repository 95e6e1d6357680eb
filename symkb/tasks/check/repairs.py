"""What is added to a verdict. Special values and the nearest formula are confirmed by the exact check."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from symkb.algebra.calculus import Flow, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.operators import arbitrary
from symkb.algebra.trees import from_text
from symkb.checks.calculus.equation import Equation
from symkb.checks.outcome import Outcome
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.tree import Name
from symkb.results.branch import Branch, branch_of
from symkb.results.claimed import WORDINGS
from symkb.results.verdict import Verdict
from symkb.search.by_order.solving import matrix_of
from symkb.tasks.check.candidates import Candidates
from symkb.tasks.check.nearest import NearestSearch
from symkb.tasks.check.question import Question
from symkb.tasks.check.shapes import compare_shapes
from symkb.tasks.check.spellings import TermSplitting
from symkb.tasks.confirmation import require

# The values of the parameters at which a failed claim holds.


def special_values(question: Question, failure: Outcome, check: Callable[[Equation], Outcome]) -> list[Branch]:
    """Each is confirmed by `check`. Where that finds a further fault, the branch is split again."""
    flow = question.flow()
    nonzero = [] if question.allow_zero else [_read(flow, name) for name in question.system.free_parameters]
    seen = {tuple(question.equation.conditions)}

    def within(conditions: Sequence[str], failure: Outcome) -> Iterator[Branch]:
        for faults in _faults(failure):
            vector = [_read(flow, text) for text in (*conditions, *faults)]
            for found in matrix_of(flow, [vector], nonzero).relations([0, 1]):
                branch = branch_of(found.conditions, question.system)
                if branch.conditions not in seen:
                    seen.add(branch.conditions)
                    outcome = check(question.on(branch))
                    yield from [branch] if outcome.passed else within(branch.conditions, outcome)

    return list(within((), failure))


def _faults(failure: Outcome) -> list[Sequence[str]]:
    """Lists of formulas, of which one list must be zero."""
    by_field = (failure.data[key].values() for key in ("residual", "mismatch") if key in failure.data)
    return [*map(list, by_field), *failure.data.get("demands", ())]


def _read(flow: Flow, text: str) -> Expression:
    """A spectral parameter takes every value, so it becomes an arbitrary function."""
    ring, system = flow.ring, flow.system
    fault = from_text(ring, text)
    own = {*system.parameters, *system.coordinates, IMAGINARY_UNIT}
    spectral = [leaf for leaf in fault.leaves() if isinstance(leaf, Name) and leaf.text not in own]
    return substituted(fault, {name: arbitrary(ring, k) for k, name in enumerate(spectral)}) if spectral else fault


# What is added to a verdict. Special values and the nearest formula are confirmed by the exact check.

Check = Callable[[Equation, Any], Outcome]


def with_note(verdict: Verdict, note: str) -> Verdict:
    return replace(verdict, notes=(*verdict.notes, note))


def with_special_values(verdict: Verdict, question: Question, check: Check) -> Verdict:
    if verdict.holds is not False or not question.system.free_parameters:
        return verdict
    found = special_values(question, verdict._checks["exact"], lambda equation: check(equation, verdict.formula))
    return replace(verdict, holds_where=tuple(found))


def with_nearest(
    verdict: Verdict, question: Question, check: Check, spelling: type[TermSplitting], search: Callable[[], Candidates]
) -> Verdict:
    try:
        known, place, caveat = search()
        comparison = compare_shapes(verdict.formula, known, spelling(question), question.system.free_parameters)
    except InputError as error:
        cause = str(error).partition("\n")[0]
        return replace(verdict, searched=f"No nearest {WORDINGS[verdict.claim].noun} was sought: {cause}.")
    return with_comparison(verdict, question, check, comparison, place, caveat)


def with_comparison(
    verdict: Verdict, question: Question, check: Check, comparison: NearestSearch, place: str, caveat: str
) -> Verdict:
    noun = WORDINGS[verdict.claim].noun
    if nearest := comparison.nearest:
        outcome = check(question.on(nearest.branch), nearest.formula)
        if outcome.data.get("trivial") or outcome.status == "not run":
            return replace(verdict, searched=f"The nearest of what was found {place} is left out. {outcome.detail}")
        require(outcome, f"The nearest {noun}")
    words = comparison.in_words(noun, place, holds_somewhere=bool(verdict.holds_where))
    return replace(verdict, nearest=nearest, searched=f"{words} {caveat}".strip())
