"""Reading a formula for a known system, such as a symmetry: one component for each field."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TypeVar

from symkb.algebra.expression import Expression
from symkb.algebra.polynomials import polynomial_tree
from symkb.algebra.system import System
from symkb.algebra.trees import to_tree
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT, conjugate_name
from symkb.formula.tree import Tree
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import USUAL, Conventions
from symkb.reading.evaluation.claims import ClaimFormulas
from symkb.reading.meaning.auxiliaries import names_in_use
from symkb.reading.meaning.fields import Frame, index_letter
from symkb.reading.meaning.integrands import density_of, holds_total
from symkb.reading.meaning.labels import labelled_field, split_coefficient
from symkb.reading.pointing import NotPolynomial
from symkb.reading.syntax.pipeline import Passage, as_text, reading
from symkb.reading.syntax.tree import Formula, WrittenProduct, reciprocal, symbols
from symkb.reading.text.dialect import Dialect
from symkb.reading.text.statements import Statement, find_outside_brackets
from symkb.reading.text.tokens import Token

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
    *,
    is_cosymmetry: bool = False,
) -> list[Tree]:
    """Read "G1; G2", or a mapping by field, as a symmetry or a cosymmetry: one formula for each field of `system`.

    The formulas may hold x, n and t, and u_t for the right side. For L u_t = F, the derivatives of u_t below the order
    of L stay. The components of conjugate fields, and that of the new field of u_tt = F, may be left out.
    """
    # Only a claim needs to integrate, so an equation is read without loading this.
    from symkb.reading.evaluation.components import completed_cosymmetry, completed_symmetry, for_field

    claim = ClaimFormulas(system, limits, values)

    def read(part: object) -> Labelled[Expression]:
        found = _formulas(part, system, limits, values, conventions, claim.evaluate)
        return [for_field(claim.flow, label, value, is_cosymmetry=is_cosymmetry) for label, value in found]

    complete = partial(completed_cosymmetry if is_cosymmetry else completed_symmetry, claim.flow)
    return list(map(to_tree, by_field(source, system, read, claim.conjugated, complete)))


def read_polynomial_components(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
) -> list[Tree]:
    """As `read_components`, for polynomials in the system's own fields, which are written from the lowest degree.

    Anything else raises `NotPolynomial`: a formula that is not written as a polynomial, holds a defined name, or leaves
    out the component for the new field of u_tt = F. So does any formula for a system that is not polynomial.
    """
    if not system.is_polynomial:
        raise NotPolynomial("the equation is not a polynomial autonomous u_t = F")
    claim = ClaimFormulas(system, limits, values)

    def read(part: object) -> Labelled[Expression]:
        found = _formulas(part, system, limits, values, conventions, claim.polynomials)
        if any(label in system.typed.evolving for label, _ in found):
            raise NotPolynomial("this is the flow of a defined name, and not of a field")
        return found

    def complete(_: Mapping[str, Expression]) -> Mapping[str, Expression]:
        raise NotPolynomial("the component for the new field is left out")

    return list(map(polynomial_tree, by_field(source, system, read, claim.conjugated, complete)))


def read_formula(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
) -> Tree:
    """One formula, such as a building block, perhaps after a label."""
    claim = ClaimFormulas(system, limits, values, absolute=True)
    found = _formulas(source, system, limits, values, conventions, claim.evaluate)
    if len(found) != 1:
        raise InputError(f"give one formula (found {len(found)})")
    return to_tree(found[0][1])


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
    claim = ClaimFormulas(system, limits, values, absolute=True)

    def evaluate(formulas: list[Formula], frame: Frame) -> list[Expression]:
        if len(formulas) > 1 and any(map(holds_total, formulas)):
            raise InputError("give one integral or sum, or a density and its flux without one")
        return claim.evaluate([density_of(formula, frame) for formula in formulas], frame)

    found = _formulas(source, system, limits, values, conventions, evaluate, density=True)
    if len(found) == 1:
        return to_tree(found[0][1]), None
    by_label = dict(found)
    if len(found) != 2 or len(by_label) != 2:
        raise InputError(
            f'give one density, or one with its flux as "rho = ...; J = ..." (found {len(found)} formulas)'
        )
    return to_tree(by_label[""]), to_tree(by_label[_FLUX])


def by_field(
    source: object,
    system: System,
    read: Callable[[object], Labelled[Value]],
    conjugate: Callable[[Value], Value],
    complete: Callable[[Mapping[str, Value]], Mapping[str, Value]] | None = None,
) -> tuple[Value, ...]:
    """A component for each field. With `complete`, those for the fields that were typed are enough."""
    if isinstance(source, Mapping):
        components = _by_key(source, read)
    else:
        components = _by_label_or_place(read(source), system, may_be_short=complete is not None)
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


def _by_key(source: Mapping[object, object], read: Callable[[object], Labelled[Value]]) -> dict[str, Value]:
    # A SymPy key, u or u(x, t), has the field's name.
    found = {getattr(key, "name", str(key)): read(part) for key, part in source.items()}
    if any(len(parts) != 1 for parts in found.values()):
        raise InputError("give one formula for each field")
    return {name: parts[0][1] for name, parts in found.items()}


def _by_label_or_place(labelled: Labelled[Value], system: System, *, may_be_short: bool) -> dict[str, Value]:
    """A formula without a label is for the field in its place. A short list goes by the fields that were typed."""
    is_short = may_be_short and not _determine_all(system.fields[: len(labelled)], system)
    order = system.typed_fields if is_short else system.fields
    components = {label or field: value for (label, value), field in zip(labelled, order, strict=False)}
    if len(components) != len(labelled):
        raise InputError(_count_message(system, len(labelled)))
    return components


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
    definitions = dict(system.typed.definitions)
    for name, tokens in passage.assignments.items():
        # A list of rules is no formula, and a value may hold a parameter that has cancelled from the equations.
        with suppress(InputError):
            claim, formulas = ClaimFormulas(system, limits, values), [passage.formula(tokens, tokens[0].at)]
            [value] = claim.evaluate(formulas, frame_of(formulas, system, passage.dialect, conventions))
            definitions[name] = to_tree(value)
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
