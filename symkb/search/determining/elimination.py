"""Solving linear partial differential equations for unknown functions, with no loss of a solution.

Each step replaces the equations by equivalent ones. The shortest equation is taken first, and the first rule that fits
is used:

1. Split it, if it holds a variable on which none of its unknowns depends.
2. Solve it, if it gives an unknown outright, or is an ordinary differential equation for one. The "constants" of
   integration are new unknowns, of one variable less.
3. Only when no equation can be solved: reduce it by the others, and add its cross-derivatives with them.

If functions are left at the end, their equations are a Gröbner basis, from which the solutions can be counted.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, product
from operator import ge

from symkb.algebra.expression import Expression
from symkb.algebra.linear import solve_linear
from symkb.algebra.ring import Ring
from symkb.formula.tree import Jet, Name
from symkb.search.determining.forms import (
    Derivative,
    Form,
    Unknown,
    Variable,
    combination,
    partial,
    scaled,
    size,
    split,
    variables_of,
)
from symkb.search.determining.odes import general_solution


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


def _rank(derivative: Derivative) -> tuple[int, int, int, tuple[int, ...]]:
    """The highest derivative of an equation leads it. Functions of more variables are higher, and so go first."""
    function, orders = derivative
    return len(function.variables), sum(orders), -function.number, orders


class _Queue:
    """Equations, the shortest first."""

    def __init__(self) -> None:
        self._heap: list[tuple[int, int, int, Form]] = []
        self._numbers = count()

    def __bool__(self) -> bool:
        return bool(self._heap)

    def add(self, equations: Iterable[Form]) -> None:
        for equation in filter(None, equations):
            heapq.heappush(self._heap, (len(equation), size(equation), next(self._numbers), equation))

    def pop(self) -> Form:
        return heapq.heappop(self._heap)[-1]

    def take_with(self, function: Unknown) -> list[Form]:
        """Remove those that hold an unknown."""
        taken = [item for item in self._heap if _holds(item[-1], function)]
        if taken:
            numbers = {item[2] for item in taken}
            self._heap = [item for item in self._heap if item[2] not in numbers]
            heapq.heapify(self._heap)
        return [item[-1] for item in taken]


def _follows(derivative: Derivative, lower: Derivative) -> bool:
    """Whether it is that derivative, or a derivative of it."""
    return derivative.function is lower.function and all(map(ge, derivative.orders, lower.orders))


def _holds(form: Form, function: Unknown) -> bool:
    return any(derivative.function is function for derivative in form)


class Elimination:
    """A system of equations, to which more can be added at any time.

    Attributes:
        basis: The equations that are not solved. Each gives its leading derivative in terms of lower ones.
        divisors: Functions whose denominators hold all that was divided by.
    """

    def __init__(self, ring: Ring, budget: Budget) -> None:
        self.ring = ring
        self.divisors: list[Expression] = []
        self._budget = budget
        self.basis: dict[Derivative, Form] = {}
        self._coordinates = (Name(ring.scope.position), Name("t"))
        self._one = Expression.number(ring, 1)
        self._numbers = count()
        self._solved: dict[Unknown, dict[tuple[int, ...], Form]] = {}
        self._prolonged: dict[Derivative, dict[tuple[int, ...], Form]] = {}
        self._fresh, self._stuck = _Queue(), _Queue()
        self._crossed: set[tuple[Derivative, Derivative | Variable]] = set()

    def unknown(self, variables: Sequence[Variable]) -> Form:
        """A new unknown function."""
        return {Derivative.of(Unknown(next(self._numbers), tuple(variables))): self._one}

    def impose(self, equations: Iterable[Form]) -> None:
        self._fresh.add(equations)
        while True:
            if self._fresh:
                self._take(self._fresh.pop())
            elif (condition := next(self._cross_derivatives(), None)) is not None:
                self._fresh.add([condition])
            elif self._stuck:
                self._adopt(self._stuck.pop())
            else:
                return

    def value(self, form: Form) -> Form:
        """The form with all that is known put in. Its derivatives are then free to take any value at a point."""
        while replaced := {key: known for key in form if (known := self._known(key)) is not None}:
            self._budget.spend(sum(len(form[key].terms) * size(known) for key, known in replaced.items()))
            kept = {key: c for key, c in form.items() if key not in replaced}
            form = combination([(self._one, kept), *((form[key], known) for key, known in replaced.items())])
        return form

    def _known(self, derivative: Derivative) -> Form | None:
        """A derivative in terms of later unknowns or of lower derivatives, if an equation gives it."""
        function, orders = derivative
        if function in self._solved:
            return self._differentiated(self._solved[function], Derivative.of(function), orders)
        for leader in self.basis:
            if _follows(derivative, leader):
                return self._differentiated(self._prolonged[leader], leader, orders)
        return None

    def _differentiated(self, table: dict[tuple[int, ...], Form], start: Derivative, orders: tuple[int, ...]) -> Form:
        """The entry of a table of derivatives, which begins with the value of `start` and is kept up to date."""
        if orders not in table:
            place = next(k for k, order in enumerate(orders) if order > start.orders[k])
            lower = Derivative(start.function, orders).moved(place, -1).orders
            table[orders] = partial(self._differentiated(table, start, lower), start.function.variables[place])
        table[orders] = self.value(table[orders])
        return table[orders]

    def _take(self, equation: Form) -> None:
        if not (equation := self.value(equation)):
            return
        self._budget.spend(size(equation))
        pieces = split(equation, self._absent_variables(equation))
        if len(pieces) != 1:
            self._fresh.add(pieces)
        elif not self._solve(pieces[0]):
            self._stuck.add(pieces)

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

    def _solve(self, equation: Form) -> bool:
        """Whether the equation could be solved for an unknown that has all its variables."""
        everything = len(variables_of(equation))
        by_function: dict[Unknown, list[Derivative]] = {}
        for derivative in equation:
            if len(derivative.function.variables) == everything:
                by_function.setdefault(derivative.function, []).append(derivative)
        options = []
        for function, derivatives in by_function.items():
            places = {k for derivative in derivatives for k, order in enumerate(derivative.orders) if order}
            if len(places) <= 1:
                top = max(derivatives, key=_rank)
                options.append((sum(top.orders), len(equation[top].terms), function.number, top))
        for *_, top in sorted(options):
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
        return general_solution([*operator, self._one], source, variable, lambda: self.unknown(others))

    def _assign(self, function: Unknown, solution: Form) -> None:
        self._solved[function] = {Derivative.of(function).orders: solution}
        self._fresh.add(self._stuck.take_with(function))
        changed = [key for key, lower in self.basis.items() if key.function is function or _holds(lower, function)]
        for leader in changed:
            self._release(leader)
        if changed:
            # Those equations may now lead with other derivatives, so all that was reduced by them is done again.
            self._prolonged = {leader: {leader.orders: lower} for leader, lower in self.basis.items()}
            self._crossed.clear()

    def _adopt(self, equation: Form) -> None:
        """Put an equation into the basis, unless the basis reduces it, which gives the other rules a new chance."""
        if any(self._known(derivative) is not None for derivative in equation):
            self._fresh.add([equation])
            return
        leader = max(equation, key=_rank)
        for other in list(self.basis):
            if _follows(other, leader):
                self._release(other)
        lower = {key: c for key, c in equation.items() if key != leader}
        self._budget.spend(len(equation[leader].terms) * size(equation))
        self.divisors.append(scale := -(equation[leader] ** -1))
        self.basis[leader] = scaled(scale, lower)
        self._prolonged[leader] = {leader.orders: self.basis[leader]}

    def _release(self, leader: Derivative) -> None:
        del self._prolonged[leader]
        self._crossed = {pair for pair in self._crossed if leader not in pair}
        self._fresh.add([{leader: -self._one, **self.basis.pop(leader)}])

    def _cross_derivatives(self) -> Iterator[Form]:
        """The conditions that have not been tried under which the equations of the basis are compatible."""
        for leader in sorted(self.basis, key=_rank):
            lower = self.basis[leader]
            for variable in sorted(variables_of(lower) - set(leader.function.variables), key=str):
                if (leader, variable) not in self._crossed:
                    self._crossed.add((leader, variable))
                    yield partial(lower, variable)
        pairs = [
            (_rank(Derivative(first.function, tuple(map(max, first.orders, second.orders)))), first, second)
            for first, second in product(self.basis, repeat=2)
            if first.function is second.function and first.orders < second.orders
        ]
        for (*_, orders), first, second in sorted(pairs, key=lambda pair: pair[0]):
            if (first, second) not in self._crossed:
                self._crossed.add((first, second))
                one, other = (self._differentiated(self._prolonged[key], key, orders) for key in (first, second))
                yield combination([(self._one, one), (-self._one, other)])

    def finished(self, forms: Sequence[Form]) -> list[Form]:
        """The forms, once every ordinary differential equation that the basis implies has been tried."""
        while any(map(self._solve, self._ordinary_equations())):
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
                yield from split(equation, self._absent_variables(equation))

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
