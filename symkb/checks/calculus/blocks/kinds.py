"""The generators that stand for a function of earlier generators, and when they are known to be independent."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from symkb.checks.calculus.branch import ParameterIdeal
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.polynomials import Poly, by_power, used


@dataclass(frozen=True)
class BlockGenerator:
    of: Poly


class Reciprocal(BlockGenerator):
    """1/of, for an irreducible polynomial."""


class LogarithmBlock(BlockGenerator):
    """log|of|, for an irreducible polynomial or a prime."""


@dataclass(frozen=True)
class Root(BlockGenerator):
    """(sign*of)^(1/degree), for an irreducible polynomial or a prime. It is positive."""

    sign: int
    degree: int


class ExponentialBlock(BlockGenerator):
    """exp(of), for a single term."""


class Cosine(BlockGenerator):
    """cos(of), for a single term."""


class Sine(BlockGenerator):
    """sin(of). It comes after the cosine of the same term."""


class Alternation(BlockGenerator):
    """(-1)^of, where `of` is n."""


Variable = str | JetVariable | BlockGenerator

TRIAL_PRIMES = 10_000
"""Numbers are divided by this many primes. A factor that is left may be composite if it is above 10^10."""


def relation_of(variable: Variable, power: Callable[[Variable, int], Poly]) -> tuple[int, Poly] | None:
    """The power of a block that is a polynomial in earlier generators, and that polynomial."""
    if isinstance(variable, Root):
        return variable.degree, variable.sign * variable.of
    if isinstance(variable, Sine):
        return 2, 1 - power(Cosine(variable.of), 2)
    return (2, variable.of.ring.one) if isinstance(variable, Alternation) else None


def at_each_parity(variables: Sequence[Variable], poly: Poly) -> list[Poly]:
    """A polynomial at even and at odd sites, if those differ."""
    for index in used(poly):
        if isinstance(variables[index], Alternation):
            parts = by_power(poly, index).items()
            return [poly.ring.total(part * sign**k for k, part in parts) for sign in (1, -1)]
    return [poly]


def shape(variables: Sequence[Variable], poly: Poly) -> tuple[str, int]:
    """A text that a polynomial on a lattice shares with its shifts and their negatives, and a sign between those."""

    def sites(part: Poly) -> Iterator[int]:
        for variable in (variables[index] for index in used(part)):
            if isinstance(variable, BlockGenerator):
                yield from sites(variable.of)
            elif isinstance(variable, JetVariable):
                yield variable.order

    def name(variable: Variable) -> str:
        if isinstance(variable, BlockGenerator):
            return f"{type(variable).__name__}{terms(variable.of)}"
        return f"{variable.field} {variable.order - lowest}" if isinstance(variable, JetVariable) else variable

    def terms(part: Poly) -> list[tuple[list[tuple[str, int]], Any]]:
        return sorted((sorted((name(variables[k]), m[k]) for k in used(part) if m[k]), c) for m, c in part.items())

    lowest = min(sites(poly), default=0)
    sign = 1 if terms(poly)[0][1] > 0 else -1
    return str(terms(sign * poly)), sign


def are_independent(variables: Sequence[Variable], branch: ParameterIdeal, indices: Iterable[int]) -> bool:
    """Whether these generators are known to satisfy no relations but r^q = f, sin^2 + cos^2 = 1 and (-1)^2n = 1.

    That holds for roots of distinct irreducible polynomials and primes (Kummer theory), and for logarithms of
    such polynomials beside exponentials and sines of distinct monomials (Ax; Lindemann and Weierstrass).
    Such a monomial may hold roots of primes, as in sin(sqrt(2)*u): those are linearly independent over the rationals.
    A power exp(p*log(f)) is covered too, since a free parameter p is irrational.
    It can fail for nested functions, and for parameters that the conditions tie together.
    """
    tied = {index for poly in branch.basis if sum(poly.LM) > 1 for index in used(poly)}

    def is_plain(index: int) -> bool:
        return not isinstance(variables[index], BlockGenerator) and index not in tied

    def is_root_of_prime(index: int) -> bool:
        block = variables[index]
        return isinstance(block, Root) and block.of.is_ground and is_independent(index)

    def is_independent(index: int) -> bool:
        block = variables[index]
        if not isinstance(block, BlockGenerator):
            return True
        inner = used(block.of)
        if isinstance(block, Reciprocal):
            return all(map(is_independent, inner))
        if isinstance(block, ExponentialBlock) and any(isinstance(variables[k], LogarithmBlock) for k in inner):
            others = [k for k in inner if not (is_plain(k) and k < branch.ring.ngens - 1)]
            return len(inner) > len(others) == 1 and is_independent(others[0])
        if not isinstance(block, Root | LogarithmBlock):
            return all(is_plain(k) or is_root_of_prime(k) for k in inner)
        if not inner:
            return isinstance(block, Root) and not tied and block.of.LC < 10**10
        return all(is_plain(k) or (isinstance(variables[k], ExponentialBlock) and is_independent(k)) for k in inner)

    return all(map(is_independent, indices))
