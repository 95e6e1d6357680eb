"""The integrable cases of known families, and the branches against searches with numbers."""

import random
from functools import cache

import pytest
import sympy
from sympy.polys.matrices import DomainMatrix

from symkb.checks.calculus.equation import Equation
from symkb.checks.exact import check_symmetry
from symkb.tasks.solve.commands import solve

FIFTH_ORDER = "u_t + alpha*u^2*u_x + beta*u_x*u_2x + gamma*u*u_3x + u_5x = 0"
SEVENTH_ORDER = "u_t + a*u^3*u_x + b*u_x^3 + c*u*u_x*u_2x + d*u^2*u_3x + e*u_2x*u_3x + f*u_x*u_4x + g*u*u_5x + u_7x = 0"
HIROTA_SATSUMA = "u_t = 6*alpha*u*u_x + 6*v*v_x + alpha*u_3x; v_t = 3*u*v_x + v_3x"
TODA = "u_t = alpha*v(n-1) - v(n); v_t = v(n)*(beta*u(n) - u(n+1))"
BAKIROV = "u_t = u_4x + v^2; v_t = a*v_4x"
THIRD_ORDER_PAIR = "u_t = a*u_3x + v^2; v_t = v_3x"

LAX = {"alpha": "3/10*gamma^2", "beta": "2*gamma"}
SAWADA_KOTERA = {"alpha": "1/5*gamma^2", "beta": "gamma"}
KAUP_KUPERSHMIDT = {"alpha": "1/5*gamma^2", "beta": "5/2*gamma"}


def branches_of(answer):
    return [result for result in answer["results"] if result["symmetries"]]


def assert_checked(answer):
    for result in branches_of(answer):
        equation = Equation(
            answer["kind"], answer["equations"], result["conditions"], answer["parameters"], result["nonzero"]
        )
        assert all(check_symmetry(equation, symmetry).passed for symmetry in result["symmetries"])


@cache
def formula(text):
    return sympy.parse_expr(text.replace("^", "**"), {name: sympy.Symbol(name) for name in ("beta", "gamma")})


@pytest.mark.parametrize(
    ("family", "ranks", "cases"),
    [
        (FIFTH_ORDER, (3, 7), [{}]),
        (FIFTH_ORDER, (5, 11), [LAX]),
        (FIFTH_ORDER, (9, 13, 15), [LAX, KAUP_KUPERSHMIDT, SAWADA_KOTERA]),
        (HIROTA_SATSUMA, (7, 9), [{"alpha": "-1/2"}]),
        (TODA, (3, 4), [{"alpha": "1", "beta": "1"}]),
    ],
)
def test_known_cases(family, ranks, cases):
    for rank in ranks:
        answer = solve(family, rank).to_json()
        assert [result["solved"] for result in answer["results"]] == cases
        assert [len(result["symmetries"]) for result in answer["results"]] == [1] * len(cases)
        assert_checked(answer)


def test_three_cases_of_seventh_order():
    answer = solve(SEVENTH_ORDER, 7).to_json()
    values = [tuple(formula(result["solved"][name]).subs("g", 42) for name in "abcdef") for result in answer["results"]]
    assert sorted(values) == [
        (2016, 252, 1512, 504, 126, 84),
        (2016, 630, 2268, 504, 252, 147),
        (3780, 630, 2520, 630, 210, 126),
    ]
    assert_checked(answer)


def test_conditions_are_primitive_and_state_the_assumption():
    (result,) = solve(FIFTH_ORDER, 5).to_json()["results"]
    assert result["conditions"] == ["10*alpha - 3*gamma^2", "beta - 2*gamma"]
    assert result["nonzero"] == ["gamma"]


def test_allowing_zero_adds_the_linear_equation_only_where_it_has_more():
    """At rank 5 the Lax branch reaches the linear equation. At rank 4, u_2x belongs to that alone."""
    assert [result["solved"] for result in solve(FIFTH_ORDER, 5, allow_zero=True).to_json()["results"]] == [LAX]
    (result,) = solve(FIFTH_ORDER, 4, allow_zero=True).to_json()["results"]
    assert (result["conditions"], result["symmetries"]) == (["alpha", "beta", "gamma"], [{"u": "u_2x"}])


@pytest.mark.parametrize(("family", "weight", "order"), [(BAKIROV, 4, 4), (THIRD_ORDER_PAIR, 3, 3)])
@pytest.mark.parametrize("rank_order", [5, 6, 7, 9, 10])
def test_triangular_pairs_against_their_symbols(family, weight, order, rank_order):
    """u_t = p*u_mx + v^2, v_t = q*v_mx admits (s*u_nx + ..., t*v_nx) just if their symbols divide."""
    a, x, s, t = sympy.symbols("a x s t")
    p, q = (1, a) if family == BAKIROV else (a, 1)
    divisor = sympy.Poly(p * (1 + x) ** order - q * (1 + x**order), x)
    remainder = sympy.Poly(s * (1 + x) ** rank_order - t * (1 + x**rank_order), x).prem(divisor)
    rows = [(term.coeff(s), term.coeff(t)) for term in map(sympy.expand, remainder.coeffs())]
    minors = sympy.gcd_list([one[0] * other[1] - one[1] * other[0] for one in rows for other in rows])

    answer = solve(family, weight + rank_order, weights=[f"u={weight}", f"v={weight}"]).to_json()
    found = {formula(text) for result in branches_of(answer) for text in result["conditions"]}
    if minors == 0:
        assert answer["results"][0]["conditions"] == []
        assert answer["results"][0]["symmetries"]
    else:
        assert found - {a - 1} == {factor for factor, _ in sympy.factor_list(minors)[1]} - {a, a - 1}
    assert_checked(answer)


def test_algebraic_branch_is_checked_modulo_its_polynomial():
    answer = solve(THIRD_ORDER_PAIR, 8, weights=["u=3", "v=3"], allow_zero=True).to_json()
    (result,) = [result for result in answer["results"] if "a^2" in "".join(result["conditions"])]
    assert_checked(answer)
    anywhere = Equation("pde", answer["equations"])
    assert not check_symmetry(anywhere, result["symmetries"][0]).passed


def dimension(symmetries, point):
    rows = [
        {
            (field, term): number
            for field, text in symmetry.items()
            for term, number in formula(text).xreplace(point).expand().as_coefficients_dict().items()
        }
        for symmetry in symmetries
    ]
    terms = list(set().union(*rows))
    return (
        DomainMatrix.from_Matrix(sympy.Matrix([[row.get(term, 0) for term in terms] for row in rows])).to_field().rank()
    )


def points(answer, rng, allow_zero):
    """Small values, which often hit special cases by chance, and then the same put on each solved branch."""
    values = [sympy.Rational(text) for text in ["1", "-1", "2", "-2", "1/2", "3"] + ["0", "0"] * allow_zero]
    for solved in [{}] * 6 + [result["solved"] for result in branches_of(answer)] * 2:
        free = {sympy.Symbol(name): rng.choice(values) for name in answer["parameters"]}
        point = free | {sympy.Symbol(name): formula(text).xreplace(free) for name, text in solved.items()}
        if all(value.is_Rational and (allow_zero or value != 0) for value in point.values()):
            yield point


PAIR = ["u=2", "v=2"]


@pytest.mark.parametrize(
    ("family", "rank", "allow_zero", "options"),
    [
        (FIFTH_ORDER, 9, True, {"weights": ["u=2"]}),
        (TODA, 3, False, {"shifts": 2}),
        (BAKIROV, 10, True, {"weights": ["u=4", "v=4"]}),
        ("u_t = a*u_3x + b*u*u_x + c*v*v_x; v_t = d*v_3x + e*u*v_x", 7, False, {"weights": PAIR}),
        ("u_t = u_3x + b*u*u_x + c*v*v_x; v_t = d*v_3x + e*u*v_x", 7, True, {"weights": PAIR}),
        ("u_t = u_3x + a*u*u_x + b*v*v_x; v_t = c*v_3x + d*u*v_x + e*v*u_x", 5, True, {"weights": PAIR}),
        (
            "u_t = u_3x + a*v_3x + 6*u*u_x + b*v*v_x; v_t = c*u_3x + v_3x + d*(u*v_x + v*u_x)",
            7,
            False,
            {"weights": PAIR},
        ),
        (
            "u_t = u_2x + a*u*u_x + b*v*v_x; v_t = c*v_2x + d*u*v_x + e*v*u_x",
            3,
            True,
            {"weights": ["u=1", "v=1"]},
        ),
        ("u_t = a*u_2x + b*u^2*v; v_t = v_2x + c*u*v^2", 4, True, {"weights": ["u=1", "v=1"]}),
        ("u_t = a*u_2x + v_x; v_t = b*v_2x + c*u*u_x + d*u_3x", 6, True, {"weights": ["u=2", "v=3"]}),
    ],
)
def test_branches_predict_the_search_with_numbers(family, rank, allow_zero, options):
    answer = solve(family, rank, allow_zero=allow_zero, **options).to_json()
    assert_checked(answer)
    seen = set()
    for point in points(answer, random.Random(7), allow_zero):
        predicted = [
            symmetry
            for result in answer["results"]
            if not any(formula(text).xreplace(point) for text in result["conditions"])
            and all(formula(text).xreplace(point) for text in result["nonzero"])
            for symmetry in result["symmetries"]
        ]
        values = [f"{name}={value}" for name, value in point.items()]
        (direct,) = solve(family, rank, values=values, **options).to_json()["results"]
        size = len(direct["symmetries"])
        assert dimension(predicted, point) == size == dimension(predicted + direct["symmetries"], point), point
        seen.add(size)
    assert len(seen) > 1, "the points must fall both on and off a branch"


def test_general_family_of_second_order():
    """Sixteen parameters, of which the nonlinear Schrödinger system leaves only p6 = -q7."""
    terms = ["u*u_x", "u*v_x", "v*u_x", "v*v_x", "u^3", "u^2*v", "u*v^2", "v^3"]
    u, v = (" + ".join(f"{letter}{k}*{term}" for k, term in enumerate(terms, 1)) for letter in "pq")
    family, options = f"u_t = u_2x + {u}; v_t = -v_2x + {v}", {"weights": ["u=1", "v=1"], "allow_zero": True}
    answer = solve(family, 4, **options).to_json()
    assert sorted(len(result["symmetries"]) for result in answer["results"]) == [1] * 13 + [2] * 3
    assert ["p6 + q7"] in ([text for text in result["conditions"] if " " in text] for result in answer["results"])
    assert_checked(answer)


def test_family_whose_linear_part_mixes_the_fields():
    answer = solve("u_t = a*u_2x + v_x; v_t = b*v_2x + c*u*u_x + d*u_3x", 10).to_json()
    assert [result["conditions"] for result in answer["results"]] == [["a + b"], ["a + b", "b^2 + d"]]
    assert_checked(answer)
