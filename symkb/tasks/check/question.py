"""The equation that a claim is about, with the user's options."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from symkb.algebra.calculus import Flow
from symkb.algebra.expression import Expression
from symkb.algebra.polynomials import is_polynomial
from symkb.algebra.system import System
from symkb.algebra.trees import from_text
from symkb.checks.calculus.equation import Equation
from symkb.checks.outcome import Outcome
from symkb.declaration.entry import Entry
from symkb.errors import InputError
from symkb.formula.plain import write_plain
from symkb.formula.tree import Tree
from symkb.limits import Limits
from symkb.reading.conventions import Conventions
from symkb.reading.formulas import read_components
from symkb.results.branch import Branch
from symkb.results.claimed import Claimed, Kind
from symkb.results.formulas import Density, Formula, Notation, Symmetry
from symkb.results.verdict import Verdict
from symkb.tasks.confirmation import equation_of
from symkb.tasks.problem import Options, assignment_texts, reading_options

OWN_TEXT = Limits(size=10**9, exponent=10**6, order=10**6, terms=10**9)
"""The limits for reading what symkb itself wrote, which may be far larger than what the user typed."""


@dataclass(frozen=True)
class Question:
    """A system and the options of `check`.

    Attributes:
        density: One that was given with an operator.
        conditions: Polynomials in the parameters that are zero, where the claim is not about all values.
    """

    system: System
    entry: Entry | None
    options: Options
    density: Formula | None = None
    conditions: tuple[str, ...] = ()

    @property
    def equation(self) -> Equation:
        equation = equation_of(self.system)
        return replace(equation, conditions=self.conditions) if self.conditions else equation

    @property
    def notation(self) -> Notation:
        return Notation.of(self.system)

    @property
    def operator_notation(self) -> Notation:
        return replace(self.notation, operator=True)

    @property
    def limits(self) -> Limits:
        return self.reader_arguments[0]

    @property
    def allow_zero(self) -> bool:
        return self.options.get("allow_zero", False)

    @property
    def reader_arguments(self) -> tuple[Limits, list[str], Conventions]:
        """What every reader takes after the source and the system."""
        values, limits, conventions = reading_options(self.options)
        return limits, assignment_texts(values), conventions

    def flow(self) -> Flow:
        return Flow(self.system, self.limits)

    def on(self, branch: Branch) -> Equation:
        return replace(self.equation, conditions=branch.conditions)

    def formula(self, tree: Tree) -> Formula:
        return Formula(write_plain(tree, self.notation), self.notation)

    def components(self, source: object, *, is_cosymmetry: bool = False) -> Symmetry:
        source = source.to_json() if isinstance(source, Symmetry) else source
        trees = read_components(source, self.system, *self.reader_arguments, is_cosymmetry=is_cosymmetry)
        return Symmetry([write_plain(tree, self.notation) for tree in trees], self.notation)

    def polynomials(self, texts: Iterable[str]) -> list[Expression] | None:
        """Formulas in the plain notation, if they and the system are polynomial."""
        if self.system.is_polynomial:
            ring = self.flow().ring
            with suppress(InputError):
                values = [from_text(ring, text) for text in texts]
                return values if all(map(is_polynomial, values)) else None
        return None

    def by_field(self, texts: Mapping[str, str] | None) -> Symmetry | None:
        """What a check worked out. It keeps exponentials apart, so those are collected here."""
        if not texts:
            return None
        whole = "; ".join(texts[field] for field in self.system.fields)
        # Reading a root or a logarithm again could move it to another region.
        if "exp(" in whole and not re.search(r"sqrt|log|\^\(", whole):
            with suppress(InputError):
                return replace(self, options={"limits": OWN_TEXT}).components(whole)
        return Symmetry([texts[field] for field in self.system.fields], self.notation)

    def verdict(self, claim: Kind, formula: Claimed | Density, outcomes: Mapping[str, Outcome]) -> Verdict:
        """Only the exact check can prove a claim, but any check can refute it."""
        formula, flux = (formula.density, formula.flux) if isinstance(formula, Density) else (formula, None)
        exact, equation, notation = outcomes["exact"], self.equation, self.notation
        refuted = any(outcome.status == "failed" for outcome in outcomes.values())
        return Verdict(
            holds=False if refuted else exact.passed or None,
            equations={field: Formula(text, notation) for field, text in equation.right_sides.items()},
            formula=formula,
            notes=self.system.notes,
            _checks=outcomes,
            claim=claim,
            left_sides={field: Formula(text, notation) for field, text in equation.left_sides.items()},
            properties=exact.data.get("properties", {}),
            residual=self.by_field(exact.data.get("residual")),
            density=self.density,
            given_flux=flux,
        )
