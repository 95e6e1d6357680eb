"""The searches that never build their matrix must agree with the one that builds every column."""

import random
from fractions import Fraction

import pytest

from symkb import InputError
from symkb.search.by_rank.coefficients import edges
from symkb.search.by_rank.coefficients.dispersion import mixed_pivots
from symkb.search.by_rank.symmetries import find_symmetries, known_pivots, solutions, symmetry_condition, symmetry_form
from symkb.tasks.problem import pose

INTEGRABLE = [
    ("u_t = u_3x + 6*u*u_x", 11),
    ("u_t = u_2x + 2*u*u_x", 7),
    ("u_t = u_3x + 6*u*u_x + 6*u^2*u_x + 2*u_x", 6),
    ("u_t = u*u_x", 5),
    ("q_t = q_2x - 2*q^2*r + q; r_t = -r_2x + 2*r^2*q - r", 5),
    ("u_t = u_3x + 6*u*u_x + 2*v*v_x; v_t = 2*u_x*v + 2*u*v_x", 9),
    ("u_t = u_4x + v^2; v_t = 1/5*v_4x", 10),
    ("u_t = u(n)*(u(n+1) - u(n-1))", 5),
    ("u_t = v(n+2) - v(n+3); v_t = v(n)*(u(n-3) - u(n-2))", 5),
    ("u_t = (1 + u(n)*v(n))*u(n+1); v_t = -(1 + u(n)*v(n))*v(n-1)", Fraction(5, 2)),
    ("u_t = u(n)^2", 3),
]


def random_system(seed):
    rng = random.Random(seed)
    fields = "uv"[: rng.randint(1, 2)]

    def pde_side(own):
        terms = [f"{own}_{rng.randint(2, 3)}x", f"{own}_x", own]
        terms += [rng.choice(fields) + "*" + rng.choice(fields) + rng.choice(["", "_x"]) for _ in range(2)]
        return " + ".join(f"({rng.randint(-1, 2)})*{term}" for term in terms)

    def lattice_side(_):
        factors = [[f"{rng.choice(fields)}(n{rng.randint(-1, 1):+})" for _ in range(2)] for _ in range(2)]
        return " - ".join("*".join(term) for term in factors)

    side = pde_side if seed % 2 else lattice_side
    return "; ".join(f"{field}_t = {side(field)}" for field in fields)


def compare(problem, rank):
    form = symmetry_form(problem, rank)
    condition = symmetry_condition(form)
    pivots = known_pivots(form, condition)
    candidates = set(form.candidates())
    assert form.size() == len(candidates)
    assert set(pivots.seeds) <= candidates
    for candidate in candidates - set(pivots.seeds):
        column = condition.column(candidate)
        first = min(column, key=pivots.place)
        assert pivots.owner(first) == (candidate, column[first])
    found = find_symmetries(form)
    assert found == solutions(form, condition, generic_only=False)
    return len(found)


@pytest.fixture(autouse=True)
def _never_fall_back(monkeypatch):
    monkeypatch.setattr(edges, "_MOST_SEEDS", 1)


@pytest.mark.parametrize(("equations", "last"), INTEGRABLE)
def test_integrable_systems(equations, last):
    problem = pose(equations)
    spacing = problem.weights.spacing
    assert sum(compare(problem, k * spacing) for k in range(int(last / spacing) + 1)) > 0


@pytest.mark.parametrize("seed", range(40))
def test_random_systems(seed):
    try:
        problem = pose(random_system(seed), degree=3, shifts=None if seed % 2 else 1)
    except InputError:
        problem = pose(random_system(seed + 1000), degree=3, shifts=None if seed % 2 else 1)
    for rank in range(5):
        compare(problem, Fraction(rank))


@pytest.mark.parametrize(("equations", "last"), INTEGRABLE)
@pytest.mark.parametrize("explicit", [1, 2])
def test_explicit_coordinates(equations, last, explicit):
    problem = pose(equations, explicit=explicit, shifts=2 if "(n" in equations and "n+3" not in equations else None)
    spacing = problem.weights.spacing
    assert sum(compare(problem, k * spacing) for k in range(-2, int(last / spacing) // 2 + 1)) > 0


MIXING = [
    ("u_t = v_x; v_t = -u_3x + u_x - 3*u*u_x", {}, 9),
    ("u_t = v_x; v_t = -u_3x - 3*u*u_x", {"explicit": 1}, 5),
    ("u_t = u_2x + 2*u*u_x + 2*v_x; v_t = -v_2x + 2*u_x*v + 2*u*v_x", {"explicit": 1}, 3),
    ("u_t = -v_2x - (u^2 + v^2)*v; v_t = u_2x + (u^2 + v^2)*u", {}, 5),
    ("u_t = -v_2x - (u^2 + v^2)*v; v_t = u_2x + (u^2 + v^2)*u", {"degree": 3}, 5),
    ("u_t = u_3x + 6*u*u_x; v_t = v_3x + u_3x + 6*u*v_x + 6*u_x*v", {}, 7),
    ("u_t = v_x; v_t = u_2x + u^2", {}, 5),
    ("u_t = v_2x; v_t = w_2x; w_t = u_2x + u*u_x", {"explicit": 1}, 2),
]


def random_mixing_system(seed):
    rng = random.Random(seed)

    def side(linear, others):
        terms = [f"{rng.randint(1, 5)}*({term})" for term in linear]
        return " + ".join(terms + [f"({rng.choice([-1, 0, 0, 1, 2])})*{term}" for term in others])

    first = side(["u_2x", "v_x", "u*u_x"], ["u_x", "u*v"])
    return f"u_t = {first}; v_t = {side(['-v_2x', 'u_3x'], ['u*u_x', 'u_x', 'u*v_x', 'u_x*v', 'u*u_2x'])}"


@pytest.mark.parametrize(
    ("equations", "options", "last"),
    [*MIXING, *((random_mixing_system(seed), {"explicit": seed % 2}, 4 - seed % 2) for seed in range(8))],
)
def test_a_linear_part_that_mixes_the_fields(equations, options, last):
    problem = pose(equations, **options)
    spacing, found = problem.weights.spacing, 0
    for k in range(int(last / spacing) + 1):
        form = symmetry_form(problem, k * spacing)
        condition = symmetry_condition(form)
        assert mixed_pivots(form, condition)
        kernels = find_symmetries(form)
        assert kernels == solutions(form, condition, generic_only=False)
        found += len(kernels)
    assert found


@pytest.mark.parametrize(
    ("equations", "rank"), [("u_t = v_x; v_t = u_x", 3), ("u_t = u_2x + v_2x; v_t = u_2x + v_2x", 2)]
)
def test_nonlinear_seeds_are_not_passed_over(equations, rank):
    """With waves that do not disperse, or a principal part that is singular, a symmetry need have no linear term."""
    form = symmetry_form(pose(equations), Fraction(rank))
    [kernel] = find_symmetries(form)
    assert any(min(map(form.space.degree, symmetry)) > 1 for symmetry in kernel.basis)
