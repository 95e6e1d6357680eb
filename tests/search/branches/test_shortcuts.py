"""Scalings, ranks modulo a prime and Buchberger's criteria must lose nothing."""

import random
from itertools import product

import pytest
from flint import fmpq_mpoly_ctx, fmpz_mpoly_ctx, fmpz_mpoly_vec

from symkb.search.branches.equations import Equations, find_scaling, positive_weights
from symkb.search.branches.groebner import lex_basis, reduced_basis
from symkb.search.branches.matrix import ParametricMatrix, is_ruled_out
from symkb.search.branches.polynomials import distinct, factors
from symkb.search.branches.tower import Tower
from symkb.search.branches.variety import Variety

CONTEXT = fmpq_mpoly_ctx.get(("a", "b", "c"), "lex")
a, b, c = CONTEXT.gens()
ONE = CONTEXT.constant(1)


def random_polynomial(rng, context, terms):
    size = context.nvars()
    return context.from_dict(
        {tuple(rng.choice([0, 0, 1, 1, 2]) for _ in range(size)): rng.choice([-2, -1, 1, 3]) for _ in range(terms)}
    )


@pytest.mark.parametrize(("seed", "ordering"), list(product(range(25), ["lex", "degrevlex"])))
def test_bases_are_those_of_flint(seed, ordering):
    rng, context = random.Random(seed), fmpz_mpoly_ctx.get(("x", 4), ordering)
    polynomials = [random_polynomial(rng, context, terms) for terms in (2, 2, 2 + (ordering != "lex"))]

    def texts(basis):
        return sorted(str(each.primitive()[1] * (1 if each.leading_coefficient() > 0 else -1)) for each in basis)

    expected = fmpz_mpoly_vec(polynomials, context).buchberger_naive().autoreduction()
    assert texts(reduced_basis(polynomials, [1] * 4)) == texts(expected)


def test_factors_are_those_of_flint():
    rng = random.Random(1)
    for _ in range(300):
        polynomial = random_polynomial(rng, CONTEXT, rng.randint(1, 3)) * random_polynomial(rng, CONTEXT, 2)
        assert factors(polynomial) == distinct(factor for factor, _ in polynomial.factor()[1])


def test_positive_weights():
    assert positive_weights([a**2 - b, a * b - c]) == [1, 2, 3]
    assert positive_weights([a * b - 1]) is None


def test_only_a_nonzero_variable_with_whole_weights_is_scaled_to_one():
    def scaling(nonzero, *equations):
        return find_scaling(Equations(ONE, (), nonzero).with_zero(equations))

    assert scaling([a], a**2 - b, a * c - 1).weights == [1, 2, -1]
    assert scaling([], a**2 - b) is None
    assert scaling([b], a**2 - b) is None
    assert scaling([a], a**2 - b, a - b) is None


def test_scaled_equations_keep_their_components_and_inequations():
    equations = [a**2 - 2 * c**2, b**2 - 2 * c**2]

    def components(nonzero):
        return [lex_basis(each.generators()) for each in Variety(Tower(ONE), nonzero).components(equations)]

    assert sorted(components((c, a - 1)), key=str) == [[a + b, b**2 - 2 * c**2], [a - b, b**2 - 2 * c**2]]
    assert components((c, a + b)) == [[a - b, b**2 - 2 * c**2]]


def ruled_out(rows, nonzero=(b,)):
    columns = [{k: row[j] for k, row in enumerate(rows) if row[j]} for j in range(len(rows[0]))]
    (variety,) = Variety(Tower(ONE), nonzero).components([a**2 - 2 * b**2])
    return is_ruled_out(ParametricMatrix.of(columns, len(columns)), variety)


def test_full_rank_on_one_orbit_is_ruled_out():
    assert ruled_out([[a, b], [3 * b, a]])


@pytest.mark.parametrize(
    ("rows", "nonzero"),
    [
        ([[a, b], [2 * b, a]], (b,)),  # Singular on the whole variety.
        ([[a, b], [3 * b, a]], ()),  # Singular at b = 0.
        ([[b - 2]], (b,)),  # An entry that does not scale.
        ([[b, ONE], [2 * ONE, ONE]], (b,)),  # Each entry scales, but not the matrix.
        ([[c]], (b,)),
    ],
)
def test_a_matrix_that_is_singular_somewhere_is_not_ruled_out(rows, nonzero):
    assert not ruled_out(rows, nonzero)
