"""The determining system modulo a prime: a column for each candidate, and a row for each random point.

A row is a random combination of the components of the condition at its point. Every solution satisfies every row.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from flint import fmpq

from symkb.checks.calculus.blocks.kinds import Alternation, BlockGenerator, LogarithmBlock, Root, are_independent
from symkb.checks.calculus.derivatives import left_side, partial
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, used
from symkb.checks.calculus.reading import Reader, read_vector
from symkb.checks.calculus.syntax import parse
from symkb.checks.completeness.candidates import DENSITY, CountedMonomial, Powers
from symkb.checks.completeness.primes import MOST_PRODUCTS, Residues
from symkb.checks.completeness.sample import Sample, Values
from symkb.checks.outcome import Undecided

Slopes = Mapping[JetVariable, Poly]


@dataclass(frozen=True)
class Formulas:
    """The equation and the candidates' factors in the exact check's normal form, with their partial derivatives."""

    jets: Jets
    sides: Mapping[str, Poly]
    frechet: Mapping[str, Slopes]
    factors: Mapping[str, Poly]
    slopes: Mapping[str, Slopes]

    @staticmethod
    def read(jets: Jets, candidates: Sequence[CountedMonomial]) -> "Formulas":
        def slopes(polys: Mapping[str, Poly]) -> dict[str, Slopes]:
            return {name: {jet: partial(jets, f, jet) for jet in jets.jets_in(f)} for name, f in polys.items()}

        sides = dict(zip(jets.fields, read_vector(jets, jets.equation.right_sides), strict=True))
        reader = Reader(jets, logarithms=candidates[0].component == DENSITY)
        texts = dict.fromkeys(text for candidate in candidates for text, _ in candidate.powers)
        factors = {text: reader.sum(parse(text)) for text in texts}
        formulas = Formulas(jets, sides, slopes(sides), factors, slopes(factors))
        # The value of a density that is one bare logarithm enters no condition.
        bare = {text for text, f in factors.items() if isinstance(jets.meaning(f), LogarithmBlock)}
        bare -= {text for c in candidates for text, _ in c.powers if c[:2] != (DENSITY, ((text, 1),))}
        needed = [*sides.values(), *(f for text, f in factors.items() if text not in bare)]
        needed += [slope for text in bare for slope in formulas.slopes[text].values()]
        if not are_independent(jets.variables, jets.branch, {index for poly in needed for index in used(poly)}):
            raise Undecided("its roots and functions may have a relation that the check does not know")
        # A sum along the line must not overflow.
        if formulas.extent > MOST_PRODUCTS // 2 - 1:
            raise Undecided("its order is too high")
        return formulas

    @cached_property
    def reach(self) -> int:
        return _reach(self.frechet.values())

    @cached_property
    def lag(self) -> int:
        """The sum of the orders of the left sides' operators L."""
        return sum(len(left_side(self.jets, field)) - 1 for field in self.sides)

    @cached_property
    def extent(self) -> int:
        """How far from a point the conditions on a density look."""
        return self.reach + self.lag + _reach(self.slopes.values())

    @property
    def alternates(self) -> bool:
        return any(isinstance(variable, Alternation) for variable in self.jets.variables)

    @property
    def roots(self) -> list[Root]:
        return [variable for variable in self.jets.variables if isinstance(variable, Root)]

    def forbids_growth(self, candidates: Sequence[CountedMonomial]) -> bool:
        """Whether these are densities of u_t = F, and they and F are free of x, n and t, (-1)^n aside."""
        jets = self.jets
        if candidates[0].component != DENSITY or self.lag:
            return False

        def is_explicit(poly: Poly) -> bool:
            variables = [jets.variables[k] for k in used(poly) if not isinstance(jets.variables[k], Alternation)]
            return any(is_explicit(v.of) if isinstance(v, BlockGenerator) else v in ("t", "x", "n") for v in variables)

        texts = {text for candidate in candidates for text, _ in candidate.powers}
        return not any(map(is_explicit, [*self.sides.values(), *(self.factors[text] for text in texts)]))


def _reach(slopes: Iterable[Slopes]) -> int:
    return max((abs(jet.order) for by_jet in slopes for jet in by_jet), default=0)


class SampledEquation:
    """The equation at the points of a sample."""

    def __init__(self, formulas: Formulas, sample: Sample, extent: int) -> None:
        """No candidate will be wanted beyond `extent`."""
        self.formulas, self.sample, self.series, self.p = formulas, sample, sample.series, sample.prime.p
        self._depth = extent + _reach(formulas.slopes.values())
        sample.settle(formulas.roots, max(self._depth, formulas.reach))
        far, near = Values(sample, self._depth), Values(sample, 0)
        self._sides = {field: far.of(side) for field, side in formulas.sides.items()}
        self.left = {f: [int(near.of(c)[0, 0, 0]) for c in left_side(formulas.jets, f)] for f in formulas.sides}
        self.rate = cache(self._rate)
        self.values = cache(lambda extent, timed: Values(sample, extent, self.rate if timed else None))
        self.factor = cache(self._factor)

    def solved(self, operator: Sequence[int], side: Residues, earlier: Callable[[int], Residues], k: int) -> Residues:
        """The k-th derivative of the y with operator(y) = side, from its earlier ones."""
        *lower, leading = operator
        shortfall = k - len(lower)
        known = sum(c * earlier(shortfall + j) % self.p for j, c in enumerate(lower))
        rest: Residues = (self.series.step(side, shortfall, 0)[0, 0] - known) % self.p
        return rest * self.sample.prime.number(fmpq(1, leading or self.p)) % self.p

    def monomials(self, extent: int, *, timed: bool, points: int) -> Callable[[Powers], Residues]:
        """A function that evaluates monomials at the first points. Those that begin alike share that work."""

        @cache
        def monomial(powers: Powers) -> Residues:
            if not powers:
                return self.values(extent, timed).one[..., :points]
            last = self.factor(*powers[-1], extent, timed)[..., :points]
            return self.series.product(monomial(powers[:-1]), last) if powers[1:] else last

        return monomial

    def _rate(self, jet: JetVariable) -> Residues:
        """Time derivatives below the order of L are free."""
        operator = self.left[jet.field]
        if 0 <= jet.order < len(operator) - 1:
            return self.sample[jet._replace(times=1)]
        return self.solved(operator, self._sides[jet.field], lambda k: self.rate(JetVariable(jet.field, k)), jet.order)

    def _factor(self, text: str, exponent: int, extent: int, timed: bool) -> Residues:
        if exponent == 1:
            return self.values(extent, timed).of(self.formulas.factors[text])
        if exponent == -1:
            return self.series.power(self.factor(text, 1, extent, timed), fmpq(-1))
        halves = (self.factor(text, part, extent, timed) for part in (exponent // 2, exponent - exponent // 2))
        return self.series.product(*halves)


class SymmetryCondition:
    """L(D_t G) - F'[G] = 0."""

    def __init__(self, flow: SampledEquation) -> None:
        self.flow, formulas, p = flow, flow.formulas, flow.p
        series, here = flow.series, flow.values(0, False)

        def weights(steps: int, extent: int, factor: Residues) -> Residues:
            """What multiplies each place of a function in factor * D^steps of it, or factor * S^steps."""
            unit = np.eye(len(series.places(extent)), dtype=np.int64)[None]
            return np.outer(series.step(unit, steps, 0), factor) % p

        mixing = {field: flow.sample.draw(flow.sample.size) for field in formulas.sides}
        self._of_rate = {
            field: np.sum([weights(k, formulas.lag, c * mixing[field] % p) for k, c in enumerate(operator)], axis=0) % p
            for field, operator in flow.left.items()
        }
        self._of_value = {field: weights(0, formulas.reach, 0 * mixing[field]) for field in mixing}
        for field, slopes in formulas.frechet.items():
            for jet, slope in slopes.items():
                term = weights(jet.order, formulas.reach, here.of(slope)[0, 0] * mixing[field] % p)
                self._of_value[jet.field] = (self._of_value[jet.field] - term) % p

    def columns(self, candidates: Sequence[CountedMonomial], points: int) -> Residues:
        flow = self.flow
        value = flow.monomials(flow.formulas.reach, timed=False, points=points)
        timed = flow.monomials(flow.formulas.lag, timed=True, points=points)
        of_value, of_rate = (
            {f: w[:, :points] for f, w in weights.items()} for weights in (self._of_value, self._of_rate)
        )
        columns = [
            (value(powers)[0] * of_value[field]).sum(axis=0) + (timed(powers)[1] * of_rate[field]).sum(axis=0)
            for field, powers, _ in candidates
        ]
        return np.array([column % flow.p for column in columns])


class DensityCondition:
    """D_t g + F'*(m) = 0, where g is the variational derivative of the density and L*(m) = g.

    For u_t = F, m is g, and this says that D_t of the density is a divergence. Otherwise m is known at each point
    only up to the solutions of L*(m) = 0. So the condition is taken with some of its derivatives, and the row is a
    combination of these in which such solutions cancel.
    """

    def __init__(self, flow: SampledEquation) -> None:
        self.flow, self.series, self.formulas = flow, flow.series, flow.formulas
        self._extent = self.formulas.reach + self.formulas.lag
        self._values = flow.values(self._extent, False)
        self._slope = cache(
            lambda text, jet: flow.values(self.formulas.extent, True).of(self.formulas.slopes[text][jet])
        )

    def columns(self, candidates: Sequence[CountedMonomial], points: int) -> Residues:
        series, p = self.series, self.flow.p
        monomial = self.flow.monomials(self.formulas.extent, timed=True, points=points)

        def gradient(powers: Powers) -> dict[str, Residues]:
            found: dict[str, Residues] = {}
            for k, (text, exponent) in enumerate(powers):
                lowered = [] if exponent == 1 else [(text, exponent - 1)]
                rest = monomial((*powers[:k], *lowered, *powers[k + 1 :]))
                for jet, slope in self.formulas.slopes[text].items():
                    term = rest if slope == 1 else series.product(rest, self._slope(text, jet)[..., :points])
                    term = exponent * series.adjoint_step(term, jet.order, self._extent)
                    found[jet.field] = found.get(jet.field, 0) + term
            return found

        weights = {field: array[..., :points] for field, array in self._weights.items()}

        def column(powers: Powers) -> Residues:
            layers = (layer for f, g in gradient(powers).items() for layer in (g % p * weights[f]).sum(axis=1) % p)
            return series.total(layers, np.zeros(points, np.int64))

        return np.array([column(candidate.powers) for candidate in candidates])

    @cached_property
    def _weights(self) -> dict[str, Residues]:
        """The row is linear in the arrays of g. This is what multiplies each of their entries."""
        flow, zero = self.flow, self._values.zero
        forms = [self._form() for _ in range(self.formulas.lag + 1)]
        for field, operator in flow.left.items():
            for start in range(len(operator) - 1):
                free = self._multiplier(field, zero, start)
                (pivot, first), *others = ((form, (form[field][0] * free).sum(axis=0) % flow.p) for form in forms)
                forms = [
                    {f: (form[f] * first - pivot[f] * own) % flow.p if first.any() else form[f] for f in form}
                    for form, own in others
                ]
        [form] = forms
        for field in (field for field, operator in flow.left.items() if operator != [1]):
            units = np.eye(zero.shape[1], dtype=np.int64)[:, None, :, None] + zero
            form[field][0] = [(form[field][0] * self._multiplier(field, g, None)).sum(axis=0) % flow.p for g in units]
        return form

    def _form(self) -> dict[str, Residues]:
        """A random combination of the condition and its first derivatives: what multiplies m, and what D_t g."""
        flow, series, lag = self.flow, self.series, self.formulas.lag
        places = series.places(self._extent)
        form = {field: np.zeros((2, len(places), flow.sample.size), np.int64) for field in flow.left}
        for weights in form.values():
            series.step(weights[1:], 0, lag)[:] = flow.sample.draw(len(series.places(lag)), flow.sample.size)
        for field, slopes in self._frechet.items():
            for jet, slope in slopes.items():
                mixing = series.step(form[jet.field][1:], 0, lag)
                for k, unit in enumerate(np.eye(len(places), dtype=np.int64)):
                    term = series.adjoint_step(series.product(slope, unit[None, :, None]), jet.order, lag)
                    form[field][0, k] += (term * mixing).sum(axis=(0, 1)) % flow.p
        return {field: weights % flow.p for field, weights in form.items()}

    @cached_property
    def _frechet(self) -> dict[str, dict[JetVariable, Residues]]:
        frechet = self.formulas.frechet.items()
        return {field: {jet: self._values.of(slope) for jet, slope in slopes.items()} for field, slopes in frechet}

    def _multiplier(self, field: str, gradient: Residues, start: int | None) -> Residues:
        """The m with L*(m) = gradient whose derivatives below the order of L are 0, but 1 for that of order `start`."""
        adjoint = [c * (-1) ** k for k, c in enumerate(self.flow.left[field])]

        @cache
        def derivative(k: int) -> Residues:
            if 0 <= k < len(adjoint) - 1:
                return np.full(self.flow.sample.size, 1 if k == start else 0, np.int64)
            return self.flow.solved(adjoint, gradient, derivative, k)

        return self._values.along(derivative)
