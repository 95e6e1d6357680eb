"""What `check` returns: a `Verdict` on a claim and, for a false one, the `Nearest` true formula."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from symkb.checks.outcome import Outcome
from symkb.formula.names import IMAGINARY_UNIT
from symkb.results import wording
from symkb.results.branch import Branch
from symkb.results.claimed import WORDINGS, Claimed, Kind, claimed_display, claimed_json
from symkb.results.formulas import Display, Formula, Notation, Symmetry, equations_display
from symkb.results.report import Block, Report, counted
from symkb.results.setting import JSON_FORMAT
from symkb.results.unknowns import Solution, Unknowns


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
        holds: The claim holds for all values of the parameters. None if that is undecided. With unknowns, it
            holds if it has one of its `solutions` for general values of the parameters.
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
    _unknowns: Unknowns | None = None

    def __bool__(self) -> bool:
        return self.holds is True

    @property
    def symmetry(self) -> Symmetry:
        """The formula, where the claim is a symmetry."""
        return _as_symmetry(self.formula)

    @property
    def solutions(self) -> tuple[Solution, ...]:
        """The values of the unknowns at which the claim holds. Each has `values`, `free` and its own `verdict`."""
        return self._unknowns.solutions if self._unknowns else ()

    @property
    def complete(self) -> bool | None:
        """Whether `solutions` has all for general values of the parameters. None for a claim without unknowns."""
        return not self._unknowns.doubts if self._unknowns else None

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        left_sides = {name: formula.text for name, formula in self.left_sides.items()}
        return {
            "format": JSON_FORMAT,
            "kind": self.formula._notation.kind,
            "fields": list(self.equations),
            "equations": {name: formula.text for name, formula in self.equations.items()},
            **({"left_sides": left_sides} if left_sides else {}),
            "notes": list(self.notes),
            self.claim: claimed_json(self.formula),
            **self._claim_json(),
            "holds": self.holds,
            "properties": dict(self.properties),
            "checks": {name: outcome.status for name, outcome in self._checks.items()},
            "details": {name: outcome.detail for name, outcome in self._checks.items()},
            "residual": self.residual.to_json() if self.residual else None,
            "holds_where": [branch._json() for branch in self.holds_where],
            "nearest": _nearest_json(self.nearest, self.claim) if self.nearest else None,
            "searched": self.searched,
            **(self._unknowns_json(self._unknowns) if self._unknowns else {}),
        }

    def _unknowns_json(self, found: Unknowns) -> dict[str, Any]:
        return {
            "unknowns": list(found.names),
            "solutions": [{**one._json(), "verdict": one.verdict.to_json()} for one in found.solutions],
            "trivial": [{**values._json(), "detail": detail} for values, detail in found.trivial],
            "complete": self.complete,
            "doubts": list(found.doubts),
        }

    def _claim_json(self) -> dict[str, Any]:
        """The keys that only some kinds of claim have."""
        keys: dict[str, Any] = {} if self.claim == "symmetry" else {"claim": self.claim}
        if self.claim == "density":
            keys["flux"] = self.flux and self.flux.text
        if self.given_flux:
            keys["given_flux"] = self.given_flux.text
        if self.claim == "master":
            keys["bracket"] = self.bracket and self.bracket.to_json()
        if self.density:
            keys["density"] = self.density.text
        return keys

    def _blocks(self) -> Iterator[Block]:
        yield equations_display(self.equations, self.left_sides, self._notation)
        yield from self.notes
        yield ""
        yield from self._claim_blocks()
        yield ""
        yield from self._solution_blocks(self._unknowns) if self._unknowns else self._finding_blocks()

    def _claim_blocks(self) -> Iterator[Block]:
        yield claimed_display(self.formula, WORDINGS[self.claim].letter)
        if self.given_flux:
            yield claimed_display(self.given_flux, "J")
        if self.density:
            yield claimed_display(self.density, "rho")

    def _finding_blocks(self) -> Iterator[Block]:
        yield self._sentence()
        for name, outcome in self._checks.items():
            yield f"{name.capitalize()} check {outcome.status}: {outcome.detail}"
        yield from self._remarks
        yield from self._computed_formulas()
        yield from self._repairs()

    def _solution_blocks(self, found: Unknowns) -> Iterator[Block]:
        yield self._sentence_on_unknowns(found)
        for solution in found.solutions:
            verdict = solution.verdict
            yield from ("", f"With {solution}:")
            if verdict.equations != self.equations:
                yield equations_display(verdict.equations, verdict.left_sides, verdict._notation)
            yield from (note for note in verdict.notes if note not in self.notes)
            yield from verdict._claim_blocks()
            yield from verdict._finding_blocks()
        remarks = [f"Left out as trivial: {values}. {detail}" for values, detail in found.trivial]
        if any(solution.free for solution in found.solutions):
            remarks.append("A free unknown takes any value but those that make the claim trivial or undefined.")
        if found.doubts:
            remarks.append(f"There may be {'other ' if found.solutions else ''}solutions. {' '.join(found.doubts)}")
        elif self.holds:
            general = wording.FOR_GENERAL_PARAMETERS if self._has_parameters(found) else ""
            remarks.append(f"There are no other {'real ' if found.is_real else ''}solutions{general}.")
        if found.is_real and not self.holds:
            remarks.append(
                "The unknowns are real, since the equation has conjugate fields. Write a complex one as a + i*b."
            )
        yield from ("", *remarks) if remarks else ()

    def _sentence_on_unknowns(self, found: Unknowns) -> str:
        names, subject = ", ".join(found.names), WORDINGS[self.claim].subject
        if self.holds:
            return f"The {subject} is {self._claimed_to_be} at these values of {names}."
        general = wording.FOR_GENERAL_PARAMETERS if self._has_parameters(found) else ""
        if self.holds is None:
            return f"UNDECIDED: no values of {names} were found that make the {subject} {self._claimed_to_be}{general}."
        return (
            f"No {'real ' if found.is_real else ''}values of {names} make the {subject} {self._claimed_to_be}{general}."
        )

    def _has_parameters(self, found: Unknowns) -> bool:
        return bool(set(self._notation.parameters) - {*found.names, IMAGINARY_UNIT})

    @property
    def _notation(self) -> Notation:
        return next(iter(self.equations.values()))._notation

    @property
    def _claimed_to_be(self) -> str:
        """As "a conserved density with that flux"."""
        words = f"a {WORDINGS[self.claim].noun}"
        if self.density:
            words += " with that density"
        if self.given_flux:
            words += " with that flux"
        return words

    def _sentence(self) -> str:
        subject = WORDINGS[self.claim].subject
        if self.holds is None:
            return f"UNDECIDED: the {subject} was shown neither to be {self._claimed_to_be} nor to fail."
        verb = "is" if self.holds else "is not"
        general = wording.FOR_GENERAL_PARAMETERS if self.holds_where else ""
        return f"The {subject} {verb} {self._claimed_to_be}{general}{self._reservation}."

    def _computed_formulas(self) -> Iterator[Block]:
        """The flux, the bracket and the residual, as far as the checks gave them."""
        if self.flux and self.flux != self.given_flux:
            yield from ("", "Flux:", Display([("J", self.flux.text)], self._notation))
        if self.bracket:
            yield from ("", "Its bracket with the equation, F'[M] - M'[F]:", self.bracket._display())
        if self.residual:
            kind = WORDINGS[self.claim]
            meaning = kind.mixed_residual if self.left_sides and kind.mixed_residual else kind.residual
            yield from ("", f"Residual, {meaning}:", self.residual._display("R"), "")

    def _repairs(self) -> Iterator[Block]:
        """The values of the parameters, and the changes of terms, that make a false claim true."""
        for branch in self.holds_where:
            yield f"It is {self._claimed_to_be} where {branch}."
        if self.nearest:
            kind, changes = WORDINGS[self.claim], self.nearest.changes
            terms = counted(len(changes), "term", "terms")
            yield f"Nearest {kind.noun}{self.nearest.branch._where}, with {terms} changed:"
            yield from (f"  {change}" for change in changes)
            yield claimed_display(self.nearest.formula, kind.letter)
        if self.searched:
            yield self.searched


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
