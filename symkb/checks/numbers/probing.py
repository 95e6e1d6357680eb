"""Values and derivatives of formulas at a random point, with no symbolic differentiation.

For a PDE each field is a random Taylor polynomial in x, and on a lattice a random value at each site.
A derivative along a flow is the coefficient of e when the fields move by e times that flow.
"""

from collections.abc import Callable, Sequence
from math import factorial

from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.syntax import PlainName, PlainSum, names, parse
from symkb.checks.numbers.sampling import Point
from symkb.checks.numbers.series import Evaluation, Number, Series, Sizes, exact_sum, mp
from symkb.checks.outcome import Undefined

Flow = Callable[[Sequence[JetVariable]], dict[JetVariable, Number]]
"""The rates of change of the given jet variables."""


class Probe:
    """A solution of the equation near one point. `parity` is the value of (-1)^n there."""

    def __init__(self, point: Point, parity: int, sizes: Sizes) -> None:
        self.point, self.parity, self.sizes = point, parity, sizes
        self.equation = point.equation
        self.right_sides = {field: parse(text) for field, text in self.equation.right_sides.items()}
        self._forced: dict[tuple[str, int], list[Number]] = {}

    def at_site(self, formula: PlainSum, site: int) -> Number:
        def series_of(name: PlainName) -> Series:
            variable = self.equation.meaning(name, rates=True)
            if isinstance(variable, JetVariable):
                return [self._value(variable._replace(order=variable.order + site))]
            return [self._value(variable) + (site if variable == "n" else 0)]

        return Evaluation(series_of, 1, -self.parity if site % 2 else self.parity, self.sizes).sum(formula)[0]

    def prolong(self, formula: PlainSum, orders: Sequence[int]) -> dict[int, Number]:
        """The values of a formula's x-derivatives, or its values at other sites."""
        if self.equation.on_lattice:
            return {site: self.at_site(formula, site) for site in orders}
        length = max(orders, default=0) + 1
        series = self._series(formula, lambda name: self._taylor(name, length), length)
        return {order: series[order] * factorial(order) for order in orders}

    def flow_of(self, formulas: dict[str, PlainSum]) -> Flow:
        def flow(jets: Sequence[JetVariable]) -> dict[JetVariable, Number]:
            orders = {field: [jet.order for jet in jets if jet.field == field] for field in formulas}
            found = {field: self.prolong(formula, orders[field]) for field, formula in formulas.items()}
            return {jet: found[jet.field][jet.order] for jet in jets}

        return flow

    def in_time(self, jets: Sequence[JetVariable]) -> dict[JetVariable, Number]:
        """The flow of the equation."""
        if not self.equation.left_sides:
            return self.flow_of(self.right_sides)(jets)
        return {jet: self._value(jet._replace(times=jet.times + 1)) for jet in sorted(jets, reverse=True)}

    def along(self, formulas: Sequence[PlainSum], flow: Flow, *, clock: int, order: int = 0) -> list[list[Number]]:
        """For each formula its value, and then the x-derivatives up to `order` of its rate of change.

        t changes at the rate `clock`. One series in z serves for two variables: x is z, and e is z^(order + 1).
        """
        meanings = {name: self.equation.meaning(name, rates=True) for formula in formulas for name in names(formula)}
        count = order + 1
        jets = [jet for jet in meanings.values() if isinstance(jet, JetVariable)]
        rates = flow(list(dict.fromkeys(_raised(jet, k) for jet in jets for k in range(count))))

        def resting(name: PlainName) -> Series:
            return (self._taylor(name, count) + [mp.zero] * count)[:count]

        def moving(name: PlainName) -> Series:
            variable = meanings[name]
            if isinstance(variable, JetVariable):
                return resting(name) + [rates[_raised(variable, k)] / factorial(k) for k in range(count)]
            return resting(name) + [mp.one] * (clock if variable == "t" else 0)

        found = []
        for formula in formulas:
            moved = self._series(formula, moving, 2 * count)
            still = self._series(formula, resting, 2 * count) if order else [mp.zero] * 2
            found.append([moved[0], *((moved[count + k] - still[count + k]) * factorial(k) for k in range(count))])
        return found

    def left_side(self, field: str) -> list[Number]:
        """The coefficients of L, from that of D^0 to the last that is not zero."""
        if field not in self.equation.left_sides:
            return [mp.one]
        formula = parse(self.equation.left_sides[field])
        meanings = {name: self.equation.meaning(name, rates=True) for name in names(formula)}

        def coefficient(order: int) -> Number:
            def series_of(name: PlainName) -> Series:
                variable = meanings[name]
                if isinstance(variable, JetVariable):
                    return [mp.one if variable.order == order else mp.zero]
                return [self._value(variable)]

            return self._series(formula, series_of, 1)[0]

        highest = max(jet.order for jet in meanings.values() if isinstance(jet, JetVariable))
        coefficients = [coefficient(order) for order in range(highest + 1)]
        while coefficients and not coefficients[-1]:
            coefficients.pop()
        if not coefficients:
            raise Undefined("a left side vanishes")
        return coefficients

    def _value(self, variable: JetVariable | str) -> Number:
        """Time derivatives below the order of L are free, and the equation gives the others."""
        if isinstance(variable, str) and variable in self.equation.values:
            return self.at_site(self.equation.values[variable][1], 0)
        if isinstance(variable, str) or not variable.times:
            return self.point.value(variable)
        field, order, times = variable
        if order >= len(self._forced.get((field, times), ())):
            *lower, leading = self.left_side(field)
            known = [self.point.value(JetVariable(field, k, times)) for k in range(len(lower))]
            for k, source in enumerate(self._sources(field, times, order - len(lower))):
                known.append(exact_sum([source, *(-c * known[k + j] for j, c in enumerate(lower))]) / leading)
            self._forced[field, times] = known
        return self._forced[field, times][order]

    def _sources(self, field: str, times: int, order: int) -> list[Number]:
        """The x-derivatives up to `order` of F or, for the second time derivative, of D_t F."""
        if order < 0:
            return []
        if times == 1:
            return list(self.prolong(self.right_sides[field], range(order + 1)).values())
        return self.along([self.right_sides[field]], self.in_time, clock=1, order=order)[0][1:]

    def _series(self, formula: PlainSum, series_of: Callable[[PlainName], Series], length: int) -> Series:
        return Evaluation(series_of, length, self.parity, self.sizes).sum(formula)

    def _taylor(self, name: PlainName, length: int) -> Series:
        variable = self.equation.meaning(name, rates=True)
        if isinstance(variable, JetVariable):
            return [self._value(_raised(variable, k)) / factorial(k) for k in range(length)]
        return [self._value(variable), mp.one] if variable == "x" else [self._value(variable)]


def _raised(jet: JetVariable, steps: int) -> JetVariable:
    return JetVariable(jet.field, jet.order + steps, jet.times)
