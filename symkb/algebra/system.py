"""A system of evolution equations or lattice equations, u_t = F, or more generally L u_t = F.

L is a polynomial in D with constant coefficients. It is 1 for KdV, and D for sine-Gordon, u_xt = sin(u).
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.plain import write_plain
from symkb.formula.tree import (
    Alternating,
    Function,
    Jet,
    Name,
    Number,
    Power,
    Scope,
    Sum,
    Tree,
    nodes,
    product,
    split_number,
)
from symkb.formula.tree import Kind as Kind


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


EVOLUTION: tuple[Tree, ...] = (Number(Fraction(1)),)
"""The L of an equation u_t = F."""


@dataclass(frozen=True)
class System:
    """A system of first order in time, one equation L u_t = F for each field.

    Attributes:
        operators: Each field's L, as the constant coefficients of 1, D, D^2 and so on. The last is not zero.
            `u_t - u_xxt` has (1, 0, -1), and `u_xt` has (0, 1). A lattice has only `EVOLUTION`.
        right_sides: Each field's F. It may hold x or n, and t, but no derivative in t.
        parameters: Sorted names of the constants. In a complex system the imaginary unit is one of them.
        conjugates: In a complex system, each field's conjugate, in both directions. A real field maps to
            itself, and so does every field of a system that has i but no conjugates.
        notes: What was done to the input to reach this form, as sentences for the user.
    """

    kind: Kind
    fields: tuple[str, ...]
    operators: tuple[tuple[Tree, ...], ...]
    right_sides: tuple[Tree, ...]
    parameters: tuple[str, ...] = ()
    conjugates: Mapping[str, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    typed: AsTyped = field(default=AsTyped(), repr=False, compare=False)

    @property
    def scope(self) -> Scope:
        return Scope(self.kind, self.fields)

    @property
    def is_evolution(self) -> bool:
        return all(operator == EVOLUTION for operator in self.operators)

    @cached_property
    def is_polynomial(self) -> bool:
        """Whether it is an autonomous u_t = F with a polynomial F, which is what a search by rank takes."""
        return self.is_evolution and are_polynomial(self.right_sides, self.coordinates)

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


def are_polynomial(trees: Iterable[Tree], coordinates: Sequence[str]) -> bool:
    """Whether all are polynomials in the jets, with coefficients that are rational in the parameters."""

    def is_not_polynomial(node: Tree) -> bool:
        if isinstance(node, Power):
            divides_by_jet = node.exponent < 0 and any(isinstance(part, Jet) for part in nodes(node))
            return divides_by_jet or node.exponent.denominator > 1
        return isinstance(node, Function | Alternating) or (isinstance(node, Name) and node.text in coordinates)

    return not any(is_not_polynomial(node) for tree in trees for node in nodes(tree))


def write_right_sides(system: System) -> dict[str, str]:
    sides = zip(system.fields, system.right_sides, strict=True)
    return {name: write_plain(side, system.scope) for name, side in sides}


def write_left_sides(system: System) -> dict[str, str]:
    """L u_t, such as `u_t - u_2xt`, for each field whose L is not 1."""
    sides = {}
    for name, operator in zip(system.fields, system.operators, strict=True):
        if operator != EVOLUTION:
            parts = enumerate(map(split_number, operator))
            terms = [product(number, (*factors, Jet(name, k, 1))) for k, (number, factors) in parts if number]
            sides[name] = write_plain(Sum(tuple(terms)), system.scope)
    return sides
