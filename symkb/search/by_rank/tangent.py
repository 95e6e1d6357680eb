"""The defining equation of an operator R, as the condition that R(phi) is a symmetry whenever phi is.

The space has three groups of fields: the system's own; a test vector phi with phi_t = F'[phi]; and the
reciprocal of each polynomial whose logarithm is a density, since those have rational gradients.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import lcm

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from symkb.algebra.memo import Memo
from symkb.search.by_rank.candidates import FORMS
from symkb.search.by_rank.candidates.form import Room
from symkb.search.by_rank.coefficients.linearisation import Linearisation, minus_frechet
from symkb.search.by_rank.logarithms import LogarithmicDensity
from symkb.search.by_rank.packed import Jet, Packed, Space, add, collect, scaled, times
from symkb.search.by_rank.problem import Problem


class Tangent:
    """The system with its linearisation, sized for operators of one rank."""

    def __init__(self, problem: Problem, rank: Fraction, logarithms: Sequence[LogarithmicDensity]) -> None:
        weights = problem.weights.fields
        self.size = size = len(weights)
        fields = {f"test {k}": weight for k, weight in enumerate(weights)}
        fields |= {f"reciprocal {k}": Fraction() for k in range(len(logarithms))}
        room = Room(fields, reach_factor=4, degree=8 * problem.flow.degree + 2 * (problem.degree or 0))
        self.form = form = FORMS[problem.system.kind](problem, problem.ranks_at_level(rank), room)
        form.refuse_if_too_large()
        self.space = space = form.space
        self.arguments = {2 * size + k: space.pack(log.argument) for k, log in enumerate(logarithms)}
        self._rates = {2 * size + k: space.pack(log.rate) for k, log in enumerate(logarithms)}
        self._matrix = minus_frechet(space, form.sides)
        tests = [
            add(*(scaled(partial, 1, self._test(jet)) for jet, partial in space.partials(side).items()))
            for side in form.sides
        ]
        reciprocals = [scaled(rate, -1, space.units[k, 0]) for k, rate in self._rates.items()]
        self.condition = Linearisation(space, [*form.sides, *tests, *reciprocals], form.denominator, self._matrix)

    def _test(self, jet: Jet) -> int:
        return self.space.units[self.size + jet[0], jet[1]]

    def local_terms(self) -> list[int]:
        """The terms of the Fréchet derivatives of the candidate symmetries, applied to the test vector."""
        space = self.space
        terms = {
            candidate - space.units[jet] + self._test(jet)
            for candidate in self.form.candidates()
            for jet, _ in space.jets(candidate)
        }
        return self.form.ordered(terms)

    def gradient_of_logarithm(self, reciprocal: int) -> list[Packed]:
        space = self.space
        components: list[Packed] = [{} for _ in range(self.size)]
        for (field, site), partial in space.partials(self.arguments[reciprocal]).items():
            components[field] = add(
                components[field], space.step(scaled(partial, 1, space.units[reciprocal, 0]), -site)
            )
        return components

    def unconserved_part(self, reciprocal: int) -> Packed:
        """The time derivative of a logarithm, modulo divergences."""
        return collect((self.space.representative(term) or term, c) for term, c in self._rates[reciprocal].items())

    def pairing(self, cosymmetry: Sequence[Packed]) -> Packed:
        return add(*(scaled(component, 1, self._test((k, 0))) for k, component in enumerate(cosymmetry)))

    def nonlocal_column(self, symmetry: Sequence[Packed], cosymmetry: Sequence[Packed]) -> Packed:
        """The residual of symmetry * w, where the divergence of w is the cosymmetry paired with phi.

        The terms that hold w itself cancel, because the left factor is a symmetry.
        """
        space = self.space
        pairing = self.pairing(cosymmetry)
        rate = add(
            *(
                space.boundary(scaled(times(cosymmetry[row], entry), -1), (self.size + column, count))
                for column, terms in self._matrix.items()
                for row, count, entry in terms
            )
        )
        parts = [times(as_vector(symmetry), rate)]
        for column, terms in self._matrix.items():
            for row, count, entry in terms:
                for j, k, binomial in space.leibniz(count):
                    product = times(space.step(symmetry[column], j), space.step_potential(pairing, k))
                    parts.append(scaled(times(entry, product), binomial, row))
        return add(*parts)


def as_vector(components: Sequence[Packed]) -> Packed:
    return add(*(scaled(component, 1, k) for k, component in enumerate(components)))


# Reducing vectors with reciprocals to a form in which equal vectors have equal terms.

Remainder = dict[int, int]
"""A sparse vector whose keys are negative, so that they differ from those of any polynomial."""


def without_reciprocals(
    space: Space, arguments: Mapping[int, Packed], vectors: Sequence[Packed]
) -> list[tuple[Packed, Remainder]]:
    """One multiple of all the vectors, each as a polynomial part and a remainder over a common denominator.

    `arguments` gives the polynomial that each reciprocal field inverts.
    """
    mask = space.mask(jet for jet in space.slots if jet[0] in arguments)
    division = _Division(space, arguments, mask, [term for vector in vectors for term in vector if term & mask])
    parts = [division.divide({term: c for term, c in vector.items() if term & mask}) for vector in vectors]
    multiple = lcm(*(int(value.q) for pair in parts for part in pair for value in part.values()))
    return [
        (
            collect(
                [
                    *((term, c * multiple) for term, c in vector.items() if not term & mask),
                    *((term, int(c * multiple)) for term, c in quotient.items()),
                ]
            ),
            {key: int(c * multiple) for key, c in remainder.items()},
        )
        for vector, (quotient, remainder) in zip(vectors, parts, strict=True)
    ]


class _Division:
    """Division with remainder by the least common denominator of some terms, in FLINT."""

    def __init__(self, space: Space, arguments: Mapping[int, Packed], mask: int, terms: Sequence[int]) -> None:
        self._space, self._mask = space, mask
        self._powers: dict[Jet, int] = {}
        for bits in {term & mask for term in terms}:
            self._powers |= {jet: max(self._powers.get(jet, 0), power) for jet, power in space.jets(bits)}
        inverted = {jet: space.step(arguments[jet[0]], jet[1]) for jet in self._powers}
        present = 0
        for term in (*terms, *(term for polynomial in inverted.values() for term in polynomial)):
            present |= term
        self._jets = [jet for jet, _ in space.jets(present & ~mask)]
        self._units = [space.units[jet] for jet in self._jets] + list(map(space.constant, space.constants))
        self._ring = fmpq_mpoly_ctx.get(("z", len(self._units)), "lex")
        self._inverted = {jet: self._load(polynomial) for jet, polynomial in inverted.items()}
        self._cofactors = Memo(self._cofactor)
        self._rows: dict[tuple[int, tuple[int, ...]], int] = {}

    def _load(self, polynomial: Packed) -> fmpq_mpoly:
        space = self._space

        def exponents(term: int) -> tuple[int, ...]:
            held = dict(space.jets(term))
            return *(held.get(jet, 0) for jet in self._jets), *(space.exponent(term, k) for k in space.constants)

        return self._ring.from_dict({exponents(term): c for term, c in polynomial.items()})

    def _cofactor(self, bits: int) -> fmpq_mpoly:
        """The common denominator times the reciprocals in `bits`."""
        held, product = dict(self._space.jets(bits)), self._ring.constant(1)
        for jet, power in self._powers.items():
            product *= self._inverted[jet] ** (power - held.get(jet, 0))
        return product

    def divide(self, vector: Packed) -> tuple[dict[int, fmpq], dict[int, fmpq]]:
        groups: dict[int, dict[int, Packed]] = {}
        for term, c in vector.items():
            groups.setdefault(term & self._space.component_mask, {}).setdefault(term & self._mask, {})[term] = c
        quotient: dict[int, fmpq] = {}
        remainder: dict[int, fmpq] = {}
        for component, by_reciprocals in groups.items():
            products = (self._load(group) * self._cofactors[bits] for bits, group in by_reciprocals.items())
            whole, rest = divmod(sum(products, self._ring.constant(0)), self._cofactors[0])
            for powers, value in whole.terms():
                quotient[component + sum(int(k) * unit for k, unit in zip(powers, self._units, strict=True))] = value
            for powers, value in rest.terms():
                remainder[self._row(component, powers)] = value
        return quotient, remainder

    def _row(self, component: int, powers: Sequence[int]) -> int:
        """A new negative key for each monomial in the jets. It keeps the parameters where they are packed."""
        count = len(self._jets)
        number = self._rows.setdefault((component, tuple(powers[:count])), -1 - len(self._rows))
        constants = sum(int(k) * unit for k, unit in zip(powers[count:], self._units[count:], strict=True))
        return (number << self._space.jet_place) + constants
