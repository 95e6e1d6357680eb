"""The formulas of a known system, as functions of its jets."""

from collections.abc import Sequence
from dataclasses import replace

from symkb.algebra.calculus import Flow, conjugation
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.system import System
from symkb.algebra.trees import from_tree, to_tree
from symkb.formula.tree import Tree
from symkb.limits import Limits
from symkb.reading.meaning.fields import Frame
from symkb.reading.syntax.tree import Formula
from symkb.reading.wide.arithmetic import WideArithmetic
from symkb.reading.wide.expansion import WideExpansion, possible_roots
from symkb.reading.wide.values import expansion_with_values


class WideFormulas:
    """Gives formulas their values, all in one ring."""

    def __init__(self, system: System, limits: Limits, values: Sequence[str], *, absolute: bool = False) -> None:
        """With `absolute`, a logarithm is that of the absolute value, as in a density."""
        self.flow = Flow(system, limits)
        self._arithmetic = WideArithmetic(self.flow.ring, limits, absolute=absolute)
        self._values = values

    def expansion(self, frame: Frame, formulas: Sequence[Formula]) -> WideExpansion:
        """One for these formulas, in a region where they and the equation are real."""
        if any(possible_roots(formulas)):
            self.flow.choose_region(lambda: self._expansion(frame).take_roots(formulas))
        return self._expansion(frame)

    def _expansion(self, frame: Frame) -> WideExpansion:
        expansion, _ = expansion_with_values(self._values, frame, self._arithmetic)
        given = dict(expansion.values)
        if self.flow.system.conjugates and "I" not in (*(frame.parameters or ()), *frame.fields):
            given = {"I": imaginary_unit(self.flow.ring)} | given
        if frame.parameters is not None:
            frame = frame._replace(parameters=(*frame.parameters, *given))
        definitions, limits = self.flow.system.typed.definitions, self._arithmetic.limits
        defined = {name: from_tree(self.flow.ring, tree, limits) for name, tree in definitions.items()}
        return replace(expansion, frame=frame, values=given, flow=self.flow, defined=defined)

    def evaluate(self, formulas: list[Formula], frame: Frame) -> list[Expression]:
        expansion = self.expansion(frame, formulas)
        values = list(map(expansion.value, formulas))
        expansion.confirm_claim()
        return values

    def conjugated(self, value: Expression) -> Expression:
        return conjugation(self.flow.ring, self.flow.system.conjugates)(value)

    @staticmethod
    def tree(value: Expression) -> Tree:
        return to_tree(value)
