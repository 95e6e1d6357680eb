"""A claim about an operator, taken to act on the momentum m of m_t = F, m = u - u_xx.

Where the equation is L u_t = F and names no such variable, the momentum is L u.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from symkb.algebra.functions.expression import Expression
from symkb.algebra.functions.momenta import momenta
from symkb.algebra.functions.system import WideSystem
from symkb.algebra.functions.to_tree import to_text
from symkb.checks.calculus.equation import Equation
from symkb.checks.hamiltonian import check_hamiltonian
from symkb.checks.hereditary import check_hereditary
from symkb.checks.momentum import check_hamiltonian_for_momentum, recursion_for_fields
from symkb.checks.outcome import Outcome
from symkb.checks.ratio import check_ratio
from symkb.checks.recursion import check_operator
from symkb.checks.symplectic import check_symplectic
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Number, Sum, product, split_number
from symkb.repair.question import Question
from symkb.repair.repairs import with_special_values
from symkb.results.claimed import Kind, Operators, Rows
from symkb.results.verdict import Verdict


def momentum_variables(question: Question) -> tuple[str, ...]:
    """For each field its momentum in words, or the field itself if it has none."""
    flow = question.flow()
    named = {momentum.field: momentum for momentum in momenta(flow)}
    variables = []
    for index, (field, operator) in enumerate(zip(flow.fields, flow.system.operators, strict=True)):
        parts = enumerate(map(split_number, operator))
        terms = [product(number, (*factors, Jet(field, k))) for k, (number, factors) in parts if number]
        text = write_plain(Sum(tuple(terms)), flow.system.scope)
        if momentum := named.get(field):
            is_image = momentum.value == flow.left_side(index, Expression.atom(flow.ring, Jet(field)))
            text = f"{momentum.name} = {text if is_image else to_text(momentum.value)}"
        variables.append(text)
    return tuple(variables)


def momentum_verdicts(claim: Kind, operator: Operators, question: Question) -> Iterator[Verdict]:
    # The Fréchet derivative of a momentum is a function g times L. Here g is divided out, and the checks see to L.
    named = {momentum.field: to_text(momentum.factor) for momentum in momenta(question.flow())}
    factors = [named.get(field, "1") for field in question.system.fields]
    inverses = ["1" if factor == "1" else f"({factor})^-1" for factor in factors]
    density = question.density.text if question.density else None

    def for_fields(equation: Equation) -> Outcome:
        return recursion_for_fields(equation, _between(inverses, operator.matrices["R"], factors))

    def exact(equation: Equation, _: Operators) -> Outcome:
        first, *others = operator.matrices.values()
        if claim == "hamiltonian":
            check = check_hamiltonian_for_momentum if equation.left_sides else check_hamiltonian
            return check(equation, _between(inverses, first, inverses), density)
        if claim == "symplectic":
            adjoints, sides = _left_sides(question, "(-D)"), _left_sides(question, "D")
            return check_symplectic(equation, _between(adjoints, _between(factors, first, factors), sides), density)
        if others:
            ones = ["1"] * len(factors)
            return check_ratio(equation, _between(inverses, first, ones), _between(inverses, others[0], ones))
        found = for_fields(equation)
        return check_operator(equation, found.data["matrix"]) if found.passed else found

    verdict = question.verdict(claim, operator, {"exact": exact(question.equation, operator)})
    if claim == "recursion":
        verdict = replace(
            verdict, properties={"hereditary": None}, _remarks=("Whether it is hereditary is undecided.",)
        )
    yield verdict
    if verdict.holds and "R" in operator.matrices:
        # To be hereditary does not depend on the variables.
        hereditary = check_hereditary(question.equation, for_fields(question.equation).data["matrix"])
        if hereditary.status != "not run":
            yield replace(verdict, properties={"hereditary": hereditary.passed}, _remarks=(hereditary.detail,))
    elif verdict.holds is False:
        yield with_special_values(verdict, question, exact)


def _left_sides(question: Question, step: str) -> list[str]:
    """Each field's L as an operator, with `step` for D."""
    system = WideSystem.of(question.system)
    sides = []
    for operator in system.operators:
        coefficients = {k: write_plain(c, system.scope) for k, c in enumerate(operator) if c != Number(Fraction(0))}
        sides.append(" + ".join(f"({text})*{step}^{k}" if k else f"({text})" for k, text in coefficients.items()))
    return sides


def _between(lefts: Sequence[str], rows: Rows, rights: Sequence[str]) -> Rows:
    """The product with a diagonal matrix on each side."""
    return [
        [f"({left})*({entry})*({right})" for entry, right in zip(row, rights, strict=True)]
        for left, row in zip(lefts, rows, strict=True)
    ]
