"""Values such as `--set a=sqrt(2)`."""

from collections.abc import Mapping, Sequence

from symkb.algebra.expression import Expression
from symkb.reading.meaning.fields import Frame
from symkb.reading.parameter_values import HOLDS_A_FIELD, evaluated_values
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.tree import Formula
from symkb.reading.wide.arithmetic import WideArithmetic
from symkb.reading.wide.confirmation import ParsedFormula, Transcript
from symkb.reading.wide.expansion import WideExpansion

_Value = tuple[Expression, ParsedFormula]


def expansion_with_values(
    texts: Sequence[str], frame: Frame, arithmetic: WideArithmetic
) -> tuple[WideExpansion, set[str]]:
    """An expansion that puts the values in, and the parameters that they mention."""

    def evaluate(formula: Formula, frame: Frame, values: Mapping[str, _Value]) -> tuple[_Value, set[str]]:
        expansion = WideExpansion(frame, arithmetic, {name: value for name, (value, _) in values.items()})
        value = expansion.expand(formula)
        expansion.refuse_doubts()
        if not value.is_constant():
            raise Unreadable(formula.at, HOLDS_A_FIELD)
        return (value, expansion.written(formula)), expansion.met

    found, mentioned = evaluated_values(texts, frame, arithmetic.limits, evaluate)
    transcript = Transcript({name: written for name, (_, written) in found.items()})
    given = {name: value for name, (value, _) in found.items()}
    return WideExpansion(frame, arithmetic, given, transcript=transcript), mentioned
