"""Powers with a parameter in the exponent, and the values at which two of them are one function.

A ring holds u^p as exp(p*log(u)), an atom that is independent of u. That is true only in general: u^(2*p)*u_x meets
u*u_x where 2*p - 1 is zero. It never meets u*u_2x.

>>> from symkb.algebra.trees import from_text, to_text
>>> from symkb.formula.tree import Scope
>>> ring = Ring(Scope("pde", ("u",)))
>>> terms = from_text(ring, "u^(2*p)*u_x + u*u_x + u*u_2x").terms
>>> [to_text(difference) for difference in all_meetings(ring, terms)]
['2*p - 1']
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import combinations
from typing import NamedTuple

from flint import fmpq

from symkb.algebra.expression import Expression, by_monomial
from symkb.algebra.memo import Memo
from symkb.algebra.normal_form import without_denominators
from symkb.algebra.ring import BITS, WHOLE, Exponential, Logarithm, Radical, Ring, Terms, inner_monomials
from symkb.formula.tree import Jet, Name


class AtomAsPower(NamedTuple):
    """An atom as a constant power of the atom in the slot `base`, or else of exp of the monomial `argument`."""

    base: int | None
    argument: int
    exponent: int


def as_power(ring: Ring, slot: int) -> AtomAsPower:
    """The factor i stays in the argument, so that exponents are real."""
    atom = ring.atoms[slot]
    if not isinstance(atom, Exponential):
        return AtomAsPower(slot, 0, 0)
    factors = ring.factors(atom.argument)
    varying = [(k, e) for k, e in factors if not ring.is_constant(k) or ring.atoms[k] == Radical(-1)]
    argument = sum(e << BITS * k for k, e in varying)
    if len(varying) == 1 and varying[0][1] == WHOLE and isinstance(inner := ring.atoms[varying[0][0]], Logarithm):
        return AtomAsPower(ring.factors(inner.argument)[0][0], 0, atom.argument - argument)
    return AtomAsPower(None, argument, atom.argument - argument)


def is_parametric(ring: Ring, slot: int) -> bool:
    """Whether the atom is a power of something that varies, with a parameter in the exponent."""
    if not isinstance(ring.atoms[slot], Exponential) or ring.is_constant(slot):
        return False
    return bool(ring.leaves_of([as_power(ring, slot).exponent]))


def has_parametric_exponent(functions: Iterable[Expression]) -> bool:
    """Whether such a power stands in any of them, at any depth."""
    return any(_holds_parametric(function.ring, function.terms) for function in functions)


def _holds_parametric(ring: Ring, monomials: Iterable[int]) -> bool:
    return any(
        is_parametric(ring, slot)
        or (bool(inner := inner_monomials(ring.atoms[slot])) and _holds_parametric(ring, inner))
        for slot in ring.slots_of(monomials)
    )


def exponents_of(ring: Ring, monomial: int) -> dict[tuple[int | None, int], Expression]:
    """The whole exponent of each base, such as p - 1 for the u of exp(p*log(u))/u."""
    found: dict[tuple[int | None, int], Terms] = defaultdict(dict)
    for slot, scaled in ring.factors(monomial):
        base, argument, exponent = as_power(ring, slot)
        found[base, argument][exponent] = fmpq(scaled, WHOLE)
    return {base: Expression(ring, terms) for base, terms in found.items()}


def _meetings(ring: Ring, monomials: Collection[int]) -> dict[int, list[Expression]]:
    """For each monomial that can meet others, constants of which one is zero wherever it does."""
    slots = ring.slots_of(monomials)
    if not (bases := {as_power(ring, slot)[:2] for slot in slots if is_parametric(ring, slot)}):
        return {}
    others = ring.projection(slot for slot in slots if as_power(ring, slot)[:2] not in bases)
    alike: dict[int, list[int]] = defaultdict(list)
    for monomial in monomials:
        alike[others(monomial)].append(monomial)
    differences = Memo[int, Expression | None](lambda ratio: _difference(ring, ratio))
    found: dict[int, list[Expression]] = defaultdict(list)
    for first, second in (pair for group in alike.values() for pair in combinations(group, 2)):
        if (difference := differences[abs(first - second)]) is not None:
            found[first].append(difference)
            found[second].append(difference)
    return dict(found)


def all_meetings(ring: Ring, monomials: Collection[int]) -> list[Expression]:
    """Constants of which one is zero wherever any two of the monomials meet."""
    return list({id(found): found for own in _meetings(ring, monomials).values() for found in own}.values())


def ways_to_vanish(functions: Iterable[Expression]) -> list[list[Expression]]:
    """For each term, its coefficient and its meetings. Where all the functions vanish, one constant in each list does.

    The simplest list comes first.
    """
    found = []
    for function in filter(None, functions):
        ring = function.ring
        [terms] = without_denominators(ring, [function.terms], lambda _: True)
        coefficients = by_monomial(ring, terms)
        differences = _meetings(ring, coefficients)
        found += [[coefficient, *differences.get(monomial, ())] for monomial, coefficient in coefficients.items()]
    return sorted(found, key=lambda way: (len(way), len(way[0].terms), len(way[0].leaves())))


def _difference(ring: Ring, ratio: int) -> Expression | None:
    """A constant that is zero wherever the monomial is 1. None if it never is."""
    exponents = list(filter(None, exponents_of(ring, ratio).values()))
    if not all(exponent.leaves() for exponent in exponents):
        return None
    return min(exponents, key=lambda exponent: len(exponent.terms), default=None)


def divides_by_sum(exponent: Expression) -> bool:
    """A ring would not see that the powers u^(p/(p - 1)) and u*u^(1/(p - 1)) are equal."""
    return not set(exponent.ring.blocks).isdisjoint(exponent.ring.slots_of(exponent.terms))


def meet_only_by_exponents(ring: Ring, slots: Iterable[int]) -> bool:
    """Whether these atoms are powers whose products are dependent only where their exponents are equal.

    A power of a sum is not: (u + 1)^p is a combination of 1, u and u^2 at p = 2. Nor is one beside a sine, which it
    meets at an imaginary value. Nor is one with a sum or a root in the denominator of its exponent.
    """

    def is_plain(slot: int) -> bool:
        base, argument, exponent = as_power(ring, slot)
        variables = ring.slots_of([argument]) if base is None else [base]
        is_rational = all(isinstance(ring.atoms[k], Name) and not e % WHOLE for k, e in ring.factors(exponent))
        return is_rational and all(isinstance(ring.atoms[k], Jet | Name) for k in variables)

    has_waves = any(map(ring.is_wave, range(len(ring.atoms))))
    return not has_waves and all(is_parametric(ring, slot) and is_plain(slot) for slot in slots)
