"""Blanking what is said about the equations: nested comments, strings, and the declarations of REDUCE and SymPy.

Blanks keep every other character in its place, so that errors can point into the text as it was given.
"""

import re

_OPENING = re.compile(r'[#%].*|"(?:[^"\\]|\\[\s\S])*"|\(\*(?!\))')
_COMMENT_BRACKET = re.compile(r"\(\*(?!\))|\*\)")
_REDUCE_DECLARATION = re.compile(r"\bdepend +[\w{}, ]+(?=[;$])|\blet(?= +df\()")
_SYMPY_DECLARATION = re.compile(r'^from sympy import [\w, *]+$|^(\w+?)_? = (?:Symbol|Function)\("\1"\)$', re.MULTILINE)


def blanked(match: re.Match[str]) -> str:
    """As many spaces as the match has characters."""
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
    """The position after the comment that opens at `start`, or zero if it is never closed."""
    depth = 0
    for bracket in _COMMENT_BRACKET.finditer(text, start):
        depth += 1 if bracket[0] == "(*" else -1
        if not depth:
            return bracket.end()
    return 0
