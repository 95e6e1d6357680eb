"""Sums over many denominators, added up and cancelled in FLINT.

Partial fractions have no normal form where the blocks share their variables, as u(n+1) - u(n-1) and u(n)^2 + u(n+1)^2
do, and clearing such blocks term by term is slow. Here the terms with the same roots are one rational function.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import gcd
from operator import mul

from flint import fmpq_mpoly, fmpq_mpoly_ctx
from flint.utils.flint_exceptions import DomainError

from symkb.algebra.memo import Memo
from symkb.algebra.ring import BITS, WHOLE, Block, Ring, Terms
from symkb.formula.tree import Name

# Up to here, the way to FLINT and back costs more than it saves.
FEW_TERMS = 12
_Fraction = tuple[fmpq_mpoly, dict[int, int]]
"""A polynomial, and the whole power of each block that it is multiplied by."""


def plain_blocks(ring: Ring, terms: Iterable[int]) -> dict[int, Terms] | None:
    """The blocks of a sum, if each is a polynomial in atoms that obey no relation."""
    blocks = {slot: dict(atom.terms) for slot in ring.slots_of(terms) if isinstance(atom := ring.atoms[slot], Block)}
    related = {*ring.blocks, *ring.cyclic}
    inside = ring.slots_of(monomial for block in blocks.values() for monomial in block)
    return blocks if related.isdisjoint(inside) else None


def lowest_powers(ring: Ring, monomials: Iterable[int]) -> int:
    """The monomial with the most negative power of each atom."""
    lowest: dict[int, int] = defaultdict(int)
    for slot, exponent in {factor for monomial in monomials for factor in ring.factors(monomial)}:
        lowest[slot] = min(lowest[slot], exponent)
    return sum(exponent << BITS * slot for slot, exponent in lowest.items())


def _roots(ring: Ring, part: int) -> int:
    return sum(exponent % WHOLE << BITS * slot for slot, exponent in ring.factors(part))


def lowest_terms(ring: Ring, terms: Terms, blocks: dict[int, Terms]) -> Terms:
    """The same function, with one denominator for each product of roots. It has no terms if it is zero."""
    if not blocks or not terms:
        return terms
    # A block such as exp(u - v) + 1 is a polynomial times a monomial with negative powers.
    below = {slot: lowest_powers(ring, block) for slot, block in blocks.items()}
    part_of = ring.projection(blocks)
    freed = Memo[int, int](lambda part: sum(exponent // WHOLE * below[slot] for slot, exponent in ring.factors(part)))
    groups: dict[int, Terms] = defaultdict(dict)
    for monomial, coefficient in terms.items():
        part = part_of(monomial)
        groups[part][monomial - part + freed[part]] = coefficient
    monomials = {monomial for group in [*groups.values(), *blocks.values()] for monomial in group}
    units: dict[int, int] = {}
    for slot, exponent in {factor for monomial in monomials for factor in ring.factors(monomial)}:
        units[slot] = gcd(units.get(slot, 0), exponent)
    context = fmpq_mpoly_ctx.get(("y", len(units)), "lex")
    offset = lowest_powers(ring, monomials)

    def polynomial(summands: Terms, divisor: int) -> fmpq_mpoly:
        rows = (dict(ring.factors(monomial - divisor)) for monomial in summands)
        powers = (tuple(row.get(slot, 0) // unit for slot, unit in units.items()) for row in rows)
        return context.from_dict(dict(zip(powers, summands.values(), strict=True)))

    factors = {slot: polynomial(block, below[slot]) for slot, block in blocks.items()}
    families: dict[int, list[_Fraction]] = defaultdict(list)
    for part, group in groups.items():
        wholes = {slot: exponent // WHOLE for slot, exponent in ring.factors(part)}
        families[_roots(ring, part)].append((polynomial(group, offset), wholes))
    found: Terms = {}
    packed = [unit << BITS * slot for slot, unit in units.items()]
    for roots, fractions in families.items():
        numerator, wholes = _total(
            fractions, factors, sorted(blocks, key=lambda slot: sorted(map(str, ring.leaves[slot])))
        )
        common = offset + roots + sum(power * ((WHOLE << BITS * slot) - below[slot]) for slot, power in wholes.items())
        rows = (sum(map(mul, map(int, row), packed), common) for row in numerator.monoms())
        found.update(zip(rows, numerator.coeffs(), strict=True))
    return found


def over_common_denominators(ring: Ring, sums: Sequence[Terms], blocks: dict[int, Terms]) -> list[Terms]:
    """The same sums, such that all their terms with the same roots have the same denominator."""
    # Each is marked by a power of one name, and they are added.
    mark, mark_of = ring.monomial(Name("")), ring.projection([ring.slot(Name(""))])
    marked = {monomial + k * mark: c for k, terms in enumerate(sums) for monomial, c in terms.items()}
    found: list[Terms] = [{} for _ in sums]
    for monomial, coefficient in lowest_terms(ring, marked, blocks).items():
        found[mark_of(monomial) // mark][monomial - mark_of(monomial)] = coefficient
    return found


def _total(fractions: list[_Fraction], factors: dict[int, fmpq_mpoly], order: list[int]) -> _Fraction:
    """Those with the same power of the first block are added first, so that what cancels does so early."""
    if order and len(fractions) > 1:
        by_power: dict[int, list[_Fraction]] = defaultdict(list)
        for fraction in fractions:
            by_power[fraction[1].get(order[0], 0)].append(fraction)
        fractions = [_total(group, factors, order[1:]) for group in by_power.values()]
        if len(fractions) == 1:
            return fractions[0]
    wholes = {slot: min(0, *(powers.get(slot, 0) for _, powers in fractions)) for slot in factors}
    total = fractions[0][0] * 0
    for numerator, powers in fractions:
        for slot, factor in factors.items():
            if missing := powers.get(slot, 0) - wholes[slot]:
                numerator *= factor**missing
        total += numerator
    for slot, factor in factors.items():
        try:
            while wholes[slot]:
                total /= factor
                wholes[slot] += 1
        except DomainError:
            continue
    return total, wholes
