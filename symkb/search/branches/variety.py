"""An irreducible set of parameter values, and the polynomials that cannot vanish on it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from flint import fmpq_mpoly

from symkb.search.branches.decomposition import pieces, pieces_with
from symkb.search.branches.equations import Equations
from symkb.search.branches.groebner import cheap_basis, saturation
from symkb.search.branches.polynomials import degree, distinct, factors, variables, without
from symkb.search.branches.tower import Tower

# A few equations of low degree shorten a Gröbner basis computation. Many would lengthen it.
_HINTS = 10


@dataclass(frozen=True)
class Variety:
    """The variety whose function field is `tower`, less the zeros of some irreducible polynomials.

    Attributes:
        assumed: Polynomials that are not zero in the whole family.
        avoided: Polynomials whose zeros belong to other cases.
        known: Equations that the variety was found from, the simplest first.
    """

    tower: Tower
    assumed: tuple[fmpq_mpoly, ...]
    avoided: tuple[fmpq_mpoly, ...] = ()
    known: tuple[fmpq_mpoly, ...] = ()

    @property
    def codimension(self) -> int:
        return len(self.tower.links)

    @cached_property
    def nonzero(self) -> list[fmpq_mpoly]:
        """What the assumptions come to here: on `a = b*(c - 1)`, that `b` and `c - 1` are not zero."""
        return self._reduced(self.assumed)

    @cached_property
    def units(self) -> list[fmpq_mpoly]:
        """The same for all that is assumed or avoided."""
        return self._reduced([*self.assumed, *self.avoided])

    def _reduced(self, nonzero: Sequence[fmpq_mpoly]) -> list[fmpq_mpoly]:
        found = []
        for factor in nonzero:
            numerator, denominator = self.tower.reduce(factor)
            changed = numerator is not factor and without(denominator, nonzero).is_constant()
            found += factors(numerator) if changed else [factor]
        return [factor for factor in distinct(found) if not self.tower.is_number(factor)]

    @property
    def equations(self) -> list[fmpq_mpoly]:
        return [link.polynomial for link in self.tower.links]

    @cached_property
    def _initials(self) -> list[fmpq_mpoly]:
        initials = (link.initial for link in self.tower.links if not link.initial.is_constant())
        return distinct(factor for head in initials for factor in factors(head))

    def is_unit(self, polynomial: fmpq_mpoly) -> bool:
        """Whether the assumptions plainly leave a reduced non-zero polynomial no zero here."""
        return self.tower.is_number(without(polynomial, self.nonzero))

    def is_same(self, other: "Variety") -> bool:
        return self.codimension == other.codimension and self._plainly_contains(other)

    def joined(self, other: "Variety") -> "Variety":
        """This variety, avoiding only what has no zero on `other` either. `other` must lie on it."""
        avoided = tuple(filter(other._excludes, self.avoided))
        return self if len(avoided) == len(self.avoided) else replace(self, avoided=avoided)

    def components(self, equations: Sequence[fmpq_mpoly], avoided: Sequence[fmpq_mpoly] = ()) -> list["Variety"]:
        """Smaller varieties that hold the zeros of `equations` here, but for the zeros of `avoided`."""
        nonzero = distinct([*self.assumed, *self.units, *avoided])
        given = Equations(self.tower.one, (), nonzero).with_zero(equations).combined()
        regular = self.codimension <= 1 or all(factor in nonzero for factor in self._initials)
        found = self._cover(given if regular else given.with_zero(self.known))
        if any(variety.codimension <= self.codimension for variety in found):
            # The prime ideal is costly, so it waits until the cheap equations prove to have too many zeros.
            return self._cover(given.with_zero(self.generators()))
        return found

    def generators(self) -> list[fmpq_mpoly]:
        """Of the prime ideal. The links alone have further zeros where their initials vanish."""
        if self.codimension <= 1 or not self._initials:
            return self.equations
        # Putting in the parameters that are rational numbers keeps the other equations homogeneous.
        rational = (link for link in self.tower.links if link.degree == 1 and len(variables(link.polynomial)) == 1)
        fixed = Tower(self.tower.one, tuple(rational))
        generators = distinct(fixed.reduce(polynomial)[0] for polynomial in [*self.equations, *self.known[:_HINTS]])
        nonzero = [k for k, variable in enumerate(self.tower.one.context().gens()) if not self.tower.vanishes(variable)]
        for divisor in self._initials:
            generators = saturation(generators, divisor, nonzero)
        return [*generators, *(link.polynomial for link in fixed.links)]

    def _cover(self, given: Equations) -> list["Variety"]:
        solved = [link for link in self.tower.links if link.degree == 1 and given.is_unit(link.initial)]
        given = given.with_zero(link.polynomial for link in self.tower.links if link not in solved)
        known = tuple(given.polynomials)
        found: list[Variety] = []
        for tower, nonzero in sorted(pieces_with(solved, given), key=lambda piece: len(piece.tower.links)):
            variety = Variety(tower, self.assumed, tuple(nonzero), known)
            if (k := next((k for k, larger in enumerate(found) if larger._can_take(variety)), None)) is None:
                found.append(variety)
            else:
                found[k] = found[k].joined(variety)
        return found

    def _can_take(self, other: "Variety") -> bool:
        """Whether `other` lies on this variety, and not where an avoided initial vanishes: that takes a prime ideal."""
        return self._plainly_contains(other) and all(
            other._excludes(factor) for factor in self._initials if factor in self.avoided
        )

    def _plainly_contains(self, other: "Variety") -> bool:
        vanishes = other.tower.vanishes
        return (
            self.tower.vanishing <= other.tower.vanishing
            and all(map(vanishes, self.equations))
            and not any(map(vanishes, self._initials))
        )

    def _excludes(self, polynomial: fmpq_mpoly) -> bool:
        """Whether `polynomial` plainly has no zero in this case."""
        if polynomial in self.avoided:
            return True
        numerator = self.tower.reduce(polynomial)[0]
        return bool(numerator) and self.tower.is_number(without(numerator, self.units))


# Which parameters a branch is solved for: the earlier ones, unless others avoid roots or denominators.

_POLYNOMIAL = (1, 0, 0)


def plainest_tower(conditions: Sequence[fmpq_mpoly], assumed: Sequence[fmpq_mpoly], one: fmpq_mpoly) -> Tower:
    """The function field of the prime ideal with the lexicographic basis `conditions`."""

    def awkwardness(tower: Tower) -> tuple[int, int, int]:
        initials = [link.initial for link in tower.links if not link.initial.is_constant()]
        vanishing = [head for head in initials if not without(head, assumed).is_constant()]
        return tower.degree, len(vanishing), len(initials)

    best = _tower(conditions, range(one.context().nvars()), one)
    while awkwardness(best) > _POLYNOMIAL:
        # Algebraic numbers keep their place, so that the imaginary unit is never solved for.
        others = (tower for tower in _alternatives(conditions, assumed, best) if tower.numbers == best.numbers)
        better = min([best, *others], key=awkwardness)
        if better is best:
            break
        best = better
    return best


def _alternatives(conditions: Sequence[fmpq_mpoly], assumed: Sequence[fmpq_mpoly], tower: Tower) -> Iterator[Tower]:
    """The towers that solve for one other parameter first, and the one that solves for all that is linear."""
    if len(tower.numbers) == len(tower.links):
        return
    solved = [link.variable for link in tower.links]
    order = [*solved, *(k for k in range(tower.one.context().nvars()) if k not in solved)]
    for variable in sorted({k for condition in conditions for k in variables(condition)} - tower.numbers - {order[0]}):
        moved = [variable, *(other for other in order if other != variable)]
        if basis := cheap_basis(conditions, moved):
            yield _tower(basis, moved, tower.one)
    equations = Equations(tower.one, (), assumed).with_zero(conditions)
    yield from (other for other, _ in pieces(equations) if len(other.links) == len(solved))


def _tower(basis: Sequence[fmpq_mpoly], order: Sequence[int], one: fmpq_mpoly) -> Tower:
    """In a prime ideal's lexicographic basis, a variable's lowest polynomial is its minimal polynomial."""
    tower = Tower(one)
    greatest = [min(variables(member), key=order.index) for member in basis]
    for variable in reversed(order):
        if own := [polynomial for polynomial, first in zip(basis, greatest, strict=True) if first == variable]:
            lowest = min(own, key=lambda polynomial: (degree(polynomial, variable), len(polynomial)))
            tower = tower.extended(lowest, variable)
    return tower
