"""Whether formulas as understood have the values of the text as parsed, wherever that text is real.

The search and the other checks start from one reading of the text, so they cannot see a fault in it. Here both sides
are only evaluated, at random points of each region that the arguments of their roots and logarithms cut out.

>>> text = "(2 - u)*sqrt((u - 1)/(2 - u))"
>>> check_reading(Vocabulary("pde", ("u",)), [(text, "sqrt(3*u - u^2 - 2)")]).status
'passed'
>>> check_reading(Vocabulary("pde", ("u",)), [(text, "-sqrt(3*u - u^2 - 2)")]).status
'failed'
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.syntax import PlainSum, parse
from symkb.checks.numbers.differences import Grid, GridNode, Radicand, Variable, Vocabulary, is_real
from symkb.checks.numbers.regions import RegionPoint, walk
from symkb.checks.numbers.series import Number, mp, precision
from symkb.checks.outcome import Outcome, Undecided

__all__ = ["Vocabulary", "check_reading"]

_STEP_DIGITS = 25
_MAGNIFICATIONS = (1, 2, 8)
"""A true difference stays as it is when the step and the rounding shrink by these powers. An error does not."""
_POINTS_FOR_A_REGION = 2


def check_reading(
    vocabulary: Vocabulary,
    pairs: Sequence[tuple[str, str]],
    *,
    region: Sequence[str] = (),
    within: Sequence[str] = (),
    are_equations: bool = False,
    absolute: bool = False,
) -> Outcome:
    """Each pair is a formula as written and as understood.

    They must agree at all points of the `region` that the reader took, where its formulas are positive. What happens
    outside is in `data`: whether the values `differ` there, whether what is understood is real on a `smaller` or a
    `larger` domain than the text, which formulas of the region are `negative` where the values differ, and which
    `vary` in sign at all.

    Args:
        vocabulary: What the names stand for.
        pairs: For equations, each has its sides subtracted and stands beside "0".
        region: Formulas that the reader took to be positive.
        within: Formulas that are positive wherever the equation is taken. No other point counts.
        are_equations: Whether `vocabulary.solved` is what the pairs were understood as, and not given beforehand.
        absolute: Whether a logarithm is that of the absolute value, as in a density.
    """
    comparison = _TextAndReading(vocabulary, [(parse(text), parse(read)) for text, read in pairs], absolute)
    sides = [parse(text) for _, text in vocabulary.solved.values()]
    try:
        written = comparison.radicands([text for text, _ in comparison.pairs], on_solutions=not are_equations)
        understood = comparison.radicands([*(read for _, read in comparison.pairs), *(sides if are_equations else ())])
        given = [] if are_equations else comparison.radicands(sides, absolute=False)
        # On solutions, the text has differences of higher order.
        comparison.radicands([text for text, _ in comparison.pairs])
    except ZeroDivisionError:
        return Undecided("a denominator vanishes").outcome()
    given += [Radicand(parse(text), 0, "even root") for text in within]
    return comparison.outcome(
        given, written, understood, {text: Radicand(parse(text), 0, "even root") for text in region}
    )


@dataclass
class _TextAndReading:
    """Formulas as written and as understood. `reach`, the highest order of a difference, sets the digits needed."""

    vocabulary: Vocabulary
    pairs: Sequence[tuple[PlainSum, PlainSum]]
    absolute: bool
    reach: int = 0

    def digits(self, magnification: int = 1) -> int:
        return magnification * (60 + 2 * _STEP_DIGITS * self.reach)

    def grid(self, sample: RegionPoint, magnification: int = 1) -> Grid:
        step = mp.ldexp(1, -magnification * _STEP_DIGITS * 10 // 3)
        return Grid(sample.vocabulary, sample.value, step, absolute=self.absolute)

    def radicands(
        self, formulas: Iterable[PlainSum], *, on_solutions: bool = True, absolute: bool | None = None
    ) -> list[Radicand]:
        """The radicands in the formulas that vary. That of log|f| counts as an odd root's: it may have either sign."""
        vocabulary = self.vocabulary if on_solutions else replace(self.vocabulary, solved={})
        # The orders of the differences are not known yet, so there are digits to spare.
        with precision(1500):
            grid = self.grid(RegionPoint(vocabulary, {}))
            for formula in formulas:
                grid.value(formula)
            self.reach = max(self.reach, grid.reach)
            nonzero = [r for r in grid.radicands if grid.value(r.formula, GridNode(r.site))]
            found = [radicand for radicand in nonzero if self.variables([radicand])]
        either_sign = self.absolute if absolute is None else absolute
        return [r._replace(operation="odd root") if either_sign and r.operation == "logarithm" else r for r in found]

    def variables(self, radicands: Iterable[Radicand]) -> list[Variable]:
        sample = RegionPoint(self.vocabulary, {})
        grid = self.grid(sample)
        for radicand in radicands:
            grid.value(radicand.formula, GridNode(radicand.site))
        return list(sample.read)

    def outcome(
        self, given: list[Radicand], written: list[Radicand], understood: list[Radicand], region: dict[str, Radicand]
    ) -> Outcome:
        """Walk through the regions that the radicands cut out, and compare at a few points of each."""
        signs = _RadicandSigns(self.grid, [*given, *written, *understood], region)

        def faults(sample: RegionPoint) -> tuple[int, ...]:
            in_text = signs.unreal(sample, [*given, *written])
            return in_text + len(signs.outside(sample)), in_text, signs.unreal(sample, [*given, *understood])

        seen: Counter[object] = Counter()
        findings: set[str] = set()
        negative: set[str] = set()
        vary: set[str] = set()
        agreed = 0
        with precision(self.digits()):
            variables = self.variables(signs.radicands)
            points = walk(self.vocabulary, signs.radicands, variables, self.grid, faults, lambda: agreed > 0)
            for sample, interval in points:
                vary.update(outside := signs.outside(sample))
                seen[cell := (tuple(signs.at(sample).values()), interval)] += 1
                if seen[cell] > _POINTS_FOR_A_REGION or signs.unreal(sample, given):
                    continue
                finding = self.compare(sample, not signs.unreal(sample, written), not signs.unreal(sample, understood))
                if finding in ("differ", "smaller") and not outside:
                    return _failure(sample, finding)
                if finding == "differ":
                    negative.update(outside)
                if finding == "agree" and not outside:
                    agreed += 1
                findings.add(finding)
        signed = {name: [t for t in region if t in found] for name, found in (("negative", negative), ("vary", vary))}
        return _summary(findings, agreed, signed)

    def compare(self, sample: RegionPoint, text_is_real: bool, reading_is_real: bool) -> str:
        """What a point shows: the values "agree" or "differ", the reading's domain is "smaller" or "larger"."""
        if not text_is_real:
            return "larger" if reading_is_real else "nothing"
        if not reading_is_real:
            return "smaller"
        return {True: "differ", False: "agree", None: "nothing"}[self.differs(sample)]

    def differs(self, sample: RegionPoint) -> bool | None:
        """Whether a pair has two values here. None at a pole."""
        pending: dict[tuple[PlainSum, PlainSum], Number] = dict.fromkeys(self.pairs)
        for magnification in _MAGNIFICATIONS:
            with precision(self.digits(magnification)):
                grid = self.grid(sample, magnification)
                for (text, read), before in list(pending.items()):
                    try:
                        gap = grid.value(text) - grid.value(read)
                    except ZeroDivisionError:
                        return None
                    if not mp.isfinite(gap):
                        return None
                    pending[text, read] = gap
                    is_error = before is not None and abs(gap - before) > abs(gap) / 1000
                    if is_error or abs(gap) <= abs(grid.value(read)) * mp.mpf(10) ** (5 - _STEP_DIGITS):
                        del pending[text, read]
            if not pending:
                return False
        return True


class _RadicandSigns:
    """The signs, at any point, of some radicands and of the formulas of the region that the reader took."""

    def __init__(
        self, grid_at: Callable[[RegionPoint], Grid], radicands: Sequence[Radicand], region: Mapping[str, Radicand]
    ) -> None:
        self.grid_at, self.region = grid_at, region
        self.radicands = list(dict.fromkeys([*radicands, *region.values()]))
        self.at = cache(self._at)

    def unreal(self, sample: RegionPoint, radicands: Iterable[Radicand]) -> int:
        """How many of these have no real root or logarithm at the point."""
        return sum(1 for r in radicands if self.at(sample)[r] == -1 and r.operation != "odd root")

    def outside(self, sample: RegionPoint) -> list[str]:
        """The formulas of the region that are not positive at the point."""
        return [text for text, radicand in self.region.items() if self.at(sample)[radicand] < 0]

    def _at(self, sample: RegionPoint) -> dict[Radicand, int]:
        grid = self.grid_at(sample)
        with suppress(ZeroDivisionError):
            return {r: _sign(grid.value(r.formula, GridNode(r.site))) for r in self.radicands}
        return dict.fromkeys(self.radicands, -1)


def _summary(findings: set[str], agreed: int, signed: Mapping[str, list[str]]) -> Outcome:
    """The outcome of a walk that met no fault inside the reader's region."""
    if findings.isdisjoint({"agree", "differ", "smaller"}):
        return Undecided("no point was found where all roots and logarithms of the text are real").outcome()
    if not agreed:
        return Outcome("failed", "The text is real, but at no point that was found in the region that was taken.")
    data = {name: name in findings for name in ("differ", "smaller", "larger")}
    detail = f"The text and the formula as understood have equal values at {agreed} random points."
    return Outcome("passed", detail, {**data, **signed})


def _sign(value: Number) -> int:
    """-1 for a real number that is not positive. A complex one has -2 if it is far from the positive axis."""
    if is_real(value):
        return 1 if value.real > 0 else -1
    return 1 if value.real > 5 * abs(value.imag) else -2


def _failure(sample: RegionPoint, finding: str) -> Outcome:
    def name(variable: Variable) -> str:
        if not isinstance(variable, JetVariable):
            return variable
        if sample.vocabulary.kind == "lattice":
            return f"{variable.field}{'_t' * variable.times}(n{variable.order:+})".replace("+0", "")
        script = "x" * variable.order + "t" * variable.times
        return f"{variable.field}_{script}" if script else variable.field

    place = ", ".join(f"{name(variable)} = {mp.nstr(sample.value(variable), 4)}" for variable in list(sample.read))
    fault = "has another value than the text" if finding == "differ" else "is not real, though the text is"
    return Outcome("failed", f"The formula as understood {fault}{f', at {place}' if place else ''}.")
