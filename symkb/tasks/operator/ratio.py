"""A recursion operator as a ratio A*B^-1: that of a Hamiltonian pair, or else the formal symmetry."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice, permutations

from symkb.algebra.calculus import Flow
from symkb.algebra.operators import Matrix, Vector, from_matrix, to_matrix
from symkb.algebra.trees import from_text, to_text
from symkb.checks.operators.ratio import check_lenard, check_ratio
from symkb.checks.outcome import Outcome
from symkb.reading.pointing import NotPolynomial
from symkb.results.branch import Branch, branch_of
from symkb.results.formulas import Notation, Symmetry
from symkb.results.recursion import Ratio
from symkb.search.by_order.problem import OrderProblem
from symkb.search.operators.formal_symmetry import separants
from symkb.search.operators.hamiltonian import Ingredients, StructureSearch
from symkb.search.operators.hierarchy import image_by_lenard, lowest_steps
from symkb.search.operators.lattice.rational import MOST_SHIFTS, MOST_TERMS, has_long_range, lattice_ratio
from symkb.search.operators.rational import MOST_INVERSES, formal_ratio
from symkb.tasks.confirmation import equation_on, real_part, require
from symkb.tasks.operator.hierarchy import ComputedSymmetries, image_note
from symkb.tasks.operator.proofs import lies_in


def find_ratios(hierarchy: ComputedSymmetries) -> tuple[list[Ratio], str]:
    """A ratio for each branch that has a pair with a local denominator, and the class as a phrase."""
    system, ingredients = hierarchy.problem.system, Ingredients(replace(hierarchy.problem, order=None))
    ratios: list[Ratio] = []
    found: list[tuple[Matrix, Branch]] = []
    for structure in StructureSearch(ingredients, symplectic=False):
        branch = real_part(system, branch_of(structure.conditions, system))
        if branch and not any(lies_in(system, branch, ratio.branch) for ratio in ratios):
            found.append((structure.matrix, branch))
            matrices = [matrix for matrix, own in found if lies_in(system, branch, own)]
            ratios += islice(_ratios(hierarchy, matrices, branch), 1)
    return ratios, f"ratios of two Hamiltonian operators of order at most {ingredients.order}"


def ratio_of_formal_symmetry(problem: OrderProblem, everywhere: Branch) -> tuple[list[Ratio], str]:
    """The formal symmetry as a ratio, if that passes the check, and the class as a phrase. Both may be empty."""
    flow = Flow(problem.system, problem.limits)
    if has_long_range(flow):
        halves = lattice_ratio(problem)
        phrase = (
            f"the formal symmetry of order {flow.reach}, as a ratio with a denominator of order at most {MOST_SHIFTS}, "
            f"if its coefficients have at most {MOST_TERMS} terms"
        )
    elif problem.system.kind == "pde" and separants(flow) is not None:
        halves = formal_ratio(flow)
        phrase = f"the formal symmetry of order {flow.reach - 1}, as a ratio with at most {MOST_INVERSES} integrations"
    else:
        return [], ""
    if halves is None:
        return [], phrase
    numerator, denominator = map(to_matrix, halves)
    if not check_ratio(equation_on(problem.system, everywhere), numerator, denominator).passed:
        return [], phrase
    remark = "Lenard's relation was not tried: the ratio comes from the formal symmetry, not from a Hamiltonian pair."
    return [Ratio(everywhere, numerator, denominator, remark, Notation.of(problem.system))], phrase


def _ratios(hierarchy: ComputedSymmetries, matrices: Sequence[Matrix], branch: Branch) -> Iterator[Ratio]:
    system = hierarchy.problem.system
    for denominator, numerator in permutations(matrices, 2):
        is_local = not from_matrix(hierarchy.flow.ring, denominator).tails
        if is_local and check_ratio(equation_on(system, branch), numerator, denominator).passed:
            if (chain := lenard(hierarchy, branch, numerator, denominator)).status == "failed":
                require(chain, "A ratio")
            yield Ratio(branch, numerator, denominator, chain.detail, Notation.of(system))


def lenard(hierarchy: ComputedSymmetries, branch: Branch, numerator: Matrix, denominator: Matrix) -> Outcome:
    """Whether B g is a computed symmetry and A g a higher one, for the gradients g of the lowest densities."""
    flow, gradients, tops = hierarchy.flow, [], []
    above, below = from_matrix(flow.ring, numerator), from_matrix(flow.ring, denominator)
    for step in lowest_steps(flow, hierarchy.problem, above, below):
        gradient, *members = (_symmetry(flow, vector).to_json() for vector in step)
        with suppress(NotPolynomial):  # Such a member has no rank.
            low, high = (hierarchy.grade_of(member.values()) for member in members)
            if low < high:
                gradients.append(gradient)
                tops.append(high)
    if not gradients:
        return Outcome("not run", "Lenard's relation was not tried: no low density gives a step of it.")
    equation, symmetries = equation_on(flow.system, branch), hierarchy.up_to(max(tops), branch)
    return check_lenard(equation, numerator, denominator, gradients, symmetries, graded_by=hierarchy.by)


def ratio_with_image(ratio: Ratio, applied: Symmetry, problem: OrderProblem) -> Ratio:
    flow = Flow(problem.system, problem.limits)
    operators = from_matrix(flow.ring, ratio.numerator), from_matrix(flow.ring, ratio.denominator)
    vector = [from_text(flow.ring, formula.text) for formula in applied.values()]
    if (image := image_by_lenard(flow, problem, *operators, vector)) is None:
        return replace(ratio, image_note="No local image was found: the formula is B g for no gradient g tried.")
    equation, symmetry = replace(equation_on(problem.system, ratio.branch), nonzero=None), _symmetry(flow, image)
    return replace(ratio, image=symmetry, image_note=image_note(equation, applied, symmetry))


def _symmetry(flow: Flow, vector: Vector) -> Symmetry:
    return Symmetry([to_text(component.reduced()) for component in vector], Notation.of(flow.system))
