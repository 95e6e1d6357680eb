"""The class in which `solve` and `densities` search by order: all functions, where the determining equations allow.

`search.determining` gives the terms of every solution. The linear algebra of `solving` then has only to combine those
into a reduced basis on each branch. Candidates are added only if some solutions have no closed formula, a branch may be
missing, or the solver gives up: `polynomials` has those of a PDE, and `lattice_candidates` those of a lattice.
"""

from dataclasses import dataclass, replace
from itertools import takewhile

from symkb.algebra.calculus import Flow
from symkb.algebra.exponents import has_parametric_exponent
from symkb.algebra.normal_form import blocks_in
from symkb.algebra.trees import from_tree
from symkb.errors import InputError
from symkb.formula.tree import Jet, Name, Power, Tree, factors_of, reach
from symkb.limits import Limits
from symkb.search.branches.conditions import Conditions
from symkb.search.by_order.candidates import CandidateClass
from symkb.search.by_order.lattice_candidates import density_class, symmetry_class, usual_order
from symkb.search.by_order.polynomials import is_within_reach, multiples_of_equation, polynomial_parts
from symkb.search.by_order.problem import OrderProblem, building_blocks
from symkb.search.by_order.solving import assumed_nonzero, matrix_of
from symkb.search.determining.families import ComponentTerm, FamilySolutions, solve_family, terms_of_vectors
from symkb.search.determining.independence import has_independent_atoms
from symkb.search.determining.solutions import Dimension, SolutionSet, solve_densities, solve_symmetries
from symkb.search.repeats import once_if_shared, sharing_searches

# A low order, and each lower one once the solver has given up, gets this many times less work.
_LESS_WORK_AT_LOW_ORDERS = 4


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

    @property
    def further_with_coordinates(self) -> Dimension:
        """How many more there are with any dependence on the coordinates. 0 if these are infinitely many already."""
        if self.explicit or self.dimension == "infinite":
            return 0
        return "infinite" if self.with_coordinates == "infinite" else self.with_coordinates - self.dimension


def order_asked(problem: OrderProblem, *, densities: bool) -> int:
    """The problem's order, or else that at which most integrable equations have a higher symmetry or some densities."""
    if problem.order is not None:
        return problem.order
    flow = Flow(problem.system, problem.limits)
    highest = flow.reach
    if flow.system.kind == "lattice":
        return usual_order(flow)
    if densities:
        # An equation that is not linear in its highest derivative has a density with that derivative.
        is_curved = any(jet.order == highest and jet in c.leaves() for row in flow.frechet for jet, c in row.items())
        return max(2, highest) if is_curved else 2
    if not flow.system.is_evolution:
        return 5
    # Systems like that of Landau and Lifshitz have a symmetry of every order, and the next one is costly.
    blocks = blocks_in(flow.ring, [monomial for side in flow.sides for monomial in side.terms])
    has_quotients = any(isinstance(leaf, Jet) for slot in blocks for leaf in flow.ring.leaves[slot])
    return 3 if highest == 2 and len(flow.fields) > 1 and has_quotients else highest + 2


def order_searched(problem: OrderProblem, *, densities: bool) -> int:
    """The order that a search reaches. Only for a lattice with chosen candidates may it be below `order_asked`."""
    if problem.system.kind == "pde":
        return order_asked(problem, densities=densities)
    return complete_class(problem, densities=densities)[0].order


@once_if_shared
@sharing_searches()
def complete_class(problem: OrderProblem, *, densities: bool) -> tuple[CandidateClass, Census | None]:
    """There is no census if the determining equations were not solved. Raises InputError past the limits."""
    system, order = problem.system, order_asked(problem, densities=densities)
    # The solver needs no blocks, but a slip in one is refused all the same.
    building_blocks(Flow(system, problem.limits), problem)
    if system.kind == "pde":
        problem.limits.enforce("order", order, f"the order {order}")
    found = _solved(problem, order, densities=densities) if order <= problem.limits.order else None
    census = None if found is None else _census(problem, found)
    special = tuple(replace(m, terms=_of_low_degree(problem, m.terms)) for m in found.special) if found else ()
    searched = CandidateClass(order, ("",) if densities else system.fields, (), _derived(problem, found), special)
    if found and found.has_all_terms:
        return searched, census
    if system.kind == "pde":
        widened = _with_polynomials(replace(problem, order=order), found, densities=densities)
        return replace(widened, special=special), census
    chosen_class = density_class if densities else symmetry_class
    if found and (lower := _space(problem, found).unsolved_order) is not None and not system.free_parameters:
        # Candidates can add nothing above that order.
        return replace(searched, parts=chosen_class(replace(problem, order=lower)).parts), census
    chosen = chosen_class(problem)
    # Where no order was given, the chosen class may stop at a lower one.
    return (replace(searched, parts=chosen.parts), census) if chosen.order == order else (chosen, None)


def class_with_numeric_exponents(problem: OrderProblem, *, densities: bool) -> CandidateClass:
    """The class for a caller that splits cases itself, and would not see that u^(a - 3) is 1/u at a = 2.

    Unless the equation has such powers, candidates take their place. Those give the branches with low exponents.
    """
    searched = complete_class(problem, densities=densities)[0]
    if problem.system.kind == "lattice" or not problem.system.free_parameters:
        return searched
    flow = Flow(problem.system, problem.limits)
    derived = (from_tree(flow.ring, term) for _, term in searched.derived)
    if has_parametric_exponent(flow.sides) or not has_parametric_exponent(derived):
        return searched
    found = _solved(problem, searched.order, densities=densities)
    if found is None:
        return searched
    terms = (*found.terms, *(pair for member in found.special for pair in member.terms))
    kept = tuple(pair for pair in terms if not has_parametric_exponent([from_tree(flow.ring, pair[1])]))
    return _with_polynomials(replace(problem, order=searched.order), replace(found, terms=kept), densities=densities)


def _solved(problem: OrderProblem, order: int, *, densities: bool) -> FamilySolutions | None:
    """None if the solver gives up. Equations that swell mostly do so at a low order, where that is soon seen."""
    low = 1 if densities else reach(*problem.system.right_sides)
    # A family's work lies in its special values, each of which would be solved twice.
    if problem.system.kind == "pde" and not problem.system.free_parameters:
        found = _solved_briefly(problem, min(order, low), densities=densities)
        if order <= low or found is None:
            return found
    return _solved_within(problem.limits, problem, order, densities=densities)


def _solved_briefly(problem: OrderProblem, order: int, *, densities: bool) -> FamilySolutions | None:
    limits = replace(problem.limits, unknowns=problem.limits.unknowns // _LESS_WORK_AT_LOW_ORDERS)
    return _solved_within(limits, problem, order, densities=densities)


def _solved_within(limits: Limits, problem: OrderProblem, order: int, *, densities: bool) -> FamilySolutions | None:
    solver = solve_densities if densities else solve_symmetries
    solve = once_if_shared(solve_family)
    return solve(solver, problem.system, order, limits, explicit=problem.is_explicit, allow_zero=problem.allow_zero)


def _space(problem: OrderProblem, found: FamilySolutions) -> SolutionSet:
    return found.general.explicit if problem.is_explicit else found.general.autonomous


def _derived(problem: OrderProblem, found: FamilySolutions | None) -> tuple[ComponentTerm, ...]:
    return _of_low_degree(problem, found.terms if found else ())


def _of_low_degree(problem: OrderProblem, terms: tuple[ComponentTerm, ...]) -> tuple[ComponentTerm, ...]:
    """The solver's terms, up to the problem's degree in the coordinates."""
    coordinates = set[Tree](map(Name, problem.system.coordinates))
    if problem.any_explicit or problem.has_coordinates:
        return terms
    return tuple((place, term) for place, term in terms if _degree(term, coordinates) <= problem.explicit)


def _census(problem: OrderProblem, found: FamilySolutions) -> Census:
    space, with_coordinates = _space(problem, found), found.general.explicit.dimension
    terms = (*found.terms, *(term for member in found.special for term in member.terms))
    degree = problem.explicit if _of_low_degree(problem, terms) != terms else None
    has_all_branches = found.has_all_terms and (degree is None or not problem.system.free_parameters)
    return Census(problem.is_explicit, space.dimension, with_coordinates, space.unsolved, degree, has_all_branches)


def _with_polynomials(problem: OrderProblem, found: FamilySolutions | None, *, densities: bool) -> CandidateClass:
    """The class of a PDE for which the solver did not give all terms. The problem has an order."""
    flow, space = Flow(problem.system, problem.limits), _space(problem, found) if found else None
    derived = _derived(problem, found) if found else _terms_of_low_order(problem, flow, densities=densities)
    shown = [*(from_tree(flow.ring, term) for _, term in derived), *flow.sides]
    if not has_independent_atoms(flow.ring, flow.sides):
        # Their hidden relations would make one solution count as many.
        shown = []
    shown += space.factors if space else ()
    is_finite = not space or space.dimension != "infinite"
    jets = None
    if space and space.factors and not (densities or flow.system.free_parameters):
        jets = {jet for factor in space.factors for jet in factor.jets()}
    parts = polynomial_parts(problem, flow, shown, jets, densities=densities, is_finite=is_finite)
    return CandidateClass(problem.order or 0, ("",) if densities else flow.fields, parts, derived)


def _terms_of_low_order(problem: OrderProblem, flow: Flow, *, densities: bool) -> tuple[ComponentTerm, ...]:
    """Where the solver gave up: the terms of F, and of the solutions at the orders that are soon solved."""
    top = problem.order or 0
    if not is_within_reach(problem, densities=densities):
        raise InputError(
            f"the determining equations up to order {top} are too large to solve; "
            "lower the order, or raise the limit with --max-unknowns"
        )
    *_, found = None, *takewhile(bool, (_solved_briefly(problem, order, densities=densities) for order in range(top)))
    is_symmetry = flow.system.is_evolution and not densities and flow.reach <= top
    own = list(multiples_of_equation(problem, flow)) if is_symmetry else []
    return (*_derived(problem, found), *terms_of_vectors(flow, own))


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
