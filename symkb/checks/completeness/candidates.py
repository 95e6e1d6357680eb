"""The candidates of a class, and their listing for a class by order from its description as plain data.

Such a class has `components` and `parts`. A monomial of a part gives each of its `factors` an exponent from `low` to
`high` in steps of `step`, and obeys the part's `bounds`, `span` and `anchored`, and each factor's `lead`. If the part
lists `terms`, each monomial stands times each of those.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate
from math import lcm
from operator import add, le, sub
from typing import Any, NamedTuple

from symkb.checks.conjugacy import conjugate

DENSITY = ""
"""The one component of a density."""

Powers = tuple[tuple[str, int], ...]
"""Factors in plain text, each with an exponent that is not zero."""


class CountedMonomial(NamedTuple):
    """A monomial in one component: that of a field, or `DENSITY`.

    The equation never mixes candidates that differ in `charge`, so each charge is counted by itself.
    """

    component: str
    powers: Powers
    charge: tuple[int, ...] = ()


def at_most(most: int, candidates: Iterable[CountedMonomial]) -> list[CountedMonomial] | None:
    """The candidates, each once, or None if their matrices have more entries than that of `most` candidates."""
    listed: dict[CountedMonomial, None] = {}
    sizes: Counter[tuple[int, ...]] = Counter()
    entries = 0
    for candidate in candidates:
        if candidate not in listed:
            listed[candidate] = None
            entries += 2 * sizes[candidate.charge] + 1
            sizes[candidate.charge] += 1
        if entries > most**2:
            return None
    return list(listed)


Described = Mapping[str, Any]


_Lead = tuple[int, list[tuple[int, Fraction]]]
"""The number of a block, and the factors of its leading monomial with their exponents in steps."""


class _Choice(NamedTuple):
    """An exponent of a factor, as a number of steps, and what it adds to each bound."""

    steps: int
    costs: tuple[int, ...]


def groups(searched: Described) -> list[list[Described]]:
    """The parts whose sums belong to the class: all that are not `apart`, and then each of those alone."""
    parts = searched["parts"]
    return [[part for part in parts if not part["apart"]], *([part] for part in parts if part["apart"])]


def candidates(
    parts: Sequence[Described], components: Sequence[str], order: int, conjugates: Mapping[str, str]
) -> Iterator[CountedMonomial]:
    """The candidates up to an order. Of two conjugate fields, the first decides the component of the second."""
    for place, component in enumerate(components):
        partner = conjugates.get(component)
        if partner and components.index(partner) < place:
            continue
        for part in parts:
            bases = [_base(factor) for factor in part["factors"]]
            terms = _terms(part, place, order)
            for steps, term in ((steps, term) for steps in _monomials(part, place, order) for term in terms):
                powers = tuple(sorted([*((base, e) for base, e in zip(bases, steps, strict=True) if e), *term]))
                yield CountedMonomial(component, powers)
                if partner and component != DENSITY:
                    yield CountedMonomial(
                        partner, tuple(sorted((conjugate(base, conjugates), e) for base, e in powers))
                    )


def _terms(part: Described, place: int, order: int) -> list[Powers]:
    """What the monomials of a part are multiplied by, in the component at `place`."""
    if not part.get("terms"):
        return [()]
    texts = (term["text"] for term in part["terms"] if term["component"] == place and term["order"] <= order)
    return [() if text == "1" else ((text, 1),) for text in texts]


def _base(factor: Described) -> str:
    return str(factor["text"]) if Fraction(factor["step"]) == 1 else f"({factor['text']})^({factor['step']})"


def _monomials(part: Described, place: int, order: int) -> Iterator[list[int]]:
    """The exponents, in steps, of each monomial that a part admits in the component at `place`."""
    factors = part["factors"]
    choices, limits = _choices(part, place, order)
    # A factor that can be in a denominator may make room for others, so those are chosen first.
    turns = sorted(range(len(factors)), key=lambda k: not Fraction(factors[k]["low"]))
    cheapest = [[min(costs) for costs in zip(*(choice.costs for choice in choices[k]), strict=True)] for k in turns]
    needed = [*accumulate(cheapest[::-1], lambda a, b: [*map(add, a, b)], initial=[0] * len(limits))][::-1]
    leads = _leads(factors, turns)
    steps = [0] * len(factors)

    def extended(turn: int, room: Sequence[int], sites: Sequence[int]) -> Iterator[list[int]]:
        if not all(map(le, needed[turn], room)):
            return
        if turn == len(turns):
            if not (part["anchored"] and sites and sites[0]):
                yield steps
            return
        k = turns[turn]
        wider = _ends([*sites, *(factors[k]["sites"] or ())])
        fits = part["span"] is None or not wider or wider[1] - wider[0] <= part["span"]
        for choice in choices[k]:
            steps[k], costs = choice
            if (fits or not steps[k]) and not _is_rewritten(steps, leads[turn]):
                yield from extended(turn + 1, [*map(sub, room, costs)], wider if steps[k] else sites)

    return extended(0, limits, [])


def _ends(sites: Sequence[int]) -> list[int]:
    return [min(sites), max(sites)] if sites else []


def _is_rewritten(steps: Sequence[int], leads: Sequence[_Lead]) -> bool:
    """Whether a block's leading monomial stands over that block, so that the normal form has no such monomial."""
    return any(steps[block] < 0 and all(steps[k] >= least for k, least in lead) for block, lead in leads)


def _choices(part: Described, place: int, order: int) -> tuple[list[list[_Choice]], list[int]]:
    """Each factor's choices, and the limit of each bound, all scaled to whole numbers."""
    limits = [Fraction(bound["limits"][place]) for bound in part["bounds"]]
    rows = [_costs(part, k, order) for k in range(len(part["factors"]))]
    numbers = [*limits, *(cost for row in rows for costs in row.values() for cost in costs)]
    scale = lcm(*(number.denominator for number in numbers))
    choices = [[_Choice(steps, tuple(int(c * scale) for c in costs)) for steps, costs in row.items()] for row in rows]
    return choices, [int(limit * scale) for limit in limits]


def _costs(part: Described, k: int, order: int) -> dict[int, list[Fraction]]:
    """For each exponent of the k-th factor, in steps, what it adds to each bound."""
    factor = part["factors"][k]
    low, high, step = (Fraction(factor[key]) for key in ("low", "high", "step"))
    counts = range(low // step, high // step + 1) if max(map(abs, factor["sites"] or [0])) <= order else [0]
    above, below = ([step * Fraction(bound[key][k]) for bound in part["bounds"]] for key in ("above", "below"))
    return {count: [abs(count) * cost for cost in (above if count > 0 else below)] for count in counts}


def _leads(factors: Sequence[Described], turns: Sequence[int]) -> list[list[_Lead]]:
    """For each turn, the blocks whose leads can then be told, with the leads in steps."""
    found: list[list[_Lead]] = [[] for _ in turns]
    for block, factor in enumerate(factors):
        if lead := [(k, Fraction(exponent) / Fraction(factors[k]["step"])) for k, exponent in factor["lead"]]:
            found[max(map(turns.index, [block, *(k for k, _ in lead)]))].append((block, lead))
    return found
