"""Lie's determining equations: the prolongation of a vector field annuls the equations on their solutions.

The field xi d/dx + tau d/dt + phi d/du moves u_x by D_x phi - u_x D_x xi - u_t D_x tau, and so on for each jet. An
equation for u_tt comes as a system for u and v = u_t, in which v moves as u_t does.
"""

from collections.abc import Iterator, Mapping
from functools import partial

from symkb.algebra.calculus import Derivation, Flow, partial_derivative
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.formula.tree import Jet, Name
from symkb.search.determining.forms import Form, Variable, combination, plus_combination, total_derivative

X, T = Name("x"), Name("t")


def _differentiated(jet: Jet, coordinate: Name, count: int = 1) -> Jet:
    if coordinate == X:
        return Jet(jet.field, jet.order + count, jet.time_order)
    return Jet(jet.field, jet.order, jet.time_order + count)


class Prolongation:
    """A vector field on the solutions of L u_t = F. It has a coefficient for x, t and each typed field."""

    def __init__(self, flow: Flow, coefficients: Mapping[Variable, Form]) -> None:
        self._flow, self._given = flow, coefficients
        self._velocities = {Jet(rate.field): Jet(field, 0, 1) for field, rate in flow.system.typed.rates.items()}
        self._derivations = {by: Derivation(flow.ring, partial(self._rate, by)) for by in (X, T)}
        self._values, self._coefficients = Memo(self._value), Memo(self._coefficient)
        self._slopes = {
            (by, of): total_derivative(coefficients[of], self._derivations[by]) for by in (X, T) for of in (X, T)
        }

    def residuals(self) -> Iterator[Form]:
        """What it makes of each L u_t - F. The equation u_t = v holds by the way in which v moves."""
        flow = self._flow
        for field, operator, side, row in zip(flow.fields, flow.operators, flow.sides, flow.frechet, strict=True):
            if field not in flow.system.typed.rates:
                parts = [(c, self._coefficients[Jet(field, k, 1)]) for k, c in enumerate(operator) if c]
                parts += [(-c, self._coefficients[jet]) for jet, c in row.items()]
                parts += [(-partial_derivative(side, by), self._given[by]) for by in (X, T)]
                yield combination(parts)

    def _coefficient(self, jet: Jet) -> Form:
        if jet in self._given:
            return self._given[jet]
        if jet in self._velocities:
            return self._coefficients[self._velocities[jet]]
        by = X if jet.order else T
        lower = _differentiated(jet, by, -1)
        carried = ((-self._values[_differentiated(lower, of)], self._slopes[by, of]) for of in (X, T))
        return plus_combination(total_derivative(self._coefficients[lower], self._derivations[by]), carried)

    def _rate(self, by: Name, leaf: Jet | Name) -> Expression | None:
        if isinstance(leaf, Jet):
            return self._values[_differentiated(leaf, by)]
        return Expression.number(self._flow.ring, 1) if leaf == by else None

    def _value(self, jet: Jet) -> Expression:
        """A jet on the solutions. Unlike `Flow`, this takes any order in time: u_tt is free beside u_xt = F."""
        flow, place = self._flow, self._flow.fields.index(jet.field)
        *lower, top = flow.operators[place]
        if not jet.time_order or jet.order < len(lower):
            return Expression.atom(flow.ring, jet)
        if jet != Jet(jet.field, len(lower), 1):
            by = X if jet.order > len(lower) else T
            return self._derivations[by](self._values[_differentiated(jet, by, -1)]).reduced()
        free = (c * Expression.atom(flow.ring, Jet(jet.field, k, 1)) for k, c in enumerate(lower))
        return (flow.sides[place] - Expression.sum(flow.ring, free)) / top
