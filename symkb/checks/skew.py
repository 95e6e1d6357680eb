"""What the claims of a Hamiltonian and of a symplectic operator share."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from symkb.checks.calculus import matrices
from symkb.checks.calculus.demands import demanded, operator_demands
from symkb.checks.calculus.derivatives import euler
from symkb.checks.calculus.equation import Matrix
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.operators import OperatorMatrix, coordinates
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Reader, Vector
from symkb.checks.calculus.syntax import parse
from symkb.checks.conjugacy import conjugates_of
from symkb.checks.outcome import Outcome, Undecided
from symkb.checks.properties import Property, decide
from symkb.checks.real_operators import check_real_operator

Transfer = Callable[[Vector], tuple[OperatorMatrix, Vector, Vector]]
"""Given a gradient: an operator, a vector, and the image that this must have."""

Defect = Callable[[], Sequence[OperatorMatrix]]
"""Gives operators whose sum is zero just if a property holds."""


def is_skew(jets: Jets, operator: OperatorMatrix) -> bool:
    return matrices.is_zero(jets, operator, matrices.adjoint(jets, operator))


def judge_skew(
    jets: Jets,
    matrix: Matrix,
    operator: OperatorMatrix,
    variation: Defect,
    integrability: tuple[str, str, str, Defect],
    flow: tuple[str, Transfer] | None,
) -> Outcome:
    """`integrability` is the Jacobi identity or closedness, with its words, and `flow` a density with its claim."""
    if matrices.is_zero(jets, operator) or not jets.is_nonzero(*coordinates(jets, [operator])[0]):
        return Outcome("failed", "The operator is zero.", {"trivial": True, "properties": {}})
    notes, needed = list[str](), list[str]()

    def vanishes(summands: Sequence[OperatorMatrix]) -> bool:
        if not (is_zero := matrices.is_zero(jets, *summands)):
            needed.extend(operator_demands(jets, *summands))
        return is_zero

    skew = vanishes([operator, matrices.adjoint(jets, operator)])

    def integrable() -> bool:
        if not skew:
            raise Undecided("that is asked only of a skew-adjoint operator")
        return vanishes(integrability[3]())

    properties = [
        Property("skew_adjoint", "is skew-adjoint", "is not skew-adjoint", lambda: skew),
        Property(
            "invariant", "is invariant under the flow", "is not invariant under the flow", lambda: vanishes(variation())
        ),
        Property(*integrability[:3], integrable),
    ]
    if conjugates_of(jets.equation):
        properties.append(Property("real", "is real", "is not real", lambda: check_real_operator(jets, matrix).passed))
    if flow:
        gradient = density_gradient(jets, flow[0])
        phrases = "gives the flow with that density", "does not give the flow with that density"
        properties.append(Property("generates_flow", *phrases, lambda: _has_image(jets, *flow[1](gradient), notes)))
    outcome = decide("The operator", properties)
    return replace(outcome, detail=" ".join([outcome.detail, *notes]), data={**outcome.data, **demanded(needed)})


def density_gradient(jets: Jets, density: str) -> list[Poly]:
    return euler(jets, Reader(jets, logarithms=True).sum(parse(density)))


def _has_image(jets: Jets, operator: OperatorMatrix, vector: Vector, wanted: Vector, notes: list[str]) -> bool:
    difference: Sequence[Poly] = [a - b for a, b in zip(wanted, matrices.apply(jets, operator, vector), strict=True)]
    constants = matrices.constants_for(jets, operator, difference)
    if constants:
        notes.append("The flow needs a constant of integration that is not zero.")
    return constants is not None
