"""The recursion operators of one rank: a local part, plus symmetry * inverse step * cosymmetry.

The unknowns are the coefficients of the local terms, and of the *dyads*, which are the pairs of a symmetry and a
cosymmetry whose ranks fit. For KdV at rank 2, the field "test 0" is the vector phi that the operator acts on:

>>> from symkb.tasks.problem import pose
>>> problem, rank = pose("u_t = 6*u*u_x + u_3x"), Fraction(2)
>>> factors = Factors(problem)
>>> tangent = Tangent(problem, rank, factors.logarithms)
>>> [kernel] = find_operators(tangent, rank, factors)
>>> [found] = kernel.basis
>>> write = tangent.form.write
>>> write(found.local)
'test 0_2x + 4*u*test 0'
>>> [(str(c), write(dyad.symmetry[0]), write(dyad.cosymmetry[0])) for c, dyad in found.dyads]
[('2', 'u_x', '1')]

That is D^2 + 4*u + 2*u_x*D^-1.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import count
from math import gcd

from flint import fmpq_mpoly

from symkb.algebra.expression import to_fmpq
from symkb.algebra.polynomials import RationalFunction, flint_context
from symkb.search.by_rank.candidates import FORMS
from symkb.search.by_rank.candidates.form import Room
from symkb.search.by_rank.coefficients.elimination import Kernel, Vector, eliminate
from symkb.search.by_rank.coefficients.linearisation import Linearisation, adjoint_frechet
from symkb.search.by_rank.flow import over_one_denominator
from symkb.search.by_rank.logarithms import LogarithmicDensity, find_logarithms
from symkb.search.by_rank.packed import Coefficient, Packed, Space, add, scaled, times
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.symmetries import solutions, symmetry_condition
from symkb.search.by_rank.tangent import Tangent, as_vector, without_reciprocals
from symkb.search.peeling import nullspace


@dataclass(frozen=True)
class NonlocalFactor:
    """A symmetry or a cosymmetry, where the `conditions` on the parameters are zero."""

    components: tuple[fmpq_mpoly, ...]
    conditions: Sequence[fmpq_mpoly] = ()


@dataclass(frozen=True)
class Factors:
    """The polynomial symmetries and cosymmetries that hold for generic parameters, and the logarithms.

    These are the factors of nonlocal terms. With `special`, those that hold only on a branch are included.

    A symmetry's *level* is the rank that it adds to each field. A cosymmetry's is its rank plus its field's
    weight, which for the gradient of a density is the density's rank.
    """

    problem: Problem
    special: bool = False
    _symmetries: dict[Fraction, list[NonlocalFactor]] = field(default_factory=dict)
    _cosymmetries: dict[Fraction, list[NonlocalFactor]] = field(default_factory=dict)

    @cached_property
    def logarithms(self) -> list[LogarithmicDensity]:
        return find_logarithms(self.problem)

    def symmetries(self, level: Fraction) -> list[NonlocalFactor]:
        if level not in self._symmetries:
            problem = self.problem
            form = FORMS[problem.system.kind](problem, problem.ranks_at_level(level))
            form.refuse_if_too_large()
            kernels = solutions(form, symmetry_condition(form), generic_only=not self.special)
            self._symmetries[level] = list(whole_factors(form.space, kernels))
        return self._symmetries[level]

    def cosymmetries(self, level: Fraction) -> list[NonlocalFactor]:
        if level not in self._cosymmetries:
            problem = self.problem
            form = FORMS[problem.system.kind](
                problem, [level - weight for weight in problem.weights.fields], Room(reach_factor=2, wide=True)
            )
            form.refuse_if_too_large()
            adjoint = Linearisation(form.space, form.sides, form.denominator, adjoint_frechet(form.space, form.sides))
            kernels = solutions(form, adjoint, generic_only=not self.special)
            self._cosymmetries[level] = list(whole_factors(form.space, kernels))
        return self._cosymmetries[level]


def whole_factors(space: Space, kernels: list[Kernel[Vector]]) -> Iterator[NonlocalFactor]:
    """Each solution, scaled to have integer coefficients and no parameter in a denominator."""
    constants = flint_context(space.constants)

    def as_fraction(coefficient: Coefficient) -> RationalFunction:
        if isinstance(coefficient, Fraction):
            return RationalFunction(constants.constant(to_fmpq(coefficient)), constants.constant(1))
        return RationalFunction(*(part.project_to_context(constants) for part in coefficient))

    for kernel in kernels:
        for vector in kernel.basis:
            numerators, _ = over_one_denominator([*map(as_fraction, vector.values())], constants)
            terms = zip(vector, map(space.pack, numerators), strict=True)
            whole = add(*(scaled(numerator, 1, term) for term, numerator in terms))
            content = gcd(*whole.values())
            components: list[Packed] = [{} for _ in space.fields]
            for term, coefficient in whole.items():
                components[term & space.component_mask][term] = coefficient // content
            yield NonlocalFactor(tuple(map(space.unpack, components)), kernel.conditions.zero)


@dataclass(frozen=True)
class Dyad:
    """The term symmetry * P^power * cosymmetry, where P is D or S.

    Attributes:
        of_full_rank: False if it lacks some rank, which a weighted parameter makes up.
        power: None for D^-1 or (S - 1)^-1, which makes the term nonlocal.
        obstruction: Further rows of its column. The gradient of a logarithm is a cosymmetry only in a
            combination that is conserved, and such a combination is needed beside each symmetry. A factor
            of a special branch has a row for each condition, so that its coefficient is zero off the branch.
    """

    symmetry: Sequence[Packed]
    cosymmetry: Sequence[Packed]
    of_full_rank: bool
    power: int | None = None
    obstruction: Packed = field(default_factory=dict)


@dataclass(frozen=True)
class FoundOperator:
    local: Vector
    dyads: Sequence[tuple[Coefficient, Dyad]]


def find_operators(tangent: Tangent, rank: Fraction, factors: Factors) -> list[Kernel[FoundOperator]]:
    """Each branch with an operator of this rank, modulo those of lower rank."""
    form, space = tangent.form, tangent.space
    dyads = list(_nonlocal_dyads(tangent, rank, factors))
    unknowns: list[int | Dyad] = [*tangent.local_terms(), *dyads, *_rational_local_dyads(tangent, dyads)]

    def is_lower(unknown: int | Dyad) -> bool:
        return not unknown.of_full_rank if isinstance(unknown, Dyad) else bool(form.deficit(unknown))

    unknowns.sort(key=is_lower)
    leading = sum(not is_lower(unknown) for unknown in unknowns)
    columns = [_column(tangent, unknown) for unknown in unknowns]
    if factors.logarithms:
        columns = [whole | rest for whole, rest in without_reciprocals(space, tangent.arguments, columns)]

    def assemble(vector: Vector) -> FoundOperator:
        used = [(c, unknowns[k]) for k, c in vector.items()]
        return FoundOperator(
            {unknown: c for c, unknown in used if isinstance(unknown, int)},
            [(c, unknown) for c, unknown in used if isinstance(unknown, Dyad)],
        )

    return [
        Kernel(kernel.conditions, [assemble(vector) for vector in kernel.basis])
        for kernel in eliminate(form.problem, space, columns, leading)
    ]


def _nonlocal_dyads(tangent: Tangent, rank: Fraction, factors: Factors) -> Iterator[Dyad]:
    """The pairs whose levels (see `Factors`) add up to the rank, or for a PDE to one more, as D^-1 has weight -1."""
    problem, space = factors.problem, tangent.space
    weights = problem.weights
    lowest_symmetry = problem.lowest_rank - max(weights.fields)
    lowest_cosymmetry = min(problem.lowest_rank + min(weights.fields), rank)
    if factors.logarithms:
        # The gradient of a logarithm has the level 0.
        lowest_cosymmetry = min(lowest_cosymmetry, Fraction())
    level, spare_rows = lowest_cosymmetry, (number << space.degree_place + space.bits for number in count(1))
    while (top := rank + weights.space - level) >= lowest_symmetry:
        cosymmetries: list[tuple[list[Packed], Packed, Sequence[fmpq_mpoly]]] = [
            ([*map(space.pack, factor.components)], {}, factor.conditions) for factor in factors.cosymmetries(level)
        ]
        if level == 0:
            cosymmetries += [
                (tangent.gradient_of_logarithm(k), tangent.unconserved_part(k), ()) for k in tangent.arguments
            ]
        lower_levels = int((top - lowest_symmetry) / weights.descent) if weights.descent else 0
        depths = range(lower_levels + 1 if cosymmetries else 0)
        symmetries = [(k, vector) for k in depths for vector in factors.symmetries(top - k * weights.descent)]
        for depth, vector in symmetries:
            symmetry, own_rows = [*map(space.pack, vector.components)], next(spare_rows)
            for cosymmetry, unconserved, conditions in cosymmetries:
                off_branch = [*vector.conditions, *conditions] if factors.special else []
                rows = (scaled(space.pack(condition), 1, next(spare_rows)) for condition in off_branch)
                yield Dyad(symmetry, cosymmetry, depth == 0, obstruction=add(scaled(unconserved, 1, own_rows), *rows))
        level += weights.spacing


def _rational_local_dyads(tangent: Tangent, dyads: Sequence[Dyad]) -> list[Dyad]:
    """The local terms that relabelling the sites moves out of a nonlocal term with a rational cosymmetry.

    Those that differ from the others by a polynomial are left out, or 0 would count as an operator.
    """
    space, reach = tangent.space, tangent.form.problem.flow.reach
    rational = space.mask(jet for jet in space.slots if jet[0] in tangent.arguments)
    shifted = [
        Dyad(dyad.symmetry, dyad.cosymmetry, dyad.of_full_rank, power)
        for dyad in dyads
        if any(term & rational for component in dyad.cosymmetry for term in component)
        for power in range(-reach, reach + 1)
    ]
    reduced = without_reciprocals(space, tangent.arguments, [_local_vector(tangent, dyad) for dyad in shifted])
    dependent = {min(vector) for vector in nullspace([rest for _, rest in reduced])}
    return [dyad for k, dyad in enumerate(shifted) if k not in dependent]


def _local_vector(tangent: Tangent, dyad: Dyad) -> Packed:
    assert dyad.power is not None
    return times(as_vector(dyad.symmetry), tangent.space.step(tangent.pairing(dyad.cosymmetry), dyad.power))


def _column(tangent: Tangent, unknown: int | Dyad) -> Packed:
    if isinstance(unknown, int):
        return tangent.condition.column(unknown)
    if unknown.power is None:
        return tangent.nonlocal_column(unknown.symmetry, unknown.cosymmetry) | unknown.obstruction
    return tangent.condition.apply(_local_vector(tangent, unknown))
