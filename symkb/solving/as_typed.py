"""What a search would lose of an equation for u_tt that was recast with a potential, u_t = v_x.

Of the densities, only u_t is lost: it becomes a total derivative. A symmetry G is lost unless D_t G is one too. Such
symmetries are found by a second search, in the system for u and u_t.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace

from symkb.algebra.functions.expression import Expression
from symkb.algebra.functions.from_tree import from_tree
from symkb.algebra.functions.integration import is_divergence
from symkb.algebra.functions.ring import Ring
from symkb.algebra.functions.system import WideSystem
from symkb.algebra.functions.to_tree import to_text, to_tree
from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.formula.parsing import parse
from symkb.formula.tree import Jet, Tree, nodes
from symkb.limits import Limits
from symkb.reading.wide.potentials import without_potentials
from symkb.reading.wide.trees import moved
from symkb.results.answer import SYMMETRIES, Result, Subject
from symkb.results.formulas import Notation, Symmetry
from symkb.results.order_answer import OrderAnswer
from symkb.results.setting import Note, potential_notes
from symkb.search.by_order.problem import OrderProblem
from symkb.solving.orders import answer_by_order


def answer_as_typed(subject: Subject, system: System | WideSystem, problem: OrderProblem) -> OrderAnswer:
    """The answer for the system, with what the equation as typed has besides."""
    answer = answer_by_order(subject, system, problem)
    if subject != SYMMETRIES:
        return replace(answer, setting=answer.setting._noting(*potential_notes(system, densities=True)))
    local = without_potentials(system, problem.limits)
    # The component for u_t is the derivative of that for v, and so of one order more.
    order = 1 + max(result.order or 0 for result in answer.results)
    blocks = _local_blocks(system, local, problem)
    try:
        found = answer_by_order(
            SYMMETRIES, local, replace(problem, system=WideSystem.of(local), order=order, blocks=blocks)
        )
    except InputError as error:
        cause = str(error).partition("\n")[0]
        note = Note(f"A symmetry G for which D_t G is no total derivative could not be sought: {cause}.")
        return replace(answer, setting=answer.setting._noting(note))
    lost = (_lost(result, system, local, problem.limits) for result in found.results)
    return replace(answer, as_typed=tuple(result for result in lost if result.symmetries))


def _lost(result: Result, system: System | WideSystem, local: System | WideSystem, limits: Limits) -> Result:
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


def _local_blocks(system: System | WideSystem, local: System | WideSystem, problem: OrderProblem) -> tuple[Tree, ...]:
    """The building blocks that hold no potential itself, in the fields of `local`."""
    rates = {field: rate for field, rate in system.typed.rates.items() if rate.order}
    images = {rate.field: Jet(local.typed.rates[field].field, -1) for field, rate in rates.items()}
    renamed = _renaming(system, local, images, problem.limits)
    blocks = (block for block in problem.blocks if set(map(Jet, images)).isdisjoint(nodes(block)))
    return tuple(to_tree(renamed(block)) for block in blocks)


def _renaming(
    source: System | WideSystem, target: System | WideSystem, images: Mapping[str, Jet], limits: Limits
) -> Callable[[Tree], Expression]:
    """Puts each image in place of a field, and its derivatives in place of the field's."""
    old, new = (Ring(WideSystem.of(system).scope, imaginary=bool(system.conjugates)) for system in (source, target))

    def renamed(jet: Jet) -> Jet:
        image = images.get(jet.field)
        return replace(image, order=image.order + jet.order) if image else jet

    return lambda tree: moved(from_tree(old, tree, limits), new, renamed, limits)
