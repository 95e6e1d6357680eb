"""Formulas on a page: in a sentence, or displayed with a permanent label and copy buttons.

They are set as MathML. A browser never breaks a line inside `<math>`, so each term gets its own.
"""

import html
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

from symkb.formula import latex
from symkb.formula.formats import write_equations
from symkb.formula.names import GREEK
from symkb.formula.plain import parse
from symkb.formula.tree import FUNCTIONS, Scope, terms_of
from symkb.pages.parts.markup import joined, tag
from symkb.pages.parts.sharing import once_for_all_pages
from symkb.results.report import counted

SIGNS = ("+", "−")

# A browser hangs a subscript from the tail of these, lower than its neighbours.
DESCENDING = frozenset("fgjpqyβγζημξρφχψ")

# A bracket with more symbols than this would not fit a phone, so it may break at its signs too.
LONGEST_UNBROKEN_BRACKET = 16

# A number, or a letter with its scripts. How it is set does not depend on its neighbours.
_FACTOR = (
    rf"(?:[0-9]+|\\frac\{{[0-9]+\}}\{{[0-9]+\}}|(?:[A-Za-z]|\\bar\{{[A-Za-z]\}}|\\(?:{'|'.join(GREEK)}))"
    r"(?:[_^]\{[-+,\w]+\})*)"
)
_MONOMIAL = re.compile(rf"([-+]?) ?({_FACTOR}(?: {_FACTOR})*)")


def typeset_terms(terms: Sequence[str], *, continued: bool = False) -> Markup:
    """A sum, or the rest of one, from one LaTeX piece for each signed term."""
    return Markup("".join(_typeset_term(term, leads=place == 0 and not continued) for place, term in enumerate(terms)))


def _typeset_term(latex: str, *, leads: bool) -> str:
    """Most terms are monomials. Those of the whole site share a few thousand factors, and each is converted once."""
    if not (monomial := _MONOMIAL.fullmatch(latex)):
        return _converted(latex, leads=leads)
    parts = (_converted(part, leads=leads) for part in (monomial[1], *monomial[2].split()) if part)
    return f"<math>{''.join(part.removeprefix('<math>').removesuffix('</math>') for part in parts)}</math>"


@lru_cache(maxsize=50_000)
def _converted(latex: str, *, leads: bool) -> str:
    row = convert_to_element(latex)[0]
    _tidy(row)
    pieces = [Element("math")]
    for node in _opened(row):
        before = pieces[-1][-1] if len(pieces[-1]) else None
        if node.tag == "mo" and node.text in SIGNS:
            is_unary = leads if before is None else before.tag == "mo" and before.text in ("(", "=")
            node.set("form", "prefix" if is_unary else "infix")
            if before is not None and not is_unary:
                pieces.append(Element("math"))
        pieces[-1].append(node)
    return "".join(tostring(piece, encoding="unicode", short_empty_elements=False) for piece in pieces)


def _tidy(node: Element) -> None:
    """Decode latex2mathml's character references, and drop the rows that hold one symbol."""
    if node.text:
        node.text = html.unescape(node.text)
    for place, child in enumerate(node):
        _tidy(child)
        if child.tag == "mrow" and len(child) == 1:
            node[place] = child[0]
    _set_as_tex_would(node)
    if node.tag == "mrow":
        _space_functions(node)


def _space_functions(row: Element) -> None:
    """A thin space between a factor and the name of a function, which a browser would run together."""
    for place in reversed(range(1, len(row))):
        if next(row[place].itertext(), "") in FUNCTIONS and row[place - 1].tag != "mo":
            row.insert(place, Element("mspace", width="0.17em"))


def _set_as_tex_would(node: Element) -> None:
    """Mend the places where a browser's defaults are uglier than TeX's."""
    if node.tag == "mo" and node.text == "=":
        node.set("form", "infix")
    elif node.tag == "mover":
        node.set("accent", "true")
    elif node.tag == "msup" and node[1].text == "′":
        node.tag = "mrow"  # The font's prime is raised already.
    elif node.tag in ("msub", "msup", "msubsup"):
        for sign in (sign for script in node[1:] for sign in script.iter("mo")):
            sign.attrib.update(lspace="0", rspace="0")
        if node.tag != "msup" and node[0].tag == "mi" and node[0].text in DESCENDING:
            level = Element("mpadded", depth="0")
            level.append(node[0])
            node[0] = level
    elif _is_bracket(node) and node.find(".//mfrac") is None:
        _fix_size(node)


def _is_bracket(node: Element) -> bool:
    return node.tag == "mrow" and len(node) > 2 and node[0].get("fence") == "true"


def _fix_size(bracket: Element) -> None:
    for fence in (bracket[0], bracket[-1]):
        fence.set("stretchy", "false")


def _opened(row: Element) -> Iterator[Element]:
    """The nodes of a row, with long brackets spliced in."""
    for node in row:
        if _is_bracket(node) and sum(1 for _ in node.itertext()) > LONGEST_UNBROKEN_BRACKET:
            _fix_size(node)
            yield from _opened(node)
        else:
            yield node


Lines = Sequence[tuple[str, str]]

# Numbers of terms in one component.
FOLD_ABOVE, SHOWN_WHEN_FOLDED, DOWNLOAD_ABOVE = 30, 10, 250

# The number of terms in all components together.
PREVIEWED_TERMS = 8

FORMATS = {"LaTeX": "tex", "SymPy": "py", "Mathematica": "wl", "Maple": "mpl"}


def inline_latex(*terms: str) -> Markup:
    return tag("span", typeset_terms(terms), class_="math", data_search_exclude="true")


def inline(text: str, scope: Scope) -> Markup:
    return inline_latex(*latex.terms(text, scope))


def equality(left: str, right: str, scope: Scope) -> Markup:
    """`left` is LaTeX and `right` is a plain formula."""
    first, *rest = latex.terms(right, scope)
    return inline_latex(f"{left} = {first}", *rest)


def values(by_name: Mapping[str, str], scope: Scope) -> Markup:
    return joined(", ", (equality(latex.label(name, scope), by_name[name], scope) for name in by_name))


def weights(by_name: Mapping[str, str], time_weight: str, scope: Scope) -> Markup:
    names = Scope("pde", scope.fields)
    found = {"".join(latex.terms(name, names)): weight for name, weight in by_name.items()}
    found |= {"D_x": "1"} if scope.kind == "pde" else {}
    found["D_t"] = time_weight
    return joined(", ", (equality(f"w({name})", weight, scope) for name, weight in found.items()))


def coordinates(scope: Scope, conjunction: str) -> Markup:
    return joined(f" {conjunction} ", map(inline_latex, (scope.position, "t")))


def equation_lines(equations: Mapping[str, str]) -> Lines:
    return [(f"{field}_t", right) for field, right in equations.items()]


def symmetry_lines(components: Mapping[str, str]) -> Lines:
    return [("G" if len(components) == 1 else f"G_{field}", text) for field, text in components.items()]


def aligned(lines: Lines, scope: Scope, marked: Sequence[set[int]] = ()) -> Markup:
    """Labelled formulas, each wrapping beside its label. `marked` has the places of the terms to highlight in each."""
    cells = []
    for place, (left, right) in enumerate(lines):
        body = _highlighted(latex.terms(right, scope), marked[place]) if marked else _folded(right, scope)
        cells.append(beside(latex.label(left, scope), body))
    return tag("div", *cells, class_="aligned")


def beside(left: str, right: Markup) -> Markup:
    """One line of an `aligned` block. `left` is LaTeX."""
    return tag("span", typeset_terms([f"{left} ="]), class_="left") + tag("div", right, class_="right")


def previewed(lines: Lines, scope: Scope, label: str) -> Markup:
    """The beginning of a formula, with a link to the whole of it at `label`."""
    cells, shown = [], max(PREVIEWED_TERMS // len(lines), 2)
    for left, right in lines:
        terms = latex.terms(right, scope)
        more = tag("a", f"⋯ {len(terms) - shown} more terms", href=f"#{label}", class_="omitted")
        body = typeset_terms(terms[:shown]) + more if len(terms) > shown + 1 else typeset_terms(terms)
        cells.append(beside(latex.label(left, scope), body))
    return tag("div", *cells, class_="aligned")


def _highlighted(terms: list[str], marked: set[int]) -> Markup:
    pieces = (typeset_terms([term], continued=place > 0) for place, term in enumerate(terms))
    return joined("", (tag("mark", piece) if place in marked else piece for place, piece in enumerate(pieces)))


@once_for_all_pages
def _folded(text: str, scope: Scope) -> Markup:
    terms = latex.terms(text, scope)
    if len(terms) <= FOLD_ABOVE:
        return typeset_terms(terms)
    start = typeset_terms(terms[:SHOWN_WHEN_FOLDED])
    more = counted(len(terms) - SHOWN_WHEN_FOLDED, "more term", "more terms")
    if len(terms) > DOWNLOAD_ABOVE:
        return start + tag("span", f"⋯ {more}: copy or download the whole formula", class_="omitted")
    rest = typeset_terms(terms[SHOWN_WHEN_FOLDED:], continued=True)
    return start + tag("details", tag("summary", f"⋯ {more}"), rest, class_="folded")


def displayed(
    lines: Lines,
    scope: Scope,
    *,
    label: str = "",
    name: str = "",
    caption: str = "",
    note: str = "",
    marked: Sequence[set[int]] = (),
    drawn: str = "",
    drawn_latex: str = "",
) -> Markup:
    """A formula with its buttons. `label` is its anchor, on the page of the record called `name`.

    What is `drawn` is shown in place of the lines, which the buttons still copy.
    The LaTeX button copies `drawn_latex`, if that is given.
    """
    permalink = tag("a", f"{name}#{label}", href=f"#{label}", class_="permalink") if label and name else ""
    return tag(
        "figure",
        tag("figcaption", tag("span", caption), permalink) if caption else "",
        drawn or aligned(lines, scope, marked),
        tag(
            "div",
            tag("span", note, "" if caption else permalink),
            _buttons(lines, scope, f"{name}/{label}", drawn_latex),
            class_="foot",
        ),
        id=label or None,
        class_="formula",
        data_search_exclude="true",
    )


def _buttons(lines: Lines, scope: Scope, name: str, drawn_latex: str) -> Markup:
    groups = [_copy_buttons(lines, scope, drawn_latex)]
    if any(_is_cut(right, scope) for _, right in lines):
        stem = name.strip("/").replace("/", "-") or "formula"
        files = (
            tag("button", f".{suffix}", type="button", data_format=title, data_download=f"{stem}.{suffix}")
            for title, suffix in FORMATS.items()
        )
        groups.append(tag("span", tag("span", "Download"), *files))
    return tag("span", *groups, class_="buttons")


@once_for_all_pages
def _copy_buttons(lines: Lines, scope: Scope, drawn_latex: str) -> Markup:
    texts = {title: write_equations(lines, scope, title.lower()) for title in FORMATS}
    texts["LaTeX"] = drawn_latex or texts["LaTeX"]
    copies = (
        tag("button", title, type="button", title=f"Copy as {title}", data_copy=text) for title, text in texts.items()
    )
    return tag("span", tag("span", "Copy"), *copies)


@once_for_all_pages
def _is_cut(text: str, scope: Scope) -> bool:
    return len(terms_of(parse(text, scope))) > DOWNLOAD_ABOVE


def meaning_of_shift(scope: Scope) -> list[str]:
    """The sentence that says what S is, in parts. A PDE needs none."""
    return [" Here ", *shift_clause(), "."] if scope.kind == "lattice" else []


def shift_clause() -> list[str]:
    return [inline_latex("S"), " is the shift ", inline_latex(r"n \to n + 1")]
