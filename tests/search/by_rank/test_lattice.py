"""The default class on a lattice, whatever the stencil's width and the labelling of sites."""

import re
from random import Random

import pytest

from symkb import densities, operator, solve

VOLTERRA = "u_t = u(n)*(u(n+1) - u(n-1))"
TODA = "u_t = v(n-1) - v(n); v_t = v(n)*(u(n) - u(n+1))"
FORWARD_ABLOWITZ_LADIK = "u_t = (1 + u(n)*v(n))*u(n+1); v_t = -(1 + u(n)*v(n))*v(n-1)"


def flow(equations, rank):
    [symmetry] = solve(equations, rank).symmetries
    return "; ".join(f"{field}_t = {formula}" for field, formula in symmetry.items())


def moved(equations, stretch=1, offset=0):
    """Stretch the lattice, and relabel the sites of v by an offset."""

    def side(text):
        own = offset * text.strip().startswith("v")
        return re.sub(
            r"([uv])\(n([-+]\d+)?\)",
            lambda jet: f"{jet[1]}(n{stretch * int(jet[2] or 0) + offset * (jet[1] == 'v') - own:+})",
            text,
        )

    return ";".join(map(side, equations.split(";")))


def counts(answer):
    return {str(result.rank): len(result.symmetries + result.densities) for result in answer.results}


@pytest.mark.parametrize(("stretch", "offset"), [(1, 0), (3, 0), (1, 7), (2, -5)])
@pytest.mark.parametrize(
    ("equations", "member", "ranks"),
    [
        (VOLTERRA, 3, "1..3"),
        (VOLTERRA, 4, "2/3..7/3"),
        (TODA, 2, "2..5"),
        (TODA, 3, "1..5/2"),
        (TODA, 4, "2/3..5/3"),
    ],
)
def test_a_higher_flow_has_the_whole_hierarchy(equations, member, ranks, stretch, offset):
    assert set(counts(solve(moved(flow(equations, member), stretch, offset), ranks)).values()) == {1}


@pytest.mark.parametrize("offset", [0, 4])
def test_a_one_sided_flow_has_the_flows_of_both_directions(offset):
    found = counts(solve(moved(FORWARD_ABLOWITZ_LADIK, offset=offset), "3/2..7/2"))
    assert found == {"3/2": 2, "2": 0, "5/2": 2, "3": 0, "7/2": 2}


@pytest.mark.parametrize("offset", [-3, -1, 1, 2])
@pytest.mark.parametrize(("equations", "count"), [(TODA, 1), (FORWARD_ABLOWITZ_LADIK, 2)])
def test_operators_do_not_depend_on_the_labelling(equations, count, offset):
    equations = moved(equations, offset=offset)
    found = operator(equations, apply="u_t; v_t").operators
    assert [each.image_note for each in found] == ["The image is a symmetry, by the exact check."] * count


def test_low_ranks_look_further_than_the_stencil():
    assert len(solve("u_t = u(n)*(u(n+1) - u(n-1)); v_t = v(n)*u(n)", 2).symmetries) == 2
    assert operator("u_t = (u(n+1) - u(n))*(u(n) - u(n-1))").operators


def test_densities_that_spread_further_than_the_papers_form():
    assert counts(densities("ablowitz-ladik", "1..3")) == {"1": 2, "3/2": 0, "2": 2, "5/2": 0, "3": 2}


@pytest.mark.parametrize(
    ("entry", "ranks"),
    [("belov-chaltikian", "0..3"), ("blaszak-marciniak", "0..2"), ("self-dual-network", "0..2")],
)
@pytest.mark.parametrize("search", [solve, densities])
def test_the_default_finds_all_that_a_full_window_does(search, entry, ranks):
    assert counts(search(entry, ranks)) == counts(search(entry, ranks, shifts=3))


def test_every_result_states_its_class():
    assert "stencil" in solve(VOLTERRA, 3).results[0].searched
    [result] = solve(VOLTERRA, 3, shifts=1).results
    assert result.searched.startswith("every monomial of the rank within 1 site of n")
    assert (result.unknowns, result.symmetries) == (10, ())


LINEARISED = f"{VOLTERRA}; v_t = v(n)*(u(n+1) - u(n-1)) + u(n)*(v(n+1) - v(n-1))"


@pytest.mark.parametrize("offset", [0, 5])
def test_a_source_term_does_not_move_a_field(offset):
    assert counts(solve(moved(f"{LINEARISED} + u(n+3)^2", offset=offset), "4..5")) == {"4": 1, "5": 1}


@pytest.mark.parametrize("seed", range(5))
def test_the_default_finds_all_that_a_window_does_whatever_the_source(seed):
    random = Random(seed)
    site = random.choice([-3, 3])
    source = f"{random.choice([1, 2, -3])}*u(n{site:+})*u(n{site + random.choice([-1, 0, 1]):+})"
    homogeneous = [LINEARISED, f"{VOLTERRA}; v_t = v(n)*(u(n+1) - u(n))", "u_t = u*(v - v(n-1)); v_t = v*(u(n+1) - u)"]
    equations = f"{homogeneous[seed % 3]} + {source}"
    assert counts(solve(equations, 4)) == counts(solve(equations, 4, shifts=4))


def test_a_driven_field_may_have_a_component_in_the_others_alone():
    # v obeys the adjoint of the linearised equation, so each cosymmetry of Volterra is a symmetry here.
    equations = f"{VOLTERRA}; v_t = u(n+1)*v(n+1) - u(n-1)*v(n-1) - v*(u(n+1) - u(n-1)) + u^2"
    assert counts(solve(equations, "4..6")) == {"4": 1, "5": 1, "6": 1}
