"""Polynomials whose logarithm has a polynomial time derivative, and so may stand in a density of a lattice.

For Volterra, D_t log(u(n)) = u(n+1) - u(n-1):

>>> from symkb.tasks.problem import pose
>>> [(log.argument, log.rate) for log in find_logarithms(pose("u_t = u(n)*(u(n+1) - u(n-1))"))]
[(u[0], -u[-1] + u[1])]
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce

from flint import fmpq_mpoly

from symkb.search.by_rank.candidates import FORMS
from symkb.search.by_rank.coefficients.elimination import eliminate
from symkb.search.by_rank.coefficients.linearisation import Linearisation
from symkb.search.by_rank.flow import variables_in
from symkb.search.by_rank.packed import Jet, Packed, Space, add, scaled, times
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.spaces import Lattice


@dataclass(frozen=True)
class LogarithmicDensity:
    """log(`argument`), whose time derivative is `rate` over the flow's denominator."""

    argument: fmpq_mpoly
    rate: fmpq_mpoly


class ArgumentSearch:
    """The polynomials whose logarithms are tried, and the space in which they are differentiated."""

    def __init__(self, problem: Problem) -> None:
        system, flow = problem.system, problem.flow
        self.space = Lattice(system.fields, system.parameters, 3 * flow.reach, 3 * flow.degree + 1)
        self.sides = [self.space.pack(numerator) for numerator in flow.numerators]
        self.along_flow = Linearisation(self.space, self.sides, self.space.pack(flow.denominator), {})

    def sources(self) -> list[Packed]:
        """The fields, the right sides and their partial derivatives."""
        fields = [{self.space.units[k, 0]: 1} for k in range(len(self.sides))]
        partials = []
        for by_jet in map(self.space.partials, self.sides):
            partials += [by_jet[jet] for jet in sorted(by_jet, key=_nearness)]
        return [*fields, *self.sides, *partials]

    def arguments(self, sources: Iterable[Packed]) -> list[fmpq_mpoly]:
        """The irreducible factors of the sources, each once."""
        found: list[fmpq_mpoly] = []
        for source in filter(None, sources):
            for factor, _ in self.space.unpack(source).factor()[1]:
                argument = _from_site_zero(factor, self.space)
                if argument is not None and argument not in found:
                    found.append(argument)
        return found


def _nearness(jet: Jet) -> tuple[int, int, int]:
    """Sorts the sites as n, n + 1, n - 1, ... Of two logarithms that coincide on a branch, the earlier is kept."""
    field, site = jet
    return abs(site), -site, field


def find_logarithms(problem: Problem) -> list[LogarithmicDensity]:
    """The logarithms whose time derivative is a polynomial for all values of the parameters."""
    if not FORMS[problem.system.kind].has_logarithms:
        return []
    search = ArgumentSearch(problem)
    space, found = search.space, []
    for argument in search.arguments(search.sources()):
        packed = space.pack(argument)
        derivative, divisor = space.unpack_together([search.along_flow.apply(packed), packed])
        rate, remainder = divmod(derivative, divisor)
        if not remainder:
            found.append(LogarithmicDensity(argument, rate))
    return found


def _from_site_zero(factor: fmpq_mpoly, space: Space) -> fmpq_mpoly | None:
    """The factor with its first site at n and its first term positive, or None for a constant."""
    sites = [site for _, site in variables_in(factor) if site is not None]
    if not sites:
        return None
    packed = space.step(space.pack(factor), -min(sites))
    argument = space.unpack(packed)
    return argument if packed[min(packed, key=space.term_order)] > 0 else -argument


# Logarithms whose time derivative is a polynomial only for special values of the parameters.
#
# For u_t = (u(n) + a)*u(n+1) - (u(n) + b)*u(n-1), the factor p = u(n) + a divides D_t p just if a = b. So that the
# case split can find this, the quotient q = D_t log(p) is left unknown: the term c*log(p) of a density brings the
# unknown coefficients of q, and the linear equations c*D_t p = p*q. They force c = 0 except where p divides D_t p.
#
# On such a branch, logarithms that differ in general can coincide, as log(u(n) + a) and log(u(n) + b) do here.
# `redundant` tells which to leave out.


def find_branch_arguments(problem: Problem, general: Sequence[LogarithmicDensity]) -> list[fmpq_mpoly]:
    """The further p that divide D_t p for some values of the parameters."""
    if not problem.system.free_parameters:
        return []
    search = ArgumentSearch(problem)
    space, known = search.space, [logarithm.argument for logarithm in general]
    # Where p divides D_t p, it divides the coefficient of the farthest shift in D_t p, so it is narrower than the flow.
    widest = max(_span(space, add(*map(_support, search.sides))) - 1, 0)
    found = []
    for argument in search.arguments([*search.sources(), *_coefficients(space, search.sides)]):
        packed = space.pack(argument)
        if argument not in known and _span(space, packed) <= widest:
            rate = search.along_flow.apply(packed)
            multiples = [scaled(packed, -1, term) for term in quotient_terms(space, rate, packed)]
            if eliminate(problem, space, [rate, *multiples], 1):
                found.append(argument)
    return found


def _support(polynomial: Packed) -> Packed:
    return dict.fromkeys(polynomial, 1)


def _span(space: Space, polynomial: Packed) -> int:
    sites = [site for _, site in space.partials(polynomial)]
    return max(sites, default=0) - min(sites, default=0)


def _coefficients(space: Space, sides: Sequence[Packed]) -> Iterator[Packed]:
    """Each right side as a polynomial in all but the variables of one site: a factor at that site divides these."""

    def nearest_and_highest(monomial: int) -> list[tuple[tuple[int, int, int], int]]:
        return sorted((_nearness(jet), -power) for jet, power in space.jets(monomial))

    for side in sides:
        for site in sorted({site for _, site in space.partials(side)}):
            kept = space.run_mask(range(site, site + 1)) | space.constant_mask
            coefficients: dict[int, Packed] = {}
            for term, value in side.items():
                coefficients.setdefault(term & space.jet_mask & ~kept, {})[space.with_degree(term & kept)] = value
            for others in sorted(coefficients, key=nearest_and_highest):
                yield coefficients[others]


def quotient_terms(space: Space, dividend: Packed, divisor: Packed) -> list[int]:
    """The monomials that long division can put in the quotient, whichever coefficients of the divisor vanish."""
    terms = sorted({term & ~space.constant_mask for term in divisor})
    found: set[int] = set()
    for position, lead in enumerate(terms):
        needed = space.jets(lead)
        seen = {term & ~space.constant_mask for term in dividend}
        pending = list(seen)
        while pending:
            term = pending.pop()
            powers = dict(space.jets(term))
            if all(powers.get(jet, 0) >= power for jet, power in needed):
                found.add(term - lead)
                lower = {term - lead + other for other in terms[:position]} - seen
                seen |= lower
                pending += lower
    return sorted(found)


def vanishing(problem: Problem, arguments: Sequence[fmpq_mpoly], zero: Sequence[fmpq_mpoly]) -> list[fmpq_mpoly]:
    """The arguments that are 0 on the branch where the polynomials `zero` are."""
    space = _space_for(problem, arguments)
    return [p for p in arguments if eliminate(problem, space, [space.pack(p)], 1, generic_only=True, within=zero)]


def redundant(problem: Problem, arguments: Sequence[fmpq_mpoly], zero: Sequence[fmpq_mpoly]) -> list[fmpq_mpoly]:
    """The arguments whose logarithms, on that branch, are sums of earlier ones, a constant and a difference.

    Such a sum is told by its variational derivative, which is a sum of fractions with shifted arguments below.
    """
    space, backwards = _space_for(problem, arguments), arguments[::-1]
    fractions = [
        (k, scaled(space.step(partial, -site), 1, field), space.step(packed, -site))
        for k, packed in enumerate(map(space.pack, backwards))
        for (field, site), partial in space.partials(packed).items()
    ]
    denominators = [dict(terms) for terms in {frozenset(below.items()) for _, _, below in fractions}]
    columns: list[Packed] = [{} for _ in arguments]
    for k, above, below in fractions:
        columns[k] = add(columns[k], reduce(times, (other for other in denominators if other != below), above))
    kernels = eliminate(problem, space, columns, len(columns), generic_only=True, within=zero)
    return [backwards[min(relation)] for kernel in kernels for relation in kernel.basis]


def _space_for(problem: Problem, arguments: Sequence[fmpq_mpoly]) -> Space:
    system, flow = problem.system, problem.flow
    degree = flow.degree * sum(len(variables_in(argument)) for argument in arguments)
    return Lattice(system.fields, system.parameters, 2 * flow.reach, degree)
