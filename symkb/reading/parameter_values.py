"""Values given to parameters, as in `--set beta=2*gamma`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from symkb.algebra.polynomial import Quotient
from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT
from symkb.limits import Limits
from symkb.reading.bounded_arithmetic import Arithmetic
from symkb.reading.meaning.expansion import Expansion
from symkb.reading.meaning.fields import Frame
from symkb.reading.meaning.symbols import meaning
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.pipeline import reading
from symkb.reading.syntax.tree import Formula, Symbol
from symkb.reading.text.statements import find_outside_brackets

if TYPE_CHECKING:
    from symkb.algebra.system import System

HOLDS_A_FIELD = "the value of a parameter cannot hold a field or a coordinate"

Value = TypeVar("Value")
Evaluation = Callable[[Formula, Frame, Mapping[str, Value]], tuple[Value, set[str]]]
"""Gives the value of a formula, with some parameters put in, and the parameters that it uses."""


class SystemAsRead(NamedTuple):
    """A system, with what is needed to tell whether each value was given to a parameter that it has.

    Attributes:
        given: The parameters that were given values.
        met: The names that the equations use.
        mentioned: The names that the values use.
    """

    system: System
    given: set[str]
    met: set[str]
    mentioned: set[str]


def read_values(texts: Sequence[str], frame: Frame, limits: Limits) -> tuple[dict[str, Quotient], set[str]]:
    """The value of each parameter that is set, and the parameters that the values mention."""

    def evaluate(formula: Formula, frame: Frame, values: Mapping[str, Quotient]) -> tuple[Quotient, set[str]]:
        expansion = Expansion(frame, Arithmetic(limits), values)
        value = expansion.arithmetic.in_lowest_terms(expansion.expand(formula))
        if any(other.index is not None for other in value.numerator.variables()):
            raise Unreadable(formula.at, HOLDS_A_FIELD)
        return value, expansion.met

    return evaluated_values(texts, frame, limits, evaluate)


def evaluated_values(
    texts: Sequence[str], frame: Frame, limits: Limits, evaluate: Evaluation[Value]
) -> tuple[dict[str, Value], set[str]]:
    """One value may use another, in any order."""
    found: dict[str, tuple[str, set[str]]] = {}
    for text in texts:
        name, _, uses = _assignment(text, frame, limits, {}, evaluate)
        if name in found:
            raise InputError(f"{name} is given two values")
        found[name] = (text, uses)
    try:
        order = list(TopologicalSorter({name: uses for name, (_, uses) in found.items()}).static_order())
    except CycleError as error:
        raise InputError(f"the value of {error.args[1][0]} depends on itself") from None
    values: dict[str, Value] = {}
    for name in order:
        if name in found:
            values[name] = _assignment(found[name][0], frame, limits, values, evaluate)[1]
    return {name: values[name] for name in found}, {name for _, uses in found.values() for name in uses}


def _assignment(
    text: str, frame: Frame, limits: Limits, values: dict[str, Value], evaluate: Evaluation[Value]
) -> tuple[str, Value, set[str]]:
    with reading(text, limits) as passage:
        tokens = passage.statements[0] if len(passage.statements) == 1 else []
        signs = find_outside_brackets(tokens, "EQUALS")
        if len(signs) != 1:
            raise Unreadable(0, "give one value at a time, as in --set alpha=-1/2")
        frame = frame._replace(dialect=passage.dialect, parameters=None)
        at = tokens[signs[0]].at
        left, right = passage.formula(tokens[: signs[0]], at), passage.formula(tokens[signs[0] + 1 :], at)
        if not isinstance(left, Symbol) or left.exponent:
            raise Unreadable(0, "only a parameter can be given a value, as in --set alpha=-1/2")
        variable, _ = meaning(left, frame)
        if variable.index is not None or variable.name in (IMAGINARY_UNIT, *frame.coordinates):
            raise Unreadable(0, f"{variable.name} is not a parameter, so it cannot be given a value")
        return variable.name, *evaluate(right, frame, values)
