"""An upper bound on the number of solutions of linear partial differential equations, from their consequences.

Each equation that is kept gives its highest derivative, its leader, by lower ones. Near a general point a solution is
then fixed by the values of those derivatives that are no derivative of a leader, so their number is a bound at every
moment. When no equation and no cross-derivative is left, it is the dimension (Riquier, Janet).

Two steps keep the equations small. If f_vv = 0, or the like, f becomes a polynomial in v with new unknown coefficients.
If no unknown of an equation depends on v, it is split by the powers of v.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from heapq import heappop, heappush
from itertools import count
from math import inf, perm
from operator import le

from symkb.checks.completeness.linear_forms import (
    Coefficients,
    LinearForm,
    ModularDerivation,
    Partial,
    Terms,
    add,
    generators_in,
)


@dataclass
class _UnknownFunction:
    """An unknown function.

    Attributes:
        itself: Its derivative of order 0.
        equations: Those that it leads, by their leaders.
        expansion: Once it is known to be a polynomial in an argument, that argument and the unknown coefficients.
        freedom: How many of its derivatives are free, if that is up to date.
    """

    itself: Partial
    arguments: frozenset[int]
    equations: dict[Partial, Terms] = field(default_factory=dict)
    expansion: tuple[int, list["_UnknownFunction"]] | None = None
    freedom: float | None = None


class BoundingSystem:
    """Unknown functions, and the equations on them that are kept or still wait."""

    def __init__(self, ring: Coefficients, weights: Sequence[int]) -> None:
        """The coefficient of a monomial ranks lower by the `weights` of the arguments in it."""
        self.ring, self._weights = ring, weights
        self._unknowns: list[_UnknownFunction] = []
        self._live: dict[int, _UnknownFunction] = {}
        self._waiting: list[tuple[tuple[int, ...], int, Callable[[], Terms]]] = []
        self._tickets = count()
        self._prolonged: dict[Partial, Terms] = {}

    def unknown(self, arguments: Iterable[int], level: int = 0) -> Partial:
        """A new unknown function. Those of a higher level are eliminated first."""
        itself = Partial(level, 0, (0,) * len(self.ring.arguments), len(self._unknowns))
        self._unknowns.append(_UnknownFunction(itself, frozenset(arguments)))
        self._live[itself.function] = self._unknowns[-1]
        return itself

    def bound(self) -> float:
        """The most independent solutions that there can be, by the equations that were used so far."""
        total: float = 0
        for unknown in reversed(self._live.values()):
            if unknown.freedom is None:
                unknown.freedom = _free([leader.orders for leader in unknown.equations], sorted(unknown.arguments))
            total += unknown.freedom
            if total == inf:
                break
        return total

    def bound_on(self, forms: Iterable[LinearForm], most: int) -> float:
        """The most independent values that a vector of forms can take on the solutions. It is infinite beyond `most`.

        If r forms span the vector and their own derivatives, then their r values at a general point fix the vector.
        """
        ring, rows, waiting = self.ring, dict[Partial, Terms](), list(forms)
        while waiting:
            terms = self.reduced(LinearForm(self.expanded(waiting.pop(0).terms), ring.one)).terms
            while terms and (key := max(terms)) in rows:
                own, terms = -terms[key], ring.scaled(terms, rows[key][key])
                for other, coefficient in ring.scaled(rows[key], own).items():
                    add(terms, other, coefficient)
            if terms:
                if len(rows) == most:
                    return inf
                row = rows[max(terms)] = ring.primitive(terms)
                ring.divide_by(row[max(row)])
                waiting += (
                    self.derivative(ring.by(k), LinearForm(row, ring.one)) for k in range(len(ring.coordinates))
                )
        return len(rows)

    def impose(self, forms: Iterable[LinearForm], enough: int) -> bool:
        """Draw the consequences of these equations. Stop, and say so, as soon as the bound is down to `enough`."""
        for form in forms:
            self._submit(form.terms)
        while self._waiting:
            if self._use(heappop(self._waiting)[-1]()) and self.bound() <= enough:
                return True
        return False

    def complete(self, enough: int) -> None:
        """Make the bound the dimension, unless it falls to `enough`.

        Replacing an unknown changes the ranking, so all cross-derivatives are taken again until none is replaced.
        """
        before: set[int] | None = None
        while before != self._live.keys():
            before = set(self._live)
            self._withdraw(lambda _: True, self._live.values())
            if self.impose([], enough):
                return

    def derivative(self, derivation: ModularDerivation, form: LinearForm) -> LinearForm:
        ring = self.ring
        terms = self._differentiated(derivation, form.terms)
        denominator = ring.times(form.denominator, derivation.denominator)
        if slope := ring.rate(derivation, form.denominator):
            common = ring.gcd(slope, form.denominator)
            factor = form.denominator / common
            terms, denominator = ring.scaled(terms, factor), ring.times(denominator, factor)
            for key, coefficient in ring.scaled(form.terms, -slope / common).items():
                add(terms, key, coefficient)
        return LinearForm(terms, denominator)

    def expanded(self, terms: Terms) -> Terms:
        """The same sum in those unknowns that have not been replaced by polynomials."""
        if all(key.function in self._live for key in terms):
            return terms
        result: Terms = {}
        left = list(terms.items())
        while left:
            key, coefficient = left.pop()
            if (expansion := self._unknowns[key.function].expansion) is None:
                add(result, key, coefficient)
                continue
            argument, parts = expansion
            order = key.orders[argument]
            rest, variable = key.moved(argument, -order), self.ring.gens[self.ring.first_coordinate + argument]
            for power, part in enumerate(parts[order:]):
                self.ring.spend(len(coefficient))
                moved = Partial(part.itself.level + rest.total, rest.total, rest.orders, part.itself.function)
                left.append((moved, coefficient * (variable**power * perm(power + order, order))))
        return result

    def reduced(self, form: LinearForm, keep: Partial | None = None) -> LinearForm:
        """The same form on solutions, without any derivative of a leader other than `keep`."""
        ring, (terms, denominator) = self.ring, form
        terms = dict(terms)
        reducible = {key for key in terms if key != keep and self._leader_below(key)}
        while reducible:
            reducible.remove(key := max(reducible))
            if key not in terms:
                continue
            equation, own = self._equation_for(key), terms.pop(key)
            if len(equation) == 1:
                continue
            if not (leading := equation[key]).is_one():
                common = ring.gcd(leading, own)
                own, leading = own / common, leading / common
                terms, denominator = ring.scaled(terms, leading), ring.times(denominator, leading)
            own = -own
            for other, coefficient in equation.items():
                if other != key:
                    if other not in terms and self._leader_below(other):
                        reducible.add(other)
                    add(terms, other, ring.times(own, coefficient))
        return ring.cancelled(LinearForm(terms, denominator))

    def _differentiated(self, derivation: ModularDerivation, terms: Terms) -> Terms:
        """The derivative, times the derivation's denominator."""
        ring, result = self.ring, Terms()
        for key, coefficient in terms.items():
            add(result, key, ring.rate(derivation, coefficient))
            for argument in derivation.of_arguments.keys() & self._unknowns[key.function].arguments:
                add(result, key.moved(argument, 1), ring.times(coefficient, derivation.of_arguments[argument]))
        return result

    def _leader_below(self, key: Partial) -> Partial | None:
        for leader in self._unknowns[key.function].equations:
            if all(map(le, leader.orders, key.orders)):
                return leader
        return None

    def _equation_for(self, key: Partial) -> Terms:
        """A consequence that is led by this derivative of a leader."""
        equations = self._unknowns[key.function].equations
        if key in equations:
            return equations[key]
        if key not in self._prolonged:
            below = [leader for leader in equations if all(map(le, leader.orders, key.orders))]
            leader = min(below, key=lambda leader: (len(equations[leader]), -leader.total))
            if len(equations[leader]) == 1:
                return {key: self.ring.one}
            argument = max(k for k, order in enumerate(leader.orders) if order < key.orders[k])
            terms = self._differentiated(self.ring.by(argument), self._equation_for(key.moved(argument, -1)))
            self._prolonged[key] = self.ring.primitive(self.reduced(LinearForm(terms, self.ring.one), keep=key).terms)
        return self._prolonged[key]

    def _wait(self, leader: Partial, size: int, equation: Callable[[], Terms]) -> None:
        """The lowest equation comes first, and of equal ones the shortest."""
        heappush(self._waiting, ((leader.level, leader.total, size), next(self._tickets), equation))

    def _submit(self, terms: Terms) -> None:
        for piece in self._pieces(self.expanded(terms)):
            self._queue(piece)

    def _queue(self, terms: Terms) -> None:
        self._wait(max(terms), _size(terms), lambda: terms)

    def _use(self, terms: Terms) -> bool:
        """Take in one equation, and say whether the bound may have fallen."""
        if (current := self.expanded(terms)) is not terms:
            self._submit(current)
            return False
        pieces = self._pieces(self.reduced(LinearForm(terms, self.ring.one)).terms)
        if len(pieces) != 1:
            for piece in pieces:
                self._queue(piece)
            return False
        equation = self.ring.primitive(pieces[0])
        if not self._expand(equation):
            self._keep(equation)
        return True

    def _pieces(self, terms: Terms) -> list[Terms]:
        """The coefficients of the monomials in those generators that vary while all the unknowns stay the same."""
        ring = self.ring
        if len(terms) <= 1:
            for coefficient in terms.values():
                ring.divide_by(coefficient)
            return [dict.fromkeys(terms, ring.one)] if terms else []
        present = {place for coefficient in terms.values() for place in generators_in(coefficient)}
        tied = set[int]().union(*(self._unknowns[key.function].arguments for key in terms))
        # A block such as exp(x*u) ties x, if u is tied.
        while more := [k for k in present if ring.reaches[k] & tied and not ring.reaches[k] <= tied]:
            tied.update(*(ring.reaches[k] for k in more))
        pieces = [terms]
        for place in sorted(k for k in present if ring.reaches[k] - tied):
            pieces = [part for piece in pieces for part in self._by_power(piece, place)]
        return pieces

    def _by_power(self, terms: Terms, place: int) -> Iterable[Terms]:
        parts: dict[int, Terms] = {}
        generator = self.ring.gens[place]
        for key, rest in terms.items():
            power = 0
            while rest:
                self.ring.spend(len(rest))
                rest, coefficient = divmod(rest, generator)
                if coefficient:
                    parts.setdefault(power, {})[key] = coefficient
                power += 1
        return parts.values()

    def _expand(self, equation: Terms) -> bool:
        """If the equation says that an unknown is 0, or a polynomial in an argument, replace it by that."""
        ring = self.ring
        for key, coefficient in equation.items():
            if key.total != max(key.orders) or (not key.total and len(equation) > 1):
                continue
            argument = key.orders.index(key.total)
            place = ring.first_coordinate + argument
            others = {other: c for other, c in equation.items() if other != key}
            if any(argument in self._unknowns[other.function].arguments for other in others):
                continue
            blocks = {k for c in others.values() for k in generators_in(c)} - {place}
            if any(argument in ring.reaches[k] for k in (*blocks, *generators_in(coefficient))):
                continue
            ring.divide_by(coefficient)
            degree = key.total + max((int(c.degrees()[place]) for c in others.values()), default=-1)
            self._replace(self._unknowns[key.function], argument, degree)
            self._submit(equation)
            return True
        return False

    def _replace(self, unknown: _UnknownFunction, argument: int, degree: int) -> None:
        weight, number = self._weights[argument], unknown.itself.function
        parts = [
            self.unknown(unknown.arguments - {argument}, unknown.itself.level - k * weight) for k in range(degree + 1)
        ]
        unknown.expansion = argument, [self._unknowns[part.function] for part in parts]
        self._withdraw(lambda equation: any(key.function == number for key in equation), self._live.values())
        del self._live[number]

    def _withdraw(self, is_outdated: Callable[[Terms], bool], unknowns: Iterable[_UnknownFunction]) -> None:
        for unknown in unknowns:
            for leader in [leader for leader, equation in unknown.equations.items() if is_outdated(equation)]:
                self._queue(unknown.equations.pop(leader))
                unknown.freedom = None
                self._prolonged.clear()

    def _keep(self, equation: Terms) -> None:
        ring, leader = self.ring, max(equation)
        unknown = self._unknowns[leader.function]
        ring.divide_by(equation[leader])
        self._withdraw(lambda other: all(map(le, leader.orders, max(other).orders)), [unknown])
        for other_leader, other in unknown.equations.items():
            if len(equation) + len(other) > 2:
                orders = tuple(map(max, leader.orders, other_leader.orders))
                steps = sum(orders) - leader.total
                common = Partial(leader.level + steps, sum(orders), orders, leader.function)
                self._wait(common, _size(equation) + _size(other), partial(self._crossed, common, equation, other))
        # The leader does not depend on the other coordinates, so its derivative by one of these is 0.
        held = set[int]().union(*(self._unknowns[key.function].arguments for key in equation))
        held.update(*(ring.reaches[k] for c in equation.values() for k in generators_in(c)))
        for coordinate in sorted(held - unknown.arguments):
            self._wait(leader, _size(equation), partial(self._slope, coordinate, equation))
        unknown.equations[leader], unknown.freedom = equation, None

    def _is_kept(self, equation: Terms) -> bool:
        leader = max(equation)
        return self._unknowns[leader.function].equations.get(leader) is equation

    def _slope(self, coordinate: int, equation: Terms) -> Terms:
        return self._differentiated(self.ring.by(coordinate), equation) if self._is_kept(equation) else {}

    def _crossed(self, common: Partial, *equations: Terms) -> Terms:
        """The difference of the two values that two equations give to a common derivative of their leaders."""
        if not all(map(self._is_kept, equations)):
            return {}
        values = []
        for sign, terms in zip((1, -1), equations, strict=True):
            for argument, order in enumerate(max(terms).orders):
                for _ in range(common.orders[argument] - order):
                    terms = self._differentiated(self.ring.by(argument), terms)
            values.append(LinearForm({key: c for key, c in terms.items() if key != common}, terms[common] * sign))
        return self.ring.total(values).terms


def _size(terms: Terms) -> int:
    return sum(map(len, terms.values()))


def _free(leaders: Sequence[tuple[int, ...]], arguments: Sequence[int]) -> float:
    """The number of derivatives by these arguments that lie above none of the leaders."""
    if not arguments:
        return 0 if leaders else 1
    first, *others = arguments
    pure = [orders[first] for orders in leaders if not any(orders[k] for k in others)]
    if not pure:
        return inf
    return sum(_free([orders for orders in leaders if orders[first] <= k], others) for k in range(min(pure)))
