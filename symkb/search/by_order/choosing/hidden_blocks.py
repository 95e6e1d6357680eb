"""Building blocks that an equation does not show, but that make a conserved density."""

from collections.abc import Iterator, Sequence

from symkb.algebra.calculus import Flow, euler
from symkb.algebra.expression import Expression, exp, log
from symkb.algebra.ring import WHOLE, Logarithm
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.relations import CoefficientMatrix, LinearRelations, Vector

# No parameter can have this name.
_UNKNOWN = Name("_k")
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
