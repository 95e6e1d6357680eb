from itertools import islice

import pytest

import symkb
from symkb.limits import DEFAULT_LIMITS
from symkb.reading.equations import read_system
from symkb.search.formal.lattice import NearestNeighbour, holds_along_a_solution
from symkb.search.formal.parameters import FamilyMember, rational_functions

SAMPLED = "along a random solution modulo a prime"


def oriented(equation, direction):
    system = read_system(equation)
    member = FamilyMember(system, rational_functions(system), DEFAULT_LIMITS)
    return member, {jet.order * direction: c for jet, c in member.flow.frechet[0].items()}


def holds(equation, depth, direction=1):
    member, linearisation = oriented(equation, direction)
    return holds_along_a_solution(member.flow.sides[0], linearisation, direction, depth)


@pytest.mark.parametrize(
    ("template", "right", "wrong"),
    [
        ("1/(tanh(u(n+1) - u(n)) + tanh({}*(u(n) - u(n-1))))", "1", "2"),
        ("1/(tan(u(n+1) - u(n)) + tan({}*(u(n) - u(n-1))))", "1", "2"),
        ("sqrt(exp(u(n+1) - u(n)) + 1)*sqrt(exp(u(n) - u(n-1)) + {})", "1", "2"),
        ("((u(n+1) - u(n))*(u(n) - u(n-1)))^({})", "1/2", "1/3"),
        ("u(n)*log(u(n))*(log(u(n+1)) - {}*log(u(n-1)))", "1", "2"),
        ("sqrt(2)/(u(n+1) - {}*u(n-1)) + a", "1", "b"),
    ],
)
def test_a_random_solution_tells_an_integrable_lattice_from_its_twin(template, right, wrong):
    assert holds("u_t = " + template.format(right), 3)
    assert not holds("u_t = " + template.format(wrong), 3)


@pytest.mark.parametrize("direction", [1, -1])
@pytest.mark.parametrize(
    ("equation", "first"),
    [
        ("u_t = u(n)^3*(u(n+1) - u(n-1))", 0),
        # The rate of rho_0 is a difference plus a number, so that the flux holds n.
        ("u_t = u(n)*(u(n+1) - u(n-1) - 1)", 0),
        ("u_t = u(n+1) - u(n-1) + u(n)^2", 1),
        ("u_t = exp(u(n+1) - u(n)) + 2*exp(2*u(n) - 2*u(n-1))", 1),
    ],
)
def test_a_random_solution_fails_no_later_than_the_formulas(equation, first, direction):
    member, linearisation = oriented(equation, direction)
    conditions = islice(NearestNeighbour(member, linearisation, direction, {}).conditions(), 4)
    assert next(condition.index for condition in conditions if condition.residuals) >= first
    assert not holds(equation, first, direction)
    assert not first or holds(equation, first - 1, direction)


@pytest.mark.parametrize("factor", ["n", "t", "(2 + (-1)^n)", "sqrt(1 + sqrt(a))"])
def test_what_cannot_be_sampled_does_not_pass_that_way(factor):
    assert not holds(f"u_t = {factor}/(u(n+1) - u(n-1))", 0)


def test_a_failure_of_a_later_density_is_seen_at_its_index():
    equation = "u_t = u(n+1) + sqrt(u(n-1))"
    conditions = NearestNeighbour(*oriented(equation, 1), 1, {}).conditions()
    assert next(condition.index for condition in conditions if condition.residuals) == 2
    assert [holds(equation, depth) for depth in (1, 2)] == [True, False]


def test_a_pass_says_if_it_rests_on_a_random_solution():
    sampled, exact = (
        symkb.test(f"u_t = {side}", depth)
        for side, depth in [("1/(u(n+1) - u(n-1))", 8), ("u(n)*(u(n+1) - u(n-1))", 2)]
    )
    assert (sampled.depth, SAMPLED in sampled.summary, SAMPLED in exact.summary) == (8, True, False)
    assert [answer.to_json()["passes_where"][0].get("sampled") for answer in (sampled, exact)] == [True, None]


def test_a_special_value_is_sampled_after_an_exact_obstruction():
    answer = symkb.test("u_t = 1/(u(n+1) - u(n)) + a/(u(n) - u(n-1))")
    assert answer.verdict == "obstructed"
    assert f"where a = 1, as tested {SAMPLED}" in str(answer)


def test_the_check_confirms_an_obstruction_with_roots_in_a_denominator():
    right, left = "sqrt(u(n) + u(n+1))", "sqrt(u(n) + u(n-1))"
    assert symkb.test(f"u_t = ({right} - 2*{left})/({right} + {left})").verdict == "obstructed"
