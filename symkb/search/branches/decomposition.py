"""The irreducible pieces of the solution set of polynomial equations.

Determining systems give far more equations than variables, so factoring, substitution and linear algebra do
most of the work. The steps are tried from the cheapest up, and one that applies leaves simpler equations. What
none can simplify is projected along one variable. Wherever a step divides by something that
may vanish, that case is solved too, so no solution is lost.
"""

from collections.abc import Iterator, Sequence
from itertools import chain
from math import inf

from flint import fmpq_mpoly

from symkb.search.branches.equations import Equations, ParameterEquation, Piece, find_scaling
from symkb.search.branches.groebner import cheap_basis
from symkb.search.branches.polynomials import (
    common_factor,
    degree,
    distinct,
    factors,
    initial,
    pseudo_remainder,
    simplicity,
    without,
)
from symkb.search.branches.tower import Extension, Tower

# Only so many equations are factored, or go into a Gröbner basis.
_SIMPLEST = 20
# An equation with more terms is costly to factor, and makes the others swell if it is substituted.
_SHORT = 30
# The most terms of an initial that is worth a case of its own.
_SHORT_INITIAL = 10


def pieces(equations: Equations) -> Iterator[Piece]:
    """Pieces that together hold just the solutions."""
    if not equations.zero:
        return iter([Piece(Tower(equations.one), equations.nonzero)])
    if found := _by_easy_step(equations, _SHORT):
        return found
    equations = equations.combined()
    if found := (
        _by_easy_step(equations, _SHORT)
        or _by_initial(equations, 1)
        or _by_common_factor(equations)
        or _by_scaling(equations)
        or _by_easy_step(equations, inf)
    ):
        return found
    if len(equations.zero) > 1 and (basis := cheap_basis(equations.polynomials[:_SIMPLEST])):
        equations = equations.replaced([*basis, *equations.polynomials[_SIMPLEST:]])
        found = _by_easy_step(equations, inf)
    return found or _by_initial(equations, _SHORT_INITIAL) or _admitted(_by_projection(equations))


def pieces_with(solved: Sequence[Extension], equations: Equations) -> Iterator[Piece]:
    """The pieces on which also `solved` hold: links of degree 1 whose initials cannot vanish."""
    for tower, nonzero in pieces(equations.substituted(solved)):
        yield Piece(tower.with_links(solved), nonzero)


def _by_easy_step(equations: Equations, longest: float) -> Iterator[Piece] | None:
    """Stop at a contradiction, substitute a linear equation, or split one that factors: of up to `longest` terms."""
    if equations.zero[0].polynomial.is_constant():
        return iter([])
    if vanishing := [equation.links[0] for equation in equations.zero if equation.simplicity == (1, 1)]:
        return pieces_with(vanishing, equations)
    for k, equation in enumerate(equations.zero):
        if len(equation.polynomial) > longest:
            continue
        for link in equation.links:
            if link.degree == 1 and equations.is_unit(link.initial):
                return pieces_with([link], equations)
        if k < _SIMPLEST and equation.factors != [equation.polynomial]:
            return _by_factors(equation.factors, equations)
    return None


def _by_factors(parts: Sequence[fmpq_mpoly], equations: Equations) -> Iterator[Piece]:
    """The cases in which each of `parts` is the first to vanish."""
    for k, part in enumerate(parts):
        rest = equations.less([equation for equation in equations.zero if not equation.polynomial % part])
        yield from pieces(rest.with_nonzero(parts[:k]).with_zero([part]))


def _by_initial(equations: Equations, longest: int) -> Iterator[Piece] | None:
    """Solve a linear equation whose initial, of up to `longest` terms, may vanish. Then take the case that it does."""
    links = (link for equation in equations.zero if len(equation.polynomial) <= _SHORT for link in equation.links)
    linear = [(without(link.initial, equations.nonzero), link) for link in links if link.degree == 1]
    if not (linear := [(doubtful, link) for doubtful, link in linear if len(doubtful) <= longest]):
        return None
    doubtful, link = min(linear, key=lambda pair: (simplicity(pair[0]), len(pair[1].polynomial)))
    parts = factors(doubtful)
    return chain(pieces_with([link], equations.with_nonzero(parts)), _by_factors(parts, equations))


def _by_common_factor(equations: Equations) -> Iterator[Piece] | None:
    """Split off what all long equations share. Equations in one variable say no more than their common factor."""
    alone: dict[int, list[ParameterEquation]] = {}
    for equation in equations.zero:
        if len(equation.links) == 1:
            alone.setdefault(equation.links[0].variable, []).append(equation)
    for group in alone.values():
        if len(group) > 1:
            return pieces(equations.less(group).with_zero([common_factor(equation.polynomial for equation in group)]))
    long = [polynomial for polynomial in equations.polynomials if len(polynomial) > _SHORT]
    if len(long) < 2 or (common := common_factor(long)).is_constant():
        return None
    parts = factors(common)
    return chain(_by_factors(parts, equations), pieces(equations.with_nonzero(parts)))


def _by_scaling(equations: Equations) -> Iterator[Piece] | None:
    """Set a nonzero variable to 1."""
    if len(equations.zero) == 1 or not (scaling := find_scaling(equations)):
        return None
    return _admitted(
        Piece(scaling.restored_tower(tower), distinct([*equations.nonzero, *map(scaling.restored, nonzero)]))
        for tower, nonzero in pieces(scaling.applied(equations))
    )


def _admitted(found: Iterator[Piece]) -> Iterator[Piece]:
    return (piece for piece in found if not any(map(piece.tower.vanishes, piece.nonzero)))


# The last resort in solving polynomial equations: projecting them along one variable.
#
# Resultants give the projection, which is decomposed. Each of its pieces is lifted by a greatest common divisor.

Polynomials = Sequence[fmpq_mpoly]

# A few resultants cut the projection down to size. The other equations are cheaper to impose afterwards.
_RESULTANTS = 4


def _by_projection(equations: Equations) -> Iterator[Piece]:
    """Eliminate the variable of lowest degree."""
    link = min(
        (link for equation in equations.zero for link in equation.links),
        key=lambda link: (link.degree, simplicity(link.polynomial), simplicity(link.initial)),
    )
    others = [
        polynomial
        for polynomial in equations.polynomials
        if polynomial is not link.polynomial and degree(polynomial, link.variable) > 0
    ]
    resultants = [link.polynomial.resultant(other, link.variable) for other in others[:_RESULTANTS]]
    return _along(link.variable, [*equations.polynomials, *resultants], equations.nonzero)


def _along(variable: int, equations: Polynomials, nonzero: Polynomials) -> Iterator[Piece]:
    """Decompose the equations that lack `variable`, and lift each piece to the others."""
    below = [polynomial for polynomial in equations if degree(polynomial, variable) <= 0]
    above = [polynomial for polynomial in equations if degree(polynomial, variable) > 0]
    one = equations[0].context().constant(1)
    projection = Equations(one, (), [factor for factor in nonzero if degree(factor, variable) == 0]).with_zero(below)
    for base, own in pieces(projection):
        links = [link.polynomial for link in base.links]
        yield from _lifted(base, [*below, *links], above, variable, distinct([*nonzero, *own]))


def _lifted(
    base: Tower, below: Polynomials, above: Polynomials, variable: int, nonzero: Polynomials
) -> Iterator[Piece]:
    """Euclid's algorithm on `above` over the variety `base`, on which `below` vanishes.

    Each special case adds to `below` a polynomial that does not vanish on `base`, so the recursion ends.
    """
    given = [*below, *above]
    while above := distinct(without(top, nonzero) for polynomial in above if (top := base.reduce(polynomial)[0])):
        divisor, *others = sorted(above, key=lambda polynomial: degree(polynomial, variable))
        if degree(divisor, variable) == 0:
            if not base.is_number(divisor):
                yield from _along(variable, [*given, divisor], nonzero)
            return
        head = without(initial(divisor, variable)[0], nonzero)
        if not base.is_number(head):
            yield from _along(variable, [*given, head], nonzero)
            nonzero = [*nonzero, *factors(head)]
        if not others:
            yield from (Piece(tower, nonzero) for tower in base.extensions(divisor, variable))
            return
        if base.is_number(initial(divisor, variable)[0]):
            divisor = base.reduce(divisor * base.inverse(initial(divisor, variable)[0])[0])[0]
        above = [divisor, *(pseudo_remainder(other, divisor, variable)[0] for other in others)]
    yield Piece(base, nonzero)
