"""Operators of a complex equation. A real one takes real flows to real flows; i times it does not."""

from collections.abc import Iterator, Sequence

from symkb.checks.calculus.dependence import dependencies
from symkb.checks.calculus.equation import Equation, Matrix
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.reading import compute
from symkb.checks.conjugacy import UNIT, conjugate, conjugates_of, require_real_parameters
from symkb.checks.operators.matrices import read_matrix, write_operator
from symkb.checks.operators.weakly_nonlocal import coordinates, vanishes
from symkb.checks.outcome import Outcome


def check_real_operator(jets: Jets, matrix: Matrix) -> Outcome:
    """Whether the operator keeps conjugate fields conjugate."""
    if _is_real(jets, matrix):
        return Outcome("passed", "The operator keeps conjugate fields conjugate.")
    hint = f"; {UNIT} times it does" if _is_imaginary(jets, matrix) else ""
    return Outcome("failed", f"The operator does not keep conjugate fields conjugate{hint}.")


def _is_real(jets: Jets, matrix: Matrix) -> bool:
    """Whether each entry is the conjugate of that in the partners' row and column."""
    if not conjugates_of(jets.equation):
        return True
    require_real_parameters(jets)
    difference = read_matrix(jets, _with_mirror_image(jets.equation, matrix, "1", "-"))
    return all(vanishes(jets, entry) for row in difference for entry in row)


def _is_imaginary(jets: Jets, matrix: Matrix) -> bool:
    return _is_real(jets, [[f"{UNIT}*({text})" for text in row] for row in matrix])


def real_basis(equation: Equation, matrices: Sequence[Matrix]) -> list[Matrix]:
    """Independent real and imaginary parts of operators."""

    def parts(jets: Jets, matrix: Matrix) -> Iterator[Matrix]:
        if _is_real(jets, matrix):
            yield matrix
            return
        # Where i*R is real, it is the one part, and halving keeps its coefficients as they were found.
        for factor, sign in [(f"{UNIT}/2", "-")] if _is_imaginary(jets, matrix) else [("1", "+"), (UNIT, "-")]:
            part = read_matrix(jets, _with_mirror_image(equation, matrix, factor, sign))
            yield [[write_operator(jets, entry) for entry in row] for row in part]

    def work(jets: Jets) -> list[Matrix]:
        found = [part for matrix in matrices for part in parts(jets, matrix)]
        relations = dependencies(jets, coordinates(jets, [read_matrix(jets, part) for part in found]))
        return [part for part, relation in zip(found, relations, strict=True) if relation is None]

    if not conjugates_of(equation):
        return list(matrices)
    return compute(equation, work)


def _with_mirror_image(equation: Equation, matrix: Matrix, factor: str, sign: str) -> Matrix:
    """factor*(R + R*) or factor*(R - R*), where R* is the conjugate with partners' rows and columns exchanged."""
    conjugates = conjugates_of(equation)
    partners = [equation.fields.index(conjugates[field]) for field in equation.fields]
    return [
        [
            f"{factor}*({text} {sign} ({conjugate(matrix[partner_row][partner_column], conjugates)}))"
            for text, partner_column in zip(row, partners, strict=True)
        ]
        for row, partner_row in zip(matrix, partners, strict=True)
    ]
