"""Solving linear partial differential equations for unknown functions, with no loss of a solution.

Each step replaces the equations by equivalent ones. An equation is reduced by the others, and the first rule that fits
is used:

1. Split it, if it holds a variable on which none of its unknowns depends.
2. Solve it, if it gives an unknown outright, or is an ordinary differential equation for one. The "constants" of
   integration are new unknowns, of one variable less.
3. Keep it in the basis, and add its cross-derivatives with the equations there.

The order decides whether the equations swell. The coefficient of a high jet is fixed before that of a low one, so the
equation of the lowest weight goes first. Long cross-derivatives wait, and integration by parts comes last.

If functions are left at the end, their equations are a Gröbner basis, from which the solutions can be counted.
"""

import functools
import heapq
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, product
from operator import ge
from typing import NamedTuple

from symkb.algebra.expression import Expression
from symkb.algebra.linear import solve_linear
from symkb.algebra.memo import Memo
from symkb.algebra.ring import Ring
from symkb.formula.tree import Jet, Name
from symkb.search.determining.forms import (
    Derivative,
    Form,
    Unknown,
    Variable,
    added,
    negated,
    partial,
    plus_combination,
    scaled,
    size,
    split,
    variables_of,
)
from symkb.search.determining.odes import general_solution

# The cross-derivative of two equations with more terms than this is postponed, since later equations may shorten them.
# It is tried early where it is lower and shorter than those, and is used then only if it comes out this short.
_SHORT = 8


class BudgetSpent(Exception):
    """The equations swelled, so that the solver gave up."""


@dataclass
class Budget:
    """How many more terms may be formed. Unlike a time limit, it gives the same answer on every machine."""

    terms: int

    def spend(self, terms: int) -> None:
        self.terms -= terms
        if self.terms < 0:
            raise BudgetSpent


class _Rank(NamedTuple):
    """The highest derivative of an equation leads it."""

    is_function: bool
    weight: int
    order: int
    age: int
    orders: tuple[int, ...]


def _rank(derivative: Derivative) -> _Rank:
    """A derivative by a coordinate counts twice, so that it is written by those in the jets, which close sooner."""
    function, orders = derivative
    by_coordinates = sum(
        k for k, variable in zip(orders, function.variables, strict=True) if isinstance(variable, Name)
    )
    weight = function.weight + sum(orders) + by_coordinates
    return _Rank(bool(function.variables), weight, sum(orders), -function.number, orders)


class _Turn(NamedTuple):
    """Single terms go first. The others go by their leaders, and then by size."""

    is_sum: bool
    leader: tuple[int, ...]
    terms: int
    number: int


class _Queue:
    """Equations that are formed when their turn comes."""

    def __init__(self) -> None:
        self._heap: list[tuple[_Turn, Callable[[], Form]]] = []
        self._numbers = count()

    def __bool__(self) -> bool:
        return bool(self._heap)

    def add(self, equation: Callable[[], Form], rank: _Rank, terms: int, *, is_single: bool = False) -> None:
        turn = _Turn(not is_single, (rank.is_function, rank.weight, rank.order), terms, next(self._numbers))
        heapq.heappush(self._heap, (turn, equation))

    def is_ahead_of(self, other: "_Queue") -> bool:
        """Whether its next equation is both lower and shorter than the other's."""
        if not self._heap:
            return False
        own, rival = self._heap[0][0], other._heap[0][0]
        return rival.is_sum and own.leader < rival.leader and own.terms < rival.terms

    def pop(self) -> Form:
        return heapq.heappop(self._heap)[1]()


def _follows(derivative: Derivative, lower: Derivative) -> bool:
    """Whether it is that derivative, or a derivative of it."""
    return derivative.function is lower.function and all(map(ge, derivative.orders, lower.orders))


def _holds(form: Form, function: Unknown) -> bool:
    return any(derivative.function is function for derivative in form)


def _solvable(equation: Form) -> list[Derivative]:
    """The highest derivative of each unknown that has all the variables and is differentiated by at most one."""
    everything = len(variables_of(equation))
    by_function: dict[Unknown, list[Derivative]] = {}
    for derivative in equation:
        if len(derivative.function.variables) == everything:
            by_function.setdefault(derivative.function, []).append(derivative)
    tops = [
        max(derivatives, key=lambda derivative: derivative.orders)
        for derivatives in by_function.values()
        if len({k for derivative in derivatives for k, order in enumerate(derivative.orders) if order}) <= 1
    ]
    return sorted(tops, key=lambda top: (sum(top.orders), len(equation[top].terms), top.function.number))


def _needs_parts(equation: Form, top: Derivative) -> bool:
    """Whether another unknown depends on the variable of integration."""
    others = (key.function for key in equation if key.function is not top.function)
    return any(top.order_in(variable) for function in others for variable in function.variables)


class Elimination:
    """A system of equations, to which more can be added at any time.

    Attributes:
        basis: The equations that are not solved. Each gives its leading derivative in terms of lower ones.
        divisors: Functions whose denominators hold all that was divided by.
        weights: Those of the jets, by which the coefficients of their powers are ranked. A missing one is 0.
    """

    def __init__(self, ring: Ring, budget: Budget) -> None:
        self.ring = ring
        self.weights: dict[Variable, int] = {}
        self.divisors: list[Expression] = []
        self._budget = budget
        self.basis: dict[Derivative, Form] = {}
        self._coordinates = (Name(ring.scope.position), Name("t"))
        self._one = Expression.number(ring, 1)
        self._numbers = count()
        self._solved: dict[Unknown, dict[tuple[int, ...], Form]] = {}
        self._prolonged: dict[Derivative, dict[tuple[int, ...], Form]] = {}
        self._ranks = Memo(_rank)
        self._reducers = Memo(self._reducer)
        self._waiting, self._postponed = _Queue(), _Queue()
        self._found_long: list[Form] = []
        self._must_cross_again = False

    def unknown(self, variables: Sequence[Variable], weight: int = 0) -> Form:
        """A new unknown function. Derivatives by its earlier variables are eliminated first."""
        return {Derivative.of(Unknown(next(self._numbers), tuple(variables), weight)): self._one}

    def begin_with(self, equations: Iterable[Form]) -> None:
        """Draw the cheap consequences of some equations. The others are left for the next call of `impose`."""
        self._queue(equations)
        while self._waiting:
            if not self._postponed.is_ahead_of(self._waiting):
                self._take(self._waiting.pop())
            elif size(condition := self.value(self._postponed.pop())) <= _SHORT:
                self._take(condition)
            else:
                self._found_long.append(condition)

    def impose(self, equations: Iterable[Form]) -> None:
        """Draw all consequences of some equations."""
        self._queue(equations)
        while True:
            self.begin_with([])
            while self._found_long:
                condition = self._found_long.pop()
                self._postponed.add(condition.copy, self._ranks[self._leader(condition)], size(condition))
            if self._postponed:
                self._take(self._postponed.pop())
            elif any(self._solve(equation, _solvable(equation)) for equation in self._kept_equations()):
                continue
            elif self._must_cross_again:
                self._must_cross_again = False
                for leader in list(self.basis):
                    self._release(leader)
            else:
                return

    def _queue(self, equations: Iterable[Form]) -> None:
        for equation in filter(None, equations):
            self._waiting.add(
                equation.copy, self._ranks[self._leader(equation)], size(equation), is_single=len(equation) == 1
            )

    def _leader(self, equation: Form) -> Derivative:
        return max(equation, key=self._ranks.__getitem__)

    def _kept_equations(self) -> Iterator[Form]:
        for leader in sorted(self.basis, key=_rank):
            yield from self._pieces({leader: -self._one, **self.value(self.basis[leader])})

    def value(self, form: Form) -> Form:
        """The form with all that is known put in. Its derivatives are then free to take any value at a point."""
        while replaced := {key: known for key in form if (known := self._known(key)) is not None}:
            self._budget.spend(sum(len(form[key].terms) * size(known) for key, known in replaced.items()))
            kept = {key: c for key, c in form.items() if key not in replaced}
            form = plus_combination(kept, ((form[key], known) for key, known in replaced.items()))
        return form

    def _known(self, derivative: Derivative) -> Form | None:
        """A derivative in terms of later unknowns or of lower derivatives, if an equation gives it."""
        function, orders = derivative
        if function in self._solved:
            return self._differentiated(self._solved[function], Derivative.of(function), orders)
        leader = self._reducers[derivative]
        return None if leader is None else self._differentiated(self._prolonged[leader], leader, orders)

    def _reducer(self, derivative: Derivative) -> Derivative | None:
        """The leader of the shortest equation that gives the derivative."""
        leaders = (leader for leader in self.basis if _follows(derivative, leader))
        return min(leaders, key=lambda leader: size(self.basis[leader]), default=None)

    def _differentiated(self, table: dict[tuple[int, ...], Form], start: Derivative, orders: tuple[int, ...]) -> Form:
        """The entry of a table of derivatives, which begins with the value of `start` and is kept up to date."""
        if orders not in table:
            place = next(k for k, order in enumerate(orders) if order > start.orders[k])
            lower = Derivative(start.function, orders).moved(place, -1).orders
            table[orders] = partial(self._differentiated(table, start, lower), start.function.variables[place])
        table[orders] = self.value(table[orders])
        return table[orders]

    def _take(self, given: Form) -> None:
        if not (equation := self.value(given)):
            return
        self._budget.spend(size(equation))
        pieces = self._pieces(equation)
        if len(pieces) != 1 or equation is not given:
            # What is left may have another place in the queue.
            self._queue(pieces)
            return
        [equation] = pieces
        leader = self._leader(equation)
        # Solving for a lower derivative must not bring a denominator into the other equations.
        harmless = [top for top in _solvable(equation) if top == leader or not any(equation[top].terms)]
        if not self._solve(equation, [top for top in harmless if not _needs_parts(equation, top)]):
            self._adopt(equation, leader)

    def _pieces(self, equation: Form) -> list[Form]:
        return split(equation, self._absent_variables(equation), self.divisors)

    def _absent_variables(self, equation: Form) -> set[Variable]:
        """The variables in its coefficients on which none of its derivatives depends."""
        leaves = self.ring.leaves_of(monomial for coefficient in equation.values() for monomial in coefficient.terms)
        absent = {leaf for leaf in leaves if isinstance(leaf, Jet) or leaf in self._coordinates}
        zeros = [leader for leader, lower in self.basis.items() if not lower]
        for derivative in equation:
            for place, variable in enumerate(derivative.function.variables):
                if variable in absent and not any(_follows(derivative.moved(place), zero) for zero in zeros):
                    absent.remove(variable)
        return absent

    def _solve(self, equation: Form, tops: Iterable[Derivative]) -> bool:
        """Whether the equation could be solved for the function of one of these derivatives."""
        for top in tops:
            if (solution := self._solution(equation, top)) is not None:
                self.divisors += [equation[top] ** -1, *solution.values()]
                self._assign(top.function, solution)
                return True
        return False

    def _solution(self, equation: Form, top: Derivative) -> Form | None:
        function, order = top.function, sum(top.orders)
        scale = equation[top] ** -1
        source = scaled(-scale, {key: c for key, c in equation.items() if key.function is not function})
        if not order:
            return source
        place = top.orders.index(order)
        lowest, zero = Derivative.of(function), self._one * 0
        operator = [(equation.get(lowest.moved(place, k), zero) * scale).reduced() for k in range(order)]
        others = function.variables[:place] + function.variables[place + 1 :]
        variable = function.variables[place]
        # The constants of integration are asked for from the highest power of the variable down.
        weights = (function.weight - k * self.weights.get(variable, 0) for k in reversed(range(order)))
        return general_solution([*operator, self._one], source, variable, lambda: self.unknown(others, next(weights)))

    def _assign(self, function: Unknown, solution: Form) -> None:
        self._solved[function] = {Derivative.of(function).orders: solution}
        changed = [key for key, lower in self.basis.items() if key.function is function or _holds(lower, function)]
        for leader in changed:
            self._release(leader)
        if changed:
            # Those equations may now lead with other derivatives, so all that was reduced by them is done again.
            self._prolonged = {leader: {leader.orders: lower} for leader, lower in self.basis.items()}
            self._must_cross_again = True

    def _adopt(self, equation: Form, leader: Derivative) -> None:
        for other in list(self.basis):
            if _follows(other, leader):
                self._release(other)
        lower = {key: c for key, c in equation.items() if key != leader}
        self._budget.spend(len(equation[leader].terms) * size(equation))
        self.divisors.append(scale := -(equation[leader] ** -1))
        self.basis[leader] = scaled(scale, lower)
        self._prolonged[leader] = {leader.orders: self.basis[leader]}
        self._reducers.clear()
        self._queue_cross_derivatives(leader)

    def _release(self, leader: Derivative) -> None:
        del self._prolonged[leader]
        self._reducers.clear()
        self._queue([{leader: -self._one, **self.basis.pop(leader)}])

    def _queue_cross_derivatives(self, leader: Derivative) -> None:
        """The conditions under which a new equation of the basis is compatible with itself and with the others."""
        lower = self.basis[leader]
        self._queue(partial(lower, v) for v in sorted(variables_of(lower) - set(leader.function.variables), key=str))
        for other, other_lower in self.basis.items():
            if other.function is leader.function and other != leader and (terms := size(lower) + size(other_lower)):
                common = Derivative(leader.function, tuple(map(max, leader.orders, other.orders)))
                queue = self._waiting if terms <= _SHORT else self._postponed
                crossed = functools.partial(self._cross_derivative, common, {leader: lower, other: other_lower})
                queue.add(crossed, self._ranks[common], terms)

    def _cross_derivative(self, common: Derivative, pair: Mapping[Derivative, Form]) -> Form:
        """The difference of the two values of a derivative. Nothing, if one of the equations has left the basis."""
        if any(self.basis.get(leader) is not lower for leader, lower in pair.items()):
            return {}
        one, other = (self._differentiated(self._prolonged[leader], leader, common.orders) for leader in pair)
        return added(one, negated(other))

    def finished(self, forms: Sequence[Form]) -> list[Form]:
        """The forms, once every ordinary differential equation that the basis implies has been tried."""
        while any(self._solve(equation, _solvable(equation)) for equation in self._ordinary_equations()):
            self.impose([])
        self.basis = {leader: self.value(lower) for leader, lower in self.basis.items()}
        return [self.value(form) for form in forms]

    def unknowns_in(self, forms: Iterable[Form]) -> list[Unknown]:
        """Those of the forms and of the basis, in order of appearance."""
        everything: list[Iterable[Derivative]] = [*forms, self.basis, *self.basis.values()]
        return sorted({key.function for form in everything for key in form}, key=lambda function: function.number)

    def _ordinary_equations(self) -> Iterator[Form]:
        """Where the solutions are finitely many, a function's derivatives by one variable soon become dependent."""
        functions = self.unknowns_in([])
        if any(self.free_derivatives(function) is None for function in functions):
            return
        for function in reversed(functions):
            for place in range(len(function.variables)):
                derivatives = [Derivative.of(function)]
                columns = [self.value({derivatives[0]: self._one})]
                while True:
                    top = derivatives[-1].moved(place)
                    if (lower := solve_linear(columns, column := self.value({top: self._one}))) is not None:
                        break
                    derivatives.append(top)
                    columns.append(column)
                equation = {top: -self._one, **{derivatives[k]: c for k, c in lower.items()}}
                self.divisors += equation.values()
                yield from self._pieces(equation)

    def free_derivatives(self, function: Unknown) -> list[Derivative] | None:
        """Those that no equation gives. Each takes any value at a point. None if they are infinitely many."""
        leaders = [leader.orders for leader in self.basis if leader.function is function]
        bounds = [
            min((orders[place] for orders in leaders if orders[place] == sum(orders)), default=None)
            for place in range(len(function.variables))
        ]
        if any(not any(orders) for orders in leaders):
            return []
        if None in bounds:
            return None
        boxed = (Derivative(function, orders) for orders in product(*(range(bound or 0) for bound in bounds)))
        return [derivative for derivative in boxed if self._known(derivative) is None]

    def dimension_of(self, forms: Sequence[Form]) -> int | None:
        """How many independent values they take, as the unknowns run through their solutions. None if infinitely many.

        That is the number of their partial derivatives that are independent at a point.
        """
        variables = {variable for function in self.unknowns_in(forms) for variable in function.variables}
        variables |= {jet for form in forms for c in form.values() for jet in c.jets()} | set(self._coordinates)
        pending, independent = list(forms), dict[Derivative, Form]()
        while pending:
            rest = self.value(pending.pop(0))
            while rest and (leader := self._leader(rest)) in independent:
                self._budget.spend(len(rest[leader].terms) * size(independent[leader]))
                rest = added(rest, scaled(-rest[leader], independent[leader]))
            if not rest:
                continue
            if self._stays_free(leader):
                return None
            independent[leader] = scaled(rest[leader] ** -1, rest)
            pending += (partial(independent[leader], variable) for variable in sorted(variables, key=str))
        return len(independent)

    def _stays_free(self, derivative: Derivative) -> bool:
        """Whether no equation gives any of its derivatives by some variable."""
        leaders = [leader for leader in self.basis if leader.function is derivative.function]
        far = max((sum(leader.orders) for leader in leaders), default=0)
        return any(self._reducer(derivative.moved(place, far)) is None for place in range(len(derivative.orders)))
