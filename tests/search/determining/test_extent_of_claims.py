"""The solver says "these are all" and "on every branch" only where that holds."""

import pytest

import symkb


@pytest.mark.parametrize(
    "constant",
    [
        "log(1 + sqrt(u)) + log(1 - sqrt(u)) - log(1 - u)",
        "log(1 + exp(u/2)) + log(exp(u/2) - 1) - log(exp(u) - 1)",
        "log(sin(2*u)) - log(sin(u)) - log(cos(u))",
        "sqrt(2*u + 2*sqrt(u^2 - 1)) - sqrt(u + 1) - sqrt(u - 1)",
    ],
)
def test_nothing_is_counted_where_roots_or_logarithms_depend_on_each_other(constant):
    answer = symkb.solve(f"u_t = u_2x + u*u_x + {constant}", order=0)
    assert (answer.dimension, answer.complete) == (None, False)


def test_independent_logarithms_are_solved():
    answer = symkb.solve("u_t = u_2x + log(1 + u) + log(u)", order=1)
    assert (answer.dimension, answer.complete) == (1, True)


def test_a_bound_on_the_degree_may_hide_a_solution_of_a_branch():
    # Where a = 1 this is Burgers' equation, whose projective symmetry holds t^2.
    family = "u_t = u_2x + u*u_x + (a - 1)*u^3"
    assert "on every branch" not in str(symkb.solve(family, order=2, explicit=1))
    assert "on every branch" in str(symkb.solve(family, order=2, explicit="any"))


def test_the_shift_in_time_is_said_to_be_left_out():
    assert "derivative in t" in str(symkb.solve("u_xt = sin(u)", order=1))
    assert "derivative in t" not in str(symkb.solve("u_t = u_2x + sin(u)", order=1))


def test_a_branch_keeps_no_denominator_that_would_exclude_it():
    text = str(symkb.solve("u_t = u_2x + u*u_x/(x + a) + u^3/(x + 1)", order=2))
    assert "a - 2 != 0" not in text


def test_a_family_with_a_parameter_in_a_denominator_keeps_its_translation():
    answer = symkb.solve("u_t = u_3x + u*u_x/(u + a) + u_x/(u + 1)", order=3)
    assert answer.complete
    assert "G_u = u_x\n" in str(answer)


def test_an_excluded_value_is_no_branch_that_was_searched():
    text = str(symkb.solve("u_t = u_2x + 1/(x + a) + u^2/(x + 1) + u^2/(x + a)", order=2))
    assert "a - 1 != 0" in text
    assert "on every branch" not in text


def test_a_density_that_grows_may_be_conserved_on_a_branch():
    # Where a = 0, the flux of u is free of x.
    assert "on every branch" not in str(symkb.densities("u_t = u_2x + a", order=0, allow_zero=True))


@pytest.mark.parametrize("options", [{"explicit": "any"}, {"blocks": ["x"]}])
def test_a_density_that_grows_counts_where_coordinates_are_allowed(options):
    answer = symkb.densities("u_t = u_3x + u*u_x + 1", order=0, **options)
    assert (answer.dimension, len(answer.densities)) == (3, 3)
