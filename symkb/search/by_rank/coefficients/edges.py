"""Which candidate of a lattice owns which row, read off its right edge. See `reduction` for the words.

Order the rows by their exponents, read from the rightmost site, and call that their *height*. A column begins in its
highest row. For Volterra, u_t = u(n)*(u(n+1) - u(n-1)), each term of a column comes from the candidate by one *move*:
either D_t of a factor u(n+k), which multiplies it by u(n+k+1) or u(n+k-1), or a term of F', which may shift all of it.
At rank 2, the move u(n)*S takes u(n)^2 and u(n-1)*u(n) highest:

>>> from fractions import Fraction
>>> from symkb.tasks.problem import pose
>>> from symkb.search.by_rank.symmetries import symmetry_condition, symmetry_form
>>> form = symmetry_form(pose("u_t = u(n)*(u(n+1) - u(n-1))", shifts=1), Fraction(2))
>>> condition, before, here = symmetry_condition(form), form.space.units[0, -1], form.space.units[0, 0]
>>> [form.write(max(condition.column(candidate))) for candidate in (2 * here, before + here)]
['u(n)*u(n+1)^2', 'u(n)^2*u(n+1)']

But u(n)*u(n+1) reaches u(n)*u(n+1)*u(n+2) both by that move and by D_t of its last factor. These may cancel, so it is
a seed.

The highest move is found for all candidates at once, without forming a column. With several fields, their sites are
first laid out on one line, and a height is counted from the place of the row's own component.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import filterfalse
from operator import add, or_

from symkb.search.by_rank.candidates.form import CandidateForm
from symkb.search.by_rank.candidates.stencil import doubled_positions
from symkb.search.by_rank.coefficients.linearisation import Linearisation
from symkb.search.by_rank.coefficients.reduction import Pivots
from symkb.search.by_rank.packed import Packed, Space

# With more seeds than this share of the candidates, peeling the whole matrix is faster.
_MOST_SEEDS = 0.15

Sources = list[tuple[int, int]]
"""What adds up to the entry that a move makes: (mask of the exponent to multiply by, or 0; coefficient)."""


class _Heights:
    """The height of a row is its component plus a linear function of its exponents."""

    def __init__(self, space: Space, sides: Sequence[Packed]) -> None:
        count = len(sides)
        doubled = doubled_positions(space, sides)
        order = sorted(range(count), key=lambda field: doubled[field] % 2)
        slots = [count * (doubled[field] // 2) + order.index(field) for field in range(count)]
        masks = [space.mask(jet for jet in space.slots if jet[0] == field) for field in range(count)]
        # In a packed monomial, the last field is lowest at each site.
        lifts = [[slots[field] - slots[own] + field for field in range(count)] for own in range(count)]
        lowest = min(map(min, lifts))
        self.parts = [[(mask, space.bits * (k - lowest)) for mask, k in zip(masks, row, strict=True)] for row in lifts]
        self.site = space.bits * count
        # A move can only lower the powers of an explicit n or t, so these count above all else.
        self.explicit_lift = space.degree_place + space.bits * (max(map(max, lifts)) - lowest)

    def of(self, monomials: Sequence[int], component: int) -> list[int]:
        """The linear function."""
        by_field = ([(monomial & mask) << lift for monomial in monomials] for mask, lift in self.parts[component])
        return reduce(lambda total, part: list(map(add, total, part)), by_field)


def edge_pivots(form: CandidateForm, condition: Linearisation) -> Pivots | None:
    """None if so many candidates are seeds that little would be gained."""
    space, candidates = form.space, form.candidates()
    heights = _Heights(space, form.sides)
    owners: dict[int, tuple[int, Sources]] = {}
    label = space.component_mask | space.constant_mask
    for own in set(map(label.__and__, candidates)):
        alike = [candidate for candidate in candidates if candidate & label == own]
        beginnings = _beginnings(condition, heights, own & space.component_mask, alike)
        raised = (own & space.constant_mask) << heights.explicit_lift
        owners.update(((height + raised, move) for height, move in beginnings) if raised else beginnings)
    if len(candidates) - len(owners) > _MOST_SEEDS * len(candidates):
        return None
    component_mask, width = space.component_mask, space.degree_place + space.bits + 1
    explicit = [(space.constant_mask, heights.explicit_lift)] if space.constants else []
    parts = [own + explicit for own in heights.parts]

    def place(row: int) -> int:
        height = row & component_mask
        for mask, lift in parts[height]:
            height += (row & mask) << lift
        return row - (height << width)

    def owner(row: int) -> tuple[int, int] | None:
        found = owners.get(-(place(row) >> width))
        return found and (found[0], _entry(*found))

    regular = {candidate for candidate, _ in owners.values()}
    seeds = sorted(filterfalse(regular.__contains__, candidates), key=place, reverse=True)
    return Pivots(place, ((1 << width) - 1).__and__, owner, seeds, condition.products)


def _entry(candidate: int, sources: Sources) -> int:
    entry = 0
    for mask, coefficient in sources:
        entry += coefficient * ((candidate & mask) // (mask & -mask)) if mask else coefficient
    return entry


def _beginnings(
    condition: Linearisation, heights: _Heights, component: int, candidates: list[int]
) -> Iterator[tuple[int, tuple[int, Sources]]]:
    """The height at which each column begins and its move, unless two moves tie and so might cancel."""
    candidates, best, moves = _best_in_place(condition, heights, component, candidates)
    tied: set[int] = set()
    bases: dict[int, list[int]] = {}
    for row, count, terms in condition.matrix.get(component, ()):
        if (row, count) == (component, 0):
            continue
        if row not in bases:
            bases[row] = heights.of(candidates, row)
        gain, coefficient = max(zip(heights.of(list(terms), row), terms.values(), strict=True))
        gain, move = gain + row, [(0, coefficient)]
        up, down = max(count, 0) * heights.site, max(-count, 0) * heights.site
        for k, base in enumerate(bases[row]):
            if (rival := (base << up >> down) + gain) >= best[k]:
                if rival == best[k]:
                    tied.add(candidates[k])
                best[k], moves[k] = rival, move
    found = zip(best, zip(candidates, moves, strict=True), strict=True)
    return (pair for pair in found if pair[0] >= 0 and pair[1][0] not in tied)


def _best_in_place(
    condition: Linearisation, heights: _Heights, component: int, candidates: list[int]
) -> tuple[list[int], list[int], list[Sources]]:
    """The candidates in some order, and for each the greatest height (or -1) and the move that reaches it."""
    by_change = _moves_in_place(condition, component, candidates)
    # A change has negative exponents, so it is measured on a monomial that holds every variable.
    whole = sum(condition.space.units.values())
    [base, *moved] = heights.of([whole, *(whole + change for change in by_change)], component)
    settled: list[int] = []
    best: list[int] = []
    moves: list[Sources] = []
    absent = 0
    for height, all_sources in sorted(zip(moved, by_change.values(), strict=True), reverse=True):
        sources = [(mask, coefficient) for mask, coefficient in all_sources if not mask & absent]
        if not sources:
            continue
        if len(sources) == 1 and (mask := sources[0][0]):
            chosen = list(filter(mask.__and__, candidates))
            candidates = list(filterfalse(mask.__and__, candidates))
            absent |= mask
        else:
            chosen = [candidate for candidate in candidates if _entry(candidate, sources)]
            candidates = list(filterfalse(set(chosen).__contains__, candidates))
        settled += chosen
        best += map((height - base + component).__add__, heights.of(chosen, component))
        moves += [sources] * len(chosen)
    return settled + candidates, best + [-1] * len(candidates), moves + [[]] * len(candidates)


def _moves_in_place(condition: Linearisation, component: int, candidates: list[int]) -> dict[int, Sources]:
    """The moves that multiply a candidate by a fixed quotient of monomials, by that quotient."""
    space = condition.space
    moves: dict[int, Sources] = {}
    for jet, _ in space.jets(reduce(or_, candidates, 0)):
        for change, coefficient in condition.rate(jet).items():
            moves.setdefault(change, []).append((space.mask([jet]), coefficient))
    for row, count, terms in condition.matrix.get(component, ()):
        if (row, count) == (component, 0):
            for change, coefficient in terms.items():
                moves.setdefault(change, []).append((0, coefficient))
    return moves
