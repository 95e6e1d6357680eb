import json
from pathlib import Path

import pytest

from symkb.algebra.calculus import step
from symkb.algebra.polynomials import write_constant
from symkb.algebra.ring import Ring
from symkb.algebra.trees import from_text, to_text
from symkb.formula.plain import write_plain
from symkb.formula.tree import Scope
from symkb.search.by_order.symmetries import find_symmetries

KNOWN = json.loads((Path(__file__).parent / "known_symmetries.json").read_text())


def written(problem, order):
    """The conditions and the symmetries of each branch at one order."""
    scope = problem.system.scope
    return {
        ", ".join(map(write_constant, found.conditions.zero)): [
            "; ".join(write_plain(tree, scope) for tree in member) for member in found.basis
        ]
        for found in find_symmetries(problem).found
        if found.order == order
    }


@pytest.mark.parametrize("known", KNOWN, ids=lambda known: known["name"])
def test_a_known_symmetry_is_found_unaided(known, pose, spans):
    problem = pose(known["equation"], known["order"])
    outcome = find_symmetries(problem)
    first, *others = known["symmetry"]
    assert spans(problem, outcome, first, *others)
    assert not spans(problem, outcome, f"{first} + u^3", *others)


def test_parameters_split_into_branches(pose):
    assert written(pose("u_t = u_3x + c*u_2x^2/u_x"), 5) == {
        "2*c + 3": ["u_5x - 5*u_2x*u_4x/u_x - 5/2*u_3x^2/u_x + 25/2*u_2x^2*u_3x/u_x^2 - 45/8*u_2x^4/u_x^3"],
        "4*c + 3": ["u_5x - 5/2*u_2x*u_4x/u_x - 5/4*u_3x^2/u_x + 5*u_2x^2*u_3x/u_x^2 - 35/16*u_2x^4/u_x^3"],
    }


def test_krichever_novikov_has_a_symmetry_for_every_cubic(pose):
    assert list(written(pose("u_t = u_3x - 3/2*u_2x^2/u_x + (a*u^3 + b*u^2 + c*u + d)/u_x"), 5)) == [""]


def test_each_order_lists_only_what_is_new(pose):
    problem = pose("u_t = u_3x - 3/2*u_2x^2/u_x", 3)
    assert [written(problem, order) for order in range(4)] == [
        {"": ["u^2", "u", "1"]},
        {"": ["u_x"]},
        {},
        {"": ["u_3x - 3/2*u_2x^2/u_x"]},
    ]


def test_the_b_family_has_camassa_holm_and_degasperis_procesi(pose):
    assert list(written(pose("u_t - u_xxt = -(b + 1)*u*u_x + b*u_x*u_2x + u*u_3x"), 5)) == ["b - 2", "b - 3"]


def test_a_parameter_in_an_exponential_gives_no_symmetry_twice(pose):
    found = written(pose("u_xt = exp(u) + exp(b*u)"), 5)
    assert {condition: len(basis) for condition, basis in found.items()} == dict.fromkeys(
        ["2*b + 1", "b + 1", "b + 2", "b - 1"], 1
    )


def test_a_root_of_a_number_is_no_parameter(pose):
    assert written(pose("u_t = u_2x + sqrt(2)*u*u_x", 3), 3) == {
        "": ["u_3x + 3/2*sqrt(2)*u*u_2x + 3/2*sqrt(2)*u_x^2 + 3/2*u^2*u_x"]
    }


def test_a_complex_system_has_conjugate_components(pose):
    problem = pose("u_t = i*u_2x + i*u^2*v; v_t = -i*v_2x - i*u*v^2", 3, conjugates={"u": "v", "v": "u"})
    assert written(problem, 0) == {"": ["i*u; -i*v"]}
    assert written(problem, 3) == {"": ["u_3x + 3*u*u_x*v; v_3x + 3*u*v*v_x"]}


@pytest.mark.parametrize(
    ("equation", "options", "symmetry"),
    [
        ("u_t = u_3x + 6*u*u_x", {"explicit": 1}, ["1 + 6*t*u_x"]),
        ("u_t = 1/(u(n+1) - u(n-1))", {"blocks": ["(-1)^n"]}, ["(-1)^n"]),
        ("u_t = u_x", {"blocks": ["sqrt(1 + u^2)"]}, ["u_x*sqrt(1 + u^2)"]),
        ("u_t = u_x", {"degree": 7}, ["u^7"]),
    ],
)
def test_an_option_widens_the_class(pose, spans, equation, options, symmetry):
    narrow, wide = pose(equation, 1), pose(equation, 1, **options)
    assert not spans(narrow, find_symmetries(narrow), *symmetry)
    assert spans(wide, find_symmetries(wide), *symmetry)


def test_a_lattice_has_its_backward_flow(pose, spans):
    problem = pose("u_t = v(n); v_t = v(n)^2*(v(n+1)*exp(u(n+1) - u(n)) - v(n-1)*exp(u(n) - u(n-1)))", 1)
    rate = "v(n)*(exp(u(n) - u(n-1)) - exp(u(n+1) - u(n)))"
    assert spans(problem, find_symmetries(problem), "1/v(n) + exp(u(n+1) - u(n)) + exp(u(n) - u(n-1))", rate)


def test_two_fields_that_lead_each_other_have_one_separant(pose, spans):
    """Wadati-Konno-Ichikawa: u_t = (u/r)_2x, v_t = -(v/r)_2x with r = sqrt(1 + u*v)."""
    ring = Ring(Scope("pde", ("u", "v")))

    def twice(text):
        return to_text(step(from_text(ring, text), 2))

    problem = pose(f"u_t = {twice('u/sqrt(1 + u*v)')}; v_t = {twice('-v/sqrt(1 + u*v)')}", 3)
    assert spans(problem, find_symmetries(problem), twice("u_x/(1 + u*v)^(3/2)"), twice("v_x/(1 + u*v)^(3/2)"))


def test_a_given_block_may_be_wider_than_the_equation(pose, spans):
    equation = "u_t = u(n+1) - u(n)^2*v(n); v_t = -v(n-1) + u(n)*v(n)^2"
    backward = "u(n-1)/(1 + u(n-1)*v(n))", "-v(n+1)/(1 + u(n)*v(n+1))"
    problem, unaided = pose(equation, 1, blocks=["1/(1 + u(n)*v(n+1))"]), pose(equation, 1)
    assert spans(problem, find_symmetries(problem), *backward)
    assert not spans(unaided, find_symmetries(unaided), *backward)
