"""Reading a formula for a known system, such as a symmetry: one component for each field."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from symkb.algebra.polynomial import Polynomial, Quotient
from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT, conjugate_name
from symkb.formula.tree import Tree
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.bounded_arithmetic import UNIT, Arithmetic
from symkb.reading.conventions import USUAL, Conventions
from symkb.reading.meaning.auxiliaries import mentioned_names, names_in_use
from symkb.reading.meaning.component_labels import labelled_field, split_coefficient
from symkb.reading.meaning.conjugates import conjugated
from symkb.reading.meaning.expansion import Expansion
from symkb.reading.meaning.fields import Frame, index_letter
from symkb.reading.meaning.integrands import density_of, holds_total
from symkb.reading.parameter_values import read_values
from symkb.reading.pointing import NotPolynomial
from symkb.reading.syntax.pipeline import Passage, as_text, reading
from symkb.reading.syntax.tree import Formula, WrittenProduct, reciprocal, symbols
from symkb.reading.text.dialect import Dialect
from symkb.reading.text.statements import Statement, find_outside_brackets
from symkb.reading.text.tokens import Token

if TYPE_CHECKING:
    from symkb.algebra.expression import Expression
    from symkb.algebra.system import System

Value = TypeVar("Value")
Labelled = list[tuple[str, Value]]
"""Formulas, each after the field that its label names, if any."""

_FLUX = "J"


def read_components(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
) -> tuple[Quotient, ...]:
    """Read "G1; G2", or a mapping by field, as one formula for each field of `system`.

    The formulas may hold x, n and t, and u_t for the right side. In a complex system, the components of
    conjugate fields may be left out. A formula that is not polynomial raises `NotPolynomial`, and so does one that
    needs `system.typed`: it holds a defined name, or leaves out the component for the new field of u_tt = F.
    """

    def evaluate(formulas: list[Formula], frame: Frame) -> list[Quotient]:
        defined = {*system.typed.definitions, *system.typed.former_potentials}
        if defined and any(mentioned_names(formula, frame) & defined for formula in formulas):
            raise NotPolynomial("a defined name is put in by the wide reader")
        given, _ = read_values(values, frame, limits)
        parameters = frame.parameters or ()
        if system.conjugates and "I" not in (*parameters, *frame.fields):
            # Maple's I*q(x, t) has nothing in it to show that it is Maple.
            given = {"I": Quotient(Polynomial.of(UNIT))} | given
        expansion = Expansion(frame._replace(parameters=(*parameters, *given)), Arithmetic(limits), given, system)
        return [expansion.arithmetic.in_lowest_terms(expansion.expand(formula)) for formula in formulas]

    def read(part: object) -> Labelled[Quotient]:
        found = _formulas(part, system, limits, values, conventions, evaluate)
        if any(label in system.typed.evolving for label, _ in found):
            raise NotPolynomial("the flow of a defined name is taken to its field by the wide reader")
        return found

    def complete(_: Mapping[str, Quotient]) -> Mapping[str, Quotient]:
        raise NotPolynomial("the component for a new field is worked out by the wide reader")

    return by_field(source, system, read, lambda value: conjugated(value, system.conjugates), complete)


def read_wide_components(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
    *,
    is_cosymmetry: bool = False,
) -> list[Tree]:
    """As `read_components`, for any symmetry or cosymmetry of the equation as typed.

    For L u_t = F, the derivatives of u_t below the order of L stay.
    """
    from symkb.reading.wide.components import completed_cosymmetry, completed_symmetry, for_field
    from symkb.reading.wide.formulas import WideFormulas

    wide = WideFormulas(system, limits, values)

    def read(part: object) -> Labelled[Expression]:
        found = _formulas(part, system, limits, values, conventions, wide.evaluate)
        return [for_field(wide.flow, label, value, is_cosymmetry=is_cosymmetry) for label, value in found]

    complete = partial(completed_cosymmetry if is_cosymmetry else completed_symmetry, wide.flow)
    return list(map(wide.tree, by_field(source, system, read, wide.conjugated, complete)))


def read_wide_formula(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
) -> Tree:
    """One formula, such as a building block, perhaps after a label."""
    from symkb.reading.wide.formulas import WideFormulas

    wide = WideFormulas(system, limits, values, absolute=True)
    found = _formulas(source, system, limits, values, conventions, wide.evaluate)
    if len(found) != 1:
        raise InputError(f"give one formula (found {len(found)})")
    return wide.tree(found[0][1])


def read_conservation_law(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
) -> tuple[Tree, Tree | None]:
    """A density, and its flux if that stands beside it under the label J, as in "rho = u; J = -u^2".

    A density alone may stand under an integral or a sum.
    """
    from symkb.reading.wide.formulas import WideFormulas

    wide = WideFormulas(system, limits, values, absolute=True)

    def evaluate(formulas: list[Formula], frame: Frame) -> list[Expression]:
        if len(formulas) > 1 and any(map(holds_total, formulas)):
            raise InputError("give one integral or sum, or a density and its flux without one")
        return wide.evaluate([density_of(formula, frame) for formula in formulas], frame)

    found = _formulas(source, system, limits, values, conventions, evaluate, density=True)
    if len(found) == 1:
        return wide.tree(found[0][1]), None
    by_label = dict(found)
    if len(found) != 2 or len(by_label) != 2:
        raise InputError(
            f'give one density, or one with its flux as "rho = ...; J = ..." (found {len(found)} formulas)'
        )
    return wide.tree(by_label[""]), wide.tree(by_label[_FLUX])


def by_field(
    source: object,
    system: System,
    read: Callable[[object], Labelled[Value]],
    conjugate: Callable[[Value], Value],
    complete: Callable[[Mapping[str, Value]], Mapping[str, Value]] | None = None,
) -> tuple[Value, ...]:
    """A component for each field. With `complete`, those for the fields that were typed are enough."""
    if isinstance(source, Mapping):
        # A SymPy key, u or u(x, t), has the field's name.
        found = {getattr(key, "name", str(key)): read(part) for key, part in source.items()}
        if any(len(parts) != 1 for parts in found.values()):
            raise InputError("give one formula for each field")
        components = {name: parts[0][1] for name, parts in found.items()}
    else:
        labelled = read(source)
        is_short = complete and not _determine_all(system.fields[: len(labelled)], system)
        order = system.typed_fields if is_short else system.fields
        labels = [label or field for (label, _), field in zip(labelled, order, strict=False)]
        components = dict(zip(labels, (value for _, value in labelled), strict=False))
        if len(components) != len(labelled):
            raise InputError(_count_message(system, len(labelled)))
    if not components.keys() <= set(system.fields):
        raise InputError(f"the fields are {', '.join(system.fields)}, not {', '.join(components)}")
    count = len(components)
    for name, partner in system.conjugates.items():
        if name in components and partner not in components:
            components[partner] = conjugate(components[name])
    if complete and system.typed.rates and components.keys() == set(system.typed_fields):
        components = dict(complete(components))
    if len(components) != len(system.fields):
        raise InputError(_count_message(system, count))
    return tuple(components[name] for name in system.fields)


def _determine_all(names: Collection[str], system: System) -> bool:
    return all(field in names or system.conjugates.get(field) in names for field in system.fields)


def _count_message(system: System, count: int) -> str:
    return f"give one component for each of {', '.join(system.fields)}, separated by ; (found {count})"


def split_label(
    statement: Statement, read: Callable[[list[Token], int], Formula], system: System
) -> tuple[str, Formula]:
    """The field that a label such as `G_u =` or `i q_tau =` names, and the formula for its component."""
    signs = find_outside_brackets(statement, "EQUALS", "ASSIGN")
    if not signs:
        return "", read(statement, statement[0].at)
    at = statement[signs[0]].at
    coefficient, label = split_coefficient(statement[: signs[0]], system)
    field = labelled_field(label, system, at)
    formula = read(statement[signs[0] + 1 :], at)
    return field, WrittenProduct(at, [formula, reciprocal(read(coefficient, at))]) if coefficient else formula


def _split_flux_label(
    statement: Statement, read: Callable[[list[Token], int], Formula], system: System
) -> tuple[str, Formula]:
    """As `split_label`, but with J for a flux and nothing for a density. Where J is taken, symkb writes J0."""
    is_labelled = bool(find_outside_brackets(statement, "EQUALS", "ASSIGN"))
    is_flux = is_labelled and statement[0].text.rstrip("0") == _FLUX
    return _FLUX if is_flux else "", split_label(statement, read, system)[1]


def _formulas(
    source: object,
    system: System,
    limits: Limits,
    values: Sequence[str],
    conventions: Conventions,
    evaluate: Callable[[list[Formula], Frame], list[Value]],
    *,
    density: bool = False,
) -> Labelled[Value]:
    text, fields = as_text(source, limits, equation=False), known_names(system)
    with reading(
        text,
        limits,
        fields,
        values,
        conventions.time,
        parameters=system.parameters,
        functions=system.typed.functions,
        density=density,
    ) as passage:
        split = _split_flux_label if density else split_label
        labelled = [split(statement, passage.formula, system) for statement in passage.statements]
        formulas = [formula for _, formula in labelled]
        found = evaluate(formulas, frame_of(formulas, system, passage.dialect, conventions))
        return [(label, value) for (label, _), value in zip(labelled, found, strict=True)]


def with_assignments(
    system: System, passage: Passage, limits: Limits, values: Sequence[str], conventions: Conventions
) -> System:
    """The system, with a definition for each name that its Mathematica file assigns a formula to."""
    from symkb.reading.wide.formulas import WideFormulas

    definitions = dict(system.typed.definitions)
    for name, tokens in passage.assignments.items():
        # A list of rules is no formula, and a value may hold a parameter that has cancelled from the equations.
        with suppress(InputError):
            wide, formulas = WideFormulas(system, limits, values), [passage.formula(tokens, tokens[0].at)]
            [value] = wide.evaluate(formulas, frame_of(formulas, system, passage.dialect, conventions))
            definitions[name] = wide.tree(value)
    return replace(system, typed=replace(system.typed, definitions=definitions))


def known_names(system: System) -> tuple[str, ...]:
    """The fields and the defined names, which may be differentiated or shifted as fields are."""
    return (*system.fields, *system.typed.definitions)


def frame_of(formulas: list[Formula], system: System, dialect: Dialect, conventions: Conventions) -> Frame:
    letter = index_letter(symbol for formula in formulas for symbol in symbols(formula)) or "n"
    if system.kind == "lattice" and letter in system.parameters:
        raise InputError(f"{letter} is a parameter of the equation; write the lattice index as n")
    parameters = (*system.parameters, *([IMAGINARY_UNIT] if system.conjugates else []))
    others = (*system.fields, *parameters, *system.coordinates)
    names = [*system.fields, *system.typed.former_potentials, *names_in_use(formulas, system.typed.definitions, others)]
    fields = tuple(dict.fromkeys([*names, *map(conjugate_name, names)]))
    return Frame(system.kind, fields, letter, dialect, parameters, conventions.subscripts)
