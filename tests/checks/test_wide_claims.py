"""Operators, primitives, spans, brackets and relations of wide formulas, each with a false twin."""

import pytest

from symkb.checks import exact, numeric
from symkb.checks.calculus.derivatives import divergence
from symkb.checks.calculus.equation import Equation
from symkb.checks.calculus.primitives import primitive
from symkb.checks.calculus.reading import compute, read
from symkb.checks.commutation import check_commutation
from symkb.checks.literature import check_printed
from symkb.checks.operators.hierarchy import apply_operator, check_hierarchy
from symkb.checks.operators.recursion import check_operator, compare_operators
from symkb.checks.outcome import Undecided
from symkb.checks.relations import check_flow, check_map


def pde(right_side, left_side=None, conditions=()):
    return Equation("pde", {"u": right_side}, conditions, left_sides={"u": left_side} if left_side else {})


def scalars(*texts):
    return [{"u": text} for text in texts]


DIFFUSION = pde("u^2*u_2x")
DYM = pde("u^3*u_3x")
DYM_5 = "u^5*u_5x + 5*u^4*u_2x*u_3x + 5*u^4*u_4x*u_x + 5/2*u^3*u_3x*u_x^2"
SINE_GORDON = pde("sin(u)", "u_xt")
SINE_GORDON_FLOWS = scalars("u_x", "u_3x + u_x^3/2", "u_5x + 5/2*u_2x^2*u_x + 5/2*u_3x*u_x^2 + 3/8*u_x^5")
SINE_GORDON_OPERATOR = "D^2 + u_x^2 - u_x*D^-1*u_2x"
CAMASSA_HOLM = pde("-3*u*u_x + 2*u_x*u_2x + u*u_3x", "u_t - u_2xt")
CAMASSA_HOLM_OPERATOR = "D*(u - u_2x)^(-1/2)*D^-1*(u - u_2x)^(-1/2)*(1 - D^2)"
TODA = Equation("lattice", {"u": "v(n)", "v": "exp(u(n-1) - u(n)) - exp(u(n) - u(n+1))"})
HEAT = pde("u_2x")


@pytest.mark.parametrize(
    ("equation", "operator", "old", "new"),
    [
        (DIFFUSION, "u*D + u^2*u_2x*D^-1*(1/u^2)", "(1/u^2)", "(1/u)"),
        (DYM, "u^3*D^3*u*D^-1*(1/u^2)", "u^3*", "u^2*"),
        (
            pde("u_3x - 3/2*u_2x^2/u_x"),
            "D^2 - 2*u_2x/u_x*D + u_3x/u_x - u_2x^2/u_x^2 - u_x*D^-1*(3*u_2x^3/u_x^4 - 4*u_2x*u_3x/u_x^3 + u_4x/u_x^2)",
            "4*",
            "5*",
        ),
        (pde("u_3x + u*u_x - u/(2*t)"), "t*(D^2 + 2/3*u + 1/3*u_x*D^-1) + x/3 + 1/6*D^-1", "1/6", "1/5"),
        (pde("u_3x + sqrt(2)*u*u_x"), "3*D^2 + sqrt(8)*u + u_x*D^-1*2^(1/2)", "sqrt(8)", "sqrt(7)"),
        (SINE_GORDON, SINE_GORDON_OPERATOR, "- u_x", "- 2*u_x"),
        (pde("sinh(u)", "2*u_xt"), "D^2 - u_x^2 + u_x*D^-1*u_2x", "D^2", "-D^2"),
        (pde("exp(u)", "u_xt"), "D^2 - u_x^2 + u_x*D^-1*u_2x", "D^2", "2*D^2"),
        (CAMASSA_HOLM, CAMASSA_HOLM_OPERATOR, "(-1/2)", "(-3/2)"),
        (pde("2*u_x*u_2x + u*u_3x", "u_2xt"), "D*u_2x^(-1/2)*D^-1*u_2x^(-1/2)*D^2", "(-1/2)", "(1/2)"),
    ],
)
def test_a_wide_operator_is_proved_and_its_twin_is_not(equation, operator, old, new):
    assert check_operator(equation, [[operator]]).passed
    assert check_operator(equation, [[operator.replace(old, new, 1)]]).status == "failed"


def test_a_lattice_operator_with_exponentials():
    """Volterra's operator, for w with u = exp(w)."""
    equation = Equation("lattice", {"u": "exp(u(n+1)) - exp(u(n-1))"})
    operator = "exp(-u(n))*(exp(u(n))*(S + 1 + S^-1) + exp(u(n+1)))*exp(u(n)) + (exp(u(n+1)) - exp(u(n-1)))*(S-1)^-1"
    assert check_operator(equation, [[operator]]).passed
    assert check_operator(equation, [[operator.replace("S + 1", "S + 2")]]).status == "failed"
    image = apply_operator(equation, [[operator]], equation.right_sides).components
    assert "u(n+2)" in image["u"]
    assert numeric.check_symmetry(equation, image).passed


def test_an_operator_that_the_left_side_does_not_divide_is_undecided():
    outcome = check_operator(CAMASSA_HOLM, [["u*D"]])
    assert outcome.status == "not run"
    assert "L R L^-1" in outcome.detail


def test_a_disguised_constant_is_no_recursion_operator():
    assert check_operator(HEAT, [["sqrt(2)*(sin(u)^2 + cos(u)^2)"]]).data["trivial"]


@pytest.mark.parametrize(
    ("equation", "operator", "seed", "expected"),
    [
        (DYM, "u^3*D^3*u*D^-1*(1/u^2)", "u^3*u_3x", DYM_5),
        (SINE_GORDON, SINE_GORDON_OPERATOR, "u_x", "u_3x + u_x^3/2"),
        (CAMASSA_HOLM, CAMASSA_HOLM_OPERATOR, "(u_x - u_3x)/(u - u_2x)^(3/2)", None),
    ],
)
def test_an_image_is_a_symmetry(equation, operator, seed, expected):
    image = apply_operator(equation, [[operator]], {"u": seed}).components
    assert numeric.check_symmetry(equation, image).passed
    assert check_printed(equation, image, scalars(expected or seed)).passed == bool(expected)


def test_a_hierarchy_of_a_mixed_equation():
    flows = dict(zip((1, 3, 5), ([flow] for flow in SINE_GORDON_FLOWS), strict=True))
    outcome = check_hierarchy(SINE_GORDON, [[[SINE_GORDON_OPERATOR]]], flows, graded_by="order")
    assert (outcome.status, outcome.detail) == (
        "passed",
        "Every autonomous symmetry up to order 5 is reached from order 1.",
    )
    assert check_hierarchy(SINE_GORDON, [[["D^2 + u_x^2"]]], flows).status == "failed"


def test_an_operator_may_need_two_steps_to_raise_the_order():
    right, left = "exp(u(n) - u(n+1))", "exp(u(n-1) - u(n))"
    toda = Equation("lattice", {"u": "v(n)", "v": f"{left} - {right}"})
    operator = [["v(n)", "-1 - 2*(S-1)^-1"], [f"-{right}*S + {left}*S^-1", "v(n)"]]
    second = {"u": f"v(n)^2 + {right} + {left}", "v": f"{left}*(v(n-1) + v(n)) - {right}*(v(n) + v(n+1))"}
    flows = {0: [{"u": "1", "v": "0"}], 1: [{"u": "v(n)", "v": f"{left} - {right}"}, second]}
    assert check_hierarchy(toda, [operator], flows, graded_by="order").passed
    flows[1].append({"u": "v(n+1)", "v": "0"})
    assert check_hierarchy(toda, [operator], flows, graded_by="order").status == "failed"


@pytest.mark.parametrize(
    "function",
    [
        "u_x^2/u^3 + 1/u_x",
        "u_2x/(1 + u_x^2)^(3/2) + u*sqrt(1 + u_x^2)",
        "(u - u_2x)^(-2/3)*u_x",
        "u_x*v/(u - v)^2 + sqrt(u*v + 1)",
        "log(u) + u_x*log(1 + u^2) + log(u - v)^2",
        "u^2*exp(a*u - v/2) + 1/(1 + exp(u))",
        "u*sin(2*u + v) + tan(v) + cos(u_x)^3 + log(cos(u))",
        "sqrt(2)*u^2 + sqrt(x)*u + exp(x*t) + log(x) + x*sin(x)",
        "1/((u(n+1) - u(n-1))*(u(n) - v(n+2)))",
        "exp(u(n) - u(n+1))*v(n) + log(u(n) + v(n-1)) + sqrt(u(n)*u(n+1))",
        "(-1)^n*sin(u(n))/v(n+1) + n*(-1)^n + exp(n) + u(n)/n",
    ],
)
def test_a_wide_primitive_is_found_only_where_there_is_one(function):
    on_lattice = "(n" in function
    equation = Equation("lattice" if on_lattice else "pde", {"u": "0", "v": "a"})

    def work(jets):
        wanted = read(jets, function)
        exact_term = divergence(jets, wanted)
        constant = primitive(jets, exact_term) - wanted
        return jets.is_zero(divergence(jets, constant)), primitive(jets, exact_term + wanted)

    assert compute(equation, work) == (True, None)


def test_an_arctangent_is_undecided():
    with pytest.raises(Undecided, match="is exact"):
        compute(HEAT, lambda jets: primitive(jets, read(jets, "u_x/(1 + u^2)")))


def test_a_span_is_taken_over_all_constants():
    computed = scalars("u_x + sqrt(2)*u", "exp(-t)*sin(x)", "exp(-t)*cos(x)")
    outcome = check_printed(HEAT, {"u": "sqrt(2)*u_x + 2*u + exp(1 - t)*sin(x + 1)"}, computed)
    assert outcome.data["coefficients"] == ["sqrt(2)", "exp(1)*cos(1)", "exp(1)*sin(1)"]
    assert check_printed(HEAT, {"u": "sqrt(2)*u_x + u"}, computed).status == "failed"
    assert compare_operators(HEAT, [[["sqrt(3)*D + D^-1*sqrt(6)"]]], [["D + sqrt(2)*D^-1"]]).passed
    assert compare_operators(HEAT, [[["sqrt(3)*D + D^-1*sqrt(5)"]]], [["D + sqrt(2)*D^-1"]]).status == "failed"


def test_a_span_with_an_unknown_relation_is_undecided():
    computed = scalars("u_x + sqrt(3 + sqrt(8))*u")
    assert check_printed(HEAT, {"u": "u_x + (1 + sqrt(2))*u"}, computed).status == "not run"


def test_a_misprint_in_a_wide_formula():
    wrong, right = {"u": "u_3x + u_x^3"}, SINE_GORDON_FLOWS[1]
    assert check_printed(SINE_GORDON, wrong, SINE_GORDON_FLOWS, corrected=right).passed
    assert check_printed(SINE_GORDON, right, SINE_GORDON_FLOWS, corrected=right).status == "failed"


def test_brackets_of_wide_symmetries():
    flows = {"a": {"u": "u_3x^(-1/2)"}, "b": {"u": "u_5x/u_3x^(5/2) - 5/4*u_4x^2/u_3x^(7/2)"}, "c": {"u": "x^2"}}
    equation = pde("u_3x^(-1/2)")
    assert check_commutation(equation, flows).data == {"pairs": 3, "skipped": [], "brackets": [], "where": ["u_3x > 0"]}
    assert check_commutation(equation, {**flows, "c": {"u": "exp(u)"}}).status == "failed"
    assert check_commutation(equation, flows, budget=0).data["skipped"]


def test_toda_in_both_forms(equations):
    assert check_map(TODA, equations.toda, {"u": "v(n)", "v": "exp(u(n) - u(n+1))"}).passed
    assert check_map(TODA, equations.toda, {"u": "v(n)", "v": "exp(u(n-1) - u(n))"}).status == "failed"


def test_maps_with_mixed_derivatives():
    assert check_map(SINE_GORDON, pde("sin(2*u)", "2*u_xt"), {"u": "u/2"}).passed
    assert check_map(SINE_GORDON, pde("sin(2*u)", "u_xt"), {"u": "u/2"}).status == "failed"
    assert check_map(pde("u", "u_t - u_2xt"), pde("u", "u_t - u_2xt"), {"u": "u_x"}).passed
    assert check_map(pde("u", "u_t - u_2xt"), pde("u"), {"u": "u"}).status == "failed"


def test_a_flow_of_a_mixed_equation():
    flows = SINE_GORDON_FLOWS[1:2]
    assert check_flow(pde("u_3x + 2*u_x^3"), SINE_GORDON, {"u": "2*u"}, flows).passed
    assert check_flow(pde("u_3x + u_x^3"), SINE_GORDON, {"u": "2*u"}, flows).status == "failed"
    assert check_flow(SINE_GORDON, SINE_GORDON, {"u": "u"}, flows).status == "not run"


@pytest.mark.parametrize("check", [exact, numeric])
def test_a_parameter_may_have_a_root_for_its_value(check):
    galilean = {"u": "sqrt(2) + 2*t*u_x"}
    general = pde("u_3x + a*u*u_x")
    assert check.check_symmetry(general.provided({"a": "sqrt(8)/2"}), galilean).passed
    assert check.check_symmetry(general.provided({"a": "-sqrt(2)"}), galilean).status == "failed"
    assert check.check_symmetry(pde("u_3x + a*u*u_x", None, ["a^2 - sqrt(2)"]), galilean).status == "not run"
