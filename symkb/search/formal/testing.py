"""The test of a family: at general values of the parameters, and then wherever that says nothing.

A condition that fails in general may hold on smaller varieties, and a denominator may vanish on others. Each of
those is tested from the start, so that a special value is never judged by formulas that are not valid there. Where
a condition fails, the test is run once more with a spectral parameter z that may depend on t.

This family is obstructed in general, and passes where it is KdV:

>>> from symkb.reading.equations import read_system
>>> from symkb.writing.polynomials import write_constant
>>> family = WideSystem.of(read_system("u_t = u_3x + u*u_x + (a - 1)*u^3*u_x"))
>>> *_, findings = findings_of(family, depth=3)
>>> findings.verdict, [witness.index for witness in findings.witnesses.values()]
('obstructed', [1])
>>> [([*map(write_constant, branch.conditions.zero)], branch.depth) for branch in findings.passing]
[(['a - 1'], 3)]
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from flint import fmpq_mpoly

from symkb.algebra.functions.system import WideSystem
from symkb.algebra.polynomial import Variable
from symkb.errors import InputError
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.search.branches.branch import Branch, describe, outline
from symkb.search.branches.polynomials import distinct
from symkb.search.branches.varieties.variety import Variety
from symkb.search.coefficients.elimination import Conditions, conditions_of
from symkb.search.formal.conditions import Witness
from symkb.search.formal.parameters import Member, rational_functions
from symkb.search.formal.sequences import holds
from symkb.search.formal.trial import Trial, trial_states

Verdict = Literal["obstructed", "passed", "undecided"]

UNFINISHED = "the time ran out"
_NOT_POLYNOMIAL = (
    "special values may be missed, since the conditions on the parameters need not be rational polynomials"
)


@dataclass(frozen=True)
class Passing:
    """A branch on which the conditions hold to a depth; if `needs_time`, only with a z that depends on t."""

    conditions: Conditions
    depth: int | None
    needs_time: bool = False


@dataclass(frozen=True)
class Findings:
    """What is known so far. The verdict is for general values of the parameters.

    Attributes:
        depth: The last index that was tried, if any was.
        witnesses: The failure of each sequence that has one, by its name.
        reason: Why the verdict is "undecided", as a clause.
        missing, long_range: As in `Sequences`.
        general: What general values are assumed to satisfy.
        passing: The branches on which every condition holds.
        undecided: Special values that were not decided, each with the reason.
        needs_time: Whether the general equation passes only with a spectral parameter that depends on t. The
            witnesses are then the failures with a constant one.
        bounds_order: Whether every sequence has a witness, so that they bound the order of autonomous symmetries.
    """

    verdict: Verdict = "undecided"
    depth: int | None = None
    witnesses: dict[str, Witness] = field(default_factory=dict)
    reason: str = UNFINISHED
    missing: str = ""
    long_range: bool = False
    general: Conditions = field(default_factory=Conditions)
    passing: tuple[Passing, ...] = ()
    undecided: tuple[tuple[Conditions, str], ...] = ()
    needs_time: bool = False
    bounds_order: bool = False


def findings_of(
    system: WideSystem, depth: int | None = None, *, allow_zero: bool = False, limits: Limits = DEFAULT_LIMITS
) -> Iterator[Findings]:
    """What is known after each step. The last is the answer."""
    tower = rational_functions(system)
    member = Member(system, tower, limits)
    generators = [] if allow_zero else tower.one.context().gens()
    whole = Variety(tower, tuple(distinct([*generators, *member.divisors(member.flow.sides)])))
    for trial in trial_states(member, depth, every_sequence=True):
        yield Findings(depth=trial.depth)
    found = _general_findings(member, whole, trial)
    pending = _special_cases(member, whole, trial) if system.free_parameters else []
    if system.free_parameters and trial.failures and not member.has_polynomial_conditions():
        found = replace(found, undecided=((found.general, _NOT_POLYNOMIAL),))
    drifting: list[Branch] = []
    if _may_need_time(member, trial):
        yield _with_pending(found, pending)
        second = _trial_with_time(member, trial, depth)
        pending += _special_cases(member, whole, second) if system.free_parameters else []
        if second.passed:
            drifting.append(_valid_part(whole, second))
            general = _conditions(drifting[0])
            passing = (Passing(general, second.depth, needs_time=True),)
            found = replace(found, verdict="passed", depth=second.depth, reason="", general=general, passing=passing)
            found = replace(found, needs_time=True)
    yield from _with_special_values(found, pending, drifting, system, depth, limits)


def _general_findings(member: Member, whole: Variety, trial: Trial) -> Findings:
    general = _conditions(_valid_part(whole, trial))
    witnesses = {} if holds(member, "t") else {name: each.witness() for name, each in trial.failures.items()}
    verdict: Verdict = "undecided" if trial.reason else "obstructed" if trial.failures else "passed"
    passing = (Passing(general, trial.depth),) if trial.passed else ()
    found = Findings(verdict, trial.depth, witnesses, trial.reason, trial.missing, trial.long_range, general, passing)
    return replace(found, bounds_order=verdict == "obstructed")


def _may_need_time(member: Member, trial: Trial) -> bool:
    """An equation that holds t has had that freedom already, and a lattice of long range has no spectral parameter."""
    return bool(trial.failures) and not trial.long_range and not holds(member, "t")


def _trial_with_time(member: Member, failed: Trial, depth: int | None) -> Trial:
    """The trial with a z that may depend on t.

    The new freedom is spent on the condition that failed, so only later ones are evidence. This trial therefore goes
    at least to the default depth, whatever was asked for, and beyond that failure.
    """
    *_, trial = trial_states(member, None, every_sequence=False, drifting=True)
    last_failure = max(condition.index for condition in failed.failures.values())
    # Every other density of an equation of odd order may be trivial.
    needed = max(depth or 0, last_failure + 2)
    if trial.passed and (trial.depth or 0) < needed:
        *_, trial = trial_states(member, needed, every_sequence=False, drifting=True)
    return replace(trial, divisors=tuple(distinct([*failed.divisors, *trial.divisors])))


def _with_special_values(
    found: Findings,
    pending: list[Variety],
    drifting: list[Branch],
    system: WideSystem,
    depth: int | None,
    limits: Limits,
) -> Iterator[Findings]:
    """`drifting` has the branches that pass only with a z that depends on t. Parts of them may do with a constant."""
    passed: list[Branch] = []
    tried: list[Variety] = []
    while pending:
        pending.sort(key=lambda variety: variety.codimension)
        yield _with_pending(found, pending)
        variety = pending.pop(0)
        if any(branch.applies_on(variety) for branch in passed) or any(map(variety.is_same, tried)):
            continue
        # What other cases were to take is looked at again, so that a variety need be tried only once.
        tried.append(variety := replace(variety, avoided=()))
        try:
            member = Member(system, variety.tower, limits)
        except InputError:
            # The equation divides by zero there.
            continue
        *_, trial = trial_states(member, depth, every_sequence=False)
        pending += _special_cases(member, variety, trial)
        if trial.passed:
            passed.append(_valid_part(variety, trial))
            found = replace(found, passing=(*found.passing, Passing(_conditions(passed[-1]), trial.depth)))
            continue
        if _may_need_time(member, trial) and not any(branch.applies_on(variety) for branch in drifting):
            second = _trial_with_time(member, trial, depth)
            pending += _special_cases(member, variety, second)
            if second.passed:
                drifting.append(_valid_part(variety, second))
                branch = Passing(_conditions(drifting[-1]), second.depth, needs_time=True)
                found = replace(found, passing=(*found.passing, branch))
                continue
        if reason := _why_open(member, trial):
            found = replace(found, undecided=(*found.undecided, (_conditions(describe(variety, [])), reason)))
    yield found


def _with_pending(found: Findings, pending: Sequence[Variety]) -> Findings:
    return replace(found, undecided=(*found.undecided, *((_conditions(outline(v)), UNFINISHED) for v in pending)))


def _why_open(member: Member, trial: Trial) -> str:
    """Why special values that do not pass cannot be said to fail."""
    if not trial.failures or holds(member, "t"):
        return trial.reason
    return "" if _failed_equations(member, trial) else "its algebraic numbers stand inside functions of the fields"


def _failed_equations(member: Member, trial: Trial) -> list[fmpq_mpoly]:
    residuals = (residual for condition in trial.failures.values() for residual in condition.residuals)
    return [each for each in member.equations(residuals) if not member.tower.vanishes(each)]


def _special_cases(member: Member, variety: Variety, trial: Trial) -> list[Variety]:
    systems: list[Sequence[fmpq_mpoly]] = [[each] for each in _doubtful(variety, trial)]
    systems += [each for each in member.degenerations() if not all(map(variety.tower.vanishes, each))]
    if equations := _failed_equations(member, trial):
        systems.append(equations)
    possible = (system for system in systems if not any(each.is_constant() for each in system))
    return [component for system in possible for component in variety.components(system)]


def _doubtful(variety: Variety, trial: Trial) -> list[fmpq_mpoly]:
    """The divisors that have zeros on the variety."""
    tower = variety.tower
    return [each for each in trial.divisors if not tower.vanishes(each) and not variety.is_unit(tower.reduce(each)[0])]


def _valid_part(variety: Variety, trial: Trial) -> Branch:
    return describe(replace(variety, assumed=(*variety.assumed, *_doubtful(variety, trial))), [])


def _conditions(branch: Branch) -> Conditions:
    polynomials = [*branch.conditions, *branch.nonzero]
    return conditions_of(branch, [Variable(name) for name in polynomials[0].context().names()] if polynomials else [])
