"""The conditions for a symmetry of high order, and what is kept of one that fails.

Most say that a canonical density is conserved. For KdV u is, with its flux, and u^3 is not:

>>> from symkb.algebra.trees import from_text, to_text
>>> from symkb.limits import DEFAULT_LIMITS
>>> from symkb.reading.equations import read_system
>>> from symkb.search.formal.parameters import rational_functions
>>> kdv = read_system("u_t = 6*u*u_x + u_3x")
>>> member = FamilyMember(kdv, rational_functions(kdv), DEFAULT_LIMITS)
>>> to_text(CanonicalLaw(member, 1, from_text(member.ring, "u")).flux)
'u_2x + 3*u^2'
>>> [to_text(residual) for residual in CanonicalLaw(member, 1, from_text(member.ring, "u^3")).residuals]
['-18*u_x*u_2x']
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from symkb.algebra.calculus import euler, partial_derivative
from symkb.algebra.expression import Expression
from symkb.algebra.integration import by_parts, integral
from symkb.formula.tree import Alternating, Name
from symkb.search.formal.parameters import FamilyMember


class CannotDecide(Exception):
    """The test does not apply, or cannot go on. The message is the reason, as a clause."""


@dataclass(frozen=True)
class Witness:
    """A failed condition in plain text, with all that an independent check needs.

    Attributes:
        index: The k of rho_k.
        order_bound: What the failure proves: in this sequence, no symmetry has a higher order.
        obstruction: The density that is not conserved, or the right side of an equation without a solution.
        is_density: Which of the two it is.
        series: The canonical densities up to rho_k or, on a long-range lattice, the formal symmetry's coefficients.
        fluxes: Those of the first densities, as far as they enter rho_k.
        basis: For two fields, the matrix whose columns are the eigenvectors, this sequence's first.
        direction: On a lattice, 1 for the highest shift and -1 for the lowest.
        constants: The names of the constants of summation in `series`.
    """

    index: int
    order_bound: int
    obstruction: str
    is_density: bool = True
    series: tuple[str, ...] = ()
    fluxes: tuple[str, ...] = ()
    basis: tuple[tuple[str, ...], ...] = ()
    direction: int = 1
    constants: tuple[str, ...] = ()


@dataclass(frozen=True)
class Condition:
    """One step of a sequence.

    Attributes:
        formulas: What the step computed. It is valid where their denominators are not zero.
        residuals: Functions that would be zero if the condition held. It holds if there are none.
        witness: Writes out a failure. It is a function, since only a general failure is shown.
        is_sampled: Whether it was only seen to hold along a random solution, modulo a prime.
    """

    index: int
    formulas: Sequence[Expression]
    residuals: Sequence[Expression]
    witness: Callable[[], Witness]
    is_sampled: bool = False


Conditions = Iterator[Condition]
"""An endless sequence. Nothing after a failure may be asked for, and any step may raise `CannotDecide`."""


class CanonicalLaw:
    """The claim that D_t rho + source is D_x sigma, or (S - 1) sigma.

    Attributes:
        nontrivial_part: rho, less a total derivative. Most of a canonical density is one, and is spared the work.
        residuals: The variational derivatives of the left side that are not zero.
    """

    def __init__(self, member: FamilyMember, index: int, density: Expression, source: Expression | int = 0) -> None:
        self._member, self.index = member, index
        self._potential, remainder = by_parts(density)
        self.nontrivial_part = member.normal(remainder)
        self._found, rest = by_parts(member.normal(member.flow.time_derivative(self.nontrivial_part) + source))
        self._rest = member.normal(rest)
        gradient = (member.normal(euler(self._rest, field)) for field in member.flow.fields)
        self.residuals = [component for component in gradient if component]

    @property
    def formulas(self) -> list[Expression]:
        return [self.nontrivial_part, self._potential, self._found]

    @cached_property
    def flux(self) -> Expression:
        """sigma, for a law that holds. Its constant of integration adds only earlier densities to the later ones."""
        member = self._member
        if (last := integral(self._rest)) is None:
            raise CannotDecide(f"the flux of rho_{self.index} exists, but symkb cannot write it in closed form")
        return member.normal(member.flow.time_derivative(self._potential) + self._found + last)


# A spectral parameter z that depends on t, as that of the cylindrical KdV equation does.
#
# A term g(t)/z^j in z_t adds -i*g*rho_i to the condition of rho_(i+j+1). So when a condition fails by a multiple of
# the first density that is not trivial, that multiple is put into z_t, and the recursion starts afresh. This can show
# that the conditions hold for some z_t. It cannot show that they fail for every one.

Drift = Mapping[int, Expression]
"""The coefficients of z_t, by the power of 1/z."""


class CanonicalRecursion(Protocol):
    laws: list[CanonicalLaw]

    def conditions(self) -> Conditions: ...


def drift_terms(drift: Drift, series: Iterable[tuple[int, Expression]], power: int) -> Expression | int:
    """The coefficient of z^-power in z_t times the derivative by z of a series, given by the powers of 1/z."""
    return sum(-i * drift[power - 1 - i] * coefficient for i, coefficient in series if power - 1 - i in drift)


def drifting_conditions(member: FamilyMember, start: Callable[[Drift], CanonicalRecursion]) -> Conditions:
    """The conditions of a recursion, which starts afresh whenever a new term in z_t may mend a failure."""
    drift: dict[int, Expression] = {}
    reported = -2
    while True:
        recursion = start(dict(drift))
        for condition in recursion.conditions():
            term = _term_that_mends(member, recursion.laws) if condition.residuals else None
            if term and term[0] not in drift:
                drift[term[0]] = term[1]
                break
            if condition.residuals or condition.index > reported:
                reported = condition.index
                yield condition


def _term_that_mends(member: FamilyMember, laws: Sequence[CanonicalLaw]) -> tuple[int, Expression] | None:
    """The j and g that may make the last law hold."""
    for law in laws:
        gradient = [part for field in member.flow.fields if (part := member.normal(euler(law.nontrivial_part, field)))]
        if law.index and gradient:
            residual = laws[-1].residuals[0]
            # A jet that the quotient would keep is soon seen, and factoring is slow.
            if any(partial_derivative(residual, jet) for jet in residual.jets() if jet not in gradient[0].leaves()):
                return None
            rate = (residual.factored() / (law.index * gradient[0])).factored()
            varies = rate.jets() or rate.leaves() & {Name(member.ring.scope.position), Alternating()}
            return None if varies else (laws[-1].index - 1 - law.index, rate)
    return None
