"""Applying an operator to the symmetry that the user gives."""

from contextlib import suppress
from dataclasses import replace

from symkb.algebra.functions.system import WideSystem
from symkb.algebra.system import System
from symkb.checks.calculus.equation import Equation
from symkb.checks.calculus.images import apply_operator
from symkb.checks.conjugacy import check_real_symmetry
from symkb.errors import InputError
from symkb.formula.plain import write_plain
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.formulas import read_components, read_wide_components
from symkb.reading.pointing import NotPolynomial
from symkb.results.formulas import Notation, Symmetry
from symkb.results.recursion import RecursionOperator
from symkb.solving.confirmation import equation_on
from symkb.solving.problem import Options, assignment_texts, conventions_of, options_for
from symkb.writing.polynomials import write_quotient


def read_applied(source: object, system: System | WideSystem, options: Options) -> Symmetry:
    conventions = conventions_of(options_for(source, options))
    source, notation = source.to_json() if isinstance(source, Symmetry) else source, Notation.of(system)
    limits, values = options.get("limits", DEFAULT_LIMITS), assignment_texts(options.get("values", ()))
    if isinstance(system, System):
        with suppress(NotPolynomial):
            components = read_components(source, system, limits, values, conventions)
            return Symmetry([write_quotient(component, system) for component in components], notation)
    trees = read_wide_components(source, system, limits, values, conventions)
    return Symmetry([write_plain(tree, notation) for tree in trees], notation)


def with_image(
    found: RecursionOperator, applied: Symmetry, system: System | WideSystem, limits: Limits
) -> RecursionOperator:
    equation = replace(equation_on(system, found.branch), nonzero=None)
    image = apply_operator(equation, found.matrix, applied.to_json())
    if image.components is None:
        divergence = "derivative" if system.kind == "pde" else "difference"
        return replace(found, image_note=f"The image is not local: {image.integrand} is not a total {divergence}.")
    texts = [image.components[field] for field in system.fields]
    try:
        symmetry = read_applied("; ".join(texts), system, {"limits": limits})
    except InputError:
        # An image beyond the limits on input keeps the order of terms that the check gave it.
        symmetry = Symmetry(texts, Notation.of(system))
    return replace(found, image=symmetry, image_note=image_note(equation, applied, symmetry))


def image_note(equation: Equation, applied: Symmetry, image: Symmetry) -> str:
    if set(image.to_json().values()) == {"0"}:
        return "The image is 0."
    if (judged := check_real_symmetry(equation, image.to_json())).passed:
        return "The image is a symmetry, by the exact check."
    if judged.status == "not run":
        return judged.detail
    if "mismatch" in judged.data:
        return f"The image is no symmetry. {judged.detail}"
    if check_real_symmetry(equation, applied.to_json()).passed:
        return "The image is no symmetry: it needs a constant of integration that depends on t."
    return "The image is no symmetry, and neither is the formula that was given."
