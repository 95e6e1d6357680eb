"""Complex equations: each complex field and its conjugate are two fields of one system."""

from collections.abc import Mapping

from symkb.algebra.calculus import conjugation
from symkb.algebra.expression import Expression
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT, conjugate_name

Equations = dict[str, list[Expression]]
"""For each field, the coefficients of L and then the F of its equation L u_t = F."""

_UNIT_NOTE = "i is read as the imaginary unit, with i^2 = -1; rename it if it is a parameter."


def with_conjugates(
    given: Equations, velocities: Mapping[str, str], fields: set[str], constants: set[str]
) -> tuple[Equations, dict[str, str], list[str]]:
    """The equations with their conjugates added, the pairs of conjugate fields, and notes.

    The equations hold these `fields` and `constants`. `velocities` has the new field of each one of second order.
    """
    names, has_unit = fields | set(given), IMAGINARY_UNIT in constants
    notes = [_UNIT_NOTE] if has_unit else []
    # Without conjugates, a system with i is holomorphic: each field stands alone.
    unpaired = {name: name for name in given} if has_unit else {}
    paired = {name for name in given if conjugate_name(name) in names}
    if (paired or unpaired) and ("I" in constants or IMAGINARY_UNIT in given):
        raise InputError("in a complex system, write the imaginary unit as i, and name nothing else i or I")
    if not paired:
        return given, unpaired, notes
    conjugates = _pairs(given, paired | {velocities.get(name, name) for name in paired})
    if name := _first_mismatch(given, conjugates):
        mismatch = f"equations of {name} and {conjugates[name]} are not conjugates of each other"
        if names - set(given):
            raise InputError(f"the {mismatch}; give the equation of every conjugate field, or of none")
        return given, unpaired, [*notes, f"The {mismatch}, so the two are independent fields."]
    added = {conjugates[name]: _conjugated(given[name], conjugates) for name in given if conjugates[name] not in given}
    return given | added, conjugates, [*notes, *_pairing_notes(list(given), conjugates, constants)]


def _conjugated(equation: list[Expression], conjugates: Mapping[str, str]) -> list[Expression]:
    return list(map(conjugation(equation[0].ring, conjugates), equation))


def _pairs(equations: Equations, complex_fields: set[str]) -> dict[str, str]:
    """Pair the fields. One that is never conjugated is real if its equation keeps it real."""
    while True:
        conjugates = {name: conjugate_name(name) if name in complex_fields else name for name in equations}
        conjugates |= {partner: name for name, partner in conjugates.items()}
        forced = {
            name
            for name, equation in equations.items()
            if name not in complex_fields and _conjugated(equation, conjugates) != equation
        }
        if not forced:
            return conjugates
        complex_fields = complex_fields | forced


def _first_mismatch(given: Equations, conjugates: Mapping[str, str]) -> str | None:
    """A field whose partner has an equation too, which is not the conjugate of its own."""
    for name, partner in conjugates.items():
        if name in given and partner in given and _conjugated(given[name], conjugates) != given[partner]:
            return name
    return None


def _pairing_notes(given: list[str], conjugates: Mapping[str, str], constants: set[str]) -> list[str]:
    notes = [
        f"{conjugates[name]} is the complex conjugate of {name}, and its equation was added."
        for name in given
        if conjugates[name] not in given
    ]
    if real := [name for name in given if conjugates[name] == name] + sorted(constants - {IMAGINARY_UNIT}):
        notes.append(f"Taken to be real: {', '.join(real)}.")
    return notes
