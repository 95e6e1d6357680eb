"""Cutting a stream of tokens into equations, or into the components of a formula."""

import re
from collections.abc import Iterator
from itertools import accumulate

from symkb.errors import InputError
from symkb.formula.names import INDEX_LETTERS
from symkb.limits import Limits
from symkb.reading.pointing import Unreadable, blaming
from symkb.reading.text.dialect import Dialect
from symkb.reading.text.scripts import blanked
from symkb.reading.text.tokens import Token

# Cutting a stream of tokens into equations, or into the components of a formula.

Statement = list[Token]

_INFIX = ("SIGN", "TIMES", "DIVIDE", "EQUALS", "ASSIGN", "POWER", "REPLACE", "RULE", "POSTFIX")


def split_statements(tokens: list[Token], dialect: Dialect) -> list[Statement]:
    """Split at `;` and `,`, at line breaks that do not continue a formula, and inside a list."""
    statements: list[Statement] = []
    for part in _split(tokens, ("END", "COMMA")):
        for statement in _join_lines(list(_split(part, ("BREAK",))), dialect, _after_wide_spaces(part)):
            body = _without_transpose(_without_assignment(statement))
            if _is_list(body):
                statements += split_statements(body[1:-1], dialect)
            else:
                statements.append([token for token in statement if token.type != "BREAK"])
    return [statement for statement in statements if statement]


def outermost(tokens: list[Token]) -> Iterator[int]:
    """The positions of the tokens outside all brackets, and of the outermost brackets."""
    depth = 0
    for position, token in enumerate(tokens):
        depth -= token.type == "CLOSE"
        if depth == 0:
            yield position
        depth += token.type == "OPEN"


def find_outside_brackets(tokens: list[Token], *types: str) -> list[int]:
    return [position for position in outermost(tokens) if tokens[position].type in types]


def _split(tokens: list[Token], separators: tuple[str, ...]) -> Iterator[list[Token]]:
    start = 0
    for end in [*find_outside_brackets(tokens, *separators), len(tokens)]:
        if part := tokens[start:end]:
            yield part
        start = end + 1


def _after_wide_spaces(tokens: list[Token]) -> set[Token]:
    r"""The tokens that follow a `\quad` within a row."""
    found, gap = set(), ""
    for token in tokens:
        if token.type != "BREAK" and "quad" in gap and "\\\\" not in gap:
            found.add(token)
        gap = gap + token.text if token.type == "BREAK" else ""
    return found


def _join_lines(lines: list[list[Token]], dialect: Dialect, set_apart: set[Token]) -> list[Statement]:
    statements: list[Statement] = []
    equated = False
    for line in lines:
        has_equals = bool(find_outside_brackets(line, "EQUALS"))
        if not statements:
            continues = False
        elif statements[-1][-1].type in _INFIX or line[0].type == "EQUALS":
            continues = True
        elif has_equals and equated:
            continues = False
        else:
            continues = line[0].type in _INFIX or (dialect.latex and _is_unfinished(line, equated))
            if continues and line[0] in set_apart and line[0].type not in _INFIX:
                raise Unreadable(line[0].at, "a wide space may set off a remark; remove that, or write * or ;")
        if continues:
            statements[-1] += line
        else:
            statements.append(list(line))
        equated = has_equals or (continues and equated)
    return statements


def _is_unfinished(line: list[Token], equated: bool) -> bool:
    """In LaTeX a line break is a space, unless the next line opens an equation with its `=` further down."""
    return not equated or not any(token.type == "ACCENT" or token.text == "t" for token in line)


def _without_assignment(statement: Statement) -> Statement:
    """What follows `sys :=`, `eqs =` or `G^{(2)} =`. The i of `iq_t =` is a factor, so that is no mere name."""
    if assignments := find_outside_brackets(statement, "ASSIGN"):
        return statement[assignments[-1] + 1 :]
    sign = next(iter(find_outside_brackets(statement, "EQUALS")), 0)
    is_name = find_outside_brackets(statement[:sign], "NAME", "SIGN", "TIMES") == [0] and statement[0].type == "NAME"
    return statement[sign + 1 :] if is_name and (sign == 1 or statement[0].text[0] != "i") else statement


def _without_transpose(tokens: list[Token]) -> list[Token]:
    return tokens[:-2] if [token.text for token in tokens[-2:]] == ["^", "T"] else tokens


def _is_list(tokens: list[Token]) -> bool:
    enclosed = bool(tokens) and tokens[0].type == "OPEN" and len(list(outermost(tokens))) == 2
    if not enclosed or tokens[0].text == "|":
        return False
    inside = [token for token in tokens[1:-1] if token.type != "BREAK"]
    return bool(find_outside_brackets(inside, "COMMA", "EQUALS")) or _is_list(inside)


# Limits that a long text breaks on its face, applied before the seconds that parsing it would take.

_LONG = 20_000
_MOST_EQUATIONS = 500
_SCRIPT_DEPTH = 2
"""The braces of a subscript, which the reader does not count as nesting."""

_COMMENT = re.compile(r"[#%].*|\(\*(?!\))[\s\S]*?(?:\*\)|\Z)")
_SIGN = re.compile(f"[-+](?<![{INDEX_LETTERS}][-+])(?<![{INDEX_LETTERS}] [-+])")
_BRACKET = re.compile(r"[][(){}]")
_EXPONENT = re.compile(r"(?:\^|\*\*)([0-9]{2,12})|\^\{([0-9]{2,12})\}")
_ORDER = re.compile(rf"_\{{?([0-9]{{2,12}})x|(?:_\{{|[A-Za-z][(\[])[{INDEX_LETTERS}] ?[-+] ?([0-9]{{2,12}})")
_DIFFERENTIAL = re.compile(r"∂|\\partial|\bd(?:[xt]|\b)|D_")


def refuse_long_text(text: str, limits: Limits) -> None:
    limits.enforce("size", len(text), f"the input of {len(text):,} characters")


def screen(text: str, limits: Limits) -> None:
    """A short text is left to the reader, which can point to the place."""
    text = _COMMENT.sub(blanked, text)
    if len(re.findall("(?<!:)=+", text)) > _MOST_EQUATIONS:
        raise InputError(f"a system has at most {_MOST_EQUATIONS} equations")
    if len(text) < _LONG:
        return
    limits.enforce("terms", len(_SIGN.findall(text)), "the number of terms")
    # \left\{ may close with \right. and so leave a brace open.
    brackets = _BRACKET.findall(text.replace("\\{", "").replace("\\}", ""))
    depths = accumulate(1 if bracket in "([{" else -1 for bracket in brackets)
    limits.enforce("nesting", max(depths, default=0) - _SCRIPT_DEPTH, "the depth of brackets")
    _enforce_on_each(_ORDER, "order", text, limits)
    # In d^150/dx^150, what looks like an exponent is an order.
    if not _DIFFERENTIAL.search(text):
        _enforce_on_each(_EXPONENT, "exponent", text, limits)


def _enforce_on_each(pattern: re.Pattern[str], name: str, text: str, limits: Limits) -> None:
    for match in pattern.finditer(text):
        with blaming(match.start()):
            limits.enforce(name, int(match[1] or match[2]), f"this {name}")
