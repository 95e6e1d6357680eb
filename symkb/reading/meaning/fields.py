"""The frame of a text: which names are fields, and whether they live on a line or a lattice."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from symkb.algebra.system import Kind
from symkb.errors import InputError
from symkb.formula.names import ARBITRARY_FUNCTIONS, INDEX_LETTERS, conjugate_name, is_greek
from symkb.reading.conventions import SUBSCRIPTS_ADVICE, Subscripts, is_numeral
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.derivatives import OTHER_VARIABLE, count, subscript_orders
from symkb.reading.syntax.tree import Conjugate, Formula, Symbol, WrittenDerivative, WrittenProduct, parts, symbols
from symkb.reading.text.dialect import Dialect

EVOLUTION_FORM = "each equation must give one time derivative, as in u_t = F or u_xt = F"
_FIELD_NAMES = (
    "a field's name is made of letters and digits, "
    f"and a lattice index is one of {', '.join(INDEX_LETTERS)} plus or minus a number"
)


class Frame(NamedTuple):
    """What is needed to give a symbol its meaning.

    Attributes:
        fields: Every name that may be differentiated or shifted, conjugates included.
        index_letter: The letter that this text uses for the lattice site.
        parameters: The only parameters allowed, when the text is a formula for a known system.
        subscripts: What a number below a field means, if the user said.
    """

    kind: Kind
    fields: tuple[str, ...]
    index_letter: str
    dialect: Dialect
    parameters: tuple[str, ...] | None = None
    subscripts: Subscripts | None = None

    @property
    def coordinates(self) -> tuple[str, str]:
        return ("x", "t") if self.kind == "pde" else ("n", "t")


class Marks(NamedTuple):
    """What the subscripts and arguments of a symbol say."""

    labels: tuple[str, ...]
    space_order: int
    time_order: int
    site: tuple[str, int] | None

    @property
    def show_a_field(self) -> bool:
        """Only a field has a derivative or a site."""
        return bool(self.space_order or self.time_order or self.site)


def marks_of(symbol: Symbol) -> Marks:
    try:
        return _marks(tuple(subscript.text for subscript in symbol.subscripts), symbol.arguments, symbol.dots)
    except Unreadable as error:
        raise Unreadable(symbol.at, str(error)) from None


@lru_cache(maxsize=4096)
def _marks(subscripts: tuple[str, ...], arguments: tuple[str, ...], dots: int) -> Marks:
    """Cached, since a long formula repeats a few scripts. `marks_of` gives an error its place in the text."""
    labels: list[str] = []
    orders = {"x": 0, "t": dots}
    sites = []
    for text in (text for subscript in subscripts for text in _listed(subscript)):
        if site := _site(text):
            sites.append(site)
        elif re.fullmatch("1t[xt]*", text):
            raise Unreadable(0, "write a numbered field as u_{1,t} or u1_t, and u_{2,x} or u2_x")
        elif found := subscript_orders(text, 0):
            for variable, order in found:
                orders[variable] += order
        else:
            labels.append(text)
    sites += filter(None, map(_site, arguments))
    if len(sites) > 1:
        raise Unreadable(0, "the method has one lattice index")
    return Marks(tuple(labels), orders["x"], orders["t"], sites[0] if sites else None)


def _listed(subscript: str) -> list[str]:
    """The parts of `1,x`, `,xx` or `nt`."""
    if re.fullmatch(f"[{INDEX_LETTERS}]t+", subscript):
        return [subscript[0], subscript[1:]]
    return subscript.removeprefix(",").split(",")


def _site(text: str) -> tuple[str, int] | None:
    match = re.fullmatch(f"([{INDEX_LETTERS}])(?:([-+])([0-9]+))?", text)
    return (match[1], count(match[3] or "0", 0) * (-1 if match[2] == "-" else 1)) if match else None


def survey(
    equations: list[Formula],
    dialect: Dialect,
    subscripts: Subscripts | None,
    others_in_time: Sequence[Symbol] = (),
    defined: Sequence[Symbol] = (),
) -> Frame:
    """Find the fields of `equations`: the names differentiated in time, `others_in_time`, and the `defined` ones."""
    everything = [symbol for equation in equations for symbol in symbols(equation)]
    evolving = [*evolving_symbols(equations), *others_in_time]
    if not evolving:
        raise Unreadable(equations[0].at, _why_no_time_derivative(everything))
    named = _field_names(evolving, everything, subscripts)
    named += [symbol.word + "".join(marks_of(symbol).labels) for symbol in defined]
    evolving += defined
    fields = tuple(dict.fromkeys([*named, *map(conjugate_name, named)]))
    letter = index_letter([*evolving, *(symbol for symbol in everything if _may_be_field(symbol, fields))])
    letter = letter or ("n" if subscripts == "shifts" else "")
    for symbol, name in zip(evolving, named, strict=True):
        if name in ("t", "n" if letter else "x", letter):
            raise Unreadable(symbol.at, f"{name} is a field and a coordinate; rename it, or write * for a product")
    return Frame("lattice" if letter else "pde", fields, letter, dialect, subscripts=subscripts)


def _why_no_time_derivative(everything: list[Symbol]) -> str:
    if any(re.fullmatch("[yzZT]+|(tau|xi)+", mark.text) for symbol in everything for mark in symbol.subscripts):
        return f"there is no derivative in t: {OTHER_VARIABLE}"
    return f"there is no time derivative: {EVOLUTION_FORM}"


def _may_be_field(symbol: Symbol, fields: tuple[str, ...]) -> bool:
    return any(symbol.word.endswith((field, field.rstrip("0123456789"))) for field in fields)


def index_letter(candidates: Iterable[Symbol]) -> str:
    sites = (marks_of(symbol).site for symbol in candidates if symbol.subscripts or symbol.arguments)
    return next((site[0] for site in sites if site), "")


def _is_in_time(part: Formula) -> bool:
    if isinstance(part, WrittenDerivative) and part.variable not in ("x", "t"):
        raise Unreadable(part.at, OTHER_VARIABLE)
    if isinstance(part, Symbol):
        return bool((part.dots or part.subscripts) and marks_of(part).time_order)
    return isinstance(part, WrittenDerivative) and part.variable == "t"


def has_time_derivative(formula: Formula) -> bool:
    return any(map(_is_in_time, parts(formula)))


def evolving_symbols(equations: list[Formula]) -> list[Symbol]:
    found = []
    for part in (part for equation in equations for part in parts(equation) if _is_in_time(part)):
        if symbol := lone_symbol(part):
            found.append(symbol)
            continue
        # In (u - a*u_xx)_t, the fields are the names that vary somewhere.
        varying = {symbol.word for equation in equations for symbol in varying_symbols(equation)}
        if not (inside := [symbol for symbol in symbols(part) if symbol.word in varying]):
            raise Unreadable(part.at, f"cannot tell which name here is the field: {EVOLUTION_FORM}")
        found += inside
    return found


def varying_symbols(formula: Formula) -> list[Symbol]:
    """The symbols that carry a derivative, a site or arguments."""
    found = (lone_symbol(part) for part in parts(formula) if isinstance(part, WrittenDerivative) or _is_varying(part))
    return [symbol for symbol in found if symbol]


def _is_varying(part: Formula) -> bool:
    return isinstance(part, Symbol) and (bool(part.arguments) or marks_of(part).show_a_field)


def refuse_missing_equations(used: Iterable[str], solved: Collection[str]) -> None:
    for name in sorted(used):
        if name not in solved and conjugate_name(name) not in solved:
            raise InputError(f"{name} is written as a field but has no equation; add {name}_t = ...")


def lone_symbol(formula: Formula) -> Symbol | None:
    """The symbol that `formula` is, apart from brackets, derivatives and conjugation."""
    while not isinstance(formula, Symbol):
        if isinstance(formula, WrittenDerivative | Conjugate):
            formula = formula.operand
        elif isinstance(formula, WrittenProduct) and len(formula.factors) == 1:
            formula = formula.factors[0]
        else:
            return None
    return formula


def _field_names(evolving: list[Symbol], everything: list[Symbol], subscripts: Subscripts | None) -> list[str]:
    words = {symbol.word for symbol in evolving}
    others = {symbol.word for symbol in everything} - words
    marked = {symbol.word for symbol in everything if symbol.subscripts or symbol.arguments} - words
    return [_field_word(symbol, others, marked) + _field_number(symbol, subscripts) for symbol in evolving]


def _field_number(symbol: Symbol, subscripts: Subscripts | None) -> str:
    """The 1 of u_{1,t}, or nothing. A symbol that cannot name a field is refused."""
    word = symbol.word
    labels = [label for label in marks_of(symbol).labels if not (subscripts and is_numeral(label))]
    if symbol.primed and symbol.bracket and not symbol.subscripts:
        raise Unreadable(symbol.at, f"{word}'(...) may be a function: {ARBITRARY_FUNCTIONS}; for a product, write *")
    if any(is_numeral(label) and not label.isdigit() for label in labels):
        raise Unreadable(symbol.at, f"cannot read the subscript of {word}; {SUBSCRIPTS_ADVICE}")
    if "_" in word or len(labels) > 1 or not all(label.isdigit() for label in labels):
        other = any(re.fullmatch("[0-9xyzt]+", label) and not label.isdigit() for label in labels)
        raise Unreadable(symbol.at, OTHER_VARIABLE if other else _FIELD_NAMES)
    return "".join(labels)


def _field_word(symbol: Symbol, others: set[str], marked: set[str]) -> str:
    """The word without a coefficient that touches it, as in iq_t + q_xx. `others` and `marked` are the text's words."""
    word = symbol.word
    if not symbol.sealed and not is_greek(word):
        for cut in range(1, min(len(word), 12)):
            if word[cut:] in (others if word[:cut] == "i" else marked) and (cut == 1 or is_greek(word[:cut])):
                return word[cut:]
    return word
