"""Values given to parameters, as in `--set beta=2*gamma` or `--set a=sqrt(2)`."""

from collections.abc import Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from symkb.algebra.expression import Expression
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT
from symkb.reading.evaluation.arithmetic import Arithmetic
from symkb.reading.evaluation.confirmation import Transcript
from symkb.reading.evaluation.expansion import Expansion
from symkb.reading.meaning.fields import Frame
from symkb.reading.meaning.symbols import meaning
from symkb.reading.pointing import NonPolynomialPart, Unreadable
from symkb.reading.syntax.pipeline import reading
from symkb.reading.syntax.tree import Formula, Symbol
from symkb.reading.text.statements import find_outside_brackets


class _ParameterValue(NamedTuple):
    """`name` = `formula`, with the expansion that gave the formula its `value`."""

    name: str
    formula: Formula
    value: Expression
    expansion: Expansion


def expansion_with_values(texts: Sequence[str], frame: Frame, arithmetic: Arithmetic) -> tuple[Expansion, set[str]]:
    """An expansion that puts the values in, and the parameters that they mention. One value may use another."""
    text_of: dict[str, str] = {}
    uses: dict[str, set[str]] = {}
    for text in texts:
        found = _read_value(text, frame, arithmetic, {})
        if found.name in text_of:
            raise InputError(f"{found.name} is given two values")
        text_of[found.name], uses[found.name] = text, found.expansion.met
    try:
        order = [name for name in TopologicalSorter(uses).static_order() if name in text_of]
    except CycleError as error:
        raise InputError(f"the value of {error.args[1][0]} depends on itself") from None
    read: dict[str, _ParameterValue] = {}
    for name in order:
        read[name] = _read_value(text_of[name], frame, arithmetic, {known: read[known].value for known in read})
    given = [read[name] for name in text_of]
    transcript = Transcript({found.name: found.expansion.written(found.formula) for found in given})
    expansion = Expansion(frame, arithmetic, {found.name: found.value for found in given}, transcript=transcript)
    if any(found.expansion.not_polynomial for found in given):
        expansion.not_polynomial.append(NonPolynomialPart(None, "a value given with --set is not rational"))
    return expansion, set().union(*uses.values())


def _read_value(text: str, frame: Frame, arithmetic: Arithmetic, values: Mapping[str, Expression]) -> _ParameterValue:
    with reading(text, arithmetic.limits) as passage:
        tokens = passage.statements[0] if len(passage.statements) == 1 else []
        signs = find_outside_brackets(tokens, "EQUALS")
        if len(signs) != 1:
            raise Unreadable(0, "give one value at a time, as in --set alpha=-1/2")
        frame = frame._replace(dialect=passage.dialect, parameters=None)
        at = tokens[signs[0]].at
        left, right = passage.formula(tokens[: signs[0]], at), passage.formula(tokens[signs[0] + 1 :], at)
        if not isinstance(left, Symbol) or left.exponent:
            raise Unreadable(0, "only a parameter can be given a value, as in --set alpha=-1/2")
        name, index, _ = meaning(left, frame)
        if index is not None or name in (IMAGINARY_UNIT, *frame.coordinates):
            raise Unreadable(0, f"{name} is not a parameter, so it cannot be given a value")
        expansion = Expansion(frame, arithmetic, values)
        value = expansion.expand(right)
        expansion.refuse_doubts()
        if not value.is_constant():
            raise Unreadable(right.at, "the value of a parameter cannot hold a field or a coordinate")
        return _ParameterValue(name, right, value, expansion)
