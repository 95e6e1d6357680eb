"""A claim about an operator, taken to act on the momentum m of m_t = F, m = u - u_xx."""

from collections.abc import Iterator
from dataclasses import replace

from symkb.checks.calculus.equation import Equation
from symkb.checks.hereditary import check_hereditary
from symkb.checks.outcome import Outcome
from symkb.repair.question import Question
from symkb.repair.repairs import with_special_values
from symkb.results.claimed import Kind, Operators
from symkb.results.verdict import Verdict
from symkb.solving.momentum import MomentumChecks

_UNDECIDED = "Whether it is hereditary is undecided."


def momentum_verdicts(
    claim: Kind, operator: Operators, question: Question, checks: MomentumChecks
) -> Iterator[Verdict]:
    density = question.density.text if question.density else None

    def exact(equation: Equation, operator: Operators) -> Outcome:
        first, *others = operator.matrices.values()
        if claim == "hamiltonian":
            return checks.check_hamiltonian(equation, first, density)
        if claim == "symplectic":
            return checks.check_symplectic(equation, first, density)
        return checks.check_ratio(equation, first, *others) if others else checks.check_recursion(equation, first)

    outcome = exact(question.equation, operator)
    verdict = question.verdict(claim, operator, {"exact": outcome})
    if claim == "recursion":
        verdict = replace(verdict, properties={"hereditary": None}, _remarks=(_UNDECIDED,))
    yield verdict
    if verdict.holds and "matrix" in outcome.data:
        # To be hereditary does not depend on the variables.
        hereditary = check_hereditary(question.equation, outcome.data["matrix"])
        if hereditary.status != "not run":
            yield replace(verdict, properties={"hereditary": hereditary.passed}, _remarks=(hereditary.detail,))
    elif verdict.holds is False:
        yield with_special_values(verdict, question, exact)
