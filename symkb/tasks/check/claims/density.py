"""The claim that a formula is a conserved density, perhaps with a given flux."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from symkb.checks import exact, numeric
from symkb.checks.calculus.equation import Equation
from symkb.checks.outcome import Outcome
from symkb.errors import InputError
from symkb.formula.plain import parse
from symkb.formula.tree import Jet, nodes, reach, terms_of
from symkb.reading.formulas import read_conservation_law, read_wide_formula
from symkb.results.answer import DENSITIES
from symkb.results.formulas import Density, Formula
from symkb.results.verdict import Verdict
from symkb.tasks.check.candidates import Candidates, by_order, members
from symkb.tasks.check.neighbours import neighbours, posed
from symkb.tasks.check.question import Question
from symkb.tasks.check.repairs import with_nearest, with_special_values
from symkb.tasks.check.spellings import ModuloDivergences
from symkb.tasks.check.term_vectors import OWN_TEXT, Coefficients
from symkb.tasks.solve.by_rank import DENSITY_SEARCH


def read(source: object, question: Question) -> list[Density]:
    source = source.format("text") if isinstance(source, Density) else source
    source = source.text if isinstance(source, Formula) else source
    density, flux = read_conservation_law(source, question.system, *question.reading)
    return [Density(question.formula(density), None if flux is None else question.formula(flux))]


def verdicts(law: Density, question: Question) -> Iterator[Verdict]:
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
    outcomes = {"exact": (outcome := _exact(question.equation, density))}
    flux = _tidied(outcome.data["flux"], density, question) if "flux" in outcome.data else None
    if flux:
        outcomes["numeric"] = numeric.check_density(question.equation, density.text, flux.text)
    yield (verdict := replace(question.verdict("density", density, outcomes), flux=flux))
    # For L u_t = F the check can seldom refute a density, and a true one nearby is then the best hint.
    if verdict.residual or verdict.holds is None:
        yield (verdict := with_special_values(verdict, question, _exact))
        yield with_nearest(verdict, question, _exact, ModuloDivergences, lambda: _candidates(density, question))


def _tidied(flux: str, density: Formula, question: Question) -> Formula:
    """The flux as `densities` would write it, unless that moves a root or a logarithm to another region."""
    with suppress(InputError):
        tidy = question.formula(read_wide_formula(flux, question.system, OWN_TEXT))
        if exact.check_density(question.equation, density.text, tidy.text).passed:
            return tidy
    return Formula(flux, question.notation)


def _exact(equation: Equation, density: Formula) -> Outcome:
    return exact.check_density(equation, density.text)


def _candidates(density: Formula, question: Question) -> Candidates:
    """By rank where the equation and the density are polynomials with weights, and otherwise by order."""
    system, tree = question.system, parse(density.text, question.notation)
    if system.is_polynomial:
        with suppress(InputError):
            formula = Coefficients(system).read([density.text, *["0"] * (len(system.fields) - 1)])
            if not isinstance(problem := posed(system, question.entry, formula, question.options), str):
                found = neighbours(formula.numerators, problem, DENSITY_SEARCH)
                return Candidates(members(found.results), found.place, found.caveat)
    sites = [[node.order for node in nodes(term) if isinstance(node, Jet)] or [0] for term in terms_of(tree)]
    order = reach(tree) if system.kind == "pde" else max(max(each) - min(each) for each in sites)
    return by_order(DENSITIES, question, [density.text], max(order, 1))
