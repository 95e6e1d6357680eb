"""Reading operators, Lax pairs and master symmetries, into the plain notation in which `*` is composition."""

from collections.abc import Sequence
from typing import NamedTuple

from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.plain import write_plain
from symkb.formula.tree import Name, Scope, Tree, conjugated, nodes
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import USUAL, Conventions
from symkb.reading.equations import refuse_doubtful_names
from symkb.reading.evaluation.claims import ClaimFormulas
from symkb.reading.formulas import by_field, frame_of, known_names, split_label
from symkb.reading.operator_forms.actions import as_application
from symkb.reading.operator_forms.composition import Composition, Matrix, refuse_large
from symkb.reading.operator_forms.letters import refuse_doubtful_constants, with_identity
from symkb.reading.operator_forms.linear_problems import as_pair
from symkb.reading.operator_forms.sources import operator_text
from symkb.reading.operator_forms.statements import (
    OperatorPassage,
    WrittenOperator,
    formula_of,
    reading_operators,
    written_operators,
)
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.tree import Formula
from symkb.reading.text.size_limits import refuse_long_text

Rows = list[list[str]]

_USUAL_LABELS = {("U", "V"), ("X", "T"), *(("L", letter) for letter in "ABMP")}


class LaxMatrices(NamedTuple):
    """Two square matrices of one size, L and A or U and V.

    Attributes:
        constants: The names that are new to the system, such as the spectral parameter. i is the imaginary unit.
        as_written: Whether they stand for two equations for a wave function, which fix the convention.
    """

    first: Rows
    second: Rows
    constants: tuple[str, ...]
    as_written: bool = False


def read_operator(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
) -> Rows:
    """Read text, SymPy objects or a list of rows as a matrix with a row and a column for each field."""
    found = read_operators(source, system, limits, values, conventions)
    if len(found) != 1:
        raise _wrong_shape(system, f"{len(found)} operators")
    return found[0][1]


def read_operators(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
) -> list[tuple[str, Rows]]:
    """Several operators, each after its label. Only labels tell them from the entries of one matrix."""
    found = _matrices(operator_text(source, limits), system, limits, values, conventions, new_constants=False)
    if len(found) > 1 and not all(label for label, _ in found):
        raise _wrong_shape(system, f"{len(found)} operators")
    for _, matrix in found:
        if len(matrix) != len(system.fields):
            raise _wrong_shape(system, f"{len(matrix)} by {len(matrix)}")
    return [(label, _rows(matrix, system)) for label, matrix in found]


def _wrong_shape(system: System, seen: str) -> InputError:
    size = len(system.fields)
    shape = f"a {size} by {size} matrix, as in [[a, b], [c, d]]" if size > 1 else "one formula"
    return InputError(f"an operator of this equation is {shape} (found {seen})")


def read_lax_pair(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
) -> LaxMatrices:
    """Read "L; A" or "U; V", or a sequence of the two. One labelled L or U comes first, wherever it stands."""
    parts = source if isinstance(source, Sequence) and not isinstance(source, str | bytes) else [source]
    text = ";\n".join(operator_text(part, limits) for part in parts)
    refuse_long_text(text, limits)
    pair = as_pair(text, system.kind, (*known_names(system), *system.parameters), conventions.time)
    found = _matrices(pair, system, limits, values, conventions, new_constants=True)
    if len(found) != 2:
        raise InputError(f'give two operators, as in "D^2 + u; 4*D^3 + 6*u*D + 3*u_x" (found {len(found)})')
    if (found[1][0], found[0][0]) in _USUAL_LABELS:
        found.reverse()
    (label, first), (other, second) = found
    if len(first) != len(second):
        raise InputError(f"the two matrices differ in size: {len(first)} and {len(second)}")
    entries = [entry for row in (*first, *second) for entry in row]
    names = {node.text for entry in entries for node in nodes(entry) if isinstance(node, Name)}
    constants = sorted(names - {*system.parameters, *system.coordinates})
    refuse_doubtful_constants(constants, (label, other))
    refuse_doubtful_names([name for name in constants if name != IMAGINARY_UNIT], system.fields)
    return LaxMatrices(_rows(first, system), _rows(second, system), tuple(constants), as_written=pair != text)


def read_master_symmetry(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
) -> list[str]:
    """A formula for each field. In it, D^-1 and (S - 1)^-1 act on all the factors on their right."""
    _refuse_step_as_name(system)

    def read(part: object) -> list[tuple[str, Tree]]:
        text = operator_text(part, limits, applied=True)
        with reading_operators(text, system, limits, conventions.time, applied=True) as passage:
            labelled = [
                split_label(statement, lambda tokens, at: formula_of(tokens, at, passage.builder), system)
                for statement in passage.statements
            ]
            formulas = [as_application(formula, system.kind) for _, formula in labelled]
            composition = _composition(formulas, passage, system, limits, values, conventions, new_constants=False)
            components = map(composition.scalar, formulas)
            found = [(label, component) for (label, _), component in zip(labelled, components, strict=True)]
            composition.expansion.confirm_claim()
            for _, component in found:
                refuse_large(component, limits, lattice=system.kind == "lattice")
            return found

    trees = by_field(source, system, read, lambda tree: conjugated(tree, system.conjugates))
    return [write_plain(tree, _scope(system)) for tree in trees]


def _scope(system: System) -> Scope:
    return Scope(system.kind, system.fields, operator=True)


def _refuse_step_as_name(system: System) -> None:
    if (step := _scope(system).step) in (*system.parameters, *system.fields):
        raise InputError(f"{step} is an operator here; give the equation's {step} another name")


def _rows(matrix: Matrix, system: System) -> Rows:
    return [[write_plain(entry, _scope(system)) for entry in row] for row in matrix]


def _matrices(
    text: str,
    system: System,
    limits: Limits,
    values: Sequence[str],
    conventions: Conventions,
    *,
    new_constants: bool,
) -> list[tuple[str, Matrix]]:
    """Each operator of the text, after its label."""
    _refuse_step_as_name(system)
    with reading_operators(text, system, limits, conventions.time) as passage:
        written = written_operators(passage)
        formulas = [formula for operator in written for formula in operator.entries.values()]
        formulas += [entry for matrix in passage.matrices for row in matrix for entry in row]
        composition = _composition(formulas, passage, system, limits, values, conventions, new_constants=new_constants)
        found = [(operator.label, _assembled(operator, composition)) for operator in written]
        composition.expansion.confirm_claim()
        for entry in (entry for _, matrix in found for row in matrix for entry in row):
            refuse_large(entry, limits, lattice=system.kind == "lattice")
        return found


def _composition(
    formulas: list[Formula],
    passage: OperatorPassage,
    system: System,
    limits: Limits,
    values: Sequence[str],
    conventions: Conventions,
    *,
    new_constants: bool,
) -> Composition:
    frame = frame_of(formulas, system, passage.builder.dialect, conventions)
    frame = frame._replace(parameters=None) if new_constants else frame
    expansion = ClaimFormulas(system, limits, values).expansion(frame, formulas)
    return Composition(with_identity(expansion, formulas, system), passage.matrices)


def _assembled(operator: WrittenOperator, composition: Composition) -> Matrix:
    if None in operator.entries:
        return composition.matrix(operator.entries[None])
    size = max(number for place in operator.entries if place for number in place)
    places = range(1, size + 1)
    if size * size != len(operator.entries) or any(place and 0 in place for place in operator.entries):
        raise Unreadable(operator.at, f"give every entry of this {size} by {size} matrix, zeros included")
    return [[composition.scalar(operator.entries[i, j]) for j in places] for i in places]
