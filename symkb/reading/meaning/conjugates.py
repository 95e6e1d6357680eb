"""Complex equations: each complex field and its conjugate are two fields of one system."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from symkb.algebra.polynomial import Quotient, Variable, renamed
from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT, conjugate_name
from symkb.reading.bounded_arithmetic import unit_negated, variables_in
from symkb.reading.meaning.time_derivatives import TIME_MARK, Evolution

Side = TypeVar("Side")
Conjugation = Callable[[Side, Mapping[str, str]], Side]

_UNIT_NOTE = "i is read as the imaginary unit, with i^2 = -1; rename it if it is a parameter."


def conjugated(value: Quotient, conjugates: Mapping[str, str] | None = None) -> Quotient:
    """The complex conjugate, for real parameters. Without `conjugates`, every field is complex."""

    def rename(variable: Variable) -> Variable:
        if variable.index is None:
            return variable
        name = variable.name.rstrip(TIME_MARK)
        partner = conjugate_name(name) if conjugates is None else conjugates[name]
        return Variable(partner + variable.name[len(name) :], variable.index)

    return Quotient(unit_negated(renamed(value.numerator, rename)), value.denominator)


def mirror_image(components: Sequence[Quotient], system: System) -> list[Quotient]:
    """Each component replaced by the conjugate of its partner's."""
    by_field = dict(zip(system.fields, components, strict=True))
    return [conjugated(by_field[system.conjugates[field]], system.conjugates) for field in system.fields]


def is_real(components: Sequence[Quotient], system: System) -> bool:
    """Whether a flow keeps conjugate fields conjugate, as it does if the system has none."""
    return not system.has_conjugate_fields or mirror_image(components, system) == list(components)


def with_conjugates(evolution: Evolution) -> tuple[dict[str, Quotient], dict[str, str], list[str]]:
    """The right sides with the conjugate equations added, the pairs of conjugate fields, and notes."""
    variables = variables_in(evolution.right_sides.values())
    fields = {variable.name for variable in variables if variable.index is not None}
    constants = {variable.name for variable in variables if variable.index is None}
    return pairing(evolution.right_sides, evolution.velocities, fields, constants, conjugated)


def pairing(
    given: dict[str, Side],
    velocities: Mapping[str, str],
    fields: set[str],
    constants: set[str],
    conjugate: Conjugation[Side],
) -> tuple[dict[str, Side], dict[str, str], list[str]]:
    """As `with_conjugates`, for equations of any kind that hold these `fields` and `constants`."""
    names = fields | set(given)
    notes = [_UNIT_NOTE] if IMAGINARY_UNIT in constants else []
    # Without conjugates, a system with i is holomorphic: each field stands alone.
    unpaired = {name: name for name in given if IMAGINARY_UNIT in constants}
    paired = {name for name in given if conjugate_name(name) in names}
    if (paired or unpaired) and ("I" in constants or IMAGINARY_UNIT in given):
        raise InputError("in a complex system, write the imaginary unit as i, and name nothing else i or I")
    if not paired:
        return given, unpaired, notes
    conjugates = _pairs(given, paired | {velocities.get(name, name) for name in paired}, conjugate)
    for name, partner in conjugates.items():
        if name in given and partner in given and conjugate(given[name], conjugates) != given[partner]:
            mismatch = f"equations of {name} and {partner} are not conjugates of each other"
            if names - set(given):
                raise InputError(f"the {mismatch}; give the equation of every conjugate field, or of none")
            return given, unpaired, [*notes, f"The {mismatch}, so the two are independent fields."]
    added = [name for name in given if conjugates[name] not in given]
    notes += [f"{conjugates[name]} is the complex conjugate of {name}, and its equation was added." for name in added]
    real = [name for name in given if conjugates[name] == name] + sorted(constants - {IMAGINARY_UNIT})
    if real:
        notes.append(f"Taken to be real: {', '.join(real)}.")
    return given | {conjugates[name]: conjugate(given[name], conjugates) for name in added}, conjugates, notes


def _pairs(right_sides: Mapping[str, Side], complex_fields: set[str], conjugate: Conjugation[Side]) -> dict[str, str]:
    """Pair the fields. One that is never conjugated is real if its equation keeps it real."""
    while True:
        conjugates = {name: conjugate_name(name) if name in complex_fields else name for name in right_sides}
        conjugates |= {partner: name for name, partner in conjugates.items()}
        forced = {
            name
            for name, side in right_sides.items()
            if name not in complex_fields and conjugate(side, conjugates) != side
        }
        if not forced:
            return conjugates
        complex_fields = complex_fields | forced
