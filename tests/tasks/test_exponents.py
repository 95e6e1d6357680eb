"""A parameter in an exponent: reading, writing, and the branches at which two powers meet."""

import pytest

import symkb
from symkb.algebra.system import write_right_sides
from symkb.checks import exact, numeric
from symkb.checks.calculus.equation import Equation
from symkb.errors import InputError
from symkb.formula.formats import write
from symkb.formula.plain import parse, write_plain
from symkb.formula.tree import Scope
from symkb.reading.equations import read_system

SCOPE = Scope("pde", ("u",))
GENERAL_KDV = "u_t = u_3x + u^p*u_x"


def values(branches):
    return {value for branch in branches for value in branch.solved.values()}


def values_at(answer, order):
    return values(r.branch for r in answer.results if r.order == order and (r.symmetries or r.densities))


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("u^{p+1} u_{x}", "u^(p + 1)*u_x"),
        ("u_x/u^p", "u^(-p)*u_x"),
        ("(u^n)_x", "n*u^(n - 1)*u_x"),
        ("u_x*(1 - u)^(p/q)", "u_x*(1 - u)^(p/q)"),
        ("u_x*(u^p + u^-p)", "u^p*u_x + u^(-p)*u_x"),
        ("u_x*exp(p*log(u))", "u^p*u_x"),
        ("u_x*exp(x*log(u))", "u_x*exp(x*log(u))"),
    ],
)
def test_a_power_is_written_as_it_can_be_read(typed, shown):
    for text in (typed, shown, write(shown, SCOPE, "latex")):
        assert write_right_sides(read_system(f"u_t = {text}")) == {"u": shown}
    assert write_plain(parse(shown, SCOPE), SCOPE) == shown


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("latex", r"\left(u^{p - 1}\right)^{2}"),
        ("mathematica", "(u[x, t]^(p - 1))^2"),
        ("maple", "(u(x, t)^(p - 1))^2"),
        ("sympy", "(u(x, t)**(p - 1))**2"),
    ],
)
def test_each_language_brackets_a_power_of_a_power(format, text):
    assert write("(u^(p - 1))^2", SCOPE, format) == text


@pytest.mark.parametrize(
    ("text", "cause"),
    [("e^p*u", "exponent of a constant"), ("u^(1/(p - 1))", "divide by a sum"), ("u^{(n)}", "may be a derivative")],
)
def test_doubtful_exponents_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_system(f"u_t = {text}")


def test_a_value_gives_the_plain_equation():
    assert symkb.solve(GENERAL_KDV, order=0, values={"p": 2}).setting.equations["u"].text == "u_3x + u^2*u_x"


@pytest.mark.parametrize("check", [exact, numeric])
def test_both_checks_read_the_power(check):
    equation = Equation("pde", {"u": "u_3x + u^p*u_x"})
    assert check.check_density(equation, "u", "-u_2x - u^(p + 1)/(p + 1)").passed
    assert check.check_density(equation, "u", "-u_2x - u^(p + 2)/(p + 1)").status == "failed"


@pytest.mark.parametrize(
    ("equation", "order", "special"),
    [
        (GENERAL_KDV, 5, {"1", "2"}),
        ("u_t = u^p*u_3x", 5, {"3", "3/2"}),
        ("u_t = D_x(u^p*u_x)", 3, {"-2"}),
        # No coefficient vanishes at these: the powers meet.
        ("u_t = u_2x + u^p*u_x - u^3*u_x", 3, {"3"}),
        ("u_t = u_3x - u_x^3/8 + (exp(u) + exp(p*u))*u_x", 5, {"1", "-1"}),
    ],
)
def test_the_search_and_the_test_find_the_same_values(equation, order, special):
    answer = symkb.solve(equation, order=order)
    assert values_at(answer, order) == special
    assert "on every branch" in str(answer)
    tested = symkb.test(equation, 5)
    assert values(tested.passes_where) == special
    assert not tested.undecided


def test_a_power_of_a_sum_claims_no_complete_list():
    equation = "u_t = u_2x + (u + 1)^p*u_x - (u + 1)^3*u_x"
    assert "on every branch" not in str(symkb.solve(equation, order=1))
    assert "special values may be missed" in str(symkb.test(equation, 3))


def test_a_value_whose_powers_cannot_be_held_is_left_open():
    assert "Undecided where p = 3/17" in str(symkb.test("u_t = u_2x + (u^(17*p) + u^p - u^3)*u_x"))
    assert "on every branch" not in str(symkb.solve("u_t = u_2x + (u^p + u^(17*p))*u_x", order=2))


def test_a_flux_with_a_pole_has_a_branch_there():
    found = [r for r in symkb.densities("u_t - u_2xt + u^p*u_x = 0", order=0).results if r.densities]
    assert [(dict(r.branch.solved), len(r.densities)) for r in found] == [({}, 2), ({"p": "-1"}, 2), ({"p": "-2"}, 2)]


def test_a_failed_claim_holds_where_its_powers_meet():
    assert values(symkb.check(GENERAL_KDV, "u_3x + u^2*u_x").holds_where) == {"2"}


def test_an_operator_search_says_that_it_may_miss_values():
    assert "special values may have more" in str(symkb.hamiltonian("u_t = u_2x + u^p*u_x", order=1))
