"""The true formula that differs from a failed one in the fewest terms.

Each formula becomes a vector, with a rational function of the parameters for each of its terms. For KdV, the failed
u_3x + 5*u*u_x is (1, 5), and the true formulas of its rank are the multiples of (1, 6). One change is enough, in
either term. The change that keeps the earlier term is taken.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from flint import fmpq_mpoly

from symkb.algebra.expression import Expression
from symkb.algebra.polynomials import flint_context, to_flint, write_constant
from symkb.algebra.ring import BITS, WHOLE, Block, Radical
from symkb.algebra.trees import from_text, sum_tree
from symkb.formula.names import IMAGINARY_CONDITION, IMAGINARY_UNIT
from symkb.formula.plain import parse
from symkb.formula.tree import Name
from symkb.results.branch import Branch
from symkb.results.claimed import Claimed
from symkb.results.report import counted
from symkb.results.verdict import Nearest
from symkb.search.branches.polynomials import common_multiple
from symkb.search.branches.tower import Tower
from symkb.search.branches.variety import Variety
from symkb.tasks.check.sparsest import Changes, sparsest
from symkb.tasks.check.terms import Summand, TermSplitting

_ALWAYS_NEAR = 3
"""So many changes count as near. A long formula may have half of its terms changed."""


class NearestSearch(NamedTuple):
    """The nearest true formula found, if any. None that keeps a term is nearer than `at_least` changes."""

    nearest: Nearest | None
    at_least: int
    had_candidates: bool

    def in_words(self, noun: str, place: str, *, holds_somewhere: bool) -> str:
        """`place` says where the candidates were found, as "at rank 5"."""
        within = counted(self.at_least - 1, "changed term", "changed terms")
        if self.nearest:
            plural = f"{noun[:-1]}ies" if noun.endswith("y") else f"{noun}s"
            compared = f"Compared with the {plural} found {place}."
            if self.at_least >= len(self.nearest.changes):
                return compared
            excluded = f", but none is within {within}" if self.at_least > 1 else ""
            return f"{compared} A nearer one may exist{excluded}."
        if self.had_candidates:
            opening = "No other" if holds_somewhere else "No"
            return f"{opening} {noun} is near: none found {place} is within {within}."
        opening = "For general parameters, no" if holds_somewhere else "No"
        return f"{opening} {noun} is near: none was found {place}." if place else ""


def find_nearest(formula: Claimed, known: Sequence[tuple[Branch, Claimed]], splitting: TermSplitting) -> NearestSearch:
    """Search the span of what is `known` on each branch, the most general first, for a member near `formula`."""
    field = _CoefficientField(splitting)
    stated = [
        (branch, conditions, splitting.summands(member))
        for branch, member in known
        if (conditions := field.conditions(branch)) is not None
    ]
    space = _TermSpace(splitting, field, splitting.summands(formula), [member for _, _, member in stated])
    spans = [(conditions, vector) for _, conditions, member in stated for vector in space.multiples(member)]
    keys = space.keys()
    places = {key: place for place, key in enumerate(keys)}
    target = {places[key]: value for key, value in space.given.numerators.items()}
    most = max(_ALWAYS_NEAR, len(target) // 2)
    nearest, at_least = None, most + 1
    branches = {branch.conditions: (branch, conditions) for branch, conditions, _ in reversed(stated)}
    for texts in sorted(branches, key=lambda texts: (len(texts), texts)):
        branch, conditions = branches[texts]
        for tower in field.towers(conditions, space.given.denominator):
            span = [
                {places[key]: value for key, value in vector.numerators.items()}
                for needed, vector in spans
                if all(map(tower.vanishes, needed))
            ]
            found = sparsest(target, span, tower, most)
            if found.changes is None:
                at_least = min(at_least, found.at_least)
                continue
            closest = space.changed(keys, found.changes, tower, branch)
            # No change at all means that the formula holds on this branch, which is reported apart.
            if closest.changes:
                count = len(found.changes or closest.changes)
                nearest, most = closest, count - 1
                at_least = min(at_least, found.at_least if found.changes else count)
    return NearestSearch(nearest, at_least, bool(stated))


class _TermKey(NamedTuple):
    """A shape, by its number, in one slot. `unit` is a constant monomial outside the field, such as sqrt(2)."""

    slot: Hashable
    shape: int
    unit: int


class _TermVector(NamedTuple):
    numerators: dict[_TermKey, fmpq_mpoly]
    denominator: fmpq_mpoly


class _CoefficientField:
    """The rational functions of the parameters, and of i where coefficients are complex, on FLINT's polynomials."""

    def __init__(self, splitting: TermSplitting) -> None:
        self.ring, self._is_complex = splitting.ring, splitting.is_complex
        names = splitting.question.system.free_parameters
        # FLINT's contexts need at least one variable.
        self._context = flint_context([*names, IMAGINARY_UNIT] if self._is_complex else names or ["_"])
        self.zero, self.one = self._context.constant(0), self._context.constant(1)

    def conditions(self, branch: Branch) -> list[fmpq_mpoly] | None:
        """Those of a branch, or None if they are not polynomials in the parameters, as a = sqrt(2) is not."""
        try:
            return [self._read(text) for text in branch.conditions if text != IMAGINARY_CONDITION]
        except (KeyError, ValueError):
            return None

    def towers(self, conditions: Sequence[fmpq_mpoly], denominator: fmpq_mpoly) -> list[Tower]:
        """The field on each component of a branch where the denominator is not zero."""
        relations = [*conditions, self._read(IMAGINARY_CONDITION)] if self._is_complex else [*conditions]
        everything = Variety(Tower(self.one), ())
        varieties = everything.components(relations) if relations else [everything]
        return [variety.tower for variety in varieties if not variety.tower.vanishes(denominator)]

    def split(self, constant: Expression) -> Iterator[tuple[int, Expression]]:
        """A constant as a sum of monomials outside the field, each with its coefficient in the field."""
        for monomial, number in constant.terms.items():
            unit = sum(power << BITS * k for k, power in self.ring.factors(monomial) if not self._holds(k, power))
            yield unit, Expression.monomial(self.ring, monomial - unit, number)

    def vector(self, values: Mapping[_TermKey, Expression]) -> _TermVector:
        ratios = {key: to_flint(sum_tree(value), self._context) for key, value in values.items() if value}
        common = common_multiple((below for _, below in ratios.values()), self.one)
        return _TermVector({key: above * (common / below) for key, (above, below) in ratios.items()}, common)

    def expression(self, numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> Expression:
        return from_text(self.ring, write_constant(numerator)) / from_text(self.ring, write_constant(denominator))

    def _read(self, text: str) -> fmpq_mpoly:
        return to_flint(parse(text, self.ring.scope), self._context).numerator

    def _holds(self, slot: int, power: int) -> bool:
        """Whether a power of an atom lies in the field."""
        atom = self.ring.atoms[slot]
        if atom == Radical(-1):
            return self._is_complex
        if isinstance(atom, Block):
            inner = (factor for monomial, _ in atom.terms for factor in self.ring.factors(monomial))
            return power % WHOLE == 0 and all(self._holds(*factor) for factor in inner)
        return power % WHOLE == 0 and isinstance(atom, Name)


class _TermSpace:
    """Vectors in a basis of the shapes of some formulas. The shapes of the user's formula, `given`, come first."""

    def __init__(
        self,
        splitting: TermSplitting,
        field: _CoefficientField,
        given: Sequence[Summand],
        others: Iterable[Sequence[Summand]],
    ) -> None:
        self._splitting, self._field, self._ring, self._given_terms = splitting, field, splitting.ring, given
        formulas = [given, *others]
        formulas += [form for terms in formulas for form in splitting.real_forms(terms)]
        shapes = {term.shape_key: term.shape for terms in formulas for term in terms}
        self._shapes = list(shapes.values())
        self._coordinates = dict(zip(shapes, splitting.in_basis(self._shapes) if shapes else [], strict=True))
        self._met: dict[_TermKey, int] = {}
        self.given = self._vector(given)

    def multiples(self, terms: Sequence[Summand]) -> Iterator[_TermVector]:
        """The vector of a true formula, and of its products with the real irrational constants of the user's."""
        ring = self._ring
        for unit in sorted({0, *(key.unit for key in self.given.numerators)}):
            if Radical(-1) not in (ring.atoms[slot] for slot in ring.slots_of([unit])):
                factor = Expression.monomial(ring, unit)
                yield self._vector([term._replace(constant=term.constant * factor) for term in terms])

    def keys(self) -> list[_TermKey]:
        """Those of all vectors so far, from the one that is most worth keeping."""
        return sorted(self._met, key=self._precedence)

    def changed(self, keys: Sequence[_TermKey], changes: Changes, tower: Tower, branch: Branch) -> Nearest:
        """The user's formula with `changes`, whose places are those of `keys`."""
        added = [
            self._term(keys[place], self._field.expression(*tower.quotient(above, below * self.given.denominator)))
            for place, (above, below) in changes.items()
        ]
        vectors = map(self._vector, self._splitting.real_forms([*self._given_terms, *added]))
        nonzero = [vector for vector in vectors if not all(map(tower.vanishes, vector.numerators.values()))]
        return min((self._described(vector, tower, branch) for vector in nonzero), key=lambda near: len(near.changes))

    def _described(self, vector: _TermVector, tower: Tower, branch: Branch) -> Nearest:
        field, given = self._field, self._given_terms
        added: dict[_TermKey, Expression] = defaultdict(lambda: Expression.number(self._ring, 0))
        for key in sorted({*self.given.numerators, *vector.numerators}, key=self._precedence):
            before = self.given.numerators.get(key, field.zero), self.given.denominator
            after = vector.numerators.get(key, field.zero), vector.denominator
            if not tower.vanishes(after[0] * before[1] - before[0] * after[1]):
                difference = field.expression(*tower.quotient(*after)) - field.expression(*before)
                added[key._replace(unit=0)] += self._term(key, difference).constant
        terms = [self._term(key, constant) for key, constant in added.items()]
        changes = []
        for term in terms:
            own = [other for other in given if (other.slot, other.shape_key) == (term.slot, term.shape_key)]
            changes.append(self._splitting.change(term.slot, own, [*own, term]))
        return Nearest(self._splitting.formula([*given, *terms]), tuple(changes), branch)

    def _vector(self, terms: Sequence[Summand]) -> _TermVector:
        sums: dict[_TermKey, Expression] = defaultdict(lambda: Expression.number(self._ring, 0))
        for term in terms:
            for shape, factor in self._coordinates[term.shape_key].items():
                for unit, part in self._field.split(term.constant * factor):
                    key = _TermKey(term.slot, shape, unit)
                    sums[key] += part
                    self._met.setdefault(key, len(self._met))
        return self._field.vector(sums)

    def _term(self, key: _TermKey, coefficient: Expression) -> Summand:
        return Summand(key.slot, self._shapes[key.shape], coefficient * Expression.monomial(self._ring, key.unit))

    def _precedence(self, key: _TermKey) -> tuple[Any, int]:
        return self._splitting.precedence(key.slot, self._shapes[key.shape]), self._met[key]
