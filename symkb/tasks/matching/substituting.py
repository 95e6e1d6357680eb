"""Confirming a match by substituting it, as it will be shown, into the user's equations."""

from collections.abc import Mapping

import sympy
from sympy.core.function import AppliedUndef

from symkb.algebra.system import System, write_left_sides, write_right_sides
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.sympy_expressions import to_sympy
from symkb.results.match import Match
from symkb.tasks.matching.known import Known
from symkb.tasks.matching.symbols import AS_EXPONENTIALS

_TIME = sympy.Symbol("t")


def confirmed(match: Match, system: System, known: Known) -> bool:
    """Whether each of the user's equations becomes a constant multiple of one that the entry's fields obey."""
    position = sympy.Symbol(system.coordinates[0])
    images = {field.name: image for field, image in match.fields.items()}
    unchanged = {name: sympy.Function(name)(position, _TIME) for name in known.fields}
    left_sides = write_left_sides(system)
    for name, right_side in write_right_sides(system).items():
        sides = (to_sympy(text, system.kind, system.fields) for text in (left_sides.get(name, f"{name}_t"), right_side))
        left, right = (_substituted(side, images, position) for side in sides)
        field = images[name].as_independent(AppliedUndef, as_Add=False)[1]
        moved = dict(zip((position, _TIME), field.args, strict=True))
        their_left, their_right = (
            _substituted(side, unchanged, position).xreplace(moved) for side in _sides(match, known, field.name)
        )
        ratio = sympy.cancel(left / their_left)
        if ratio == 0 or ratio.has(AppliedUndef) or not _is_zero(right - ratio * their_right):
            return False
    return True


def _sides(match: Match, known: Known, field: str) -> tuple[sympy.Expr, sympy.Expr]:
    """The equation for one of the entry's fields."""
    values = {sympy.Symbol(IMAGINARY_UNIT): sympy.I}
    values |= {sympy.Symbol(name): value for name, value in match.parameters.items()}

    def read(text: str) -> sympy.Expr:
        return to_sympy(text, known.kind, known.fields).xreplace(values)

    if not match.flow:
        return read(known.left_sides.get(field, f"{field}_t")), read(known.equations[field])
    formulas = {label: components for flows in known.flows for label, components in flows.formulas.items()}
    return read(f"{field}_t"), sympy.Add(*(share * read(formulas[label][field]) for label, share in match.flow.items()))


def _substituted(expression: sympy.Expr, images: Mapping[str, sympy.Expr], position: sympy.Symbol) -> sympy.Expr:
    """Each field replaced by its image. u, differentiated k times and m times in t, becomes `u k m` of the place."""

    def image_of(field: sympy.Expr, counts: Mapping[sympy.Symbol, int]) -> sympy.Expr:
        factor, image = images[field.name].as_independent(AppliedUndef, as_Add=False)
        (place, moment), order, times = image.args, counts.get(position, 0), counts.get(_TIME, 0)
        # Roots are taken where the entry's jets are positive.
        jet = sympy.Function(f"{image.name} {order} {times}", positive=True)(place.xreplace({position: field.args[0]}))
        return factor * place.diff(position) ** order * moment.diff(_TIME) ** times * jet

    rules = {field: image_of(field, {}) for field in expression.atoms(AppliedUndef)}
    rules |= {jet: image_of(jet.expr, dict(jet.variable_count)) for jet in expression.atoms(sympy.Derivative)}
    return expression.xreplace(rules)


def _is_zero(residual: sympy.Expr) -> bool:
    """True only if that is shown."""
    if sympy.expand(residual) == 0:
        return True
    # Equal roots must look alike, and functions are best compared as exponentials.
    factored = residual.replace(lambda part: part.is_Pow and not part.exp.is_Integer, _factored_root)
    alike = factored.rewrite(*AS_EXPONENTIALS)
    return bool(sympy.expand(sympy.numer(sympy.together(alike))) == 0 or sympy.simplify(alike) == 0)


def _factored_root(root: sympy.Expr) -> sympy.Expr:
    return sympy.factor_terms(sympy.expand(root.base)) ** root.exp
