"""The residual of a local term, worked out once with an arbitrary function as its coefficient.

The residual of c*D^k is linear in c and in D_t c. With arbitrary functions for these two it is the *template* of its
place, into which an unknown function or a monomial can be put. A tail has a template too, with a constant coefficient.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from symkb.algebra.calculus import Flow, partial_derivative
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.operators import Column, Place, number_of
from symkb.search.operators.local_terms import LocalPart

COEFFICIENT, RATE = 0, 1
"""The numbers of the arbitrary functions that stand for a coefficient, and for its derivative in time."""

OperatorTerm = tuple[int, int]
"""The position of a template, and the monomial to put into it. That of a tail is 1."""


class TemplateTerm(NamedTuple):
    """`factor` times D^`order` of the coefficient, or of its rate."""

    number: int
    order: int
    factor: Expression


class Templates:
    """Those of the local part's places, followed by those of the tails.

    Attributes:
        entries: For each coefficient of the residuals, its terms by the position of their template. A key is the
            position of a residual with a key of `columns_of`. What skew-adjointness implies is left out.
    """

    def __init__(self, local: LocalPart, columns: Sequence[Column]) -> None:
        self.flow: Flow = local.flow
        self.count = len(columns)
        self.entries: dict[Hashable, dict[int, list[TemplateTerm]]] = {}
        for position, column in enumerate(columns):
            for key, entry in column.items():
                if ((place := place_of(key)) is None or not local.is_implied(place)) and entry.terms:
                    self.entries.setdefault(key, {})[position] = _terms(entry)
        self._derivatives = Memo(self._derivative)

    def entry(self, term: OperatorTerm, key: Hashable) -> Expression:
        """One coefficient of a term's residuals."""
        position, monomial = term
        parts = (c * self._derivatives[monomial, number, k] for number, k, c in self.entries[key].get(position, ()))
        return Expression.sum(self.flow.ring, parts)

    def column(self, term: OperatorTerm) -> Column:
        return {key: self.entry(term, key) for key, terms in self.entries.items() if term[0] in terms}

    def _derivative(self, key: tuple[int, int, int]) -> Expression:
        """What a derivative of an arbitrary function comes to for one monomial."""
        monomial, number, order = key
        if order:
            return self.flow.x_derivative(self._derivatives[monomial, number, order - 1])
        value = Expression.monomial(self.flow.ring, monomial)
        return self.flow.time_derivative(value) if number == RATE else value


def _terms(function: Expression) -> list[TemplateTerm]:
    jets = [(number, jet) for jet in function.jets() if (number := number_of(jet)) is not None]
    terms = [TemplateTerm(number, jet.order, partial_derivative(function, jet)) for number, jet in jets]
    return terms or [TemplateTerm(COEFFICIENT, 0, function)]


def place_of(key: Hashable) -> Place | None:
    """The place in a residual that a key stands for. None for a nonlocal term."""
    match key:
        case _, (int(row), int(column), int(power)):
            return row, column, power
    return None
