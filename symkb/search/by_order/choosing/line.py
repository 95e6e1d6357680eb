"""The candidates of a PDE.

Only the low jets are inside blocks, and they weigh nothing. In the higher ones a candidate is a polynomial, and
no term outweighs the leading derivative. `growth` bounds the exponents of the low jets and of the blocks.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from symkb.algebra.calculus import step
from symkb.algebra.expression import Expression
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.choosing.draft import ONE, ZERO, Draft, Ladder, Limit, Range
from symkb.search.by_order.choosing.growth import Growth, slopes
from symkb.search.by_order.choosing.request import Request
from symkb.search.operators.generators import Alphabet, Letter, Word, common_step
from symkb.search.operators.jet_weights import field_offsets, jet_weights, separant_roots


def line_ladder(request: Request, leaders: Sequence[Expression] = ()) -> Ladder:
    """`leaders` are monomials whose n-th power may multiply u_n, beside the root of the separant."""
    shape = _Shape(request, [*leaders, *separant_roots(request.flow)])
    return Ladder([shape.draft(1), shape.draft(0)], [partial(Draft.limited, limit=each) for each in shape.cuts()])


class _Shape:
    """The letters of a PDE.

    Attributes:
        steps: Each letter of the equations, with the step of its exponents.
        singular: The letters that may have negative exponents.
        weights: Of the jets.
        low: The letters that weigh nothing.
    """

    def __init__(self, request: Request, leaders: Sequence[Expression]) -> None:
        flow, evolves = request.flow, request.flow.system.is_evolution
        self.request = request
        self.alphabet = alphabet = Alphabet(flow.ring, [*flow.sides, *leaders])
        leading, terms = alphabet.words(leaders), alphabet.words(flow.sides)
        linearised = alphabet.words(slope for row in flow.frechet for slope in row.values())
        words = alphabet.with_inner([*terms, *leading, *linearised])
        self.steps = {k: common_step(word[k] for word in words if k in word) for k in {k: 0 for w in words for k in w}}
        self.singular = {letter for word in words for letter, e in word.items() if e < 0 or e.denominator > 1}
        self.singular |= {letter for word in leading for letter in word} | {k for k in self.steps if k.kind == "exp"}
        inside = [
            jet for letter in self.steps if letter.kind != "jet" or letter in self.singular for jet in letter.jets
        ]
        order, offsets = jet_weights(flow, inside)
        jets = {alphabet.letter(Jet(field, k)): k for field in flow.fields for k in request.window}
        self.weights = {letter: max(ZERO, k + offsets[letter.jets[0].field]) for letter, k in jets.items()}
        self.low = [letter for letter, weight in self.weights.items() if not weight]
        self.degrees = dict.fromkeys(self.low, ONE)
        self.low += [k for k in self.steps if k.kind != "jet" and all(jet.order <= request.order for jet in k.jets)]
        moved = [*self.low, *(letter for letter in jets if self.weights[letter] <= 2)]
        self.growth = Growth(
            request,
            alphabet,
            order,
            list(offsets.values()),
            readings=[slopes(flow, alphabet, order, each) for each in (offsets, field_offsets(flow))],
            leaders=leading,
            terms=terms if evolves or not leaders else [],
            jets=jets,
            derivatives=[(k, alphabet.words([step(Expression.monomial(flow.ring, k.monomial))])) for k in moved],
            is_blind=not (evolves or leaders),
        )

    def draft(self, slack: int) -> Draft:
        """With `slack`, every range goes so much further than it should need to."""
        request, growth, offsets = self.request, self.growth, self.growth.offsets
        poles = {
            letter: growth.highest({letter: -ONE}, lowest=max([1, *(jet.order for jet in letter.jets)])) + slack
            for letter in self.low
            if letter in self.singular and letter.kind != "wave"
        }
        total = growth.highest(self.degrees) + slack
        ranges = {letter: Range(ZERO, None) for letter, weight in self.weights.items() if weight}
        for letter in self.low:
            top = self._top(letter, poles, total, slack)
            ranges[letter] = Range(-poles.get(letter, ZERO), top, self.steps.get(letter, ONE))
        # In a system, a symmetry may carry a heavy field into the equation of a light one.
        extra = slack * (1 + max(offsets) - min(offsets)) * (len(offsets) > 1)
        heaviest = [growth.density_weight] if request.densities else [request.order + each for each in offsets]
        limits = [Limit("weight", self.weights, [max(ZERO, each) + extra for each in heaviest])]
        if any(len(letter.jets) > 1 for letter in self.low if letter.kind == "block"):
            limits.append(Limit("degree", self.degrees, [total] * request.size))
        x, t = (self.alphabet.letter(Name(name)) for name in "xt")
        if t in ranges:
            # Coefficients in t come from a change of variables that also brings in x.
            ranges.setdefault(x, Range(ZERO, Fraction(max(request.explicit, request.order // 2, 1))))
        return Draft(self.alphabet, ranges, limits).with_coordinates(request.explicit, request.size)

    def cuts(self) -> list[Limit]:
        """Gradings that the equation may nearly keep."""
        jets = self.growth.jets
        uniform = {"total degree": dict.fromkeys(jets, ONE), "derivatives": {k: Fraction(n) for k, n in jets.items()}}
        negated = {f"negated {name}": {k: -each for k, each in grading.items()} for name, grading in uniform.items()}
        # An explicit x or t comes with further derivatives and fields.
        spare = 2 * self.request.explicit
        return [
            Limit(name, grading, [self.growth.highest(grading, lowest=0) + spare] * self.request.size)
            for name, grading in {"degree": self.degrees, **uniform, **negated}.items()
        ]

    def _top(self, letter: Letter, poles: Word, total: Fraction, slack: int) -> Fraction:
        """The highest exponent. A block's positive powers are left to the letters inside it."""
        if letter.kind in ("block", "sign"):
            return ONE - self.steps[letter] if letter.kind == "block" else ONE
        if letter.kind == "jet" and not self._is_felt(letter):
            [jet] = letter.jets
            # By parts, the last such jet takes the powers of the one below: u_x*u_2x^2*u_3x is -u_2x^4/3.
            is_last = jet.order > 0 and self._is_felt(self.alphabet.letter(Jet(jet.field, jet.order + 1)))
            return Fraction(slack + (jet.order > 0 or self.request.densities) + 2 * is_last * self.request.densities)
        top = self.growth.highest({letter: ONE}) + slack + self.request.explicit * (letter.kind == "coordinate")
        degree = self.alphabet.degree
        around = {k: size for k in poles if k.kind == "block" and (size := degree({k: ONE}, {letter: ONE}))}
        # Partial fractions trade the powers of one letter of a block for those of the others.
        if letter.kind == "jet" and any(len(block.jets) > 1 for block in around):
            return total + sum(pole * degree({k: ONE}, self.degrees) for k, pole in poles.items())
        if len(around) == 1 and letter.kind != "wave" and all(len(block.jets) == 1 for block in around):
            return max(top, *around.values())
        return top + sum(poles[block] * size for block, size in around.items())

    def _is_felt(self, letter: Letter) -> bool:
        """Whether the equations hold this jet as a factor or in a block, or hold a lower one of its field."""
        [own] = letter.jets
        lower = (jet for each in self.steps for jet in each.jets if jet.field == own.field and jet.order < own.order)
        return letter in self.steps or any(lower)
