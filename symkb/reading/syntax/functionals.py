r"""A density written as its integral or its sum: `\int u^2 dx`, `\sum_n u_n`, `Integrate[u^2, x]`.

The signs and their bounds are taken out of the text, and come back among the tokens as calls of `TOTAL` followed
by the variable. Those calls are dropped when the density gets its value.
"""

import re
from collections.abc import Collection

from symkb.formula.names import INDEX_LETTERS, NONLOCAL, TOTAL
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.splicing import closing
from symkb.reading.text.remarks import blanked
from symkb.reading.text.statements import Statement, find_outside_brackets
from symkb.reading.text.tokens import ENDS_OPERAND, Token

_BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_SCRIPT = rf"\s*[_^]\s*(?:{_BRACED}|\([^()]*\)|\\math[a-z]+\s*(?:{_BRACED}|\w)|[-+]?(?:\\[A-Za-z]+|[\w∞]))"
_SIGN = re.compile(
    rf"(?:(?P<integral>\\o?int(?![A-Za-z])|[∫∮])|\\sum(?![A-Za-z])|∑)(?:\s*\\(?:no)?limits)?(?P<bounds>(?:{_SCRIPT})*)"
)
_CALL = re.compile(r"\b(?:(?P<integral>[Ii]nt(?:egra(?:te|l))?)|[Ss]um(?:mation)?)(?=[(\[])")
# The last argument of a call: x, x = a..b, {x, a, b} or (x, a, b).
_RANGE = re.compile(r",\s*(?:(\w)\s*(?:=([^,=]*\.\.[^,=]*))?|[{(]\s*(\w)\s*(?:,([^,]*,[^,]*)|,\s*)?[})])\s*\Z")
_DX = re.compile(r"(?<![/\s])\s*(?<!\}\{)(?:\\(?:mathrm|text)\s*\{d\}|\{\\rm\s+d\}|(?<!\\)d)\s*x(?![A-Za-z0-9^])")
_INDEX = re.compile(rf"_\s*[{{(]?\s*([{INDEX_LETTERS}])(?![A-Za-z])")
_NUMBERS = re.compile(r"[-+0-9\s,.=_^{}()]*[0-9][-+\s,.=_^{}()]*")
_VARIABLE = re.compile(r"(?<![A-Za-z\\])[xt](?![A-Za-z_0-9])")


def without_total_signs(text: str, numbers: Collection[str]) -> tuple[str, list[Token]]:
    """`text` with blanks for the signs, their bounds and each dx; and a token for each sign and each dx.

    `numbers` are the parameters that were set to whole numbers.
    """
    text = re.sub("[#%].*", blanked, text) if _SIGN.search(text) or _CALL.search(text) else text
    found: list[tuple[Token, int]] = []
    for sign in _SIGN.finditer(text):
        variable = _variable_of(sign)
        if _is_total(variable, _INDEX.sub("", sign["bounds"]), sign, numbers):
            found.append((Token("TOTAL", TOTAL + variable, sign.start()), sign.end()))
    if any(token.text == f"{TOTAL}x" for token, _ in found):
        found += [(Token("DX", "dx", dx.start()), dx.end()) for dx in _DX.finditer(text)]
    for call in _CALL.finditer(text):
        end = _closing_bracket(text, call.end())
        last = _RANGE.search(text, call.end(), end)
        if last and _is_total(variable := last[1] or last[3], last[2] or last[4] or "", call, numbers):
            found.append((Token("NAME", TOTAL + variable, call.start(), sealed=True), call.end()))
            text = text[: last.start()] + blanked(last) + text[end:]
    for token, end in found:
        text = text[: token.at] + " " * (end - token.at) + text[end:]
    return text, sorted((token for token, _ in found), key=lambda token: token.at)


def _variable_of(sign: re.Match[str]) -> str:
    """The variable that an integral or a sum runs over. It is empty if the bounds name no index of a lattice."""
    if sign["integral"]:
        return "x"
    if index := _INDEX.search(sign["bounds"]):
        return index[1]
    return "" if sign["bounds"] else "n"


def _is_total(variable: str, bounds: str, sign: re.Match[str], numbers: Collection[str]) -> bool:
    """Whether this runs over the whole line or lattice. A sum between two numbers is written out instead."""
    if not sign["integral"]:
        bounds = re.sub("[A-Za-z]+", lambda name: "1" if name[0] in numbers else name[0], bounds)
        is_total = variable in set(INDEX_LETTERS) and not _NUMBERS.fullmatch(bounds)
        if is_total and re.search(rf"(?<![A-Za-z\\])[n{variable}t](?![A-Za-z])", bounds):
            raise Unreadable(sign.start(), "a density is summed over the whole lattice, and this bound varies")
        return is_total
    if variable != "x":
        raise Unreadable(sign.start(), "a density is integrated over the space variable")
    if _VARIABLE.search(bounds):
        raise Unreadable(sign.start(), f"a bound that varies {NONLOCAL}")
    return True


def _closing_bracket(text: str, opening: int) -> int:
    depth = 0
    for position in range(opening, len(text)):
        if text[position] in "([{":
            depth += 1
        elif text[position] in ")]}":
            depth -= 1
        if not depth:
            break
    return position


def with_totals_as_calls(statement: Statement) -> Statement:
    r"""Put each integrand in brackets. It reaches to its dx, or else to the end of the term.

    A sign that opens the formula, with no other after it, reaches to the end: `\sum_n u_n^2 + v_n`.
    """
    start = max(find_outside_brackets(statement, "EQUALS", "ASSIGN"), default=-1) + 1
    tokens = list(statement)
    for place in reversed([place for place, token in enumerate(statement) if token.type == "TOTAL"]):
        sign, rest = tokens[place], tokens[place + 1 :]
        takes_all = place == start and not any(token.text.startswith(TOTAL) for token in rest)
        body, after = _integrand(rest, takes_all=takes_all)
        if not body:
            raise Unreadable(sign.at, "this has nothing to act on")
        name = Token("NAME", sign.text, sign.at, spaced=True, sealed=True)
        tokens[place:] = [name, Token("OPEN", "(", sign.at), *body, Token("CLOSE", ")", sign.at), *after]
    if stray := next((token for token in tokens if token.type == "DX"), None):
        raise Unreadable(stray.at, "put dx after the integrand, outside its brackets and fractions")
    return tokens


def _integrand(rest: list[Token], *, takes_all: bool) -> tuple[list[Token], list[Token]]:
    """What a sign before `rest` acts on, and what is left."""
    if rest and rest[0].type == "DX":
        rest = rest[1:]
    position, ends = 0, []
    while position < len(rest) and rest[position].type not in ("CLOSE", "DX"):
        if position and rest[position].type == "SIGN" and rest[position - 1].type in ENDS_OPERAND:
            ends.append(position)
        position = closing(rest, position) + 1
    if position < len(rest) and rest[position].type == "DX":
        body = rest[: position - 1] if position and rest[position - 1].type == "TIMES" else rest[:position]
        return body, rest[position + 1 :]
    end = ends[0] if ends and not takes_all else position
    return rest[:end], rest[end:]
