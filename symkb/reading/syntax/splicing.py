"""Putting tokens in place of others, as definitions, rules and sums do, without changing what binds to what."""

from dataclasses import dataclass

from symkb.limits import Limits
from symkb.reading.text.statements import find_outside_brackets
from symkb.reading.text.tokens import ENDS_OPERAND, Token

_OPERATORS = ("\\partial", "∂", "D")


@dataclass
class Splicer:
    """Puts tokens into a formula, and counts them, since definitions and sums can double a text at every step."""

    limits: Limits
    spent: int = 0

    def charge(self, tokens: int) -> None:
        """Count so many more tokens against the limit on terms."""
        self.spent += tokens
        self.limits.enforce("terms", self.spent, "the length of these sums and definitions, written out,")

    def append(self, tokens: list[Token], factor: list[Token]) -> None:
        """Add `factor` to `tokens` as one factor, which no name before it can take for its arguments."""
        self.charge(len(factor))
        at = factor[0].at
        after_operator = len(tokens) > 1 and tokens[-1].type == "SUBSCRIPT" and tokens[-2].text in _OPERATORS
        if tokens and tokens[-1].type in ENDS_OPERAND and not after_operator:
            tokens.append(Token("TIMES", "*", at))
        is_whole = factor[0].type == "OPEN" and closing(factor, 0) == len(factor) - 1
        is_number = len(factor) == 1 and factor[0].type == "NUMBER"
        tokens += factor if is_whole or is_number else [Token("OPEN", "(", at), *factor, Token("CLOSE", ")", at)]


def closing(tokens: list[Token], opening: int) -> int:
    """The position of the bracket that closes the one at `opening`."""
    depth = 0
    for position in range(opening, len(tokens)):
        if tokens[position].type == "OPEN":
            depth += 1
        elif tokens[position].type == "CLOSE":
            depth -= 1
        if not depth:
            break
    return position


def items(tokens: list[Token], separator: str = "COMMA") -> list[list[Token]]:
    """The parts between separators that stand outside all brackets, empty ones included."""
    cuts = find_outside_brackets(tokens, separator)
    return [tokens[start + 1 : end] for start, end in zip([-1, *cuts], [*cuts, len(tokens)], strict=True)]


def text_at(tokens: list[Token], position: int) -> str:
    """The text of a token, or the empty text past the end."""
    return tokens[position].text if position < len(tokens) else ""


def is_name(token: Token) -> bool:
    """Whether this is a name that can be given a value. The unit written `I` or `\\mathrm{i}` is not the letter i."""
    return token.type == "NAME" and not (token.sealed and token.text == "i")


def indexed_name(tokens: list[Token], position: int) -> tuple[str, ...]:
    """The name at `position` with its index, if it has one: ("a",) or ("a", "1")."""
    script = tokens[position + 1 : position + 2]
    return (tokens[position].text, *(token.text for token in script if token.type == "SUBSCRIPT"))
