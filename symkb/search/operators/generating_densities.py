"""The density with which an operator generates the flow: u_t = H grad(density), or J u_t = grad(density).

It is conserved, so it is sought as a combination of the conserved densities that are known.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from symkb.algebra.calculus import Flow, partial_derivative, step
from symkb.algebra.expression import Expression
from symkb.algebra.operators import (
    MatrixOperator,
    Vector,
    combination,
)
from symkb.algebra.ring import WHOLE
from symkb.formula.tree import Jet
from symkb.search.by_order.densities import gradient_of
from symkb.search.by_order.relations import LinearRelations
from symkb.search.by_order.solving import matrix_of


@dataclass(frozen=True)
class KnownDensities:
    """The conserved densities to combine on one branch, with its values put in."""

    flow: Flow
    branch: LinearRelations
    densities: Sequence[Expression]

    def of_flow(self, operator: MatrixOperator, sides: Vector) -> Expression | None:
        """A density whose gradient the operator takes to `sides`. A tail may need a constant of integration."""
        images = [
            (density, image)
            for density in self.densities
            if (image := operator.apply(gradient_of(density))) is not None
        ]
        return self._combined(images, [tail.left for tail in operator.tails], sides)

    def of_gradient(self, gradient: Vector) -> Expression | None:
        """A density with this gradient. Beside the known densities, one that is read off the gradient is tried."""
        densities = [*self.densities, _by_homotopy(gradient)]
        return self._combined([(density, gradient_of(density)) for density in densities], [], gradient)

    def _combined(
        self, images: Sequence[tuple[Expression, Vector]], free: Sequence[Vector], target: Vector
    ) -> Expression | None:
        """The combination of densities whose images add up to `target`, but for multiples of the vectors `free`."""
        vectors = [*(image for _, image in images), *free]
        solution = combination(vectors, target)
        if solution is None and self.branch.unsolved:
            # The relation may hold only modulo the conditions that could not be put in.
            found = matrix_of(self.flow, [target, *vectors]).relations([0, 1])
            fitting = (
                relations
                for relations in found
                if all(c in self.branch.conditions.zero for c in relations.conditions.zero)
            )
            solution = next(({k - 1: -c for k, c in relations.basis[0].items() if k} for relations in fitting), None)
        parts = (c * images[k][0] for k, c in (solution or {}).items() if k < len(images))
        return Expression.sum(self.flow.ring, parts).reduced() or None


def _by_homotopy(gradient: Vector) -> Expression:
    """A density read off a gradient: by Euler's theorem, its part of degree d is u . gradient/d.

    Terms that are not monomials in jets are left out. The rest is shifted, or integrated by parts, to its usual form.
    """
    ring = gradient[0].ring
    parts = []
    for field, component in zip(ring.scope.fields, gradient, strict=True):
        for term in component.reduced().summands():
            powers = [(ring.atoms[k], e) for k, e in ring.factors(*term.terms) if not ring.is_constant(k)]
            if all(isinstance(atom, Jet) for atom, _ in powers) and (degree := WHOLE + sum(e for _, e in powers)):
                parts.append(term * Expression.atom(ring, Jet(field)) * Fraction(WHOLE, degree))
    density = Expression.sum(ring, parts)
    if ring.scope.kind == "lattice":
        return Expression.sum(ring, (step(term, -term.jets()[0].order) for term in density.summands()))
    while removable := [part for term in density.summands() if (part := _primitive(term)) is not None]:
        density -= step(Expression.sum(ring, removable))
    return density


def _primitive(term: Expression) -> Expression | None:
    """A monomial whose derivative is the term plus terms in lower jets."""
    ring = term.ring
    *others, top = term.jets()
    if not top.order or top in (slope := partial_derivative(term, top)).leaves():
        return None
    below = Jet(top.field, top.order - 1)
    if others and ring.keys[ring.slot(others[-1])] > ring.keys[ring.slot(below)]:
        return None
    exponent = WHOLE + dict(ring.factors(*slope.terms)).get(ring.slot(below), 0)
    return slope * Expression.atom(ring, below) * Fraction(WHOLE, exponent) if exponent else None
