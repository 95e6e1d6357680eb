"""Taking a formula from one ring to another, and back to a polynomial where it is one."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce

from symkb.algebra.expression import Expression
from symkb.algebra.polynomial import Polynomial, Quotient, Variable
from symkb.algebra.ring import Ring
from symkb.algebra.system import System, WideSystem
from symkb.algebra.trees import from_tree, to_tree
from symkb.formula.tree import Alternating, Function, Jet, Name, Number, Power, Product, Sum, Tree, nodes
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


def narrowed(system: System | WideSystem, limits: Limits) -> System | WideSystem:
    """The polynomial system that this is, if it is one, as u*u_t = u^2*u_x is."""
    if isinstance(system, System) or not (
        system.is_evolution and are_polynomial(system.right_sides, system.coordinates)
    ):
        return system
    arithmetic = Arithmetic(limits)
    sides = tuple(arithmetic.in_lowest_terms(_quotient(side, arithmetic)) for side in system.right_sides)
    return System(system.kind, system.fields, sides, system.parameters, system.conjugates, system.notes, system.typed)


def are_polynomial(trees: Iterable[Tree], coordinates: Sequence[str]) -> bool:
    """Whether all are polynomials in the jets, with coefficients that are rational in the parameters."""

    def is_wide(node: Tree) -> bool:
        if isinstance(node, Power):
            divides_by_jet = node.exponent < 0 and any(isinstance(part, Jet) for part in nodes(node))
            return divides_by_jet or node.exponent.denominator > 1
        return isinstance(node, Function | Alternating) or (isinstance(node, Name) and node.text in coordinates)

    return not any(is_wide(node) for tree in trees for node in nodes(tree))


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
