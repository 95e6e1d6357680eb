"""The class in which `solve` and `densities` search by order: all functions, where the determining equations allow.

`search.determining` gives the terms of every solution. The linear algebra of `solving` then has only to combine those
into a reduced basis on each branch. Candidates are chosen beside them only if some solutions have no closed formula, or
the equation is of a kind that the solver does not take.
"""

from dataclasses import dataclass, replace

from symkb.algebra.calculus import Flow
from symkb.formula.tree import Name, Power, Tree, factors_of
from symkb.search.branches.conditions import Conditions
from symkb.search.by_order.candidates import CandidateClass
from symkb.search.by_order.choosing.classes import building_blocks, density_class, symmetry_class, usual_orders
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.solving import assumed_nonzero, matrix_of
from symkb.search.determining.families import solve_family
from symkb.search.determining.solutions import Dimension, solve_densities, solve_symmetries
from symkb.search.repeats import once_if_shared


@dataclass(frozen=True)
class Census:
    """How many solutions there are up to the order, at general values of the parameters.

    Attributes:
        explicit: Whether they may depend on x (or n) and t in any way. Otherwise they are free of these.
        dimension: Their number.
        with_coordinates: The number with any such dependence.
        unsolved: The general solution and the equations that are left, if some have no closed formula.
        degree: The degree in the coordinates to which the class is confined, if it is.
        has_all_branches: Whether no solution at special values of the parameters lies outside the class.
    """

    explicit: bool
    dimension: Dimension
    with_coordinates: Dimension
    unsolved: tuple[str, ...]
    degree: int | None
    has_all_branches: bool


def order_asked(problem: OrderProblem, *, densities: bool) -> int:
    """The problem's order, or else the usual one for its equation."""
    return usual_orders(Flow(problem.system, problem.limits), densities)[0] if problem.order is None else problem.order


def complete_class(problem: OrderProblem, *, densities: bool) -> tuple[CandidateClass, Census | None]:
    """There is no census if the determining equations were not solved."""
    system, chosen_class = problem.system, once_if_shared(density_class if densities else symmetry_class)
    order = order_asked(problem, densities=densities)
    # The solver needs no blocks, but a slip in one is refused all the same.
    building_blocks(Flow(system, problem.limits), problem)
    coordinates: set[Tree] = {*map(Name, system.coordinates)}
    is_unbounded = problem.any_explicit or problem.has_coordinates
    explicit = is_unbounded or problem.explicit > 0
    if order > problem.limits.order:
        return chosen_class(problem), None
    solver = solve_densities if densities else solve_symmetries
    found = solve_family(solver, system, order, problem.limits, explicit=explicit, allow_zero=problem.allow_zero)
    if found is None:
        return chosen_class(problem), None
    derived = tuple(
        (place, term) for place, term in found.terms if is_unbounded or _degree(term, coordinates) <= problem.explicit
    )
    space = found.general.explicit if explicit else found.general.autonomous
    degree = problem.explicit if len(derived) < len(found.terms) else None
    has_all_branches = found.has_all_terms and (degree is None or not system.free_parameters)
    census = Census(
        explicit, space.dimension, found.general.explicit.dimension, space.unsolved, degree, has_all_branches
    )
    if found.has_all_terms:
        return CandidateClass(order, ("",) if densities else system.fields, (), derived), census
    if space.unsolved_order is not None and not system.free_parameters:
        # Candidates can add nothing above that order.
        lower = chosen_class(replace(problem, order=space.unsolved_order))
        return replace(lower, order=order, derived=derived), census
    chosen = chosen_class(problem)
    # Where no order was given, the chosen class may stop at a lower one.
    return (replace(chosen, derived=derived), census) if chosen.order == order else (chosen, None)


def excludes_values(problem: OrderProblem, admissible: Conditions) -> bool:
    """Whether a search assumed more than its equation does, as that a is not b in 1/(u + a) + 1/(u + b)."""
    flow = Flow(problem.system, problem.limits)
    return len(admissible.nonzero) > len(matrix_of(flow, [], assumed_nonzero(problem, flow)).admissible().nonzero)


def _degree(term: Tree, coordinates: set[Tree]) -> int:
    """The degree of a term's powers of x and t. A factor such as exp(t) does not count."""
    powers = (
        (factor.base, factor.exponent) if isinstance(factor, Power) else (factor, 1) for factor in factors_of(term)
    )
    return sum(int(exponent) for base, exponent in powers if isinstance(base, Name) and base in coordinates)
