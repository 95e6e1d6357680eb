"""The table that ends a classification: the equations on each branch, and whether they are of a trivial kind."""

import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from symkb.algebra.calculus import Substitution, partials
from symkb.algebra.expression import Expression
from symkb.algebra.ring import Leaf, Ring
from symkb.algebra.system import System, write_left_sides, write_right_sides
from symkb.algebra.trees import from_tree, to_tree
from symkb.formula.plain import parse
from symkb.formula.tree import Name
from symkb.limits import Limits
from symkb.results.branch import Branch

LINEAR, DECOUPLED, TRIANGULAR = "linear", "decoupled", "triangular"
# The equations have passed the limits that the user set, which may be above the defaults.
_NO_LIMITS = Limits(exponent=sys.maxsize, terms=sys.maxsize)


@dataclass(frozen=True)
class Row:
    """One branch of a classification.

    Attributes:
        branch: Its parameter values.
        levels: The ranks or orders at which it has something of its own.
        equations: The family with the solved parameters put in, as text that symkb reads.
        unsolved: Polynomials in the parameters left that are zero.
        marks: Which of "linear", "decoupled" and "triangular" the equations are, in the fields as they stand.
        entries: The entries of the catalog that they are, if they were looked up.
    """

    branch: Branch
    levels: tuple[str | int, ...]
    equations: str
    unsolved: tuple[str, ...]
    marks: tuple[str, ...]
    entries: tuple[str, ...] = ()

    def _json(self, measure: str) -> dict[str, Any]:
        return {
            "conditions": list(self.branch.conditions),
            f"{measure}s": list(self.levels),
            "equations": self.equations,
            "unsolved": list(self.unsolved),
            "marks": list(self.marks),
            "entries": list(self.entries),
        }


def rows_of(family: System, branches: Iterable[tuple[Branch, Sequence[str | int]]]) -> Iterator[Row]:
    """A row for each branch, which is given with its ranks or orders."""
    ring = Ring(family.scope, imaginary=bool(family.conjugates))
    general = [from_tree(ring, tree, _NO_LIMITS) for tree in family.right_sides]
    operators = [[from_tree(ring, tree, _NO_LIMITS) for tree in operator] for operator in family.operators]
    for branch, levels in branches:
        values: dict[Leaf, Expression] = {
            Name(name): from_tree(ring, parse(text, ring.scope), _NO_LIMITS) for name, text in branch.solved.items()
        }
        put_in = Substitution(ring, values.get)
        sides = [put_in(side).reduced() for side in general]
        member = replace(
            family,
            right_sides=tuple(map(to_tree, sides)),
            operators=tuple(tuple(to_tree(put_in(entry).reduced()) for entry in operator) for operator in operators),
        )
        marks = _marks(dict(zip(family.fields, sides, strict=True)), family.conjugates)
        yield Row(branch, tuple(levels), _written(member), branch._unsolved, tuple(marks))


def _written(system: System) -> str:
    left = write_left_sides(system)
    return "; ".join(f"{left.get(field, f'{field}_t')} = {side}" for field, side in write_right_sides(system).items())


def _marks(sides: Mapping[str, Expression], conjugates: Mapping[str, str]) -> Iterator[str]:
    """Decoupled: some fields and the others evolve apart. Triangular: some evolve alone, and drive the others."""
    if not any(slope.reduced().jets() for side in sides.values() for slope in partials(side).values()):
        yield LINEAR
    # A field and its conjugate are one complex field.
    needs = {
        field: {conjugates.get(field, field), *(jet.field for jet in side.jets())} for field, side in sides.items()
    }
    touches = {field: own | {other for other in needs if field in needs[other]} for field, own in needs.items()}
    if not _all_reach_all(touches):
        yield DECOUPLED
    elif not _all_reach_all(needs):
        yield TRIANGULAR


def _all_reach_all(neighbours: Mapping[str, set[str]]) -> bool:
    for start in neighbours:
        reached, new = set[str](), {start}
        while new:
            reached |= new
            new = {other for field in new for other in neighbours[field]} - reached
        if len(reached) < len(neighbours):
            return False
    return True


def table_lines(rows: Sequence[Row], measure: str, *, is_identified: bool) -> Iterator[str]:
    cells = [("Branch", f"{measure.capitalize()}s", "Marks", "Equations")]
    for number, row in enumerate(rows, 1):
        conditions = ", ".join(f"{polynomial} = 0" for polynomial in row.unsolved)
        where = f" where {conditions}" if conditions else ""
        marks = ", ".join([*row.marks, *row.entries]) or "-"
        cells.append((str(number), ", ".join(map(str, row.levels)), marks, row.equations + where))
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for line in cells:
        yield "  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip()
    if not is_identified:
        yield "--identify also marks the branches that are in the catalog."
