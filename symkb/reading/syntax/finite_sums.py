r"""Writing out finite sums and products: `\sum_{k=1}^3`, `\prod`, and Mathematica's `Sum`, `Product` and `Table`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.index_arithmetic import script_tokens, whole_number, with_index
from symkb.reading.syntax.splicing import Splicer, closing, is_name, items, text_at
from symkb.reading.text.dialect import Dialect
from symkb.reading.text.tokens import ENDS_OPERAND, Token

JOINTS = {
    **dict.fromkeys(["Sum", "\\sum", "∑"], ("SIGN", "+")),
    **dict.fromkeys(["Product", "\\prod", "∏"], ("TIMES", "*")),
    "Table": ("COMMA", ","),
}
_BOUNDS = r"a sum needs an index and whole numbers as bounds, as in \sum_{k=1}^{3} or Sum[..., {k, 1, 3}]"


@dataclass(frozen=True)
class Sums:
    """Writes sums out.

    Attributes:
        known: Parameters that were set to whole numbers, and so may be bounds.
        used: Collects those of them that were.
    """

    dialect: Dialect
    splicer: Splicer
    known: Mapping[str, int]
    used: set[str] = field(default_factory=set)

    def finished(self, statement: list[Token]) -> list[Token]:
        """`statement` with every sum written out."""
        tokens = self.written_out(statement)
        for position, token in enumerate(tokens):
            if _opens_sum(tokens, position):
                raise Unreadable(token.at, f"{_BOUNDS}; --set can give a bound its value")
        return tokens

    def written_out(self, tokens: list[Token]) -> list[Token]:
        """Write out the sums whose bounds are known, and leave the others."""
        done: list[Token] = []
        position = 0
        while position < len(tokens):
            token = tokens[position]
            read = self._latex_sum if token.type == "BIG" else self._called_sum
            if _opens_sum(tokens, position) and (found := read(tokens, position)):
                index, values, body, position = found
                self.splicer.append(done, self._joined(token, index, values, body))
                if token.type == "BIG":
                    _refuse_stray_index(tokens[position:], index)
            else:
                done.append(token)
                position += 1
        return done

    def _joined(self, sign: Token, index: str, values: range, body: list[Token]) -> list[Token]:
        if not body:
            raise Unreadable(sign.at, "this has nothing to act on")
        if index in ("x", "t") or not values:
            raise Unreadable(sign.at, "the index must not be x or t, and must take at least one value")
        self.splicer.charge(len(values))
        joined: list[Token] = []
        for value in values:
            joined += [Token(*JOINTS[sign.text], sign.at)] * bool(joined)
            self.splicer.append(joined, self.written_out(with_index(body, index, value, self.dialect, self.splicer)))
        return joined

    def _called_sum(self, tokens: list[Token], start: int) -> tuple[str, range, list[Token], int] | None:
        """The index, its values, the body and the end of `Sum[body, {k, first, last, step}, ...]`."""
        end = closing(tokens, start + 1)
        body, *ranges = items([token for token in tokens[start + 2 : end] if token.type != "BREAK"])
        if not ranges or text_at(ranges[0], 0) != "{":
            return None
        index, *bounds = items(ranges[0][1:-1])
        numbers = [number for bound in bounds if (number := self._bound(bound)) is not None]
        if len(index) != 1 or not is_name(index[0]) or len(numbers) != len(bounds) or len(bounds) not in (1, 2, 3):
            return None
        # {k, last} starts at 1, and the step is 1 unless it is given.
        first, last, step, *_ = [1, *numbers, 1] if len(numbers) == 1 else [*numbers, 1]
        if ranges[1:]:
            inner = [token for part in ranges[1:] for token in (Token("COMMA", ",", tokens[start].at), *part)]
            body = [*tokens[start : start + 2], *body, *inner, tokens[end]]
        return (index[0].text, range(first, last + (1 if step > 0 else -1), step), body, end + 1) if step else None

    def _latex_sum(self, tokens: list[Token], start: int) -> tuple[str, range, list[Token], int] | None:
        r"""The same for `\sum_{k=1}^{3} body`, where the body reaches to the end of the term."""
        position, lower = start + 1, None
        upper: list[Token] = []
        while position < len(tokens) - 1:
            if tokens[position].type == "SUBSCRIPT" and not lower:
                lower, position = re.fullmatch("([A-Za-z]+)=(.+)", tokens[position].text), position + 1
            elif tokens[position].type == "POWER" and not upper:
                end = closing(tokens, position + 1) + 1
                upper, position = tokens[position + 1 : end], end
            else:
                break
        # Without braces, LaTeX raises one character.
        if not lower or (len(upper) == 1 and len(upper[0].text) > 1 and not upper[0].sealed):
            return None
        first, last = self._bound(script_tokens(lower[2])), self._bound(upper)
        if first is None or last is None:
            return None
        end = position + _length_of_term(tokens[position:])
        return lower[1], range(first, last + 1), tokens[position:end], end

    def _bound(self, tokens: list[Token]) -> int | None:
        self.used.update(token.text for token in tokens if token.text in self.known)
        return whole_number(tokens, self.known)


def _opens_sum(tokens: list[Token], position: int) -> bool:
    token = tokens[position]
    return token.type == "BIG" or (
        token.type == "NAME" and token.text in JOINTS and text_at(tokens, position + 1) == "["
    )


def _length_of_term(tokens: list[Token]) -> int:
    position = 0
    while position < len(tokens):
        is_sign = tokens[position].type == "SIGN" and position and tokens[position - 1].type in ENDS_OPERAND
        if is_sign or tokens[position].type in ("EQUALS", "ASSIGN", "COMMA", "OVER", "CLOSE", "DX"):
            break
        position = closing(tokens, position) + 1
    return position


def _refuse_stray_index(rest: list[Token], index: str) -> None:
    """In `\\sum_k a_k u + k u_x`, the last k would become a parameter."""
    for token in rest:
        if token.type == "BIG":
            return
        if is_name(token) and token.text == index:
            raise Unreadable(token.at, f"this {index} is outside its sum, which ends with the term; add brackets")
