"""Weights that are as high as an equation allows. The higher they are, the fewer candidates a bound leaves."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations

_STEP = Fraction(1, 12)
_FEW = 4

Edges = Mapping[tuple[int, int], int]
"""For a pair of fields, how far the equation of the first reaches into the second."""


def raised(
    start: Sequence[Fraction], caps: Sequence[Fraction], is_allowed: Callable[[list[Fraction]], bool]
) -> list[Fraction]:
    """Raise the weights in small steps while that is allowed, as many of them together as can be."""
    weights, count = list(start), len(start)
    sizes = range(count, 0, -1) if count <= _FEW else (count, count - 1, 1)
    groups = [group for size in sizes for group in combinations(range(count), size)]
    while True:
        before = weights
        for group in groups:
            while all(weights[k] + _STEP <= caps[k] for k in group):
                if not is_allowed(higher := [w + _STEP * (k in group) for k, w in enumerate(weights)]):
                    break
                weights = higher
        if weights == before:
            return weights


def speed(edges: Edges, count: int) -> Fraction:
    """The derivatives or sites gained in the long run by each step in time: the largest mean of a cycle."""
    best, paths = Fraction(), dict(edges)
    for length in range(1, count + 1):
        best = max([best, *(Fraction(reach, length) for (i, j), reach in paths.items() if i == j)])
        longer: dict[tuple[int, int], int] = {}
        for (i, j), reach in paths.items():
            for k in (k for k in range(count) if (j, k) in edges):
                longer[i, k] = max(longer.get((i, k), reach + edges[j, k]), reach + edges[j, k])
        paths = longer
    return best


def offsets(edges: Edges, count: int, order: Fraction) -> list[Fraction]:
    """How many derivatives each field counts for, if no equation is to pass `order`: v is u_x in u_t = v."""
    found = [Fraction()] * count
    for _ in range(count):
        for (i, j), reach in edges.items():
            found[i] = max(found[i], reach + found[j] - order)
    return found
