"""Step 3: solving the linear system, with or without parameters.

Without parameters the entries are integers, and `peeling` gives the kernel. With parameters they are polynomials, and
the kernel can be larger for special values. The case split then gives a `Kernel` for each such branch. This module
chooses between the two, and turns packed columns into what each of them takes.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from symkb.algebra.expression import to_fraction
from symkb.algebra.polynomials import RationalFunction, flint_context
from symkb.formula.names import IMAGINARY_UNIT
from symkb.search.branches.conditions import Conditions, conditions_of
from symkb.search.by_rank.packed import Coefficient, Packed, Space
from symkb.search.by_rank.problem import Family, assumed_nonzero
from symkb.search.peeling import nullspace

Member = TypeVar("Member")
Vector = dict[int, Coefficient]
"""A solution: the coefficient of each column, or of each packed monomial."""


@dataclass(frozen=True)
class Kernel(Generic[Member]):
    """A basis of the solutions on one branch of parameter values."""

    conditions: Conditions
    basis: Sequence[Member]


def eliminate(
    family: Family,
    space: Space,
    columns: Sequence[Packed],
    leading: int,
    *,
    real: bool = False,
    generic_only: bool = False,
    within: Sequence[fmpq_mpoly] = (),
) -> list[Kernel[Vector]]:
    """The branches with solutions that use one of the first `leading` columns, in reduced echelon form.

    With `real`, the unknowns are real and a row with the imaginary unit is a row of its own. Only values of
    the parameters at which all of `within` are zero are looked at.
    """
    system = family.system
    imaginary = bool(system.conjugates) and not real and IMAGINARY_UNIT in space.constants
    names = [*system.free_parameters, IMAGINARY_UNIT] if imaginary else system.free_parameters
    if not names:
        basis: list[Vector] = [dict(vector) for vector in nullspace(columns) if min(vector) < leading]
        return [Kernel(Conditions(), basis)] if basis else []
    # Imported here, since a search without parameters starts faster without the case split.
    from symkb.search.branches.splitting import branches

    ring = flint_context(names)
    relations = [ring.gens()[-1] ** 2 + 1] if imaginary else []
    found = branches(
        [_with_polynomial_entries(column, space, ring) for column in columns],
        tuple(names),
        leading=leading,
        nonzero=[factor.project_to_context(ring) for factor in assumed_nonzero(family)],
        conditions=relations + [polynomial.project_to_context(ring) for polynomial in within],
        generic_only=generic_only,
    )
    return [
        Kernel(
            conditions_of(branch), [{k: _coefficient(*ratio) for k, ratio in vector.items()} for vector in branch.basis]
        )
        for branch in found
    ]


def _with_polynomial_entries(column: Packed, space: Space, ring: fmpq_mpoly_ctx) -> dict[int, fmpq_mpoly]:
    names = ring.names()
    mask = space.constants_mask(names)
    exponents = {bits: tuple(space.exponent(bits, name) for name in names) for bits in {key & mask for key in column}}
    entries: dict[int, dict[tuple[int, ...], int]] = {}
    for key, value in column.items():
        entries.setdefault(key & ~mask, {})[exponents[key & mask]] = value
    return {row: ring.from_dict(entry) for row, entry in entries.items()}


def _coefficient(numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> Coefficient:
    if numerator.is_constant() and denominator.is_constant():
        return to_fraction(numerator.leading_coefficient() / denominator.leading_coefficient())
    return RationalFunction(numerator, denominator)
