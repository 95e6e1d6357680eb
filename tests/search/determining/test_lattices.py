"""All symmetries and densities of a lattice of one field."""

import pytest

import symkb
from symkb.algebra.calculus import Flow, euler
from symkb.algebra.trees import to_text
from symkb.reading.equations import read_system
from symkb.search.determining.elimination import Budget, BudgetSpent
from symkb.search.determining.solutions import solve_densities, solve_symmetries

VOLTERRA = "u_t = u(n)*(u(n+1) - u(n-1))"
DISGUISES = [
    VOLTERRA,
    "u_t = exp(u(n+1)) - exp(u(n-1))",
    "u_t = u(n)*((n + 1)*u(n+1) - (n - 1)*u(n-1))",
    "u_t = u(n)*(u(n+1)/(n + 1) - u(n-1)/(n - 1))",
    "u_t = (u(n) + n)*(u(n+1) - u(n-1) + 2)",
    "u_t = u(n)*(u(n+1) - u(n-1) - 1)",
    "u_t = -(u(n) - 2)*(1/(u(n+1) - 2) - 1/(u(n-1) - 2))",
]
SCHWARZIAN = "u_t = (u(n+1) - u(n))*(u(n) - u(n-1))/(u(n+1) - u(n-1))"
V6 = "u_t = sqrt(exp(u(n+1) - u(n)) + 1)*sqrt(exp(u(n) - u(n-1)) + 1)"


def symmetries(equation, order):
    flow = Flow(read_system(equation))
    found = solve_symmetries(flow, order, Budget(10**6))
    assert not any(any(flow.symmetry_residual(symmetry)) for symmetry in found.explicit.basis)
    return found


def densities(equation, order):
    flow = Flow(read_system(equation))
    found = solve_densities(flow, order, Budget(10**6))
    for [density] in found.explicit.basis:
        assert euler(density, "u")
        assert not euler(flow.time_derivative(density), "u")
        assert {term.jets()[0].order for term in density.summands()} == {0}
    return found


@pytest.mark.parametrize("equation", DISGUISES)
def test_a_change_of_variables_keeps_the_dimensions(equation):
    assert len(symmetries(equation, 2).explicit.basis) == 4
    assert len(densities(equation, 2).explicit.basis) == 6


@pytest.mark.parametrize(
    ("equation", "order", "explicit", "autonomous"),
    [
        (VOLTERRA, 4, 6, 4),
        (V6, 2, 3, 3),
        ("u_t = 1/(u(n+1) - u(n-1))", 2, 7, 3),
        ("u_t = u(n)*(u(n+2) + u(n+1) - u(n-1) - u(n-2))", 4, 3, 2),
        # Two copies of Volterra's lattice, on the even and on the odd sites.
        ("u_t = u(n)*(u(n+2) - u(n-2))", 4, 8, 2),
        ("u_t = u(n)*(2*u(n+1) + u(n+2) - 2*u(n-1) - u(n-2))", 4, 2, 1),
        ("u_t = u(n+1) - 2*u(n) + u(n-1) + u(n)^2", 2, 1, 1),
    ],
)
def test_the_dimensions_of_symmetries(equation, order, explicit, autonomous):
    found = symmetries(equation, order)
    assert (found.explicit.dimension, found.autonomous.dimension) == (explicit, autonomous)
    assert found.explicit.is_spanned


def test_a_scaling_of_period_three_is_counted_though_it_has_no_formula():
    found = symmetries("u_t = u(n)^2*(u(n+2)*u(n+1) - u(n-1)*u(n-2))", 0).explicit
    assert (found.dimension, found.basis) == (2, [])
    assert "^n*" in found.unsolved[0]


def test_densities_with_poles_where_two_sites_agree_are_not_lost():
    """The Möbius group gives three, and (-1)^n*log(u(n+1) - u(n)) is the fourth."""
    found = densities(SCHWARZIAN, 1)
    assert (len(found.explicit.basis), found.autonomous.dimension) == (4, 3)


def test_a_density_may_hold_a_power_of_a_number():
    found = densities("u_t = u(n)*(2*u(n+1) - u(n-1))", 0).explicit
    assert any("^n*" in line for line in found.unsolved)


def test_a_density_without_a_formula_is_left_as_its_variational_derivative():
    found = densities("u_t = (1 + u(n)^2)*(u(n+1) - u(n-1))", 0).autonomous
    assert found.dimension == 2
    assert ["log(u(n)^2 + 1)" in to_text(density) for [density] in found.basis] == [True]


@pytest.mark.parametrize(
    "equation",
    [
        "u_t = u(n+1) - u(n-1)",
        "u_t = u(n)*(u(n+1) - u(n))",
        "u_t = (-1)^n*u(n)*(u(n+1) + u(n-1))",
        "u_t = exp(n)*u(n)*(u(n+1) - u(n-1))",
        "u_t = u(n)*(v(n) - v(n-1)); v_t = v(n)*(u(n+1) - u(n))",
    ],
)
@pytest.mark.parametrize("solver", [solve_symmetries, solve_densities])
def test_nothing_is_claimed_beyond_the_derivation(solver, equation):
    assert solver(Flow(read_system(equation)), 1, Budget(10**6)) is None


@pytest.mark.parametrize("solver", [solve_symmetries, solve_densities])
def test_the_work_is_bounded(solver):
    with pytest.raises(BudgetSpent):
        solver(Flow(read_system(VOLTERRA)), 6, Budget(500))


def test_a_logarithm_of_a_sum_of_roots_is_found_and_confirmed():
    root, back = "sqrt(u(n) + u(n+1))", "sqrt(u(n) + u(n-1))"
    answer = symkb.densities(f"u_t = ({root} - {back})/({root} + {back})", order=2)
    assert answer.dimension == 4
    assert "rho = log(sqrt(u(n+2) + u(n+1)) + sqrt(u(n+1) + u(n)))" in str(answer)


def test_candidates_stop_at_the_order_of_the_densities_that_have_no_formula():
    text = str(symkb.densities("u_t = (1 + u(n)^2)*(u(n+1) - u(n-1))", order=2))
    assert "Order 2: 1 density" in text
    assert "u(n+1)" not in next(line for line in text.splitlines() if line.startswith("Class searched"))


def test_a_lattice_in_sines_keeps_its_constant_symmetry():
    answer = symkb.solve("u_t = sin(u(n+1) - u(n-1))", order=2)
    assert (answer.complete, answer.symmetries[0]["u"].text) == (True, "1")


def test_cosines_of_two_sites_are_two_factors():
    flow = Flow(read_system("u_t = 1/(cos(u(n+1))*cos(u(n-1)))"))
    blocks = flow.ring.slots_of(flow.sides[0].factored().terms)
    assert [len(flow.ring.leaves[slot]) for slot in blocks] == [1, 1]


def test_denominators_in_exponentials_of_several_sites_are_parted():
    answer = symkb.densities("u_t = tanh(u(n+1)) - tanh(u(n-1))", order=2)
    assert answer.complete
    assert "u(n+2)" in answer.densities[-1].density.text


def test_solutions_with_a_factor_w_to_the_n_call_for_no_candidates_of_higher_order():
    flow = Flow(read_system("u_t = u(n)^2*(u(n+2)*u(n+1) - u(n-1)*u(n-2))"))
    space = solve_densities(flow, 2, Budget(100_000)).explicit
    assert (space.is_spanned, space.unsolved_order) == (False, 0)
