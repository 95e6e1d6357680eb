"""What a bracket after a name means: arguments, as in `u(n+1, t)`, or a call, as in `D[u, x]`."""

import re
from collections.abc import Callable

from symkb.formula.names import ARBITRARY_FUNCTIONS, INDEX_LETTERS, TOTAL
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.derivatives import Orders, count, listed_orders, lone_token
from symkb.reading.syntax.grammar import Group, Term, Terms
from symkb.reading.syntax.tree import (
    Call,
    Conjugate,
    Derivative,
    Formula,
    Modulus,
    Number,
    Power,
    Product,
    Sum,
    negated,
    reciprocal,
)
from symkb.reading.text.tokens import Token

DERIVATIVES = ("diff", "Diff", "Derivative")
SHORT_DERIVATIVES = ("D", "df")
"""Mathematica's and REDUCE's. They are ordinary names unless a list of arguments follows."""
CONJUGATES = ("Conjugate", "conjugate", "conj")
MODULI = ("Abs", "abs")
CALLS = (*DERIVATIVES, *CONJUGATES, *MODULI, "abs2", "Rational", "Power", "Add", "Eq")


def arguments_of(group: Group) -> tuple[str, ...]:
    """The texts of `(x, t)` or `[n+1]`; none if the bracket is an ordinary factor."""
    if group.opening.text not in "([":
        return ()
    texts = tuple(map(_argument, group.items))
    if len(texts) > 1 and not all(texts):
        usual = "the arguments of a field are (x, t), or (n + k, t) with k a number"
        raise Unreadable(group.opening.at, f"{usual}, and {ARBITRARY_FUNCTIONS}")
    return texts if len(texts) > 1 or re.fullmatch(f"[{INDEX_LETTERS}xyzt]([-+][0-9]+)?", texts[0]) else ()


def _argument(terms: Terms) -> str:
    if len(terms) == 1:
        name = lone_token(terms, "NAME")
        return name.text if name else ""
    if len(terms) == 2:
        # Mathematica prints n - 1 as -1 + n.
        for letter, offset in (terms, terms[::-1]):
            name, number = lone_token([letter], "NAME"), lone_token([Term(False, offset.factors)], "NUMBER")
            if name and number and number.text.isdigit():
                return f"{name.text}{'-' if offset.negative else '+'}{number.text}"
    return ""


def differentiated(operand: Formula, orders: Orders, at: int) -> Formula:
    totals: dict[str, int] = {}
    for variable, order in orders:
        totals[variable] = totals.get(variable, 0) + order
    for variable, order in totals.items():
        operand = Derivative(at, operand, variable, order) if order else operand
    return operand


def call(name: Token, group: Group, lower: Callable[[Terms], Formula]) -> Formula:
    at, items = name.at, group.items
    if name.text in (*DERIVATIVES, *SHORT_DERIVATIVES):
        return differentiated(lower(items[0]), listed_orders(items[1:], at), at)
    operands = [lower(item) for item in items]
    match name.text, operands:
        case word, [operand] if word in CONJUGATES:
            return Conjugate(at, operand)
        case word, [operand] if word in MODULI:
            return Modulus(at, operand)
        case "abs2", [operand]:
            return Power(at, Modulus(at, operand), Number(at, "2"))
        case word, [operand] if word.startswith(TOTAL):
            return Call(at, word, operand)
        case "Rational", [numerator, denominator]:
            return Product(at, [numerator, reciprocal(denominator)])
        case "Power", [base, exponent]:
            return Power(at, Product(at, [base]), exponent)
        case "Eq", [left, right]:
            return Sum(at, [left, negated(right)])
        case "Add", _:
            return Sum(at, operands)
    raise Unreadable(at, f"{name.text} has the wrong number of arguments")


def slot_orders(counts: Group, arguments: Group) -> Orders:
    """The derivatives of Mathematica's `Derivative[3, 0][u][x, t]`."""
    numbers = [lone_token(item, "NUMBER") for item in counts.items]
    variables = arguments_of(arguments)
    digits = [number.text for number in numbers if number and number.text.isdigit()]
    if not len(digits) == len(numbers) == len(variables):
        raise Unreadable(counts.opening.at, "expected one whole order for each argument")
    at = counts.opening.at
    return [(variable, count(order, at)) for variable, order in zip(variables, digits, strict=True)]
