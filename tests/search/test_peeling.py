import random
from fractions import Fraction

import pytest
from flint import fmpq_mat, fmpz_mat

from symkb.search.peeling import nullspace


def dense_nullspace(columns, height):
    kernel, nullity = fmpz_mat([[column.get(row, 0) for column in columns] for row in range(height)]).nullspace()
    echelon = fmpq_mat(kernel.transpose()).rref()[0].tolist()[:nullity]
    return [{j: Fraction(int(x.p), int(x.q)) for j, x in enumerate(vector) if x} for vector in echelon]


def test_leftover_row_that_holds():
    assert nullspace([{0: 2, 2: 2}, {0: -1, 1: 1}, {1: -1, 2: -1}]) == [{0: 1, 1: 2, 2: 2}]


def test_leftover_row_that_fails():
    assert nullspace([{0: 2, 2: 3}, {0: -1, 1: 1}, {1: -1, 2: -1}]) == []


def test_no_columns():
    assert nullspace([]) == []


def test_every_empty_column_is_a_solution():
    assert nullspace([{}] * 20_000) == [{j: 1} for j in range(20_000)]


def test_long_chain_with_long_row_keys():
    columns = [{j << 200: -1, (j + 1) << 200: 1} for j in range(20_000)]
    del columns[0][0], columns[-1][20_000 << 200]
    assert nullspace(columns) == [dict.fromkeys(range(20_000), 1)]


@pytest.mark.parametrize("density", [0.05, 0.15, 0.3, 0.9])
def test_agrees_with_dense_elimination(density):
    rng = random.Random(3)
    for _ in range(150):
        height, width = rng.randint(1, 20), rng.randint(1, 24)
        columns = [
            {row: rng.choice([-6, -2, -1, 1, 1, 3, 5]) for row in range(height) if rng.random() < density}
            for _ in range(width)
        ]
        assert nullspace(columns) == dense_nullspace(columns, height)
