"""Running the formal-symmetry test, and handing each obstruction to the independent check before it is shown."""

from collections.abc import Iterator
from dataclasses import asdict, replace

from symkb.algebra.functions.system import WideSystem
from symkb.algebra.system import IMAGINARY_CONDITION, IMAGINARY_UNIT
from symkb.checks.obstruction.claim import check_obstruction
from symkb.checks.obstruction.statement import Claim
from symkb.errors import CheckFailed
from symkb.limits import Limits
from symkb.results.branch import branch_of
from symkb.results.integrability import Failure, Integrability, Pass
from symkb.results.setting import Note, unweighted_setting
from symkb.search.formal.conditions import Witness
from symkb.search.formal.testing import Findings, findings_of
from symkb.solving.confirmation import equation_of


def each_state(system: WideSystem, depth: int | None, allow_zero: bool, limits: Limits) -> Iterator[Integrability]:
    """What can be said after each step, should the test be stopped there. The last is the whole answer."""
    failures: tuple[Failure, ...] = ()
    for findings in findings_of(system, depth, allow_zero=allow_zero, limits=limits):
        if findings.witnesses and not failures:
            failures = tuple(_checked(system, name, witness) for name, witness in findings.witnesses.items())
        yield (state := state_of(system, findings, failures, allow_zero))
    yield replace(state, stopped=False)


def state_of(system: WideSystem, findings: Findings, failures: tuple[Failure, ...], allow_zero: bool) -> Integrability:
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
        _passes=tuple(Pass(branch.depth, branch.needs_time) for branch in findings.passing),
        _long_range=findings.long_range,
        _needs_time=findings.needs_time,
        _bounds_order=findings.bounds_order,
    )


def _checked(system: WideSystem, sequence: str, witness: Witness) -> Failure:
    equation, claim = equation_of(system), Claim(**asdict(witness))
    if claim.basis and IMAGINARY_UNIT not in (*system.parameters, *system.fields):
        # The eigenvalues of a real system need not be real.
        equation = replace(equation, conditions=[IMAGINARY_CONDITION])
    outcome = check_obstruction(equation, claim)
    if outcome.status == "failed":
        raise CheckFailed(f"an obstruction is withheld, because it did not pass an independent check. {outcome.detail}")
    return Failure(sequence, claim, outcome)
