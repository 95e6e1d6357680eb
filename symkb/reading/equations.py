"""Reading equations in any dialect.

>>> from symkb.algebra.system import write_right_sides
>>> write_right_sides(read_system("u_t + 6uu_x + u_{xxx} = 0"))
{'u': '-u_3x - 6*u*u_x'}

text/ and syntax/ give the formulas as written, and `meaning/fields` finds the fields. `evaluation/systems` multiplies
the formulas out, solves them for their time derivatives, and adds the equations of conjugate fields.
"""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from symkb.algebra.collector import collector_paused
from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT, conjugate_name, is_greek
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import USUAL, Conventions
from symkb.reading.evaluation.systems import system_of
from symkb.reading.formulas import with_assignments
from symkb.reading.meaning.auxiliaries import Definition, frame_of_equations, in_order_of_use, split_definitions
from symkb.reading.meaning.fields import Frame
from symkb.reading.meaning.hidden_products import is_plain_name
from symkb.reading.meaning.labels import refuse_labels_as_parameters, refuse_labels_in_use, refuse_labels_on_the_right
from symkb.reading.meaning.operator_letters import cautions, refuse_acting_letters
from symkb.reading.pointing import NonPolynomialPart, NotPolynomial, excerpt
from symkb.reading.syntax.calls import CALLS
from symkb.reading.syntax.pipeline import as_text, read_equation, reading
from symkb.reading.text.time_variable import TIMES, renaming_note
from symkb.reading.text.typography import without_typography

_BY_RANK = "a search by rank needs a polynomial autonomous u_t = F; use --order"
_LONGEST_RETRIED, _MOST_TERMS_RETRIED = 5000, 5000
"""A suggestion is worth a second reading only where that is quick."""


def read_system(
    source: object, limits: Limits = DEFAULT_LIMITS, values: Sequence[str] = (), conventions: Conventions = USUAL
) -> System:
    """Read text, a SymPy equation or expression, or a sequence of those. `values` are like "a=-1/2"."""
    return _read(source, limits, values, conventions, polynomial_only=False)


def read_polynomial_system(
    source: object, limits: Limits = DEFAULT_LIMITS, values: Sequence[str] = (), conventions: Conventions = USUAL
) -> System:
    """As `read_system`, but any system other than a polynomial autonomous u_t = F raises `NotPolynomial`."""
    return _read(source, limits, values, conventions, polynomial_only=True)


@collector_paused()
def _read(
    source: object, limits: Limits, values: Sequence[str], conventions: Conventions, *, polynomial_only: bool
) -> System:
    """An equation that was refused, or is of second order in t, may be meant to evolve in another variable."""
    text = as_text(source, limits, equation=True)
    try:
        system = _system(text, limits, values, conventions, polynomial_only=polynomial_only)
    except NotPolynomial:
        raise
    except InputError as error:
        renaming = f"In this advice, a subscript t stands for your {conventions.time}, and x for your space variable."
        is_renamed = conventions.time != "t" and re.search(r"_[0-9]*[xt]", str(error).partition("\n")[0])
        advice = renaming if is_renamed else _advice_on_time(text, limits, values, conventions)
        if not advice:
            raise
        raise InputError(f"{error}\n{advice}") from None
    if system.kind == "pde" and system.typed.rates and (advice := _advice_on_time(text, limits, values, conventions)):
        return replace(system, notes=(*system.notes, advice))
    return system


def _advice_on_time(text: str, limits: Limits, values: Sequence[str], conventions: Conventions) -> str:
    """The suggestion of `--time`, if that makes the text an evolution equation of first order; otherwise nothing."""
    if conventions.time != "t" or len(text) > _LONGEST_RETRIED:
        return ""
    limits = replace(limits, terms=min(limits.terms, _MOST_TERMS_RETRIED))
    for time in (time for time in TIMES if time != "t" and time in without_typography(text)):
        with suppress(InputError):
            other = _system(text, limits, values, replace(conventions, time=time), polynomial_only=False)
            if not other.typed.rates and other.is_evolution:
                return f"If the equation evolves in {time}, as in optics, give --time {time}."
    return ""


def _system(
    text: str, limits: Limits, values: Sequence[str], conventions: Conventions, *, polynomial_only: bool
) -> System:
    with reading(text, limits, (), values, conventions.time, equations=True) as passage:
        if not passage.statements:
            raise InputError("there is no equation; write one as in u_t = 6*u*u_x + u_3x")
        written, definitions = split_definitions([read_equation(part, passage) for part in passage.statements])
        formulas = [equation.difference for equation in written]
        frame = frame_of_equations(formulas, definitions, passage, conventions.subscripts)
        refuse_labels_as_parameters(written, frame)
        found = system_of(formulas, in_order_of_use(definitions, formulas, frame), frame, values, limits)
        if polynomial_only and not found.system.is_polynomial:
            raise _not_polynomial(text, definitions, found.not_polynomial)
        refuse_labels_in_use(written, frame, found.met)
        refuse_labels_on_the_right(written, found.system.parameters)
        if not passage.dialect.program:
            refuse_acting_letters(passage.statements, found.system.parameters, lattice=frame.kind == "lattice")
        system = replace(found.system, typed=replace(found.system.typed, functions=tuple(passage.functions)))
        if passage.assignments:
            system = with_assignments(system, passage, limits, values, conventions)
    if unused := found.given - found.met - found.mentioned - passage.bounds:
        known = ", ".join(sorted(found.met - {IMAGINARY_UNIT, *system.coordinates})) or "none"
        raise InputError(f"{min(unused)} is not a parameter of the equation; its parameters are: {known}")
    refuse_doubtful_names(system.parameters, system.fields)
    notes = (*passage.notes, *_substitution_notes(frame, values), *cautions(system), *system.notes)
    return replace(system, notes=notes)


def _not_polynomial(text: str, definitions: list[Definition], parts: list[NonPolynomialPart]) -> NotPolynomial:
    """The refusal for a search by rank, which points at the first definition, or else at the first such part."""
    if definitions:
        at, reason = definitions[0].symbol.at, "with this put in, the equations are not polynomial evolution equations"
        parts = [NonPolynomialPart(at, reason)]
    place = "" if parts[0].at is None else f"\n{excerpt(without_typography(text), parts[0].at)}"
    return NotPolynomial(f"{parts[0].reason}: {_BY_RANK}{place}")


def _substitution_notes(frame: Frame, values: Sequence[str]) -> list[str]:
    notes = [f"Set {' = '.join(side.strip() for side in text.split('='))}." for text in values]
    if frame.dialect.time != "t":
        notes.append(renaming_note(frame.dialect.time, lattice=frame.kind == "lattice"))
    if frame.index_letter not in ("", "n"):
        notes.append(f"The lattice index {frame.index_letter} is written n.")
    return notes


def refuse_doubtful_names(names: Sequence[str], solved_for: Collection[str]) -> None:
    """The parameters must have names that our own plain text can carry."""
    fields = tuple(dict.fromkeys([*solved_for, *map(conjugate_name, solved_for)]))
    for name in names:
        if not is_plain_name(name, fields) or re.search(r"_([0-9xyzt]*[xyzt]|[i-n])(_|$)", name) or name in CALLS:
            raise InputError(f"the parameter {name} could be taken for a field or a product; give it another name")
    differentials = [name for name in names if name.startswith("d") and not is_greek(name)]
    if len(differentials) > 1 and {"dx", "dy", "dz", "dt"} & set(differentials):
        raise InputError(f"{', '.join(differentials)} look like parts of a derivative; write u_x, or rename them")
