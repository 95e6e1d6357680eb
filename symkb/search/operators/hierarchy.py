"""Applying recursion operators: candidates for a master symmetry, and the steps of Lenard's relation.

Candidates have two sources, and only the independent check decides on them. A recursion operator takes a scaling of
the equation to a master symmetry: for KdV, the scaling 2*u + x*u_x. And a symmetry M + t*G, with G an autonomous
symmetry, has a master symmetry as its part M.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from symkb.algebra.calculus import Flow, order_of, step, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.integration import by_parts, integral
from symkb.algebra.operators import (
    MatrixOperator,
    Tail,
    Vector,
    combination,
    dot,
    in_basis,
    leading_number,
    simplified,
    to_matrix,
)
from symkb.algebra.ring import Leaf
from symkb.algebra.trees import from_text
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.problem import OrderProblem
from symkb.search.operators.tails import cosymmetries, without_denominator


def images_of_scalings(flow: Flow, operator: MatrixOperator, values: Mapping[Leaf, Expression]) -> Iterator[list[str]]:
    """R applied to each scaling, on the branch where the parameters have these values."""
    for scaling in _scalings(flow, values):
        local, tails = operator.local_image(scaling), []
        for tail in operator.tails:
            # What cannot be integrated stays under the inverse.
            integrand = dot(tail.right, scaling)
            whole = integral(integrand)
            part, rest = by_parts(integrand) if whole is None else (whole, integrand * 0)
            local = [component + left * part for component, left in zip(local, tail.left, strict=True)]
            tails.append(Tail(tail.left, [rest, *(component * 0 for component in local[1:])]))
        yield from _written(local, tails)


def part_free_of_time(flow: Flow, symmetry: Iterable[str]) -> Iterator[list[str]]:
    """M, if the symmetry is M + t*G."""
    vector, time = [from_text(flow.ring, text) for text in symmetry], Name("t")
    if any(time in component.leaves() for component in vector):
        yield from _written(
            [substituted(component, {time: Expression.number(flow.ring, 0)}) for component in vector], []
        )


def _scalings(flow: Flow, values: Mapping[Leaf, Expression]) -> Iterator[Vector]:
    """The point flows whose bracket with the equation is a multiple of it, up to a translation.

    They are sought among the combinations of the trials u, 1, and x*u_x or n, for each field.
    """
    ring, partners = flow.ring, flow.system.conjugates
    fields = [Expression.atom(ring, Jet(field)) for field in flow.fields]
    position = Expression.atom(ring, Name(ring.scope.position))
    zero, one = Expression.number(ring, 0), Expression.number(ring, 1)

    def by_field(parts: Vector) -> list[Vector]:
        """For each field, the vector that keeps only its part and its conjugate's."""
        pairs = list(zip(flow.fields, parts, strict=True))
        return [[part if name in (own, partners.get(own)) else zero for name, part in pairs] for own in flow.fields]

    known: list[Vector] = [flow.sides]
    trials = [*by_field(fields), *by_field([one] * len(fields))]
    if flow.system.kind == "pde":
        translation = [step(field) for field in fields]
        known.append(translation)
        trials.append([position * derivative for derivative in translation])
    else:
        trials += by_field([position] * len(fields))
    vectors = [
        [substituted(component, values) for component in vector]
        for vector in (*known, *map(flow.symmetry_residual, trials))
    ]
    # A trial whose bracket depends on the earlier vectors, and among them on F at position 0, gives a scaling.
    for k, relation in enumerate(in_basis(ring, vectors)[len(known) :], len(known)):
        if k not in relation and 0 in relation:
            parts = [(trials[j - len(known)], c) for j, c in relation.items() if j >= len(known)]
            yield [
                component - Expression.sum(ring, (c * trial[i] for trial, c in parts))
                for i, component in enumerate(trials[k - len(known)])
            ]


def _written(local: Vector, tails: list[Tail]) -> Iterator[list[str]]:
    """The components, if one is not zero, as the first column of an operator that is to be applied to 1."""
    ring = local[0].ring
    column = simplified(MatrixOperator.of(ring, (((i, 0, 0), component) for i, component in enumerate(local)), tails))
    if column.local or column.tails:
        column = without_denominator(column)
        yield [row[0] for row in to_matrix(column * (1 / leading_number(column)))]


# Lenard's relation for a ratio A*B^-1: one member of the hierarchy is B g, and the next is A g.
#
# The vector g is the gradient of a conserved density. Here `above` is A, and `below` is B.


def lowest_steps(
    flow: Flow, problem: OrderProblem, above: MatrixOperator, below: MatrixOperator
) -> Iterator[tuple[Vector, Vector, Vector]]:
    """Each gradient g with B g and A g, where both are local and not zero, up to the first higher symmetry."""
    most = 2 * flow.reach + 1 if flow.system.kind == "pde" else 2 * flow.reach
    for gradient in _gradients(flow, problem, flow.reach):
        low, high = below.apply(gradient), above.apply(gradient)
        if low and high and any(low) and any(high) and _order(high) <= most:
            yield gradient, low, high


def image_by_lenard(
    flow: Flow, problem: OrderProblem, above: MatrixOperator, below: MatrixOperator, symmetry: Vector
) -> Vector | None:
    """A g for a gradient with B g = `symmetry`. None if there is no such gradient, or A g is not local."""
    gradients = _gradients(flow, problem, _order(symmetry))
    solution = combination([below.apply(gradient) or () for gradient in gradients], symmetry)
    if solution is None:
        return None
    rows = range(len(symmetry))
    return above.apply([Expression.sum(flow.ring, (c * gradients[k][j] for k, c in solution.items())) for j in rows])


def _gradients(flow: Flow, problem: OrderProblem, order: int) -> list[Vector]:
    """The gradients of the densities that are low enough for B g to have this order."""
    order = (order + 1) // 2 if flow.system.kind == "pde" else order
    return [factor.vector for factor in cosymmetries(flow, replace(problem, order=order))]


def _order(vector: Vector) -> int:
    return max(map(order_of, vector))
