"""The densities of L u_t = F that are divergences only on solutions, as F is for u_xt = F. They count for nothing."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile

from symkb.algebra.calculus import Flow, euler, step, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.ring import Leaf
from symkb.formula.tree import Name
from symkb.search.determining.elimination import Budget
from symkb.search.determining.forms import (
    Derivative,
    Form,
    Unknown,
    added,
    coordinates_in,
    scaled,
    size,
    total_derivative,
)

Gradient = Sequence[Expression]

# For u_xt = u_x^2 the rates of F never end, nor rise in order.
_MOST_RATES = 6
# A known function is a form in this constant.
_ONE = Derivative.of(Unknown(0, ()))


def trivial_gradients(flow: Flow, order: int, values: Mapping[Leaf, Expression]) -> Iterator[Gradient]:
    """At some values of the parameters: F is D_x(u_t), its rate is D_x(u_tt), and so on up to the order.

    Where L has the factor D^2, x*F is one too. That counts only if x stays in its gradient, since the integral over a
    period need not be zero otherwise.
    """
    x = Name("x")
    for side, operator in zip(flow.sides, flow.operators, strict=True):
        zeros = takewhile(lambda coefficient: not substituted(coefficient, values).reduced(), operator)
        for power, _ in enumerate(zeros):
            density = Expression.atom(flow.ring, x) ** power * side
            for rates in range(_MOST_RATES + 1):
                if any(jet.time_order for jet in density.jets()):
                    break
                gradient = [euler(substituted(density, values), field).reduced() for field in flow.fields]
                highest = max((jet.order for part in gradient for jet in part.jets()), default=0)
                if not any(gradient) or (rates and highest > 2 * order):
                    break
                if not power or any(x in part.leaves() for part in gradient):
                    yield gradient
                density = flow.time_derivative(density).reduced()


def modulo_trivial(
    gradient: Sequence[Form], trivial: Sequence[Gradient], budget: Budget
) -> tuple[list[Form], list[Expression]]:
    """Its image under a linear map that annuls just the trivial gradients times functions of t, and the divisors.

    For one field and one trivial gradient s, the map takes g to D(g/s). Raises `BudgetSpent`.
    """
    images, reciprocals = [*([{_ONE: part} for part in other] for other in trivial), list(gradient)], []
    for _ in trivial:
        forms, *images = images
        first = {k: form[_ONE] for k, form in enumerate(forms) if form.get(_ONE)}
        if first:
            place = min(first, key=lambda k: len(first[k].terms))
            budget.spend(sum(map(size, forms)) * sum(size(form) for image in images for form in image))
            reciprocals.append(first.pop(place) ** -1)
            for image in images:
                share = scaled(reciprocals[-1], image[place])
                image[place] = total_derivative(share, step)
                for k, part in first.items():
                    image[k] = added(image[k], scaled(-part, share))
    return images[0], reciprocals


def remainders(gradients: Sequence[Gradient], trivial: Sequence[Gradient]) -> tuple[list[Gradient], list[Expression]]:
    """Known gradients less their trivial parts, and the divisors. Unlike `modulo_trivial`, it only compares terms."""
    left, reciprocals = [*trivial, *gradients], []
    for _ in trivial:
        first, *left = left
        if (place := next((k for k, part in enumerate(first) if part), None)) is None:
            continue
        parts = [gradient[place] for gradient in (first, *left)]
        own, *columns = coordinates_in(parts[0].ring, parts, Name("x"), *(jet for part in parts for jet in part.jets()))
        row = min((row for row in own if own[row]), key=lambda row: len(own[row].terms))
        reciprocals.append(own[row] ** -1)
        for k, column in enumerate(columns):
            if row in column:
                share = column[row] * reciprocals[-1]
                left[k] = [(part - share * other).reduced() for part, other in zip(left[k], first, strict=True)]
    return left, reciprocals
