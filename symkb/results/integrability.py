"""What the formal-symmetry test returns."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from symkb.results import wording
from symkb.results.formulas import Display, Formula, Notation
from symkb.results.report import Block, Report

if TYPE_CHECKING:
    from symkb.algebra.system import System
    from symkb.checks.obstruction.series import ObstructionClaim
    from symkb.checks.outcome import Outcome
    from symkb.results.branch import Branch
    from symkb.results.setting import Setting


@dataclass(frozen=True)
class Failure:
    """The first failed condition of one sequence, which is named as in "the eigenvalue 1", or "" if it is alone."""

    sequence: str
    claim: ObstructionClaim
    check: Outcome

    def to_json(self) -> dict[str, Any]:
        return {"sequence": self.sequence, **asdict(self.claim), "check": self.check.status}


@dataclass(frozen=True)
class Pass:
    """How far the conditions hold on a branch, and whether only with a spectral parameter that depends on t.

    If `is_sampled`, they were evaluated along a random solution modulo a prime, and not as formulas.
    """

    depth: int | None
    needs_time: bool
    is_sampled: bool = False

    @property
    def proviso(self) -> str:
        sampled = ", as tested along a random solution modulo a prime" if self.is_sampled else ""
        return sampled + (f", {wording.WITH_TIME}" if self.needs_time else "")

    def to_json(self) -> dict[str, Any]:
        marks = {"needs_time": self.needs_time, "sampled": self.is_sampled}
        return {"depth": self.depth, **{key: True for key, applies in marks.items() if applies}}


@dataclass(frozen=True)
class SymmetryOrders:
    """What the determining equations prove, at general values of the parameters, where the test is undecided.

    Attributes:
        found: The order of a higher symmetry, which an independent check has confirmed, or None.
        absent: If there is no such symmetry, the first and the last of some orders that no symmetry has.
        explicit: Whether the symmetry found holds x (or n) or t, or the orders are absent even among those that do.
    """

    found: int | None
    absent: tuple[int, int] | None
    explicit: bool

    def to_json(self) -> dict[str, Any]:
        return {"found": self.found, "absent": self.absent and list(self.absent), "explicit": self.explicit}


@dataclass(frozen=True)
class Integrability(Report):
    """The outcome of the formal-symmetry test. `print()` gives the report, and `summary` its one line.

    Attributes:
        verdict: "obstructed", "passed" or "undecided", for general values of the parameters. An obstruction is a
            proof, confirmed by an independent check. Passing is evidence only, and may need a spectral parameter
            that depends on t: see `autonomous_bound`.
        depth: The index k of the last condition that was tried, or None if none was.
        reason: Why the verdict is "undecided". Otherwise it is empty.
        passes_where: The branches of parameter values on which every condition that was tried holds.
        undecided: Special values on which the test could not decide, each with the reason.
        symmetry_orders: If the verdict is "undecided", what a short search among all symmetries proves, or None.
        stopped: Whether the time limit cut the test short.
        setting: The equations as they were understood, and notes on what was assumed.
    """

    verdict: Literal["obstructed", "passed", "undecided"]
    depth: int | None
    reason: str
    passes_where: tuple[Branch, ...]
    undecided: tuple[tuple[Branch, str], ...]
    stopped: bool
    setting: Setting
    _has_parameters: bool = field(repr=False)
    _general: Branch = field(repr=False)
    _failures: tuple[Failure, ...] = field(repr=False)
    _passes: tuple[Pass, ...] = field(repr=False)
    _long_range: bool = field(repr=False)
    _needs_time: bool = field(repr=False)
    _bounds_order: bool = field(repr=False)
    _system: System = field(repr=False)
    symmetry_orders: SymmetryOrders | None = None

    @property
    def obstruction(self) -> Formula | None:
        """The canonical density that is not conserved, if the verdict is "obstructed"."""
        return Formula(self._decisive.obstruction, self._notation) if self.verdict == "obstructed" else None

    @property
    def order_bound(self) -> int | None:
        """If the verdict is "obstructed", no local symmetry that is free of t has a higher order."""
        return self._decisive.order_bound if self.verdict == "obstructed" else None

    @property
    def autonomous_bound(self) -> int | None:
        """If it passes only with a spectral parameter that depends on t, no symmetry free of t has a higher order."""
        return self._decisive.order_bound if self._needs_time and self._bounds_order else None

    @property
    def summary(self) -> str:
        """The verdict in a few sentences."""
        return " ".join([self._verdict_text, *self._orders_text()])

    @property
    def _verdict_text(self) -> str:
        general = wording.FOR_GENERAL_PARAMETERS if self._has_parameters else ""
        if self.verdict == "obstructed":
            free_of = "t and n" if self._long_range else "t"
            return (
                f"Obstructed{general}: {self._failing(self._decisive)}. "
                f"No local symmetry that is free of {free_of} has an order above {self.order_bound}."
            )
        if self.verdict == "passed":
            holding = self._holding(self.depth) + self._passes[0].proviso
            passed = f"Passed{general}: {holding}. This is evidence of integrability, not a proof."
            if self.autonomous_bound is None:
                return passed
            return f"{passed} No local symmetry that is free of t has an order above {self.autonomous_bound}."
        reached = "" if self.depth is None or self._failures else f" It got to depth {self.depth}."
        return f"Undecided{general}: {self.reason}.{reached}"

    def _orders_text(self) -> Iterator[str]:
        if (orders := self.symmetry_orders) is None:
            return
        system = self._system
        position = system.coordinates[0]
        if orders.absent is None:
            kind = "symmetry" if orders.explicit else "higher symmetry"
            holding = f" that holds {position} or t" if orders.explicit else ""
            sentence = f"there is a {kind} of order {orders.found}{holding}"
        else:
            first, last = orders.absent
            # An equation for u_tt may have symmetries that are not local in the potential of its system.
            whose = " of the system" if any(rate.order for rate in system.typed.rates.values()) else ""
            lacking = [] if orders.explicit else [f"{position} and t"]
            lacking += [] if system.is_evolution else ["time derivatives"]
            form = " of any form" if orders.explicit else ""
            free = f" that is free of {' and of '.join(lacking)}" if lacking else ""
            span = f"an order from {first} to {last}" if first < last else f"the order {last}"
            sentence = f"no symmetry{whose}{form}{free} has {span}"
        yield f"For general parameters, {sentence}." if self._has_parameters else f"{sentence.capitalize()}."

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        passing = zip(self.passes_where, self._passes, strict=True)
        return {
            **self.setting._head_json(),
            "verdict": self.verdict,
            "depth": self.depth,
            "obstruction": self.obstruction and self.obstruction.text,
            "order_bound": self.order_bound,
            "autonomous_bound": self.autonomous_bound,
            "reason": self.reason or None,
            "nonzero": list(self._general.nonzero),
            "failures": [failure.to_json() for failure in self._failures],
            "passes_where": [{**branch._json(), **passed.to_json()} for branch, passed in passing],
            "undecided": [{**branch._json(), "reason": reason} for branch, reason in self.undecided],
            "symmetry_orders": self.symmetry_orders and self.symmetry_orders.to_json(),
            "stopped": self.stopped,
        }

    @property
    def _notation(self) -> Notation:
        return Notation(self.setting.kind, self.setting.fields, parameters=self.setting.parameters)

    @property
    def _decisive(self) -> ObstructionClaim:
        return max((failure.claim for failure in self._failures), key=lambda claim: claim.order_bound)

    def _holding(self, depth: int | None) -> str:
        if self._long_range:
            return f"the conditions up to {depth} hold"
        return f"the canonical densities up to rho_{depth} are conserved"

    def _failing(self, claim: ObstructionClaim) -> str:
        if claim.is_density:
            return f"the canonical density rho_{claim.index} is not conserved"
        return f"the equation for the coefficient of order {-claim.index} in the formal symmetry has no local solution"

    def _blocks(self) -> Iterator[Block]:
        yield from self.setting._head()
        yield ""
        yield self.summary
        if self._needs_time and self._failures:
            yield ""
            yield f"{wording.WITHOUT_TIME}, {self._failing(self._decisive)}."
        for failure in self._failures:
            yield from self._failure_blocks(failure)
        if self._has_parameters:
            yield from self._special_values()

    def _failure_blocks(self, failure: Failure) -> Iterator[Block]:
        claim = failure.claim
        yield ""
        if failure.sequence:
            yield f"For {failure.sequence}, {self._failing(claim)}, which bounds the order by {claim.order_bound}."
        if not claim.is_density:
            yield "Its right side is"
        yield Display([(wording.obstruction_letter(claim.is_density), claim.obstruction)], self._notation)
        yield f"Independent check {failure.check.status}: {failure.check.detail}"

    def _special_values(self) -> Iterator[str]:
        """The values of the parameters at which the verdict is not the general one."""
        special = [pair for pair in zip(self.passes_where, self._passes, strict=True) if pair[0] != self._general]
        if self._failures or special or self.undecided:
            yield ""
        for branch, how in special:
            yield f"{wording.passes_to_depth(how.depth)} where {branch}{how.proviso}."
        for branch, reason in self.undecided:
            yield f"Undecided{branch._where}: {reason}."
        if self._failures:
            fails = f"{wording.WITHOUT_TIME}, a condition fails" if self._needs_time else "A condition fails"
            yield f"{fails} at {'all other' if special or self.undecided else 'all'} admitted values."
