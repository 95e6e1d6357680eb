"""The task `test`: run the formal-symmetry test, and hand each obstruction to the independent check."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from functools import partial

from symkb.algebra.system import System
from symkb.checks.obstruction.claim import check_obstruction
from symkb.checks.obstruction.series import ObstructionClaim
from symkb.errors import CheckFailed, InputError
from symkb.keywords import with_checked_keywords
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import Conventions, Subscripts
from symkb.reading.text.time_variable import Time
from symkb.results.branch import branch_of
from symkb.results.integrability import Failure, Integrability, Pass
from symkb.results.setting import Note, unweighted_setting
from symkb.running.deadline import reading_within
from symkb.running.isolation import last_in_time
from symkb.search.formal.conditions import Witness
from symkb.search.formal.testing import Findings, findings_of
from symkb.tasks.confirmation import equation_of, over_complex_numbers
from symkb.tasks.problem import Assignments, Equations, read_any_equations
from symkb.tasks.symmetry_orders import symmetry_orders


def each_state(system: System, depth: int | None, allow_zero: bool, limits: Limits) -> Iterator[Integrability]:
    """What can be said after each step, should the test be stopped there. The last is the whole answer."""
    failures: tuple[Failure, ...] = ()
    for findings in findings_of(system, depth, allow_zero=allow_zero, limits=limits):
        if findings.witnesses and not failures:
            failures = tuple(_checked(system, name, witness) for name, witness in findings.witnesses.items())
        yield (state := state_of(system, findings, failures, allow_zero))
    if state.verdict == "undecided":
        for orders in symmetry_orders(system, limits):
            yield (state := replace(state, symmetry_orders=orders))
    yield replace(state, stopped=False)


def state_of(system: System, findings: Findings, failures: tuple[Failure, ...], allow_zero: bool) -> Integrability:
    """The answer that some findings give. A failure that the check could not confirm is not claimed."""
    if doubts := [failure.check.detail for failure in failures if not failure.check.passed]:
        reason = f"a condition seems to fail, but the independent check could not confirm it ({doubts[0].rstrip('.')})"
        undecided = Findings(depth=findings.depth, reason=reason, general=findings.general)
        # A pass does not rest on the failure, but its bound does.
        findings, failures = replace(findings, bounds_order=False) if findings.needs_time else undecided, ()
    setting = unweighted_setting(system, findings.general.nonzero, allow_zero=allow_zero)
    notes = []
    if findings.verdict == "passed" and findings.missing:
        notes.append(f"The test is one-sided: {findings.missing}.")
    return Integrability(
        verdict=findings.verdict,
        depth=findings.depth,
        reason=findings.reason,
        passes_where=tuple(branch_of(branch.conditions, system) for branch in findings.passing),
        undecided=tuple((branch_of(conditions, system), reason) for conditions, reason in findings.undecided),
        stopped=True,
        setting=replace(setting, _notes=(*setting._notes, *map(Note, notes))),
        _has_parameters=bool(system.free_parameters),
        _general=branch_of(findings.general, system),
        _failures=failures,
        _passes=tuple(Pass(branch.depth, branch.needs_time, branch.is_sampled) for branch in findings.passing),
        _long_range=findings.long_range,
        _needs_time=findings.needs_time,
        _bounds_order=findings.bounds_order,
        _system=system,
    )


def _checked(system: System, sequence: str, witness: Witness) -> Failure:
    claim = ObstructionClaim(**asdict(witness))
    # The eigenvalues of a real system need not be real.
    equation = over_complex_numbers(system) if claim.basis else equation_of(system)
    outcome = check_obstruction(equation, claim)
    if outcome.status == "failed":
        raise CheckFailed(f"an obstruction is withheld, because it did not pass an independent check. {outcome.detail}")
    return Failure(sequence, claim, outcome)


@with_checked_keywords
def integrability(
    equations: Equations,
    depth: int | None = None,
    *,
    timeout: float | None = None,
    values: Assignments = (),
    subscripts: Subscripts | None = None,
    time: Time = "t",
    allow_zero: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Integrability:
    """Test whether the canonical densities are conserved. One that is not bounds the order of all symmetries.

    Where that is undecided, a short search among all symmetries gives `symmetry_orders`.

    It is also named `symkb.test`.

    Args:
        equations: Text in any notation that symkb reads, SymPy equations, or an entry or its id.
        depth: The index of the last density to try. The default depends on the order of the equation.
        timeout: The seconds after which to return what is known, with `stopped` set.
        values: Values for parameters, as in `Options`.
        subscripts: What a number below a field means, as in `Options`.
        time: The variable in which the equations evolve, as in `Options`.
        allow_zero: Let parameters be zero.
        limits: Bounds on the input.

    Raises:
        InputError: If the equations or the options cannot be used.
        CheckFailed: If the independent check refutes an obstruction.
    """
    if depth is not None and (type(depth) is not int or depth < 0):
        raise InputError(f"--depth takes a whole number that is not negative, not {depth!r}")
    with reading_within(timeout) as deadline:
        system, _ = read_any_equations(equations, values, limits, Conventions(subscripts, time))
        first = state_of(system, Findings(), (), allow_zero)
    states = partial(each_state, system, depth, allow_zero, limits)
    return last_in_time(first, states, deadline)


# pytest would take the function for a test in any module that imports it by the name of the command.
setattr(integrability, "__test__", False)  # noqa: B010
test = integrability
