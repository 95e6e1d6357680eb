"""The operators of a lattice, among given local terms and tails, that satisfy a defining equation."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import count

from symkb.algebra.calculus import Derivation, Flow, conjugation, partial_derivative, step
from symkb.algebra.collector import collector_paused
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.memo import Memo
from symkb.algebra.operators import (
    Column,
    MatrixOperator,
    Place,
    Tail,
    arbitrary,
    as_vectors,
    by_monomial,
    columns_of,
    number_of,
)
from symkb.formula.tree import Jet, Name
from symkb.progress import counting
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.relations import surviving
from symkb.search.by_order.solving import assumed_nonzero, matrix_of
from symkb.search.operators.invariance import DefiningEquation, SolutionSpace, on_branch
from symkb.search.operators.lattice.local_terms import LocalTerms


def lattice_operators(
    flow: Flow, problem: OrderProblem, definition: DefiningEquation, local: LocalTerms, tails: Sequence[Tail]
) -> Iterator[SolutionSpace]:
    """The combinations of the local terms and the tails that satisfy the definition. Give the lowest tails first.

    With conjugate fields, only real combinations of operators that respect conjugation are sought.
    """
    ring = flow.ring
    places = list(local.monomials)

    def term(place: Place, coefficient: Expression) -> MatrixOperator:
        return definition.completed(MatrixOperator(ring, {place: coefficient}))

    # Discard most terms. One residual for each place, with an arbitrary coefficient, serves for all monomials.
    nonlocal_terms = [definition.completed(MatrixOperator(ring, {}, (tail,))) for tail in tails]
    sources = [*(term(place, arbitrary(ring, MONOMIAL)) for place in places), *nonlocal_terms]
    templates = Templates(flow, _residual_columns(flow, definition, sources))
    monomials = [*local.monomials.values(), *[[0]] * len(tails)]
    left = survivors(templates, dict(enumerate(monomials)), allow_zero=problem.allow_zero)

    # List what is left from the simplest, make it real, and drop what depends on simpler terms.
    kept = sorted(
        ((places[k], monomial) for k, monomial in left if k < len(places)),
        key=lambda pair: (local.levels[pair], abs(pair[0][2]), -pair[0][0], -pair[0][1], ring.monomial_key(pair[1])),
    )
    unknowns = [term(place, Expression.monomial(ring, monomial)) for place, monomial in kept]
    unknowns += [sources[k] for k, _ in left if k >= len(places)]
    if flow.system.has_conjugate_fields or (not ring.imaginary and any(map(ring.is_wave, range(len(ring.atoms))))):
        turned = (multiple for unknown in unknowns for multiple in (unknown, unknown * imaginary_unit(ring)))
        unknowns = [multiple + _mirrored(flow, multiple) for multiple in turned]
    values = as_vectors(ring, columns_of(ring, unknowns))
    unknowns = [unknowns[k] for k in reversed(matrix_of(flow, values).independent())]

    # Solve. The highest terms come first, so that the echelon form keeps them out of the lower solutions.
    columns = as_vectors(ring, _residual_columns(flow, definition, unknowns))
    for branch in matrix_of(flow, columns, assumed_nonzero(problem, flow)).relations([0, len(unknowns)]):
        relations = sorted(branch.basis, key=min, reverse=True)
        sums = (MatrixOperator.combination(ring, unknowns, relation) for relation in relations)
        yield SolutionSpace(branch, [on_branch(solution, branch) for solution in sums])


def _residual_columns(
    flow: Flow, definition: DefiningEquation, operators: Sequence[MatrixOperator]
) -> list[dict[Hashable, Expression]]:
    """For each operator, the coefficients of all its residuals."""
    ring = flow.ring

    def rate(leaf: Jet | Name) -> Expression:
        if isinstance(leaf, Jet) and number_of(leaf) == MONOMIAL:
            return arbitrary(ring, RATE, leaf.order)
        return flow.time_derivative(Expression.atom(ring, leaf))

    time_derivative = Derivation(ring, rate)
    residuals = [definition.residuals(operator, time_derivative) for operator in operators]
    columns: list[dict[Hashable, Expression]] = [{} for _ in operators]
    for k, alike in enumerate(zip(*residuals, strict=True)):
        for column, part in zip(columns, columns_of(ring, alike), strict=True):
            column |= {(k, key): entry for key, entry in part.items()}
    return columns


def _mirrored(flow: Flow, operator: MatrixOperator) -> MatrixOperator:
    """The conjugate, with the rows and the columns of conjugate fields exchanged. A real operator is its own."""
    partners = flow.system.conjugates
    places = [flow.fields.index(partners.get(field, field)) for field in flow.fields]
    conjugate = operator.mapped(conjugation(flow.ring, partners))
    tails = (Tail([tail.left[k] for k in places], [tail.right[k] for k in places]) for tail in conjugate.tails)
    return MatrixOperator.of(
        flow.ring, (((places[i], places[j], k), c) for (i, j, k), c in conjugate.local.items()), tails
    )


# Discarding the unknowns that a linear system forces to be zero, without building most of it.
#
# A class has thousands of terms m*P^k, with m a monomial, and nearly all have the coefficient zero in every solution.
# The residual of a term is linear in m. So it is worked out just once for each place in the operator, with an arbitrary
# function for m. That is the place's *template*, into which any monomial can be put.
#
# The coefficients of the residual, one for each power of P, are then built one at a time, the cheapest first, and only
# for the unknowns that are left. Each gives some rows of the system, and an unknown that is alone in a row is zero. The
# highest powers of P need little more than D m or S m, and remove nearly all.

MONOMIAL, RATE = 0, 1
"""The numbers of the arbitrary functions that stand for a monomial, and for its derivative in time."""

# D_t of a monomial has about so many terms.
_RATE_COST = 20

Unknown = tuple[int, int]
"""The position of a template, and the monomial to put into it."""


class Templates:
    """Residuals that are linear in `MONOMIAL` and `RATE`. That of a tail holds neither, and is taken as it is."""

    def __init__(self, flow: Flow, columns: Sequence[Column]) -> None:
        self.flow = flow
        self.parts = [{key: self._parts(entry) for key, entry in column.items() if entry.terms} for column in columns]
        self._values = Memo(self._value)

    def _parts(self, function: Expression) -> list[tuple[int | None, int, Expression]]:
        """A linear function as (which arbitrary function, its derivative or shift, the coefficient of that)."""
        jets = [(number, jet) for jet in function.jets() if (number := number_of(jet)) is not None]
        return [(number, jet.order, partial_derivative(function, jet)) for number, jet in jets] or [(None, 0, function)]

    def _value(self, key: tuple[int, int | None, int]) -> Expression:
        """What a derivative or a shift of an arbitrary function comes to for one monomial."""
        monomial, number, order = key
        if order and self.flow.system.kind == "pde":
            return self.flow.x_derivative(self._values[monomial, number, order - 1])
        if order:
            return step(self._values[monomial, number, 0], order)
        value = Expression.monomial(self.flow.ring, 0 if number is None else monomial)
        return self.flow.time_derivative(value) if number == RATE else value

    def entry(self, unknown: Unknown, key: Hashable) -> Expression:
        """One coefficient of an unknown's residual."""
        template, monomial = unknown
        parts = (c * self._values[monomial, number, order] for number, order, c in self.parts[template][key])
        return Expression.sum(self.flow.ring, parts)

    def cost(self, template: int, key: Hashable) -> int:
        """A guess at the work of one `entry`."""
        parts = self.parts[template][key]
        return sum(
            len(c.terms) * (1 + abs(order)) * (_RATE_COST if number == RATE else 1) for number, order, c in parts
        )


@collector_paused()
def survivors(templates: Templates, monomials: Mapping[int, Sequence[int]], *, allow_zero: bool) -> list[Unknown]:
    """The unknowns that may be other than zero, at some admissible values of the parameters."""
    # For each unknown, its rows so far, and whether its entry there is never zero.
    alive: dict[Unknown, dict[int, bool]] = {(k, monomial): {} for k, tried in monomials.items() for monomial in tried}
    keys = dict.fromkeys(key for parts in templates.parts for key in parts)
    costs = {key: {k: templates.cost(k, key) for k in monomials if key in templates.parts[k]} for key in keys}
    rows: dict[tuple[Hashable, int], int] = defaultdict(count().__next__)
    with counting("building", len(keys)) as tick:
        while keys:
            sizes = Counter(template for template, _ in alive)
            del keys[key := min(keys, key=lambda key: sum(sizes[k] * cost for k, cost in costs[key].items()))]
            unknowns = [unknown for unknown in alive if unknown[0] in costs[key]]
            entries = by_monomial(templates.flow.ring, [templates.entry(unknown, key) for unknown in unknowns])
            for unknown, entry in zip(unknowns, entries, strict=True):
                alive[unknown] |= {rows[key, m]: _is_never_zero(c, allow_zero) for m, c in entry.items()}
            listed = list(alive.items())
            alive = dict(listed[k] for k in surviving(list(alive.values())))
            tick()
    return list(alive)


def _is_never_zero(constant: Expression, allow_zero: bool) -> bool:
    """Whether it is a number other than 0, or a product of parameters that may not be zero."""
    if len(constant.terms) == 1 and 0 in constant.terms:
        return True
    return bool(constant) if not constant.leaves() else len(constant.terms) == 1 and not allow_zero
