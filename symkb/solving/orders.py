"""Searching by order, which takes any equation and needs no weights."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from symkb.algebra.functions.system import WideSystem
from symkb.algebra.system import System
from symkb.checks.calculus.equation import Equation
from symkb.checks.outcome import Outcome
from symkb.declaration.entry import Entry
from symkb.errors import InputError
from symkb.formula.plain import write_plain
from symkb.formula.tree import Tree
from symkb.limits import DEFAULT_LIMITS
from symkb.reading.formulas import read_wide_formula
from symkb.results.answer import DENSITIES, SYMMETRIES, Result, Subject
from symkb.results.branch import branch_of
from symkb.results.formulas import Density, Formula, Notation, Symmetry
from symkb.results.order_answer import OrderAnswer
from symkb.results.setting import unweighted_setting
from symkb.search.by_order import problem as by_order
from symkb.search.by_order.choosing.classes import density_class, symmetry_class
from symkb.search.by_order.densities import find_densities
from symkb.search.by_order.problem import Law, OrderProblem
from symkb.search.by_order.symmetries import find_symmetries
from symkb.search.by_order.wording import WIDENING, describe
from symkb.solving.confirmation import confirmed_density, confirmed_symmetry, equation_on, real_part
from symkb.solving.problem import (
    Options,
    assignment_texts,
    conventions_of,
    given_blocks,
    refuse_bad_counts,
    refuse_high_degrees,
    refuse_options_of_other_search,
)

Member = TypeVar("Member")
Checked = tuple[Symmetry | Density, dict[str, Outcome] | None]


def pose_by_order(
    system: System | WideSystem, entry: Entry | None, order: int | None, options: Options
) -> OrderProblem:
    """An entry brings its own building blocks, beside those that are given, and its degree unless one is."""
    refuse_options_of_other_search(options, by_rank=False)
    limits, explicit, degree = options.get("limits", DEFAULT_LIMITS), options.get("explicit", 0), options.get("degree")
    if degree is None and entry is not None:
        degree = entry.degree
    refuse_bad_counts(order=order, explicit=explicit, degree=degree)
    limits.enforce("order", order or 0, f"the order {order or 0:,}")
    refuse_high_degrees(explicit, degree, limits)
    values = assignment_texts(options.get("values", ()))
    blocks = [read_wide_formula(text, system, limits, values) for text in (entry.blocks if entry else ())]
    for block in given_blocks(options):
        blocks.append(read_wide_formula(block, system, limits, values, conventions_of(options)))
    wide = WideSystem.of(system)
    return OrderProblem(wide, order, explicit, tuple(blocks), degree, options.get("allow_zero", False), limits)


def answer_by_order(subject: Subject, system: System | WideSystem, problem: OrderProblem) -> OrderAnswer:
    """What is new at each order, confirmed by the independent checks."""
    if subject == SYMMETRIES:
        return _answer(SYMMETRIES, system, problem, find_symmetries(problem), _symmetry)
    return _answer(DENSITIES, system, problem, find_densities(problem), _density)


def lower_answers(subject: Subject, system: System | WideSystem, problem: OrderProblem) -> Iterator[OrderAnswer]:
    """The answers for each order below the problem's. Each has a class of its own, and replaces the one before."""
    chosen_class = symmetry_class if subject == SYMMETRIES else density_class
    for order in range(chosen_class(problem).order if problem.order is None else problem.order):
        try:
            yield answer_by_order(subject, system, replace(problem, order=order))
        except InputError:
            # The problem's own search says what is wrong with the request, if anything is.
            continue


def _answer(
    subject: Subject,
    system: System | WideSystem,
    problem: OrderProblem,
    outcome: by_order.Outcome[Member],
    checked: Callable[[Member, Notation, Equation], Checked],
) -> OrderAnswer:
    notation, searched = Notation.of(system), describe(outcome.searched)
    everywhere = branch_of(outcome.admissible, system)
    results = []
    for order, unknowns in enumerate(outcome.unknowns):
        nothing = Result(None, everywhere, searched, unknowns, order=order, _candidates=outcome.searched)
        new = []
        for found in (found for found in outcome.found if found.order == order):
            branch = branch_of(found.conditions, system)
            if real_part(system, branch) is None:
                continue
            equation = equation_on(system, branch)
            members = (checked(member, notation, equation) for member in found.basis)
            if shown := [(member, outcomes) for member, outcomes in members if outcomes]:
                new.append(subject.filled(nothing, branch, shown))
        results += new or [nothing]
    setting = unweighted_setting(system, outcome.admissible.nonzero, allow_zero=problem.allow_zero)
    return OrderAnswer(setting, tuple(results), subject, f"--order goes higher, {WIDENING}", _system=system)


def _symmetry(components: Sequence[Tree], notation: Notation, equation: Equation) -> Checked:
    symmetry = Symmetry([write_plain(component, notation) for component in components], notation)
    return symmetry, confirmed_symmetry(symmetry, equation)


def _density(law: Law, notation: Notation, equation: Equation) -> Checked:
    flux = None if law.flux is None else Formula(write_plain(law.flux, notation), notation)
    density = Density(Formula(write_plain(law.density, notation), notation), flux)
    return density, confirmed_density(density, equation)
