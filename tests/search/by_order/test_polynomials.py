"""The candidates of a PDE, where the solver leaves an equation, may miss a branch, or gives up."""

import pytest

import symkb
from symkb.errors import InputError
from symkb.limits import Limits
from symkb.search.by_order import complete
from symkb.search.by_order.complete import complete_class, order_asked
from symkb.search.by_order.densities import find_densities
from symkb.search.by_order.symmetries import find_symmetries


@pytest.fixture
def weak_solver(monkeypatch):
    """A solver that gives up from order 2 on."""
    solve = complete.solve_family

    def weak(solver, system, order, limits, **options):
        return solve(solver, system, order, limits, **options) if order < 2 else None

    monkeypatch.setattr(complete, "solve_family", weak)


@pytest.mark.parametrize(
    ("equation", "order", "explicit", "symmetry"),
    [
        ("u_t = u_2x", 0, 2, "x^2 + 2*t"),
        ("u_t = u_2x + u_x^2", 0, 2, "(x^2 + 2*t)*exp(-u)"),
        ("u_t = u_3x + x*u_x", 1, 0, "x^2*exp(2*t)"),
        ("u_t = u*u_x", 1, 0, "u_x/u"),
        ("u_t = u_x/(1 + u)", 1, 0, "u_x/(1 + u)^4"),
        ("u_t = sin(u)*u_x", 1, 0, "cos(2*u)*u_x"),
        ("u_xt = exp(u)", 3, 1, "x*(u_3x - u_x^3/2) + u_2x - u_x^2/2"),
        ("u_2xt = -u*u_3x - 2*u_x*u_2x", 3, 0, "u_3x/u_2x^(3/2)"),
        ("u_xt = u_x*exp(u)", 3, 0, "(u_2x - u_x^2)^2/u_x"),
    ],
)
def test_of_infinitely_many_symmetries_the_simple_ones_are_listed(pose, spans, equation, order, explicit, symmetry):
    problem = pose(equation, order, explicit=explicit)
    outcome = find_symmetries(problem)
    assert spans(problem, outcome, symmetry)
    assert not spans(problem, outcome, f"{symmetry} + u^3")


def test_a_density_may_be_a_logarithm(pose, spans):
    problem = pose("u_t = u*u_x", 0)
    outcome = find_densities(problem)
    assert all(spans(problem, outcome, density) for density in ("log(u)", "1/u^2", "u^5"))
    assert not spans(problem, outcome, "exp(u)")


def test_an_irrational_special_value_keeps_its_branch():
    answer = symkb.solve("u_t = u_3x + (a^3 - 2)*u^3*u_x + u*u_x", order=5)
    assert [result.branch.conditions for result in answer.results if result.order == 5] == [("a^3 - 2",)]
    assert "on every branch" not in str(answer)


def test_the_equation_is_among_the_candidates_whatever_its_degree(pose, spans, weak_solver):
    problem = pose("u_t = u_3x + u^20*u_x", 3)
    outcome = find_symmetries(problem)
    assert outcome.searched.parts
    assert spans(problem, outcome, "u_3x + u^20*u_x")


def test_logarithms_that_depend_on_each_other_are_no_blocks():
    answer = symkb.solve("u_t = u_2x + u*u_x + log(sin(2*u)) - log(sin(u)) - log(cos(u))", order=1)
    assert [symmetry.to_json() for symmetry in answer.symmetries] == [{"u": "u_x"}]


def test_a_system_on_which_the_solver_gives_up_is_searched_by_its_weights(pose, weak_solver):
    ito = "u_t = u_3x + 3*u*u_x + v*v_x + w*w_x; v_t = u*v_x + u_x*v; w_t = u*w_x + u_x*w"
    outcome = find_symmetries(pose(ito, 5))
    assert outcome.searched.parts
    assert outcome.found[-1].order == 5


def test_the_answer_states_its_candidates():
    answer = symkb.solve("u_t = u_2x + u_x^2", order=0, explicit=1)
    assert (answer.dimension, len(answer.to_json()["class"]["parts"])) == ("infinite", 2)
    assert "exp(u) (powers from -5), x, t, with degree at most 5 in u, exp(u) and degree at most 1" in str(answer)


def test_where_the_solver_gives_up_the_answer_says_so(weak_solver):
    answer = symkb.solve("u_t = u^3*u_3x", order=5)
    assert (answer.dimension, answer.complete, len(answer.symmetries)) == (None, False, 3)
    assert "Class searched" in str(answer)
    assert "--max-unknowns" in str(answer)
    assert "These are all" not in str(answer)


@pytest.mark.parametrize(("equation", "order"), [("u_t = u^2*u_2x", 4), ("u_t = u_3x^(-1/2)", 5), ("u_xt = sin(u)", 5)])
def test_the_usual_order(pose, equation, order):
    assert order_asked(pose(equation), densities=False) == order


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"order": 5, "degree": 60}, "--max-terms"),
        ({"order": 60}, "too large to solve"),
        ({"order": 5, "limits": Limits(unknowns=10)}, "--max-unknowns"),
        ({"limits": Limits(order=3)}, "--max-order"),
        ({"blocks": ["sin(u)^2 + cos(u)^2"]}, "constant"),
        ({"blocks": ["u_t"]}, "derivative in t"),
    ],
)
def test_refusals(pose, options, message, weak_solver):
    with pytest.raises(InputError, match=message):
        complete_class(pose("u_t = u^3*u_3x", **options), densities=False)


def test_a_root_in_a_liouville_type_equation_is_a_block():
    answer = symkb.solve("u_xt = exp(u)*sqrt(u_x^2 + 1)", order=3)
    assert answer.dimension == "infinite"
    assert answer.symmetries[-1]["u"].text == "u_3x - 3/2*u_x*u_2x^2/(u_x^2 + 1) - 1/2*u_x^3"
