"""Step 2 for a lattice: a class of candidates that follows the equation's stencil.

A shift has no weight, so a rank has infinitely many monomials. For Volterra, where u has weight 1, every
u(n+j)*u(n+k) has rank 2. The paper takes the unshifted monomials of each lower rank, and differentiates them in time
up to the rank. That is u(n)^2 itself, and the terms of D_t u(n):

>>> from dataclasses import replace
>>> from symkb.tasks.problem import pose
>>> volterra = pose("u_t = u(n)*(u(n+1) - u(n-1))")
>>> form = LatticeForm(replace(volterra, window=False), [Fraction(2)])
>>> sorted(map(form.write, form.candidates()))
['u(n)*u(n+1)', 'u(n)^2', 'u(n-1)*u(n)']

That class can miss symmetries, so the default is the union of three:

1. The paper's.
2. At a rank that a field does not reach by whole time derivatives, the divisors of the terms of its next
   derivative. These hold the lower flows when the equation is itself a higher flow. A field that others drive
   gets the divisors of one more derivative, at every rank: its component may hold the others alone.
3. A window: every monomial within as many sites as keeps their number small. Here that is 3 sites each way:

>>> LatticeForm(volterra, [Fraction(2)]).size()
28

The first two follow the stencil, however wide it is. "Unshifted" and "within" count each field's sites from the one
that lies beside n, so the labelling of sites does not matter; see `stencil`. A stencil that leans to one side is
followed together with its mirror image.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, reduce
from itertools import combinations_with_replacement, islice
from math import comb, prod
from operator import or_
from weakref import proxy

from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.formula.plain import write_jet
from symkb.formula.tree import Jet, Power, Product, Sum, Tree
from symkb.search.by_rank.candidates.form import CandidateForm
from symkb.search.by_rank.flow import variables_in
from symkb.search.by_rank.packed import Packed, Space
from symkb.search.by_rank.problem import Family, Problem
from symkb.search.by_rank.spaces import Lattice
from symkb.search.by_rank.weights import Weights

# The shape of a lattice's stencil: which sites of the different fields lie side by side.
#
# Renaming v(n) to v(n+7) changes no symmetry, but it changes which monomials look unshifted. So the fields are first
# laid out on one line, in the way that centres each equation on its own field. A centre may fall between two sites, so
# centres and positions are doubled to keep them whole.

Placement = tuple[int, ...]
"""For each field, by how many whole sites its site n lies to the right of the first field's."""


def doubled_centres(space: Space, terms: Iterable[int]) -> dict[int, int]:
    """For each field in these terms, its first site plus its last."""
    sites: dict[int, list[int]] = {}
    for term in terms:
        for (field, site), _ in space.jets(term):
            sites.setdefault(field, []).append(site)
    return {field: min(found) + max(found) for field, found in sites.items()}


def has_one_sided_stencil(space: Space, sides: Sequence[Packed]) -> bool:
    """Whether some field's equation reaches further to one side in that field, which no relabelling changes."""
    return any(doubled_centres(space, side).get(field, 0) for field, side in enumerate(sides))


def driven_fields(family: Family) -> set[int]:
    """The fields whose equation holds a field that does not depend on them in turn, as in a triangular system."""
    fields = family.system.fields
    holders: dict[str, set[str]] = {field: set() for field in fields}
    holds = {}
    for field, side in zip(fields, family.flow.numerators, strict=True):
        holds[field] = {name for name, site in variables_in(side) if site is not None}
        for name in holds[field]:
            holders[name].add(field)

    def dependants(field: str) -> set[str]:
        found = new = {field}
        while new := set().union(*(holders[name] for name in new)) - found:
            found |= new
        return found

    return {k for k, field in enumerate(fields) if not holds[field] <= dependants(field)}


def mirrored_terms(space: Space, terms: set[int], own: int) -> set[int]:
    """The terms of one equation, reflected in the site n for its own field and in their centres for the others."""
    centres = doubled_centres(space, terms) | {own: 0}
    return {
        sum(exponent * space.units[field, centres[field] - site] for (field, site), exponent in space.jets(term))
        for term in terms
    }


def doubled_positions(space: Space, *readings: Sequence[Iterable[int]]) -> list[int]:
    """Twice the place of each field's site n on one line, such that each equation is centred on its field.

    For Toda these are 0 and 1: v(n) lies halfway between u(n) and u(n+1). A reading has some terms of each
    equation. A later reading places only what the earlier ones leave open.
    """
    ties: list[tuple[int, int, int]] = []
    for sides in readings:
        centres = sorted(
            (own, *pair) for own, side in enumerate(sides) for pair in doubled_centres(space, side).items()
        )
        ties += centres + [(field, own, -centre) for own, field, centre in centres]
    count = len(readings[0])
    positions: dict[int, int] = {}
    while len(positions) < count:
        unplaced = (
            (field, positions[own] - centre)
            for own, field, centre in ties
            if own in positions and field not in positions
        )
        field, position = next(unplaced, (min(set(range(count)) - set(positions)), 0))
        positions[field] = position
    return [positions[field] for field in range(count)]


def placements(family: Family) -> list[Placement]:
    """The ways to lay the fields side by side that the equations suggest. Most lattices suggest just one.

    The first centres each whole equation on its field. But a source, a term that lacks the equation's own field,
    may stand anywhere: in v_t = u(n)*v(n) + u(n+6)^2, some symmetries have v(n) beside u(n), and others beside
    u(n+6). So the terms with the own field, and the sources, are also centred by themselves.
    """
    system, flow = family.system, family.flow
    space = Lattice(system.fields, system.parameters, flow.reach, flow.degree)
    sides = [space.pack(numerator) for numerator in flow.numerators]
    masks = [space.mask(jet for jet in space.slots if jet[0] == field) for field in range(len(sides))]
    own = [[term for term in side if term & mask] for side, mask in zip(sides, masks, strict=True)]
    sources = [[term for term in side if not term & mask] for side, mask in zip(sides, masks, strict=True)]
    doubled = (doubled_positions(space, reading, sides) for reading in (sides, own, sources))
    return list(dict.fromkeys(tuple(int(position / 2) for position in positions) for positions in doubled))


def relabelled(system: System, offsets: Sequence[int]) -> System:
    """The same system for the fields u(n - offset)."""
    by_name = dict(zip(system.fields, offsets, strict=True))

    def moved(tree: Tree, own: int) -> Tree:
        match tree:
            case Jet(field, site):
                return Jet(field, site + by_name[field] - own)
            case Sum(terms):
                return Sum(tuple(moved(term, own) for term in terms))
            case Product(factors):
                return Product(tuple(moved(factor, own) for factor in factors))
            case Power(base, exponent):
                return Power(moved(base, own), exponent)
        return tree

    return replace(system, right_sides=tuple(map(moved, system.right_sides, offsets)))


# The monomials that time derivatives grow along a lattice's stencil. See `lattice` for an example.
#
# Only the monomials are kept and not their coefficients, so no term is lost by cancelling.


class StencilGrowth:
    """The three parts of a lattice's default class."""

    def __init__(self, form: CandidateForm) -> None:
        # The form holds this object, and a cycle would keep all the monomials alive until the collector runs.
        self._form: CandidateForm = proxy(form)
        self._derived: dict[Placement, dict[int, set[int]]] = {}

    def derived(self, rank: int, placement: Placement) -> set[int]:
        """The paper's class: the terms of the time derivatives of unshifted monomials."""
        form, known = self._form, self._derived.setdefault(placement, {})
        for lower in reversed(range(rank, form.floor - 1, -form.time)):
            if lower not in known:
                known[lower] = self._differentiated(known.get(lower - form.time, ()))
                known[lower].update(self.window(lower, 0, placement))
        return known.get(rank, set())

    def divisors(self, rank: int, field: int, steps: int) -> set[int]:
        """The divisors of this rank of the terms that a field has after so many time derivatives."""
        form, space = self._form, self._form.space
        pool = {space.units[field, 0]}
        for _ in range(steps):
            pool = self._differentiated(pool)
        wanted = range(rank, form.floor - 1, -form.descent) if form.descent and rank >= form.floor else [rank]
        found = set()
        while pool:
            ranks = {monomial: form.rank_of(monomial) for monomial in pool}
            found |= {monomial for monomial in pool if ranks[monomial] in wanted}
            pool = {m - space.units[jet] for m in pool if ranks[m] >= wanted[-1] for jet, _ in space.jets(m)}
        return found

    def window(self, rank: int, sites: int, placement: Placement) -> Iterator[int]:
        """Every monomial of the rank within so many sites of n."""
        for degrees in self._form.exact_degrees(rank):
            monomials = [0]
            for field, degree in enumerate(degrees):
                units = [self._form.space.units[field, site - placement[field]] for site in range(-sites, sites + 1)]
                own = list(map(sum, combinations_with_replacement(units, degree)))
                monomials = [monomial + factor for monomial in monomials for factor in own]
            yield from monomials

    @cached_property
    def _terms(self) -> list[set[int]]:
        """The monomials of each right side. A one-sided flow may commute with flows that lean the other way."""
        space = self._form.space
        terms = [{term & ~space.constant_mask for term in side} for side in self._form.sides]
        if has_one_sided_stencil(space, self._form.sides):
            return [own | mirrored_terms(space, own, field) for field, own in enumerate(terms)]
        return terms

    def _differentiated(self, monomials: Collection[int]) -> set[int]:
        """The terms of D_t of each monomial."""
        space = self._form.space
        # D_t of a factor multiplies a monomial by a quotient, and different factors often share that quotient.
        factors: dict[int, int] = {}
        for jet, _ in space.jets(reduce(or_, monomials, 0)):
            for term in self._terms[jet[0]]:
                [shifted] = space.stepped(term, jet[1])
                quotient = shifted - space.units[jet]
                factors[quotient] = factors.get(quotient, 0) | space.mask([jet])
        found: set[int] = set()
        for run in map(space.run_mask, space.index_runs()):
            # Each quotient is taken with the run of its rightmost factor, so that one filter serves several.
            masks = {mask for mask in factors.values() if run >> mask.bit_length() - 1 & 1}
            nearby = list(filter(reduce(or_, masks).__and__, monomials)) if masks else []
            for mask in masks:
                holders = [monomial for monomial in nearby if monomial & mask]
                for quotient in (quotient for quotient, own in factors.items() if own == mask):
                    found.update([monomial + quotient for monomial in holders])
        self._form.enforce_size(len(found), "at least")
        return found


# Step 2 for a lattice: a class of candidates that follows the equation's stencil.

_WINDOW_SIZE = 2_500
# A set of terms this large grows at nearly its final rate.
_SAMPLE_SIZE = 3_000


class LatticeForm(CandidateForm):
    space_type = Lattice
    has_logarithms = True

    @classmethod
    def refuse_options(cls, problem: Problem) -> None:
        if problem.flow.degree <= 1 and problem.shifts is None:
            raise InputError(
                "a linear lattice cannot be scaled: every shift of a symmetry is a symmetry of the same rank; "
                "give --shifts K to search within K sites"
            )

    @classmethod
    def default_operator_rank(cls, weights: Weights) -> Fraction:
        return 2 * weights.time

    @classmethod
    def offsets(cls, problem: Problem) -> list[int]:
        return list(placements(problem)[0]) if problem.shifts is None else super().offsets(problem)

    @cached_property
    def _placements(self) -> list[Placement]:
        return placements(self.problem) if self.problem.shifts is None else [tuple(self.offsets(self.problem))]

    @cached_property
    def _growth(self) -> StencilGrowth:
        return StencilGrowth(self)

    @cached_property
    def _driven(self) -> set[int]:
        return driven_fields(self.problem)

    @property
    def _steps(self) -> int:
        """The most time derivatives that a candidate can take."""
        lightest = min(self.weights) if self.floor == 0 else self.floor
        return max(1, self.room.wide + bool(self._driven) - (lightest - self.ceiling) // self.time)

    @property
    def _farthest(self) -> int:
        """The widest window: at least one step wider than the time derivatives spread."""
        return max(self._steps + 1, 3) * self.problem.flow.reach if self.problem.shifts is None else self.problem.shifts

    @property
    def reach(self) -> int:
        return self._farthest + 2 * max(abs(offset) for placement in self._placements for offset in placement)

    @property
    def spare_degree(self) -> int:
        # Time derivatives on the way to a candidate are not held to its degree.
        return self.problem.flow.degree * (2 if self.problem.degree is None else self._steps + 1)

    def refuse_if_too_large(self) -> None:
        limits, degree = self.problem.limits, self.highest_degree
        sites = self._steps * self.problem.flow.reach if self.problem.shifts is None else self.problem.shifts
        limits.enforce("order", sites, f"a search over {sites:,} sites each way")
        limits.enforce("exponent", degree, f"a search up to degree {degree:,}")
        if self.problem.shifts is not None:
            size = self._window_size(self.problem.shifts, limits.unknowns)
            self.enforce_size(size, "at least")
            return
        self.enforce_size(self.remembered_size(self._estimated_size), "about")

    def _estimated_size(self) -> int:
        ranks = self.jet_rank_counts.items()
        return sum(count * self._estimate(rank, placement) for rank, count in ranks for placement in self._placements)

    def _estimate(self, rank: int, placement: Placement) -> int:
        """The size of the paper's class, by extrapolation once it is too large to list at once."""
        previous = size = 0
        for lower in reversed(range(rank, self.floor - 1, -self.time)):
            if size > _SAMPLE_SIZE and previous:
                previous, size = size, size * size // previous
                continue
            unshifted = sum(1 for _ in islice(self.exact_degrees(lower), self.problem.limits.unknowns + 1))
            previous, size = (
                size,
                unshifted if unshifted > _SAMPLE_SIZE else len(self._growth.derived(lower, placement)),
            )
        return size

    def size(self) -> int:
        return len(self.candidates())

    def candidates(self) -> list[int]:
        return self._candidates

    @cached_property
    def _candidates(self) -> list[int]:
        return super().candidates()

    def autonomous(self, rank: int, fields: Sequence[int]) -> set[int]:
        found: set[int] = set()
        for placement in self._placements:
            placed = set(self._growth.window(rank, self._sites, placement))
            if self.problem.shifts is None:
                placed |= self._growth.derived(rank, placement)
            offset = placement[fields[0]]
            found.update(self.space.step(dict.fromkeys(placed, 1), offset) if offset else placed)
        for field in fields if self.problem.shifts is None else ():
            found |= self._divisors(rank, field)
        if self.problem.degree is not None:
            return {monomial for monomial in found if self.space.degree(monomial) <= self.problem.degree}
        return found

    def _window_size(self, sites: int, enough: int) -> int:
        total = 0
        for rank, count in self.jet_rank_counts.items():
            for degrees in self.exact_degrees(rank):
                total += count * prod(comb(2 * sites + degree, degree) for degree in filter(None, degrees))
                if total > enough:
                    return total
        return total

    @cached_property
    def _sites(self) -> int:
        """Every monomial within this many sites is a candidate."""
        if self.problem.shifts is not None:
            return self.problem.shifts
        sites = 0
        farthest = self._farthest if self.problem.window else 0
        while sites < farthest and self._window_size(sites + 1, _WINDOW_SIZE) <= _WINDOW_SIZE:
            sites += 1
        return sites

    def _divisors(self, rank: int, field: int) -> set[int]:
        steps, remainder = divmod(rank - self.weights[field], self.time)
        driven = field in self._driven
        if steps > 0 and not (remainder or driven or self.room.wide):
            return set()
        return self._growth.divisors(rank, field, max(steps, 0) + 1 + driven)

    def _describe_autonomous(self) -> str:
        sites = self._sites
        window = f"every monomial of the rank within {sites} site{'s' * (sites != 1)} of n"
        if self.problem.shifts is not None:
            return window
        grown = "the monomials that time derivatives grow from unshifted ones along the equation's stencil"
        fields = self.problem.system.fields
        rows = [
            ", ".join(write_jet("lattice", field, -offset) for field, offset in zip(fields, placement, strict=True))
            for placement in self._placements
        ]
        beside = f" (taking {', and then '.join(rows)} as the site n)" if any(map(any, self._placements)) else ""
        return (f"{grown}, and {window}" if sites else grown) + beside
