"""Reduced Gröbner bases, which state a variety in one form whichever way it was found.

`lex_basis` chooses among three ways: python-flint for a few short polynomials, Buchberger's algorithm as it is written
here for larger ones, and SymPy for a hard change of order.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from heapq import heapify, heappop
from operator import le, mul
from typing import Any, NamedTuple, cast

from flint import fmpq_mpoly, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_mpoly_vec

from symkb.search.branches.equations import homogenised, positive_weights, weight
from symkb.search.branches.polynomials import distinct, primitive, variables

# Bounds on the basis's length, a polynomial's length and a coefficient's bits, for a basis that is optional.
_EFFORT = (60, 400, 4000)


def lex_basis(polynomials: Sequence[fmpq_mpoly]) -> list[fmpq_mpoly]:
    """The reduced lexicographic basis, its greatest polynomial first."""
    if not polynomials:
        return []
    like = polynomials[0]
    order = range(like.context().nvars())
    # An equation such as b = 1 is not homogeneous, but does no harm.
    mixed = [
        polynomial for polynomial in polynomials if polynomial.total_degree() > 1 or len(variables(polynomial)) > 1
    ]
    if mixed and (weights := positive_weights(mixed)):
        return _rational(reduced_basis(_integral(polynomials, order, "lex"), weights), like, order)
    if basis := cheap_basis(polynomials, order):
        return basis
    graded = reduced_basis(_integral(polynomials, order, "degrevlex"), [1] * len(order))
    return cheap_basis(_rational(graded, like, order), order) or _converted(graded, like)


def cheap_basis(polynomials: Sequence[fmpq_mpoly], order: Sequence[int] | None = None) -> list[fmpq_mpoly] | None:
    """The reduced basis, or None if that takes much effort.

    It is lexicographic in the variables `order`, the greatest first, or by degree if there is no `order`.
    """
    ordering = "lex" if order else "degrevlex"
    order = order or range(polynomials[0].context().nvars())
    integral = _integral(polynomials, order, ordering)
    # The stub misstates this result.
    basis, finished = cast(Any, fmpz_mpoly_vec(integral, integral[0].context())).buchberger_naive(limits=_EFFORT)
    return _rational(basis.autoreduction(), polynomials[0], order) if finished else None


def saturation(polynomials: Sequence[fmpq_mpoly], divisor: fmpq_mpoly, nonzero: Collection[int]) -> list[fmpq_mpoly]:
    """Generators of all that a power of `divisor` multiplies into the ideal, and perhaps of more.

    The more comes from cancelling the variables `nonzero` wherever they are factors, which saves much work. The
    result lies in every prime ideal that holds `polynomials`, but neither `divisor` nor one of those variables.

    A new last variable stands for `divisor`. In the reverse lexicographic basis of a homogeneous ideal, it is
    enough to cancel that variable from each polynomial (Bayer's method). Each variable is raised to its weight
    for that, and another new one makes up for any difference in weight.
    """
    context = divisor.context()
    size = context.nvars()
    weights = positive_weights([*polynomials, divisor]) or [1] * size
    weights += [1, max(weight(powers, weights) for powers in divisor.monoms())]
    wider = context.append_gens("(degree)").append_gens("(divisor)")
    order = range(size + 2)
    ideal = [polynomial.project_to_context(wider) for polynomial in (*polynomials, divisor)]
    ideal[-1] -= wider.gen(size + 1)
    homogeneous = [homogenised(polynomial, weights, size).inflate(weights) for polynomial in ideal]

    def cancelled(polynomial: fmpz_mpoly) -> fmpz_mpoly:
        common = polynomial.term_content().monomial(0)
        powers = tuple(power if k in nonzero or k >= size else 0 for k, power in enumerate(common))
        return polynomial / polynomial.context().term(1, powers)

    basis = reduced_basis(_integral(homogeneous, order, "degrevlex"), [1] * len(order), cancelled)
    return distinct(
        member.deflate(weights).compose(*context.gens(), context.constant(1), divisor, ctx=context)
        for member in _rational(basis, ideal[0], order)
    )


def _converted(graded: Sequence[fmpz_mpoly], like: fmpq_mpoly) -> list[fmpq_mpoly]:
    """From a basis by degree to the lexicographic one, with SymPy: slower on easy input, surer on hard."""
    from sympy import QQ, grevlex, lex
    from sympy.polys.fglmtools import matrix_fglm
    from sympy.polys.groebnertools import groebner
    from sympy.polys.rings import PolyRing

    size = like.context().nvars()
    ring = PolyRing([f"x{k}" for k in range(size)], QQ, grevlex)
    basis = [
        ring.from_dict({tuple(map(int, powers)): int(number) for powers, number in member.terms()}).monic()
        for member in graded
    ]
    if sum(max(member.LM) == sum(member.LM) for member in basis) == size:
        converted = matrix_fglm(basis, ring, lex)
    else:
        ring = ring.clone(order=lex)
        converted = groebner([member.set_ring(ring) for member in basis], ring)
    return _sorted(
        like.context().from_dict({powers: int(number) for powers, number in member.clear_denoms()[1].terms()})
        for member in converted
    )


def _integral(polynomials: Sequence[fmpq_mpoly], order: Sequence[int], ordering: str) -> list[fmpz_mpoly]:
    context = fmpz_mpoly_ctx.get(("x", len(order)), ordering)
    return [
        context.from_dict(
            {tuple(powers[k] for k in order): number.p for powers, number in primitive(polynomial).terms()}
        )
        for polynomial in polynomials
    ]


def _rational(basis: Iterable[fmpz_mpoly], like: fmpq_mpoly, order: Sequence[int]) -> list[fmpq_mpoly]:
    back = [order.index(variable) for variable in range(len(order))]
    converted = (
        like.context().from_dict({tuple(powers[k] for k in back): number for powers, number in member.terms()})
        for member in basis
    )
    return _sorted(converted)


def _sorted(basis: Iterable[fmpq_mpoly]) -> list[fmpq_mpoly]:
    return sorted(map(primitive, basis), key=lambda polynomial: polynomial.monomial(0), reverse=True)


# Buchberger's algorithm, degree by degree, with Gebauer and Möller's criteria.
#
# python-flint does the arithmetic. Its own `buchberger_naive` is quicker on a few short polynomials, but reduces
# nearly every pair, which is hopeless once a basis has dozens of members.

# An `fmpz_mpoly`, whose stub lacks the two methods that do the work here.
_Member = Any
Powers = tuple[int, ...]


class _CriticalPair(NamedTuple):
    """Two members by their places, and the least common multiple of their leading monomials with its degree."""

    degree: int
    multiple: Powers
    first: int
    second: int


@dataclass
class _Basis:
    """`active` are the places of the members whose leading monomial no later one divides."""

    weights: Sequence[int]
    members: list[_Member] = field(default_factory=list)
    heads: list[Powers] = field(default_factory=list)
    active: list[int] = field(default_factory=list)
    pairs: list[_CriticalPair] = field(default_factory=list)

    def degree(self, powers: Powers) -> int:
        return sum(map(mul, powers, self.weights))

    def add(self, polynomial: fmpz_mpoly) -> None:
        head, place = _head(polynomial), len(self.members)
        self.pairs = [pair for pair in self.pairs if not self._is_bridged(pair, head)] + self._new_pairs(head, place)
        heapify(self.pairs)
        self.members.append(polynomial)
        self.heads.append(head)
        self.active = [k for k in self.active if not _divides(head, self.heads[k])] + [place]

    def _is_bridged(self, pair: _CriticalPair, head: Powers) -> bool:
        """Whether the pairs of a new member with each of the two make this pair needless."""
        return _divides(head, pair.multiple) and all(
            _multiple(head, self.heads[k]) != pair.multiple for k in (pair.first, pair.second)
        )

    def _new_pairs(self, head: Powers, place: int) -> list[_CriticalPair]:
        """One pair for each least multiple, unless that is of coprime monomials."""
        multiples = ((_multiple(head, self.heads[k]), k) for k in self.active)
        least: list[Powers] = []
        pairs = []
        for _, shared, multiple, k in sorted((sum(m), any(map(mul, head, self.heads[k])), m, k) for m, k in multiples):
            if not any(_divides(other, multiple) for other in least):
                least.append(multiple)
                if shared:
                    pairs.append(_CriticalPair(self.degree(multiple), multiple, k, place))
        return pairs


def reduced_basis(
    polynomials: Sequence[fmpz_mpoly],
    weights: Sequence[int],
    simplify: Callable[[fmpz_mpoly], fmpz_mpoly] = lambda polynomial: polynomial,
) -> list[fmpz_mpoly]:
    """The reduced Gröbner basis in the order of the polynomials' ring.

    The positive `weights` only decide which pair is next, and serve best if they make the polynomials homogeneous.
    `simplify` may replace each new member by a factor of it, which enlarges the ideal.
    """
    context = polynomials[0].context()
    basis = _Basis(weights)
    waiting: list[_Member] = sorted(
        polynomials, key=lambda polynomial: (basis.degree(_head(polynomial)), len(polynomial)), reverse=True
    )
    divisors = fmpz_mpoly_vec([], context)
    while waiting or basis.pairs:
        if waiting and (not basis.pairs or basis.degree(_head(waiting[-1])) <= basis.pairs[0].degree):
            polynomial = waiting.pop()
        else:
            pair = heappop(basis.pairs)
            polynomial = basis.members[pair.first].spoly(basis.members[pair.second])
        while polynomial := polynomial.reduction_primitive_part(divisors) if basis.active else polynomial:
            if (simpler := simplify(polynomial)) == polynomial:
                basis.add(polynomial)
                divisors = fmpz_mpoly_vec(sorted((basis.members[k] for k in basis.active), key=len), context)
                break
            polynomial = simpler
    return _tails_reduced([basis.members[k] for k in basis.active])


def _tails_reduced(members: list[_Member]) -> list[fmpz_mpoly]:
    for k, member in enumerate(members):
        if others := members[:k] + members[k + 1 :]:
            members[k] = member.reduction_primitive_part(fmpz_mpoly_vec(others, member.context()))
    return members


def _head(polynomial: fmpz_mpoly) -> Powers:
    return tuple(map(int, polynomial.monomial(0)))


def _divides(divisor: Powers, multiple: Powers) -> bool:
    return all(map(le, divisor, multiple))


def _multiple(first: Powers, second: Powers) -> Powers:
    return tuple(map(max, first, second))
