"""What a search that was cut short has left open."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from typing import Any

from symkb.results.branch import Branch


@dataclass(frozen=True)
class Undecided:
    """Parameter values at which there may be more than the answer shows.

    Attributes:
        rank: None in a search by order, where it concerns every order from `from_order` on.
        branch: The values. Its conditions need not be a Gröbner basis.
        from_order: The orders below this one were searched to the end, with the class of a lower order.
    """

    rank: Fraction | None
    branch: Branch
    from_order: int = 0

    def _json(self) -> dict[str, Any]:
        rank = {} if self.rank is None else {"rank": str(self.rank)}
        return {**rank, **({"from_order": self.from_order} if self.from_order else {}), **self.branch._json()}


def undecided_lines(cases: Sequence[Undecided], cause: str, key: str) -> Iterator[str]:
    """The end of an incomplete report. `key` is what was searched for, in the plural."""
    yield f"INCOMPLETE: {cause}. These cases are undecided, and may have {key} that are not shown:"
    for _, group in groupby(cases, key=lambda case: str(case.branch)):
        first, *others = group
        ranks = f"ranks {first.rank} to {others[-1].rank}" if others else f"rank {first.rank}"
        where = first.branch._where
        orders = f"every order from {first.from_order}" if first.from_order else "every order"
        yield f"  {orders if first.rank is None else ranks}{where}"
    if any(case.branch.solved for case in cases):
        weights = "" if cases[0].rank is None else ", and the same weights with --weight"
        yield f"To go on from a case, give its values with --set{weights}."
