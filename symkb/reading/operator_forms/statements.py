"""An operator's text as labelled formulas: `R = ...`, a line for each entry, or the two halves of a Lax pair."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from symkb.algebra.system import SystemNames
from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.operator_forms.abbreviations import with_abbreviations
from symkb.reading.operator_forms.actions import as_composition, split_argument, with_actions_marked
from symkb.reading.operator_forms.letters import LETTERS, OperatorLowering, with_letters_apart
from symkb.reading.operator_forms.matrices import with_plain_matrices, without_matrices
from symkb.reading.pointing import Unreadable, pointing_into
from symkb.reading.syntax.grammar import parse
from symkb.reading.syntax.named_functions import with_known_functions
from symkb.reading.syntax.pipeline import room_to_recurse
from symkb.reading.syntax.splicing import Splicer
from symkb.reading.syntax.tree import Formula
from symkb.reading.text.dialect import dialect_of
from symkb.reading.text.imaginary_units import with_imaginary_units
from symkb.reading.text.print_habits import refuse_doubtful_habits, with_numbered_fields, without_equation_numbers
from symkb.reading.text.remarks import blanked, without_remarks
from symkb.reading.text.size_limits import refuse_long_text, screen
from symkb.reading.text.statements import Statement, find_outside_brackets, split_statements
from symkb.reading.text.time_variable import Time, with_time_as_t
from symkb.reading.text.tokens import Token, tokenize
from symkb.reading.text.typography import without_typography

_COMPOSITION = re.compile(r"\\circ(?![A-Za-z])|∘")
_FONT = re.compile(r"\\(?:mathcal|mathfrak|mathscr|mathsf|mathbf|cal|hat|widehat)(?= *\{? *[A-Z])")
_FUNCTION = re.compile(r"\bFunction\[|->|\blambda \w+:|\b(?:Integrate|Sum)\[")
_SHIFT = re.compile(r"\b[ST]\b")
_LAMBDA = re.compile(r"\blambda (\w+):(?!=)")
_LABEL = re.compile(r"([A-Za-z][A-Za-z0-9]*)(?:_([0-9]+)[,_]([0-9]+)|_([0-9])([0-9])|_\w+)?(?:\([\w,]*\)|\[[\w,]*\])?")


class Written(NamedTuple):
    """An operator as written: one formula, or one for each entry by its row and column, counted from 1."""

    label: str
    at: int
    entries: dict[tuple[int, int] | None, Formula]


class OperatorPassage(NamedTuple):
    """Statements in which a numbered name stands for each of `matrices`."""

    statements: list[Statement]
    matrices: list[list[list[Formula]]]
    lowering: OperatorLowering


@contextmanager
def reading_operators(
    text: str, system: SystemNames, limits: Limits, time: Time = "t", *, applied: bool = False
) -> Iterator[OperatorPassage]:
    """As `reading`. A text whose operators are `applied` holds formulas, and no matrices."""
    refuse_long_text(text, limits)
    dialect = dialect_of(without_remarks(text), time)
    dialect = dialect._replace(program=dialect.program or (not dialect.latex and bool(_FUNCTION.search(text))))
    text, kind, names = without_typography(text), system.kind, (*system.fields, *system.parameters)
    # The equation's definitions give way to an operator's letter, and to the labels and definitions of this text.
    defined = tuple(name for name in system.typed.definitions if name not in LETTERS[kind])
    if kind == "lattice" and "Dinv" not in names and _SHIFT.search(text):
        # Some write D for the shift. Beside another letter for that, Dinv can only invert the difference.
        text = re.sub(r"\bDinv\b", "((S - 1)^-1)", text)
    lowering = OperatorLowering(dialect, kind, names, applied)
    with pointing_into(text), room_to_recurse(limits):
        bare = with_time_as_t(without_remarks(text), time)
        screen(bare, limits)
        bare = _respelled(without_equation_numbers(bare, close=False))
        tokens = tokenize(bare if applied else with_plain_matrices(bare), dialect, limits)
        tokens, _ = with_imaginary_units(tokens, dialect, (*names, *defined))
        tokens = with_numbered_fields(tokens, (*system.fields, *defined))
        tokens = with_known_functions(tokens, system.typed.functions, Splicer(limits))
        tokens = tokens if dialect.program else list(with_letters_apart(tokens, kind, (*names, *defined)))
        tokens = with_actions_marked(tokens, kind)
        tokens, found = (tokens, []) if applied else without_matrices(tokens)
        for part in (tokens, *(entry for rows in found for row in rows for entry in row)):
            refuse_doubtful_habits(part, dialect)
        statements = split_statements(tokens, dialect)
        if not applied:
            statements, found = with_abbreviations(statements, found, (*names, *LETTERS[kind]), Splicer(limits))
        matrices = [[[formula_of(entry, entry[0].at, lowering) for entry in row] for row in rows] for rows in found]
        yield OperatorPassage(statements, matrices, lowering)


def _respelled(text: str) -> str:
    """With `*` for a composition, `g ->` for `lambda g:`, and no fonts. Every other character keeps its place."""
    text = _COMPOSITION.sub(lambda sign: "*".ljust(len(sign[0])), text)
    text = _LAMBDA.sub(lambda head: f"{head[1]}->".rjust(len(head[0])), text)
    return _FONT.sub(blanked, text)


def formula_of(tokens: list[Token], at: int, lowering: OperatorLowering) -> Formula:
    argument, body = split_argument(tokens)
    if argument in lowering.names:
        raise Unreadable(at, f"{argument} is a name of the equation; give the operator's argument another")
    formula = lowering.sum(parse(body, at))
    return as_composition(formula, argument, lowering.kind) if argument else formula


def written_operators(passage: OperatorPassage) -> list[Written]:
    operators: list[Written] = []
    for statement in passage.statements:
        at = statement[0].at
        sign = next(iter(find_outside_brackets(statement, "EQUALS", "ASSIGN")), -1)
        label, place = _label(statement[:sign], passage.lowering.names, at) if sign >= 0 else ("", None)
        if not (place and operators and operators[-1].label == label and None not in operators[-1].entries):
            operators.append(Written(label, at, {}))
        if place in operators[-1].entries:
            raise Unreadable(at, "this entry is given twice")
        operators[-1].entries[place] = formula_of(statement[sign + 1 :], statement[max(sign, 0)].at, passage.lowering)
    if not operators:
        raise InputError("there is no operator; write one as in D^2 + 4*u + 2*u_x*D^-1")
    return operators


def _label(tokens: list[Token], names: tuple[str, ...], at: int) -> tuple[str, tuple[int, int] | None]:
    r"""The name in `R`, `H_2`, `U_n(\lambda)` or `R_12`, and in the last the row and column."""
    unbraced = [token for token in tokens if token.text not in "{}"]
    match = _LABEL.fullmatch("".join("_" * (token.type == "SUBSCRIPT") + token.text for token in unbraced))
    one_name = len(find_outside_brackets(unbraced, "NAME")) == 1
    if not match or not one_name or match[1] in names or re.search(r"_[0-9]*[xt]+\b", match[0]):
        raise Unreadable(at, "expected an operator alone, perhaps after a label such as R = or R_12 =")
    place = [int(digits[:9]) for digits in match.groups()[1:] if digits]
    return match[1], (place[0], place[1]) if place else None
