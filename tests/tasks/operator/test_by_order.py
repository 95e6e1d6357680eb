import json
from dataclasses import replace

import pytest

import symkb
from symkb import Limits, operator
from symkb.checks.calculus.equation import Equation
from symkb.checks.operators.hereditary import check_hereditary
from symkb.checks.operators.ratio import check_ratio
from symkb.checks.operators.recursion import compare_operators
from symkb.errors import InputError
from symkb.reading.equations import read_system
from symkb.search.by_order.problem import OrderProblem
from symkb.tasks.operator.preconditions import why_no_hierarchy

HARRY_DYM = "u_t = u^3*u_3x"


@pytest.mark.parametrize(
    ("equation", "order", "expected"),
    [
        ("u_t = u^2*u_2x", 1, "u*D + u^2*u_2x*D^-1*(1/u^2)"),
        (HARRY_DYM, 2, "u^3*D^3*u*D^-1*(1/u^2)"),
        ("u_t = u_3x + u_x^3", 2, "D^2 + 2*u_x^2 - 2*u_x*D^-1*u_2x"),
        ("u_xt = sin(u)", 2, "D^2 + u_x^2 - u_x*D^-1*u_2x"),
        ("u_xt = exp(u)", 2, "D^2 - u_x^2 + u_x*D^-1*u_2x"),
        ("u_t = u_3x^(-1/2)", 2, "1/sqrt(u_3x)*D^-1*(1/sqrt(u_3x))*D^3"),
    ],
)
def test_operators_with_quotients_or_without_weights(equation, order, expected):
    [found] = operator(equation).operators
    assert (found.rank, found.order, found.properties) == (None, order, {"hereditary": True})
    assert compare_operators(Equation("pde", {"u": "u_x"}), [found.matrix], [[expected]]).passed


def test_a_master_symmetry_may_have_no_local_part():
    [master] = operator("u_t = u_3x^(-1/2)").master_symmetries
    assert master.components == {"u": "1/sqrt(u_3x)*D^-1*sqrt(u_3x)"}


def test_heredity_of_a_huge_operator_with_denominators_is_left_undecided():
    [declared] = symkb.record("degasperis-procesi")["operators"]
    outcome = check_hereditary(Equation("pde", {"u": "u_x"}), declared["matrix"])
    assert (outcome.status, "more than 200 terms" in outcome.detail) == ("not run", True)


def test_an_inverse_of_order_0_does_not_end_the_search():
    assert [each.order for each in operator("u_t = u_3x - 3/2*u_2x^2/u_x").operators] == [2, 0]


def test_a_family_by_order_splits():
    found = operator("u_t = u_3x + c*u_2x^2/u_x", order=2).operators
    assert {each.branch.solved["c"] for each in found if each.order} == {"-3/2", "-3/4"}


def test_a_lattice_of_one_field_and_its_image():
    [found] = operator("u_t = exp(u(n+1) - u(n-1))", apply="u_t").operators
    assert (found.order, found.image_note) == (1, "The image is a symmetry, by the exact check.")
    assert "exp(u(n+2)" in str(found.image)


def test_a_costly_hereditary_proof_is_left_undecided():
    answer = operator("u_t = (u(n+1) - u(n))*(u(n) - u(n-1))/(u(n+1) - u(n-1))")
    assert answer.to_json()["operators"][0]["properties"] == {"hereditary": None}
    assert "Whether it is hereditary is undecided." in str(answer)


@pytest.mark.parametrize(("number", "status"), [(1, "passed"), (2, "failed")])
def test_hereditary_on_a_lattice_and_its_false_twin(number, status):
    text = f"u(n)*S + u(n+1) + u(n) + u(n)*S^-1 + {number}*u(n)*(u(n+1) - u(n-1))*(S-1)^-1*(1/u(n))"
    assert check_hereditary(Equation("lattice", {"u": "u(n)*(u(n+1) - u(n-1))"}), [[text]]).status == status


def test_each_branch_of_a_family_is_searched_in_full():
    answer = operator("fifth-order-kdv")
    found = {(each.rank, each.branch.solved["beta"]) for each in answer.operators}
    assert found == {(2, "2*gamma"), (6, "gamma"), (6, "5/2*gamma")}
    assert len(answer.operators) == len(answer.master_symmetries) == 3


def test_a_ratio_with_lenards_relation():
    answer = operator("blaszak-marciniak", apply="u_t; v_t; w_t")
    [ratio] = answer.ratios
    assert not answer.operators
    assert "(S+1)^-1" in ratio.numerator[0][0]
    assert ratio.lenard == "Lenard's relation takes rank 3/2 to 5/2, 5/2 to 7/2."
    assert ratio.image_note == "The image is a symmetry, by the exact check."
    assert answer.to_json()["ratios"][0]["properties"] == {"hereditary": True}
    assert "No recursion operator" not in str(answer)
    equation = Equation("lattice", {field: str(side) for field, side in answer.setting.equations.items()})
    spoiled = [[text.replace("2*u(n)*(S+1)", "3*u(n)*(S+1)") for text in row] for row in ratio.numerator]
    assert not check_ratio(equation, spoiled, ratio.denominator).passed


@pytest.mark.parametrize(
    ("equation", "expected", "steps"),
    [
        ("kdv", "x*u_3x + 4*u_2x + 6*x*u*u_x + 8*u^2 + 2*u_x*D^-1*u", "rank 3 to 5, 5 to 7"),
        ("toda", "n*v(n-1) - v(n-1) - 1/2*u(n)^2 - n*v(n) - v(n)", "rank 2 to 3"),
        ("u_t = u^2*u_2x", "u*u_x + u^2*u_2x*D^-1*(1/u)", "2 to 3"),
    ],
)
def test_master_symmetries(equation, expected, steps):
    [master] = operator(equation).to_json()["master_symmetries"]
    assert master["components"]["u"] == expected
    assert steps in master["proof"]


def test_exponential_toda_whose_first_flows_share_an_order():
    answer = operator("u_t = v(n); v_t = exp(u(n-1) - u(n)) - exp(u(n) - u(n+1))")
    assert answer.operators[0].matrix[0] == ("v(n)", "-1 - 2*(S-1)^-1")
    assert "Its brackets take order" in answer.master_symmetries[0].proof


def test_a_linearisable_equation_has_a_ratio_and_a_master_symmetry():
    answer = operator("ibragimov-shabat")
    [master], [ratio] = answer.master_symmetries, answer.ratios
    assert not answer.operators
    equation = Equation("pde", {"u": str(answer.setting.equations["u"])})
    assert check_ratio(equation, ratio.numerator, ratio.denominator).passed
    assert not check_ratio(equation, [[f"{ratio.numerator[0][0]} + u"]], ratio.denominator).passed
    assert str(master.bracket).count("u_5x") == 1
    assert master.to_sympy().keys() == {"u"}


@pytest.mark.parametrize(
    ("equation", "reason"),
    [
        ("u_t = u_3x + u^3*u_x", "no local symmetry free of t has an order above 3"),
        ("u_t = u_3x + a*exp(u)", "test for general parameters no local symmetry"),
        ("u_t = u_2x + v^3; v_t = v_2x + u^3", "found no higher one up to order 4"),
        ("u_t = v(n); v_t = u(n+1) + u(n-1) - exp(u(n))", "found no higher one up to order 2"),
    ],
)
def test_an_equation_that_is_not_integrable_has_nothing_and_says_why(equation, reason):
    answer = operator(equation)
    assert (answer.operators, answer.ratios, answer.master_symmetries) == ((), (), ())
    assert reason in answer.searched


def test_symmetries_without_a_closed_formula_do_not_stop_the_search():
    assert why_no_hierarchy(OrderProblem(read_system("a_t = b_x; b_t = c_x; c_t = (b^2 - a*c)_x"))) is None


def test_an_order_that_is_named_is_searched_in_spite_of_an_obstruction():
    assert operator("u_t = u_3x + u^3*u_x", order=1).searched.startswith("operators up to order 1")


def test_an_obstruction_for_general_parameters_does_not_hide_a_branch():
    found = operator("u_t = u^2*u_2x + (a - 2)*u*u_x^2").operators
    assert [each.branch.solved for each in found] == [{"a": "2"}]


def test_the_order_bounds_the_search():
    assert not operator(HARRY_DYM, order=1).operators
    assert not operator(HARRY_DYM, up_to_rank=3).operators
    assert operator("kdv", blocks=["u"]).operators[0].order == 2


def test_limits_and_options_are_refused_by_name():
    with pytest.raises(InputError, match="max-unknowns"):
        operator("u_t = u_3x - 3/2*u_2x^2/u_x", limits=Limits(unknowns=2))
    with pytest.raises(InputError, match="belong to a search by rank"):
        operator("u_xt = sin(u)", up_to_rank=2)
    with pytest.raises(InputError, match="not both"):
        operator("kdv", up_to_rank=2, order=2)


def test_an_unfinished_search_does_not_say_that_there_is_none():
    nothing = operator("u_t = u_3x + u^3*u_x")
    assert "No recursion operator" in str(nothing)
    unfinished = replace(nothing, undecided=(symkb.solve("kdv", 3).results[0].branch,))
    assert "No recursion operator" not in str(unfinished)
    assert "there may be an operator" in str(unfinished)


def test_running_out_of_time(cli):
    run = cli("operator", "belov-chaltikian", "--timeout", "0.01", "--format", "json")
    assert run.status == 3
    assert json.loads(run.out)["undecided"] == [{"conditions": [], "nonzero": [], "solved": {}}]
