"""The checks of Lie point symmetries."""

from math import inf

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.completeness import prolongation
from symkb.checks.conjugacy import ComplexEquation
from symkb.checks.point import check_vector_field, count_point_symmetries
from symkb.errors import InputError

SHIFTS = [{"x": "1"}, {"t": "1"}]
KDV = Equation("pde", {"u": "u_3x + 6*u*u_x"})
WAVE = Equation("pde", {"u": "v", "v": "u_2x - sin(u)"})
NLS = ComplexEquation(
    "pde",
    {"q": "i*q_2x + 2*i*q^2*qbar", "qbar": "-i*qbar_2x - 2*i*qbar^2*q"},
    ["i^2 + 1"],
    conjugates={"q": "qbar", "qbar": "q"},
)

# Each algebra is listed whole, but for the two translations.
ALGEBRAS = {
    "kdv": (KDV, {}, [{"x": "6*t", "u": "-1"}, {"x": "x", "t": "3*t", "u": "-2*u"}]),
    "burgers": (
        Equation("pde", {"u": "u_2x + u*u_x"}),
        {},
        [{"x": "t", "u": "-1"}, {"x": "x", "t": "2*t", "u": "-u"}, {"x": "t*x", "t": "t^2", "u": "-x - t*u"}],
    ),
    "harry dym": (
        Equation("pde", {"u": "u^3*u_3x"}),
        {},
        [{"x": "x", "u": "u"}, {"t": "3*t", "u": "-u"}, {"x": "x^2", "u": "2*x*u"}],
    ),
    "krichever-novikov": (Equation("pde", {"u": "u_3x - 3/2*u_2x^2/u_x + (u^3 + a*u + b)/u_x"}), {}, []),
    "sine-gordon": (Equation("pde", {"u": "sin(u)"}, left_sides={"u": "u_xt"}), {}, [{"x": "x", "t": "-t"}]),
    "sine-gordon in the laboratory": (WAVE, {"u": "v"}, [{"x": "t", "t": "x"}]),
    "bbm": (Equation("pde", {"u": "-u_x - u*u_x"}, left_sides={"u": "u_t - u_2xt"}), {}, [{"t": "t", "u": "-1 - u"}]),
    "improved boussinesq": (
        Equation("pde", {"u": "v", "v": "2*u*u_2x + 2*u_x^2"}, left_sides={"v": "v_t - v_2xt"}),
        {"u": "v"},
        [{"t": "t", "u": "-2*u"}],
    ),
    "diffusion with a source": (
        Equation("pde", {"u": "u^(-4/3)*u_2x - 4/3*u^(-7/3)*u_x^2 + 3*u^(-1/3)"}),
        {},
        [
            {"t": "4*t", "u": "3*u"},
            {"x": "exp(2*x)", "u": "-3*u*exp(2*x)"},
            {"x": "exp(-2*x)", "u": "3*u*exp(-2*x)"},
        ],
    ),
    "nls": (
        NLS,
        {},
        [
            {"q": "i*q", "qbar": "-i*qbar"},
            {"x": "x", "t": "2*t", "q": "-q", "qbar": "-qbar"},
            {"x": "2*t", "q": "i*x*q", "qbar": "-i*x*qbar"},
        ],
    ),
}


@pytest.mark.parametrize("name", ALGEBRAS)
def test_generators_pass_and_their_false_twins_fail(name):
    equation, rates, others = ALGEBRAS[name]
    for generator in [*SHIFTS, *others]:
        assert check_vector_field(equation, generator, rates).passed
        twin = check_vector_field(equation, {**generator, "t": f"{generator.get('t', 0)} + t"}, rates)
        assert twin.status == "failed"
        assert twin.data["residual"]


@pytest.mark.parametrize("name", ALGEBRAS)
def test_a_whole_algebra_meets_the_bound_and_a_lost_generator_is_seen(name):
    equation, rates, others = ALGEBRAS[name]
    generators = [*SHIFTS, *others]
    whole = count_point_symmetries(equation, generators, rates)
    assert (whole.bound, whole.listed, whole.obstacle) == (len(generators), len(generators), "")
    short = count_point_symmetries(equation, [*generators[:-1], generators[0]], rates)
    assert (short.bound, short.listed) == (len(generators), len(generators) - 1)


@pytest.mark.parametrize(
    ("equation", "rates"),
    [
        (Equation("pde", {"u": "u_2x"}), {}),
        (Equation("pde", {"u": "u*u_x"}), {}),
        (Equation("pde", {"u": "exp(u)"}, left_sides={"u": "u_xt"}), {}),
        (Equation("pde", {"u": "v", "v": "u_2x + exp(u)"}), {"u": "v"}),
    ],
)
def test_infinite_algebras(equation, rates):
    assert count_point_symmetries(equation, SHIFTS, rates).bound == inf


def test_the_count_is_on_the_branch():
    sides = {"u": "u_3x + 6*u*u_x - a*u/t"}
    bounds = [count_point_symmetries(Equation("pde", sides, on), []).bound for on in ([], ["2*a - 1"], ["a"])]
    assert bounds == [3, 4, 4]


def test_coefficients_of_x_and_t_may_hold_the_fields():
    # The hodograph image of the heat equation, and the rotations of a curve that shortens.
    assert check_vector_field(Equation("pde", {"u": "u_2x/u_x^2"}), {"x": "u^2 + 2*t"}).passed
    curve = Equation("pde", {"u": "u_2x/(1 + u_x^2)"})
    assert check_vector_field(curve, {"x": "u", "u": "-x"}).passed
    assert check_vector_field(curve, {"x": "u", "u": "x"}).status == "failed"
    assert count_point_symmetries(curve, []).bound == 5


def test_a_vector_field_whose_characteristic_vanishes_is_a_symmetry_but_zero_is_none():
    transport = Equation("pde", {"u": "u_x"})
    assert check_vector_field(transport, {"x": "u", "t": "-u"}).passed
    assert "is zero, which does not count" in check_vector_field(transport, {"x": "0"}).detail


def test_a_symmetry_that_is_no_point_symmetry_fails():
    assert "holds u_x, so" in check_vector_field(KDV, {"u": "u_x"}).detail
    assert "holds v, so" in check_vector_field(WAVE, {"u": "v"}, {"u": "v"}).detail


def test_a_vector_field_of_a_complex_equation_must_be_real():
    assert "not conjugates" in check_vector_field(NLS, {"q": "q", "qbar": "-qbar"}).detail
    assert "for x is not real" in check_vector_field(NLS, {"x": "i"}).detail


def test_what_is_not_shown_is_not_counted(monkeypatch):
    toda = Equation("lattice", {"u": "u(n)*(u(n+1) - u(n-1))"})
    assert check_vector_field(toda, {"t": "1"}).status == "not run"
    assert "lattice" in count_point_symmetries(toda, []).obstacle
    monkeypatch.setattr(prolongation, "_BUDGET", 1000)
    assert count_point_symmetries(KDV, SHIFTS).obstacle == "too large"


def test_names_that_do_not_fit_the_system_are_refused():
    with pytest.raises(InputError, match="none for v"):
        check_vector_field(WAVE, {"v": "1"}, {"u": "v"})
    with pytest.raises(InputError, match="does not say that v_t = u"):
        count_point_symmetries(WAVE, [], {"v": "u"})
