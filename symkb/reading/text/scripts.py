"""Cutting a Mathematica file into statements, and telling its assignments from the rest.

This works on characters, since a setting that no equation uses may hold any code, and is never parsed.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from symkb.reading.pointing import Unreadable

# Blanking what is said about the equations: nested comments, strings and the declarations of REDUCE and SymPy.
#
# Blanks keep every other character in its place, so that errors can point into the text as it was given.

_OPENING = re.compile(r'[#%].*|"(?:[^"\\]|\\[\s\S])*"|\(\*(?!\))')
_COMMENT_BRACKET = re.compile(r"\(\*(?!\))|\*\)")
_REDUCE_DECLARATION = re.compile(r"\bdepend +[\w{}, ]+(?=[;$])|\blet(?= +df\()")
_SYMPY_DECLARATION = re.compile(r'^from sympy import [\w, *]+$|^(\w+?)_? = (?:Symbol|Function)\("\1"\)$', re.MULTILINE)


def blanked(match: re.Match[str]) -> str:
    return " " * len(match[0])


def without_remarks(text: str) -> str:
    """Blank `(* comments (* within *) comments *)`, and the inside of each string."""
    text = _SYMPY_DECLARATION.sub(blanked, text) if "sympy" in text else text
    pieces, done = [], 0
    while opening := _OPENING.search(text, done):
        start, end, kept = opening.start(), opening.end(), opening[0]
        if kept == "(*":
            end = _end_of_comment(text, start)
            if not end:
                break
            kept = " " * (end - start)
        elif kept[0] == '"':
            kept = f'"{" " * (len(kept) - 2)}"'
        pieces += [text[done:start], kept]
        done = end
    text = "".join(pieces) + text[done:]
    # REDUCE ends a statement with $ where it should print nothing.
    return _REDUCE_DECLARATION.sub(blanked, text).replace("$", ";") if re.search(r"\bdf\(\w+ *,", text) else text


def _end_of_comment(text: str, start: int) -> int:
    """Zero if the comment is never closed."""
    depth = 0
    for bracket in _COMMENT_BRACKET.finditer(text, start):
        depth += 1 if bracket[0] == "(*" else -1
        if not depth:
            return bracket.end()
    return 0


# Cutting a Mathematica file into statements, and telling its assignments from the rest.

NAME = r"(?:[^\W\d_]|\\\[[A-Za-z]+\])(?:[^\W_]|[$`]|\\\[[A-Za-z]+\])*"

_LAYOUT = re.compile(r"[#%].*|\\\n|\b(?:In|Out)\[[0-9]+\]:?=|(?<=[a-z]_)Integer\b")
_NOT_A_COMMENT = re.compile(r"#[^\s#].*&|[-+*/=] *%")
_BOUNDARY = re.compile(r"[][(){};,]|\n\s*")
_GOES_ON = re.compile(r"[-+*/^=]|<>|&&")
_ASSIGNMENT = re.compile(rf"(?P<target>{NAME}(?: *\[(?:[^][]|\[[A-Za-z]+\])*\])*)\s*:?=(?![=.!])")
_SIDE_EFFECT = re.compile(
    r"(?<![=!<>])=(?![=!])|\+\+|--|<<|\b(?:\w*Set(?:Delayed)?|Unset|\w+(?:To|By|From)|(?:In|De)crement|Get|Needs|"
    r"ToExpression|Clear(?:All)?|Remove)\["
)
_ARGUMENTS = re.compile(r"(?<!\bD)\[[^][]*, *t_? *\]")
_EQUATION = re.compile(r"==|\\\[Equal\]|'|\bDerivative\[[^]]*[1-9] *\]|, *t *[],]|\{ *t *,|[\w)]_t\b")


class ScriptStatement(NamedTuple):
    """One statement. If it assigns, `target` is what is assigned to, and the value starts at `value_at`."""

    at: int
    text: str
    target: str
    value_at: int

    @property
    def end(self) -> int:
        return self.at + len(self.text)

    @property
    def value(self) -> str:
        return self.text[self.value_at - self.at :]

    @property
    def shows_equation(self) -> bool:
        """Whether its value has == or a time derivative."""
        return _EQUATION.search(_ARGUMENTS.sub("", " ".join(self.value.split()))) is not None

    @property
    def may_assign_within(self) -> bool:
        return _SIDE_EFFECT.search(self.value) is not None


def without_layout(text: str) -> str:
    """Blank prompts, line comments, and the `Integer` of `n_Integer`."""
    for comment in re.finditer("(?:[-+*/=] *)?[#%].*", text):
        if _NOT_A_COMMENT.match(comment[0].lstrip("-+*/= ") if "#" in comment[0] else comment[0]):
            raise Unreadable(comment.start(), "# and % start a comment here; write out what they stand for")
    text = re.sub(r"\\\[IndentingNewLine\]", lambda line_break: "\n".ljust(len(line_break[0])), text)
    return _LAYOUT.sub(blanked, text)


def split_lines(text: str) -> list[ScriptStatement]:
    packed = re.sub(r"\s", "", text)
    lines = []
    for start, end in _spans(text):
        if written := text[start:end].strip():
            at = text.index(written[0], start)
            line = ScriptStatement(at, written, "", at)
            if (assignment := _ASSIGNMENT.match(written)) and not re.match(r"(D|Derivative) *\[", written):
                named = line._replace(target=assignment["target"], value_at=at + assignment.end())
                # v[x,t] = D[u[x,t],t] is an equation if v has a time derivative of its own.
                field = "D[" + named.target.replace(" ", "")
                if not (named.shows_equation and (f"{field},t]" in packed or f"{field},{{t" in packed)):
                    line = named
            lines.append(line)
    return lines


def _spans(text: str) -> Iterator[tuple[int, int]]:
    """Statements end at `;` and `,`, and at a line break with no operator beside it, outside all brackets."""
    depth = start = 0
    for boundary in _BOUNDARY.finditer(text):
        sign = boundary[0][0]
        depth += (sign in "([{") - (sign in ")]}")
        if depth > 0 or sign not in ";,\n":
            continue
        if sign == "\n":
            unfinished = text[start : boundary.start()].rstrip().endswith((*"-+*/^=>", "&&", "/."))
            if unfinished or _GOES_ON.match(text, boundary.end()):
                continue
        yield start, boundary.start()
        start = boundary.end()
    yield start, len(text)
