"""Any system that symkb reads: L u_t = F, with F a formula in the jets."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from symkb.algebra.polynomial import ONE, Polynomial, Quotient
from symkb.algebra.system import AsTyped, System, SystemNames
from symkb.formula.tree import Jet, Kind, Name, Number, Power, Product, Scope, Sum, Tree, product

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
