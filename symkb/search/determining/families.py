"""The terms of all symmetries or densities of a family, at general and at special values of its parameters.

The solution for general values holds wherever nothing was divided by zero. Each constant that was divided by is set to
zero in turn, and the equation is solved afresh there. So a branch may have denominators that the family has not.
The difference of two exponents that were taken to be distinct is such a constant too.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from symkb.algebra.calculus import Flow, conjugation, partial_derivative, substituted
from symkb.algebra.exponents import has_parametric_exponent, meet_only_by_exponents, ways_to_vanish
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.ring import WHOLE, Block, ExponentNotHeld, Leaf, inner_monomials
from symkb.algebra.system import System
from symkb.algebra.trees import from_tree, to_tree
from symkb.errors import InputError
from symkb.formula.tree import Function, Name, Power, Tree, nodes
from symkb.limits import Limits
from symkb.search.determining.elimination import Budget, BudgetSpent
from symkb.search.determining.independence import has_independent_atoms
from symkb.search.determining.odes import zeros_in
from symkb.search.determining.solutions import AllSolutions
from symkb.search.repeats import once_if_shared

Solver = Callable[[Flow, int, Budget], AllSolutions | None]
ComponentTerm = tuple[int, Tree]
"""A term without its constant factor, after the position of the component that it stands in."""

# The limit on unknowns also bounds the solver's work. By default that comes to a few seconds.
_UNKNOWNS_FOR_A_TERM = 4


@dataclass(frozen=True)
class SpecialMember:
    """Values of some parameters in terms of the others, and the terms of the solutions there."""

    values: tuple[tuple[Name, Tree], ...]
    terms: tuple[ComponentTerm, ...]


@dataclass(frozen=True)
class FamilySolutions:
    """What the determining equations gave.

    Attributes:
        general: The solutions at general values of the parameters.
        terms: The terms of the closed formulas, on all branches but those of `special`.
        has_all_terms: Whether every solution, at any values of the parameters, is a combination of those terms.
        special: The special cases of a family with a parameter in an exponent. Powers that are independent in
            general may be equal there, so their terms must be combined with the values put in.
    """

    general: AllSolutions
    terms: tuple[ComponentTerm, ...]
    has_all_terms: bool
    special: tuple[SpecialMember, ...] = ()


class _Specialisation(NamedTuple):
    """The equation at some values. It `is_apart` if it is a special case of one with a parameter in an exponent."""

    system: System
    values: tuple[tuple[Name, Tree], ...] = ()
    is_apart: bool = False

    @property
    def key(self) -> object:
        return frozenset(self.values) if self.is_apart else (self.system.operators, self.system.right_sides)


def solve_family(
    solver: Solver, system: System, order: int, limits: Limits, *, explicit: bool, allow_zero: bool
) -> FamilySolutions | None:
    """None if the solver does not take the equation, or its work at general values passes the limits."""
    budget = Budget(limits.unknowns // _UNKNOWNS_FOR_A_TERM)
    general: AllSolutions | None = None
    terms: dict[ComponentTerm, None] = {}
    special: list[SpecialMember] = []
    pending, seen, has_all_terms = [_Specialisation(system)], {_Specialisation(system).key}, True
    while pending:
        case = pending.pop(0)
        flow, found = solve_general(solver, case.system, order, limits, budget)
        if found is None:
            has_all_terms = False
            break
        general = general or found
        space = found.explicit if explicit else found.autonomous
        new = list(terms_of_vectors(flow, space.basis))
        known = {base for _, term in terms for base in _bases(term)}
        if case.is_apart:
            special.append(SpecialMember(case.values, tuple(dict.fromkeys(new))))
            new = []
        elif any(Name(name) in nodes(base) for base in known for name in system.free_parameters):
            # Beside 1/(u + a), the term 1/(u + 2) of the branch a = 2 would make the search exclude that very value.
            kept = [(place, term) for place, term in new if _bases(term) <= known]
            has_all_terms &= (
                kept == new or space.dimension == (general.explicit if explicit else general.autonomous).dimension
            )
            new = kept
        terms |= dict.fromkeys(new)
        has_all_terms &= space.is_spanned and shows_all_special_values(flow, found.divisors)
        is_apart = case.is_apart or has_parametric_exponent(chain(flow.sides, *space.basis))
        for member in _special_cases(flow, case._replace(is_apart=is_apart), found.divisors, allow_zero=allow_zero):
            if member is None:
                has_all_terms = False
            elif member.key not in seen:
                seen.add(member.key)
                pending.append(member)
    return None if general is None else FamilySolutions(general, tuple(terms), has_all_terms, tuple(special))


def solve_general(
    solver: Solver, system: System, order: int, limits: Limits, budget: Budget
) -> tuple[Flow, AllSolutions | None]:
    """The solutions at general values, or None as for `solve_family`.

    Callers with different budgets share them. Each is charged the work, so that sharing changes no answer.
    """
    finished, flow, before = _finished(solver, system, order, limits), Flow(system, limits), budget.terms
    try:
        for earlier_flow, found, work in finished:
            budget.spend(work)
            return earlier_flow, found
        found = solver(flow, order, budget) if has_independent_atoms(flow.ring, flow.sides) else None
    except BudgetSpent:
        return flow, None
    finished.append((flow, found, before - budget.terms))
    return flow, found


@once_if_shared
def _finished(*_problem: object) -> list[tuple[Flow, AllSolutions | None, int]]:
    """The place for one problem's solutions and the work that they took. It is empty until they are known."""
    return []


def _bases(term: Tree) -> set[Tree]:
    """What stands in a denominator, under a root or in a logarithm."""
    powers = (node for node in nodes(term) if isinstance(node, Power))
    bases = {power.base for power in powers if power.exponent < 0 or power.exponent % 1}
    return bases | {node.argument for node in nodes(term) if isinstance(node, Function) and node.name == "log"}


def terms_of_vectors(flow: Flow, vectors: Sequence[Sequence[Expression]]) -> Iterator[ComponentTerm]:
    """They are real: exp(i*u) gives cos(u) and sin(u)."""
    ring, conjugate = flow.ring, conjugation(flow.ring, {})
    for vector in vectors:
        for place, component in enumerate(vector):
            terms = component.reduced().terms
            varying = ring.projection(slot for slot in ring.slots_of(terms) if not ring.is_constant(slot))
            for monomial in dict.fromkeys(map(varying, terms)):
                term = Expression.monomial(ring, monomial)
                parts = [term]
                if any(map(ring.is_wave, ring.slots_of([monomial]))):
                    parts = [(term + conjugate(term)) / 2, (term - conjugate(term)) / imaginary_unit(ring) / 2]
                yield from ((place, to_tree(part)) for part in parts if part)


def _parameters(flow: Flow) -> set[Leaf]:
    return set(map(Name, flow.system.free_parameters))


def is_rational_in_parameters(flow: Flow, divisors: Sequence[Expression]) -> bool:
    """If not, a case split may lose special values: exp(a*u) and exp(u) are independent, but not where a = 1."""
    return not _irrational_slots(flow, divisors)


def shows_all_special_values(flow: Flow, divisors: Sequence[Expression]) -> bool:
    """Whether `special_values` gives all the values at which the solutions may differ from the general ones."""
    slots = _irrational_slots(flow, divisors)
    # The solver of a lattice compares terms in more places than `split`.
    return not slots or (flow.system.kind == "pde" and meet_only_by_exponents(flow.ring, slots))


def _irrational_slots(flow: Flow, divisors: Sequence[Expression]) -> list[int]:
    """The roots and functions that hold a parameter."""
    ring, parameters = flow.ring, _parameters(flow)
    monomials = {monomial for function in [*flow.sides, *divisors] for monomial in function.terms}
    roots = {slot for monomial in monomials for slot, exponent in ring.factors(monomial) if exponent % WHOLE}
    # The ring also holds the logarithms that an integration tried and did not use.
    used = ring.slots_of(monomials)
    for slot in used:
        used += (inner for inner in ring.slots_of(inner_monomials(ring.atoms[slot])) if inner not in used)
    held = (slot for slot in used if ring.leaves[slot] & parameters)
    return [slot for slot in held if slot in roots or not isinstance(ring.atoms[slot], Name | Block)]


def _special_cases(
    flow: Flow, case: _Specialisation, divisors: Sequence[Expression], *, allow_zero: bool
) -> Iterator[_Specialisation | None]:
    """The equation at each zero of a constant that was divided by. None for zeros that cannot be put in."""
    for special in special_values(flow, divisors, allow_zero=allow_zero):
        if special is None:
            yield None
            continue
        name, value = special
        try:
            member = member_at(flow, name, value)
        except ExponentNotHeld:
            yield None
            continue
        try:
            values = {old: substituted(from_tree(flow.ring, tree), {name: value}) for old, tree in case.values}
        except InputError:
            # An earlier value divides by zero here. The zeros of that divisor are a case of their own.
            values = None
        if member and values is not None:
            trees = tuple((name, to_tree(value)) for name, value in (values | {name: value}).items())
            yield _Specialisation(member, trees, case.is_apart)


def special_values(
    flow: Flow, divisors: Sequence[Expression], *, allow_zero: bool
) -> Iterator[tuple[Name, Expression] | None]:
    """Each zero of a constant that was divided by, as the value of one parameter. None for zeros that are not found."""
    ring, parameters = flow.ring, _parameters(flow)
    monomials = {monomial for function in divisors for monomial in function.terms}
    divided = {slot for monomial in monomials for slot, exponent in ring.factors(monomial) if exponent < 0}
    atoms = (Expression.of_slot(ring, slot) for slot in sorted(divided) if ring.leaves[slot] & parameters)
    pending = [constant for atom in atoms for constant in ways_to_vanish([atom])[0]]
    tried: set[int] = set()
    while pending:
        for slot in ring.slots_of(pending.pop().factored().terms):
            is_excluded = isinstance(ring.atoms[slot], Name) and not allow_zero
            if slot in tried or is_excluded or not ring.leaves[slot] & parameters:
                continue
            tried.add(slot)
            solved = _zeros(flow, Expression.of_slot(ring, slot).reduced())
            if solved is None:
                yield None
                continue
            name, values, leading = solved
            pending.append(leading)
            yield from ((name, value) for value in values)


def _zeros(flow: Flow, polynomial: Expression) -> tuple[Name, list[Expression], Expression] | None:
    """A parameter, its values where an irreducible polynomial is zero, and the leading coefficient that they divide by.

    The polynomial must be linear in one of them, or be quadratic in the only one and have real zeros.
    """
    names = [name for name in map(Name, flow.system.free_parameters) if name in polynomial.leaves()]
    slopes = {name: partial_derivative(polynomial, name) for name in names}
    if linear := [name for name in names if name not in slopes[name].leaves()]:
        name = min(linear, key=lambda name: (len(slopes[name].terms), len(slopes[name].leaves())))
        return name, zeros_in(polynomial, name), slopes[name]
    curvature = partial_derivative(slopes[names[0]], names[0])
    values = [] if curvature.leaves() else zeros_in(polynomial, names[0])
    conjugate = conjugation(flow.ring, {})
    return (names[0], values, curvature) if values and all(conjugate(value) == value for value in values) else None


def member_at(flow: Flow, name: Name, value: Expression) -> System | None:
    """The equation with a value put in. None if it has no meaning there. Raises `ExponentNotHeld`."""

    def put_in(function: Expression) -> Tree:
        return to_tree(substituted(function, {name: value}).reduced())

    try:
        if not all(substituted(operator[-1], {name: value}) for operator in flow.operators):
            return None
        sides = tuple(map(put_in, flow.sides))
        operators = tuple(tuple(map(put_in, operator)) for operator in flow.operators)
    except ExponentNotHeld:
        raise
    except InputError:
        return None
    parameters = tuple(parameter for parameter in flow.system.parameters if parameter != name.text)
    return replace(flow.system, operators=operators, right_sides=sides, parameters=parameters)
