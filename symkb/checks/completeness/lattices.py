"""An upper bound on the number of all symmetries or densities of a lattice u_t = F of one field, up to an order N.

Follow one random solution u(t). Let G be a symmetry, or the variational derivative of a density, and B be F' or minus
its adjoint. The matrix L of the derivatives of G(n) by u(m) is zero more than N places off its diagonal, and for a
density it is symmetric. So is M, the derivative of L along a random solution w of w_t = F'w. The determining equation
and its derivatives are linear equations for the values of these three along u(t):

    G_t = B G,    L_t = B L - L F' + B'[.] G,    and the derivative of that along w.

Inside the band they give the rates of L and M. Outside it they are constraints, which each power of t makes stricter.
Without M, one could add any multiple of the unit matrix to L.

Why the result is a bound. Every G in the class satisfies these equations. Suppose that they leave only d independent
values of G at some sites, and that where these vanish, so do all first derivatives of G there. Take any space of
solutions of finite dimension. Those members that vanish at a general point then stay the same as the point moves, so
they vanish everywhere, and the dimension is at most d. It remains to see that G is zero if it is zero at those sites.

- With any dependence on n and t, they are a stretch as wide as F. If F reaches both ways, G_t = B G gives G at the next
  site on either side. Should F hold n, the stretch lies at large n, and solutions count as they are there.
- Free of n and t, G is one function, and u is periodic with more than 2N sites, so that G has general arguments. G must
  have a meaning there, if need be at complex values. The period is a prime, so that a factor such as (-1)^n drops out.

The ranks are those of a general point, unless the random one is a zero of a minor modulo the prime.

Volterra's lattice has two symmetries up to order 2, and two more with n and t:

>>> from symkb.checks.calculus.equation import Equation
>>> from symkb.checks.calculus.reading import compute
>>> from symkb.checks.completeness.primes import primes
>>> volterra, prime = Equation("lattice", {"u": "u(n)*(u(n+1) - u(n-1))"}), next(primes(2**62))
>>> [compute(volterra, lambda jets: lattice_bound(jets, FunctionClass(2, degree), prime)) for degree in (0, None)]
[2, 4]
"""

from collections.abc import Sequence
from itertools import count, islice
from typing import NamedTuple

from flint import fmpz, nmod_poly

from symkb.checks.calculus.blocks.kinds import are_independent
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import read_vector
from symkb.checks.completeness.conditions import FunctionClass
from symkb.checks.completeness.constrained_odes import ranks_at_start
from symkb.checks.completeness.linear_forms import TooMuchWork
from symkb.checks.completeness.primes import Prime
from symkb.checks.completeness.trajectory import Trajectory
from symkb.checks.outcome import Undecided

# The time grows with the cube of the number of unknown series. These take a few seconds.
_MOST_UNKNOWNS = 500
# The count ends if the ranks are the same at so many powers of t in a row.
_PLATEAU = 3


class SiteUnknown(NamedTuple):
    """An entry of G, L or M: in the row of a site, and `shift` places to the right of the diagonal."""

    name: str
    site: int
    shift: int


SeriesForm = list[tuple[nmod_poly, SiteUnknown]]


def lattice_bound(jets: Jets, functions: FunctionClass, prime: Prime, enough: int = 0, extra_sites: int = 0) -> int:
    """The bound, as soon as it is down to `enough` or stops falling. Raises `Undecided` if there is none."""
    [side] = read_vector(jets, jets.equation.right_sides)
    if not are_independent(jets.variables, jets.branch, range(len(jets.variables))):
        raise Undecided("its roots and functions may have a relation that the check does not know")
    if functions.degree or (functions.degree == 0 and "n" in jets.depends_on(side)):
        raise Undecided("on a lattice the check bounds any dependence on n and t, or none if F is free of n")
    order, reach = functions.order, max((abs(jet.order) for jet in jets.jets_in(side)), default=0)
    # The bound cannot exceed the number of sites, so there must be room for more than is listed.
    width = max(enough + 3, order + 7, 2 * order + 1, 2 * reach + 1) + extra_sites
    if functions.degree == 0:
        sites = core = range(next(period for period in count(width) if fmpz(period).is_prime()))
    else:
        core, sites = range(width), range(-2 * reach, width + 2 * reach)
    if len(sites) * (4 * order + 3) > _MOST_UNKNOWNS:
        raise TooMuchWork
    length = 2 * order + 6 + _PLATEAU
    equations = VariationalEquations(jets, functions, prime, sites, reach, length)
    groups = [equations.values(core), equations.first_derivatives(core)]
    found: list[list[int]] = []
    for ranks in islice(ranks_at_start(equations.rates, equations.constraints, groups, prime.p), length):
        found.append(ranks)
        of_values, with_derivatives = ranks
        has_settled = found.count(ranks) == _PLATEAU
        if of_values == with_derivatives and (of_values <= enough or has_settled):
            return of_values
        if has_settled:
            raise Undecided("no bound was found, so the solutions may be infinitely many")
    raise TooMuchWork


def growth_rates(jets: Jets, rates: Sequence[Poly], prime: Prime) -> list[Poly]:
    """The constant c in each rate = (S - 1)(flux) + c, with a flux free of n: modulo the prime, and times a period."""
    held = [*read_vector(jets, jets.equation.right_sides), *rates]
    period = range(2 * max((abs(jet.order) for poly in held for jet in jets.jets_in(poly)), default=0) + 1)
    path = Trajectory(jets, prime, period, 1, periodic=True)
    return [jets.ring(sum(int(path.value(rate, n)[0]) for n in period) % prime.p) for rate in rates]


class VariationalEquations:
    """The equations for G, L and M in the rows of some sites, with `length` terms of each coefficient.

    Attributes:
        rates: The derivative by t of each entry in those rows.
        constraints: What must vanish at all times.
    """

    def __init__(
        self, jets: Jets, functions: FunctionClass, prime: Prime, sites: range, reach: int, length: int
    ) -> None:
        self.functions, self.reach = functions, reach
        is_autonomous, widest = functions.degree == 0, max(functions.order, reach)
        moving = sites if is_autonomous else range(sites.start - widest, sites.stop + widest)
        self.path = path = Trajectory(jets, prime, moving, length, periodic=is_autonomous)
        # Two sites, since F may hold (-1)^n.
        if not is_autonomous and not all(self._reaches_both_ways(n) for n in sites[:2]):
            raise Undecided("with n and t, the check bounds all functions only if F reaches both ways")
        self.rates: dict[SiteUnknown, SeriesForm] = {}
        self.constraints: list[SeriesForm] = []
        for n in sites:
            rate = [(self._operator(n, j), self._entry("G", j, j)) for j in _around(n, reach)]
            self.rates[self._entry("G", n, n)] = rate
            if is_autonomous:
                # All of G_t comes from the change of u.
                self.constraints.append(rate + [(-path.derivative(m), self._entry("L", n, m)) for m in self._band(n)])
            for m in _around(n, widest + reach):
                for name, rate in zip("LM", self._matrix_rates(n, m), strict=True):
                    if m in self._band(n):
                        self.rates[self._entry(name, n, m)] = rate
                    else:
                        self.constraints.append(rate)
        if functions.forbids_growth(jets):
            # A flux that is free of n cancels over a period.
            self.constraints.append([(path.derivative(n), self._entry("G", n, n)) for n in sites])

    def values(self, sites: range) -> list[SiteUnknown]:
        return [self._entry("G", n, n) for n in sites]

    def first_derivatives(self, sites: range) -> list[SiteUnknown]:
        """The entries that give G and its first derivatives at these sites. That by t alone is B G - L F."""
        near = range(sites.start - self.reach, sites.stop + self.reach)
        return [*self.values(near), *(self._entry("L", n, m) for n in sites for m in self._band(n))]

    def _entry(self, name: str, row: int, column: int) -> SiteUnknown:
        if self.functions.of_densities and column < row:
            row, column = column, row
        return SiteUnknown(name, self.path.site(row), column - row)

    def _band(self, n: int) -> range:
        return _around(n, self.functions.order)

    def _reaches_both_ways(self, n: int) -> bool:
        """Whether F holds sites on either side, and the farthest that is written on each is truly there."""
        first, last = min(self.path.shifts, default=0), max(self.path.shifts, default=0)
        return first < 0 < last and all(self.path.derivative(n, n + shift) for shift in (first, last))

    def _operator(self, row: int, column: int, *by: int, along_w: bool = False) -> nmod_poly:
        """An entry of B, or its derivative."""
        of_side = self.path.along_w if along_w else self.path.derivative
        return -of_side(column, row, *by) if self.functions.of_densities else of_side(row, column, *by)

    def _matrix_rates(self, n: int, m: int) -> tuple[SeriesForm, SeriesForm]:
        """The entries of L_t and of M_t in the row n and the column m."""
        path, of_l, of_m = self.path, SeriesForm(), SeriesForm()

        def add(factor: nmod_poly, along_w: nmod_poly, row: int, column: int) -> None:
            of_l.append((factor, self._entry("L", row, column)))
            of_m.extend([(factor, self._entry("M", row, column)), (along_w, self._entry("L", row, column))])

        for j in _around(m, self.reach):
            if j in self._band(n):
                add(-path.derivative(j, m), -path.along_w(j, m), n, j)
        for j in _around(n, self.reach):
            if m in self._band(j):
                add(self._operator(n, j), self._operator(n, j, along_w=True), j, m)
            if factor := self._operator(n, j, m):
                of_l.append((factor, self._entry("G", j, j)))
                of_m.append((self._operator(n, j, m, along_w=True), self._entry("G", j, j)))
                of_m.extend((path.times_w(factor, i), self._entry("L", j, i)) for i in self._band(j))
        return of_l, of_m


def _around(n: int, reach: int) -> range:
    return range(n - reach, n + reach + 1)
