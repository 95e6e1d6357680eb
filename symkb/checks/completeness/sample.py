"""Random points modulo a prime, at which the exact check's functions are evaluated.

Taking the value at a point respects sums and products, so a true identity holds at every point. That is all that
an upper bound needs. Blocks that are known to be independent may have any values which keep their own relations.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, reduce
from math import factorial, perm
from random import Random

import numpy as np
from flint import fmpq

from symkb.checks.calculus.blocks import kinds
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.completeness.primes import Prime, Residues, Unlucky, parameter_values
from symkb.checks.outcome import Undecided

_MOST_DRAWS = 4000
# Any exponent will do that is no small power in disguise.
_SCRAMBLE = 31_415_927

Rates = Callable[[JetVariable], Residues]


@dataclass(frozen=True)
class ModularSeries:
    """The arithmetic of functions near many points at once, each of which is an array with three axes.

    The first axis has the function and, if there is a second layer, its D_t. The second runs along the line: the
    Taylor coefficients in x up to some `extent`, or the sites within `extent` of n. The third has the points.
    """

    prime: Prime
    on_lattice: bool

    def places(self, extent: int) -> range:
        return range(-extent if self.on_lattice else 0, extent + 1)

    def step(self, a: Residues, steps: int, extent: int) -> Residues:
        """D^steps or S^steps of `a`, cut to an extent."""
        if self.on_lattice:
            middle = a.shape[1] // 2 + steps
            return a[:, middle - extent : middle + extent + 1]
        if not steps:
            return a[:, : extent + 1]
        factors = np.array([[perm(k + steps, steps) % self.prime.p] for k in range(extent + 1)], np.int64)
        return a[:, steps : steps + extent + 1] * factors % self.prime.p

    def adjoint_step(self, a: Residues, steps: int, extent: int) -> Residues:
        if self.on_lattice:
            return self.step(a, -steps, extent)
        return -self.step(a, steps, extent) % self.prime.p if steps % 2 else self.step(a, steps, extent)

    def total(self, terms: Iterable[Residues], zero: Residues) -> Residues:
        return sum(terms, zero) % self.prime.p

    def product(self, a: Residues, b: Residues) -> Residues:
        result = self._along(a[:1], b)
        if len(b) > 1:
            result[1:] += self._along(a[1:], b[:1])
        return result % self.prime.p

    def base(self, a: Residues) -> Residues:
        """The plain values, about which a function of `a` is expanded."""
        return a[:1] if self.on_lattice else a[:1, :1]

    def composed(self, a: Residues, first: Residues, ratio: Callable[[int], Residues]) -> Residues:
        """The function of `a` whose Taylor coefficients about its base are first, first*ratio(1), and so on."""
        small, result = a.copy(), np.zeros_like(a)
        self.base(small)[:] = 0
        for k in range(len(a) - 1 + (0 if self.on_lattice else a.shape[1] - 1), 0, -1):
            self.base(result)[:] += 1
            result = self.product(small, result) * ratio(k) % self.prime.p
        self.base(result)[:] += 1
        return result * first % self.prime.p

    def power(self, a: Residues, exponent: fmpq) -> Residues:
        """The base must be positive, unless the exponent is whole."""
        prime, base = self.prime, self.base(a)
        first = prime.power(base, int(exponent)) if exponent.q == 1 else prime.rational_power(base, exponent)
        inverse = first if exponent == -1 else prime.power(base, -1)
        return self.composed(a, first, lambda k: inverse * prime.number((exponent - k + 1) / k) % prime.p)

    def exponential(self, a: Residues, value: Residues) -> Residues:
        """exp of `a`, given the value of that at its base."""
        return self.composed(a, value, lambda k: np.array(self.prime.number(fmpq(1, k))))

    def logarithm(self, a: Residues, value: Residues) -> Residues:
        """log of `a`, given the value of that at its base."""
        prime, inverse = self.prime, self.prime.power(self.base(a), -1)
        result = self.composed(a, np.array(1), lambda k: inverse * prime.number(fmpq(1 - k or 1, k)) % prime.p)
        self.base(result)[:] = value
        return result

    def _along(self, a: Residues, b: Residues) -> Residues:
        if self.on_lattice:
            return a * b
        result = a[:, :1] * b
        for k in range(1, b.shape[1]):
            result[:, k:] += a[:, k : k + 1] * b[:, :-k]
        return result


class Sample:
    """Values of the parameters, and `size` values of every other variable, drawn as they are needed."""

    def __init__(self, jets: Jets, prime: Prime, size: int) -> None:
        self.jets, self.prime, self.size = jets, prime, size
        self.series = ModularSeries(prime, jets.equation.on_lattice)
        names = jets.equation.parameters
        values = parameter_values(jets.branch, len(names), prime, Random(prime.p))
        self._drawn: dict[JetVariable | str, Residues] = {
            n: np.full(size, v) for n, v in zip(names, values, strict=True)
        }
        # The stream of this generator is fixed for all releases of NumPy.
        self._random = np.random.RandomState(prime.p)

    def __getitem__(self, variable: JetVariable | str) -> Residues:
        if variable not in self._drawn:
            self._drawn[variable] = self.draw(self.size)
        return self._drawn[variable]

    def draw(self, *shape: int) -> Residues:
        return self._random.randint(1, self.prime.p, shape, np.int64)

    def settle(self, roots: Iterable[kinds.Root], extent: int) -> None:
        """Make the arguments of these roots positive, within an extent, by redrawing the last variable of each."""
        by_last: dict[tuple[int, JetVariable | str], list[tuple[Poly, int]]] = {}
        for root in roots:
            coordinates = sorted(self.jets.depends_on(root.of) & {"t", self.jets.equation.position}, key=str)
            for site in self.series.places(extent) if self.series.on_lattice else [0]:
                moved = [(jet.order + site, jet._replace(order=jet.order + site)) for jet in self.jets.jets_in(root.of)]
                if moved or coordinates:
                    last = max(moved) if moved else (-(10**9), coordinates[-1])
                    by_last.setdefault(last, []).append((root.sign * root.of, site))
        for (_, variable), arguments in sorted(by_last.items(), key=lambda item: (item[0][0], str(item[0][1]))):
            self._redraw(variable, arguments)

    def _redraw(self, variable: JetVariable | str, arguments: list[tuple[Poly, int]]) -> None:
        failing = np.arange(self.size)
        for _ in range(_MOST_DRAWS):
            values = (Values(self, 0, points=failing, site=site).of(poly)[0, 0] for poly, site in arguments)
            failing = failing[~self.prime.are_positive(np.array(list(values))).all(axis=0)]
            if not failing.size:
                return
            self[variable][failing] = self.draw(failing.size)
        raise Undecided("no points were found at which all roots can be taken")


class Values:
    """Functions near the points of a sample, to an extent. With the `rates` of the jets, their D_t comes too."""

    def __init__(
        self, sample: Sample, extent: int, rates: Rates | None = None, points: Residues | None = None, site: int = 0
    ) -> None:
        self.sample, self.rates, self.site = sample, rates, site
        self.points = np.arange(sample.size) if points is None else points
        self.series, self.prime, self.places = sample.series, sample.prime, sample.series.places(extent)
        self.zero = np.zeros((2 if rates else 1, len(self.places), self.points.size), np.int64)
        self.one = self.zero.copy()
        self.series.base(self.one)[:] = 1
        self._power = cache(self._raised)

    def of(self, poly: Poly) -> Residues:
        terms = (self._monomial(monomial) * self.prime.number(c) % self.prime.p for monomial, c in poly.items())
        return self.series.total(terms, self.zero)

    def along(self, value: Callable[[int], Residues]) -> Residues:
        """One layer, from the value of each derivative or at each site."""
        if self.series.on_lattice:
            return np.array([value(place) for place in self.places])
        return np.array([value(k) * self.prime.number(fmpq(1, factorial(k))) % self.prime.p for k in self.places])

    def _monomial(self, monomial: Iterable[int]) -> Residues:
        powers = [self._power(index, exponent) for index, exponent in enumerate(monomial) if exponent]
        return reduce(self.series.product, powers or [self.one])

    def _raised(self, index: int, exponent: int) -> Residues:
        if exponent == 1:
            variable = self.sample.jets.variables[index]
            return self._block(variable) if isinstance(variable, kinds.BlockGenerator) else self._variable(variable)
        if exponent == -1:
            return self.series.power(self._power(index, 1), fmpq(-1))
        half = exponent // 2
        return self.series.product(self._power(index, half), self._power(index, exponent - half))

    def _variable(self, variable: JetVariable | str) -> Residues:
        result = self.zero.copy()
        if isinstance(variable, JetVariable):
            moved = {k: variable._replace(order=variable.order + k + self.site) for k in self.places}
            for layer, source in enumerate([self.sample.__getitem__, *([self.rates] if self.rates else [])]):
                result[layer] = self.along({k: source(jet)[self.points] for k, jet in moved.items()}.__getitem__)
            return result
        self.series.base(result)[:] = self.sample[variable][self.points]
        if variable == "t":
            self.series.base(result[1:])[:] = 1
        elif variable == self.sample.jets.equation.position and self.series.on_lattice:
            result[0] += np.array(self.places)[:, None] + self.site
        elif variable == self.sample.jets.equation.position:
            result[0, 1:2] = 1
        return result % self.prime.p

    def _block(self, block: kinds.BlockGenerator) -> Residues:
        series, prime = self.series, self.prime
        if isinstance(block, kinds.Alternation):
            parities = np.add.outer(np.array(self.places) + self.site, self.points) % 2
            return self.one * np.where(parities, prime.p - 1, 1)
        argument = self.of(block.of)
        if isinstance(block, kinds.Reciprocal):
            return series.power(argument, fmpq(-1))
        if isinstance(block, kinds.Root):
            argument = block.sign * argument % prime.p
            if self.sample.jets.is_constant(block.of):
                return self.one * prime.root(int(argument[0, 0, 0]), block.degree)
            if not prime.are_positive(series.base(argument)).all():
                raise Unlucky
            return series.power(argument, fmpq(1, block.degree))
        if isinstance(block, kinds.LogarithmBlock):
            return series.logarithm(argument, self._scrambled(series.base(argument) ** 2, 1))
        if isinstance(block, kinds.ExponentialBlock):
            return series.exponential(argument, self._exponential(block.of, 2))
        wave = series.exponential(argument * prime.i % prime.p, self._exponential(block.of, 3))
        back, half = series.power(wave, fmpq(-1)), prime.number(fmpq(1, 2))
        if isinstance(block, kinds.Cosine):
            return (wave + back) * half % prime.p
        return (back - wave) * (half * prime.i % prime.p) % prime.p

    def _exponential(self, term: Poly, kind: int) -> Residues:
        """A value for exp(c*m) that is the c-th power of the one for exp(m)."""
        if self.series.on_lattice and "n" in self.sample.jets.depends_on(term):
            raise Undecided("an exponential or a sine holds n")
        [(monomial, number)] = term.items()
        return self.prime.rational_power(self._scrambled(self.series.base(self._monomial(monomial)), kind), number)

    def _scrambled(self, values: Residues, kind: int) -> Residues:
        """Positive values that depend on these alone, so that a block has one value from whichever site it is seen."""
        p, q = self.prime.p, self.prime.q
        return self.prime.power((values + kind * _SCRAMBLE) % p, _SCRAMBLE % q * (p // q))
