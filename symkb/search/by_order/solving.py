"""The steps that the searches for symmetries and for densities share.

The candidates of a class are listed, and those that depend on simpler ones are dropped. Each of the rest is put into
a linear condition. The linear relations among the results are the solutions, on each branch of the parameters.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain

from flint import fmpq_mpoly

from symkb.algebra.calculus import Flow, Substitution, partials, substituted
from symkb.algebra.exponents import has_parametric_exponent, ways_to_vanish
from symkb.algebra.expression import Expression
from symkb.algebra.ring import BITS, Block, Leaf, SortKey
from symkb.algebra.trees import from_tree, to_tree
from symkb.errors import InputError
from symkb.formula.tree import Name, split_number, terms_of
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.progress import counting
from symkb.search.branches.conditions import Conditions, condition_tree
from symkb.search.by_order.candidates import Candidate, CandidateClass, is_explicit
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.relations import CoefficientMatrix, LinearRelations, Vector, constant_denominator
from symkb.search.determining.differences import rationalised
from symkb.search.determining.families import SpecialMember

# The limit on unknowns also bounds the terms of the determining system, at this many for each.
_TERMS_PER_UNKNOWN = 15
_COLUMNS_TO_ESTIMATE = 20


@dataclass(frozen=True)
class DeterminingCondition:
    """What sets the search for symmetries apart from that for densities.

    Attributes:
        candidates: Those of a class.
        value: What is zero for a candidate that counts for nothing.
        unknowns: The vectors to be combined: one for each candidate, and then any others.
        residual: What is zero for a solution.
        possible: From the values of a lattice's candidates, the positions of those that a solution may need.
        is_complex: Whether a coefficient may hold i.
    """

    candidates: Callable[[CandidateClass], list[Candidate]]
    value: Callable[[Vector], Vector]
    unknowns: Callable[[Sequence[Candidate]], list[Vector]]
    residual: Callable[[Vector], Vector]
    possible: Callable[[Sequence[Vector]], Sequence[int]]
    is_complex: bool = False


@dataclass(frozen=True)
class Solutions:
    """The combinations that are new at one order on one branch, those free of x, n and t first."""

    order: int
    branch: LinearRelations
    members: list[list[Expression]]


@dataclass(frozen=True)
class _SolvedPart:
    orders: list[int]
    used: list[Candidate]
    admissible: Conditions
    nonzero: Vector
    found: list[Solutions]


def flow_to_combine(problem: OrderProblem, searched: CandidateClass) -> Flow:
    """The terms that are derived for a lattice have no sum of roots below the line. So the equation gets none."""
    flow = Flow(problem.system, problem.limits)
    if problem.system.kind == "lattice" and searched.derived:
        flow.sides = [rationalised(side) for side in flow.sides]
        flow.frechet = [partials(side) for side in flow.sides]
    return flow


def solve(
    problem: OrderProblem, flow: Flow, searched: CandidateClass, condition: DeterminingCondition
) -> tuple[tuple[int, ...], Conditions, list[Solutions]]:
    """The number of unknowns of each order, what is assumed throughout, and the solutions by rising order."""
    groups = [replace(searched, parts=tuple(part for part in searched.parts if not part.apart))]
    groups += [replace(searched, parts=(part,), derived=()) for part in searched.parts if part.apart]
    nonzero: Vector = assumed_nonzero(problem, flow)
    solved = []
    for together in groups:
        solved.append(_solve(flow, condition.candidates(together), condition, nonzero, problem.limits))
        nonzero = solved[-1].nonzero
    whole = solved[0]
    known = [candidate.precedence for candidate in whole.used]
    if any(candidate.precedence not in known for group in solved[1:] for candidate in group.used):
        # The few candidates that solutions use are solved together, to have one reduced basis.
        whole = _solve(flow, [used for group in solved for used in group.used], condition, nonzero, problem.limits)
    orders = [order for group in solved for order in group.orders]
    found = list(whole.found)
    for member in searched.special:
        listed = condition.candidates(replace(searched, parts=(), derived=member.terms))
        found += _at_values(flow, member, listed, condition, nonzero)
    if searched.special:
        found = merged(flow, found, condition)
    return tuple(map(orders.count, range(searched.order + 1))), solved[-1].admissible, found


def _solve(
    flow: Flow, listed: Sequence[Candidate], condition: DeterminingCondition, nonzero: Vector, limits: Limits
) -> _SolvedPart:
    if not listed:
        return _SolvedPart([], [], matrix_of(flow, [], nonzero).admissible(), nonzero, [])
    listed = sorted(listed, key=lambda candidate: candidate.precedence)
    values = _built([candidate.components for candidate in listed], condition.value, limits)
    kept, nonzero = _independent(flow, values, nonzero)
    all_orders = [listed[k].order for k in kept]
    if flow.system.kind == "lattice":
        kept = [kept[k] for k in condition.possible([values[k] for k in kept])]
    candidates = [listed[k] for k in reversed(kept)]
    orders = [candidate.order for candidate in candidates]
    unknowns = condition.unknowns(candidates)
    matrix = matrix_of(flow, _built(unknowns, condition.residual, limits), nonzero, is_complex=condition.is_complex)
    found = sorted(_by_order(matrix, unknowns, orders), key=lambda solutions: solutions.order)
    used = {k for solutions in found for relation in solutions.branch.basis for k in relation}
    if has_parametric_exponent(chain(*values)):
        found = _without_collapsed(flow, found, condition)
    return _SolvedPart(
        all_orders,
        [candidate for k, candidate in enumerate(candidates) if k in used],
        matrix.admissible(),
        nonzero,
        found,
    )


def _by_order(matrix: CoefficientMatrix, unknowns: Sequence[Vector], orders: list[int]) -> Iterator[Solutions]:
    """The combinations that the matrix annuls. `orders` has those of the candidates, from the highest."""
    for branch in matrix.relations([*sorted(map(orders.index, set(orders))), len(orders)]):
        members = sorted((combined(unknowns, relation, branch) for relation in branch.basis), key=is_explicit)
        yield Solutions(orders[min(branch.basis[0])], branch, members)


# A parameter in an exponent. The case split takes u^p and u^2 for independent, so p = 2 is put in before it runs.


def _at_values(
    flow: Flow, member: SpecialMember, listed: Sequence[Candidate], condition: DeterminingCondition, nonzero: Vector
) -> Iterator[Solutions]:
    values: dict[Leaf, Expression] = {name: from_tree(flow.ring, tree) for name, tree in member.values}
    put_in = Substitution(flow.ring, values.get)

    def at_values(vectors: Iterable[Vector]) -> list[Vector]:
        return [[put_in(component).reduced() for component in vector] for vector in vectors]

    listed = sorted(listed, key=lambda candidate: candidate.precedence)
    if not listed or not all(map(put_in, nonzero)):
        return
    kept = matrix_of(flow, at_values(condition.value(candidate.components) for candidate in listed)).independent()
    candidates = [listed[k] for k in reversed(kept)]
    unknowns = at_values(condition.unknowns(candidates))
    residuals = at_values(map(condition.residual, unknowns))
    matrix = matrix_of(flow, residuals, nonzero, is_complex=condition.is_complex, values=values)
    yield from _by_order(matrix, unknowns, [candidate.order for candidate in candidates])


def zeros_of(
    flow: Flow, vector: Vector, nonzero: Vector, values: Mapping[Leaf, Expression]
) -> Iterator[LinearRelations]:
    """Branches on which the vector is zero, among the parameters that have these values."""
    yield from matrix_of(flow, [vector], nonzero, values=values).relations([0, 1])
    ways = ways_to_vanish(vector) if has_parametric_exponent(vector) else []
    for constant in ways[0] if ways else ():
        for branch in matrix_of(flow, [[constant]], nonzero, values=values).relations([0, 1]):
            if len(branch.values) > len(values):
                with suppress(InputError):
                    there = [substituted(component, branch.values).reduced() for component in vector]
                    yield from zeros_of(flow, there, nonzero, branch.values)


def merged(flow: Flow, found: Iterable[Solutions], condition: DeterminingCondition) -> list[Solutions]:
    """The solutions of several case splits in the order of one, without the branches that have nothing new."""
    return _without_collapsed(flow, sorted(found, key=_by_branch), condition)


def _by_branch(solutions: Solutions) -> SortKey:
    """Each branch before its special cases, and the fuller of two answers for one branch first."""
    branch = solutions.branch
    names = [*map(str, branch.conditions.zero)]
    return (
        solutions.order,
        len(branch.values) + len(branch.unsolved),
        len(branch.values),
        names,
        -len(solutions.members),
    )


def _without_collapsed(flow: Flow, found: Sequence[Solutions], condition: DeterminingCondition) -> list[Solutions]:
    """The solutions that stay independent on their branch. Where a = 1, exp(a*u) is exp(u)."""
    kept: list[Solutions] = []
    for solutions in found:
        values = solutions.branch.values
        wider = [other for other in kept if _contains(flow, other.branch, solutions.branch)]
        earlier = [member for other in wider for member in other.members if other.order < solutions.order]
        beside = [member for other in wider for member in other.members if other.order == solutions.order]

        def new(members: Sequence[Vector], values: Mapping[Leaf, Expression] = values) -> list[int]:
            put_in = [condition.value(_where_defined(member, values)) for member in members]
            return matrix_of(flow, put_in).independent()

        if any(k >= len(earlier) + len(beside) for k in new([*earlier, *beside, *solutions.members])):
            members = solutions.members
            if kept and (kept[-1].order, kept[-1].branch.conditions) == (solutions.order, solutions.branch.conditions):
                members = [*members, *kept.pop().members]
            places = [k - len(earlier) for k in new([*earlier, *members]) if k >= len(earlier)]
            kept.append(replace(solutions, members=[members[k] for k in places]))
    return kept


def _where_defined(vector: Vector, values: Mapping[Leaf, Expression]) -> Vector:
    """The vector with the values put in, or zero if it has no meaning there."""
    try:
        return [substituted(component, values) for component in vector]
    except InputError:
        return [component * 0 for component in vector]


def _contains(flow: Flow, wide: LinearRelations, narrow: LinearRelations) -> bool:
    """Whether the solutions of one branch hold at a general point of another."""

    def vanishes(polynomial: fmpq_mpoly) -> bool:
        is_stated = polynomial in narrow.conditions.zero
        return is_stated or not substituted(from_tree(flow.ring, condition_tree(polynomial)), narrow.values)

    return all(map(vanishes, wide.conditions.zero)) and not any(map(vanishes, wide.conditions.nonzero))


def assumed_nonzero(problem: OrderProblem, flow: Flow) -> list[Expression]:
    """The parameters, unless they may be zero, and the constants that the equations divide by."""
    ring = flow.ring
    assumed = [] if problem.allow_zero else [ring.slot(Name(name)) for name in problem.system.free_parameters]
    for function in [*flow.sides, *(operator[-1] ** -1 for operator in flow.operators)]:
        assumed += [slot for m in function.terms for slot, e in ring.factors(m) if e < 0 and ring.is_constant(slot)]
    slots = [slot for slot in dict.fromkeys(assumed) if isinstance(ring.atoms[slot], Name | Block)]
    return [Expression.of_slot(ring, slot).reduced() for slot in slots if ring.leaves[slot]]


def matrix_of(
    flow: Flow,
    vectors: Sequence[Vector],
    nonzero: Vector = (),
    *,
    is_complex: bool = False,
    values: Mapping[Leaf, Expression] | None = None,
) -> CoefficientMatrix:
    """The matrix of some vectors, for a system's parameters, or for those that have some `values`.

    Its unknowns are real, unless `is_complex`, or the system is complex and has no conjugate fields.
    """
    system = flow.system
    real = not is_complex and (system.has_conjugate_fields or not system.conjugates)
    zero = [_numerator(Expression.atom(flow.ring, name) - value) for name, value in (values or {}).items()]
    nonzero = [*nonzero, *(constant_denominator([value]) for value in (values or {}).values())]
    return CoefficientMatrix(flow.ring, vectors, system.free_parameters, nonzero, real=real, zero=zero)


def _independent(flow: Flow, values: Sequence[Vector], nonzero: Vector) -> tuple[list[int], Vector]:
    """The vectors that earlier ones do not span, and `nonzero` with what keeps them independent.

    Blocks such as u + a and u + b become one where a = b, and a relation among them would pass for a result.
    """
    ring = flow.ring
    kept = matrix_of(flow, values).independent()
    # That u^p is constant at p = 0 excludes no value: `_without_collapsed` drops it there.
    plain = [values[k] for k in kept if not has_parametric_exponent(values[k])]
    leaves = ring.leaves_of(m for vector in values for component in vector for m in component.terms)
    if not plain or leaves.isdisjoint(map(Name, flow.system.free_parameters)):
        return kept, nonzero
    collapses = [
        next(iter([*(Expression.atom(ring, name) - value for name, value in branch.values.items()), *branch.unsolved]))
        for branch in matrix_of(flow, plain, nonzero).relations([0, len(plain)])
        if branch.values or branch.unsolved
    ]
    return kept, [*nonzero, *map(_numerator, collapses)]


def _numerator(constant: Expression) -> Expression:
    ring = constant.ring
    [monomial] = constant.factored().terms
    return Expression.monomial(ring, sum(e << BITS * slot for slot, e in ring.factors(monomial) if e > 0))


def _built(sources: Sequence[Vector], column: Callable[[Vector], Vector], limits: Limits) -> list[Vector]:
    """The column of each source, unless a few of them show that there would be too many terms."""
    stride = len(sources) // _COLUMNS_TO_ESTIMATE + 1
    most = _TERMS_PER_UNKNOWN * max(limits.unknowns, DEFAULT_LIMITS.unknowns)
    columns: dict[int, Vector] = {}
    terms = 0
    with counting("building", len(sources)) as tick:
        for k in sorted(range(len(sources)), key=lambda k: k % stride > 0):
            columns[k] = column(sources[k])
            if k % stride == 0:
                terms += stride * sum(len(component.terms) for component in columns[k])
            if terms > most:
                raise InputError(
                    f"the {len(sources):,} candidates would give a determining system of more than {most:,} terms; "
                    "lower the order, or raise the limit with --max-unknowns"
                )
            tick()
    return [columns[k] for k in range(len(sources))]


def combined(
    vectors: Sequence[Vector], coefficients: dict[int, Expression], branch: LinearRelations
) -> list[Expression]:
    """A combination of vectors, with the parameters that the branch is solved for put in."""
    ring = vectors[0][0].ring
    sums = (Expression.sum(ring, (c * vectors[k][j] for k, c in coefficients.items())) for j in range(len(vectors[0])))
    return [(substituted(total, branch.values) if branch.values else total).reduced() for total in sums]


def leading_number(vector: Vector) -> Fraction:
    """The number that a non-zero vector begins with when it is written."""
    return split_number(terms_of(to_tree(next(filter(None, vector))))[0])[0]
