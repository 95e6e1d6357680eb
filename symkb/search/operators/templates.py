"""The residual of a local term, worked out once with an arbitrary function as its coefficient.

The residual of c*D^k is linear in c and in D_t c. With arbitrary functions for these two it is the *template* of its
place, into which an unknown function or a monomial can be put. A tail has a template too, with a constant coefficient.
On a lattice the shift S stands for D.

Of many monomials, nearly all have the coefficient zero in every solution. `survivors` builds the coefficients of the
residual one at a time, the cheapest first, and only for the terms that are left. One that is alone in a row is dropped.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from itertools import count
from typing import NamedTuple

from symkb.algebra.calculus import Derivation, Flow, partial_derivative, shifted
from symkb.algebra.collector import collector_paused
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.operators import Column, Place, arbitrary, by_monomial, number_of
from symkb.formula.tree import Jet, Name
from symkb.progress import counting
from symkb.search.by_order.relations import surviving

# D_t of a monomial has about so many terms.
_RATE_COST = 20

COEFFICIENT, RATE = 0, 1
"""The numbers of the arbitrary functions that stand for a coefficient, and for its derivative in time."""

OperatorTerm = tuple[int, int]
"""The position of a template, and the monomial to put into it. That of a tail is 1."""


class TemplateTerm(NamedTuple):
    """`factor` times D^`order` of the coefficient, or of its rate."""

    number: int
    order: int
    factor: Expression


def template_rate(flow: Flow) -> Derivation:
    """D_t, for functions that may hold the arbitrary `COEFFICIENT`."""

    def rate(leaf: Jet | Name) -> Expression:
        if isinstance(leaf, Jet) and number_of(leaf) == COEFFICIENT:
            return arbitrary(flow.ring, RATE, leaf.order)
        return flow.time_derivative(Expression.atom(flow.ring, leaf))

    return Derivation(flow.ring, rate)


class Templates:
    """Those of the local part's places, followed by those of the tails.

    Attributes:
        entries: For each coefficient of the residuals, its terms by the position of their template. A key is the
            position of a residual with a key of `columns_of`. What skew-adjointness implies is left out.
    """

    def __init__(
        self, flow: Flow, columns: Sequence[Column], is_implied: Callable[[Place], bool] = lambda _: False
    ) -> None:
        self.flow = flow
        self.count = len(columns)
        self.entries: dict[Hashable, dict[int, list[TemplateTerm]]] = {}
        for position, column in enumerate(columns):
            for key, entry in column.items():
                if ((place := place_of(key)) is None or not is_implied(place)) and entry.terms:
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
        if order and self.flow.system.kind == "lattice":
            return shifted(self._derivatives[monomial, number, 0], order)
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


@collector_paused()
def survivors(templates: Templates, terms: set[OperatorTerm], *, allow_zero: bool) -> set[OperatorTerm]:
    """The terms that may have a coefficient other than zero, at some admissible values of the parameters."""
    costs = {key: {k: sum(map(_cost, parts)) for k, parts in entry.items()} for key, entry in templates.entries.items()}
    # For each term, its rows so far, and whether its entry there is never zero.
    alive: dict[OperatorTerm, dict[int, bool]] = {term: {} for term in sorted(terms)}
    rows: dict[tuple[Hashable, int], int] = defaultdict(count().__next__)
    with counting("building", len(costs)) as tick:
        while costs:
            sizes = Counter(position for position, _ in alive)
            key = min(costs, key=lambda key: sum(sizes[k] * cost for k, cost in costs[key].items()))
            involved = costs.pop(key)
            touched = [term for term in alive if term[0] in involved]
            entries = by_monomial(templates.flow.ring, [templates.entry(term, key) for term in touched])
            for term, found in zip(touched, entries, strict=True):
                alive[term] |= {rows[key, m]: _is_never_zero(c, allow_zero) for m, c in found.items()}
            listed = list(alive.items())
            alive = dict(listed[k] for k in surviving(list(alive.values())))
            tick()
    return set(alive)


def _cost(term: TemplateTerm) -> int:
    """A guess at the work of putting a monomial in."""
    return len(term.factor.terms) * (1 + abs(term.order)) * (_RATE_COST if term.number == RATE else 1)


def _is_never_zero(constant: Expression, allow_zero: bool) -> bool:
    """Whether it is a number other than 0, or a product of parameters that may not be zero."""
    if len(constant.terms) == 1 and 0 in constant.terms:
        return True
    return bool(constant) if not constant.leaves() else len(constant.terms) == 1 and not allow_zero
