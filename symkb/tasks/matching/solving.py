"""Solving polynomial equations for unknown constants, in radicals. The user's parameters stay generic.

Where there are infinitely many solutions, each unknown in turn takes a preferred value if it still can. A
lexicographic Gröbner basis says whether it can, and in the end gives the unknowns one after another.

>>> from symkb.algebra.ring import Ring
>>> from symkb.algebra.trees import from_text
>>> from symkb.formula.tree import Scope
>>> ring = Ring(Scope("pde", ()), imaginary=True)
>>> equations = [from_text(ring, "b^3 - c"), from_text(ring, "k*a^2*b - 6*c")]
>>> solutions = preferred_solutions(equations, [from_text(ring, "a")], {"b": 1, "a": 1, "c": 1})
>>> {name: write_value(value) for name, value in min(solutions, key=awkwardness).items()}
{'b': '1', 'a': 'sqrt(1/k)*sqrt(2)*sqrt(3)', 'c': '1'}
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import count
from math import gcd, prod
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpz_mpoly, fmpz_mpoly_ctx

from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.ring import BITS, WHOLE, Radical
from symkb.formula.tree import HALF, Name
from symkb.search.branches.groebner import reduced_basis
from symkb.search.branches.polynomials import primitive
from symkb.tasks.matching.evaluating import constant_power
from symkb.tasks.matching.quotients import (
    Generators,
    count_roots,
    formal_root,
    is_complex,
    is_zero,
    numerator,
    sign,
    simplified,
    write_value,
)

Solution = dict[str, Expression]
"""The value of each unknown, by its name."""

_INVERSE = Name("inverse of the nonzero")


class Awkwardness(NamedTuple):
    """Sorts real before complex, rational before irrational, and positive before negative."""

    complex_values: int
    roots: int
    negative_values: int
    texts: list[str]


def awkwardness(solution: Solution) -> Awkwardness:
    values = [solution[name] for name in sorted(solution)]
    texts = list(map(write_value, values))
    negative = sum(text.startswith("-") for text in texts)
    return Awkwardness(sum(map(is_complex, values)), sum(map(count_roots, values)), negative, texts)


def preferred_solutions(
    vanishing: Sequence[Expression], nonzero: Sequence[Expression], preferred: Mapping[str, int]
) -> list[Solution]:
    """The finitely many solutions that are left once the unknowns have their `preferred` values, as far as they can.

    The unknowns are the keys of `preferred`. No solution is found if one stands inside a function or under a root.
    """
    invertible = prod(nonzero, start=Expression.atom(nonzero[0].ring, _INVERSE))
    numerators = [numerator(part) for part in (*vanishing, invertible - 1)]
    # The unknown that chooses first comes last, so that any root is taken for it.
    names = [_INVERSE, *map(Name, reversed(list(preferred)))]
    generators = Generators(numerators, names)
    if any(value.leaves().intersection(names) for value in generators.values[len(names) :]):
        return []
    ideal = _Ideal(generators, len(names), nonzero)
    *equations, inverse = map(generators.polynomial, numerators)
    if not ideal.admit([*generators.relations(), *equations]):
        return []
    variables = {name.text: generators.context.gen(place) for place, name in enumerate(names)}
    choices = [variables[name] - value for name, value in preferred.items()]
    # The inverse makes a large basis while many unknowns are free, so it comes with as many first choices as hold.
    held = next((k for k in range(len(choices), -1, -1) if ideal.admit([inverse, *choices[:k]])), None)
    if held is None:
        return []
    for choice in choices[held + 1 :]:
        ideal.admit([choice])
    # What is still free could not take its preferred value, so it takes another.
    for value in count(1):
        if ideal.is_zero_dimensional():
            break
        for name in preferred:
            ideal.admit([variables[name] - value])
    return [dict(zip(preferred, point, strict=True)) for point in ideal.points(len(preferred))]


class _Ideal:
    """A lexicographic basis in the first `size` generators, whose coefficients are the field of the others."""

    def __init__(self, generators: Generators, size: int, nonzero: Sequence[Expression]) -> None:
        self.generators, self.size = generators, size
        self._context = fmpz_mpoly_ctx.get(("y", len(generators.values)), "lex")
        known = [part.terms for part in nonzero]
        self._nonzero = [place >= size or value.terms in known for place, value in enumerate(generators.values)]
        self._basis: list[fmpz_mpoly] = []

    def admit(self, polynomials: Iterable[fmpq_mpoly]) -> bool:
        """Add the polynomials, unless that leaves no solution. Whether they were added."""
        integral = [
            self._context.from_dict({powers: number.p for powers, number in primitive(polynomial).terms()})
            for polynomial in polynomials
            if polynomial
        ]
        if not integral:
            return True
        basis = reduced_basis([*self._basis, *integral], [1] * self._context.nvars(), self._cancelled)
        if any(member.is_constant() for member in basis):
            return False
        self._basis = sorted(basis, key=lambda member: member.monomial(0))
        return True

    def _cancelled(self, polynomial: fmpz_mpoly) -> fmpz_mpoly:
        """Without the factors that are nonzero variables. A condition on the parameters alone counts as 1."""
        if any(polynomial.monomial(0)[: self.size]):
            common = polynomial.term_content().monomial(0)
            powers = tuple(power if nonzero else 0 for power, nonzero in zip(common, self._nonzero, strict=True))
            return polynomial / self._context.term(1, powers)
        constant = self.generators.expression((powers, fmpq(number)) for powers, number in polynomial.terms())
        return polynomial if is_zero(constant) else self._context.constant(1)

    def is_zero_dimensional(self) -> bool:
        heads = (member.monomial(0)[: self.size] for member in self._basis)
        return len({head.index(max(head)) for head in heads if max(head) == sum(head) > 0}) == self.size

    def points(self, length: int) -> list[list[Expression]]:
        """The values of the last `length` unknowns at each solution, from the very last."""
        points: list[list[Expression]] = [[]]
        for place in range(self.size - 1, self.size - 1 - length, -1):
            points = [[*point, value] for point in points for value in self._next_values(place, point)]
        return points

    def _next_values(self, place: int, point: Sequence[Expression]) -> Iterator[Expression]:
        """They are the zeros of the lowest member in this unknown that keeps its degree at the point."""
        for member in self._basis:
            head = member.monomial(0)
            if head[place] and not any(head[:place]) and head[place] in self._at(member, place, point):
                for factor, _ in member.factor()[1]:
                    yield from _zeros(self._at(factor, place, point))
                return

    def _at(self, polynomial: fmpz_mpoly, place: int, point: Sequence[Expression]) -> dict[int, Expression]:
        """The nonzero coefficients of one unknown's powers, where the later unknowns have their values."""
        parts = defaultdict(list)
        for powers, number in polynomial.terms():
            constant = self.generators.expression([((0,) * self.size + tuple(powers[self.size :]), fmpq(number))])
            known = (value ** int(e) for value, e in zip(point, powers[self.size - 1 : place : -1], strict=True) if e)
            parts[int(powers[place])].append(prod(known, start=constant))
        totals = {degree: Expression.sum(self.generators.ring, terms) for degree, terms in parts.items()}
        return {degree: simplified(total) for degree, total in totals.items() if not is_zero(total)}


def _zeros(coefficients: Mapping[int, Expression]) -> list[Expression]:
    """Of a polynomial that is linear or quadratic in a power of its variable, and none of any other.

    Rescalings form a torus, so their equations are binomials, or else norms of complex factors.
    """
    lowest, ring = min(coefficients), next(iter(coefficients.values())).ring
    zero = Expression.number(ring, 0)
    found = [zero] if lowest else []
    stride = gcd(*(degree - lowest for degree in coefficients))
    match [coefficients.get(degree, zero) for degree in range(max(coefficients), lowest - 1, -stride or -1)]:
        case [a, b]:
            powers = [-b / a]
        case [a, b, c]:
            powers = [(root - b) / (2 * a) for root in _roots(b * b - 4 * a * c, 2)]
        case _:
            powers = []
    return found + [simplified(root) for power in powers for root in _roots(power, stride)]


def _roots(value: Expression, degree: int) -> list[Expression]:
    """The roots of a constant that differ from the plainest by a 24th root of unity, which square roots can write."""
    value = simplified(value)
    if degree == 1 or not value.terms:
        return [value]
    outside, inside = _perfect_power_apart(value, degree)
    # The square root of i is shorter as it stands.
    is_unit = inside ** (4 if degree % 2 else 2) == 1
    if is_unit and (turns := _roots_of_unit(inside, degree)):
        return [outside * turn for turn in turns]
    # The principal root of a negative number is not the real one.
    if degree % 2 and sign(inside) < 0:
        outside, inside = -outside, -inside
    return [outside * formal_root(inside, degree) * turn for turn in _roots_of_unit(inside**0, degree)]


def _perfect_power_apart(value: Expression, degree: int) -> tuple[Expression, Expression]:
    """a and b such that the value is a^degree*b. a takes the positive number, and whole powers of other factors."""
    ring = value.ring
    if len(value.terms) > 1 and not value.leaves():
        return Expression.number(ring, 1), value
    [(monomial, number)] = value.factored().terms.items()
    perfect = sum(
        exponent // degree << BITS * slot
        for slot, exponent in ring.factors(monomial)
        if not exponent % (degree * WHOLE) or (slot in ring.cyclic and ring.atoms[slot] != Radical(-1))
    )
    outside = Expression.monomial(ring, perfect) * constant_power(
        Expression.number(ring, abs(number)), Fraction(1, degree)
    )
    return outside, simplified(value / outside**degree)


def _roots_of_unit(unit: Expression, degree: int) -> list[Expression]:
    """The 24th roots of unity whose power of this degree is `unit`, which is 1, -1, i or -i."""
    ring, i = unit.ring, imaginary_unit(unit.ring)
    quarters = next(k for k in range(4) if i**k == unit)
    third, eighth = (Expression.number(ring, 3) ** HALF * i - 1) / 2, (1 + i) / Expression.number(ring, 2) ** HALF
    # A third of a turn twice and an eighth three times make a turn and a 24th.
    return [third ** (2 * k % 3) * eighth ** (3 * k % 8) for k in range(24) if k * degree % 24 == 6 * quarters]
