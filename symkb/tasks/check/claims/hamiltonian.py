"""The claim that an operator is Hamiltonian, and invariant under the flow."""

from collections.abc import Iterator

from symkb.checks.operators.hamiltonian import check_hamiltonian
from symkb.results.claimed import Operators
from symkb.results.verdict import Verdict
from symkb.tasks.check.claims._operators import read_skew, skew_verdicts
from symkb.tasks.check.question import Question


def read(source: object, question: Question) -> list[Operators]:
    return read_skew(source, question, "Hamiltonian operator", "H")


def verdicts(operator: Operators, question: Question) -> Iterator[Verdict]:
    return skew_verdicts("hamiltonian", operator, question, check_hamiltonian)
