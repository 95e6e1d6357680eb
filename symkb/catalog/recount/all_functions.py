"""The counts among all functions up to an order, at a general point of a family and on its branches."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import TYPE_CHECKING

from symkb.catalog.parts.results import OnBranch, applying
from symkb.catalog.parts.subject import Subject
from symkb.catalog.recount.tallies import ANY_DEPENDENCE, TOO_LARGE, Tally, branches_of, formulas_of
from symkb.checks.calculus.equation import Equation

if TYPE_CHECKING:
    from symkb.checks.completeness.all_functions import Dimension
    from symkb.checks.completeness.conditions import FunctionClass

_MOST_SPECIAL_VALUES = 20


def highest_tallies(subject: Subject, functions: FunctionClass, results: Sequence[OnBranch]) -> Iterator[Tally]:
    """The counts among all functions. Where an order is too much work, the next lower one is tried."""
    for order in range(functions.order, -1, -1):
        tallies = family_tallies(subject, replace(functions, order=order), results)
        yield from tallies
        if tallies[0].obstacle != TOO_LARGE:
            break


def family_tallies(subject: Subject, functions: FunctionClass, results: Sequence[OnBranch]) -> list[Tally]:
    """One class at a general point, on each listed branch, and on each lost branch that the count comes upon."""
    from symkb.checks.completeness.all_functions import count, is_defined
    from symkb.checks.literature import branch_applies

    parameters = subject.system.free_parameters
    results = [result for result in results if result.grade.value <= functions.order]

    def counted_on(equation: Equation) -> Dimension:
        return count(equation, functions, formulas_of(applying(equation, results)), seek_branches=bool(parameters))

    def is_same(first: Equation, second: Equation) -> bool:
        return branch_applies(first, second.conditions) and branch_applies(second, first.conditions)

    visited = [(equation, counted_on(equation)) for equation, _ in branches_of(subject, results)]
    tallies = [_tally_of_all(equation, functions, found) for equation, found in visited]
    general = visited[0][1]
    is_settled = general.special is not None and general.bound == general.listed
    for equation, found in visited:  # The list grows, since a special value may have special values of its own.
        for condition in found.special or found.suspected:
            special = subject.on_branch([condition, *equation.conditions])
            if not is_defined(special) or any(branch_applies(special, [name]) for name in parameters):
                continue
            there = next((known for other, known in visited if is_same(special, other)), None)
            if there is None and len(visited) < len(tallies) + _MOST_SPECIAL_VALUES:
                visited.append((special, there := counted_on(special)))
                # The general formulas may become dependent there, so it is a branch only if the dimension rises.
                if there.bound > max(there.listed, found.bound):
                    tallies.append(_tally_of_all(special, functions, there))
            if found is general and (there is None or there.obstacle or there.bound > max(there.listed, found.bound)):
                is_settled = False
    if is_settled:
        tallies[0] = replace(tallies[0], branches="all" if len(parameters) == 1 else "of one condition")
    return tallies


def _tally_of_all(equation: Equation, functions: FunctionClass, found: Dimension) -> Tally:
    within = {
        None: f"{ANY_DEPENDENCE} {equation.position} and t",
        0: f"free of {equation.position} and t",
    }.get(functions.degree, f"polynomial of degree up to {functions.degree} in {equation.position} and t")
    return Tally(
        rank=None,
        order=functions.order,
        of="densities" if functions.of_densities else "symmetries",
        conditions=tuple(equation.conditions),
        within=within,
        candidates=None,
        bound=None if found.obstacle or found.bound == inf else int(found.bound),
        listed=None if found.obstacle else found.listed,
        obstacle=found.obstacle,
        all_functions=True,
        infinite=found.bound == inf,
    )
