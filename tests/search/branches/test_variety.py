import pytest
from flint import fmpq_mpoly_ctx

from symkb.search.branches import groebner
from symkb.search.branches.groebner import lex_basis
from symkb.search.branches.polynomials import lowered
from symkb.search.branches.tower import Tower
from symkb.search.branches.variety import Variety

CONTEXT = fmpq_mpoly_ctx.get(("a", "b", "c"), "lex")
a, b, c = CONTEXT.gens()
RATIONAL = Tower(CONTEXT.constant(1))


def components(equations, nonzero=()):
    found = Variety(RATIONAL, nonzero).components(equations)
    return sorted([str(each) for each in lex_basis(variety.generators())] for variety in found)


def test_reciprocal_in_a_tower_of_two_roots():
    tower = RATIONAL.extended(c**2 - 2, 2).extended(b**2 - c * a, 1)
    numerator, denominator = tower.quotient(RATIONAL.one, b + c)
    assert denominator == a**2 - 2
    assert tower.vanishes(numerator * (b + c) - denominator)


@pytest.mark.parametrize(
    ("polynomial", "degrees"),
    [(a**2 - 3, [2]), (a**2 - 8, [1, 1]), (a**4 + 1, [2, 2]), ((a - c) ** 2, [1]), (a**2 - 2 * b**2, [1, 1])],
)
def test_factors_over_the_square_root_of_two(polynomial, degrees):
    towers = RATIONAL.extended(c**2 - 2, 2).extensions(polynomial, 0)
    assert [tower.links[0].degree for tower in towers] == degrees
    assert all(tower.vanishes(polynomial) for tower in towers)


def test_irreducible_equations_with_two_components():
    assert components([a**2 - 2, b**2 - 2]) == [["a + b", "b^2 - 2"], ["a - b", "b^2 - 2"]]


def test_component_on_which_a_leading_coefficient_vanishes():
    equations = [a * c - b**2, a * b - b * c**3]
    cubics = [["a - c^3", "b + c^2"], ["a - c^3", "b - c^2"]]
    assert components(equations, (a, b, c)) == cubics
    assert ["b", "c"] in components(equations)


def test_curve_that_needs_three_equations():
    """The curve (t^3, t^4, t^5), whose tower alone has further zeros."""
    equations = [b**2 - a * c, b * c - a**3, c**2 - a**2 * b]
    assert [str(each) for each in lex_basis(equations)] in components(equations)


def test_no_solution():
    assert components([a**2 + b**2 - 1, a**2 + b**2 + c**2, c**2 - 2]) == []


@pytest.mark.parametrize(
    "equations", [[a**2 + b * c - 2, b**2 + a - c, c**2 + a * b - 3], [a**2 + b * c - 2, b**2 + a * c - c]]
)
def test_both_libraries_give_the_same_basis(equations, monkeypatch):
    by_flint = groebner.cheap_basis(equations, range(3))
    monkeypatch.setattr(groebner, "cheap_basis", lambda *_: None)
    assert lex_basis(equations) == by_flint


def test_rows_with_huge_coefficients_are_not_combined():
    """Each round of combining them would multiply the length of the coefficients."""
    huge = 2**100_000
    assert lowered([[a**2 + b], [a**2 + c]]) == [[b - c], [a**2 + c]]
    assert lowered([[huge * a**2 + b], [huge * a**2 + c]]) == [[huge * a**2 + b], [huge * a**2 + c]]
