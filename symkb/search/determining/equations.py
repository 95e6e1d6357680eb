"""The determining equations of a PDE, for a vector G of unknown functions of the jets up to an order, x and t.

A symmetry obeys L(D_t G) = F'[G], and a cosymmetry of u_t = F obeys D_t G = -F'*[G]. Written out at once, either has
very many terms. But its derivative by a high jet has few, and fixes how G depends on its own highest jets. For KdV and
G of order 5, the derivative by u_7x is D(dG/du_5x) = 0. So those derivatives are solved first, from the highest down.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from math import comb
from typing import TypeVar

from symkb.algebra.calculus import Flow, partial_derivative, step
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.formula.tree import Jet, Name
from symkb.search.determining.elimination import Elimination
from symkb.search.determining.forms import Form, combination, partial, total_derivative

Key = TypeVar("Key", bound=Hashable)
Linearisation = Sequence[Mapping[Jet, Expression]]
"""A matrix of differential operators. In each row, the key u_2x has the coefficient of D^2 in the column of u."""


def symmetries(system: Elimination, flow: Flow, order: int) -> list[Form]:
    """The general symmetry, in the unknowns that are left in `system`."""
    return _general_solution(system, flow, flow.frechet, order)


def gradients(system: Elimination, flow: Flow, order: int) -> list[Form]:
    """The variational derivative of the general density of u_t = F: a cosymmetry that obeys Helmholtz's conditions."""
    cosymmetry = _general_solution(system, flow, _negative_adjoint(flow), 2 * order)
    system.impose(_helmholtz_conditions(flow, cosymmetry, 2 * order))
    return [system.value(component) for component in cosymmetry]


def _general_solution(system: Elimination, flow: Flow, rows: Linearisation, order: int) -> list[Form]:
    jets = [Jet(field, k) for k in range(order + 1) for field in flow.fields]
    vector = [system.unknown([*jets, Name("x"), Name("t")]) for _ in flow.fields]
    if flow.system.is_evolution:
        for high in range(order + flow.reach, flow.reach, -1):
            system.impose(_residuals_by_jet(flow, rows, vector, order, high))
            vector = [system.value(component) for component in vector]
    system.impose(_residuals(flow, rows, vector))
    return [system.value(component) for component in vector]


def _x_derivatives(form_of: Callable[[Key], Form]) -> Memo[tuple[Key, int], Form]:
    """The table whose entry `key, k` is D^k of that key's form."""

    def entry(place: tuple[Key, int]) -> Form:
        key, count = place
        return total_derivative(table[key, count - 1], step) if count else form_of(key)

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


def _helmholtz_conditions(flow: Flow, vector: Sequence[Form], order: int) -> Iterator[Form]:
    """That the Fréchet derivative of the vector is its own adjoint."""
    slopes = _slope_table(flow, vector)
    for first, field in enumerate(flow.fields):
        for other in flow.fields[first:]:
            for k in range(order + 1):
                parts = [(-1, slopes[(field, Jet(other, k)), 0])]
                parts += [((-1) ** j * comb(j, k), slopes[(other, Jet(field, j)), j - k]) for j in range(k, order + 1)]
                yield combination((Expression.number(flow.ring, number), form) for number, form in parts)
