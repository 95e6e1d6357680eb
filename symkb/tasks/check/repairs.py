"""What is added to the verdict on a failed claim: special values where it holds, and the nearest formula that does.

Both are confirmed by the exact check before they are shown.
"""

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
from symkb.search.by_order.relations import constant_denominator
from symkb.search.by_order.solving import zeros_of
from symkb.tasks.check.candidates import Candidates
from symkb.tasks.check.nearest import find_nearest
from symkb.tasks.check.question import Question
from symkb.tasks.check.terms import TermSplitting
from symkb.tasks.confirmation import require

ExactCheck = Callable[[Equation, Any], Outcome]
"""The exact check of one kind of formula."""


def with_note(verdict: Verdict, note: str) -> Verdict:
    return replace(verdict, notes=(*verdict.notes, note))


def with_special_values(
    verdict: Verdict, question: Question, check: ExactCheck, defined: Sequence[str] = ()
) -> Verdict:
    """The verdict, with the parameter values at which a failed claim holds and the formulas `defined` are finite."""
    system = question.system
    if verdict.holds is not False or not system.free_parameters:
        return verdict
    flow = question.flow()
    nonzero = [] if question.allow_zero else [read_fault(flow, name) for name in system.free_parameters]
    if defined:
        nonzero.append(constant_denominator([read_fault(flow, text) for text in defined]))
    seen = {tuple(question.equation.conditions)}

    def within(conditions: Sequence[str], failure: Outcome) -> Iterator[Branch]:
        """Where the check finds a further fault on a branch, that is split again."""
        for faults in faults_of(failure):
            vector = [read_fault(flow, text) for text in (*conditions, *faults)]
            for found in zeros_of(flow, vector, nonzero, {}):
                branch = branch_of(found.conditions, system)
                if branch.conditions not in seen:
                    seen.add(branch.conditions)
                    outcome = check(question.on(branch), verdict.formula)
                    yield from [branch] if outcome.passed else within(branch.conditions, outcome)

    return replace(verdict, holds_where=tuple(within((), verdict._checks["exact"])))


def faults_of(failure: Outcome) -> list[Sequence[str]]:
    """Lists of formulas, of which one list must be zero."""
    by_field = (failure.data[key].values() for key in ("residual", "mismatch") if key in failure.data)
    return [*map(list, by_field), *failure.data.get("demands", ())]


def read_fault(flow: Flow, text: str) -> Expression:
    """A spectral parameter takes every value, so it becomes an arbitrary function."""
    ring, system = flow.ring, flow.system
    fault = from_text(ring, text)
    own = {*system.parameters, *system.coordinates, IMAGINARY_UNIT}
    spectral = [leaf for leaf in fault.leaves() if isinstance(leaf, Name) and leaf.text not in own]
    return substituted(fault, {name: arbitrary(ring, k) for k, name in enumerate(spectral)}) if spectral else fault


def with_nearest(
    verdict: Verdict,
    question: Question,
    check: ExactCheck,
    splitting: type[TermSplitting],
    search: Callable[[], Candidates],
) -> Verdict:
    """The verdict, with the nearest combination of what `search` finds, or with the reason why there is none."""
    noun = WORDINGS[verdict.claim].noun
    try:
        known, place, caveat = search()
        comparison = find_nearest(verdict.formula, known, splitting(question))
    except InputError as error:
        cause = str(error).partition("\n")[0]
        return replace(verdict, searched=f"No nearest {noun} was sought: {cause}.")
    if nearest := comparison.nearest:
        outcome = check(question.on(nearest.branch), nearest.formula)
        if outcome.data.get("trivial") or outcome.status == "not run":
            return replace(verdict, searched=f"The nearest of what was found {place} is left out. {outcome.detail}")
        require(outcome, f"The nearest {noun}")
    words = comparison.in_words(noun, place, holds_somewhere=bool(verdict.holds_where))
    return replace(verdict, nearest=nearest, searched=f"{words} {caveat}".strip())
