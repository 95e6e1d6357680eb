"""The density of a PDE from its variational derivative, by quadratures."""

from collections.abc import Sequence

from symkb.algebra.calculus import Flow, euler, partial_derivative
from symkb.algebra.expression import Expression
from symkb.algebra.integration import antiderivative
from symkb.formula.tree import Jet

_STEPS_FOR_A_JET = 4


def density_of(flow: Flow, gradient: Sequence[Expression]) -> Expression | None:
    """A density of the lowest order with this variational derivative, built up from the highest jets."""
    density, rest = Expression.number(flow.ring, 0), list(gradient)
    highest = max((jet.order for component in gradient for jet in component.jets()), default=0)
    for _ in range(_STEPS_FOR_A_JET * (highest + 1) * len(rest) ** 2):
        if not any(rest):
            return density.reduced()
        if (term := _leading_density(flow, rest)) is None:
            return None
        density += term
        rest = [(component - euler(term, field)).reduced() for component, field in zip(rest, flow.fields, strict=True)]
    return None


def _leading_density(flow: Flow, gradient: Sequence[Expression]) -> Expression | None:
    """A density whose variational derivative has the same coefficient at the highest jet.

    The density f(u_k, v_k) gives (-1)^k v_2k d^2f/du_k dv_k in the component for u, and f(u_k)*v_(k+1) gives
    (-1)^k v_(2k+1) df/du_k there.
    """
    pairs = [(field, component) for field, component in zip(flow.fields, gradient, strict=True) if component]
    slopes = [
        (field, jet, slope)
        for field, component in pairs
        for jet in component.jets()
        if jet.order and (slope := partial_derivative(component, jet))
    ]
    if not slopes:
        field, component = pairs[0]
        return antiderivative(component, Jet(field))
    field, jet, slope = min(slopes, key=lambda found: (-found[1].order, flow.fields.index(found[0])))
    if jet.order == 1 and all(inner.field == jet.field for inner in slope.jets()):
        # As in print, u_x*v stands for -u*v_x. With a third field in the slope, that would undo earlier steps.
        field, jet, slope = jet.field, Jet(field, 1), -slope
    half, is_odd = divmod(jet.order, 2)
    once = antiderivative(slope * (-1) ** half, Jet(field, half))
    if once is None:
        return None
    if is_odd:
        return once * Expression.atom(flow.ring, Jet(jet.field, half + 1))
    return antiderivative(once, Jet(jet.field, half))
