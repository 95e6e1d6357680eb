"""A plain formula in each output format. Most commands print plain text, so the other writers load on first use."""

from collections.abc import Sequence

from symkb.errors import InputError
from symkb.formula.tree import Scope

# The last three are the keys of `programs.LANGUAGES`, which is not loaded for plain text.
FORMATS = ("text", "latex", "mathematica", "maple", "sympy")


def write(text: str, scope: Scope, format: str) -> str:
    """One formula, or one entry of an operator, on one line."""
    _refuse_unknown(format)
    if format == "text":
        return text
    from symkb.formula.latex import terms
    from symkb.formula.programs import formula

    return " ".join(terms(text, scope)) if format == "latex" else formula(text, scope, format)


def write_equations(pairs: Sequence[tuple[str, str]], scope: Scope, format: str) -> str:
    """Formulas, each after a left side such as `u_t` or a label such as `G_u`, ready to paste."""
    _refuse_unknown(format)
    if format == "text":
        return _plain(pairs, scope)
    from symkb.formula.latex import aligned
    from symkb.formula.programs import statements

    return aligned(pairs, scope) if format == "latex" else statements(pairs, scope, format)


def _plain(pairs: Sequence[tuple[str, str]], scope: Scope) -> str:
    rates = {f"{field}_t" for field in scope.fields}
    # With no site on any right side, only the left side can show that this is a lattice.
    siteless = scope.kind == "lattice" and not any("(n" in right for _, right in pairs)
    site = "(n)" if siteless else ""
    return "\n".join(f"{left}{site} = {right}" if left in rates else f"{left} = {right}" for left, right in pairs)


def _refuse_unknown(format: str) -> None:
    if format not in FORMATS:
        raise InputError(f"there is no format {format}; choose from {', '.join(FORMATS)}")
