"""Complex equations, in which a field and its conjugate are two fields of one system.

An identity in those two fields says nothing about the complex equation unless the formula keeps them
conjugate. Such a formula is called real here. Parameters, x, n and t are real numbers.

>>> sides = {"q": "i*q_2x", "qbar": "-i*qbar_2x"}
>>> schroedinger = ComplexEquation("pde", sides, ["i^2 + 1"], conjugates={"q": "qbar", "qbar": "q"})
>>> check_real_symmetry(schroedinger, {"q": "i*q", "qbar": "-i*qbar"}).status
'passed'
>>> check_real_symmetry(schroedinger, {"q": "q", "qbar": "-qbar"}).status
'failed'
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from symkb.checks import exact
from symkb.checks.calculus.equation import Equation, Symmetry
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.reading import compute, judge, read
from symkb.checks.calculus.writing import write, write_vector
from symkb.checks.outcome import Outcome, Undefined

UNIT = "i"

_NAME = re.compile(r"[^\W\d_]\w*")
_FIELD_AND_ORDER = re.compile(r"(.+?)(_[0-9]*x)?")


@dataclass(frozen=True)
class ComplexEquation(Equation):
    """A system that holds the imaginary unit, by the condition i^2 + 1.

    Attributes:
        conjugates: Each field's conjugate; a real field is its own. Empty if the equations hold no conjugate.
            Then every field is complex, and no formula can name its conjugate.
    """

    conjugates: Mapping[str, str] = field(default_factory=dict)


def conjugates_of(equation: Equation) -> Mapping[str, str]:
    return equation.conjugates if isinstance(equation, ComplexEquation) else {}


def conjugate(text: str, conjugates: Mapping[str, str]) -> str:
    """The complex conjugate of a formula or an operator. Fields that `conjugates` does not name are real."""

    def renamed(name: re.Match[str]) -> str:
        if name[0] == UNIT:
            return f"(-{UNIT})"
        parts = _FIELD_AND_ORDER.fullmatch(name[0])
        return conjugates.get(parts[1], parts[1]) + (parts[2] or "") if parts else name[0]

    return _NAME.sub(renamed, text)


def are_conjugate(jets: Jets, first: str, second: str) -> bool:
    return jets.is_zero(read(jets, _gap(first, second, conjugates_of(jets.equation))))


def require_real_parameters(jets: Jets) -> None:
    """Under a condition such as a = i, the equations of q and qbar would not be conjugates of each other."""
    for condition in jets.equation.conditions:
        if not jets.is_zero(read(jets, conjugate(condition, {}))):
            raise Undefined("the parameters of an equation with conjugate fields are real, and these values are not")


def real_conditions(equation: Equation) -> tuple[str, ...] | None:
    """The conditions, and those of their conjugates that say more. Real parameters obey both.

    None if no real values can: the two contradict each other, or make one of `nonzero` zero.
    """

    def lacking(jets: Jets) -> list[str]:
        conjugated = (conjugate(condition, {}) for condition in equation.conditions)
        return [text for text in conjugated if not jets.is_zero(read(jets, text))]

    def is_admissible(jets: Jets) -> bool:
        return not any(jets.is_zero(read(jets, text)) for text in equation.nonzero or ())

    if not conjugates_of(equation) or not (added := compute(equation, lacking)):
        return tuple(equation.conditions)
    family = replace(equation, conditions=[f"{UNIT}^2 + 1"], constants=equation.parameters, nonzero=None)
    conditions = (*equation.conditions, *compute(family, lambda jets: [write(jets, read(jets, c)) for c in added]))
    try:
        return conditions if compute(replace(equation, conditions=conditions), is_admissible) else None
    except Undefined:
        return None


def check_parameters(equation: Equation) -> Outcome:
    """Whether the conditions are real, where conjugate fields demand it."""

    def check(jets: Jets) -> Outcome:
        if conjugates_of(equation):
            require_real_parameters(jets)
        return Outcome("passed", "The parameters may take these values.")

    return judge(equation, check)


def check_conjugacy(equation: Equation, formula: Symmetry) -> Outcome:
    """Whether a flow is real. If not, `data["mismatch"]` has each component less its partner's conjugate."""
    conjugates = conjugates_of(equation)
    passed = Outcome("passed", "The flow keeps conjugate fields conjugate.")

    def check(jets: Jets) -> Outcome:
        require_real_parameters(jets)
        gaps = [read(jets, _gap(formula[name], formula[conjugates[name]], conjugates)) for name in equation.fields]
        wrong = [name for name, gap in zip(equation.fields, gaps, strict=True) if not jets.is_zero(gap)]
        if not wrong:
            return passed
        detail = f"{mismatch(wrong, conjugates, 'component')}, so the flow leaves the complex equation's solutions."
        return Outcome("failed", detail, {"mismatch": write_vector(jets, gaps)})

    return judge(equation, check) if conjugates else passed


def check_real_symmetry(equation: Equation, symmetry: Symmetry) -> Outcome:
    """The exact check of a symmetry as it is claimed: the identity holds, and the flow is real."""
    identity = exact.check_symmetry(equation, symmetry)
    if not identity.passed:
        return identity
    conjugacy = check_conjugacy(equation, symmetry)
    return identity if conjugacy.passed else conjugacy


def mismatch(wrong: Sequence[str], conjugates: Mapping[str, str], noun: str) -> str:
    """What is amiss with the first of the `wrong` fields, as the start of a sentence."""
    name = wrong[0]
    if conjugates[name] == name:
        return f"The {noun} for the real field {name} is not real"
    return f"The {noun}s for {name} and {conjugates[name]} are not conjugates of each other"


def _gap(first: str, second: str, conjugates: Mapping[str, str]) -> str:
    return f"{first} - ({conjugate(second, conjugates)})"
