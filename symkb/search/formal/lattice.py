"""The conditions of a lattice, for the shift T in one direction.

`LongRange` serves where the equation reaches two or more sites in that direction, and `NearestNeighbour` where it
reaches one. For that, put T psi = r*psi and psi_t = sigma*psi into psi_t = F_1*T psi + F_0*psi + F_-1*T^-1 psi + ...,
where

    r = z/F_1*(1 + R_1/z + R_2/z^2 + ...),    sigma = z + sigma_0 + sigma_1/z + ...

The power z^(1-k) gives R_k from sigma_(k-1). The densities are the coefficients of log(r/z) = rho_0 + rho_1/z + ...,
and D_t rho_k = (T - 1) sigma_k.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial, reduce
from itertools import count
from operator import add
from typing import Generic, TypeVar

from symkb.algebra.calculus import partial_derivative, shifted, substituted
from symkb.algebra.expression import Expression, by_monomial, exp, log
from symkb.algebra.integration import antiderivative
from symkb.algebra.modular import NoRandomSolution, PeriodicFunction, RandomSolution
from symkb.algebra.normal_form import blocks_in, normal_forms
from symkb.algebra.ring import Leaf
from symkb.algebra.trees import to_text
from symkb.formula.tree import Alternating, Jet, Name
from symkb.search.formal.conditions import (
    CannotDecide,
    CanonicalLaw,
    Condition,
    Conditions,
    Drift,
    Witness,
    drift_terms,
)
from symkb.search.formal.parameters import FamilyMember, split_off_constant
from symkb.search.formal.riccati import Operator, Series, highest_varying


def logarithm_of(coefficient: Expression) -> Expression:
    """log|coefficient|, up to a constant."""
    ring, varying = coefficient.ring, split_off_constant(coefficient)[1]
    [monomial] = varying.terms
    return log(Expression.monomial(ring, monomial - ring.projection([ring.slot(Alternating())])(monomial)))


Function = TypeVar("Function", Expression, PeriodicFunction)


class DensityRecursion(Generic[Function]):
    """Each density from the fluxes of the earlier ones, as formulas or along one solution.

    `back` is T^-1, and `normal` keeps a function small. The powers in `linearisation` are those of T.
    """

    def __init__(
        self,
        linearisation: Mapping[int, Function],
        one: Function,
        back: Callable[[Function], Function],
        normal: Callable[[Function], Function] = lambda function: function,
    ) -> None:
        self._linearisation: Mapping[int, Function] = linearisation
        self._back: Callable[[Function], Function] = back
        self._normal: Callable[[Function], Function] = normal
        self._ratio: list[Function] = [one]
        self._reciprocal: list[Function] = [one]
        # z^j*T^-j psi/psi, for j from 0 to the farthest shift backwards.
        self._behind: list[list[Function]] = [[one], *([] for _ in range(-min(linearisation)))]

    def next_density(self, flux: Function) -> Function:
        """rho_(k+1), from sigma_k."""
        normal, coefficients, place = self._normal, self._linearisation, len(self._ratio)
        self._extend_behind(place - 1)
        known = (
            -coefficients[-j] * series[place - 1 - j]
            for j, series in enumerate(self._behind)
            if -j in coefficients and 0 <= place - 1 - j < len(series)
        )
        self._ratio.append(normal(sum(known, flux)))
        self._reciprocal.append(-normal(self._over_ratio(self._ratio, place)))
        # The derivative of a logarithm is R'/R.
        slope = [coefficient * k for k, coefficient in enumerate(self._ratio)]
        return normal(self._over_ratio(slope, place) / place)

    def _extend_behind(self, reach: int) -> None:
        """T^-j psi/psi is T^-1 of T^(1-j) psi/psi over r. Each gains the coefficient that stands at z^-reach."""
        for j in range(1, min(reach + 1, len(self._behind))):
            quotient = self._over_ratio(self._behind[j - 1], reach - j) * self._linearisation[1]
            self._behind[j].append(self._normal(self._back(quotient)))

    def _over_ratio(self, series: Sequence[Function], place: int) -> Function:
        """A coefficient of a series divided by R. Those of 1/R that are not yet known count as zero."""
        places = (k for k in range(len(series)) if 0 <= place - k < len(self._reciprocal))
        return reduce(add, (series[k] * self._reciprocal[place - k] for k in places))


class NearestNeighbour:
    """The conditions that the canonical densities are conserved. The powers in `linearisation` are those of T."""

    def __init__(self, member: FamilyMember, linearisation: Operator, direction: int, drift: Drift) -> None:
        self.laws: list[CanonicalLaw] = []
        self._drift = drift
        self._member, self._linearisation, self._direction = member, linearisation, direction
        self._densities = [-logarithm_of(linearisation[1])]
        self._fluxes: Series = []

    def conditions(self) -> Conditions:
        inverse, back = self._linearisation[1] ** -1, partial(shifted, sites=-self._direction)
        recursion = DensityRecursion(self._linearisation, inverse**0, back, self._member.normal)
        for index in count():
            # The last term comes from the log z in log r.
            source = drift_terms(self._drift, enumerate(self._densities), index) + self._drift.get(index - 1, 0)
            self.laws.append(law := CanonicalLaw(self._member, index, self._densities[-1], source))
            yield Condition(index, [*law.formulas, inverse], law.residuals, partial(self._witness, index, law))
            self._fluxes.append(law.flux if self._direction > 0 else -shifted(law.flux))
            self._densities.append(recursion.next_density(self._fluxes[-1]))

    def _witness(self, index: int, law: CanonicalLaw) -> Witness:
        return Witness(
            index,
            highest_varying([self._linearisation]) + index,
            to_text(law.nontrivial_part),
            series=tuple(map(to_text, self._densities[1:])),
            fluxes=tuple(map(to_text, self._fluxes)),
            direction=self._direction,
        )


# With sums in denominators or under roots, the densities soon have thousands of terms. So they are first computed along
# a random solution modulo a prime, where a density is conserved if its rate adds up to zero over the period.


def is_worth_sampling(member: FamilyMember) -> bool:
    """Whether the equation has such a sum, and its parameters can be given random values."""
    ring, [side] = member.ring, member.flow.sides
    return member.tower.degree == 1 and not all(map(ring.is_constant, blocks_in(ring, side.terms)))


def holds_along_a_solution(side: Expression, linearisation: Operator, direction: int, depth: int) -> bool:
    """Whether rho_0 to rho_depth are conserved along a random solution. False too if there is no such solution.

    The lattice reaches one site to either side at most, and is free of n and t.
    """
    # Each density takes one more derivative by t than the one before, and reaches one site farther.
    length = depth + 2
    try:
        solution = RandomSolution(side, period=4 * length + 4, length=length)
        coefficients = {power: solution.sample(c) for power, c in linearisation.items()}
        recursion = DensityRecursion(coefficients, solution.sample(side**0), lambda f: f.shifted(-direction))
        rate = -coefficients[1].rate() / coefficients[1]
    except NoRandomSolution:
        return False
    for known in range(length - 1, 0, -1):
        if (flux := solution.local_sum(rate, known)) is None:
            return False
        rate = recursion.next_density(flux if direction > 0 else -flux.shifted(1)).rate()
    return True


def sampled_conditions(
    side: Expression, linearisation: Operator, direction: int, depth: int, exact: Conditions
) -> Conditions:
    """The conditions that hold along a random solution, in runs of `depth` more. The rest are the `exact` ones."""
    reached, formulas = -1, [linearisation[1] ** -1]
    while holds_along_a_solution(side, linearisation, direction, goal := max(reached, 0) + depth):
        for index in range(reached + 1, goal + 1):
            yield Condition(index, formulas, (), _no_witness, is_sampled=True)
        reached = goal
    yield from (condition for condition in exact if condition.residuals or condition.index > reached)


def _no_witness() -> Witness:
    raise AssertionError("a condition that holds has no witness")


# Local solutions y of T^p y = a*y + b, where T is the shift in either direction and a, b do not hold n.
#
# Differentiating by each jet in turn, from the lowest site, gives each derivative of y as alpha*y + beta. Those by the
# p highest sites must be zero. If one of their alphas is not, that fixes y. Otherwise a = T^p z/z, and the alphas and
# betas are the gradients of log z and of y/z.

_NO_CLOSED_FORM = "a coefficient of the formal symmetry has no closed form that symkb can write"


@dataclass(frozen=True)
class DifferenceEquation:
    """The equation T^p y = a*y + b. `sites` is p times the direction."""

    member: FamilyMember
    sites: int
    a: Expression
    b: Expression

    def residuals(self) -> list[Expression]:
        """Functions that are zero if there is a solution."""
        found, last = self._forced, self._slopes[1]
        residuals = [self.member.normal(beta) for _, beta in last] if found is None else [self._residual(found)]
        return [residual for residual in residuals if residual]

    def solutions(self) -> tuple[Expression, Expression | None]:
        """Where there are no residuals: a solution, and one of the homogeneous equation if there is any."""
        if self._forced is not None:
            return self._forced, None
        slopes = self._slopes[0]
        kernel = exp(self._potential({jet: alpha for jet, (alpha, _) in slopes.items()}))
        found = kernel * self._potential({jet: beta / kernel for jet, (_, beta) in slopes.items()})
        found = self.member.normal(found.cancelled())
        if self._residual(found) or self.member.normal(shifted(kernel, self.sites) - self.a * kernel):
            raise CannotDecide(_NO_CLOSED_FORM)
        return found, kernel

    def _residual(self, y: Expression) -> Expression:
        return self.member.normal(shifted(y, self.sites) - self.a * y - self.b)

    @cached_property
    def _forced(self) -> Expression | None:
        # Partial fractions alone would not cancel alpha.
        normal = self.member.normal
        return next((normal((-beta / alpha).factored()) for alpha, beta in self._slopes[1] if alpha), None)

    @cached_property
    def _slopes(self) -> tuple[dict[Jet, tuple[Expression, Expression]], list[tuple[Expression, Expression]]]:
        """alpha and beta for the jets that y may hold, and for the p jets after those."""
        [field], normal = self.member.flow.fields, self.member.normal
        sites = [jet.order for jet in [*self.a.jets(), *self.b.jets()]] or [0]
        ordered = sorted(range(min(sites), max(sites) + 1), reverse=self.sites < 0)
        zero, inverse = Expression.number(self.member.ring, 0), self.a**-1
        slopes: dict[Jet, tuple[Expression, Expression]] = {}
        for site in ordered:
            jet = Jet(field, site)
            alpha, beta = (shifted(e, self.sites) for e in slopes.get(Jet(field, site - self.sites), (zero, zero)))
            slopes[jet] = (
                normal(alpha - partial_derivative(self.a, jet) * inverse),
                (alpha * self.b + beta - partial_derivative(self.b, jet)) * inverse,
            )
        return slopes, [slopes.pop(Jet(field, site)) for site in ordered[-abs(self.sites) :]]

    def _potential(self, gradient: Mapping[Jet, Expression]) -> Expression:
        found = Expression.number(self.member.ring, 0)
        for jet, slope in gradient.items():
            if rest := self.member.normal(slope - partial_derivative(found, jet)):
                if (part := antiderivative(rest, jet)) is None:
                    raise CannotDecide(_NO_CLOSED_FORM)
                found += part
        return found


# The conditions for a lattice whose farthest shift p is 2 or more (Adler, arXiv:1406.1522 and 1408.5726).
#
# The coefficients of a formal symmetry H = F_p*T^p + h_(p-1)*T^(p-1) + ..., with D_t H = [F_*, H], solve
#
#     F_p*T^p(h_j) - T^j(F_p)*h_j = b_j,
#
# where b_j is made of the earlier ones. Condition k is that h_-k is local. Where p divides k, this implies that the
# canonical density log F_p, or the T^0 coefficient of H^(k/p), is conserved.
#
# A constant of summation in h_j only adds a power of H if p divides j. Any other is kept, until a condition fixes it.


class LongRange:
    """The recursion for the coefficients of the formal symmetry. The powers in `linearisation` are those of T."""

    def __init__(self, member: FamilyMember, linearisation: Operator, direction: int) -> None:
        self._member, self._linearisation, self._direction = member, linearisation, direction
        self._reach = reach = max(linearisation)
        self._symmetry = {reach: linearisation[reach]}
        # The coefficients as they were found, with the constants that were still free then.
        self._history: list[Expression] = []
        self._constants: list[Name] = []

    def conditions(self) -> Conditions:
        leading = self._linearisation[self._reach].factored()
        for power in count(self._reach - 1, -1):
            formulas = [leading**-1]
            while True:
                right = self._right_side(power)
                factor = self._shifted(leading, power).factored() / leading
                equation = DifferenceEquation(self._member, self._reach * self._direction, factor, right / leading)
                needed = self._coefficients(equation.residuals())
                failed = [coefficient for coefficient in needed if coefficient.leaves().isdisjoint(self._constants)]
                if failed or not needed:
                    break
                formulas.append(self._fix_a_constant(needed))
            yield Condition(
                -power, [*formulas, right, *self._history[-1:]], failed, partial(self._witness, -power, right)
            )
            found, kernel = equation.solutions()
            if kernel is not None and power % self._reach:
                found += Expression.atom(self._member.ring, self._new_constant()) * kernel
            self._symmetry[power] = found
            self._history.append(found)

    def series(self) -> dict[int, Expression]:
        """The coefficients found so far, by power, with zero for the constants that are still free."""
        zeros: dict[Leaf, Expression] = dict.fromkeys(self._constants, Expression.number(self._member.ring, 0))
        return {power: substituted(h, zeros) if zeros else h for power, h in self._symmetry.items()}

    def _shifted(self, expression: Expression, power: int) -> Expression:
        return shifted(expression, power * self._direction)

    def _right_side(self, power: int) -> Expression:
        known, total = self._symmetry, power + self._reach
        parts = [self._member.flow.time_derivative(known[total])] if total in known else []
        for j, coefficient in self._linearisation.items():
            if (other := known.get(total - j)) is not None:
                parts += [other * self._shifted(coefficient, total - j), -coefficient * self._shifted(other, j)]
        return self._member.normal(Expression.sum(self._member.ring, parts))

    def _coefficients(self, residuals: Sequence[Expression]) -> list[Expression]:
        ring = self._member.ring
        forms = (normal_forms(ring, [residual.terms])[0] for residual in residuals)
        found = (self._member.normal(coefficient) for form in forms for coefficient in by_monomial(ring, form).values())
        return [coefficient for coefficient in found if coefficient]

    def _new_constant(self) -> Name:
        system = self._member.flow.system
        taken = {*system.parameters, *system.fields, *(name.text for name in self._constants)}
        self._constants.append(next(Name(f"c{k}") for k in count(1) if f"c{k}" not in taken))
        return self._constants[-1]

    def _fix_a_constant(self, equations: Sequence[Expression]) -> Expression:
        """Solve for a constant that stands linearly. Returns the reciprocal of its factor."""
        for equation in sorted(equations, key=lambda candidate: len(candidate.terms)):
            for constant in reversed(self._constants):
                slope = partial_derivative(equation, constant)
                if slope and slope.leaves().isdisjoint(self._constants):
                    value = self._member.normal(Expression.atom(slope.ring, constant) - equation / slope)
                    values: dict[Leaf, Expression] = {constant: value}
                    self._symmetry = {j: self._member.normal(substituted(h, values)) for j, h in self._symmetry.items()}
                    return slope**-1
        raise CannotDecide("the constants of summation in the formal symmetry obey equations that are not linear")

    def _density(self, index: int) -> Expression:
        """For an index that p divides."""
        if not index:
            return logarithm_of(self._linearisation[self._reach])
        ring, power = self._member.ring, {0: Expression.number(self._member.ring, 1)}
        for left in range(index // self._reach - 1, -1, -1):
            power = {
                total: Expression.sum(
                    ring,
                    (h * self._shifted(power[total - j], j) for j, h in self._symmetry.items() if total - j in power),
                )
                for total in range(-left * self._reach, max(power) + self._reach + 1)
            }
        return self._member.normal(power[0])

    def _witness(self, index: int, right: Expression) -> Witness:
        density = None
        if not index % self._reach and (candidate := self._density(index)).leaves().isdisjoint(self._constants):
            law = CanonicalLaw(self._member, index, candidate)
            density = law.nontrivial_part if law.residuals else None
        return Witness(
            index,
            highest_varying([self._linearisation]) + index,
            to_text(right if density is None else density),
            is_density=density is not None,
            series=tuple(map(to_text, self._history)),
            direction=self._direction,
            constants=tuple(name.text for name in self._constants),
        )
