"""Taking a formula from one ring to another, and back to a polynomial where it is one."""

from collections.abc import Callable
from functools import reduce

from symkb.algebra.expression import Expression
from symkb.algebra.polynomial import Polynomial, Quotient, Variable
from symkb.algebra.polynomial_text import with_polynomial_sides
from symkb.algebra.ring import Ring
from symkb.algebra.system import System
from symkb.algebra.trees import from_tree, to_tree
from symkb.formula.tree import Function, Jet, Name, Number, Power, Product, Sum, Tree
from symkb.limits import Limits
from symkb.reading.bounded_arithmetic import Arithmetic


def moved(value: Expression, ring: Ring, renamed: Callable[[Jet], Jet], limits: Limits) -> Expression:
    """`value` in another ring, with its jets renamed."""

    def rebuilt(tree: Tree) -> Tree:
        match tree:
            case Sum(parts) | Product(parts):
                return type(tree)(tuple(map(rebuilt, parts)))
            case Power(base, exponent):
                return Power(rebuilt(base), exponent)
            case Function(name, argument):
                return Function(name, rebuilt(argument))
        return renamed(tree) if isinstance(tree, Jet) else tree

    return from_tree(ring, rebuilt(to_tree(value)), limits)


def narrowed(system: System, limits: Limits) -> System:
    """The polynomial system that this is, if it is one, as u*u_t = u^2*u_x is."""
    if not system.is_polynomial:
        return system
    arithmetic = Arithmetic(limits)
    sides = tuple(arithmetic.in_lowest_terms(_quotient(side, arithmetic)) for side in system.right_sides)
    return with_polynomial_sides(system, sides)


def _quotient(tree: Tree, arithmetic: Arithmetic) -> Quotient:
    match tree:
        case Sum(terms):
            return arithmetic.sum(_quotient(term, arithmetic) for term in terms)
        case Product(factors):
            return reduce(arithmetic.product, (_quotient(factor, arithmetic) for factor in factors))
        case Power(base, exponent):
            return arithmetic.power(_quotient(base, arithmetic), int(exponent))
        case Number(value):
            return Quotient(Polynomial.number(value))
        case Jet(field, order, _):
            return Quotient(Polynomial.of(Variable(field, order)))
    assert isinstance(tree, Name)
    return Quotient(Polynomial.of(Variable(tree.text)))
