"""Any formula as a vector of its terms, where a term is a constant times a shape such as `u_2x^2/u_x`.

Shapes may be related: 1/(u + 1) and u/(u + 1) add up to 1, and in a density u*u_2x counts as -u_x^2. So a basis
is chosen among them, in which the user's own shapes come first.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from symkb.algebra.expression import Expression
from symkb.algebra.operators import in_basis
from symkb.algebra.polynomial_text import write_quotient
from symkb.algebra.ring import BITS, WHOLE, Block, Radical, Ring
from symkb.algebra.system import EVOLUTION, System
from symkb.algebra.trees import from_text, to_text
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_CONDITION
from symkb.formula.tree import Name, Number
from symkb.results.branch import Branch
from symkb.results.claimed import Claimed
from symkb.results.verdict import Nearest
from symkb.search.branches.polynomials import Ratio, common_multiple
from symkb.search.branches.tower import Tower
from symkb.tasks.check.nearest import NearestSearch, compare
from symkb.tasks.check.spellings import Summand, TermSplitting
from symkb.tasks.check.term_vectors import CONSTANT_TERM, Coefficients, Vector


class _TermKey(NamedTuple):
    """A shape, by its number, in one slot. `unit` is a constant monomial that is not rational, as i or sqrt(2)."""

    slot: Hashable
    shape: int
    unit: int


def compare_shapes(
    formula: Claimed, known: Sequence[tuple[Branch, Claimed]], spelling: TermSplitting, parameters: Sequence[str]
) -> NearestSearch:
    ring = spelling.ring
    constants = _ConstantField(ring, parameters)
    given = spelling.summands(formula)
    with_unit = {_without_unit(branch).conditions: branch for branch, _ in reversed(known)}
    spelt = [(_without_unit(branch), spelling.summands(member)) for branch, member in known]
    spelt = [(branch, member) for branch, member in spelt if constants.can_state(branch)]
    spelt += [(branch, each) for branch, member in spelt for each in spelling.companions(member)]
    shapes = {term.shape: term.function for terms in (given, *(member for _, member in spelt)) for term in terms}
    numbers, functions = {text: k for k, text in enumerate(shapes)}, list(shapes.values())
    basis = in_basis(ring, [spelling.essence(function) for function in functions]) if functions else []
    # Keys are numbered as they are met, so those of the user's formula take precedence.
    order: dict[_TermKey, int] = {}

    def vector(terms: Sequence[Summand]) -> Vector[_TermKey]:
        sums: dict[_TermKey, Expression] = defaultdict(lambda: Expression.number(ring, 0))
        for term in terms:
            for shape, factor in basis[numbers[term.shape]].items():
                for unit, part in constants.split(term.constant * factor):
                    sums[_TermKey(term.slot, shape, unit)] += part
                    order.setdefault(_TermKey(term.slot, shape, unit), len(order))
        return constants.vector(sums)

    target = vector(given)

    def described(values: dict[_TermKey, Ratio], tower: Tower, branch: Branch) -> Nearest:
        added: dict[tuple[Hashable, int], Expression] = defaultdict(lambda: Expression.number(ring, 0))
        for key in sorted(values, key=order.__getitem__):
            (top, bottom), before = values[key], target.numerators.get(key, constants.coefficients.zero)
            if not tower.vanishes(top * target.denominator - before * bottom):
                change = constants.expression((top, bottom)) - constants.expression((before, target.denominator))
                added[key.slot, key.shape] += change * Expression.monomial(ring, key.unit)
        terms = [Summand(slot, list(shapes)[k], functions[k], constant) for (slot, k), constant in added.items()]
        changes = []
        for term in terms:
            own = [each for each in given if (each.slot, each.shape) == (term.slot, term.shape)]
            changes.append(spelling.change(term.slot, own, [*own, term]))
        return Nearest(spelling.formula([*given, *terms]), tuple(changes), with_unit[branch.conditions])

    # A true formula may also be multiplied by the real irrational constants that the user's has.
    units = [Expression.monomial(ring, unit) for unit in sorted({0, *(key.unit for key in target.numerators)})]
    factors = [unit for unit in units if Radical(-1) not in (ring.atoms[k] for k in ring.slots_of(unit.terms))]
    spans = [
        (branch, vector([term._replace(constant=term.constant * factor) for term in member]))
        for branch, member in spelt
        for factor in factors
    ]
    return compare(target, spans, constants.coefficients, order.__getitem__, described)


def _without_unit(branch: Branch) -> Branch:
    """Here i is a part of a term, and no parameter."""
    return replace(branch, conditions=tuple(text for text in branch.conditions if text != IMAGINARY_CONDITION))


class _ConstantField:
    """Between constant expressions and the rational functions of the parameters, which `compare` works in."""

    def __init__(self, ring: Ring, parameters: Sequence[str]) -> None:
        self.ring = ring
        # Only the parameters of this system matter.
        trivial = System("pde", ring.scope.fields[:1], (EVOLUTION,), (Number(Fraction()),), tuple(parameters))
        self.coefficients = Coefficients(trivial)

    def can_state(self, branch: Branch) -> bool:
        """Whether its conditions are polynomials in the parameters, which a = sqrt(2) is not."""
        with suppress(InputError):
            for condition in branch.conditions:
                self.coefficients.read_constant(condition)
            return True
        return False

    def split(self, constant: Expression) -> Iterator[tuple[int, Expression]]:
        for monomial, number in constant.terms.items():
            unit = sum(power << BITS * k for k, power in self.ring.factors(monomial) if not self._is_rational(k, power))
            yield unit, Expression.monomial(self.ring, monomial - unit, number)

    def _is_rational(self, slot: int, power: int) -> bool:
        atom = self.ring.atoms[slot]
        if isinstance(atom, Block):
            inner = (factor for monomial, _ in atom.terms for factor in self.ring.factors(monomial))
            return power % WHOLE == 0 and all(self._is_rational(*factor) for factor in inner)
        return power % WHOLE == 0 and isinstance(atom, Name)

    def vector(self, values: dict[_TermKey, Expression]) -> Vector[_TermKey]:
        read = {key: self.coefficients.read([to_text(value)]) for key, value in values.items() if value}
        common = common_multiple((each.denominator for each in read.values()), self.coefficients.one)
        return Vector(
            {key: each.numerators[CONSTANT_TERM] * (common / each.denominator) for key, each in read.items()}, common
        )

    def expression(self, value: Ratio) -> Expression:
        [quotient] = self.coefficients.components({CONSTANT_TERM: value})
        return from_text(self.ring, write_quotient(quotient, self.coefficients.system))
