"""Formulas as rational functions of plain SymPy symbols, so that two can be compared coefficient by coefficient.

Each jet, root and logarithm gets a symbol, and the circular and hyperbolic functions become exponentials.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from math import lcm

import sympy

from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.tree import Alternating, Function, Jet, Name, Number, Power, Product, Sum, Tree

AS_EXPONENTIALS = ([sympy.sin, sympy.cos, sympy.tan, sympy.sinh, sympy.cosh, sympy.tanh], sympy.exp)
"""The arguments of `rewrite` that leave exp and log as the only functions."""


class JetSymbol(sympy.Symbol):  # type: ignore[misc]
    """A jet as a plain symbol. Its name holds spaces, so it is no parameter's."""

    @property
    def jet(self) -> Jet:
        field, order, times = self.name.split()
        return Jet(field, int(order), int(times))


@cache
def symbol_of(jet: Jet) -> JetSymbol:
    return JetSymbol(f"{jet.field} {jet.order} {jet.time_order}")


@dataclass(frozen=True)
class RootOrLogarithm:
    """A root of this degree, or with degree 0 a logarithm, which `symbol` stands for."""

    degree: int
    argument: sympy.Expr
    symbol: sympy.Symbol


def in_symbols(tree: Tree, constants: Mapping[str, sympy.Expr]) -> sympy.Expr:
    """A formula with a symbol for each jet. A name that is not among `constants` is a symbol too."""
    match tree:
        case Jet():
            return symbol_of(tree)
        case Number(number):
            return sympy.Rational(number.numerator, number.denominator)
        case Name(name):
            return sympy.I if name == IMAGINARY_UNIT else constants.get(name, sympy.Symbol(name))
        case Sum(terms):
            return sympy.Add(*(in_symbols(term, constants) for term in terms))
        case Product(factors):
            return sympy.Mul(*(in_symbols(factor, constants) for factor in factors))
        case Power(base, exponent):
            return in_symbols(base, constants) ** in_symbols(Number(exponent), constants)
        case Function(name, argument):
            return getattr(sympy, name)(in_symbols(argument, constants)).rewrite(*AS_EXPONENTIALS)
    assert isinstance(tree, Alternating)
    return (-1) ** sympy.Symbol("n")


def without_roots(
    expressions: Sequence[sympy.Expr], variables: Iterable[sympy.Symbol]
) -> tuple[list[sympy.Expr], list[RootOrLogarithm]]:
    """With a symbol for each root and logarithm of the `variables`. A root keeps only powers below its degree."""
    variables = set(variables)

    def found(kind: type) -> list[sympy.Expr]:
        parts = {part for part in sympy.Tuple(*expressions).atoms(kind) if part.args[0].free_symbols & variables}
        return sorted(parts, key=sympy.default_sort_key)

    powers = [power for power in found(sympy.Pow) if power.exp.is_Rational and not power.exp.is_Integer]
    degrees = {power.base: lcm(*(other.exp.q for other in powers if other.base == power.base)) for power in powers}
    roots = {base: RootOrLogarithm(degree, base, sympy.Dummy("root")) for base, degree in degrees.items()}
    logarithms = {log: RootOrLogarithm(0, log.args[0], sympy.Dummy("log")) for log in found(sympy.log)}
    rules = {log: named.symbol for log, named in logarithms.items()}
    for power in powers:
        root = roots[power.base]
        whole, rest = divmod(power.exp * root.degree, root.degree)
        rules[power] = power.base**whole * root.symbol**rest
    return [expression.xreplace(rules) for expression in expressions], [*roots.values(), *logarithms.values()]


def rates(expressions: Iterable[sympy.Expr], field: str) -> set[sympy.Expr]:
    """The coefficients of a field, at any site, in the arguments of exponentials."""
    arguments = (sympy.expand(power.args[0]) for expression in expressions for power in expression.atoms(sympy.exp))
    found = (
        argument.diff(symbol)
        for argument in arguments
        for symbol in argument.atoms(JetSymbol)
        if (symbol.jet.field, symbol.jet.time_order) == (field, 0)
    )
    return {rate for rate in found if not rate.has(JetSymbol)}


def coefficients(expression: sympy.Expr, variables: set[sympy.Symbol]) -> set[sympy.Expr]:
    """What must vanish for the expression to vanish in the `variables`, whose exponentials are independent."""
    if any(power.exp.is_negative for power in expression.atoms(sympy.Pow)) or expression.has(sympy.exp):
        expression = sympy.numer(sympy.together(expression))
    totals: dict[sympy.Expr, sympy.Expr] = {}
    for term in sympy.Add.make_args(sympy.expand(expression)):
        constant, monomial = term.as_independent(*variables, as_Add=False)
        totals[monomial] = totals.get(monomial, 0) + constant
    # Most terms of a long flow demand the same, up to a number.
    return {total.primitive()[1].as_numer_denom()[0] for total in totals.values()}
