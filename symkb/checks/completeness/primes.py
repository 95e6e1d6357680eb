"""Primes, arithmetic modulo one, and values of the parameters there that lie on a branch."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, cycle, islice
from math import prod
from random import Random

import numpy as np
from flint import fmpq, fmpz, nmod_poly
from numpy.typing import NDArray

from symkb.checks.calculus.branch import ParameterIdeal
from symkb.checks.calculus.polynomials import Poly, groebner
from symkb.checks.numbers.sampling import free_parameters

Residues = NDArray[np.int64]

# With primes below 2^28, a sum of 127 products fits in 64 bits.
_CEILING = 2**28
MOST_PRODUCTS = 127
# A small cofactor makes positive residues common. The others bring in numbers such as sqrt(2) and sqrt(-3).
_COFACTORS = (4, 8, 12, 120)


class Unlucky(Exception):
    """This prime or point will not do, as when a denominator is zero there."""


@dataclass(frozen=True)
class Prime:
    """A prime p = 4*c*q + 1 with q a large prime, so that -1 has a square root.

    The residues of order q play the part of the positive numbers: each has just one such root of any degree, and so
    roots multiply as they do over the reals.
    """

    p: int
    q: int

    @property
    def i(self) -> int:
        return self.root(self.p - 1, 2)

    def root(self, number: int, degree: int) -> int:
        return _least_root(nmod_poly([-number % self.p, *[0] * (degree - 1), 1], self.p))

    def number(self, value: fmpq) -> int:
        if not value.q % self.p:
            raise Unlucky
        return int(value.p) * pow(int(value.q), -1, self.p) % self.p

    def power(self, values: Residues, exponent: int) -> Residues:
        if exponent < 0 and not values.all():
            raise Unlucky
        result = np.ones_like(values)
        for bit in f"{exponent % (self.p - 1) if exponent < 0 else exponent:b}":
            result = result * result % self.p
            result = result * values % self.p if bit == "1" else result
        return result

    def are_positive(self, values: Residues) -> NDArray[np.bool_]:
        return np.equal(self.power(values, self.q), 1)

    def rational_power(self, positive: Residues, exponent: fmpq) -> Residues:
        return self.power(positive, int(exponent.p) * pow(int(exponent.q), -1, self.q) % self.q)


def primes(ceiling: int = _CEILING) -> Iterator[Prime]:
    """An endless supply of primes below the ceiling: two with each cofactor, in turn."""

    def family(cofactor: int) -> Iterator[Prime]:
        pairs = ((cofactor * q + 1, q) for q in count(ceiling // cofactor - 1, -1))
        return (Prime(p, q) for p, q in pairs if fmpz(q).is_prime() and fmpz(p).is_prime())

    for members in cycle(map(family, _COFACTORS)):
        yield from islice(members, 2)


def parameter_values(branch: ParameterIdeal, number: int, prime: Prime, random: Random) -> list[int]:
    """Random values for those of `number` parameters that are free, and a root of the conditions for the others."""
    # `random()` is the one method whose sequence Python promises to keep.
    values = [int(random.random() * prime.p) for _ in range(number)]
    if not branch.basis:
        return values
    free = free_parameters(branch.basis, number)
    basis = groebner([*branch.basis, *(branch.ring.gens[index] - values[index] for index in free)])
    for index in reversed(range(number)):
        common = nmod_poly([], prime.p)
        for poly in basis:
            if poly.LM[index] and not any(poly.LM[:index]):
                common = common.gcd(_in_one(poly, index, values, prime))
        values[index] = _least_root(common)
    return values


def _least_root(poly: nmod_poly) -> int:
    if poly.degree() < 1 or not (roots := poly.roots()):
        raise Unlucky
    return min(int(root) for root, _ in roots)


def _in_one(poly: Poly, index: int, values: Sequence[int], prime: Prime) -> nmod_poly:
    """A polynomial in one parameter, with the values of the later ones put in."""
    coefficients = [0] * (poly.LM[index] + 1)
    for monomial, number in poly.items():
        later = zip(values[index + 1 :], monomial[index + 1 :], strict=False)
        coefficients[monomial[index]] += prime.number(number) * prod(pow(v, e, prime.p) for v, e in later)
    return nmod_poly([coefficient % prime.p for coefficient in coefficients], prime.p)
