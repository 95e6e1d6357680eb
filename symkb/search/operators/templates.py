"""The residual of a local term, worked out once with an arbitrary function as its coefficient.

The residual of c*D^k is linear in c and in D_t c. With arbitrary functions for these two it is the *template* of its
place, into which an unknown function or a monomial can be put.
"""

from collections.abc import Hashable
from typing import NamedTuple

from symkb.algebra.calculus import partial_derivative
from symkb.algebra.expression import Expression
from symkb.algebra.operators import Column, Place, number_of

COEFFICIENT, RATE = 0, 1
"""The numbers of the arbitrary functions that stand for a coefficient, and for its derivative in time."""


class TemplateTerm(NamedTuple):
    """`factor` times D^`order` of the coefficient, or of its rate."""

    number: int
    order: int
    factor: Expression


Template = dict[Hashable, list[TemplateTerm]]
"""The coefficients of the residuals, each under the position of its residual and its key in a `Column`."""


def template_of(column: Column) -> Template:
    """The residual of a tail holds no arbitrary function, since its coefficient is a constant."""
    return {key: _terms(entry) for key, entry in column.items() if entry.terms}


def _terms(function: Expression) -> list[TemplateTerm]:
    jets = [(number, jet) for jet in function.jets() if (number := number_of(jet)) is not None]
    terms = [TemplateTerm(number, jet.order, partial_derivative(function, jet)) for number, jet in jets]
    return terms or [TemplateTerm(COEFFICIENT, 0, function)]


def place_of(key: Hashable) -> Place | None:
    """The place in the residual that a key stands for. None for a nonlocal term."""
    match key:
        case _, (int(row), int(column), int(power)):
            return row, column, power
    return None
