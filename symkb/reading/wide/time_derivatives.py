"""Bringing an equation to the form L u_t = F, or L u_tt = F."""

from typing import NamedTuple

from symkb.algebra.calculus import partial_derivative, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.ring import Leaf
from symkb.errors import InputError
from symkb.formula.tree import Jet, Name
from symkb.reading.meaning.fields import EVOLUTION_FORM
from symkb.reading.meaning.time_derivatives import SEVERAL_FIELDS, SHIFTED, division_note, refuse_time_order
from symkb.reading.pointing import blaming
from symkb.reading.wide.arithmetic import WideArithmetic


class WideSolved(NamedTuple):
    """An equation for the time derivative of `field` of this `order`. `operator` holds the coefficients of L."""

    at: int
    field: str
    order: int
    operator: list[Expression]
    right_side: Expression
    notes: list[str]


def solved(equation: Expression, at: int, arithmetic: WideArithmetic) -> WideSolved:
    """Solve `equation` = 0 for its highest time derivative."""
    ring = equation.ring
    with blaming(at):
        equation = arithmetic.bounded(equation)
        slopes = {
            jet: slope for jet in equation.jets() if jet.time_order and (slope := partial_derivative(equation, jet))
        }
        order = max((jet.time_order for jet in slopes), default=0)
        refuse_time_order(order, at)
        slopes = {jet: slope for jet, slope in slopes.items() if jet.time_order == order}
        field = _field_of(slopes)
        divisor = _divisor(list(slopes.values()))
        by_order = {jet.order: arithmetic.quotient(slope, divisor).factored() for jet, slope in slopes.items()}
        if not all(coefficient.is_constant() for coefficient in by_order.values()):
            raise InputError("in L u_t = F, the operator L must have constant coefficients, as in u_t - u_xxt = F")
        zero = arithmetic.number(0)
        rest = substituted(equation.reduced(), {jet: zero for jet in equation.jets() if jet.time_order >= order})
        right_side = arithmetic.bounded(arithmetic.quotient(-rest, divisor)).reduced()
    operator = [by_order.get(k, zero) for k in range(max(by_order) + 1)]
    names = sorted(set(map(_name, divisor.leaves())))
    notes = [division_note(field, names)] if names else []
    if ring.scope.kind == "pde" and operator[-1].leaves():
        notes.append(
            f"In the equation of {field}, the coefficient of the highest mixed derivative is taken to be nonzero."
        )
    return WideSolved(at, field, order, operator, right_side, notes)


def _name(leaf: Leaf) -> str:
    """That of a field, a parameter or a coordinate. (-1)^n depends on n."""
    return leaf.field if isinstance(leaf, Jet) else leaf.text if isinstance(leaf, Name) else "n"


def _field_of(slopes: dict[Jet, Expression]) -> str:
    """The one field whose highest time derivatives have these coefficients."""
    if len({jet.field for jet in slopes}) > 1:
        raise InputError(SEVERAL_FIELDS)
    for jet, slope in slopes.items():
        if jet.order and slope.ring.scope.kind == "lattice":
            raise InputError(SHIFTED)
        if any(partial_derivative(slope, other) for other in slopes):
            raise InputError(f"this is not linear in its highest time derivative: {EVOLUTION_FORM}")
    return next(iter(slopes)).field


def _divisor(coefficients: list[Expression]) -> Expression:
    """The lowest coefficient, unless that would divide by a parameter where a number will do."""
    lowest = coefficients[0]
    numbers = [abs(number) for each in coefficients if (number := each.as_number())]
    return Expression.number(lowest.ring, numbers[0]) if numbers and lowest.as_number() is None else lowest
