"""A symmetry that is claimed as a vector field. The verdict is about its characteristic, and a note gives the field."""

from symkb.checks.calculus.equation import Equation
from symkb.checks.outcome import Outcome
from symkb.errors import InputError
from symkb.reading.formulas import known_names
from symkb.reading.vector_fields import ReadVectorField, read_vector_fields
from symkb.results.formulas import Symmetry
from symkb.results.lie import field_text
from symkb.tasks.check.question import Question


class Characteristic(Symmetry):
    """eta - xi*u_x - tau*u_t, with the vector `field` that it comes from."""

    def __init__(self, field: ReadVectorField, question: Question) -> None:
        super().__init__(field.characteristic, question.notation)
        self.field = field
        self._rates = {name: rate.field for name, rate in question.system.typed.rates.items()}

    @property
    def is_ordinary(self) -> bool:
        """Whether it could have been claimed as it is: it holds no time derivative, and is not zero."""
        return not self.field.holds_rates and set(self.field.characteristic) != {"0"}

    @property
    def note(self) -> str:
        return f"The claim was read as the vector field {field_text(self.field.coefficients)}. G is its characteristic."

    def check(self, equation: Equation) -> Outcome:
        """The exact check of a point symmetry."""
        # That module loads NumPy, which no other claim needs.
        from symkb.checks.point import check_vector_field

        return check_vector_field(equation, self.field.coefficients, self._rates)


def read_as_vector_fields(source: object, question: Question) -> list[Characteristic]:
    """The vector fields in the source, if it is meant as such."""
    fields = read_vector_fields(source, question.system, *question.reader_arguments)
    if fields and question.system.typed.has_potentials:
        # `readings` then turns to the system without them.
        raise InputError("a vector field is checked in the system for u and u_t, and may not hold a potential")
    if any(field.holds_rates and not field.is_point for field in fields):
        raise InputError(
            "the coefficients of this vector field hold derivatives, and its characteristic holds a time derivative "
            "that the equation does not give; only a point symmetry is checked with that"
        )
    return [Characteristic(field, question) for field in fields]


def refuse_two_meanings(source: object, question: Question) -> None:
    """A characteristic is also a vector field only if its d/du is a quotient, which takes something named d."""
    system = question.system
    if "d" not in (*system.parameters, *known_names(system)):
        return
    try:
        fields = read_vector_fields(source, system, *question.reader_arguments)
    except InputError:
        return
    if fields:
        raise InputError("the equation has a d of its own, so d/d... may be a quotient; write ∂_u in a vector field")
