import json
from fractions import Fraction

import pytest
import sympy

import symkb
from symkb import solve
from symkb.checks.calculus.equation import Equation
from symkb.checks.exact import check_symmetry
from symkb.search.by_rank.weights import Rule
from symkb.tasks.problem import read_rule

BOUSSINESQ = "u_t = v_x; v_t = beta*u_x - 3*u*u_x - alpha*u_3x"


def texts(*arguments, **options):
    return [str(symmetry) for symmetry in solve(*arguments, **options).symmetries]


def all_hold(answer):
    data = answer.to_json()
    outcomes = [
        check_symmetry(Equation(data["kind"], data["equations"], result["conditions"]), symmetry)
        for result in data["results"]
        for symmetry in result["symmetries"]
    ]
    return bool(outcomes) and all(outcome.passed for outcome in outcomes)


def test_canonical_normalisation_and_term_order():
    assert texts("u_t = 6*u*u_x + u_3x", 7) == ["u_5x + 10*u*u_3x + 20*u_x*u_2x + 30*u^2*u_x"]
    assert texts("2*u_t - 2*u_3x = 12*u_x*u", 7) == texts("kdv", 7)


def test_ranks_of_zero_and_below():
    assert texts("toda", 0) == ["1; 0"]
    assert texts("boussinesq", -1) == ["0; 1"]
    assert solve("boussinesq", "..0").results[0].rank == -1


def test_explicit_coordinates():
    assert texts("kdv", "0..2", explicit=1) == ["1/6 + t*u_x", "t*u_3x + 1/3*x*u_x + 2/3*u + 6*t*u*u_x"]
    assert texts("volterra", 1, explicit=1) == ["u(n) + t*u(n)*u(n+1) - t*u(n-1)*u(n)"]
    answer = solve("volterra", 2, explicit=1)
    autonomous, master = map(str, answer.symmetries)
    assert "n*u" in master
    assert "t*u" in master
    assert [autonomous] == texts("volterra", 2)
    assert all_hold(answer)


def test_a_rank_reports_only_what_is_new():
    assert [len(result.symmetries) for result in solve("ablowitz-ladik", "1/2..5/2").results] == [
        1,
        0,
        2,
        0,
        2,
    ]
    assert [str(result.rank) for result in solve("gardner", "..6").results if result.symmetries] == [
        "2",
        "4",
        "6",
    ]
    assert texts(BOUSSINESQ, 5, weighted="beta") == []


def test_the_users_weighted_parameter_stays_in_the_answer():
    answer = solve(BOUSSINESQ, 6, weighted="beta")
    assert "beta*u_3x" in str(answer.symmetries[0]["v"])
    assert all_hold(answer)


def test_terms_that_need_related_auxiliary_parameters():
    shifted_mkdv = "u_t = u_3x + 6*(u + 1)^2*u_x"
    assert len(texts(shifted_mkdv, 6)) == 1


def test_parameters_in_denominators():
    answer = solve("(1 + a)*u_t = u_3x + u*u_x/b", "2..7", explicit=1, allow_zero=True)
    assert {result.branch.nonzero for result in answer.results} == {("b", "a + 1")}
    assert len(answer.symmetries) == 4
    assert all_hold(answer)


def test_a_tiny_weight_gives_degrees_in_the_thousands():
    assert "u^2000*u_x" in texts("u_t = u*u_x", "4001/2000", weights="u=1/2000", explicit=1)


def test_weight_zero_with_a_degree():
    assert texts("u_t = u_3x + u_x^3", 5, degree=5) == ["u_5x + 5*u_x^2*u_3x + 5*u_x*u_2x^2 + 3/2*u_x^5"]
    assert texts("u_t = u_3x + u_x^3", 5, degree=4) == []


def test_a_complex_equation_gets_symmetries_with_conjugate_components():
    nls = "i q_t - q_xx + 2|q|^2 q = 0"
    assert texts(nls, 1) == ["i*q; -i*qbar"]
    assert texts(nls, 3) == ["i*q_2x - 2*i*q^2*qbar; -i*qbar_2x + 2*i*q*qbar^2"]
    assert all_hold(solve(nls, "0..5", explicit=1))
    assert all_hold(solve("i q_t + q_xx + i*a*(|q|^2 q)_x = 0", "1/2..7/2"))


def test_a_system_with_i_and_no_conjugates_is_solved_over_the_complex_numbers():
    answer = solve("i q_t = q_xx + q^2 r; i r_t = -r_xx - r^2 q; ", "1..4")
    assert len(answer.symmetries) == 4
    assert all_hold(answer)
    assert texts("u_t = u_3x + i*u*u_x", 5) == ["u_3x + i*u*u_x"]


def test_results_give_sympy_and_display_in_jupyter():
    x, t = sympy.symbols("x t")
    u = sympy.Function("u")(x, t)
    answer = solve(sympy.Eq(u.diff(t), 6 * u * u.diff(x) + u.diff(x, 3)), Fraction(5))
    [symmetry] = answer.symmetries
    assert symmetry.to_sympy() == {"u": 6 * u * u.diff(x) + u.diff(x, 3)}
    for shown in answer, symmetry, symmetry["u"]:
        assert "u_{3x}" in shown._repr_latex_()


@pytest.mark.parametrize("format", ["text", "json", "latex", "mathematica", "maple"])
def test_the_command_prints_what_the_function_returns(cli, format):
    run = cli("solve", "fifth-order-kdv", "--rank", "3..5", "--format", format)
    assert (run.status, run.out) == (0, solve("fifth-order-kdv", range(3, 6)).format(format) + "\n")


def test_json_contract(cli):
    data = json.loads(cli("solve", "fifth-order-kdv", "--rank", "5", "--format", "json").out)
    assert (data["format"], data["kind"], data["fields"], data["weights"]) == (1, "pde", ["u"], {"u": "2"})
    [result] = data["results"]
    assert {key: result[key] for key in ("rank", "conditions", "nonzero", "symmetries")} == {
        "rank": "5",
        "conditions": ["10*alpha - 3*gamma^2", "beta - 2*gamma"],
        "nonzero": ["gamma"],
        "symmetries": [{"u": "u_3x + 3/5*gamma*u*u_x"}],
    }


def test_coefficients_too_long_to_write_are_refused(cli):
    run = cli("solve", "u_t = u_3x + (10^90)^10*u*u_x", "--rank", 15)
    assert run.status == 2
    assert "rescale" in run.err


def test_finding_nothing_is_a_result(cli):
    run = cli("solve", "kdv", "--rank", "-1..2")
    assert run.status == 0
    assert "Summary of ranks -1 to 2: no symmetry in the class searched." in run.out


@pytest.mark.parametrize("rank", ["", "seven", "1/0", "5..3", "1/3..1/2", "1e9", "1..2..3", "1..99999999"])
def test_bad_ranks(cli, rank):
    run = cli("solve", "kdv", "--rank", rank)
    assert (run.status, run.out) == (2, "")
    assert "rank" in run.err


@pytest.mark.parametrize("command", ["solve", "densities"])
@pytest.mark.parametrize(
    ("words", "flag"),
    [
        (["kdv", "--rank", "3..150"], "--max-unknowns"),
        (["kdv", "--rank", "999999999"], "--max-order"),
        (["kdv", "--rank", "9", "--max-unknowns", "3"], "--max-unknowns"),
        (["volterra", "--rank", "40"], "--max-unknowns"),
        (["toda", "--rank", "12", "--shifts", "12"], "--max-unknowns"),
        (["volterra", "--rank", "999999999"], "--max-order"),
    ],
)
def test_searches_past_the_limits_are_refused_before_any_output(cli, command, words, flag):
    run = cli(command, *words)
    assert (run.status, run.out) == (2, "")
    assert flag in run.err


def test_every_public_name_loads():
    assert all(getattr(symkb, name) for name in symkb.__all__)
    assert set(symkb._HOMES) | {"references"} == set(symkb.__all__)


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (r"\psi = \frac{1}{2}", Rule("psi", Fraction(1, 2))),
        (r"\bar{\psi}=ψ", Rule("psibar", Fraction(1), "psi")),
        ("q^*=2q", Rule("qbar", Fraction(2), "q")),
        (r"\beta_{1}=β₂", Rule("beta_1", Fraction(1), "beta_2")),
    ],
)
def test_a_weight_is_read_in_the_spelling_of_the_equation(text, rule):
    assert read_rule(text) == rule
