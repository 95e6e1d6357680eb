"""The check that a density is canonical and is not conserved, and that the order bound follows.

For u_t = u_3x + u^3*u_x, the density u^3 is canonical and is not conserved:

>>> claim = ObstructionClaim(index=1, order_bound=3, obstruction="-u^3/3", series=["1", "0", "-u^3/3"], fluxes=["0"])
>>> check_obstruction(Equation("pde", {"u": "u_3x + u^3*u_x"}), claim).detail
'The density is canonical, and the variational derivative of its D_t is not zero.'
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from symkb.checks.calculus.blocks.functions import logarithm
from symkb.checks.calculus.derivatives import advance, divergence, euler, partial, shift, time_derivative
from symkb.checks.calculus.equation import Equation, JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, by_power
from symkb.checks.calculus.reading import judge, read_density, read_vector
from symkb.checks.obstruction.series import (
    FormalSeries,
    ObstructionClaim,
    Powers,
    Refuted,
    entries_of,
    holds_a_field,
    require,
    scalar_series,
)
from symkb.checks.outcome import Outcome, Undecided


def check_obstruction(equation: Equation, claim: ObstructionClaim) -> Outcome:
    """Whether the claim holds at general values of the parameters. It is about one sequence of conditions."""

    def check(jets: Jets) -> Outcome:
        try:
            require(set(claim.constants).isdisjoint(equation.parameters), "a constant of summation is a parameter")
            return Outcome("passed", _confirmed(jets, claim))
        except Refuted as refuted:
            return Outcome("failed", f"The obstruction is not confirmed: {refuted}.")

    return judge(replace(equation, constants=(*equation.constants, *claim.constants), nonzero=None), check)


def _confirmed(jets: Jets, claim: ObstructionClaim) -> str:
    """The sentence that confirms the claim. Raises `Refuted` at the first part of it that is false."""
    equation = jets.equation
    explicit = {name for side in read_vector(jets, equation.right_sides) for name in jets.depends_on(side)}
    require(not equation.left_sides and "t" not in explicit, "the equation is not u_t = F with F free of t")
    require(claim.direction in ((1, -1) if equation.on_lattice else (1,)), "there is no such direction")
    entries = entries_of(jets, claim.direction)
    linearisation = scalar_series(jets, entries, claim)
    shown = read_density(jets, claim.obstruction)
    if equation.on_lattice and linearisation.degree > 1:
        require("n" not in explicit and claim.index >= 0, "the lattice holds n, or the index is negative")
        symmetry = FormalSymmetry(jets, linearisation, claim)
        right_side = symmetry.last_right_side()
        density = symmetry.density() if claim.is_density else None
    else:
        require(claim.is_density, "the obstruction must be a density")
        density = canonical_density(jets, linearisation, claim)

    if density is None:
        require(jets.is_zero(shown - right_side), "the formula is not the right side of the equation")
        detail = "The equation is that of the formal symmetry's coefficient, and has no local solution."
    else:
        require(all(map(jets.is_zero, euler(jets, shown - density))), "the formula is not the canonical density")
        require(_is_no_divergence(jets, time_derivative(jets)(shown)), "the density is conserved")
        detail = "The density is canonical, and the variational derivative of its D_t is not zero."
    varying = max(power for (*_, power), coefficient in entries.items() if holds_a_field(jets, coefficient))
    least_bound = varying + claim.index + (0 if equation.on_lattice else 1)
    require(claim.order_bound >= least_bound, "the order bound is too low")
    return detail


def _is_no_divergence(jets: Jets, rate: Poly) -> bool:
    """Whether the variational derivative is not zero.

    On a lattice each of its sites brings new denominators. Its derivative by a far site has only a few of them.
    """
    if jets.equation.on_lattice:
        [gradient] = euler(jets, rate)
        for jet in reversed(jets.jets_in(gradient)):
            with suppress(Undecided):
                if jet.order > 0 and jets.is_nonzero(partial(jets, gradient, jet)):
                    return True
    return jets.is_nonzero(*euler(jets, jets.cancel(rate)))


# That densities are canonical, by the algebra of formal series of operators.
#
# Functions rho_j define a series L of degree 1 by D = rho_-1*L + rho_0 + rho_1*L^-1 + ... They are the canonical
# densities just if the linearisation, expanded in powers of L, has their fluxes as coefficients:
#
#     F_* = c*L^m + sigma_-1*L + sigma_0 + sigma_1*L^-1 + ...,    D_t rho_j = D sigma_j.
#
# L is then the formal symmetry. The first k + 2 terms of this identity fix rho_k. On a lattice of reach 1 it is
# T = r_0*L + r_1 + r_2*L^-1 + ... and F_* = L + sigma_0 + ..., where the series log(r) has the coefficients rho_j.


def canonical_density(jets: Jets, linearisation: FormalSeries, claim: ObstructionClaim) -> Poly:
    """rho_k, once the claim's series is shown to be the canonical one."""
    on_lattice, order = jets.equation.on_lattice, linearisation.degree
    densities = [-logarithm(jets, linearisation[0])] if on_lattice else []
    densities += [read_density(jets, text) for text in claim.series]
    fluxes = [read_density(jets, text) for text in claim.fluxes]
    # The place in F_* at which the first flux stands.
    offset = 1 if on_lattice else order - 1
    # They start from rho_0 on a lattice, and from rho_-1 for a PDE.
    expected = claim.index + (1 if on_lattice else 2)
    require(len(densities) == expected > 0, "the densities do not end at the stated index")
    require(len(fluxes) == max(0, len(densities) - offset), "the fluxes are not those that the density needs")
    require(not any("t" in jets.depends_on(flux) for flux in fluxes), "a flux holds t")
    in_time = time_derivative(jets)
    for density, flux in zip(densities, fluxes, strict=False):
        change = advance(jets, flux, claim.direction) - flux if on_lattice else advance(jets, flux)
        require(jets.is_zero(in_time(density) - change), "an earlier density does not have the stated flux")

    powers = _formal_symmetry(linearisation, _exponential(linearisation, densities) if on_lattice else densities)
    scale = jets.cancel(linearisation[0] * jets.inverse(powers[order][0]))
    require(_is_constant(jets, scale), "the first density is not the root of the separant")
    for place in range(1, len(densities)):
        lower = (flux * powers[order - offset - j][place - offset - j] for j, flux in enumerate(fluxes))
        difference = linearisation[place] - scale * powers[order][place] - jets.total(lower)
        require(jets.is_zero(difference), "the densities are not the canonical ones")
    return densities[-1]


def _is_constant(jets: Jets, poly: Poly) -> bool:
    return jets.is_zero(divergence(jets, poly)) and "t" not in jets.depends_on(poly)


def _exponential(linearisation: FormalSeries, densities: Sequence[Poly]) -> list[Poly]:
    """The coefficients of r."""
    jets = linearisation.jets
    found = [jets.inverse(linearisation[0])]
    for k in range(1, len(densities)):
        found.append(jets.total(densities[j] * found[k - j] * j for j in range(1, k + 1)) / k)
    return found


def _formal_symmetry(linearisation: FormalSeries, expansion: Sequence[Poly]) -> Powers:
    """The powers of the L in which D, or T, has this expansion."""
    jets = linearisation.jets
    inverse = jets.inverse(expansion[0])

    def rule(place: int) -> Poly:
        lower = jets.total(expansion[j] * powers[1 - j][place - j] for j in range(1, place + 1))
        return -lower * inverse if place else inverse

    powers = Powers(FormalSeries(jets, 1, rule, linearisation.direction))
    return powers


# That a lattice of reach p > 1 has no formal symmetry H = F_p*T^p + ..., whatever its constants of summation.
#
# The coefficient h_j must solve F_p*T^p(h_j) - T^j(F_p)*h_j = b_j. Each stated h_j is shown to be the general
# solution, up to powers of H, and the equation for h_-k is shown to have none that is local.


class FormalSymmetry:
    """H, as far as the claim gives it, with the values that the conditions force on its constants."""

    def __init__(self, jets: Jets, linearisation: FormalSeries, claim: ObstructionClaim) -> None:
        self.jets, self.linearisation, self.claim = jets, linearisation, claim
        self.reach = linearisation.degree
        self.coefficients = {self.reach: linearisation[0]}
        self._unused = list(claim.constants)
        self._values: list[tuple[str, Poly]] = []

    def last_right_side(self) -> Poly:
        """b_-k, once its equation is shown to have no solution."""
        require(len(self.claim.series) == self.reach - 1 + self.claim.index, "the series does not end at the index")
        for power, text in zip(range(self.reach - 1, -self.claim.index, -1), self.claim.series, strict=True):
            solvable, has_kernel = self._settle(power)
            require(solvable, "an earlier condition fails")
            found = self._with_values(read_density(self.jets, text))
            self._require_general(found, has_kernel and power % self.reach != 0)
            self.coefficients[power] = found
            require(self.jets.is_zero(self._residual(power)), "the series is not a formal symmetry")
        require(not self._settle(-self.claim.index)[0], "the last condition was not found to fail")
        return self._residual(-self.claim.index)

    def density(self) -> Poly:
        """log F_p, or the T^0 coefficient of H^(k/p)."""
        power, rest = divmod(self.claim.index, self.reach)
        require(not rest, "no canonical density has this index")
        return Powers(self._series())[power][self.claim.index] if power else logarithm(self.jets, self.linearisation[0])

    def _series(self) -> FormalSeries:
        return FormalSeries.of(self.jets, self.coefficients, self.reach, self.claim.direction)

    def _residual(self, power: int) -> Poly:
        """The coefficient of D_t H - [F_*, H] that h_power leads. While that is absent, this is b."""
        h, f, place = self._series(), self.linearisation, self.reach - power
        rate = time_derivative(self.jets)(h[place - self.reach])
        return self.jets.cancel(rate - f.composed_at(h, place) + h.composed_at(f, place))

    def _settle(self, power: int) -> tuple[bool, bool]:
        """Fix the constants that the equation for h_power forces. Whether it is solvable then, and has a kernel."""
        jets = self.jets
        while True:
            over = jets.inverse(self.linearisation[0])
            a, b = self.linearisation.moved(0, power) * over, self._residual(power) * over
            needed, has_kernel = _solvability(jets, self.reach * self.claim.direction, jets.cancel(a), jets.cancel(b))
            tops = [jets.numerator(function) for function in needed if not jets.is_zero(function)]
            jets.require_independent(tops)
            equations = [jets.lift(constant) for top in tops for constant in jets.coefficients(top).values()]
            if not equations or not all(map(self._holds_a_constant, equations)):
                return not equations, has_kernel
            self._fix_a_constant(equations)

    def _holds_a_constant(self, poly: Poly) -> bool:
        return not self.jets.depends_on(poly).isdisjoint(self.claim.constants)

    def _fix_a_constant(self, equations: Iterable[Poly]) -> None:
        jets = self.jets
        for equation in sorted(equations, key=len):
            for name in reversed(self.claim.constants):
                parts = by_power(equation, jets.index(name))
                if max(parts) == 1 and not self._holds_a_constant(parts[1]):
                    self._values.append((name, -parts.get(0, jets.ring.zero) * jets.inverse(parts[1])))
                    self.coefficients = {power: self._with_values(h) for power, h in self.coefficients.items()}
                    return
        raise Refuted("no constant of summation can be solved for")

    def _with_values(self, poly: Poly) -> Poly:
        for name, value in self._values:
            parts = by_power(poly, self.jets.index(name)).items()
            poly = self.jets.total(part * value**power if power else part for power, part in parts)
        return self.jets.cancel(poly)

    def _require_general(self, found: Poly, needs_constant: bool) -> None:
        if needs_constant:
            require(bool(self._unused), "a constant of summation is missing")
            parts = by_power(found, self.jets.index(self._unused.pop(0)))
            free = set(parts) - {0} == {1} and not self._holds_a_constant(parts[1]) and self.jets.is_nonzero(parts[1])
            require(free, "a constant of summation is missing")
        require(self.jets.depends_on(found).isdisjoint(self._unused), "a constant of summation is used too early")
        require(self.jets.depends_on(found).isdisjoint("nt"), "the series holds n or t")


def _solvability(jets: Jets, sites: int, a: Poly, b: Poly) -> tuple[list[Poly], bool]:
    """Functions that are zero if S^sites y = a*y + b has a local solution, and whether it may have several.

    Y = S^sites y obeys S^-sites Y = (Y - b)/a. Going through the jets from the far end, each derivative of Y is
    slope*Y + rest. Those by the |sites| nearest jets are zero, since S^-sites Y cannot reach beyond a and b.
    """
    occupied = [jet.order for jet in jets.jets_in(a) + jets.jets_in(b)] or [0]
    order = sorted(range(min(occupied), max(occupied) + 1), reverse=sites > 0)
    inverse, zero = jets.inverse(a), jets.ring.zero
    found: dict[int, tuple[Poly, Poly]] = {}
    for site in order:
        jet = JetVariable(jets.equation.fields[0], site)
        slope, rest = (shift(jets, part, -sites) for part in found.get(site + sites, (zero, zero)))
        slope += partial(jets, a, jet) * inverse
        found[site] = jets.cancel(slope), jets.cancel(a * rest - slope * b + partial(jets, b, jet))
    last = [found[site] for site in order[-abs(sites) :]]
    for slope, rest in last:
        if not jets.is_zero(slope):
            forced = jets.cancel(-rest * jets.inverse(slope))
            return [forced - a * shift(jets, forced, -sites) - b], False
    return [rest for _, rest in last], True
