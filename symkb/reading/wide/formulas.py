"""The formulas of a known system, as functions of its jets."""

from collections.abc import Sequence

from symkb.algebra.functions.elementary import imaginary_unit
from symkb.algebra.functions.expression import Expression
from symkb.algebra.functions.flow import Flow
from symkb.algebra.functions.from_tree import from_tree
from symkb.algebra.functions.substitution import conjugation
from symkb.algebra.functions.system import WideSystem
from symkb.algebra.functions.to_tree import to_tree
from symkb.algebra.system import System
from symkb.formula.tree import Tree
from symkb.limits import Limits
from symkb.reading.meaning.fields import Frame
from symkb.reading.pointing import blaming
from symkb.reading.syntax.tree import Formula
from symkb.reading.wide.arithmetic import WideArithmetic
from symkb.reading.wide.expansion import WideExpansion
from symkb.reading.wide.values import read_wide_values


class WideFormulas:
    """Gives formulas their values, all in one ring."""

    def __init__(self, system: System | WideSystem, limits: Limits, values: Sequence[str]) -> None:
        self.flow = Flow(WideSystem.of(system), limits)
        self._arithmetic = WideArithmetic(self.flow.ring, limits)
        self._values = values

    def expansion(self, frame: Frame) -> WideExpansion:
        given, _ = read_wide_values(self._values, frame, self._arithmetic)
        if self.flow.system.conjugates and "I" not in (*(frame.parameters or ()), *frame.fields):
            given = {"I": imaginary_unit(self.flow.ring)} | given
        if frame.parameters is not None:
            frame = frame._replace(parameters=(*frame.parameters, *given))
        definitions, limits = self.flow.system.typed.definitions, self._arithmetic.limits
        defined = {name: from_tree(self.flow.ring, tree, limits) for name, tree in definitions.items()}
        return WideExpansion(frame, self._arithmetic, given, self.flow, defined)

    def evaluate(self, formulas: list[Formula], frame: Frame) -> list[Expression]:
        expansion, values = self.expansion(frame), []
        for formula in formulas:
            with blaming(formula.at):
                values.append(self._arithmetic.bounded(expansion.expand(formula)))
        expansion.refuse_doubts()
        return values

    def conjugated(self, value: Expression) -> Expression:
        return conjugation(self.flow.ring, self.flow.system.conjugates)(value)

    @staticmethod
    def tree(value: Expression) -> Tree:
        return to_tree(value)
