"""Putting in a function that is written out beside the equations, as in `P(u) = u^3 + a*u + b`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from symkb.formula.names import INDEX_LETTERS, is_function, is_greek
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.calls import CALLS, SHORT_DERIVATIVES
from symkb.reading.syntax.splicing import Splicer, closing, indexed_name, text_at
from symkb.reading.text.statements import Statement, find_outside_brackets
from symkb.reading.text.tokens import Token


class _Function(NamedTuple):
    name: Token
    variable: str
    body: list[Token]


def with_named_functions(statements: list[Statement], splicer: Splicer) -> tuple[list[Statement], list[Statement]]:
    """The other statements, with the functions put in; and those that define the functions, in that order."""
    definitions, place = [], 0
    while place < len(statements):
        function, others = _defined(statements[place]), statements[:place] + statements[place + 1 :]
        if function and any(token.text == function.name.text for other in others for token in other):
            if any(token.text == function.name.text for token in function.body):
                raise Unreadable(function.name.at, "this definition depends on itself")
            definitions.append(statements[place])
            statements = [_put_in(function, other, splicer) for other in others]
        else:
            place += 1
    return statements, definitions


def with_known_functions(tokens: list[Token], definitions: Iterable[Statement], splicer: Splicer) -> list[Token]:
    """A claim with the equation's functions put in. Where it does not call one, the name is free for a label."""
    for definition in definitions:
        name = definition[0].text
        calls = [token for k, token in enumerate(tokens) if token.text == name and text_at(tokens, k + 1) == "("]
        # The definition stands in another text, so an error in it must point to the call.
        if calls and (function := _defined([token._replace(at=calls[0].at) for token in definition])):
            tokens = _put_in(function, tokens, splicer)
    return tokens


def _defined(statement: Statement) -> _Function | None:
    if [token.type for token in statement[:4]] != ["NAME", "OPEN", "NAME", "CLOSE"] or len(statement) < 6:
        return None
    name, opening, variable = statement[:3]
    is_call = is_function(name.text) or name.text in (*CALLS, *SHORT_DERIVATIVES)
    if is_call or opening.text != "(" or variable.text in set(INDEX_LETTERS):
        return None
    body = statement[5:]
    evolves = any(token.type == "SUBSCRIPT" and token.text.endswith("t") for token in body)
    is_definition = find_outside_brackets(statement, "EQUALS", "ASSIGN") == [4] and not evolves
    return _Function(name, variable.text, body) if is_definition else None


def _put_in(function: _Function, tokens: list[Token], splicer: Splicer) -> list[Token]:
    done: list[Token] = []
    position, name = 0, function.name.text
    while position < len(tokens):
        token = tokens[position]
        if token.type == "NAME" and token.text == name:
            end = closing(tokens, position + 1) if text_at(tokens, position + 1) == "(" else position
            argument = tokens[position + 2 : end]
            if not argument or find_outside_brackets(argument, "COMMA"):
                raise Unreadable(token.at, f"{name} is a function; write {name}(...), and write its derivatives out")
            splicer.append(done, _applied(function, _put_in(function, argument, splicer), splicer))
            position = end
        elif token.type == "NAME" and not token.sealed and not is_greek(token.text) and _hides(token.text, name):
            raise Unreadable(token.at, f"this may hold the function {name}; write * between the factors")
        else:
            done.append(token)
        position += 1
    return done


def _applied(function: _Function, argument: list[Token], splicer: Splicer) -> list[Token]:
    variable, body = function.variable, function.body
    if [token.text for token in argument] == [variable]:
        return body
    done: list[Token] = []
    for position, token in enumerate(body):
        is_marked = len(indexed_name(body, position)) > 1
        if token.type == "NAME" and token.text == variable and not is_marked and text_at(body, position + 1) != "(":
            splicer.append(done, argument)
        elif token.type in ("NAME", "SUBSCRIPT") and variable in token.text and _may_be_product(token, variable):
            raise Unreadable(token.at, f"write {variable} as a factor of its own here, with * and no subscript")
        else:
            done.append(token)
    return done


def _may_be_product(token: Token, variable: str) -> bool:
    return token.text == variable or not (token.sealed or is_function(token.text) or is_greek(token.text))


def _hides(word: str, name: str) -> bool:
    return re.fullmatch(f"[A-Za-z]{re.escape(name)}", word) is not None
