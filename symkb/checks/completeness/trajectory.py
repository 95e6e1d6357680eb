"""A random solution of a lattice of one field, as Taylor series in t modulo a prime, on finitely many sites.

It is periodic in n, or else the sites at both ends move at random and drive the others.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from random import Random

from flint import fmpq, nmod_poly

from symkb.checks.calculus.blocks import kinds
from symkb.checks.calculus.derivatives import partial
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import read_vector
from symkb.checks.completeness.primes import Prime, Unlucky, parameter_values
from symkb.checks.outcome import Undecided

_MOST_DRAWS = 2000

State = Mapping[int, nmod_poly]
"""A series for each site."""


class Trajectory:
    """The solution u, and a random solution w of the equation linearized about it, with `length` terms each.

    Attributes:
        shifts: Those at which the field is written in F.
        value: Gives the series of a function of the jets, shifted to a site.
    """

    def __init__(self, jets: Jets, prime: Prime, moving: range, length: int, *, periodic: bool) -> None:
        """The equation holds at the `moving` sites. If u is `periodic`, they are one period, and start at 0."""
        self.jets, self.prime, self.length = jets, prime, length
        self.period = len(moving) if periodic else None
        [self._side] = read_vector(jets, jets.equation.right_sides)
        self.shifts = [jet.order for jet in jets.jets_in(self._side)]
        self._random = Random(prime.p)
        names = jets.equation.parameters
        values = parameter_values(jets.branch, len(names), prime, self._random)
        self._constants = {**dict(zip(names, values, strict=True)), "t": self._draw(), "n": self._draw()}
        self._exact, self._derivatives = cache(self._exact_derivative), cache(self._derivative)
        self._positive, self._terms = cache(self._random_positive), cache(self._terms_of)
        self._zero = self._series()
        reach = max(map(abs, self.shifts), default=0)
        sites = moving if periodic else range(moving.start - reach, moving.stop + reach)

        def rate(u: State, terms: int) -> Callable[[int], nmod_poly]:
            values = self._evaluator(u, terms)
            return lambda n: values(self._side, n)

        def linear_rate(w: State, _: int) -> Callable[[int], nmod_poly]:
            return lambda n: self._total(
                self.derivative(n, n + k).mul_low(w[self.site(n + k)], length) for k in self.shifts
            )

        self.value = self._evaluator(self._solved(self._start(sites, moving), moving, rate), length)
        self._w = self._solved({n: self._any_series() for n in sites}, moving, linear_rate)

    def site(self, n: int) -> int:
        return n % self.period if self.period else n

    def derivative(self, n: int, *by: int) -> nmod_poly:
        """F at the site n, differentiated by the field at each of the sites `by`."""
        return self._derivatives(self.site(n), tuple(sorted(site - n for site in by)))

    def along_w(self, n: int, *by: int) -> nmod_poly:
        """The derivative of that in the direction w."""
        return self._total(self.times_w(self.derivative(n, *by, n + k), n + k) for k in self.shifts)

    def times_w(self, factor: nmod_poly, n: int) -> nmod_poly:
        return factor.mul_low(self._w[self.site(n)], self.length)

    def _series(self, *coefficients: int) -> nmod_poly:
        return nmod_poly(list(coefficients), self.prime.p)

    def _total(self, terms: Iterable[nmod_poly]) -> nmod_poly:
        return sum(terms, self._zero)

    def _exact_derivative(self, shifts: tuple[int, ...]) -> Poly:
        if not shifts:
            return self._side
        return partial(self.jets, self._exact(shifts[1:]), JetVariable(self.jets.fields[0], shifts[0]))

    def _derivative(self, n: int, shifts: tuple[int, ...]) -> nmod_poly:
        return self.value(self._exact(shifts), n) if set(shifts) <= set(self.shifts) else self._zero

    def _draw(self) -> int:
        # `random()` is the one method whose sequence Python promises to keep.
        return int(self._random.random() * self.prime.p)

    def _any_series(self) -> nmod_poly:
        return self._series(*(self._draw() for _ in range(self.length)))

    def _start(self, sites: range, moving: range) -> State:
        """Random series at which F's roots can be taken. Each site is redrawn for the roots in which it is the last."""
        arguments: dict[int, list[tuple[Poly, int]]] = {site: [] for site in sites}
        for root in self.jets.variables:
            if isinstance(root, kinds.Root) and (held := {jet.order for jet in self.jets.jets_in(root.of)}):
                for n in moving if held <= set(self.shifts) else ():
                    arguments[max(self.site(n + shift) for shift in held)].append((root.sign * root.of, n))
        u: dict[int, nmod_poly] = {}
        for site in sites:
            for _ in range(_MOST_DRAWS):
                u[site] = self._any_series()
                values = self._evaluator(u, 1)
                if all(self._is_positive(int(values(*argument)[0])) for argument in arguments[site]):
                    break
            else:
                raise Undecided("no points were found at which all roots can be taken")
        return u

    def _solved(self, start: State, moving: range, rate: Callable[[State, int], Callable[[int], nmod_poly]]) -> State:
        """Picard's iteration. Each round makes one more term right."""
        state = dict(start)
        for terms in range(1, self.length):
            at = rate(state, terms)
            state = state | {n: at(n).truncate(terms).integral() + start[n][0] for n in moving}
        return state

    def _evaluator(self, u: State, terms: int) -> Callable[[Poly, int], nmod_poly]:
        """A function that gives so many terms of a function of the jets, shifted to a site."""

        @cache
        def power(index: int, exponent: int, n: int) -> nmod_poly:
            variable = self.jets.variables[index]
            if exponent == -1:
                return self._inverse(power(index, 1, n), terms)
            if exponent != 1:
                return power(index, 1 if exponent > 0 else -1, n).pow_trunc(abs(exponent), terms)
            if isinstance(variable, JetVariable):
                return u[self.site(n + variable.order)].truncate(terms)
            if isinstance(variable, str):
                return self._series(self._constants[variable] + (n if variable == "n" else 0), int(variable == "t"))
            if isinstance(variable, kinds.Alternation):
                return self._series(-1 if n % 2 else 1)
            return self._block(variable, value(variable.of, n), terms)

        def value(poly: Poly, n: int) -> nmod_poly:
            total = self._zero
            for number, powers in self._terms(poly):
                product = number
                for index, exponent in powers:
                    product = product.mul_low(power(index, exponent, n), terms)
                total += product
            return total

        return value

    def _terms_of(self, poly: Poly) -> list[tuple[nmod_poly, list[tuple[int, int]]]]:
        """Each coefficient, with the numbers of the generators beside it and their exponents."""
        return [
            (
                self._series(self.prime.number(number)),
                [(k, exponent) for k, exponent in enumerate(monomial) if exponent],
            )
            for monomial, number in poly.items()
        ]

    def _inverse(self, series: nmod_poly, terms: int) -> nmod_poly:
        if not int(series[0]):
            raise Unlucky
        return series.inverse_series_trunc(terms)

    def _block(self, block: kinds.BlockGenerator, argument: nmod_poly, terms: int) -> nmod_poly:
        """The first term of a block depends on that of its argument alone, so all sites that see it agree."""
        prime, p = self.prime, self.prime.p
        if isinstance(block, kinds.Reciprocal):
            return self._inverse(argument, terms)
        base = int(argument[0])
        if isinstance(block, kinds.Root | kinds.LogarithmBlock):
            logarithm = argument.derivative().mul_low(self._inverse(argument, terms), terms).integral()
            if isinstance(block, kinds.LogarithmBlock):
                return logarithm + self._positive("log", base * base % p)
            root = self._root(block, block.sign * base % p)
            return self._exponential(logarithm * prime.number(fmpq(1, block.degree)), terms) * root
        if "n" in self.jets.depends_on(block.of):
            raise Undecided("an exponential or a sine holds n")
        # The value of exp(c*m) must be the c-th power of that of exp(m).
        [(_, number)] = block.of.items()
        name = "exp" if isinstance(block, kinds.ExponentialBlock) else "wave"
        first = self._raised(self._positive(name, base * prime.number(1 / number) % p), number)
        if isinstance(block, kinds.ExponentialBlock):
            return self._exponential(argument, terms) * first
        wave = self._exponential(argument * prime.i, terms) * first
        back, half = self._inverse(wave, terms), prime.number(fmpq(1, 2))
        return (wave + back) * half if isinstance(block, kinds.Cosine) else (back - wave) * (half * prime.i)

    def _exponential(self, argument: nmod_poly, terms: int) -> nmod_poly:
        """exp of the argument less its first term, by y' = argument' * y."""
        result, slope = self._series(1), argument.derivative()
        for known in range(1, terms):
            result = result.mul_low(slope, known).integral() + 1
        return result

    def _root(self, block: kinds.Root, number: int) -> int:
        if self.jets.is_constant(block.of):
            return self.prime.root(number, block.degree)
        if not self._is_positive(number):
            raise Unlucky
        return self._raised(number, fmpq(1, block.degree))

    def _is_positive(self, number: int) -> bool:
        return pow(number, self.prime.q, self.prime.p) == 1

    def _raised(self, positive: int, exponent: fmpq) -> int:
        return pow(positive, int(exponent.p) * pow(int(exponent.q), -1, self.prime.q) % self.prime.q, self.prime.p)

    def _random_positive(self, _function: str, _argument: int) -> int:
        """The value of a function, which is drawn once for each argument."""
        return pow(self._draw() or 1, self.prime.p // self.prime.q, self.prime.p)
