"""The symmetries of one rank: the three steps put together.

Take KdV at rank 5. Step 1 gives u the weight 2:

>>> from symkb.tasks.problem import pose
>>> problem = pose("u_t = 6*u*u_x + u_3x")
>>> problem.weights.fields
(Fraction(2, 1),)

Step 2 lists the monomials of rank 5. Each is packed into one integer, which `write` spells out:

>>> form = symmetry_form(problem, Fraction(5))
>>> sorted(map(form.write, form.candidates()))
['u*u_x', 'u_3x']

Step 3 finds the coefficients for which G = c1*u_3x + c2*u*u_x satisfies D_t G = F'[G]. There is a `Kernel` for each
branch of parameter values, so here just one:

>>> [kernel] = find_symmetries(form)
>>> [form.write(symmetry) for symmetry in kernel.basis]
['u_3x + 6*u*u_x']

Step 3 has two ways to the same answer. `solutions` builds the whole linear system for `coefficients.elimination`, and
works for every form. `_by_reduction` has `coefficients.reduction` build only the part that the answer needs. It is
taken whenever `known_pivots` can tell where the columns begin, as for KdV.
"""

from collections.abc import Sequence
from fractions import Fraction

from symkb.algebra.system import System
from symkb.formula.names import IMAGINARY_UNIT
from symkb.progress import counting
from symkb.search.branches.conditions import Conditions
from symkb.search.by_rank.candidates import FORMS
from symkb.search.by_rank.candidates.form import CandidateForm, Room
from symkb.search.by_rank.candidates.line import LineForm
from symkb.search.by_rank.coefficients.dispersion import dispersion_pivots, mixed_pivots
from symkb.search.by_rank.coefficients.edges import edge_pivots
from symkb.search.by_rank.coefficients.elimination import Kernel, Vector, eliminate
from symkb.search.by_rank.coefficients.linearisation import Linearisation, minus_frechet
from symkb.search.by_rank.coefficients.reduction import Pivots, reduce_seeds
from symkb.search.by_rank.packed import Packed, Space, collect, multiple, scaled
from symkb.search.by_rank.problem import Problem
from symkb.search.peeling import PartialSolution, echelon

Term = tuple[str, str]
"""A term of a vector as text: the field of its component, and its monomial."""


def symmetry_form(problem: Problem, rank: Fraction) -> CandidateForm:
    """Step 2: the candidates for a symmetry whose first component has this rank."""
    room = Room(constants=[IMAGINARY_UNIT] if problem.system.conjugates else [])
    return FORMS[problem.system.kind](problem, problem.component_ranks(rank), room)


def symmetry_condition(form: CandidateForm) -> Linearisation:
    """The linear map from G to D_t G - F'[G], whose kernel holds the symmetries."""
    return Linearisation(form.space, form.sides, form.denominator, minus_frechet(form.space, form.sides))


def find_symmetries(form: CandidateForm, *, generic_only: bool = False) -> list[Kernel[Vector]]:
    """Each branch with a new symmetry in the form. A symmetry is keyed by its packed terms."""
    form.refuse_if_too_large()
    condition = symmetry_condition(form)
    if form.problem.system.has_conjugate_fields:
        return _real_solutions(form, condition, generic_only)
    if pivots := known_pivots(form, condition):
        return _by_reduction(form, pivots)
    return solutions(form, condition, generic_only)


def written_system(form: CandidateForm) -> tuple[list[Term], dict[Term, dict[int, int]]]:
    """The linear system as the paper shows it: the candidates, and each row with its entries by candidate."""
    space, condition = form.space, symmetry_condition(form)

    def written(key: int) -> Term:
        return space.fields[key & space.component_mask], form.write(key)

    candidates = form.ordered(form.candidates())
    rows: dict[int, dict[int, int]] = {}
    for index, candidate in enumerate(candidates):
        for row, entry in condition.column(candidate).items():
            rows.setdefault(row, {})[index] = entry
    return [*map(written, candidates)], {written(row): rows[row] for row in form.ordered(rows)}


def known_pivots(form: CandidateForm, condition: Linearisation) -> Pivots | None:
    """Where the columns of the symmetry condition begin, if that can be told without building them."""
    if form.problem.system.parameters or form.room.constants:
        return None
    if isinstance(form, LineForm):
        return dispersion_pivots(form, condition) or mixed_pivots(form, condition)
    return edge_pivots(form, condition)


def solutions(form: CandidateForm, condition: Linearisation, generic_only: bool) -> list[Kernel[Vector]]:
    """Solve a condition by listing the candidates and building every column."""
    candidates = form.ordered(form.candidates())
    leading = sum(not form.deficit(candidate) for candidate in candidates)
    kernels = eliminate(
        form.problem, form.space, build_columns(condition, candidates), leading, generic_only=generic_only
    )
    return [
        Kernel(kernel.conditions, [{candidates[k]: c for k, c in vector.items()} for vector in kernel.basis])
        for kernel in kernels
    ]


def build_columns(condition: Linearisation, candidates: Sequence[int]) -> list[Packed]:
    columns = []
    with counting("building", len(candidates)) as tick:
        for candidate in candidates:
            columns.append(condition.column(candidate))
            tick()
    return columns


def _by_reduction(form: CandidateForm, pivots: Pivots) -> list[Kernel[Vector]]:
    """Solve from the seeds, and bring the answer to the echelon form that `solutions` would give."""
    with counting("solving", form.size()) as tick:
        kernel = reduce_seeds(pivots, tick)
    terms = form.ordered(set().union(*kernel))
    places = {term: k for k, term in enumerate(terms)}
    reduced = echelon(PartialSolution({places[term]: c for term, c in vector.items()}) for vector in kernel)
    basis: list[Vector] = [
        {terms[k]: c for k, c in vector.items()} for vector in reduced if not form.deficit(terms[min(vector)])
    ]
    return [Kernel(Conditions(), basis)] if basis else []


def _real_solutions(form: CandidateForm, condition: Linearisation, generic_only: bool) -> list[Kernel[Vector]]:
    """Symmetries of a complex system whose component for a conjugate field is the conjugate component.

    A candidate m and its conjugate m* then have conjugate coefficients, so the real unknowns are the coefficients of
    m + m* and of i*(m - m*).
    """
    space = form.space
    unit = space.constant(IMAGINARY_UNIT)
    unknowns: list[Packed] = []
    paired = set()
    for term in form.ordered(form.candidates()):
        partner = _conjugate(term, space, form.problem.system)
        if term == partner:
            unknowns.append({term: 1})
        elif term not in paired:
            paired.add(partner)
            unknowns += [{term: 1, partner: 1}, scaled({term: 1, partner: -1}, 1, unit)]

    def residual(unknown: Packed) -> Packed:
        powers = ((key, c, space.exponent(key, IMAGINARY_UNIT) // 2) for key, c in condition.apply(unknown).items())
        return collect((key - 2 * squares * unit, c * (-1) ** squares) for key, c, squares in powers)

    leading = sum(not form.deficit(next(iter(unknown))) for unknown in unknowns)
    columns = [residual(unknown) for unknown in unknowns]
    return [
        Kernel(
            kernel.conditions,
            [
                {term: multiple(c, sign) for k, c in vector.items() for term, sign in unknowns[k].items()}
                for vector in kernel.basis
            ],
        )
        for kernel in eliminate(form.problem, space, columns, leading, real=True, generic_only=generic_only)
    ]


def _conjugate(term: int, space: Space, system: System) -> int:
    partners = [system.fields.index(system.conjugates.get(field, field)) for field in system.fields]
    jets = sum(exponent * space.units[partners[field], index] for (field, index), exponent in space.jets(term))
    return jets + (term & space.constant_mask) + partners[term & space.component_mask]
