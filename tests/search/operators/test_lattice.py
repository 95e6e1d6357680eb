"""The operators of lattices: the derived terms, the sifting at a random state, and the ratio."""

import pytest

import symkb
from symkb.algebra.calculus import Flow
from symkb.algebra.operators import MatrixOperator, Tail, from_matrix, independent
from symkb.algebra.trees import from_text
from symkb.reading.equations import read_system
from symkb.search.by_order.problem import OrderProblem
from symkb.search.operators.lattice.invariance import Invariance
from symkb.search.operators.lattice.rational import lattice_ratio
from symkb.search.operators.lattice.recursion import lattice_recursion
from symkb.search.operators.lattice.sampling import NotSampled, RandomState, SampledResiduals, in_solutions, turned
from symkb.search.operators.lattice.structures import skew_operators
from symkb.search.operators.tails import cosymmetries, symmetries

RELATIVISTIC_TODA = "u_t = v(n); v_t = v(n)*(v(n+1)/(1 + exp(u(n) - u(n+1))) - v(n-1)/(1 + exp(u(n-1) - u(n))))"


def flow_of(text):
    return Flow(read_system(text))


def spans(flow, spaces, matrix):
    basis = [operator for space in spaces for operator in space.basis]
    return len(basis) not in independent(flow.ring, [*basis, from_matrix(flow.ring, matrix)])


@pytest.mark.parametrize(
    "function", ["sqrt(u(n))/(u(n+1) - u(n))", "sin(u(n+1) - u(n))", "(-1)^n*t*log(u(n))/(1 + exp(u(n)*u(n+1)))"]
)
def test_a_state_respects_shifts_and_time_derivatives(function):
    flow = flow_of("u_t = 1/(u(n+1) - u(n-1))")
    state, here = RandomState(flow, 1), from_text(flow.ring, function)
    moved = from_text(flow.ring, function.replace("n+1", "n+2").replace("(n)", "(n+1)").replace("(-1)^n", "-(-1)^n"))
    assert state.values(moved) == turned(state.values(here), 1) != state.values(here)
    assert state.rates(here) == state.values(flow.time_derivative(here))


@pytest.mark.parametrize(
    ("equation", "function"),
    [("u_t = a*u(n+1)", "u(n)"), ("u_t = u(n+1)", "sqrt(1 + u(n))"), ("u_t = u(n+1)", "n*u(n)")],
)
def test_a_state_refuses_parameters_roots_of_sums_and_n(equation, function):
    flow = flow_of(equation)
    with pytest.raises(NotSampled):
        RandomState(flow, 1).values(from_text(flow.ring, function))


def test_sifting_keeps_just_the_terms_of_an_operator():
    flow = flow_of("u_t = u(n)*(u(n+1) - u(n-1))")
    texts = "u(n)*S", "u(n+1)*S", "u(n)", "u(n-1)", "u(n+1)", "u(n)*S^-1"
    tail = MatrixOperator(flow.ring, {}, (Tail(flow.sides, [from_text(flow.ring, "1/u(n)")]),))
    unknowns, equation = [*(from_matrix(flow.ring, [[text]]) for text in texts), tail], Invariance.recursion(flow)

    def needed(operators):
        return SampledResiduals(RandomState(flow, 3), equation.left, equation.right, operators, is_skew=False).needed()

    assert needed(unknowns) == [0, 2, 4, 5, 6]
    assert needed(unknowns[:-1]) == []


def test_sifting_keeps_just_the_terms_of_a_symmetry():
    flow = flow_of("u_t = v(n); v_t = 1/(u(n+1) - u(n)) - 1/(u(n) - u(n-1))")
    texts = [("v(n)", "0"), ("u(n)", "0"), ("0", "1/(u(n+1) - u(n))"), ("0", "1/(u(n) - u(n-1))"), ("0", "v(n)")]
    vectors = [[from_text(flow.ring, text) for text in pair] for pair in texts]
    assert in_solutions(flow, MatrixOperator.frechet(flow.sides), vectors) == [0, 2, 3]
    assert in_solutions(flow, MatrixOperator.frechet(flow.sides), vectors[1:]) == []


def test_a_recursion_operator_whose_denominators_span_two_sites():
    entry = symkb.record("relativistic-toda-exponential").to_json()
    problem = OrderProblem(read_system(RELATIVISTIC_TODA))
    spaces = list(lattice_recursion(flow := Flow(problem.system), problem, 1)[0])
    [declared] = entry["operators"]
    assert spans(flow, spaces, declared["matrix"])
    assert not spans(flow, spaces, [["v(n)", "0"], ["0", "v(n)"]])


def test_a_higher_operator_is_found_a_step_above_the_quotients():
    problem = OrderProblem(read_system("u_t = u(n)*(u(n+1) - u(n-1)) + v(n-1) - v(n); v_t = v(n)*(u(n+2) - u(n-1))"))
    flow = Flow(problem.system)
    low = OrderProblem(problem.system, order=2)
    found = skew_operators(flow, problem, 4, [], symmetries(flow, low), cosymmetries(flow, low), symplectic=False)
    [space] = found.spaces
    assert [max(power for _, _, power in operator.local) for operator in space.basis] == [2, 3]


def test_a_bogoyavlensky_lattice_has_a_ratio_and_a_perturbed_one_has_none():
    [ratio] = symkb.operator("u_t = u(n)*(u(n+2) + u(n+1) - u(n-1) - u(n-2))", order=1).ratios
    assert "S^4" in ratio.denominator[0][0]
    assert lattice_ratio(OrderProblem(read_system("u_t = u(n)*(u(n+2) + 2*u(n+1) - 2*u(n-1) - u(n-2))"))) is None
