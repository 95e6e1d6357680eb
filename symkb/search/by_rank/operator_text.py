"""The plain text of a recursion operator that the search by rank found, whose terms are packed monomials."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial

from symkb.algebra.expression import to_fraction
from symkb.algebra.polynomials import (
    RationalFunction,
    flint_context,
    write_power,
    write_product,
    write_sum,
)
from symkb.formula.plain import write_jet
from symkb.search.by_rank.packed import Coefficient, Packed, PackedWriter, multiple, shifted_text
from symkb.search.by_rank.recursion import FoundOperator
from symkb.search.by_rank.tangent import Tangent

Term = tuple[Coefficient, str]


def write_operator(
    found: FoundOperator, tangent: Tangent, solved: Mapping[str, RationalFunction], offsets: Sequence[int]
) -> list[list[str]]:
    """The matrix on a branch, for the system as it was before `relabelled` moved its fields by the offsets."""
    entries = _Entries(found, tangent, solved, offsets)
    indices = range(tangent.size)
    return [[write_sum([*entries.local(i, j), *entries.dyads(i, j)]) for j in indices] for i in indices]


class _Entries:
    """The terms of each entry of an operator's matrix."""

    def __init__(
        self, found: FoundOperator, tangent: Tangent, solved: Mapping[str, RationalFunction], offsets: Sequence[int]
    ) -> None:
        self._found, self._tangent, self._offsets = found, tangent, offsets
        self._constants = constants = flint_context(tangent.space.constants)
        # Only a polynomial value is put in, so that each factor stays a polynomial.
        self._values = {
            name: (above / below).project_to_context(constants)
            for name, (above, below) in solved.items()
            if below.is_constant()
        }
        self._writers = [self._writer(own) for own in offsets]

    def _writer(self, own: int) -> PackedWriter:
        """Writes what stands at the site of a field with this offset."""
        space, kind = self._tangent.space, self._tangent.form.problem.system.kind

        def jet(field: int, index: int) -> str:
            return write_jet(kind, space.fields[field], index + own - self._offsets[field])

        spelling: dict[int, Callable[[int], str]] = {k: partial(jet, k) for k in range(self._tangent.size)}
        fields = PackedWriter(space, kind, spelling)
        reciprocals = {
            k: shifted_text("(1/({}))" if len(argument) > 1 else "(1/{})", fields, argument)
            for k, argument in self._tangent.arguments.items()
        }
        return PackedWriter(space, kind, spelling | reciprocals)

    def _step(self, power: int, row: int, column: int) -> str:
        power += self._offsets[row] - self._offsets[column]
        return write_power(self._tangent.space.step_symbol, power) if power else ""

    def local(self, row: int, column: int) -> Iterator[Term]:
        space, size = self._tangent.space, self._tangent.size
        by_power: dict[int, dict[int, Coefficient]] = {}
        for term, coefficient in self._found.local.items():
            [test] = [jet for jet, _ in space.jets(term) if jet[0] >= size]
            if term & space.component_mask == row and test[0] == size + column:
                by_power.setdefault(test[1], {})[term - space.units[test]] = coefficient
        for power in sorted(by_power, reverse=True):
            terms, step = self._writers[row].terms(by_power[power]), self._step(power, row, column)
            if step and len(terms) > 1:
                terms = [(Fraction(1), f"({write_sum(terms)})")]
            yield from ((coefficient, write_product(product, step)) for coefficient, product in terms)

    def dyads(self, row: int, column: int) -> Iterator[Term]:
        for coefficient, dyad in self._found.dyads:
            a, left = self._factor(dyad.symmetry[row], row)
            b, right = self._factor(dyad.cosymmetry[column], column)
            if a * b:
                inverse = self._tangent.space.inverse_symbol if dyad.power is None else ""
                step = self._step(dyad.power or 0, row, column)
                yield multiple(coefficient, a * b), write_product(left, step, inverse, right)

    def _factor(self, packed: Packed, field: int) -> tuple[Fraction, str]:
        """A polynomial on the branch, as a number times a factor."""
        on_branch = self._on_branch(packed)
        terms = self._writers[field].terms(on_branch)
        if len(terms) > 1:
            return Fraction(1), f"({write_sum(terms)})"
        return sum(on_branch.values(), Fraction()), terms[0][1] if terms else ""

    def _on_branch(self, packed: Packed) -> dict[int, Fraction]:
        """A polynomial with the values of the solved parameters put in."""
        space = self._tangent.space
        solved = space.constants_mask(self._values)
        total: dict[int, Fraction] = {}
        for term, coefficient in packed.items():
            value = self._constants.constant(coefficient)
            for name, polynomial in self._values.items():
                value *= polynomial ** space.exponent(term, name)
            for monomial, number in space.rational_terms(value).items():
                key = (term & ~solved) + monomial
                total[key] = total.get(key, Fraction()) + to_fraction(number)
        return {key: number for key, number in total.items() if number}
