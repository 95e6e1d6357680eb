"""The claim that an operator, or a ratio A*B^-1, is a recursion operator."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from symkb.checks.calculus.equation import Equation
from symkb.checks.operators.hereditary import check_hereditary
from symkb.checks.operators.ratio import check_ratio
from symkb.checks.operators.recursion import check_operator
from symkb.checks.outcome import Outcome
from symkb.reading.operators import read_operators
from symkb.results.claimed import Operators
from symkb.results.formulas import Rows
from symkb.results.verdict import Verdict
from symkb.tasks.check.candidates import Candidates
from symkb.tasks.check.claims._operators import sources_in
from symkb.tasks.check.question import Question
from symkb.tasks.check.repairs import with_nearest, with_special_values
from symkb.tasks.check.spellings import WeaklyNonlocal
from symkb.tasks.problem import Understood

_UNDECIDED = "Whether it is hereditary is undecided."


def read(source: object, question: Question) -> list[Operators]:
    found: list[Mapping[str, Rows]] = []
    for part in sources_in(source, "recursion operator"):
        labelled = sorted(read_operators(part, question.system, *question.reading), key=lambda each: each[0] == "B")
        is_ratio = [label for label, _ in labelled] == ["A", "B"]
        found += [dict(labelled)] if is_ratio else [{"R": rows} for _, rows in labelled]
    return [Operators(matrices, question.operator_notation) for matrices in found]


def verdicts(operator: Operators, question: Question) -> Iterator[Verdict]:
    outcome = _exact(question.equation, operator)
    verdict = question.verdict("recursion", operator, {"exact": outcome})
    yield (verdict := replace(verdict, properties={"hereditary": None}, _remarks=(_UNDECIDED,)))
    if "R" not in operator.matrices:
        return
    hereditary = check_hereditary(question.equation, operator.matrices["R"])
    if hereditary.status != "not run":
        verdict = replace(verdict, properties={"hereditary": hereditary.passed}, _remarks=(hereditary.detail,))
        yield verdict
    # Only a failure of the defining equation names entries, and only such a failure can be mended.
    if "entries" in outcome.data:
        yield (verdict := with_special_values(verdict, question, _exact))
        yield with_nearest(verdict, question, _exact, WeaklyNonlocal, lambda: _candidates(question))


def _exact(equation: Equation, operator: Operators) -> Outcome:
    matrices = operator.matrices
    return check_operator(equation, matrices["R"]) if "R" in matrices else check_ratio(equation, *matrices.values())


def _candidates(question: Question) -> Candidates:
    """What `operator` finds, and the identity, which may be added to any of it."""
    # Imported here, since an operator that holds needs no search.
    from symkb.tasks.operator.request import read_request
    from symkb.tasks.operator.stages import find_operators

    found = find_operators(read_request(Understood(question.system, question.entry), question.options)).operators
    indices, notation = range(len(question.system.fields)), question.operator_notation
    identity = [[str(int(i == j)) for j in indices] for i in indices]
    known = [(each.branch, Operators({"R": rows}, notation)) for each in found for rows in (each.matrix, identity)]
    return Candidates(known, "by `symkb operator`")
