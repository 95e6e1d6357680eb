"""Cutting a stream of tokens into equations, or into the components of a formula."""

from collections.abc import Iterator

from symkb.reading.pointing import Unreadable
from symkb.reading.text.dialect import Dialect
from symkb.reading.text.tokens import Token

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
        if token.type == "CLOSE":
            depth -= 1
        if depth == 0:
            yield position
        if token.type == "OPEN":
            depth += 1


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
    """Join each line to the statement before it, if it continues that statement."""
    statements: list[Statement] = []
    # Whether the last statement has its = already.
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
