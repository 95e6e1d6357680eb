"""Labels: the `E_1 =` before an equation, and the `G_u =` before a formula of a claim.

An equation's label is refused where it might be a parameter. A formula's label tells which field it is for.
"""

import re
from collections.abc import Collection
from itertools import pairwise

from symkb.algebra.system import System
from symkb.formula.names import IMAGINARY_UNIT, conjugate_name
from symkb.reading.meaning.fields import Frame, has_time_derivative
from symkb.reading.meaning.hidden_products import as_fields
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.calls import CONJUGATES
from symkb.reading.syntax.pipeline import LABEL_ADVICE, WrittenEquation
from symkb.reading.syntax.splicing import indexed_name
from symkb.reading.syntax.tree import Symbol
from symkb.reading.text.statements import outermost
from symkb.reading.text.tokens import Token


def refuse_labels_as_parameters(written: list[WrittenEquation], frame: Frame) -> None:
    """In `E_1 = u_t + u_xxx`, E_1 is more likely a name for the expression than a parameter."""
    for equation in written:
        names = [token for token in equation.bare_left if token.type == "NAME"]
        if names and not _spells_fields(equation.bare_left, frame) and has_time_derivative(equation.difference):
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
        if _spells_fields(label, frame) or "_".join(_name_of(label)) in parameters:
            raise Unreadable(label[0].at, "this is a label, but the equations use it too; write it out, or rename it")


def _name_of(label: list[Token]) -> tuple[str, ...]:
    return indexed_name([token for token in label if token.type not in ("OPEN", "CLOSE")], 0)


def _spells_fields(label: list[Token], frame: Frame) -> bool:
    name = _name_of(label)
    return bool(as_fields(name[0], frame.fields)) or "".join(name).partition(",")[0] in frame.fields


# The left side of a labelled formula: `G_u =`, `K_5[u] =`, `i q_tau =` or `du_n/dtau =`.

_NOT_A_LABEL = "expected a formula, perhaps after a label such as G_u = or u_tau =; move all else to the right side"
_BARS = ("\\bar", "\\overline", "\u0304", *CONJUGATES)

# A label's shape has a letter for each token outside brackets, but for scripts.
_SHAPES = {"NAME": "N", "PARTIAL": "d", "FRAC": "F", "DIVIDE": "/", "OPEN": "(", "NUMBER": "1", "POWER": "^"}
_SCRIPTS = ("SUBSCRIPT", "STAR", "PRIME", "MARK", "ACCENT", "CLOSE")
_NAME = re.compile(r"N\(*|\(+")
_DERIVATIVE = re.compile(r"(d|F\(\(|d/[dN]N?)?N?\(*|[dN][N(]*/[dN]N?")


def _is_field(word: str, system: System) -> bool:
    """Whether `word` is a field, or the q of `q_{1,tau}`."""
    return any(word in (field, field.rstrip("0123456789")) for field in _evolving(system))


def _evolving(system: System) -> tuple[str, ...]:
    """The names that can have a flow: the fields, and the m of m_t = F."""
    return (*system.fields, *system.typed.evolving)


def split_coefficient(label: list[Token], system: System) -> tuple[list[Token], list[Token]]:
    """The sign, number and i that open a flow such as `-2i q_tau`, and the rest of the label."""
    units = {IMAGINARY_UNIT, "I"} - set(system.fields) if system.conjugates else set()
    coefficient, rest = [], list(label)
    while rest:
        first = rest[0]
        if first.type in ("SIGN", "NUMBER", "TIMES") or (first.type == "NAME" and first.text in units):
            coefficient.append(rest.pop(0))
        elif units and [token.text for token in rest[:3]] == ["{", IMAGINARY_UNIT, "}"]:
            coefficient, rest = coefficient + rest[:3], rest[3:]
        elif first.text[:1] in units and _is_field(first.text[1:], system) and not _is_field(first.text, system):
            coefficient.append(first._replace(text=first.text[0]))
            rest[0] = first._replace(text=first.text[1:])
        else:
            break
    if coefficient and coefficient[-1].type == "TIMES":
        coefficient.pop()
    elif coefficient and coefficient[-1].type == "SIGN":
        coefficient.append(Token("NUMBER", "1", coefficient[-1].at))
    return coefficient, rest


def labelled_field(label: list[Token], system: System, at: int) -> str:
    """The field whose component this labels, if it names one. What would change the formula is refused."""
    if not _is_one_name(label, system) or _is_other_than_flow(label, system):
        raise Unreadable(at, _NOT_A_LABEL)
    words = [token.text for token in label if token.type in ("NAME", "SUBSCRIPT")]
    parts = [part for word in words for part in re.split("[_,]", word)]
    parts = [part if _is_field(part, system) else re.sub(r"^d|(?<=^[0-9])[a-z]+$", "", part) for part in parts]
    names = [*(name + number for name, number in pairwise(parts)), *parts]
    if any(token.type == "STAR" or token.text in _BARS for token in label):
        names = list(map(conjugate_name, names))
    # G_{\bar q} and G_{q^*} carry the conjugation inside their subscript.
    names += [conjugate_name(bare) for name in names if (bare := re.sub(r"^bar|\^\*$", "", name)) != name]
    if parts[:1] == ["G"] and len(parts) == 2 and parts[1] in map(str, range(1, len(system.fields) + 1)):
        names.append(system.fields[int(parts[1]) - 1])
    return next((name for name in names if name in _evolving(system)), "")


def _is_one_name(label: list[Token], system: System) -> bool:
    """Whether `label` has the shape of a name, or of a name's derivative."""
    outer = (label[position] for position in outermost(label))
    shape = "".join(
        "d" if token.text in ("d", "D") and token.text not in system.fields else _SHAPES.get(token.type, "?")
        for token in outer
        if token.type not in _SCRIPTS
    )
    differential = any(token.type == "PARTIAL" or re.match("[dD](?!elta)", token.text) for token in label)
    return bool(shape and (_DERIVATIVE if differential else _NAME).fullmatch(re.sub(r"\^[N1(]", "", shape)))


def _is_other_than_flow(label: list[Token], system: System) -> bool:
    """Whether a field stands here with a factor, a power, a shift, or a derivative in x or of second order."""
    names = [token.text for token in label if token.type == "NAME" and token.text not in ("d", "D", "diff")]
    if not names:
        return False
    if not (_is_field(names[0], system) or _is_field(names[0].removeprefix("d"), system)):
        return any(names[0].startswith(p) and _is_field(names[0][len(p) :], system) for p in system.parameters)
    scripts = " ".join(token.text for token in label if token.type == "SUBSCRIPT")
    others = "".join("d" if token.type == "PARTIAL" else token.text for token in label if token.type != "SUBSCRIPT")
    has_number = any(token.type == "NUMBER" for token in label) and not re.search(r"\^\{\([0-9]+\)\}", others)
    return has_number or bool(re.search(r"[-+]|tt|x(?!i)", scripts) or re.search(r"[-+]|dx(?!i)|,x[])]$", others))
