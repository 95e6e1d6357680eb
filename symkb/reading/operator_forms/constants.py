"""Names that look like constants in an operator, and may be more: the identity I, a difference, a Pauli matrix."""

import re
from collections.abc import Iterable
from dataclasses import replace

from symkb.algebra.functions.system import WideSystem
from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.tree import Formula, symbols
from symkb.reading.wide.expansion import WideExpansion

_ADVICE = {
    "D": "on a lattice, write S for the shift and S - 1 for the difference",
    "Delta": "write a difference as S - 1 or 1 - S^-1, and a Laplacian as D^2",
    "S": "the operator of a PDE is D",
}
_IDENTITIES = ("I", "Id")


def with_identity(expansion: WideExpansion, formulas: list[Formula], system: System | WideSystem) -> WideExpansion:
    """`expansion` with 1 for the identity, where I cannot be the imaginary unit. Other doubtful names are refused."""
    own = (*system.fields, *system.parameters, *system.typed.definitions)
    may_be_complex = bool(system.conjugates) or expansion.frame.parameters is None
    for symbol in (symbol for formula in formulas for symbol in symbols(formula) if symbol.word not in own):
        if symbol.word in _ADVICE:
            raise Unreadable(symbol.at, f"cannot read {symbol.word} here; {_ADVICE[symbol.word]}")
        if symbol.word == "I" and may_be_complex:
            raise Unreadable(symbol.at, "I may be the identity or the imaginary unit; write 1 or i")
    ones = {name: expansion.arithmetic.number(1) for name in _IDENTITIES if name not in own}
    frame = expansion.frame
    if frame.parameters is not None:
        frame = frame._replace(parameters=(*frame.parameters, *ones))
    return replace(expansion, frame=frame, values={**expansion.values, **ones})


def refuse_doubtful_constants(constants: Iterable[str], labels: Iterable[str]) -> None:
    for name in constants:
        if name in labels:
            raise InputError(f"{name} is the name of one of the two operators; write it out where it is used")
        if re.fullmatch("sigma_?[0-3]|[A-Z].*", name):
            raise InputError(f"{name} may be a matrix or a constant; write a matrix out, and a constant in lower case")
