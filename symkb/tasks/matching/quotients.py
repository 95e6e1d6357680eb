"""Expressions as quotients of polynomials, in which a root is a further variable.

The algebra takes a root in a region where it is real. A map may be complex, and holds for all values of the
parameters. So here a root is formal: a block with a fractional exponent, of which only its powers are known. What is
shown with formal roots holds for each of their values.

>>> from symkb.algebra.trees import from_text
>>> ring = Ring(Scope("pde", ()))
>>> root = formal_root(from_text(ring, "-b/a"), 2)
>>> write_value(root), write_value(1 / root), write_value(root**2 + 1)
('sqrt(-b/a)', '-sqrt(-b/a)*a/b', '(a - b)/a')
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import gcd, lcm

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from symkb.algebra.expression import Expression, to_fraction
from symkb.algebra.normal_form import blocks_in, over_one_denominator
from symkb.algebra.region import TrialPoint
from symkb.algebra.ring import BITS, WHOLE, Atom, Block, Radical, Ring, Terms, collect, inner_monomials
from symkb.algebra.trees import to_tree
from symkb.formula.plain import write_plain
from symkb.formula.tree import Power, Scope, Sum, Tree, factors_of, product


def quotient(expression: Expression) -> tuple[Expression, Expression]:
    """A numerator and a denominator. Neither has a negative exponent, or a whole power of a block."""
    ring = expression.ring
    terms, common = over_one_denominator(ring, expression.terms)
    lowest: dict[int, int] = {}
    for slot, exponent in {factor for monomial in terms for factor in ring.factors(monomial)}:
        lowest[slot] = min(lowest.get(slot, 0), exponent - exponent % WHOLE)
    multiplier = -sum(exponent << BITS * slot for slot, exponent in lowest.items())
    above = Expression(ring, {monomial + multiplier: c for monomial, c in terms.items()})
    below = Expression.monomial(ring, multiplier - common)
    if not blocks_in(ring, below.terms):
        return above, below
    # A block may have denominators of its own, which come to light as it is expanded.
    (top, under_top), (bottom, under_bottom) = quotient(above), quotient(below)
    return _expanded(top * under_bottom), _expanded(bottom * under_top)


def _expanded(expression: Expression) -> Expression:
    return Expression(expression.ring, over_one_denominator(expression.ring, expression.terms)[0])


def numerator(expression: Expression) -> Expression:
    return quotient(expression)[0]


def is_zero(expression: Expression) -> bool:
    return not numerator(expression).terms


def coefficients(expression: Expression) -> list[Expression]:
    """The constants that must vanish for the expression to vanish in the jets, the coordinates and their functions."""
    ring, terms = expression.ring, numerator(expression).terms
    varying_part = ring.projection(slot for slot in ring.slots_of(terms) if not ring.is_constant(slot))
    groups: dict[int, Terms] = defaultdict(dict)
    for monomial, number in terms.items():
        varying = varying_part(monomial)
        groups[varying][monomial - varying] = number
    return [Expression(ring, group) for group in groups.values()]


class Generators:
    """FLINT's variables for some numerators, in lexicographic order. Each is an atom, or a root of one.

    The atoms `first` lead. The roots come last, so that a Gröbner basis takes them out of denominators.

    Attributes:
        atoms: The atom of each variable, and `values` the power of it that the variable stands for.
    """

    def __init__(self, numerators: Sequence[Expression], first: Sequence[Atom] = ()) -> None:
        self.ring = ring = numerators[0].ring
        monomials = {monomial for part in numerators for monomial in part.terms}
        self._radicands = {slot: quotient(_radicand(ring, slot)) for slot in blocks_in(ring, monomials)}
        monomials.update(monomial for pair in self._radicands.values() for part in pair for monomial in part.terms)
        units = dict.fromkeys([*map(ring.slot, first), *self._radicands], WHOLE)
        for slot, exponent in {factor for monomial in monomials for factor in ring.factors(monomial)}:
            units[slot] = gcd(units.get(slot, WHOLE), exponent)
        others = sorted(list(units)[len(first) :], key=ring.keys.__getitem__, reverse=True)
        others.sort(key=lambda slot: isinstance(ring.atoms[slot], Block | Radical))
        self._units = {slot: units[slot] for slot in (*map(ring.slot, first), *others)}
        self._monomials = [unit << BITS * slot for slot, unit in self._units.items()]
        self.atoms = [ring.atoms[slot] for slot in self._units]
        self.values = [Expression.monomial(ring, monomial) for monomial in self._monomials]
        self.context = fmpq_mpoly_ctx.get(("y", len(units)), "lex")

    def polynomial(self, numerator: Expression) -> fmpq_mpoly:
        def powers(monomial: int) -> tuple[int, ...]:
            exponents = dict(self.ring.factors(monomial))
            return tuple(exponents.get(slot, 0) // unit for slot, unit in self._units.items())

        return self.context.from_dict({powers(monomial): c for monomial, c in numerator.terms.items()})

    def expression(self, terms: Iterable[tuple[Sequence[int], fmpq]]) -> Expression:
        """From the terms of a polynomial."""
        packed = ((sum(int(e) * m for e, m in zip(row, self._monomials, strict=True)), c) for row, c in terms)
        return Expression(self.ring, self.ring.tidied(collect(packed)))

    def relations(self) -> Iterator[fmpq_mpoly]:
        """For each root, the polynomial that says what it is a root of."""
        for (slot, unit), atom, variable in zip(self._units.items(), self.atoms, self.context.gens(), strict=True):
            if isinstance(atom, Radical):
                yield variable ** (WHOLE // unit) - atom.number
            elif isinstance(atom, Block):
                above, below = map(self.polynomial, self._radicands[slot])
                yield variable ** (WHOLE // unit) * below - above


def in_lowest_terms(expression: Expression) -> tuple[Expression, Expression]:
    """A numerator and a denominator with whole coefficients and no common factor. The denominator leads with a plus."""
    ring, (above, below) = expression.ring, quotient(expression)
    # The roots of numbers in the leading term go to the numerator.
    primes = ring.projection(slot for slot in ring.cyclic if isinstance(ring.atoms[slot], Radical))
    unit = Expression.monomial(ring, primes(max(below.terms, key=ring.monomial_key)))
    above, below = above / unit, below / unit
    generators = Generators([above, below])
    top, bottom = generators.polynomial(above), generators.polynomial(below)
    common = top.gcd(bottom)
    top, bottom = top / common, bottom / common
    numbers = [*top.coeffs(), *bottom.coeffs()]
    content = fmpq(gcd(*(int(c.p) for c in numbers)), lcm(*(int(c.q) for c in numbers)))
    if bottom.leading_coefficient() < 0:
        content = -content
    return generators.expression((top / content).terms()), generators.expression((bottom / content).terms())


def simplified(expression: Expression) -> Expression:
    """The same function, written in one way whichever way it came about."""
    if not blocks_in(expression.ring, expression.terms):
        return expression
    above, below = in_lowest_terms(expression)
    return above / below


def formal_root(radicand: Expression, degree: int) -> Expression:
    return Expression.atom(radicand.ring, Block.of(simplified(radicand).terms), Fraction(1, degree))


def _radicand(ring: Ring, slot: int) -> Expression:
    block = ring.atoms[slot]
    assert isinstance(block, Block)
    return Expression(ring, dict(block.terms))


# What kind of number a constant is. The parameters are real.


def _roots_in(value: Expression) -> list[tuple[Expression, int]]:
    """The radicand and the scaled exponent of each formal root, with those inside others."""
    ring = value.ring
    factors = {factor for monomial in value.terms for factor in ring.factors(monomial)}
    blocks = [(_radicand(ring, slot), exponent) for slot, exponent in factors if slot in ring.blocks]
    own = [(radicand, exponent) for radicand, exponent in blocks if exponent % WHOLE]
    return own + [root for radicand, _ in blocks for root in _roots_in(radicand)]


def _holds_imaginary_unit(ring: Ring, monomials: Iterable[int]) -> bool:
    atoms = (ring.atoms[slot] for slot in ring.slots_of(monomials))
    return any(atom == Radical(-1) or _holds_imaginary_unit(ring, inner_monomials(atom)) for atom in atoms)


def sign(value: Expression) -> int:
    """1 or -1 for a real number or a quotient of sums of squares, and otherwise 0."""
    ring = value.ring
    if _holds_imaginary_unit(ring, value.terms):
        return 0
    if not value.leaves():
        return TrialPoint(ring, {}).sign(Block.of(value.terms)) if is_real(value) else 0
    above, below = in_lowest_terms(value)
    terms = (above * below).terms
    factors = (factor for monomial in terms for factor in ring.factors(monomial))
    are_squares = all(isinstance(ring.atoms[slot], Radical) or not e % (2 * WHOLE) for slot, e in factors)
    return 1 if are_squares and all(c > 0 for c in terms.values()) else 0


def is_real(value: Expression) -> bool:
    """Whether it is shown to be real for all values of the parameters, which sqrt(a) is not."""
    return not is_complex(value) and all(sign(radicand) > 0 for radicand, _ in _roots_in(value))


def is_complex(value: Expression) -> bool:
    """Whether it holds a number that is not real."""
    return _holds_imaginary_unit(value.ring, value.terms) or any(sign(radicand) < 0 for radicand, _ in _roots_in(value))


def count_roots(value: Expression) -> int:
    """How many root signs it is written with. sqrt(2)*sqrt(3) is sqrt(6), and i needs none."""
    ring = value.ring
    primes = [slot for slot in ring.cyclic if ring.atoms[slot] != Radical(-1)]
    parts = set(map(ring.projection(primes), value.terms))
    return sum(len({exponent for _, exponent in ring.factors(part)}) for part in parts) + len(_roots_in(value))


# Writing a constant.


def write_value(value: Expression) -> str:
    """A constant in the plain notation, as one quotient of expanded sums."""
    return write_plain(_value_tree(value), Scope(value.ring.scope.kind, ()))


def _value_tree(value: Expression) -> Tree:
    ring = value.ring
    if not any(value.terms):
        return product(to_fraction(value.terms.get(0, fmpq())), ())
    above, below = in_lowest_terms(value)
    if not any(below.terms):
        return _sum_tree(above / below)
    if len(above.terms) > 1:
        return product(Fraction(1), (_sum_tree(above), Power(_sum_tree(below), Fraction(-1))))
    [(monomial, number)] = above.terms.items()
    return product(to_fraction(number), (*_factor_trees(ring, monomial), Power(_sum_tree(below), Fraction(-1))))


def _sum_tree(polynomial: Expression) -> Tree:
    ring = polynomial.ring
    ordered = sorted(polynomial.terms.items(), key=lambda term: ring.monomial_key(term[0]), reverse=True)
    terms = tuple(product(to_fraction(c), tuple(_factor_trees(ring, monomial))) for monomial, c in ordered)
    return terms[0] if len(terms) == 1 else Sum(terms)


def _factor_trees(ring: Ring, monomial: int) -> Iterator[Tree]:
    ordered = sorted(ring.factors(monomial), key=lambda factor: (factor[1] > 0, ring.keys[factor[0]]), reverse=True)
    for slot, exponent in ordered:
        if slot in ring.blocks:
            base = _radicand(ring, slot)
            # A radicand in the parameters is shown in factors.
            is_factored = exponent % WHOLE and base.leaves()
            yield Power(_sum_tree(base.factored()) if is_factored else _value_tree(base), Fraction(exponent, WHOLE))
        else:
            yield from factors_of(to_tree(Expression.monomial(ring, exponent << BITS * slot)))
