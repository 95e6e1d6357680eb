import pytest

from symkb.algebra.calculus import Flow
from symkb.algebra.operators import to_matrix
from symkb.checks.operators.ratio import check_ratio
from symkb.checks.operators.recursion import compare_operators
from symkb.reading.equations import read_system
from symkb.search.by_order.problem import OrderProblem
from symkb.search.operators.formal_symmetry import differential_parts
from symkb.search.operators.rational import formal_ratio
from symkb.search.operators.recursion import operators_of_order
from symkb.tasks.confirmation import equation_of


@pytest.mark.parametrize(
    "equation",
    [
        "u_t = u_3x + u^3*u_x",  # Obstructed.
        "u_t = u*u_x",
        "u_t = u_2x + v^2; v_t = v_2x",
        "u_t = v_2x; v_t = -u_2x",
        "u_t = a*u_2x; v_t = v_2x",  # At a = 1 the formulas would divide by zero.
    ],
)
def test_where_no_formal_symmetry_is_derived(equation):
    assert differential_parts(Flow(read_system(equation)), 6) is None


def test_the_operator_of_order_6_of_sawada_kotera():
    system = read_system("u_t = u_5x + 5*u*u_3x + 5*u_x*u_2x + 5*u^2*u_x")
    outcome = operators_of_order(Flow(system), OrderProblem(system), 6)
    [[found]] = (space.basis for space in outcome.spaces)
    expected = "(D^3 + 4*u*D + 2*u_x)*(D^3 + u*D + D*u + (u_2x + u^2/2)*D^-1 + D^-1*(u_2x + u^2/2))"
    assert "formal symmetry" in outcome.phrase
    assert compare_operators(equation_of(system), [to_matrix(found)], [[expected]]).passed


@pytest.mark.parametrize(
    "equation",
    [
        "q_t = q_2x + 2*a*(q*r)_x*q + a^2*q^3*r^2; r_t = -r_2x - 2*a*(q*r)_x*r - a^2*q^2*r^3",
        "u_t = u^3*u_3x",
    ],
)
def test_a_formal_symmetry_as_a_ratio(equation):
    system = read_system(equation)
    assert check_ratio(equation_of(system), *map(to_matrix, formal_ratio(Flow(system)))).passed


def test_a_formal_symmetry_that_is_no_ratio():
    assert formal_ratio(Flow(read_system("u_t = u_5x + 5*u*u_3x + 5*u_x*u_2x + 5*u^2*u_x"))) is None
