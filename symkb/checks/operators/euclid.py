"""Euclid's algorithm on the rows of a matrix of local operators.

Every step can be undone, so the pivots that are left say whether the matrix has an inverse, and whether that is local.
"""

from collections.abc import Sequence

from symkb.checks.calculus.blocks.kinds import at_each_parity
from symkb.checks.calculus.derivatives import shift
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.operators.weakly_nonlocal import (
    NonlocalOperator,
    add,
    collect,
    compose,
)
from symkb.checks.outcome import Undecided

Row = Sequence[NonlocalOperator]

_MOST_TERMS = 3000
_HALF_ZERO = "a leading coefficient is zero at every other site"


def eliminate(jets: Jets, matrix: Sequence[Row], columns: int) -> tuple[list[NonlocalOperator], list[Row]]:
    """The one entry that is left in each of the first columns, zero if none is; and the rows without such a pivot."""
    rows: list[Row] = [[_reduced(jets, entry) for entry in row] for row in matrix]
    pivots = []
    for column in range(columns):
        active = [row for row in rows if row[column].local]
        rows = [row for row in rows if not row[column].local]
        while len(active) > 1:
            active.sort(key=lambda row: (degree(jets, row[column]), _size(row[column])))
            row = _lowered(jets, active.pop(), active[0], column)
            (active if row[column].local else rows).append(row)
        pivots.append(active[0][column] if active else NonlocalOperator({}))
    return pivots, rows


def left_quotient(jets: Jets, operator: NonlocalOperator, divisor: NonlocalOperator) -> NonlocalOperator | None:
    """The local C with `divisor` * C = `operator`, if long division finds one."""
    rest, divisor, quotient = _reduced(jets, operator), _reduced(jets, divisor), NonlocalOperator({})
    top = max(divisor.local)
    if not is_unit(jets, divisor.local[top]):
        return None
    while rest.local and degree(jets, rest) >= degree(jets, divisor):
        leading = jets.cancel(rest.local[max(rest.local)] * jets.inverse(divisor.local[top]))
        term = NonlocalOperator(
            {max(rest.local) - top: shift(jets, leading, -top) if jets.equation.on_lattice else leading}
        )
        quotient, rest = add(jets, [quotient, term]), _reduced(jets, add(jets, [rest, -compose(jets, divisor, term)]))
    return None if rest.local else quotient


def has_inverse(jets: Jets, operator: NonlocalOperator) -> bool:
    """Whether a local operator has an inverse as a series. 1 + (-1)^n is not zero, and has none."""
    terms = [f for _, f in sorted(operator.local.items()) if jets.is_nonzero(f)]
    if any(is_unit(jets, f) for f in terms[:1] + terms[-1:]):
        return True
    if len(terms) > 1:
        raise Undecided(_HALF_ZERO)
    return False


def is_unit(jets: Jets, function: Poly) -> bool:
    """Whether one can divide by the function, at even sites and at odd ones."""
    return all(map(jets.is_nonzero, at_each_parity(jets.variables, jets.numerator(function))))


def degree(jets: Jets, operator: NonlocalOperator) -> int:
    """The order in D, or the spread of the powers of S, since S has a local inverse."""
    return max(operator.local) - (min(operator.local) if jets.equation.on_lattice else 0)


def _lowered(jets: Jets, row: Row, by: Row, column: int) -> Row:
    """The row less the multiple of another that cancels its leading term in a column."""
    if any(_size(entry) > _MOST_TERMS for entry in (*row, *by)):
        raise Undecided("the operators grow too large in Euclid's algorithm")
    own, other = row[column].local, by[column].local
    power = max(own) - max(other)
    leading = shift(jets, other[max(other)], power) if jets.equation.on_lattice else other[max(other)]
    if jets.is_nonzero(leading) and not is_unit(jets, leading):
        raise Undecided(_HALF_ZERO)
    multiple = NonlocalOperator({power: jets.cancel(-own[max(own)] * jets.inverse(leading))})
    return [_reduced(jets, add(jets, [a, compose(jets, multiple, b)])) for a, b in zip(row, by, strict=True)]


def _size(operator: NonlocalOperator) -> int:
    return sum(map(len, operator.local.values()))


def _reduced(jets: Jets, operator: NonlocalOperator) -> NonlocalOperator:
    return collect(jets, ((power, jets.cancel(f)) for power, f in operator.local.items() if not jets.is_zero(f)))
