"""The branches of random matrices against plain elimination at points, irrational and complex ones too."""

import random
from itertools import product

import pytest
from flint import fmpq_mpoly_ctx, nmod, nmod_mat

from symkb.search.branches import kernel
from symkb.search.branches.splitting import branches

NAMES = ("a", "b", "c")
CONTEXT = fmpq_mpoly_ctx.get(NAMES, "lex")
a, b, c = CONTEXT.gens()
ENTRIES = [
    a**0,
    -(a**0),
    2 * a**0,
    a,
    b,
    c,
    a - 1,
    a + b,
    b - c,
    b + 1,
    a * b - c,
    a * b - 1,
    a**2 - 2,
    c**2 + 1,
]

# Modulo this prime -1 and 2 are squares, so irrational branches have points to try.
PRIME = 998_244_353
VALUES = [nmod(k, PRIME) for k in (0, 1, -1, 2)] + [nmod(2, PRIME).sqrt(), nmod(-1, PRIME).sqrt()]


def at(polynomial, point):
    total = nmod(0, PRIME)
    for (i, j, k), number in polynomial.terms():
        total += point[0] ** int(i) * point[1] ** int(j) * point[2] ** int(k) * number.p / number.q
    return total


def rank(rows):
    return nmod_mat(rows, PRIME).rank() if rows and rows[0] else 0


def applies(branch, point):
    return all(at(each, point) == 0 for each in branch.conditions) and all(
        at(each, point) != 0 for each in branch.nonzero
    )


def vectors_at(found, point, width):
    return [
        [at(vector[j][0], point) / at(vector[j][1], point) if j in vector else 0 for j in range(width)]
        for branch in found
        if applies(branch, point)
        for vector in branch.basis
    ]


@pytest.mark.parametrize("seed", range(80))
def test_branches_give_the_kernel_at_every_point(seed, monkeypatch):
    rng = random.Random(seed)
    if seed % 2:
        monkeypatch.setattr(kernel, "_BATCH", -1)  # Small matrices would never fill a batch.
    height, width = rng.randint(1, 5), rng.randint(1, 5)
    entries = rng.sample(ENTRIES, 5)
    columns = [{k: rng.choice(entries) for k in range(height) if rng.random() < 0.5} for _ in range(width)]
    leading = rng.choice([width, rng.randint(1, width)])
    nonzero = rng.choice([(), (a, b, c), (a + b,)])
    found = branches(columns, NAMES, leading=leading, nonzero=nonzero)

    assert len({str(branch.conditions) for branch in found}) == len(found)
    for point in product(VALUES, repeat=3):
        if any(at(each, point) == 0 for each in nonzero):
            assert not any(applies(branch, point) for branch in found)
            continue
        matrix = [[at(column[k], point) if k in column else 0 for column in columns] for k in range(height)]
        dimension = leading - rank(matrix) + rank([row[leading:] for row in matrix])
        vectors = vectors_at(found, point, width)
        assert all(sum(x * y for x, y in zip(row, vector, strict=True)) == 0 for row in matrix for vector in vectors)
        assert rank([vector[:leading] for vector in vectors]) == dimension
        for branch in found:
            if len(branch.solved) == 3 and applies(branch, point):
                others = vectors_at([other for other in found if other is not branch], point, width)
                assert rank([vector[:leading] for vector in others]) < dimension
