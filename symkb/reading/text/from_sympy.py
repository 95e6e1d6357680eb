"""SymPy objects as text, so that they are read by the same rules and within the same limits as typed input."""

import re
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from symkb.errors import InputError
from symkb.formula.names import ARBITRARY_FUNCTIONS, VECTORS, function_named, refusal_of_function
from symkb.limits import Limits
from symkb.reading.evaluation.arithmetic import MAX_DIGITS, TOO_LONG
from symkb.reading.text.typography import with_greek_names

_CALLS = {sympy.conjugate: "conjugate", sympy.Abs: "abs"}


def sympy_text(source: object, limits: Limits, *, equation: bool, ordered: bool = False) -> str:
    """The text of an equation or a formula. An expression given as an `equation` is equated to zero.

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
    if node.is_Rational or node.is_Float:
        return _number(node)
    if node.is_Symbol:
        return _name(node.name)
    if node.is_Add:
        return " + ".join(_text(term, limits) for term in node.args)
    if node.is_Mul or node.is_Pow:
        return _product_or_power(node, limits)
    return _call(node, limits)


def _number(node: Any) -> str:
    if node.is_Rational and max(abs(node.p), node.q) >= 10**MAX_DIGITS:
        raise InputError(TOO_LONG)
    # Python writes a float with the fewest digits that give it back, which are those that the user typed.
    is_python_float = node.is_Float and 0 < abs(float(node)) < 1e300 and node._prec <= 53
    digits = repr(float(node)) if is_python_float else str(node)
    return digits if digits.isdigit() else f"({digits})"


def _product_or_power(node: Any, limits: Limits) -> str:
    if node.is_Pow and str(node.base) in ("e", "E") and node.exp.has(AppliedUndef, *sympy.symbols("x n t")):
        raise InputError(f"{node.base} is a symbol here; for an exponential, write exp(...)")
    texts = ((part, _text(part, limits)) for part in node.args)
    bracketed = (f"({text})" if part.is_Add or (node.is_Pow and not part.is_Atom) else text for part, text in texts)
    return ("*" if node.is_Mul else "^").join(bracketed)


def _call(node: Any, limits: Limits) -> str:
    """The text of a field, a derivative, an integral, a sum or a function. Anything else is refused."""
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
    if node.is_Atom:
        raise InputError(f"{node} is not a rational number; write a parameter in its place")
    raise InputError(refusal_of_function(type(node).__name__))


def _name(name: str) -> str:
    spelled = with_greek_names(re.sub(r"[\\{}]", "", name))
    if not re.fullmatch("[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", spelled):
        raise InputError(f"cannot use the name {name!r}; a name is made of letters and digits")
    # Marked as one name: neither the product uv nor the imaginary unit I. u_x stays a derivative.
    return spelled if "_" in spelled or (len(spelled) == 1 and spelled != "I") else f"symkb`{spelled}"
