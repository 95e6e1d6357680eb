from itertools import combinations

import sympy
from flint import fmpq_mpoly_ctx
from hypothesis import given, settings
from hypothesis import strategies as st

from symkb.search.branches.tower import Tower
from symkb.tasks.check.sparsest import sparsest

ONE = fmpq_mpoly_ctx.get(("a",), "lex").constant(1)
SIZE = 5
VECTORS = st.lists(st.integers(-2, 2), min_size=SIZE, max_size=SIZE)


def can_keep(places, target, span):
    matrix = sympy.Matrix([[vector[k] for vector in [*span, target]] for k in places])
    return any(target[k] for k in places) and matrix.rank() == matrix[:, :-1].rank()


@settings(derandomize=True, max_examples=80, deadline=None, database=None)
@given(VECTORS, st.lists(VECTORS, min_size=1, max_size=3))
def test_against_trying_every_set_of_places(target, span):
    first, *rest = ({k: ONE * value for k, value in enumerate(v) if value} for v in [target, *span])
    changes = sparsest(first, rest, Tower(ONE), SIZE).changes
    subsets = (places for size in range(SIZE, 0, -1) for places in combinations(range(SIZE), size))
    kept = next((places for places in subsets if can_keep(places, target, span)), None)
    if kept is None:
        assert changes is None
        return
    assert len(changes) == SIZE - len(kept)
    added = {k: (top / bottom).leading_coefficient() for k, (top, bottom) in changes.items()}
    member = [
        value + (sympy.Rational(int(added[k].p), int(added[k].q)) if k in added else 0)
        for k, value in enumerate(target)
    ]
    assert can_keep(range(SIZE), member, span)
