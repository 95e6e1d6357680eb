"""Handing the checks an operator that acts on the momentum m of m_t = F, m = u - u_xx.

Where the equation is L u_t = F and names no such variable, the momentum is L u. The Fréchet derivative of a momentum
is a function g times L. Here g is divided out, and the checks see to L.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from symkb.algebra.calculus import Flow, momenta
from symkb.algebra.expression import Expression
from symkb.algebra.system import System
from symkb.algebra.trees import to_text
from symkb.checks.calculus.equation import Equation, Matrix
from symkb.checks.operators import hamiltonian, momentum
from symkb.checks.operators.ratio import check_ratio
from symkb.checks.operators.recursion import check_operator
from symkb.checks.outcome import Outcome
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Sum, product, split_number
from symkb.limits import Limits


@dataclass(frozen=True)
class MomentumChecks:
    """The checks of operators for the momenta of one system. The tuples have plain text for each field.

    Attributes:
        variables: The momentum in words, or the field itself if it has none.
        factors: The function g.
        sides: The operator L.
        adjoints: Its adjoint.
        is_named: Whether the equation was typed for a momentum.
    """

    variables: tuple[str, ...]
    factors: tuple[str, ...]
    sides: tuple[str, ...]
    adjoints: tuple[str, ...]
    is_named: bool

    @staticmethod
    def of(system: System, limits: Limits) -> MomentumChecks | None:
        """The checks for a system, or None if it has no momenta besides its fields."""
        if not system.typed.evolving and system.is_evolution:
            return None
        flow = Flow(system, limits)
        named = {found.field: found for found in momenta(flow)}
        variables = []
        for index, (field, operator) in enumerate(zip(flow.fields, flow.system.operators, strict=True)):
            parts = enumerate(map(split_number, operator))
            terms = [product(number, (*factors, Jet(field, k))) for k, (number, factors) in parts if number]
            text = write_plain(Sum(tuple(terms)), flow.system.scope)
            if found := named.get(field):
                is_image = found.value == flow.left_side(index, Expression.atom(flow.ring, Jet(field)))
                text = f"{found.name} = {text if is_image else to_text(found.value)}"
            variables.append(text)
        if tuple(variables) == system.fields:
            return None
        factors = tuple(to_text(named[field].factor) if field in named else "1" for field in system.fields)
        return MomentumChecks(tuple(variables), factors, _left_sides(flow, "D"), _left_sides(flow, "(-D)"), bool(named))

    @property
    def _inverses(self) -> list[str]:
        return [f"({factor})^-1" for factor in self.factors]

    def check_hamiltonian(self, equation: Equation, matrix: Matrix, density: str | None = None) -> Outcome:
        check = momentum.check_hamiltonian_for_momentum if equation.left_sides else hamiltonian.check_hamiltonian
        return check(equation, _between(self._inverses, matrix, self._inverses), density)

    def check_compatible(self, equation: Equation, first: Matrix, second: Matrix) -> Outcome:
        pair = (_between(self._inverses, matrix, self._inverses) for matrix in (first, second))
        return momentum.check_compatible_for_momentum(equation, *pair)

    def check_symplectic(self, equation: Equation, matrix: Matrix, density: str | None = None) -> Outcome:
        for_fields = _between(self.adjoints, _between(self.factors, matrix, self.factors), self.sides)
        return hamiltonian.check_symplectic(equation, for_fields, density)

    def check_recursion(self, equation: Equation, matrix: Matrix) -> Outcome:
        """If it passes, `data["matrix"]` is the same operator as it acts on the fields."""
        found = momentum.recursion_for_fields(equation, _between(self._inverses, matrix, self.factors))
        if not found.passed:
            return found
        outcome = check_operator(equation, found.data["matrix"])
        return Outcome(outcome.status, outcome.detail, {**outcome.data, "matrix": found.data["matrix"]})

    def check_ratio(self, equation: Equation, numerator: Matrix, denominator: Matrix) -> Outcome:
        ones = ["1"] * len(self.factors)
        check = momentum.check_ratio_for_momentum if equation.left_sides else check_ratio
        return check(equation, *(_between(self._inverses, matrix, ones) for matrix in (numerator, denominator)))


def _left_sides(flow: Flow, step: str) -> tuple[str, ...]:
    """Each field's L as an operator, with `step` for D."""
    return tuple(
        " + ".join(f"({to_text(c)})*{step}^{k}" if k else f"({to_text(c)})" for k, c in enumerate(operator) if c)
        for operator in flow.operators
    )


def _between(lefts: Sequence[str], rows: Matrix, rights: Sequence[str]) -> Matrix:
    """The product with a diagonal matrix on each side."""
    return [
        [f"({left})*({entry})*({right})" for entry, right in zip(row, rights, strict=True)]
        for left, row in zip(lefts, rows, strict=True)
    ]
