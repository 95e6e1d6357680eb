r"""Writing out finite sums and products: `\sum_{k=1}^3`, `\prod`, and Mathematica's `Sum`, `Product` and `Table`.

`\sum_{k=1}^2 u_{n+k}` becomes the tokens of `(u_{n+1}) + (u_{n+2})`. `SumExpander` finds the bounds and the body, and
`with_index` gives the index one value in that body.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from math import prod

from symkb.errors import InputError
from symkb.formula.names import INDEX_LETTERS, is_greek
from symkb.limits import DEFAULT_LIMITS
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.grammar import Atom, Group, SignedTerm, Terms, parse
from symkb.reading.syntax.splicing import Splicer, closing, is_name, items, text_at
from symkb.reading.text.dialect import PLAIN, Dialect
from symkb.reading.text.tokens import ENDS_OPERAND, Token, tokenize

_LONGEST_INDEX = 40


def whole_number(tokens: list[Token], known: Mapping[str, int]) -> int | None:
    """The value of sums and products of whole numbers and `known` names; None for anything else."""

    def total(terms: Terms) -> int:
        if any(factor.scripts or factor.joint == "/" for term in terms for factor in term.factors):
            raise InputError
        return sum(map(signed_product, terms))

    def signed_product(term: SignedTerm) -> int:
        product = prod(value(factor.atom) for factor in term.factors)
        return -product if term.negative else product

    def value(atom: Atom) -> int:
        if isinstance(atom, Group) and atom.opening.text in "({" and not atom.separators:
            return total(atom.items[0])
        if isinstance(atom, Token) and (atom.text in known or re.fullmatch("[0-9]{1,9}", atom.text)):
            return known[atom.text] if atom.text in known else int(atom.text)
        raise InputError

    try:
        return total(parse(tokens, 0)) if len(tokens) <= _LONGEST_INDEX else None
    except InputError:
        return None


def script_tokens(text: str) -> list[Token]:
    """The tokens of a subscript, where letters side by side are separate names."""
    spaced = re.sub("[A-Za-z]+", lambda word: f" {word[0] if is_greek(word[0]) else ' '.join(word[0])} ", text)
    try:
        return tokenize(spaced, PLAIN, DEFAULT_LIMITS)
    except InputError:
        return []


def with_index(body: list[Token], index: str, value: int, dialect: Dialect, splicer: Splicer) -> list[Token]:
    """`body` with `value` in place of `index`."""
    splicer.charge(len(body))
    done: list[Token] = []
    for token in body:
        if token.type == "SUBSCRIPT":
            parts = (_script(part, index, value, token.at) for part in token.text.split(","))
            done.append(token._replace(text=",".join(parts)))
        elif is_name(token) and token.text == index:
            splicer.append(done, _number_tokens(value, token.at))
        elif _hides(token, index) and not dialect.program:
            if not token.text.startswith(index) or index in token.text[1:]:
                raise Unreadable(token.at, f"the index {index} may be part of {token.text}; put * between the factors")
            splicer.append(done, _number_tokens(value, token.at))
            done += [Token("TIMES", "*", token.at), token._replace(text=token.text[1:], at=token.at + 1)]
        else:
            done.append(token)
    return _with_brackets_worked_out(done)


def _hides(token: Token, index: str) -> bool:
    """Whether this word may be a product with the index in it, as `ku` may."""
    word = token.text
    return token.type == "NAME" and not token.sealed and len(index) == 1 and index in word and not is_greek(word)


def _number_tokens(value: int, at: int) -> list[Token]:
    number = Token("NUMBER", str(abs(value)), at, sealed=True)
    return [Token("SIGN", "-", at), number] if value < 0 else [number]


def _script(part: str, index: str, value: int, at: int) -> str:
    """One part of a subscript. An index that waits for an inner sum's value keeps the part as arithmetic."""
    amount = part.rstrip("xt") if index not in ("x", "t") else part
    tokens = script_tokens(amount)
    if all(token.text != index for token in tokens):
        return part
    if re.search("[A-Za-z]{2}", amount) and not any(is_greek(token.text) for token in tokens):
        raise Unreadable(at, "write the subscript in braces, with commas between its indices")
    filled = "".join(f"({value})" if token.text == index else token.text for token in tokens)
    number = whole_number(tokens, {index: value})
    letters = part[len(amount) :]
    if number is not None:
        return f"{number}{letters}"
    return (_site(script_tokens(filled)) or filled) + letters


def _site(tokens: list[Token]) -> str:
    """`n+1` for `n+(2)-1`; empty unless this is a lattice index plus a whole number."""
    letter = next((token.text for token in tokens if token.type == "NAME"), "?")
    first, *others = (whole_number(tokens, {letter: site}) for site in range(3))
    if letter not in INDEX_LETTERS or first is None or others != [first + 1, first + 2]:
        return ""
    return f"{letter}{first:+}"


def _with_brackets_worked_out(tokens: list[Token]) -> list[Token]:
    """Write `a[1+1]` as the reader has `a[2]`, and work out sites and the order in `{x, 2*1+1}`."""
    done: list[Token] = []
    position = 0
    while position < len(tokens):
        token = tokens[position]
        follows_name = bool(done) and done[-1].type in ("NAME", "SUBSCRIPT", "PRIME") and done[-1].text != "Derivative"
        if token.type != "OPEN":
            done.append(token)
            position += 1
            continue
        end = closing(tokens, position)
        inside = tokens[position + 1 : end]
        first, *others = parts = items(inside)
        number = whole_number(inside, {})
        if token.text == "[" and follows_name and number is not None:
            done.append(Token("SUBSCRIPT", str(number), token.at, sealed=True))
        elif follows_name and (site := _site(first)):
            letter = Token("NAME", site[0], token.at)
            shift = [Token("SIGN", site[1], token.at), Token("NUMBER", site[2:], token.at)]
            done += [token, letter, *shift, *tokens[position + 1 + len(first) : end + 1]]
        elif token.text == "{" and len(parts) == 2 and (order := whole_number(others[0], {})) is not None:
            done += [*tokens[position : position + len(first) + 2], *_number_tokens(order, token.at), tokens[end]]
        elif token.text == "{" and number is not None and done and done[-1].type == "POWER":
            done += [token, *_number_tokens(number, token.at), tokens[end]]
        else:
            done += [token, *_with_brackets_worked_out(inside), tokens[end]]
        position = end + 1
    return done


# The token that goes between the terms of each kind of sum.
JOINTS = {
    **dict.fromkeys(["Sum", "\\sum", "∑"], ("SIGN", "+")),
    **dict.fromkeys(["Product", "\\prod", "∏"], ("TIMES", "*")),
    "Table": ("COMMA", ","),
}
_BOUNDS = r"a sum needs an index and whole numbers as bounds, as in \sum_{k=1}^{3} or Sum[..., {k, 1, 3}]"


@dataclass(frozen=True)
class SumExpander:
    """Writes out the sums and products of a statement, term by term.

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
            if joined:
                joined.append(Token(*JOINTS[sign.text], sign.at))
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
        r"""The index, its values, the body and the end of `\sum_{k=1}^{3} body`. The body ends with the term."""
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
