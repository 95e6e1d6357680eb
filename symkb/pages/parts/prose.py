"""An entry's words: plain paragraphs, with formulas in backticks."""

import re

from markupsafe import Markup

from symkb.errors import InputError
from symkb.formula import latex
from symkb.formula.names import GREEK
from symkb.formula.tree import FUNCTIONS, Scope
from symkb.pages.parts.formulas import inline_latex
from symkb.pages.parts.markup import joined, tag

_FUNCTIONS = ("sqrt", *FUNCTIONS)
_PLAIN = re.compile(r"[A-Za-z0-9_+\-*/^()=,; ]{1,300}")
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9]*")
_USED_AS_FIELD = re.compile(r"\b([A-Za-z][A-Za-z0-9]*)(?=\(n[-+)]|_[0-9]*[xt]+\b)")


def paragraphs(prose: str, scope: Scope) -> list[Markup]:
    parts = re.split(r"\n\s*\n", prose)
    return [tag("p", sentence(part, scope), class_="prose") for part in parts if part.strip()]


def sentence(text: str, scope: Scope) -> Markup:
    parts = re.split(r"`([^`]+)`", " ".join(text.split()))
    return joined("", (_quoted(part, scope) if place % 2 else part for place, part in enumerate(parts)))


def misprint_notice(explanation: str, scope: Scope, place: str = "") -> Markup:
    """The paragraph that opens a misprint, with the entry's explanation of it."""
    where = [" in ", place] if place else []
    return tag("p", tag("strong", "Misprint"), *where, ". ", sentence(explanation, scope))


def _quoted(text: str, scope: Scope) -> Markup:
    if _looks_like_formula(text, scope):
        # Prose may bring in a field of its own, such as the position y(n).
        others = set(_USED_AS_FIELD.findall(text)) - {*_FUNCTIONS, *scope.fields}
        inverts = bool(re.search(r"D\^|S\^|\(S ?[-+] ?1\)|\b[DS]\)\^", text))
        try:
            return _typeset(text, Scope(scope.kind, (*scope.fields, *sorted(others)), inverts))
        except InputError:
            pass
    return tag("code", text)


def _looks_like_formula(text: str, scope: Scope) -> bool:
    """Tells `u*u_x` from `symkb solve` and `--rank`, which the writer would set as products and signs."""
    stems = {word.rstrip("0123456789") for word in _WORD.findall(re.sub(r"_\w+", "", text))}
    known = all(len(stem) == 1 or stem in GREEK or stem in (*_FUNCTIONS, *scope.fields) for stem in stems)
    stray = re.search(r"\w +\w|--|\b_|_\B_|_\b", text) or text.count("(") != text.count(")")
    return bool(_PLAIN.fullmatch(text)) and known and not stray


def _typeset(text: str, scope: Scope) -> Markup:
    """A formula, an equality, or a list of them, perhaps in brackets."""
    if "," in text and text.startswith("(") and text.endswith(")"):
        return tag("span", "(", _typeset_list(text[1:-1], scope), ")", class_="tuple")
    return _typeset_list(text, scope)


def _typeset_list(text: str, scope: Scope) -> Markup:
    items = []
    for item in re.split("[,;]", text):
        first, *others = (latex.terms(side, scope) for side in item.split("="))
        for side in others:
            first = [*first[:-1], f"{first[-1]} = {side[0]}", *side[1:]]
        items.append(inline_latex(*first))
    return joined(", ", items)
