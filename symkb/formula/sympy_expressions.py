"""A formula as a SymPy expression, built from its tree and never by evaluating text."""

from collections.abc import Iterable
from typing import Any

from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.plain import once_for_each, parse
from symkb.formula.tree import (
    Alternating,
    Function,
    Jet,
    Kind,
    Name,
    Number,
    Power,
    Product,
    Scope,
    Step,
    Sum,
    Tree,
    base_and_exponent,
)


def to_sympy(text: str, kind: Kind, fields: Iterable[str]) -> Any:
    """Fields become `u(x, t)` and its derivatives, or `u(n + 1, t)`. The constant i becomes SymPy's I."""
    return _expression(text, Scope(kind, tuple(fields)))


def operator_to_sympy(matrix: Iterable[Iterable[str]], kind: Kind, fields: Iterable[str]) -> Any:
    """A matrix in which D or S and the fields do not commute, so that products keep their order."""
    import sympy

    scope = Scope(kind, tuple(fields), operator=True)
    return sympy.Matrix([[_expression(text, scope) for text in row] for row in matrix])


def _expression(text: str, scope: Scope) -> Any:
    import sympy

    position, time = sympy.Symbol(scope.position), sympy.Symbol("t")
    ordered = {"commutative": False} if scope.operator else {}

    @once_for_each
    def value(tree: Tree) -> Any:
        match tree:
            case Product(factors):
                return sympy.Mul(*map(value, factors))
            case Number(number):
                return sympy.Rational(number.numerator, number.denominator)
            case Sum(terms):
                return sympy.Add(*map(value, terms))
            case Power(base, exponent):
                return value(base) ** value(Number(exponent))
            case Function() if power := base_and_exponent(tree, scope):
                return value(power[0]) ** value(power[1])
            case Function(name, argument):
                return getattr(sympy, name)(value(argument))
            case Alternating():
                return (-1) ** value(Name(scope.position))
            case Step():
                return sympy.Symbol(scope.step, **ordered)
            case Name(name) if name == IMAGINARY_UNIT:
                return sympy.I
            case Name(name):
                return sympy.Symbol(name, **(ordered if name == scope.position else {}))
            case Jet(field, order, time_order):
                order, shift = (order, 0) if scope.kind == "pde" else (0, order)
                function = sympy.Function(field, **ordered)(position + shift, time)
                return function.diff((position, order), (time, time_order))

    return value(parse(text, scope))
