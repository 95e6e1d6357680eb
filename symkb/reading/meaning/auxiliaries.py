"""Definitions beside the equations, such as `F = u^2 + v^2` and `m = u - u_xx`."""

import re
from collections.abc import Collection, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from symkb.errors import InputError
from symkb.formula.names import CONSTRAINTS, conjugate_name, is_greek
from symkb.reading.conventions import Subscripts
from symkb.reading.meaning.fields import (
    Frame,
    evolving_symbols,
    has_time_derivative,
    lone_symbol,
    marks_of,
    survey,
    varying_symbols,
)
from symkb.reading.meaning.hidden_products import as_fields
from symkb.reading.meaning.symbols import pieces, split_exponential
from symkb.reading.pointing import Unreadable, blaming
from symkb.reading.syntax.pipeline import Passage, WrittenEquation
from symkb.reading.syntax.tree import Formula, Symbol, symbols


class Definition(NamedTuple):
    name: str
    symbol: Symbol
    formula: Formula


def split_definitions(written: list[WrittenEquation]) -> tuple[list[WrittenEquation], list[Definition]]:
    """The equations, and the statements that give a name its value with no time derivative in them."""
    equations: list[WrittenEquation] = []
    definitions: dict[str, Definition] = {}
    if len(written) == 1 or not any(has_time_derivative(statement.difference) for statement in written):
        return written, []
    for statement in written:
        if has_time_derivative(statement.difference):
            equations.append(statement)
            continue
        symbol, formula = statement.named or (None, statement.difference)
        if not isinstance(symbol, Symbol) or not _is_bare(symbol):
            advice = "a definition has one name on its left, as in m = u - u_xx"
            raise Unreadable(statement.difference.at, f"this has no time derivative, and {CONSTRAINTS}; {advice}")
        name = _name(symbol)
        if name in definitions:
            raise Unreadable(symbol.at, f"{name} is defined twice; keep one definition")
        definitions[name] = Definition(name, symbol, formula)
    return equations, list(definitions.values())


def _name(symbol: Symbol) -> str:
    return symbol.word + "".join(marks_of(symbol).labels)


def _is_bare(symbol: Symbol) -> bool:
    marks = marks_of(symbol)
    plain = not (symbol.exponent or symbol.bracket or symbol.conjugated or marks.space_order)
    at_site = marks.site[1] == 0 if marks.site else sorted(symbol.arguments) in ([], ["t", "x"])
    return plain and at_site and len(marks.labels) <= 1 and all(label.isdigit() for label in marks.labels)


def frame_of_equations(
    formulas: list[Formula], definitions: list[Definition], passage: Passage, subscripts: Subscripts | None
) -> Frame:
    """A defined name counts as a field while the text is read, since it may be differentiated or shifted."""
    everything = [*formulas, *(definition.formula for definition in definitions)]
    behind = _fields_behind(definitions, everything) if definitions else []
    return survey(everything, passage.dialect, subscripts, behind, [definition.symbol for definition in definitions])


def _fields_behind(definitions: list[Definition], formulas: list[Formula]) -> list[Symbol]:
    """The u of m = u - u_xx, if m is differentiated in time. `formulas` are all that the text holds."""
    varying = {_name(symbol) for formula in formulas for symbol in varying_symbols(formula)}
    varying |= {definition.name for definition in definitions}
    found: list[Symbol] = []
    names, pending = set(map(_name, evolving_symbols(formulas))), list(definitions)
    while reached := next((definition for definition in pending if definition.name in names), None):
        pending.remove(reached)
        inside = [symbol for symbol in symbols(reached.formula) if _name(symbol) in varying]
        if not inside and not found:
            raise Unreadable(reached.symbol.at, f"{reached.name} has an equation too, and {CONSTRAINTS}")
        found += inside
        names |= set(map(_name, inside))
    return found


def evolving_names(definitions: list[Definition], equations: list[Formula]) -> tuple[str, ...]:
    """The m of m_t = F, m = u - u_xx."""
    names = set(map(_name, evolving_symbols(equations)))
    return tuple(definition.name for definition in definitions if definition.name in names)


def in_order_of_use(definitions: list[Definition], equations: list[Formula], frame: Frame) -> list[Definition]:
    """The definitions, each after those that it uses. One that nothing uses may be a constraint, and is refused."""
    by_name = {definition.name: definition for definition in definitions}
    uses = {name: mentioned_names(definition.formula, frame) & by_name.keys() for name, definition in by_name.items()}
    used = {name for formula in equations for name in mentioned_names(formula, frame)}.union(*uses.values())
    if name := next((name for name in by_name if name not in used), None):
        raise Unreadable(by_name[name].symbol.at, f"the equations do not use {name}; remove this ({CONSTRAINTS})")
    try:
        return [by_name[name] for name in TopologicalSorter({k: sorted(v) for k, v in uses.items()}).static_order()]
    except CycleError as error:
        name = error.args[1][0]
        raise Unreadable(by_name[name].symbol.at, f"{name} is defined by itself, and {CONSTRAINTS}") from None


def mentioned_names(formula: Formula, frame: Frame) -> set[str]:
    names = set()
    for symbol in symbols(formula):
        with blaming(symbol.at):
            before, _ = split_exponential(symbol, frame) or ([symbol], "")
            for piece in (piece for part in before for piece in pieces(part, frame)):
                names |= {piece.word, _name(piece)}
    return names | set(map(conjugate_name, names))


def names_in_use(formulas: list[Formula], defined: Collection[str], others: Sequence[str]) -> list[str]:
    """The defined names that a claim has alone, or in a word that is a run of them and of `others`, as `um_x` is.

    The rest must not make a product of a new constant: with m defined, `mu` can still be a spectral parameter.
    """
    known = (*defined, *map(conjugate_name, defined), *others)
    found = set()
    for symbol in (symbol for formula in formulas for symbol in symbols(formula)) if defined else ():
        words = [re.sub("^([0-9xt]*[xt]|[i-n])", "", subscript.text) for subscript in symbol.subscripts]
        if symbol.subscripts or not is_greek(symbol.word):
            words += [symbol.word, _name(symbol)]
        found |= {symbol.word, *(name for word in words for name in as_fields(word, known))}
    return [name for name in defined if name in found or conjugate_name(name) in found]


def refuse_call_of_defined_name(symbol: Symbol) -> None:
    """Beside `P = u^3 + a`, papers write `P(u)` for P, whereas `m(u^2 - u_x^2)` is a product."""
    if symbol.bracket is None or symbol.subscripts:
        return
    inside = lone_symbol(symbol.bracket)
    if symbol.word[0].isupper() or symbol.word in ("f", "g") or (inside and not inside.exponent):
        advice = f"write {symbol.word} alone or {symbol.word}*(...), or define {symbol.word}(z)"
        raise InputError(f"{symbol.word}(...) may be a function or a product; {advice}")
