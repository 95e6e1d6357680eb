"""Sums over many denominators."""

from random import Random

import pytest

from symkb.algebra.calculus import Flow, shifted
from symkb.algebra.normal_form import normal_forms
from symkb.reading.equations import read_system


@pytest.mark.parametrize(
    "side",
    [
        "u(n)/(u(n+1) - u(n-1)) + 1/(u(n)^2 + u(n+1)^2 + a)",
        "sqrt(u(n) + u(n+1))/(u(n+1) - u(n-1)) + sqrt(2)/u(n)",
        "tanh(u(n+1) - u(n)) + 1/(exp(u(n+1)) - exp(u(n-1)))",
    ],
)
def test_lowest_terms_and_the_test_for_zero_agree_with_the_normal_form(side):
    flow, random = Flow(read_system(f"u_t = {side}")), Random(1)
    [f] = flow.sides
    total = sum(random.randint(1, 9) * f * shifted(f, k) for k in range(-1, 3))
    difference = total.cancelled() - total
    assert len(difference.terms) > 12
    assert not normal_forms(flow.ring, [difference.terms])[0]
    assert not difference
    assert not difference.cancelled().terms
    assert difference + f
