"""Refusing a name that may label an equation as well as stand in it."""

import re
from collections.abc import Collection

from symkb.reading.meaning.fields import Frame, has_time_derivative
from symkb.reading.meaning.hidden_products import as_fields
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.pipeline import LABEL_ADVICE, WrittenEquation
from symkb.reading.syntax.splicing import indexed_name
from symkb.reading.syntax.tree import Symbol
from symkb.reading.text.tokens import Token


def refuse_labels_as_parameters(written: list[WrittenEquation], frame: Frame) -> None:
    """In `E_1 = u_t + u_xxx`, E_1 is more likely a name for the expression than a parameter."""
    for equation in written:
        names = [token for token in equation.bare_left if token.type == "NAME"]
        if names and not _is_field(equation.bare_left, frame) and has_time_derivative(equation.difference):
            raise Unreadable(names[0].at, f"{names[0].text} {LABEL_ADVICE}")


def refuse_labels_on_the_right(written: list[WrittenEquation], parameters: Collection[str]) -> None:
    """In `u_t + u_xxx = E_1`, E_1 is likelier a label, or a function left undefined, than a constant source."""
    for right in (equation.named[1] for equation in written if equation.named):
        if not isinstance(right, Symbol) or right.exponent or not re.fullmatch("([EF]|Delta|eqn?)[0-9]*", right.word):
            continue
        if "_".join([right.word, *(script.text for script in right.subscripts)]) in parameters:
            advice = "define it, or for a constant write the equation as ... = 0"
            raise Unreadable(right.at, f"{right.word} may be a label, a function or a parameter; {advice}")


def refuse_labels_in_use(written: list[WrittenEquation], frame: Frame, parameters: set[str]) -> None:
    for label in (equation.label for equation in written if equation.label):
        if _is_field(label, frame) or "_".join(_name_of(label)) in parameters:
            raise Unreadable(label[0].at, "this is a label, but the equations use it too; write it out, or rename it")


def _name_of(label: list[Token]) -> tuple[str, ...]:
    return indexed_name([token for token in label if token.type not in ("OPEN", "CLOSE")], 0)


def _is_field(label: list[Token], frame: Frame) -> bool:
    name = _name_of(label)
    return bool(as_fields(name[0], frame.fields)) or "".join(name).partition(",")[0] in frame.fields
