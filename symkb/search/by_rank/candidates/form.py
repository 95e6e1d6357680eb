"""Step 2: the form of a symmetry, which is a sum of candidate monomials with unknown coefficients.

For KdV, u has weight 2 and D_x has weight 1. To reach rank 5, choose a power of u, and make up the rest of the rank
with derivatives. No factor leaves 5, one leaves 3, and two leave 1:

>>> from symkb.tasks.problem import pose
>>> from symkb.search.by_rank.symmetries import symmetry_form
>>> form = symmetry_form(pose("u_t = 6*u*u_x + u_3x"), Fraction(5))
>>> list(form.degrees(5))
[((0,), 5), ((1,), 3), ((2,), 1)]

A constant has no derivatives, so there are two candidates:

>>> [form.write(term) for term in form.ordered(form.candidates())]
['u_3x', 'u*u_x']

This module has what PDEs and lattices share: the space, explicit x, n and t, and the order of the unknowns. The
arithmetic of ranks is in `Grading`, which needs no monomials, so that a form can be sized before any is listed. How the
rest of a rank is made up is in `line` and in `lattice`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import ClassVar

from symkb.algebra.memo import Memo
from symkb.search.by_rank.packed import Coefficient, Packed, PackedWriter, Space
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.weights import Weights, common_measure

Degrees = tuple[int, ...]
"""A monomial's degree in each field."""

_FIELDS_IN_ONE_UNKNOWN = 50


class Grading:
    """The ranks and degrees that the candidates can have, for a vector whose components have given ranks.

    In a system that is not uniform, lower ranks are candidates too: each stands for itself times the
    power of the weighted parameter that makes up the rank.

    Ranks and weights are held as whole multiples of one `unit`.

    Attributes:
        ranks: The rank of each component.
        weights: The weight of each field.
        step: The weight of D_x, or 0 for a shift.
        time: The weight of d/dt.
        descent: The distance between the ranks that a weighted parameter makes up, or 0 if there is none.
        floor: The lowest rank of a candidate's jet variables. It is 0 unless a weight is negative.
        ceiling: Their highest rank. Explicit x and t have negative weights, so it can pass the components' ranks.
    """

    def __init__(self, problem: Problem, ranks: Sequence[Fraction]) -> None:
        self.problem = problem
        self._given_ranks = tuple(ranks)
        weights = problem.weights
        self.unit = unit = common_measure([weights.spacing, *ranks])
        self.ranks = [int(rank / unit) for rank in ranks]
        self.weights = [int(weight / unit) for weight in weights.fields]
        self.step = int(weights.space / unit)
        self.time = int(weights.time / unit)
        self.descent = int(weights.descent / unit)
        self.floor = min(0, *self.weights) * (problem.degree or 0)
        self.ceiling = max(self.ranks) + problem.explicit * max(self.step, self.time)

    @cached_property
    def highest_degree(self) -> int:
        by_rank = [max(self.ceiling, 0) // min(self.weights)] if min(self.weights) > 0 else []
        return min(by_rank if self.problem.degree is None else [*by_rank, self.problem.degree])

    def jet_ranks(self, component: int) -> Iterator[tuple[int, int, int]]:
        """The (a, b, rank) such that x^a t^b, or n^a t^b, times a monomial of that rank is a candidate."""
        explicit = self.problem.explicit
        for a in range(explicit + 1):
            for b in range(explicit + 1 - a):
                top = self.ranks[component] + a * self.step + b * self.time
                for rank in range(top, self.floor - 1, -self.descent) if self.descent else [top]:
                    yield a, b, rank

    @cached_property
    def jet_rank_counts(self) -> Counter[int]:
        """How often each rank is left for the jet variables, over all components."""
        return Counter(rank for component in range(len(self.ranks)) for _, _, rank in self.jet_ranks(component))

    def degrees(self, rank: int) -> Iterator[tuple[Degrees, int]]:
        """Each choice of degrees in the fields that stays within a rank, and the rank that is left."""
        return self._more_degrees((), rank, self.highest_degree)

    def exact_degrees(self, rank: int) -> Iterator[Degrees]:
        """The choices of degrees that reach a rank by themselves, as they must on a lattice."""
        return (degrees for degrees, left in self.degrees(rank) if not left)

    def _more_degrees(self, chosen: Degrees, left: int, spare: int) -> Iterator[tuple[Degrees, int]]:
        weights = self.weights
        if left >= 0:
            yield chosen + (0,) * (len(weights) - len(chosen)), left
        # Only a field that occurs takes a level of recursion, since there may be hundreds of fields.
        for k in reversed(range(len(chosen), len(weights))) if spare else ():
            for degree in range(1, spare + 1):
                rest = left - degree * weights[k]
                if weights[k] > 0 and rest < self.floor:
                    break
                yield from self._more_degrees((*chosen, *[0] * (k - len(chosen)), degree), rest, spare - degree)

    def remembered_size(self, count: Callable[[], int]) -> int:
        """Count the candidates once for each problem. A range's last rank is counted before its job begins."""
        sizes = self.problem.sizes
        if self._given_ranks not in sizes:
            sizes[self._given_ranks] = count()
        return sizes[self._given_ranks]

    def enforce_size(self, size: int, roughly: str) -> None:
        """Refuse too many unknowns. With very many fields each one is long, and counts several times."""
        fields = len(self.weights)
        times = max(1, fields // _FIELDS_IN_ONE_UNKNOWN)
        weighed = f", which in {fields} fields count as {size * times:,}," if times > 1 else ""
        self.problem.limits.enforce("unknowns", size * times, f"a search with {roughly} {size:,} unknowns{weighed}")


@dataclass(frozen=True)
class Room:
    """Extra room in a form's space. A packed monomial has a fixed size, which by default just suits symmetries.

    Attributes:
        fields: Further fields, with their weights.
        constants: Further names, such as the imaginary unit.
        reach_factor: Multiplies the highest derivative or the farthest shift.
        degree: Is added to the highest degree.
        wide: On a lattice, take divisors at every rank. Densities spread further than symmetries.
    """

    fields: Mapping[str, Fraction] = field(default_factory=dict)
    constants: Sequence[str] = ()
    reach_factor: int = 1
    degree: int = 0
    wide: bool = False


class CandidateForm(Grading, ABC):
    """The candidate terms of a vector whose components have given ranks, as packed monomials."""

    space_type: ClassVar[type[Space]]
    has_logarithms: ClassVar[bool] = False

    def __init__(self, problem: Problem, ranks: Sequence[Fraction], room: Room | None = None) -> None:
        super().__init__(problem, ranks)
        self.room = room or Room()
        self._all_weights = self.weights + [int(weight / self.unit) for weight in self.room.fields.values()]

    @cached_property
    def space(self) -> Space:
        problem, room = self.problem, self.room
        coordinates = problem.system.coordinates if problem.explicit else ()
        constants = dict.fromkeys((*problem.system.parameters, *room.constants, *coordinates))
        return self.space_type(
            (*problem.system.fields, *room.fields),
            tuple(constants),
            (self.reach + problem.flow.reach) * room.reach_factor,
            self.highest_degree + self.spare_degree + room.degree,
        )

    @cached_property
    def sides(self) -> list[Packed]:
        return [self.space.pack(numerator) for numerator in self.problem.flow.numerators]

    @cached_property
    def denominator(self) -> Packed:
        return self.space.pack(self.problem.flow.denominator)

    @property
    def spare_degree(self) -> int:
        """How far the degree of a monomial that is formed can pass that of the candidates."""
        return self.problem.flow.degree

    def rank_of(self, key: int) -> int:
        rank = 0
        for mask in self._parts:
            rank += self._part_ranks[key & mask]
        return rank

    @cached_property
    def _parts(self) -> list[int]:
        """Masks that cut a monomial into parts that recur in many others."""
        return [self.space.constant_mask, *map(self.space.run_mask, self.space.index_runs())]

    @cached_property
    def _part_ranks(self) -> Memo[int, int]:
        return Memo(self._part_rank)

    def _part_rank(self, key: int) -> int:
        space = self.space
        coordinates = space.exponent(key, space.coordinate) * self.step + space.exponent(key, "t") * self.time
        jets = space.jets(key)
        return sum(power * (self._all_weights[k] + index * self.step) for (k, index), power in jets) - coordinates

    def deficit(self, candidate: int) -> int:
        """How far below its component's rank a candidate is."""
        return self.descent and self.ranks[candidate & self.space.component_mask] - self.rank_of(candidate)

    def ordered(self, terms: Iterable[int]) -> list[int]:
        """The order of unknowns. It fixes the basis: full rank first, then explicit t and x, then by component.

        So a basis member that can be free of x and t is, and a rank's new members come before lower ones.
        """
        # Sorting is stable, so the last sort decides first.
        space = self.space
        found = sorted(terms, key=space.term_order)
        found.sort(key=space.component_mask.__and__)
        if space.constants:
            found.sort(key=space.constant_mask.__and__, reverse=True)
        if self.descent:
            found.sort(key=self.deficit)
        return found

    def is_explicit(self, terms: Iterable[int]) -> bool:
        """Whether any of these terms holds x, n or t."""
        if not self.problem.explicit:
            return False
        return any(map(self.space.constants_mask(self.problem.system.coordinates).__and__, terms))

    def monomials(self, component: int, fields: Sequence[int]) -> set[int]:
        """The candidate monomials of a component. On a lattice, they lie around the site n of these fields."""
        found: set[int] = set()
        for a, b, rank in self.jet_ranks(component):
            found.update(map(self.coordinates(a, b).__add__, self.autonomous(rank, fields)))
        return found

    def coordinates(self, a: int, b: int) -> int:
        """The monomial x^a t^b, or n^a t^b."""
        space = self.space
        return a * space.constant(space.coordinate) + b * space.constant("t") if a or b else 0

    def candidates(self) -> list[int]:
        """Every candidate term of a vector with a component for each field."""
        return [monomial + k for k in range(len(self.ranks)) for monomial in self.monomials(k, [k])]

    def write(self, terms: int | Mapping[int, Coefficient | int]) -> str:
        """A packed monomial or polynomial as text, for looking into a search."""
        polynomial = {terms: 1} if isinstance(terms, int) else terms
        exact = {key: Fraction(c) if isinstance(c, int) else c for key, c in polynomial.items()}
        return self.writer.sum(exact)

    def write_components(self, vector: Mapping[int, Coefficient]) -> list[str]:
        """The text of each component of a vector, such as a symmetry."""
        return self.writer.components(vector, len(self.ranks))

    @cached_property
    def writer(self) -> PackedWriter:
        return PackedWriter(self.space, self.problem.system.kind)

    def describe(self) -> str:
        """The class that is searched, in words."""
        problem = self.problem
        text = self._describe_autonomous()
        if problem.degree is not None:
            text += f", of degree at most {problem.degree} in the fields"
        if self.descent:
            text += ", with the lower ranks that a weighted parameter makes up"
        coordinates = " and ".join(problem.system.coordinates)
        if problem.explicit:
            return f"{text}, times powers of {coordinates} of total degree at most {problem.explicit}"
        return f"{text}, with no explicit {coordinates.replace(' and ', ' or ')}"

    @classmethod
    def offsets(cls, problem: Problem) -> list[int]:
        """How far the labelling of sites has moved each field from its natural place beside the first."""
        return [0] * len(problem.system.fields)

    @classmethod
    @abstractmethod
    def refuse_options(cls, problem: Problem) -> None:
        """Raise InputError if the problem cannot be searched in this kind of space."""

    @classmethod
    @abstractmethod
    def default_operator_rank(cls, weights: Weights) -> Fraction:
        """Where the search for a recursion operator gives up."""

    @property
    @abstractmethod
    def reach(self) -> int:
        """The highest derivative or the farthest shift in a candidate."""

    @abstractmethod
    def refuse_if_too_large(self) -> None:
        """Raise InputError, quickly, if the form would pass the limits."""

    @abstractmethod
    def size(self) -> int:
        """The number of `candidates`."""

    @abstractmethod
    def autonomous(self, rank: int, fields: Sequence[int]) -> Sequence[int] | set[int]:
        """The candidate monomials of a rank that are free of x, n and t."""

    @abstractmethod
    def _describe_autonomous(self) -> str: ...
