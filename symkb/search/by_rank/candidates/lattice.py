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
that lies beside n, so the labelling of sites does not matter; see `stencil`. A stencil that is longer on one side is
followed together with its mirror image.
"""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import cached_property, reduce
from itertools import combinations_with_replacement, islice
from math import comb, prod
from operator import or_
from weakref import proxy

from symkb.errors import InputError
from symkb.formula.plain import write_jet
from symkb.search.by_rank.candidates.form import CandidateForm
from symkb.search.by_rank.candidates.stencil import (
    Placement,
    driven_fields,
    has_one_sided_stencil,
    mirrored_terms,
    placements,
)
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.spaces import Lattice
from symkb.search.by_rank.weights import Weights


class StencilGrowth:
    """The three parts of a lattice's default class.

    Only the monomials are kept and not their coefficients, so no term is lost by cancelling.
    """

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
        """The monomials of each right side. A one-sided flow may commute with flows of the other side."""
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


_WINDOW_SIZE = 2_500
# A set of terms this large grows at nearly its final rate.
_SAMPLE_SIZE = 3_000


class LatticeForm(CandidateForm):
    """The candidates of a lattice: the default class, or with `shifts` every monomial within so many sites."""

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
        steps = -((lightest - self.ceiling) // self.time)
        # A wide form and a driven field each take the divisors of one more derivative.
        if self.room.wide:
            steps += 1
        if self._driven:
            steps += 1
        return max(1, steps)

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
        return self._growth.divisors(rank, field, max(steps, 0) + (2 if driven else 1))

    def _describe_autonomous(self) -> str:
        sites = self._sites
        window = f"every monomial of the rank within {sites} {'site' if sites == 1 else 'sites'} of n"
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
