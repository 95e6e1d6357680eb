"""The density of a functional: what stands under its integrals or sums, with their constant factors."""

from symkb.formula.names import TOTAL
from symkb.reading.meaning.fields import Frame
from symkb.reading.meaning.symbols import meaning, pieces, split_exponential
from symkb.reading.pointing import Unreadable, blaming
from symkb.reading.syntax.tree import Formula, WrittenCall, WrittenProduct, WrittenSum, parts, symbols

_NOT_LINEAR = "a density may stand under one integral or sum, or several with constant factors; this is nonlocal"


def holds_total(formula: Formula) -> bool:
    return any(isinstance(part, WrittenCall) and part.name.startswith(TOTAL) for part in parts(formula))


def density_of(formula: Formula, frame: Frame) -> Formula:
    """A formula with no integral or sum is a density as it stands."""
    return _integrand(formula, frame) if holds_total(formula) else formula


def _integrand(formula: Formula, frame: Frame) -> Formula:
    if not holds_total(formula):
        raise Unreadable(formula.at, "this term is outside the integral or the sum; add brackets")
    if isinstance(formula, WrittenSum):
        return formula._replace(terms=[_integrand(term, frame) for term in formula.terms])
    if isinstance(formula, WrittenProduct):
        total = next(filter(holds_total, formula.factors))
        others = [factor for factor in formula.factors if factor is not total]
        for factor in others:
            if holds_total(factor) or _varies_in_space(factor, frame):
                raise Unreadable(factor.at, _NOT_LINEAR)
        return formula._replace(factors=[*others, _integrand(total, frame)])
    if not isinstance(formula, WrittenCall) or holds_total(formula.operand):
        raise Unreadable(formula.at, _NOT_LINEAR)
    if formula.name != TOTAL + ("x" if frame.kind == "pde" else frame.index_letter):
        over = "an integral over x" if frame.kind == "pde" else f"a sum over {frame.index_letter}"
        raise Unreadable(formula.at, f"a conserved quantity of this equation is {over}")
    return WrittenProduct(formula.at, [formula.operand])


def _varies_in_space(formula: Formula, frame: Frame) -> bool:
    constants = {*(frame.parameters or ()), "t"}
    for symbol in symbols(formula):
        with blaming(symbol.at):
            words, _ = split_exponential(symbol, frame) or ([symbol], "")
            variables = [meaning(piece, frame) for word in words for piece in pieces(word, frame)]
        if any(index is not None or name in {"x", "n"} - constants for name, index, _ in variables):
            return True
    return False
