"""A class of candidates as plain data, and the monomials that it holds.

The class is the span of the monomials of its parts. A monomial of a part gives each factor an exponent in its
range, and keeps to the part's bounds. With u of weight 2 and u_x of weight 3, four monomials weigh at most 4:

>>> zero, two, three, four = map(Fraction, (0, 2, 3, 4))
>>> weight = Bound("weight", above=(two, three), below=(zero, zero), limits=(four,))
>>> part = Part((Factor("u", zero, four), Factor("u_x", zero, four)), (weight,))
>>> sorted("*".join(f"{part.factors[k].text}^{e}" for k, e in powers) or "1" for powers in monomials(part, 0))
['1', 'u^1', 'u^2', 'u_x^1']
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import lcm, prod
from typing import Any

from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.ring import Leaf, Ring, SortKey, inner_monomials
from symkb.algebra.trees import from_text, from_tree, term_key
from symkb.formula.tree import Alternating, Jet, Name, Tree, reach
from symkb.search.by_order.relations import Vector
from symkb.search.determining.families import SpecialMember


@dataclass(frozen=True)
class Factor:
    """A jet or a building block, with the exponents `low`, `low + step`, ..., `high`. Zero is among them.

    Attributes:
        text: In the plain notation.
        sites: The lowest and the highest derivative or shift in it, if it holds a jet.
        family: The same for the derivatives or the shifts of one thing.
    """

    text: str
    low: Fraction
    high: Fraction
    step: Fraction = Fraction(1)
    sites: tuple[int, int] | None = None
    family: str = ""

    @property
    def exponents(self) -> list[Fraction]:
        return [self.low + k * self.step for k in range((self.high - self.low) // self.step + 1)]


@dataclass(frozen=True)
class Bound:
    """A sum over the factors may not pass `limits`, which has one number for each component.

    A positive exponent e of the k-th factor adds e * above[k], and a negative one adds |e| * below[k].
    """

    name: str
    above: tuple[Fraction, ...]
    below: tuple[Fraction, ...]
    limits: tuple[Fraction, ...]

    def share(self, position: int, exponent: Fraction) -> Fraction:
        return exponent * self.above[position] if exponent >= 0 else -exponent * self.below[position]

    def room(self, factors: Sequence[Factor], position: int) -> Fraction:
        """The most that one factor can add to the sum."""
        others = (k for k, factor in enumerate(factors) if k != position and (factor.low or self.above[k] < 0))
        least = (min(Fraction(), self.share(k, factors[k].low), self.share(k, factors[k].high)) for k in others)
        return max(self.limits) - sum(least)


@dataclass(frozen=True)
class ListedTerm:
    """A function in the plain notation, with the position of its component and its farthest site."""

    component: int
    order: int
    text: str


@dataclass(frozen=True)
class Part:
    """Monomials in some factors, each times one of the `terms` if there are any.

    Attributes:
        anchored: On a lattice, whether a monomial's first site is n.
        apart: Whether the part is searched alone, so that sums with the monomials of others are not tried.
        source: What the `terms` are, in words, if they are too many to be named.
    """

    factors: tuple[Factor, ...]
    bounds: tuple[Bound, ...] = ()
    anchored: bool = False
    apart: bool = False
    terms: tuple[ListedTerm, ...] = ()
    source: str = ""

    def terms_in(self, component: int) -> list[ListedTerm]:
        """What the monomials are multiplied by in one component."""
        return (
            [term for term in self.terms if term.component == component]
            if self.terms
            else [ListedTerm(component, 0, "1")]
        )


@dataclass(frozen=True)
class CandidateClass:
    """All that one search combines.

    Attributes:
        components: The fields of a symmetry. A density has the one component "".
        parts: Monomials that were chosen by the look of the equation.
        derived: The terms of the solutions of the determining equations, each after the position of its component.
        special: Values of the parameters that are put in before their own terms are combined.
    """

    order: int
    components: tuple[str, ...]
    parts: tuple[Part, ...]
    derived: tuple[tuple[int, Tree], ...] = ()
    special: tuple[SpecialMember, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """The fields under their own names, with each fraction as text."""
        described = {"order": self.order, "components": list(self.components)}
        return {**described, "parts": _plain(self.parts)} if self.parts else described


# Released keys for bounds that no class has any more.
_RETIRED_KEYS: dict[type, dict[str, Any]] = {Part: {"span": None}, Bound: {"is_cut": False}, Factor: {"lead": ()}}


def _plain(value: Any) -> Any:
    if isinstance(value, Part | Bound | Factor | ListedTerm):
        return {name: _plain(member) for name, member in (vars(value) | _RETIRED_KEYS.get(type(value), {})).items()}
    if isinstance(value, tuple):
        return [_plain(member) for member in value]
    return str(value) if isinstance(value, Fraction) else value


# Counting and listing the monomials of a part.

Exponents = tuple[tuple[int, Fraction], ...]
"""The position of each factor that is present, with its exponent."""

# What is left of every bound is kept in one integer, with this many bits for each.
_BITS = 64
_SPARE = 1 << _BITS - 1

# The number of factors that are settled, what is left of the bounds, and the first site if it matters.
_State = tuple[int, int, int | None]


def count(part: Part, components: int, most: int) -> int:
    """The number of monomials in all components, or a number past `most` as soon as it is known to be."""
    total = 0
    for component in range(components):
        terms = len(part.terms_in(component))
        for number, _ in _walk(part, component, counting=True):
            total += number * terms
            if total > most:
                return total
    return total


def monomials(part: Part, component: int) -> Iterator[Exponents]:
    """The monomials that a part has in one component."""
    return (exponents for _, exponents in _walk(part, component, counting=False))


def _walk(part: Part, component: int, *, counting: bool) -> Iterator[tuple[int, Exponents]]:
    """Choose the exponents one after another, and yield each monomial with the number 1.

    The number of monomials that follow from each state is kept. A state that led to none is not entered again,
    and when `counting`, no state is: its number is yielded instead.
    """
    choices = _Choices(part, component)
    below: dict[_State, int] = {}
    total = 0
    # A state comes with the exponents so far on the way in, and with the total so far on the way out.
    pending: list[tuple[_State, Exponents | int]] = [(choices.start, ())]
    while pending:
        state, chosen = pending.pop()
        if isinstance(chosen, int):
            below[state] = total - chosen
        elif state[0] == len(part.factors):
            if choices.is_monomial(state):
                total += 1
                yield 1, chosen
        elif state in below and (counting or not below[state]):
            total += below[state]
            if counting:
                yield below[state], chosen
        else:
            pending.append((state, total))
            pending += choices.following(state, chosen)


class _Choices:
    """The steps of `_walk`. A bound is kept while its `_SPARE` bit is not borrowed from."""

    def __init__(self, part: Part, component: int) -> None:
        self._part, self._order = part, _order_of_choice(part.factors)
        self._options, least, limits = _tables(part, component)
        self._spare = sum(_SPARE << _BITS * k for k in range(len(part.bounds)))
        # The least that the factors from each depth on must take.
        self._needed = [*accumulate((least[k] for k in reversed(self._order)), initial=0)][::-1]
        self.start: _State = (0, limits + self._spare, None)

    def is_monomial(self, state: _State) -> bool:
        """Whether a state in which all exponents are chosen keeps to the bounds."""
        _, left, first_site = state
        return left & self._spare == self._spare and not first_site

    def following(self, state: _State, chosen: Exponents) -> list[tuple[_State, Exponents]]:
        """The state after each exponent that the next factor can have."""
        depth, left, first_site = state
        position, spare = self._order[depth], self._spare
        free = left - self._needed[depth + 1]
        with_factor = first_site
        if self._part.anchored and (sites := self._part.factors[position].sites):
            with_factor = sites[0] if first_site is None else min(first_site, sites[0])
        found: list[tuple[_State, Exponents]] = []
        for exponent, cost in self._options[position]:
            if (free - cost) & spare != spare:
                continue
            if exponent:
                found.append(((depth + 1, left - cost, with_factor), (*chosen, (position, exponent))))
            else:
                found.append(((depth + 1, left - cost, first_site), chosen))
        return found


def _order_of_choice(factors: Sequence[Factor]) -> list[int]:
    """Blocks first, as they make room for the rest. The low jets last, so that most paths end in many monomials."""
    return sorted(range(len(factors)), key=lambda k: (not factors[k].low, -max(map(abs, factors[k].sites or [0]))))


def _tables(part: Part, component: int) -> tuple[list[list[tuple[Fraction, int]]], list[int], int]:
    """Each factor's exponents with what they take from the bounds, the least that it can take, and the limits."""
    exponents = [factor.exponents for factor in part.factors]
    costs = [[0] * len(row) for row in exponents]
    least, start = [0] * len(exponents), 0
    for place, bound in enumerate(part.bounds):
        shares = [[bound.share(k, e) for e in row] for k, row in enumerate(exponents)]
        scale = lcm(bound.limits[component].denominator, *(share.denominator for row in shares for share in row))
        start += int(bound.limits[component] * scale) << _BITS * place
        for k, row in enumerate(shares):
            least[k] += int(min(row) * scale) << _BITS * place
            costs[k] = [old + (int(share * scale) << _BITS * place) for old, share in zip(costs[k], row, strict=True)]
    return [[*zip(*row, strict=True)] for row in zip(exponents, costs, strict=True)], least, start


# The monomials of a class as expressions.


@dataclass(frozen=True)
class Candidate:
    """A monomial in one component. Of dependent ones, those of low `precedence` stay. The highest leads a result."""

    order: int
    precedence: SortKey
    components: tuple[Expression, ...]


def listed(ring: Ring, searched: CandidateClass) -> list[Candidate]:
    """The candidates of a class, each once."""
    zero, components = Expression.number(ring, 0), searched.components
    # The first field is often a potential, and a density reads better as u_x*v than as u*v_x.
    avoided = Jet(ring.scope.fields[0]) if components == ("",) and ring.scope.kind == "pde" else None
    found: dict[object, Candidate] = {}
    for component, order, value in _values(ring, searched):
        terms = sorted(((term_key(ring, m), c) for m, c in value.terms.items()), reverse=True)
        precedence = (order, is_explicit([value]), -component, avoided in value.leaves(), _wave_poles(value), terms)
        vector = tuple(value if k == component else zero for k in range(len(components)))
        found[component, frozenset(value.terms.items())] = Candidate(order, precedence, vector)
    return list(found.values())


def _values(ring: Ring, searched: CandidateClass) -> Iterator[tuple[int, int, Expression]]:
    """The component, the order and the value of each candidate."""
    for component, term in searched.derived:
        yield component, reach(term), from_tree(ring, term)
    for part in searched.parts:
        powers = _powers(ring, part)
        reaches = [max(map(abs, factor.sites or [0])) for factor in part.factors]
        for component in range(len(searched.components)):
            terms = [(term.order, from_text(ring, term.text)) for term in part.terms_in(component)]
            for exponents in monomials(part, component):
                value = prod((powers[power] for power in exponents), start=Expression.number(ring, 1))
                order = max((reaches[position] for position, _ in exponents), default=0)
                yield from ((component, max(order, own), term * value) for own, term in terms)


def _wave_poles(value: Expression) -> int:
    """The degree of its denominator in sines and cosines, which nothing later would cancel."""
    ring = value.ring
    blocks = ((ring.atoms[slot], e) for slot, e in ring.factors(max(value.terms)) if slot in ring.blocks)
    return -sum(e for block, e in blocks if any(map(ring.is_wave, ring.slots_of(inner_monomials(block)))))


def _powers(ring: Ring, part: Part) -> Memo[tuple[int, Fraction], Expression]:
    bases = [from_text(ring, factor.text) for factor in part.factors]
    return Memo(lambda power: bases[power[0]] ** power[1])


def is_explicit(vector: Vector) -> bool:
    """Whether a vector holds x, n or t."""
    coordinates: set[Leaf] = {Name(vector[0].ring.scope.position), Name("t"), Alternating()}
    return any(coordinates & component.leaves() for component in vector)
