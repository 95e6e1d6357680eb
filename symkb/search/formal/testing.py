"""The formal-symmetry test of a family: at general values of the parameters, and then wherever that says nothing.

A condition that fails in general may hold on smaller varieties, and a denominator may vanish on others. Each of
those is tested from the start, so that a special value is never judged by formulas that are not valid there. Where
a condition fails, the test is run once more with a spectral parameter z that may depend on t.

This family is obstructed in general, and passes where it is KdV:

>>> from symkb.reading.equations import read_system
>>> from symkb.algebra.polynomials import write_constant
>>> family = read_system("u_t = u_3x + u*u_x + (a - 1)*u^3*u_x")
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

from symkb.algebra.expression import Expression
from symkb.algebra.ring import ExponentNotHeld
from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.search.branches.conditions import Conditions, conditions_of
from symkb.search.branches.polynomials import distinct
from symkb.search.branches.splitting import BranchKernel, describe, outline
from symkb.search.branches.variety import Variety
from symkb.search.formal.conditions import CannotDecide, Condition, Witness
from symkb.search.formal.parameters import FamilyMember, rational_functions
from symkb.search.formal.sequences import Sequences, holds, sequences_of

# The test of one equation, whose parameters are at a general point of a variety.

# At the default depth, the test ends early after a step with so many terms. Each step is a few times the one before.
_TERMS_TO_STOP = 2500
# On a lattice of long range, a term costs many times more.
_LONG_RANGE_COST = 5
# On a lattice with sums in denominators, a step can be this many times the one before. Its terms then cost more too.
_STEEP_GROWTH = 6
_STEEP_COST = 2


@dataclass(frozen=True)
class ConditionProgress:
    """How far the sequences have come.

    Attributes:
        depth: Every condition up to this index has been tried, in each sequence that has not failed.
        failures: The first failed condition of each sequence that has one, by the sequence's name.
        reason: Why the trial can end neither in a pass nor in an obstruction, as a clause.
        missing, long_range: As in `Sequences`.
        divisors: The trial is valid where none of these polynomials in the parameters is zero.
        is_sampled: As in `Condition`, for any of them.
    """

    depth: int | None = None
    finished: bool = False
    failures: dict[str, Condition] = field(default_factory=dict)
    reason: str = ""
    missing: str = ""
    long_range: bool = False
    divisors: tuple[fmpq_mpoly, ...] = ()
    is_sampled: bool = False

    @property
    def passed(self) -> bool:
        return self.finished and not self.failures and not self.reason

    @property
    def residuals(self) -> list[Expression]:
        return [residual for condition in self.failures.values() for residual in condition.residuals]


def trial_states(
    member: FamilyMember, depth: int | None, *, every_sequence: bool, drifting: bool = False
) -> Iterator[ConditionProgress]:
    """The state after each index, and last the finished one. Without `every_sequence`, any failure ends it."""
    trial = ConditionProgress(divisors=tuple(member.divisors(member.flow.sides)))
    try:
        sequences = sequences_of(member, drifting=drifting or holds(member, "t"))
        trial = replace(trial, missing=sequences.missing, long_range=sequences.long_range)
        for state in _states(trial, member, sequences, depth):
            trial = state
            if trial.failures and not every_sequence:
                break
            yield trial
        reason = _why_not_obstructed(trial, member, sequences)
    except (CannotDecide, InputError) as obstacle:
        # An InputError here is a root or a power that the ring cannot hold.
        reason = str(obstacle)
    yield replace(trial, finished=True, reason=reason)


def _states(
    trial: ConditionProgress, member: FamilyMember, sequences: Sequences, depth: int | None
) -> Iterator[ConditionProgress]:
    running = dict(sequences.by_name)
    first = 0 if member.flow.system.kind == "lattice" else -1
    size = 0
    for index in range(first, max(first, sequences.default_depth if depth is None else depth) + 1):
        before, size = size, 0
        for name, conditions in list(running.items()):
            for condition in conditions:
                divisors = [divisor for divisor in member.divisors(condition.formulas) if divisor not in trial.divisors]
                trial = replace(trial, divisors=(*trial.divisors, *divisors))
                trial = replace(trial, is_sampled=trial.is_sampled or condition.is_sampled)
                size = max(size, sum(len(formula.terms) for formula in condition.formulas))
                if condition.residuals:
                    trial = replace(trial, failures={**trial.failures, name: condition})
                    del running[name]
                if condition.residuals or condition.index >= index:
                    break
        yield (trial := replace(trial, depth=index))
        is_steep = member.flow.system.kind == "lattice" and size > _STEEP_GROWTH * before > 0
        cost = size * (_LONG_RANGE_COST if sequences.long_range else _STEEP_COST if is_steep else 1)
        if not running or (depth is None and cost > _TERMS_TO_STOP):
            return


def _why_not_obstructed(trial: ConditionProgress, member: FamilyMember, sequences: Sequences) -> str:
    if not trial.failures:
        return ""
    if holds(member, "t"):
        return f"the equation holds t, and then the failure of condition {trial.depth} proves nothing"
    passing = [name for name in sequences.by_name if name not in trial.failures]
    how = " along a random solution modulo a prime" if trial.is_sampled else ""
    if other := sequences.missing or (passing and f"the conditions of {passing[0]} hold{how}"):
        return f"a condition of {next(iter(trial.failures))} fails, but {other}"
    return ""


# The test of the whole family.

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
    is_sampled: bool = False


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
    system: System, depth: int | None = None, *, allow_zero: bool = False, limits: Limits = DEFAULT_LIMITS
) -> Iterator[Findings]:
    """What is known after each step. The last is the answer."""
    tower = rational_functions(system)
    member = FamilyMember(system, tower, limits)
    generators = [] if allow_zero else tower.one.context().gens()
    whole = Variety(tower, tuple(distinct([*generators, *member.divisors(member.flow.sides)])))
    for trial in trial_states(member, depth, every_sequence=True):
        yield Findings(depth=trial.depth)
    found = _general_findings(member, whole, trial)
    pending = _special_cases(member, whole, trial) if system.free_parameters else []
    is_complete = member.has_polynomial_conditions() and member.shows_all_meetings(trial.residuals)
    if system.free_parameters and trial.failures and not is_complete:
        found = replace(found, undecided=((found.general, _NOT_POLYNOMIAL),))
    drifting: list[BranchKernel] = []
    if _may_need_time(member, trial):
        yield _with_pending(found, pending)
        second = _trial_with_time(member, trial, depth)
        pending += _special_cases(member, whole, second) if system.free_parameters else []
        if second.passed:
            drifting.append(_valid_part(whole, second))
            general = conditions_of(drifting[0])
            passing = (Passing(general, second.depth, needs_time=True, is_sampled=second.is_sampled),)
            found = replace(found, verdict="passed", depth=second.depth, reason="", general=general, passing=passing)
            found = replace(found, needs_time=True)
    yield from _with_special_values(found, pending, drifting, system, depth, limits)


def _general_findings(member: FamilyMember, whole: Variety, trial: ConditionProgress) -> Findings:
    general = conditions_of(_valid_part(whole, trial))
    witnesses = {} if holds(member, "t") else {name: failure.witness() for name, failure in trial.failures.items()}
    verdict: Verdict = "undecided" if trial.reason else "obstructed" if trial.failures else "passed"
    passing = (Passing(general, trial.depth, is_sampled=trial.is_sampled),) if trial.passed else ()
    found = Findings(verdict, trial.depth, witnesses, trial.reason, trial.missing, trial.long_range, general, passing)
    return replace(found, bounds_order=verdict == "obstructed")


def _may_need_time(member: FamilyMember, trial: ConditionProgress) -> bool:
    """Whether a failed trial is to be repeated with a z that depends on t.

    An equation that holds t has had that freedom already, and a lattice of long range has no spectral parameter.
    """
    return bool(trial.failures) and not trial.long_range and not holds(member, "t")


def _trial_with_time(member: FamilyMember, failed: ConditionProgress, depth: int | None) -> ConditionProgress:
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
    drifting: list[BranchKernel],
    system: System,
    depth: int | None,
    limits: Limits,
) -> Iterator[Findings]:
    """The findings after each of the `pending` varieties is tested.

    `drifting` has the branches that pass only with a z that depends on t. Parts of them may do with a constant.
    """
    passed: list[BranchKernel] = []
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
            member = FamilyMember(system, variety.tower, limits)
        except ExponentNotHeld as obstacle:
            found = replace(found, undecided=(*found.undecided, (conditions_of(describe(variety, [])), str(obstacle))))
            continue
        except InputError:
            # The equation divides by zero there.
            continue
        *_, trial = trial_states(member, depth, every_sequence=False)
        pending += _special_cases(member, variety, trial)
        if trial.passed:
            passed.append(_valid_part(variety, trial))
            branch = Passing(conditions_of(passed[-1]), trial.depth, is_sampled=trial.is_sampled)
            found = replace(found, passing=(*found.passing, branch))
            continue
        if _may_need_time(member, trial) and not any(branch.applies_on(variety) for branch in drifting):
            second = _trial_with_time(member, trial, depth)
            pending += _special_cases(member, variety, second)
            if second.passed:
                drifting.append(_valid_part(variety, second))
                branch = Passing(
                    conditions_of(drifting[-1]), second.depth, needs_time=True, is_sampled=second.is_sampled
                )
                found = replace(found, passing=(*found.passing, branch))
                continue
        if reason := _why_open(member, trial):
            found = replace(found, undecided=(*found.undecided, (conditions_of(describe(variety, [])), reason)))
    yield found


def _with_pending(found: Findings, pending: Sequence[Variety]) -> Findings:
    return replace(found, undecided=(*found.undecided, *((conditions_of(outline(v)), UNFINISHED) for v in pending)))


def _why_open(member: FamilyMember, trial: ConditionProgress) -> str:
    """Why special values that do not pass cannot be said to fail."""
    if not trial.failures or holds(member, "t"):
        return trial.reason
    if not member.vanishing(trial.residuals):
        return "its algebraic numbers stand inside functions of the fields"
    return "" if member.shows_all_meetings(trial.residuals) else _NOT_POLYNOMIAL


def _special_cases(member: FamilyMember, variety: Variety, trial: ConditionProgress) -> list[Variety]:
    """The parts of a variety on which a trial is not valid, or on which its failed conditions hold."""
    systems: list[Sequence[fmpq_mpoly]] = [[divisor] for divisor in _doubtful(variety, trial)]
    systems += [*member.degenerations(), *member.vanishing(trial.residuals)]
    possible = (system for system in systems if not any(polynomial.is_constant() for polynomial in system))
    return [component for system in possible for component in variety.components(system)]


def _doubtful(variety: Variety, trial: ConditionProgress) -> list[fmpq_mpoly]:
    """The divisors that have zeros on the variety."""
    tower = variety.tower
    return [
        divisor
        for divisor in trial.divisors
        if not tower.vanishes(divisor) and not variety.is_unit(tower.reduce(divisor)[0])
    ]


def _valid_part(variety: Variety, trial: ConditionProgress) -> BranchKernel:
    return describe(replace(variety, assumed=(*variety.assumed, *_doubtful(variety, trial))), [])
