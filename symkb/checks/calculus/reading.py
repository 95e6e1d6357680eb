"""From plain text to functions of jet variables, and the running of a check on them.

Every exact check is a function of a `Jets` ring, which `judge` sets up and runs. `compute` does so for other work.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> compute(kdv, lambda jets: write(jets, read(jets, "(u^2 - u_x^2)/(u + u_x)")))
'-u_x + u'
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from symkb.checks.calculus.blocks import functions
from symkb.checks.calculus.blocks.kinds import BlockGenerator
from symkb.checks.calculus.blocks.region import SignsChanged
from symkb.checks.calculus.branch import ParameterIdeal
from symkb.checks.calculus.equation import Equation, JetVariable, Symmetry
from symkb.checks.calculus.jets import Jets, Layout, Restart
from symkb.checks.calculus.polynomials import LaurentRing, Poly, by_power, used
from symkb.checks.calculus.syntax import (
    ALTERNATION,
    Factor,
    PlainName,
    PlainRoot,
    PlainSum,
    PlainTerm,
    is_rational,
    parse,
)
from symkb.checks.calculus.writing import write, write_logarithms, write_region
from symkb.checks.numbers.sampling import Point
from symkb.checks.outcome import Outcome, Undecided, Undefined
from symkb.errors import InputError

_MOST_RESTARTS = 200

T = TypeVar("T")
Vector = Sequence[Poly]


def compute(equation: Equation, work: Callable[[Jets], T]) -> T:
    """Do `work` in the jet variables of an equation. It may be started more than once."""
    return _run(equation, branch_of(equation), work)[1]


def judge(equation: Equation, check: Callable[[Jets], Outcome]) -> Outcome:
    """Run a check. An equation or formula without meaning on the branch fails it.

    With roots or logarithms the outcome says where they are taken, also in `data["where"]`. If their arguments
    are positive in several regions, as that of sqrt(u^2) is, the check must pass in all that are found.
    """

    def work(jets: Jets) -> Outcome:
        read_vector(jets, equation.right_sides)
        return check(jets)

    try:
        branch = branch_of(equation)
        jets, outcome = _run(equation, branch, work)
        outcome = _located(jets, outcome)
        for point in jets.region.others() if outcome.passed else ():
            elsewhere = _located(*_run(equation, branch, work, point))
            if not elsewhere.passed:
                held = " and ".join(write_region(jets))
                return replace(elsewhere, detail=f"{elsewhere.detail} The claim does hold where {held}.")
    except (Undefined, Undecided) as obstacle:
        return obstacle.outcome()
    return outcome


def _located(jets: Jets, outcome: Outcome) -> Outcome:
    """The outcome, with the region in which its roots and logarithms were taken."""
    signs = write_region(jets)
    where = signs + write_logarithms(jets)
    sites = ", at all sites involved" if jets.equation.on_lattice else ""
    sentence = f" Roots and logarithms are taken where {' and '.join(signs)}{sites}." if signs else ""
    return Outcome(outcome.status, outcome.detail + sentence, {**outcome.data, "where": where}) if where else outcome


def _run(
    equation: Equation, branch: ParameterIdeal, work: Callable[[Jets], T], point: Point | None = None
) -> tuple[Jets, T]:
    """Do `work`, and again whenever the generators run out, a finer block is needed or the region changes."""
    layout = Layout(16 + 24 * len(equation.fields))
    for _ in range(_MOST_RESTARTS):
        jets = Jets(equation, branch, layout, point)
        try:
            for field, text in equation.left_sides.items():
                jets.left_sides[field] = _left_side_coefficients(
                    jets, field, Reader(jets, rates=jets.power).sum(parse(text))
                )
            return jets, work(jets)
        except Restart as restart:
            layout = restart.layout
        except SignsChanged:
            pass
        point = jets.region.point
    raise Undecided("no region was found in which all roots and logarithms can be taken")


def _left_side_coefficients(jets: Jets, field: str, left_side: Poly) -> list[Poly]:
    """The coefficients of L in L u_t = F, from that of D^0 to the last that is not zero."""
    rest = jets.cancel(left_side)
    if not rest:
        raise Undefined("a left side vanishes")
    rates = [
        JetVariable(field, order, 1) for order in range(max((jet.order for jet in jets.jets_in(rest)), default=0) + 1)
    ]
    found = [by_power(rest, jets.index(rate)).get(1, jets.ring.zero) for rate in rates]
    rest -= jets.total(coefficient * jets.power(rate) for coefficient, rate in zip(found, rates, strict=True))
    if rest or not all(map(jets.is_constant, found)):
        raise InputError(f"a left side is a sum of constant multiples of {field}_t, {field}_xt, {field}_2xt and so on")
    if not jets.is_nonzero(found[-1]):
        raise Undecided("the order of a left side differs between the parts of the branch; give one at a time")
    return found


def require_left_sides(equation: Equation) -> None:
    """Refuse a left side that is not L u_t."""
    if equation.left_sides:
        compute(equation, lambda _: None)


def branch_of(equation: Equation) -> ParameterIdeal:
    solved = {text for text, _ in equation.values.values()}
    return _branch(equation.kind, equation.parameters, tuple(c for c in equation.conditions if c not in solved))


@lru_cache(maxsize=64)
def _branch(kind: str, parameters: tuple[str, ...], conditions: tuple[str, ...]) -> ParameterIdeal:
    return ParameterIdeal(LaurentRing(len(parameters) + 1), *_constants(kind, parameters, conditions))


@lru_cache(maxsize=64)
def _constants(kind: str, parameters: tuple[str, ...], texts: tuple[str, ...]) -> tuple[Vector, Vector]:
    """The numerators of functions of the parameters, and the factors of their denominators."""
    ring = LaurentRing(len(parameters) + 1)

    def work(jets: Jets) -> tuple[Vector, Vector]:
        def lowered(poly: Poly) -> Poly:
            if not jets.is_constant(poly):
                raise InputError("a condition may hold only parameters")
            if any(isinstance(jets.variables[index], BlockGenerator) for index in used(poly)):
                raise Undecided("a condition with a root or a function must give the value of a parameter of its own")
            return sum(jets.coefficients(poly).values(), ring.zero)

        fractions = [jets.numerators([read(jets, text)]) for text in texts]
        divisors = [factor for _, denominator in fractions for factor, _ in denominator]
        return [lowered(top) for (top,), _ in fractions], [lowered(divisor) for divisor in divisors]

    # No formula can name the field "?", so this equation has parameters only.
    return _run(Equation(kind, {"?": "0"}, constants=parameters), ParameterIdeal(ring), work)[1]


def _require_defined(jets: Jets, divisor: Poly) -> None:
    if jets.equation.nonzero is None:
        return
    rational = tuple(text for text in jets.equation.nonzero if is_rational(parse(text)))
    nonzero = _constants(jets.equation.kind, jets.equation.parameters, rational)[0]
    if jets.branch.vanish_together(list(jets.coefficients(jets.numerator(divisor)).values()), nonzero):
        if len(rational) < len(jets.equation.nonzero):
            raise Undecided(f"the denominator {write(jets, divisor)} may vanish at values that the branch admits")
        raise Undefined(f"the denominator {write(jets, divisor)} vanishes at values that the branch admits")


def read(jets: Jets, text: str) -> Poly:
    """The function that a formula stands for. A check asks for some many times, such as the right sides."""
    if text not in jets.formulas:
        jets.formulas[text] = Reader(jets).sum(parse(text))
    return jets.formulas[text]


def read_density(jets: Jets, text: str) -> Poly:
    """As `read`, but a logarithm is that of the absolute value."""
    return Reader(jets, logarithms=True).sum(parse(text))


def read_vector(jets: Jets, symmetry: Symmetry) -> list[Poly]:
    return [read(jets, text) for text in jets.equation.components(symmetry)]


class Reader:
    """Evaluates formulas in a ring of jet variables.

    With `substitution`, the formulas are those of another equation, whose jet variables it replaces.
    With `logarithms`, a logarithm is that of the absolute value, as suits a density. With `rates`, formulas
    may hold the time derivatives of an equation with left sides, and `rates` gives their values.
    """

    def __init__(
        self,
        jets: Jets,
        *,
        logarithms: bool = False,
        rates: Callable[[JetVariable], Poly] | None = None,
        substitution: tuple[Equation, Callable[[JetVariable], Poly]] | None = None,
    ) -> None:
        self.jets = jets
        self.logarithms = logarithms
        self.rates = rates
        self.equation, self.value_of = substitution or (jets.equation, jets.power)
        self._powers: dict[tuple[Factor, int], Poly] = {}

    def sum(self, formula: PlainSum) -> Poly:
        return self.jets.total(map(self._term, formula.terms))

    def power(self, factor: Factor, exponent: int) -> Poly:
        if isinstance(factor, PlainRoot) and exponent:
            return functions.rational_power(self.jets, self.sum(factor.argument), Fraction(exponent, factor.degree))
        base = self._factor(factor)
        if exponent <= 0:
            # Also for the exponent 0, so that 0^0 is refused.
            divisor, base = base, self.jets.inverse(base)
            _require_defined(self.jets, divisor)
        return base ** abs(exponent)

    def _term(self, term: PlainTerm) -> Poly:
        for power in term.powers:
            if power not in self._powers:
                self._powers[power] = self.power(*power)
        return self.jets.ring.product(term.number, (self._powers[power] for power in term.powers))

    def _factor(self, factor: Factor) -> Poly:
        if isinstance(factor, PlainName):
            meaning = self.equation.meaning(factor, rates=self.rates is not None)
            if not isinstance(meaning, JetVariable):
                values = self.jets.equation.values
                return self.sum(values[meaning][1]) if meaning in values else self.jets.power(meaning)
            return self.rates(meaning) if self.rates and meaning.times else self.value_of(meaning)
        if isinstance(factor, PlainSum):
            return self.sum(factor)
        if isinstance(factor, PlainRoot):
            return self.power(factor, 1)
        if factor is ALTERNATION:
            return functions.alternation(self.jets)
        if factor.function == "log":
            return functions.logarithm(self.jets, self.sum(factor.argument), positive=not self.logarithms)
        return functions.apply(self.jets, factor.function, self.sum(factor.argument))
