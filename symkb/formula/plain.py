"""The plain notation, in which symkb prints and stores formulas: `write_plain` writes a tree, and `parse` reads it.

>>> scope = Scope("pde", ("u",))
>>> parse("3/2*u_2x^2/u_x", scope).factors[2]
Power(base=Jet(field='u', order=1, time_order=0), exponent=Fraction(-1, 1))
>>> write_plain(parse("u_3x - 3/2*u_2x**2*u_x^-1 + (1+u^2)^(1/2)", scope), scope)
'u_3x - 3/2*u_2x^2/u_x + sqrt(1 + u^2)'

`parse` is not the reader of users' input. It takes only what symkb prints, and is fast on long sums.
"""

import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache
from typing import TypeGuard, TypeVar

from symkb.errors import InputError
from symkb.formula.tree import (
    FUNCTIONS,
    HALF,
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
    general_power,
    holds_step,
    nodes,
    product,
    split_number,
    terms_of,
)


def write_plain(tree: Tree, scope: Scope) -> str:
    first, *others = [_term(term, scope) for term in terms_of(tree)] or ["0"]
    return first + "".join(f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in others)


def write_jet(kind: Kind, field: str, order: int, time_order: int = 0) -> str:
    """`u_2x`, `u_xt` or `u(n+1)`."""
    counts = {"x": order if kind == "pde" else 0, "t": time_order}
    script = "".join(f"{count if count > 1 else ''}{letter}" for letter, count in counts.items() if count)
    name = f"{field}_{script}" if script else field
    if kind == "pde":
        return name
    return f"{name}(n{order:+})" if order else f"{name}(n)"


def _term(term: Tree, scope: Scope) -> str:
    number, factors = split_number(term)
    text = "" if abs(number) == 1 else str(abs(number))
    acted = False
    for factor in factors:
        acting = scope.operator and holds_step(factor)
        if isinstance(factor, Power) and factor.exponent < 0 and not acting:
            below = _power(factor.base, -factor.exponent, scope)
            # `D/u` could be taken for a fraction, so after an operator it is `D*(1/u)`.
            text = f"{text}*(1/{below})" if acted else f"{text or 1}/{below}"
        else:
            text += ("*" if text else "") + _factor(factor, scope)
        acted = acted or acting
    return ("-" if number < 0 else "") + (text or "1")


def _power(base: Tree, exponent: Fraction, scope: Scope) -> str:
    if exponent == HALF:
        return f"sqrt({write_plain(base, scope)})"
    text = _factor(base, scope)
    if exponent == 1:
        return text
    if is_raised(base, scope):
        text = f"({text})"
    return f"{text}^{exponent}" if exponent.denominator == 1 else f"{text}^({exponent})"


def is_raised(tree: Tree, scope: Scope) -> bool:
    """Whether it is written with an exponent, and so needs brackets before it takes another."""
    return isinstance(tree, Power | Alternating) or base_and_exponent(tree, scope) is not None


def _factor(tree: Tree, scope: Scope) -> str:
    match tree:
        case Number(value):
            return str(value) if value >= 0 and value.denominator == 1 else f"({value})"
        case Name(text):
            return text
        case Jet(field, order, time_order):
            return write_jet(scope.kind, field, order, time_order)
        case Alternating():
            return "(-1)^n"
        case Step():
            return scope.step
        case Power(base, exponent):
            return _power(base, exponent, scope)
        case Function() if power := base_and_exponent(tree, scope):
            return "^".join(
                _factor(part, scope) if isinstance(part, Jet | Name) else f"({write_plain(part, scope)})"
                for part in power
            )
        case Function(name, argument):
            return f"{name}({write_plain(argument, scope)})"
        case Sum() | Product():
            return f"({write_plain(tree, scope)})"


# From the plain notation to a tree.

_EXPONENT = r"(?:\^(?:-?[0-9]+|\(-?[0-9]+(?:/[1-9][0-9]*)?\)))?"
# An exponent belongs to the token before it, so that a power of a jet is one token and is read only once.
_TOKEN = re.compile(
    rf"[-+*/]|\(-1\)\^n\b|(?:sqrt|{'|'.join(FUNCTIONS)})?\(|(?:\w+(?:\(n(?:[-+][0-9]+)?\))?|\)){_EXPONENT}|."
)
_JET = re.compile(r"([A-Za-z][A-Za-z0-9]*)(?:_((?:[0-9]*[xt])+))?(?:\(n([-+][0-9]+)?\))?")
_END = ""


@lru_cache(maxsize=32)
def parse(text: str, scope: Scope) -> Tree:
    """The tree of a formula. One that is written in several formats is read once, hence the cache."""
    parser = _Parser(text, scope)
    tree = parser.sum()
    if (rest := parser.tokens.pop()) != _END:
        raise parser.refusal(rest)
    return tree


class _Parser:
    def __init__(self, text: str, scope: Scope) -> None:
        self.text = text
        self.scope = scope
        # Equal factors are one object, which the writers then spell once.
        self.known: dict[str, Tree] = {}
        # Reversed, so that the next token is the cheap one to take.
        self.tokens = [_END, *reversed(_TOKEN.findall("".join(text.split()).replace("**", "^")))]

    def sum(self) -> Tree:
        terms = [self.term()]
        while self.tokens[-1] in ("+", "-"):
            terms.append(self.term())
        return terms[0] if len(terms) == 1 else Sum(tuple(terms))

    def term(self) -> Tree:
        tokens, known = self.tokens, self.known
        top = bottom = 1
        while tokens[-1] in ("+", "-"):
            top = -top if tokens.pop() == "-" else top
        factors: list[Tree] = []
        sign = "*"
        while True:
            token = tokens.pop()
            factor = known.get(token) or self.factor(token)
            if tokens[-1] == "^":
                factor = self.raised_to_parameter(factor)
            if not factors and isinstance(factor, Number) and (factor.value or sign == "*"):
                above, below = factor.value.as_integer_ratio()
                top, bottom = (top * above, bottom * below) if sign == "*" else (top * below, bottom * above)
            else:
                factors.append(factor if sign == "*" else _reciprocal(factor))
            if tokens[-1] not in ("*", "/"):
                break
            sign = tokens.pop()
        if top == bottom and len(factors) == 1 and isinstance(factors[0], Sum | Product):
            return Product((factors[0],))
        return product(Fraction(top, bottom), tuple(factors))

    def factor(self, token: str) -> Tree:
        if token.isascii() and token.isdigit():
            return Number(Fraction(int(token)))
        if token.endswith("("):
            return self.bracket(token[:-1])
        atom = _atom(token, self.scope)
        if atom is None:
            raise self.refusal(token)
        self.known[token] = atom
        return atom

    def raised_to_parameter(self, base: Tree) -> Tree:
        """An exponent that is no number is a token or a bracket of its own."""
        self.tokens.pop()
        token = self.tokens.pop()
        power = general_power(base, self.factor(token))
        if "^" in token or base_and_exponent(power, self.scope) is None:
            raise self.refusal("^")
        return power

    def bracket(self, function: str) -> Tree:
        inside = self.sum()
        closing = self.tokens.pop()
        if not closing.startswith(")"):
            raise self.refusal(closing)
        if function:
            inside = _applied(function, inside)
        elif isinstance(inside, Power) and inside.exponent < 0 and not holds_step(inside):
            inside = Product((inside,))
        return _raised(inside, closing[1:])

    def refusal(self, token: str) -> InputError:
        place = f"at {token!r}" if token else "at its end"
        return InputError(f"{self.text[:40]!r} is not in the plain notation, {place}")


def _applied(name: str, argument: Tree) -> Tree:
    return Power(argument, HALF) if name == "sqrt" else Function(name, argument)


def _raised(base: Tree, exponent: str) -> Tree:
    return Power(base, Fraction(exponent.strip("^()"))) if exponent else base


def _reciprocal(factor: Tree) -> Tree:
    return Power(factor.base, -factor.exponent) if isinstance(factor, Power) else Power(factor, Fraction(-1))


@lru_cache(maxsize=4096)
def _atom(token: str, scope: Scope) -> Tree | None:
    """A number, a name or a jet, with its exponent; or (-1)^n."""
    if token == "(-1)^n":
        return Alternating()
    word, power, exponent = token.partition("^")
    if power:
        base = _atom(word, scope)
        return base and _raised(base, exponent)
    if token.isascii() and token.isdigit():
        return Number(Fraction(int(token)))
    jet = _JET.fullmatch(token)
    if jet and jet[1] in scope.fields:
        orders = {"x": int(jet[3] or 0), "t": 0}
        for count, letter in re.findall("([0-9]*)([xt])", jet[2] or ""):
            orders[letter] += int(count or 1)
        return Jet(jet[1], orders["x"], orders["t"])
    if scope.operator and token == scope.step:
        return Step()
    return Name(token) if token.isidentifier() else None


# The terms and factors of a tree, as the writers and the comparison of records need them.

Written = TypeVar("Written")


def coefficients(text: str, scope: Scope) -> dict[str, Fraction]:
    """The number before each term of a plain formula, by the text of its other factors. Brackets stay closed.

    >>> coefficients("u_3x - 3/2*(a + b)*u_x + 2", Scope("pde", ("u",)))
    {'u_3x': Fraction(1, 1), '(a + b)*u_x': Fraction(-3, 2), '1': Fraction(2, 1)}
    """
    found: dict[str, Fraction] = {}
    for number, factors in map(split_number, terms_of(parse(text, scope))):
        monomial = write_plain(product(Fraction(1), factors), scope)
        found[monomial] = found.get(monomial, 0) + number
    return {monomial: number for monomial, number in found.items() if number}


def left_side(text: str, scope: Scope) -> Tree | None:
    """The tree of an equation's left side, such as `u_t - u_xxt`. A label such as `G_u` has none."""
    tree = parse(text, Scope(scope.kind, scope.fields))
    return tree if any(isinstance(node, Jet) and node.time_order for node in nodes(tree)) else None


def divides(factor: Tree) -> TypeGuard[Power]:
    """Whether this factor is a divisor, which is a negative power."""
    return isinstance(factor, Power) and factor.exponent.numerator < 0


def with_signs(terms: Iterable[tuple[Fraction, str]]) -> list[str]:
    """Each written term after the sign of its number; the first has none if that is positive."""
    first, *others = (("- " if number.numerator < 0 else "+ ") + text for number, text in terms)
    return [("-" if first[0] == "-" else "") + first[2:], *others]


def once_for_each(write: Callable[[Tree], Written]) -> Callable[[Tree], Written]:
    """Write each node once. This is the fast path: the terms of a long sum share a few hundred factors.

    A node is known by its identity, which is far cheaper than its hash, and is kept so that no other takes it.
    """
    known: dict[int, tuple[Written, Tree]] = {}

    def remembered(tree: Tree) -> Written:
        if (found := known.get(id(tree))) is None:
            found = known[id(tree)] = write(tree), tree
        return found[0]

    return remembered
