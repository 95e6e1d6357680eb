"""How far the low jets and the blocks may go in the symmetries and densities of a PDE.

A symmetry of order n behaves as the power n/m of the linearised equation, whose order is m. So if the separant
has the degree s in some grading, and each derivative that a term lacks can add at most e, then the term with u_j
has at most the degree n*s/m + (n - j)*e. A density with k derivatives behaves as the power (k - 1)/m.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from symkb.algebra.calculus import Flow
from symkb.search.by_order.choosing.draft import ONE, ZERO
from symkb.search.by_order.choosing.request import Request
from symkb.search.operators.generators import Alphabet, Letter, Word


class Slope(NamedTuple):
    """A coefficient of the linearised equation: the order of its jet, the derivatives that it lacks, and itself."""

    order: int
    lack: Fraction
    word: Word


def slopes(flow: Flow, alphabet: Alphabet, order: Fraction, offsets: Mapping[str, Fraction]) -> list[Slope]:
    """None for L u_t = F, whose F says nothing of how its symmetries begin."""
    return [
        Slope(jet.order, order - jet.order - offsets[jet.field] + offsets[field], word)
        for field, row in zip(flow.fields, flow.frechet, strict=True)
        for jet, slope in (row.items() if flow.system.is_evolution else ())
        for word in alphabet.words([slope.factored()])
    ]


@dataclass(frozen=True)
class Growth:
    """What a bound is worked out from.

    Attributes:
        order: That of the equation.
        offsets: The weight of each field.
        readings: The slopes, for each way of telling which derivatives of a system are the leading ones.
        leaders: Monomials whose n-th power may multiply u_n.
        terms: Monomials that must be candidates.
        jets: Each jet with its order.
        derivatives: Letters, with the words of their total derivatives.
        is_blind: Whether nothing but the order says how fast the jets may grow.
    """

    request: Request
    alphabet: Alphabet
    order: Fraction
    offsets: Sequence[Fraction]
    readings: Sequence[Sequence[Slope]]
    leaders: Sequence[Word]
    terms: Sequence[Word]
    jets: Mapping[Letter, int]
    derivatives: Sequence[tuple[Letter, list[Word]]]
    is_blind: bool

    @property
    def density_weight(self) -> Fraction:
        """A density is at most quadratic in its highest derivatives."""
        return max(ZERO, 2 * (self.request.order + max(self.offsets)))

    def highest(self, grading: Word, lowest: int = 1) -> Fraction:
        """The highest degree that a candidate needs. The terms of a symmetry go down to the jet of order `lowest`."""
        degree = partial(self.alphabet.degree, grading=grading)
        gains = [degree(word) - degree({letter: ONE}) for letter, words in self.derivatives for word in words]
        gains += [ONE] * (self.is_blind and any(letter.kind == "jet" and each > 0 for letter, each in grading.items()))
        bounds = (self._bound(grading, reading, max(gains, default=ZERO), lowest) for reading in self.readings)
        return max(ZERO, *map(degree, self.terms), *bounds)

    def _bound(self, grading: Word, reading: Sequence[Slope], least_gain: Fraction, lowest: int) -> Fraction:
        degree, order = partial(self.alphabet.degree, grading=grading), self.request.order
        separant = max((degree(slope.word) for slope in reading if not slope.lack), default=ZERO)
        root = max([*map(degree, self.leaders), *[separant / self.order] * (bool(reading) or not self.leaders)])
        needs = [((degree(word) - separant) / max(lack, Fraction(1, 2)), k) for k, lack, word in reading if lack]
        gain = max([least_gain, *(need for need, _ in needs)])
        jets = [(k, degree({letter: ONE})) for letter, k in self.jets.items()]
        if self.request.densities:
            square = 2 * max(ZERO, *(each for _, each in jets))
            return max(-root, square, (self.density_weight - 1) * root + self.density_weight * gain + square)
        if len(set(self.offsets)) > 1:
            lowest = 0
        lowest = min([lowest, order, *(k for need, k in needs if need == gain > least_gain)])
        # In a system, the separant may stand once more between two fields.
        between = max(ZERO, root) * (len(self.offsets) > 1)
        found = [each + n * root + (n - j) * gain + between for j, each in jets if j >= lowest for n in (j, order)]
        return max([*found, *(each for j, each in jets if j == 1)])
