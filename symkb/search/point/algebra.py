"""The Lie algebra of the point symmetries of one equation, at general values of its parameters.

The coefficients of the vector field are unknown functions of x, t and the fields, and the solver finds them all. Each
constant that it leaves gives a generator. KdV has two translations, a boost and a scaling:

>>> from symkb.algebra.trees import to_text
>>> from symkb.reading.equations import read_system
>>> found = point_algebra(Flow(read_system("u_t = u_3x + 6*u*u_x")), Budget(10**6))
>>> [[to_text(coefficient) for coefficient in field.values()] for field in found.generators]
[['1', '0', '0'], ['0', '1', '0'], ['6*t', '0', '-1'], ['x', '3*t', '-2*u']]

Each function that it leaves gives a family, which comes with its equations:

>>> found = point_algebra(Flow(read_system("u_t = u_2x")), Budget(10**6))
>>> len(found.generators), found.dimension, found.families, found.equations
(6, 'infinite', [['0', '0', 'f']], ['f_2x = f_t'])
"""

from collections.abc import Sequence
from dataclasses import dataclass

from symkb.algebra.calculus import Flow, partial_derivative
from symkb.algebra.expression import Expression
from symkb.formula.tree import Jet
from symkb.search.determining.elimination import Budget, Elimination
from symkb.search.determining.forms import Derivative, Form, Unknown, Variable
from symkb.search.determining.solutions import Dimension, count_solutions
from symkb.search.determining.writing import FormWriter
from symkb.search.point.prolongation import Prolongation, T, X
from symkb.search.point.vector_fields import Generator, expansions, independent, reduced_basis, tidy_basis


@dataclass(frozen=True)
class PointAlgebra:
    """Every point symmetry is a constant combination of the generators, plus a member of each family.

    Attributes:
        families: The coefficients of the vector fields that hold unknown functions, as text.
        equations: What those functions obey, as text.
        divisors: Unless one of these is undefined or zero as a function, the same holds at special values.
    """

    dimension: Dimension
    generators: Sequence[Generator]
    families: Sequence[Sequence[str]]
    equations: Sequence[str]
    divisors: Sequence[Expression]


def point_algebra(flow: Flow, budget: Budget) -> PointAlgebra:
    """For a PDE without potentials. Raises `BudgetSpent`."""
    system, zero = Elimination(flow.ring, budget), Expression.number(flow.ring, 0)
    fields = list(map(Jet, flow.system.typed_fields))
    variables: list[Variable] = [X, T, *fields]
    unknown = {variable: system.unknown([T, X, *fields]) for variable in variables}
    system.impose(Prolongation(flow, unknown).residuals())
    general = system.finished([system.value(form) for form in unknown.values()])

    functions = system.unknowns_in(general)
    groups = _coupled(functions, system)
    constants = [Derivative.of(first) for first, *others in groups if not others and not first.variables]
    closed: list[Generator] = [
        {v: form.get(constant, zero) for v, form in zip(variables, general, strict=True)} for constant in constants
    ]
    # A family may hold these, but a reader expects them in the list.
    absent = [by for by in (X, T) if not any(partial_derivative(side, by) for side in flow.sides)]
    closed += [{v: zero + 1 if v == by else zero for v in variables} for by in absent]
    reduced = reduced_basis(independent(closed))
    generators = tidy_basis(reduced, flow.system)
    # Where these have a pole, the generators become dependent.
    changes: list[Generator | dict[int, Expression]] = [*reduced, *filter(None, expansions(generators, reduced))]
    left = [group for group in groups if any(function.variables for function in group)]
    write = FormWriter(flow.ring, [function for group in left for function in group])
    return PointAlgebra(
        count_solutions(system, functions),
        generators,
        [[write(_part(form, group)) for form in general] for group in left],
        [f"{write({leader: zero + 1})} = {write(lower)}" for leader, lower in system.basis.items()],
        [*system.divisors, *(c for change in changes for c in change.values())],
    )


def _coupled(functions: Sequence[Unknown], system: Elimination) -> list[list[Unknown]]:
    """The unknowns in groups, such that no equation that is left holds two groups."""
    groups = {function: {function} for function in functions}
    for leader, lower in system.basis.items():
        joined = set[Unknown]().union(*(groups[key.function] for key in (leader, *lower)))
        groups |= dict.fromkeys(joined, joined)
    ordered = (tuple(member for member in functions if member in groups[function]) for function in functions)
    return list(map(list, dict.fromkeys(ordered)))


def _part(form: Form, functions: Sequence[Unknown]) -> Form:
    return {key: c for key, c in form.items() if key.function in functions}
