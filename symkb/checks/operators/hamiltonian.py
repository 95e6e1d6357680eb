"""Hamiltonian and symplectic operators, local or weakly nonlocal, and the compatibility of two Hamiltonian ones.

For an arbitrary function p of x or n, H p is the flow of the linear functional with gradient p. The Jacobi
identity says that all these flows preserve H, so it is an identity of operators with p in their coefficients.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> check_hamiltonian(kdv, [["D"]], "u^3 - u_x^2/2").data["properties"]
{'skew_adjoint': True, 'invariant': True, 'jacobi': True, 'generates_flow': True}
>>> check_compatible(kdv, [["D"]], [["D^3 + 4*u*D + 2*u_x"]]).status
'passed'
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from symkb.checks.calculus.derivatives import euler, left_side, time_derivative
from symkb.checks.calculus.equation import Equation, Matrix
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Vector, judge, read_density, read_vector
from symkb.checks.conjugacy import conjugates_of
from symkb.checks.operators import matrices
from symkb.checks.operators.matrices import (
    adjoint,
    cancelled,
    demanded,
    demands,
    negative,
    operator_demands,
    product,
    read_matrix,
)
from symkb.checks.operators.potentials import arbitrary_vector
from symkb.checks.operators.reality import check_real_operator
from symkb.checks.operators.weakly_nonlocal import NonlocalOperator, OperatorMatrix, coordinates, divide, frechet
from symkb.checks.outcome import Outcome, Property, Undecided, decide

Transfer = Callable[[Vector], tuple[OperatorMatrix, Vector, Vector]]
"""Given a gradient: an operator, a vector, and the image that this must have."""

Defect = Callable[[], Sequence[OperatorMatrix]]
"""Gives operators whose sum is zero just if a property holds."""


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


def highest_power(equation: Equation, matrix: Matrix) -> int:
    """That of D or S in an operator's local part. 0 if it has none, or the operator has no meaning."""

    def read(jets: Jets) -> Outcome:
        powers = (power for row in read_matrix(jets, matrix) for entry in row for power in entry.local)
        return Outcome("passed", "", {"power": max(powers, default=0)})

    return int(judge(equation, read).data.get("power", 0))


def check_compatible(equation: Equation, first: Matrix, second: Matrix) -> Outcome:
    """Whether the Schouten bracket of two skew-adjoint operators is zero. If both are Hamiltonian, so are all sums."""
    return judge(equation, lambda jets: judge_pair(jets, read_matrix(jets, first), read_matrix(jets, second)))


def judge_pair(jets: Jets, a: OperatorMatrix, b: OperatorMatrix) -> Outcome:
    """Whether two operators are skew-adjoint, and their Schouten bracket is zero."""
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
        # With denominators, these are far shorter in lowest terms.
        linear = cancelled(jets, matrices.linearization(jets, flow))
        parts += [product(jets, linear, moved), product(jets, moved, cancelled(jets, adjoint(jets, linear)))]
        parts.append(negative(matrices.along(jets, moved, flow)))
    return parts


def check_symplectic(equation: Equation, matrix: Matrix, density: str | None = None) -> Outcome:
    """Whether J is skew-adjoint, invariant under the flow, and closed.

    With `density`, also whether J u_t is its gradient. `data["properties"]` has each verdict.
    """

    def check(jets: Jets) -> Outcome:
        operator, right_sides = read_matrix(jets, matrix), read_vector(jets, equation.right_sides)

        def variation() -> list[OperatorMatrix]:
            """The terms of J_t + J A + A* J, where A = L^-1 F' linearizes the flow."""
            linear = frechet(jets, right_sides)
            first = product(jets, _over_left_sides(jets, operator), linear)
            second = adjoint(jets, product(jets, _over_left_sides(jets, adjoint(jets, operator)), linear))
            return [matrices.rate(jets, operator, time_derivative(jets)), first, second]

        def transfer(gradient: Vector) -> tuple[OperatorMatrix, Vector, Vector]:
            return _over_left_sides(jets, operator), right_sides, gradient

        closed = "closed", "is closed", "is not closed", lambda: _differential(jets, operator)
        return judge_skew(jets, matrix, operator, variation, closed, None if density is None else (density, transfer))

    return judge(equation, check)


def _differential(jets: Jets, operator: OperatorMatrix) -> list[OperatorMatrix]:
    """By Cartan's formula, the terms of J'[p] - (J p)' + (J p)'* for an arbitrary function p of x or n."""
    vector = arbitrary_vector(jets)
    linear = matrices.linearization(jets, matrices.apply(jets, operator, vector))
    return [matrices.along(jets, operator, vector), negative(linear), adjoint(jets, linear)]


def _over_left_sides(jets: Jets, operator: OperatorMatrix) -> OperatorMatrix:
    def quotient(entry: NonlocalOperator, field: str) -> NonlocalOperator:
        found = divide(jets, entry, left_side(jets, field))
        if found is None:
            raise Undecided("J L^-1 was not found among the weakly nonlocal operators")
        return found

    return [[quotient(*pair) for pair in zip(row, jets.equation.fields, strict=True)] for row in operator]


# What the claims of a Hamiltonian and of a symplectic operator share.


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
    """Decide each property of a Hamiltonian or a symplectic operator.

    `variation` vanishes if it is invariant. `integrability` is the Jacobi identity or closedness, after its name
    and phrases as a `Property`. `flow` is a density, with what is claimed of its gradient.
    """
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
        properties.append(
            Property("generates_flow", *phrases, lambda: _has_image(jets, *flow[1](gradient), notes, needed))
        )
    outcome = decide("The operator", properties)
    return replace(outcome, detail=" ".join([outcome.detail, *notes]), data={**outcome.data, **demanded(needed)})


def density_gradient(jets: Jets, density: str) -> list[Poly]:
    return euler(jets, read_density(jets, density))


def _has_image(
    jets: Jets, operator: OperatorMatrix, vector: Vector, wanted: Vector, notes: list[str], needed: list[str]
) -> bool:
    """Whether the operator takes `vector` to `wanted`. If a local one does not, its demands are added to `needed`."""
    difference: Sequence[Poly] = [a - b for a, b in zip(wanted, matrices.apply(jets, operator, vector), strict=True)]
    constants = matrices.constants_for(jets, operator, difference)
    if constants:
        notes.append("The flow needs a constant of integration that is not zero.")
    if constants is None and not any(entry.tails for row in operator for entry in row):
        needed.extend(demands(jets, difference))
    return constants is not None
