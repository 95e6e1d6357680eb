"""The formulas of a claim about a known system, such as a symmetry or a density, as functions of its jets."""

from collections.abc import Sequence
from dataclasses import replace

from symkb.algebra.calculus import Flow, conjugation
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.system import System
from symkb.algebra.trees import from_tree
from symkb.limits import Limits
from symkb.reading.evaluation.arithmetic import Arithmetic
from symkb.reading.evaluation.expansion import Expansion, possible_roots
from symkb.reading.evaluation.parameter_values import expansion_with_values
from symkb.reading.evaluation.quotient_size import refuse_large_denominator
from symkb.reading.meaning.auxiliaries import mentioned_names
from symkb.reading.meaning.fields import Frame
from symkb.reading.pointing import NotPolynomial, blaming
from symkb.reading.syntax.tree import Formula


class ClaimFormulas:
    """Gives formulas their values, all in one ring."""

    def __init__(self, system: System, limits: Limits, values: Sequence[str], *, absolute: bool = False) -> None:
        """With `absolute`, a logarithm is that of the absolute value, as in a density."""
        self.flow = Flow(system, limits)
        self._arithmetic = Arithmetic(self.flow.ring, limits, absolute=absolute)
        self._values = values

    def expansion(self, frame: Frame, formulas: Sequence[Formula]) -> Expansion:
        """An expansion for these formulas, in a region where they and the equation are real."""
        if any(possible_roots(formulas)):
            self.flow.choose_region(lambda: self._expansion(frame).take_roots(formulas))
        return self._expansion(frame)

    def _expansion(self, frame: Frame) -> Expansion:
        expansion, _ = expansion_with_values(self._values, frame, self._arithmetic)
        given = dict(expansion.values)
        if self.flow.system.conjugates and "I" not in (*(frame.parameters or ()), *frame.fields):
            # Maple's I*q(x, t) has nothing in it to show that it is Maple.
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

    def polynomials(self, formulas: list[Formula], frame: Frame) -> list[Expression]:
        """As `evaluate`, but raises `NotPolynomial` unless all are written as polynomials, with no defined name."""
        typed = self.flow.system.typed
        defined = {*typed.definitions, *typed.former_potentials}
        if defined and any(mentioned_names(formula, frame) & defined for formula in formulas):
            raise NotPolynomial("the formula holds a defined name")
        expansion = self.expansion(frame, formulas)
        values = list(map(expansion.value, formulas))
        if expansion.not_polynomial:
            raise NotPolynomial(expansion.not_polynomial[0].reason)
        for formula, value in zip(formulas, values, strict=True):
            with blaming(formula.at):
                refuse_large_denominator(value, self._arithmetic.limits)
        return values

    def conjugated(self, value: Expression) -> Expression:
        return conjugation(self.flow.ring, self.flow.system.conjugates)(value)
