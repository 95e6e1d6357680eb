"""An operator's text as labelled formulas: `R = ...`, a line for each entry, or the two halves of a Lax pair."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.operator_forms.actions import as_composition, split_argument, with_actions_marked
from symkb.reading.operator_forms.letters import LETTERS, MATRIX, OperatorTreeBuilder, with_letters_apart
from symkb.reading.pointing import Unreadable, pointing_into
from symkb.reading.syntax.definitions import with_known_functions
from symkb.reading.syntax.grammar import parse
from symkb.reading.syntax.pipeline import room_to_recurse
from symkb.reading.syntax.splicing import Splicer, closing, items, text_at
from symkb.reading.syntax.tree import Formula
from symkb.reading.text.dialect import dialect_of
from symkb.reading.text.imaginary_units import with_imaginary_units
from symkb.reading.text.print_habits import refuse_doubtful_habits, with_numbered_fields, without_equation_numbers
from symkb.reading.text.remarks import blanked, without_remarks
from symkb.reading.text.size_limits import refuse_long_text, screen
from symkb.reading.text.statements import Statement, find_outside_brackets, split_statements
from symkb.reading.text.time_variable import Time, with_time_as_t
from symkb.reading.text.tokens import TOKEN, Token, tokenize
from symkb.reading.text.typography import without_typography

# Finding the matrices in an operator's text: `[[a, b], [c, d]]`, `{{a, b}, {c, d}}`, `Matrix(...)` and `pmatrix`.

Rows = list[list[list[Token]]]

_ENVIRONMENT = re.compile(r"\\begin *\{((?:[pb]|small)?matrix|array)\*?\}([^=]*?)\\end *\{\1\*?\}")
_CONSTRUCTORS = ("Matrix", "matrix", "mat", "ImmutableMatrix")


def with_plain_matrices(text: str) -> str:
    """Each LaTeX matrix as `[a, b; c, d]`, with every entry left in its place."""

    def sign(token: re.Match[str]) -> str:
        marks = {"\\begin": "[", "\\end": "]", "\\\\": ";", "\\cr": ";", "&": ","}
        is_layout = token.lastgroup in ("BREAK", "layout")
        mark = next((mark for start, mark in marks.items() if is_layout and token[0].startswith(start)), "")
        return mark.ljust(len(token[0])) if mark else token[0]

    return _ENVIRONMENT.sub(lambda matrix: TOKEN.sub(sign, matrix[0]), text)


def without_matrices(tokens: list[Token]) -> tuple[list[Token], list[Rows]]:
    """`tokens` with a numbered name in place of each matrix, and the matrices."""
    done: list[Token] = []
    matrices: list[Rows] = []
    position = 0
    while position < len(tokens):
        token = tokens[position]
        end = closing(tokens, position) if token.type == "OPEN" else position
        if rows := _rows([inner for inner in tokens[position + 1 : end] if inner.type != "BREAK"]):
            if any(len(row) != len(rows) or not all(row) for row in rows):
                raise Unreadable(token.at, "this matrix is not square, or lacks an entry")
            done.append(Token("NAME", f"{MATRIX}{len(matrices)}", token.at, spaced=True, sealed=True))
            matrices.append(rows)
            position = end
        elif not (token.text in _CONSTRUCTORS and text_at(tokens, position + 1) == "("):
            done.append(token)
        position += 1
    return done, matrices


def _rows(inside: list[Token]) -> Rows:
    """The entries, if this is what the bracket of a matrix holds."""
    if len(lines := [line for line in items(inside, "END") if line]) > 1:
        return [items(line) for line in lines]
    parts = items(inside)
    enclosed = all(part and part[0].type == "OPEN" and closing(part, 0) == len(part) - 1 for part in parts)
    rows = [items(part[1:-1]) for part in parts] if enclosed and len(parts) > 1 else []
    # A pair of matrices is no matrix.
    is_pair = bool(rows) and any(_rows(part[1:-1]) for part in parts)
    return rows if any(len(row) > 1 for row in rows) and not is_pair else []


# Putting in what is defined beside an operator, as in `m = u - u_xx; m*D + D*m`.

# The first half of a Lax pair stays, though the second may be written in terms of it.
_KEPT = ("L", "U")


def with_abbreviations(
    statements: list[Statement], matrices: list[Rows], reserved: Collection[str], splicer: Splicer
) -> tuple[list[Statement], list[Rows]]:
    """A statement that only gives a name to a part of another, or of a matrix, is put in there."""
    place = 0
    while place < len(statements):
        statement, others = statements[place], statements[:place] + statements[place + 1 :]
        name, body = statement[0].text, statement[2:]
        users = [*others, *(entry for rows in matrices for row in rows for entry in row)]
        is_definition = body and statement[1].type in ("EQUALS", "ASSIGN") and name not in reserved
        if is_definition and any(_uses(user, name) for user in users):
            if _uses(statement, name):
                raise Unreadable(statement[0].at, "this definition depends on itself")
            others = _without_repeats(statement, others)
            statements = [_put_in(name, body, other, splicer) for other in others]
            matrices = [[[_put_in(name, body, entry, splicer) for entry in row] for row in rows] for rows in matrices]
            if name not in _KEPT:
                continue
            statements.insert(place, statement)
        place += 1
    return statements, matrices


def _without_repeats(definition: Statement, others: list[Statement]) -> list[Statement]:
    """Both halves of a Lax pair may open with the same definition."""
    name, words = definition[0].text, [token.text for token in definition[2:]]
    kept = []
    for other in others:
        if len(other) < 3 or other[0].text != name or other[1].type not in ("EQUALS", "ASSIGN"):
            kept.append(other)
        elif [token.text for token in other[2:]] != words:
            raise Unreadable(other[0].at, f"{name} is defined twice; keep one definition")
    return kept


def _uses(statement: Statement, name: str) -> list[int]:
    """The places of the name on the right side."""
    start = next((k for k, token in enumerate(statement) if token.type in ("EQUALS", "ASSIGN")), 0)
    return [k for k, token in enumerate(statement) if k >= start and (token.type, token.text) == ("NAME", name)]


def _put_in(name: str, body: list[Token], statement: Statement, splicer: Splicer) -> Statement:
    done: list[Token] = []
    places = _uses(statement, name)
    for k, token in enumerate(statement):
        if k - 1 in places and (token.type == "SUBSCRIPT" or (token.type == "OPEN" and not token.spaced)):
            raise Unreadable(token.at, f"write the derivatives and shifts of {name} out, and * before a bracket")
        if k in places:
            splicer.append(done, body)
        else:
            done.append(token)
    return done


# An operator's text as labelled formulas: `R = ...`, a line for each entry, or the two halves of a Lax pair.

_COMPOSITION = re.compile(r"\\circ(?![A-Za-z])|∘")
_FONT = re.compile(r"\\(?:mathcal|mathfrak|mathscr|mathsf|mathbf|cal|hat|widehat)(?= *\{? *[A-Z])")
_FUNCTION = re.compile(r"\bFunction\[|->|\blambda \w+:|\b(?:Integrate|Sum)\[")
_SHIFT = re.compile(r"\b[ST]\b")
_LAMBDA = re.compile(r"\blambda (\w+):(?!=)")
_LABEL = re.compile(r"([A-Za-z][A-Za-z0-9]*)(?:_([0-9]+)[,_]([0-9]+)|_([0-9])([0-9])|_\w+)?(?:\([\w,]*\)|\[[\w,]*\])?")


class WrittenOperator(NamedTuple):
    """An operator as written: one formula, or one for each entry by its row and column, counted from 1."""

    label: str
    at: int
    entries: dict[tuple[int, int] | None, Formula]


class OperatorPassage(NamedTuple):
    """Statements in which a numbered name stands for each of `matrices`."""

    statements: list[Statement]
    matrices: list[list[list[Formula]]]
    builder: OperatorTreeBuilder


@contextmanager
def reading_operators(
    text: str, system: System, limits: Limits, time: Time = "t", *, applied: bool = False
) -> Iterator[OperatorPassage]:
    """The statements of an operator's text. Errors raised inside the block point into that text.

    A text whose operators are `applied` holds formulas, and no matrices.
    """
    refuse_long_text(text, limits)
    dialect = dialect_of(without_remarks(text), time)
    dialect = dialect._replace(program=dialect.program or (not dialect.latex and bool(_FUNCTION.search(text))))
    text, kind, names = without_typography(text), system.kind, (*system.fields, *system.parameters)
    # The equation's definitions give way to an operator's letter, and to the labels and definitions of this text.
    defined = tuple(name for name in system.typed.definitions if name not in LETTERS[kind])
    if kind == "lattice" and "Dinv" not in names and _SHIFT.search(text):
        # Some write D for the shift. Beside another letter for that, Dinv can only invert the difference.
        text = re.sub(r"\bDinv\b", "((S - 1)^-1)", text)
    builder = OperatorTreeBuilder(dialect, kind, names, applied)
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
        matrices = [[[formula_of(entry, entry[0].at, builder) for entry in row] for row in rows] for rows in found]
        yield OperatorPassage(statements, matrices, builder)


def _respelled(text: str) -> str:
    """With `*` for a composition, `g ->` for `lambda g:`, and no fonts. Every other character keeps its place."""
    text = _COMPOSITION.sub(lambda sign: "*".ljust(len(sign[0])), text)
    text = _LAMBDA.sub(lambda head: f"{head[1]}->".rjust(len(head[0])), text)
    return _FONT.sub(blanked, text)


def formula_of(tokens: list[Token], at: int, builder: OperatorTreeBuilder) -> Formula:
    argument, body = split_argument(tokens)
    if argument in builder.names:
        raise Unreadable(at, f"{argument} is a name of the equation; give the operator's argument another")
    formula = builder.sum(parse(body, at))
    return as_composition(formula, argument, builder.kind) if argument else formula


def written_operators(passage: OperatorPassage) -> list[WrittenOperator]:
    """The operators of a passage. Entries that follow one another under one label make one matrix."""
    operators: list[WrittenOperator] = []
    for statement in passage.statements:
        at = statement[0].at
        sign = next(iter(find_outside_brackets(statement, "EQUALS", "ASSIGN")), -1)
        label, place = _label(statement[:sign], passage.builder.names, at) if sign >= 0 else ("", None)
        if not (place and operators and operators[-1].label == label and None not in operators[-1].entries):
            operators.append(WrittenOperator(label, at, {}))
        if place in operators[-1].entries:
            raise Unreadable(at, "this entry is given twice")
        operators[-1].entries[place] = formula_of(statement[sign + 1 :], statement[max(sign, 0)].at, passage.builder)
    if not operators:
        raise InputError("there is no operator; write one as in D^2 + 4*u + 2*u_x*D^-1")
    return operators


def _label(tokens: list[Token], names: tuple[str, ...], at: int) -> tuple[str, tuple[int, int] | None]:
    r"""The name in `R`, `H_2`, `U_n(\lambda)` or `R_12`, and in the last the row and column."""
    unbraced = [token for token in tokens if token.text not in "{}"]
    texts = (f"_{token.text}" if token.type == "SUBSCRIPT" else token.text for token in unbraced)
    match = _LABEL.fullmatch("".join(texts))
    one_name = len(find_outside_brackets(unbraced, "NAME")) == 1
    if not match or not one_name or match[1] in names or re.search(r"_[0-9]*[xt]+\b", match[0]):
        raise Unreadable(at, "expected an operator alone, perhaps after a label such as R = or R_12 =")
    place = [int(digits[:9]) for digits in match.groups()[1:] if digits]
    return match[1], (place[0], place[1]) if place else None
