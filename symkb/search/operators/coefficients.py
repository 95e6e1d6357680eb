"""The local coefficients of a PDE's operator, derived from its defining equation.

Each coefficient is an unknown function of the jets, and each tail has an unknown constant. The residual's coefficients
are linear equations for them, which `search.determining` solves from the highest power of D down. For KdV and the
recursion operator a*D^2 + b*D + c + k*u_x*D^-1, the power D^4 gives D(a) = 0, then D^3 gives D(b) = 0, and D^2 gives
D(c) = 4*a*u_x. The lower powers leave b = 0 and k = 2*a.

The solution for general parameters holds wherever nothing was divided by zero. At each zero of a divisor the equations
are solved afresh, and the terms of all these solutions are listed together.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from math import floor

from symkb.algebra.calculus import Derivation, Substitution, step, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.operators import monomials_of
from symkb.algebra.ring import Leaf
from symkb.errors import InputError
from symkb.formula.tree import Name
from symkb.progress import counting
from symkb.search.by_order.problem import OrderProblem
from symkb.search.determining.elimination import Budget, BudgetSpent, Elimination
from symkb.search.determining.families import is_rational_in_parameters, special_values
from symkb.search.determining.forms import Derivative, Form, total_derivative
from symkb.search.determining.independence import has_independent_atoms
from symkb.search.determining.solutions import unsolved_factors
from symkb.search.operators.local_terms import LocalPart, is_hydrodynamic
from symkb.search.operators.templates import COEFFICIENT, RATE, OperatorTerm, Templates, place_of

# The limit on unknowns also bounds the solver's work. By default that comes to a second or two.
_UNKNOWNS_FOR_A_TERM = 16
# With many parameters the zeros of the divisors multiply, and it is quicker to leave the cases to the linear algebra.
_MOST_MEMBERS = 16

Values = Mapping[Leaf, Expression]


@dataclass
class DerivedTerms:
    """What the solutions are made of.

    Attributes:
        is_complete: Whether every solution, at any values of the parameters, is a combination of the `terms`.
        factors: What the solutions without a closed formula are made of.
    """

    terms: set[OperatorTerm] = field(default_factory=set)
    is_complete: bool = True
    factors: list[Expression] = field(default_factory=list)


def derived_terms(problem: OrderProblem, local: LocalPart, templates: Templates) -> DerivedTerms:
    """The terms of the solutions, at general and at special values of the parameters."""
    flow, budget = local.flow, Budget(problem.limits.unknowns // _UNKNOWNS_FOR_A_TERM)
    # A system of hydrodynamic type mostly has infinitely many operators, and its equations swell.
    if is_hydrodynamic(flow) or not has_independent_atoms(flow.ring, flow.sides):
        return DerivedTerms(is_complete=False)
    found = DerivedTerms()
    pending: list[Values] = [{}]
    seen = list(pending)
    while pending:
        values, system = pending.pop(0), Elimination(flow.ring, budget)
        try:
            general = _general_solution(system, problem, local, templates, values)
        except BudgetSpent:
            found.is_complete = False
            break
        except InputError:
            # A tail has no meaning at these values.
            found.is_complete = False
            continue
        for position, form in enumerate(general):
            for derivative, c in form.items():
                if not derivative.function.variables:
                    found.terms.update((position, monomial) for monomial in monomials_of(c))
        if any(unknown.variables for unknown in system.unknowns_in(general)):
            found.is_complete = False
            found.factors += unsolved_factors(system, general)
        found.is_complete &= is_rational_in_parameters(flow, system.divisors)
        for special in special_values(flow, system.divisors, allow_zero=problem.allow_zero):
            if special is None:
                found.is_complete = False
            elif (narrower := _narrowed(problem, local, values, *special)) and narrower not in seen:
                seen.append(narrower)
                pending.append(narrower)
        if len(seen) > _MOST_MEMBERS:
            found.is_complete = False
            break
    return found


def _narrowed(problem: OrderProblem, local: LocalPart, values: Values, name: Name, value: Expression) -> Values | None:
    """The values with one more. None if the equation has no meaning there, or they are not admissible."""
    flow = local.flow
    try:
        narrower = {other: substituted(old, {name: value}).cancelled() for other, old in values.items()} | {name: value}
        for side in flow.sides:
            substituted(side, narrower)
        has_meaning = all(substituted(operator[-1], narrower) for operator in flow.operators)
    except InputError:
        return None
    return narrower if has_meaning and (problem.allow_zero or all(narrower.values())) else None


def _general_solution(
    system: Elimination, problem: OrderProblem, local: LocalPart, templates: Templates, values: Values
) -> list[Form]:
    """The coefficient of each template, at some values of the parameters. Raises `BudgetSpent`."""
    flow = local.flow
    put_in: Callable[[Expression], Expression] = Substitution(flow.ring, values.get) if values else lambda same: same
    rate = Derivation(flow.ring, lambda leaf: put_in(flow.time_derivative(Expression.atom(flow.ring, leaf))))
    general = _unknowns(system, problem, local, templates.count)

    def derivative(key: tuple[int, int, int]) -> Form:
        position, number, order = key
        if number == RATE:
            return system.value(total_derivative(derivatives[position, COEFFICIENT, order], rate))
        if order:
            return system.value(total_derivative(derivatives[position, number, order - 1], step))
        return system.value(general[position])

    def equation(key: Hashable) -> Form:
        """It is not brought to lowest terms, which is costly, since splitting it clears the denominators."""
        products: dict[Derivative, list[Expression]] = defaultdict(list)
        for position, terms in templates.entries[key].items():
            for number, order, factor in terms:
                if form := derivatives[position, number, order]:
                    own = put_in(factor)
                    for unknown, c in form.items():
                        products[unknown].append(own * c)
        return {unknown: total for unknown, parts in products.items() if (total := Expression.sum(flow.ring, parts))}

    derivatives, stages = Memo(derivative), list(_stages(local, templates))
    # For u_t = F the next power of D shortens the long cross-derivatives. For L u_t = F it would swell without them.
    solve = system.begin_with if flow.system.is_evolution else system.impose
    with counting("building", len(stages)) as tick:
        for keys in stages:
            derivatives.clear()
            general = [system.value(form) for form in general]
            solve([*map(equation, keys)])
            tick()
    system.impose([])
    return system.finished(general)


def _unknowns(system: Elimination, problem: OrderProblem, local: LocalPart, count: int) -> list[Form]:
    """A function for each place, and then constants."""
    coordinates = [Name("t"), Name("x")] if problem.has_coordinates else []
    lightest, functions = min(local.weights.values()), []
    for place in local.places():
        jets = local.arguments(place)
        system.weights |= {jet: floor(local.weight(jet) - lightest) for jet in jets}
        functions.append(system.unknown([*coordinates, *jets], floor(local.order - local.order_at(place))))
    return [*functions, *(system.unknown([]) for _ in range(count - len(functions)))]


def _stages(local: LocalPart, templates: Templates) -> Iterator[list[Hashable]]:
    """The keys of the equations: those of the nonlocal terms, and then those of each order from the highest."""
    yield [key for key in templates.entries if place_of(key) is None]
    by_order: dict[Fraction, list[Hashable]] = defaultdict(list)
    for key in templates.entries:
        if (place := place_of(key)) is not None:
            by_order[local.order_at(place)].append(key)
    yield from (by_order[order] for order in sorted(by_order, reverse=True))
