"""Lie point symmetries: whether a vector field is one, and how many there are.

A generator maps x, t and the fields to their coefficients xi, tau and eta; one that is left out is 0. It is a symmetry
just if its characteristic G = eta - xi*u_x - tau*u_t is one. The count does not use the characteristic.

>>> heat = Equation("pde", {"u": "u_2x"})
>>> check_vector_field(heat, {"x": "2*t", "u": "-x*u"}).status
'passed'
>>> check_vector_field(heat, {"x": "t", "u": "-x*u"}).data
{'residual': {'u': 'u_x'}}
>>> count_point_symmetries(heat, []).bound
inf

An equation of second order in time is given as a system, with `rates` to say which field is u_t.

>>> wave = Equation("pde", {"u": "v", "v": "u_2x - sin(u)"})
>>> count_point_symmetries(wave, [{"x": "1"}, {"t": "1"}, {"x": "t", "t": "x"}], {"u": "v"})
Dimension(bound=3, listed=3, obstacle='', special=None, suspected=())
"""

from collections.abc import Mapping, Sequence
from types import MappingProxyType

from symkb.checks import conjugacy
from symkb.checks.calculus.dependence import dependencies, require_independent
from symkb.checks.calculus.derivatives import left_side, on_solutions, partial, residual, time_derivative
from symkb.checks.calculus.equation import Equation, JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import compute, judge, read
from symkb.checks.calculus.writing import write_variable, write_vector
from symkb.checks.completeness.all_functions import Dimension, modulo_a_prime, require_settled
from symkb.checks.completeness.prolongation import ProlongedField
from symkb.checks.outcome import Outcome, Undecided, Undefined
from symkb.errors import InputError

PointGenerator = Mapping[str, str]

_FIRST_ORDER: Mapping[str, str] = MappingProxyType({})


def check_vector_field(
    equation: Equation, generator: PointGenerator, rates: Mapping[str, str] = _FIRST_ORDER
) -> Outcome:
    """Whether a vector field is a point symmetry, is not zero, and keeps conjugate fields conjugate.

    If L(D_t G) - F'[G] is not zero on solutions, it is `data["residual"]`.
    """
    identity = "L(D_t G) - F'[G]" if equation.left_sides else "D_t G - F'[G]"
    subject = f"For the characteristic G of the vector field, {identity}"

    def check(jets: Jets) -> Outcome:
        coefficients = _coefficients(jets, generator, rates)
        if held := _derivatives_in(jets, coefficients, rates):
            return Outcome("failed", f"A coefficient holds {held[0]}, so this is no point transformation.")
        remainder = residual(jets, _characteristic(jets, coefficients, rates))
        if not all(map(jets.is_zero, remainder)):
            return Outcome("failed", f"{subject} is not zero.", {"residual": write_vector(jets, remainder)})
        if not jets.is_nonzero(*coefficients.values()):
            return Outcome("failed", "The vector field is zero, which does not count as a symmetry.")
        if wrong := _unreal(jets, generator, list(coefficients)):
            return Outcome("failed", f"{wrong}, so the flow leaves the complex equation's solutions.")
        return Outcome("passed", f"{subject} is identically zero.")

    return judge(equation, check)


def count_point_symmetries(
    equation: Equation, generators: Sequence[PointGenerator], rates: Mapping[str, str] = _FIRST_ORDER
) -> Dimension:
    """Bound the dimension of all point symmetries, at a general point of the equation's branch.

    The `generators` must be true symmetries. A bound above their dimension is the dimension itself, and may be
    infinite. With conjugate fields it is that of the complex symmetries, which the real ones span.
    """

    def independent(jets: Jets) -> int:
        _require_form(jets, rates)
        vectors = [list(_coefficients(jets, generator, rates).values()) for generator in generators]
        require_independent(jets, vectors)
        return dependencies(jets, vectors).count(None)

    def bound(turn: int) -> float:
        return modulo_a_prime(equation, lambda jets, prime: ProlongedField(jets, rates).bound(prime, listed), turn)

    try:
        listed = compute(equation, independent)
        require_settled(found := bound(0), listed, lambda: bound(1))
    except (Undecided, Undefined) as obstacle:
        return Dimension(obstacle=str(obstacle))
    return Dimension(found, listed)


def _require_form(jets: Jets, rates: Mapping[str, str]) -> None:
    equation = jets.equation
    if equation.on_lattice:
        raise Undecided("it knows the point symmetries of a PDE, and not those of a lattice")
    for field, rate in rates.items():
        is_named = field in equation.fields and rate in equation.fields and rate not in rates
        if not is_named or left_side(jets, field) != [1] or read(jets, f"{equation.right_sides[field]} - {rate}"):
            raise InputError(f"the system does not say that {field}_t = {rate}")


def _coefficients(jets: Jets, generator: PointGenerator, rates: Mapping[str, str]) -> dict[str, Poly]:
    _require_form(jets, rates)
    names = ["x", "t", *(field for field in jets.fields if field not in rates.values())]
    if strange := [name for name in generator if name not in names]:
        raise InputError(f"a vector field has coefficients for {', '.join(names)}, and none for {strange[0]}")
    return {name: read(jets, generator.get(name, "0")) for name in names}


def _derivatives_in(jets: Jets, coefficients: Mapping[str, Poly], rates: Mapping[str, str]) -> list[str]:
    return [
        write_variable(jets.equation, jet)
        for poly in coefficients.values()
        for jet in jets.jets_in(poly)
        if (jet.order or jet.field in rates.values()) and not jets.is_zero(partial(jets, poly, jet))
    ]


def _characteristic(jets: Jets, coefficients: Mapping[str, Poly], rates: Mapping[str, str]) -> list[Poly]:
    """On solutions. The component for a field that is u_t is D_t of the component for u."""
    components = {
        field: coefficients[field]
        - coefficients["x"] * jets.power(JetVariable(field, 1))
        - coefficients["t"] * on_solutions(jets, JetVariable(field, 0, 1))
        for field in jets.fields
        if field in coefficients
    }
    components |= {rate: time_derivative(jets)(components[field]) for field, rate in rates.items()}
    return [components[field] for field in jets.fields]


def _unreal(jets: Jets, generator: PointGenerator, names: Sequence[str]) -> str:
    """What keeps the vector field from being real, if anything does."""
    if not (conjugates := conjugacy.conjugates_of(jets.equation)):
        return ""
    conjugacy.require_real_parameters(jets)
    for name in names:
        if not conjugacy.are_conjugate(jets, generator.get(name, "0"), generator.get(conjugates.get(name, name), "0")):
            if name in conjugates:
                return conjugacy.mismatch([name], conjugates, "coefficient")
            return f"The coefficient for {name} is not real"
    return ""
