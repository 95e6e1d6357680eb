"""What `test` adds where it is undecided."""

import pytest

from symkb.algebra.expression import Expression
from symkb.errors import CheckFailed
from symkb.limits import DEFAULT_LIMITS
from symkb.reading.equations import read_system
from symkb.results.integrability import SymmetryOrders
from symkb.search.determining.elimination import Budget
from symkb.search.determining.families import solve_general
from symkb.search.determining.solutions import AllSolutions, SolutionSet, solve_symmetries
from symkb.search.repeats import sharing_searches
from symkb.tasks import symmetry_orders
from symkb.tasks.integrability import integrability


@pytest.mark.parametrize(
    ("equations", "sentence"),
    [
        ("u_xt = sin(u)", "There is a higher symmetry of order 3."),
        ("u_xt = x*sin(u)", "There is a symmetry of order 3 that holds x or t."),
        ("u_xt = u - u^3", "No symmetry of any form that is free of time derivatives has an order from 2 to 7."),
        # The right side without its factor t is a symmetry, but no higher one.
        ("u_t = t*(u_3x + u^3*u_x)", "No symmetry of any form has an order from 4 to 7."),
        # At a = 1/2 it is integrable. Its boost holds t^(1 - a), and is only counted.
        ("u_t = u_3x + u*u_x - a*u/t", "For general parameters, no symmetry of any form has an order from 4 to 7."),
        ("u_t = n*u(n)*(u(n+2) - u(n-2))", "No symmetry of any form has an order from 3 to 5."),
    ],
)
def test_the_summary_ends_with_what_is_proved(equations, sentence):
    outcome = integrability(equations, depth=3)
    assert outcome.verdict == "undecided"
    assert outcome.summary.endswith(f". {sentence}")


def test_json():
    expected = {"found": None, "absent": [2, 7], "explicit": True}
    assert integrability("u_xt = u - u^3").to_json()["symmetry_orders"] == expected
    assert integrability("u_t = u_2x + u^2").to_json()["symmetry_orders"] is None


def test_no_order_is_absent_while_some_symmetries_have_no_formula():
    """This has symmetries of every order, with arbitrary functions in them."""
    assert integrability("u_t = u*u_x").symmetry_orders is None


def solver_with(explicit_dimension, basis_of):
    def solve(flow, order, budget):
        basis = basis_of(flow)
        return AllSolutions(SolutionSet(explicit_dimension, basis), SolutionSet(len(basis), basis), [])

    return solve


def test_only_symmetries_free_of_x_and_t_are_ruled_out_if_others_have_no_formula(monkeypatch):
    monkeypatch.setattr(symmetry_orders, "solve_symmetries", solver_with("infinite", lambda flow: [flow.sides]))
    outcome = integrability("u_t = u*u_x")
    assert outcome.symmetry_orders == SymmetryOrders(None, (2, 5), explicit=False)
    assert outcome.summary.endswith("No symmetry that is free of x and t has an order from 2 to 5.")


def test_a_false_symmetry_is_withheld(monkeypatch):
    def third_derivative(flow):
        return [[flow.x_derivative(flow.x_derivative(Expression.atom(flow.ring, flow.sides[0].jets()[-1])))]]

    monkeypatch.setattr(symmetry_orders, "solve_symmetries", solver_with(1, third_derivative))
    with pytest.raises(CheckFailed):
        integrability("u_t = u*u_x")


def test_shared_solutions_cost_each_caller_the_same_work():
    def solved(budget):
        return solve_general(solve_symmetries, system, 3, DEFAULT_LIMITS, budget)[1]

    system, first, second = read_system("u_xt = sin(u)"), Budget(10**4), Budget(10**4)
    with sharing_searches():
        assert solved(Budget(1)) is None
        assert solved(first) is solved(second) is not None
        assert first == second != Budget(10**4)
        assert solved(Budget(1)) is None
