"""What a recursion operator presupposes: higher symmetries for it to generate.

An operator of order k raises the order of a symmetry by k, unless the leading terms cancel. So the symmetries tell
which orders to try. Where there is no higher symmetry, the search for an operator is long and finds nothing.

>>> from symkb.reading.equations import read_system
>>> why_no_hierarchy(OrderProblem(read_system("u_t = u_3x + u^3*u_x")))
'by the formal-symmetry test no local symmetry free of t has an order above 3, so no operator generates a hierarchy'
>>> harry_dym = OrderProblem(read_system("u_t = u^3*u_3x"))
>>> why_no_hierarchy(harry_dym), orders_to_try(harry_dym)
(None, [2, 4])
"""

from contextlib import suppress

from symkb.algebra.calculus import Flow
from symkb.checks.members import is_higher
from symkb.errors import InputError
from symkb.formula.plain import write_plain
from symkb.results.branch import branch_of
from symkb.search.by_order.complete import complete_class
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.symmetries import find_symmetries
from symkb.search.formal.testing import findings_of
from symkb.search.operators.recursion import default_order
from symkb.search.operators.tails import at_least_to_order
from symkb.search.repeats import once_if_shared
from symkb.tasks.confirmation import equation_on
from symkb.tasks.integrability import each_state

# Most equations that are not integrable fail by this depth, and the test is quick up to it.
_SHALLOW_DEPTH = 4


@once_if_shared
def why_no_hierarchy(problem: OrderProblem) -> str | None:
    """A clause on why an evolution equation has no hierarchy at any values of its parameters, or None to search on."""
    system, flow = problem.system, Flow(problem.system, problem.limits)
    is_pde = system.kind == "pde"
    # An order that the user names is always searched. The operators of an equation that holds x, n or t may hold them
    # too, and their images need not be local. A PDE of first order mostly has symmetries without a closed formula.
    if problem.order is not None or problem.has_coordinates or not system.is_evolution or (is_pde and flow.reach == 1):
        return None
    with suppress(InputError):  # Past the limits, nothing is shown.
        if _has_higher_symmetry(problem):
            return None
        *_, findings = findings_of(system, allow_zero=problem.allow_zero, limits=problem.limits)
        if findings.passing:
            return None
        if findings.verdict == "obstructed" and not findings.undecided and (clause := _confirmed_obstruction(problem)):
            return clause
        return _lack_of_symmetries(problem, flow)
    return None


def is_soon_obstructed(problem: OrderProblem) -> bool:
    """Whether an equation without parameters fails one of the first conditions, and has no hierarchy."""
    if problem.system.free_parameters:
        return False
    states = findings_of(problem.system, _SHALLOW_DEPTH, limits=problem.limits)
    return any(findings.verdict == "obstructed" for findings in states) and why_no_hierarchy(problem) is not None


def _confirmed_obstruction(problem: OrderProblem) -> str | None:
    *_, test = each_state(problem.system, None, problem.allow_zero, problem.limits)
    if test.verdict != "obstructed":
        return None
    # At special values some condition fails too, but it may be a later one.
    values = " for general parameters" if problem.system.free_parameters else ""
    free_of = "t and n" if test._long_range else "t"
    return (
        f"by the formal-symmetry test{values} no local symmetry free of {free_of} has an order above "
        f"{test.order_bound}, so no operator generates a hierarchy"
    )


def _lack_of_symmetries(problem: OrderProblem, flow: Flow) -> str | None:
    if flow.system.kind == "pde":
        # The image of u_x may be the equation's own flow. The image of that has the order 2*reach - 1.
        problem = at_least_to_order(problem, max(default_order(flow) + 1, 2 * flow.reach - 1))
    searched, census = complete_class(problem, densities=False)
    # A solution without a closed formula may be a higher symmetry.
    if searched.order <= flow.reach or (census and census.unsolved) or _has_higher_symmetry(problem):
        return None
    return f"the search for symmetries found no higher one up to order {searched.order} for an operator to generate"


def _has_higher_symmetry(problem: OrderProblem) -> bool:
    """Whether the search finds one on some branch."""
    system = problem.system
    for found in reversed(find_symmetries(problem).found):
        equation = equation_on(system, branch_of(found.conditions, system))
        for member in found.basis:
            texts = (write_plain(tree, system.scope) for tree in member)
            if is_higher(equation, dict(zip(system.fields, texts, strict=True))):
                return True
    return False


def orders_to_try(problem: OrderProblem) -> list[int]:
    """The orders at which to search. Each search takes in the lower orders too, so none is lost by being left out."""
    flow = Flow(problem.system, problem.limits)
    top = problem.order or default_order(flow)
    # The fields of a system may differ in weight, and then an operator's order says little of its images.
    if problem.order is None and flow.system.kind == "pde" and len(flow.fields) == 1:
        with suppress(InputError):
            images_of_translation = {found.order for found in find_symmetries(problem).found}
            return [*(order for order in range(1, top) if order + 1 in images_of_translation), top]
    return [*range(1, top + 1)]
