import random
from fractions import Fraction

import pytest
from flint import fmpz_mat, nmod

from symkb.algebra.linear import SparseEchelon


@pytest.mark.parametrize("entry", [Fraction, lambda number: nmod(number, 2**61 - 1)], ids=["rational", "modular"])
def test_a_row_gives_a_pivot_just_if_it_raises_the_rank(entry):
    chance = random.Random(0)
    for _ in range(50):
        rows = [[chance.choice([0, 0, 0, 1, -1, 2]) for _ in range(5)] for _ in range(7)]
        echelon, rank = SparseEchelon(), 0
        for count, row in enumerate(rows, 1):
            pivot = echelon.add({column: entry(number) for column, number in enumerate(row) if number})
            before, rank = rank, fmpz_mat(rows[:count]).rank()
            assert (pivot is not None) == (rank > before)
