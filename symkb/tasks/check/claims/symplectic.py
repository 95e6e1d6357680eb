"""The claim that an operator is symplectic, and invariant under the flow."""

from collections.abc import Iterator

from symkb.checks.operators.hamiltonian import check_symplectic
from symkb.results.claimed import Operators
from symkb.results.verdict import Verdict
from symkb.tasks.check.claims._operators import read_skew, skew_verdicts
from symkb.tasks.check.question import Question


def read(source: object, question: Question) -> list[Operators]:
    return read_skew(source, question, "symplectic operator", "J")


def verdicts(operator: Operators, question: Question) -> Iterator[Verdict]:
    return skew_verdicts("symplectic", operator, question, check_symplectic)
