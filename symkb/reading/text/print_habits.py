"""Habits of the printed page, such as equation numbers and decimal commas. Each is resolved here, or refused."""

import re
from collections.abc import Sequence
from itertools import pairwise

from symkb.errors import InputError
from symkb.formula.names import INDEX_LETTERS, VECTORS
from symkb.reading.pointing import Unreadable
from symkb.reading.text.dialect import Dialect
from symkb.reading.text.statements import find_outside_brackets
from symkb.reading.text.tokens import Token

_NUMBER = r"\((?:(?:[A-Z]\.?)?[0-9]+(?:\.[0-9]+)*[a-z]?|[a-h])\)"
_CLOSING_NUMBER = re.compile(
    r"(?:(?<=[\w)}\]|])(?: ?(?:,|\.(?!\()) *(?:\\q?quad *)?| {3,}| ?\t[\t ]*| *\\q?quad *)|(?:(?<==0)|(?<== 0)) +)"
    rf"{_NUMBER}(?= *(?:$|\$|\\\\|\\e(?:nd|e)|\\\]))",
    re.MULTILINE,
)
_CLOSE_NUMBER = re.compile(
    r"(?:(?<=[A-Za-z)}\]|])|(?<=[_^][0-9])) {1,2}\(([1-9][0-9]{0,2})\)(?= *(?:$|[$;,.#%]|\\\\|\\e(?:nd|e)|\\\]))",
    re.MULTILINE,
)
_OPENING_NUMBER = re.compile(rf"^ *{_NUMBER}(?P<gap> *\\q?quad *|[ \t]+)(?![ \t*/^=])(?=.*=)", re.MULTILINE)
_CROSS_PRODUCT = re.compile(
    r"(?<![A-Za-z])([A-Zms])(?:_\{?[i-n]\}?|ₙ)? *(?:\\times|×) *(?:\\left)?\(? *\1(?![A-Za-z])"
    # A spin of any name, in the form of Heisenberg's equation.
    r"|= *-?([a-z]) *(?:\\times|×) *(?:\\left)?\(? *\2(?=_\{?(?:xx|tt)\b|ₓₓ(?!ₓ))"
)
_OPENING_TAG = re.compile(r"^ *(?:\[[0-9]+\]|[0-9]+\.|\([A-Z][A-Za-z]*[A-Z0-9]\)) +(?=[A-Za-z\\].*=)", re.MULTILINE)


def without_equation_numbers(text: str, *, close: bool) -> str:
    """Blank a `(2.1a)` that stands apart from its equation, and if `close` a `(1)` after a mere space.

    A comma before it stays.
    """

    def blank(match: re.Match[str]) -> str:
        return re.sub("[^,]", " ", match[0])

    if "=" not in text:
        return text
    for match in _OPENING_NUMBER.finditer(text):
        if match["gap"] == " ":
            raise Unreadable(match.start(), "this may be an equation's number or a factor; remove it, or write *")
    if close and (tag := _OPENING_TAG.search(text)):
        raise Unreadable(tag.start(), "this may be an equation's number or name, or a factor; remove it, or write *")
    text = _CLOSING_NUMBER.sub(blank, _OPENING_NUMBER.sub(blank, text))
    numbers = [int(digits) for digits in _CLOSE_NUMBER.findall(text)] if close else []
    # A lone (2) may be a factor. A lone (1) changes nothing if it is, and (4), (5), (6) count equations.
    counts = numbers == [1] or (len(numbers) > 1 and all(b == a + 1 for a, b in pairwise(numbers)))
    return _CLOSE_NUMBER.sub(blank, text) if counts else text


def refuse_cross_product(text: str) -> None:
    """Refuse the `S × S_xx` of a spin, which would be read as a product of scalars."""
    if match := _CROSS_PRODUCT.search(text):
        raise InputError(f"{match[0].lstrip('= -')}... may be a cross product: {VECTORS} (for scalars, write *)")


def with_numbered_fields(tokens: list[Token], fields: Sequence[str]) -> list[Token]:
    """Read `q_{2xx}` as `q_{2,xx}` where there is a field q1, as `q_{1t}` shows, and no field q."""
    # The name that each subscript stands on, by the subscript's position.
    owners: dict[int, str] = {}
    owner = ""
    for position, token in enumerate(tokens):
        if token.type == "NAME":
            owner = token.text if token.sealed else token.text[-1]
        elif token.type == "SUBSCRIPT":
            owners[position] = owner
    scripts = {(owner, tokens[position].text) for position, owner in owners.items()}
    stems = {name for name, script in scripts if script in ("1t", "1tt")} | {f[:-1] for f in fields if f[-1] == "1"}
    stems -= {name for name, script in scripts if script in ("t", "tt")} | {*fields, *(field[-1] for field in fields)}
    tokens = list(tokens)
    for position, owner in owners.items():
        if owner in stems and re.fullmatch("[0-9][xt]+", text := tokens[position].text):
            tokens[position] = tokens[position]._replace(text=f"{text[0]},{text[1:]}")
    return tokens


def refuse_doubtful_habits(tokens: list[Token], dialect: Dialect) -> None:
    _refuse_decimal_commas(tokens)
    if not dialect.braces:
        _refuse_unbraced_shifts(tokens)
    if not dialect.program:
        _refuse_lowered_stars(tokens)
        _refuse_dashes(tokens)


def _refuse_decimal_commas(tokens: list[Token]) -> None:
    for position in find_outside_brackets(tokens[:-1], "COMMA"):
        before, comma, after = tokens[position - 1], tokens[position], tokens[position + 1]
        if before.type == after.type == "NUMBER" and not comma.spaced and not after.spaced:
            raise Unreadable(comma.at, "write decimals with a point, and separate formulas with ;")


def _refuse_dashes(tokens: list[Token]) -> None:
    for first, second, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if first.text == second.text == "-" and second.at == first.at + 1 and after.spaced:
            raise Unreadable(first.at, "-- may be a dash or two signs; write one sign, and start a comment with #")


def _refuse_unbraced_shifts(tokens: list[Token]) -> None:
    for script, sign, number in zip(tokens, tokens[1:], tokens[2:], strict=False):
        bare_site = script.type == "SUBSCRIPT" and not script.sealed and script.text in set(INDEX_LETTERS)
        if bare_site and sign.type == "SIGN" and number.type == "NUMBER" and not sign.spaced:
            raise Unreadable(script.at, "u_n+1 is ambiguous; write u_{n+1} or u_n + 1")


def _refuse_lowered_stars(tokens: list[Token]) -> None:
    """Refuse a `*` that may be the star of a conjugate, as in `q^2 q* - q_xx`."""
    has_unit = any(token.type == "NAME" and token.text[0] == "i" for token in tokens)
    for before, star, after in zip(tokens, tokens[1:], [*tokens[2:], None], strict=False):
        if star.text != "*" or star.spaced or before.type not in ("NAME", "SUBSCRIPT") or before.text == "i":
            continue
        ends = after is None or after.type in ("EQUALS", "SUBSCRIPT", "CLOSE", "END") or after.text == "+"
        # One of these hints may be chance.
        hints = [after.type == "SIGN", after.spaced, has_unit] if after else []
        if ends or hints.count(True) > 1:
            raise Unreadable(star.at, "this * may be a conjugate; write q^* for that, and q*r for a product")
