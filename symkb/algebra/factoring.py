"""A sum as one term, a number times powers of irreducible blocks, so that it can be inverted or rooted.

Roots and logarithms are split over factors, each turned so as to be positive in the ring's region.
"""

from collections.abc import Iterable
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from symkb.algebra.cancelling import FEW_TERMS, lowest_terms, plain_blocks
from symkb.algebra.normal_form import exact_quotient, over_one_denominator
from symkb.algebra.region import region_of
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Radical, Ring, Terms, collect, inner_monomials

Multiple = tuple[fmpq_mpoly, int]
"""A factor with its multiplicity."""


def as_one_term(ring: Ring, terms: Terms, *, positive: bool = False, either_sign: bool = False) -> tuple[fmpq, int]:
    """A coefficient, which is 0 for a sum that is zero, and a monomial.

    With `positive`, each factor is positive in the ring's region: 1 - u^2 is (1 - u)*(1 + u). So is the sum,
    unless it cannot be and may have `either_sign`, as under an odd root.
    """
    monomial = 0
    if len(terms) > FEW_TERMS and (blocks := plain_blocks(ring, terms)):
        terms = lowest_terms(ring, terms, blocks)
    if len(terms) > 1:
        terms, monomial = over_one_denominator(ring, terms)
    if not terms:
        return fmpq(), 0
    # A sine or a sinh is a block that factoring would not find again.
    for slot, exponent in ring.factors(monomial):
        for _ in range(-exponent // WHOLE if _has_exponential(ring, inner_monomials(ring.atoms[slot])) else 0):
            if (quotient := exact_quotient(ring, terms, slot)) is None:
                break
            terms, monomial = quotient, monomial + (WHOLE << BITS * slot)
    coefficient, factors = fmpq(1), []
    for piece, times in repeated_factors(ring, terms) if positive else [(terms, 1)]:
        number, common, found = _irreducible(ring, piece, keep_binomial=not positive)
        coefficient, monomial = coefficient * number**times, monomial + common * times
        factors += [(factor, power * times) for factor, power in found]
    for k, (factor, power) in enumerate(factors):
        if _faces_away(ring, factor, positive):
            factors[k], coefficient = (_negated(factor), power), coefficient * (-1) ** power
    odd = [k for k, (_, power) in enumerate(factors) if power % 2]
    if positive and coefficient < 0 and odd:
        k = min(odd, key=lambda k: _leading(ring, factors[k][0]))
        factors[k], coefficient = (_negated(factors[k][0]), factors[k][1]), -coefficient
    monomial += sum(ring.monomial(Block.of(factor), power) for factor, power in factors)
    if not positive:
        return coefficient, monomial
    # These are the signs that read best. The region keeps them if they can hold together with its own.
    if coefficient < 0:
        coefficient, monomial = _sign_into_atom(ring, coefficient, monomial)
    return region_of(ring).in_positive_atoms(coefficient, monomial, either_sign=either_sign)


def _has_exponential(ring: Ring, monomials: Iterable[int]) -> bool:
    return any(isinstance(ring.atoms[slot], Exponential) for slot in ring.slots_of(monomials))


def _negated(terms: Terms) -> Terms:
    return {monomial: -c for monomial, c in terms.items()}


def _leading(ring: Ring, terms: Terms) -> fmpq:
    """The coefficient of the highest term as it is written, where i*exp(i*a) is part of -sin(a)."""
    top = max(terms, key=ring.monomial_key)
    slots = ring.slots_of([top])
    is_sine = any(map(ring.is_wave, slots)) and any(ring.atoms[slot] == Radical(-1) for slot in slots)
    return -terms[top] if is_sine else terms[top]


def _faces_away(ring: Ring, factor: Terms, positive: bool) -> bool:
    """Whether the factor's negative is the better block."""
    if positive and 0 in factor:
        return bool(factor[0] < 0)
    # A block with a negative leading term was put under a root, and serves for whole powers too.
    backward = factor if _leading(ring, factor) < 0 else _negated(factor)
    return (backward is factor) != ring.knows(Block.of(backward))


def _sign_into_atom(ring: Ring, coefficient: fmpq, monomial: int) -> tuple[fmpq, int]:
    for slot, exponent in sorted(ring.factors(monomial), key=lambda pair: ring.keys[pair[0]], reverse=True):
        atom = ring.atoms[slot]
        if exponent % (2 * WHOLE) == WHOLE and (isinstance(atom, Block) or ring.leaves[slot] == {atom}):
            terms = dict(atom.terms) if isinstance(atom, Block) else {WHOLE << BITS * slot: fmpq(1)}
            turned = ring.monomial(Block.of(_negated(terms)), exponent // WHOLE)
            return -coefficient, monomial - (exponent << BITS * slot) + turned
    return coefficient, monomial


def _irreducible(ring: Ring, terms: Terms, *, keep_binomial: bool) -> tuple[fmpq, int, list[tuple[Terms, int]]]:
    """A number, a monomial, and sums with their multiplicities. With `keep_binomial`, exp(2*u) - 1 is not split."""
    if len(terms) == 1:
        [(monomial, coefficient)] = terms.items()
        return coefficient, monomial, []
    slots = ring.slots_of(terms)
    exponents = [[powers.get(slot, 0) for slot in slots] for powers in map(dict, map(ring.factors, terms))]
    if keep_binomial and len(terms) == 2 and _has_exponential(ring, [max(terms) - min(terms)]):
        units = [abs(first - second) or WHOLE for first, second in zip(*exponents, strict=True)]
    else:
        units = [gcd(WHOLE, *(e - column[0] for e in column)) for column in zip(*exponents, strict=True)]
    polynomial, lowest = _as_polynomial(exponents, units, terms.values())
    coefficient, found = polynomial.factor()

    def unpacked(polynomial: fmpq_mpoly) -> Terms:
        return {
            sum(int(e) * unit << BITS * slot for e, unit, slot in zip(row, units, slots, strict=True)): c
            for row, c in polynomial.terms()
        }

    common = sum(low << BITS * slot for low, slot in zip(lowest, slots, strict=True))
    waves = [slot for slot in slots if ring.is_wave(slot)]
    plain, circular = _circular_apart(found, [slots.index(slot) for slot in waves])
    factors = [(unpacked(factor), power) for factor, power in plain]
    for factor, power in circular:
        number, monomial, block = _made_real(ring, unpacked(factor), waves)
        coefficient, common = coefficient * number**power, common + monomial * power
        factors.append((block, power))
    change, number = ring.wrapped(common)
    return coefficient * number, common + change, factors


def _as_polynomial(
    exponents: list[list[int]], units: list[int], coefficients: Iterable[fmpq]
) -> tuple[fmpq_mpoly, list[int]]:
    """A sum over its lowest power of each atom, and those exponents. A variable is an atom to the power of its unit."""
    lowest = [min(column) for column in zip(*exponents, strict=True)]
    powers = (tuple((e - low) // unit for e, low, unit in zip(row, lowest, units, strict=True)) for row in exponents)
    context = fmpq_mpoly_ctx.get(("y", len(units)), "lex")
    return context.from_dict(dict(zip(powers, coefficients, strict=True))), lowest


def _circular_apart(factors: Iterable[Multiple], waves: list[int]) -> tuple[list[Multiple], list[Multiple]]:
    """The factors without the variables numbered `waves`, and products of the others.

    The factors of a sine are not real. So those with the same multiplicity and the same angles stay together.
    """
    plain = []
    circular: dict[tuple[int, tuple[int, ...]], fmpq_mpoly] = {}
    for factor, power in factors:
        if angles := tuple(k for k in waves if factor.degrees()[k]):
            circular[int(power), angles] = factor * circular.get((int(power), angles), 1)
        else:
            plain.append((factor, int(power)))
    return plain, [(product, power) for (power, _), product in circular.items()]


def _made_real(ring: Ring, terms: Terms, waves: list[int]) -> tuple[fmpq, int, Terms]:
    """A polynomial in exp(i*...) as a number and a monomial times a sum that is real if it can be."""
    wave_part = ring.projection(waves)
    parts = set(map(wave_part, terms))
    middle = (min(parts) + max(parts)) // 2
    if parts != {2 * middle - part for part in parts}:
        middle = 0
    terms = {monomial - middle: c for monomial, c in terms.items()}
    if all(terms.get(monomial - 2 * wave_part(monomial)) == -c for monomial, c in terms.items()):
        unit = ring.monomial(Radical(-1), Fraction(1, 2))
        terms, middle = ring.tidied({monomial + unit: c for monomial, c in terms.items()}), middle - unit
    # A cosine is half the sum of two exponentials, and is to have the coefficient 1.
    shown = [c * (2 if wave_part(monomial) else 1) for monomial, c in terms.items()]
    content = fmpq(gcd(*(int(c.p) for c in shown)), lcm(*(int(c.q) for c in shown)))
    return content, middle, {monomial: c / content for monomial, c in terms.items()}


def repeated_factors(ring: Ring, terms: Terms) -> list[tuple[Terms, int]]:
    """Sums with their multiplicities, whose product is the given one. It stays whole if nothing is repeated.

    This is for coefficients that hold roots of numbers. Over the rationals, (u + sqrt(2))^3 has no factor.
    """
    slots = ring.slots_of(terms)
    numbers = {slot: atom.number for slot in slots if isinstance(atom := ring.atoms[slot], Radical)}
    # A square has three terms or more.
    if len(terms) < 3 or not 0 < len(numbers) < len(slots) or -1 in numbers.values():
        return [(terms, 1)]
    # SymPy takes a while to load, and few equations need it.
    import sympy

    rows = [dict(ring.factors(monomial)) for monomial in terms]
    lowest = {slot: min(row.get(slot, 0) for row in rows) for slot in slots if slot not in numbers}
    units = {slot: gcd(WHOLE, *(row.get(slot, 0) - low for row in rows)) for slot, low in lowest.items()}
    symbols = {slot: sympy.Dummy() for slot in lowest}
    polynomial = sum(
        sympy.Rational(int(c.p), int(c.q))
        * sympy.prod(sympy.Pow(number, sympy.Rational(row.get(slot, 0), WHOLE)) for slot, number in numbers.items())
        * sympy.prod(symbols[slot] ** ((row.get(slot, 0) - low) // units[slot]) for slot, low in lowest.items())
        for row, c in zip(rows, terms.values(), strict=True)
    )
    content, factors = sympy.Poly(polynomial, *symbols.values(), extension=True).sqf_list()
    if all(power == 1 for _, power in factors):
        return [(terms, 1)]
    packed = {symbols[slot]: unit << BITS * slot for slot, unit in units.items()}
    common = sum(low << BITS * slot for slot, low in lowest.items())
    return [
        (_from_sympy(ring, content, packed, common), 1),
        *((_from_sympy(ring, factor.as_expr(), packed, 0), power) for factor, power in factors),
    ]


def _from_sympy(ring: Ring, polynomial: Any, packed: dict[Any, int], common: int) -> Terms:
    """A polynomial with roots of numbers, times the monomial `common`. `packed` has the monomial of each symbol."""
    import sympy

    def monomial_of(base: Any, exponent: Any) -> int:
        if base in packed:
            return packed[base] * int(exponent)
        root = Fraction(exponent.p, exponent.q)
        return sum(ring.monomial(Radical(int(p)), int(times) * root) for p, times in sympy.factorint(base).items())

    terms = []
    for term in sympy.Add.make_args(sympy.expand(polynomial)):
        number, rest = term.as_coeff_Mul()
        monomial = sum(monomial_of(base, exponent) for base, exponent in rest.as_powers_dict().items())
        terms.append((common + monomial, fmpq(number.p, number.q)))
    return ring.tidied(collect(terms))
