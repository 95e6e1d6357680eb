import importlib
import json

import pytest

from symkb import operator, solve


def test_kdv():
    [found] = operator("u_t = 6*u*u_x + u_3x").operators
    assert (found.rank, found.matrix) == (2, (("D^2 + 4*u + 2*u_x*D^-1",),))
    assert found.to_sympy().shape == (1, 1)
    assert "D_x^{-1}" in found._repr_latex_()


@pytest.mark.parametrize(
    ("equations", "ranks"),
    [
        ("sawada-kotera", [6]),
        ("toda-family", [1]),
        ("u_t = u_x*u_3x + u*u_2x^2 + u", []),
        ("ablowitz-ladik", [1, 1]),
        ("u_t = v(n+1) - v(n); v_t = v(n)*(u(n) - u(n-1))", [1]),
        ("u_t = (2 + 3*u(n)^2)*(u(n+1) - u(n-1))", [1]),
        ("u_t = (a + b*u(n)^2)*(u(n+1) - u(n-1))", [1]),
        ("i q_t - q_xx + 2|q|^2 q = 0", [1]),
    ],
)
def test_ranks_of_the_operators_found(equations, ranks):
    assert [found.rank for found in operator(equations).operators] == ranks


def test_a_family_gets_the_operator_of_its_integrable_branch():
    [found] = operator("hirota-satsuma").operators
    assert (found.rank, found.branch.solved) == (4, {"alpha": "-1/2"})
    assert "alpha" not in str(found.matrix)


def test_a_logarithm_that_is_not_conserved_gives_no_cosymmetry():
    found = operator("u_t = 2*u(n)*v(n); v_t = v(n)^2").operators
    assert found
    assert all(
        ("1/u(n)" in str(each.matrix)) == ("1/v(n)" in str(each.matrix)) for each in found if "S" in str(each.matrix)
    )


def test_a_special_branch_does_not_hide_the_general_operator():
    found = operator("u_t = u_3x + a*u*u_x + b*u^2*u_x", allow_zero=True).operators
    assert [(each.rank, each.branch.conditions) for each in found] == [(2, ()), (1, ("a", "b"))]


def test_a_weighted_parameter_stays():
    [found] = operator("u_t = u_3x + 6*b*u*u_x + 6*u^2*u_x", weighted="b").operators
    assert "4*b*u" in found.matrix[0][0]


def test_finding_none_states_the_class(cli):
    run = cli("operator", "u_t = u_3x + u^3*u_x")
    assert run.status == 0
    assert "No recursion operator in the class searched." in run.out
    assert "every positive rank up to 3" in run.out
    assert "The search stopped there, since by the formal-symmetry test" in run.out
    assert "every positive rank up to 4" in cli("operator", "u_t = u_3x + u^3*u_x", "--up-to-rank", "4").out


def test_apply(cli):
    data = json.loads(cli("operator", "kdv", "--apply", "u_t", "--format", "json").out)
    assert data["image"] == solve("kdv", 7).symmetries[0].to_json()
    [found] = operator("toda", apply=solve("toda", 2).symmetries[0]).operators
    assert found.image.to_json() == solve("toda", 3).symmetries[0].to_json()


def test_a_nonlocal_image_is_named(cli):
    scaling = "2*u + x*u_x + 3*t*u_t"
    assert "The image is not local" in cli("operator", "kdv", "--apply", scaling).out
    assert json.loads(cli("operator", "kdv", "--apply", scaling, "--format", "json").out)["image"] is None


def test_the_image_of_a_wrong_formula_is_not_called_a_symmetry():
    assert "neither is the formula" in operator("kdv", apply="u_3x").operators[0].image_note


def test_a_parameter_named_like_the_shift_is_refused(cli):
    run = cli("operator", "u_t = S*u(n)*(u(n+1) - u(n-1))")
    assert run.status == 2
    assert "another name" in run.err


def test_a_wrong_operator_is_withheld(cli, monkeypatch):
    module = importlib.import_module("symkb.tasks.operator.by_rank")
    monkeypatch.setattr(module, "write_operator", lambda *_: [["D^2 + 4*u + 3*u_x*D^-1"]])
    run = cli("operator", "kdv")
    assert (run.status, run.out) == (1, "")
