"""What a symbol stands for, once the fields are known: jet variables, parameters, coordinates."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from symkb.errors import InputError
from symkb.formula.names import ARBITRARY_FUNCTIONS, IMAGINARY_UNIT, INDEX_LETTERS, conjugate_name, is_greek
from symkb.reading.conventions import SUBSCRIPTS_ADVICE, is_numeral, with_numerals_spelled_out
from symkb.reading.meaning.fields import Frame, Marks, lone_symbol, marks_of
from symkb.reading.meaning.hidden_products import as_fields, as_known_names, split_word
from symkb.reading.syntax.derivatives import OTHER_VARIABLE
from symkb.reading.syntax.tree import Symbol, symbols
from symkb.reading.text.time_variable import renamed

MIXED = "shifts and x-derivatives cannot be mixed: a system is a PDE or a lattice"
_USUAL_FUNCTIONS = "fgFGHOVW"


class Meaning(NamedTuple):
    """A jet, whose `order` is that in x or its shift; or, with none, a parameter or a coordinate."""

    name: str
    order: int | None = None
    time_order: int = 0


def pieces(symbol: Symbol, frame: Frame) -> list[Symbol]:
    """The sealed symbols whose product `symbol` is: `uu_xv^2` gives `u`, `u_x` and `v^2`."""
    if glued := _split_at_subscript(symbol, frame):
        return [piece for part in glued for piece in pieces(part, frame)]
    marks = marks_of(symbol)
    known = (*frame.fields, *(frame.parameters or ()))
    if symbol.may_be_remark and symbol.word not in known and not _is_product_of_fields(symbol.word, frame):
        raise InputError("this may be a remark or a factor; start a remark with #, or write *")
    if symbol.sealed or frame.dialect.program or {symbol.word, _parameter_name(symbol, marks)} & set(known):
        return [symbol]
    suffix = "".join(marks.labels) if symbol.word[-1:] + "".join(marks.labels) in frame.fields else ""
    marked = _is_marked(symbol, marks) or bool(frame.subscripts and any(map(is_numeral, marks.labels)))
    *heads, last = _names(symbol.word + suffix, frame, marked)
    if heads:
        # A coordinate that stands alone was renamed in the text.
        *heads, last = (renamed(name, frame.dialect.time) for name in (*heads, last))
    return [
        *(Symbol(symbol.at, head, True) for head in heads),
        symbol._replace(word=last.removesuffix(suffix)),
    ]


def _split_at_subscript(symbol: Symbol, frame: Frame) -> tuple[Symbol, Symbol] | None:
    """The two factors of `u_xv`, where a field follows a subscript without a space."""
    stems = [field.rstrip("0123456789") for field in frame.fields]
    for position, subscript in enumerate(symbol.subscripts):
        glued = re.fullmatch(f"([0-9xt]*[xt]|[{INDEX_LETTERS}]|[0-9]+)([A-Za-z].*)", subscript.text)
        if glued and not subscript.sealed and as_fields(glued[2], (*frame.fields, *stems)):
            own = (*symbol.subscripts[:position], subscript._replace(text=glued[1], sealed=True))
            if symbol.exponent or symbol.conjugated or symbol.dots:
                # Whose they are was lost when the scripts were gathered, unless they come last.
                marks_at = symbol.exponent.at if symbol.exponent and not symbol.conjugated else -1
                if symbol.dots or marks_at < subscript.at:
                    raise InputError("put a space or * between these factors")
            first = Symbol(symbol.at, symbol.word, symbol.sealed, own)
            rest = symbol._replace(word=glued[2], sealed=False, subscripts=symbol.subscripts[position + 1 :])
            return first, rest
    return None


def split_exponential(symbol: Symbol, frame: Frame) -> tuple[list[Symbol], str] | None:
    """What stands before the e of `e^u`, `ue^u` or `u_xe^u`, and that letter. None if this is no such power."""
    exponent, last = symbol.exponent, symbol.subscripts[-1] if symbol.subscripts else None
    if exponent is None or not symbols(exponent) or symbol.dots or symbol.conjugated or symbol.arguments:
        return None
    bare = symbol._replace(exponent=None)
    if last:
        if last.sealed or last.at > exponent.at or len(last.text) < 2 or last.text[-1] != "e":
            return None
        return [bare._replace(subscripts=(*symbol.subscripts[:-1], last._replace(text=last.text[:-1])))], "e"
    if symbol.word in ("e", "E"):
        return [], symbol.word
    if symbol.sealed or frame.dialect.program or symbol.word in frame.fields or not symbol.word.endswith("e"):
        return None
    return [bare._replace(word=renamed(symbol.word[:-1], frame.dialect.time))], "e"


def _is_product_of_fields(word: str, frame: Frame) -> bool:
    """Whether `word` is fields, perhaps after one small letter."""
    return bool(as_fields(word, frame.fields) or (word[0].islower() and as_fields(word[1:], frame.fields)))


def _names(word: str, frame: Frame, marked: bool) -> Sequence[str]:
    if frame.parameters is not None and (marked or not is_greek(word)) and not as_fields(word, frame.fields):
        space = "x" if frame.kind == "pde" else frame.index_letter
        constants = (*frame.parameters, "t", frame.dialect.time, space)
        if names := as_known_names(word, constants, frame.fields):
            return names
    return split_word(word, frame.fields, frame.dialect, marked=marked)


def _is_marked(symbol: Symbol, marks: Marks) -> bool:
    return marks.show_a_field or bool(symbol.arguments)


def _parameter_name(symbol: Symbol, marks: Marks) -> str:
    return "_".join([symbol.word, *marks.labels])


def meaning(symbol: Symbol, frame: Frame) -> Meaning:
    """What one of the `pieces` of a symbol stands for."""
    if frame.subscripts and symbol.word in frame.fields:
        symbol = with_numerals_spelled_out(symbol, frame.subscripts, frame.index_letter)
    marks = marks_of(symbol)
    if any(re.fullmatch("[0-9xyzt]*[yz][0-9xyzt]*|(tau|xi)+", label) for label in marks.labels):
        raise InputError(OTHER_VARIABLE)
    numbered = symbol.word + "".join(marks.labels)
    if numbered in frame.fields and all(label.isdigit() for label in marks.labels):
        name = conjugate_name(numbered) if symbol.conjugated else numbered
        return Meaning(name, _jet_index(symbol, marks, frame), marks.time_order)
    _refuse_unexplained_numeral(symbol, marks, frame)
    if symbol.word in frame.fields or not all(label.isalnum() for label in marks.labels):
        raise InputError(
            f"cannot read the subscript of {symbol.word}; write a derivative as u_x or u_3x, and a shift as "
            f"u_{{n+1}}, with one of {', '.join(INDEX_LETTERS)} as the index"
        )
    return Meaning(_constant(symbol, marks, frame))


def _refuse_unexplained_numeral(symbol: Symbol, marks: Marks, frame: Frame) -> None:
    """Refuse `u_2` beside a field u, and beside a field u1 if there is no u2. There u_0 is a usual constant."""
    if not any(map(is_numeral, marks.labels)):
        return
    if symbol.word in frame.fields:
        raise InputError(f"cannot read the subscript of {symbol.word}; {SUBSCRIPTS_ADVICE}")
    stems = tuple(field.rstrip("0123456789") for field in frame.fields)
    name = _parameter_name(symbol, marks)
    if as_fields(symbol.word, stems) and marks.labels != ("0",) and name not in (frame.parameters or ()):
        raise InputError(f"{name} looks like a field but has no equation; add one, or rename it; {SUBSCRIPTS_ADVICE}")


def _jet_index(symbol: Symbol, marks: Marks, frame: Frame) -> int:
    if symbol.bracket and not symbol.subscripts and not _holds_field(symbol, frame):
        raise InputError(
            f"this bracket is neither a site such as {symbol.word}(n+1), with one of "
            f"{', '.join(INDEX_LETTERS)} as the index, nor clearly a factor; for a product, write *"
        )
    is_on_line = marks.space_order or "x" in symbol.arguments
    if (frame.kind == "lattice" and is_on_line) or (frame.kind == "pde" and marks.site):
        raise InputError(f"{MIXED} (for a product, write *)")
    _refuse_other_arguments(symbol, frame)
    if frame.kind == "pde" and symbol.primed:
        raise InputError("a prime is a time derivative on a lattice only; write u_t or u_x")
    if marks.site and marks.site[0] != frame.index_letter:
        raise InputError(f"the lattice index is {frame.index_letter}, and there is only one")
    return marks.site[1] if marks.site else marks.space_order


def _refuse_other_arguments(symbol: Symbol, frame: Frame) -> None:
    """A field may have the arguments (x, t), or a site and perhaps t."""
    for argument in symbol.arguments:
        if re.match("[xt][-+]", argument):
            raise InputError("only a lattice index can be shifted, as in u(n+1); for a product, write *")
        if argument not in ("x", "t") and not re.fullmatch(f"[{INDEX_LETTERS}]([-+][0-9]+)?", argument):
            raise InputError(f"{OTHER_VARIABLE} (for a product, write *)")
    if frame.kind == "pde" and symbol.arguments and sorted(symbol.arguments) != ["t", "x"]:
        raise InputError("the arguments of a field are (x, t); write u_x for a derivative and * for a product")


def _holds_field(symbol: Symbol, frame: Frame) -> bool:
    inside = symbols(symbol.bracket) if symbol.bracket else []
    return any(part.word.endswith(frame.fields) or part.subscripts for part in inside)


def _constant(symbol: Symbol, marks: Marks, frame: Frame) -> str:
    name = _parameter_name(symbol, marks)
    if set(symbol.arguments) & set(frame.fields):
        raise InputError(f"{name} is a function of a field, and {ARBITRARY_FUNCTIONS}; write it out")
    if _is_marked(symbol, marks):
        raise InputError(
            f"{name} is written as a field but has no equation; add {name}_t = ... "
            f"({ARBITRARY_FUNCTIONS}, so write a coefficient out; for a product, write *)"
        )
    if symbol.conjugated:
        raise InputError(f"{name} has no equation, and parameters are real; write a + i*b for a complex one")
    if symbol.bracket and name == "D" and _holds_field(symbol, frame):
        raise InputError("D(...) may be a derivative or a product; write D_x(...) or D*(...)")
    spelled_out = len(symbol.word.rstrip("0123456789")) > 1 and not is_greek(symbol.word)
    if symbol.bracket and (spelled_out or name in _USUAL_FUNCTIONS or lone_symbol(symbol.bracket)):
        is_operator = name in (IMAGINARY_UNIT, "x", "t") or _is_derivative_bracket(symbol)
        if spelled_out or not is_operator:
            raise InputError(f"{name}(...) may be a function, and {ARBITRARY_FUNCTIONS}; for a product, write *")
    if frame.kind == "lattice" and name == "n" and frame.index_letter != "n" and frame.parameters is None:
        raise InputError(f"the lattice index {frame.index_letter} is written n, so a parameter n needs another name")
    if frame.kind == "lattice" and name == frame.index_letter:
        if name == IMAGINARY_UNIT:
            raise InputError("i is the lattice index here; use the index n, and keep i for the imaginary unit")
        return "n"
    return name


def _is_derivative_bracket(symbol: Symbol) -> bool:
    """Whether the bracket is like that of `a(u^2)_x`, which no one writes for a function of u."""
    inside = lone_symbol(symbol.bracket) if symbol.bracket else None
    return inside is not None and inside.exponent is not None and symbol.word not in _USUAL_FUNCTIONS
