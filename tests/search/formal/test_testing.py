"""The verdicts of the formal-symmetry test. Every obstruction here has also passed the independent check."""

import json
import random
from pathlib import Path

import pytest

import symkb
from symkb.limits import DEFAULT_LIMITS
from symkb.reading.equations import read_system
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.symmetries import find_symmetries
from symkb.search.formal.testing import findings_of
from symkb.tasks.integrability import integrability
from symkb.tasks.problem import read_any_equations

WIDER = json.loads((Path(__file__).parents[2] / "checks/wider.json").read_text())
SCALAR_WIDER = [
    f"u_t = {each['right_sides']['u']}"
    for each in WIDER.values()
    if len(each["right_sides"]) == 1 and not each["left_sides"]
]
CATALOG = """burgers gardner ibragimov-shabat kaup-kupershmidt kdv kupershmidt lax-5 mkdv modified-volterra
narita-itoh-bogoyavlensky potential-kdv sawada-kotera volterra broer-kaup chen-lee-liu drinfeld-sokolov ito kaup-newell
nls bakirov"""


@pytest.mark.parametrize("equations", [*CATALOG.split(), *SCALAR_WIDER])
def test_known_hierarchies_pass(equations):
    assert integrability(equations, depth=2 if "(n" in equations and "/" in equations else 7).verdict == "passed"


@pytest.mark.parametrize(
    "equations",
    [
        "u_t = u_5x^(-2/3)",
        "u_t = 1/u_2x",
        "u_t = -u^2*u_2x + u^2",
        "u_t = (1 - u)^3*u_3x",
        "u_t = u_3x + u_x^3/8 + sin(u)*u_x",
        "u_t = exp(x^2)*u_2x + sin(x)*u",
        "u_t = u_2x + u_x^2 + 1/(1 + x^2)",
        "u_t = t*u_3x + t*u*u_x",
        "u_t = v_2x + v*(u^2 + v^2); v_t = -u_2x - u*(u^2 + v^2)",
        "i*q_t + q_xx + abs(q)^2*q + i*q/(2*t) = 0",
        "u_t = u_3x + u*u_x; v_t = v^2*v_2x",
        # KdV for u + v, and Burgers' equation for v.
        "u_t = u_3x + v_3x + (u + v)*(u_x + v_x) - v_2x - v*v_x; v_t = v_2x + v*v_x",
        # NLS in polar form, with a gauge in x, and with v/u for v.
        "u_t = u*v_2x + 2*u_x*v_x; v_t = u_2x/u + v_x^2 + 2*u^2",
        "u_t = u_2x + 2*x*v_2x + 2*v_x + 2*(u + x*v)^2*v + 2*x*(u + x*v)*v^2; v_t = -v_2x - 2*(u + x*v)*v^2",
        "u_t = u_2x + 2*u*v; v_t = -v_2x + 2*u_2x*v/u + 2*u_x*v_x/u - 2*u_x^2*v/u^2",
        # Ito's system with u + v^2 for u, whose eigenvalue 0 has a vector that varies.
        "u_t = (u + v^2)_3x + 6*(u + v^2)*(u + v^2)_x + 2*v*v_x - 4*v*((u + v^2)*v)_x; v_t = 2*((u + v^2)*v)_x",
        "u_t = u(n)*(u(n+1) - u(n))",
        "u_t = t*u(n)*(u(n+1) - u(n-1))",
        "u_t = u(n)*(u(n+2) - u(n-2))",
        "u_t = u(n+2) + u(n+1) - u(n-3)",
        "u_t = u(n)^2*(u(n+2)*u(n+1) - u(n-1)*u(n-2)) - u(n)*(u(n+1) - u(n-1))",
        "u_t = u(n)*(u(n+1)*(u(n+2) + u(n+1) + u(n)) - u(n-1)*(u(n) + u(n-1) + u(n-2)))",
        "u_t = exp(u(n+2) - u(n)) + exp(u(n) - u(n-2))",
    ],
)
def test_linear_linearisable_and_other_integrable_equations_pass(equations):
    outcome = integrability(equations, depth=5)
    assert (outcome.verdict, outcome.depth, outcome.obstruction, outcome.order_bound) == ("passed", 5, None, None)


@pytest.mark.parametrize(
    ("equations", "index", "bound"),
    [
        ("u_t = u_2x + u^2*u_x", 0, 2),
        ("u_t = u_3x + u^3*u_x", 1, 3),
        ("u_t = u_2x + u - u^2", 1, 2),
        ("u_t = -u*u_x - u_2x - u_4x", 5, 7),
        ("kawahara", 9, 11),
        ("u_t = u_7x^(-3/4)", 1, 9),
        ("u_t = u_2x/(1 + u_x^2)", -1, 2),
        ("u_t = (1 - u^2)*u_3x", -1, 3),
        ("u_t = u_3x + x*u*u_x", 1, 3),
        ("u_t = u_3x + u_x^3/2 + sin(u)*u_x", 1, 3),
        ("u_t = u_3x - 3/2*u_2x^2/u_x + u^5/u_x", 3, 6),
        ("i*q_t + q_xx + abs(q)^4*q = 0", 1, 2),
        ("q_t = (1 + i)*q_xx + q - (1 + 2*i)*abs(q)^2*q", 1, 2),
        ("u_t = v_2x + v*(u^2 + v^2)^2; v_t = -u_2x - u*(u^2 + v^2)^2", 1, 2),
        ("u_t = u_2x + v_2x + u*v; v_t = u_2x + u^2", 1, 2),
        ("u_t = u_4x + u^2 + v_x*v; v_t = v_2x + v^2*v_x + u_3x", 3, 5),
        ("u_t = u*v_2x + 2*u_x*v_x; v_t = u_2x/u + v_x^2 + u^4", 1, 4),
        ("u_t = u*v_2x; v_t = u_2x", -1, 2),
        ("u_t = (1 + u^2)*v_2x; v_t = -u_2x", -1, 2),
        ("u_t = u*u_2x + v_2x; v_t = u_2x + v*v_2x", -1, 2),
        ("u_t = u(n)^3*(u(n+1) - u(n-1))", 0, 1),
        ("u_t = u(n+1) - u(n-1) + u(n)^2", 1, 1),
        ("u_t = (-1)^n*u(n)*(u(n+1) + u(n-1))", 0, 1),
        ("u_t = u(n)^3*(u(n+2) - u(n-2))", 0, 2),
        ("u_t = u(n+2) - u(n-2) + u(n)^2", 2, 2),
        ("u_t = u(n+2) - u(n-2) + u(n)*(u(n+1) - u(n-1))", 1, 2),
    ],
)
def test_obstructions_at_the_default_depth(equations, index, bound):
    outcome = integrability(equations)
    assert (outcome.verdict, outcome.depth, outcome.order_bound) == ("obstructed", index, bound)


@pytest.mark.parametrize(
    ("equations", "reason"),
    [
        ("u_xt = sin(u)", "evolution equations"),
        ("u_t = u*u_x", "order 2 or more"),
        ("toda", "lattices of one field"),
        ("manakov", "one or two fields"),
        ("u_t = v_x; v_t = u_3x + u*u_x", "repeated eigenvalue"),
        ("u_t = v*u_2x; v_t = -v_2x", "the conditions of the eigenvalue -1 hold"),
        ("u_t = u_3x + u*u_x - u/t", "holds t"),
        ("u_t = u(n)^2*(u(n+1) - u(n))", "the backward shifts give no conditions"),
        ("u_t = (1 + (-1)^n)*u(n)*(u(n+1) + u(n-1))", "every other site"),
        ("u_t = n*u(n)*(u(n+2) - u(n-2))", "holds n"),
        # These have symmetries of every odd order, in u alone.
        ("u_t = u_3x + u*u_x; v_t = 2*v_3x + v^3*v_x", "the conditions of the eigenvalue 1 hold"),
        ("u_t = u_x; v_t = v_3x + v^3*v_x", "the eigenvalue 0"),
    ],
)
def test_what_is_undecided_says_why(equations, reason):
    *_, findings = findings_of(read_any_equations(equations, (), DEFAULT_LIMITS).system, depth=3)
    assert findings.verdict == "undecided"
    assert reason in findings.reason


@pytest.mark.parametrize(
    ("equations", "branches"),
    [
        (
            "fifth-order-kdv",
            {
                "alpha = 3/10*gamma^2, beta = 2*gamma",
                "alpha = 1/5*gamma^2, beta = 5/2*gamma",
                "alpha = 1/5*gamma^2, beta = gamma",
            },
        ),
        ("hirota-satsuma", {"alpha = -1/2"}),
        ("u_t = u_3x + a*u_2x^2/u_x", {"a = -3/2", "a = -3/4"}),
        ("u_t = u_3x + a*u^2*u_2x + b*u*u_x^2 + u^4*u_x", {"a = 1/3*b, b^2 - 27 = 0"}),
        ("u_t = (a - 1)*u_5x + u_3x + u*u_x", {"a = 1"}),
        ("u_t = ((a - 1)*u + b - 1)*u_5x + u_3x + u*u_x", {"a = 1, b = 1"}),
        ("u_t = u_3x + u*u_x - a*u/t", {"a = 1/2"}),
        ("u_t = v_2x + v*(u^2 + b*v^2); v_t = -a*u_2x - u*(u^2 + v^2)", {"a = 1, b = 1"}),
        ("u_t = u*v_2x + 2*u_x*v_x; v_t = u_2x/u + v_x^2 + u^2 + (a - 1)*u^4", {"a = 1"}),
        ("u_t = u(n)*(u(n+2) + a*u(n+1) - a*u(n-1) - u(n-2))", {"a = 1"}),
        ("u_t = u_3x + u*u_x + a*u^3*u_x", set()),
    ],
)
def test_branches_that_pass(equations, branches):
    outcome = integrability(equations, depth=9 if "5x" in equations or "fifth" in equations else 5)
    assert outcome.verdict != "passed"
    assert {str(branch).split(" (with")[0] for branch in outcome.passes_where} == branches


def test_eigenvalues_with_a_root_pass_for_an_integrable_system():
    """The sum and the product of two solutions of p_t = p^2*p_2x."""
    common = "(u^3*u_2x - u^2*v_2x - 4*u*u_2x*v + 2*u*u_x*v_x - 2*u_x^2*v + 4*v*v_2x - 2*v_x^2)/(u^2 - 4*v)"
    assert integrability(f"u_t = u*{common} - v*u_2x; v_t = v*{common}", depth=1).verdict == "passed"


def test_zero_is_a_value_only_if_allowed():
    [branch] = integrability("u_t = u_3x + u*u_x + a*u^3*u_x", allow_zero=True).passes_where
    assert branch.solved == {"a": "0"}


def test_special_values_that_are_not_decided_are_listed():
    [(branch, reason)] = integrability("hirota-satsuma", depth=3).undecided
    assert (str(branch), "repeated eigenvalue" in reason) == ("alpha = 1", True)
    [(_, reason)] = integrability("u_t = u_3x + u*u_x + (a - sqrt(2))*u^3*u_x").undecided
    assert "may be missed" in reason


@pytest.mark.parametrize(
    ("equations", "passes"),
    [
        ("u_t = u_3x + u*u_x + x*u_x + 2*u", True),
        ("u_t = u_3x + u*u_x + 1", True),
        ("u_t = u(n)*(u(n+1) - u(n-1) + 1)", True),
        ("u_t = u_3x + u*u_x + u", False),
    ],
)
def test_an_integrable_equation_in_a_moving_frame_passes(equations, passes):
    outcome = integrability(equations)
    assert outcome.verdict == ("passed" if passes else "obstructed")
    assert (outcome.autonomous_bound is not None) == passes


def highest_order(equations, order):
    system = read_system(equations)
    problem = OrderProblem(system, order)
    return max(found.order for found in find_symmetries(problem).found)


@pytest.mark.parametrize(
    "equations",
    [
        "u_t = u_2x + u^2*u_x",
        "u_t = u_3x + u^3*u_x",
        "u_t = u_2x + u - u^2",
        "q_t = q_2x + q^3*r^2; r_t = -r_2x - q^2*r^3",
        "u_t = u(n)^3*(u(n+1) - u(n-1))",
    ],
)
def test_the_search_reaches_the_bound_and_does_not_pass_it(equations):
    bound = integrability(equations).order_bound
    assert highest_order(equations, bound + 2) == bound


def test_a_symmetry_of_order_n_keeps_the_first_densities_conserved():
    """On each branch where the search finds order 7, the theorem makes the densities up to rho_1 conserved."""
    answer = symkb.solve("fifth-order-kdv", rank=9)
    assert len(answer.results) == 3
    for result in answer.results:
        values = {name: value.replace("gamma", "5") for name, value in result.branch.solved.items()} | {"gamma": 5}
        assert integrability("fifth-order-kdv", depth=1, values=values).verdict == "passed"


@pytest.mark.parametrize("seed", range(12))
def test_the_check_confirms_the_obstructions_of_random_equations(seed):
    draw = random.Random(seed)
    leading, names = [
        ("u_t = u_3x + u*u_x", ["u", "u_x", "u_2x"]),
        ("v_t = -2*v_3x + u*v_x; u_t = u_3x + v_3x + v*v_x", ["u", "v", "u_x", "v_x"]),
        ("u_t = u(n+1) - u(n-1)", ["u(n)", "u(n+1)", "u(n-1)"]),
        ("u_t = u(n+2) - u(n-2)", ["u(n)", "u(n+1)", "u(n-1)"]),
    ][seed % 4]
    terms = [f"{draw.randint(1, 3)}*{'*'.join(draw.choices(names, k=draw.randint(2, 3)))}" for _ in range(2)]
    failures = integrability(" + ".join([leading, *terms]), depth=5).to_json()["failures"]
    assert {failure["check"] for failure in failures} == {"passed"}


def test_the_default_depth_ends_before_a_step_that_would_be_very_large():
    outcome = integrability("u_t = t*(1 + u^2)*(1/(u(n+1) + u) - 1/(u + u(n-1)))")
    assert (outcome.verdict, outcome.depth) == ("passed", 3)
