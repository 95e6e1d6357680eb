"""What no change of gauge alters in a linear problem psi_x = U psi, or psi(n+1) = U psi(n).

Vary a field in U by an arbitrary function p, and move the derivatives or shifts off p by subtracting changes of gauge.
What is left is C*p, where the matrix C is the field's characteristic element, after Marvan. A change of gauge only
conjugates C, and likewise its covariant derivatives, Sakovich's cyclic basis. For KdV, U is [[0, 1], [lambda - u, 0]]
and C is [[0, 0], [-1, 0]]. For U = u_x, which with V = u_t is a pair of every equation, C is zero.
"""

from collections.abc import Sequence
from functools import cached_property

from flint import acb_mat, ctx

from symkb.checks.calculus.blocks.kinds import at_each_parity
from symkb.checks.calculus.blocks.region import DIGITS
from symkb.checks.calculus.derivatives import advance, by_parameter, partial
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.lax.matrix_form import (
    Span,
    Table,
    commutator,
    entries,
    in_lowest_terms,
    inverse,
    invertible_part,
    mapped,
    plus,
    times,
)


class LinearProblem:
    """The matrix U, which is to be taken at all values of the parameters `spectral`."""

    def __init__(self, jets: Jets, matrix: Table, spectral: Sequence[str]) -> None:
        self.jets = jets
        self.matrix = invertible_part(jets, matrix) if jets.equation.on_lattice else matrix
        self.spectral = [name for name in spectral if any(name in jets.depends_on(f) for f in entries(self.matrix))]
        orders = [jet.order for f in entries(self.matrix) for jet in jets.jets_in(f)] or [0]
        self.orders = range(min(orders) if jets.equation.on_lattice else 0, max(orders) + 1)
        self._derivatives: dict[str, list[Table]] = {}

    def covariant(self, element: Table) -> Table:
        """X_x - [U, X], or on a lattice U^-1 X(n+1) U."""
        jets = self.jets
        advanced = mapped(lambda f: advance(jets, f), element)
        if jets.equation.on_lattice:
            return in_lowest_terms(self.jets, times(jets, self._inverse, times(jets, advanced, self.matrix)))
        return in_lowest_terms(self.jets, plus(advanced, commutator(jets, element, self.matrix)))

    def slopes(self, field: str) -> list[Table]:
        """The derivatives of U by the field's jet variables, from the lowest."""
        return [
            [[partial(self.jets, f, JetVariable(field, order)) for f in row] for row in self.matrix]
            for order in self.orders
        ]

    def euler(self, slopes: Sequence[Table]) -> Table:
        """Euler's operator, with the covariant derivative for D. On a lattice all fields are taken at one site."""
        if self.jets.equation.on_lattice:
            result, *others = (times(self.jets, self._inverse, slope) for slope in slopes)
            for other in others:
                result = plus(other, self.covariant(result))
        else:
            result, *others = reversed(slopes)
            for other in others:
                result = plus(other, mapped(Poly.__neg__, self.covariant(result)))
        return in_lowest_terms(self.jets, result)

    def derivatives(self, field: str, depth: int) -> list[Table]:
        """The field's characteristic element, and its covariant derivatives up to that depth."""
        if field not in self._derivatives:
            self._derivatives[field] = [self.euler(self.slopes(field))]
        known = self._derivatives[field]
        while len(known) <= depth:
            known.append(self.covariant(known[-1]))
        return known[: depth + 1]

    @cached_property
    def _inverse(self) -> Table:
        found = inverse(self.jets, self.matrix)
        assert found is not None
        return found


def arbitrary_field(problem: LinearProblem) -> tuple[str, bool] | None:
    """A field that may have any flow, and whether the flows of the others must then be chosen to suit it.

    That is so if its element is a combination of the others' elements and their covariant derivatives, up to the
    order of U, with coefficients that are free of the spectral parameters.
    """
    jets, fields = problem.jets, problem.jets.equation.fields
    for field in fields:
        if _vanishes_at_a_parity(jets, entries(problem.derivatives(field, 0)[0])):
            return field, False
    dependent = _dependent_field(problem) if len(fields) > 1 else None
    return (dependent, True) if dependent else None


def _dependent_field(problem: LinearProblem) -> str | None:
    """A field whose characteristic element is such a combination of the others'."""
    jets, fields = problem.jets, problem.jets.equation.fields
    labelled = [(field, x) for field in fields for x in problem.derivatives(field, len(problem.orders) - 1)]
    vectors = [entries(element) for _, element in labelled]
    # A relation is free of a parameter if it also holds among the derivatives by it, as with a Wronskian.
    for name in problem.spectral:
        latest = vectors
        for _ in labelled[1:]:
            if _are_independent(jets, vectors):
                return None
            latest = [[by_parameter(jets, f, name) for f in vector] for vector in latest]
            vectors = [old + new for old, new in zip(vectors, latest, strict=True)]
    for field in reversed(fields):
        own = [vector for (owner, _), vector in zip(labelled, vectors, strict=True) if owner == field]
        others = Span(jets, [vector for (owner, _), vector in zip(labelled, vectors, strict=True) if owner != field])
        # A shift can be undone, and a derivative cannot.
        if any(vector in others for vector in (own if jets.equation.on_lattice else own[:1])):
            return field
    return None


def _vanishes_at_a_parity(jets: Jets, functions: Sequence[Poly]) -> bool:
    """Whether all are zero: everywhere, at the even sites, or at the odd ones."""
    values = [at_each_parity(jets.variables, jets.numerator(function)) for function in functions]
    return any(all(jets.is_zero(value[parity]) for value in values) for parity in (0, -1))


def _are_independent(jets: Jets, vectors: Table) -> bool:
    """Whether their values at a point prove it: Gram's determinant is not zero."""
    samples = jets.region.values_at_roots(entries(vectors))
    with ctx.workdps(DIGITS):
        matrices = (acb_mat(len(vectors), len(vectors[0]), values) for values in samples)
        return bool(samples) and all((m * m.transpose().conjugate()).det().abs_lower() > 0 for m in matrices)
