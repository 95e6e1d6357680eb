"""The count of a class: its listing, its bound, and what it refuses."""

from fractions import Fraction
from itertools import islice, pairwise

import pytest

from symkb.checks.calculus.equation import Equation
from symkb.checks.completeness import counting
from symkb.checks.completeness.by_rank import Ranks
from symkb.checks.completeness.candidates import DENSITY, CountedMonomial, at_most
from symkb.checks.completeness.counting import Count, ListedClass, count
from symkb.checks.completeness.primes import primes

KDV = Ranks(Equation("pde", {"u": "u_3x + 6*u*u_x"}), {"u": Fraction(2)}, Fraction(3))


def counted(side, texts, listed=(), *, of="u", conditions=(), left=None):
    """Count among whole formulas, each as a candidate of its own."""
    kind = "lattice" if "(n" in side else "pde"
    equation = Equation(kind, {"u": side}, conditions, left_sides={"u": left} if left else {})
    question = ListedClass([CountedMonomial(of, ((text, 1),)) for text in texts], [{of: text} for text in listed])
    return count(equation, [question])[0]


def test_the_monomials_of_a_rank_are_counted_by_partitions():
    # Partitions into parts of at least 2. Modulo derivatives, those of the rank below are lost.
    sizes = [1, 1, 2, 2, 4, 4, 7, 8, 12, 14, 21]
    assert [len(list(KDV.symmetries(Fraction(rank)))) for rank in range(2, 13)] == sizes
    assert [len(list(KDV.densities(Fraction(rank)))) for rank in range(3, 13)] == [b - a for a, b in pairwise(sizes)]


def test_a_class_is_too_large_by_its_largest_matrices():
    alike = [CountedMonomial("u", (("u", k),)) for k in range(1, 7)]
    assert at_most(5, alike) is None
    assert at_most(6, alike * 2) == alike
    assert at_most(5, (each._replace(charge=(k % 2,)) for k, each in enumerate(alike)))


@pytest.mark.parametrize(
    ("side", "candidates", "solution", "options"),
    [
        ("u_3x + 6*u*u_x", ["1", "t*u_x", "x", "u"], "1 + 6*t*u_x", {}),
        ("u_3x + u*u_x", ["u_x*(1 + u)", "u*u_x", "2*u*u_x", "u_x*(cos(u)^2 + sin(u)^2)"], "u_x", {}),
        ("u_3x^(-1/2)", ["1/sqrt(u_3x)", "u_3x^(1/4)", "u_3x^(1/3)"], "u_3x^(-1/2)", {}),
        ("u_3x + sqrt(2)*sqrt(3*u)*u_x", ["u_3x", "sqrt(u)*u_x"], "u_3x + sqrt(6*u)*u_x", {}),
        ("u_2x + u*log(u)", ["u*exp(t)", "u*exp(2*t)", "u*log(u)", "u"], "u*exp(t)", {}),
        ("u_2x + u*log(u)", ["u_2x", "u*log(u^2)"], "u_2x + u*log(u)", {}),
        ("sin(u)", ["u_3x", "u_x^3", "u_x*cos(u)", "u"], "u_3x + 1/2*u_x^3", {"left": "u_xt"}),
        ("exp(u(n+1) - u(n))", ["exp(u(n+1))/exp(u(n)/2)^2", "exp(u(n) - u(n-1))"], "exp(u(n+1) - u(n))", {}),
        ("u(n)^2*(u(n+1) - u(n-1))", ["(-1)^n*u(n)", "(-1)^n", "u(n)"], "(-1)^n*u(n)", {}),
        ("sqrt(1 + u(n)^2)*(u(n+1) - u(n-1))", ["u(n+1)*sqrt(1 + u(n)^2)", "u(n-1)*sqrt(1 + u(n)^2)"], None, {}),
        ("u_3x + a*u*u_x + u_x^2*(a^2 + a + 1)", ["1", "t*u_x"], "1 + a*t*u_x", {"conditions": ["a^2 + a + 1"]}),
        ("u_3x + 6*u*u_x", ["u^3", "u_x^2", "u*u_2x", "u_4x", "1"], "2*u^3 - u_x^2", {"of": DENSITY}),
        ("u_3x + 6*u*u_x", ["x*u", "t*u^2", "x*u^2"], "x*u + 3*t*u^2", {"of": DENSITY}),
        ("u(n)*(u(n+1) - u(n-1))", ["t*u(n)", "n*log(u(n))", "n*u(n)"], "2*t*u(n) + n*log(u(n))", {"of": DENSITY}),
        ("sin(u)", ["cos(u)", "u", "u_x^4", "sin(u)"], "cos(u)", {"of": DENSITY, "left": "u_xt"}),
        ("u*u_x", ["u^2", "u_x^2", "u_2x^2"], "u^2 + u_x^2", {"of": DENSITY, "left": "u_t - u_2xt"}),
    ],
)
def test_a_class_with_one_solution_is_complete_with_it_and_only_then(side, candidates, solution, options):
    assert counted(side, candidates, [solution or side], **options) == Count(1, 1)
    assert counted(side, candidates, **options) == Count(1, 0)


def test_a_result_outside_the_class_or_listed_twice_makes_up_for_no_other():
    side = "u_3x + 6*u*u_x"
    assert counted(side, ["u_3x", "u*u_x"], ["u_x"]) == Count(1, 0)
    assert counted(side, ["u_3x", "u*u_x", "u_x"], ["u_x", "2*u_x"]) == Count(2, 1)
    assert counted(side, ["u_3x", "u*u_x"], ["u_x", f"{side} + u_x"]) == Count(1, 1)


@pytest.mark.parametrize(
    ("side", "density"), [("u_2x + 1", "u"), ("u(n)*(1 + u(n+1) - u(n-1))", "log(u(n))")], ids=["pde", "lattice"]
)
def test_a_density_that_grows_by_a_constant_is_not_demanded(side, density):
    assert counted(side, [density], of=DENSITY) == Count(0, 0)


def test_growth_is_told_where_constant_fields_are_singular_and_excuses_one_density_only():
    side, densities = "u_3x^(-2)", ["u_x*u_2x*u_3x", "u_2x^2"]
    assert counted(side, densities, ["u_2x^2"], of=DENSITY) == Count(1, 1)
    assert counted(side, densities, of=DENSITY) == Count(1, 0)
    assert counted(side, densities, densities[:1], of=DENSITY) == Count(2, 1)


def test_a_bound_that_one_prime_inflates_is_not_reported():
    unlucky = next(primes()).p
    assert counted(f"u_2x + {unlucky}*u^2", ["u"]) == Count(0, 0)
    assert counted(f"u_2x + u^2/{unlucky}", ["u"]) == Count(0, 0)


def test_the_primes_differ_and_have_their_roots():
    found = list(islice(primes(), 12))
    assert len(set(found)) == 12
    assert all((prime.i**2 + 1) % prime.p == 0 and (prime.p - 1) % prime.q == 0 for prime in found)


@pytest.mark.parametrize(
    ("side", "candidate"),
    [("u_2x + sqrt(1 + sqrt(1 + u^2))", "u_x"), ("u(n+1)*exp(n)", "u(n)"), ("u_2x", "exp(exp(u))")],
)
def test_blocks_with_unknown_relations_are_not_counted(side, candidate):
    assert counted(side, [candidate]).obstacle


def test_a_nullity_that_is_too_low_is_never_a_pass(monkeypatch):
    monkeypatch.setattr(counting, "_kernel", lambda candidates, *_: (1, list(candidates)))
    side = "u_3x + 6*u*u_x"
    assert counted(side, ["u_3x", "u*u_x", "u_x"], ["u_x", side]).obstacle


def test_densities_are_not_counted_if_the_flux_that_would_show_growth_is_an_arctangent():
    assert "no primitive was found" in counted("1 + u_2x/(1 + u_x^2)", ["u"], of=DENSITY).obstacle
