"""Finding a point where some products of irreducible factors are positive.

One variable moves at a time. The zeros of the factors cut its line into intervals, and it goes to the one in which
most products are positive. So a narrow region, as that of (u - 100)*(101 - u), is found too. Floats serve here only
to choose signs.
"""

import cmath
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from math import prod
from random import Random
from typing import NamedTuple

from symkb.algebra.functions.atoms import Block, Exponential, Leaf, Logarithm, Radical, inner_monomials
from symkb.algebra.functions.ring import WHOLE, Ring
from symkb.formula.tree import Alternating, Jet, Name

_MOVES_FOR_A_VARIABLE = 6
_BISECTIONS = 40
_GRID = sorted(sign * 1.0137 * 1.5**k for sign in (1, -1) for k in range(-20, 36))
"""Where a factor is tried for a change of sign: at sizes from 0.0003 to a million."""


class Positive(NamedTuple):
    """The condition that a sign times a product of factors is positive."""

    sign: int
    factors: Sequence[Block]


@dataclass
class Point:
    ring: Ring
    values: dict[Leaf, float]

    def sign(self, factor: Block, site: int = 0) -> int:
        """That of the real part, at a site of a lattice. 0 if there is none, or floats cannot tell."""
        with suppress(ArithmeticError, ValueError):
            value = self._sum(factor, site).real
            return 1 if value > 0 else -1 if value < 0 else 0
        return 0

    def holds(self, condition: Positive, site: int) -> bool:
        return condition.sign * prod(self.sign(factor, site) for factor in condition.factors) > 0

    def _sum(self, block: Block, site: int) -> complex:
        return sum(float(c) * self._monomial(monomial, site) for monomial, c in block.terms)

    def _monomial(self, monomial: int, site: int) -> complex:
        powers = (self._atom(slot, site) ** (scaled / WHOLE) for slot, scaled in self.ring.factors(monomial))
        return prod(powers, start=1 + 0j)

    def _atom(self, slot: int, site: int) -> complex:
        match atom := self.ring.atoms[slot]:
            case Radical(number):
                return complex(number)
            case Exponential(argument):
                return cmath.exp(self._monomial(argument, site))
            case Logarithm(argument):
                return cmath.log(self._monomial(argument, site))
            case Block():
                return self._sum(atom, site)
            case Alternating():
                return complex((-1) ** site)
        assert isinstance(atom, Jet | Name)
        return complex(self.values[_shifted(atom, site)])


def point_where(ring: Ring, conditions: Sequence[Positive], others: Sequence[Block]) -> Point | None:
    """None if none was found. It has values for the variables of the `others` too.

    On a lattice the conditions hold at the next site too if they can, since formulas are shifted after their roots
    are split.
    """
    on_two_sites = _search(ring, conditions, others, (0, 1)) if ring.scope.kind == "lattice" else None
    return on_two_sites or _search(ring, conditions, others, (0,))


def _search(ring: Ring, conditions: Sequence[Positive], others: Sequence[Block], sites: Sequence[int]) -> Point | None:
    factors = list(dict.fromkeys([*others, *(factor for condition in conditions for factor in condition.factors)]))
    held = {
        (factor, site): {_shifted(leaf, site) for leaf in ring.leaves_of(inner_monomials(factor))}
        for factor in factors
        for site in sites
    }
    variables = sorted({leaf for leaves in held.values() for leaf in leaves}, key=repr)
    random = Random(0)
    point = Point(ring, {variable: 0.5 + random.random() for variable in variables})

    def failing() -> list[tuple[Positive, int]]:
        return [(condition, site) for condition in conditions for site in sites if not point.holds(condition, site)]

    for _ in range(_MOVES_FOR_A_VARIABLE * len(variables) if len(variables) > 1 else 1):
        if not (unmet := failing()):
            break
        condition, site = unmet[int(random.random() * len(unmet))]
        if not (movable := [v for v in variables if any(v in held[factor, site] for factor in condition.factors)]):
            return None
        variable = movable[int(random.random() * len(movable))]
        zeros = [z for place, leaves in held.items() if variable in leaves for z in _zeros(point, variable, *place)]
        scores = {}
        for value in _between(sorted({0.0, *zeros}), random):
            point.values[variable] = value
            scores[value] = len(failing()), random.random()
        point.values[variable] = min(scores, key=scores.__getitem__)
    return None if failing() else point


def _shifted(leaf: Leaf, site: int) -> Leaf:
    return Jet(leaf.field, leaf.order + site, leaf.time_order) if isinstance(leaf, Jet) else leaf


def _zeros(point: Point, variable: Leaf, factor: Block, site: int) -> list[float]:
    """The values of one variable at which a factor changes its sign."""

    def sign_at(value: float) -> int:
        return Point(point.ring, point.values | {variable: value}).sign(factor, site)

    zeros = []
    for (low, first), (high, second) in pairwise((value, sign_at(value)) for value in _GRID):
        if first * second < 0:
            for _ in range(_BISECTIONS):
                middle = (low + high) / 2
                low, high = (middle, high) if sign_at(middle) == first else (low, middle)
            zeros.append(low)
    return zeros


def _between(cuts: Sequence[float], random: Random) -> list[float]:
    """A value in each interval. Cuts that differ only by rounding are one."""
    ends = [cuts[0] - 2, *cuts, cuts[-1] + 2]
    intervals = [(low, high) for low, high in pairwise(ends) if high - low > 1e-9 * (1 + abs(low))]
    return [low + (high - low) * (0.2 + 0.6 * random.random()) for low, high in intervals]
