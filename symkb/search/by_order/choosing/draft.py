"""A part of a class in terms of letters, and its translation to plain data."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from math import floor, gcd, lcm

from symkb.algebra.expression import cos, imaginary_unit, log, sin
from symkb.algebra.normal_form import leading_terms
from symkb.formula.tree import Name
from symkb.search.by_order.candidates import Bound, Factor, Part
from symkb.search.operators.generators import Alphabet, Letter, Word, family, plain_text

ZERO, ONE = Fraction(), Fraction(1)
_KINDS = ["jet", "block", "exp", "wave", "log", "coordinate", "sign"]


@dataclass(frozen=True)
class Range:
    """The multiples of `step` from `low` to `high`. Without `high`, as far as the first limit lets them go."""

    low: Fraction
    high: Fraction | None
    step: Fraction = ONE


@dataclass(frozen=True)
class Limit:
    """A `Bound` by letters. Without `below` it is a degree, in which a block counts as its highest term."""

    name: str
    above: Word
    limits: Sequence[Fraction]
    below: Word | None = None
    is_cut: bool = False


@dataclass(frozen=True)
class Draft:
    alphabet: Alphabet
    ranges: Mapping[Letter, Range]
    limits: Sequence[Limit] = ()
    span: int | None = None
    anchored: bool = False
    apart: bool = False

    @property
    def is_cut(self) -> bool:
        return self.span is not None or any(limit.is_cut for limit in self.limits)

    def limited(self, limit: Limit) -> Draft:
        """With a further limit, unless partial fractions would not keep to it."""
        keeps = all(self._keeps(limit, block, lead) for block, lead in self.leads.items())
        return replace(self, limits=[*self.limits, replace(limit, is_cut=True)]) if keeps else self

    def with_coordinates(self, degree: int, components: int) -> Draft:
        """With powers of the coordinates that it does not have, up to a degree."""
        names = (self.alphabet.ring.scope.position, "t")
        added = [letter for name in names if (letter := self.alphabet.letter(Name(name))) not in self.ranges]
        if not (degree and added):
            return self
        limit = Limit("degree", dict.fromkeys(added, ONE), [Fraction(degree)] * components, {})
        ranges = {**self.ranges, **dict.fromkeys(added, Range(ZERO, Fraction(degree)))}
        return replace(self, ranges=ranges, limits=[*self.limits, limit])

    @cached_property
    def leads(self) -> dict[Letter, Word]:
        """The term of each block that partial fractions remove from above it."""
        ring = self.alphabet.ring
        blocks = {ring.slots_of([each.monomial])[0]: each for each in self.ranges if each.kind == "block"}
        inner = {slot: self.alphabet.inner[block] for slot, block in blocks.items()}
        kinds = {slot: {letter.kind for word in words for letter in word} for slot, words in inner.items()}
        polynomial = [
            slot for slot in sorted(blocks, key=ring.keys.__getitem__) if kinds[slot] <= {"jet", "coordinate"}
        ]
        leads = {blocks[slot]: self.alphabet.word(top) for slot, top in leading_terms(ring, polynomial).items()}
        for slot, words in inner.items():
            if kinds[slot] == {"exp"} and len({letter for word in words for letter in word}) == 1:
                lead = max(words, key=lambda word: sum(word.values()))
                if lead and all(lead.keys().isdisjoint(other) for other in leads.values()):
                    leads[blocks[slot]] = lead
        return {b: lead for b, lead in leads.items() if all(self._keeps(each, b, lead) for each in self.limits)}

    def _keeps(self, limit: Limit, block: Letter, lead: Word) -> bool:
        degree = self.alphabet.degree
        return limit.below is not None or degree(lead, limit.above) == degree({block: ONE}, limit.above)

    @cached_property
    def part(self) -> Part:
        pairs = sorted(
            ((letter, *each) for letter, span in self.ranges.items() for each in self._factors(letter, span)),
            key=lambda each: (_KINDS.index(each[0].kind), self._family_key(each[0], each[1]), each[1].sites or (0, 0)),
        )
        factors = [factor for _, factor, _ in pairs]
        bounds = [self._bound(limit, [(letter, unit) for letter, _, unit in pairs]) for limit in self.limits]
        for k, (letter, factor, _) in enumerate(pairs):
            if self.ranges[letter].high is None:
                most = bounds[0].room(factors, k) / bounds[0].above[k]
                factors[k] = replace(factor, high=max(ZERO, floor(most / factor.step) * factor.step))
        kept = [k for k, factor in enumerate(factors) if factor.low or factor.high]
        places = {pairs[k][0]: place for place, k in enumerate(kept)}
        for k in kept:
            lead = self.leads.get(pairs[k][0], {})
            if factors[k].low and lead.keys() <= places.keys():
                factors[k] = replace(factors[k], lead=tuple(sorted((places[each], e) for each, e in lead.items())))
        bounds = [
            replace(b, above=tuple(b.above[k] for k in kept), below=tuple(b.below[k] for k in kept)) for b in bounds
        ]
        bounds = [bound for bound in bounds if any(bound.above) or any(bound.below)]
        return Part(tuple(factors[k] for k in kept), tuple(bounds), self.span, self.anchored, self.apart)

    def _family_key(self, letter: Letter, factor: Factor) -> tuple[int, str]:
        fields = self.alphabet.ring.scope.fields
        return (fields.index(letter.jets[0].field), "") if letter.kind == "jet" else (0, factor.family)

    def _factors(self, letter: Letter, span: Range) -> list[tuple[Factor, Fraction]]:
        """Each with the power of the letter that it stands for."""
        step, base = span.step, self.alphabet.expression(letter)
        low, high = -floor(-min(span.low, ZERO) / step) * step, floor(max(span.high or ZERO, ZERO) / step) * step
        if letter.kind != "wave":
            return [(Factor(plain_text(base), low, high, step, letter.sites, family(base)), ONE)]
        angle, most = -imaginary_unit(base.ring) * log(base) * step, max(high, -low) / step
        waves = [(cos(angle), most), (sin(angle), min(most, ONE))]
        waves = [(wave if plain_text(wave)[0] != "-" else -wave, top) for wave, top in waves]
        return [(Factor(plain_text(wave), ZERO, top, ONE, letter.sites, family(wave)), step) for wave, top in waves]

    def _bound(self, limit: Limit, letters: Sequence[tuple[Letter, Fraction]]) -> Bound:
        if limit.below is None:
            above = [self.alphabet.degree({letter: unit}, limit.above) for letter, unit in letters]
            below = [-share for share in above]
        else:
            above, below = ([side.get(k, ZERO) * unit for k, unit in letters] for side in (limit.above, limit.below))
        if limit.name != "weight" or not any(above):
            return Bound(limit.name, tuple(above), tuple(below), tuple(limit.limits), limit.is_cut)
        scale = Fraction(lcm(*(each.denominator for each in above)), gcd(*(each.numerator for each in above)))
        above, below, limits = ([scale * each for each in row] for row in (above, below, limit.limits))
        return Bound("weight" if max(above) > 1 else "degree", tuple(above), tuple(below), tuple(limits))


@dataclass(frozen=True)
class Ladder:
    """Drafts from the most generous on, and `cuts` that narrow the last of them further, the safest first."""

    drafts: Sequence[Draft]
    cuts: Sequence[Callable[[Draft], Draft]] = field(default_factory=list)
