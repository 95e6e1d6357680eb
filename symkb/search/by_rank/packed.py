"""Packed monomials, and what a PDE's space and a lattice's space have in common.

A search forms millions of monomials, so each is one integer, with a field of bits for each exponent. A product of
monomials is then a sum of integers, and a polynomial is a dict from these to its coefficients. Here is KdV's u*u_x:

>>> from symkb.search.by_rank.spaces import Line
>>> space = Line(fields=["u"], constants=[], reach=3, degree=2)
>>> u, u_x, u_2x = (space.units[0, order] for order in range(3))
>>> f"{u + u_x:b}"
'1000000101'

With two bits for each, that reads 10 00 00 01 01: the degree 2, then the exponents of u_3x, u_2x, u_x and u.
Its derivative is u*u_2x + u_x^2:

>>> space.step({u + u_x: 1}) == {u + u_2x: 1, 2 * u_x: 1}
True

In full, from the lowest bit:

    component | exponents of the constants | exponents of the jet variables | degree in the jets

The component says where in a vector a term stands, and is 0 in a scalar. The constants are the
parameters and the coordinates x or n, and t. The jet variables are the fields with their derivatives or shifts.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from itertools import chain
from operator import or_
from typing import ClassVar

from flint import fmpq, fmpq_mpoly

from symkb.algebra.expression import to_fmpq
from symkb.algebra.memo import Memo
from symkb.algebra.polynomials import RationalFunction, flint_context, flint_name, write_power, write_product, write_sum
from symkb.algebra.system import Kind
from symkb.formula import tree
from symkb.formula.plain import write_jet
from symkb.search.by_rank.flow import Variable, variable_named

Packed = dict[int, int]
"""A polynomial with integer coefficients, keyed by packed monomials."""

Jet = tuple[int, int]
"""A field's position and an index: the order in x, or the shift."""

Coefficient = Fraction | RationalFunction
"""A coefficient in an answer: a number, or a rational function of the parameters in lowest terms."""

Terms = Collection[tuple[int, int]]
Cutter = Callable[[int], tuple[int, Sequence[Terms]]]

_CONSTANT_BITS = 24


def collect(terms: Iterable[tuple[int, int]]) -> Packed:
    total: Packed = {}
    for key, coefficient in terms:
        total[key] = total.get(key, 0) + coefficient
    return {key: coefficient for key, coefficient in total.items() if coefficient}


def add(*polynomials: Packed) -> Packed:
    return collect(term for polynomial in polynomials for term in polynomial.items())


def times(left: Packed, right: Packed) -> Packed:
    return collect((m + n, a * b) for m, a in left.items() for n, b in right.items())


def scaled(polynomial: Packed, factor: int, monomial: int = 0) -> Packed:
    return {key + monomial: coefficient * factor for key, coefficient in polynomial.items()}


def multiple(coefficient: Coefficient, number: Fraction | int) -> Coefficient:
    if isinstance(coefficient, Fraction):
        return coefficient * number
    return RationalFunction(coefficient.numerator * to_fmpq(Fraction(number)), coefficient.denominator)


class Space(ABC):
    """The jet variables of some fields, and the step P that moves along them: D_x, or the shift S.

    The caller sizes it: no monomial that it forms may pass the index `reach` or the total `degree`.
    """

    coordinate: ClassVar[str]
    step_weight: ClassVar[int]
    step_symbol: ClassVar[str]
    inverse_symbol: ClassVar[str]

    def __init__(self, fields: Sequence[str], constants: Sequence[str], reach: int, degree: int) -> None:
        self.fields = tuple(fields)
        self.reach = reach
        self.bits = (degree + 1).bit_length()
        component_bits = (len(fields) - 1).bit_length()
        self.component_mask = (1 << component_bits) - 1
        self._constant_places = {name: component_bits + _CONSTANT_BITS * k for k, name in enumerate(constants)}
        self.jet_place = component_bits + _CONSTANT_BITS * len(constants)
        self.slots = self._arrange()
        self.degree_place = self.jet_place + self.bits * len(self.slots)
        self.jet_mask = (1 << self.degree_place) - (1 << self.jet_place)
        self.constant_mask = (1 << self.jet_place) - 1 - self.component_mask
        # The sort key of the canonical order: lowest degree first, then highest derivative or shift.
        self.term_order = self.jet_mask.__xor__
        self.units = {
            jet: (1 << self.jet_place + self.bits * slot) + (1 << self.degree_place)
            for slot, jet in enumerate(self.slots)
        }

    @property
    def constants(self) -> tuple[str, ...]:
        return tuple(self._constant_places)

    def constant(self, name: str) -> int:
        return 1 << self._constant_places[name]

    def exponent(self, key: int, name: str) -> int:
        """The exponent of a constant, which is 0 for one that this space does not have."""
        place = self._constant_places.get(name)
        return 0 if place is None else key >> place & (1 << _CONSTANT_BITS) - 1

    def constants_mask(self, names: Iterable[str]) -> int:
        return sum(self.constant(name) * ((1 << _CONSTANT_BITS) - 1) for name in names)

    def degree(self, key: int) -> int:
        return key >> self.degree_place

    def jets(self, key: int) -> list[tuple[Jet, int]]:
        """The jet variables of a monomial with their exponents, the most significant first."""
        bits, slots = self.bits, self.slots
        rest = (key & self.jet_mask) >> self.jet_place
        found = []
        while rest:
            slot = (rest.bit_length() - 1) // bits
            exponent = rest >> slot * bits
            rest -= exponent << slot * bits
            found.append((slots[slot], exponent))
        return found

    def mask(self, jets: Iterable[Jet]) -> int:
        """The bits that hold the exponents of these variables."""
        return sum((self.units[jet] & self.jet_mask) * ((1 << self.bits) - 1) for jet in jets)

    def run_mask(self, run: range) -> int:
        return self.mask(jet for jet in self.slots if jet[1] in run)

    def with_degree(self, key: int) -> int:
        """Restore the degree of a monomial that was cut out of another with a mask."""
        return key + (self.count_factors(key) << self.degree_place)

    def count_factors(self, key: int) -> int:
        """The sum of the jet exponents. They are digits in a base b, so it is the remainder modulo b - 1."""
        return ((key & self.jet_mask) >> self.jet_place) % ((1 << self.bits) - 1)

    def pack(self, polynomial: fmpq_mpoly) -> Packed:
        """Pack a polynomial whose coefficients are integers. Its terms come by degree, and then in its own order.

        The order changes no result. It does decide which rows a case split meets first, and so how long that takes.
        """
        terms = self.rational_terms(polynomial)
        return {key: int(terms[key].p) for key in sorted(terms, key=self.degree)}

    def rational_terms(self, polynomial: fmpq_mpoly) -> dict[int, fmpq]:
        """The coefficient of each packed monomial in a polynomial whose context names the variables."""
        degrees = zip(polynomial.context().names(), polynomial.degrees(), strict=True)
        units = [(k, self._unit(variable_named(name))) for k, (name, degree) in enumerate(degrees) if degree > 0]
        return {sum(int(powers[k]) * unit for k, unit in units): number for powers, number in polynomial.terms()}

    def _unit(self, variable: Variable) -> int:
        name, index = variable
        return self.constant(name) if index is None else self.units[self.fields.index(name), index]

    def unpack(self, polynomial: Packed) -> fmpq_mpoly:
        """A polynomial in the context of just the variables that it holds, so that equal ones compare as equal."""
        return self.unpack_together([polynomial])[0]

    def unpack_together(self, polynomials: Sequence[Packed]) -> list[fmpq_mpoly]:
        """The same for several polynomials, in one context. The components of their terms are ignored."""
        held = reduce(or_, chain.from_iterable(polynomials), 0)
        variables = sorted(self._exponents(held))
        leaves = (tree.Name(name) if index is None else tree.Jet(name, index) for name, index in variables)
        context, absent = flint_context(map(flint_name, leaves)), dict.fromkeys(variables, 0)
        return [
            context.from_dict({tuple((absent | self._exponents(key)).values()): c for key, c in polynomial.items()})
            for polynomial in polynomials
        ]

    def _exponents(self, key: int) -> dict[Variable, int]:
        found: dict[Variable, int] = {(self.fields[field], index): power for (field, index), power in self.jets(key)}
        return found | {(name, None): power for name in self.constants if (power := self.exponent(key, name))}

    def partials(self, polynomial: Packed) -> dict[Jet, Packed]:
        """The derivative by each jet variable: the coefficients of the Fréchet derivative."""
        found: dict[Jet, Packed] = {}
        for key, coefficient in polynomial.items():
            for jet, exponent in self.jets(key):
                found.setdefault(jet, {})[key - self.units[jet]] = coefficient * exponent
        return found

    def step(self, polynomial: Mapping[int, int], count: int = 1) -> Packed:
        """P^count of a polynomial."""
        return collect(
            (image, coefficient * factor)
            for key, coefficient in polynomial.items()
            for image, factor in self.stepped(key, count).items()
        )

    @abstractmethod
    def _arrange(self) -> list[Jet]:
        """The jet variables, from the least significant."""

    @abstractmethod
    def stepped(self, monomial: int, count: int) -> Packed:
        """P^count of a monomial. The result may be shared, and must not be changed."""

    @abstractmethod
    def index_runs(self) -> list[range]:
        """The orders or shifts, cut into a few runs, such as u | u_x .. u_3x | the rest.

        The part of a monomial that lies in one run recurs in many others, so work on such parts is worth keeping.
        """

    @abstractmethod
    def outer_groups(self) -> list[int]:
        """The masks of the runs that make up a monomial's outer factor: its high derivatives, or all its shifts."""

    @abstractmethod
    def cutter(self, counts: Sequence[int]) -> Cutter:
        """A function that gives a monomial's outer factor, and P^count of that factor for each of the rising counts."""

    @abstractmethod
    def leibniz(self, count: int) -> list[tuple[int, int, int]]:
        """The (j, k, c) for which P^count(a b) is the sum of c P^j(a) P^k(b)."""

    @abstractmethod
    def divergence(self, polynomial: Packed) -> Packed:
        """D_x, or S - 1."""

    @abstractmethod
    def primitive(self, monomial: int) -> int | None:
        """The monomial to integrate this one by parts with, or None if that would not make it simpler.

        For u*u_2x it is u*u_x, whose divergence trades u*u_2x for u_x^2. For u_x^2 there is none.
        """

    @abstractmethod
    def representative(self, monomial: int) -> int | None:
        """The term of a density in normal form that stands for this one, or None if others make it needless."""

    @abstractmethod
    def adjoint(self, coefficient: Packed, count: int) -> dict[int, Packed]:
        """The adjoint of the operator `coefficient` P^count, as a coefficient for each power of P."""

    @abstractmethod
    def boundary(self, coefficient: Packed, jet: Jet) -> Packed:
        """What is left under the divergence when `coefficient` times `jet` is integrated by parts."""

    @abstractmethod
    def step_potential(self, divergence: Packed, count: int) -> Packed:
        """The local part of P^count(w), for a w with the given divergence: D^count w, or S^count w - w."""


class PackedWriter:
    """Writes the polynomials of one space. `special` spells the fields that stand for something else."""

    def __init__(self, space: Space, kind: Kind, special: Mapping[int, Callable[[int], str]] | None = None) -> None:
        self.space = space

        def spell(factors: int) -> str:
            return "*".join(
                write_power(
                    special[field](index)
                    if special and field in special
                    else write_jet(kind, space.fields[field], index),
                    exponent,
                )
                for (field, index), exponent in reversed(space.jets(factors))
            )

        self._spelled = Memo(spell)
        self._groups = [
            space.mask((field, index) for index in run)
            for field in range(len(space.fields))
            for run in space.index_runs()
        ]

    def monomial(self, key: int) -> str:
        space, spelled = self.space, self._spelled
        jets = "*".join([spelled[factors] for group in self._groups if (factors := key & group)])
        if not key & space.constant_mask:
            return jets
        exponents = {name: space.exponent(key, name) for name in space.constants}
        return write_product(*(write_power(name, power) for name, power in exponents.items() if power), jets)

    def terms(self, polynomial: Mapping[int, Coefficient]) -> list[tuple[Coefficient, str]]:
        return [(polynomial[key], self.monomial(key)) for key in sorted(polynomial, key=self.space.term_order)]

    def sum(self, polynomial: Mapping[int, Coefficient]) -> str:
        return write_sum(self.terms(polynomial))

    def components(self, vector: Mapping[int, Coefficient], count: int) -> list[str]:
        mask = self.space.component_mask
        return [self.sum({key: c for key, c in vector.items() if key & mask == k}) for k in range(count)]


def shifted_text(template: str, writer: PackedWriter, polynomial: Packed) -> Callable[[int], str]:
    """The spelling, at any site, of a field that stands for a function of a polynomial."""

    def spell(site: int) -> str:
        shifted = writer.space.step(polynomial, site)
        return template.format(writer.sum({key: Fraction(value) for key, value in shifted.items()}))

    return spell
