"""What a list must hold even where nothing is counted: u_x, the equation's own flow and its scaling."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from symkb.catalog.parts.outcomes import where
from symkb.catalog.parts.results import OnBranch, restrictions
from symkb.catalog.parts.subject import Subject
from symkb.catalog.recount.candidates import ranks_of
from symkb.catalog.recount.tallies import branches_of, formulas_of

if TYPE_CHECKING:
    from symkb.checks.completeness.by_rank import Evident


def lacking_evident(subject: Subject, results: Sequence[OnBranch]) -> list[str]:
    """A sentence for each evident symmetry that is not listed."""
    from symkb.checks.completeness import by_rank

    expected = list(_evident(subject))
    top = max((symmetry.grade for symmetry in expected), default=0)
    return [
        f"The symmetries{where({}, restrictions(equation.conditions))} lack {symmetry.name}."
        for equation, holding in branches_of(subject, [result for result in results if result.grade.value <= top])
        for symmetry in expected
        if by_rank.is_missing(equation, symmetry.components, formulas_of(holding))
    ]


def _evident(subject: Subject) -> Iterator[Evident]:
    """The evident symmetries that lie within the bounds of the search."""
    from symkb.checks.completeness import by_rank

    equation, bounds = subject.equation, subject.bounds
    if bounds.for_symmetries.by == "rank":
        formulas = by_rank.by_rank(ranks_of(subject, subject.answer), bounds.shifts)
    else:
        formulas = by_rank.by_order(equation)
    for symmetry in formulas:
        top = bounds.for_explicit if symmetry.is_explicit else bounds.for_symmetries
        if top and symmetry.grade <= top.value:
            yield symmetry


def absent_coordinates(subject: Subject) -> Iterator[str]:
    """A sentence for each coordinate that the entry asks for, and that the search's own class by order lacks."""
    if not subject.bounds.explicit:
        return
    first = subject.answer.results[0]
    if (searched := first._candidates) and not (first._census and first._census.explicit):
        factors = {factor.text for part in searched.parts for factor in part.factors if factor.high > 0}
        absent = (name for name in (subject.equation.position, "t") if name not in factors)
        yield from (f"The class of explicit symmetries lacks {name}." for name in absent)
