"""Hamiltonian operators, local or weakly nonlocal, and their compatibility.

For an arbitrary function p of x or n, H p is the flow of the linear functional with gradient p. The Jacobi
identity says that all these flows preserve H, so it is an identity of operators with p in their coefficients.
"""

from functools import partial

from symkb.checks.calculus import matrices
from symkb.checks.calculus.derivatives import time_derivative
from symkb.checks.calculus.equation import Equation, Matrix
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.matrices import adjoint, negative, product
from symkb.checks.calculus.operator_reading import read_matrix
from symkb.checks.calculus.operators import OperatorMatrix, frechet
from symkb.checks.calculus.potentials import arbitrary_vector
from symkb.checks.calculus.reading import Vector, judge, read_vector
from symkb.checks.outcome import Outcome
from symkb.checks.skew import is_skew, judge_skew


def check_hamiltonian(equation: Equation, matrix: Matrix, density: str | None = None) -> Outcome:
    """Whether H is skew-adjoint, invariant under the flow, and satisfies the Jacobi identity.

    With `density`, also whether u_t is H applied to its gradient. `data["properties"]` has each verdict.
    """

    def check(jets: Jets) -> Outcome:
        operator = read_matrix(jets, matrix)

        def transfer(gradient: Vector) -> tuple[OperatorMatrix, Vector, Vector]:
            return product(jets, matrices.left_sides(jets), operator), gradient, read_vector(jets, equation.right_sides)

        phrases = "satisfies the Jacobi identity", "does not satisfy the Jacobi identity"
        jacobi = "jacobi", *phrases, lambda: brackets(jets, (operator, operator))
        flow = None if density is None else (density, transfer)
        return judge_skew(jets, matrix, operator, partial(_variation, jets, operator), jacobi, flow)

    return judge(equation, check)


def check_compatible(equation: Equation, first: Matrix, second: Matrix) -> Outcome:
    """Whether the Schouten bracket of two skew-adjoint operators is zero. If both are Hamiltonian, so are all sums."""
    return judge(equation, lambda jets: judge_pair(jets, read_matrix(jets, first), read_matrix(jets, second)))


def judge_pair(jets: Jets, a: OperatorMatrix, b: OperatorMatrix) -> Outcome:
    if not (is_skew(jets, a) and is_skew(jets, b)):
        return Outcome("failed", "One of the operators is not skew-adjoint.")
    if not matrices.is_zero(jets, *brackets(jets, (a, b), (b, a))):
        return Outcome("failed", "The Schouten bracket of the operators is not zero.")
    return Outcome("passed", "The Schouten bracket of the operators is zero.")


def _variation(jets: Jets, operator: OperatorMatrix) -> list[OperatorMatrix]:
    """The terms of F' H L* - L H_t L* + L H F'*."""
    linear, left = frechet(jets, read_vector(jets, jets.equation.right_sides)), matrices.left_sides(jets)
    change = product(jets, left, matrices.rate(jets, operator, time_derivative(jets)))
    first = matrices.total(jets, product(jets, linear, operator), negative(change))
    second = product(jets, product(jets, left, operator), adjoint(jets, linear))
    return [product(jets, first, adjoint(jets, left)), second]


def brackets(jets: Jets, *pairs: tuple[OperatorMatrix, OperatorMatrix]) -> list[OperatorMatrix]:
    """For each pair H, K, the terms of the Lie derivative K'[X] - X'K - K X'* along X = H p."""
    covector = arbitrary_vector(jets)
    parts = []
    for source, moved in pairs:
        flow = matrices.apply(jets, source, covector)
        linear = matrices.linearization(jets, flow)
        parts += [product(jets, linear, moved), product(jets, moved, adjoint(jets, linear))]
        parts.append(negative(matrices.along(jets, moved, flow)))
    return parts
