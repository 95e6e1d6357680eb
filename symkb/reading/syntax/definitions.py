"""Writing out what stands for another formula: a defined function, a replacement rule, or a call such as `Expand`.

Beside `P(u) = u^3 + a`, `P(v)` becomes `(v^3 + a)`. `a*u /. a -> 2` becomes `2*u`, and `Expand[u + v]` becomes
`(u + v)`. All three work on tokens, before the formula is parsed.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from symkb.formula.names import INDEX_LETTERS, is_function, is_greek
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.calls import CALLS, SHORT_DERIVATIVES
from symkb.reading.syntax.finite_sums import SumExpander
from symkb.reading.syntax.splicing import Splicer, closing, indexed_name, is_name, items, text_at
from symkb.reading.text.statements import Statement, find_outside_brackets
from symkb.reading.text.tokens import Token

# Wrappers: calls that change how a formula is written, but not its value.

_COLLECTING = ("Collect", "collect")
WRAPPERS = (
    *("Expand", "ExpandAll", "Simplify", "FullSimplify", "Factor", "Together", "Apart", "Cancel", "Evaluate"),
    *("expand", "simplify", "factor", "normal", *_COLLECTING),
)


def without_wrappers(statement: list[Token], splicer: Splicer) -> list[Token]:
    """`Expand[a + b]` becomes `(a + b)`, and `a + b // Expand` becomes `a + b`."""
    done: list[Token] = []
    position = 0
    while position < len(statement):
        token, following = statement[position], text_at(statement, position + 1)
        if token.type == "POSTFIX":
            after = statement[position + 2 : position + 3]
            if following not in WRAPPERS or any(last.type not in ("POSTFIX", "CLOSE", "COMMA") for last in after):
                raise Unreadable(token.at, "after //, only a call that keeps the value can be read, such as Expand")
            position += 2
        elif token.type == "NAME" and token.text in WRAPPERS and following in ("(", "["):
            end = closing(statement, position + 1)
            wrapped, *options = items(statement[position + 2 : end])
            # Simplify's second argument holds assumptions, which do change the value.
            most_options = 1 if token.text in _COLLECTING else 0
            if not wrapped or len(options) > most_options:
                raise Unreadable(token.at, f"give {token.text} the formula alone, or leave it out")
            splicer.append(done, without_wrappers(wrapped, splicer))
            position = end + 1
        else:
            done.append(token)
            position += 1
    return done


# Defined functions.


class _DefinedFunction(NamedTuple):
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


def _defined(statement: Statement) -> _DefinedFunction | None:
    """The function that this statement defines, if it has the form `P(u) = ...` and is no evolution equation."""
    if [token.type for token in statement[:4]] != ["NAME", "OPEN", "NAME", "CLOSE"] or len(statement) < 6:
        return None
    name, opening, variable = statement[:3]
    is_call = is_function(name.text) or name.text in (*CALLS, *SHORT_DERIVATIVES)
    if is_call or opening.text != "(" or variable.text in set(INDEX_LETTERS):
        return None
    body = statement[5:]
    evolves = any(token.type == "SUBSCRIPT" and token.text.endswith("t") for token in body)
    is_definition = find_outside_brackets(statement, "EQUALS", "ASSIGN") == [4] and not evolves
    return _DefinedFunction(name, variable.text, body) if is_definition else None


def _put_in(function: _DefinedFunction, tokens: list[Token], splicer: Splicer) -> list[Token]:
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


def _applied(function: _DefinedFunction, argument: list[Token], splicer: Splicer) -> list[Token]:
    """The body of the function, with `argument` in place of its variable."""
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
    """Whether `word` may be one letter times the function `name`, as `aP` may."""
    return re.fullmatch(f"[A-Za-z]{re.escape(name)}", word) is not None


# Mathematica's replacement rules, which may only give values to parameters.

_PARAMETERS_ONLY = "a rule can only give a constant value to a parameter that has none yet, as in a -> 2"


def with_rules_applied(tokens: list[Token], sums: SumExpander) -> list[Token]:
    """`tokens` after their rules, each of which acts on all before it, back to a comma or an opening bracket."""
    if all(token.type != "REPLACE" for token in tokens):
        return tokens
    done: list[Token] = []
    for number, item in enumerate(items(tokens)):
        target, *rule_lists = items(_in_brackets(item, sums), "REPLACE")
        for position, rules in zip(find_outside_brackets(item, "REPLACE"), rule_lists, strict=True):
            target = _replaced(sums.written_out(target), _rules(rules, item[position].at), sums)
        if number > 0:
            done.append(Token("COMMA", ",", tokens[0].at))
        done += target
    return done


def _in_brackets(tokens: list[Token], sums: SumExpander) -> list[Token]:
    done: list[Token] = []
    position = 0
    while position < len(tokens):
        end = closing(tokens, position)
        done.append(tokens[position])
        if end > position:
            done += [*with_rules_applied(tokens[position + 1 : end], sums), tokens[end]]
        position = end + 1
    return done


def _rules(tokens: list[Token], at: int) -> dict[tuple[str, ...], list[Token]]:
    """The value that a list of rules gives to each name, which may have an index."""
    if text_at(tokens, 0) in ("{", "(") and closing(tokens, 0) == len(tokens) - 1:
        tokens = tokens[1:-1]
        if not tokens or text_at(tokens, 0) == "{":
            return _rules(tokens, at) if tokens else {}
    rules: dict[tuple[str, ...], list[Token]] = {}
    for rule in items(tokens):
        name, *values = items(rule, "RULE")
        if len(values) != 1 or not name or not values[0]:
            raise Unreadable(rule[0].at if rule else at, "expected rules here, as in /. {a -> 2, b -> 3}")
        key = indexed_name(name, 0)
        if not is_name(name[0]) or len(name) != len(key) or any(token.text in ("x", "t") for token in rule):
            raise Unreadable(name[0].at, _PARAMETERS_ONLY)
        # Of two rules for one name, Mathematica takes the first.
        rules.setdefault(key, values[0])
    return rules


def _replaced(tokens: list[Token], rules: dict[tuple[str, ...], list[Token]], sums: SumExpander) -> list[Token]:
    done: list[Token] = []
    position = 0
    while position < len(tokens):
        key = indexed_name(tokens, position) if is_name(tokens[position]) else ("",)
        if key in rules and text_at(tokens, position + len(key)) not in ("[", "'"):
            sums.splicer.append(done, rules[key])
        elif key in rules or key[:1] in rules:
            raise Unreadable(tokens[position].at, _PARAMETERS_ONLY)
        else:
            done += tokens[position : position + len(key)]
        position += len(key)
    return done
