"""The text of an operator that is given as rows, as SymPy objects, or within a whole report that symkb printed."""

import re
from collections.abc import Sequence
from itertools import dropwhile, takewhile

from symkb.errors import InputError
from symkb.limits import Limits
from symkb.reading.operator_forms.letters import LETTERS
from symkb.reading.syntax.pipeline import room_to_recurse

_REORDERED = (
    "SymPy reorders factors that commute, so D*u would be u*D; "
    "give the operator as text, or make D, S, x, n and the fields with commutative=False"
)


def operator_text(source: object, limits: Limits, *, applied: bool = False) -> str:
    """`source` as text. A sequence holds rows of a matrix, or components of a formula if operators are `applied`."""
    with room_to_recurse(limits):
        return _text(source, limits, applied)


def _text(source: object, limits: Limits, applied: bool) -> str:
    if isinstance(source, str):
        return source
    if isinstance(source, Sequence) and not isinstance(source, bytes):
        parts = [_text(part, limits, applied) for part in source]
        return ";\n".join(parts) if applied else f"[{', '.join(parts)}]"
    import sympy
    from sympy.core.function import AppliedUndef

    from symkb.reading.text.from_sympy import sympy_text

    if isinstance(source, sympy.MatrixBase):
        return _text(source.flat() if applied else source.tolist(), limits, applied)
    if isinstance(source, sympy.Expr):
        letters = [s for s in source.atoms(sympy.Symbol) if s.name in (*LETTERS["pde"], *LETTERS["lattice"])]
        outside = source.xreplace(dict.fromkeys(source.atoms(sympy.Derivative, AppliedUndef), sympy.Dummy()))
        varying = [*source.atoms(AppliedUndef), *(s for s in outside.atoms(sympy.Symbol) if s.name in ("x", "n"))]
        if letters and varying and any(part.is_commutative for part in (*letters, *varying)):
            raise InputError(_REORDERED)
    return sympy_text(source, limits, equation=False, ordered=True)


# The formulas of one kind in a whole report that symkb printed, in any of its formats.

_COMMENT = re.compile(r"%|#|\(\*")
# As a search prints it, or `show` after a label.
_HEADING = r"(?:(?:%|#|\(\*) *)?(?:\S+: )?{}\b"
# A sentence may begin as an entry does, but ends in a full stop.
_ENTRY = re.compile(r"[A-Z][\w$]* :?= .*[^.]$")
_DISPLAY = re.compile(r"\\begin\{align\*\}.*?\\end\{align\*\}", re.DOTALL)


def formulas_in(source: object, kind: str) -> list[object]:
    """What follows each heading such as "Recursion operator of rank 2". Anything but a report is left whole."""
    lines = [line.strip() for line in source.splitlines()] if isinstance(source, str) else []
    starts = [k for k, line in enumerate(lines) if re.match(_HEADING.format(kind), line, re.IGNORECASE)]
    found: list[object] = [text for start in starts if (text := _first_display(lines[start + 1 :]))]
    if not found and any(re.match(r"\W*(Class searched|Searched:|Status:)", line) for line in lines):
        raise InputError(f"this report holds no {kind}")
    return found or [source]


def _first_display(lines: list[str]) -> str:
    """The formulas that these lines open with. Of a misprint, they are those of the correction."""
    if lines and "As printed:" in lines[0]:
        lines = list(dropwhile(lambda line: "Corrected:" not in line, lines))[1:]
    if lines and lines[0].startswith("\\"):
        return "\n".join(_DISPLAY.findall("\n".join(takewhile(lambda line: not _COMMENT.match(line), lines)))[:1])
    return "\n".join(takewhile(_ENTRY.match, lines))
