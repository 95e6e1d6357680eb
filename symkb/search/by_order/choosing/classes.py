"""The class of candidates for a lattice: a few parts, each with its own building blocks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from math import ceil

from symkb.algebra.calculus import Flow, Substitution
from symkb.algebra.expression import Expression
from symkb.algebra.normal_form import blocks_in
from symkb.algebra.ring import BITS, WHOLE, Leaf
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.candidates import CandidateClass, Part, count
from symkb.search.by_order.choosing.draft import Draft
from symkb.search.by_order.choosing.hidden_blocks import conserved_powers
from symkb.search.by_order.choosing.invariant_factors import from_site_zero, invariant_factors, reciprocal
from symkb.search.by_order.choosing.lattice import lattice_ladder
from symkb.search.by_order.choosing.lattice_sample import speeds, with_fewest_poles
from symkb.search.by_order.choosing.narrowing import affordable, narrowed, without_repeats
from symkb.search.by_order.choosing.request import Request, TooLarge
from symkb.search.by_order.choosing.sister_flows import sister_flows
from symkb.search.by_order.choosing.small_parts import logarithms, point_drafts, polynomial_draft
from symkb.search.by_order.problem import OrderProblem, building_blocks

# Where no order is given, it is lowered until there are no more candidates than this, or fewer for long equations.
_USUAL_TERMS = 12
_MOST_UNASKED = {"symmetries": 20_000, "densities": 4_000}


def symmetry_class(problem: OrderProblem) -> CandidateClass:
    """Raises InputError if the class is past the limits."""
    return _chosen_class(problem, densities=False)


def density_class(problem: OrderProblem) -> CandidateClass:
    """Raises InputError if the class is past the limits."""
    return _chosen_class(problem, densities=True)


def _chosen_class(problem: OrderProblem, densities: bool) -> CandidateClass:
    # Choosing meets many blocks that the search has no use for, so it has a ring of its own.
    flow = Flow(problem.system, problem.limits)
    orders = usual_orders(flow, densities) if problem.order is None else [problem.order]
    if problem.order is None:
        # An order that the user gives is held to the limit when the problem is posed.
        problem.limits.enforce("order", orders[-1], f"the order {orders[-1]}")
    blocks = building_blocks(flow, problem)
    timed = problem.explicit > 0 or any({Name("x"), Name("t")} & side.leaves() for side in flow.sides)
    powers = conserved_powers(flow, with_time=timed)
    size = max(_USUAL_TERMS, sum(len(side.terms) for side in flow.sides))
    unasked = _MOST_UNASKED["densities" if densities else "symmetries"] * _USUAL_TERMS // size
    for order in orders:
        limits = problem.limits if order == orders[-1] else replace(problem.limits, terms=unasked)
        request = Request(flow, order, problem.explicit, densities, limits)
        try:
            parts = _parts(request, blocks, powers, problem.degree)
            if request.explicit:
                # A part that is too dear with the coordinates is left out, but must still be searched without them.
                plain = _parts(replace(request, explicit=0), blocks, powers, problem.degree)
                parts += [part for part in plain if part not in parts]
            break
        except TooLarge:
            if order == orders[-1]:
                raise
    return CandidateClass(order, ("",) if densities else flow.fields, tuple(without_repeats(parts, request.size)))


def usual_orders(flow: Flow, densities: bool) -> list[int]:
    """Where the first higher symmetry, or the first few densities, of most integrable equations lie; then less."""
    reach = flow.reach
    usual, least = reach + max(1, *map(ceil, speeds(flow.sides))), 1 if densities else reach
    return list(range(usual, least - 1, -1))


def _parts(
    request: Request, blocks: Sequence[Expression], powers: Sequence[Expression], degree: int | None
) -> list[Part]:
    drafts = _lattice_drafts(request, blocks)
    parts, total = [], 0
    for draft in chain(drafts, point_drafts(request, powers), [polynomial_draft(request, degree)] if degree else []):
        parts.append(draft.part)
        total += count(draft.part, request.size, request.most)
        request.refuse_if_past(total)
    return parts


def _lattice_drafts(request: Request, blocks: Sequence[Expression]) -> Iterator[Draft]:
    flow, ring = request.flow, request.flow.ring
    sides = [with_fewest_poles(side / operator[0]) for side, operator in zip(flow.sides, flow.operators, strict=True)]
    yield (main := narrowed(lattice_ladder(request, sides), request))
    # Cuts follow the shape of the equation's own hierarchy.
    if main.is_cut and len(sides) > 1 and flow.reach == 1 < request.order and not request.densities:
        for sister in sister_flows(request, sides):
            yield replace(narrowed(lattice_ladder(request, sister), request), apart=True)

    def mirror(leaf: Leaf) -> Expression | None:
        return Expression.atom(ring, Jet(leaf.field, -leaf.order)) if isinstance(leaf, Jet) else None

    # A lattice that leans one way often has a second hierarchy that leans the other.
    mirrored = [*map(Substitution(ring, mirror), sides)]
    own, reflected = ([from_site_zero(b) for b in _all_blocks(each) if b.jets()] for each in (sides, mirrored))
    if leans := {tuple(each.jets()) for each in own} != {tuple(each.jets()) for each in reflected}:
        yield replace(narrowed(lattice_ladder(request, mirrored), request), apart=True)
    known = [each**-1 for each in reflected * leans]
    if new := [each for each in blocks if not (each.jets() and from_site_zero(each) in known)]:
        yield narrowed(lattice_ladder(request, sides, new), request)
    invariants = invariant_factors(flow)
    # New denominators would be too dear in the fields that a lattice's own denominators hold.
    taken = {jet.field for block in own for jet in block.jets()}
    dear = [each for each in invariants if blocks_in(ring, each.terms) and taken & {jet.field for jet in each.jets()}]
    if divisors := [reciprocal(each) for each in invariants if each not in dear]:
        yield from affordable(request, lambda lower: lattice_ladder(lower, sides, divisors, backward=True))
    if request.densities:
        outer = [slope.factored() for row in flow.frechet for jet, slope in row.items() if jet.order]
        for draft in logarithms(request, sides, [*blocks, *invariants, *outer, *reflected]):
            yield replace(draft, apart=bool(own))


def _all_blocks(sides: Sequence[Expression]) -> list[Expression]:
    ring = sides[0].ring
    slots = blocks_in(ring, [monomial for side in sides for monomial in side.terms])
    return [Expression.monomial(ring, WHOLE << BITS * slot) for slot in slots]
