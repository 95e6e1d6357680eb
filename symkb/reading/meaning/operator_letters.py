"""Parameters that look like operators: a note where they may be constants, and a refusal where they seem to act."""

from collections.abc import Collection, Iterable

from symkb.algebra.system import System
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.splicing import closing
from symkb.reading.text.statements import Statement
from symkb.reading.text.tokens import Token

_OPERATORS = {"D": "for a derivative, write D_x", "Delta": "write out a Laplacian or a difference"}
_SHIFTS = dict.fromkeys("EST", "for a shift, write u(n+1)")
_UNIT = dict.fromkeys(["I", "j", "im"], "for the imaginary unit, write i")
_IN_A_POLYNOMIAL = ("NUMBER", "SIGN", "POWER", "OPEN", "CLOSE", "TIMES", "DIVIDE", "FRAC")


def cautions(system: System) -> list[str]:
    """A note on each parameter that may have been meant as something else."""
    advice = _operators(system.kind == "lattice") | _UNIT
    if "e" in system.parameters and not system.is_polynomial:
        advice["e"] = "for an exponential, write exp(...)"
    return [f"{name} is read as a parameter; {advice[name]}." for name in system.parameters if name in advice]


def refuse_acting_letters(statements: Iterable[Statement], parameters: Collection[str], *, lattice: bool) -> None:
    """Refuse `D^-1 u` and `(S - 1) u_n`. The `D u_xx` of a diffusion constant gets only the note."""
    for letter, advice in _operators(lattice).items():
        for tokens in statements if letter in parameters else ():
            for position, token in enumerate(tokens):
                if _acts(tokens, position, letter):
                    cause = f"{letter} may be an operator or a parameter"
                    raise Unreadable(token.at, f"{cause}; {advice}, and for a product, write *")


def _operators(lattice: bool) -> dict[str, str]:
    return _OPERATORS | _SHIFTS if lattice else _OPERATORS


def _acts(tokens: list[Token], position: int, letter: str) -> bool:
    """Whether an inverse of the letter, or a bracket with no other name, starts here and has a factor beside it."""
    token, before = tokens[position], tokens[position - 1].type if position else ""
    if token.type == "NAME" and token.text == letter:
        end = _after_power(tokens, position + 1)
        is_operator = any(part.text == "-" for part in tokens[position:end])
    elif token.type == "OPEN" and token.text in "([" and before != "POWER":
        end = closing(tokens, position) + 1
        is_operator = {part.text for part in tokens[position:end] if part.type not in _IN_A_POLYNOMIAL} == {letter}
        end = _after_power(tokens, end)
    else:
        return False
    return is_operator and end < len(tokens) and tokens[end].type in ("NAME", "OPEN", "ACCENT", "FRAC")


def _after_power(tokens: list[Token], position: int) -> int:
    """The position after the numeric exponent that starts here, if one does."""
    if position >= len(tokens) or tokens[position].type != "POWER":
        return position
    start = position + 2 if tokens[position + 1].type == "SIGN" else position + 1
    end = closing(tokens, start) + 1
    return end if all(token.type in _IN_A_POLYNOMIAL for token in tokens[start:end]) else position
