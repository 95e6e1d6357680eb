"""A formula as an expression, at given images of its jets and names. Its roots and logarithms stay formal.

>>> from symkb.algebra.expression import exp
>>> from symkb.formula.plain import parse
>>> from symkb.formula.tree import Jet, Scope
>>> ring = Ring(Scope("pde", ("u",)))
>>> u = Expression.atom(ring, Jet("u"))
>>> evaluated(parse("exp(w/2) + w^2", Scope("pde", ("w",))), ring, {Jet("w"): 2 * u}.get) == exp(u) + 4 * u**2
True
"""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from math import prod

from symkb.algebra.expression import ELEMENTARY, Expression, log
from symkb.algebra.ring import Block, Leaf, Logarithm, Radical, Ring
from symkb.algebra.trees import is_root_or_logarithm
from symkb.errors import InputError
from symkb.formula.tree import Function, Number, Power, Product, Sum, Tree
from symkb.tasks.matching.quotients import formal_root, simplified

Images = Callable[[Leaf], Expression | None]
"""What a jet or a name becomes, or None to keep it."""

RootOrLogarithm = Power | Function

RootRule = Callable[[RootOrLogarithm, Expression], Expression]
"""The value of a root or logarithm that is no constant, given the value of its argument."""


def argument_of(node: RootOrLogarithm) -> Tree:
    return node.base if isinstance(node, Power) else node.argument


def formal(node: RootOrLogarithm, argument: Expression) -> Expression:
    """The root or logarithm as an atom of its own."""
    ring = argument.ring
    block = Block.of(simplified(argument).terms)
    if isinstance(node, Power):
        return Expression.atom(ring, block, node.exponent)
    return Expression.atom(ring, Logarithm(ring.monomial(block)))


def constant_power(base: Expression, exponent: Fraction) -> Expression:
    """A power of a constant. Its root is formal, unless it is real or imaginary and a product of roots of primes."""
    ring, base = base.ring, simplified(base)
    atoms = [ring.atoms[slot] for slot in ring.slots_of(base.terms)]
    if len(base.terms) == 1 and all(isinstance(atom, Radical) and atom.number > 0 for atom in atoms):
        [number] = base.terms.values()
        if number > 0 or exponent.denominator % 2 or exponent.denominator == 2:
            # A number may be too large to factor.
            with suppress(InputError):
                return base**exponent
    return formal_root(base, exponent.denominator) ** exponent.numerator


def evaluated(tree: Tree, ring: Ring, images: Images = lambda _: None, rule: RootRule = formal) -> Expression:
    def value(node: Tree) -> Expression:
        match node:
            case Number(number):
                return Expression.number(ring, number)
            case Sum(terms):
                return Expression.sum(ring, map(value, terms))
            case Product(factors):
                return prod(map(value, factors[1:]), start=value(factors[0]))
            case Power() | Function() if is_root_or_logarithm(node):
                if not (argument := value(argument_of(node))).is_constant():
                    return rule(node, argument)
                return constant_power(argument, node.exponent) if isinstance(node, Power) else log(argument)
            case Power(base, exponent):
                return value(base) ** exponent
            case Function(name, inner):
                return ELEMENTARY[name](simplified(value(inner)))
        assert isinstance(node, Leaf)
        image = images(node)
        return Expression.atom(ring, node) if image is None else image

    return value(tree)
