"""The claims that a formula is a symmetry, a cosymmetry or a conserved density: how each is read and judged."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from symkb.algebra.calculus import step
from symkb.algebra.expression import Expression
from symkb.algebra.polynomials import polynomial_terms
from symkb.algebra.system import write_right_sides
from symkb.algebra.trees import from_tree
from symkb.checks import conjugacy, exact, numeric
from symkb.checks.calculus.equation import Equation
from symkb.checks.outcome import Outcome
from symkb.errors import InputError
from symkb.formula.plain import parse, write_plain
from symkb.formula.tree import Jet, nodes, reach, terms_of
from symkb.limits import Limits
from symkb.reading.formulas import read_conservation_law, read_formula, read_polynomial_components
from symkb.reading.pointing import NotPolynomial
from symkb.results.answer import DENSITIES, SYMMETRIES
from symkb.results.formulas import Density, Formula, Symmetry
from symkb.results.verdict import Verdict
from symkb.tasks.check.candidates import Candidates, by_order, by_rank, pose_by_rank
from symkb.tasks.check.question import OWN_TEXT, Question
from symkb.tasks.check.repairs import with_nearest, with_note, with_special_values
from symkb.tasks.check.terms import Components, ModuloDivergences, PolynomialComponents
from symkb.tasks.check.vector_fields import Characteristic, read_as_vector_fields, refuse_two_meanings
from symkb.tasks.problem import given_blocks
from symkb.tasks.solve.by_rank import DENSITY_SEARCH, SYMMETRY_SEARCH

_OPTIONS_BY_RANK = ("weights", "weighted", "explicit", "shifts", "degree")

_NOT_REAL = (
    "The components of this formula are not conjugates of each other, as those of a symmetry of a complex "
    "equation must be. Leave out those of the conjugate fields to have them filled in."
)

_GRADIENT = {
    True: "It comes from the variational derivative of a density.",
    False: "It does not come from the variational derivative of a density.",
    None: "Whether it comes from the variational derivative of a density is undecided.",
}


def read_symmetry(source: object, question: Question) -> Sequence[Symmetry]:
    """A characteristic, or vector fields."""
    source = source.to_json() if isinstance(source, Symmetry) else source
    try:
        characteristics = _read_characteristic(source, question)
    except InputError:
        if fields := read_as_vector_fields(source, question):
            return fields
        raise
    refuse_two_meanings(source, question)
    return characteristics


def _read_characteristic(source: object, question: Question) -> list[Symmetry]:
    try:
        trees = read_polynomial_components(source, question.system, *question.reader_arguments)
    except NotPolynomial:
        return [question.components(source)]
    flow = question.flow()
    components = [from_tree(flow.ring, tree, OWN_TEXT) for tree in trees]
    if question.system.kind == "pde":
        _refuse_long_derivative(flow.sides, components, question.limits)
        _refuse_long_derivative(components, flow.sides, question.limits)
    if any(question.options.get(name) for name in _OPTIONS_BY_RANK):
        # Options that cannot be used are refused even if the formula holds.
        pose_by_rank(question, components)
    return [Symmetry([write_plain(tree, question.notation) for tree in trees], question.notation)]


def _refuse_long_derivative(polynomials: Sequence[Expression], others: Sequence[Expression], limits: Limits) -> None:
    """The checks differentiate F as often as G has derivatives, and G as often as F has. One term shows the cost."""
    ring = polynomials[0].ring
    order = max((jet.order for other in others for jet in other.jets()), default=0)
    monomials = (
        {variable: power for variable, power in powers.items() if isinstance(variable, Jet)}
        for polynomial in polynomials
        for _, powers in polynomial_terms(polynomial)
    )
    heaviest = max(monomials, key=lambda powers: sum(powers.values()), default={})
    derivative = Expression.monomial(ring, sum(ring.monomial(jet, power) for jet, power in heaviest.items()))
    cause, work = f"the check takes {order} derivatives of a product: the number of terms met in expanding this", 0
    for _ in range(order):
        work += sum(len(list(ring.factors(monomial))) for monomial in derivative.terms) - 1
        limits.enforce("terms", work, cause)
        derivative = step(derivative)


def symmetry_verdicts(symmetry: Symmetry, question: Question) -> Iterator[Verdict]:
    """The checks' verdict. If the claim fails, the next adds special values, and the last the nearest formula."""
    equation, given = question.equation, symmetry.to_json()
    if isinstance(symmetry, Characteristic) and not symmetry.is_ordinary:
        yield from _vector_field_verdicts(symmetry, question)
        return
    outcomes = {"exact": _check_symmetry(equation, symmetry), "numeric": numeric.check_symmetry(equation, given)}
    verdict = question.verdict("symmetry", symmetry, outcomes)
    if isinstance(symmetry, Characteristic):
        verdict = with_note(verdict, symmetry.note)
    unreal = conjugacy.check_conjugacy(equation, given).status == "failed"
    if unreal:
        verdict = with_note(verdict, _NOT_REAL)
    yield verdict
    if verdict.holds is not False or not (verdict.residual or unreal):
        return
    components = None if given_blocks(question.options) else question.polynomials(given.values())
    if components is None:
        order = max(reach(*(parse(text, question.notation) for text in given.values())), 1)
        yield (verdict := with_special_values(verdict, question, _check_symmetry))
        yield with_nearest(
            verdict,
            question,
            _check_symmetry,
            Components,
            lambda: by_order(SYMMETRIES, question, given.values(), order),
        )
        return
    defined = [*given.values(), *write_right_sides(question.system).values()]
    yield (verdict := with_special_values(verdict, question, _check_symmetry, defined))
    yield with_nearest(
        verdict,
        question,
        _check_symmetry,
        PolynomialComponents,
        lambda: by_rank(SYMMETRY_SEARCH, pose_by_rank(question, components), components),
    )


def _vector_field_verdicts(symmetry: Characteristic, question: Question) -> Iterator[Verdict]:
    """For a characteristic that only the check of vector fields takes."""
    verdict = question.verdict("symmetry", symmetry, {"exact": _check_symmetry(question.equation, symmetry)})
    yield (verdict := with_note(verdict, symmetry.note))
    yield with_special_values(verdict, question, _check_symmetry)


def _check_symmetry(equation: Equation, symmetry: Symmetry) -> Outcome:
    """The exact check. For a complex equation, it also asks that conjugate fields stay conjugate."""
    if isinstance(symmetry, Characteristic) and symmetry.field.is_point:
        return symmetry.check(equation)
    return conjugacy.check_real_symmetry(equation, symmetry.to_json())


def read_cosymmetry(source: object, question: Question) -> list[Symmetry]:
    return [question.components(source, is_cosymmetry=True)]


def cosymmetry_verdicts(cosymmetry: Symmetry, question: Question) -> Iterator[Verdict]:
    verdict = question.verdict("cosymmetry", cosymmetry, {"exact": _check_cosymmetry(question.equation, cosymmetry)})
    if "gradient" in verdict.properties:
        verdict = replace(verdict, _remarks=(_GRADIENT[verdict.properties["gradient"]],))
    yield verdict
    yield with_special_values(verdict, question, _check_cosymmetry)


def _check_cosymmetry(equation: Equation, cosymmetry: Symmetry) -> Outcome:
    return exact.check_cosymmetry(equation, cosymmetry.to_json())


def read_density(source: object, question: Question) -> list[Density]:
    source = source.format("text") if isinstance(source, Density) else source
    source = source.text if isinstance(source, Formula) else source
    density, flux = read_conservation_law(source, question.system, *question.reader_arguments)
    return [Density(question.formula(density), None if flux is None else question.formula(flux))]


def density_verdicts(law: Density, question: Question) -> Iterator[Verdict]:
    if law.flux is None:
        yield from _without_flux(law.density, question)
        return
    given = question.equation, law.density.text, law.flux.text
    # What is left of a wrong law is one formula, which is not the `residual` that a verdict holds for each field.
    outcomes = {"exact": replace(exact.check_density(*given), data={}), "numeric": numeric.check_density(*given)}
    verdict = question.verdict("density", law, outcomes)
    if verdict.holds:
        yield replace(verdict, flux=law.flux)
        return
    yield verdict
    # The user will want to know which of the two is at fault.
    for alone in _without_flux(law.density, question):
        if alone.holds is False:
            yield replace(alone, _remarks=("The density is at fault, whatever its flux.",))
        elif alone.holds:
            yield replace(verdict, flux=alone.flux, _remarks=(_remark_on_flux(*given),))


def _remark_on_flux(equation: Equation, density: str, flux: str) -> str:
    if exact.check_density(equation, density, f"-({flux})").passed:
        return "The density is conserved, with the opposite sign of that flux."
    return "The density itself is conserved."


def _without_flux(density: Formula, question: Question) -> Iterator[Verdict]:
    outcomes = {"exact": (outcome := _check_density(question.equation, density))}
    flux = _tidied(outcome.data["flux"], density, question) if "flux" in outcome.data else None
    if flux:
        outcomes["numeric"] = numeric.check_density(question.equation, density.text, flux.text)
    yield (verdict := replace(question.verdict("density", density, outcomes), flux=flux))
    # For L u_t = F the check can seldom refute a density, and a true one nearby is then the best hint.
    if verdict.residual or verdict.holds is None:
        yield (verdict := with_special_values(verdict, question, _check_density))
        yield with_nearest(
            verdict, question, _check_density, ModuloDivergences, lambda: _true_densities(density, question)
        )


def _tidied(flux: str, density: Formula, question: Question) -> Formula:
    """The flux as `densities` would write it, unless that moves a root or a logarithm to another region."""
    with suppress(InputError):
        tidy = question.formula(read_formula(flux, question.system, OWN_TEXT))
        if exact.check_density(question.equation, density.text, tidy.text).passed:
            return tidy
    return Formula(flux, question.notation)


def _check_density(equation: Equation, density: Formula) -> Outcome:
    return exact.check_density(equation, density.text)


def _true_densities(density: Formula, question: Question) -> Candidates:
    """By rank where the equation and the density are polynomials with weights, and otherwise by order."""
    system, tree = question.system, parse(density.text, question.notation)
    if polynomial := question.polynomials([density.text]):
        with suppress(InputError):
            return by_rank(DENSITY_SEARCH, pose_by_rank(question, polynomial), polynomial)
    sites = [[node.order for node in nodes(term) if isinstance(node, Jet)] or [0] for term in terms_of(tree)]
    order = reach(tree) if system.kind == "pde" else max(max(used) - min(used) for used in sites)
    return by_order(DENSITIES, question, [density.text], max(order, 1))
