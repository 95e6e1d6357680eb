"""Solving equations for their time derivatives, and recasting those of second order in time."""

from collections.abc import Collection, Mapping, Sequence
from itertools import chain, count
from typing import NamedTuple

from symkb.algebra.polynomial import Polynomial, Quotient, Variable, partial, renamed, x_integral
from symkb.formula.names import CONSTRAINTS, conjugate_name
from symkb.formula.tree import Jet
from symkb.reading.bounded_arithmetic import UNIT, Arithmetic, variables_in
from symkb.reading.meaning.fields import EVOLUTION_FORM, Frame
from symkb.reading.pointing import Unreadable, Wider

TIME_MARK = "'"
"""Appended to a field's name for each time derivative, until the equations are solved."""

SEVERAL_FIELDS = f"this has the time derivatives of several fields: {EVOLUTION_FORM}"
SHIFTED = "a shifted time derivative is not supported: each equation of a lattice must give u_t(n)"


class Solved(NamedTuple):
    """An equation that gives the time derivative of `field` of this `order`."""

    at: int
    field: str
    order: int
    right_side: Quotient
    divisors: tuple[str, ...]


class Evolution(NamedTuple):
    """Equations of first order. `rates` gives what stands for u_t in each one that was of second order."""

    right_sides: dict[str, Quotient]
    rates: dict[str, Jet]
    notes: list[str]

    @property
    def velocities(self) -> dict[str, str]:
        return {name: rate.field for name, rate in self.rates.items()}


def rates_of(fields: Collection[str], rates: Mapping[str, Jet]) -> dict[str, Jet]:
    """`rates`, with those of the conjugates that are among the `fields`."""
    mirrored = {conjugate_name(name): Jet(conjugate_name(rate.field), rate.order) for name, rate in rates.items()}
    added = {name: rate for name, rate in mirrored.items() if name not in rates and {name, rate.field} <= set(fields)}
    return {**rates, **added}


def _time_order(variable: Variable) -> int:
    return variable.name.count(TIME_MARK)


def refuse_time_order(order: int, at: int) -> None:
    if not order:
        raise Unreadable(at, f"no time derivative is left here: {EVOLUTION_FORM}")
    if order > 2:
        raise Unreadable(at, "this is of third or higher order in time; write it as a system, with v = u_t")


def two_equations(field: str) -> str:
    return f"{field} has two equations; keep one ({CONSTRAINTS})"


def unreplaced_rate(field: str) -> str:
    return f"replace {field}_t here by the right side of its own equation"


def division_note(field: str, divisors: Sequence[str]) -> str:
    return (
        f"The equation of {field} was divided by the coefficient of its time derivative, "
        f"which depends on {', '.join(divisors)} and is taken to be nonzero."
    )


def recast_note(field: str, velocity: str, *, through_flux: bool) -> str:
    return (
        f"The equation of {field} is of second order in time. It was recast as a system "
        f"with the new field {velocity}, where {field}_t = {velocity}{'_x' if through_flux else ''}."
    )


def solved(equation: Quotient, at: int, frame: Frame, arithmetic: Arithmetic) -> Solved:
    """Solve `equation` = 0 for its highest time derivative."""
    polynomial = equation.numerator
    order = max(map(_time_order, polynomial.variables()), default=0)
    leaders = [variable for variable in polynomial.variables() if _time_order(variable) == order]
    refuse_time_order(order, at)
    if len({leader.name for leader in leaders}) > 1:
        raise Unreadable(at, SEVERAL_FIELDS)
    if any(leader.index for leader in leaders):
        raise Wider(at, "this has a mixed derivative such as u_xt") if frame.kind == "pde" else Unreadable(at, SHIFTED)
    coefficient = partial(polynomial, leaders[0])
    if any(variable.index is not None for variable in coefficient.variables()):
        raise Wider(at, "a function of the fields multiplies the time derivative")
    rest = Polynomial({term: -c for term, c in polynomial.terms.items() if (leaders[0], 1) not in term})
    right_side = arithmetic.product(Quotient(rest), arithmetic.reciprocal(Quotient(coefficient)))
    written = arithmetic.in_lowest_terms(Quotient(coefficient, equation.denominator)).numerator
    divisors = tuple(sorted(variable.name for variable in written.variables() - {UNIT}))
    name = leaders[0].name.rstrip(TIME_MARK)
    return Solved(at, name, order, arithmetic.in_lowest_terms(right_side), divisors)


def first_order(equations: list[Solved], frame: Frame) -> Evolution:
    taken = {v.name for v in variables_in(equation.right_side for equation in equations)} | set(frame.fields)
    sides: dict[str, Quotient] = {}
    rates: dict[str, Variable] = {}
    notes = []
    for at, name, order, right_side, divisors in equations:
        if name in sides:
            raise Unreadable(at, two_equations(name))
        if divisors:
            notes.append(division_note(name, divisors))
        sides[name] = right_side
        if order == 2:
            taken.add(velocity := fresh_name(taken))
            flux = _flux(right_side) if frame.kind == "pde" else None
            rates[name] = Variable(velocity, 1 if flux else 0)
            sides |= {name: Quotient(Polynomial.of(rates[name])), velocity: flux or right_side}
            notes.append(recast_note(name, velocity, through_flux=bool(flux)))
    own = {name: Jet(rate.name, rate.index or 0) for name, rate in rates.items()}
    rates = {conjugate_name(f): rate._replace(name=conjugate_name(rate.name)) for f, rate in rates.items()} | rates
    for equation in equations:
        for name, _ in sorted(filter(_time_order, equation.right_side.numerator.variables())):
            if (field := name.rstrip(TIME_MARK)) not in rates:
                raise Unreadable(equation.at, unreplaced_rate(field))
    return Evolution({name: _with_rates(side, rates) for name, side in sides.items()}, own, notes)


def _with_rates(right_side: Quotient, rates: dict[str, Variable]) -> Quotient:
    """Write each first time derivative as the new field that stands for it."""

    def rename(variable: Variable) -> Variable:
        if not _time_order(variable):
            return variable
        rate = rates[variable.name.rstrip(TIME_MARK)]
        return Variable(rate.name, (variable.index or 0) + (rate.index or 0))

    return Quotient(renamed(right_side.numerator, rename), right_side.denominator) if rates else right_side


def _flux(right_side: Quotient) -> Quotient | None:
    if any(map(_time_order, right_side.numerator.variables())):
        return None
    integral = x_integral(right_side.numerator)
    return Quotient(integral, right_side.denominator) if integral else None


def fresh_name(taken: set[str]) -> str:
    """A name that neither starts nor ends another, so that no parameter comes to look like a product."""
    candidates = chain("vwpr", (f"vel{number}" for number in count(1)))
    return next(
        name for name in candidates if not any(other.startswith(name) or other.endswith(name) for other in taken)
    )
