"""Polynomials b on a lattice that divide D_t b. Logarithms of them may be densities, and symmetries divide by them."""

from collections.abc import Iterator, Sequence

from symkb.algebra.calculus import Flow, shifted, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential
from symkb.algebra.trees import exponential_unit
from symkb.formula.tree import Jet, Name
from symkb.search.branches.splitting import branches
from symkb.search.by_order.relations import CoefficientMatrix, branch_relations

_MOST_LINEAR_TERMS = 8


def invariant_factors(flow: Flow) -> list[Expression]:
    """Each from the site n. They are sought among the factors of the equations, and among linear forms."""
    ring = flow.ring
    sources = [*(Expression.atom(ring, Jet(field)) for field in flow.fields), *flow.sides]
    sources += [slope for row in flow.frechet for slope in row.values()]
    found: list[Expression] = []
    for source in [*sources, *_linear_invariants(flow)]:
        for slot in ring.slots_of(source.factored().terms):
            factor = Expression.monomial(ring, WHOLE << BITS * slot)
            if factor.jets() and not isinstance(ring.atoms[slot], Exponential):
                factor = from_site_zero(factor)
                if factor not in found and divides(factor, flow.time_derivative(factor)):
                    found.append(factor)
    return found


def from_site_zero(factor: Expression) -> Expression:
    """A jet or a block, shifted to begin at the site n, up to its sign."""
    return Expression.monomial(factor.ring, *shifted(factor, -factor.jets()[0].order).factored().terms)


def reciprocal(factor: Expression) -> Expression:
    """Of a jet, or of a block as it is written. Unlike the block, this stays one term when it is shifted."""
    ring = factor.ring
    [slot] = ring.slots_of(factor.terms)
    unit = exponential_unit(ring, atom) if isinstance(atom := ring.atoms[slot], Block) else 0
    return Expression.monomial(ring, unit) / factor


def divides(factor: Expression, multiple: Expression) -> bool:
    """For a jet or a block, times a constant."""
    [slot] = (each for each in factor.ring.slots_of(factor.terms) if not factor.ring.is_constant(each))
    return all(dict(factor.ring.factors(m)).get(slot, 0) > 0 for m in multiple.factored().terms)


def _linear_invariants(flow: Flow) -> Iterator[Expression]:
    """Sums of the fields and the exponentials at two neighbouring sites, for a lattice without denominators."""
    ring = flow.ring
    monomials = [monomial for side in flow.sides for monomial in side.terms]
    slots = [slot for slot in ring.slots_of(monomials) if not ring.is_constant(slot)]
    exponentials = [slot for slot in slots if isinstance(ring.atoms[slot], Exponential)]
    powers = (
        e for monomial in monomials for slot, e in ring.factors(monomial) if slot in slots and slot not in exponentials
    )
    if any(slot in ring.blocks for slot in slots) or any(e < 0 or e % WHOLE for e in powers):
        return
    parts = sorted(set(map(ring.projection(exponentials), monomials)) - {0}, key=ring.monomial_key)
    others = [Expression.monomial(ring, monomial) for monomial in [0, *parts]]
    inside = {
        jet.field
        for slot in slots
        if not isinstance(ring.atoms[slot], Jet)
        for jet in ring.leaves[slot]
        if isinstance(jet, Jet)
    }
    for jet in (Jet(field, site) for site in (0, 1) for field in flow.fields if field not in inside):
        if len(others) <= _MOST_LINEAR_TERMS:
            yield from _staying_equal(flow, jet, others)
        others.append(Expression.atom(ring, jet))


def _staying_equal(flow: Flow, jet: Jet, terms: Sequence[Expression]) -> Iterator[Expression]:
    """Each jet - (a combination of the terms) whose zeros stay zeros in time."""
    ring, names = flow.ring, [Name(f"_k{k}") for k in range(len(terms))]
    rest = Expression.sum(ring, (Expression.atom(ring, name) * term for name, term in zip(names, terms, strict=True)))
    form = Expression.atom(ring, jet) - rest
    remainder = substituted(flow.time_derivative(form), {jet: rest})
    matrix = CoefficientMatrix(
        ring, [[remainder]], [*(name.text for name in names), *flow.system.free_parameters], (), real=False
    )
    constants, [column] = matrix.constants, matrix.polynomial_columns()
    nonzero = constants.context.gens()[len(names) : len(constants.parameters)]
    conditions = [*column.values(), *constants.relations]
    # A matrix without rows has a branch on each component of the conditions.
    for branch in branches([{}], constants.names, leading=1, nonzero=nonzero, conditions=conditions, generic_only=True):
        relations = branch_relations(branch, constants)
        solved = substituted(form, relations.values)
        if not relations.unsolved and solved.leaves().isdisjoint(names):
            yield solved
