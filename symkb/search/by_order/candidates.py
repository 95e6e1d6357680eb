"""A class of candidates as plain data, which is all that the search, its sentence and a recount are made from.

The class is the span of the monomials of its parts. A monomial of a part gives each factor an exponent in its
range, and keeps to the part's bounds.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import lcm
from typing import Any, NamedTuple

from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.ring import Leaf, Ring, SortKey, inner_monomials
from symkb.algebra.trees import from_text, term_key
from symkb.formula.tree import Alternating, Jet, Name
from symkb.search.by_order.determining import Vector

# A class of candidates as plain data, which is all that the search, its sentence and a recount are made from.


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
    """`components` names the fields of a symmetry. A density has the one component ""."""

    order: int
    components: tuple[str, ...]
    parts: tuple[Part, ...]

    def to_json(self) -> dict[str, Any]:
        """The fields under their own names, with each fraction as text."""
        described: dict[str, Any] = _plain(self)
        return described


def _plain(value: Any) -> Any:
    if isinstance(value, CandidateClass | Part | Bound | Factor):
        return {name: _plain(each) for name, each in vars(value).items()}
    if isinstance(value, tuple):
        return [_plain(each) for each in value]
    return str(value) if isinstance(value, Fraction) else value


# The monomials of a part of a class, as lists of exponents.

Exponents = tuple[tuple[int, Fraction], ...]
"""The position of each factor that is present, with its exponent."""

# What is left of every bound is kept in one integer, with this many bits for each.
_BITS = 64
_SPARE = 1 << _BITS - 1

# The number of factors that are settled, what is left of the bounds, the marks, and the first and last site.
_State = tuple[int, int, int, tuple[int, int] | None]


class _Option(NamedTuple):
    """An exponent, what it takes from the bounds, and the bits of the leads that it counts towards."""

    exponent: Fraction
    cost: int
    marks: int


def count(part: Part, components: int, most: int) -> int:
    """The number of monomials in all components, or a number past `most` as soon as it is known to be."""
    total = 0
    for number, _ in (each for component in range(components) for each in _walk(part, component, counting=True)):
        if (total := total + number) > most:
            break
    return total


def monomials(part: Part, component: int) -> Iterator[Exponents]:
    return (exponents for _, exponents in _walk(part, component, counting=False))


def _walk(part: Part, component: int, *, counting: bool) -> Iterator[tuple[int, Exponents]]:
    """Choose the exponents one after another, and yield each monomial with the number 1.

    The number of monomials that follow from each state is kept. A state that led to none is not entered again,
    and when `counting`, no state is: its number is yielded instead.
    """
    factors = part.factors
    # Blocks first, as they make room for the rest. The low jets last, so that most paths end in many monomials.
    order = sorted(range(len(factors)), key=lambda k: (not factors[k].low, -max(map(abs, factors[k].sites or [0]))))
    options, least, start, excluded = _tables(part, component)
    spare = sum(_SPARE << _BITS * k for k in range(len(part.bounds)))
    needed = [*accumulate((least[k] for k in reversed(order)), initial=0)][::-1]
    has_sites = part.span is not None or part.anchored
    below: dict[_State, int] = {}
    total = 0
    # A state comes with the exponents so far on the way in, and with the total so far on the way out.
    pending: list[tuple[_State, Exponents | int]] = [((0, start + spare, 0, None), ())]
    while pending:
        state, chosen = pending.pop()
        depth, left, marks, sites = state
        if isinstance(chosen, int):
            below[state] = total - chosen
        elif depth == len(order):
            if left & spare == spare and not (part.anchored and sites and sites[0]):
                total += 1
                yield 1, chosen
        elif state in below and (counting or not below[state]):
            total += below[state]
            yield from [(below[state], chosen)] * counting
        else:
            pending.append((state, total))
            position = order[depth]
            own = factors[position].sites if has_sites else None
            wider = (min(own[0], sites[0]), max(own[1], sites[1])) if own and sites else own or sites
            fits = part.span is None or wider is None or wider[1] - wider[0] <= part.span
            for exponent, cost, more in options[position]:
                if left - cost - needed[depth + 1] & spare != spare:
                    continue
                if not exponent:
                    pending.append(((depth + 1, left - cost, marks, sites), chosen))
                elif fits and not (more and any((marks | more) & each == each for each in excluded)):
                    pending.append(((depth + 1, left - cost, marks | more, wider), (*chosen, (position, exponent))))


def _tables(part: Part, component: int) -> tuple[list[list[_Option]], list[int], int, list[int]]:
    """Each factor's options and the least that it can take, the limits, and the marks that exclude a monomial."""
    exponents = [factor.exponents for factor in part.factors]
    costs = [[0] * len(each) for each in exponents]
    least, start = [0] * len(exponents), 0
    for place, bound in enumerate(part.bounds):
        shares = [[bound.share(k, e) for e in each] for k, each in enumerate(exponents)]
        scale = lcm(bound.limits[component].denominator, *(share.denominator for each in shares for share in each))
        start += int(bound.limits[component] * scale) << _BITS * place
        for k, each in enumerate(shares):
            least[k] += int(min(each) * scale) << _BITS * place
            costs[k] = [old + (int(share * scale) << _BITS * place) for old, share in zip(costs[k], each, strict=True)]
    marks = [[0] * len(each) for each in exponents]
    excluded, bit = [], 1
    for block, factor in enumerate(part.factors):
        first = bit
        for k, lowest in [(block, None), *factor.lead] if factor.lead else []:
            for j, exponent in enumerate(exponents[k]):
                marks[k][j] |= bit * (exponent < 0 if lowest is None else exponent >= lowest)
            bit *= 2
        excluded += [bit - first] * (bit > first)
    options = [[*map(_Option, *row)] for row in zip(exponents, costs, marks, strict=True)]
    return options, least, start, excluded


# The monomials of a class as expressions.


@dataclass(frozen=True)
class Candidate:
    """Of candidates that depend on each other, those of low `precedence` are kept. The highest leads a result."""

    order: int
    precedence: SortKey
    components: tuple[Expression, ...]


def listed(ring: Ring, parts: Iterable[Part], components: tuple[str, ...]) -> list[Candidate]:
    """Each monomial once."""
    zero = Expression.number(ring, 0)
    # The first field is often a potential, and a density reads better as u_x*v than as u*v_x.
    avoided = Jet(ring.scope.fields[0]) if components == ("",) and ring.scope.kind == "pde" else None
    found: dict[object, Candidate] = {}
    for part in parts:
        powers = _powers(ring, part)
        reaches = [max(map(abs, factor.sites or [0])) for factor in part.factors]
        for component in range(len(components)):
            for exponents in monomials(part, component):
                value = Expression.number(ring, 1)
                for power in exponents:
                    value *= powers[power]
                order = max((reaches[position] for position, _ in exponents), default=0)
                terms = sorted(((term_key(ring, m), c) for m, c in value.terms.items()), reverse=True)
                precedence = (
                    order,
                    is_explicit([value]),
                    -component,
                    avoided in value.leaves(),
                    _wave_poles(value),
                    terms,
                )
                vector = tuple(value if k == component else zero for k in range(len(components)))
                found[component, frozenset(value.terms.items())] = Candidate(order, precedence, vector)
    return list(found.values())


def _wave_poles(value: Expression) -> int:
    """The degree of its denominator in sines and cosines, which nothing later would cancel."""
    ring = value.ring
    blocks = ((ring.atoms[slot], e) for slot, e in ring.factors(max(value.terms)) if slot in ring.blocks)
    return -sum(e for block, e in blocks if any(map(ring.is_wave, ring.slots_of(inner_monomials(block)))))


def _powers(ring: Ring, part: Part) -> Memo[tuple[int, Fraction], Expression]:
    bases = [from_text(ring, factor.text) for factor in part.factors]
    return Memo(lambda power: bases[power[0]] ** power[1])


def is_explicit(vector: Vector) -> bool:
    coordinates: set[Leaf] = {Name(vector[0].ring.scope.position), Name("t"), Alternating()}
    return any(coordinates & component.leaves() for component in vector)
