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
from typing import Any, NamedTuple

from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.ring import Leaf, Ring, SortKey, inner_monomials
from symkb.algebra.trees import from_text, from_tree, term_key
from symkb.formula.tree import Alternating, Jet, Name, Tree, reach
from symkb.search.by_order.relations import Vector


@dataclass(frozen=True)
class Factor:
    """A jet or a building block, with the exponents `low`, `low + step`, ..., `high`. Zero is among them.

    Attributes:
        text: In the plain notation.
        sites: The lowest and the highest derivative or shift in it, if it holds a jet.
        family: The same for the derivatives or the shifts of one thing.
        lead: Pairs of a factor's position and an exponent. A monomial in which this block has a negative
            exponent is left out if it reaches them all, since partial fractions would rewrite it.
    """

    text: str
    low: Fraction
    high: Fraction
    step: Fraction = Fraction(1)
    sites: tuple[int, int] | None = None
    family: str = ""
    lead: tuple[tuple[int, Fraction], ...] = ()

    @property
    def exponents(self) -> list[Fraction]:
        return [self.low + k * self.step for k in range((self.high - self.low) // self.step + 1)]


@dataclass(frozen=True)
class Bound:
    """A sum over the factors may not pass `limits`, which has one number for each component.

    A positive exponent e of the k-th factor adds e * above[k], and a negative one adds |e| * below[k].
    With `is_cut`, the bound was added to keep a large class affordable.
    """

    name: str
    above: tuple[Fraction, ...]
    below: tuple[Fraction, ...]
    limits: tuple[Fraction, ...]
    is_cut: bool = False

    def share(self, position: int, exponent: Fraction) -> Fraction:
        return exponent * self.above[position] if exponent >= 0 else -exponent * self.below[position]

    def room(self, factors: Sequence[Factor], position: int) -> Fraction:
        """The most that one factor can add to the sum."""
        others = (k for k, factor in enumerate(factors) if k != position and (factor.low or self.above[k] < 0))
        least = (min(Fraction(), self.share(k, factors[k].low), self.share(k, factors[k].high)) for k in others)
        return max(self.limits) - sum(least)


@dataclass(frozen=True)
class Part:
    """Monomials in some factors.

    Attributes:
        span: On a lattice, a bound on the distance between a monomial's first site and its last.
        anchored: Whether the first site is n.
        apart: Whether the part is searched alone, so that sums with the monomials of others are not tried.
    """

    factors: tuple[Factor, ...]
    bounds: tuple[Bound, ...] = ()
    span: int | None = None
    anchored: bool = False
    apart: bool = False


@dataclass(frozen=True)
class CandidateClass:
    """All that one search combines.

    Attributes:
        components: The fields of a symmetry. A density has the one component "".
        parts: Monomials that were chosen by the look of the equation.
        derived: The terms of the solutions of the determining equations, each after the position of its component.
    """

    order: int
    components: tuple[str, ...]
    parts: tuple[Part, ...]
    derived: tuple[tuple[int, Tree], ...] = ()

    def to_json(self) -> dict[str, Any]:
        """The fields under their own names, with each fraction as text."""
        described = {"order": self.order, "components": list(self.components)}
        return {**described, "parts": _plain(self.parts)} if self.parts else described


def _plain(value: Any) -> Any:
    if isinstance(value, Part | Bound | Factor):
        return {name: _plain(member) for name, member in vars(value).items()}
    if isinstance(value, tuple):
        return [_plain(member) for member in value]
    return str(value) if isinstance(value, Fraction) else value


# Counting and listing the monomials of a part.

Exponents = tuple[tuple[int, Fraction], ...]
"""The position of each factor that is present, with its exponent."""

# What is left of every bound is kept in one integer, with this many bits for each.
_BITS = 64
_SPARE = 1 << _BITS - 1

# The first and the last site, if there is a jet.
_Sites = tuple[int, int] | None
# The number of factors that are settled, what is left of the bounds, the marks, and the sites.
_State = tuple[int, int, int, _Sites]


class _Option(NamedTuple):
    """An exponent, what it takes from the bounds, and the bits of the leads that it counts towards."""

    exponent: Fraction
    cost: int
    marks: int


def count(part: Part, components: int, most: int) -> int:
    """The number of monomials in all components, or a number past `most` as soon as it is known to be."""
    total = 0
    for component in range(components):
        for number, _ in _walk(part, component, counting=True):
            total += number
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
        self._options, least, limits, self._excluded = _tables(part, component)
        self._spare = sum(_SPARE << _BITS * k for k in range(len(part.bounds)))
        # The least that the factors from each depth on must take.
        self._needed = [*accumulate((least[k] for k in reversed(self._order)), initial=0)][::-1]
        self._sites = _sites_that_count(part)
        self.start: _State = (0, limits + self._spare, 0, None)

    def is_monomial(self, state: _State) -> bool:
        """Whether a state in which all exponents are chosen keeps to the bounds."""
        _, left, _, sites = state
        return left & self._spare == self._spare and not (self._part.anchored and sites and sites[0])

    def following(self, state: _State, chosen: Exponents) -> list[tuple[_State, Exponents]]:
        """The state after each exponent that the next factor can have."""
        depth, left, marks, sites = state
        position, spare, span = self._order[depth], self._spare, self._part.span
        free = left - self._needed[depth + 1]
        wider = _hull(self._sites[position], sites)
        fits = span is None or wider is None or wider[1] - wider[0] <= span
        found: list[tuple[_State, Exponents]] = []
        for exponent, cost, more in self._options[position]:
            if (free - cost) & spare != spare:
                continue
            if not exponent:
                found.append(((depth + 1, left - cost, marks, sites), chosen))
            elif fits and not (more and _is_excluded(marks | more, self._excluded)):
                found.append(((depth + 1, left - cost, marks | more, wider), (*chosen, (position, exponent))))
        return found


def _order_of_choice(factors: Sequence[Factor]) -> list[int]:
    """Blocks first, as they make room for the rest. The low jets last, so that most paths end in many monomials."""
    return sorted(range(len(factors)), key=lambda k: (not factors[k].low, -max(map(abs, factors[k].sites or [0]))))


def _sites_that_count(part: Part) -> list[_Sites]:
    """Each factor's sites, where the part bounds them. Otherwise they would only keep equal states apart."""
    is_bounded = part.span is not None or part.anchored
    return [factor.sites if is_bounded else None for factor in part.factors]


def _hull(first: _Sites, second: _Sites) -> _Sites:
    if first and second:
        return min(first[0], second[0]), max(first[1], second[1])
    return first or second


def _is_excluded(marks: int, excluded: Sequence[int]) -> bool:
    """Whether a monomial has all the marks of some block's `lead`."""
    return any(marks & lead == lead for lead in excluded)


def _tables(part: Part, component: int) -> tuple[list[list[_Option]], list[int], int, list[int]]:
    """Each factor's options and the least that it can take, the limits, and the marks that exclude a monomial."""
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
    marks, excluded = _marks(part.factors, exponents)
    options = [[*map(_Option, *row)] for row in zip(exponents, costs, marks, strict=True)]
    return options, least, start, excluded


def _marks(factors: Sequence[Factor], exponents: Sequence[Sequence[Fraction]]) -> tuple[list[list[int]], list[int]]:
    """The bits that each exponent of each factor sets, and the sets of bits that exclude a monomial.

    A block with a `lead` has one bit for its own negative exponents, and one for each pair of the lead.
    """
    marks = [[0] * len(row) for row in exponents]
    excluded, bit = [], 1
    for block, factor in enumerate(factors):
        if not factor.lead:
            continue
        first = bit
        for k, lowest in [(block, None), *factor.lead]:
            for j, exponent in enumerate(exponents[k]):
                if exponent < 0 if lowest is None else exponent >= lowest:
                    marks[k][j] |= bit
            bit *= 2
        excluded.append(bit - first)
    return marks, excluded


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
            for exponents in monomials(part, component):
                value = prod((powers[power] for power in exponents), start=Expression.number(ring, 1))
                yield component, max((reaches[position] for position, _ in exponents), default=0), value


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
