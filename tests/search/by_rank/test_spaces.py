"""Seeded properties of the packed algebra."""

import random

import pytest

from symkb.search.by_rank.coefficients.linearisation import Linearisation, minus_frechet
from symkb.search.by_rank.packed import add, collect, scaled, times
from symkb.search.by_rank.spaces import Lattice, Line

pytestmark = [
    pytest.mark.parametrize("seed", range(8)),
    pytest.mark.parametrize("space_type", [Line, Lattice]),
]


@pytest.fixture
def space(space_type):
    return space_type(("u", "v"), ("a", space_type.coordinate, "t"), reach=12, degree=12)


@pytest.fixture
def draw(space, seed):
    rng = random.Random(seed)
    jets = [unit for (_, index), unit in space.units.items() if abs(index) <= 2]

    def polynomial(*constants):
        units = jets + [space.constant(name) for name in ("a", *constants)] * 2
        return collect((sum(rng.choices(units, k=rng.randint(0, 3))), rng.randint(1, 9)) for _ in range(4))

    return polynomial


def test_leibniz_rule(space, draw):
    a, b = draw(space.coordinate), draw(space.coordinate)
    for count in 1, 2, 3:
        parts = [scaled(times(space.step(a, j), space.step(b, k)), c) for j, k, c in space.leibniz(count)]
        assert space.step(times(a, b), count) == add(*parts)


def test_steps_compose(space, draw):
    p = draw(space.coordinate, "t")
    assert space.step(space.step(p), 2) == space.step(p, 3) != p


def test_time_derivative_is_a_derivation_that_commutes_with_the_step(space, draw):
    along_flow = Linearisation(space, [draw(), draw()], {0: 1}, {}).apply
    a, b = draw(space.coordinate, "t"), draw(space.coordinate, "t")
    assert along_flow(times(a, b)) == add(times(along_flow(a), b), times(a, along_flow(b))) != {}
    assert along_flow(space.step(a)) == space.step(along_flow(a))


def test_a_flow_is_its_own_symmetry_and_another_vector_is_not(space, draw):
    sides = [draw(), draw()]
    condition = Linearisation(space, sides, {0: 1}, minus_frechet(space, sides))
    assert condition.apply(add(sides[0], scaled(sides[1], 1, 1))) == {}
    assert condition.apply(add(sides[0], scaled(sides[1], 2, 1))) != {}


def test_integration_by_parts(space, draw):
    a = draw()
    for jet in (jet for jet in space.slots if jet[0] == 1 and abs(jet[1]) <= 3):
        adjoint_on_one = add(*(times(c, space.stepped(0, k)) for k, c in space.adjoint(a, jet[1]).items()))
        by_parts = add(space.divergence(space.boundary(a, jet)), scaled(adjoint_on_one, 1, space.units[1, 0]))
        assert by_parts == scaled(a, 1, space.units[jet])


def test_packing_round_trips(space, draw):
    p = draw(space.coordinate, "t")
    assert space.pack(space.unpack(p)) == p
    assert all(space.count_factors(key) == space.degree(key) for key in p)
