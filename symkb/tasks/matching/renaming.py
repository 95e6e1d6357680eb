"""The discrete part of a change of variables: which field is which, and how sites are labelled."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations, product

import sympy

from symkb.algebra.polynomial import Monomial, Polynomial, Quotient, Variable
from symkb.algebra.system import System

LARGEST_OFFSET = 2

Term = tuple[str, Monomial]
"""A field, and a monomial of jet variables in its equation."""

Terms = Mapping[Term, sympy.Expr]


@dataclass(frozen=True)
class Renaming:
    """The user's field w is the entry's `fields[w]`; on a lattice, at the site direction * n + offsets[w]."""

    fields: Mapping[str, str]
    offsets: Mapping[str, int]
    direction: int = 1

    def index(self, name: str, index: int, field: str) -> int:
        """The derivative or shift that a jet of `name` gets in the equation of `field`, taken at the entry's site n."""
        return self.direction * index + self.offsets[name] - self.offsets[field]

    def rename(self, term: Term) -> Term:
        field, monomial = term
        factors = []
        for (name, index), power in monomial:
            factors.append((Variable(self.fields[name], self.index(name, index or 0, field)), power))
        return self.fields[field], tuple(sorted(factors))


def renamings(system: System, targets: Sequence[str]) -> Iterator[Renaming]:
    """Every renaming to the fields `targets`, the plainest first."""
    is_lattice = system.kind == "lattice"
    reach = LARGEST_OFFSET if is_lattice else 0
    offsets = product(range(-reach, reach + 1), repeat=len(targets) - 1)
    for shifts in sorted(offsets, key=lambda shifts: sum(map(abs, shifts))):
        for direction, order in product((1, -1) if is_lattice else (1,), permutations(targets)):
            names = dict(zip(system.fields, order, strict=True))
            yield Renaming(names, dict(zip(system.fields, (0, *shifts), strict=True)), direction)


def terms_of(fields: Sequence[str], components: Sequence[Quotient], constants: Mapping[str, sympy.Expr]) -> Terms:
    """The coefficient of each term, with parameters replaced by `constants`."""
    terms: dict[Term, sympy.Expr] = {}
    for field, component in zip(fields, components, strict=True):
        denominator = _by_monomial(component.denominator, constants)[()]
        for monomial, numerator in _by_monomial(component.numerator, constants).items():
            if numerator != 0:
                terms[field, monomial] = numerator / denominator
    return terms


def _by_monomial(polynomial: Polynomial, constants: Mapping[str, sympy.Expr]) -> dict[Monomial, sympy.Expr]:
    coefficients: dict[Monomial, sympy.Expr] = {}
    for monomial, number in polynomial.terms.items():
        jets = tuple(factor for factor in monomial if factor[0].index is not None)
        factors = [constants[name] ** power for (name, index), power in monomial if index is None]
        term = sympy.Mul(sympy.Rational(number.numerator, number.denominator), *factors)
        coefficients[jets] = coefficients.get(jets, sympy.S.Zero) + term
    return coefficients
