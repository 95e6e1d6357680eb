"""What the determining equations prove about the orders of symmetries, for `test` to say where it is undecided.

Spherical KdV holds t, and has no symmetry above its own order as far as the search goes:

>>> from symkb.limits import DEFAULT_LIMITS
>>> from symkb.reading.equations import read_system
>>> *_, last = symmetry_orders(read_system("u_t = u_3x + 6*u*u_x - u/t"), DEFAULT_LIMITS)
>>> last
SymmetryOrders(found=None, absent=(4, 7), explicit=True)
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from symkb.algebra.calculus import Flow, order_of
from symkb.algebra.expression import Expression
from symkb.algebra.system import System
from symkb.algebra.trees import to_text
from symkb.checks import exact
from symkb.checks.members import is_explicit
from symkb.errors import InputError
from symkb.limits import Limits
from symkb.results.integrability import SymmetryOrders
from symkb.search.by_order.complete import order_asked
from symkb.search.by_order.problem import OrderProblem
from symkb.search.determining.elimination import Budget
from symkb.search.determining.families import solve_general
from symkb.search.determining.solutions import AllSolutions, SolutionSet, solve_symmetries
from symkb.tasks.confirmation import over_complex_numbers, require

# The terms that the solver may form at all orders together. They take about half a second.
_WORK = 20_000
# A search takes at least this many times the work of the one before, and is not begun with less left.
_GROWTH = 4
# Above this order, just to write out the determining equations can take longer.
_HIGHEST_ORDER = 15


def symmetry_orders(system: System, limits: Limits) -> Iterator[SymmetryOrders]:
    """Ever fuller statements for general parameters, from searches below, at and above the usual order of `solve`."""
    usual = order_asked(OrderProblem(system, limits=limits), densities=False)
    stride, budget = 2 if system.kind == "pde" else 1, Budget(_WORK)
    # Point symmetries have the order of u_x or, as the scaling does, that of u_t.
    classical = max(1, Flow(system, limits).reach - min(len(operator) - 1 for operator in system.operators))
    highest = min(_HIGHEST_ORDER, limits.order)
    orders = [order for order in (usual - stride, usual, usual + stride) if classical < order <= highest]
    # An InputError here is a formula past the limits.
    with suppress(InputError):
        for order in orders:
            before = budget.terms
            solutions = solve_general(solve_symmetries, system, order, limits, budget)[1]
            if solutions is None:
                return
            if found := _higher_symmetry(system, solutions, classical):
                yield found
                return
            if _has_only_classical(system, solutions.explicit, classical, limits, budget):
                yield SymmetryOrders(None, (classical + 1, order), explicit=True)
            elif absent := _absent_orders(solutions, order):
                yield absent
            if budget.terms < _GROWTH * (before - budget.terms):
                return


def _order(symmetry: Sequence[Expression]) -> int:
    return max(map(order_of, symmetry))


def _higher_symmetry(system: System, solutions: AllSolutions, classical: int) -> SymmetryOrders | None:
    """One above the `classical` order that the exact check confirms. One free of the coordinates goes first."""
    # The real or the imaginary part of a complex symmetry is a symmetry of the same order.
    equation = over_complex_numbers(system)
    for space in solutions.autonomous, solutions.explicit:
        for symmetry in sorted((symmetry for symmetry in space.basis if _order(symmetry) > classical), key=_order):
            texts = {field: to_text(part.reduced()) for field, part in zip(system.fields, symmetry, strict=True)}
            outcome = exact.check_symmetry(equation, texts)
            if outcome.status == "failed":
                require(outcome, "A symmetry")
            if outcome.passed:
                return SymmetryOrders(_order(symmetry), None, is_explicit(equation, texts))
    return None


def _has_only_classical(system: System, space: SolutionSet, classical: int, limits: Limits, budget: Budget) -> bool:
    """For a space with solutions such as t^a that have no formula, whether the classical order has as many."""
    if space.is_spanned or space.dimension == "infinite":
        return False
    lower = solve_general(solve_symmetries, system, classical, limits, budget)[1]
    return lower is not None and lower.explicit.dimension == space.dimension


def _absent_orders(solutions: AllSolutions, top: int) -> SymmetryOrders | None:
    """The orders above those of a basis. A solution without a closed formula could have any of them."""
    for space, explicit in (solutions.explicit, True), (solutions.autonomous, False):
        if space.is_spanned and (highest := max(map(_order, space.basis), default=0)) < top:
            return SymmetryOrders(None, (highest + 1, top), explicit)
    return None
