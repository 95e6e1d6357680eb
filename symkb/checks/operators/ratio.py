"""Recursion operators that are a ratio A*B^-1 of local operators, proved without an inverse.

The numerator may be weakly nonlocal if both operators take cosymmetries to symmetries, as a Hamiltonian pair does.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> check_ratio(kdv, [["D^3 + 4*u*D + 2*u_x"]], [["D"]]).detail
"R_t + R'[F] = F'R - RF' holds identically for R = A*B^-1."
"""

from collections.abc import Mapping, Sequence
from typing import Any

from symkb.checks.calculus.dependence import dependencies
from symkb.checks.calculus.derivatives import is_symmetry, time_derivative
from symkb.checks.calculus.equation import Equation, Matrix, Symmetry
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.reading import judge, read_vector
from symkb.checks.members import grade_of, read_members
from symkb.checks.operators import matrices
from symkb.checks.operators.euclid import eliminate, has_inverse, left_quotient
from symkb.checks.operators.matrices import negative, product, read_matrix
from symkb.checks.operators.reality import check_real_operator
from symkb.checks.operators.weakly_nonlocal import (
    OperatorMatrix,
    coordinates,
    frechet,
    vanishes,
)
from symkb.checks.outcome import Outcome, Undecided
from symkb.errors import InputError

_IDENTITY = "R_t + R'[F] = F'R - RF'"


def check_ratio(equation: Equation, numerator: Matrix, denominator: Matrix) -> Outcome:
    """Whether B can be inverted, and R = A*B^-1 is a recursion operator and no multiple of the identity."""

    def check(jets: Jets) -> Outcome:
        a, b = read_matrix(jets, numerator), _read_local(jets, denominator)
        if jets.left_sides:
            raise Undecided("a ratio is proved only for an evolution equation")
        if not all(has_inverse(jets, pivot) for pivot in eliminate(jets, b, len(b))[0]):
            return Outcome("failed", "The denominator B has no inverse.")
        if not _is_invariant(jets, a, b):
            return Outcome("failed", f"{_IDENTITY} does not hold for R = A*B^-1.")
        vectors = coordinates(jets, [b, a])
        if dependencies(jets, vectors, over_time=True)[-1] is not None:
            return Outcome("failed", "The operator is a multiple of the identity.", {"trivial": True})
        jets.require_independent(jets.numerator(poly) for vector in vectors for poly in vector)
        if not all(check_real_operator(jets, matrix).passed for matrix in (numerator, denominator)):
            raise Undecided("A and B do not both keep conjugate fields conjugate")
        return Outcome("passed", f"{_IDENTITY} holds identically for R = A*B^-1.")

    return judge(equation, check)


def check_lenard(
    equation: Equation,
    numerator: Matrix,
    denominator: Matrix,
    generators: Sequence[Symmetry],
    symmetries: Mapping[Any, Sequence[Symmetry]],
    *,
    graded_by: str = "rank",
) -> Outcome:
    """Whether, for each g of `generators`, B g is a computed symmetry and A g a higher one. See `data["steps"]`."""

    def check(jets: Jets) -> Outcome:
        operators = _read_local(jets, denominator), read_matrix(jets, numerator)
        members, steps = read_members(jets, symmetries), []
        for number, generator in enumerate(generators, 1):
            images = [matrices.apply(jets, operator, read_vector(jets, generator)) for operator in operators]
            low, high = (grade_of(jets, image, members) if is_symmetry(jets, image) else None for image in images)
            if low is None or high is None:
                which = "B" if low is None else "A"
                return Outcome("failed", f"For generator {number}, {which} g is none of the computed symmetries.")
            if high <= low:
                return Outcome("failed", f"For generator {number}, A g is of no higher {graded_by} than B g.")
            steps.append({"rank": str(low), "image_rank": str(high)})
        if not steps:
            return Outcome("not run", "No generator was given.", {"steps": steps})
        pairs = ", ".join(f"{step['rank']} to {step['image_rank']}" for step in steps)
        return Outcome("passed", f"Lenard's relation takes {graded_by} {pairs}.", {"steps": steps})

    return judge(equation, check)


def _read_local(jets: Jets, matrix: Matrix) -> OperatorMatrix:
    operator = read_matrix(jets, matrix)
    if any(entry.tails for row in operator for entry in row):
        raise InputError("the denominator of a ratio is a local operator")
    return operator


def _is_invariant(jets: Jets, a: OperatorMatrix, b: OperatorMatrix) -> bool:
    """The defining equation says that F'A - A_t = A C and F'B - B_t = B C for one C, which need not be local."""
    linear, in_time = frechet(jets, read_vector(jets, jets.equation.right_sides)), time_derivative(jets)
    stacked = [*b, *a]
    defects = [
        row
        for operator in (b, a)
        for row in matrices.total(
            jets, product(jets, linear, operator), negative(matrices.rate(jets, operator, in_time))
        )
    ]
    # For a pair of Hamiltonian operators C is -F'*.
    if matrices.is_zero(jets, defects, product(jets, stacked, matrices.adjoint(jets, linear))):
        return True
    if any(entry.tails for row in a for entry in row):
        raise Undecided("a numerator that is not local is proved only if A and B take cosymmetries to symmetries")
    # If A and B share no factor, C is local. For one field it is then a quotient, which is far quicker than Euclid.
    if len(b) == 1 and (c := left_quotient(jets, defects[0][0], b[0][0])) is not None:
        return matrices.is_zero(jets, defects[1:], negative(product(jets, a, [[c]])))
    # Otherwise every combination of rows that annuls B and A must annul their defects too.
    _, rest = eliminate(jets, [[*row, *defect] for row, defect in zip(stacked, defects, strict=True)], len(b))
    return all(vanishes(jets, entry) for row in rest for entry in row)
