"""Where roots and logarithms are taken: a sign for each irreducible factor of their arguments.

The signs are read off one point where all those arguments are positive, so the region is never empty.
On a lattice a factor has the same sign at every site, since formulas are shifted after their roots are split.
Values at that point are FLINT's balls: one that excludes zero proves a sign, or that a function is not zero.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import combinations, islice
from math import prod

from flint import acb, arb, ctx

from symkb.checks.calculus.blocks.kinds import (
    Alternation,
    BlockGenerator,
    Cosine,
    ExponentialBlock,
    LogarithmBlock,
    Reciprocal,
    Root,
    Variable,
    shape,
)
from symkb.checks.calculus.branch import ParameterIdeal
from symkb.checks.calculus.equation import Equation
from symkb.checks.calculus.polynomials import Monomial, Poly, compact_terms, used
from symkb.checks.numbers.sampling import STARTS, Point
from symkb.checks.numbers.series import Number, precision
from symkb.checks.outcome import Undecided

DIGITS = 300
_MOST_SEARCHES = 6
_ROOT_ERROR = "1e-200"
"""The error that is allowed for in a parameter, which may be a computed root of the conditions."""

Radicand = tuple[int, Sequence[tuple[Poly, int]]]
"""A sign, times powers of irreducible polynomials."""


class SignsChanged(Exception):
    """The point had to move so far that earlier results do not hold there."""


class SignRegion:
    """The signs of all factors that have come under a root or a logarithm so far, and a point that has them."""

    def __init__(
        self, equation: Equation, branch: ParameterIdeal, variables: Sequence[Variable], point: Point | None
    ) -> None:
        self.equation, self.branch, self.variables, self.point = equation, branch, variables, point
        self.signs: dict[Poly, int] = {}
        self._radicands: list[Radicand] = []
        self._is_ambiguous = False
        self._shapes: dict[str, tuple[Poly, int]] = {}

    def admit(self, radicand: Radicand) -> None:
        """Make the radicand positive, and record the signs of its factors."""
        if radicand in self._radicands:
            return
        known = len(self._radicands)
        self._radicands.append(radicand)
        self._is_ambiguous |= len(radicand[1]) > 1 or not all(power % 2 for _, power in radicand[1])
        for factor, _ in radicand[1] if self.equation.on_lattice else ():
            text, sign = shape(self.variables, factor)
            first, its_sign = self._shapes.setdefault(text, (factor, sign))
            if first != factor and factor not in self.signs:
                self._radicands.append((sign * its_sign, [(first, 1), (factor, 1)]))
        with precision(DIGITS):
            point = self._point()
            if not all(self._is_positive(point, new) for new in self._radicands[known:]):
                if not self._settle(point, self._radicands):
                    raise Undecided("no point was found where the arguments of all roots and logarithms are positive")
                if self._signs_at(point) != tuple(self.signs.values()):
                    raise SignsChanged
            self.signs.update((factor, self._sign(point, factor)) for factor, _ in radicand[1])

    def inequalities(self) -> dict[Poly, int]:
        """The signs; on a lattice, those of one shift of each factor."""
        if not self.equation.on_lattice:
            return self.signs
        return {factor: self.signs[factor] for factor, _ in self._shapes.values()}

    def others(self) -> list[Point]:
        """A point for each other choice of signs that was found to keep the radicands positive."""
        if not self._is_ambiguous:
            return []
        found = {}
        with precision(DIGITS):
            for start in range(2, 2 * STARTS):
                point = Point(self.equation, self.branch, 0, start, root=start)
                if self._settle(point, self._radicands):
                    found[self._signs_at(point)] = point
            # Those points lie near 1 and -1, where u - 100 has one sign. So other signs are sought on purpose.
            seen = [dict(zip(self.signs, signs, strict=True)) for signs in found]
            unseen = (signs for signs in self._neighbours() if not any(signs.items() <= s.items() for s in seen))
            for start, wanted in enumerate(islice(unseen, _MOST_SEARCHES), 2 * STARTS):
                point = Point(self.equation, self.branch, 0, start)
                if self._settle(point, [*self._radicands, *_as_radicands(wanted)]):
                    found[self._signs_at(point)] = point
        return [point for signs, point in found.items() if signs != tuple(self.signs.values())]

    def nonzero_at_roots(self, poly: Poly) -> list[bool]:
        """For each root of the conditions that meets the region, whether `poly` is shown not to be zero."""
        with precision(DIGITS):
            return [any(value.abs_lower() > 0 for value in self._values(point, poly)) for point in self._inside()]

    def values_at_roots(self, polys: Sequence[Poly]) -> list[list[acb]]:
        """For each root of the conditions that meets the region, and each parity, the values of `polys` at a point."""
        with precision(DIGITS), ctx.workdps(DIGITS):
            return [list(map(balls.value, polys)) for point in self._inside() for balls in self._at_parities(point)]

    def _inside(self) -> list[Point]:
        points = map(self._point().at_root, range(len(self._point().roots)))
        return [point for point in points if self._settle(point, _as_radicands(self.signs))]

    def _neighbours(self) -> Iterator[dict[Poly, int]]:
        """The signs with one or two of them changed, unless that plainly cannot be. A search in vain is slow."""
        own = self.inequalities()
        free = [factor for factor in own if not _is_definite(factor)]
        stated = [powers for _, powers in self._radicands if all(factor in own for factor, _ in powers)]
        for changed in (*combinations(free, 1), *combinations(free, 2)):
            if not any(sum(power for factor, power in powers if factor in changed) % 2 for powers in stated):
                yield {factor: -sign if factor in changed else sign for factor, sign in own.items()}

    def _point(self) -> Point:
        self.point = self.point or Point(self.equation, self.branch, 0)
        return self.point

    def _settle(self, point: Point, radicands: Sequence[Radicand]) -> bool:
        tests = [partial(self._is_positive, point, radicand) for radicand in radicands]
        for _ in point.roots:
            if point.settle(tests):
                return True
            if point is not self.point:
                break
            point.root += 1
        return False

    def _signs_at(self, point: Point) -> tuple[int, ...]:
        return tuple(self._sign(point, factor) for factor in self.signs)

    def _is_positive(self, point: Point, radicand: Radicand) -> bool:
        signs = [(self._sign(point, factor), power) for factor, power in radicand[1]]
        return all(sign for sign, _ in signs) and radicand[0] == prod(sign for sign, power in signs if power % 2)

    def _sign(self, point: Point, poly: Poly) -> int:
        """The sign of the real part, or 0 if it has none. Complex fields can make a function of them real."""
        values = self._values(point, poly)
        if max(used(poly)) < len(self.equation.parameters) and not values[0].imag.contains(0):
            return 0
        if all(value.real > 0 for value in values):
            return 1
        return -1 if all(value.real < 0 for value in values) else 0

    def _values(self, point: Point, poly: Poly) -> list[acb]:
        """The values of `poly` at an even and an odd site, or its one value if (-1)^n does not occur."""
        with ctx.workdps(DIGITS):
            return [balls.value(poly) for balls in self._at_parities(point)]

    def _at_parities(self, point: Point) -> list["_Balls"]:
        parities = (1, -1) if any(isinstance(variable, Alternation) for variable in self.variables) else (1,)
        return [_Balls(self.variables, point, parity) for parity in parities]


class _Balls:
    """Values at a point that stays where it is, with (-1)^n = `parity`."""

    def __init__(self, variables: Sequence[Variable], point: Point, parity: int) -> None:
        self.variables, self.point, self.parity = variables, point, parity

    def value(self, poly: Poly) -> acb:
        values = [self._generator(self.variables[index]) for index in used(poly)]
        known: dict[tuple[int, Monomial], acb] = {}

        def monomial(start: int, exponents: Monomial) -> acb:
            """By halves, since many terms share one."""
            if len(exponents) < 2:
                return values[start] ** exponents[0] if any(exponents) else acb(1)
            if (start, exponents) not in known:
                half = len(exponents) // 2
                known[start, exponents] = monomial(start, exponents[:half]) * monomial(start + half, exponents[half:])
            return known[start, exponents]

        return sum((monomial(0, exponents) * acb(number) for exponents, number in compact_terms(poly)), acb(0))

    def _generator(self, variable: Variable) -> acb:
        if not isinstance(variable, BlockGenerator):
            return _ball(self.point.value(variable))
        if isinstance(variable, Alternation):
            return acb(self.parity)
        inner = self.value(variable.of)
        if isinstance(variable, Root | LogarithmBlock):
            logarithm = (-inner if inner.real < 0 else inner).log()
            return (logarithm / variable.degree).exp() if isinstance(variable, Root) else logarithm
        if isinstance(variable, Reciprocal):
            return 1 / inner
        if isinstance(variable, ExponentialBlock):
            return inner.exp()
        return inner.cos() if isinstance(variable, Cosine) else inner.sin()


def _as_radicands(signs: Mapping[Poly, int]) -> list[Radicand]:
    return [(sign, [(factor, 1)]) for factor, sign in signs.items()]


def _is_definite(poly: Poly) -> bool:
    """Whether `poly` is plainly a sum of squares, or the negative of one."""
    is_even = not any(power % 2 for monomial in poly for power in monomial)
    return is_even and len({number > 0 for _, number in poly.items()}) == 1


@lru_cache(maxsize=1024)
def _ball(number: Number) -> acb:
    """The number with its error, to `DIGITS`. A point that is being settled keeps most values from move to move."""
    middle = acb(arb(number.real), arb(number.imag))
    error = arb(0, _ROOT_ERROR) * (1 + abs(middle))
    return middle + acb(error, error)
