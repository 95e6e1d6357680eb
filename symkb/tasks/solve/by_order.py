"""Searching by order, which takes any equation and needs no weights."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from symkb.algebra.expression import Expression
from symkb.algebra.integration import is_divergence
from symkb.algebra.ring import Ring
from symkb.algebra.system import System
from symkb.algebra.trees import from_tree, moved, to_text, to_tree
from symkb.checks.calculus.equation import Equation
from symkb.checks.outcome import Outcome
from symkb.declaration.entry import Entry
from symkb.errors import InputError
from symkb.formula.plain import parse, write_plain
from symkb.formula.tree import Jet, Tree, nodes
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.evaluation.potentials import without_potentials
from symkb.reading.formulas import read_formula
from symkb.results.answer import DENSITIES, SYMMETRIES, OrderAnswer, Result, Sought
from symkb.results.branch import branch_of
from symkb.results.formulas import Density, Formula, Notation, Symmetry
from symkb.results.setting import Note, potential_notes, unweighted_setting
from symkb.search.by_order import problem as by_order
from symkb.search.by_order.complete import Census, complete_class, excludes_values, order_asked
from symkb.search.by_order.densities import find_densities
from symkb.search.by_order.problem import ConservationLaw, OrderProblem
from symkb.search.by_order.symmetries import find_symmetries
from symkb.search.by_order.wording import describe, widening
from symkb.tasks.confirmation import confirmed_density, confirmed_symmetry, equation_on, real_part
from symkb.tasks.problem import (
    Options,
    assignment_texts,
    conventions_of,
    explicit_degree,
    given_blocks,
    refuse_bad_counts,
    refuse_high_degrees,
    refuse_options_of_other_search,
)

Member = TypeVar("Member")
Checked = tuple[Symmetry | Density, dict[str, Outcome] | None]


def pose_by_order(system: System, entry: Entry | None, order: int | None, options: Options) -> OrderProblem:
    """An entry brings its own building blocks, beside those that are given, and its degree unless one is."""
    refuse_options_of_other_search(options, by_rank=False)
    limits, explicit, degree = options.get("limits", DEFAULT_LIMITS), explicit_degree(options), options.get("degree")
    if degree is None and entry is not None:
        degree = entry.degree
    refuse_bad_counts(order=order, explicit=explicit, degree=degree)
    limits.enforce("order", order or 0, f"the order {order or 0:,}")
    refuse_high_degrees(explicit, degree, limits)
    values = assignment_texts(options.get("values", ()))
    blocks = [read_formula(text, system, limits, values) for text in (entry.blocks if entry else ())]
    for block in given_blocks(options):
        blocks.append(read_formula(block, system, limits, values, conventions_of(options)))
    allow_zero, any_explicit = options.get("allow_zero", False), options.get("explicit") == "any"
    return OrderProblem(system, order, explicit, tuple(blocks), degree, allow_zero, limits, any_explicit)


def answer_by_order(subject: Sought, system: System, problem: OrderProblem) -> OrderAnswer:
    """What is new at each order, confirmed by the independent checks."""
    searched, census = complete_class(problem, densities=subject == DENSITIES)
    if subject == SYMMETRIES:
        return _answer(SYMMETRIES, system, problem, find_symmetries(problem, searched), census, _symmetry)
    return _answer(DENSITIES, system, problem, find_densities(problem, searched), census, _density)


def lower_answers(subject: Sought, system: System, problem: OrderProblem) -> Iterator[OrderAnswer]:
    """The answers for each order below the problem's. Each has a class of its own, and replaces the one before."""
    for order in range(order_asked(problem, densities=subject == DENSITIES)):
        try:
            yield answer_by_order(subject, system, replace(problem, order=order))
        except InputError:
            # The problem's own search says what is wrong with the request, if anything is.
            continue


def _answer(
    subject: Sought,
    system: System,
    problem: OrderProblem,
    outcome: by_order.OrderSearch[Member],
    census: Census | None,
    checked: Callable[[Member, Notation, Equation], Checked],
) -> OrderAnswer:
    if census and outcome.has_growing and census.dimension != "infinite":
        # Its law holds x or n, so it counts among the further ones.
        census = replace(census, dimension=census.dimension - 1)
    # A density that grows may stop at special values, as u does for u_t = u_2x + a. No branch is sought for that.
    if (
        census
        and system.free_parameters
        and (outcome.has_growing_anywhere or excludes_values(problem, outcome.admissible))
    ):
        census = replace(census, has_all_branches=False)
    notation, searched = Notation.of(system), describe(outcome.searched, census, problem)
    everywhere = branch_of(outcome.admissible, system)
    results = []
    for order, unknowns in enumerate(outcome.unknowns):
        nothing = Result(
            None, everywhere, searched, unknowns, order=order, _candidates=outcome.searched, _census=census
        )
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
    further = widening(outcome.searched, census, problem)
    return OrderAnswer(setting, tuple(results), subject, further, _system=system)


def _symmetry(components: Sequence[Tree], notation: Notation, equation: Equation) -> Checked:
    symmetry = Symmetry([write_plain(component, notation) for component in components], notation)
    return symmetry, confirmed_symmetry(symmetry, equation)


def _density(law: ConservationLaw, notation: Notation, equation: Equation) -> Checked:
    flux = None if law.flux is None else Formula(write_plain(law.flux, notation), notation)
    density = Density(Formula(write_plain(law.density, notation), notation), flux)
    return density, confirmed_density(density, equation)


# What a search would lose of an equation for u_tt that was recast with a potential, u_t = v_x.
#
# Of the densities, only u_t is lost: it becomes a total derivative. A symmetry G is lost unless D_t G is one too. Such
# symmetries are found by a second search, in the system for u and u_t.


def answer_as_typed(subject: Sought, system: System, problem: OrderProblem) -> OrderAnswer:
    """The answer for the system, with what the equation as typed has besides."""
    answer = answer_by_order(subject, system, problem)
    if subject != SYMMETRIES:
        return replace(answer, setting=answer.setting._noting(*potential_notes(system, densities=True)))
    local = without_potentials(system, problem.limits)
    # The component for u_t is the derivative of that for v, and so of one order more.
    order = 1 + max(result.order or 0 for result in answer.results)
    blocks = _local_blocks(system, local, problem)
    try:
        found = answer_by_order(SYMMETRIES, local, replace(problem, system=local, order=order, blocks=blocks))
    except InputError as error:
        cause = str(error).partition("\n")[0]
        note = Note(f"A symmetry G for which D_t G is no total derivative could not be sought: {cause}.")
        return replace(answer, setting=answer.setting._noting(note))
    lost = (_lost(result, system, local, problem.limits) for result in found.results)
    return replace(answer, as_typed=tuple(result for result in lost if result.symmetries))


def _lost(result: Result, system: System, local: System, limits: Limits) -> Result:
    """The symmetries of a result for `local` that have no local component for a potential, by the typed fields."""
    rates, notation = local.typed.rates, Notation(system.kind, system.typed_fields, parameters=system.parameters)
    potentials = {rates[field].field: rate for field, rate in system.typed.rates.items()}
    with_potentials = _renaming(local, system, potentials, limits)
    with_rates = _renaming(local, local, {rate.field: Jet(field, 0, 1) for field, rate in rates.items()}, limits)
    kept = []
    for symmetry, outcomes in zip(result.symmetries, result._checks, strict=True):
        trees = {field: parse(formula.text, Notation.of(local)) for field, formula in symmetry.items()}
        changes = (trees[rates[field].field] for field, rate in system.typed.rates.items() if rate.order)
        if not all(is_divergence(with_potentials(change)) for change in changes):
            texts = [to_text(with_rates(trees[field])) for field in notation.fields]
            kept.append((Symmetry(texts, notation), outcomes))
    return SYMMETRIES.filled(result, result.branch, kept) if kept else replace(result, symmetries=())


def _local_blocks(system: System, local: System, problem: OrderProblem) -> tuple[Tree, ...]:
    """The building blocks that hold no potential itself, in the fields of `local`."""
    rates = {field: rate for field, rate in system.typed.rates.items() if rate.order}
    images = {rate.field: Jet(local.typed.rates[field].field, -1) for field, rate in rates.items()}
    renamed = _renaming(system, local, images, problem.limits)
    blocks = (block for block in problem.blocks if set(map(Jet, images)).isdisjoint(nodes(block)))
    return tuple(to_tree(renamed(block)) for block in blocks)


def _renaming(
    source: System, target: System, images: Mapping[str, Jet], limits: Limits
) -> Callable[[Tree], Expression]:
    """Puts each image in place of a field, and its derivatives in place of the field's."""
    old, new = (Ring(system.scope, imaginary=bool(system.conjugates)) for system in (source, target))

    def renamed(jet: Jet) -> Jet:
        image = images.get(jet.field)
        return replace(image, order=image.order + jet.order) if image else jet

    return lambda tree: moved(from_tree(old, tree, limits), new, renamed, limits)
