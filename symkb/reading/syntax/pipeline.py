"""The steps from a text to its statements as tokens, and from a statement to the two sides of its equation.

>>> with reading("u_t = u_xxx + 6uu_x  # KdV", Limits(), equations=True) as passage:
...     (statement,) = passage.statements
...     left, right = read_equation(statement, passage).named
>>> [token.text for token in statement]
['u', 't', '=', 'u', 'xxx', '+', '6', 'uu', 'x']
>>> right.terms[1].factors[1].word
'uu'

That `uu` is a product of two fields is found in the next stage, `meaning`.
"""

import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from heapq import merge
from typing import NamedTuple

from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.pointing import Unreadable, pointing_into
from symkb.reading.syntax.calls import DERIVATIVES, SHORT_DERIVATIVES
from symkb.reading.syntax.definitions import (
    WRAPPERS,
    with_known_functions,
    with_named_functions,
    with_rules_applied,
    without_wrappers,
)
from symkb.reading.syntax.finite_sums import JOINTS, SumExpander
from symkb.reading.syntax.grammar import parse
from symkb.reading.syntax.splicing import Splicer
from symkb.reading.syntax.tree import Formula, WrittenProduct, WrittenSum, negated
from symkb.reading.syntax.tree_building import TreeBuilder
from symkb.reading.text.dialect import Dialect, dialect_of, is_mathematica
from symkb.reading.text.imaginary_units import with_imaginary_units
from symkb.reading.text.print_habits import (
    refuse_cross_product,
    refuse_doubtful_habits,
    with_numbered_fields,
    without_equation_numbers,
)
from symkb.reading.text.remarks import without_remarks
from symkb.reading.text.size_limits import refuse_long_text, screen
from symkb.reading.text.statements import (
    Statement,
    find_outside_brackets,
    outermost,
    split_statements,
)
from symkb.reading.text.time_variable import Time, with_time_as_t
from symkb.reading.text.tokens import Token, tokenize
from symkb.reading.text.typography import plain_spelling, without_typography

_FRAMES_FOR_A_BRACKET, _MOST_FRAMES = 12, 6000
_SHORTHANDS = frozenset([*JOINTS, *WRAPPERS])
_JETS = "Square brackets are read as Maple's derivatives: u[x,x] is u_xx."


class Passage(NamedTuple):
    """Statements, with `notes` on what else the text held. `bounds` names the parameters that bounded a sum.

    What was put into equations is kept for claims: the statements that define `functions`, and the `assignments` of a
    Mathematica file.
    """

    statements: list[Statement]
    dialect: Dialect
    notes: list[str]
    bounds: set[str]
    functions: list[Statement]
    assignments: dict[str, list[Token]]

    def formula(self, tokens: list[Token], at: int) -> Formula:
        return TreeBuilder(self.dialect).sum(parse(tokens, at))


def as_text(source: object, limits: Limits, *, equation: bool) -> str:
    """Text, a SymPy object or a sequence of those, as one text."""
    items = source if isinstance(source, Sequence) and not isinstance(source, str | bytes) else [source]
    if all(isinstance(item, str) for item in items):
        return ";\n".join(map(str, items))
    from symkb.reading.text.from_sympy import sympy_text

    with room_to_recurse(limits):
        return ";\n".join(
            item if isinstance(item, str) else sympy_text(item, limits, equation=equation) for item in items
        )


@contextmanager
def reading(
    text: str,
    limits: Limits,
    fields: Sequence[str] = (),
    values: Sequence[str] = (),
    time: Time = "t",
    *,
    parameters: Sequence[str] = (),
    functions: Sequence[Statement] = (),
    equations: bool = False,
    density: bool = False,
) -> Iterator[Passage]:
    """The statements of `text`, whose `fields`, `parameters` and `functions` may be known already.

    A `density` may stand under an integral or a sum. Errors raised inside the block point into the text.
    """
    refuse_long_text(text, limits)
    dialect = dialect_of(uncommented := without_remarks(text), time, equations=equations)
    if "\\times" in text or "×" in text:
        refuse_cross_product(uncommented)
    text = without_typography(text)
    with pointing_into(text), room_to_recurse(limits):
        bare = with_time_as_t(without_remarks(text), time)
        screen(bare, limits)
        bare = without_equation_numbers(bare, close=equations and not dialect.program)
        sums = SumExpander(dialect, Splicer(limits), _whole_values(values))
        total_signs: list[Token] = []
        if density:
            # Its patterns take a while to compile, and only a density needs them.
            from symkb.reading.syntax import functionals

            bare, total_signs = functionals.without_total_signs(bare, sums.known)
        if equations and dialect.program and not dialect.jets and is_mathematica(bare):
            # Few inputs are Mathematica files, and the rest start faster without this.
            from symkb.reading.syntax.mathematica_files import file_equations

            tokens, notes, assignments = file_equations(bare, sums)
        else:
            tokens, notes, assignments = tokenize(bare, dialect, limits), [], {}
        tokens = list(merge(tokens, total_signs, key=lambda token: token.at))
        names = (*fields, *parameters, *(value.partition("=")[0].strip() for value in values))
        tokens, units = with_imaginary_units(tokens, dialect, names)
        notes += [*units, _JETS] if dialect.jets else units
        tokens = with_numbered_fields(_written_out(tokens, sums), fields)
        refuse_doubtful_habits(tokens, dialect)
        statements = split_statements(with_known_functions(tokens, functions, sums.splicer), dialect)
        if total_signs:
            statements = list(map(functionals.with_totals_as_calls, statements))
        if equations:
            statements, functions = with_named_functions(statements, sums.splicer)
            if functions:
                notes.append(f"Put into the equations: {', '.join(name.text for name, *_ in functions)}.")
        yield Passage(statements, dialect, notes, sums.used, list(functions), assignments)


def _whole_values(values: Sequence[str]) -> dict[str, int]:
    """The parameters that are set to whole numbers, and so may bound a sum."""
    found = (re.fullmatch(r"\s*(\w+)\s*=\s*(-?[0-9]{1,9})\s*", plain_spelling(text)) for text in values)
    return {match[1]: int(match[2]) for match in found if match}


def _written_out(tokens: list[Token], sums: SumExpander) -> list[Token]:
    """`tokens` without wrappers, rules and sums."""
    if not any(token.type in ("BIG", "REPLACE", "POSTFIX") or token.text in _SHORTHANDS for token in tokens):
        return tokens
    done: list[Token] = []
    for statement in split_statements(tokens, sums.dialect):
        done += sums.finished(with_rules_applied(without_wrappers(statement, sums.splicer), sums))
        done.append(Token("END", ";", statement[-1].at))
    return done


@contextmanager
def room_to_recurse(limits: Limits) -> Iterator[None]:
    """Raise Python's limit on recursion far enough for the deepest brackets that `limits` allow."""
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(max(usual, min(usual + _FRAMES_FOR_A_BRACKET * limits.nesting, _MOST_FRAMES)))
    try:
        yield
    except RecursionError:
        raise InputError("the formula is nested too deeply to read, whatever --max-nesting allows") from None
    finally:
        sys.setrecursionlimit(usual)


# The two sides of an equation, and the label that may stand before them.

LABEL_ADVICE = "may be a label or a parameter; write the equation as ... = 0, or with u_t on the left"

# A shape has a letter for each token outside brackets.
_SHAPES = {"NAME": "N", "SUBSCRIPT": "_", "POWER": "^", "NUMBER": "1", "OPEN": "(", "CLOSE": ")", "STAR": "_"}
_LABEL = re.compile(r"(N|\(\))(_|\^(N|1|\(\)))*(\(\))*")
_DERIVATIVE = re.compile("(.*,)?[0-9i-n]*[0-9xt]*[xt]")


class WrittenEquation(NamedTuple):
    """An equation as written.

    Attributes:
        difference: The left side less the right side.
        label: The name before `:=`, or before the first sign of `E = ... = 0`.
        bare_left: The left side if it has the shape of a label, as in `E_1 = ...`.
        named: The two sides, if this may define the name on its left.
    """

    difference: Formula
    label: list[Token]
    bare_left: list[Token]
    named: tuple[Formula, Formula] | None = None


def read_equation(statement: Statement, passage: Passage) -> WrittenEquation:
    at = statement[0].at
    label, statement = _split_label(statement)
    signs = find_outside_brackets(statement, "EQUALS", "ASSIGN")
    if len(signs) > 1:
        raise Unreadable(statement[signs[1]].at, "an equation has one =; remove a label, or separate equations with ;")
    if signs:
        return _two_sided(statement, signs[0], label, passage, at)
    return _one_sided(statement, label, passage, at)


def _two_sided(statement: Statement, place: int, label: list[Token], passage: Passage, at: int) -> WrittenEquation:
    """An equation whose sign stands at `place`."""
    left, sign, right = statement[:place], statement[place], statement[place + 1 :]
    bare_left = left if sign.text == "=" and _has_shape_of_label(left) else []
    if sign.type == "ASSIGN" and _has_shape_of_label(right):
        raise Unreadable(right[0].at, f"this {LABEL_ADVICE}")
    try:
        left_side = passage.formula(left, sign.at)
    except Unreadable as error:
        raise Unreadable(at, f"this {LABEL_ADVICE}") if bare_left else error from None
    right_side = passage.formula(right, sign.at)
    return WrittenEquation(WrittenSum(at, [left_side, negated(right_side)]), label, bare_left, (left_side, right_side))


def _one_sided(statement: Statement, label: list[Token], passage: Passage, at: int) -> WrittenEquation:
    """An equation with no sign: `Eq(left, right)`, or a formula that equals zero, after a label or in a program."""
    formula = passage.formula(statement, at)
    if not label and statement[0].text != "Eq" and not passage.dialect.program:
        is_word = all(token.type in ("NAME", "NUMBER", "SIGN") and not token.spaced for token in statement)
        may_be_id = is_word and len(passage.statements) == 1
        advice = "`symkb list` gives the catalog's ids" if may_be_id else "start a comment with #"
        raise Unreadable(at, f"this is not an equation: it has no = ({advice})")
    if isinstance(formula, WrittenSum) and statement[0].text == "Eq" and isinstance(formula.terms[-1], WrittenProduct):
        # Outside its brackets, a lone Eq(left, right) has just its name and those two.
        is_call = len(list(outermost(statement))) == 3
        sides = (formula.terms[0], formula.terms[-1].factors[-1]) if is_call else None
        return WrittenEquation(formula, label, [], sides)
    is_name = [token.type for token in label] in (["NAME"], ["NAME", "SUBSCRIPT"])
    return WrittenEquation(formula, label, [], (passage.formula(label, at), formula) if is_name else None)


def _split_label(statement: Statement) -> tuple[list[Token], Statement]:
    """The label of `E := ...` or `E = ... = 0`, which may be empty, and the rest of the statement."""
    signs = find_outside_brackets(statement, "EQUALS", "ASSIGN")
    if not signs or not _has_shape_of_label(label := statement[: signs[0]]):
        return [], statement
    rest = statement[signs[0] + 1 :]
    is_named = statement[signs[0]].type == "ASSIGN" or [token.text for token in rest[:1]] == ["Eq"]
    is_chain = len(signs) == 2 and (statement[signs[1]].text == "==" or [t.text for t in rest[-2:]] == ["=", "0"])
    return (label, rest) if is_named or is_chain else ([], statement)


def _has_shape_of_label(tokens: list[Token]) -> bool:
    r"""Whether this is one name, as in `E`, `\Delta_1`, `F^{(1)}` or `E[u]`, with no derivative on it."""
    shape = "".join(_SHAPES.get(tokens[position].type, "?") for position in outermost(tokens))
    return _LABEL.fullmatch(shape) is not None and not any(
        token.type in ("PRIME", "MARK", "ACCENT", "PARTIAL", "FRAC", "DIVIDE", "OVER", "SIGN", "TIMES")
        or (token.type == "NAME" and token.text in (*DERIVATIVES, *SHORT_DERIVATIVES))
        or (token.type == "SUBSCRIPT" and _DERIVATIVE.fullmatch(token.text))
        for token in _head(tokens)
    )


def _head(tokens: list[Token]) -> list[Token]:
    r"""A label without its arguments: those of `\Delta(x, t, u, u_t)` are no derivative on it."""
    return [tokens[position] for position in outermost(tokens)] if tokens[0].type == "NAME" else tokens
