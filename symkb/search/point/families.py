"""The point symmetries of a family, at general and at special values of its parameters.

Each constant that the solver divided by is set to zero in turn, and the equation is solved afresh there. Such a case is
left out if the generators of a wider one are still a basis in it.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from symkb.algebra.calculus import Flow, conjugation, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.ring import Block, ExponentNotHeld, Leaf, Ring
from symkb.algebra.system import System
from symkb.algebra.trees import from_tree, to_text, to_tree
from symkb.errors import InputError
from symkb.formula.tree import Name, Tree
from symkb.limits import Limits
from symkb.search.determining.elimination import Budget, BudgetSpent
from symkb.search.determining.families import member_at, shows_all_special_values, special_values
from symkb.search.determining.independence import has_independent_atoms
from symkb.search.point.algebra import PointAlgebra, point_algebra
from symkb.search.point.vector_fields import independent

Values = Mapping[Name, Tree]
"""Some parameters in terms of the others."""


@dataclass(frozen=True)
class PointCase:
    """The algebra at some values of the parameters, but for those of later cases.

    Attributes:
        flow: The equation with the values put in.
        zero: The values as polynomials that are zero. One may hold a root of a number.
        nonzero: Polynomials that are assumed not to be.
    """

    flow: Flow
    values: Values
    zero: Sequence[str]
    nonzero: Sequence[str]
    algebra: PointAlgebra

    def holds(self, values: Values) -> bool:
        """Whether those values are among its own."""
        ring = self.flow.ring
        gaps = (Expression.atom(ring, name) - from_tree(ring, value) for name, value in self.values.items())
        try:
            return not any(substituted(gap, _in_ring(ring, values)) for gap in gaps)
        except InputError:
            return False

    def further_conditions(self, narrower: "PointCase") -> list[str]:
        """The polynomial that is zero where this case becomes the other, if one polynomial says so."""
        if len(narrower.values) != len(self.values) + 1 or not self.holds(narrower.values):
            return []
        ring, own = self.flow.ring, _in_ring(self.flow.ring, self.values)
        gaps = (substituted(gap, own) for gap in _numerators(ring, narrower.values))
        common = [set(map(to_text, _factors(gap))) for gap in gaps if gap]
        return sorted(set.intersection(*common)) if common else []


def point_cases(system: System, limits: Limits, *, allow_zero: bool) -> Iterator[PointCase | None]:
    """The general case first, and the others by their number of conditions. None wherever one may be missing."""
    general = Flow(system, limits)
    assumed = [] if allow_zero else [Expression.atom(general.ring, Name(name)) for name in system.free_parameters]
    for function in [*general.sides, *(operator[-1] ** -1 for operator in general.operators)]:
        assumed += _constant_denominators(function)
    pending: list[tuple[Flow, Values]] = [(general, {})]
    listed: list[PointCase] = []
    seen: set[frozenset[tuple[Name, Tree]]] = set()
    while pending:
        flow, values = pending.pop(0)
        if (nonzero := _nonzero(general.ring, assumed, values)) is None:
            continue
        try:
            algebra = _solved(flow, limits)
        except InputError:
            if not values:
                raise
            yield None
            continue
        # Of two cases that hold the values, the later one applies.
        wider = next((case for case in reversed(listed) if case.holds(values)), None)
        if wider is None or not _serves(wider, values, algebra):
            zero = [to_text(numerator) for numerator in _numerators(general.ring, values)]
            listed.append(PointCase(flow, values, zero, nonzero, algebra))
            yield listed[-1]
        for special in _special_cases(flow, values, algebra, allow_zero=allow_zero):
            if special is None:
                yield None
            elif (key := frozenset(special[1].items())) not in seen:
                seen.add(key)
                pending.append((Flow(special[0], limits), special[1]))


def _solved(flow: Flow, limits: Limits) -> PointAlgebra:
    if not has_independent_atoms(flow.ring, flow.sides):
        raise InputError(
            "the roots or logarithms of this equation may depend on one another, so that symmetries could be lost; "
            "write it without nested roots and with fewer logarithms"
        )
    try:
        return point_algebra(flow, Budget(limits.unknowns))
    except BudgetSpent:
        raise InputError(
            "the determining equations are too large to solve; raise the limit with --max-unknowns"
        ) from None


def _special_cases(
    flow: Flow, values: Values, algebra: PointAlgebra, *, allow_zero: bool
) -> Iterator[tuple[System, Values] | None]:
    """The equation and the values for each further condition. None for those that cannot be put in."""
    if not flow.system.free_parameters:
        return
    if not shows_all_special_values(flow, algebra.divisors):
        yield None
    for special in special_values(flow, algebra.divisors, allow_zero=allow_zero):
        if special is None:
            yield None
            continue
        name, value = special
        if flow.system.has_conjugate_fields and conjugation(flow.ring, {})(value) != value:
            # Such parameters are real. A complex condition on several is two real ones.
            if value.leaves():
                yield None
            continue
        try:
            earlier = {key: substituted(from_tree(flow.ring, tree), {name: value}) for key, tree in values.items()}
        except InputError:
            continue
        try:
            member = member_at(flow, name, value)
        except ExponentNotHeld:
            yield None
            continue
        if member:
            yield member, {key: to_tree(known.cancelled()) for key, known in (earlier | {name: value}).items()}


def _serves(wider: PointCase, values: Values, algebra: PointAlgebra) -> bool:
    """Whether the generators of a wider case are a basis at these values too."""
    generators, put_in = wider.algebra.generators, _in_ring(wider.flow.ring, values)
    if not algebra.dimension == wider.algebra.dimension == len(generators):
        return False
    try:
        special = [{v: substituted(c, put_in) for v, c in field.items()} for field in generators]
    except InputError:
        return False
    return len(independent(special)) == len(generators)


def _in_ring(ring: Ring, values: Values) -> dict[Leaf, Expression]:
    return {name: from_tree(ring, value) for name, value in values.items()}


def _factors(constant: Expression, sign: int = 1) -> list[Expression]:
    """The irreducible polynomials in the parameters that stand in its numerator, or with `sign` -1 below it."""
    ring = constant.ring
    slots = (slot for monomial in constant.factored().terms for slot, k in ring.factors(monomial) if k * sign > 0)
    return [
        Expression.of_slot(ring, slot).reduced()
        for slot in slots
        if isinstance(ring.atoms[slot], Name | Block) and ring.leaves[slot] and ring.is_constant(slot)
    ]


def _constant_denominators(function: Expression) -> list[Expression]:
    return [factor for term in function.summands() for factor in _factors(term, -1)]


def _numerators(ring: Ring, values: Values) -> list[Expression]:
    gaps = (Expression.atom(ring, name) - from_tree(ring, values[name]) for name in sorted(values, key=str))
    return [factor for gap in gaps for factor in _factors(gap)]


def _nonzero(ring: Ring, assumed: Sequence[Expression], values: Values) -> list[str] | None:
    """What the assumptions come to at the values. None if they exclude them."""
    put_in = _in_ring(ring, values)
    constants = [substituted(constant, put_in) for constant in assumed]
    if not all(constants):
        return None
    factors = [factor for constant in constants for factor in _factors(constant)]
    factors += [factor for value in put_in.values() for factor in _constant_denominators(value)]
    return list(dict.fromkeys(map(to_text, factors)))
