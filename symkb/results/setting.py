"""The head of every answer: the equations as understood, their weights, and what was assumed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from flint import fmpq_mpoly

from symkb.algebra.calculus import Flow
from symkb.algebra.exponents import has_parametric_exponent
from symkb.algebra.polynomials import write_constant
from symkb.algebra.system import Kind, System, write_left_sides, write_right_sides
from symkb.formula.names import IMAGINARY_CONDITION
from symkb.results.formulas import Display, Formula, Notation, equations_display
from symkb.results.report import Block
from symkb.results.wording import weights_sentence
from symkb.search.by_rank.problem import Problem, assumed_nonzero
from symkb.search.by_rank.weights import Weights

JSON_FORMAT = 1


class Note(NamedTuple):
    """What was chosen or assumed, and which flag changes that."""

    fact: str
    advice: str = ""

    def __str__(self) -> str:
        return f"{self.fact} {self.advice}".rstrip()


@dataclass(frozen=True)
class Setting:
    """The equations as they were understood, and their weights.

    Attributes:
        kind: "pde" or "lattice".
        equations: The right side of each field's equation.
        left_sides: The left side of each equation in which it is not just the time derivative.
        weights: The weights of the fields and of the user's weighted parameters. A search by order has none,
            and then `time_weight` and `uniform` are None.
        time_weight: The weight of d/dt.
        uniform: Whether the equations are uniform in rank without an auxiliary parameter.
    """

    kind: Kind
    fields: tuple[str, ...]
    parameters: tuple[str, ...]
    equations: Mapping[str, Formula]
    left_sides: Mapping[str, Formula]
    weights: Mapping[str, Fraction]
    time_weight: Fraction | None
    uniform: bool | None
    _notes: tuple[Note, ...]

    @property
    def notes(self) -> tuple[str, ...]:
        """What was chosen or assumed, in sentences."""
        return tuple(map(str, self._notes))

    @property
    def _facts(self) -> tuple[str, ...]:
        """The notes for a reader who has no command line."""
        return tuple(note.fact for note in self._notes)

    def _noting(self, *notes: Note) -> "Setting":
        return replace(self, _notes=(*self._notes, *notes))

    def _head_json(self) -> dict[str, Any]:
        return {
            "format": JSON_FORMAT,
            "kind": self.kind,
            "fields": list(self.fields),
            "parameters": list(self.parameters),
            "equations": {field: formula.text for field, formula in self.equations.items()},
            **(
                {"left_sides": {field: str(side) for field, side in self.left_sides.items()}} if self.left_sides else {}
            ),
            "weights": {name: str(weight) for name, weight in self.weights.items()},
            "time_weight": None if self.time_weight is None else str(self.time_weight),
            "uniform": self.uniform,
            "notes": list(self.notes),
        }

    def _display(self) -> Display:
        return equations_display(self.equations, self.left_sides, Notation(self.kind, self.fields))

    def _head(self) -> Iterator[Block]:
        yield self._display()
        if self.weights:
            yield weights_sentence(self.weights, self.time_weight)
        yield from self.notes


def setting_of(problem: Problem) -> Setting:
    system, weights = problem.system, problem.weights
    setting = unweighted_setting(system, assumed_nonzero(problem), allow_zero=problem.allow_zero)
    read = len(system.notes)
    return replace(
        setting,
        weights={**dict(zip(system.fields, weights.fields, strict=True)), **weights.parameters},
        time_weight=weights.time,
        uniform=not weights.auxiliary,
        _notes=(*setting._notes[:read], *_weight_notes(weights), *setting._notes[read:]),
    )


def unweighted_setting(system: System, nonzero: Sequence[fmpq_mpoly] = (), *, allow_zero: bool = False) -> Setting:
    notation = Notation.of(system)
    return Setting(
        kind=system.kind,
        fields=system.fields,
        parameters=system.parameters,
        equations={field: Formula(text, notation) for field, text in write_right_sides(system).items()},
        left_sides={field: Formula(text, notation) for field, text in write_left_sides(system).items()},
        weights={},
        time_weight=None,
        uniform=None,
        _notes=(*map(Note, system.notes), *_assumptions(system, nonzero, allow_zero)),
    )


def exponent_notes(system: System) -> Iterator[Note]:
    """For a search that takes u^p and u^2 to be independent on every branch, as those for operators do."""
    if system.free_parameters and has_parametric_exponent(Flow(system).sides):
        yield Note("A parameter stands in an exponent, so special values may have more; --set gives it one.")


def potential_notes(system: System, *, densities: bool) -> Iterator[Note]:
    """What a search does not list, where an equation for u_tt was recast with u_t = v_x."""
    for field, rate in system.typed.rates.items():
        if rate.order and densities:
            yield Note(
                f"As typed, the equation also has the density {field}_t. "
                f"It is not listed, since the system makes it the total derivative {rate.field}_x."
            )
        elif rate.order:
            yield Note(
                f"A symmetry of the equation as typed is listed only if D_t G_{field} is a total derivative, "
                f"as its component for {rate.field} demands.",
                "--order searches for the others too.",
            )


def _weight_notes(weights: Weights) -> Iterator[Note]:
    if weights.chosen:
        yield Note(
            "Uniformity in rank leaves the weights underdetermined: the most nearly equal ones were chosen, "
            "positive where possible.",
            "--weight overrides them.",
        )
    if weights.auxiliary:
        yield Note(
            "The equations are not uniform in rank. An auxiliary weighted parameter makes up the lower terms, "
            "and is set to 1 in the answer."
        )
    if weights.descent:
        yield Note("A rank reports only what is new there, not a lower result times a weighted parameter.")


def _assumptions(system: System, nonzero: Sequence[fmpq_mpoly], allow_zero: bool) -> Iterator[Note]:
    if system.conjugates:
        yield Note(f"Results hold modulo {IMAGINARY_CONDITION}, for the equation as typed: time is not rescaled.")
    if nonzero:
        lifted = "" if allow_zero else "--allow-zero lets parameters be zero."
        yield Note(f"Taken as nonzero: {', '.join(map(write_constant, nonzero))}.", lifted)
