"""The checks' polynomials, whose negative exponents FLINT does not know, against SymPy."""

import pytest
import sympy
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from symkb.checks.calculus import jets
from symkb.checks.calculus.equation import Equation
from symkb.checks.calculus.polynomials import LaurentRing, by_generator, by_power, groebner, lacking, used
from symkb.checks.exact import check_symmetry

RING, SYMBOLS = LaurentRing(3), sympy.symbols("a b c")
polys = st.dictionaries(st.tuples(*[st.integers(-2, 2)] * 3), st.integers(-3, 3).map(fmpq), max_size=4).map(
    RING.of_terms
)
seeded = settings(derandomize=True, deadline=None, max_examples=40)


def in_sympy(poly):
    return sum(
        (sympy.Rational(str(c)) * sympy.prod(map(pow, SYMBOLS, monomial)) for monomial, c in poly.items()), sympy.S.Zero
    )


@seeded
@given(polys, polys)
def test_sums_products_and_derivatives(a, b):
    assert in_sympy(a - b) == in_sympy(a) - in_sympy(b)
    assert in_sympy(a * b**2) == sympy.expand(in_sympy(a) * in_sympy(b) ** 2)
    assert in_sympy(by_generator(a, 1)) == in_sympy(a).diff(SYMBOLS[1])


@seeded
@given(polys, polys)
def test_one_function_has_one_form(a, b):
    again = a + b - b
    assert (again, hash(again), lacking(again)) == (a, hash(a), lacking(a))
    assert {SYMBOLS[k] for k in used(again)} == in_sympy(a).free_symbols


@seeded
@given(polys)
def test_the_coefficients_of_a_generator_make_up_the_polynomial(a):
    parts = by_power(a, 2)
    assert RING.total(part * RING.power(2, k) for k, part in parts.items()) == a
    assert not any(2 in used(part) for part in parts.values())


@pytest.mark.parametrize(("most", "status"), [(1_000, "passed"), (5, "not run")])
def test_a_proof_that_grows_too_large_is_undecided(monkeypatch, most, status):
    monkeypatch.setattr(jets, "_MOST_TERMS", most)
    flow = "1/(u(n+1) - u(n-1))"
    higher = f"({flow})^2*(u(n+2) - u(n-2))/((u(n+2) - u(n))*(u(n) - u(n-2)))"
    assert check_symmetry(Equation("lattice", {"u": flow}), {"u": higher}).status == status


@seeded
@given(st.lists(polys, max_size=5))
def test_a_sum_of_many_is_in_lowest_terms(parts):
    assert RING.total(parts) == sum(parts, RING.zero)
    assert not RING.total([*parts, *(-part for part in parts)])


@pytest.mark.parametrize(
    "conditions",
    ["a - b, 2*b - c**2", "a - b, a - c, 2*b - 2*c", "a**2 - b, a*b - c", "a*b - 1, a", "c**2 + 1, a*c - b, 0"],
)
def test_a_groebner_basis_is_that_of_sympy(conditions):
    given = [sympy.Poly(text, *SYMBOLS) for text in conditions.split(",")]
    basis = groebner([RING.of_terms({m: fmpq(int(c)) for m, c in poly.as_dict().items()}) for poly in given])
    assert list(map(in_sympy, basis)) == sympy.groebner(given, *SYMBOLS, order="lex", field=True).exprs
