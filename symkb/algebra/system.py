"""A system of evolution equations or lattice equations, u_t = F."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from symkb.algebra.polynomial import ONE, Polynomial, Quotient
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.tree import Jet, Name, Number, Power, Product, Scope, Sum, Tree, product
from symkb.formula.tree import Kind as Kind

# A system of evolution equations or lattice equations, u_t = F.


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


# Any system that symkb reads: L u_t = F, with F a formula in the jets.

EVOLUTION: tuple[Tree, ...] = (Number(Fraction(1)),)
"""The L of an equation u_t = F."""


@dataclass(frozen=True)
class WideSystem(SystemNames):
    """A system of first order in time, one equation L u_t = F for each field.

    Attributes:
        operators: Each field's L, as the constant coefficients of 1, D, D^2 and so on. The last is not zero.
            `u_t - u_xxt` has (1, 0, -1). A lattice has only `EVOLUTION`.
        right_sides: Each field's F. It may hold x or n, and t, but no derivative in t.
        parameters: Sorted names of the constants. In a complex system the imaginary unit is one of them.
        conjugates: As in `System`.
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

    @staticmethod
    def of(system: System | WideSystem) -> WideSystem:
        """Any system in this form."""
        if isinstance(system, WideSystem):
            return system
        return WideSystem(
            system.kind,
            system.fields,
            (EVOLUTION,) * len(system.fields),
            tuple(map(quotient_tree, system.right_sides)),
            system.parameters,
            system.conjugates,
            system.notes,
            system.typed,
        )

    @property
    def scope(self) -> Scope:
        return Scope(self.kind, self.fields)

    @property
    def is_evolution(self) -> bool:
        return all(operator == EVOLUTION for operator in self.operators)


def polynomial_tree(polynomial: Polynomial) -> Tree:
    terms = []
    for monomial, coefficient in polynomial.terms.items():
        powers = [(Name(name) if index is None else Jet(name, index), power) for (name, index), power in monomial]
        factors = tuple(base if power == 1 else Power(base, Fraction(power)) for base, power in powers)
        terms.append(product(coefficient, factors))
    return Sum(tuple(terms)) if len(terms) > 1 else terms[0] if terms else Number(Fraction())


def quotient_tree(quotient: Quotient) -> Tree:
    above = polynomial_tree(quotient.numerator)
    if quotient.denominator == ONE:
        return above
    return Product((above, Power(polynomial_tree(quotient.denominator), Fraction(-1))))
