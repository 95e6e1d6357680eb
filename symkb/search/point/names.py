"""The usual names of vector fields. Each goes by the form of the coefficients alone."""

from symkb.algebra.calculus import conjugation, partial_derivative
from symkb.algebra.expression import Expression
from symkb.search.determining.forms import Variable
from symkb.search.point.prolongation import T, X
from symkb.search.point.vector_fields import Generator


def name_of(field: Generator) -> str:
    """Empty where no name fits."""
    ring, moved = field[X].ring, [variable for variable, c in field.items() if c]

    def factor(variable: Variable, *divisors: Variable) -> Expression | None:
        """The constant, other than zero, by which the coefficient of a variable is the product of the divisors."""
        quotient = field[variable]
        for divisor in divisors:
            quotient = quotient * Expression.atom(ring, divisor, -1)
        quotient = quotient.reduced()
        return quotient if quotient and quotient.is_constant() else None

    if all(factor(variable) for variable in moved):
        return "translation"
    rates = [partial_derivative(field[v], v).reduced() for v in moved]
    # A field may be scaled about any value, or be shifted, as it is where exp(u) is scaled.
    shifts = {v: (field[v] - rate * Expression.atom(ring, v)).reduced() for v, rate in zip(moved, rates, strict=True)}
    if all(part.is_constant() for part in (*rates, *shifts.values())) and not any(shifts.get(v) for v in (X, T)):
        conjugate = conjugation(ring, {})
        if all(conjugate(rate) == rate for rate in rates):
            return "scaling"
        return "phase rotation" if all(conjugate(rate) == -rate for rate in rates) else ""
    if factor(X, T) and T not in moved:
        return "Galilean boost"
    if len(moved) == 2 and (one := factor(moved[0], moved[1])) and (other := factor(moved[1], moved[0])):
        square = (one * other).as_number() or 0
        if square < 0:
            return "rotation"
        return "Lorentz boost" if square > 0 and moved == [X, T] else ""
    if any(factor(v, v, v) and all(w == v or factor(w, w, v) for w in moved if w in (X, T)) for v in moved):
        return "projective"
    return ""
