"""An equation as its entry writes it. That form is shown only once a check has tied it to the record's system."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from symkb.catalog.parts.head import Head
from symkb.catalog.parts.outcomes import NOT_RUN, Check, Checked, recorded
from symkb.checks import spelling as check
from symkb.checks.calculus.equation import Equation
from symkb.errors import InputError
from symkb.formula.latex import SpelledLines, spelled_lines
from symkb.formula.plain import parse
from symkb.formula.tree import Scope
from symkb.pages.parts.formulas import Lines, beside, typeset_terms
from symkb.pages.parts.markup import tag
from symkb.pages.parts.sharing import once_for_all_pages
from symkb.reading.spelling import read_spelling

CHECK = Check("written", 0, "As written", "Whether the equation as its entry writes it is the system of the record.")

# A left side of more terms is not aligned at its = sign, since it could not wrap.
LONGEST_LEFT_SIDE = 2


@dataclass(frozen=True)
class TypedEquation:
    """The outcome of the check, and if it passed, LaTeX for the terms of both sides of each line.

    Attributes:
        is_solved: Whether its left sides are those of the record's system, which then need not be shown too.
    """

    check: Checked
    lines: SpelledLines = ()
    is_solved: bool = False

    def typeset(self) -> Markup:
        is_long = any(len(left) > LONGEST_LEFT_SIDE for left, _ in self.lines)
        cells = (_whole(*line) if is_long else _beside(*line) for line in self.lines)
        return tag("div", *cells, class_="aligned")


def written_form(text: str, head: Head) -> TypedEquation:
    return _written_form(text, head.equation(), head.conjugates, head.lines, head.notation)


@once_for_all_pages
def _written_form(
    text: str, equation: Equation, conjugates: Mapping[str, str], system: Lines, scope: Scope
) -> TypedEquation:
    try:
        spelling = read_spelling(text)
        outcome = check.check_spelling(
            equation,
            spelling.equations,
            definitions=spelling.definitions,
            groups=spelling.groups,
            conjugates=conjugates,
        )
        if not outcome.passed:
            return TypedEquation(recorded(outcome))
        lines = spelled_lines(spelling, scope, letters="xx" in text)
    except InputError as error:
        return TypedEquation(Checked(NOT_RUN, f"It cannot be set as written: {str(error).splitlines()[0]}."))
    own, solved = ([parse(left, scope) for left, _ in sides] for sides in (spelling.equations, system))
    return TypedEquation(recorded(outcome), lines, is_solved=own == solved and not spelling.definitions)


def _beside(left: Sequence[str], right: Sequence[str]) -> Markup:
    return beside(" ".join(left), typeset_terms(right))


def _whole(left: Sequence[str], right: Sequence[str]) -> Markup:
    return tag("div", typeset_terms([*left[:-1], f"{left[-1]} = {right[0]}", *right[1:]]), class_="right whole")
