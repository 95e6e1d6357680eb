"""A system of evolution equations or lattice equations, u_t = F."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from symkb.algebra.polynomial import Quotient
from symkb.formula.tree import Jet, Tree
from symkb.formula.tree import Kind as Kind

IMAGINARY_UNIT = "i"
IMAGINARY_CONDITION = f"{IMAGINARY_UNIT}^2 + 1"


@dataclass(frozen=True)
class AsTyped:
    """What the user's text has and the system has not. Claims are read with it.

    Attributes:
        definitions: The value of each defined name, such as u - u_xx for m.
        evolving: The defined names that the text differentiates in time.
        rates: For each field of second order in time, what stands for its time derivative: v, or v_x.
        former_potentials: Where the v of u_t = v_x was done away with, the field that took the place of v_x.
        functions: The statements that define functions, such as P(z) = z^3 + a, as the reader's tokens.
        region: Formulas that are taken to be positive, if the system equals the text only where they are.
    """

    definitions: Mapping[str, Tree] = field(default_factory=dict)
    evolving: tuple[str, ...] = ()
    rates: Mapping[str, Jet] = field(default_factory=dict)
    former_potentials: Mapping[str, str] = field(default_factory=dict)
    functions: tuple[list[Any], ...] = ()
    region: tuple[Tree, ...] = ()

    @property
    def has_potentials(self) -> bool:
        """Whether a new field is nonlocal for the equation as typed, as the v of u_t = v_x is."""
        return any(rate.order for rate in self.rates.values())


class SystemNames:
    """What the names in a system stand for. `System` and `WideSystem` share this, and declare the attributes."""

    kind: Kind
    fields: tuple[str, ...]
    parameters: tuple[str, ...]
    conjugates: Mapping[str, str]
    typed: AsTyped

    @property
    def typed_fields(self) -> tuple[str, ...]:
        """The fields but for those that were brought in to lower the order in time."""
        new = {rate.field for rate in self.typed.rates.values()}
        return tuple(name for name in self.fields if name not in new)

    @property
    def coordinates(self) -> tuple[str, str]:
        return ("x", "t") if self.kind == "pde" else ("n", "t")

    @property
    def has_imaginary_unit(self) -> bool:
        return bool(self.conjugates) and IMAGINARY_UNIT in self.parameters

    @property
    def free_parameters(self) -> list[str]:
        """The parameters but for the imaginary unit."""
        return [name for name in self.parameters if name != IMAGINARY_UNIT or not self.has_imaginary_unit]

    @property
    def has_conjugate_fields(self) -> bool:
        return any(name != partner for name, partner in self.conjugates.items())


@dataclass(frozen=True)
class System(SystemNames):
    """An autonomous polynomial system of first order in time.

    Attributes:
        right_sides: F, one component for each of `fields`.
        parameters: Sorted names of the constants in F. In a complex system the imaginary unit is one of them.
        conjugates: In a complex system, each field's conjugate, in both directions. A real field maps to
            itself, and so does every field of a system that has i but no conjugates.
        notes: What was done to the input to reach this form, as sentences for the user.
    """

    kind: Kind
    fields: tuple[str, ...]
    right_sides: tuple[Quotient, ...]
    parameters: tuple[str, ...] = ()
    conjugates: Mapping[str, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    typed: AsTyped = field(default=AsTyped(), repr=False, compare=False)
