"""Linear forms in the derivatives of unknown functions, such as u_x*f_u - 3*g_t.

An unknown function depends on some of the jets, x and t. The coefficient of each derivative is an expression.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from symkb.algebra.calculus import partial_derivative
from symkb.algebra.exponents import all_meetings
from symkb.algebra.expression import Expression
from symkb.algebra.integration import antiderivative
from symkb.algebra.normal_form import blocks_in, without_denominators
from symkb.algebra.ring import Ring, Terms
from symkb.formula.tree import Jet, Name

Variable = Jet | Name


@dataclass(frozen=True, eq=False)
class Unknown:
    """An unknown function. One of no variables is a constant.

    Attributes:
        number: Counts them in order of appearance.
        weight: That of the whole solution, less that of the jets which it multiplies there. It only guides the work.
    """

    number: int
    variables: tuple[Variable, ...]
    weight: int = 0


class Derivative(NamedTuple):
    """`orders` says how often the function is differentiated by each of its variables."""

    function: Unknown
    orders: tuple[int, ...]

    @staticmethod
    def of(function: Unknown) -> "Derivative":
        return Derivative(function, (0,) * len(function.variables))

    def moved(self, place: int, steps: int = 1) -> "Derivative":
        """Differentiated more often, or less, by the variable at this place."""
        orders = self.orders
        return Derivative(self.function, (*orders[:place], orders[place] + steps, *orders[place + 1 :]))

    def order_in(self, variable: Variable) -> int:
        variables = self.function.variables
        return self.orders[variables.index(variable)] if variable in variables else 0


Form = dict[Derivative, Expression]


def collected(terms: Iterable[tuple[Derivative, Expression]]) -> Form:
    """The sum of the terms, with no coefficient that is zero."""
    parts: dict[Derivative, list[Expression]] = defaultdict(list)
    for derivative, coefficient in terms:
        if coefficient.terms:
            parts[derivative].append(coefficient)
    sums = {derivative: _simplified(Expression.sum(found[0].ring, found)) for derivative, found in parts.items()}
    return {derivative: total for derivative, total in sums.items() if total.terms}


def _simplified(coefficient: Expression) -> Expression:
    """In lowest terms, since partial fractions keep the poles that a pivot brought in, after they have cancelled.

    The many shifts of a lattice's denominators would make one large numerator. Zero is left with no terms.
    """
    ring = coefficient.ring
    if ring.scope.kind == "pde" and len(coefficient.terms) > 1 and ring.blocks and blocks_in(ring, coefficient.terms):
        return coefficient.cancelled()
    reduced = coefficient.reduced()
    return reduced if reduced else reduced * 0


def combination(parts: Iterable[tuple[Expression, Form]]) -> Form:
    return collected((derivative, factor * c) for factor, form in parts for derivative, c in form.items())


def plus_combination(form: Form, parts: Iterable[tuple[Expression, Form]]) -> Form:
    """A collected form plus multiples of others. The coefficients that gain nothing are not simplified again."""
    gains = [(derivative, factor * c) for factor, other in parts for derivative, c in other.items()]
    changed = dict.fromkeys(derivative for derivative, _ in gains)
    sums = collected([*((key, c) for key, c in form.items() if key in changed), *gains])
    return {key: c for key, c in (form | sums).items() if key in sums or key not in changed}


def scaled(factor: Expression, form: Form) -> Form:
    return combination([(factor, form)])


def added(*forms: Form) -> Form:
    return collected(term for form in forms for term in form.items())


def negated(form: Form) -> Form:
    return {key: -c for key, c in form.items()}


def variables_of(form: Form) -> set[Variable]:
    """Those of its unknown functions."""
    return {variable for derivative in form for variable in derivative.function.variables}


def size(form: Form) -> int:
    return sum(len(coefficient.terms) for coefficient in form.values())


def total_derivative(form: Form, derivation: Callable[[Expression], Expression]) -> Form:
    """The chain rule, for a derivation such as D_x or D_t."""
    if not form:
        return {}
    ring = next(iter(form.values())).ring
    rates = {variable: derivation(Expression.atom(ring, variable)) for variable in variables_of(form)}
    terms = [(derivative, derivation(coefficient)) for derivative, coefficient in form.items()]
    for derivative, coefficient in form.items():
        for place, variable in enumerate(derivative.function.variables):
            if rates[variable].terms:
                terms.append((derivative.moved(place), coefficient * rates[variable]))
    return collected(terms)


def partial(form: Form, variable: Variable) -> Form:
    terms = [(derivative, partial_derivative(coefficient, variable)) for derivative, coefficient in form.items()]
    for derivative, coefficient in form.items():
        if variable in (variables := derivative.function.variables):
            terms.append((derivative.moved(variables.index(variable)), coefficient))
    return collected(terms)


def integral(form: Form, variable: Variable) -> Form | None:
    """A form with this partial derivative, by parts where an unknown depends on the variable. None if none is found."""
    found: list[tuple[Derivative, Expression]] = []
    while form and (top := max(form, key=lambda derivative: derivative.order_in(variable))).order_in(variable):
        lower = top.moved(top.function.variables.index(variable), -1)
        found.append((lower, form[top]))
        form = collected([*form.items(), *partial({lower: -form[top]}, variable).items()])
    if variable in variables_of(form):
        return None
    for derivative, coefficient in form.items():
        if (primitive := antiderivative(coefficient, variable)) is None:
            return None
        found.append((derivative, primitive))
    return collected(found)


def split(equation: Form, free: set[Variable], divisors: list[Expression]) -> list[Form]:
    """The coefficients of the independent functions of those jets and coordinates on which no unknown depends.

    For f(t) and g(t), the equation f*u_x^2 + (g - f_t)*exp(u) = 0 splits into f = 0 and g - f_t = 0.
    To split by u^p and u^2 is to divide by p - 2, so 1/(p - 2) is added to `divisors`.
    """
    ring = next(iter(equation.values())).ring
    if not free:
        return [equation]
    rows: dict[int, Form] = defaultdict(dict)
    for derivative, column in zip(equation, coordinates_in(ring, equation.values(), *free), strict=True):
        for row, coefficient in column.items():
            rows[row][derivative] = coefficient
    divisors += (difference**-1 for difference in all_meetings(ring, rows))
    return [piece for row in rows.values() if (piece := collected(row.items()))]


def coordinates_in(ring: Ring, functions: Iterable[Expression], *variables: Variable) -> list[dict[int, Expression]]:
    """Over a common denominator, the coefficients of the independent functions of the variables."""
    free = set(variables)
    sums = without_denominators(ring, [f.terms for f in functions], lambda slot: bool(ring.leaves[slot] & free))
    slots = ring.slots_of(monomial for terms in sums for monomial in terms)
    row_of = ring.projection(slot for slot in slots if ring.leaves[slot] & free)
    columns = []
    for terms in sums:
        column: dict[int, Terms] = defaultdict(dict)
        for monomial, number in terms.items():
            row = row_of(monomial)
            column[row][monomial - row] = number
        columns.append({row: Expression(ring, part) for row, part in column.items()})
    return columns
