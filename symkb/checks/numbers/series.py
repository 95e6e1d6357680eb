"""Formulas evaluated on mpmath's numbers and on truncated Taylor series of them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import reduce
from threading import RLock
from typing import Any, TypeAlias

from mpmath.ctx_mp import MPContext

from symkb.checks.calculus.syntax import ALTERNATION, Factor, PlainName, PlainRoot, PlainSum, PlainTerm
from symkb.checks.outcome import Undecided

# A context of our own leaves the precision of the caller's mpmath alone.
mp = MPContext()
_IN_USE = RLock()

Number: TypeAlias = Any
Series = list[Number]
"""Taylor coefficients. Those past the end are zero, so a plain number is a series of length 1."""

_ROUNDING_BITS = 50
_MOST_SHARED_FACTORS = 20
_LARGEST_ARGUMENT = 10**6


@contextmanager
def precision(digits: int) -> Iterator[None]:
    with _IN_USE, mp.workdps(digits):
        yield


@dataclass
class Sizes:
    """The binary exponents of the smallest and the largest term met, with 1 among them."""

    low: int = 0
    high: int = 0

    def note(self, exponents: Sequence[int]) -> None:
        self.low, self.high = min([self.low, *exponents]), max([self.high, *exponents])


def exact_sum(terms: Sequence[Number]) -> Number:
    """A sum, which is 0 if only rounding errors remain: a vanishing denominator must not look tiny."""
    return _rounded(mp.fsum(terms), max(map(mp.mag, terms), default=0))


def _rounded(total: Number, largest: int) -> Number:
    return total if total and mp.mag(total) > largest - mp.prec + _ROUNDING_BITS else mp.zero


class Evaluation:
    """Evaluates formulas up to `length` Taylor coefficients, given the series of each name and (-1)^n."""

    def __init__(self, series_of: Callable[[PlainName], Series], length: int, parity: int, sizes: Sizes) -> None:
        self.parity = parity
        self.sizes = sizes
        self.series_of = series_of
        self.length = length
        self._powers: dict[tuple[Factor, int], Series] = {}
        self._sizes: dict[tuple[Factor, int], int | None] = {}

    def sum(self, formula: PlainSum) -> Series:
        """All `length` Taylor coefficients of a formula."""
        total = self._sum(formula)
        return total + [mp.zero] * (self.length - len(total))

    def _sum(self, formula: PlainSum) -> Series:
        exponents = [size for term in formula.terms if (size := self._size(term)) is not None]
        self.sizes.note(exponents)
        value, *rest = self._nested(formula.terms, 0)
        return [_rounded(value, max(exponents, default=0)), *rest]

    def _size(self, term: PlainTerm) -> int | None:
        """The binary exponent of a term, roughly; None if the term is zero."""
        size = term.number.numerator.bit_length() - term.number.denominator.bit_length()
        for power in term.powers:
            if power not in self._sizes:
                value = self._power(*power)[0]
                self._sizes[power] = mp.mag(value) if value else None
            if (own := self._sizes[power]) is None:
                return None
            size += own
        return size if term.number else None

    def _nested(self, terms: Sequence[PlainTerm], done: int) -> Series:
        """The sum without the first `done` factors, which the terms share. As in Horner's scheme, more are shared."""
        groups: dict[tuple[Factor, int], list[PlainTerm]] = defaultdict(list)
        pairs: list[tuple[Series, Series]] = []
        for term in terms:
            if len(term.powers) > done + 1 and done < _MOST_SHARED_FACTORS:
                groups[term.powers[done]].append(term)
            else:
                above, below = term.number.as_integer_ratio()
                factors = [self._power(*power) for power in term.powers[done:]] or [[mp.one]]
                pairs.append(([mp.mpf(above) / below if below > 1 else mp.mpf(above)], reduce(self._times, factors)))
        return self._dot(
            pairs + [(self._power(*power), self._nested(group, done + 1)) for power, group in groups.items()]
        )

    def _power(self, factor: Factor, exponent: int) -> Series:
        if (factor, exponent) not in self._powers:
            if exponent == 1:
                power = self._factor(factor)
            elif exponent in (0, -1):
                reciprocal = self._reciprocal(self._power(factor, 1))
                power = reciprocal if exponent else [mp.one]
            else:
                power = self._times(self._power(factor, exponent // 2), self._power(factor, exponent - exponent // 2))
            self._powers[factor, exponent] = power
        return self._powers[factor, exponent]

    def _factor(self, factor: Factor) -> Series:
        if isinstance(factor, PlainName):
            return self.series_of(factor)[: self.length]
        if isinstance(factor, PlainSum):
            return self._sum(factor)
        if factor is ALTERNATION:
            return [mp.mpf(self.parity)]
        argument = self._power(factor.argument, 1)
        argument = argument + [mp.zero] * (self.length - len(argument))
        if isinstance(factor, PlainRoot):
            return self._root(argument, factor.degree)
        return self._log(argument) if factor.function == "log" else self._transcendental(factor.function, argument)

    def _root(self, a: Series, degree: int) -> Series:
        if not any(a):
            return a
        return _exponential(mp.root(a[0], degree), [coefficient / degree for coefficient in self._log(a)])

    def _transcendental(self, function: str, a: Series) -> Series:
        if abs(a[0]) > _LARGEST_ARGUMENT:
            raise Undecided(f"the argument of {function} is too large to evaluate")
        if function == "exp":
            return _exponential(mp.exp(a[0]), a)
        hyperbolic = function.endswith("h")
        sine, cosine = ([mp.sinh(a[0])], [mp.cosh(a[0])]) if hyperbolic else ([mp.sin(a[0])], [mp.cos(a[0])])
        while len(sine) < len(a):
            rise, fall = _next_coefficient(a, cosine), _next_coefficient(a, sine)
            sine.append(rise)
            cosine.append(fall if hyperbolic else -fall)
        if function.startswith("tan"):
            return self._times(sine, self._reciprocal(cosine))
        return sine if function.startswith("sin") else cosine

    def _times(self, a: Series, b: Series) -> Series:
        return self._dot([(a, b)])

    def _dot(self, pairs: Sequence[tuple[Series, Series]]) -> Series:
        """A sum of products, with one rounding for each coefficient."""
        columns: list[list[tuple[Number, Number]]] = [[] for _ in range(self.length)]
        for a, b in pairs:
            for j, left in enumerate(a):
                for column, right in zip(columns[j:], b, strict=False):
                    column.append((left, right))
        return [mp.fdot(column) for column in columns if column]

    def _reciprocal(self, a: Series) -> Series:
        result = [1 / a[0]]
        while len(a) > 1 and len(result) < self.length:
            result.append(-mp.fdot(zip(a[1:], reversed(result), strict=False)) * result[0])
        return result

    def _log(self, a: Series) -> Series:
        """The series of log|a|."""
        slope = self._times(self._reciprocal(a), [k * a[k] for k in range(len(a))])
        value = mp.log(abs(a[0])) if exact_sum([abs(a[0]), -mp.one]) else mp.zero
        return [value, *(slope[k] / k for k in range(1, len(a)))]


def _next_coefficient(a: Series, b: Series) -> Number:
    """The first coefficient, past those that b has, of the series whose derivative is a'*b."""
    k = len(b)
    return mp.fdot((j * a[j], b[k - j]) for j in range(1, k + 1)) / k


def _exponential(value: Number, a: Series) -> Series:
    """The multiple of exp(a) that starts with `value`."""
    result = [value]
    while len(result) < len(a):
        result.append(_next_coefficient(a, result))
    return result
