"""Symmetries of a lattice that spread as fast as the lattice does. Each may begin a hierarchy of another shape."""

from collections.abc import Sequence
from dataclasses import replace

from symkb.algebra.expression import Expression
from symkb.search.by_order.candidates import CandidateClass, listed
from symkb.search.by_order.choosing.lattice import lattice_ladder
from symkb.search.by_order.choosing.lattice_sample import speeds
from symkb.search.by_order.choosing.narrowing import affordable
from symkb.search.by_order.choosing.request import Request
from symkb.search.by_order.relations import Vector
from symkb.search.by_order.solving import combined, matrix_of


def sister_flows(request: Request, sides: Sequence[Expression]) -> list[Vector]:
    """For general parameters, those of order 1 that hold a jet where the equation does not."""
    flow = request.flow
    first = replace(request, order=1, explicit=0)
    parts = [draft.part for draft in affordable(first, lambda lower: lattice_ladder(lower, sides))]
    vectors = [candidate.components for candidate in listed(flow.ring, CandidateClass(1, flow.fields, tuple(parts)))]
    matrix = matrix_of(flow, [flow.symmetry_residual(vector) for vector in vectors], is_complex=True)
    general = (branch for branch in matrix.relations([0, len(vectors)]) if not branch.conditions.zero)
    found = (combined(vectors, relation, branch) for branch in general for relation in branch.basis)
    return [
        member
        for member in found
        if speeds(member) == speeds(sides)
        and any(not set(component.jets()) <= set(side.jets()) for component, side in zip(member, sides, strict=True))
    ]
