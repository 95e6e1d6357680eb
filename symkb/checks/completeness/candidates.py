"""A class of candidates, listed."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate
from math import lcm
from operator import add, le, sub
from typing import Any, NamedTuple

from symkb.checks.conjugacy import conjugate

# A class of candidates, listed.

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


# The monomials of a class by order, listed from its description as plain data.
#
# A class has `components` and `parts`. A monomial of a part gives each of its `factors` an exponent from `low` to
# `high` in steps of `step`, and obeys the part's `bounds`, `span` and `anchored`, and each factor's `lead`.

Described = Mapping[str, Any]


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
    """Those up to an order. With conjugate fields, each pair's first field decides the component of the second."""
    for place, component in enumerate(components):
        partner = conjugates.get(component)
        if partner and components.index(partner) < place:
            continue
        for part in parts:
            bases = [_base(factor) for factor in part["factors"]]
            for steps in _monomials(part, place, order):
                powers = tuple(sorted((base, count) for base, count in zip(bases, steps, strict=True) if count))
                yield CountedMonomial(component, powers)
                if partner and component != DENSITY:
                    yield CountedMonomial(
                        partner, tuple(sorted((conjugate(base, conjugates), e) for base, e in powers))
                    )


def _base(factor: Described) -> str:
    return str(factor["text"]) if Fraction(factor["step"]) == 1 else f"({factor['text']})^({factor['step']})"


def _monomials(part: Described, place: int, order: int) -> Iterator[list[int]]:
    factors = part["factors"]
    choices, limits = _choices(part, place, order)
    # A factor that can be in a denominator may make room for others, so those are chosen first.
    turns = sorted(range(len(factors)), key=lambda k: not Fraction(factors[k]["low"]))
    cheapest = [[min(costs) for costs in zip(*(each.costs for each in choices[k]), strict=True)] for k in turns]
    needed = [*accumulate(cheapest[::-1], lambda a, b: [*map(add, a, b)], initial=[0] * len(limits))][::-1]
    leads = _leads(factors, turns)
    steps = [0] * len(factors)

    def extended(turn: int, room: Sequence[int], sites: Sequence[int]) -> Iterator[list[int]]:
        if not all(map(le, needed[turn], room)):
            return
        if turn == len(turns):
            yield from [steps] * (not (part["anchored"] and sites and sites[0]))
            return
        k = turns[turn]
        ends = [*sites, *(factors[k]["sites"] or ())]
        wider = [min(ends), max(ends)] if ends else []
        fits = part["span"] is None or not wider or wider[1] - wider[0] <= part["span"]
        for choice in choices[k]:
            steps[k], costs = choice
            is_rewritten = any(steps[j] < 0 and all(steps[i] >= e for i, e in lead) for j, lead in leads[turn])
            if (fits or not steps[k]) and not is_rewritten:
                yield from extended(turn + 1, [*map(sub, room, costs)], wider if steps[k] else sites)

    return extended(0, limits, [])


def _choices(part: Described, place: int, order: int) -> tuple[list[list[_Choice]], list[int]]:
    """Each factor's choices, and the limit of each bound, all scaled to whole numbers."""
    limits = [Fraction(bound["limits"][place]) for bound in part["bounds"]]
    shares = []
    for k, factor in enumerate(part["factors"]):
        low, high, step = (Fraction(factor[key]) for key in ("low", "high", "step"))
        counts = range(low // step, high // step + 1) if max(map(abs, factor["sites"] or [0])) <= order else [0]
        above, below = ([step * Fraction(bound[key][k]) for bound in part["bounds"]] for key in ("above", "below"))
        shares.append({count: [abs(count) * each for each in (above if count > 0 else below)] for count in counts})
    numbers = [*limits, *(share for factor in shares for each in factor.values() for share in each)]
    scale = lcm(*(number.denominator for number in numbers))
    choices = [[_Choice(count, tuple(int(s * scale) for s in each)) for count, each in row.items()] for row in shares]
    return choices, [int(limit * scale) for limit in limits]


def _leads(factors: Sequence[Described], turns: Sequence[int]) -> list[list[tuple[int, list[tuple[int, Fraction]]]]]:
    """For each turn, the blocks whose leads can then be told, with the leads in steps."""
    found: list[list[tuple[int, list[tuple[int, Fraction]]]]] = [[] for _ in turns]
    for block, factor in enumerate(factors):
        if lead := [(k, Fraction(exponent) / Fraction(factors[k]["step"])) for k, exponent in factor["lead"]]:
            found[max(map(turns.index, [block, *(k for k, _ in lead)]))].append((block, lead))
    return found
