from fractions import Fraction

import pytest

from symkb.search.by_rank.weights import Rule
from symkb.tasks.problem import read_rule


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (r"\psi = \frac{1}{2}", Rule("psi", Fraction(1, 2))),
        (r"\bar{\psi}=ψ", Rule("psibar", Fraction(1), "psi")),
        ("q^*=2q", Rule("qbar", Fraction(2), "q")),
        (r"\beta_{1}=β₂", Rule("beta_1", Fraction(1), "beta_2")),
    ],
)
def test_a_weight_is_read_in_the_spelling_of_the_equation(text, rule):
    assert read_rule(text) == rule
