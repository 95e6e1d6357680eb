"""Arithmetic of parameters modulo the conditions of a branch."""

from collections.abc import Iterable, Sequence

from symkb.checks.calculus.polynomials import LaurentRing, Poly, groebner, remainder
from symkb.checks.outcome import Undefined


class ParameterIdeal:
    """The ideal of the conditions, in a ring of the parameters and, last, t."""

    def __init__(self, ring: LaurentRing, conditions: Sequence[Poly] = (), divisors: Sequence[Poly] = ()) -> None:
        """`divisors` were cleared from the conditions, and must not bring in solutions of their own."""
        self.ring = ring
        self.basis: list[Poly] = groebner(conditions)
        for divisor in divisors:
            self.basis = self._saturated(divisor)
        if ring.one in self.basis:
            raise Undefined("the conditions contradict each other")
        self._invertible: dict[Poly, bool] = {}
        self._vanishing: dict[tuple[frozenset[Poly], frozenset[Poly]], bool] = {}

    def reduce(self, constant: Poly) -> Poly:
        return remainder(constant, self.basis) if self.basis else constant

    def is_invertible(self, constant: Poly) -> bool:
        """Whether `constant` is no zero divisor. Modulo a*(a - 1), or a^2, the parameter a is one, yet is not 0."""
        constant = self.reduce(constant)
        if constant.is_ground or not self.basis:
            return bool(constant)
        if constant not in self._invertible:
            self._invertible[constant] = not any(map(self.reduce, self._saturated(constant)))
        return self._invertible[constant]

    def any_invertible(self, constants: Iterable[Poly]) -> bool:
        return any(map(self.is_invertible, sorted(constants, key=lambda c: (len(c), sum(c.LM)))))

    def vanish_together(self, constants: Sequence[Poly], nonzero: Sequence[Poly]) -> bool:
        """Whether all of `constants` are zero at some point, real or complex, where none of `nonzero` is."""
        question = (frozenset(constants), frozenset(nonzero))
        if question not in self._vanishing:
            try:
                ParameterIdeal(self.ring, [*self.basis, *constants], nonzero)
                self._vanishing[question] = True
            except Undefined:
                self._vanishing[question] = False
        return self._vanishing[question]

    def _saturated(self, divisor: Poly) -> list[Poly]:
        """The basis without the components on which `divisor` vanishes: adjoin 1/divisor, eliminate it."""
        wider = LaurentRing(self.ring.ngens + 1)
        *basis, lifted = (
            wider.of_terms({(0, *monomial): number for monomial, number in poly.items()})
            for poly in (*self.basis, divisor)
        )
        return [
            self.ring.of_terms({monomial[1:]: number for monomial, number in poly.items()})
            for poly in groebner([*basis, wider.gens[0] * lifted - 1])
            if not poly.LM[0]
        ]
