import json
from fractions import Fraction
from itertools import product

import pytest

from symkb.errors import InputError
from symkb.limits import Limits
from symkb.search.by_order.candidates import count, monomials
from symkb.search.by_order.lattice_candidates import density_class, symmetry_class


def _belongs(part, component, exponents):
    """The definition in `by_order.candidates`, read from the JSON."""
    factors = part["factors"]
    for bound in part["bounds"]:
        shares = zip(exponents, bound["above"], bound["below"], strict=True)
        total = sum(abs(e) * Fraction(above if e > 0 else below) for e, above, below in shares)
        if total > Fraction(bound["limits"][component]):
            return False
    sites = [site for factor, e in zip(factors, exponents, strict=True) if e for site in factor["sites"] or ()]
    return not (part["anchored"] and sites and min(sites))


@pytest.mark.parametrize(
    ("choose", "equation", "order"),
    [
        (symmetry_class, "u_t = 1/(u(n+1) - u(n-1))", 1),
        (density_class, "u_t = u(n)*(u(n+1) - u(n-1))", 1),
    ],
)
def test_the_listing_follows_the_description(pose, choose, equation, order):
    searched = choose(pose(equation, order, degree=2, explicit=1))
    for part, data in zip(searched.parts, json.loads(json.dumps(searched.to_json()))["parts"], strict=True):
        every = product(*(factor.exponents for factor in part.factors))
        expected = {frozenset((k, e) for k, e in enumerate(row) if e) for row in every if _belongs(data, 0, row)}
        assert {frozenset(each) for each in monomials(part, 0)} == expected
        assert count(part, 1, 10**6) == len(expected) * max(1, len(data["terms"]))


def test_the_usual_order(pose):
    assert symmetry_class(pose("u_t = u(n)*(u(n+2) - u(n-2))")).order == 4


def test_a_class_past_the_limits_is_refused(pose):
    with pytest.raises(InputError, match="--max-terms"):
        symmetry_class(pose("u_t = u(n)*(u(n+1) - u(n-1))", 60, limits=Limits(terms=2000)))
