"""The local terms that an operator may have: each a coefficient times a power of D or S.

A coefficient has two factors. For a PDE, one is a monomial in the *heavy* jets, those of positive weight, and the
term may weigh no more than the operator's order. The other factor, and on a lattice the only one, is a monomial in
the equation's *generators*: its other jets, blocks, exponentials and so on. Nothing bounds that by nature, so its
degree, the sum of its exponents without their signs, is as high as a quick search can afford.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import ceil, floor
from typing import Protocol

from symkb.algebra.calculus import Flow, shifted
from symkb.algebra.collector import collector_paused
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.operators import Place, monomials_of
from symkb.algebra.trees import sum_tree
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Name
from symkb.limits import Limits
from symkb.search.by_order.jet_weights import jet_weights, separant_roots
from symkb.search.operators.lattice.generators import Alphabet, Letter, Word, common_step, family


class OperatorShape(Protocol):
    @property
    def rows(self) -> int: ...
    @property
    def columns(self) -> int: ...
    @property
    def skew(self) -> bool: ...


Power = tuple[Letter, Fraction]


class LocalAnsatz:
    """The generators of an equation, and the local terms that are products of them.

    Attributes:
        offsets: The weight of each field. A derivative adds 1.
        steps: The generators, each with the number of which its exponents are multiples.
        inverted: The generators that may have a negative exponent.
        degree: The degree to start from, and `least_degree` that below which it is never lowered.
    """

    def __init__(self, flow: Flow, form: OperatorShape, order: int, hints: Sequence[Expression]) -> None:
        self.flow, self.form, self.on_line = flow, form, flow.system.kind == "pde"
        self.reach = flow.reach
        moves = [0] if self.on_line else range(-order - 2 * self.reach, order + 2 * self.reach + 1)
        own = [*flow.sides, *(separant_roots(flow) if self.on_line else ())]
        own, hints = ([shifted(function, k) for function in some for k in moves] for some in (own, hints))
        self.alphabet = alphabet = Alphabet(flow.ring, [*own, *hints])
        # Each term of the equation, and of the hints, as the exponent of each generator.
        terms, hinted = (alphabet.with_inner(alphabet.words(some)) for some in (own, hints))
        self.offsets = self._field_weights(terms, hinted)
        terms = [{k: e for k, e in term.items() if self._is_low(k)} for term in terms]
        self.degree = self._first_degree(order, terms)
        self.least_degree = 0 if self.on_line else 1
        terms += self._further_terms(terms, hinted)
        self.steps = {k: common_step(term[k] for term in terms if k in term) for term in terms for k in term}
        self.inverted = self._invertible(terms)
        self._monomials_of, self._lows = Memo(self._monomials), Memo(self._low_monomials)
        self._counts = Memo(self._count)

    def _field_weights(self, terms: Sequence[Word], hinted: Sequence[Word]) -> list[Fraction]:
        if not self.on_line:
            return [Fraction()] * len(self.flow.fields)
        # The right side of L u_t = F need not show the blocks that its hierarchy is made of.
        weighed = terms if self.flow.system.is_evolution else [*terms, *hinted]
        powers = (pair for term in weighed for pair in term.items())
        inside = [jet for k, e in powers if k.kind != "jet" or _is_inverse_or_root(e) for jet in k.jets]
        return [*jet_weights(self.flow, inside)[1].values()]

    def _first_degree(self, order: int, terms: Sequence[Word]) -> int:
        """The degree to start from, which grows with the order and with the degree of the equation's terms."""
        size = ceil(max([1, *(sum(map(abs, term.values())) for term in terms)]))
        if self.on_line:
            return max(2, ceil(2 * order / self.reach)) * (size + 1) + 2
        return max(4, max(2, ceil(order / self.reach)) * (size - 1) + 1)

    def _further_terms(self, terms: Sequence[Word], hinted: Sequence[Word]) -> list[Word]:
        """The denominators and roots of the hints, and all coordinates if the equation holds one."""
        powers = (pair for term in hinted for pair in term.items())
        further = [{k: e} for k, e in powers if self._is_low(k) and _is_inverse_or_root(e) and k.jets]
        if any(generator.kind == "coordinate" for term in (*terms, *further) for generator in term):
            further += [{self.alphabet.letter(Name(name)): Fraction(1)} for name in self.flow.system.coordinates]
        return further

    def _invertible(self, terms: Sequence[Word]) -> set[Letter]:
        found = {k for term in terms for k, e in term.items() if _is_inverse_or_root(e)}
        found |= {k for k in self.steps if k.kind in ("exp", "wave") or (self.on_line and self.form.columns < 0)}
        return {k for k in found if k.kind not in ("sign", "log")}

    def _weight(self, jet: Jet) -> Fraction:
        return jet.order + self.offsets[self.flow.fields.index(jet.field)] if self.on_line else Fraction()

    def _is_low(self, generator: Letter) -> bool:
        return all(self._weight(jet) <= 0 for jet in generator.jets)

    def count(self, level: int, degree: int) -> int:
        """How many `terms` there are, without listing them."""
        return sum(len(highs) * self._counts[near, Fraction(degree)] for _, highs, near in self._places(level))

    def terms(self, level: int, degree: int) -> Iterator[tuple[Place, list[int], list[int]]]:
        """The terms of an order and a degree: at each place, a monomial in heavy jets times one in generators."""
        for place, highs, near in self._places(level):
            yield place, highs, self._lows[near, degree]

    def _places(self, level: int) -> Iterator[tuple[Place, list[int], tuple[Letter, ...]]]:
        """Each place within an order, with its monomials in heavy jets and its generators."""
        form, ring, fields = self.form, self.flow.ring, self.flow.fields
        extra = [offset - min(self.offsets) for offset in self.offsets]
        for i, j in product(range(len(fields)), repeat=2):
            top = level + form.rows * extra[i] + form.columns * extra[j]
            if form.rows < 0:
                # Between cosymmetries the order is that of the entry of the heaviest field.
                top += max(extra)
            for power in range(floor(top) + 1) if self.on_line else range(-level, level + 1):
                is_mirrored = power % 2 == 0 if self.on_line else power <= 0
                if form.skew and (i > j or (i == j and is_mirrored)):
                    continue
                jets = (Jet(field, k) for field in fields for k in range(floor(top - min(self.offsets)) + 1))
                heavy = [(ring.monomial(jet), weight) for jet in jets if (weight := self._weight(jet)) > 0]
                window = range(min(0, power) - self.reach, max(0, power) + self.reach + 1)
                near = tuple(k for k in self.steps if self.on_line or all(jet.order in window for jet in k.jets))
                yield (i, j, power), [*_weighing(heavy, top - power)] if self.on_line else [0], near

    def _exponents(self, generator: Letter, degree: Fraction) -> Iterator[Fraction]:
        unit = self.steps[generator]
        for size in (unit * count for count in range(1, degree // unit + 1)):
            is_new = size < 1 if generator.kind == "block" else size == 1 or generator.kind != "sign"
            if is_new:
                yield size
            if generator in self.inverted:
                yield -size

    def _count(self, key: tuple[tuple[Letter, ...], Fraction]) -> int:
        """How many `_powers` there are."""
        generators, degree = key
        counts = {degree: 1}
        for generator in generators:
            for left, count in [*counts.items()]:
                for exponent in self._exponents(generator, left):
                    counts[left - abs(exponent)] = counts.get(left - abs(exponent), 0) + count
        return sum(counts.values())

    def _powers(self, generators: Sequence[Letter], degree: Fraction) -> Iterator[tuple[Power, ...]]:
        """Each product of the generators up to a degree."""
        yield ()
        for k, generator in enumerate(generators if degree else ()):
            for exponent in self._exponents(generator, degree):
                rests = self._powers(generators[k + 1 :], degree - abs(exponent))
                yield from (((generator, exponent), *rest) for rest in rests)

    def _low_monomials(self, key: tuple[tuple[Letter, ...], int]) -> list[int]:
        generators, degree = key
        products = self._powers(generators, Fraction(degree))
        return list(dict.fromkeys(monomial for powers in products for monomial in self._monomials_of[powers]))

    def _monomials(self, powers: tuple[Power, ...]) -> list[int]:
        """The monomials of a product of generators. With blocks it is cut into partial fractions, so few repeat."""
        ring = self.flow.ring
        if all(generator.kind != "block" for generator, _ in powers):
            return [sum(generator.monomial * e.numerator // e.denominator for generator, e in powers)]
        value = Expression.number(ring, 1)
        for generator, exponent in powers:
            value *= self.alphabet.expression(generator) ** exponent
        return monomials_of(value)

    def phrase(self, degrees: Sequence[int]) -> str:
        """The class in words, given the degree that was afforded at each order."""
        names = dict[str, bool]()
        for generator in self.steps:
            value = self.alphabet.expression(generator)
            text = write_plain(sum_tree(value), self.flow.ring.scope) if self.on_line else family(value)
            roots = f" (in steps of {self.steps[generator]})" if self.steps[generator] < 1 else ""
            names[(f"({text})" if generator.kind == "block" else text) + roots] = generator in self.inverted
        tiers = [(k, degree) for k, degree in enumerate(degrees) if degree not in degrees[k + 1 :]]
        bound = ", ".join(f"{degree} up to order {k}" for k, degree in tiers) if tiers[1:] else degrees[0]
        inverses = ", ".join(name for name, is_inverted in names.items() if is_inverted)
        monomials = f"monomials of degree at most {bound} in {', '.join(names)}"
        if inverses:
            monomials += f" and the inverses of {inverses}"
        if not self.on_line:
            sites = f"{self.reach} sites" if self.reach > 1 else f"{self.reach} site"
            return f"{monomials}, shifted at most {sites} beyond those that the term joins"
        weights = ", ".join(f"w({field}) = {w}" for field, w in zip(self.flow.fields, self.offsets, strict=True))
        polynomials = f"polynomials in the jets of positive weight ({weights}) that keep a term within that order"
        return f"{polynomials}, times {monomials}" if names else polynomials


def _is_inverse_or_root(exponent: Fraction) -> bool:
    return exponent < 0 or exponent.denominator > 1


def _weighing(jets: Sequence[tuple[int, Fraction]], most: Fraction) -> Iterator[int]:
    """The monomials in these jets, each given with its weight, that weigh no more than `most`."""
    yield 0
    for k, (jet, weight) in enumerate(jets):
        if weight <= most:
            yield from (jet + rest for rest in _weighing(jets[k:], most - weight))


# A degree is lowered until there are no more terms than this. A block makes each term more costly.
_MOST_TERMS = 5000
_MOST_TERMS_WITH_BLOCKS = 1500
# The shifts of a block in several sites overlap, and must all be brought over one denominator.
_MOST_TERMS_WITH_OVERLAPS = 150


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
    ansatz = LocalAnsatz(flow, form, order, hints)
    blocks = {family(ansatz.alphabet.expression(generator)) for generator in ansatz.steps if generator.kind == "block"}
    affordable = effort * (_MOST_TERMS_WITH_BLOCKS // len(blocks) if blocks else _MOST_TERMS)
    if not ansatz.on_line and any(k.kind == "block" and len({jet.order for jet in k.jets}) > 1 for k in ansatz.steps):
        affordable = effort * _MOST_TERMS_WITH_OVERLAPS
    degrees, levels = list[int](), dict[tuple[Place, int], int]()
    for level in range(order + 1):
        degree = degrees[-1] if degrees else ansatz.degree
        while degree > ansatz.least_degree and ansatz.count(level, degree) > affordable:
            degree -= 1
        limits.enforce("unknowns", count := ansatz.count(level, degree), f"the number of terms of order {level}")
        limits.enforce("terms", count, f"the number of terms of order {level}")
        degrees.append(degree)
        for place, highs, lows in ansatz.terms(level, degree):
            for low, high in product(lows, highs):
                levels.setdefault((place, low + high), level)
    monomials: dict[Place, list[int]] = {}
    for place, monomial in levels:
        monomials.setdefault(place, []).append(monomial)
    return LocalTerms(monomials, levels, ansatz.phrase(degrees))
