"""From a formula tree to an expression."""

from collections.abc import Iterable
from fractions import Fraction

from symkb.algebra.functions.elementary import ELEMENTARY
from symkb.algebra.functions.expression import Expression
from symkb.algebra.functions.ring import WHOLE, Ring, scaled_exponent
from symkb.errors import InputError
from symkb.formula.parsing import parse
from symkb.formula.tree import Function, Number, Power, Product, Step, Sum, Tree, nodes
from symkb.limits import DEFAULT_LIMITS, Limits

# Like terms merge, so a product may take more multiplications than it has terms.
_PRODUCTS_PER_TERM = 20


def from_text(ring: Ring, text: str) -> Expression:
    """From the plain notation as symkb prints it."""
    return from_tree(ring, parse(text, ring.scope))


def survey_roots(ring: Ring, trees: Iterable[Tree], limits: Limits = DEFAULT_LIMITS) -> None:
    """Choose the ring's region so that all these formulas are real in it. To be called while it is `surveying`."""
    for node in dict.fromkeys(node for tree in trees for node in nodes(tree) if is_root_or_logarithm(node)):
        from_tree(ring, node, limits)


def is_root_or_logarithm(node: Tree) -> bool:
    if isinstance(node, Power):
        return node.exponent.denominator > 1
    return isinstance(node, Function) and node.name == "log"


def from_tree(ring: Ring, tree: Tree, limits: Limits = DEFAULT_LIMITS) -> Expression:
    match tree:
        case Number(value):
            return Expression.number(ring, value)
        case Sum(terms):
            return Expression.sum(ring, (from_tree(ring, term, limits) for term in terms))
        case Product(factors):
            return _product(ring, [from_tree(ring, factor, limits) for factor in factors], limits)
        case Power(base, exponent):
            return _power(ring, base, exponent, limits)
        case Function(name, argument):
            return ELEMENTARY[name](from_tree(ring, argument, limits))
        case Step():
            raise InputError(f"{ring.scope.step} is an operator, and cannot stand in a function")
    return Expression.atom(ring, tree)


def _power(ring: Ring, base: Tree, exponent: Fraction, limits: Limits) -> Expression:
    whole = exponent.denominator == 1
    # Taking a whole power factor by factor saves factoring. A root needs the signs of all its factors at once.
    if isinstance(base, Product) and whole:
        return _product(ring, [_power(ring, factor, exponent, limits) for factor in base.factors], limits)
    if isinstance(base, Power) and whole:
        return _power(ring, base.base, base.exponent * exponent, limits)
    value = from_tree(ring, base, limits)
    scaled_exponent(exponent)
    if whole and exponent > 0 and len(value.terms) > 1:
        return _product(ring, [value] * int(exponent), limits)
    return value**exponent


def _product(ring: Ring, factors: list[Expression], limits: Limits) -> Expression:
    total = Expression.number(ring, 1)
    for factor in factors:
        limits.enforce("terms", len(total.terms) * len(factor.terms) // _PRODUCTS_PER_TERM, "the size of a product")
        total *= factor
        limits.enforce("terms", len(total.terms), f"a product with {len(total.terms):,} terms")
        for exponent in {abs(scaled) for monomial in total.terms for _, scaled in ring.factors(monomial)}:
            scaled_exponent(exponent // WHOLE)
    return total
