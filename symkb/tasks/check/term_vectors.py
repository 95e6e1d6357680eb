"""A formula as a vector: one coefficient, a polynomial in the parameters, for each of its terms."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

from flint import fmpq_mpoly

from symkb.algebra.polynomial import ONE, Monomial, Polynomial, Quotient, Variable, from_flint, multiply, to_flint
from symkb.algebra.system import System
from symkb.formula.names import IMAGINARY_UNIT
from symkb.limits import Limits
from symkb.reading.formulas import read_components
from symkb.search.branches.polynomials import common_multiple

OWN_TEXT = Limits(size=10**9, exponent=10**6, order=10**6, terms=10**9)
"""The limits for reading what symkb itself wrote, which may be far larger than what the user typed."""


class Term(NamedTuple):
    """A monomial in the fields and coordinates, in one component."""

    component: int
    monomial: Monomial

    @property
    def degree(self) -> int:
        """In the fields."""
        return sum(power for variable, power in self.monomial if variable.index is not None)

    @property
    def explicit_degree(self) -> int:
        """In the coordinates."""
        return sum(power for variable, power in self.monomial if variable.index is None)


CONSTANT_TERM = Term(0, ())

Key = TypeVar("Key", bound=Hashable)


class Vector(NamedTuple, Generic[Key]):
    numerators: dict[Key, fmpq_mpoly]
    denominator: fmpq_mpoly


TermVector = Vector[Term]


@dataclass(frozen=True)
class Coefficients:
    """The ring of a system's parameters. In a complex system the last of them is i."""

    system: System

    @cached_property
    def variables(self) -> list[Variable]:
        names = [*self.system.free_parameters, *([IMAGINARY_UNIT] if self.system.conjugates else [])]
        # FLINT's rings need at least one variable.
        return [Variable(name) for name in names or ["_"]]

    @cached_property
    def one(self) -> fmpq_mpoly:
        return self.packed(ONE)

    @cached_property
    def zero(self) -> fmpq_mpoly:
        return self.one - 1

    @cached_property
    def imaginary_unit(self) -> fmpq_mpoly:
        return self.packed(Polynomial.of(Variable(IMAGINARY_UNIT)))

    @cached_property
    def relations(self) -> list[fmpq_mpoly]:
        return [self.imaginary_unit**2 + 1] if self.system.conjugates else []

    def packed(self, polynomial: Polynomial) -> fmpq_mpoly:
        return to_flint(polynomial, self.variables)

    def unpacked(self, polynomial: fmpq_mpoly) -> Polynomial:
        return from_flint(polynomial, self.variables)

    def vector(self, components: Sequence[Quotient]) -> TermVector:
        denominators = [self.packed(component.denominator) for component in components]
        common = common_multiple(denominators, self.one)
        constants = set(self.variables)
        grouped: dict[Term, list[Polynomial]] = {}
        for position, component in enumerate(components):
            for monomial, value in component.numerator.terms.items():
                term = Term(position, tuple(factor for factor in monomial if factor[0] not in constants))
                constant = tuple(factor for factor in monomial if factor[0] in constants)
                grouped.setdefault(term, []).append(Polynomial({constant: value}))
        numerators = {
            term: sum(map(self.packed, parts), self.zero) * (common / denominators[term.component])
            for term, parts in grouped.items()
        }
        return Vector(numerators, common)

    def components(self, values: Mapping[Term, tuple[fmpq_mpoly, fmpq_mpoly]]) -> list[Quotient]:
        """The formula whose terms have these numerators and denominators."""
        common = common_multiple((denominator for _, denominator in values.values()), self.one)
        sums: list[dict[Monomial, Fraction]] = [{} for _ in self.system.fields]
        for term, (numerator, denominator) in values.items():
            for constant, value in self.unpacked(numerator * (common / denominator)).terms.items():
                sums[term.component][multiply(constant, term.monomial)] = value
        return [Quotient(Polynomial(terms), self.unpacked(common)) for terms in sums]

    def read(self, texts: Iterable[str]) -> TermVector:
        """The vector of a formula that symkb wrote."""
        return self.vector(read_components(list(texts), self.system, OWN_TEXT))

    def read_constant(self, text: str) -> fmpq_mpoly:
        """A polynomial in the parameters that symkb wrote."""
        return self.read([text] * len(self.system.fields)).numerators.get(CONSTANT_TERM, self.zero)
