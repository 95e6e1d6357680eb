"""Printed formulas, compared with computed symmetries by span and never by spelling.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> computed = [{"u": "u_x"}, {"u": "u_3x + 6*u*u_x"}]
>>> check_printed(kdv, {"u": "u*u_x + u_3x/6"}, computed).data
{'coefficients': ['0', '1/6']}
"""

from collections.abc import Sequence
from dataclasses import replace

from symkb.checks import conjugacy
from symkb.checks.calculus.dependence import express
from symkb.checks.calculus.derivatives import residual
from symkb.checks.calculus.equation import Equation, Symmetry
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.reading import compute, judge, read, read_vector
from symkb.checks.calculus.syntax import names, parse
from symkb.checks.calculus.writing import write, write_vector
from symkb.checks.outcome import Outcome, Undefined


def check_printed(
    equation: Equation, printed: Symmetry, computed: Sequence[Symmetry], *, corrected: Symmetry | None = None
) -> Outcome:
    """Whether a printed formula is a symmetry in the span of `computed`, by `data["coefficients"]`.

    With `corrected`, the claim is that of a misprint: the printed formula is no symmetry, and the corrected
    one is in the span. Then `data` also has the "difference" from it, and the printed one's "residual", which
    is None if its only fault is that conjugate fields do not stay conjugate.
    """
    if corrected is None:
        return _in_span(equation, printed, computed, "printed")
    correction = _in_span(equation, corrected, computed, "corrected")
    rate = "L(D_t G)" if equation.left_sides else "D_t G"

    def check(jets: Jets) -> Outcome:
        wrong, right = read_vector(jets, printed), read_vector(jets, corrected)
        remainder = residual(jets, wrong)
        has_residual = jets.is_nonzero(*remainder)
        if not has_residual and "mismatch" not in conjugacy.check_conjugacy(equation, printed).data:
            return Outcome("failed", f"The printed formula satisfies {rate} = F'[G], so it is no misprint.")
        data = {
            "residual": write_vector(jets, remainder) if has_residual else None,
            "difference": write_vector(jets, [b - a for a, b in zip(wrong, right, strict=True)]),
        }
        detail = f"The printed formula is not a symmetry. {correction.detail}"
        return Outcome("passed", detail, {**correction.data, **data})

    return judge(equation, check) if correction.passed else correction


def branch_applies(equation: Equation, conditions: Sequence[str], nonzero: Sequence[str] = ()) -> bool:
    """Whether the equation's own conditions imply these, and leave all of `nonzero` non-zero."""

    def work(jets: Jets) -> bool:
        vanish = all(jets.is_zero(read(jets, text)) for text in conditions)
        return vanish and all(jets.is_nonzero(read(jets, text)) for text in nonzero)

    mentioned = [name.text for text in (*conditions, *nonzero) for name in names(parse(text))]
    try:
        return compute(replace(equation, constants=(*equation.constants, *mentioned)), work)
    except Undefined:
        return False


def _in_span(equation: Equation, formula: Symmetry, computed: Sequence[Symmetry], label: str) -> Outcome:
    exact = conjugacy.check_real_symmetry(equation, formula)
    if not exact.passed:
        verdict = "is not" if exact.status == "failed" else "is not shown to be"
        return replace(exact, detail=f"The {label} formula {verdict} a symmetry. {exact.detail}")

    def check(jets: Jets) -> Outcome:
        basis = [read_vector(jets, symmetry) for symmetry in computed]
        combination = express(jets, read_vector(jets, formula), basis)
        if combination is None:
            return Outcome("failed", f"The {label} formula is a symmetry, but not among the computed ones.")
        coefficients = [write(jets, combination.get(index, jets.ring.zero)) for index in range(len(basis))]
        detail = f"The {label} formula lies in the span of the computed symmetries."
        return Outcome("passed", detail, {"coefficients": coefficients})

    return judge(equation, check)


def check_as_declared(printed: Outcome, corrected: Outcome | None) -> Outcome:
    """From the checks of a printed formula and of its correction: whether it holds, or else is that misprint."""
    if corrected is None:
        return printed
    if not corrected.passed:
        return replace(corrected, detail=f"The corrected formula is not shown to hold. {corrected.detail}")
    if printed.passed:
        return Outcome("failed", "The printed formula holds, so it is no misprint.")
    if printed.status == "not run":
        return printed
    return Outcome("passed", f"The printed formula fails: {printed.detail} Its correction holds.", printed.data)
