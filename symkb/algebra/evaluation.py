"""A quick proof that a sum is not zero: its value at one fixed point, modulo a prime p.

The point lies in the field with p^2 elements. There each integer is plus or minus a square, a square has one root of
every degree that is a square too, and -1 has a root of every degree that an exponent can hold.
"""

from collections import defaultdict
from functools import cache
from random import Random

from flint import fmpz_mod_poly_ctx, fq_default, fq_default_ctx

from symkb.algebra.memo import Memo
from symkb.algebra.ring import WHOLE, Block, Radical, Ring, Terms

# 64 divides p + 1, and the number of squares has no factor in common with WHOLE.
_PRIME = 2**61 - 9729
_SQUARES = _PRIME // 2
_ROOT = pow(WHOLE, -1, _SQUARES)
_FIELD = fq_default_ctx(_PRIME, modulus=fmpz_mod_poly_ctx(_PRIME)([1, 0, 1]))


@cache
def _root_of_minus_one() -> fq_default:
    """Its power WHOLE, which is 32 times an odd number, is -1."""
    return _FIELD(-1).sqrt().sqrt().sqrt().sqrt().sqrt()


class _ModularPoint:
    """The values of a ring's atoms. Those that obey no relation are random integers."""

    def __init__(self, ring: Ring) -> None:
        self._ring = ring
        self._free = Memo[tuple[int, int], int](lambda f: pow(Random(f[0]).randrange(2, _PRIME), f[1], _PRIME))
        self._inverses = Memo[int, int](lambda number: pow(number, -1, _PRIME))
        self._related = Memo(self._power)

    def value(self, terms: Terms) -> fq_default:
        ring, free, inverses = self._ring, self._free, self._inverses
        part_of = ring.projection([*ring.blocks, *ring.cyclic])
        # Integers are quicker than elements of the field.
        sums: dict[int, int] = defaultdict(int)
        for monomial, coefficient in terms.items():
            part, product = part_of(monomial), int(coefficient.p) * inverses[int(coefficient.q)]
            for factor in ring.factors(monomial - part):
                product = product * free[factor] % _PRIME
            sums[part] += product
        total = _FIELD(0)
        for part, number in sums.items():
            term = _FIELD(number % _PRIME)
            for factor in ring.factors(part):
                term *= self._related[factor]
            total += term
        return total

    def _power(self, factor: tuple[int, int]) -> fq_default:
        """Raises ValueError where the power has no value at the point."""
        atom, exponent = self._ring.atoms[factor[0]], factor[1]
        if isinstance(atom, Block):
            base = self.value(dict(atom.terms))
        else:
            base = _FIELD(atom.number if isinstance(atom, Radical) else -1)
        real, imaginary = map(int, base.to_list())
        if base.is_zero() or (imaginary and exponent % WHOLE):
            raise ValueError
        if not exponent % WHOLE:
            return (base if exponent > 0 else base.inverse()) ** abs(exponent // WHOLE)
        is_square = pow(real, _SQUARES, _PRIME) == 1
        root = _FIELD(pow(real if is_square else -real, exponent * _ROOT % _SQUARES, _PRIME))
        return root if is_square else root * _root_of_minus_one() ** (exponent % 64)


def is_nonzero_at_a_point(ring: Ring, terms: Terms) -> bool:
    """If so, the sum is not zero. If not, it is very likely zero, or has no value there."""
    if _ModularPoint not in ring.cache:
        ring.cache[_ModularPoint] = _ModularPoint(ring)
    try:
        return not ring.cache[_ModularPoint].value(terms).is_zero()
    except ValueError:
        return False
