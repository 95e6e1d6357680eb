"""What an equation is compared with: an entry's own equation and its flows. Formulas are in the plain notation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.tree import Kind, Scope

EQUATION = "equation"
"""The label of an entry's own equation, where that is taken as one of its flows."""


@dataclass(frozen=True)
class Flows:
    """Flows by label, which are symmetries together where `conditions` vanish and `nonzero` do not."""

    formulas: Mapping[str, Mapping[str, str]]
    conditions: Sequence[str] = ()
    nonzero: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Known:
    """An equation with a name.

    Attributes:
        equations: The right side of each field's equation.
        left_sides: L u_t, for each field whose L is not 1.
        flows: Its autonomous symmetries.
        cases: The values of its parameters in each named case.
    """

    id: str
    version: int
    title: str
    kind: Kind
    parameters: Sequence[str]
    conjugates: Mapping[str, str]
    equations: Mapping[str, str]
    left_sides: Mapping[str, str] = field(default_factory=dict)
    flows: Sequence[Flows] = ()
    cases: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    @property
    def fields(self) -> tuple[str, ...]:
        return tuple(self.equations)

    @property
    def free_parameters(self) -> list[str]:
        """The parameters but for the imaginary unit."""
        return [name for name in self.parameters if name != IMAGINARY_UNIT or not self.conjugates]

    @property
    def scope(self) -> Scope:
        return Scope(self.kind, self.fields)

    def branches(self) -> Iterator[Flows]:
        """All the flows that hold on each branch, the generic branch first."""
        for conditions in sorted({tuple(group.conditions) for group in self.flows}, key=lambda c: (len(c), c)):
            own = [group for group in self.flows if tuple(group.conditions) == conditions]
            applying = own + [group for group in self.flows if conditions and not group.conditions]
            formulas = {label: components for group in applying for label, components in group.formulas.items()}
            yield Flows(formulas, conditions, sorted({text for group in applying for text in group.nonzero}))
