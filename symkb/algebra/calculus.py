"""Substitutions, derivatives and the Euler operator, for a PDE and a lattice alike.

>>> from symkb.algebra.trees import from_text, to_text
>>> from symkb.formula.tree import Scope
>>> density = from_text(Ring(Scope("pde", ("u",))), "u^3 - u_x^2/2")
>>> to_text(euler(density, "u")), to_text(step(euler(density, "u")))
('u_2x + 3*u^2', 'u_3x + 6*u*u_x')

`Flow` holds a system's equations as expressions, and differentiates in time along its solutions.
"""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from flint import fmpq

from symkb.algebra.expression import Expression, exp, log
from symkb.algebra.memo import Memo
from symkb.algebra.region import region_of
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Leaf, Logarithm, Radical, Ring, Terms, add_product
from symkb.algebra.system import System
from symkb.algebra.trees import from_tree, survey_roots
from symkb.formula.names import conjugate_name
from symkb.formula.tree import HALF, Alternating, Jet, Name, Power
from symkb.limits import DEFAULT_LIMITS, Limits

# Replacing jets and names everywhere in an expression: shifts, conjugation, changes of variable.


class Substitution:
    """`image` gives what a leaf becomes, or None to keep it. With `conjugating`, i becomes -i."""

    def __init__(self, ring: Ring, image: Callable[[Leaf], Expression | None], *, conjugating: bool = False) -> None:
        self.ring = ring
        self._image = image
        self._conjugating = conjugating
        self._powers = Memo(self._power)

    def __call__(self, expression: Expression) -> Expression:
        total: Terms = {}
        for monomial, coefficient in expression.terms.items():
            moved, sums = 0, []
            for factor in self.ring.factors(monomial):
                if len(terms := self._powers[factor]) == 1:
                    [(part, number)] = terms.items()
                    moved, coefficient = moved + part, coefficient * number
                else:
                    sums.append(terms)
            product = {moved: coefficient}
            for terms in sums:
                product, left = {}, product
                add_product(product, left.items(), terms)
            for moved, coefficient in product.items():
                total[moved] = total[moved] + coefficient if moved in total else coefficient
        return Expression(self.ring, self.ring.tidied(total))

    def _power(self, factor: tuple[int, int]) -> Terms:
        ring, (slot, scaled) = self.ring, factor
        atom, exponent = ring.atoms[slot], Fraction(scaled, WHOLE)
        same = Expression.monomial(ring, scaled << BITS * slot)
        match atom:
            case Exponential(argument):
                return exp(self(Expression.monomial(ring, argument, exponent))).terms
            case Logarithm(argument):
                return (log(self(Expression.monomial(ring, argument))) ** exponent).terms
            case Block(terms):
                return (self(Expression(ring, dict(terms))) ** exponent).terms
            case Radical(-1) if self._conjugating:
                return (-same).terms
        image = self._image(atom) if isinstance(atom, Leaf) else None
        return (same if image is None else image**exponent).terms


def substituted(expression: Expression, values: Mapping[Leaf, Expression]) -> Expression:
    return Substitution(expression.ring, values.get)(expression)


def shifted(expression: Expression, sites: int = 1) -> Expression:
    """S^sites, which also moves an explicit n."""
    ring = expression.ring

    def image(leaf: Leaf) -> Expression | None:
        if isinstance(leaf, Jet):
            return Expression.atom(ring, Jet(leaf.field, leaf.order + sites, leaf.time_order))
        if isinstance(leaf, Alternating):
            return Expression.atom(ring, leaf) * (-1 if sites % 2 else 1)
        return Expression.atom(ring, leaf) + sites if leaf == Name("n") else None

    if ("shift", sites) not in ring.cache:
        ring.cache["shift", sites] = Substitution(ring, image)
    shift: Substitution = ring.cache["shift", sites]
    return shift(expression) if sites else expression


def conjugation(ring: Ring, partners: Mapping[str, str]) -> Substitution:
    """Complex conjugation, for real parameters and fields that are real unless they have a partner."""

    def image(leaf: Leaf) -> Expression | None:
        if isinstance(leaf, Jet):
            return Expression.atom(ring, Jet(partners.get(leaf.field, leaf.field), leaf.order, leaf.time_order))
        return None

    return Substitution(ring, image, conjugating=True)


# Derivatives.

_Factor = tuple[int, int]


class Derivation:
    """The derivative with the values `rate` on jets and names. None stands for zero."""

    def __init__(self, ring: Ring, rate: Callable[[Jet | Name], Expression | None]) -> None:
        self.ring = ring
        self._rate = rate
        self._relative_rates = Memo(self._relative_rate)
        self.power_rates = Memo(self._power_rate)

    def __call__(self, expression: Expression) -> Expression:
        total: Terms = {}
        get, factors, rates = total.get, self.ring.factors, self.power_rates
        for base, number in expression.terms.items():
            for factor in factors(base):
                for monomial, c in rates[factor]:
                    monomial += base
                    old = get(monomial)
                    total[monomial] = number * c if old is None else old + number * c
        return Expression(self.ring, self.ring.tidied(total))

    def _power_rate(self, factor: _Factor) -> list[tuple[int, fmpq]]:
        """The terms of the derivative of an atom's power, divided by that power."""
        exponent = fmpq(factor[1], WHOLE)
        return [(monomial, exponent * c) for monomial, c in self._relative_rates[factor[0]].items()]

    def _relative_rate(self, slot: int) -> Terms:
        """The derivative of an atom, divided by the atom."""
        ring, atom = self.ring, self.ring.atoms[slot]
        divisor, rate = WHOLE << BITS * slot, None
        match atom:
            case Jet() | Name():
                rate = self._rate(atom)
            case Block(terms):
                rate = self(Expression(ring, dict(terms)))
            case Exponential(argument):
                divisor, rate = 0, self(Expression.monomial(ring, argument))
            case Logarithm(argument) if ring.leaves[slot]:
                divisor, rate = divisor + argument, self(Expression.monomial(ring, argument))
        return {} if rate is None else {monomial - divisor: c for monomial, c in rate.terms.items()}


def _kept(ring: Ring, key: object, rate: Callable[[Jet | Name], Expression | None]) -> Derivation:
    if key not in ring.cache:
        ring.cache[key] = Derivation(ring, rate)
    derivation: Derivation = ring.cache[key]
    return derivation


def _by_leaf(ring: Ring, variable: Leaf) -> Derivation:
    return _kept(ring, variable, lambda leaf: Expression.number(ring, 1) if leaf == variable else None)


def partial_derivative(expression: Expression, variable: Leaf) -> Expression:
    return _by_leaf(expression.ring, variable)(expression)


def partials(expression: Expression) -> dict[Jet, Expression]:
    """The non-zero derivatives by the jets, from the lowest jet: the coefficients of the Fréchet derivative."""
    return {jet: slope for jet, slope in _slopes(expression, expression.jets()).items() if slope}


def _slopes(expression: Expression, jets: list[Jet]) -> dict[Jet, Expression]:
    """The derivatives by several jets, in one pass over the terms."""
    ring, totals = expression.ring, [dict[int, fmpq]() for _ in jets]
    rates = [_by_leaf(ring, jet).power_rates for jet in jets]
    changes = Memo[_Factor, list[tuple[Terms, int, fmpq]]](
        lambda factor: [(total, *term) for total, rate in zip(totals, rates, strict=True) for term in rate[factor]]
    )
    for base, number in expression.terms.items():
        for factor in ring.factors(base):
            for total, monomial, c in changes[factor]:
                monomial += base
                old = total.get(monomial)
                total[monomial] = number * c if old is None else old + number * c
    return {jet: Expression(ring, ring.tidied(total)) for jet, total in zip(jets, totals, strict=True)}


def x_rate(ring: Ring, leaf: Jet | Name) -> Expression | None:
    """D_x of a jet or a name."""
    if isinstance(leaf, Jet):
        return Expression.atom(ring, Jet(leaf.field, leaf.order + 1, leaf.time_order))
    return Expression.number(ring, 1) if leaf.text == "x" else None


def step(expression: Expression, count: int = 1) -> Expression:
    """D_x^count, or S^count."""
    ring = expression.ring
    if ring.scope.kind == "lattice":
        return shifted(expression, count)
    derivative = _kept(ring, "D", lambda leaf: x_rate(ring, leaf))
    for _ in range(count):
        expression = derivative(expression)
    return expression


def divergence(expression: Expression) -> Expression:
    """D_x, or S - 1."""
    return step(expression) if expression.ring.scope.kind == "pde" else step(expression) - expression


def euler(expression: Expression, field: str) -> Expression:
    """The variational derivative by a field."""
    ring = expression.ring
    slopes = _slopes(expression, [jet for jet in expression.jets() if jet.field == field and not jet.time_order])
    by_order = {jet.order: slope for jet, slope in slopes.items()}
    if ring.scope.kind == "lattice":
        return Expression.sum(ring, (shifted(part, -order) for order, part in by_order.items()))
    total = zero = Expression.number(ring, 0)
    for order in range(max(by_order, default=-1), -1, -1):
        total = by_order.get(order, zero) - step(total)
    return total


def order_of(expression: Expression) -> int:
    """The highest derivative or the farthest shift that it truly depends on, and 0 if there is none."""
    jets = sorted(expression.jets(), key=lambda jet: -abs(jet.order))
    return next((abs(jet.order) for jet in jets if partial_derivative(expression, jet)), 0)


# A system's equations as expressions, and derivatives along its solutions.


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

    def __init__(self, system: System, limits: Limits = DEFAULT_LIMITS) -> None:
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


# The variable in which an equation is typed, where that is not its field: the m of m_t = F, m = u - u_xx.


class Momentum(NamedTuple):
    """A defined name whose Fréchet derivative is `factor` times the L of `field`. For m = u^2 the factor is 2u."""

    name: str
    field: str
    value: Expression
    factor: Expression


def momenta(flow: Flow) -> list[Momentum]:
    typed, partners = flow.system.typed, flow.system.conjugates
    values = {name: from_tree(flow.ring, typed.definitions[name]) for name in typed.evolving}
    if flow.system.has_conjugate_fields:
        conjugate = conjugation(flow.ring, partners)
        values |= {conjugate_name(name): conjugate(value) for name, value in values.items()}
    found: dict[str, Momentum] = {}
    for name, value in values.items():
        slopes = partials(value)
        for field, operator in zip(flow.fields, flow.operators, strict=True):
            wanted = {Jet(field, order): coefficient for order, coefficient in enumerate(operator) if coefficient}
            if slopes.keys() == wanted.keys():
                factor, *others = (slopes[jet] / wanted[jet] for jet in wanted)
                if all(other == factor for other in others):
                    found.setdefault(field, Momentum(name, field, value, factor.reduced()))
    return list(found.values())
