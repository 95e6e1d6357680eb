from dataclasses import replace

from symkb.search.by_order.densities import find_densities
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.symmetries import find_symmetries
from symkb.search.repeats import sharing_searches
from symkb.tasks.problem import read_any_equations, reading_options


def problem_of(equation, order):
    return OrderProblem(read_any_equations(equation, *reading_options({})).system, order)


def test_a_search_is_shared_only_for_an_equal_problem_and_only_inside_the_block():
    kdv = problem_of("u_t = u_3x + u*u_x", 1)
    with sharing_searches():
        first = find_symmetries(kdv)
        assert find_symmetries(problem_of("u_t = u_3x + u*u_x", 1)) is first
        assert find_symmetries(replace(kdv, explicit=1)).found != first.found
    assert find_symmetries(kdv) is not first


def test_a_search_that_keeps_trivial_densities_is_not_taken_for_one_that_drops_them():
    liouville = problem_of("u_xt = exp(u)", 0)
    with sharing_searches():
        assert find_densities(liouville, keeps_trivial=True).found != find_densities(liouville).found
