"""Bounding a quotient before it is taken: (a^100 - 1)/(a - 1) has 100 terms, and four such factors have 10^8."""

from collections import defaultdict
from collections.abc import Iterable
from math import comb, prod
from random import Random

from flint import fmpq, nmod, nmod_poly

from symkb.algebra.expression import Expression
from symkb.algebra.polynomials import is_polynomial
from symkb.algebra.ring import BITS, WHOLE, Block, Radical, Ring, inner_monomials
from symkb.formula.tree import Name
from symkb.limits import Limits

_QUOTIENT_SIZE = "the number of terms that this quotient may have"
_PRIME = 2**61 - 1
_TRIES_FOR_A_ZERO = 20


def refuse_large_quotients(value: Expression, limits: Limits) -> None:
    """Refuse `value` if a term of it is too long once its blocks are multiplied out and divided out."""
    limits.enforce("terms", _most_terms(value, limits.terms), _QUOTIENT_SIZE)


def refuse_large_denominator(value: Expression, limits: Limits) -> None:
    """Refuse a sum such as 1/(a + b) + 1/(c + d) + ..., if it is too long over one denominator."""
    ring, terms_met = value.ring, 0
    rows = [dict(ring.factors(part)) for part in {0, *map(ring.projection(ring.blocks), value.terms)}]
    lowest = {slot: min(row.get(slot, 0) for row in rows) for slot in ring.blocks}
    for row in rows:
        multiplier = Expression.number(ring, 1)
        for slot, scaled in lowest.items():
            for _ in range((min(row.get(slot, 0), 0) - scaled) // WHOLE):
                block = Expression.atom(ring, ring.atoms[slot]).reduced()
                terms_met += len(multiplier.terms) * len(block.terms)
                limits.enforce("terms", terms_met, _QUOTIENT_SIZE)
                multiplier *= block


def _most_terms(value: Expression, limit: int) -> int:
    """About how many terms one term of `value` can become. Only past `limit` is the bound made sharper."""
    ring = value.ring
    blocks = {slot: atom for slot in ring.slots_of(value.terms) if isinstance(atom := ring.atoms[slot], Block)}
    if not blocks:
        return 1
    rows = [dict(ring.factors(term)) for term in value.terms]

    def bound(staying_below: set[int]) -> int:
        return max(
            prod(
                _terms_from_block(ring, row, slot, block)
                for slot, block in blocks.items()
                if slot in row and (row[slot] > 0 or slot not in staying_below)
            )
            for row in rows
        )

    if (rough := bound(set())) <= limit or not is_polynomial(value):
        return rough
    return bound({slot for slot, block in blocks.items() if not _may_cancel(value, slot, block)})


def _terms_from_block(ring: Ring, row: dict[int, int], slot: int, block: Block) -> int:
    """About how many terms one block makes of a term: by its power, or by dividing what stands above it."""
    own = ring.slots_of(inner_monomials(block))
    tops = {k: max(dict(ring.factors(monomial)).get(k, 0) for monomial, _ in block.terms) for k in own}
    steps = max((row.get(k, 0) // top for k, top in tops.items() if top > 0), default=0)
    times = row[slot] // WHOLE if row[slot] > 0 else max(steps, 0)
    return min(comb(times + len(block.terms) - 1, times), (times * max(tops.values()) // WHOLE + 1) ** len(own))


def _may_cancel(polynomial: Expression, slot: int, block: Block) -> bool:
    """Whether a block may divide the numerator of some coefficient. If it does, that vanishes where the block does."""
    ring = polynomial.ring
    slots = ring.slots_of(polynomial.terms)
    # The imaginary unit has no value modulo this prime.
    if Radical(-1) in ring.atoms or (point := _zero_of(ring, block)) is None:
        return True
    part_of = ring.projection([slot, *(k for k in slots if not ring.is_constant(k))])
    numerators: dict[int, list[tuple[int, fmpq]]] = defaultdict(list)
    for monomial, number in polynomial.terms.items():
        numerators[part_of(monomial)].append((monomial - part_of(monomial), number))
    try:
        return not all(int(_value_at(ring, terms, point)) for terms in numerators.values())
    except ZeroDivisionError:
        return True


def _zero_of(ring: Ring, block: Block) -> dict[int, nmod] | None:
    """Values of the parameters, by slot and modulo a prime, at which the block vanishes. All but one are random."""
    random, variable = Random(0), ring.slots_of(inner_monomials(block))[0]
    names = [slot for slot, atom in enumerate(ring.atoms) if isinstance(atom, Name)]
    for _ in range(_TRIES_FOR_A_ZERO):
        point = {slot: nmod(random.randrange(2, _PRIME), _PRIME) for slot in names}
        restricted = nmod_poly([], _PRIME)
        for monomial, number in block.terms:
            scaled = dict(ring.factors(monomial)).get(variable, 0)
            coefficient = _value_at(ring, [(monomial - (scaled << BITS * variable), number)], point)
            restricted += nmod_poly([0] * (scaled // WHOLE) + [int(coefficient)], _PRIME)
        if roots := restricted.roots():
            return point | {variable: roots[0][0]}
    return None


def _value_at(ring: Ring, terms: Iterable[tuple[int, fmpq]], point: dict[int, nmod]) -> nmod:
    total = nmod(0, _PRIME)
    for monomial, number in terms:
        term = nmod(number.p, _PRIME) / nmod(number.q, _PRIME)
        for slot, scaled in ring.factors(monomial):
            atom = ring.atoms[slot]
            base = _value_at(ring, atom.terms, point) if isinstance(atom, Block) else point[slot]
            term *= base ** (scaled // WHOLE)
        total += term
    return total
