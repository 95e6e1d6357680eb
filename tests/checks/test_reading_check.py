"""The check that a formula as understood has the value of its text, with the false twin of each claim."""

import pytest

from symkb.checks.reading import Vocabulary, check_reading

LINE = Vocabulary("pde", ("u", "v"), {"m": "u - u_2x"}, {"G": ("xx", "sqrt(u)"), "H": ("t", "log(u)")})
LATTICE = Vocabulary("lattice", ("u",), {"m": "u(n+1) - u(n)"})
COMPLEX = Vocabulary("pde", ("q", "qbar"), {}, {"G": ("modulus", "q")}, {"q": "qbar", "qbar": "q"})


@pytest.mark.parametrize(
    ("vocabulary", "text", "true", "false"),
    [
        (LINE, "(2-u)*sqrt((u-1)/(2-u))", "sqrt(3*u - u^2 - 2)", "-sqrt(3*u - u^2 - 2)"),
        (LINE, "sqrt(201*u - u^2 - 10100)", "(101-u)*sqrt((u-100)/(101-u))", "(u-101)*sqrt((u-100)/(101-u))"),
        (LINE, "sqrt(-u) + exp(log(u^2)/2)", "sqrt(-u) - u", "sqrt(-u) + u"),
        (LINE, "sqrt(u^2 - 1)", "sqrt((u-1)*(u+1))", "(u+1)*sqrt((u-1)/(u+1))"),
        (LINE, "sqrt(u*v)*sqrt(u/v)", "sqrt(u*v)*sqrt(u^2/v/u)", "u"),
        (LINE, "(-u^3 - 1)^(1/3)", "-(u^3 + 1)^(1/3)", "(u^3 + 1)^(1/3)"),
        (LINE, "sqrt(u)", "u/sqrt(u)", "u/sqrt(u) + u_x/10^12"),
        (LINE, "G", "u_2x/(2*sqrt(u)) - u_x^2/(4*u^(3/2))", "u_2x/(2*sqrt(u)) + u_x^2/(4*u^(3/2))"),
        (LINE, "H + sqrt(m)*m_x", "u_t/u + sqrt(u - u_2x)*(u_x - u_3x)", "u_t/u + sqrt(u - u_2x)*(u_x + u_3x)"),
        (LATTICE, "(-1)^n*log(m(n-1))", "(-1)^n*log(u(n) - u(n-1))", "log(u(n) - u(n-1))"),
        (COMPLEX, "G", "sqrt(q)*sqrt(qbar)", "q"),
    ],
)
def test_a_true_reading_passes_and_its_false_twin_fails(vocabulary, text, true, false):
    assert check_reading(vocabulary, [(text, true)]).passed
    outcome = check_reading(vocabulary, [(text, false)])
    assert outcome.status == "failed"
    assert "another value" in outcome.detail


def test_a_reading_may_differ_only_outside_the_region_that_was_taken():
    pairs = [("sqrt(u^2*(v^2 + 1))", "u*sqrt(v^2 + 1)")]
    data = check_reading(LINE, pairs, region=["u", "v^2 + 1"]).data
    assert (data["differ"], data["negative"], data["vary"]) == (True, ["u"], ["u"])
    assert check_reading(LINE, pairs, region=["-u"]).status == "failed"
    assert not check_reading(LINE, pairs, region=["u"], within=["u"]).data["differ"]


def test_domains_are_compared():
    assert check_reading(LINE, [("sqrt(u*v)", "sqrt(u)*sqrt(v)")], region=["u", "v"]).data["smaller"]
    assert check_reading(LINE, [("sqrt(u)^2", "u")], region=["u"]).data["larger"]
    assert check_reading(LINE, [("sqrt(u*v)", "sqrt(u)*sqrt(v)")]).status == "failed"


def test_an_empty_region_excuses_nothing():
    pairs = [("sqrt((u-1)/(2-u))", "sqrt(1-u)/sqrt(u-2)")]
    assert check_reading(LINE, pairs, region=["1 - u", "u - 2"]).status == "failed"


def test_a_text_that_is_nowhere_real_is_not_passed():
    assert check_reading(LINE, [("sqrt(u - v) + log(v - u)", "0")]).status == "not run"


@pytest.mark.parametrize(("flux", "status"), [("u_x/(2*sqrt(u))", "passed"), ("-u_x/(2*sqrt(u))", "failed")])
def test_an_equation_as_written_holds_on_the_system(flux, status):
    system = Vocabulary("pde", ("u", "v"), {}, LINE.groups, solved={"u": (0, "v_x"), "v": (0, flux)})
    assert check_reading(system, [("u_2t - G", "0")], are_equations=True).status == status
