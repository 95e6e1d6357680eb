"""What `check` returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from symkb.checks.outcome import Outcome
from symkb.results.branch import Branch
from symkb.results.claimed import WORDINGS, Claimed, Kind, claimed_display, claimed_json
from symkb.results.formulas import Display, Formula, Symmetry, equations_display
from symkb.results.report import Block, Report, counted
from symkb.results.setting import JSON_FORMAT

_WITH_LEFT_SIDES = {"symmetry": "L(D_t G) - F'[G]", "cosymmetry": "L*(D_t C) + F'*(C)"}


@dataclass(frozen=True)
class Change:
    """One term as given and as it should be. A term that is absent is 0.

    Attributes:
        field: Whose component or row it stands in. Empty for a density.
        place: The label of that component or entry.
    """

    field: str
    given: Formula
    corrected: Formula
    place: str

    def __str__(self) -> str:
        if self.given.text == "0":
            return f"add {self.corrected} to {self.place}"
        if self.corrected.text == "0":
            return f"remove {self.given} from {self.place}"
        return f"change {self.given} to {self.corrected} in {self.place}"


@dataclass(frozen=True)
class Nearest:
    """The true `formula` that the fewest `changes` give, on the parameter values of `branch`."""

    formula: Claimed
    changes: tuple[Change, ...]
    branch: Branch

    @property
    def symmetry(self) -> Symmetry:
        """The formula, where the claim is a symmetry."""
        return _as_symmetry(self.formula)


@dataclass(frozen=True)
class Verdict(Report):
    """Whether a claim holds. It is true just if it does; `print()` gives the report.

    Attributes:
        holds: The claim holds for all values of the parameters. None if that is undecided.
        equations: The right side of each field's equation, as understood.
        formula: The formula or operator, as understood. It has `format` and `to_sympy`.
        notes: What was assumed in reading, in sentences.
        claim: The kind of claim, as the keyword of `check`.
        left_sides: L u_t, for each field whose L is not 1.
        properties: Each is true, false, or None if it is undecided.
        residual: What should be zero and is not, for a symmetry, a cosymmetry or a density.
        flux: That of a conserved density, if the notation has the functions for it.
        given_flux: The one that was given with a density, and is then a part of the claim.
        bracket: That of a master symmetry with the equation.
        density: The one that was given with a Hamiltonian or symplectic operator.
        holds_where: Special values of the parameters at which a failed claim holds.
        nearest: The nearest true formula to a failed one, if one is near.
        searched: What the formula was compared with, in words.
    """

    holds: bool | None
    equations: Mapping[str, Formula]
    formula: Claimed
    notes: tuple[str, ...]
    _checks: Mapping[str, Outcome]
    claim: Kind = "symmetry"
    left_sides: Mapping[str, Formula] = field(default_factory=dict)
    properties: Mapping[str, bool | None] = field(default_factory=dict)
    residual: Symmetry | None = None
    flux: Formula | None = None
    bracket: Symmetry | None = None
    density: Formula | None = None
    holds_where: tuple[Branch, ...] = ()
    nearest: Nearest | None = None
    searched: str = ""
    given_flux: Formula | None = None
    _remarks: tuple[str, ...] = ()
    _reservation: str = ""

    def __bool__(self) -> bool:
        return self.holds is True

    @property
    def symmetry(self) -> Symmetry:
        """The formula, where the claim is a symmetry."""
        return _as_symmetry(self.formula)

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        left_sides = {name: formula.text for name, formula in self.left_sides.items()}
        own: dict[str, Any] = {} if self.claim == "symmetry" else {"claim": self.claim}
        own |= {"flux": self.flux and self.flux.text} if self.claim == "density" else {}
        own |= {"given_flux": self.given_flux.text} if self.given_flux else {}
        own |= {"bracket": self.bracket and self.bracket.to_json()} if self.claim == "master" else {}
        own |= {"density": self.density.text} if self.density else {}
        return {
            "format": JSON_FORMAT,
            "kind": self.formula._notation.kind,
            "fields": list(self.equations),
            "equations": {name: formula.text for name, formula in self.equations.items()},
            **({"left_sides": left_sides} if left_sides else {}),
            "notes": list(self.notes),
            self.claim: claimed_json(self.formula),
            **own,
            "holds": self.holds,
            "properties": dict(self.properties),
            "checks": {name: outcome.status for name, outcome in self._checks.items()},
            "details": {name: outcome.detail for name, outcome in self._checks.items()},
            "residual": self.residual.to_json() if self.residual else None,
            "holds_where": [branch._json() for branch in self.holds_where],
            "nearest": _nearest_json(self.nearest, self.claim) if self.nearest else None,
            "searched": self.searched,
        }

    def _blocks(self) -> Iterator[Block]:
        subject, noun, letter, residual = WORDINGS[self.claim]
        notation = next(iter(self.equations.values()))._notation
        yield equations_display(self.equations, self.left_sides, notation)
        yield from self.notes
        yield ""
        yield claimed_display(self.formula, letter)
        yield from [claimed_display(self.given_flux, "J")] if self.given_flux else []
        yield from [claimed_display(self.density, "rho")] if self.density else []
        yield ""
        claim = f"a {noun}{' with that density' * bool(self.density)}{' with that flux' * bool(self.given_flux)}"
        if self.holds is None:
            yield f"UNDECIDED: the {subject} was shown neither to be {claim} nor to fail."
        else:
            general = " for general parameters" * bool(self.holds_where)
            yield f"The {subject} is {'not ' * (not self.holds)}{claim}{general}{self._reservation}."
        for name, outcome in self._checks.items():
            yield f"{name.capitalize()} check {outcome.status}: {outcome.detail}"
        yield from self._remarks
        if self.flux and self.flux != self.given_flux:
            yield from ("", "Flux:", Display([("J", self.flux.text)], notation))
        if self.bracket:
            yield from ("", "Its bracket with the equation, F'[M] - M'[F]:", self.bracket._display())
        if self.residual:
            residual = _WITH_LEFT_SIDES.get(self.claim, residual) if self.left_sides else residual
            yield from ("", f"Residual, {residual}:", self.residual._display("R"), "")
        for branch in self.holds_where:
            yield f"It is {claim} where {branch}."
        if self.nearest:
            where = self.nearest.branch._where
            yield f"Nearest {noun}{where}, with {counted(len(self.nearest.changes), 'term', 'terms')} changed:"
            yield from (f"  {change}" for change in self.nearest.changes)
            yield claimed_display(self.nearest.formula, letter)
        yield from [self.searched] * bool(self.searched)


def _as_symmetry(formula: Claimed) -> Symmetry:
    if not isinstance(formula, Symmetry):
        raise AttributeError("the claim is not about a symmetry; see `formula`")
    return formula


def _nearest_json(nearest: Nearest, claim: Kind) -> dict[str, Any]:
    changes = [
        {"field": change.field, "given": change.given.text, "corrected": change.corrected.text}
        | ({} if claim == "symmetry" else {"place": change.place})
        for change in nearest.changes
    ]
    return {**nearest.branch._json(), claim: claimed_json(nearest.formula), "changes": changes}
