"""From the components of a claim about the equation as typed to those for the fields of the system.

For u_tt = F recast with u_t = v, the symmetry G is (G, D_t G). With u_t = v_x it is (G, D^-1 D_t G), which need not
be local. A component that is given for m = L u is L G.
"""

from collections.abc import Mapping

from symkb.algebra.calculus import Flow, momenta, partial_derivative, step
from symkb.algebra.expression import Expression
from symkb.algebra.integration import antiderivative, integral
from symkb.errors import InputError
from symkb.formula.tree import Jet, Name

Components = Mapping[str, Expression]


def completed_symmetry(flow: Flow, given: Components) -> Components:
    """`given` has the fields that were typed."""
    components, rates = dict(given), flow.system.typed.rates
    for field, rate in rates.items():
        change = _in_time(flow, given[field], rate)
        found = integral(change) if rate.order else change
        if found is None:
            raise _nonlocal(field, rate)
        components[rate.field] = found
    if not flow.system.typed.has_potentials:
        return components
    # The constant of integration is a function of t, which the equation of the new field determines.
    residuals = dict(zip(flow.fields, flow.symmetry_residual([components[name] for name in flow.fields]), strict=True))
    for field, rate in rates.items():
        residual, lowest = residuals[rate.field].reduced(), flow.operators[flow.fields.index(rate.field)][0]
        if rate.order and residual and not step(residual):
            drift = antiderivative(residual / lowest, Name("t")) if lowest else None
            if drift is None:
                raise _nonlocal(field, rate)
            components[rate.field] = (components[rate.field] - drift).reduced()
    return components


def completed_cosymmetry(flow: Flow, given: Components) -> Components:
    """`given` has the multiplier of each equation as typed. The adjoint equation for v gives the component for u."""
    rates = flow.system.typed.rates
    components = {name: value for name, value in given.items() if name not in rates}
    components |= {rate.field: _adjoint_step(given[field], rate.order) for field, rate in rates.items()}
    known = [(value, flow.frechet[flow.fields.index(name)]) for name, value in components.items()]
    for field, rate in rates.items():
        change, operator = _in_time(flow, given[field], rate), flow.operators[flow.fields.index(rate.field)]
        parts = [coefficient * _adjoint_step(change, order) for order, coefficient in enumerate(operator)]
        for value, slopes in known:
            terms = ((jet.order - rate.order, slope) for jet, slope in slopes.items() if jet.field == rate.field)
            parts += [_adjoint_step(slope * value, order) for order, slope in terms]
        components[field] = (-Expression.sum(flow.ring, parts)).reduced()
    if any(given.values()) and not any(components.values()):
        raise InputError("the recast system has no cosymmetry for a constant multiplier; give both components")
    return components


def for_field(flow: Flow, label: str, component: Expression, *, is_cosymmetry: bool) -> tuple[str, Expression]:
    """A component that is labelled with m, as one for the field behind m."""
    momentum = next((momentum for momentum in momenta(flow) if momentum.name == label), None)
    if momentum is None:
        return label, component
    if is_cosymmetry:
        return momentum.field, (component * momentum.factor).reduced()
    found = _preimage(flow, flow.fields.index(momentum.field), (component / momentum.factor).reduced())
    if found is None:
        raise InputError(f"no local flow of {momentum.field} was found that gives this flow of {label}; give that one")
    return momentum.field, found


def _preimage(flow: Flow, index: int, image: Expression) -> Expression | None:
    """A G with L G = `image`. An image is linear in its highest derivatives, which are taken off one at a time."""
    *lower, leading = flow.operators[index]
    found, rest = Expression.number(flow.ring, 0), image
    if not lower:
        return image / leading
    for order in range(max((jet.order for jet in image.jets()), default=0), len(lower) - 1, -1):
        for field in flow.fields:
            piece = antiderivative(
                partial_derivative(rest, Jet(field, order)) / leading, Jet(field, order - len(lower))
            )
            if piece is None:
                return None
            found, rest = found + piece, (rest - flow.left_side(index, piece)).reduced()
    if lower[0] and not step(rest):
        return (found + rest / lower[0]).reduced()
    return None if rest else found.reduced()


def _adjoint_step(value: Expression, count: int) -> Expression:
    if value.ring.scope.kind == "lattice":
        return step(value, -count)
    return -step(value, count) if count % 2 else step(value, count)


def _in_time(flow: Flow, value: Expression, rate: Jet) -> Expression:
    if not any(jet.time_order for jet in value.jets()):
        change = flow.time_derivative(value).reduced()
        if not any(jet.time_order for jet in change.jets()):
            return change
    raise InputError(f"the component for {rate.field} would hold a time derivative that the equation does not give")


def _nonlocal(field: str, rate: Jet) -> InputError:
    return InputError(
        f"with {field}_t = {rate.field}_x, no local component for {rate.field} was found; "
        f"type the equation as a system, with a field of its own for {field}_t"
    )
