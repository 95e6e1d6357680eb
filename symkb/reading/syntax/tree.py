"""A formula as written, free of its dialect, before anything is known about which names are fields.

Each node has `at`, its position in the text, to which an error can point.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from symkb.reading.text.tokens import Token


class WrittenNumber(NamedTuple):
    at: int
    digits: str


class Symbol(NamedTuple):
    """A word with all that is attached to it. `uu_x^2` is one symbol until the fields are known.

    Attributes:
        sealed: The word is one name, whatever its letters.
        arguments: As in `u(n+1, t)`.
        dots: Time derivatives written as dots or primes.
        bracket: What a bracket that touches the word holds, when it is not a list of arguments.
        may_be_remark: Only a space parts the word from a formula, so it must prove to be made of known names.
    """

    at: int
    word: str
    sealed: bool = False
    subscripts: tuple[Token, ...] = ()
    arguments: tuple[str, ...] = ()
    dots: int = 0
    primed: bool = False
    conjugated: bool = False
    exponent: Formula | None = None
    bracket: Formula | None = None
    may_be_remark: bool = False


class WrittenSum(NamedTuple):
    at: int
    terms: list[Formula]


class WrittenProduct(NamedTuple):
    at: int
    factors: list[Formula]


class WrittenPower(NamedTuple):
    at: int
    base: Formula
    exponent: Formula


class WrittenDerivative(NamedTuple):
    at: int
    operand: Formula
    variable: str
    order: int


class Conjugate(NamedTuple):
    at: int
    operand: Formula


class Modulus(NamedTuple):
    at: int
    operand: Formula


class WrittenCall(NamedTuple):
    """A function such as sin. `bare` is the symbol that ends an argument without brackets, and must hide no product."""

    at: int
    name: str
    operand: Formula
    bare: Symbol | None = None


Formula = (
    WrittenNumber
    | Symbol
    | WrittenSum
    | WrittenProduct
    | WrittenPower
    | WrittenDerivative
    | Conjugate
    | Modulus
    | WrittenCall
)


def spelling(symbol: Symbol) -> Hashable:
    """All that gives a symbol its value, without its place; None if it holds a formula of its own."""
    exponent = symbol.exponent
    if symbol.bracket or not (exponent is None or isinstance(exponent, WrittenNumber)):
        return None
    scripts = tuple((s.text, s.sealed, exponent and exponent.at < s.at) for s in symbol.subscripts)
    marks = symbol.arguments, symbol.dots, symbol.primed, symbol.conjugated, symbol.may_be_remark
    return symbol.word, symbol.sealed, scripts, marks, exponent and exponent.digits


def negated(formula: Formula) -> Formula:
    return WrittenProduct(formula.at, [WrittenNumber(formula.at, "-1"), formula])


def reciprocal(formula: Formula) -> Formula:
    return WrittenPower(formula.at, formula, WrittenNumber(formula.at, "-1"))


def unbracketed(formula: Formula) -> Formula:
    while isinstance(formula, WrittenProduct) and len(formula.factors) == 1:
        formula = formula.factors[0]
    return formula


def parts(formula: Formula) -> Iterator[Formula]:
    """`formula` and everything in it, from left to right."""
    pending = [formula]
    while pending:
        yield (part := pending.pop())
        if isinstance(part, Symbol):
            pending += [part.exponent] if part.exponent else []
        elif isinstance(part, WrittenSum):
            pending += reversed(part.terms)
        elif isinstance(part, WrittenProduct):
            pending += reversed(part.factors)
        elif isinstance(part, WrittenPower):
            pending += [part.exponent, part.base]
        elif not isinstance(part, WrittenNumber):
            pending.append(part.operand)


def symbols(formula: Formula) -> list[Symbol]:
    return [part for part in parts(formula) if isinstance(part, Symbol)]
