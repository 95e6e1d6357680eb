"""The monomials of a rank, listed from the weights alone, and the evident symmetries that no list may lack.

>>> kdv = Ranks(Equation("pde", {"u": "u_3x + 6*u*u_x"}), {"u": Fraction(2)}, Fraction(3))
>>> [candidate.powers for candidate in kdv.symmetries(Fraction(5))]
[(('u_3x', 1),), (('u', 1), ('u_x', 1))]
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations_with_replacement, product
from math import ceil, floor, gcd, lcm
from typing import NamedTuple

from flint import fmpz_mat

from symkb.checks.calculus.dependence import express
from symkb.checks.calculus.derivatives import is_symmetry
from symkb.checks.calculus.equation import Equation, JetVariable, Symmetry
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Monomial
from symkb.checks.calculus.reading import compute, read_vector
from symkb.checks.calculus.writing import write_variable
from symkb.checks.completeness.candidates import DENSITY, CountedMonomial
from symkb.checks.outcome import Undecided, Undefined

JetFactors = Sequence[JetVariable]


@dataclass(frozen=True)
class Ranks:
    """A polynomial system with its weights. D has weight 1, and a shift and a parameter have none.

    Attributes:
        time: The weight of d/dt.
        degree: The highest degree in the fields. It is needed if a weight is not positive.
    """

    equation: Equation
    weights: Mapping[str, Fraction]
    time: Fraction
    degree: int | None = None

    @cached_property
    def terms(self) -> list[tuple[str, JetFactors]]:
        """The jets of each term of the equations, after the field whose equation has it."""

        def factors(jets: Jets, term: Monomial) -> JetFactors:
            powers = zip(jets.variables, term, strict=False)
            return [jet for jet, exponent in powers if isinstance(jet, JetVariable) for _ in range(exponent)]

        def work(jets: Jets) -> list[tuple[str, JetFactors]]:
            sides = zip(jets.fields, read_vector(jets, self.equation.right_sides), strict=True)
            return [(field, factors(jets, term)) for field, side in sides for term in side]

        return compute(self.equation, work)

    @property
    def reach(self) -> int:
        """The highest derivative or the farthest shift in the equations."""
        return max((abs(jet.order) for _, jets in self.terms for jet in jets), default=0)

    @property
    def step(self) -> int:
        """The weight of one derivative or shift."""
        return 0 if self.equation.on_lattice else 1

    @cached_property
    def descent(self) -> Fraction:
        """The terms of the equations fall short of their ranks by multiples of this, and so may a candidate."""
        return _measure(
            self.weights[field] + self.time - sum(self.weights[jet.field] + self.step * jet.order for jet in jets)
            for field, jets in self.terms
        )

    @property
    def first(self) -> Fraction:
        """The weight of the first field, whose component gives a symmetry its rank."""
        return self.weights[self.equation.fields[0]]

    def up_to(self, top: Fraction, explicit: int, *, of_densities: bool) -> list[Fraction]:
        """The ranks up to `top` at which there may be a candidate."""
        spacing = _measure([*self.weights.values(), self.time, Fraction(1)])
        lowest = self._floor - explicit * max(self.time, Fraction(self.step))
        lowest -= 0 if of_densities else max(self.weights.values()) - self.first
        return [k * spacing for k in range(ceil(lowest / spacing), floor(top / spacing) + 1)]

    def symmetries(self, rank: Fraction, explicit: int = 0, sites: int = 0) -> Iterator[CountedMonomial]:
        """The candidates of a rank: of degree up to `explicit` in x or n and t, and within `sites` of n."""
        for field, weight in self.weights.items():
            for coordinates, jets in self._monomials(rank + weight - self.first, explicit, range(-sites, sites + 1)):
                yield self._candidate(field, coordinates, jets)

    def densities(self, rank: Fraction, explicit: int = 0, sites: int = 0) -> Iterator[CountedMonomial]:
        """The candidates of a rank, one from each class modulo divergences. On a lattice, from n to n + sites."""
        for coordinates, jets in self._monomials(rank, explicit, range(sites + 1)):
            if jets and (any(not jet.order for jet in jets) if self.equation.on_lattice else not _integrates(jets)):
                yield self._candidate(DENSITY, coordinates, jets)

    @cached_property
    def _floor(self) -> Fraction:
        return min(Fraction(), *self.weights.values()) * (self.degree or 0)

    def _candidate(self, component: str, coordinates: Sequence[str], jets: JetFactors) -> CountedMonomial:
        names = Counter([*coordinates, *(write_variable(self.equation, jet) for jet in jets)])
        charge = tuple(sum(scaling[jet.field] for jet in jets) - scaling.get(component, 0) for scaling in self._charges)
        return CountedMonomial(component, tuple(names.items()), charge)

    @cached_property
    def _charges(self) -> list[dict[str, int]]:
        """The ways to scale the fields alone that leave the equations as they are, such as q and 1/r for NLS."""
        fields = self.equation.fields
        rows = []
        for own, jets in self.terms:
            degrees = Counter(jet.field for jet in jets)
            degrees[own] -= 1
            rows.append([degrees[field] for field in fields])
        basis, nullity = fmpz_mat([[0] * len(fields), *rows]).nullspace()
        return [{field: int(basis[k, j]) for k, field in enumerate(fields)} for j in range(nullity)]

    def _monomials(self, rank: Fraction, explicit: int, sites: range) -> Iterator[tuple[Sequence[str], JetFactors]]:
        for a, b in product(range(explicit + 1), repeat=2):
            left = rank + a * self.step + b * self.time
            while a + b <= explicit and left >= self._floor:
                for degrees, rest in self._degrees(self.equation.fields, left, self.degree):
                    for jets in self._placed(degrees, rest, sites):
                        yield [self.equation.position] * a + ["t"] * b, jets
                if not self.descent:
                    break
                left -= self.descent

    def _degrees(
        self, fields: Sequence[str], left: Fraction, spare: int | None
    ) -> Iterator[tuple[list[tuple[str, int]], int]]:
        """Each choice of degrees in the fields, and the number of derivatives that make up the rank."""
        if not fields:
            if left >= 0 and left.denominator == 1 and (self.step or not left):
                yield [], int(left)
            return
        weight = self.weights[fields[0]]
        limits = ([] if spare is None else [spare]) + ([(left - self._floor) // weight] if weight > 0 else [])
        for degree in range(min(limits) + 1):
            unused = None if spare is None else spare - degree
            for others, rest in self._degrees(fields[1:], left - degree * weight, unused):
                yield [(fields[0], degree), *others], rest

    def _placed(self, degrees: Sequence[tuple[str, int]], derivatives: int, sites: range) -> Iterator[JetFactors]:
        """Each way to give the factors their sites, or to share out the derivatives among them."""
        if not degrees:
            if not derivatives:
                yield []
            return
        field, degree = degrees[0]
        for taken in range(derivatives + 1) if degrees[1:] else [derivatives]:
            for orders in _sums(taken, degree, 0) if self.step else combinations_with_replacement(sites, degree):
                for others in self._placed(degrees[1:], derivatives - taken, sites):
                    yield [*(JetVariable(field, order) for order in orders), *others]


def _sums(total: int, count: int, least: int) -> Iterator[tuple[int, ...]]:
    """The rising sequences of `count` numbers from `least` that add up to `total`."""
    if count <= 1:
        if count == 1 or not total:
            yield (total,) * count
        return
    for first in range(least, total // count + 1):
        yield from ((first, *rest) for rest in _sums(total - first, count - 1, first))


def _integrates(jets: JetFactors) -> bool:
    """Whether integration by parts turns the monomial into lower ones: it leads the derivative of another."""
    *others, (order, field) = sorted((jet.order, jet.field) for jet in jets)
    return order > 0 and all(other <= (order - 1, field) for other in others)


def _measure(values: Iterable[Fraction]) -> Fraction:
    """The largest number of which all are whole multiples."""
    listed = list(values)
    denominator = lcm(*(value.denominator for value in listed))
    return Fraction(gcd(*(int(value * denominator) for value in listed)), denominator)


# The symmetries that an equation has without any search: u_x, F and the scaling.


class Evident(NamedTuple):
    """A formula that is a symmetry if the equation lacks x, lacks t or can be scaled, with its rank or order."""

    name: str
    components: Symmetry
    grade: Fraction
    is_explicit: bool = False


def by_order(equation: Equation) -> Iterator[Evident]:
    """The evident symmetries, with their orders."""
    if not equation.on_lattice:
        yield Evident("the translation in x", {field: f"{field}_x" for field in equation.fields}, Fraction(1))
    if not equation.left_sides:
        order = equation.order_of(equation.right_sides)
        yield Evident("the equation's own flow", equation.right_sides, Fraction(order))


def by_rank(ranks: Ranks, shifts: int | None) -> Iterator[Evident]:
    """The evident symmetries that the bounds on the degree and on the shifts admit, with their ranks."""
    equation = ranks.equation
    if ranks.degree != 0 and not equation.on_lattice:
        yield next(by_order(equation))._replace(grade=ranks.first + 1)
    degree = max((len(jets) for _, jets in ranks.terms), default=0)
    if (ranks.degree is not None and degree > ranks.degree) or (shifts is not None and ranks.reach > shifts):
        return
    yield [*by_order(equation)][-1]._replace(grade=ranks.first + ranks.time)
    scaling = {
        field: f"({ranks.weights[field]})*{write_variable(equation, JetVariable(field, 0))} + ({ranks.time})*t*({side})"
        + ("" if equation.on_lattice else f" + x*{field}_x")
        for field, side in equation.right_sides.items()
    }
    if not ranks.descent:
        yield Evident("the scaling", scaling, ranks.first, is_explicit=True)


def is_missing(equation: Equation, formula: Symmetry, listed: Sequence[Symmetry]) -> bool:
    """Whether the formula is shown to be a symmetry, and to lie outside the span of those listed."""

    def work(jets: Jets) -> bool:
        vector = read_vector(jets, formula)
        return express(jets, vector, [read_vector(jets, other) for other in listed]) is None and is_symmetry(
            jets, vector
        )

    with suppress(Undecided, Undefined):
        return compute(equation, work)
    return False
