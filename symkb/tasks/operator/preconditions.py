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
from symkb.results.integrability import Integrability
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.symmetries import find_symmetries
from symkb.search.operators.recursion import default_order
from symkb.search.operators.tails import at_least_to_order
from symkb.search.repeats import once_if_shared
from symkb.tasks.confirmation import equation_on
from symkb.tasks.integrability import each_state


def why_no_hierarchy(problem: OrderProblem) -> str | None:
    """A clause on why an evolution equation has no hierarchy to be seen at any values of its parameters, or None."""
    return obstruction(problem) or _lack_of_symmetries(problem)


def obstruction(problem: OrderProblem) -> str | None:
    """The same, where the formal-symmetry test proves it."""
    test = _test_without_higher_symmetry(problem)
    if test is None or test.verdict != "obstructed" or test.passes_where or test.undecided:
        return None
    # At special values some condition fails too, but it may be a later one.
    values = " for general parameters" if problem.system.free_parameters else ""
    free_of = "t and n" if test._long_range else "t"
    return (
        f"by the formal-symmetry test{values} no local symmetry free of {free_of} has an order above "
        f"{test.order_bound}, so no operator generates a hierarchy"
    )


def _lack_of_symmetries(problem: OrderProblem) -> str | None:
    if (test := _test_without_higher_symmetry(problem)) is None or test.passes_where:
        return None
    flow = Flow(problem.system, problem.limits)
    # The image of u_x may be the equation's own flow. The image of that has the order 2*reach - 1.
    needed = max(default_order(flow) + 1, 2 * flow.reach - 1)
    top = _order_without_higher_symmetry(at_least_to_order(problem, needed) if flow.system.kind == "pde" else problem)
    if top is None or top <= flow.reach:
        return None
    return f"no higher symmetry was found up to order {top} for an operator to generate"


@once_if_shared
def _test_without_higher_symmetry(problem: OrderProblem) -> Integrability | None:
    """The outcome of the test, or None where a hierarchy cannot be ruled out whatever that is."""
    # An order that the user names is always searched. L u_t = F is searched through a higher symmetry anyway.
    if problem.order is not None or not problem.system.is_evolution:
        return None
    # The operators of an equation that holds x, n or t may hold them too, and their images need not be local.
    if problem.has_coordinates or _order_without_higher_symmetry(problem) is None:
        return None
    *_, test = each_state(problem.system, None, problem.allow_zero, problem.limits)
    return test


def _order_without_higher_symmetry(problem: OrderProblem) -> int | None:
    """The order that was searched, or None if some branch has a higher symmetry or the search is past the limits."""
    try:
        system, search = problem.system, find_symmetries(problem)
    except InputError:
        return None
    for found in reversed(search.found):
        equation = equation_on(system, branch_of(found.conditions, system))
        for member in found.basis:
            texts = (write_plain(tree, system.scope) for tree in member)
            if is_higher(equation, dict(zip(system.fields, texts, strict=True))):
                return None
    return search.searched.order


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
