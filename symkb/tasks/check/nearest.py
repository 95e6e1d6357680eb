"""Mending a formula of any kind, by changing the fewest terms."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, NamedTuple

from flint import fmpq_mpoly

from symkb.results.branch import Branch
from symkb.results.report import counted
from symkb.results.verdict import Nearest
from symkb.search.branches.polynomials import Ratio
from symkb.search.branches.tower import Tower
from symkb.search.branches.variety import Variety
from symkb.tasks.check.term_vectors import Coefficients, Key, Vector

# The member of a span that differs from a given vector in the fewest places.
#
# Each place gives a row: the change there, as a linear form in the unknown coefficients of the span. The search
# picks the first row that is to stay unchanged, counts those before it as changed, and eliminates one unknown.
# With k unknowns and d changes it meets about (d + k choose k) cases.

Changes = dict[int, tuple[fmpq_mpoly, fmpq_mpoly]]
"""What to add at each changed place, as a numerator and a denominator."""

_WORK = 400_000
"""The rows that the search may visit before it settles for the best that it has."""


class _LinearChange(NamedTuple):
    """The change at `place` is (`constant` + the sum of `unknowns`) / `scale`."""

    place: int
    unknowns: Mapping[int, fmpq_mpoly]
    constant: fmpq_mpoly
    scale: fmpq_mpoly


class Sparsest(NamedTuple):
    """The best `changes` found, if any. No member is nearer than `at_least` changes."""

    changes: Changes | None
    at_least: int


def sparsest(
    target: Mapping[int, fmpq_mpoly], span: Sequence[Mapping[int, fmpq_mpoly]], tower: Tower, most: int
) -> Sparsest:
    """The nearest member that keeps an entry of `target` and is within `most` changes.

    Of several equally near, it is the one that keeps the earliest places. Entries lie in the field `tower`.
    """
    zero = tower.one - tower.one
    places = sorted({*target, *(place for vector in span for place in vector)})
    rows = [
        _reduced(
            _LinearChange(k, {j: v[k] for j, v in enumerate(span) if k in v}, -target.get(k, zero), tower.one), tower
        )
        for k in places
    ]
    rows.sort(key=lambda row: not row.constant)
    # The bound on the changes is doubled until a member is found, so that a near one costs little.
    search, at_least, bound = _SparsestSearch(tower), 0, 1
    while at_least <= most:
        search.bound = bound = min(bound, most)
        search.visit(rows, [], first=True)
        if search.work > _WORK:
            break
        if search.best is not None:
            return Sparsest(search.best, len(search.best))
        at_least, bound = bound + 1, bound * 2
    return Sparsest(search.best, at_least)


@dataclass
class _SparsestSearch:
    tower: Tower
    bound: int = 0
    best: Changes | None = None
    work: int = 0

    def visit(self, rows: list[_LinearChange], changed: list[_LinearChange], *, first: bool = False) -> None:
        """Decide `rows`, given that those in `changed` are not kept."""
        self.work += len(rows) + len(changed)
        changed = changed + [row for row in rows if row.constant and not row.unknowns]
        rows = [row for row in rows if row.unknowns]
        if not rows and not first:
            # An unknown that only changed rows hold could keep one more of them, so it is no minimum.
            found = {row.place: (row.constant, row.scale) for row in changed if row.constant}
            if len(changed) <= self.bound and not any(row.unknowns for row in changed):
                self.best, self.bound = found, len(found) - 1
        for passed, pivot in enumerate(rows):
            if len(changed) + passed > self.bound or self.work > _WORK or (first and not pivot.constant):
                return
            self.visit(
                [_eliminated(row, pivot, self.tower) for row in rows[passed + 1 :]],
                [_eliminated(row, pivot, self.tower) for row in (*changed, *rows[:passed])],
            )


def _eliminated(row: _LinearChange, pivot: _LinearChange, tower: Tower) -> _LinearChange:
    column = min(pivot.unknowns)
    if column not in row.unknowns:
        return row
    own, other = pivot.unknowns[column], row.unknowns[column]
    unknowns = {j: value * own for j, value in row.unknowns.items()}
    for j, value in pivot.unknowns.items():
        unknowns[j] = unknowns.get(j, 0) - value * other
    return _reduced(
        _LinearChange(row.place, unknowns, row.constant * own - pivot.constant * other, row.scale * own), tower
    )


def _reduced(row: _LinearChange, tower: Tower) -> _LinearChange:
    entries = tower.reduce_together([row.scale, row.constant, *row.unknowns.values()])
    common = entries[0] if entries[0].is_constant() else reduce(fmpq_mpoly.gcd, entries)
    scale, constant, *values = (entry / common for entry in entries)
    return _LinearChange(row.place, {j: v for j, v in zip(row.unknowns, values, strict=True) if v}, constant, scale)


# Mending a formula of any kind, by changing the fewest terms.

_ALWAYS_NEAR = 3
"""So many changes count as near. A long formula may have half of its terms changed."""


class NearestSearch(NamedTuple):
    """The nearest true formula found, if any. None that keeps a term is nearer than `at_least` changes."""

    nearest: Nearest | None
    at_least: int
    had_candidates: bool

    def in_words(self, noun: str, place: str, *, holds_somewhere: bool) -> str:
        """`place` says where the candidates were found, as "at rank 5"."""
        within = counted(self.at_least - 1, "changed term", "changed terms")
        if self.nearest:
            excluded = f", but none is within {within}" * (self.at_least > 1)
            doubt = f" A nearer one may exist{excluded}." * (self.at_least < len(self.nearest.changes))
            plural = f"{noun[:-1]}ies" if noun.endswith("y") else f"{noun}s"
            return f"Compared with the {plural} found {place}.{doubt}"
        if self.had_candidates:
            return f"No{' other' * holds_somewhere} {noun} is near: none found {place} is within {within}."
        general = "For general parameters, no" if holds_somewhere else "No"
        return f"{general} {noun} is near: none was found {place}." if place else ""


def compare(
    formula: Vector[Key],
    known: Sequence[tuple[Branch, Vector[Key]]],
    ring: Coefficients,
    precedence: Callable[[Key], Any],
    described: Callable[[dict[Key, Ratio], Tower, Branch], Nearest],
) -> NearestSearch:
    """Search the span of what is `known` on each branch, the most general first, for a member near `formula`.

    Of equally near ones, that which keeps the terms that come first by `precedence` is `described`.
    """
    most = max(_ALWAYS_NEAR, len(formula.numerators) // 2)
    spans = [([*map(ring.read_constant, branch.conditions)], vector) for branch, vector in known]
    terms = sorted({*formula.numerators, *(term for _, v in spans for term in v.numerators)}, key=precedence)
    places = {term: place for place, term in enumerate(terms)}
    target = {places[term]: value for term, value in formula.numerators.items()}
    nearest, at_least = None, most + 1
    own = {branch.conditions: branch for branch, _ in reversed(known)}
    for branch in sorted(own.values(), key=lambda branch: (len(branch.conditions), branch.conditions)):
        for tower in _towers(branch, formula, ring):
            span = [
                {places[term]: value for term, value in vector.numerators.items()}
                for conditions, vector in spans
                if all(map(tower.vanishes, conditions))
            ]
            found = sparsest(target, span, tower, most)
            if found.changes is None:
                at_least = min(at_least, found.at_least)
                continue
            closest = described(_changed(formula, terms, found.changes, tower), tower, branch)
            # No change at all means that the formula holds on this branch, which is reported apart.
            if closest.changes:
                count = len(found.changes or closest.changes)
                nearest, most = closest, count - 1
                at_least = min(at_least, found.at_least if found.changes else count)
    return NearestSearch(nearest, at_least, bool(known))


def _towers(branch: Branch, formula: Vector[Key], ring: Coefficients) -> list[Tower]:
    """The field of coefficients on each component of the branch where the formula has a meaning."""
    conditions = [*filter(None, map(ring.read_constant, branch.conditions)), *ring.relations]
    everything = Variety(Tower(ring.one), ())
    varieties = everything.components(conditions) if conditions else [everything]
    return [variety.tower for variety in varieties if not variety.tower.vanishes(formula.denominator)]


def _changed(formula: Vector[Key], terms: list[Key], changes: Changes, tower: Tower) -> dict[Key, Ratio]:
    values = {term: (value, formula.denominator) for term, value in formula.numerators.items()}
    for place, (added, scale) in changes.items():
        given = formula.numerators.get(terms[place], 0)
        values[terms[place]] = tower.quotient(given * scale + added, formula.denominator * scale)
    return values
