"""The solver of the determining equations, through `solve` and `densities`."""

import json
import random

import pytest
import sympy

import symkb
from symkb.algebra.calculus import Flow
from symkb.catalog import study
from symkb.checks.spans import DENSITY, check_spanned
from symkb.reading.equations import read_system
from symkb.search.determining.elimination import Budget
from symkb.search.determining.solutions import solve_densities, solve_symmetries
from symkb.tasks.confirmation import equation_of


def spans(answer, formula):
    listed = [symmetry.to_json() for symmetry in answer.symmetries]
    listed += [{DENSITY: law.density.text} for law in answer.densities]
    return check_spanned(equation_of(answer._system), {"wanted": formula}, listed).passed


@pytest.mark.parametrize(
    ("equation", "order", "dimension", "symmetry"),
    [
        ("u_t = u_2x + 2*u*u_x + x*u_x + u", 3, 9, "exp(-3*t)*(u_3x + 3*u*u_2x + 3*u_x^2 + 3*u^2*u_x)"),
        ("u_t = u_2x - u*u_x - u/t", 2, 3, "log(t)*u_x - 1/t"),
        ("u_t = u_2x + 2*u*u_x + 2*x", 1, 2, "cos(2*t)*u_x - sin(2*t)"),
        ("u_t = u_2x + 2*u*u_x - x", 1, 2, "exp(sqrt(2)*t)*(u_x + sqrt(2)/2)"),
        ("u_t = u^3*u_3x - u", 3, 5, "exp(3*t)*u^3*u_3x"),
        ("u_t = u_3x + u*u_x - u/(2*t)", 1, 2, "sqrt(t)*u_x + 1/(2*sqrt(t))"),
        ("u_t = u_3x - 3/2*u_2x^2/u_x + (u^3 + 2*u + 3)/u_x", 7, 4, "u_x"),
        ("u_xt = x*sin(u)", 1, 1, "u_x/x"),
        ("u_xt = exp(u) + exp(-2*u)", 5, 2, "u_5x + 5*u_2x*u_3x - 5*u_x^2*u_3x - 5*u_x*u_2x^2 + u_x^5"),
        ("u_t - u_xxt = -3*u*u_x + 2*u_x*u_2x + u*u_3x", 3, 2, "(u_3x - u_x)/(u - u_2x)^(3/2)"),
    ],
)
def test_all_symmetries_are_found_in_closed_form(equation, order, dimension, symmetry):
    answer = symkb.solve(equation, order=order, explicit="any")
    assert (answer.dimension, len(answer.symmetries), answer.complete) == (dimension, dimension, True)
    assert spans(answer, {"u": symmetry})
    assert "parts" not in answer.to_json()["class"]


@pytest.mark.parametrize(
    ("equation", "order", "density"),
    [
        ("u_t = u_3x + 3*u_x*u_2x + u_x^3 + 6*exp(u)*u_x", 1, "u_x^2*exp(2*u) - 2*exp(3*u)"),
        ("u_t = u_3x + 6*u_x*log(u) - 3*u_2x*u_x/u + 2*u_x^3/u^2", 1, "log(u)^3 - u_x^2/(2*u^2)"),
        ("u_t = u^3*u_3x - u", 1, "u_x^2*exp(t)/u"),
        ("u_t = u*v_2x + 2*u_x*v_x; v_t = 2*u^2 + v_x^2 + u_2x/u", 1, "u^2*v_x"),
    ],
)
def test_all_densities_are_found_and_a_higher_order_adds_none_below(equation, order, density):
    answer, higher = (symkb.densities(equation, order=top, explicit="any") for top in (order, order + 1))
    assert answer.complete
    assert spans(answer, {DENSITY: density})
    assert sum(len(result.densities) for result in higher.results if result.order <= order) == answer.dimension


@pytest.mark.parametrize(
    ("solver", "equation", "order", "dimension"),
    [
        (solve_symmetries, "u_t = v; v_t = u_2x - sin(u)", 4, 5),
        (solve_densities, "u_t = v; v_t = u_2x - sin(u)", 1, 3),
        (solve_symmetries, "u_t = v; v_t = v*u_2x - u_x*v_x - 1", 2, 5),
        (solve_symmetries, "u_t = u_3x + 6*u*u_x + 2*v*v_x; v_t = 2*u_x*v + 2*u*v_x", 5, 6),
        (solve_symmetries, "m_t + u^2*m_x + 3*u*u_x*m = 0, m = u - u_xx", 5, 4),
    ],
)
def test_equations_with_characteristics_do_not_swell(solver, equation, order, dimension):
    found = solver(Flow(read_system(equation)), order, Budget(40_000)).explicit
    assert (found.dimension, len(found.basis)) == (dimension, dimension)


@pytest.mark.parametrize(
    ("equation", "order", "dimension", "density"),
    [
        ("u_xt = sin(u)", 1, 3, "x*u_x^2 - 2*t*cos(u)"),
        ("degasperis-procesi", 2, 5, "u*exp(2*x)"),
        ("short-pulse", 1, 2, "sqrt(1 + u_x^2)"),
        # The flux holds u_t*v_t.
        ("u_xt = u^2*v; v_xt = u*v^2", 1, 4, "u^2*v^2"),
        ("u_t - u_xxt = -3*u*u_x + 2*u_x*u_2x + u*u_3x - v*v_x; v_t = -u*v_x - u_x*v", 1, 5, "u_x*v_x/v^2 - u/v"),
    ],
)
def test_all_densities_of_an_equation_with_mixed_derivatives_are_found(equation, order, dimension, density):
    answer = symkb.densities(equation, order=order, explicit="any")
    assert (answer.dimension, answer.complete) == (dimension, True)
    assert spans(answer, {DENSITY: density})


@pytest.mark.parametrize(
    ("equation", "order", "explicit", "autonomous"),
    [
        # Any function of t times exp(u) is conserved, and trivial.
        ("u_xt = exp(u)", 0, 0, 0),
        # f(x, t)*u is conserved if f_xt = f, and is not trivial, though u is.
        ("u_xt = u", 0, "infinite", 1),
        # Every function of u_2x - u_x^2/2 is conserved.
        ("u_xt = exp(u)", 2, "infinite", "infinite"),
        # Beside u there is (u - u_2x)^(1/b), which the notation lacks.
        ("u_t - u_xxt = -(b + 1)*u*u_x + b*u_x*u_2x + u*u_3x", 2, 2, 2),
    ],
)
def test_densities_are_counted_modulo_the_trivial_ones(equation, order, explicit, autonomous):
    found = solve_densities(Flow(read_system(equation)), order, Budget(40_000))
    assert (found.explicit.dimension, found.autonomous.dimension) == (explicit, autonomous)


def test_the_answer_says_that_these_are_all_and_how_many_more_hold_the_coordinates(cli):
    out = cli("solve", "kdv", "--order", "5").out
    assert "These are all the local symmetries up to order 5 that are free of x and t." in out
    assert "Further ones that hold x or t: 2." in out
    data = json.loads(cli("solve", "kdv", "--order", "5", "--explicit", "any", "--format", "json").out)
    assert (data["dimension"], data["complete"], data["unsolved"]) == (5, True, [])


def test_a_density_whose_flux_holds_x_counts_among_the_further_ones():
    answer = symkb.densities("u_t = u_2x + 2*u*u_x + 1", order=0)
    assert (answer.dimension, answer.complete) == (0, True)
    assert "Further ones that hold x or t: 1." in str(answer)


def test_a_flux_with_exponentials_and_sines_is_real():
    answer = symkb.densities("u_t = u_3x + sin(u)^2*u_x - u_x^3/8", order=0)
    assert [law.density.text for law in answer.densities] == ["exp(1/2*u)", "exp(-1/2*u)"]
    assert all(law.flux for law in answer.densities)


def test_a_degree_in_the_coordinates_leaves_the_list_incomplete():
    answer = symkb.solve("burgers", order=2, explicit=1)
    assert (answer.dimension, len(answer.symmetries), answer.complete) == (5, 4, False)
    assert "These are all" not in str(answer)


def test_infinitely_many_come_with_their_equation_and_with_the_simplest():
    answer = symkb.solve("u_t = u_2x", order=1, explicit="any")
    assert (answer.dimension, answer.complete) == ("infinite", False)
    assert "f_2x = f_t" in answer.unsolved
    assert spans(answer, {"u": "2*t*u_x + x*u"})


def test_solutions_with_no_closed_formula_are_counted():
    answer = symkb.solve("u_t = u_2x + 2*u*u_x + t*x", order=1)
    assert (answer.dimension, answer.symmetries, answer.complete) == (2, [], False)
    assert len(answer.unsolved) == 2, "G, and Airy's equation"


def test_a_solver_that_gives_up_claims_nothing():
    answer = symkb.solve("kdv", order=5, limits=symkb.Limits(unknowns=200))
    assert (answer.dimension, answer.complete, len(answer.symmetries)) == (None, False, 3)
    assert "These are all" not in str(answer)


def test_a_branch_has_denominators_of_its_own():
    answer = symkb.solve("u_xt = u + a*u^2*u_2x + b*u*u_x^2", order=3)
    found = {result.branch.solved["a"] for result in answer.results if result.order == 3}
    assert found == {"b", "1/2*b"}


def test_special_values_are_solved_afresh():
    answer = symkb.solve("u_t = u_3x + a*u_2x^2/u_x", order=5)
    assert {result.branch.solved["a"] for result in answer.results if result.order == 5} == {"-3/2", "-3/4"}
    assert "on every branch" in str(answer)


def test_no_list_of_branches_is_called_complete_where_exponentials_may_meet():
    assert "on every branch" not in str(symkb.solve("u_xt = exp(u) + exp(a*u)", order=3))


def test_any_is_refused_by_rank(cli):
    run = cli("solve", "kdv", "--rank", "5", "--explicit", "any")
    assert (run.status, "belongs to a search by order" in run.err) == (2, True)


def test_study_looks_at_symmetries_that_hold_the_time():
    assert "were found up to order 5" in study._symmetry("u_t = u^3*u_3x - u", {}).summary


X, T = sympy.symbols("x t")
KNOWN = {
    "kdv": (lambda u, d: [d(u[0], 3) + 6 * u[0] * d(u[0], 1)], "u", 5, 5),
    "burgers": (lambda u, d: [d(u[0], 2) + 2 * u[0] * d(u[0], 1)], "u", 3, 9),
    "nls": (lambda u, d: [d(u[0], 2) + 2 * u[0] ** 2 * u[1], -d(u[1], 2) - 2 * u[0] * u[1] ** 2], "uv", 3, 6),
}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", KNOWN)
def test_the_dimension_stays_under_a_change_of_variables(name, seed):
    """The old field is a function of the new one, x and t. The old x is X(x, t), and the old t is T(t)."""
    sides, letters, order, dimension = KNOWN[name]
    choose = random.Random(f"{name} {seed}").choice
    fields = [sympy.Function(letter)(X, T) for letter in letters]
    old_x = choose([2 * X + T, X * T, 1 / X, sympy.exp(X), X**2 + T])
    old_t = choose([3 * T, T**2, 1 / T])
    olds = [choose([1 / u, sympy.exp(u), u + X**2, X * u + T, u / (u + 1), T * u]) for u in fields]

    def by_old_x(function, count):
        return by_old_x(function.diff(X) / old_x.diff(X), count - 1) if count else function

    equations = []
    for old, side in zip(olds, sides(olds, by_old_x), strict=True):
        known = side * old_t.diff(T) + by_old_x(old, 1) * old_x.diff(T)
        equations.append(sympy.Eq(old.diff(T), known))
    answer = symkb.solve(equations, order=order, explicit="any")
    assert (answer.dimension, answer.complete) == (dimension, True), equations
