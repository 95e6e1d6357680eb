"""The table of branches."""

import json

import pytest

import symkb
from symkb.reading.equations import read_system
from symkb.results.branch import Branch
from symkb.results.table import rows_of

FIFTH_ORDER = "u_t + alpha*u^2*u_x + beta*u_x*u_2x + gamma*u*u_3x + u_5x = 0"
PAIR = "u_t = u_2x + a*u*u_x + b*v_x; v_t = v_2x + c*u_x"


def row(equations, **solved):
    (found,) = rows_of(read_system(equations), [(Branch((), (), solved, ""), [1])])
    return found


@pytest.mark.parametrize(
    ("equations", "solved", "marks"),
    [
        (PAIR, {}, ()),
        (PAIR, {"a": "0"}, ("linear",)),
        (PAIR, {"b": "0"}, ("triangular",)),
        (PAIR, {"c": "0"}, ("triangular",)),
        (PAIR, {"b": "0", "c": "0"}, ("decoupled",)),
        (PAIR, {"a": "0", "b": "0", "c": "0"}, ("linear", "decoupled")),
        ("u_t = u_2x + (a - b^2)*u*u_x", {"a": "b^2"}, ("linear",)),
        ("u_t = u*v; v_t = w_x; w_t = u_x", {}, ()),
        ("u_t = u*v; v_t = w_x; w_t = v_x", {}, ("triangular",)),
        ("u_xt = u*exp(a*u)", {}, ()),
        ("u_xt = u*exp(a*u)", {"a": "0"}, ("linear",)),
        ("u_t = u(n+1)*(a*v(n) + 1); v_t = v(n-1)", {"a": "0"}, ("linear", "decoupled")),
        ("i*q_t + q_2x + a*|q|^2*q = 0", {}, ()),
        ("i*q_t + q_2x + a*|q|^2*q = 0", {"a": "0"}, ("linear",)),
    ],
)
def test_marks(equations, solved, marks):
    assert row(equations, **solved).marks == marks


def test_both_sides_take_the_values():
    assert row("u_t - a*u_xxt = b*u*u_x", a="2", b="1/c").equations == "u_t - 2*u_2xt = u*u_x/c"


def test_the_equations_of_each_branch_have_its_symmetry():
    rows = symkb.solve(FIFTH_ORDER, 9).branches
    assert [len(symkb.solve(each.equations, 9).symmetries) for each in rows] == [1, 1, 1]


def test_an_unsolved_condition_is_shown():
    answer = symkb.solve("u_t = a*u_3x + v^2; v_t = v_3x", 8, weights=["u=3", "v=3"])
    assert "triangular  u_t = a*u_3x + v^2; v_t = v_3x where 5*a^2 + 5*a - 1 = 0\n" in str(answer)


def test_one_branch_needs_no_table():
    assert "Marks" not in str(symkb.solve(FIFTH_ORDER, 5))


def test_branches_are_found_in_the_catalog(cli):
    found = json.loads(cli("solve", FIFTH_ORDER, "--rank", 9, "--identify", "--format", "json").out)["branches"]
    assert [each["entries"][0] for each in found] == ["lax-5", "kaup-kupershmidt", "sawada-kotera"]
