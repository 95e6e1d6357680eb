r"""The wave function of a linear problem: finding its name, and writing its derivatives as subscripts.

It is the one name, new to the equation, whose time derivative stands before an `=`.
"""

import re
from collections.abc import Collection

from symkb.reading.text.time_variable import Time
from symkb.reading.text.typography import with_greek_names

_ANY_NAME = r"\\[A-Za-z]+|(?<![A-Za-z_\\])[A-Za-z][A-Za-z0-9]*|[α-ωΑ-Ω]"
_USUAL = re.compile("(?:var)?[Pp][hs]i")
_SCRIPT = r"_(?:\{[^{}]*\}|\([^()]*\)|[A-Za-z0-9]+)"
_SITE = r"(?P<site>_n\b|_[{(]n[})])?"
_D = r"(?:\\partial|∂|\\mathrm\{d\}|(?<![A-Za-z])d)"
_ORDER = r"(?:\^(?P<order>[0-9]|\{[0-9]{1,2}\}))?"
_ABOVE = rf"{_D}(?:\^(?P<stated>[0-9]|\{{[0-9]{{1,2}}\}}))?\s*"
_BELOW = rf"{_D}\s*(?P<variables>[txyz]){_ORDER}"
# NAME stands for the name: ∂_x^2 ψ, \frac{∂ψ}{∂x}, ∂ψ/∂x, \frac{∂}{∂x} ψ, and a dot.
_DERIVATIVES = (
    rf"(?:\\partial|∂|(?<![A-Za-z])D)_[{{(]?(?P<variables>[txyz]+)[}})]?{_ORDER}\s*NAME{_SITE}(?![_^])",
    rf"\\[dt]?frac\s*\{{\s*{_ABOVE}NAME{_SITE}\s*\}}\s*\{{\s*{_BELOW}\s*\}}",
    rf"{_ABOVE}NAME{_SITE}\s*/\s*{_BELOW}",
    rf"\\[dt]?frac\s*\{{\s*{_ABOVE}\}}\s*\{{\s*{_BELOW}\s*\}}\s*NAME{_SITE}(?![_^])",
)
_DOTS = (rf"\\dot\s*NAME{_SITE}", rf"\\dot\s*\{{\s*NAME\s*\}}{_SITE}", f"NAME\u0307{_SITE}")


def wave_name(text: str, names: Collection[str], time: Time) -> str:
    """The wave function as it is spelled, or nothing if the text is no linear problem."""
    rewritten = with_subscripts(text, _ANY_NAME, time)
    waves = set()
    for found in marked(_ANY_NAME).finditer(rewritten):
        name = with_greek_names(found["name"].lstrip("\\"))
        is_rate = _USUAL.fullmatch(name) or re.compile(r"\s*&?=").match(rewritten, found.end())
        if name not in names and time in (found["script"] or "") and is_rate:
            waves.add(found["name"])
    return waves.pop() if len(waves) == 1 else ""


def pattern_of(wave: str) -> str:
    """The pattern of this name alone. Only a backslash or a Greek letter may touch the letter before it."""
    starts = r"(?<![A-Za-z_\\])" if wave[0].isascii() and wave[0] != "\\" else ""
    return starts + re.escape(wave)


def marked(name: str) -> re.Pattern[str]:
    """A name that matches the pattern `name`, with its `script` and its `site`."""
    return re.compile(rf"(?P<name>{name})(?![A-Za-z0-9])(?P<script>{_SCRIPT})?(?P<site>\(n *(?:[-+] *[0-9]+)?\))?")


def with_subscripts(text: str, name: str, time: Time) -> str:
    r"""With `\psi_{xx}` for `\partial_x^2 \psi` and its like, for each name that matches the pattern `name`."""
    for form in (*_DERIVATIVES, *(_DOTS if time == "t" else ())):
        # The d of dy/dx touches the name.
        inner = name.replace(r"(?<![A-Za-z_\\])", "") if _BELOW in form else name
        text = re.sub(form.replace("NAME", f"(?P<name>{inner})(?![A-Za-z0-9])"), _as_subscript, text)
    return text


def _as_subscript(derivative: re.Match[str]) -> str:
    parts = derivative.groupdict()
    order, stated = (int((parts.get(key) or "1").strip("{}")) for key in ("order", "stated"))
    if not order or ("stated" in parts and stated != order):
        return derivative[0]
    site = "n," if parts["site"] else ""
    return f" {parts['name']}_{{{site}{parts.get('variables', 't') * order}}}"
