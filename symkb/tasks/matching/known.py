"""A known equation: all that identification needs of an entry. Formulas are in the plain notation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import sympy

from symkb.algebra.system import System, are_polynomial
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.plain import parse
from symkb.formula.sympy_expressions import to_sympy
from symkb.formula.tree import Kind, Scope, reach
from symkb.limits import DEFAULT_LIMITS
from symkb.reading.formulas import read_components
from symkb.tasks.matching.renaming import Terms, terms_of

# A known equation: all that identification needs of an entry. Formulas are in the plain notation.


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
    def scope(self) -> Scope:
        return Scope(self.kind, self.fields)


# What an equation is compared with: an entry's own equation, and the combinations of its flows.

EQUATION = "equation"


@dataclass(frozen=True)
class Outline:
    """What a flow shows before it is expanded, which spares expanding one that cannot matter."""

    reach: int
    is_polynomial: bool


@dataclass(frozen=True)
class EntryFlows:
    """An entry's autonomous flows, each read when it is first needed."""

    known: Known
    _read: dict[tuple[str, ...], Terms] = field(default_factory=dict)
    _outlines: dict[tuple[str, ...], Outline] = field(default_factory=dict)

    @cached_property
    def system(self) -> System:
        """What is needed to read a polynomial in the entry's names. The entry itself need not be one."""
        known = self.known
        return System(known.kind, known.fields, (), (), tuple(known.parameters), known.conjugates)

    @cached_property
    def constants(self) -> dict[str, sympy.Expr]:
        """The entry's parameters, as symbols that differ from the user's of the same name."""
        symbols: dict[str, sympy.Expr] = {name: sympy.Dummy(name) for name in self.known.parameters}
        return {**symbols, IMAGINARY_UNIT: sympy.I} if self.known.conjugates else symbols

    @property
    def parameters(self) -> list[sympy.Symbol]:
        """The `constants` but for i."""
        return [constant for constant in self.constants.values() if constant.is_Symbol]

    def terms(self, components: Mapping[str, str]) -> Terms:
        texts = tuple(components[name] for name in self.system.fields)
        if texts not in self._read:
            quotients = read_components("; ".join(texts), self.system, DEFAULT_LIMITS)
            self._read[texts] = terms_of(self.system.fields, quotients, self.constants)
        return self._read[texts]

    def expression(self, text: str) -> sympy.Expr:
        """Any formula, with the entry's `constants` in it."""
        symbols = {sympy.Symbol(name): value for name, value in self.constants.items()}
        return to_sympy(text, self.known.kind, self.known.fields).xreplace(symbols)

    def itself(self) -> Flows:
        """The entry's own equation as a flow, which L u_t = F is not."""
        return Flows({} if self.known.left_sides else {EQUATION: self.known.equations})

    def branches(self) -> Iterator[Flows]:
        """The flows on each branch, the generic one first."""
        groups = self.known.flows
        for conditions in sorted({tuple(each.conditions) for each in groups}, key=lambda c: (len(c), c)):
            own = [each for each in groups if tuple(each.conditions) == conditions]
            applying = own + [each for each in groups if conditions and not each.conditions]
            formulas = {label: components for each in applying for label, components in each.formulas.items()}
            yield Flows(formulas, conditions, sorted({text for each in applying for text in each.nonzero}))

    def outline(self, components: Mapping[str, str]) -> Outline:
        texts = tuple(components.values())
        if texts not in self._outlines:
            trees = [parse(text, self.known.scope) for text in texts]
            self._outlines[texts] = Outline(reach(*trees), are_polynomial(trees, self.system.coordinates))
        return self._outlines[texts]
