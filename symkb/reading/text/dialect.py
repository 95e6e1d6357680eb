"""Telling the dialect of a text (plain, LaTeX, or a computer algebra system's) from signs that only one dialect has."""

import re
from typing import NamedTuple

from symkb.formula.names import INDEX_LETTERS, is_function
from symkb.reading.text.time_variable import Time


class Dialect(NamedTuple):
    """What the text as a whole shows about how to read its parts."""

    latex: bool
    """It has LaTeX commands."""
    braces: bool
    """It has LaTeX commands or scripts in braces."""
    program: bool
    """It is Mathematica, Maple or SymPy, where a name is never a product and I is the imaginary unit."""
    capital_unit: bool = False
    """It has `I*` beside `conj(...)`, and neither an i nor a field I, so that I is the imaginary unit."""
    jets: bool = False
    """It is in Maple's jet notation, where `u[x,t]` is u_xt and `u[]` is u."""
    time: Time = "t"
    """The letter that the user writes for time."""


PLAIN = Dialect(latex=False, braces=False, program=False)

_PROGRAM_SIGNS = (
    r"\bD\[|\b(?:[Dd]iff|Derivative|Eq|Subscript)[(\[]|\bdf\(\w+ *,|\[[^][]{1,20}, *t\]|'\[|`|\b(?:sp|sym|sympy)\.I\b"
    r"|[A-Za-z]_(?! *[\w({\\]|[-+][0-9])|_\([^()]{1,20}, *t\)"
)
_MATHEMATICA_SIGNS = r"\b(?:D|Derivative)\[|'\[|\[[^][]{1,20}, *t\]"

_DERIVATIVE = r" *[xyzt](?: *\$ *[0-9]+)? *"
JET_BRACKET = rf"\[(?:{_DERIVATIVE}(?:,{_DERIVATIVE})*)?\]"
_JET = re.compile(rf"(?<![A-Za-z_\\])[0-9]*([^\W\d_][^\W_]*)({JET_BRACKET})")
_ONLY_MATHEMATICA = rf"\b(?:D|[A-Z][a-z]{{2,}})\[|['\]]\[|\[[^][]*\b[{INDEX_LETTERS}]\b[^][]*, *[xyzt]\]"
_OTHER_DERIVATIVES = r"[_'∂\\]|==|\b(?:[Dd]iff|df)\(|/ *d"


def _has_jets(text: str, *, equations: bool) -> bool:
    """Mathematica writes the field itself as `u[x,t]`, so that is a sign only in equations with no other derivative."""
    brackets = [re.findall(r"[^][, ]+", jet[2]) for jet in _JET.finditer(text) if not is_function(jet[1])]
    if not brackets or re.search(_ONLY_MATHEMATICA, text):
        return False
    may_be_arguments = all(len(inside) == len(set(inside)) == 2 for inside in brackets)
    return not may_be_arguments or (equations and not re.search(_OTHER_DERIVATIVES, text))


def is_mathematica(text: str) -> bool:
    return re.search(_MATHEMATICA_SIGNS, text) is not None


def dialect_of(text: str, time: Time = "t", *, equations: bool = False) -> Dialect:
    # Comments, Mathematica's named letters and a backslash that continues a line are no signs of LaTeX.
    text = re.sub(r"(?m)[#%].*|\\\[[A-Za-z]+\]|(?<!\\)\\$", "", text)
    latex = "\\" in text
    # The arguments of a field end with t, or with the user's time.
    program = any(re.search(_PROGRAM_SIGNS.replace(" *t", f" *{last}"), text) for last in {"t", time})
    capital_unit = "conj" in text and "I*" in text and not re.search(r"\b(?:i\b|i[A-Za-z]_|I[_(\['])", text)
    braces = latex or "_{" in text or "^{" in text
    jets = not latex and _has_jets(text, equations=equations)
    return Dialect(latex, braces, (program or jets) and not latex, capital_unit, jets, time)
