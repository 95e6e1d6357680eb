"""Vector fields on the space of x, t and the fields: a tidy real basis of their span, and their commutators."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import gcd, lcm

from symkb.algebra.calculus import conjugation, partial_derivative
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.linear import SparseEchelon, solve_linear
from symkb.algebra.ring import BITS
from symkb.algebra.system import System
from symkb.algebra.trees import to_tree
from symkb.formula.tree import Jet, split_number, terms_of
from symkb.search.determining.forms import Variable, coordinates_in

Generator = Mapping[Variable, Expression]
"""The coefficient of the derivative by each variable: x, t, and then the fields."""


def commutator(first: Generator, second: Generator) -> Generator:
    def applied(field: Generator, function: Expression) -> Expression:
        parts = (c * partial_derivative(function, by) for by, c in field.items() if c.terms and function.terms)
        return Expression.sum(function.ring, parts)

    return {name: applied(first, second[name]) - applied(second, first[name]) for name in first}


def _rows(fields: Sequence[Generator]) -> list[dict[int, Expression]]:
    """Constant coordinates with the same linear relations. The last variable has the first columns."""
    rows: list[dict[int, Expression]] = [{} for _ in fields]
    variables, width = list(fields[0]) if fields else [], 0
    for variable in reversed(variables):
        ring = fields[0][variable].ring
        parts = coordinates_in(ring, [field[variable] for field in fields], *variables)
        monomials = sorted({monomial for part in parts for monomial in part}, key=ring.monomial_key, reverse=True)
        columns = {monomial: width + k for k, monomial in enumerate(monomials)}
        width += len(columns)
        for row, part in zip(rows, parts, strict=True):
            row |= {columns[monomial]: entry for monomial, entry in part.items() if entry}
    return rows


def independent(fields: Sequence[Generator]) -> list[Generator]:
    """Those that are no constant combination of earlier ones."""
    echelon = SparseEchelon(Expression.reduced)
    return [field for field, row in zip(fields, _rows(fields), strict=True) if echelon.add(row) is not None]


def expansions(basis: Sequence[Generator], fields: Sequence[Generator]) -> list[dict[int, Expression] | None]:
    """The constants that combine the basis to each field, by position. None for a field outside the span."""
    rows = _rows([*basis, *fields])
    return [solve_linear(rows[: len(basis)], row) if row else {} for row in rows[len(basis) :]]


def reduced_basis(basis: Sequence[Generator]) -> list[Generator]:
    """The basis of the same span in which each has a term that the others lack, with the coefficient 1."""
    rows, echelon = _rows(basis), SparseEchelon(Expression.reduced)
    for row in rows:
        echelon.add(dict(row))
    leading = [{column: entry for column, entry in row.items() if column in echelon.pivots} for row in rows]
    found: list[Generator] = []
    for pivot in sorted(echelon.pivots):
        ring = next(iter(basis[0].values())).ring
        factors = solve_linear(leading, {pivot: Expression.number(ring, 1)}) or {}
        found.append(
            {v: Expression.sum(ring, (c * basis[k][v] for k, c in factors.items())).reduced() for v in basis[0]}
        )
    return found


def tidy_basis(reduced: Sequence[Generator], system: System) -> list[Generator]:
    """A real basis without constant denominators, the simplest first. It has each translation that is in the span."""
    if not reduced:
        return []
    ring, variables = next(iter(reduced[0].values())).ring, list(reduced[0])
    units = [{v: Expression.number(ring, 1 if v == moved else 0) for v in variables} for moved in variables]
    translations = [unit for unit, found in zip(units, expansions(reduced, units), strict=True) if found]
    # Led by the coordinates, the other fields leave them alone, as q d/dq - r d/dr does.
    others = [
        {v: field[v] for v in variables} for field in reduced_basis([dict(reversed([*f.items()])) for f in reduced])
    ]
    parts = (part for field in (*translations, *reduced, *others) for part in _real_parts(field, system))
    return independent(sorted((_primitive(part) for part in parts if any(part.values())), key=_complexity))


def _real_parts(field: Generator, system: System) -> Iterator[Generator]:
    """The real and the imaginary part. An equation with i but no conjugates has a complex algebra, which is kept."""
    if system.conjugates and not system.has_conjugate_fields:
        yield field
        return
    ring = next(iter(field.values())).ring
    conjugate, partners = conjugation(ring, system.conjugates), system.conjugates
    mirrored = {v: conjugate(field[Jet(partners.get(v.field, v.field)) if isinstance(v, Jet) else v]) for v in field}
    yield {v: c + mirrored[v] for v, c in field.items()}
    if any(c != mirrored[v] for v, c in field.items()):
        yield {v: (c - mirrored[v]) * imaginary_unit(ring) for v, c in field.items()}


def _primitive(field: Generator) -> Generator:
    """The multiple with no constant denominator and no common factor, whose first term is positive."""
    nonzero = [c for c in field.values() if c]
    ring = nonzero[0].ring
    if any(ring.is_constant(slot) and ring.leaves[slot] for c in nonzero for slot in ring.slots_of(c.terms)):
        powers = [dict(ring.factors(monomial)) for c in nonzero for monomial in c.factored().terms]
        slots = {slot for power in powers for slot in power if ring.is_constant(slot) and ring.leaves[slot]}
        common = sum(min(power.get(slot, 0) for power in powers) << BITS * slot for slot in slots)
        field = {v: c.factored() * Expression.monomial(ring, -common) for v, c in field.items()}
    field = {v: c.reduced() if c else c * 0 for v, c in field.items()}
    # As they are written, since a cosine is two exponentials over 2.
    numbers = [split_number(term)[0] for c in field.values() if c for term in terms_of(to_tree(c))]
    scale = Fraction(lcm(*(number.denominator for number in numbers)), gcd(*(number.numerator for number in numbers)))
    return {v: c * (scale if numbers[0] > 0 else -scale) for v, c in field.items()}


def _complexity(field: Generator) -> tuple[int, int, list[bool]]:
    """Translations come first, and fields with fewer variables and terms before the others."""
    ring = next(iter(field.values())).ring
    monomials = [monomial for c in field.values() for monomial in c.terms]
    powers = (abs(k) for monomial in monomials for slot, k in ring.factors(monomial) if not ring.is_constant(slot))
    return sum(powers), len(monomials), [not c.terms for c in field.values()]
