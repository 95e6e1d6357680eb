import json
from fractions import Fraction
from itertools import product

import pytest

from symkb.errors import InputError
from symkb.limits import Limits
from symkb.search.by_order.candidates import count, monomials
from symkb.search.by_order.choosing.classes import density_class, symmetry_class
from symkb.search.by_order.wording import describe_candidates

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
        (symmetry_class, "u_t = u_3x - 3/2*u_x*u_2x^2/(1 + u_x^2) + (1 + u_x^2)^(3/2)", 3),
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


def test_the_sentence_gives_blocks_ranges_and_bounds(pose):
    assert describe_candidates(symmetry_class(pose("u_t = u^3*u_3x", 5))) == (
        "monomials in u (powers -1 to 6), u_x, ..., u_5x, with weight at most 5 "
        "(u_x counts 1, and each derivative 1 more)"
    )


@pytest.mark.parametrize(
    ("equation", "order"),
    [("u_t = u^2*u_2x", 4), ("u_t = u_3x^(-1/2)", 5), ("u_xt = sin(u)", 5), ("u_t = u(n)*(u(n+2) - u(n-2))", 4)],
)
def test_the_usual_order(pose, equation, order):
    assert symmetry_class(pose(equation)).order == order


def test_a_block_that_the_class_has_adds_nothing(pose):
    assert symmetry_class(pose(HEISENBERG, 1, blocks=["1/(u(n) - v(n+1))"])) == symmetry_class(pose(HEISENBERG, 1))


@pytest.mark.parametrize(
    ("equation", "options", "message"),
    [
        ("u_t = u^3*u_3x", {"order": 60}, "--max-terms"),
        ("u_t = u(n)*(u(n+1) - u(n-1))", {"order": 60}, "--max-terms"),
        ("u_t = u^3*u_3x", {"order": 5, "limits": Limits(unknowns=10)}, "--max-unknowns"),
        ("u_t = u^3*u_3x", {"limits": Limits(order=3)}, "--max-order"),
        ("u_t = u^3*u_3x", {"blocks": ["sin(u)^2 + cos(u)^2"]}, "constant"),
        ("u_t = u^3*u_3x", {"blocks": ["u_t"]}, "derivative in t"),
    ],
)
def test_refusals(pose, equation, options, message):
    with pytest.raises(InputError, match=message):
        symmetry_class(pose(equation, **options))
