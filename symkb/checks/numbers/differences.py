"""Formulas as they were written, evaluated at a point, with finite differences for their derivatives.

Nothing is rewritten. Each field is a function on a fine grid in x and t whose differences at the origin are the
values of its jets. So a difference quotient of any formula is its derivative, up to an error of the order of the step.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from math import comb
from typing import Literal, NamedTuple

from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.syntax import ALTERNATION, Factor, PlainName, PlainRoot, PlainSum, parse, split_scripts
from symkb.checks.numbers.series import Number, exact_sum, mp

Variable = JetVariable | str
Operation = Literal["odd root", "even root", "logarithm"]

_ROUNDED_IMAGINARY_PART = 1e-20


@dataclass(frozen=True)
class Vocabulary:
    """What the names in formulas stand for. Any other name is x, n, t, the imaginary unit i, or a real parameter.

    Attributes:
        definitions: Formulas for names, which take scripts as a field does.
        groups: By name, an operation and its operand: "modulus", "conjugate", letters such as "xx", or
            "alternation" for a power of -1.
        conjugates: Each complex field's conjugate, in both directions.
        solved: For a field, k and the formula that its equation gives for its k-th x-derivative of u_t.
    """

    kind: str
    fields: tuple[str, ...]
    definitions: Mapping[str, str] = field(default_factory=dict)
    groups: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    conjugates: Mapping[str, str] = field(default_factory=dict)
    solved: Mapping[str, tuple[int, str]] = field(default_factory=dict)

    def scripted(self, name: PlainName) -> JetVariable | None:
        """A field or a defined name, with its order or site and its order in t."""
        if name.text in self.fields or name.text in self.definitions:
            return JetVariable(name.text, name.site or 0)
        stem, in_space, in_time = split_scripts(name.text)
        if stem not in self.fields and stem not in self.definitions:
            return None
        return JetVariable(stem, in_space or name.site or 0, in_time)


class GridNode(NamedTuple):
    """A node of the grid: the steps in x, or the site of a lattice, and the steps in t."""

    space: int = 0
    time: int = 0


class Radicand(NamedTuple):
    """The argument of a root or a logarithm, at a site."""

    formula: PlainSum
    site: int
    operation: Operation


def is_real(value: Number) -> bool:
    return bool(abs(value.imag) <= _ROUNDED_IMAGINARY_PART * abs(value.real))


def _alternation(exponent: Number) -> Number:
    return mp.mpf(-1 if int(exponent) % 2 else 1)


class Grid:
    """Values near one point. An odd root of a real number is real, and other roots and logarithms are principal.

    Attributes:
        radicands: The arguments of the roots and logarithms that were evaluated.
        reach: The most steps that were taken from the origin.
    """

    def __init__(
        self, vocabulary: Vocabulary, value_of: Callable[[Variable], Number], step: Number, *, absolute: bool = False
    ) -> None:
        """With `absolute`, a logarithm is that of the absolute value."""
        self.vocabulary, self.value_of, self.step, self.absolute = vocabulary, value_of, step, absolute
        self.on_lattice = vocabulary.kind == "lattice"
        self.radicands: dict[Radicand, None] = {}
        self.reach = 0
        self._known: dict[tuple[Factor | JetVariable, GridNode], Number] = {}

    def value(self, part: Factor | JetVariable, place: GridNode = GridNode()) -> Number:  # noqa: B008
        if (part, place) not in self._known:
            self.reach = max(self.reach, place.time + (0 if self.on_lattice else place.space))
            self._known[part, place] = (
                self._jet(part, place) if isinstance(part, JetVariable) else self._factor(part, place)
            )
        return self._known[part, place]

    def _factor(self, factor: Factor, place: GridNode) -> Number:
        if isinstance(factor, PlainName):
            return self._name(factor, place)
        if isinstance(factor, PlainSum):
            return exact_sum(
                [
                    mp.fprod(self.value(base, place) ** power for base, power in term.powers)
                    * term.number.numerator
                    / term.number.denominator
                    for term in factor.terms
                ]
            )
        argument = self.value(factor.argument, place)
        if factor is ALTERNATION:
            return _alternation(argument)
        argument = argument.real if is_real(argument) else argument
        site = place.space if self.on_lattice else 0
        if isinstance(factor, PlainRoot):
            is_odd = factor.degree % 2 == 1
            self.radicands[Radicand(factor.argument, site, "odd root" if is_odd else "even root")] = None
            if is_odd and is_real(argument) and argument < 0:
                return -mp.root(-argument, factor.degree)
            return mp.root(argument, factor.degree)
        if factor.function == "log":
            self.radicands[Radicand(factor.argument, site, "logarithm")] = None
            argument = abs(argument) if self.absolute and is_real(argument) else argument
        return getattr(mp, factor.function)(argument)

    def _name(self, name: PlainName, place: GridNode) -> Number:
        if name.text in self.vocabulary.groups:
            operation, text = self.vocabulary.groups[name.text]
            if operation == "alternation":
                return _alternation(self.value(parse(text), place))
            if operation in ("modulus", "conjugate"):
                value = self.value(parse(text), place)
                return abs(value) if operation == "modulus" else mp.conj(value)
            return self._difference(parse(text), place, operation.count("x"), operation.count("t"))
        if jet := self.vocabulary.scripted(name):
            if self.on_lattice:
                return self.value(jet._replace(order=0), GridNode(place.space + jet.order, place.time))
            return self.value(jet, place)
        if name.text == "i":
            return mp.j
        moved = {"t": place.time * self.step} | (
            {"n": place.space} if self.on_lattice else {"x": place.space * self.step}
        )
        return self.value_of(name.text) + moved.get(name.text, 0)

    def _jet(self, jet: JetVariable, place: GridNode) -> Number:
        name, order, times = jet
        if name in self.vocabulary.definitions:
            return self._difference(parse(self.vocabulary.definitions[name]), place, order, times)
        if times and name in self.vocabulary.solved:
            lowest, text = self.vocabulary.solved[name]
            if order >= lowest:
                return self._difference(parse(text), place, order - lowest, times - 1)
        if place.time:
            before, rate = GridNode(place.space, place.time - 1), JetVariable(name, order, times + 1)
        elif place.space and not self.on_lattice:
            before, rate = GridNode(place.space - 1, 0), JetVariable(name, order + 1, times)
        else:
            return self.value_of(JetVariable(name, order + place.space, times))
        return self.value(jet, before) + self.step * self.value(rate, before)

    def _difference(self, formula: PlainSum, place: GridNode, in_space: int, in_time: int) -> Number:
        """A forward difference quotient of these orders."""
        terms = [
            (-1) ** (in_space - j + in_time - k)
            * comb(in_space, j)
            * comb(in_time, k)
            * self.value(formula, GridNode(place.space + j, place.time + k))
            for j in range(in_space + 1)
            for k in range(in_time + 1)
        ]
        return exact_sum(terms) / self.step ** (in_space + in_time)
