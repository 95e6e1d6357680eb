"""Refusing a text that plainly breaks a limit, before the seconds that parsing it would take."""

import re
from itertools import accumulate

from symkb.errors import InputError
from symkb.formula.names import INDEX_LETTERS
from symkb.limits import Limits
from symkb.reading.pointing import blaming
from symkb.reading.text.remarks import blanked

_LONG = 20_000
_MOST_EQUATIONS = 500
_SCRIPT_DEPTH = 2
"""The braces of a subscript, which the reader does not count as nesting."""

_COMMENT = re.compile(r"[#%].*|\(\*(?!\))[\s\S]*?(?:\*\)|\Z)")
# These are compiled only if a long text needs them.
_SIGN = f"[-+](?<![{INDEX_LETTERS}][-+])(?<![{INDEX_LETTERS}] [-+])"
_BRACKET = r"[][(){}]"
_EXPONENT = r"(?:\^|\*\*)([0-9]{2,12})|\^\{([0-9]{2,12})\}"
_ORDER = rf"_\{{?([0-9]{{2,12}})x|(?:_\{{|[A-Za-z][(\[])[{INDEX_LETTERS}] ?[-+] ?([0-9]{{2,12}})"
_DIFFERENTIAL = r"∂|\\partial|\bd(?:[xt]|\b)|D_"


def refuse_long_text(text: str, limits: Limits) -> None:
    limits.enforce("size", len(text), f"the input of {len(text):,} characters")


def screen(text: str, limits: Limits) -> None:
    """Count equations, terms, brackets and orders. A short text is left to the parser, which can point to the place."""
    text = _COMMENT.sub(blanked, text)
    if len(re.findall("(?<!:)=+", text)) > _MOST_EQUATIONS:
        raise InputError(f"a system has at most {_MOST_EQUATIONS} equations")
    if len(text) < _LONG:
        return
    limits.enforce("terms", len(re.findall(_SIGN, text)), "the number of terms")
    # \left\{ may close with \right. and so leave a brace open.
    brackets = re.findall(_BRACKET, text.replace("\\{", "").replace("\\}", ""))
    depths = accumulate(1 if bracket in "([{" else -1 for bracket in brackets)
    limits.enforce("nesting", max(depths, default=0) - _SCRIPT_DEPTH, "the depth of brackets")
    _enforce_on_matches(_ORDER, "order", text, limits)
    # In d^150/dx^150, what looks like an exponent is an order.
    if not re.search(_DIFFERENTIAL, text):
        _enforce_on_matches(_EXPONENT, "exponent", text, limits)


def _enforce_on_matches(pattern: str, name: str, text: str, limits: Limits) -> None:
    for match in re.finditer(pattern, text):
        with blaming(match.start()):
            limits.enforce(name, int(match[1] or match[2]), f"this {name}")
