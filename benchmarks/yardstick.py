"""The yardstick: checking a known symmetry once, with python-flint polynomials."""

import time
from collections.abc import Callable, Mapping, Sequence

from flint import fmpq_mpoly, fmpz_mpoly, fmpz_mpoly_ctx

from symkb.algebra.system import System
from symkb.search.by_rank.flow import Monomial, Variable, integer_system, monomials_in, variables_in

Step = Callable[[fmpz_mpoly, int], fmpz_mpoly]


def seconds_to_check(system: System, symmetry: Sequence[fmpq_mpoly]) -> float:
    """CPU seconds to form D_t G - F'[G] and see that it is 0. Loading G, which must be whole, and F is not counted."""
    sides = integer_system(system).numerators
    reach = sum(
        max(abs(index or 0) for polynomial in group for _, index in variables_in(polynomial))
        for group in (sides, symmetry)
    )
    indices = range(0 if system.kind == "pde" else -reach, reach + 1)
    jets: list[Variable] = [(field, index) for index in indices for field in system.fields]
    ring = fmpz_mpoly_ctx.get(("z", len(jets)), "lex")
    flow, vector = _load(sides, jets, ring), _load(symmetry, jets, ring)
    start = time.process_time()
    step = (_derivative if system.kind == "pde" else _shift)(ring, len(system.fields))
    along_flow, along_symmetry = _prolongation(flow, step), _prolongation(vector, step)
    places = {k: (system.fields.index(name), index or 0) for k, (name, index) in enumerate(jets)}
    for f, g in zip(flow, vector, strict=True):
        if _frechet(g, along_flow, places) != _frechet(f, along_symmetry, places):
            raise ArithmeticError("the answer is not a symmetry")
    return time.process_time() - start


def _load(polynomials: Sequence[fmpq_mpoly], jets: list[Variable], ring: fmpz_mpoly_ctx) -> list[fmpz_mpoly]:
    def exponents(monomial: Monomial) -> tuple[int, ...]:
        powers = dict(monomial)
        return tuple(powers.get(jet, 0) for jet in jets)

    loaded = []
    for polynomial in polynomials:
        terms = zip(monomials_in(polynomial), polynomial.coeffs(), strict=True)
        loaded.append(ring.from_dict({exponents(monomial): number.p for monomial, number in terms}))
    return loaded


def _present(polynomial: fmpz_mpoly) -> list[int]:
    return [k for k, degree in enumerate(polynomial.degrees()) if degree > 0]


def _derivative(ring: fmpz_mpoly_ctx, fields: int) -> Step:
    generators = ring.gens()
    return lambda p, _: sum((p.derivative(k) * generators[k + fields] for k in _present(p)), ring.constant(0))


def _shift(ring: fmpz_mpoly_ctx, fields: int) -> Step:
    size = ring.nvars()
    twin = fmpz_mpoly_ctx.get(("y", size), "lex")

    def shift(polynomial: fmpz_mpoly, sign: int) -> fmpz_mpoly:
        # FLINT renames variables only on the way to another ring.
        moved = polynomial.project_to_context(twin, {k: (k + sign * fields) % size for k in range(size)})
        return moved.project_to_context(ring, {k: k for k in range(size)})

    return shift


def _prolongation(vector: Sequence[fmpz_mpoly], step: Step) -> Callable[[int, int], fmpz_mpoly]:
    known = {(field, 0): component for field, component in enumerate(vector)}

    def stepped(field: int, index: int) -> fmpz_mpoly:
        if (field, index) not in known:
            sign = 1 if index > 0 else -1
            known[field, index] = step(stepped(field, index - sign), sign)
        return known[field, index]

    return stepped


def _frechet(
    polynomial: fmpz_mpoly, direction: Callable[[int, int], fmpz_mpoly], places: Mapping[int, tuple[int, int]]
) -> fmpz_mpoly:
    terms = (polynomial.derivative(k) * direction(*places[k]) for k in _present(polynomial))
    return sum(terms, polynomial.context().constant(0))
