"""Handing a computed result to the independent checks before it is shown."""

from dataclasses import replace

from symkb.algebra.system import System, write_left_sides, write_right_sides
from symkb.checks import conjugacy, exact, numeric
from symkb.checks.calculus.equation import Equation
from symkb.checks.conjugacy import ComplexEquation, real_conditions
from symkb.checks.outcome import Outcome
from symkb.errors import CheckFailed
from symkb.formula.names import IMAGINARY_CONDITION, IMAGINARY_UNIT
from symkb.results.branch import Branch
from symkb.results.formulas import Density, Symmetry


def equation_of(system: System) -> Equation:
    """The system as the checks take it."""
    right, left = write_right_sides(system), write_left_sides(system)
    if not system.conjugates:
        return Equation(system.kind, right, [], system.parameters, left_sides=left)
    conjugates = system.conjugates if system.has_conjugate_fields else {}
    conditions = [IMAGINARY_CONDITION]
    return ComplexEquation(system.kind, right, conditions, system.parameters, left_sides=left, conjugates=conjugates)


def over_complex_numbers(system: System) -> Equation:
    """The system as the checks take it, for formulas that may hold i although it does not."""
    equation = equation_of(system)
    is_taken = IMAGINARY_UNIT in (*system.parameters, *system.fields)
    return equation if is_taken else replace(equation, conditions=[IMAGINARY_CONDITION])


def equation_on(system: System, branch: Branch) -> Equation:
    """The system on one branch of its parameters, as the checks take it."""
    return replace(equation_of(system), conditions=branch.conditions, nonzero=branch.nonzero)


def real_part(system: System, branch: Branch) -> Branch | None:
    """What is left of a branch for real parameters, which conjugate fields demand. Of a = i, nothing is."""
    conditions = real_conditions(equation_on(system, branch))
    return None if conditions is None else replace(branch, conditions=conditions)


def require(outcome: Outcome, what: str) -> None:
    if not outcome.passed:
        raise CheckFailed(f"{what} is withheld, because it did not pass an independent check. {outcome.detail}")


def worth_showing(outcome: Outcome, what: str) -> bool:
    """Whether a result, which must pass its check, is not trivial. A logarithm may be a constant on a branch."""
    if outcome.data.get("trivial"):
        return False
    require(outcome, what)
    return True


def confirmed_symmetry(symmetry: Symmetry, equation: Equation) -> dict[str, Outcome]:
    """The outcomes of both checks of a symmetry. Neither may fail, but either may be unable to decide."""
    components = symmetry.to_json()
    return {
        "exact": _unrefuted(conjugacy.check_real_symmetry(equation, components), "A symmetry"),
        "numeric": _unrefuted(numeric.check_symmetry(equation, components), "A symmetry"),
    }


def confirmed_density(law: Density, equation: Equation) -> dict[str, Outcome] | None:
    """The outcomes of both checks of a conservation law. None if it is true but trivial on this branch."""
    outcomes = {}
    for name, checks in (("exact", exact), ("numeric", numeric)):
        outcome = checks.check_density(equation, law.density.text, law.flux.text if law.flux else None)
        if outcome.data.get("trivial"):
            return None
        outcomes[name] = _unrefuted(outcome, "A density")
    return outcomes


def _unrefuted(outcome: Outcome, what: str) -> Outcome:
    if outcome.status == "failed":
        require(outcome, what)
    return outcome
