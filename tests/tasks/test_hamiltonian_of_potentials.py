"""Operators of equations whose field has been integrated, so that their factors have high orders."""

import pytest

from symkb import hamiltonian
from symkb.checks.calculus.equation import Equation
from symkb.checks.operators.recursion import compare_operators

ROOT = "sqrt(1 + u_x^2)"


@pytest.mark.parametrize(
    ("equation", "kind", "expected"),
    [
        ("fully-nonlinear-3", "operators", "1/sqrt(u_3x)*D^-1*(1/sqrt(u_3x))"),
        ("novikov", "operators", "1/(u - u_2x)*D*(1/(u - u_2x))"),
        ("short-pulse", "symplectic", f"1/{ROOT}*D*(1/{ROOT}) + u_2x/{ROOT}^3*D^-1*(u_2x/{ROOT}^3)"),
    ],
)
def test_the_search_finds_it(equation, kind, expected):
    found = [each.matrix for each in getattr(hamiltonian(equation), kind)]
    assert compare_operators(Equation("pde", {"u": "u_x"}), found, [[expected]]).passed
