"""Whether equations as their author wrote them are the system that the results are about.

Time derivatives are free variables here. Each written equation, with its sides subtracted, must be a nonzero multiple
of one equation of the system, by a factor that holds no time derivative, and each equation of the system must be met
in that way or be the conjugate of one that is. If the system has a new field v with u_t = v or u_t = v_x, that
equation says what u_t means in the written ones, and an equation for u_tt must meet that of v, or its x-derivative.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> check_spelling(kdv, [("2*u_t - 12*u*u_x", "2*u_3x")], definitions={}, groups={}, conjugates={}).status
'passed'
>>> check_spelling(kdv, [("u_t + 6*u*u_x", "u_3x")], definitions={}, groups={}, conjugates={}).status
'failed'
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from symkb.checks.calculus.blocks import functions
from symkb.checks.calculus.derivatives import advance, partial, time_derivative
from symkb.checks.calculus.equation import Equation, JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Reader, judge
from symkb.checks.calculus.syntax import Factor, PlainName, names, parse, split_scripts
from symkb.checks.outcome import Outcome, Undecided

_RATE = "{}Rate"


@dataclass(frozen=True)
class _Names:
    """What the names of the written equations stand for, besides fields and parameters."""

    definitions: Mapping[str, str]
    groups: Mapping[str, tuple[str, str]]
    conjugates: Mapping[str, str]
    rates: frozenset[str]


def check_spelling(
    equation: Equation,
    written: Sequence[tuple[str, str]],
    *,
    definitions: Mapping[str, str],
    groups: Mapping[str, tuple[str, str]],
    conjugates: Mapping[str, str],
) -> Outcome:
    """Whether the `written` pairs of sides are the equations of the system.

    `groups` holds, by name, an operation ("modulus", "conjugate" or letters such as "xx") and its operand.
    """
    texts = [*(side for sides in written for side in sides), *definitions.values(), *(t for _, t in groups.values())]
    mentioned = {name.text.partition("_")[0] for text in texts for name in names(parse(text))}
    recast = _recast(equation, mentioned | {conjugates.get(name, name) for name in mentioned})
    rates = {field: _RATE.format(field) for field in equation.fields if field not in recast}
    if taken := set(rates.values()) & {*mentioned, *equation.fields, *equation.parameters}:
        return Undecided(f"it needs the name {min(taken)} for itself").outcome()
    site = "(n)" if equation.on_lattice else ""
    sides = {field: rates[field] + site if field in rates else side for field, side in equation.right_sides.items()}
    free = Equation(equation.kind, sides | dict.fromkeys(rates.values(), "0"), equation.conditions, equation.parameters)
    meanings = _Names(definitions, groups, conjugates, frozenset(rates.values()))
    # An equation for u_tt is that of v, differentiated as often as v is in u_t.
    steps = {jet.field: jet.order for jet in recast.values()}

    def check(jets: Jets) -> Outcome:
        reader = _WrittenReader(jets, meanings)
        system = {
            field: advance(
                jets,
                reader.difference(equation.left_sides.get(field, f"{field}_t{site}"), equation.right_sides[field]),
                steps.get(field, 0),
            )
            for field in rates
        }

        return _compare(reader, written, system)

    return judge(free, check)


def _compare(reader: "_WrittenReader", written: Sequence[tuple[str, str]], system: Mapping[str, Poly]) -> Outcome:
    """Match the written equations with those of the `system`, which has each field's sides subtracted."""
    jets, meanings = reader.jets, reader.meanings

    def matching(difference: Poly) -> set[str]:
        return {field for field, own in system.items() if _is_multiple(jets, difference, own, meanings.rates)}

    met: set[str] = set()
    for number, (left, right) in enumerate(written, 1):
        if not (fields := matching(reader.difference(left, right))):
            return Outcome("failed", f"Equation {number} as written is no multiple of an equation of the system.")
        met |= fields | (matching(reader.mirror().difference(left, right)) if meanings.conjugates else set())
    if missing := [field for field in system if field not in met]:
        return Outcome("failed", f"No equation as written is that of {', '.join(missing)}.")
    return Outcome("passed", "The equations as written are those of the system, each up to a nonzero factor.")


def _recast(equation: Equation, mentioned: set[str]) -> dict[str, JetVariable]:
    """The fields whose equation only brings in a new field, each with what stands for its time derivative."""
    site = "(n)" if equation.on_lattice else ""
    new = {field + site: JetVariable(field, 0) for field in equation.fields if field not in mentioned}
    new |= {} if equation.on_lattice else {f"{field}_x": JetVariable(field, 1) for field in new}
    return {
        field: new[side]
        for field, side in equation.right_sides.items()
        if side in new and field in mentioned and field not in equation.left_sides
    }


def _is_multiple(jets: Jets, written: Poly, canonical: Poly, rates: frozenset[str]) -> bool:
    rate = next(jet for jet in jets.jets_in(canonical) if jet.field in rates)
    factor, own = jets.cancel(partial(jets, written, rate)), partial(jets, canonical, rate)
    return (
        jets.is_zero(written * own - canonical * factor)
        and jets.is_nonzero(factor)
        and not any(jet.field in rates for jet in jets.jets_in(factor))
    )


class _WrittenReader(Reader):
    """Reads time derivatives, defined names and groups. With `conjugated`, it gives the conjugate of a formula."""

    def __init__(self, jets: Jets, meanings: _Names, *, conjugated: bool = False) -> None:
        super().__init__(jets)
        self.meanings, self.conjugated = meanings, conjugated

    def difference(self, left: str, right: str) -> Poly:
        return self.sum(parse(left)) - self.sum(parse(right))

    def mirror(self) -> "_WrittenReader":
        return _WrittenReader(self.jets, self.meanings, conjugated=not self.conjugated)

    def power(self, factor: Factor, exponent: int) -> Poly:
        group = self.meanings.groups.get(factor.text) if isinstance(factor, PlainName) else None
        if not (group and group[0] == "modulus"):
            return super().power(factor, exponent)
        # The group's value is the square of the modulus, so that an even power needs no root.
        if exponent % 2:
            return functions.rational_power(self.jets, self._factor(factor), Fraction(exponent, 2))
        return super().power(factor, exponent // 2)

    def _factor(self, factor: Factor) -> Poly:
        if not isinstance(factor, PlainName):
            return super()._factor(factor)
        meanings = self.meanings
        if factor.text in meanings.groups:
            return self._group(factor.text)
        name, in_space, in_time = split_scripts(factor.text)
        if name in meanings.definitions:
            # Inside its own formula a name is unknown, so a circle of definitions is refused.
            others = {other: text for other, text in meanings.definitions.items() if other != name}
            value = self._within(replace(meanings, definitions=others)).sum(parse(meanings.definitions[name]))
        elif name in self.equation.fields:
            value = self.jets.power(JetVariable(meanings.conjugates.get(name, name) if self.conjugated else name, 0))
        else:
            value = super()._factor(factor)
            return -value if self.conjugated and meanings.conjugates and factor.text == "i" else value
        steps = (factor.site or 0) if self.equation.on_lattice else in_space
        return self._in_time(advance(self.jets, value, steps), in_time)

    def _group(self, name: str) -> Poly:
        operation, text = self.meanings.groups[name]
        others = {other: group for other, group in self.meanings.groups.items() if other != name}
        inner = self._within(replace(self.meanings, groups=others))
        if operation == "conjugate":
            return inner.mirror().sum(parse(text))
        value = inner.sum(parse(text))
        if operation == "modulus":
            return value * inner.mirror().sum(parse(text))
        return self._in_time(advance(self.jets, value, operation.count("x")), operation.count("t"))

    def _within(self, meanings: _Names) -> "_WrittenReader":
        return _WrittenReader(self.jets, meanings, conjugated=self.conjugated)

    def _in_time(self, value: Poly, times: int) -> Poly:
        for _ in range(times):
            if any(jet.field in self.meanings.rates for jet in self.jets.jets_in(value)):
                raise Undecided("a time derivative is of higher order than the system allows")
            value = time_derivative(self.jets)(value)
        return value
