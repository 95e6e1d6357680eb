"""A strict reader of plain text, into sums of products of powers.

It knows nothing of fields or operators: `u_2x`, `alpha` and `D` are all names here.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, NoReturn

from symkb.errors import InputError

MAX_NESTING = 100
MAX_DIGITS = 4000
MAX_EXPONENT = 10_000

FUNCTIONS = ("exp", "log", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh")

_NAME = r"[^\W\d_]\w*"
_AT_SITE = rf"(?!(?:{'|'.join(FUNCTIONS)})\b){_NAME}\(\s*n\s*(?:[-+]\s*[0-9]{{1,6}}\s*)?\)"
_TOKEN = re.compile(rf"{_AT_SITE}|{_NAME}|[0-9]+|\S")
_SCRIPTS = re.compile(r"(.+?)(?:_(?=.)(?:([0-9]*)(x))?(?:([0-9]*)(t))?)?")


class PlainName(NamedTuple):
    """A name, or with a site the lattice value `name(n + site)`."""

    text: str
    site: int | None = None


class PlainTerm(NamedTuple):
    """A number times powers, in their written order. A divisor has a negative exponent."""

    number: Fraction
    powers: tuple[tuple["Factor", int], ...]


@dataclass(frozen=True, eq=False)
class PlainSum:
    terms: tuple[PlainTerm, ...]


@dataclass(frozen=True, eq=False)
class PlainCall:
    function: str
    argument: PlainSum


@dataclass(frozen=True, eq=False)
class PlainRoot:
    """argument^(1/degree)."""

    argument: PlainSum
    degree: int


Factor = PlainName | PlainSum | PlainCall | PlainRoot


def _alone(factor: Factor | int) -> PlainSum:
    if isinstance(factor, PlainSum):
        return factor
    return PlainSum(
        (PlainTerm(Fraction(factor), ()) if isinstance(factor, int) else PlainTerm(Fraction(1), ((factor, 1),)),)
    )


ALTERNATION = PlainCall("(-1)^", _alone(PlainName("n")))


@lru_cache(maxsize=256)
def parse(text: str) -> PlainSum:
    """Read one formula. Every check of a formula reads it, hence the cache."""
    reader = _PlainParser(text)
    formula = reader.sum(0)
    reader.expect("")
    return formula


@lru_cache(maxsize=256)
def names(formula: PlainSum) -> tuple[PlainName, ...]:
    """The names in a formula, in the order of their first appearance."""
    found = (factor for term in all_terms(formula) for factor, _ in term.powers if isinstance(factor, PlainName))
    return tuple(dict.fromkeys(found))


def is_rational(formula: PlainSum) -> bool:
    """Whether the formula is written without roots and functions."""
    return all(isinstance(factor, PlainName | PlainSum) for term in all_terms(formula) for factor, _ in term.powers)


def split_scripts(name: str) -> tuple[str, int, int]:
    """The stem of a name such as u_2xt, and its orders in x and in t."""
    scripts = _SCRIPTS.fullmatch(name)
    assert scripts is not None, "any name is at least a stem"
    stem, in_space, x, in_time, t = scripts.groups()
    return stem, int(in_space or 1) if x else 0, int(in_time or 1) if t else 0


def all_terms(formula: PlainSum) -> Iterator[PlainTerm]:
    """The terms at every depth, each cut after a bracket so that factors come in their written order."""
    for term in formula.terms:
        start = 0
        for end, (factor, _) in enumerate(term.powers, 1):
            if not isinstance(factor, PlainName):
                yield PlainTerm(term.number, term.powers[start:end])
                yield from all_terms(factor if isinstance(factor, PlainSum) else factor.argument)
                start = end
        yield PlainTerm(term.number, term.powers[start:]) if start else term


@lru_cache(maxsize=4096)
def _name(token: str) -> PlainName | None:
    if not token[:1].isalpha():
        return None
    text, bracket, site = "".join(token.split()).partition("(")
    return PlainName(text, int(site[1:-1] or 0) if bracket else None)


class _PlainParser:
    def __init__(self, text: str) -> None:
        self.tokens: list[str] = [*_TOKEN.findall(text), ""]
        self.at = 0
        self.brackets: dict[tuple[str, ...], PlainSum] = {}

    def refuse(self, expected: str) -> NoReturn:
        found = repr(self.tokens[self.at][:40]) if self.tokens[self.at] else "the end"
        before = "".join(self.tokens[max(0, self.at - 8) : self.at])[-60:]
        place = f"after {before!r}" if before else "at the start"
        raise InputError(f"not plain notation: expected {expected} {place}, found {found}")

    def take(self, token: str) -> bool:
        found = self.tokens[self.at] == token
        if found:
            self.at += 1
        return found

    def expect(self, token: str) -> None:
        if not self.take(token):
            self.refuse(repr(token) if token else "an operator or the end")

    def sum(self, depth: int) -> PlainSum:
        if depth > MAX_NESTING:
            raise InputError(f"the checks read brackets up to {MAX_NESTING} deep")
        terms = [self.term(depth)]
        while self.tokens[self.at] in ("+", "-"):
            terms.append(self.term(depth))
        return PlainSum(tuple(terms))

    def term(self, depth: int) -> PlainTerm:
        above, below, direction = 1, 1, 1
        while self.tokens[self.at] in ("+", "-"):
            above = -above if self.tokens[self.at] == "-" else above
            self.at += 1
        powers = []
        while True:
            factor, exponent = self.power(depth)
            exponent *= direction
            if not isinstance(factor, int):
                powers.append((factor, exponent))
            elif exponent > 0:
                above *= factor**exponent
            elif factor:
                below *= factor**-exponent
            else:
                raise InputError("division by zero")
            if self.tokens[self.at] not in ("*", "/"):
                return PlainTerm(Fraction(above, below), tuple(powers))
            direction = 1 if self.tokens[self.at] == "*" else -1
            self.at += 1

    def power(self, depth: int) -> tuple[Factor | int, int]:
        factor = self.factor(depth)
        if not self.take("^"):
            return factor, 1
        if isinstance(factor, PlainSum) and factor.terms == _alone(-1).terms and (sign := self.alternation()):
            return sign, 1
        if self.is_at_named_exponent():
            # As a root the base must be positive, even in a density, where a logarithm is that of the absolute value.
            logarithm = PlainCall("log", _alone(PlainRoot(_alone(factor), 1)))
            product = PlainTerm(Fraction(1), ((_alone(self.factor(depth)), 1), (logarithm, 1)))
            return PlainCall("exp", PlainSum((product,))), 1
        exponent = self.exponent()
        if exponent.denominator > 1:
            factor = PlainRoot(_alone(factor), exponent.denominator)
        return factor, exponent.numerator

    def is_at_named_exponent(self) -> bool:
        """Whether the next token or bracket holds a name. Then u^p stands for exp(p*log(u))."""
        depth = 0
        for place in range(self.at, len(self.tokens)):
            token = self.tokens[place]
            depth += (token == "(") - (token == ")")
            if _name(token) or depth <= 0:
                return _name(token) is not None
        return False

    def alternation(self) -> Factor | None:
        """After `(-1)^`: the exponent n, or n plus a whole number."""
        if self.take("n"):
            return ALTERNATION
        if self.tokens[self.at : self.at + 2] != ["(", "n"]:
            return None
        self.at += 2
        offset = self.integer("a whole number") if self.take("+") or self.take("-") else 0
        self.expect(")")
        return PlainSum((PlainTerm(Fraction((-1) ** (offset % 2)), ((ALTERNATION, 1),)),))

    def factor(self, depth: int) -> Factor | int:
        function = self.tokens[self.at]
        if function in FUNCTIONS and self.tokens[self.at + 1] == "(":
            self.at += 2
            return PlainRoot(self.bracket(depth), 2) if function == "sqrt" else PlainCall(function, self.bracket(depth))
        if self.take("("):
            return self.bracket(depth)
        name = _name(self.tokens[self.at])
        if name is None:
            return self.integer("a number, a name or a bracket")
        self.at += 1
        return name

    def bracket(self, depth: int) -> PlainSum:
        """Equal brackets are one object, so that each is evaluated once."""
        start = self.at
        inside = self.sum(depth + 1)
        self.expect(")")
        return self.brackets.setdefault(tuple(self.tokens[start : self.at]), inside)

    def integer(self, expected: str) -> int:
        token = self.tokens[self.at]
        if not (token.isascii() and token.isdigit()):
            self.refuse(expected)
        if len(token) > MAX_DIGITS:
            raise InputError(f"the checks read numbers of up to {MAX_DIGITS} digits")
        self.at += 1
        return int(token)

    def exponent(self) -> Fraction:
        bracketed = self.take("(")
        sign = -1 if self.take("-") else 1
        size = self.integer("a whole or rational exponent")
        degree = self.integer("a whole number") if bracketed and self.take("/") else 1
        if not degree:
            raise InputError("division by zero")
        if bracketed:
            self.expect(")")
        if max(size, degree) > MAX_EXPONENT:
            raise InputError(f"the checks read exponents up to {MAX_EXPONENT}")
        return Fraction(sign * size, degree)
