"""Building blocks that an equation does not show, but that make a conserved density."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement

from symkb.algebra.calculus import Flow, euler, step, substituted
from symkb.algebra.expression import Expression, exp, log
from symkb.algebra.integration import is_divergence
from symkb.algebra.ring import WHOLE, Logarithm
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.choosing.invariant_factors import divides
from symkb.search.by_order.relations import CoefficientMatrix, LinearRelations, Vector
from symkb.search.operators.jet_weights import varying_power

# No parameter can have this name.
_UNKNOWN = Name("_k")
# Where the power depends on a parameter, these are tried: 1/2 is Camassa-Holm's, and 1/3 Degasperis-Procesi's.
_USUAL_ROOTS = (Fraction(2), Fraction(3))
_FINEST_ROOT = 12
_LARGEST_POWER = 100


def _solutions(flow: Flow, columns: Sequence[Vector]) -> Iterator[LinearRelations]:
    """The relations among columns that hold the unknown, at values of it that are not zero."""
    names = [_UNKNOWN.text, *flow.system.free_parameters]
    nonzero = [Expression.atom(flow.ring, Name(name)) for name in names]
    return CoefficientMatrix(flow.ring, columns, names, nonzero, real=False).relations([0, len(columns)])


def conserved_powers(flow: Flow, *, with_time: bool) -> list[Expression]:
    """Each exp(k*u) and u^k that is a density, and each t^k and exp(k*t) that makes one of u."""
    if not flow.system.is_evolution:
        return []
    ring, found = flow.ring, []
    unknown, one, time = Expression.atom(ring, _UNKNOWN), Expression.number(ring, 1), Expression.atom(ring, Name("t"))
    for field in (Expression.atom(ring, Jet(name)) for name in flow.fields):
        for argument, factor in [(field, one), (log(field), one), *[(log(time), field), (time, field)] * with_time]:
            power = exp(unknown * argument)
            rate = flow.time_derivative(power * factor)
            for branch in _solutions(flow, [[euler(rate, name) / power for name in flow.fields]]):
                value = branch.values.get(_UNKNOWN)
                if value is not None and len(branch.values) == 1 and not branch.unsolved and _is_plain(value, argument):
                    found.append(exp(value * argument))
    return [each for each in found if not _is_polynomial(each)]


def _is_plain(value: Expression, argument: Expression) -> bool:
    """Whether exp(value*argument) can be written. A power cannot have a parameter in its exponent."""
    ring, coefficients = value.ring, value.reduced().terms.values()
    is_power = any(isinstance(ring.atoms[slot], Logarithm) for slot in ring.slots_of(argument.terms))
    is_small = all(c.q <= _FINEST_ROOT and abs(c) < _LARGEST_POWER for c in coefficients)
    return is_small and not (is_power and value.as_number() is None)


def _is_polynomial(monomial: Expression) -> bool:
    ring = monomial.ring
    powers = [pair for m in monomial.terms for pair in ring.factors(m)]
    return all(isinstance(ring.atoms[slot], Jet) and e > 0 and e % WHOLE == 0 for slot, e in powers)


def carried_densities(flow: Flow) -> list[Expression]:
    """Powers r of polynomials with D_t r = D(a*r), where a is the speed at which a field is carried along.

    Such an r is the density of a new coordinate, so 1/r takes the place of the separant's root: it is
    sqrt(u - u_2x) for Camassa-Holm, and v for v_t = (u*v)_x.
    """
    found = _carried(flow, further=False)
    return found if found or flow.system.is_evolution else _carried(flow, further=True)


def _carried(flow: Flow, *, further: bool) -> list[Expression]:
    """The polynomial is quadratic in the jets. With `further`, it may hold one more derivative, as for a potential
    such as u_xt = u + u_x*u_2x, and u_x up to the fourth power.
    """
    ring, unknown = flow.ring, Expression.atom(flow.ring, _UNKNOWN)
    orders = {field: len(operator) for field, operator in zip(flow.fields, flow.operators, strict=True)}
    jets = [Expression.atom(ring, Jet(f, k)) for f, top in orders.items() for k in range(top + (top == 2) + further)]
    factors = [Expression.number(ring, 1), *jets]
    trials = [a * b for a, b in combinations_with_replacement(factors, 2)]
    trials += [Expression.atom(ring, Jet(field, 1), power) for field in flow.fields for power in (3, 4) if further]
    speeds: list[Expression] = []
    for field, row, operator in zip(flow.fields, flow.frechet, flow.operators, strict=True):
        if max((jet.order for jet in row if jet.field == field), default=0) == orders[field]:
            speed = row[Jet(field, orders[field])] / operator[-1]
            speeds += [speed] * (bool(step(speed)) and speed not in speeds)
    found: list[Expression] = []
    for speed in speeds:
        columns = [[flow.time_derivative(b) - speed * step(b) - unknown * b * step(speed)] for b in trials]
        for branch in _solutions(flow, columns):
            root = branch.values.get(_UNKNOWN, unknown).as_number()
            for relation in branch.basis:
                base = Expression.sum(ring, (c * trials[k] for k, c in relation.items()))
                is_linear = max(relation) < len(factors)
                for each in [root] if root else _USUAL_ROOTS * is_linear:
                    if abs(each.numerator) <= _FINEST_ROOT and each.denominator <= _FINEST_ROOT:
                        density = varying_power(substituted(base, {_UNKNOWN: Expression.number(ring, each)}), 1 / each)
                        found += [density] * (density not in [*found, 1])
    # A product of such densities brings no new block.
    atoms = [set(ring.slots_of(density.terms)) for density in found]
    return [
        density
        for density, own in zip(found, atoms, strict=True)
        if not own <= set().union(*(other for other in atoms if other < own))
    ]


def momentum_blocks(flow: Flow) -> list[Expression]:
    """Each L u whose L is of second order or more, or of first order if L u divides F, as in u_xt = u*u_x."""
    ring, found = flow.ring, []
    for k, (field, operator) in enumerate(zip(flow.fields, flow.operators, strict=True)):
        momentum = flow.left_side(k, Expression.atom(ring, Jet(field))).factored()
        if len(operator) > 2 or (len(operator) == 2 and divides(momentum, flow.sides[k])):
            found.append(momentum)
    return found


def is_driven(flow: Flow, powers: Sequence[Expression]) -> bool:
    """Whether x stands in the equations, or in the flux of a field that they hold or of one of the `powers`.

    The symmetries of such equations hold x or t: those of u_t = u_3x + u*u_x + 1 are KdV's in u - t.
    """
    leaves = {leaf for side in flow.sides for leaf in side.leaves()}
    if Name("t") in leaves or not flow.system.is_evolution:
        return False
    fields = [Expression.atom(flow.ring, Jet(field)) for field in flow.fields if Jet(field) in leaves]
    rates = (flow.time_derivative(density).reduced() for density in [*fields, *powers])
    return Name("x") in leaves or any(0 in rate.terms and is_divergence(rate) for rate in rates)
