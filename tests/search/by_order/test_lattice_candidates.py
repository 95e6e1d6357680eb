"""The rule for a lattice's candidates, on lattices that hide their hierarchies."""

import pytest

from symkb.checks.completeness.candidates import candidates
from symkb.search.by_order.candidates import count
from symkb.search.by_order.densities import find_densities
from symkb.search.by_order.lattice_candidates import density_class, symmetry_class
from symkb.search.by_order.symmetries import find_symmetries

# Toda's lattice, with u + v put for u.
MIXED_TODA = "u_t = v(n-1) - v(n) - v(n)*(u(n) + v(n) - u(n+1) - v(n+1)); v_t = v(n)*(u(n) + v(n) - u(n+1) - v(n+1))"
RELATIVISTIC_TODA = "u_t = u(n)*(v(n) - v(n-1)); v_t = v(n)*(u(n+1) - u(n) + v(n+1) - v(n-1))"
SURIS = "u_t = v(n)*(u(n+1) - v(n)) - v(n-1)*(u(n-1) - v(n-1)); v_t = v(n)*(u(n+1) - u(n))"


def counts(find, problem):
    return {found.order: len(found.basis) for found in find(problem).found}


@pytest.mark.parametrize(
    ("equation", "symmetries", "densities"),
    [
        (MIXED_TODA, {0: 1, 1: 2, 2: 2}, {0: 3, 1: 2, 2: 2}),
        (RELATIVISTIC_TODA, {1: 2, 2: 1}, {0: 3, 1: 2, 2: 2}),
    ],
    ids=["mixed", "relativistic"],
)
def test_an_order_finds_all_that_a_higher_one_lists_up_to_it(pose, equation, symmetries, densities):
    for find, expected in ((find_symmetries, symmetries), (find_densities, densities)):
        for order in range(3):
            assert counts(find, pose(equation, order)) == {k: number for k, number in expected.items() if k <= order}


def test_a_backward_hierarchy_divides_by_a_darboux_polynomial(pose, spans):
    assert counts(find_symmetries, pose(SURIS, 2))[1] == 2
    assert counts(find_symmetries, pose(RELATIVISTIC_TODA, 2, blocks=["u(n)"]))[2] == 2
    problem = pose(SURIS, 1)
    assert spans(problem, find_densities(problem), "log(u(n+1) - v(n+1) - v(n))")


def test_a_block_without_fields_multiplies_the_hierarchy(pose, spans):
    damped = "u_t = v(n-1) - v(n) - u(n); v_t = v(n)*(u(n) - u(n+1)) - 2*v(n)"
    shift = "exp(-t)", "0"
    narrow, wide = pose(damped, 0), pose(damped, 0, blocks=["exp(t)"])
    assert not spans(narrow, find_symmetries(narrow), *shift)
    assert spans(wide, find_symmetries(wide), *shift)


def test_a_block_with_fields_multiplies_the_densities(pose, spans):
    equation = "u_t = v(n+1) - v(n); v_t = 0"
    narrow, wide = pose(equation, 0), pose(equation, 0, blocks=["sqrt(1 + v(n)^2)"])
    assert not spans(narrow, find_densities(narrow), "v(n)*sqrt(1 + v(n)^2)")
    assert spans(wide, find_densities(wide), "v(n)*sqrt(1 + v(n)^2)")


def test_a_logarithm_may_stand_for_a_field(pose):
    toda = "u_t = log(v(n)) - log(v(n-1)); v_t = v(n)*log(v(n))*(u(n+1) - u(n))"
    assert counts(find_densities, pose(toda, 1))[1] == 2


@pytest.mark.parametrize("choose", [symmetry_class, density_class])
def test_the_checks_list_the_same_class_from_its_description(pose, choose):
    searched = choose(pose(RELATIVISTIC_TODA, 1, explicit=1))
    described = searched.to_json()
    for part, data in zip(searched.parts, described["parts"], strict=True):
        afresh = list(candidates([data], described["components"], 1, {}))
        assert len(afresh) == count(part, len(searched.components), 10**6)
