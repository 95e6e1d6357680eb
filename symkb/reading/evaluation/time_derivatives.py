"""Solving an equation for its time derivative, and lowering one of second order in time to a system of first order.

An equation is brought to the form L u_t = F or L u_tt = F, where L is a polynomial in D with constant coefficients.
The second kind gets a new field: u_tt = H_x becomes u_t = v_x, v_t = H, and any other becomes u_t = v, v_t = F.
Equations that hold the time derivatives of several fields are first combined so that each holds one.
"""

from collections.abc import Collection, Mapping, Sequence
from itertools import chain, count
from typing import NamedTuple

from symkb.algebra.calculus import partial_derivative, substituted
from symkb.algebra.expression import Expression
from symkb.algebra.polynomials import is_polynomial
from symkb.algebra.ring import Leaf
from symkb.algebra.trees import to_text
from symkb.errors import InputError
from symkb.formula.names import CONSTRAINTS, conjugate_name
from symkb.formula.tree import Jet, Name
from symkb.reading.evaluation.arithmetic import Arithmetic
from symkb.reading.meaning.fields import EVOLUTION_FORM
from symkb.reading.pointing import NonPolynomialPart, Unreadable, blaming


class SolvedEquation(NamedTuple):
    """L u_t = F or L u_tt = F, for the u that is `field`.

    Attributes:
        order: The order in time.
        operator: The coefficients of L.
        flux: The H of u_tt = H_x, if there is one.
        not_polynomial: What a search by rank cannot take in the left side as it was written.
    """

    at: int
    field: str
    order: int
    operator: list[Expression]
    right_side: Expression
    flux: Expression | None
    notes: list[str]
    not_polynomial: list[NonPolynomialPart]


def separated(
    equations: Sequence[tuple[Expression, int]], arithmetic: Arithmetic
) -> tuple[list[Expression], list[str]]:
    """Equivalent equations, each with the highest time derivative of one field only, and a note if they differ.

    An equation is an expression that is zero, with its place in the text. M (u_t, v_t) = F is multiplied by M^-1.
    """
    values, rows = [value for value, _ in equations], []
    if all(len({jet.field for jet in value.jets() if jet.time_order}) < 2 for value in values):
        return values, []
    for value, at in equations:
        with blaming(at):
            rows.append(_highest_in_time(arithmetic.bounded(value))[1])
    fields = [{jet.field for jet in row} for row in rows]
    coupled = {name for names in fields if len(names) > 1 for name in names}
    if not coupled:
        return values, []
    places = [k for k, names in enumerate(fields) if names & coupled]
    order = arithmetic.ring.scope.fields
    jets = sorted({jet for k in places for jet in rows[k]}, key=lambda jet: order.index(jet.field))
    at = next(at for (_, at), names in zip(equations, fields, strict=True) if len(names) > 1)
    names = ", ".join(name for name in order if name in coupled)
    matrix = [[rows[k].get(jet, arithmetic.number(0)).factored() for jet in jets] for k in places]
    several = "this has the time derivatives of several fields"
    if len(jets) > len(coupled):
        raise Unreadable(at, f"{several}, so each of {names} must have the same one in all equations, such as u_t")
    if len(places) != len(coupled):
        raise Unreadable(at, f"{several}: give {len(coupled)} equations for those of {names} (found {len(places)})")
    if not all(entry.is_constant() for row in matrix for entry in row):
        raise Unreadable(at, f"{several}, so their coefficients must be constant; solve for them")
    with blaming(at):
        inverse, determinant = _inverse(matrix, arithmetic)
        for place, row in zip(places, inverse, strict=True):
            values[place] = arithmetic.sum(
                arithmetic.product(factor, equations[k][0]) for factor, k in zip(row, places, strict=True)
            )
    note = f"The equations were solved for the time derivatives of {names}."
    if determinant.leaves():
        note += f" The determinant of their coefficients, {to_text(determinant)}, is taken to be nonzero."
    return values, [note]


def _inverse(matrix: list[list[Expression]], arithmetic: Arithmetic) -> tuple[list[list[Expression]], Expression]:
    """The inverse and the determinant, by Gauss and Jordan. In lowest terms, no pivot is left in a denominator."""
    size, determinant = len(matrix), arithmetic.number(1)
    rows = [[*row, *(arithmetic.number(1 if j == k else 0) for j in range(size))] for k, row in enumerate(matrix)]
    for k in range(size):
        place = next((j for j in range(k, size) if rows[j][k]), None)
        if place is None:
            raise InputError(
                "the matrix of the coefficients of the time derivatives is singular, "
                f"so the equations do not give them all ({CONSTRAINTS})"
            )
        if place != k:
            rows[k], rows[place], determinant = rows[place], rows[k], -determinant
        determinant = arithmetic.product(determinant, rows[k][k]).factored()
        rows[k] = [_in_lowest_terms(arithmetic.quotient(entry, rows[k][k]), arithmetic) for entry in rows[k]]
        for j in range(size):
            if j != k and rows[j][k]:
                multiples = (arithmetic.product(rows[j][k], entry) for entry in rows[k])
                rows[j] = [_in_lowest_terms(a - b, arithmetic) for a, b in zip(rows[j], multiples, strict=True)]
    return [row[size:] for row in rows], determinant


def _in_lowest_terms(value: Expression, arithmetic: Arithmetic) -> Expression:
    return arithmetic.factorable(value).factored()


def solved(equation: Expression, at: int, arithmetic: Arithmetic) -> SolvedEquation:
    """Solve `equation` = 0 for its highest time derivative."""
    with blaming(at):
        order, slopes = _highest_in_time(arithmetic.bounded(equation))
        field = _field_of(slopes)
        divisor = _divisor(list(slopes.values()))
        operator = _operator(slopes, divisor, arithmetic)
        zero = arithmetic.number(0)
        rest = substituted(equation.reduced(), {jet: zero for jet in equation.jets() if jet.time_order >= order})
        right_side = arithmetic.bounded(arithmetic.quotient(-rest, divisor)).reduced()
    notes = _division_notes(field, divisor, operator)
    not_polynomial = []
    if len(operator) > 1:
        not_polynomial.append(NonPolynomialPart(at, "this has a mixed derivative such as u_xt"))
    if divisor.jets():
        not_polynomial.append(NonPolynomialPart(at, "a function of the fields multiplies the time derivative"))
    flux = _flux(right_side) if order == 2 else None
    return SolvedEquation(at, field, order, operator, right_side, flux, notes, not_polynomial)


def _highest_in_time(equation: Expression) -> tuple[int, dict[Jet, Expression]]:
    """The order in time, and the coefficient of each jet that has it."""
    slopes = {jet: slope for jet in equation.jets() if jet.time_order and (slope := partial_derivative(equation, jet))}
    order = max((jet.time_order for jet in slopes), default=0)
    if not order:
        raise InputError(f"no time derivative is left here: {EVOLUTION_FORM}")
    if order > 2:
        raise InputError("this is of third or higher order in time; write it as a system, with v = u_t")
    return order, {jet: slope for jet, slope in slopes.items() if jet.time_order == order}


def _field_of(slopes: dict[Jet, Expression]) -> str:
    """The one field whose highest time derivatives have these coefficients."""
    for jet, slope in slopes.items():
        if jet.order and slope.ring.scope.kind == "lattice":
            raise InputError("a shifted time derivative is not supported: each equation of a lattice must give u_t(n)")
        if any(partial_derivative(slope, other) for other in slopes):
            raise InputError(f"this is not linear in its highest time derivative: {EVOLUTION_FORM}")
    return next(iter(slopes)).field


def _divisor(coefficients: list[Expression]) -> Expression:
    """The lowest coefficient, unless that would divide by a parameter where a number will do."""
    lowest = coefficients[0]
    numbers = [abs(number) for coefficient in coefficients if (number := coefficient.as_number())]
    return Expression.number(lowest.ring, numbers[0]) if numbers and lowest.as_number() is None else lowest


def _operator(slopes: dict[Jet, Expression], divisor: Expression, arithmetic: Arithmetic) -> list[Expression]:
    by_order = {jet.order: arithmetic.quotient(slope, divisor).factored() for jet, slope in slopes.items()}
    if not all(coefficient.is_constant() for coefficient in by_order.values()):
        raise InputError("in L u_t = F, the operator L must have constant coefficients, as in u_t - u_xxt = F")
    return [by_order.get(k, arithmetic.number(0)) for k in range(max(by_order) + 1)]


def _division_notes(field: str, divisor: Expression, operator: list[Expression]) -> list[str]:
    ring, notes = divisor.ring, []
    leaves = divisor.leaves()
    if is_polynomial(divisor) and divisor.is_constant():
        # The a of u_t/a cannot make the coefficient vanish.
        [monomial] = divisor.factored().terms
        leaves = {leaf for slot, exponent in ring.factors(monomial) if exponent > 0 for leaf in ring.leaves[slot]}
    if names := sorted(set(map(_name, leaves))):
        notes.append(
            f"The equation of {field} was divided by the coefficient of its time derivative, "
            f"which depends on {', '.join(names)} and is taken to be nonzero."
        )
    if ring.scope.kind == "pde" and operator[-1].leaves():
        notes.append(
            f"In the equation of {field}, the coefficient of the highest mixed derivative is taken to be nonzero."
        )
    return notes


def _name(leaf: Leaf) -> str:
    """That of a field, a parameter or a coordinate. (-1)^n depends on n."""
    return leaf.field if isinstance(leaf, Jet) else leaf.text if isinstance(leaf, Name) else "n"


def _flux(side: Expression) -> Expression | None:
    """The H of u_tt = H_x, if there is one that needs no explicit x."""
    # Few equations are of second order, and the rest start faster without this.
    from symkb.algebra.integration import integral, is_divergence

    if side.ring.scope.kind == "lattice" or any(jet.time_order for jet in side.jets()) or not is_divergence(side):
        return None
    found = integral(side)
    return found if found and Name("x") not in found.leaves() - side.leaves() else None


def new_rates(equations: list[SolvedEquation], names_in_use: set[str]) -> dict[str, Jet]:
    """What stands for u_t in each equation of second order: a new field, or its derivative."""
    rates, taken = {}, set(names_in_use)
    for equation in equations:
        if equation.order == 2:
            taken.add(velocity := fresh_name(taken))
            rates[equation.field] = Jet(velocity, 0 if equation.flux is None else 1)
    return rates


def fresh_name(taken: set[str]) -> str:
    """A name that neither starts nor ends another, so that no parameter comes to look like a product."""
    candidates = chain("vwpr", (f"vel{number}" for number in count(1)))
    return next(
        name for name in candidates if not any(other.startswith(name) or other.endswith(name) for other in taken)
    )


def rates_of(fields: Collection[str], rates: Mapping[str, Jet]) -> dict[str, Jet]:
    """`rates`, with those of the conjugates that are among the `fields`."""
    mirrored = {conjugate_name(name): Jet(conjugate_name(rate.field), rate.order) for name, rate in rates.items()}
    added = {name: rate for name, rate in mirrored.items() if name not in rates and {name, rate.field} <= set(fields)}
    return {**rates, **added}


def recast_note(field: str, velocity: str, *, through_flux: bool) -> str:
    return (
        f"The equation of {field} is of second order in time. It was recast as a system "
        f"with the new field {velocity}, where {field}_t = {velocity}{'_x' if through_flux else ''}."
    )
