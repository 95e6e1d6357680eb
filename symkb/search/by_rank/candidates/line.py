"""Step 2 for a PDE: every monomial of the rank is a candidate.

The monomials come in blocks. A block has given degrees in the fields and a given total number of derivatives, which
are shared among its factors in every way. For KdV at rank 7, the block of degree 2 with 3 derivatives is u*u_3x and
u_x*u_2x. So a block is counted by partitions, without listing it.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache, cached_property
from operator import mul

from symkb.errors import InputError
from symkb.search.by_rank.candidates.form import CandidateForm, Degrees
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.spaces import Line
from symkb.search.by_rank.weights import Weights

# Past this order, counting the candidates would itself take too long.
_COUNTABLE_ORDER = 2_000
_COUNTABLE_BLOCKS = 200_000


class LineForm(CandidateForm):
    """The candidates of a PDE."""

    space_type = Line

    @classmethod
    def refuse_options(cls, problem: Problem) -> None:
        if problem.shifts is not None:
            raise InputError("--shifts is for lattices; for a PDE every monomial of the rank is tried")

    @classmethod
    def default_operator_rank(cls, weights: Weights) -> Fraction:
        # Hierarchies with gaps, such as Sawada-Kotera's, need order 6.
        return max(Fraction(6), weights.time + 1)

    @property
    def reach(self) -> int:
        return max(self.ceiling - self.floor, 0) // self.step

    def blocks(self, rank: int) -> Iterator[tuple[Degrees, int]]:
        """The degrees and the number of derivatives of each block of a rank."""
        for visited, (degrees, left) in enumerate(self.degrees(rank)):
            if visited == _COUNTABLE_BLOCKS:
                self.problem.limits.enforce("unknowns", visited * len(self.weights) * 5, "the number of unknowns")
            if left % self.step == 0 and (any(degrees) or not left):
                yield degrees, left // self.step

    def refuse_if_too_large(self) -> None:
        limits = self.problem.limits
        if self.reach <= _COUNTABLE_ORDER:
            self.enforce_size(self.size(), "at least")
        limits.enforce("order", self.reach, f"a search up to the derivative of order {self.reach:,}")

    def size(self) -> int:
        return self.remembered_size(self._count)

    def _count(self) -> int:
        total = 0
        for rank, count in self.jet_rank_counts.items():
            for degrees, order in self.blocks(rank):
                shape = tuple(sorted(min(degree, order) for degree in filter(None, degrees)))
                total += count * _partition_counts(shape, self.reach)[order]
                if total > self.problem.limits.unknowns:
                    self.enforce_size(total, "at least")
        return total

    def autonomous(self, rank: int, fields: Sequence[int]) -> list[int]:
        return [monomial for degrees, order in self.blocks(rank) for monomial in self._block(degrees, order)]

    def candidates_in(self, wanted: Callable[[int, Degrees], bool]) -> list[int]:
        """The candidates of the blocks that are wanted, by their component and degrees. The last in order is first."""
        found = [
            self.coordinates(a, b) + monomial + component
            for component in range(len(self.ranks))
            for a, b, rank in self.jet_ranks(component)
            for degrees, order in self.blocks(rank)
            if wanted(component, degrees)
            for monomial in self._block(degrees, order)
        ]
        return self.ordered(found)[::-1]

    def of_degrees(self, degrees: Degrees, rank: int) -> list[int]:
        """The monomials of a rank that have these degrees in the fields."""
        order, rest = divmod(rank - sum(map(mul, degrees, self.weights)), self.step)
        return [] if order < 0 or rest else self._block(degrees, order)

    def _block(self, degrees: Degrees, order: int) -> list[int]:
        return self._in_fields([(field, degree) for field, degree in enumerate(degrees) if degree] or [(0, 0)], order)

    def _in_fields(self, degrees: Sequence[tuple[int, int]], order: int) -> list[int]:
        """Share the derivatives between the first of these fields and the others."""
        (field, degree), *others = degrees
        if not others:
            return self._in_one_field(field, degree, order)
        return [
            own + rest
            for share in range(order + 1)
            for rest in self._in_fields(others, order - share)
            for own in self._in_one_field(field, degree, share)
        ]

    @cached_property
    def _listed(self) -> dict[tuple[int, int, int], list[int]]:
        return {}

    def _in_one_field(self, field: int, degree: int, order: int) -> list[int]:
        """The products of `degree` factors of one field, with `order` derivatives in all.

        Such a product is u times a shorter one, or else it is a product with one more derivative on every factor.
        """
        if order <= 0 or degree == 0:
            return [degree * self.space.units[field, 0]] if order == 0 else []
        if degree > order:
            spare = (degree - order) * self.space.units[field, 0]
            return [monomial + spare for monomial in self._in_one_field(field, order, order)]
        if (field, degree, order) not in self._listed:
            space = self.space
            underived = space.units[field, 0]
            self._listed[field, degree, order] = [
                *(monomial + underived for monomial in self._in_one_field(field, degree - 1, order)),
                *(
                    monomial + ((monomial & space.jet_mask) << space.bits) - (monomial & space.jet_mask)
                    for monomial in self._in_one_field(field, degree, order - degree)
                ),
            ]
        return self._listed[field, degree, order]

    def _describe_autonomous(self) -> str:
        return "every monomial of the rank"


@cache
def _partition_counts(degrees: Degrees, highest: int) -> list[int]:
    """For each order up to `highest`, the number of monomials with these degrees in the fields."""
    counts = [1] + [0] * highest
    for degree in degrees:
        for part in range(1, degree + 1):
            for order in range(part, highest + 1):
                counts[order] += counts[order - part]
    return counts
