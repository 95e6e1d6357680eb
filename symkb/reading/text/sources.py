"""Getting the text of an argument: from the command line, a file or standard input."""

import codecs
import os
import re
import shlex
import sys
from pathlib import Path
from typing import Any, BinaryIO

import sympy
from sympy.core.function import AppliedUndef

from symkb.errors import InputError
from symkb.formula.names import ARBITRARY_FUNCTIONS, VECTORS, function_named, refusal_of_function
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.bounded_arithmetic import MAX_DIGITS, TOO_LONG
from symkb.reading.text.scripts import blanked, without_remarks
from symkb.reading.text.typography import with_greek_names

# Getting the text of an argument: from the command line, a file or standard input.

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WIDEST_CHARACTER = 4
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
"""What decoding leaves for a byte that is not UTF-8."""


def read_argument(argument: str, limits: Limits = DEFAULT_LIMITS) -> str:
    """The content of `@FILE`, standard input for `-`, or else the argument itself."""
    if argument.strip() == "-":
        if sys.stdin is None:
            raise InputError("standard input is closed")
        if hasattr(sys.stdin, "buffer"):
            return _read(sys.stdin.buffer, "standard input", limits)
        return sys.stdin.read(limits.size + 1)
    return _read_file(argument[1:], limits) if argument.startswith("@") else argument


def advice_on_file(argument: str) -> str:
    """What to write, if an argument that was taken as text names a file; otherwise nothing."""
    if not os.path.isfile(os.path.expanduser(path := argument.strip())):
        return ""
    if path.endswith(".py"):
        return f"{path} is a file; if it is an entry, run: symkb verify {shlex.quote(path)}"
    return f"{path} is a file; to read it, write {shlex.quote(f'@{path}')}"


def _read_file(path: str, limits: Limits) -> str:
    try:
        with Path(path).expanduser().open("rb") as stream:
            return _read(stream, path, limits)
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from None


def _read(stream: BinaryIO, name: str, limits: Limits) -> str:
    most = _WIDEST_CHARACTER * (limits.size + 1)
    data = bytearray()
    while len(data) <= most and (chunk := stream.read(1 << 20)):
        data += chunk
    limits.enforce("size", len(data) // _WIDEST_CHARACTER - 1, f"the size of {name}")
    text = _decode(bytes(data), name).removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    limits.enforce("size", len(text), f"the size of {name}")
    text = _without_legacy_comments(text, name)
    # Old DOS editors end a file with Ctrl-Z.
    return text.removesuffix("\x1a")


def _decode(data: bytes, name: str) -> str:
    encoding = next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), "utf-8")
    # UTF-16 without its mark shows by its many zero bytes, and its byte order by where they stand.
    if encoding == "utf-8" and data.count(0) * 4 > len(data):
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError as error:
        raise _not_unicode(name, data.count(b"\n", 0, error.start) + 1) from None


def _without_legacy_comments(text: str, name: str) -> str:
    """A code page cannot be guessed, but what a comment or a string says does not matter."""
    if not _STRAY_BYTE.search(text):
        return text
    if stray := _STRAY_BYTE.search(re.sub("[#%].*", blanked, without_remarks(text))):
        raise _not_unicode(name, text.count("\n", 0, stray.start()) + 1)
    return _STRAY_BYTE.sub("\ufffd", text)


def _not_unicode(name: str, line: int) -> InputError:
    return InputError(f"{name} is not UTF-8 or UTF-16 text (line {line}); save it as UTF-8")


# SymPy objects as text for the one reader, so that the same rules and limits hold for them.

_CALLS = {sympy.conjugate: "conjugate", sympy.Abs: "abs"}


def sympy_text(source: object, limits: Limits, *, equation: bool, ordered: bool = False) -> str:
    """An equation, or a formula. An expression given as an equation is equated to zero.

    Only an `ordered` formula, which is an operator, may hold symbols that do not commute.
    """
    if isinstance(source, int) and not isinstance(source, bool):
        source = sympy.Integer(source)
    if isinstance(source, sympy.MatrixBase):
        return ";\n".join(sympy_text(entry, limits, equation=equation) for entry in source.flat())
    if isinstance(source, sympy.Basic) and not ordered:
        _refuse_noncommuting(source)
    if isinstance(source, sympy.Equality):
        return f"{_text(source.lhs, limits)} = {_text(source.rhs, limits)}"
    if not isinstance(source, sympy.Expr):
        hint = "; write Eq(left, right), not left == right" if isinstance(source, bool) else ""
        raise InputError(f"expected text or a SymPy equation or expression, not {type(source).__name__}{hint}")
    return _text(source, limits) + (" = 0" if equation else "")


def _refuse_noncommuting(source: Any) -> None:
    seen, pending = set(), [source]
    while pending:
        if id(node := pending.pop()) not in seen:
            seen.add(id(node))
            pending += node.args
            if isinstance(node, sympy.Symbol | AppliedUndef) and node.is_commutative is False:
                raise InputError(f"{node.name} does not commute: {VECTORS}")


def _text(node: Any, limits: Limits) -> str:
    text = _spelled(node, limits)
    # Shared subexpressions can make the text far longer than the object is large.
    limits.enforce("size", len(text), "the length of this expression")
    return text


def _spelled(node: Any, limits: Limits) -> str:
    if node is sympy.I:
        return "i"
    if node is sympy.E:
        return "exp(1)"
    if node.is_Rational and max(abs(node.p), node.q) >= 10**MAX_DIGITS:
        raise InputError(TOO_LONG)
    if node.is_Rational or node.is_Float:
        # Python writes a float with the fewest digits that give it back, which are those that the user typed.
        is_python_float = node.is_Float and 0 < abs(float(node)) < 1e300 and node._prec <= 53
        digits = repr(float(node)) if is_python_float else str(node)
        return digits if digits.isdigit() else f"({digits})"
    if node.is_Symbol:
        return _name(node.name)
    if isinstance(node, sympy.Derivative):
        orders = ", ".join(f"({_text(v, limits)}, {_text(k, limits)})" for v, k in node.variable_count)
        return f"Derivative({_text(node.expr, limits)}, {orders})"
    if isinstance(node, AppliedUndef | sympy.Indexed):
        name, arguments = (node.base.name, node.indices) if node.is_Indexed else (node.name, node.args)
        if function_named(name) or any(item.has(AppliedUndef) for item in arguments):
            raise InputError(f"{name} is an undefined function, and {ARBITRARY_FUNCTIONS}")
        listed = ", ".join(re.sub(r"^\((-[0-9]+)\)", r"\1", _text(item, limits)) for item in arguments)
        return f"{_name(name)}({listed})"
    if isinstance(node, sympy.Integral | sympy.Sum) and len(node.limits) == 1:
        variable, *bounds = node.limits[0]
        listed = ", ".join([_text(variable, limits), *map(str, bounds)])
        return f"{type(node).__name__}({_text(node.function, limits)}, ({listed}))"
    if node.func in _CALLS:
        return f"{_CALLS[node.func]}({_text(node.args[0], limits)})"
    if function_named(type(node).__name__):
        return f"{type(node).__name__}({', '.join(_text(item, limits) for item in node.args)})"
    if node.is_Pow and str(node.base) in ("e", "E") and node.exp.has(AppliedUndef, *sympy.symbols("x n t")):
        raise InputError(f"{node.base} is a symbol here; for an exponential, write exp(...)")
    if node.is_Add:
        return " + ".join(_text(term, limits) for term in node.args)
    if node.is_Mul or node.is_Pow:
        texts = ((part, _text(part, limits)) for part in node.args)
        bracketed = (f"({text})" if part.is_Add or (node.is_Pow and not part.is_Atom) else text for part, text in texts)
        return ("*" if node.is_Mul else "^").join(bracketed)
    if node.is_Atom:
        raise InputError(f"{node} is not a rational number; write a parameter in its place")
    raise InputError(refusal_of_function(type(node).__name__))


def _name(name: str) -> str:
    spelled = with_greek_names(re.sub(r"[\\{}]", "", name))
    if not re.fullmatch("[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", spelled):
        raise InputError(f"cannot use the name {name!r}; a name is made of letters and digits")
    # Marked as one name: neither the product uv nor the imaginary unit I. u_x stays a derivative.
    return spelled if "_" in spelled or (len(spelled) == 1 and spelled != "I") else f"symkb`{spelled}"
