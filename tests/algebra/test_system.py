from fractions import Fraction

from symkb.algebra.polynomial import Polynomial, Quotient, Variable
from symkb.algebra.system import System
from symkb.formula.plain import write_plain


def test_a_polynomial_system_keeps_its_right_sides():
    u, a = Polynomial.of(Variable("u", 1)), Polynomial.of(Variable("a"))
    side = Quotient(u**2 * Polynomial.number(Fraction(3, 2)) - a, a + Polynomial.number(1))
    wide = System.of(System("pde", ("u", "v"), (side, Quotient(Polynomial({}))), ("a",)))
    assert wide.is_evolution
    assert [write_plain(tree, wide.scope) for tree in wide.right_sides] == ["(3/2*u_x^2 - a)/(a + 1)", "0"]
