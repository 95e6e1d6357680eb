"""What `check` finds for the unknown constants of a claim."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from symkb.results.branch import Branch

if TYPE_CHECKING:
    from symkb.results.verdict import Verdict


@dataclass(frozen=True)
class UnknownValues:
    """Values of the unknowns. `str()` describes them.

    Attributes:
        values: Unknowns in terms of the others and of the parameters, in the plain notation.
        unsolved: Polynomials that are zero, and give no unknown as a ratio.
        free: The unknowns that are left to choose.
        nonzero: Denominators of the values and of the claim.
        branch: The values of the equation's parameters for which all this is meant.
    """

    values: Mapping[str, str] = field(default_factory=dict)
    unsolved: tuple[str, ...] = ()
    free: tuple[str, ...] = ()
    nonzero: tuple[str, ...] = ()
    branch: Branch = field(default_factory=lambda: Branch((), (), {}, ""))
    _conditions: tuple[str, ...] = field(default=(), repr=False)
    _divisors: tuple[str, ...] = field(default=(), repr=False)

    @property
    def is_general(self) -> bool:
        """Whether it asks nothing of the equation's parameters."""
        return not str(self.branch)

    def __str__(self) -> str:
        parts = [f"{name} = {value}" for name, value in self.values.items()]
        parts += [f"{text} = 0" for text in self.unsolved]
        parts += [f"{name} free" for name in self.free]
        inequalities = ", ".join(f"{text} != 0" for text in self.nonzero)
        return ", ".join(parts) + (f" (with {inequalities})" if inequalities else "") + self.branch._where

    def _json(self) -> dict[str, Any]:
        return {
            "values": dict(self.values),
            "unsolved": list(self.unsolved),
            "free": list(self.free),
            "nonzero": list(self.nonzero),
            "where": None if self.is_general else self.branch._json(),
        }


@dataclass(frozen=True)
class Solution(UnknownValues):
    """Values at which a claim holds. `verdict` is that on the claim with them put in."""

    verdict: Verdict = field(kw_only=True, repr=False)


@dataclass(frozen=True)
class Unknowns:
    """The outcome of the case split.

    Attributes:
        trivial: Values at which the claim says nothing, each with the sentence of the check.
        doubts: Why there may be more solutions for general values of the parameters, in sentences.
        is_real: Whether only real values were sought.
    """

    names: tuple[str, ...]
    solutions: tuple[Solution, ...] = ()
    trivial: tuple[tuple[UnknownValues, str], ...] = ()
    doubts: tuple[str, ...] = ()
    is_real: bool = False
