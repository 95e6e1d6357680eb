"""The terms of a lattice's repeated time derivatives, which show how far its symmetries may go."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil

from symkb.algebra.calculus import Derivation, partial_derivative, partials, shifted
from symkb.algebra.expression import Expression, exp
from symkb.algebra.ring import Leaf
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.choosing.request import Request
from symkb.search.by_order.weighting import speed

# A class has many more monomials than its sample.
_CANDIDATES_PER_TERM = 10


def time_derivative(sides: Sequence[Expression]) -> Derivation:
    """D_t for u_t = `sides`, with an explicit t held still."""
    ring = sides[0].ring

    def rate(leaf: Jet | Name) -> Expression | None:
        return shifted(sides[ring.scope.fields.index(leaf.field)], leaf.order) if isinstance(leaf, Jet) else None

    return Derivation(ring, rate)


def with_fewest_poles(side: Expression) -> Expression:
    """As it is, or in partial fractions: a common denominator would overstate the poles of its time derivatives."""
    ring = side.ring

    def poles(form: Expression) -> int:
        return max((-sum(e for k, e in ring.factors(m) if e < 0 and k in ring.blocks) for m in form.terms), default=0)

    return min(side, side.reduced(), key=poles)


def sample(request: Request, sides: Sequence[Expression]) -> list[list[int]]:
    """For each field, the monomials of its time derivatives, until they reach as far as the request."""
    ring, reach = request.flow.ring, request.order + request.densities
    derivative, found = time_derivative(sides), []
    steps = max(1, ceil(reach / min(filter(None, speeds(sides)), default=1)))
    for field in ring.scope.fields:
        start = _plainest_function(Jet(field), sides, derivative)
        latest = list(start.terms)
        seen = set(latest)
        for _ in range(steps):
            # One term at a time, so that none cancels by chance.
            terms = {m for each in latest for m in derivative(Expression.monomial(ring, each)).terms}
            slots = ring.slots_of(terms)
            constant_part = ring.projection(filter(ring.is_constant, slots))
            part_outside = ring.projection(slot for slot in slots if _reach(ring.leaves[slot]) > reach)
            latest = list({m - constant_part(m) for m in terms if not part_outside(m)} - seen)
            seen.update(latest)
            if len(seen) * _CANDIDATES_PER_TERM > request.limits.terms:
                request.refuse_if_past(len(seen) * _CANDIDATES_PER_TERM)
        [slope] = partial_derivative(start, Jet(field)).terms
        found.append(sorted((monomial - slope for monomial in seen), key=ring.monomial_key))
    return found


def _reach(leaves: Iterable[Leaf]) -> int:
    return max((abs(leaf.order) for leaf in leaves if isinstance(leaf, Jet)), default=0)


def _plainest_function(field: Jet, sides: Sequence[Expression], derivative: Derivation) -> Expression:
    """Of u, 1/u and exp(u) or exp(-u), the one with the shortest time derivatives, which overstate the least."""
    u = Expression.atom(sides[0].ring, field)
    options = [u, u**-1, exp(u), exp(-u)]
    return min(options, key=lambda option: len(derivative(derivative(option)).terms))


def speeds(sides: Sequence[Expression]) -> list[Fraction]:
    """The sites that a step in time gains in the long run, to the right and to the left."""
    fields = sides[0].ring.scope.fields
    jets = [(i, fields.index(jet.field), jet.order) for i, side in enumerate(sides) for jet in partials(side)]
    edges = ({(i, j): k for i, j, k in sorted((i, j, sign * k) for i, j, k in jets)} for sign in (1, -1))
    return [speed(each, len(fields)) for each in edges]
