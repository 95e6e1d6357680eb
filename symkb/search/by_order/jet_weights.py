"""What the leading derivatives of a PDE say: its order, its fields' weights, and its separant."""

from collections.abc import Iterable
from fractions import Fraction

from symkb.algebra.calculus import Flow
from symkb.algebra.expression import Expression
from symkb.algebra.factoring import as_one_term
from symkb.algebra.ring import BITS, WHOLE
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.weighting import Edges, offsets, raised, speed

# A linear equation allows any weight.
_HEAVIEST = 3


def _edges(flow: Flow) -> Edges:
    return {(i, flow.fields.index(jet.field)): jet.order for i, row in enumerate(flow.frechet) for jet in row}


def equation_order(flow: Flow) -> Fraction:
    """For u_t = v_x, v_t = u_3x it is 2."""
    return speed(_edges(flow), len(flow.fields)) or Fraction(1)


def field_offsets(flow: Flow) -> dict[str, Fraction]:
    """How many derivatives each field must count for: v counts for one in u_t = v, v_t = u_2x."""
    return dict(zip(flow.fields, offsets(_edges(flow), len(flow.fields), equation_order(flow)), strict=True))


def jet_weights(flow: Flow, inside: Iterable[Jet]) -> tuple[Fraction, dict[str, Fraction]]:
    """The equation's order, and a weight w for each field. The jet u_k weighs k + w, or 0 if that is negative.

    No term outweighs its equation's leading derivative, and the jets `inside` blocks weigh nothing.
    """
    ring, fields, edges, order = flow.ring, flow.fields, _edges(flow), equation_order(flow)
    inside = list(inside)
    free = _HEAVIEST if flow.system.is_evolution else 0
    caps = [Fraction(min([free, *(-jet.order for jet in inside if jet.field == field)])) for field in fields]
    if not flow.system.is_evolution:
        return order, dict(zip(fields, caps, strict=True))
    terms = {
        (
            i,
            tuple(
                (fields.index(jet.field), jet.order, Fraction(e, WHOLE)) for jet, e in powers if isinstance(jet, Jet)
            ),
        )
        for i, side in enumerate(flow.sides)
        for powers in ([(ring.atoms[slot], e) for slot, e in ring.factors(m)] for m in side.terms)
    }

    def is_allowed(weights: list[Fraction]) -> bool:
        return all(reach + weights[j] <= weights[i] + order for (i, j), reach in edges.items()) and all(
            sum(e * max(Fraction(), k + weights[j]) for j, k, e in term) <= max(Fraction(), weights[i] + order)
            for i, term in terms
        )

    start = list(field_offsets(flow).values())
    while not (all(weight <= cap for weight, cap in zip(start, caps, strict=True)) and is_allowed(start)):
        start = [weight - 1 for weight in start]
    return order, dict(zip(fields, raised(start, caps, is_allowed), strict=True))


def separant_roots(flow: Flow) -> list[Expression]:
    """The m-th root of each leading coefficient, or where two fields lead each other, of their determinant's root."""
    if not flow.system.is_evolution:
        return []
    edges, order = _edges(flow), equation_order(flow)
    zero = Expression.number(flow.ring, 0)

    def top(i: int, j: int) -> Expression:
        is_leading = (i, j) in edges and (j, i) in edges and edges[i, j] + edges[j, i] == 2 * order
        return flow.frechet[i][Jet(flow.fields[j], edges[i, j])] if is_leading else zero

    pairs = [(i, j) for i, j in edges if i < j and top(i, j)]
    alone = [i for i in range(len(flow.fields)) if top(i, i) and not any(i in pair for pair in pairs)]
    # The speeds of a system of first order are roots of a polynomial, and seldom give denominators.
    if order == 1 and len(alone) + len(pairs) + any(top(i, i) for pair in pairs for i in pair) > 1:
        return []
    roots = [(top(i, i), 1 / order) for i in alone]
    roots += [(top(i, j) * top(j, i) - top(i, i) * top(j, j), 1 / (2 * order)) for i, j in pairs]
    return [root for value, power in roots if value and (root := varying_power(value, power)) != 1]


def varying_power(expression: Expression, exponent: Fraction) -> Expression:
    """A power as one term, up to a factor that depends on t at most."""
    ring = expression.ring
    _, monomial = as_one_term(ring, expression.terms, positive=exponent.denominator > 1 and _is_sum(expression))
    kept = [(k, e) for k, e in ring.factors(monomial) if not ring.is_constant(k) and ring.leaves[k] != {Name("t")}]
    return Expression.monomial(
        ring, sum(int(e * exponent) << BITS * slot for slot, e in kept if slot not in ring.cyclic)
    )


def _is_sum(expression: Expression) -> bool:
    """A single term has its signs already, and -u^3 has the root u."""
    return len(expression.terms) > 1 and all(e >= 0 for m in expression.terms for _, e in expression.ring.factors(m))
