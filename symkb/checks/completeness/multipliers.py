"""A bound on the number of all conserved densities of L u_t = F up to an order, beyond the trivial ones.

The sine-Gordon equation u_xt = sin(u) conserves cos(u). Its variational derivative g is -sin(u), and its multiplier Q
is u_t: L*(Q) = -u_xt is g, and D_t g + F'*(Q) = -cos(u)*u_t + cos(u)*u_t is 0. Up to order 1 there is one more, u_x^2.

Why the bound is a bound. Write v for u_t, and w for its derivatives below the order of L, which are free.

1. A density rho is conserved if rho_t + g*v = D(J) on solutions, where J may hold w. Off the solutions the two sides
   differ by Q*(L v - F), where Q is a constant times the derivative of J by the highest w. If L is 1, then Q is g.
2. Take the variational derivatives of that identity by v and by u, as if they were independent, and go back to
   solutions. They are g = L*(Q) and D_t g + F'*(Q) = 0. Nothing is assumed about how Q depends on w.
3. If the order of Q is that of F or more, each D raises it by one. So the order of g bounds that of Q.
4. So each g is L*(Q) for a solution Q of linear equations. Many Q may give one g, so the values of g are counted.
5. What is counted is the sum of the general g, the general trivial one and the general listed one. The number of the
   trivial ones is taken off. If the number listed is left, each g is a combination of listed and trivial ones.

In the class free of x and t the flux must be so too, and hence Q. The equations are necessary. They are not proved to
be sufficient, so a bound above the list is only a bound.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import inf

from symkb.checks.calculus import derivatives as exact
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.fluxes import trivial_densities_near
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Vector
from symkb.checks.completeness.conditions import DeterminingBatches, FunctionClass
from symkb.checks.completeness.linear_forms import LinearForm, ModularDerivation
from symkb.checks.completeness.primes import Prime
from symkb.checks.outcome import Undecided

# Infinitely many densities would keep the count going, so it ends this far above the list.
_MOST_UNLISTED = 12


def trivial_gradients(jets: Jets, functions: FunctionClass) -> list[Vector]:
    """The variational derivatives of those densities that are total derivatives only on solutions."""
    if not functions.of_densities or not jets.left_sides:
        return []
    highest = [jets.power(JetVariable(field, functions.top)) for field in jets.fields]
    return [exact.euler(jets, density) for density in trivial_densities_near(jets, [highest])]


class MultiplierBatches(DeterminingBatches):
    """The equations of the multipliers Q. The components are those of g = L*(Q)."""

    def __init__(
        self, jets: Jets, functions: FunctionClass, prime: Prime, listed: Sequence[Vector], *, symbolic: bool
    ) -> None:
        """The densities that are `listed` come as their variational derivatives."""
        if functions.degree is not None and not functions.forbids_growth(jets):
            raise Undecided("the check bounds the densities of L u_t = F only with any or no dependence on x and t")
        self.listed, self.trivial = listed, trivial_gradients(jets, functions)
        super().__init__(jets, functions, prime, symbolic=symbolic)

    def bound(self, enough: int) -> float:
        super().bound(0)
        general = [self._component(field) for field in self.jets.fields]
        trivial, listed = self._general_combination(self.trivial), self._general_combination(self.listed)

        def dimension(*vectors: Sequence[LinearForm]) -> float:
            most = len(self.trivial) + len(self.listed) + _MOST_UNLISTED
            return self.system.bound_on(map(self.ring.total, zip(*vectors, strict=True)), most)

        if (together := dimension(general, trivial, listed)) == inf:
            raise Undecided("they may be infinitely many")
        if dimension(general, trivial) < together:
            raise Undecided("a listed density lies outside the class, or its flux does")
        bound = together - dimension(trivial)
        if bound > enough and self.trivial and self.functions.degree is None:
            raise Undecided("a trivial density times a function of t may be among the solutions")
        return bound

    def stages(self) -> Iterator[list[LinearForm]]:
        fields, top = self.jets.fields, self.functions.top
        yield self._slopes([self._component(field) for field in fields], self.rates)
        high = [JetVariable(field, k) for k in range(top + 1, self.highest) for field in fields]
        yield self._slopes([self._component(field) for field in fields], high)
        yield self._slopes(self._conservation(), self.rates)
        for order in range(top + self.reach, self.reach, -1):
            yield self._slopes(self._conservation(), [JetVariable(field, order) for field in fields])
            yield self._self_adjointness(order - self.reach)
        yield self._self_adjointness(0)
        yield self._conservation()
        if self.functions.forbids_growth(self.jets):
            yield [self._growth()]

    def _jets_of_unknown(self, field: str) -> list[JetVariable]:
        top, lag = self.functions.top, len(self.left[field]) - 1
        order = max(top - lag, self.reach - 1) if lag else top
        return [*self.rates, *(JetVariable(other, k) for k in range(order + 1) for other in self.jets.fields)]

    @cached_property
    def in_time(self) -> ModularDerivation:
        """D_t, for a function that is known to be free of w and of the jets above the order of g."""
        jets, top = self.jets, self.functions.top

        def rate(jet: JetVariable) -> Poly:
            return jets.ring.zero if jet.times or jet.order > top else exact.on_solutions(jets, jet._replace(times=1))

        return self.ring.derivation(lambda poly: exact.derive(jets, poly, rate, "t"), lambda _: True)

    def _general_combination(self, vectors: Sequence[Vector]) -> list[LinearForm]:
        """The sum of these vectors, each times a new unknown constant."""
        ring, places = self.ring, range(len(self.jets.fields))
        constants = [LinearForm({self.system.unknown([]): ring.one}, ring.one) for _ in vectors]
        return [ring.total(map(self._times, (vector[k] for vector in vectors), constants)) for k in places]

    def _slopes(self, forms: Sequence[LinearForm], by: Sequence[JetVariable]) -> list[LinearForm]:
        return [self._slope(form, jet) for form in forms for jet in by]

    def _multiplier(self, field: str) -> LinearForm:
        return self.system.reduced(super()._component(field))

    def _component(self, field: str) -> LinearForm:
        multiplier = self._multiplier(field)
        return self._momenta([self._times(c, multiplier) for c in self.left[field]])[0]

    def _conservation(self) -> list[LinearForm]:
        """D_t g + F'*(Q)."""
        forms = []
        for field in self.jets.fields:
            timed = self.system.reduced(self.system.derivative(self.in_time, self._component(field)))
            pulled = self._momenta([self._pulled(JetVariable(field, k)) for k in range(self.reach + 1)])[0]
            forms.append(self.ring.total([timed, pulled]))
        return forms

    def _pulled(self, jet: JetVariable) -> LinearForm:
        """Q times the derivative of F by a jet."""
        slopes = (exact.partial(self.jets, side, jet) for side in self.sides)
        return self.ring.total(map(self._times, slopes, map(self._multiplier, self.jets.fields)))

    def _growth(self) -> LinearForm:
        """The constant c in g*v - Q*(L v - F) = D(flux) + c, from Ostrogradsky's energy in u and v, on solutions."""
        jets, ring, fields = self.jets, self.ring, self.jets.fields
        velocities = [exact.on_solutions(jets, JetVariable(field, 0, 1)) for field in fields]
        gradient = [self._component(field) for field in fields]
        terms = list(map(self._times, velocities, gradient))
        for field in fields:
            held = [JetVariable(field, k) for k in range(1, max(self.functions.top, self.reach) + 1)]
            slopes = [
                ring.total([self._pulled(jet), *map(self._times, velocities, self._slopes(gradient, [jet]))])
                for jet in held
            ]
            terms += map(self._times, (-jets.power(jet) for jet in held), self._momenta(slopes))
            slopes = [self._times(c, self._multiplier(field)) for c in self.left[field][1:]]
            rates = (exact.on_solutions(jets, JetVariable(field, k + 1, 1)) for k in range(len(slopes)))
            terms += map(self._times, rates, self._momenta(slopes))
        return ring.total(terms)
