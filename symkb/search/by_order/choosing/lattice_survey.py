"""The letters of a lattice within a window: their weights, and how far they go in its time derivatives."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from symkb.algebra.calculus import Derivation, shifted
from symkb.algebra.expression import Expression
from symkb.formula.tree import Jet
from symkb.search.by_order.choosing.draft import ONE, ZERO
from symkb.search.by_order.choosing.lattice_sample import sample, time_derivative
from symkb.search.by_order.choosing.request import Request
from symkb.search.by_order.weighting import raised
from symkb.search.operators.generators import Alphabet, Letter, Word, common_step, family

_LIGHTEST, _HEAVIEST = Fraction(1, 12), Fraction(3)


class Survey:
    """For u_t = `sides`, with further `blocks`.

    Attributes:
        samples: For each field, the terms of its time derivatives.
        extra: The letters of the further blocks and their shifts, with the size of their exponents.
        steps: Each letter, with the step of its exponents.
        potentials: The jets of fields that stand only in exponentials, and so are no factors of higher symmetries.
        inside: The letters that stand in blocks.
        weights: Of the jets, and of the exponentials that are in no block.
    """

    def __init__(self, request: Request, sides: Sequence[Expression], blocks: Sequence[Expression]) -> None:
        self.request = request
        terms = sample(request, sides)
        reach = max((abs(jet.order) for each in [*sides, *blocks] for jet in each.jets()), default=0)
        moves = range(-request.order - reach - 1, request.order + reach + 2)
        own, added = ([shifted(each, k) for each in group for k in moves] for group in (sides, blocks))
        self.alphabet = alphabet = Alphabet(request.flow.ring, [*own, *added])
        self.samples = [[alphabet.word(monomial) for monomial in each] for each in terms]
        self.extra = {letter: abs(e) for word in alphabet.words(added) for letter, e in word.items()}
        written = alphabet.with_inner(alphabet.words([*own, *added]))
        felt = dict.fromkeys(letter.jets[0].field for word in written for letter in word if letter.kind == "jet")
        self.steps = {alphabet.letter(Jet(field, site)): ONE for field in felt for site in request.window}
        words = [*written, *alphabet.with_inner(word for each in self.samples for word in each)]
        for letter, exponent in dict.fromkeys(pair for word in words for pair in word.items()):
            self.steps[letter] = common_step([exponent, self.steps.get(letter, ONE)])
        self.potentials = {letter for letter in self.steps if letter.kind == "jet" and letter.jets[0].field not in felt}
        self.inside = {k for each in self.steps if each.kind == "block" for word in alphabet.inner[each] for k in word}
        self._families = {letter: family(alphabet.expression(letter)) for letter in self.steps}
        self.weights = self._highest_weights(time_derivative(sides))

    def weight(self, word: Word, weights: Word | None = None) -> Fraction:
        """An exponential weighs as much as its inverse."""
        sizes = {letter: abs(e) if letter.kind == "exp" else e for letter, e in word.items()}
        return self.alphabet.degree(sizes, self.weights if weights is None else weights)

    def most(self, measure: Callable[[Word], Fraction]) -> list[Fraction]:
        """For each component of a candidate, the largest measure in the sample."""
        found = [max(map(measure, words)) for words in self.samples]
        return [max(found)] if self.request.densities else found

    def extremes(self, *, at_any_site: bool) -> dict[Letter, tuple[Fraction, Fraction]]:
        """For each letter that a candidate may hold, its lowest and its highest exponent in the sample."""
        keys = {letter: self._families[letter] if at_any_site else letter for letter in self.steps}
        found = dict.fromkeys(keys.values(), (ZERO, ZERO))
        for letter, e in {pair for words in self.samples for word in words for pair in word.items()}:
            low, high = found[keys[letter]]
            found[keys[letter]] = min(low, e), max(high, e)
        within = (letter for letter in keys if all(jet.order in self.request.window for jet in letter.jets))
        return {letter: found[keys[letter]] for letter in within if letter not in self.potentials}

    def _highest_weights(self, derivative: Derivation) -> Word:
        """The same at every site, and such that D_t adds at most 1."""
        weighed = [k for k in self.steps if k.kind == "jet" or (k.kind in ("exp", "wave") and k not in self.inside)]
        weighed = [letter for letter in weighed if letter not in self.potentials and letter.jets]
        central = {self._families[k]: k for k in sorted(weighed, key=lambda k: -abs(sum(k.sites or ())))}
        names = sorted(central)
        rates = [(k, self.alphabet.words([derivative(self.alphabet.expression(k))])) for k in central.values()]

        def spread(weights: list[Fraction]) -> Word:
            return {letter: weights[names.index(self._families[letter])] for letter in weighed}

        def is_allowed(by_family: list[Fraction]) -> bool:
            weights = spread(by_family)
            return all(self.weight(word, weights) <= weights[k] + 1 for k, words in rates for word in words)

        found = raised([ZERO] * len(names), [_HEAVIEST] * len(names), is_allowed)
        return spread([each or _LIGHTEST for each in found])
