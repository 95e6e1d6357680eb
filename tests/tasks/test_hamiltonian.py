import json
from dataclasses import replace
from functools import cache

import pytest

import symkb
from symkb import hamiltonian
from symkb.checks.calculus.equation import Equation
from symkb.checks.operators.recursion import compare_operators
from symkb.checks.outcome import Outcome
from symkb.cli.main import main
from symkb.errors import CheckFailed, InputError
from symkb.limits import Limits
from symkb.search.operators.hamiltonian import StructureSearch

answer_to = cache(symkb.hamiltonian)


def scalars(operators):
    return [(each.matrix[0][0], each.hamiltonian and each.hamiltonian.text) for each in operators]


def test_kdv():
    data = answer_to("kdv").to_json()
    assert [
        (each["matrix"], each["hamiltonian"], each["conditions"], each["nonzero"]) for each in data["operators"]
    ] == [
        ([["D"]], "-1/2*u_x^2 + u^3", [], []),
        ([["D^3 + 4*u*D + 2*u_x"]], "1/2*u^2", [], []),
    ]
    assert data["compatible"] == [[0, 1]]
    assert data["operators"][1]["properties"] == dict.fromkeys(
        ["skew_adjoint", "invariant", "jacobi", "generates_flow"], True
    )
    assert [each["matrix"] for each in data["symplectic"]] == [[["D^-1"]], [["D + 2*u*D^-1 + 2*D^-1*u"]]]
    assert "undecided" not in data


@pytest.mark.parametrize(
    ("equation", "count"),
    [
        *((name, 2) for name in ("mkdv", "boussinesq", "u_t = u^3*u_3x", "volterra", "nls")),
        ("q_t = i*q_2x + 2*i*q^2*qbar", 2),
        ("u_t = v(n); v_t = exp(u(n-1) - u(n)) - exp(u(n) - u(n+1))", 2),
        ("toda", 3),
        ("ito", 3),
        ("sawada-kotera", 1),
        ("kaup-kupershmidt", 1),
        ("u_t = u_3x + u^3*u_x", 1),
    ],
)
def test_each_operator_generates_the_flow_and_all_are_compatible(equation, count):
    answer = answer_to(equation)
    assert len(answer.operators) == count
    assert all(each.hamiltonian and all(each.properties.values()) for each in answer.operators + answer.symplectic)
    assert len(answer.compatible) == count * (count - 1) // 2


def test_ablowitz_ladik_has_a_logarithm_in_its_density():
    first = answer_to("ablowitz-ladik").operators[0]
    assert first.matrix == (("0", "u(n)*v(n) + 1"), ("-u(n)*v(n) - 1", "0"))
    assert "log(u(n)*v(n) + 1)" in first.hamiltonian.text


@pytest.mark.parametrize(
    ("equation", "kind", "expected"),
    [
        ("u_t = u_3x - 3/2*u_2x^2/u_x", "symplectic", ("1/u_x^2*D - u_2x/u_x^3", "1/2*u_2x^2/u_x^2")),
        ("u_t = u^3*u_3x", "operators", ("u^4*D + 2*u^3*u_x", "-1/2*u_x^2/u")),
        ("modified-volterra", "operators", ("u(n)^2 - 2*u(n)*(S+1)^-1*u(n)", "u(n)*u(n+1)")),
        ("u_t = 1/(u(n+1) - u(n-1))", "symplectic", ("S - S^-1", "-log(u(n+2) - u(n))")),
        ("u_t = 1/(u(n+1) - u(n-1))", "operators", ("(S+1)^-1 + (S-1)^-1", "-1/2*log(u(n+2) - u(n))")),
        ("u_xt = sin(u)", "operators", ("D^-1", "-cos(u)")),
        ("u_xt = sin(u)", "symplectic", ("D", "-cos(u)")),
    ],
)
def test_known_operators(equation, kind, expected):
    assert expected in scalars(getattr(answer_to(equation), kind))


def test_a_density_may_mix_real_and_imaginary_coefficients():
    first = answer_to("i*q_t + q_2x = i*(q^2*qbar)_x").operators[0]
    assert first.matrix == (("0", "D"), ("D", "0"))
    assert first.hamiltonian.text == "i*q_x*qbar + 1/2*q^2*qbar^2"


def test_an_equation_of_fifth_order_is_searched_that_far():
    [symplectic] = answer_to("u_t = u_5x + 5*u_x*u_3x + 5/3*u_x^3").symplectic
    assert symplectic.matrix[0][0].startswith("D^5 + ")


def test_burgers_has_none():
    answer = answer_to("burgers")
    assert (answer.operators, answer.symplectic, answer.compatible) == ((), (), ())
    assert "No Hamiltonian operator in the class searched." in str(answer)


def test_a_family_has_each_operator_on_its_branch():
    answer = answer_to("fifth-order-kdv")
    assert [dict(each.branch.solved) for each in answer.operators] == [
        {"alpha": "-1/5*beta^2 + 7/10*beta*gamma - 3/10*gamma^2"},
        {"beta": "2*gamma"},
    ]
    assert answer.compatible == ((0, 1),)
    assert [each.branch.solved["beta"] for each in answer.symplectic] == ["2*gamma", "2*gamma", "5/2*gamma", "gamma"]


def test_a_branch_with_an_irrational_condition():
    answer = symkb.hamiltonian("u_t = u_3x + u*u_x + (a^2 - 2)*u_2x")
    assert [(each.matrix[0][0][:3], each.branch.conditions) for each in answer.operators] == [
        ("D", ("a^2 - 2",)),
        ("D^3", ("a^2 - 2",)),
    ]
    assert all(each.hamiltonian for each in answer.operators)


def test_the_order_bounds_the_class_and_lists_all():
    assert len(symkb.hamiltonian("kdv", order=1).operators) == 1
    assert "left out" in answer_to("kdv").remarks[0]
    third = symkb.hamiltonian("kdv", order=3)
    assert (len(third.symplectic), third.remarks) == (3, ())


def test_a_degenerate_equation_is_cut_short_and_has_incompatible_pairs():
    answer = symkb.hamiltonian("u_t = u_x", order=1)
    assert len(answer.operators) == 8
    assert answer.incompatible
    assert "only its simplest 8" in str(answer)


def test_a_false_operator_is_withheld(monkeypatch):
    search = StructureSearch.__iter__
    wrong = (("D^3 + 4*u*D + u_x",),)
    monkeypatch.setattr(
        StructureSearch, "__iter__", lambda self: (replace(each, matrix=wrong) for each in search(self))
    )
    with pytest.raises(CheckFailed, match="withheld"):
        symkb.hamiltonian("kdv")


def test_what_the_checks_cannot_decide_is_shown_so(monkeypatch):
    doubt = Outcome("not run", "Too hard.", {"properties": {"skew_adjoint": True, "invariant": True, "jacobi": None}})
    monkeypatch.setattr("symkb.tasks.hamiltonian.check_hamiltonian", lambda *_: doubt)
    monkeypatch.setattr("symkb.tasks.hamiltonian.check_compatible", lambda *_: doubt)
    answer = symkb.hamiltonian("kdv")
    assert "UNDECIDED: the Jacobi identity." in str(answer)
    assert "UNDECIDED: whether H1 and H2 are compatible." in str(answer)
    assert (answer.compatible, answer.to_json()["operators"][0]["properties"]["jacobi"]) == ((), None)


def test_exports():
    answer = answer_to("boussinesq")
    assert answer.operators[0].to_sympy().shape == (2, 2)
    assert "H1_12 = D" in answer.operators[0].format("text")
    assert r"\mathit{H1}_{12} &= D_x" in answer._repr_latex_()
    assert "H1$12 = Function[g, D[g, x]];" in answer.format("mathematica")
    for language, comment in (("mathematica", "(* Compatible"), ("maple", "# Compatible"), ("latex", "% Compatible")):
        assert comment in answer.format(language)


@pytest.mark.parametrize(
    ("equation", "options", "cause"),
    [
        ("u_t = D*u_3x", {}, "D"),
        ("kdv", {"order": -1}, "--order"),
        ("kdv", {"timeout": 0}, "--timeout"),
        ("toda", {"limits": Limits(unknowns=300)}, "--max-unknowns"),
    ],
)
def test_bad_input(equation, options, cause):
    with pytest.raises(InputError, match=cause):
        symkb.hamiltonian(equation, **options)


def test_the_command_and_its_timeout(capsys):
    assert main(["hamiltonian", "kdv", "--format", "json", "--timeout", "600"]) == 0
    assert json.loads(capsys.readouterr().out) == answer_to("kdv").to_json()
    assert main(["hamiltonian", "toda", "--order", "6", "--timeout", "0.01", "--format", "json"]) == 3
    assert json.loads(capsys.readouterr().out)["undecided"] == [{"conditions": [], "nonzero": [], "solved": {}}]


ROOT = "sqrt(1 + u_x^2)"


@pytest.mark.parametrize(
    ("equation", "kind", "expected"),
    [
        ("fully-nonlinear-3", "operators", "1/sqrt(u_3x)*D^-1*(1/sqrt(u_3x))"),
        ("novikov", "operators", "1/(u - u_2x)*D*(1/(u - u_2x))"),
        ("fully-nonlinear-7", "symplectic", "D^7"),
        ("u_t = u_3x + 3*u_x*u_2x + u_x^3", "operators", "exp(-u)*D*exp(-u)"),
        ("short-pulse", "symplectic", f"1/{ROOT}*D*(1/{ROOT}) + u_2x/{ROOT}^3*D^-1*(u_2x/{ROOT}^3)"),
    ],
)
def test_the_search_finds_it(equation, kind, expected):
    found = [each.matrix for each in getattr(hamiltonian(equation), kind)]
    assert compare_operators(Equation("pde", {"u": "u_x"}), found, [[expected]]).passed


def test_the_class_says_whether_the_coefficients_were_derived():
    assert "coefficients of any form" in answer_to("kdv").searched["hamiltonian"]
    assert "any form" not in symkb.hamiltonian("u_t = u_x", order=0).searched["hamiltonian"]


def test_a_coefficient_is_derived_on_a_branch():
    # The member b = -1/4 is KdV for u^(3/2).
    answer = symkb.hamiltonian("u_t = u_3x + 3/2*u_x*u_2x/u + b*u_x^3/u^2 + u^(3/2)*u_x", order=1)
    assert [(each.matrix[0][0], dict(each.branch.solved)) for each in answer.operators] == [
        ("1/u*D - 1/2*u_x/u^2", {"b": "-1/4"})
    ]


def test_the_symmetries_in_the_tails_need_not_commute():
    inverse = "u*D^-1*u - 1/2*u^2*D^-1 - 1/2*D^-1*u^2"
    found = [each.matrix for each in answer_to("u_t = u_3x - 3/2*u_2x^2/u_x").operators]
    assert compare_operators(Equation("pde", {"u": "u_x"}), found, [[inverse]]).passed
    assert len(found) == 3
