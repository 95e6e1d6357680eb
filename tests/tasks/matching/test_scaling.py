"""Equations with quotients, roots, functions and left sides, under renaming and rescaling."""

from dataclasses import replace

import pytest

from symkb import identify
from symkb.algebra.system import write_left_sides, write_right_sides
from symkb.reading.equations import read_system
from symkb.results.match import FieldImage
from symkb.tasks.matching.known import Flows, Known
from symkb.tasks.matching.matching import has_real_factors, match_entry
from symkb.tasks.matching.substituting import confirmed

SINE_GORDON = "u_xt = sin(u)"
CAMASSA_HOLM = "u_t - u_xxt = -3*u*u_x + 2*u_x*u_2x + u*u_3x"
TODA = "u_t = v(n); v_t = exp(u(n-1) - u(n)) - exp(u(n) - u(n+1))"
ROOT = "u_t = u_3x - 3/2*u_x*u_2x^2/(1 + u_x^2) + (1 + u_x^2)^(3/2)"
CYLINDRICAL = "u_t = u_3x + u*u_x - u/(2*t)"


def known(equation, *flows):
    system = read_system(equation)
    return Known(
        id="it",
        version=1,
        title="",
        kind=system.kind,
        parameters=system.parameters,
        conjugates=system.conjugates,
        equations=write_right_sides(system),
        left_sides=write_left_sides(system),
        flows=[Flows({f"flow-{k}": {"u": flow} for k, flow in enumerate(flows)})],
    )


def matched(equation, entry, *flows):
    return match_entry(read_system(equation), known(entry, *flows))


@pytest.mark.parametrize(
    ("equation", "entry", "images"),
    [
        (SINE_GORDON, SINE_GORDON, ["u(x, t)"]),
        ("w_xt = 6*sin(2*w)", SINE_GORDON, ["u(x, 12*t)/2"]),
        ("w_xt = m*sin(k*w)", SINE_GORDON, ["u(x, k*m*t)/k"]),
        ("w_xt = sin((k + 1)*w)", SINE_GORDON, ["u(x, t*(k + 1))/(k + 1)"]),
        ("w_xt = exp(2*w) + exp(-w)/2", "u_xt = exp(u) + exp(-2*u)", None),
        ("w_xt = exp(2*w) + exp(-w)", "u_xt = exp(u) + exp(-2*u)", ["-u(x, -t)"]),
        ("w_t - 4*w_xxt = -3*w*w_x + 8*w_x*w_2x + 4*w*w_3x", CAMASSA_HOLM, ["u(x/2, t/2)"]),
        ("w_t - w_xxt = -4*w*w_x + 3*w_x*w_2x + w*w_3x", CAMASSA_HOLM, None),
        ("p_t = 2*exp(q(n-1) - q(n)) - 2*exp(q(n) - q(n+1)); q_t = 2*p(n)", TODA, ["v(n, 2*t)", "u(n, 2*t)"]),
        ("w_t = 4/(w(n-1) - w(n+1))", "u_t = 1/(u(n+1) - u(n-1))", ["u(n, -4*t)"]),
        ("w_t = w_3x - 6*w_x*w_2x^2/(1 + 4*w_x^2) + (1 + 4*w_x^2)^(3/2)/2", ROOT, ["u(x, t)/2"]),
        ("w_t = w_3x - 3*w_x*w_2x^2/(1 + w_x^2) + (1 + w_x^2)^(3/2)", ROOT, None),
        ("w_t = 3/sqrt(w_3x)", "u_t = u_3x^(-1/2)", ["u(x, 3*t)"]),
        ("w_t + w_3x + 6*w*w_x + w/(2*t) = 0", CYLINDRICAL, ["u(x, -t)/6"]),
        ("w_t = w_3x + w*w_x - w/t", CYLINDRICAL, None),
        ("w_t = sin(w)", SINE_GORDON, None),
        ("w_xt = w", SINE_GORDON, None),
        ("w_t = w_3x + w*w_x", CYLINDRICAL, None),
    ],
)
def test_the_map_is_exact(equation, entry, images):
    match = matched(equation, entry)
    assert (match and list(match.to_json()["fields"].values())) == images


def test_sinh_gordon_is_sine_gordon_by_a_complex_map_only():
    assert matched("w_xt = sinh(w)", SINE_GORDON).is_complex


def test_a_member_of_a_family():
    match = matched("w_t = 2*w_3x - 3*w_2x^2/w_x", "u_t = u_3x + c*u_2x^2/u_x")
    assert match.to_json()["parameters"] == {"c": "-3/2"}


def test_flows_may_be_polynomial_when_the_entry_is_not_and_the_reverse():
    assert matched("w_t = w_3x + 2*w_x^3", SINE_GORDON, "u_x", "u_3x + 1/2*u_x^3").to_json()["flow"] == {"flow-1": "1"}
    assert matched("w_t = 2*w_2x/w_x", "u_t = u_x^2", "u_2x/u_x").to_json()["flow"] == {"flow-0": "1"}


@pytest.mark.parametrize("equation", [SINE_GORDON, CAMASSA_HOLM, ROOT, CYLINDRICAL, "u_t = exp(u(n+1) - u(n-1))"])
def test_substitution_rejects_a_wrong_map(equation):
    match, system = matched(equation, equation), read_system(equation)
    rescaling = match._rescaling
    assert confirmed(rescaling, system, known(equation))
    for wrong in ({"images": {"u": FieldImage("2", "u")}}, {"pace": "2"}):
        assert not confirmed(replace(rescaling, **wrong), system, known(equation))


def test_substitution_rejects_the_other_value_of_a_root():
    equation, entry = "w_t = w_3x + sqrt(w)*w_x", known("u_t = u_3x - 2*sqrt(u)*u_x")
    unscaled = matched(equation, equation)._rescaling
    quadrupled = replace(unscaled, images={"w": FieldImage("4", "u")})
    assert not confirmed(quadrupled, read_system(equation), entry)
    assert confirmed(quadrupled, read_system(equation), known("u_t = u_3x + 2*sqrt(u)*u_x"))


@pytest.mark.parametrize(
    ("coefficient", "image", "is_complex"),
    [
        ("a", "sqrt(6)*sqrt(-1/a)*u(x, t)", False),
        ("a^2", "sqrt(6)*sqrt(-1)*u(x, t)/a", True),
        ("(1 - a)/b", "sqrt(6)*sqrt(b/(a - 1))*u(x, t)", False),
        ("(a + 1)/(b - 2)", "sqrt(6)*sqrt(-(b - 2)/(a + 1))*u(x, t)", False),
        (f"-6/{2**131 - 1}", f"sqrt({2**131 - 1})*u(x, t)", False),
        ("1 + 2*i", "sqrt(12*sqrt(-1)/5 - 6/5)*u(x, t)", True),
        ("1 + sqrt(2)", "sqrt(6 - 6*sqrt(2))*u(x, t)", True),
        ("1 - sqrt(2)", "sqrt(6 + 6*sqrt(2))*u(x, t)", False),
    ],
)
def test_a_factor_may_be_a_root_of_any_constant(coefficient, image, is_complex):
    match = matched(f"u_t = u_3x + ({coefficient})*u^2*u_x", "u_t = u_3x - 6*u^2*u_x")
    assert (match.to_json()["fields"], match.is_complex) == ({"u(x, t)": image}, is_complex)


@pytest.mark.parametrize(("coefficient", "is_real"), [("-2", True), ("2", False), ("a", False), ("-1 - a^2", True)])
def test_factors_are_real_only_if_that_holds_for_all_parameters(coefficient, is_real):
    assert has_real_factors(matched(f"u_t = u_3x + ({coefficient})*u^2*u_x", "u_t = u_3x - 6*u^2*u_x")) == is_real


def test_the_answer_shows_the_left_side():
    answer = identify("w_xt = w^5 + exp(w)")
    assert str(answer).startswith("w_xt = ")
    assert (answer.to_json()["left_sides"], answer.matches) == ({"w": "w_xt"}, ())


@pytest.mark.parametrize(
    ("equation", "entry", "image"),
    [
        ("u_t = u_3x + sqrt(2)*u*u_x", "u_t = u_3x + 6*u*u_x", "3*sqrt(2)*u(x, t)"),
        ("u_t = sqrt(3)*u(n)*(u(n+1) - u(n-1))", "u_t = u(n)*(u(n+1) - u(n-1))", "u(n, sqrt(3)*t)"),
    ],
)
def test_an_irrational_coefficient_is_scaled_away(equation, entry, image):
    assert [str(each) for each in matched(equation, entry).fields.values()] == [image]


def test_irrational_coefficients_must_fit_each_other():
    sawada_kotera = "u_t = u_5x + 5*u*u_3x + 5*u_x*u_2x + 5*u^2*u_x"
    assert matched("u_t = u_5x + sqrt(2)*(u*u_3x + u_x*u_2x) + 2/5*u^2*u_x", sawada_kotera)
    assert not matched("u_t = u_5x + sqrt(2)*(u*u_3x - u_x*u_2x) + 2/5*u^2*u_x", sawada_kotera)
