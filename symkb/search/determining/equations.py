"""The determining equations of a PDE, for a vector G of unknown functions of the jets up to an order, x and t.

A symmetry obeys L(D_t G) = F'[G], and a cosymmetry of u_t = F obeys D_t G = -F'*[G]. Written out at once, either has
very many terms. But its derivative by a high jet has few, and fixes how G depends on its own highest jets. For KdV and
G of order 5, the derivative by u_7x is D(dG/du_5x) = 0. So those derivatives are solved first, from the highest down.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from math import comb
from typing import TypeVar

from symkb.algebra.calculus import Flow, partial_derivative, step
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.formula.tree import Jet, Name
from symkb.search.determining.elimination import Elimination
from symkb.search.determining.forms import Form, added, combination, negated, partial, scaled, total_derivative

Key = TypeVar("Key", bound=Hashable)
Linearisation = Sequence[Mapping[Jet, Expression]]
"""A matrix of differential operators. In each row, the key u_2x has the coefficient of D^2 in the column of u."""


def symmetries(system: Elimination, flow: Flow, order: int) -> list[Form]:
    """The general symmetry, in the unknowns that are left in `system`."""
    vector = _unknown_vector(system, flow, dict.fromkeys(flow.fields, order), 1)
    if flow.system.is_evolution:
        for high in range(order + flow.reach, flow.reach, -1):
            vector = _narrowed(system, vector, _residuals_by_jet(flow, flow.frechet, vector, order, high))
    else:
        # The free derivatives of u_t give equations of first order, which are soonest completed jet by jet.
        lag = max(map(len, flow.operators)) - 1
        for high in range(order + max(flow.reach, lag), flow.reach, -1):
            residuals = [system.value(residual) for residual in _residuals(flow, flow.frechet, vector)]
            system.impose(partial(residual, Jet(field, high)) for residual in residuals for field in flow.fields)
            vector = [system.value(component) for component in vector]
    system.impose(_residuals(flow, flow.frechet, vector))
    return [system.value(component) for component in vector]


def gradients(system: Elimination, flow: Flow, order: int) -> list[Form]:
    """The variational derivative of the general density of u_t = F: a cosymmetry that obeys Helmholtz's conditions."""
    top, rows = 2 * order, _negative_adjoint(flow)
    vector = _unknown_vector(system, flow, dict.fromkeys(flow.fields, top), -1)
    for k in range(top, -1, -1):
        if k:
            vector = _narrowed(system, vector, _residuals_by_jet(flow, rows, vector, top, k + flow.reach))
        vector = _narrowed(system, vector, _helmholtz_conditions(flow, vector, top, k))
    system.impose(_residuals(flow, rows, vector))
    return [system.value(component) for component in vector]


def conservation_laws(system: Elimination, flow: Flow, order: int) -> tuple[list[Form], list[Form]]:
    """For L u_t = F, the gradient g of the general density, and the Q with D_t density = Q (L u_t - F) + divergence.

    A flux is at most quadratic in the free derivatives of u_t, up to a term that D annuls. So Q = m + M u_t, where m
    holds no u_t, and (M u_t)(L u_t) is a divergence. The terms with u_t give g = L*(m) - M*(F). The density is then
    conserved just if D_t g + F'*[Q] = 0.
    """
    ring, top = flow.ring, 2 * order
    lags = {field: len(operator) - 1 for field, operator in zip(flow.fields, flow.operators, strict=True)}
    orders = {field: max(top, flow.reach + lag - 1) - lag if lag else top for field, lag in lags.items()}
    local = _unknown_vector(system, flow, orders, -1)
    free = [Jet(field, k, 1) for field, lag in lags.items() for k in range(lag)]
    matrix = [{jet: system.unknown([Name("t"), Name("x")]) for jet in free if lag} for lag in lags.values()]
    timed = [combination((Expression.atom(ring, jet), entry) for jet, entry in row.items()) for row in matrix]

    def adjoint(left: Sequence[Form], right: Sequence[Expression]) -> Iterator[Form]:
        """L*(left) + M*(right)."""
        for field, operator, component in zip(flow.fields, flow.operators, left, strict=True):
            parts = [_adjoint_step(scaled(c, component), k) for k, c in enumerate(operator)]
            for row, factor in zip(matrix, right, strict=True):
                parts += [_adjoint_step(scaled(factor, row[jet]), jet.order) for jet in row if jet.field == field]
            yield added(*parts)

    left_sides = [flow.left_side(k, Expression.atom(ring, Jet(field, 0, 1))) for k, field in enumerate(flow.fields)]
    system.begin_with(adjoint(timed, left_sides))
    gradient = [system.value(component) for component in adjoint(local, [-side for side in flow.sides])]
    high = [Jet(field, k) for field in flow.fields for k in range(top + 1, flow.reach + max(lags.values()))]
    gradient = _narrowed(system, gradient, [partial(component, jet) for component in gradient for jet in high])
    multiplier = [system.value(added(*parts)) for parts in zip(local, timed, strict=True)]
    stepped = _x_derivatives(dict(zip(flow.fields, multiplier, strict=True)).__getitem__, flow.x_derivative)
    rates = (
        added(
            total_derivative(component, flow.time_derivative),
            combination((-c, stepped[jet.field, jet.order]) for jet, c in row.items()),
        )
        for component, row in zip(gradient, _negative_adjoint(flow), strict=True)
    )
    gradient = _narrowed(system, gradient, rates)
    for k in range(top, -1, -1):
        gradient = _narrowed(system, gradient, _helmholtz_conditions(flow, gradient, top, k))
    system.impose([])
    return gradient, multiplier


def _adjoint_step(form: Form, count: int) -> Form:
    """(-D)^count of a form."""
    return _adjoint_step(negated(total_derivative(form, step)), count - 1) if count else form


def _unknown_vector(system: Elimination, flow: Flow, orders: Mapping[str, int], sign: int) -> list[Form]:
    """For each field a function of the jets up to its order. It weighs as the field does, times `sign`."""
    weights = _field_weights(flow)
    jets = [Jet(field, k) for k in range(max(orders.values()) + 1) for field in flow.fields]
    system.weights |= {jet: jet.order + weights[jet.field] for jet in jets}
    return [
        system.unknown([Name("t"), Name("x"), *(jet for jet in jets if jet.order <= order)], sign * weights[field])
        for field, order in orders.items()
    ]


def _field_weights(flow: Flow) -> dict[str, int]:
    """The weights that balance each coupling of two fields. For u_t = v, v_t = u_2x, the field v weighs as u_x."""
    reach = {(field, jet.field): jet.order for field, row in zip(flow.fields, flow.frechet, strict=True) for jet in row}
    weights = dict.fromkeys(flow.fields, 0)
    for (field, other), order in reach.items():
        weights[field] = max(weights[field], (order - reach.get((other, field), order)) // 2)
    return weights


def _narrowed(system: Elimination, vector: Sequence[Form], conditions: Iterable[Form]) -> list[Form]:
    system.begin_with(conditions)
    return [system.value(component) for component in vector]


def _x_derivatives(
    form_of: Callable[[Key], Form], derivation: Callable[[Expression], Expression] = step
) -> Memo[tuple[Key, int], Form]:
    """The table whose entry `key, k` is D^k of that key's form."""

    def entry(place: tuple[Key, int]) -> Form:
        key, count = place
        return total_derivative(table[key, count - 1], derivation) if count else form_of(key)

    table = Memo(entry)
    return table


def _slope_table(flow: Flow, vector: Sequence[Form]) -> Memo[tuple[tuple[str, Jet], int], Form]:
    """The table whose entry `(field, jet), k` is D^k of the derivative of that component by the jet."""
    components = dict(zip(flow.fields, vector, strict=True))
    return _x_derivatives(lambda key: partial(components[key[0]], key[1]))


def _residuals(flow: Flow, rows: Linearisation, vector: Sequence[Form]) -> Iterator[Form]:
    stepped = _x_derivatives(dict(zip(flow.fields, vector, strict=True)).__getitem__)
    one = Expression.number(flow.ring, 1)
    for field, operator, row in zip(flow.fields, flow.operators, rows, strict=True):
        left = combination((c, stepped[field, k]) for k, c in enumerate(operator) if c)
        right = ((-c, stepped[jet.field, jet.order]) for jet, c in row.items())
        yield combination([(one, total_derivative(left, flow.time_derivative)), *right])


def _residuals_by_jet(flow: Flow, rows: Linearisation, vector: Sequence[Form], order: int, high: int) -> Iterator[Form]:
    """The derivatives of the residuals of u_t = F by each jet of the order `high`, which is above that of F.

    They use that d/du_k of D^i G is the sum over j of binomial(i, j) D^(i - j) dG/du_(k - j).
    """
    stepped = _x_derivatives(dict(zip(flow.fields, vector, strict=True)).__getitem__)
    slopes, one = _slope_table(flow, vector), Expression.number(flow.ring, 1)
    for top in (Jet(field, high) for field in flow.fields):
        rates = list(_rates_by_jet(flow, order, top))
        for field, row in zip(flow.fields, rows, strict=True):
            parts = [(one, total_derivative(slopes[(field, top), 0], flow.time_derivative))]
            parts += [(rate, slopes[(field, jet), 0]) for jet, rate in rates]
            for jet, c in row.items():
                if slope := partial_derivative(c, top):
                    parts.append((-slope, stepped[jet.field, jet.order]))
                for j in range(max(0, high - order), jet.order + 1):
                    lower = Jet(top.field, high - j)
                    parts.append((-c * comb(jet.order, j), slopes[(jet.field, lower), jet.order - j]))
            yield combination(parts)


def _rates_by_jet(flow: Flow, order: int, top: Jet) -> Iterator[tuple[Jet, Expression]]:
    """Each jet up to the order, with terms of the derivative of its time derivative by `top`."""
    for field, row in zip(flow.fields, flow.frechet, strict=True):
        for jet, c in row.items():
            if jet.field == top.field:
                for k in range(top.order - jet.order, order + 1):
                    count = k + jet.order - top.order
                    yield Jet(field, k), step(c, count) * comb(k, count)


def _negative_adjoint(flow: Flow) -> Linearisation:
    """-F'*, where the adjoint of c*D^k is (-D)^k*c."""
    rows: list[dict[Jet, Expression]] = [{} for _ in flow.fields]
    for field, row in zip(flow.fields, flow.frechet, strict=True):
        for jet, c in row.items():
            target = rows[flow.fields.index(jet.field)]
            for k in range(jet.order + 1):
                term = step(c, jet.order - k) * comb(jet.order, k) * (-1) ** (jet.order + 1)
                target[Jet(field, k)] = (term + target.get(Jet(field, k), 0)).reduced()
    return rows


def _helmholtz_conditions(flow: Flow, vector: Sequence[Form], order: int, k: int) -> Iterator[Form]:
    """That the Fréchet derivative of the vector has the same coefficients of D^k as its adjoint."""
    slopes = _slope_table(flow, vector)
    for first, field in enumerate(flow.fields):
        for other in flow.fields[first:]:
            parts = [(-1, slopes[(field, Jet(other, k)), 0])]
            parts += [((-1) ** j * comb(j, k), slopes[(other, Jet(field, j)), j - k]) for j in range(k, order + 1)]
            yield combination((Expression.number(flow.ring, number), form) for number, form in parts)
