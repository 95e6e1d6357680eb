"""The number of symmetries at each rank, against counts from a separate exact solver."""

import random
import re
from fractions import Fraction

import pytest

from symkb import solve

# Equations, weights, last rank, the ranks from 0 that have one symmetry (the others have none), sites tried.
COUNTS = {
    "kdv": ("u_t = 6*u*u_x + u_3x", {"u": "2"}, "15", ["3", "5", "7", "9", "11", "13", "15"], None),
    "nls": (
        "q_t = q_2x - 2*q^2*r; r_t = -r_2x + 2*r^2*q",
        {"q": "1", "r": "1"},
        "8",
        ["1", "2", "3", "4", "5", "6", "7", "8"],
        None,
    ),
    "hirota-satsuma at alpha = -1/2": (
        "u_t = -3*u*u_x + 6*v*v_x - 1/2*u_3x; v_t = 3*u*v_x + v_3x",
        {"u": "2", "v": "2"},
        "11",
        ["3", "5", "7", "9", "11"],
        None,
    ),
    "good boussinesq, no u_x term": (
        "u_t = v_x; v_t = -3*u*u_x - u_3x",
        {"u": "2", "v": "3"},
        "10",
        ["3", "4", "6", "7", "9", "10"],
        None,
    ),
    "sawada-kotera": (
        "u_t = -(5*u^2*u_x + 5*u_x*u_2x + 5*u*u_3x + u_5x)",
        {"u": "2"},
        "15",
        ["3", "7", "9", "13", "15"],
        None,
    ),
    "kaup-kupershmidt": (
        "u_t = -(20*u^2*u_x + 25*u_x*u_2x + 10*u*u_3x + u_5x)",
        {"u": "2"},
        "15",
        ["3", "7", "9", "13", "15"],
        None,
    ),
    "burgers": ("u_t = u_2x + 2*u*u_x", {"u": "1"}, "7", ["2", "3", "4", "5", "6", "7"], None),
    "ibragimov-shabat": (
        "u_t = u_3x + 3*u^2*u_2x + 9*u*u_x^2 + 3*u^4*u_x",
        {"u": "1/2"},
        "11/2",
        ["3/2", "7/2", "11/2"],
        None,
    ),
    "ito": (
        "u_t = u_3x + 6*u*u_x + 2*v*v_x; v_t = 2*u_x*v + 2*u*v_x",
        {"u": "2", "v": "2"},
        "9",
        ["3", "5", "7", "9"],
        None,
    ),
    "bakirov": (
        "u_t = u_4x + v^2; v_t = 1/5*v_4x",
        {"u": "4", "v": "4"},
        "12",
        ["0", "4", "5", "8", "10"],
        None,
    ),
    "toda": (
        "u_t = v(n-1) - v(n); v_t = v(n)*(u(n) - u(n+1))",
        {"u": "1", "v": "2"},
        "6",
        ["0", "2", "3", "4", "5", "6"],
        None,
    ),
    "volterra": ("u_t = u(n)*(u(n+1) - u(n-1))", {"u": "1"}, "7", ["2", "3", "4", "5", "6", "7"], None),
    "suris-1": (
        "u_t = v(n)*(u(n+1) - v(n)) - v(n-1)*(u(n-1) - v(n-1)); v_t = v(n)*(u(n+1) - u(n))",
        {"u": "1", "v": "1"},
        "5",
        ["2", "3", "4", "5"],
        None,
    ),
    "suris-2": (
        "u_t = u(n)*(v(n) - v(n-1)); v_t = v(n)*(u(n+1) - u(n))",
        {"u": "1", "v": "1"},
        "5",
        ["2", "3", "4", "5"],
        None,
    ),
    "second volterra flow": (
        "u_t = u(n)*u(n+1)*(u(n) + u(n+1) + u(n+2)) - u(n-1)*u(n)*(u(n-2) + u(n-1) + u(n))",
        {"u": "1/2"},
        "2",
        ["1", "3/2", "2"],
        4,
    ),
    "second toda flow": (
        "u_t = u(n)*v(n) - u(n-1)*v(n-1) + u(n+1)*v(n) - u(n)*v(n-1); v_t = v(n)*(u(n+1)^2 - u(n)^2 + v(n+1) - v(n-1))",
        {"u": "1/2", "v": "1"},
        "2",
        ["1", "3/2", "2"],
        2,
    ),
}


def ranks_with_symmetries(answer):
    return [str(result.rank) for result in answer.results for _ in result.symmetries]


@pytest.mark.parametrize("name", COUNTS)
def test_default_search(name):
    equations, weights, last, ranks, _ = COUNTS[name]
    answer = solve(equations, f"0..{last}")
    assert answer.to_json()["weights"] == weights
    assert ranks_with_symmetries(answer) == ranks


@pytest.mark.parametrize("name", [name for name, case in COUNTS.items() if case[4]])
def test_every_monomial_within_some_sites(name):
    equations, _, last, ranks, shifts = COUNTS[name]
    assert ranks_with_symmetries(solve(equations, f"0..{last}", shifts=shifts)) == ranks


@pytest.mark.parametrize("name", COUNTS)
def test_rescaling_the_fields_keeps_every_count(name):
    equations, weights, last, ranks, _ = COUNTS[name]
    rng = random.Random(name)
    for field in weights:
        factor = Fraction(rng.choice([-1, 1]) * rng.randint(2, 9), rng.randint(10, 19))
        jet = rf"\b{field}(_t|_\d*x|\(n[-+\d]*\))?(?![\w(])"
        equations = re.sub(jet, lambda match, factor=factor: f"(({factor})*{match[0]})", equations)
    assert ranks_with_symmetries(solve(equations, f"0..{last}")) == ranks
