"""Functions of a lattice's field along one random solution, as power series in t modulo a prime.

The solution has a period in n. A sum in a denominator or under a root costs no more here than any other factor.

>>> from symkb.algebra.trees import from_text
>>> from symkb.formula.tree import Scope
>>> ring = Ring(Scope("lattice", ("u",)))
>>> solution = RandomSolution(from_text(ring, "sqrt(u(n))*(u(n+1) - u(n-1))"), period=8, length=3)
>>> root, square = (solution.sample(from_text(ring, text)) for text in ("sqrt(u(n))", "u(n)^2"))
>>> [total.truncate(2) == 0 for total in (sum(site.value for site in f.rate().sites) for f in (root, square))]
[True, False]

The nonzero squares play the part of the positive numbers, or the fourth powers where i is needed. The prime is such
that each has just one positive root of every degree, so that roots obey the usual rules. An exponential or a logarithm
starts from a random value that depends on its argument alone.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, count, islice
from math import gcd, prod
from random import Random

from flint import fmpq, fmpz, nmod, nmod_poly

from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.ring import WHOLE, Block, Exponential, Logarithm, Radical, Ring, inner_monomials
from symkb.formula.tree import Jet

# A few factors are all positive at one try in some dozens, unless they never are.
_TRIES = 2000


class NoRandomSolution(Exception):
    """The function cannot be evaluated in this way."""


@dataclass(slots=True)
class Germ:
    """A function at one site: its first `length` coefficients in t, and those of its change under a variation of u."""

    value: nmod_poly
    variation: nmod_poly
    length: int

    def __add__(self, other: Germ) -> Germ:
        return Germ(self.value + other.value, self.variation + other.variation, self.length)

    def __mul__(self, other: Germ) -> Germ:
        length = self.length
        variation = self.value.mul_low(other.variation, length) + self.variation.mul_low(other.value, length)
        return Germ(self.value.mul_low(other.value, length), variation, length)

    def scaled(self, number: nmod | int) -> Germ:
        return Germ(self.value * number, self.variation * number, self.length)

    def rate(self) -> Germ:
        """The derivative by t, whose last coefficient is not known."""
        return Germ(self.value.derivative(), self.variation.derivative(), self.length)

    def inverse(self) -> Germ:
        if not self.value[0]:
            raise NoRandomSolution
        value = self.value.inverse_series_trunc(self.length)
        return Germ(value, -self.variation.mul_low(value * value, self.length), self.length)

    def composed(self, taylor: Iterable[nmod]) -> Germ:
        """A function of it, given by the Taylor coefficients at its first value."""
        length, change = self.length, self.value - self.value[0]
        outer = nmod_poly(list(islice(taylor, length + 1)), change.modulus())
        slope = outer.derivative().compose(change)
        return Germ(outer.compose(change).truncate(length), slope.mul_low(self.variation, length), length)


@dataclass(frozen=True)
class PeriodicFunction:
    """A function at each site of one period."""

    sites: Sequence[Germ]

    def __add__(self, other: PeriodicFunction) -> PeriodicFunction:
        return PeriodicFunction([a + b for a, b in zip(self.sites, other.sites, strict=True)])

    def __neg__(self) -> PeriodicFunction:
        return self * -1

    def __mul__(self, other: PeriodicFunction | int) -> PeriodicFunction:
        if isinstance(other, int):
            return PeriodicFunction([site.scaled(other) for site in self.sites])
        return PeriodicFunction([a * b for a, b in zip(self.sites, other.sites, strict=True)])

    def __truediv__(self, other: PeriodicFunction | int) -> PeriodicFunction:
        if isinstance(other, int):
            return self * pow(other, -1, self.sites[0].value.modulus())
        return self * PeriodicFunction([site.inverse() for site in other.sites])

    def shifted(self, sites: int) -> PeriodicFunction:
        return PeriodicFunction([*self.sites[sites:], *self.sites[:sites]])

    def rate(self) -> PeriodicFunction:
        return PeriodicFunction([site.rate() for site in self.sites])


class RandomSolution:
    """A solution of u_t = F, for an F that is free of n and t. It is the same in every run.

    Its variation starts as zero on the first half of the period, and as u_t on the second. So in the middle of that
    half, as far as the other is out of reach, the variation of any local function is its derivative by t.
    """

    def __init__(self, side: Expression, period: int, length: int) -> None:
        self._ring, self._period = side.ring, period
        self._rooted = _rooted_slots(side.ring, list(side.terms))
        self._index = 4 if Radical(-1) in side.ring.atoms else 2
        self._prime = self._suitable_prime()
        self._powers, self._parts = Memo(self._power), Memo(self._part)
        self._length = 1
        self._field: dict[int, Germ] = {}
        self._choose_start()
        rates = self.sample(side).sites
        start = [Germ(u.value, rates[n].value * (2 * n >= period), 1) for n, u in sorted(self._field.items())]
        self._use(start)
        for known in range(1, length):
            # Each round of Picard's iteration gives one more coefficient.
            gains = (Germ(f.value.integral(), f.variation.integral(), known) for f in self.sample(side).sites)
            self._length = known + 1
            self._use([u + gain for u, gain in zip(start, gains, strict=True)])

    def sample(self, function: Expression) -> PeriodicFunction:
        """For a function that takes no other roots than F does."""
        terms = [(monomial, self._number(c)) for monomial, c in function.terms.items()]
        return PeriodicFunction([self._sum(terms, site) for site in range(self._period)])

    def local_sum(self, difference: PeriodicFunction, known: int) -> PeriodicFunction | None:
        """The local function y with (S - 1)y = difference, up to a number. None if there is none.

        The first `known` coefficients of the difference are right, and so are as many of y. The period must be more
        than four times what they reach to either side.
        """
        first, second = self._period // 4, self._period // 2
        *sums, total = accumulate(difference.shifted(first).sites, initial=self._constant(0))
        if total.value.truncate(known):
            return None
        # Summing leaves a function of t open. It is fixed by the variation, which is y_t at the second middle.
        missing = (sums[second].variation - sums[second].value.derivative()).integral().truncate(self._length)
        return PeriodicFunction([Germ(y.value + missing, y.variation, y.length) for y in sums]).shifted(-first)

    def _suitable_prime(self) -> int:
        numbers = [atom.number for atom in self._ring.atoms if isinstance(atom, Radical) and atom.number > 0]
        orders = (order for order in count(2**59 + 1, 2) if gcd(order, WHOLE) == 1)
        primes = (prime for order in orders if fmpz(prime := self._index * order + 1).is_prime())
        for prime in islice(primes, _TRIES):
            if all(pow(number, prime // self._index, prime) == 1 for number in numbers):
                return prime
        raise NoRandomSolution

    def _choose_start(self) -> None:
        """Site by site, values at which all that stands under a root is positive."""
        random, period = Random(0), self._period
        offsets = {k: {jet.order for jet in self._ring.leaves[k] if isinstance(jet, Jet)} for k in self._rooted}
        for site in range(period):
            completed = [
                (slot, (site - offset) % period)
                for slot, held in offsets.items()
                for offset in held
                if all((site - offset + other) % period <= site for other in held)
            ]
            for _ in range(_TRIES):
                self._use([*islice(self._field.values(), site), self._constant(random.randrange(self._prime))])
                if all(self._is_positive(self._powers[slot, WHOLE, at].value[0]) for slot, at in completed):
                    break
            else:
                raise NoRandomSolution

    def _use(self, field: Iterable[Germ]) -> None:
        self._field = {site: Germ(u.value, u.variation, self._length) for site, u in enumerate(field)}
        self._powers.clear()
        self._parts.clear()

    def _is_positive(self, number: nmod) -> bool:
        return int(number ** (self._prime // self._index)) == 1

    def _random_positive(self, seed: object) -> nmod:
        return nmod(Random(repr(seed)).randrange(1, self._prime), self._prime) ** self._index

    def _number(self, number: fmpq) -> nmod:
        if not number.p % self._prime or not number.q % self._prime:
            raise NoRandomSolution
        return nmod(number.p, self._prime) / nmod(number.q, self._prime)

    def _constant(self, number: nmod | int) -> Germ:
        return Germ(nmod_poly([number], self._prime), nmod_poly([], self._prime), self._length)

    def _sum(self, terms: Iterable[tuple[int, nmod]], site: int) -> Germ:
        return sum((self._parts[monomial, site].scaled(c) for monomial, c in terms), self._constant(0))

    def _part(self, key: tuple[int, int]) -> Germ:
        """A monomial at a site."""
        monomial, site = key
        powers = [self._powers[slot, exponent, site] for slot, exponent in self._ring.factors(monomial)]
        return prod(powers[1:], start=powers[0]) if powers else self._constant(1)

    def _power(self, key: tuple[int, int, int]) -> Germ:
        """The atom of a slot, to an exponent times WHOLE, at a site."""
        slot, exponent, site = key
        if self._ring.atoms[slot] == Radical(-1):
            return self._constant(nmod(-1, self._prime).sqrt())
        if exponent == WHOLE:
            return self._atom(slot, site)
        base = self._powers[slot, WHOLE, site]
        start, order = base.value[0], self._prime // self._index
        if not start or (exponent % WHOLE and not self._is_positive(start)):
            raise NoRandomSolution
        first = start ** (exponent * pow(WHOLE, -1, order) % order if exponent % WHOLE else exponent // WHOLE)
        power = nmod(exponent, self._prime) / WHOLE
        return base.composed(accumulate(count(), lambda c, k: c * (power - k) / (start * (k + 1)), initial=first))

    def _atom(self, slot: int, site: int) -> Germ:
        match atom := self._ring.atoms[slot]:
            case Jet(_, offset):
                return self._field[(site + offset) % self._period]
            case Block(terms):
                return self._sum(((monomial, self._number(c)) for monomial, c in terms), site)
            case Radical(number):
                return self._constant(number)
            case Exponential(argument):
                inner = self._parts[argument, site]
                first = self._random_positive(("exp", inner.value[0]))
                return inner.composed(accumulate(count(1), lambda c, k: c / k, initial=first))
            case Logarithm(argument):
                inner = self._parts[argument, site]
                first, ratio = self._random_positive(("log", inner.value[0])), -inner.inverse().value[0]
                return inner.composed(-(ratio**k) / k if k else first for k in count())
        if not self._ring.is_constant(slot):
            raise NoRandomSolution
        return self._constant(self._random_positive(atom))


def _rooted_slots(ring: Ring, monomials: list[int]) -> set[int]:
    """The atoms of which a root is taken. No block among them may hold a root, which might hide a relation."""
    rooted = {slot for monomial in monomials for slot, exponent in ring.factors(monomial) if exponent % WHOLE}
    for slot in ring.slots_of(monomials):
        inner = _rooted_slots(ring, inner_monomials(ring.atoms[slot]))
        if slot in rooted and slot in ring.blocks and not all(isinstance(ring.atoms[k], Exponential) for k in inner):
            raise NoRandomSolution
        rooted |= inner
    return rooted
