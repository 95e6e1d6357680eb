"""The determining equations of all point symmetries of a PDE, by Lie's prolongation formula.

The coefficients xi, tau and eta of xi*d/dx + tau*d/dt + eta*d/du are unknown functions of t, x and the fields. If the
vector field moves a jet variable w at the rate phi, it moves w_x at the rate D_x(phi) - w_x*D_x(xi) - w_t*D_x(tau), and
w_t likewise. It is a symmetry if it leaves L u_t - F at rest on solutions.

The equations are formed in exact arithmetic, and only then taken modulo the prime.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial

from symkb.checks.calculus import derivatives as exact
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import read
from symkb.checks.completeness.elimination import BoundingSystem
from symkb.checks.completeness.linear_forms import Coefficients, Coordinate, LinearForm, Partial
from symkb.checks.completeness.primes import Prime

# In products of two terms. It comes to a few seconds.
_BUDGET = 20_000_000

ExactForm = dict[Partial, Poly]
"""The coefficient of each derivative of an unknown function."""


class ProlongedField:
    """The general vector field. Its unknown functions are numbered as the `coordinates` that they move."""

    def __init__(self, jets: Jets, rates: Mapping[str, str]) -> None:
        """`rates` maps each field of second order in time to the field that is its time derivative."""
        self.jets, self._rate_of = jets, {rate: field for field, rate in rates.items()}
        fields = [JetVariable(field, 0) for field in jets.fields if field not in self._rate_of]
        self.coordinates: list[Coordinate] = ["t", "x", *fields]
        self._derivations: dict[str, Callable[[Poly], Poly]] = {
            "t": cache(exact.time_derivative(jets)),
            "x": partial(exact.advance, jets),
        }
        self._moves = cache(self._rate)
        self._equations = [field for field in jets.fields if field not in rates]

    def bound(self, prime: Prime, enough: int) -> float:
        """The most solutions that there can be. The work stops as soon as that is down to `enough`."""
        conditions = list(map(self._condition, self._equations))
        for coordinate in self.coordinates:
            self.jets.index(coordinate)
        ring = Coefficients(self.jets, self.coordinates, prime, _BUDGET)
        system = BoundingSystem(ring, [0] * len(self.coordinates))
        for _ in self.coordinates:
            system.unknown(range(len(self.coordinates)))
        forms = []
        for condition in conditions:
            tops, denominator = ring.quotients(list(condition.values()))
            forms.append(LinearForm({key: top for key, top in zip(condition, tops, strict=True) if top}, denominator))
        if not system.impose(forms, enough):
            system.complete(enough)
        return system.bound()

    def _condition(self, field: str) -> ExactForm:
        """The rate of L u_t - F."""
        jets = self.jets
        side = read(jets, jets.equation.right_sides[field])
        slopes: list[tuple[Poly, Coordinate]] = [
            *((c, JetVariable(field, order, 1)) for order, c in enumerate(exact.left_side(jets, field))),
            *((-exact.partial(jets, side, jet), jet) for jet in jets.jets_in(side)),
            *((-exact.by_parameter(jets, side, name), name) for name in ("t", "x")),
        ]
        return self._total(term for slope, of in slopes if slope for term in _times(slope, self._moves(of)))

    def _rate(self, variable: Coordinate) -> ExactForm:
        """The rate at which the vector field moves a coordinate or a jet variable."""
        if variable in self.coordinates:
            return {Partial(0, 0, (0,) * len(self.coordinates), self.coordinates.index(variable)): self.jets.ring.one}
        assert isinstance(variable, JetVariable)
        field, order, times = variable
        if field in self._rate_of:
            return self._moves(JetVariable(self._rate_of[field], order, times + 1))
        by, lower = ("x", variable._replace(order=order - 1)) if order else ("t", variable._replace(times=times - 1))
        terms = list(self._derivative(by, self._moves(lower)))
        for name in ("t", "x"):
            terms += _times(-self._slope(lower, name), self._total(self._derivative(by, self._moves(name))))
        return self._total(terms)

    def _slope(self, variable: Coordinate, by: str) -> Poly:
        """The total derivative of a coordinate or a jet variable, on solutions."""
        if isinstance(variable, str):
            return self.jets.ring.one if variable == by else self.jets.ring.zero
        field, order, times = variable
        higher = JetVariable(field, order + 1, times) if by == "x" else JetVariable(field, order, times + 1)
        return exact.on_solutions(self.jets, higher)

    def _derivative(self, by: str, form: ExactForm) -> Iterable[tuple[Partial, Poly]]:
        slopes = [self._slope(coordinate, by) for coordinate in self.coordinates]
        for key, coefficient in form.items():
            yield key, self._derivations[by](coefficient)
            yield from ((key.moved(k, 1), coefficient * slope) for k, slope in enumerate(slopes) if slope)

    def _total(self, terms: Iterable[tuple[Partial, Poly]]) -> ExactForm:
        parts: dict[Partial, list[Poly]] = {}
        for key, coefficient in terms:
            parts.setdefault(key, []).append(coefficient)
        return {key: total for key, polys in parts.items() if (total := self.jets.total(polys))}


def _times(factor: Poly, form: ExactForm) -> Iterable[tuple[Partial, Poly]]:
    return ((key, factor * coefficient) for key, coefficient in form.items())
