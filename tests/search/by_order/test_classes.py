import json
from fractions import Fraction
from itertools import product

import pytest

from symkb.errors import InputError
from symkb.search.by_order.candidates import count, monomials
from symkb.search.by_order.choosing.classes import density_class, symmetry_class

HEISENBERG = "u_t = (u(n) - v(n))*(u(n) - u(n+1))/(u(n+1) - v(n)); v_t = (u(n) - v(n))*(v(n-1) - v(n))/(u(n) - v(n-1))"


def _belongs(part, component, exponents):
    """The definition in `by_order.candidates`, read from the JSON."""
    factors = part["factors"]
    for bound in part["bounds"]:
        shares = zip(exponents, bound["above"], bound["below"], strict=True)
        total = sum(abs(e) * Fraction(above if e > 0 else below) for e, above, below in shares)
        if total > Fraction(bound["limits"][component]):
            return False
    for factor, exponent in zip(factors, exponents, strict=True):
        if exponent < 0 and factor["lead"] and all(exponents[k] >= Fraction(e) for k, e in factor["lead"]):
            return False
    sites = [site for factor, e in zip(factors, exponents, strict=True) if e for site in factor["sites"] or ()]
    is_narrow = part["span"] is None or not sites or max(sites) - min(sites) <= part["span"]
    return is_narrow and not (part["anchored"] and sites and min(sites))


@pytest.mark.parametrize(
    ("choose", "equation", "order"),
    [
        (symmetry_class, "u_t = 1/(u(n+1) - u(n-1))", 1),
        (density_class, "u_t = u(n)*(u(n+1) - u(n-1))", 1),
    ],
)
def test_the_listing_follows_the_description(pose, choose, equation, order):
    searched = choose(pose(equation, order))
    for part, data in zip(searched.parts, json.loads(json.dumps(searched.to_json()))["parts"], strict=True):
        every = product(*(factor.exponents for factor in part.factors))
        expected = {frozenset((k, e) for k, e in enumerate(row) if e) for row in every if _belongs(data, 0, row)}
        assert {frozenset(each) for each in monomials(part, 0)} == expected
        assert count(part, 1, 10**6) == len(expected)


def test_the_usual_order(pose):
    assert symmetry_class(pose("u_t = u(n)*(u(n+2) - u(n-2))")).order == 4


def test_a_block_that_the_class_has_adds_nothing(pose):
    assert symmetry_class(pose(HEISENBERG, 1, blocks=["1/(u(n) - v(n+1))"])) == symmetry_class(pose(HEISENBERG, 1))


def test_a_class_past_the_limits_is_refused(pose):
    with pytest.raises(InputError, match="--max-terms"):
        symmetry_class(pose("u_t = u(n)*(u(n+1) - u(n-1))", 60))
