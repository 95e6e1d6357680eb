"""Discarding the unknowns that a linear system forces to be zero, without building most of it.

Nearly all terms m*S^k of a class, with m a monomial, have the coefficient zero in every solution. The residual of a
term is linear in m. So it is worked out just once for each place in the operator, with an arbitrary function for m.
That is the place's *template*, into which any monomial can be put.

The coefficients of the residual, one for each power of S, are then built one at a time, the cheapest first, and only
for the unknowns that are left. Each gives some rows of the system, and an unknown that is alone in a row is zero. The
highest powers need little more than S m, and remove nearly all.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import count

from symkb.algebra.calculus import Derivation, Flow, partial_derivative, step
from symkb.algebra.collector import collector_paused
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.operators import Column, arbitrary, by_monomial, number_of
from symkb.formula.tree import Jet, Name
from symkb.progress import counting
from symkb.search.by_order.relations import surviving

MONOMIAL, RATE = 0, 1
"""The numbers of the arbitrary functions that stand for a monomial, and for its derivative in time."""

# D_t of a monomial has about so many terms.
_RATE_COST = 20

Unknown = tuple[int, int]
"""The position of a template, and the monomial to put into it."""


def template_rate(flow: Flow) -> Derivation:
    """D_t, for functions that may hold the arbitrary `MONOMIAL`."""

    def rate(leaf: Jet | Name) -> Expression:
        if isinstance(leaf, Jet) and number_of(leaf) == MONOMIAL:
            return arbitrary(flow.ring, RATE, leaf.order)
        return flow.time_derivative(Expression.atom(flow.ring, leaf))

    return Derivation(flow.ring, rate)


class ShiftTemplates:
    """Residuals that are linear in `MONOMIAL` and `RATE`. That of a tail holds neither, and is taken as it is."""

    def __init__(self, flow: Flow, columns: Sequence[Column]) -> None:
        self.flow = flow
        self.parts = [{key: self._parts(entry) for key, entry in column.items() if entry.terms} for column in columns]
        self._values = Memo(self._value)

    def _parts(self, function: Expression) -> list[tuple[int | None, int, Expression]]:
        """A linear function as (which arbitrary function, its shift, the coefficient of that)."""
        jets = [(number, jet) for jet in function.jets() if (number := number_of(jet)) is not None]
        return [(number, jet.order, partial_derivative(function, jet)) for number, jet in jets] or [(None, 0, function)]

    def _value(self, key: tuple[int, int | None, int]) -> Expression:
        """What a shift of an arbitrary function comes to for one monomial."""
        monomial, number, order = key
        if order:
            return step(self._values[monomial, number, 0], order)
        value = Expression.monomial(self.flow.ring, 0 if number is None else monomial)
        return self.flow.time_derivative(value) if number == RATE else value

    def entry(self, unknown: Unknown, key: Hashable) -> Expression:
        """One coefficient of an unknown's residual."""
        template, monomial = unknown
        parts = (c * self._values[monomial, number, order] for number, order, c in self.parts[template][key])
        return Expression.sum(self.flow.ring, parts)

    def cost(self, template: int, key: Hashable) -> int:
        """A guess at the work of one `entry`."""
        parts = self.parts[template][key]
        return sum(
            len(c.terms) * (1 + abs(order)) * (_RATE_COST if number == RATE else 1) for number, order, c in parts
        )


@collector_paused()
def survivors(templates: ShiftTemplates, monomials: Mapping[int, Sequence[int]], *, allow_zero: bool) -> list[Unknown]:
    """The unknowns that may be other than zero, at some admissible values of the parameters."""
    # For each unknown, its rows so far, and whether its entry there is never zero.
    alive: dict[Unknown, dict[int, bool]] = {(k, monomial): {} for k, tried in monomials.items() for monomial in tried}
    keys = dict.fromkeys(key for parts in templates.parts for key in parts)
    costs = {key: {k: templates.cost(k, key) for k in monomials if key in templates.parts[k]} for key in keys}
    rows: dict[tuple[Hashable, int], int] = defaultdict(count().__next__)
    with counting("building", len(keys)) as tick:
        while keys:
            sizes = Counter(template for template, _ in alive)
            del keys[key := min(keys, key=lambda key: sum(sizes[k] * cost for k, cost in costs[key].items()))]
            unknowns = [unknown for unknown in alive if unknown[0] in costs[key]]
            entries = by_monomial(templates.flow.ring, [templates.entry(unknown, key) for unknown in unknowns])
            for unknown, entry in zip(unknowns, entries, strict=True):
                alive[unknown] |= {rows[key, m]: _is_never_zero(c, allow_zero) for m, c in entry.items()}
            listed = list(alive.items())
            alive = dict(listed[k] for k in surviving(list(alive.values())))
            tick()
    return list(alive)


def _is_never_zero(constant: Expression, allow_zero: bool) -> bool:
    """Whether it is a number other than 0, or a product of parameters that may not be zero."""
    if len(constant.terms) == 1 and 0 in constant.terms:
        return True
    return bool(constant) if not constant.leaves() else len(constant.terms) == 1 and not allow_zero
