"""Step 3: solving the linear system, with or without parameters.

Without parameters the entries are integers, and `peeling` gives the kernel. With parameters they are polynomials, and
the kernel can be larger for special values. The case split then gives a `Kernel` for each such branch. This module
chooses between the two, and turns packed columns into what each of them takes.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Generic, TypeVar

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from symkb.algebra.polynomial import Polynomial, Quotient, Variable, from_flint, irreducible_factors, to_flint
from symkb.algebra.polynomial_text import Coefficient
from symkb.formula.names import IMAGINARY_UNIT
from symkb.search.by_rank.packed import Packed, Space
from symkb.search.by_rank.problem import Family
from symkb.search.peeling import nullspace

if TYPE_CHECKING:
    from symkb.search.branches.splitting import BranchKernel

Member = TypeVar("Member")
Vector = dict[int, Coefficient]


@dataclass(frozen=True)
class Conditions:
    """Where a branch applies. `solved` and `unsolved` together say the same as `zero`."""

    zero: tuple[Polynomial, ...] = ()
    nonzero: tuple[Polynomial, ...] = ()
    solved: Mapping[str, Quotient] = field(default_factory=dict)
    unsolved: tuple[Polynomial, ...] = ()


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
    within: Sequence[Polynomial] = (),
) -> list[Kernel[Vector]]:
    """The branches with solutions that use one of the first `leading` columns, in reduced echelon form.

    With `real`, the unknowns are real and a row with the imaginary unit is a row of its own. Only values of
    the parameters at which all of `within` are zero are looked at.
    """
    system = family.system
    imaginary = bool(system.conjugates) and not real and IMAGINARY_UNIT in space.constants
    names = system.free_parameters + [IMAGINARY_UNIT] * imaginary
    if not names:
        basis: list[Vector] = [dict(vector) for vector in nullspace(columns) if min(vector) < leading]
        return [Kernel(Conditions(), basis)] if basis else []
    from symkb.search.branches.splitting import branches

    variables = [Variable(name) for name in names]
    ring = fmpq_mpoly_ctx.get(tuple(names), "lex")
    assumed = [to_flint(factor, variables) for factor in assumed_nonzero(family)]
    found = branches(
        [_with_polynomial_entries(column, space, ring) for column in columns],
        tuple(names),
        leading=leading,
        nonzero=assumed,
        conditions=[ring.gens()[-1] ** 2 + 1] * imaginary + [to_flint(each, variables) for each in within],
        generic_only=generic_only,
    )

    return [
        Kernel(
            conditions_of(branch, variables),
            [{k: _coefficient(*_unpacked(ratio, variables)) for k, ratio in vector.items()} for vector in branch.basis],
        )
        for branch in found
    ]


def conditions_of(branch: BranchKernel, variables: Sequence[Variable]) -> Conditions:
    return Conditions(
        _unpacked(branch.conditions, variables),
        _unpacked(branch.nonzero, variables),
        {name: Quotient(*_unpacked(ratio, variables)) for name, ratio in branch.solved.items()},
        _unpacked(branch.unsolved, variables),
    )


def _unpacked(polynomials: Iterable[fmpq_mpoly], variables: Sequence[Variable]) -> tuple[Polynomial, ...]:
    return tuple(from_flint(polynomial, variables) for polynomial in polynomials)


def assumed_nonzero(family: Family) -> list[Polynomial]:
    """The parameters, unless they may be zero, and the factors of the equations' denominators."""
    names = family.system.free_parameters
    assumed = [] if family.allow_zero else [Polynomial.of(Variable(name)) for name in names]
    return assumed + [factor for factor in irreducible_factors(family.flow.denominator) if factor not in assumed]


def _with_polynomial_entries(column: Packed, space: Space, ring: fmpq_mpoly_ctx) -> dict[int, fmpq_mpoly]:
    names = ring.names()
    mask = space.constants_mask(names)
    exponents = {bits: tuple(space.exponent(bits, name) for name in names) for bits in {key & mask for key in column}}
    entries: dict[int, dict[tuple[int, ...], int]] = {}
    for key, value in column.items():
        entries.setdefault(key & ~mask, {})[exponents[key & mask]] = value
    return {row: ring.from_dict(entry) for row, entry in entries.items()}


def _coefficient(numerator: Polynomial, denominator: Polynomial) -> Coefficient:
    if numerator.variables() or denominator.variables():
        return Quotient(numerator, denominator)
    return Fraction(numerator.terms[()]) / denominator.terms[()]
