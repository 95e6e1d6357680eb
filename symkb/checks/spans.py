"""The span of a list of symmetries or densities: whether its members are independent, and what lies in it.

Coefficients are constants. A density counts by its variational derivative, so total derivatives are zero. So are
those that are total derivatives only on solutions.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> check_independent(kdv, {"first": {"u": "u_x"}, "second": {"u": "2*u_x"}}).detail
'second is a combination of those before it.'
>>> check_spanned(kdv, {"energy": {DENSITY: "u*u_2x"}}, [{DENSITY: "u_x^2"}]).status
'passed'
"""

from collections.abc import Collection, Iterable, Mapping, Sequence

from symkb.checks.calculus.dependence import dependencies, express, require_independent
from symkb.checks.calculus.derivatives import euler
from symkb.checks.calculus.equation import Equation
from symkb.checks.calculus.fluxes import trivial_densities_near
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.reading import Vector, judge, read_density, read_vector
from symkb.checks.completeness.candidates import DENSITY
from symkb.checks.outcome import Outcome

Listed = Mapping[str, str]
"""A symmetry by field, or a density under the key `DENSITY`."""


def check_independent(equation: Equation, listed: Mapping[str, Listed], inherited: Collection[str] = ()) -> Outcome:
    """Whether no formula is a combination of those before it. The keys are labels.

    Those in `inherited` were found for more general parameters. They may degenerate on this branch, which is no fault.
    """

    def check(jets: Jets) -> Outcome:
        vectors = [_vector(jets, formula) for formula in listed.values()]
        trivial = _trivial(jets, listed.values())
        for label, combination in zip(listed, dependencies(jets, [*trivial, *vectors])[len(trivial) :], strict=True):
            if combination is not None and label not in inherited:
                return Outcome("failed", f"{label} is a combination of those before it.")
        require_independent(jets, [*trivial, *vectors])
        return Outcome("passed", "No formula is a combination of the others.")

    return judge(equation, check)


def check_spanned(equation: Equation, formulas: Mapping[str, Listed], basis: Sequence[Listed]) -> Outcome:
    """Whether each formula is a combination of the basis. `data["outside"]` has the labels of those that are not."""

    def check(jets: Jets) -> Outcome:
        vectors = [_vector(jets, formula) for formula in basis] + _trivial(jets, [*basis, *formulas.values()])
        outside = [label for label, text in formulas.items() if express(jets, _vector(jets, text), vectors) is None]
        if outside:
            return Outcome("failed", f"Outside the span: {', '.join(outside)}.", {"outside": outside})
        return Outcome("passed", "Every formula lies in the span.")

    return judge(equation, check)


def _trivial(jets: Jets, formulas: Iterable[Listed]) -> list[Vector]:
    gradients = [_vector(jets, formula) for formula in formulas if DENSITY in formula and jets.left_sides]
    return [euler(jets, density) for density in trivial_densities_near(jets, gradients)] if gradients else []


def _vector(jets: Jets, formula: Listed) -> Vector:
    if DENSITY in formula:
        return euler(jets, read_density(jets, formula[DENSITY]))
    return read_vector(jets, formula)
