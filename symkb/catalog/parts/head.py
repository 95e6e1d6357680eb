"""The head of a record: the equation as it was understood, its weights, and the bounds of the search."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from string import ascii_lowercase
from typing import Annotated, Literal

from symkb.catalog.parts.encoding import WORDS, Components, Order, Rank, Values, about
from symkb.checks.calculus.equation import Equation
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_CONDITION
from symkb.formula.tree import Kind
from symkb.results.formulas import Display, Notation, equations_display


@dataclass(frozen=True, order=True)
class Grade:
    """A rank, or an order: what a search goes up by."""

    by: Literal["rank", "order"]
    value: Fraction

    def __str__(self) -> str:
        return f"{self.by} {self.value}"

    def label(self, index: int) -> str:
        """A permanent label: `rank-7`, `rank-5-b` for the second of rank 5, `rank-5-over-2`, `rank-minus-1`."""
        return lettered(f"{self.by}-{str(self.value).replace('-', 'minus-').replace('/', '-over-')}", index)

    @property
    def rank(self) -> str | None:
        return str(self.value) if self.by == "rank" else None

    @property
    def order(self) -> int | None:
        return int(self.value) if self.by == "order" else None


def grade_of(rank: Fraction | int | str | None, order: int | None = None) -> Grade | None:
    """The rank or the order, whichever is given."""
    if rank is not None:
        return Grade("rank", Fraction(rank))
    return None if order is None else Grade("order", Fraction(order))


def lettered(stem: str, index: int) -> str:
    """The stem itself for index 0, then stem-b ... stem-z, stem-ba ... Letters cannot be read as a rank."""
    letters = ""
    while index:
        index, digit = divmod(index, len(ascii_lowercase))
        letters = ascii_lowercase[digit] + letters
    return f"{stem}-{letters}" if letters else stem


@dataclass(frozen=True, kw_only=True)
class Bounds:
    """How far an entry asks to search, and with which options."""

    up_to_rank: Annotated[Rank | None, about("Null if symmetries were searched by order.")]
    up_to_order: Order | None = None
    explicit_up_to_rank: Annotated[Rank | None, about("Up to here, x (or n) and t may appear.")]
    explicit_up_to_order: Order | None = None
    explicit: Annotated[int, about("Their largest total degree; 0 if they were not allowed.")]
    densities_up_to_rank: Annotated[Rank | None, about("Null if densities were not searched by rank.")]
    densities_up_to_order: Order | None = None
    weights: Annotated[tuple[str, ...], WORDS]
    weighted: tuple[str, ...]
    degree: int | None
    shifts: int | None
    blocks: Annotated[tuple[str, ...], about("Building blocks that were added to the searches by order.")] = ()

    @property
    def for_symmetries(self) -> Grade:
        grade = grade_of(self.up_to_rank, self.up_to_order)
        if grade is None:
            raise InputError("the record is damaged: it has neither up_to_rank nor up_to_order")
        return grade

    @property
    def for_explicit(self) -> Grade | None:
        return grade_of(self.explicit_up_to_rank, self.explicit_up_to_order)

    @property
    def for_densities(self) -> Grade | None:
        return grade_of(self.densities_up_to_rank, self.densities_up_to_order)


@dataclass(frozen=True, kw_only=True)
class Head:
    """The system that a record is about, in the plain notation."""

    kind: Kind
    fields: tuple[str, ...]
    parameters: tuple[str, ...]
    conjugates: Annotated[
        Values, about("In a complex system, each field's conjugate; the parameter i is then the imaginary unit.")
    ]
    equations: Annotated[Components, about("The time derivative of each field, or the right side F of L u_t = F.")]
    left_sides: Annotated[Components, about("L u_t, for each field whose L is not 1.")] = field(default_factory=dict)
    weights: Annotated[Values, about("Empty in a record by order; time_weight and uniform are then null.")]
    time_weight: str | None
    uniform: Annotated[bool | None, about("Whether the system is uniform in rank without an auxiliary parameter.")]
    notes: Annotated[tuple[str, ...], WORDS]
    options: Bounds

    @property
    def has_parameters(self) -> bool:
        """Whether the system has parameters besides the imaginary unit, which a complex system lists as one."""
        return len(self.parameters) > (1 if self.conjugates else 0)

    @property
    def notation(self) -> Notation:
        return Notation(self.kind, self.fields, parameters=self.parameters)

    @property
    def operator_notation(self) -> Notation:
        return replace(self.notation, operator=True)

    @property
    def lines(self) -> Sequence[tuple[str, str]]:
        """Both sides of each equation."""
        return equations_display(self.equations, self.left_sides, self.notation).pairs

    def equation(self, conditions: Sequence[str] = ()) -> Equation:
        """The system as the checks take it, where these conditions hold."""
        held = dict.fromkeys([*conditions, IMAGINARY_CONDITION] if self.conjugates else conditions)
        return Equation(self.kind, self.equations, tuple(held), self.parameters, left_sides=self.left_sides)

    def display(self, components: Mapping[str, str], letter: str = "G") -> Display:
        return Display([(f"{letter}_{name}", text) for name, text in components.items()], self.notation)
