"""A Lax pair as labelled matrices."""

from symkb.formula.parsing import parse
from symkb.formula.tree import Scope, acts
from symkb.results.claimed import Operators, Rows
from symkb.results.formulas import Notation


class WaveEquations(Operators):
    """A pair that was given as two equations for a wave function, which fix its convention."""


def named_pair(first: Rows, second: Rows, scope: Scope, *, as_written: bool = False) -> Operators:
    """They are L and A if they hold D or S, and otherwise U and V."""
    as_operators = Scope(scope.kind, scope.fields, operator=True)
    has_operators = any(acts(parse(entry, as_operators)) for row in (*first, *second) for entry in row)
    halves = {"L": first, "A": second} if has_operators else {"U": first, "V": second}
    kind = WaveEquations if as_written else Operators
    return kind(halves, Notation(scope.kind, scope.fields, has_operators, scope.parameters))
