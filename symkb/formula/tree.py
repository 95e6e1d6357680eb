"""A formula as a tree, which keeps the order and the brackets in which it was written.

The tree does no algebra. A quotient is a negative power, a root is a fractional one, and a negative
term is a product that begins with a negative number. In an operator, a product is a composition.
A product of one factor keeps a bracket that would be lost, as in `D*(1/u)`. A power with a parameter in its
exponent is exp(p*log(u)), which every writer shows as `u^p`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Literal

Kind = Literal["pde", "lattice"]

FUNCTIONS = ("exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh")

_ONE = Fraction(1)

HALF = Fraction(1, 2)
"""The exponent of a square root."""


@dataclass(frozen=True, slots=True)
class Number:
    value: Fraction


@dataclass(frozen=True, slots=True)
class Name:
    """A parameter, or one of x, n and t."""

    text: str


@dataclass(frozen=True, slots=True)
class Jet:
    """A field, differentiated `order` times in x or shifted by `order` sites."""

    field: str
    order: int = 0
    time_order: int = 0


@dataclass(frozen=True, slots=True)
class Alternating:
    """(-1)^n."""


@dataclass(frozen=True, slots=True)
class Step:
    """In an operator, the derivative D or the shift S."""


@dataclass(frozen=True, slots=True)
class Sum:
    terms: tuple[Tree, ...]


@dataclass(frozen=True, slots=True)
class Product:
    factors: tuple[Tree, ...]


@dataclass(frozen=True, slots=True)
class Power:
    base: Tree
    exponent: Fraction


@dataclass(frozen=True, slots=True)
class Function:
    """One of `FUNCTIONS`, applied to an argument."""

    name: str
    argument: Tree


Tree = Number | Name | Jet | Alternating | Step | Sum | Product | Power | Function


@dataclass(frozen=True)
class Scope:
    """What the names in a formula are. In an operator, D or S is not a parameter.

    `parameters` are those of the whole system. A writer keeps the names that it makes up clear of them.
    """

    kind: Kind
    fields: tuple[str, ...]
    operator: bool = False
    parameters: tuple[str, ...] = field(default=(), compare=False)

    @property
    def position(self) -> str:
        return "x" if self.kind == "pde" else "n"

    @property
    def step(self) -> str:
        return "D" if self.kind == "pde" else "S"


def terms_of(tree: Tree) -> tuple[Tree, ...]:
    return tree.terms if isinstance(tree, Sum) else (tree,)


def factors_of(tree: Tree) -> tuple[Tree, ...]:
    return tree.factors if isinstance(tree, Product) else (tree,)


def split_number(term: Tree) -> tuple[Fraction, tuple[Tree, ...]]:
    """The number that a term begins with, and its other factors."""
    factors = factors_of(term)
    if factors and isinstance(factors[0], Number):
        return factors[0].value, factors[1:]
    return _ONE, factors


def product(number: Fraction, factors: tuple[Tree, ...]) -> Tree:
    """The term with this number and these factors: the inverse of `split_number`."""
    if number != 1 or not factors:
        factors = (Number(number), *factors)
    return factors[0] if len(factors) == 1 else Product(factors)


def general_power(base: Tree, exponent: Tree) -> Tree:
    """The power whose exponent is no number."""
    return Function("exp", Product((*factors_of(exponent), Function("log", base))))


def base_and_exponent(tree: Tree, scope: Scope) -> tuple[Tree, Tree] | None:
    """The inverse of `general_power`, if the base varies and the exponent is a constant with a parameter in it."""
    match tree:
        case Function("exp", Product((*factors, Function("log", base)))):
            exponent = factors[0] if len(factors) == 1 else Product(tuple(factors))
            has_parameter = any(isinstance(node, Name) and node != _UNIT for node in nodes(exponent))
            if has_parameter and _varies(base, scope) and not _varies(exponent, scope):
                return base, exponent
    return None


def _varies(tree: Tree, scope: Scope) -> bool:
    return any(isinstance(node, Jet | Alternating) or node in (Name(scope.position), Name("t")) for node in nodes(tree))


def holds_step(factor: Tree) -> bool:
    """Whether a factor holds D or S, and so cannot change places with its neighbours."""
    return any(isinstance(node, Step) for node in nodes(factor))


def nodes(tree: Tree) -> Iterator[Tree]:
    """The tree and everything in it, from left to right."""
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        match node:
            case Sum(parts) | Product(parts):
                pending += reversed(parts)
            case Power(part) | Function(_, part):
                pending.append(part)


def reach(*trees: Tree) -> int:
    """The highest derivative or the farthest shift."""
    return max((abs(node.order) for tree in trees for node in nodes(tree) if isinstance(node, Jet)), default=0)


_UNIT = Name("i")


def conjugated(tree: Tree, partners: Mapping[str, str]) -> Tree:
    """The complex conjugate, in which parameters, D and S are real. `partners` gives the conjugate of each field."""
    match tree:
        case Jet(field):
            return replace(tree, field=partners.get(field, field))
        case Sum(terms):
            return Sum(tuple(conjugated(term, partners) for term in terms))
        case Power(base, exponent):
            return Power(conjugated(base, partners), exponent)
        case Function(name, argument):
            return Function(name, conjugated(argument, partners))
        case Product() | Name() if _UNIT in factors_of(tree):
            number, factors = split_number(tree)
            others = tuple(factor if factor == _UNIT else conjugated(factor, partners) for factor in factors)
            return product(number * (-1) ** factors.count(_UNIT), others)
        case Product(factors):
            return Product(tuple(conjugated(factor, partners) for factor in factors))
    return tree


@dataclass(frozen=True)
class Spelling:
    """Equations and definitions in the plain notation, with terms and brackets left as their author wrote them.

    The plain notation has no `(u*v)_x`, `|q|` or conjugate of a bracket. Each of those is a group, and the text holds
    the group's name in its place.

    Attributes:
        equations: Both sides of each equation.
        definitions: For a name such as the m of `m = u - u_xx`, its formula. The name takes scripts as a field does.
        groups: For each group's name, an operation and the text that it acts on. The operation is "modulus",
            "conjugate", or the letters of a derivative, such as "xx" or "t".
    """

    equations: tuple[tuple[str, str], ...]
    definitions: Mapping[str, str]
    groups: Mapping[str, tuple[str, str]]
