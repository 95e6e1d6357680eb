"""The Darboux polynomials of a lattice: those b that divide D_t b.

Their logarithms may be densities, and a backward flow divides by one of them.
"""

from collections.abc import Iterable, Iterator, Sequence

from symkb.algebra.calculus import Flow, Substitution, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.ring import WHOLE, Block, Exponential, Leaf
from symkb.formula.tree import Jet, Name
from symkb.search.branches.splitting import branches
from symkb.search.by_order.relations import CoefficientMatrix, branch_relations
from symkb.search.by_order.time_derivatives import from_site_n

_MOST_LINEAR_TERMS = 8


def darboux_polynomials(flow: Flow) -> list[Expression]:
    """Each from the site n.

    They are sought among the fields, the factors of the right sides and of their derivatives, the mirror images of
    these, and linear forms.
    """
    fields = [Expression.atom(flow.ring, Jet(field)) for field in flow.fields]
    factors = irreducible_factors([*fields, *flow.sides, *(slope for row in flow.frechet for slope in row.values())])
    tried = irreducible_factors([*factors, *map(mirror_image, factors), *_linear_invariants(flow)])
    return [factor for factor in tried if _divides(factor, flow.time_derivative(factor))]


def mirror_image(function: Expression) -> Expression:
    """With u(n-k) for each u(n+k)."""

    def image(leaf: Leaf) -> Expression | None:
        return Expression.atom(function.ring, Jet(leaf.field, -leaf.order)) if isinstance(leaf, Jet) else None

    return Substitution(function.ring, image)(function)


def irreducible_factors(functions: Iterable[Expression]) -> list[Expression]:
    """The jets and the blocks with jets that some functions are products of, each shifted to begin at the site n."""
    found: dict[int, Expression] = {}
    for function in functions:
        ring = function.ring
        for slot in ring.slots_of(function.factored().terms):
            factor = Expression.of_slot(ring, slot)
            if isinstance(ring.atoms[slot], Jet | Block) and factor.jets():
                for k in ring.slots_of(from_site_n(factor).factored().terms):
                    if isinstance(ring.atoms[k], Jet | Block) and not ring.is_constant(k):
                        found[k] = Expression.of_slot(ring, k)
    return list(found.values())


def _divides(factor: Expression, multiple: Expression) -> bool:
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
