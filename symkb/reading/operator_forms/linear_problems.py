"""A Lax pair that is written as two linear equations for a wave function, as papers print it.

>>> print(as_pair("psi_xx = (lambda - u)*psi; psi_t = a*psi_x", "pde", ["u"]))
L = D^{2} - ((lambda - u)*1);
A = a*D^{1}

The wave function is the one name, new to the equation, whose time derivative stands before an `=`.
"""

import re
from collections.abc import Collection

from symkb.errors import InputError
from symkb.formula.tree import Kind
from symkb.reading.text.remarks import without_remarks
from symkb.reading.text.time_variable import Time, renamed
from symkb.reading.text.typography import with_greek_names, without_typography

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


_SEPARATOR = re.compile(r"(?:[;,\n]|\\\\)(?:\s|&|\\\\|\\q?quad)*")
_INNERMOST = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_ENVIRONMENT = re.compile(r"\\begin.*?\\end *\{\w+\}", re.DOTALL)
_FORM = "write the linear problem as in psi_xx = (lambda - u)*psi; psi_t = a*psi_x + b*psi, with psi last in each term"


def as_pair(text: str, kind: Kind, names: Collection[str], time: Time = "t") -> str:
    """`U = ...; V = ...` for a system of first order, and `L = ...; A = ...` for any other. Other text is kept."""
    plain = re.sub("[#%].*", "", without_remarks(without_typography(text)))
    if not (name := wave_name(plain, names, time)):
        return text
    wave = marked(pattern_of(name))
    text = with_subscripts(plain, pattern_of(name), time).strip().rstrip(".;").replace("&=", "=")
    cut = next((gap for gap in _SEPARATOR.finditer(text) if _is_whole_equation(text[: gap.start()], wave)), None)
    equations = [part.split("=") for part in (text[: cut.start()], text[cut.end() :])] if cut else []
    lefts = [wave.fullmatch(sides[0].strip()) for sides in equations]
    rates = [left is not None and _marks(left, time) in ("t", "nt", "tn") for left in lefts]
    if list(map(len, equations)) != [2, 2] or rates.count(True) != 1:
        raise InputError(_FORM)
    (left, right), (_, rate) = equations[::-1] if rates[0] else equations
    step = "D" if kind == "pde" else "S"
    left, right, rate = (_as_operator(side.strip(), wave, step, time) for side in (left, right, rate))
    if left == f"{step}^{{1}}" and f"{step}^" not in right + rate:
        return f"U = {right};\nV = {rate}"
    return f"L = {left} - ({right});\nA = {rate}"


def _marks(wave: re.Match[str], time: Time) -> str:
    """The derivatives and the site of the wave function, such as `xx` or `n+1`, with t as time."""
    letters = re.sub(r"[_{}(), ]", "", (wave["script"] or "") + (wave["site"] or ""))
    return "".join(renamed(letter, time) for letter in letters)


def _is_whole_equation(text: str, wave: re.Pattern[str]) -> bool:
    is_closed = all(text.count(opening) == text.count(closing) for opening, closing in ("()", "[]", "{}"))
    return is_closed and _is_linear(text.partition("=")[2], wave)


def _is_linear(side: str, wave: re.Pattern[str]) -> bool:
    """Whether each term ends in the wave function, or in a bracket of such terms, or the side is 0."""
    # Brackets collapse from the inside: to @ if they hold the wave function, and otherwise to a coefficient c.
    text = re.sub(r"\^ *-", "^", wave.sub("@", _ENVIRONMENT.sub("c", side)))
    while inner := _INNERMOST.search(text):
        if "@" in inner[1] and not _is_sum_of_waves(inner[1]):
            return False
        text = text[: inner.start()] + ("@" if "@" in inner[1] else "c") + text[inner.end() :]
    return text.strip() == "0" or _is_sum_of_waves(text)


def _is_sum_of_waves(text: str) -> bool:
    terms = [term.strip() for term in re.split("[-+]", text) if term.strip()]
    return bool(terms) and all(term.endswith("@") and term.count("@") == 1 and "/@" not in term for term in terms)


def _as_operator(side: str, wave: re.Pattern[str], step: str, time: Time) -> str:
    """What acts on the wave function."""

    def replaced(match: re.Match[str]) -> str:
        pattern = r"([0-9]+(?=x$))?(x*)" if step == "D" else r"(?:n([-+][0-9]+)?)?()"
        if not (parts := re.fullmatch(pattern, _marks(match, time))):
            raise InputError(_FORM)
        power = int(parts[1] or len(parts[2]))
        is_first = re.search(r"(?:^|[-+(*])\s*$", side[: match.start()])
        return ("" if is_first else "*") + (f"{step}^{{{power}}}" if power else "1")

    if not _is_linear(side, wave):
        raise InputError(_FORM)
    return wave.sub(replaced, side)
