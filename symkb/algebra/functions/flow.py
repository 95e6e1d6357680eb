"""A system's equations as expressions, and derivatives along its solutions."""

from collections.abc import Callable, Sequence
from itertools import chain

from symkb.algebra.functions.calculus import Derivation, partials, step, x_rate
from symkb.algebra.functions.expression import Expression
from symkb.algebra.functions.from_tree import from_tree, survey_roots
from symkb.algebra.functions.region import region_of
from symkb.algebra.functions.ring import Ring
from symkb.algebra.functions.system import WideSystem
from symkb.algebra.memo import Memo
from symkb.formula.tree import HALF, Jet, Name, Power
from symkb.limits import DEFAULT_LIMITS, Limits


class Flow:
    """L u_t = F in a ring of its own. The derivatives of u_t below the order of L are free variables.

    Attributes:
        sides: F, by field.
        operators: The coefficients of L, by field.
        frechet: For each field's F, its non-zero derivatives by the jets.
        reach: The highest derivative or the farthest shift in F, and at least 1.
        time_derivative: D_t of an expression that holds no u_t.
        x_derivative: D_x on solutions, for an expression that may hold the free derivatives of u_t.
    """

    def __init__(self, system: WideSystem, limits: Limits = DEFAULT_LIMITS) -> None:
        self.system = system
        self.fields = system.fields
        self.ring = Ring(system.scope, imaginary=bool(system.conjugates))
        self._limits = limits
        self.choose_region(lambda: None)

    def choose_region(self, take_roots: Callable[[], None]) -> None:
        """Read the system in a region where its roots and logarithms are real, and those of `take_roots` too."""
        ring, system, limits = self.ring, self.system, self._limits
        with region_of(ring).surveying():
            assumed = [Power(factor, HALF) for factor in system.typed.region]
            survey_roots(ring, [*assumed, *system.right_sides, *chain.from_iterable(system.operators)], limits)
            take_roots()
        self.sides = [from_tree(ring, tree, limits) for tree in system.right_sides]
        self.operators = [[from_tree(ring, tree, limits) for tree in operator] for operator in system.operators]
        self.frechet = [partials(side) for side in self.sides]
        self.reach = max([1, *(abs(jet.order) for row in self.frechet for jet in row)])
        self._jet_rates = Memo(self._jet_rate)
        self.time_derivative = Derivation(ring, self._time_rate)
        self.x_derivative = Derivation(ring, self._x_rate)

    def left_side(self, index: int, expression: Expression) -> Expression:
        """The L of a field, applied to an expression."""
        parts = (c * step(expression, k) for k, c in enumerate(self.operators[index]) if c.terms)
        return Expression.sum(self.ring, parts)

    def symmetry_residual(self, components: Sequence[Expression]) -> list[Expression]:
        """L(D_t G) - F'[G], which is zero just for a symmetry G."""
        stepped = {(field, 0): component for field, component in zip(self.fields, components, strict=True)}

        def moved(field: str, order: int) -> Expression:
            if (field, order) not in stepped:
                start = order - 1 if self.system.kind == "pde" else 0
                stepped[field, order] = step(moved(field, start), order - start)
            return stepped[field, order]

        residuals = []
        for index, (component, row) in enumerate(zip(components, self.frechet, strict=True)):
            parts = [c * -moved(jet.field, jet.order) for jet, c in row.items() if stepped[jet.field, 0].terms]
            if component.terms:
                parts.append(self.time_derivative(self.left_side(index, component)))
            residuals.append(Expression.sum(self.ring, parts))
        return residuals

    def _time_rate(self, leaf: Jet | Name) -> Expression | None:
        if isinstance(leaf, Name):
            return Expression.number(self.ring, 1) if leaf.text == "t" else None
        return self._jet_rates[leaf.field, leaf.order]

    def _x_rate(self, leaf: Jet | Name) -> Expression | None:
        if isinstance(leaf, Jet) and leaf.time_order:
            return self._jet_rates[leaf.field, leaf.order + 1]
        return x_rate(self.ring, leaf)

    def _jet_rate(self, jet: tuple[str, int]) -> Expression:
        field, order = jet
        index = self.fields.index(field)
        *lower, top = self.operators[index]
        if self.system.kind == "lattice":
            return step(self.sides[index] / top, order)
        if order < len(lower):
            return Expression.atom(self.ring, Jet(field, order, 1))
        if order > len(lower):
            return self.x_derivative(self._jet_rates[field, order - 1]).reduced()
        free = Expression.sum(self.ring, (c * self._jet_rates[field, k] for k, c in enumerate(lower)))
        return (self.sides[index] - free) / top
