"""The local terms that an operator may have: each a coefficient times a power of D or S.

A coefficient has two factors. For a PDE, one is a monomial in the *heavy* jets, those of positive weight, and the
term may weigh no more than the operator's order. The other factor, and on a lattice the only one, is a monomial in
the equation's *letters*: its other jets, blocks, exponentials and so on. Nothing bounds that by nature, so its degree,
the sum of its exponents without their signs, is as high as a quick search can afford.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import ceil, floor

from symkb.algebra.calculus import Flow, shifted
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.operators import Place, monomials_of
from symkb.algebra.trees import sum_tree
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Name
from symkb.limits import Limits
from symkb.search.by_order.choosing.alphabet import Alphabet, Letter, common_step
from symkb.search.by_order.choosing.draft import family
from symkb.search.by_order.choosing.jet_weights import jet_weights, separant_roots
from symkb.search.collector import collector_paused

# Spelling the terms of an operator with the letters of an equation. See `coefficients` for the words.

Power = tuple[Letter, Fraction]


@dataclass(frozen=True)
class OperatorShape:
    """What the terms of an operator depend on, beside its order.

    Attributes:
        rows: 1 if the left factor of a tail is a symmetry, and -1 if it is a cosymmetry. A field's weight enters the
            order of its row with this sign.
        columns: The same for the right factor and the columns.
        skew: Each term stands for itself minus its adjoint, so only half of them are listed.
    """

    rows: int
    columns: int
    skew: bool


class Letters:
    """The letters of an equation, and the terms that are spelled with them.

    Attributes:
        offsets: The weight of each field. A derivative adds 1.
        steps: The letters, each with the number of which its exponents are multiples.
        inverted: The letters that may have a negative exponent.
        degree: The degree to start from, and `least_degree` that below which it is never lowered.
    """

    def __init__(self, flow: Flow, form: OperatorShape, order: int, hints: Sequence[Expression]) -> None:
        self.flow, self.form, self.on_line = flow, form, flow.system.kind == "pde"
        self.reach = flow.reach
        moves = [0] if self.on_line else range(-order - 2 * self.reach, order + 2 * self.reach + 1)
        own = [*flow.sides, *(separant_roots(flow) if self.on_line else ())]
        own, hints = ([shifted(each, k) for each in some for k in moves] for some in (own, hints))
        self.alphabet = alphabet = Alphabet(flow.ring, [*own, *hints])
        words, hinted = (alphabet.with_inner(alphabet.words(some)) for some in (own, hints))
        self.offsets = [Fraction()] * len(flow.fields)
        if self.on_line:
            # The right side of L u_t = F need not show the blocks that its hierarchy is made of.
            weighed = words if flow.system.is_evolution else [*words, *hinted]
            powers = (pair for word in weighed for pair in word.items())
            inside = [jet for k, e in powers if k.kind != "jet" or e < 0 or e.denominator > 1 for jet in k.jets]
            self.offsets = [*jet_weights(flow, inside)[1].values()]
        words = [{k: e for k, e in word.items() if self._is_low(k)} for word in words]
        # A word is a term of the equation, as the exponent of each letter.
        size = ceil(max([1, *(sum(map(abs, word.values())) for word in words)]))
        powers = (pair for word in hinted for pair in word.items())
        words += [{k: e} for k, e in powers if self._is_low(k) and (e < 0 or e.denominator > 1) and k.jets]
        if any(letter.kind == "coordinate" for word in words for letter in word):
            words += [{alphabet.letter(Name(name)): Fraction(1)} for name in flow.system.coordinates]
        self.steps = {k: common_step(word[k] for word in words if k in word) for word in words for k in word}
        self.inverted = {k for word in words for k, e in word.items() if e < 0 or e.denominator > 1}
        self.inverted |= {k for k in self.steps if k.kind in ("exp", "wave") or (self.on_line and form.columns < 0)}
        self.inverted -= {k for k in self.steps if k.kind in ("sign", "log")}
        times = max(2, ceil(2 * order / self.reach)) if self.on_line else max(2, ceil(order / self.reach))
        self.degree = times * (size + 1) + 2 if self.on_line else max(4, times * (size - 1) + 1)
        self.least_degree = 0 if self.on_line else 1
        self._monomials_of, self._lows = Memo(self._monomials), Memo(self._low_monomials)
        self._counts = Memo(self._count)

    def _weight(self, jet: Jet) -> Fraction:
        return jet.order + self.offsets[self.flow.fields.index(jet.field)] if self.on_line else Fraction()

    def _is_low(self, letter: Letter) -> bool:
        return all(self._weight(jet) <= 0 for jet in letter.jets)

    def count(self, level: int, degree: int) -> int:
        """How many `terms` there are, without listing them."""
        return sum(len(highs) * self._counts[near, Fraction(degree)] for _, highs, near in self._places(level))

    def terms(self, level: int, degree: int) -> Iterator[tuple[Place, list[int], list[int]]]:
        """The terms of an order and a degree: at each place, a monomial in heavy jets times one in letters."""
        for place, highs, near in self._places(level):
            yield place, highs, self._lows[near, degree]

    def _places(self, level: int) -> Iterator[tuple[Place, list[int], tuple[Letter, ...]]]:
        """Each place within an order, with its monomials in heavy jets and its letters."""
        form, ring, fields = self.form, self.flow.ring, self.flow.fields
        extra = [each - min(self.offsets) for each in self.offsets]
        for i, j in product(range(len(fields)), repeat=2):
            # Between cosymmetries the order is that of the entry of the heaviest field.
            top = level + form.rows * extra[i] + form.columns * extra[j] + max(extra) * (form.rows < 0)
            for power in range(floor(top) + 1) if self.on_line else range(-level, level + 1):
                is_mirrored = power % 2 == 0 if self.on_line else power <= 0
                if form.skew and (i > j or (i == j and is_mirrored)):
                    continue
                jets = (Jet(field, k) for field in fields for k in range(floor(top - min(self.offsets)) + 1))
                heavy = [(ring.monomial(jet), weight) for jet in jets if (weight := self._weight(jet)) > 0]
                window = range(min(0, power) - self.reach, max(0, power) + self.reach + 1)
                near = tuple(k for k in self.steps if self.on_line or all(jet.order in window for jet in k.jets))
                yield (i, j, power), [*_weighing(heavy, top - power)] if self.on_line else [0], near

    def _exponents(self, letter: Letter, degree: Fraction) -> Iterator[Fraction]:
        unit = self.steps[letter]
        for size in (unit * count for count in range(1, degree // unit + 1)):
            is_new = size < 1 if letter.kind == "block" else size == 1 or letter.kind != "sign"
            yield from [size] * is_new + [-size] * (letter in self.inverted)

    def _count(self, key: tuple[tuple[Letter, ...], Fraction]) -> int:
        """How many `_powers` there are."""
        letters, degree = key
        counts = {degree: 1}
        for letter in letters:
            for left, count in [*counts.items()]:
                for exponent in self._exponents(letter, left):
                    counts[left - abs(exponent)] = counts.get(left - abs(exponent), 0) + count
        return sum(counts.values())

    def _powers(self, letters: Sequence[Letter], degree: Fraction) -> Iterator[tuple[Power, ...]]:
        """Each product of the letters up to a degree."""
        yield ()
        for k, letter in enumerate(letters if degree else ()):
            for exponent in self._exponents(letter, degree):
                rests = self._powers(letters[k + 1 :], degree - abs(exponent))
                yield from (((letter, exponent), *rest) for rest in rests)

    def _low_monomials(self, key: tuple[tuple[Letter, ...], int]) -> list[int]:
        letters, degree = key
        products = self._powers(letters, Fraction(degree))
        return list(dict.fromkeys(monomial for powers in products for monomial in self._monomials_of[powers]))

    def _monomials(self, powers: tuple[Power, ...]) -> list[int]:
        """The monomials of a product of letters. One with blocks is cut into partial fractions, so that few repeat."""
        ring = self.flow.ring
        if all(letter.kind != "block" for letter, _ in powers):
            return [sum(letter.monomial * e.numerator // e.denominator for letter, e in powers)]
        value = Expression.number(ring, 1)
        for letter, exponent in powers:
            value *= self.alphabet.expression(letter) ** exponent
        return monomials_of(value)

    def phrase(self, degrees: Sequence[int]) -> str:
        """The class in words, given the degree that was afforded at each order."""
        names = dict[str, bool]()
        for letter in self.steps:
            value = self.alphabet.expression(letter)
            text = write_plain(sum_tree(value), self.flow.ring.scope) if self.on_line else family(value)
            roots = f" (in steps of {self.steps[letter]})" * (self.steps[letter] < 1)
            names[(f"({text})" if letter.kind == "block" else text) + roots] = letter in self.inverted
        tiers = [(k, degree) for k, degree in enumerate(degrees) if degree not in degrees[k + 1 :]]
        bound = ", ".join(f"{degree} up to order {k}" for k, degree in tiers) if tiers[1:] else degrees[0]
        inverses = ", ".join(name for name, is_inverted in names.items() if is_inverted)
        monomials = f"monomials of degree at most {bound} in {', '.join(names)}"
        monomials += f" and the inverses of {inverses}" * bool(inverses)
        if not self.on_line:
            sites = f"{self.reach} site{'s' * (self.reach > 1)}"
            return f"{monomials}, shifted at most {sites} beyond those that the term joins"
        weights = ", ".join(f"w({field}) = {w}" for field, w in zip(self.flow.fields, self.offsets, strict=True))
        polynomials = f"polynomials in the jets of positive weight ({weights}) that keep a term within that order"
        return polynomials + f", times {monomials}" * bool(names)


def _weighing(jets: Sequence[tuple[int, Fraction]], most: Fraction) -> Iterator[int]:
    """The monomials in these jets, each given with its weight, that weigh no more than `most`."""
    yield 0
    for k, (jet, weight) in enumerate(jets):
        if weight <= most:
            yield from (jet + rest for rest in _weighing(jets[k:], most - weight))


# The local terms that an operator may have: each a coefficient times a power of D or S.

# A degree is lowered until there are no more terms than this. A block makes each term dearer.
_COMFORTABLE = 5000
_COMFORTABLE_WITH_BLOCKS = 1500
# The shifts of a block in several sites overlap, and must all be brought over one denominator.
_COMFORTABLE_WITH_OVERLAPS = 150

HAMILTONIAN, SYMPLECTIC, RECURSION = OperatorShape(1, 1, True), OperatorShape(-1, -1, True), OperatorShape(1, -1, False)


@dataclass(frozen=True)
class LocalTerms:
    """The local terms to try.

    Attributes:
        monomials: The coefficients, by their place in the operator.
        levels: For each term, the lowest order of an operator that can have it.
        phrase: The class in words, to follow "coefficients that are".
    """

    monomials: dict[Place, list[int]]
    levels: dict[tuple[Place, int], int]
    phrase: str


@collector_paused()
def local_terms(
    flow: Flow, form: OperatorShape, order: int, hints: Sequence[Expression], limits: Limits, effort: int = 1
) -> LocalTerms:
    """The terms of each order up to `order`, each order with the highest degree that is affordable there.

    Args:
        hints: Functions whose denominators and roots may occur too, such as the components of cosymmetries.
        effort: Multiplies the number of terms that counts as affordable.
    """
    letters = Letters(flow, form, order, hints)
    blocks = {family(letters.alphabet.expression(each)) for each in letters.steps if each.kind == "block"}
    comfortable = effort * (_COMFORTABLE_WITH_BLOCKS // len(blocks) if blocks else _COMFORTABLE)
    if not letters.on_line and any(k.kind == "block" and len({jet.order for jet in k.jets}) > 1 for k in letters.steps):
        comfortable = effort * _COMFORTABLE_WITH_OVERLAPS
    degrees, levels = list[int](), dict[tuple[Place, int], int]()
    for level in range(order + 1):
        degree = degrees[-1] if degrees else letters.degree
        while degree > letters.least_degree and letters.count(level, degree) > comfortable:
            degree -= 1
        limits.enforce("unknowns", count := letters.count(level, degree), f"the number of terms of order {level}")
        limits.enforce("terms", count, f"the number of terms of order {level}")
        degrees.append(degree)
        for place, highs, lows in letters.terms(level, degree):
            for low, high in product(lows, highs):
                levels.setdefault((place, low + high), level)
    monomials: dict[Place, list[int]] = {}
    for place, monomial in levels:
        monomials.setdefault(place, []).append(monomial)
    return LocalTerms(monomials, levels, letters.phrase(degrees))
