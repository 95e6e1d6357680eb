"""A text made ready to parse, whether it was typed or came from SymPy."""

import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from heapq import merge
from typing import NamedTuple

from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.pointing import pointing_into
from symkb.reading.syntax.finite_sums import JOINTS, Sums
from symkb.reading.syntax.functionals import with_totals_as_calls, without_total_signs
from symkb.reading.syntax.grammar import parse
from symkb.reading.syntax.named_functions import with_known_functions, with_named_functions
from symkb.reading.syntax.replacement_rules import with_rules_applied
from symkb.reading.syntax.splicing import Splicer
from symkb.reading.syntax.tree import Formula
from symkb.reading.syntax.tree_building import Lowering
from symkb.reading.syntax.wrappers import WRAPPERS, without_wrappers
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
from symkb.reading.text.statements import Statement, split_statements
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
        return Lowering(self.dialect).sum(parse(tokens, at))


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
        sums = Sums(dialect, Splicer(limits), _whole_values(values))
        bare, total_signs = without_total_signs(bare, sums.known) if density else (bare, [])
        if equations and dialect.program and not dialect.jets and is_mathematica(bare):
            # Few inputs are Mathematica files, and the rest start faster without this.
            from symkb.reading.syntax.definitions import script_equations

            tokens, notes, assignments = script_equations(bare, sums)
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
            statements = list(map(with_totals_as_calls, statements))
        if equations:
            statements, functions = with_named_functions(statements, sums.splicer)
            notes += [f"Put into the equations: {', '.join(name.text for name, *_ in functions)}."] if functions else []
        yield Passage(statements, dialect, notes, sums.used, list(functions), assignments)


def _whole_values(values: Sequence[str]) -> dict[str, int]:
    found = (re.fullmatch(r"\s*(\w+)\s*=\s*(-?[0-9]{1,9})\s*", plain_spelling(text)) for text in values)
    return {match[1]: int(match[2]) for match in found if match}


def _written_out(tokens: list[Token], sums: Sums) -> list[Token]:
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
