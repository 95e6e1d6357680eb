"""The right sides of a polynomial system as FLINT polynomials with integer coefficients, ready to be packed.

>>> from symkb.reading.equations import read_system
>>> flow = integer_system(read_system("u_t = u*u_x/a + u_3x/2"))
>>> flow.numerators, flow.denominator
((a*u[3] + 2*u[0]*u[1],), 2*a)

A packed monomial means something only in its own space, and a search has several. So whatever passes from one space
to another goes as such a polynomial, whose context names its variables: `u[3]` is u_3x, or on a lattice u(n+3).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import lcm

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from symkb.algebra.polynomials import RationalFunction, flint_context, flint_name, to_flint
from symkb.algebra.system import System
from symkb.formula.tree import Jet, nodes

Variable = tuple[str, int | None]
"""A field with its order in x or its shift, or else the name of a constant and None."""

Monomial = Sequence[tuple[Variable, int]]
"""Variables with their positive exponents."""


@dataclass(frozen=True)
class IntegerSystem:
    """The equations `denominator` u_t = `numerators`, with integer coefficients. The denominator holds no jet."""

    numerators: tuple[fmpq_mpoly, ...]
    denominator: fmpq_mpoly

    @cached_property
    def reach(self) -> int:
        """The highest derivative or the farthest shift."""
        return max((abs(index or 0) for side in self.numerators for _, index in variables_in(side)), default=0)

    @cached_property
    def degree(self) -> int:
        """The highest degree of a term in the jets."""
        degrees = (
            sum(exponent for (_, index), exponent in monomial if index is not None)
            for side in self.numerators
            for monomial in monomials_in(side)
        )
        return max(degrees, default=0)


def integer_system(system: System) -> IntegerSystem:
    numerators, denominator = over_one_denominator(rational_sides(system), flint_context(system.parameters))
    return IntegerSystem(tuple(numerators), denominator)


def rational_sides(system: System) -> list[RationalFunction]:
    """Each right side in a context of the parameters and of its own jets, since there may be hundreds of fields."""
    sides = []
    for side in system.right_sides:
        jets = dict.fromkeys(node for node in nodes(side) if isinstance(node, Jet))
        sides.append(to_flint(side, flint_context([*system.parameters, *map(flint_name, jets)])))
    return sides


def over_one_denominator(
    fractions: Sequence[RationalFunction], constants: fmpq_mpoly_ctx
) -> tuple[list[fmpq_mpoly], fmpq_mpoly]:
    """Numerators and a least common denominator, all with integer coefficients.

    The denominators must hold only the `constants`. Each numerator stays in its own context.
    """
    common = constants.constant(1)
    for fraction in fractions:
        denominator = fraction.denominator.project_to_context(constants)
        common *= denominator / denominator.gcd(common)
    numerators = [above * (common.project_to_context(above.context()) / below) for above, below in fractions]
    whole = lcm(*(int(number.q) for polynomial in (*numerators, common) for number in polynomial.coeffs()))
    return [numerator * whole for numerator in numerators], common * whole


def variable_named(name: str) -> Variable:
    """The variable that a context calls by this name. It undoes `flint_name`."""
    field, bracket, index = name.partition("[")
    return (field, int(index.removesuffix("]"))) if bracket else (name, None)


def variables_in(polynomial: fmpq_mpoly) -> list[Variable]:
    degrees = zip(polynomial.context().names(), polynomial.degrees(), strict=True)
    return [variable_named(name) for name, degree in degrees if degree > 0]


def monomials_in(polynomial: fmpq_mpoly) -> Iterator[Monomial]:
    """The monomial of each term, in the order of the polynomial's `coeffs`."""
    variables = [*map(variable_named, polynomial.context().names())]
    for exponents in polynomial.monoms():
        yield [(variable, int(exponent)) for variable, exponent in zip(variables, exponents, strict=True) if exponent]
