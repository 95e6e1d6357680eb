"""`symkb.lie`: known algebras, their branches, and what happens when the solver and the checks disagree."""

import json
from dataclasses import replace
from itertools import combinations

import pytest
import sympy

import symkb
from symkb.checks.completeness.all_functions import Dimension
from symkb.checks.outcome import Outcome
from symkb.cli.main import main
from symkb.search.point import families
from symkb.tasks import lie as task

KDV = "u_t = u_3x + 6*u*u_x"


@pytest.mark.parametrize(
    ("equation", "dimension", "field", "name"),
    [
        (KDV, 4, "6*t*d/dx - d/du", "Galilean boost"),
        ("u_t = u_2x + 2*u*u_x", 5, "2*t*x*d/dx + 2*t^2*d/dt + (-2*t*u - x)*d/du", "projective"),
        ("u_t = u^3*u_3x", 5, "x^2*d/dx + 2*x*u*d/du", "projective"),
        ("u_t = u_3x - 3/2*u_2x^2/u_x + (u^3 + u + 1)/u_x", 2, "d/dt", "translation"),
        ("u_xt = sin(u)", 3, "x*d/dx - t*d/dt", "scaling"),
        ("u_tt - u_xx = sin(u)", 3, "t*d/dx + x*d/dt", "Lorentz boost"),
        ("u_tt + u_xx = sin(u)", 3, "t*d/dx - x*d/dt", "rotation"),
        ("u_t = D_x(u^(-4/3)*u_x) + 3*u^(-1/3)", 5, "exp(-2*x)*d/dx + 3*u*exp(-2*x)*d/du", ""),
        ("u_t = D_x(u^(-4/3)*u_x) - 3*u^(-1/3)", 5, "cos(2*x)*d/dx + 3*u*sin(2*x)*d/du", ""),
        ("i*q_t + q_xx + 2*|q|^2*q = 0", 5, "i*q*d/dq - i*qbar*d/dqbar", "phase rotation"),
        ("q_t = q_2x - 2*q^2*r; r_t = -r_2x + 2*q*r^2", 5, "q*d/dq - r*d/dr", "scaling"),
        ("u_tt = u_xx + (u^2)_xx + u_4x", 3, "x*d/dx + 2*t*d/dt + (-2*u - 1)*d/du", "scaling"),
        # With a potential for u_t, this one would not be a point symmetry.
        ("u_tt = D_x(u_x^2) + u_4x", 5, "t*d/du", ""),
        ("u_t - u_xxt + 3*u*u_x = 2*u_x*u_xx + u*u_xxx", 3, "t*d/dt - u*d/du", "scaling"),
    ],
)
def test_a_finite_algebra(equation, dimension, field, name):
    [result] = symkb.lie(equation).results
    assert result.dimension == len(result.generators) == dimension
    assert result.dimension_confirmed
    assert all(generator.confirmed for generator in result.generators)
    assert {str(generator): generator.name for generator in result.generators}[field] == name


@pytest.mark.parametrize(
    ("equation", "count", "unsolved"),
    [
        ("u_t = u_xx", 6, ("X = f*d/du", "f_2x = f_t")),
        ("u_xt = exp(u)", 2, ("X = f(x)*d/dx - diff(f(x), x)*d/du", "X = g(t)*d/dt - diff(g(t), t)*d/du")),
    ],
)
def test_an_infinite_part_comes_with_its_equations(equation, count, unsolved):
    [result] = symkb.lie(equation).results
    assert (result.dimension, len(result.generators), result.unsolved) == ("infinite", count, unsolved)


@pytest.mark.parametrize("equation", ["u_t = u_xx + x^2*u", "u_t = u_3x + a*u*u_x + b*u^2*u_x"])
def test_sympy_gives_the_same_commutators(equation):
    result = symkb.lie(equation).results[0]
    fields = {generator.label: generator.to_sympy() for generator in result.generators}
    for (j, first), (k, second) in combinations(enumerate(fields.values()), 2):
        for variable in first:
            found = sum(first[v] * second[variable].diff(v) - second[v] * first[variable].diff(v) for v in first)
            components = {label: field[variable] for label, field in fields.items()}
            for entry, sign in ((result.commutators[j][k], 1), (result.commutators[k][j], -1)):
                gap = sign * found - sympy.sympify(entry).subs(components)
                assert sympy.expand(gap.rewrite(sympy.exp)) == 0


def branches(equation, **options):
    return [(dict(result.branch.solved), result.dimension) for result in symkb.lie(equation, **options).results]


def test_each_branch_is_solved_afresh():
    gardner = "u_t = u_3x + a*u*u_x + b*u^2*u_x"
    assert branches(gardner) == [({}, 3)]
    assert branches(gardner, allow_zero=True) == [({}, 3), ({"b": "0"}, 4), ({"a": "0", "b": "0"}, "infinite")]
    assert branches(gardner, values={"b": 0}) == [({}, 4)]
    assert branches("u_t = u_3x + u*u_x + (a^2 - 2)*u^3")[1:] == [({"a": "sqrt(2)"}, 4), ({"a": "-sqrt(2)"}, 4)]


def test_an_exponent_has_its_branches():
    assert branches("u_t = D_x(u^p*u_x)") == [({}, 4), ({"p": "-4/3"}, 5)]


def test_a_branch_is_left_out_of_the_wider_one():
    general, special, logarithmic = symkb.lie("u_t = u_3x + u*u_x + a*u/t").to_json()["results"]
    assert (general["nonzero"], general["dimension"]) == (["a", "2*a + 1", "a + 1"], 3)
    assert (logarithmic["conditions"], logarithmic["dimension"]) == (["a + 1"], 3)
    assert (special["conditions"], special["dimension"]) == (["2*a + 1"], 4)


def test_zeros_that_are_not_found_are_owned_up_to():
    assert "A branch may be missing" in str(symkb.lie("u_t = u_3x + u*u_x + (a^3 - 2)*u^3"))
    assert symkb.lie("u_t = u_3x + a*u*u_x").has_all_branches


def spoil(monkeypatch, change):
    solve = families.point_algebra
    monkeypatch.setattr(families, "point_algebra", lambda *arguments: change(solve(*arguments)))


def test_a_false_generator_is_withheld(monkeypatch):
    def swapped(algebra):
        field = algebra.generators[-1]
        return replace(algebra, generators=[dict(zip(field, reversed(field.values()), strict=True))])

    spoil(monkeypatch, swapped)
    with pytest.raises(symkb.CheckFailed, match="point symmetry is withheld"):
        symkb.lie(KDV)


@pytest.mark.parametrize("dimension", [3, 5, "infinite"])
def test_a_false_dimension_is_withheld(monkeypatch, dimension):
    spoil(monkeypatch, lambda algebra: replace(algebra, dimension=dimension, generators=algebra.generators[:3]))
    with pytest.raises(symkb.CheckFailed, match="the independent check 4"):
        symkb.lie(KDV)


def test_what_the_checks_cannot_decide_is_not_called_confirmed(monkeypatch):
    monkeypatch.setattr(task, "count_point_symmetries", lambda *_: Dimension(obstacle="it is too large"))
    monkeypatch.setattr(task, "check_vector_field", lambda *_: Outcome("not run", ""))
    text = str(symkb.lie(KDV))
    assert "rests on the solver" in text
    assert "UNDECIDED" in text
    assert "confirm" not in text


def test_refusals():
    with pytest.raises(symkb.InputError, match="this is a lattice"):
        symkb.lie("toda")
    with pytest.raises(symkb.InputError, match="--max-unknowns"):
        symkb.lie(KDV, limits=symkb.Limits(unknowns=10))


def test_the_command_and_its_formats(capsys):
    assert main(["lie", KDV, "--format", "json", "--timeout", "600"]) == 0
    [result] = json.loads(capsys.readouterr().out)["results"]
    assert result["generators"][2] == {"x": "6*t", "t": "0", "u": "-1"}
    assert result["commutators"][1] == ["0", "0", "6*X1", "3*X2"]
    answer = symkb.lie(KDV)
    assert r"X_{3} &= 6 t\,\partial_{x} - \partial_{u} && \text{Galilean boost}" in answer._repr_latex_()
    assert r"{[X_{2}, X_{3}]} &= 6 X_{1}" in answer.format("latex")
    assert "X3_x := 6*t;" in answer.format("maple")
