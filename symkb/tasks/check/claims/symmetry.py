"""The claim that a formula is a symmetry."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from symkb.algebra.polynomial import Polynomial, Quotient, polynomial_sides
from symkb.algebra.polynomial_text import write_quotient
from symkb.algebra.system import System
from symkb.checks import conjugacy, numeric
from symkb.checks.calculus.equation import Equation
from symkb.checks.outcome import Outcome
from symkb.errors import InputError
from symkb.formula.plain import parse
from symkb.formula.tree import reach
from symkb.limits import Limits
from symkb.reading.bounded_arithmetic import Arithmetic
from symkb.reading.formulas import read_components
from symkb.reading.pointing import NotPolynomial
from symkb.results.answer import SYMMETRIES
from symkb.results.formulas import Symmetry
from symkb.results.verdict import Verdict
from symkb.search.by_rank.problem import Family
from symkb.tasks.check.candidates import by_order
from symkb.tasks.check.monomials import compare_monomials, vanishing_branches
from symkb.tasks.check.neighbours import neighbours, posed
from symkb.tasks.check.question import Question
from symkb.tasks.check.repairs import with_comparison, with_nearest, with_note, with_special_values
from symkb.tasks.check.spellings import Components
from symkb.tasks.check.term_vectors import Coefficients
from symkb.tasks.problem import given_blocks
from symkb.tasks.solve.by_rank import SYMMETRY_SEARCH

_NOT_REAL = (
    "The components of this formula are not conjugates of each other, as those of a symmetry of a complex "
    "equation must be. Leave out those of the conjugate fields to have them filled in."
)


def read(source: object, question: Question) -> list[Symmetry]:
    source = source.to_json() if isinstance(source, Symmetry) else source
    if isinstance(system := question.system, System):
        with suppress(NotPolynomial):
            components = read_components(source, system, *question.reading)
            _refuse_if_too_large(system, components, question.limits)
            # Options that cannot be used are refused even if the formula holds.
            posed(system, question.entry, Coefficients(system).vector(components), question.options)
            return [Symmetry([write_quotient(component, system) for component in components], question.notation)]
    return [question.components(source)]


def verdicts(symmetry: Symmetry, question: Question) -> Iterator[Verdict]:
    equation, given = question.equation, symmetry.to_json()
    outcomes = {"exact": _exact(equation, symmetry), "numeric": numeric.check_symmetry(equation, given)}
    verdict = question.verdict("symmetry", symmetry, outcomes)
    unreal = conjugacy.check_conjugacy(equation, given).status == "failed"
    if unreal:
        verdict = with_note(verdict, _NOT_REAL)
    yield verdict
    if verdict.holds is not False or not (verdict.residual or unreal):
        return
    if question.system.is_polynomial and not given_blocks(question.options):
        with suppress(NotPolynomial):
            yield from _mended_by_rank(verdict, question, question.system)
            return
    yield (verdict := with_special_values(verdict, question, _exact))
    order = max(reach(*(parse(text, question.notation) for text in given.values())), 1)
    yield with_nearest(
        verdict, question, _exact, Components, lambda: by_order(SYMMETRIES, question, given.values(), order)
    )


def _exact(equation: Equation, symmetry: Symmetry) -> Outcome:
    return conjugacy.check_real_symmetry(equation, symmetry.to_json())


def _mended_by_rank(verdict: Verdict, question: Question, system: System) -> Iterator[Verdict]:
    ring, symmetry, equation = Coefficients(system), verdict.symmetry, question.equation
    formula = ring.read(symmetry.to_json().values())
    problem = posed(system, question.entry, formula, question.options)
    if system.free_parameters:
        mismatch = conjugacy.check_conjugacy(equation, symmetry.to_json()).data.get("mismatch")
        residual = verdict.residual.to_json() if verdict.residual else None
        faults = [ring.read(each.values()) for each in (residual, mismatch) if each]
        found = vanishing_branches(faults, formula, Family(system, question.allow_zero))
        holding = (each for each in found if _exact(question.on(each), symmetry).passed)
        yield (verdict := replace(verdict, holds_where=tuple(holding)))
    if isinstance(problem, str):
        yield replace(verdict, searched=f"No nearest symmetry was sought: {problem}.")
        return
    compared = neighbours(formula.numerators, problem, SYMMETRY_SEARCH)
    comparison = compare_monomials(formula, compared.results, ring)
    yield with_comparison(verdict, question, _exact, comparison, compared.place, compared.caveat)


def _refuse_if_too_large(system: System, components: Sequence[Quotient], limits: Limits) -> None:
    """The checks differentiate F as often as G has derivatives, and G as often as F has."""

    def order(sides: Sequence[Quotient]) -> int:
        return max((v.index or 0 for side in sides for v in side.numerator.variables()), default=0)

    for sides, others in ((polynomial_sides(system), components), (components, polynomial_sides(system))):
        terms = [monomial for side in sides for monomial in side.numerator.terms]
        if system.kind == "pde" and terms:
            heaviest = max(terms, key=lambda term: sum(p for v, p in term if v.index is not None))
            generous = Arithmetic(replace(limits, order=2 * limits.order))
            try:
                generous.x_derivative(Quotient(Polynomial({heaviest: Fraction(1)})), order(others))
            except InputError as error:
                raise InputError(f"the check takes {order(others)} derivatives of a product: {error}") from None
