"""Seeded random points: values of the jet variables, and of parameters that satisfy a branch's conditions."""

from collections.abc import Callable, Sequence
from copy import copy
from fractions import Fraction
from itertools import combinations
from math import prod
from random import Random
from typing import Self

from symkb.checks.calculus.branch import ParameterIdeal
from symkb.checks.calculus.equation import Equation, JetVariable
from symkb.checks.calculus.polynomials import Poly, factors, groebner
from symkb.checks.numbers.series import Number, exact_sum, mp
from symkb.checks.outcome import Undecided

STARTS = 6
"""How many ways there are to start a point: see `Point`."""

_SCALE = 2**48
_MOVES = 1000
_COST_OF_ROOTS = 25
"""A redrawn parameter calls for the roots of the conditions, which counts as this many moves."""

Test = Callable[[], bool]


class Point:
    """Random values of the parameters, x or n, t and the jet variables, drawn as they are needed.

    With `start` 0 or 1 they lie between 1/2 and 3/2. With 2 they are negative, and above that of either sign.
    Where the conditions have several roots, `root` picks one.
    """

    def __init__(self, equation: Equation, branch: ParameterIdeal, seed: int, start: int = 0, root: int = 0) -> None:
        self.equation, self.branch, self.start, self.root = equation, branch, start, root
        self.random = Random(f"{seed} {start}")
        self.roots = _parameter_values(equation, branch, self._draw)
        self._values: dict[JetVariable | str, Number] = {}
        self._read: list[JetVariable | str] = []

    def at_root(self, root: int) -> Self:
        """A copy with another root of the conditions, which moves independently."""
        other = copy(self)
        other.root, other.random, other._values, other._read = root, copy(self.random), dict(self._values), []
        return other

    def value(self, variable: JetVariable | str) -> Number:
        self._read.append(variable)
        if isinstance(variable, str) and variable in self.roots[0]:
            return self.roots[self.root % len(self.roots)][variable]
        if variable not in self._values:
            self._values[variable] = self._draw()
        return self._values[variable]

    def settle(self, tests: Sequence[Test]) -> bool:
        """Move until all tests hold: redraw a value that a failing test reads, unless more tests then fail."""
        failing = [test for test in tests if not test()]
        fixed = () if free_parameters(self.branch.basis, len(self.roots[0])) else self.equation.parameters
        moves = 0
        while failing and moves < _MOVES:
            self._read = []
            failing[int(self.random.random() * len(failing))]()
            movable = [variable for variable in self._read if variable not in fixed]
            if not movable:
                return False
            before = dict(self._values), self.roots
            variable = movable[int(self.random.random() * len(movable))]
            self._redraw(variable, reach=2 + moves / 50)
            moves += _COST_OF_ROOTS if self.branch.basis and variable in self.roots[0] else 1
            now = [test for test in tests if not test()]
            # A rare step back leads out of dead ends.
            if len(now) <= len(failing) or self.random.random() < 0.02:
                failing = now
            else:
                self._values, self.roots = before
        return not failing

    def _draw(self) -> Number:
        """`random()` is the one method whose sequence Python promises to keep."""
        negative = self.start == 2 or (self.start > 2 and self.random.random() < 0.5)
        return mp.mpf(int((self.random.random() + 0.5) * _SCALE)) / (-_SCALE if negative else _SCALE)

    def _redraw(self, variable: JetVariable | str, reach: float) -> None:
        def draw() -> Number:
            sign = 1 if self.random.random() < 0.5 else -1
            return sign * mp.ldexp(self._draw(), round((2 * self.random.random() - 1) * reach))

        if variable in self.roots[0]:
            self.roots = _parameter_values(self.equation, self.branch, draw)
        else:
            self._values[variable] = draw()


def _parameter_values(
    equation: Equation, branch: ParameterIdeal, draw: Callable[[], Number]
) -> list[dict[str, Number]]:
    """Free parameters get random values, and the others every root, real or complex, that these leave."""
    count = len(equation.parameters)
    if not branch.basis:
        return [{name: draw() for name in equation.parameters}]
    fixed = [
        branch.ring.gens[index] - Fraction(int(draw() * _SCALE), _SCALE)
        for index in free_parameters(branch.basis, count)
    ]
    # Multiple roots are slow to find, and only half their digits are right.
    parts = (factors(poly)[1] for poly in groebner([*branch.basis, *fixed]))
    basis = groebner([prod((factor for factor, _ in part), start=branch.ring.one) for part in parts])
    points: list[list[Number]] = [[]]
    for index in reversed(range(count)):
        level = [poly for poly in basis if poly.LM[index] and not any(poly.LM[:index])]
        points = [[root, *point] for point in points for root in _roots(level, index, point)]
    if not points:
        raise Undecided("no values of the parameters were found that satisfy the conditions")
    return [dict(zip(equation.parameters, point, strict=True)) for point in points]


def free_parameters(basis: Sequence[Poly], count: int) -> list[int]:
    """A largest set of parameters that the conditions leave independent."""
    leading = [{index for index, power in enumerate(poly.LM) if power} for poly in basis]
    candidates = sorted(set().union(*leading))
    choices = (set(c) for size in range(len(candidates) + 1) for c in combinations(candidates, size))
    bound = next(choice for choice in choices if all(choice & indices for indices in leading))
    return [index for index in range(count) if index not in bound]


def _roots(level: Sequence[Poly], index: int, later: Sequence[Number]) -> list[Number]:
    """In a lexicographic basis, the lowest polynomial that keeps its degree has just the common roots."""
    for poly in sorted(level, key=lambda poly: poly.LM):
        terms: list[list[Number]] = [[] for _ in range(poly.LM[index] + 1)]
        for monomial, number in poly.items():
            value = prod(v**power for v, power in zip(later, monomial[index + 1 :], strict=False))
            terms[monomial[index]].append(mp.mpf(int(number.numerator)) / int(number.denominator) * value)
        coefficients = [exact_sum(part) for part in reversed(terms)]
        if not coefficients[0]:
            continue
        if len(coefficients) == 2:
            return [-coefficients[1] / coefficients[0]]
        try:
            roots = mp.polyroots(coefficients, maxsteps=500 + mp.prec, extraprec=2 * mp.prec)
        except mp.NoConvergence:
            raise Undecided("the roots of the conditions could not be computed") from None
        return sorted(roots, key=lambda root: (float(root.real), float(root.imag)))
    return []
