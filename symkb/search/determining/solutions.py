"""Every symmetry or density of one equation up to an order: their number, and closed formulas where there are any.

Burgers' equation has two symmetries up to order 2 that are free of x and t, and three more that are not:

>>> from symkb.reading.equations import read_system
>>> found = solve_symmetries(Flow(read_system("u_t = u_2x + 2*u*u_x")), 2, Budget(10**6))
>>> found.explicit.dimension, found.autonomous.dimension
(5, 2)
>>> sorted(to_text(component) for [component] in found.autonomous.basis)
['u_2x + 2*u*u_x', 'u_x']

The heat equation has infinitely many, and an equation is left:

>>> found = solve_symmetries(Flow(read_system("u_t = u_2x")), 0, Budget(10**6))
>>> found.explicit.dimension, found.explicit.unsolved
('infinite', ('G_u = u*c1 + f', 'f_2x = f_t'))
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Literal

from symkb.algebra.calculus import Flow, conjugation
from symkb.algebra.expression import Expression
from symkb.algebra.linear import solve_linear
from symkb.algebra.ring import WHOLE
from symkb.algebra.trees import to_text
from symkb.formula.tree import Alternating, Name
from symkb.search.determining import equations, lattice_densities, lattices
from symkb.search.determining.elimination import Budget, Elimination
from symkb.search.determining.forms import Derivative, Form, Unknown, coordinates_in, partial
from symkb.search.determining.gradients import density_of
from symkb.search.determining.recurrences import Mode, NotSolved
from symkb.search.determining.trivial import Gradient, modulo_trivial, remainders, trivial_gradients
from symkb.search.determining.writing import FormWriter

Dimension = int | Literal["infinite"]


@dataclass(frozen=True)
class SolutionSet:
    """A linear space of symmetries, or of densities modulo divergences. Coefficients may be complex.

    Attributes:
        basis: The independent solutions that have closed formulas. A density has one component. For
            L u_t = F it is followed by what multiplies each equation in its conservation law.
        unsolved: If they are not all, the general solution and the equations for its unknown functions, as text.
        unsolved_order: If it is known, the highest order among those that have no closed formula. Those with a
            factor w^n do not count, since no candidate has one.
        factors: What the solutions with those functions are made of.
    """

    dimension: Dimension
    basis: Sequence[Sequence[Expression]]
    unsolved: tuple[str, ...] = ()
    unsolved_order: int | None = None
    factors: Sequence[Expression] = ()

    @property
    def is_spanned(self) -> bool:
        return self.dimension == len(self.basis)


@dataclass(frozen=True)
class AllSolutions:
    """The solutions at general values of the parameters.

    Attributes:
        explicit: All of them, with any dependence on x (or n) and t.
        autonomous: Those that are free of these.
        divisors: Unless one of these is undefined or zero as a function, special values have no further solution.
    """

    explicit: SolutionSet
    autonomous: SolutionSet
    divisors: Sequence[Expression]


def solve_symmetries(flow: Flow, order: int, budget: Budget) -> AllSolutions | None:
    """None for a kind of equation that is not solved. Raises `BudgetSpent`."""
    if flow.system.kind == "lattice":
        try:
            return _of_modes(lattices.symmetries(flow, order, budget), f"G_{flow.fields[0]}")
        except NotSolved:
            return None
    system = Elimination(flow.ring, budget)
    return _all_solutions(system, equations.symmetries(system, flow, order), [f"G_{field}" for field in flow.fields])


def solve_densities(flow: Flow, order: int, budget: Budget) -> AllSolutions | None:
    """None for a kind of equation that is not solved. Raises `BudgetSpent`."""
    labels = [f"delta rho/delta {field}" for field in flow.fields]
    if flow.system.kind == "lattice":
        try:
            found = _of_modes(lattice_densities.gradients(flow, order, budget), labels[0])
        except NotSolved:
            return None
    elif flow.system.is_evolution:
        system = Elimination(flow.ring, budget)
        found = _all_solutions(system, equations.gradients(system, flow, order), labels)
    else:
        found = _all_laws(flow, order, budget, labels)
    explicit, autonomous = (_integrated(flow, space, labels) for space in (found.explicit, found.autonomous))
    densities = [part for space in (explicit, autonomous) for law in space.basis for part in law]
    return AllSolutions(explicit, autonomous, [*found.divisors, *densities])


def _all_solutions(system: Elimination, general: Sequence[Form], labels: Sequence[str]) -> AllSolutions:
    explicit = _solution_set(system, general, labels)
    _drop_coordinates(system, general)
    return AllSolutions(explicit, _solution_set(system, general, labels), system.divisors)


def _drop_coordinates(system: Elimination, general: Sequence[Form]) -> None:
    system.impose(partial(component, Name(name)) for component in general for name in (system.ring.scope.position, "t"))


def _all_laws(flow: Flow, order: int, budget: Budget, labels: Sequence[str]) -> AllSolutions:
    """The gradients of the densities of L u_t = F, each followed by its multipliers."""
    system = Elimination(flow.ring, budget)
    gradient, multiplier = equations.conservation_laws(system, flow, order)
    law, trivial = [*gradient, *multiplier], list(trivial_gradients(flow, order, {}))
    explicit = _nontrivial_laws(system, law, trivial, budget, labels)
    _drop_coordinates(system, law)
    return AllSolutions(explicit, _nontrivial_laws(system, law, trivial, budget, labels), system.divisors)


def _nontrivial_laws(
    system: Elimination, law: Sequence[Form], trivial: Sequence[Gradient], budget: Budget, labels: Sequence[str]
) -> SolutionSet:
    """The laws modulo those whose density is zero or trivial."""
    law, zero = system.finished(law), Expression.number(system.ring, 0)
    gradient = law[: len(labels)]
    constants = _free_constants(system, gradient)
    # A function of t alone may multiply a trivial density, and so may its derivatives.
    timed = [key for key in dict.fromkeys(chain(*gradient)) if key.function.variables == (Name("t"),)]
    vectors = [[component.get(key, zero) for component in gradient] for key in (*constants, *timed)]
    left, reciprocals = remainders(vectors, trivial)
    system.divisors += reciprocals
    basis = [
        [component.get(constants[k], zero) for component in law] for k in _independent(system, left[: len(constants)])
    ]
    if {*chain(*gradient)} <= {*constants, *timed} and not any(chain(*left[len(constants) :])):
        return SolutionSet(len(basis), basis)
    image, reciprocals = modulo_trivial(gradient, trivial, budget)
    system.divisors += reciprocals
    dimension = system.dimension_of(image)
    space = SolutionSet("infinite" if dimension is None else dimension, basis)
    return space if space.is_spanned else _with_unsolved(system, space, gradient, labels)


def _independent(system: Elimination, vectors: Sequence[Gradient]) -> list[int]:
    """The positions of those vectors that are no combination of earlier ones, with constant coefficients."""
    columns: list[dict[tuple[int, int], Expression]] = [{} for _ in vectors]
    for place, parts in enumerate(zip(*vectors, strict=True)):
        variables = [Name("x"), Name("t"), *(jet for part in parts for jet in part.jets())]
        for column, rows in zip(columns, coordinates_in(system.ring, parts, *variables), strict=True):
            column.update({(place, row): entry for row, entry in rows.items()})
    kept: list[int] = []
    for k, column in enumerate(columns):
        if (coefficients := solve_linear([columns[j] for j in kept], column)) is None:
            kept.append(k)
        else:
            system.divisors += coefficients.values()
    return kept


def _of_modes(modes: Sequence[tuple[Mode, Form]], label: str) -> AllSolutions:
    """The solutions of a lattice. The notation has (-1)^n, but no other power w^n."""
    (first, general), *others = modes
    found = _all_solutions(first.system, [general], [label])
    spaces, is_spanned = [found.explicit], found.explicit.is_spanned
    for mode, general in others:
        if mode.base == -1:
            alternating = Expression.atom(mode.system.ring, Alternating())
            space = _solution_set(mode.system, [general], [f"{label}/(-1)^n"])
            spaces.append(replace(space, basis=[[alternating * solution] for [solution] in space.basis]))
            is_spanned &= space.is_spanned
        elif (space := _solution_set(mode.system, [general], [label])).dimension:
            spaces.append(_with_power(mode, general, space, label))
    dimensions = [space.dimension for space in spaces]
    explicit = SolutionSet(
        "infinite" if "infinite" in dimensions else sum(map(int, dimensions)),
        [solution for space in spaces for solution in space.basis],
        tuple(line for space in spaces for line in space.unsolved),
        0 if is_spanned else None,
    )
    return AllSolutions(explicit, found.autonomous, [divisor for mode, _ in modes for divisor in mode.system.divisors])


def _with_power(mode: Mode, general: Form, space: SolutionSet, label: str) -> SolutionSet:
    """The solutions of a mode that has no closed formula. A complex mode stands for its conjugate too."""
    system, base = mode.system, mode.base
    if not space.is_spanned:
        raise NotSolved
    shape = FormWriter(system.ring, system.unknowns_in([general := system.value(general)]))(general)
    conjugate = conjugation(system.ring, {})(base)
    if conjugate == base:
        return SolutionSet(len(space.basis), [], (f"{label} = ({to_text(base)})^n*({shape})",))
    return SolutionSet(2 * len(space.basis), [], (f"{label} = Re(({to_text(base)})^n*({shape}))",))


def count_solutions(system: Elimination, functions: Sequence[Unknown]) -> Dimension:
    """How many derivatives of the unknowns of a finished system take any value at a point."""
    free = [system.free_derivatives(function) for function in functions]
    return "infinite" if None in free else sum(len(derivatives or ()) for derivatives in free)


def _solution_set(system: Elimination, general: Sequence[Form], labels: Sequence[str]) -> SolutionSet:
    general = system.finished(general)
    dimension = count_solutions(system, system.unknowns_in(general))
    zero = Expression.number(system.ring, 0)
    basis = [[component.get(constant, zero) for component in general] for constant in _free_constants(system, general)]
    space = SolutionSet(dimension, basis)
    return space if space.is_spanned else _with_unsolved(system, space, general, labels)


def _free_constants(system: Elimination, general: Sequence[Form]) -> list[Derivative]:
    # A constant that an equation still holds goes with a function that is not known.
    tied = {derivative.function for lower in system.basis.values() for derivative in lower}
    return [Derivative.of(f) for f in system.unknowns_in(general) if not f.variables and f not in tied]


def _with_unsolved(
    system: Elimination, space: SolutionSet, general: Sequence[Form], labels: Sequence[str]
) -> SolutionSet:
    write, one = FormWriter(system.ring, system.unknowns_in(general)), Expression.number(system.ring, 1)
    shape = (f"{label} = {write(component)}" for label, component in zip(labels, general, strict=True))
    left = (f"{write({leader: one})} = {write(lower)}" for leader, lower in system.basis.items())
    return replace(space, unsolved=(*shape, *left), factors=list(unsolved_factors(system, general)))


def unsolved_factors(system: Elimination, general: Sequence[Form]) -> Iterator[Expression]:
    """The variables and coefficients of the unknown functions, and v^k for each equation f_v = k*f/v + ..."""
    free = _free_constants(system, general)
    for key, coefficient in (term for form in general for term in form.items() if term[0] not in free):
        yield from (coefficient, *(Expression.atom(system.ring, variable) for variable in key.function.variables))
    for (function, orders), lower in system.basis.items():
        if sum(orders) == 1 and (rate := lower.get(Derivative.of(function))):
            variable = Expression.atom(system.ring, function.variables[orders.index(1)])
            if (exponent := (rate * variable).reduced().as_number()) and WHOLE % exponent.denominator == 0:
                yield variable**exponent


def _integrated(flow: Flow, gradients: SolutionSet, labels: Sequence[str]) -> SolutionSet:
    """The densities of some variational derivatives. One that needs an arctangent or the like is left as that."""
    basis: list[Sequence[Expression]] = []
    left: list[Sequence[Expression]] = []
    if flow.system.kind == "lattice":
        densities, stubborn = lattice_densities.densities_of(flow, [gradient for [gradient] in gradients.basis])
        basis, left = [[density] for density in densities], [[gradient] for gradient in stubborn]
    else:
        for law in gradients.basis:
            gradient, multipliers = law[: len(labels)], law[len(labels) :]
            if (density := density_of(flow, gradient)) is None:
                left.append(gradient)
            else:
                basis.append([density, *multipliers])
    lines = (f"{label} = {to_text(part)}" for gradient in left for label, part in zip(labels, gradient, strict=True))
    # The general solution of a PDE holds them already.
    is_general = gradients.unsolved and flow.system.kind == "pde"
    unsolved = gradients.unsolved if is_general else (*gradients.unsolved, *lines)
    spans = (jet.order for gradient in left for part in gradient for jet in part.jets())
    is_bounded = gradients.is_spanned or gradients.unsolved_order is not None
    order = max(spans, default=0) if flow.system.kind == "lattice" and is_bounded else None
    return SolutionSet(gradients.dimension, basis, unsolved, order, gradients.factors)
