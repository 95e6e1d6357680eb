"""What recursion operators do to symmetries: master symmetries, and the image of a symmetry that the user gives.

Master symmetries and Lenard's relation are checked against `ComputedSymmetries`, which no operator has produced.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from symkb.algebra.calculus import Flow, order_of
from symkb.algebra.memo import Memo
from symkb.algebra.operators import from_matrix
from symkb.algebra.polynomials import flint_context, flint_name, is_polynomial, to_flint
from symkb.algebra.system import System
from symkb.algebra.trees import from_text, to_tree
from symkb.checks.calculus.equation import Equation
from symkb.checks.conjugacy import check_real_symmetry
from symkb.checks.operators.hierarchy import apply_operator
from symkb.checks.operators.master import check_master
from symkb.errors import InputError
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Name, nodes
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.formulas import read_components, read_polynomial_components
from symkb.reading.pointing import NotPolynomial
from symkb.results.branch import Branch, branch_of
from symkb.results.formulas import Notation, Symmetry
from symkb.results.recursion import MasterSymmetry, RecursionOperator
from symkb.search.by_order.complete import complete_class
from symkb.search.by_order.problem import OrderProblem
from symkb.search.by_order.symmetries import find_symmetries
from symkb.search.by_rank.problem import Problem
from symkb.search.operators.hierarchy import images_of_scalings, part_free_of_time
from symkb.search.operators.tails import at_least_to_order
from symkb.tasks.confirmation import equation_on, real_part
from symkb.tasks.operator.proofs import lies_in
from symkb.tasks.problem import Options, assignment_texts, conventions_of, options_for
from symkb.tasks.solve.by_rank import SYMMETRY_SEARCH

Components = dict[str, str]
Found = tuple[Fraction, Branch, list[Components]]


class ComputedSymmetries:
    """The symmetries by rank if there are weights, and otherwise by order. `by` says which."""

    def __init__(self, ordered: OrderProblem, ranked: Problem | None = None) -> None:
        self.problem, self._ranked = ordered, ranked
        self.flow = Flow(ordered.system, ordered.limits)
        self.by = "rank" if ranked else "order"
        self._searches = Memo[Fraction, list[Found]](lambda top: list(self._search(top, explicit=0)))

    def grade_of(self, components: Iterable[str]) -> Fraction:
        """The rank or the order of a flow that is not zero."""
        if not (problem := self._ranked):
            return Fraction(max(order_of(from_text(self.flow.ring, text)) for text in components))
        weights = problem.weights
        pairs = zip(components, weights.fields, strict=True)
        levels = (rank - own for text, own in pairs for rank in self._ranks(text, problem))
        return Fraction(weights.fields[0] + max(levels))

    def _ranks(self, text: str, problem: Problem) -> Iterator[Fraction]:
        """The rank of each term of a polynomial, once it is over one denominator."""
        expression, weights = from_text(self.flow.ring, text).reduced(), problem.weights
        if not is_polynomial(expression):
            raise NotPolynomial(f"{text} has no rank, since it is not a polynomial")
        by_name = {**dict(zip(problem.system.fields, weights.fields, strict=True)), **weights.parameters}
        tree = to_tree(expression)
        weight_of = {
            flint_name(leaf): by_name[leaf.field] + weights.space * leaf.order
            if isinstance(leaf, Jet)
            else by_name.get(leaf.text, Fraction())
            for leaf in nodes(tree)
            if isinstance(leaf, Jet | Name)
        }
        for exponents in to_flint(tree, flint_context(weight_of)).numerator.monoms():
            yield Fraction(sum(int(e) * weight for e, weight in zip(exponents, weight_of.values(), strict=True)))

    def up_to(self, top: Fraction, branch: Branch) -> dict[Fraction, list[Components]]:
        """The symmetries that hold on a branch, by their rank or order."""
        members: dict[Fraction, list[Components]] = {top: []}
        for grade, own, found in self._searches[top]:
            if found and lies_in(self.problem.system, branch, own):
                members.setdefault(grade, []).extend(found)
        return members

    def with_time(self) -> Iterator[Found]:
        """The symmetries of degree 1 in x or n and t, as far as t times the first higher symmetry usually lies."""
        return self._search(self._ranked.weights.fields[0] + self._ranked.weights.time if self._ranked else None, 1)

    def _search(self, top: Fraction | None, explicit: int) -> Iterator[Found]:
        if self._ranked:
            for result in SYMMETRY_SEARCH.answer(replace(self._ranked, explicit=explicit), f"..{top}").results:
                yield Fraction(result.rank or 0), result.branch, [symmetry.to_json() for symmetry in result.symmetries]
            return
        system, problem = self.problem.system, replace(self.problem, explicit=explicit)
        problem = replace(problem, order=None) if top is None else at_least_to_order(problem, int(top))
        for found in find_symmetries(problem, complete_class(problem, densities=False)[0]).found:
            if top is not None and found.order > top:
                return
            texts = ([write_plain(tree, system.scope) for tree in member] for member in found.basis)
            members = [dict(zip(system.fields, member, strict=True)) for member in texts]
            yield Fraction(found.order), branch_of(found.conditions, system), members


# The master symmetries that pass the independent check.


def find_masters(hierarchy: ComputedSymmetries, operators: Sequence[RecursionOperator]) -> Iterator[MasterSymmetry]:
    """A master symmetry for each branch: an operator's image of a scaling, or else the M of a symmetry M + t*G."""
    flow = hierarchy.flow
    served: list[Branch] = []

    def proved(candidates: Iterable[tuple[Branch, list[str]]]) -> Iterator[MasterSymmetry]:
        for branch, texts in candidates:
            is_new = not any(lies_in(flow.system, branch, wider) for wider in served)
            if is_new and (master := _proved(hierarchy, branch, texts)):
                served.append(branch)
                yield master

    yield from proved(_from_operators(flow, operators))
    if not served:
        yield from proved(_from_symmetries(hierarchy))


def _from_operators(flow: Flow, operators: Sequence[RecursionOperator]) -> Iterator[tuple[Branch, list[str]]]:
    for operator in operators:
        # A formula may divide by zero on a branch, and then gives no candidate.
        with suppress(InputError):
            values = {Name(name): from_text(flow.ring, text) for name, text in operator.branch.solved.items()}
            images = images_of_scalings(flow, from_matrix(flow.ring, operator.matrix), dict([*values.items()]))
            yield from ((operator.branch, texts) for texts in images)


def _from_symmetries(hierarchy: ComputedSymmetries) -> Iterator[tuple[Branch, list[str]]]:
    # The search may be past the limits, and an equation that holds t may have no meaning at t = 0.
    with suppress(InputError):
        for _, found, members in hierarchy.with_time():
            if branch := real_part(hierarchy.flow.system, found):
                parts = (part_free_of_time(hierarchy.flow, member.values()) for member in members)
                yield from ((branch, texts) for part in parts for texts in part)


def _proved(hierarchy: ComputedSymmetries, branch: Branch, texts: list[str]) -> MasterSymmetry | None:
    system = hierarchy.flow.system
    equation, components = equation_on(system, branch), dict(zip(system.fields, texts, strict=True))
    if not (proof := check_master(equation, components)).passed:
        return None
    bracket = [proof.data["bracket"][field] for field in system.fields]
    with suppress(InputError):  # Past the limits, the bracket with the equation is all that is claimed.
        top = hierarchy.grade_of(bracket)
        # Two flows of a lattice may share an order, as exponential Toda's first two do.
        for grade in (top, top + 1) if hierarchy.by == "order" else (top,):
            proof = check_master(equation, components, hierarchy.up_to(grade, branch), graded_by=hierarchy.by)
            steps = proof.data.get("steps", ())
            if proof.status == "failed" or any(step["image_rank"] not in (None, step["rank"]) for step in steps):
                break
    if proof.status == "failed":
        return None
    notation = Notation.of(system)
    return MasterSymmetry(branch, components, Symmetry(bracket, notation), proof.detail, notation)


# Applying an operator to the symmetry that the user gives.


def read_applied(source: object, system: System, options: Options) -> Symmetry:
    conventions = conventions_of(options_for(source, options))
    source, notation = source.to_json() if isinstance(source, Symmetry) else source, Notation.of(system)
    limits, values = options.get("limits", DEFAULT_LIMITS), assignment_texts(options.get("values", ()))
    try:
        trees = read_polynomial_components(source, system, limits, values, conventions)
    except NotPolynomial:
        trees = read_components(source, system, limits, values, conventions)
    return Symmetry([write_plain(tree, notation) for tree in trees], notation)


def with_image(found: RecursionOperator, applied: Symmetry, system: System, limits: Limits) -> RecursionOperator:
    """An operator with its image of a symmetry, and a sentence on whether that is a symmetry too."""
    equation = replace(equation_on(system, found.branch), nonzero=None)
    image = apply_operator(equation, found.matrix, applied.to_json())
    if image.components is None:
        divergence = "derivative" if system.kind == "pde" else "difference"
        return replace(found, image_note=f"The image is not local: {image.integrand} is not a total {divergence}.")
    texts = [image.components[field] for field in system.fields]
    try:
        symmetry = read_applied("; ".join(texts), system, {"limits": limits})
    except InputError:
        # An image beyond the limits on input keeps the order of terms that the check gave it.
        symmetry = Symmetry(texts, Notation.of(system))
    return replace(found, image=symmetry, image_note=image_note(equation, applied, symmetry))


def image_note(equation: Equation, applied: Symmetry, image: Symmetry) -> str:
    if set(image.to_json().values()) == {"0"}:
        return "The image is 0."
    if (judged := check_real_symmetry(equation, image.to_json())).passed:
        return "The image is a symmetry, by the exact check."
    if judged.status == "not run":
        return judged.detail
    if "mismatch" in judged.data:
        return f"The image is no symmetry. {judged.detail}"
    if check_real_symmetry(equation, applied.to_json()).passed:
        return "The image is no symmetry: it needs a constant of integration that depends on t."
    return "The image is no symmetry, and neither is the formula that was given."
