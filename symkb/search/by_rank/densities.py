"""The conserved densities of one rank, with their fluxes.

A density rho and its flux J satisfy D_t rho + D_x J = 0, or on a lattice D_t rho + J(n+1) - J(n) = 0. The candidates
for rho are those of a symmetry, less the ones that differ from others by a divergence. For Volterra at rank 2, with
terms within one site of n, each term is shifted to begin at n:

>>> from symkb.tasks.problem import pose
>>> shape = density_form(pose("u_t = u(n)*(u(n+1) - u(n-1))", shifts=1), Fraction(2))
>>> form, candidates = shape.form, density_candidates(shape)
>>> [form.write(candidate) for candidate in candidates]
['u(n)*u(n+2)', 'u(n)*u(n+1)', 'u(n)^2']

The column of a candidate is its time derivative. The terms of J are unknowns too: those that arise when the rows are
summed or integrated by parts. One linear system so gives both:

>>> [kernel] = find_densities(shape, candidates)
>>> [(form.write(density), form.write(flux)) for density, flux in kernel.basis]
[('u(n)*u(n+1) + 1/2*u(n)^2', '-u(n-1)*u(n)*u(n+1) - u(n-1)*u(n)^2')]
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from operator import or_

from flint import fmpq_mpoly

from symkb.algebra.expression import to_fmpq, to_fraction
from symkb.algebra.polynomials import RationalFunction, flint_context, lowest_terms
from symkb.search.by_rank.candidates import FORMS
from symkb.search.by_rank.candidates.form import CandidateForm, Room
from symkb.search.by_rank.coefficients.elimination import Kernel, Vector, eliminate
from symkb.search.by_rank.coefficients.linearisation import Linearisation
from symkb.search.by_rank.logarithms import (
    LogarithmicDensity,
    find_branch_arguments,
    find_logarithms,
    quotient_terms,
    redundant,
    vanishing,
)
from symkb.search.by_rank.packed import Coefficient, Packed, PackedWriter, Space, scaled, shifted_text
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.symmetries import build_columns

Law = tuple[Vector, Vector]
"""A density and its flux."""


@dataclass(frozen=True)
class DensityForm:
    """The candidates. Each logarithm is a further field of the form's space, of weight 0.

    The first `general` logarithms serve for all values of the parameters. The others serve on a branch only: their
    time derivatives are among the unknowns, and they are listed with the rate 0.
    """

    form: CandidateForm
    logarithms: Sequence[LogarithmicDensity]
    general: int

    @property
    def arguments(self) -> dict[int, fmpq_mpoly]:
        """The argument of each logarithm, by the position of its field."""
        return {field: log.argument for field, log in enumerate(self.logarithms, len(self.form.weights))}

    @property
    def branch_arguments(self) -> list[tuple[int, fmpq_mpoly]]:
        return list(self.arguments.items())[self.general :]

    def arguments_in(self, terms: Iterable[int]) -> list[fmpq_mpoly]:
        """The arguments of the logarithms that these candidates hold."""
        held = reduce(or_, terms, 0)
        return [argument for field, argument in self.arguments.items() if held & self.form.space.mask([(field, 0)])]

    def write(self, polynomial: Vector) -> str:
        """The text of a density or a flux."""
        return self._writer.sum(polynomial)

    def describe(self) -> str:
        """The class that is searched, in words."""
        return self.form.describe() + "".join(f"; also {spell(0)}" for spell in self._spellings.values())

    @cached_property
    def _spellings(self) -> dict[int, Callable[[int], str]]:
        """The text of each logarithm at a given site."""
        form = self.form
        return {
            field: shifted_text("log({})", form.writer, form.space.pack(argument))
            for field, argument in self.arguments.items()
        }

    @cached_property
    def _writer(self) -> PackedWriter:
        return PackedWriter(self.form.space, self.form.problem.system.kind, self._spellings)


def density_form(problem: Problem, rank: Fraction) -> DensityForm:
    form_type = FORMS[problem.system.kind]
    logarithms: list[LogarithmicDensity] = []
    on_branches: list[LogarithmicDensity] = []
    if form_type.has_logarithms and any(left == 0 for _, _, left in form_type(problem, [rank]).jet_ranks(0)):
        logarithms = find_logarithms(problem)
        zero = flint_context([]).constant(0)
        on_branches = [LogarithmicDensity(argument, zero) for argument in find_branch_arguments(problem, logarithms)]
    every_logarithm = [*logarithms, *on_branches]
    fields = {f"log {k}": Fraction() for k in range(len(every_logarithm))}
    room = Room(fields=fields, reach_factor=3, degree=2 + problem.flow.degree if on_branches else 1, wide=True)
    return DensityForm(form_type(problem, [rank], room), every_logarithm, len(logarithms))


def density_candidates(shape: DensityForm) -> list[int]:
    """One monomial from each class modulo divergences, and the logarithms."""
    form = shape.form
    space, count = form.space, len(form.weights)
    found = {space.representative(monomial) for monomial in form.monomials(0, range(count))}
    for a, b, rank in form.jet_ranks(0):
        if rank == 0:
            found.update(form.coordinates(a, b) + space.units[k, 0] for k in range(count, len(space.fields)))
    return form.ordered(monomial for monomial in found if monomial is not None)


def find_densities(shape: DensityForm, candidates: Sequence[int]) -> list[Kernel[Law]]:
    """Each branch with a new density among the candidates."""
    if not shape.branch_arguments:
        return _laws(shape, candidates, ())
    found: list[Kernel[Law]] = []
    for kernel in sorted(
        _without_needless_logarithms(shape, candidates, ()), key=lambda kernel: len(kernel.conditions.zero)
    ):
        if not any(_covers(shape, earlier, kernel) for earlier in found):
            found.append(kernel)
    return found


def _without_needless_logarithms(
    shape: DensityForm, candidates: Sequence[int], within: Sequence[fmpq_mpoly]
) -> Iterator[Kernel[Law]]:
    """A branch on which a logarithm is undefined, or repeats others, is solved again without it."""
    problem = shape.form.problem
    for kernel in _laws(shape, candidates, within):
        zero = kernel.conditions.zero
        used = [term for density, _ in kernel.basis for term in density]
        needless = vanishing(problem, shape.arguments_in(candidates), zero)
        if needless := needless or redundant(problem, shape.arguments_in(used), zero):
            kept = [term for term in candidates if not any(p in needless for p in shape.arguments_in([term]))]
            yield from _without_needless_logarithms(shape, kept, zero)
        else:
            yield kernel


def _covers(shape: DensityForm, general: Kernel[Law], special: Kernel[Law]) -> bool:
    """Whether one branch applies on another, and gives all of its densities."""
    problem, conditions, zero = shape.form.problem, general.conditions, special.conditions.zero
    if vanishing(problem, [*conditions.zero, *conditions.nonzero], zero) != list(conditions.zero):
        return False
    arguments = shape.arguments_in(term for density, _ in general.basis for term in density)
    if vanishing(problem, arguments, zero):
        return False
    lost = redundant(problem, arguments, zero)
    kept = sum(not any(p in lost for p in shape.arguments_in(density)) for density, _ in general.basis)
    return kept >= len(special.basis)


def _laws(shape: DensityForm, candidates: Sequence[int], within: Sequence[fmpq_mpoly]) -> list[Kernel[Law]]:
    form = shape.form
    space, problem = form.space, form.problem
    rates = [space.pack(logarithm.rate) for logarithm in shape.logarithms]
    along_flow = Linearisation(space, form.sides + rates, form.denominator, {})
    columns = build_columns(along_flow, candidates)
    parameters = space.constants_mask(problem.system.parameters)
    rows = {row & ~parameters for column in columns for row in column}
    quotients: list[Packed] = []
    for field, polynomial in shape.branch_arguments:
        logarithm, argument, mask = space.units[field, 0], space.pack(polynomial), space.mask([(field, 0)])
        rate = along_flow.apply(argument)
        for k in (k for k, candidate in enumerate(candidates) if candidate & mask):
            # The equations c*D_t p = p*q get rows of their own by a factor log(p)^2, which no other row has.
            factor, mark = candidates[k] - logarithm, candidates[k] + logarithm
            columns[k] |= scaled(rate, 1, mark)
            for term in quotient_terms(space, rate, argument):
                quotients.append({factor + term: 1} | scaled(argument, -1, mark + term))
                rows.add(factor + term)
    fluxes = _flux_columns(space, rows)
    terms = [*candidates, *fluxes]
    leading = sum(not form.deficit(candidate) for candidate in candidates)

    def split(vector: Vector) -> Law:
        density = {terms[k]: c for k, c in vector.items() if k < len(candidates)}
        below = problem.flow.denominator
        return density, {terms[k]: _over(c, below) for k, c in vector.items() if len(candidates) <= k < len(terms)}

    return [
        Kernel(kernel.conditions, [split(vector) for vector in kernel.basis])
        for kernel in eliminate(problem, space, [*columns, *fluxes.values(), *quotients], leading, within=within)
    ]


def _flux_columns(space: Space, rows: Iterable[int]) -> dict[int, Packed]:
    """Each term that the flux may need to cancel these rows, with its divergence, whose terms are rows in turn."""
    columns: dict[int, Packed] = {}
    seen = set(rows)
    pending = list(seen)
    while pending:
        primitive = space.primitive(pending.pop())
        if primitive is not None and primitive not in columns:
            columns[primitive] = space.divergence({primitive: 1})
            pending += columns[primitive].keys() - seen
            seen.update(columns[primitive])
    return dict(sorted(columns.items()))


def _over(coefficient: Coefficient, denominator: fmpq_mpoly) -> Coefficient:
    """A coefficient divided by a polynomial in the parameters."""
    if not isinstance(coefficient, Fraction):
        above, below = coefficient
        return lowest_terms(above, below * denominator.project_to_context(below.context()))
    if denominator.is_constant():
        return coefficient / to_fraction(denominator.leading_coefficient())
    return RationalFunction(denominator.context().constant(to_fmpq(coefficient)), denominator)
