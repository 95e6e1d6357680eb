"""Seeded random points in each region that the arguments of roots and logarithms cut out.

A walk moves one variable at a time. Along its line, the zeros and poles of each argument are computed exactly, and a
point is drawn from every interval between them. So both halves of u^2 > 1 are met, and so is 100 < u < 101.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from random import Random
from typing import Any

from flint import fmpq, fmpq_poly

from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.syntax import Factor, PlainName, PlainSum, parse
from symkb.checks.numbers.differences import Grid, GridNode, Radicand, Variable, Vocabulary
from symkb.checks.numbers.series import Number, mp

_MOST_MOVES = 80
_MOVES_FOR_A_VARIABLE = 10
_HIGHEST_DEGREE = 60
_BITS = 40
_USUAL_SITE = 137
"""The value of n until the walk moves it. A formula seldom has a zero or a pole there."""
_FIXED_CUTS = [sign * size for sign in (1, -1) for size in (0.1, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6.5, 8, 12, 30, 200)]
"""For an argument whose zeros are not known, since it is not rational along the line."""
_IMAGINARY_SHARE = 0.01
"""Complex fields stay near the real axis, where the sign of a factor has a meaning."""

_Quotient = tuple[fmpq_poly, fmpq_poly]


class RegionPoint:
    """A value for every variable. The `moved` ones have those that the walk gave them, and the rest lie near 1."""

    def __init__(self, vocabulary: Vocabulary, moved: Mapping[Variable, float]) -> None:
        self.vocabulary, self.moved = vocabulary, moved
        self.read: dict[Variable, None] = {}

    def own(self, variable: Variable) -> Variable:
        """Of a field and its conjugate, the one that holds the value."""
        if isinstance(variable, JetVariable):
            return variable._replace(
                field=min(variable.field, self.vocabulary.conjugates.get(variable.field, variable.field))
            )
        return variable

    def value(self, variable: Variable) -> Number:
        self.read[own := self.own(variable)] = None
        random = Random(str(own))
        real = self.moved.get(own, 0.5 + random.random())
        if own == "n" and self.vocabulary.kind == "lattice":
            return mp.mpf(round(self.moved.get(own, _USUAL_SITE)))
        if (
            not isinstance(variable, JetVariable)
            or self.vocabulary.conjugates.get(variable.field, variable.field) == variable.field
        ):
            return mp.mpf(real)
        imaginary = real * _IMAGINARY_SHARE * (random.random() - 0.5)
        return mp.mpc(real, imaginary if own == variable else -imaginary)


def walk(
    vocabulary: Vocabulary,
    radicands: Sequence[Radicand],
    variables: Sequence[Variable],
    grid_at: Callable[[RegionPoint], Grid],
    faults: Callable[[RegionPoint], tuple[int, ...]],
    is_satisfied: Callable[[], bool],
) -> Iterator[tuple[RegionPoint, tuple[Variable, int] | None]]:
    """Points, each with the variable that moved and the number of its interval.

    `faults` counts in several ways what is wrong at a point. The walk heads for fewer, by each count in turn.
    Unless it `is_satisfied` by then, it goes on for a while, and heads for fewer by the first count.
    """
    random = Random(0)
    here = RegionPoint(vocabulary, {})
    yield here, None
    # Two factors that must change their signs together are more often met by a jump than by a move.
    for _ in range(min(2 ** (len(variables) + 2), _MOST_MOVES) if len(variables) > 1 else 0):
        jumped = {variable: 6 * random.random() - 3 for variable in variables}
        yield RegionPoint(vocabulary, jumped), None
    moves = min(_MOVES_FOR_A_VARIABLE * (len(variables) - 1) + 2, _MOST_MOVES)
    for move in range(3 * moves):
        if move >= moves and is_satisfied():
            return
        variable = variables[move if move < len(variables) else int(random.random() * len(variables))]
        line = _OneVariableView(grid_at(here), here, variable)
        cuts = {cut for radicand in radicands for cut in line.cuts(radicand)}
        values = _between(sorted({0.0, *cuts}), random)
        samples = [RegionPoint(vocabulary, {**here.moved, variable: value}) for value in values]
        yield from ((sample, (variable, number)) for number, sample in enumerate(samples))
        # Some moves are blind, so that the walk leaves one region for another.
        counts = [(*faults(sample), 0) for sample in samples]
        aim = int(random.random() * len(counts[0])) if move < moves or random.random() < 0.1 else 0
        here = samples[min(range(len(samples)), key=lambda k: (counts[k][aim], random.random()))]


def _between(cuts: Sequence[float], random: Random) -> list[float]:
    """A value in each interval. Cuts that differ only by rounding are one."""
    ends = [cuts[0] - 3, *cuts, cuts[-1] + 3]
    intervals = [(low, high) for low, high in pairwise(ends) if high - low > 1e-9 * (1 + abs(low))]
    return [low + (high - low) * (0.2 + 0.6 * random.random()) for low, high in intervals]


class _OneVariableView:
    """Formulas as quotients of polynomials in one variable, while the others keep their values."""

    def __init__(self, grid: Grid, sample: RegionPoint, variable: Variable) -> None:
        self.grid, self.sample, self.variable = grid, sample, variable
        self._known: dict[tuple[Factor, int], _Quotient | None] = {}

    def cuts(self, radicand: Radicand) -> list[float]:
        """The real zeros and poles of an argument."""
        try:
            quotient = self._quotient(radicand.formula, radicand.site)
        except ArithmeticError:
            quotient = None
        if quotient is not None:
            return _real_zeros(quotient)
        inner = [part for (factor, _), part in self._known.items() if part and isinstance(factor, PlainSum)]
        return [*_FIXED_CUTS, *(zero for part in inner for zero in _real_zeros(part))]

    def _quotient(self, factor: Factor, site: int) -> _Quotient | None:
        """None for what is not rational in the variable, or of too high a degree."""
        if (factor, site) not in self._known:
            self._known[factor, site] = (
                self._sum(factor, site) if isinstance(factor, PlainSum) else self._leaf(factor, site)
            )
        return self._known[factor, site]

    def _sum(self, formula: PlainSum, site: int) -> _Quotient | None:
        parts = {base: self._quotient(base, site) for term in formula.terms for base, _ in term.powers}
        above, below = fmpq_poly([0]), fmpq_poly([1])
        for term in formula.terms:
            top, bottom = fmpq_poly([term.number.numerator]), fmpq_poly([term.number.denominator])
            for base, power in term.powers:
                if (part := parts[base]) is None or abs(power) * max(p.degree() for p in part) > _HIGHEST_DEGREE:
                    return None
                first, second = part if power > 0 else part[::-1]
                top, bottom = top * first ** abs(power), bottom * second ** abs(power)
            common = below.gcd(bottom)
            above, below = above * (bottom // common) + top * (below // common), below * (bottom // common)
        return (above, below) if max(above.degree(), below.degree()) <= _HIGHEST_DEGREE else None

    def _leaf(self, factor: Factor, site: int) -> _Quotient | None:
        vocabulary = self.grid.vocabulary
        jet = vocabulary.scripted(factor) if isinstance(factor, PlainName) else None
        if jet and jet.field in vocabulary.definitions:
            if not jet.times and (self.grid.on_lattice or not jet.order):
                return self._quotient(parse(vocabulary.definitions[jet.field]), site + jet.order)
        elif isinstance(factor, PlainName) and factor.text not in vocabulary.groups:
            own = JetVariable(jet.field, jet.order + site, jet.times) if jet else factor.text
            if self.sample.own(own) == self.variable:
                return fmpq_poly([site if own == "n" else 0, 1]), fmpq_poly([1])
        elif not isinstance(factor, PlainName | PlainSum):
            self._quotient(factor.argument, site)
        probe = RegionPoint(vocabulary, self.sample.moved)
        value = Grid(vocabulary, probe.value, self.grid.step).value(factor, GridNode(site))
        if self.variable in probe.read:
            return None
        mantissa, exponent = mp.frexp(value.real)
        if not mp.isfinite(value) or abs(exponent) > 1000:
            return None
        number = Fraction(int(mp.ldexp(mantissa, _BITS))) * Fraction(2) ** (exponent - _BITS)
        return fmpq_poly([fmpq(number.numerator, number.denominator)]), fmpq_poly([1])


def _real_zeros(quotient: _Quotient) -> list[float]:
    # python-flint's stubs leave out that each root comes with its multiplicity.
    found: list[Any] = [poly.complex_roots() for poly in quotient if poly.degree() > 0]
    roots = (root for pairs in found for root, _ in pairs)
    return [zero for root in roots if root.imag == 0 and abs(zero := float(root.real)) < 1e12]
