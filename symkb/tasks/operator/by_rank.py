"""The proved recursion operators of the lowest rank on each branch, for a polynomial equation with weights."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from symkb.algebra.polynomial import Polynomial, Quotient, Variable
from symkb.algebra.polynomial_text import Coefficient, write_power, write_product, write_sum
from symkb.checks.operators.reality import real_basis
from symkb.checks.operators.recursion import check_operator, compare_operators
from symkb.formula.plain import write_jet
from symkb.results.branch import branch_of, whole_family
from symkb.results.formulas import Notation
from symkb.results.recursion import RecursionOperator
from symkb.search.by_rank.candidates import FORMS
from symkb.search.by_rank.candidates.lattice import relabelled
from symkb.search.by_rank.packed import Packed, PackedWriter, shifted_text
from symkb.search.by_rank.problem import Problem
from symkb.search.by_rank.recursion import Factors, FoundOperator, find_operators
from symkb.search.by_rank.tangent import Tangent
from symkb.search.collector import collector_paused
from symkb.tasks.confirmation import equation_on, real_part, worth_showing
from symkb.tasks.operator.proofs import lies_in
from symkb.tasks.operator.request import local_form

# Plain text for an operator that the search by rank found, whose terms are packed monomials.

Term = tuple[Coefficient, str]


def write_operator(
    found: FoundOperator, tangent: Tangent, solved: Mapping[str, Quotient], offsets: Sequence[int]
) -> list[list[str]]:
    """The matrix on a branch, for the system as it was before `relabelled` moved its fields by the offsets."""
    entries = _Entries(found, tangent, solved, offsets)
    indices = range(tangent.size)
    return [[write_sum([*entries.local(i, j), *entries.dyads(i, j)]) for j in indices] for i in indices]


class _Entries:
    def __init__(
        self, found: FoundOperator, tangent: Tangent, solved: Mapping[str, Quotient], offsets: Sequence[int]
    ) -> None:
        self._found, self._tangent, self._offsets = found, tangent, offsets
        self._values = {
            Variable(name): value.numerator * Polynomial.number(1 / value.denominator.terms[()])
            for name, value in solved.items()
            if not value.denominator.variables()
        }
        self._writers = [self._writer(own) for own in offsets]

    def _writer(self, own: int) -> PackedWriter:
        """Writes what stands at the site of a field with this offset."""
        space, kind = self._tangent.space, self._tangent.form.problem.system.kind

        def jet(field: int, index: int) -> str:
            return write_jet(kind, space.fields[field], index + own - self._offsets[field])

        spelling: dict[int, Callable[[int], str]] = {k: partial(jet, k) for k in range(self._tangent.size)}
        fields = PackedWriter(space, kind, spelling)
        reciprocals = {
            k: shifted_text("(1/({}))" if len(argument) > 1 else "(1/{})", fields, argument)
            for k, argument in self._tangent.arguments.items()
        }
        return PackedWriter(space, kind, spelling | reciprocals)

    def _step(self, power: int, row: int, column: int) -> str:
        power += self._offsets[row] - self._offsets[column]
        return write_power(self._tangent.space.step_symbol, power) if power else ""

    def local(self, row: int, column: int) -> Iterator[Term]:
        space, size = self._tangent.space, self._tangent.size
        by_power: dict[int, dict[int, Coefficient]] = {}
        for term, coefficient in self._found.local.items():
            [test] = [jet for jet, _ in space.jets(term) if jet[0] >= size]
            if term & space.component_mask == row and test[0] == size + column:
                by_power.setdefault(test[1], {})[term - space.units[test]] = coefficient
        for power in sorted(by_power, reverse=True):
            terms, step = self._writers[row].terms(by_power[power]), self._step(power, row, column)
            if step and len(terms) > 1:
                terms = [(Fraction(1), f"({write_sum(terms)})")]
            yield from ((coefficient, write_product(product, step)) for coefficient, product in terms)

    def dyads(self, row: int, column: int) -> Iterator[Term]:
        for coefficient, dyad in self._found.dyads:
            a, left = self._factor(dyad.symmetry[row], row)
            b, right = self._factor(dyad.cosymmetry[column], column)
            if a * b:
                inverse = self._tangent.space.inverse_symbol if dyad.power is None else ""
                step = self._step(dyad.power or 0, row, column)
                yield coefficient * (a * b), write_product(left, step, inverse, right)

    def _factor(self, packed: Packed, field: int) -> tuple[Fraction, str]:
        """A polynomial on the branch, as a number times a factor."""
        space = self._tangent.space
        on_branch = space.polynomial(packed).substitute(self._values)
        terms = self._writers[field].terms({space.pack_monomial(term): c for term, c in on_branch.terms.items()})
        if len(terms) > 1:
            return Fraction(1), f"({write_sum(terms)})"
        return sum(on_branch.terms.values(), Fraction()), terms[0][1] if terms else ""


# The proved recursion operators of the lowest rank on each branch, for a polynomial equation with weights.


def operators_by_rank(problem: Problem, ranks: Sequence[Fraction]) -> Iterator[tuple[list[RecursionOperator], str]]:
    """The operators and the class searched, after each rank. The ranks go on until the whole family has one."""
    system, everywhere = problem.system, whole_family(problem).conditions
    offsets = FORMS[system.kind].offsets(problem)
    generic = Factors(replace(problem, system=relabelled(system, offsets)))
    # The factors that hold for all parameters are few and quick, and most often enough.
    sources = [generic, *[Factors(generic.problem, special=True)] * bool(system.free_parameters)]
    found: list[RecursionOperator] = []
    for rank in ranks:
        for factors in sources:
            found += _operators_at(problem, rank, factors, offsets, found)
            if is_done := any(each.branch.conditions == everywhere for each in found):
                break
        yield sorted(found, key=lambda each: len(each.branch.conditions)), _describe(problem, rank)
        if is_done:
            return


@collector_paused()
def _operators_at(
    problem: Problem, rank: Fraction, factors: Factors, offsets: list[int], earlier: Sequence[RecursionOperator]
) -> list[RecursionOperator]:
    """The search runs on the relabelled system of `factors`, and the proof on the system as it was given."""
    system, tangent = problem.system, Tangent(factors.problem, rank, factors.logarithms)
    operators: list[RecursionOperator] = []
    for kernel in find_operators(tangent, rank, factors):
        branch = real_part(system, branch_of(kernel.conditions, system))
        if branch is None or any(lies_in(system, branch, each.branch) for each in earlier):
            continue
        known = [each for each in operators if lies_in(system, branch, each.branch)]
        # Two conjugate branches have the same real part, and the same real operators on it.
        if system.has_conjugate_fields and any(lies_in(system, each.branch, branch) for each in known):
            continue
        equation = equation_on(system, branch)
        matrices = [write_operator(found, tangent, kernel.conditions.solved, offsets) for found in kernel.basis]
        # The search treats conjugate fields as independent, so what it finds may be i times a real operator.
        for matrix in real_basis(equation, matrices):
            if not worth_showing(check_operator(equation, matrix), f"An operator of rank {rank}"):
                continue
            # On a special branch the factors repeat those of a wider one, and so may the operators.
            if not (factors.special and compare_operators(equation, [each.matrix for each in known], matrix).passed):
                known.append(RecursionOperator(rank, branch, tuple(map(tuple, matrix)), Notation.of(system)))
                operators.append(known[-1])
    return operators


def _describe(problem: Problem, last: Fraction) -> str:
    form_type = FORMS[problem.system.kind]
    local = local_form(problem, last).describe()
    cosymmetries = "polynomial cosymmetries" + " or gradients of logarithms" * form_type.has_logarithms
    return (
        f"operators of every positive rank up to {last}, with nonlocal terms "
        f"(symmetry)*{form_type.space_type.inverse_symbol}*(cosymmetry) from polynomial symmetries and "
        f"{cosymmetries}, and a local part from the Fréchet derivatives of {local}"
    )
