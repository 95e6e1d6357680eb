"""Where a symmetry stands among the computed ones: its rank or order, its usual name, and whether it is a higher one.

That the formula is a symmetry is given. The checks that climb a hierarchy take the computed ones as `Member`s.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> usual_name(kdv, {"u": "1 + 6*t*u_x"})
'Galilean boost'
>>> is_higher(kdv, {"u": "u_3x + 6*u*u_x"})
False
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from symkb.checks.calculus.dependence import express
from symkb.checks.calculus.derivatives import partial
from symkb.checks.calculus.equation import Equation, JetVariable, Symmetry
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Vector, compute, read_vector
from symkb.checks.calculus.syntax import PlainName, names, parse
from symkb.checks.outcome import Undecided, Undefined


@dataclass(frozen=True)
class Member:
    """A computed symmetry, with its rank or order and its place among those of that rank."""

    rank: Fraction
    index: int
    vector: Vector
    autonomous: bool


def read_members(jets: Jets, symmetries: Mapping[Any, Sequence[Symmetry]]) -> list[Member]:
    """The symmetries by rising rank, the autonomous ones of each rank first."""
    members = [
        Member(Fraction(rank), index, vector := read_vector(jets, symmetry), is_autonomous(jets, vector))
        for rank, found in symmetries.items()
        for index, symmetry in enumerate(found)
    ]
    return sorted(members, key=lambda member: (member.rank, not member.autonomous))


def is_autonomous(jets: Jets, vector: Vector) -> bool:
    explicit = {"t", jets.equation.position}
    suspects = [poly for poly in vector if explicit & jets.depends_on(poly)]
    return not any(explicit & jets.depends_on(jets.cancel(poly)) for poly in suspects)


def grade_of(jets: Jets, vector: Vector, members: Sequence[Member]) -> Fraction | None:
    """The highest rank that it takes to combine `vector`; None if that is zero or outside the span."""
    combination = express(jets, vector, [member.vector for member in members])
    return members[max(combination)].rank if combination else None


def flow_and_translation(jets: Jets) -> list[Vector]:
    """The symmetries F and u_x. Where L is not 1 there is no F, and on a lattice no u_x."""
    equation = jets.equation
    found: list[Vector] = [] if equation.left_sides else [read_vector(jets, equation.right_sides)]
    if not equation.on_lattice:
        found.append([jets.power(JetVariable(field, 1)) for field in equation.fields])
    return found


def order_of(jets: Jets, vector: Vector) -> int:
    """The highest derivative or the farthest shift."""
    return max((abs(jet.order) for poly in vector for jet in jets.jets_in(jets.cancel(poly))), default=0)


def lies_beyond(jets: Jets, symmetry: Vector, top: Fraction, grade: str) -> bool:
    """Whether a search by order, up to `top`, could not have found it. In a system, orders rise by uneven steps."""
    return grade == "order" and order_of(jets, symmetry) > top


@dataclass(frozen=True)
class UsualForm:
    """Combinations, with constant coefficients, of the `allowed` kinds of term that hold one of the `needed`."""

    name: str
    needed: tuple[str, ...]
    allowed: tuple[str, ...] = ()


# "u" is any one field in its own component, and "1" a constant in any one component.
FORMS = (
    UsualForm("translation in x", ("u_x",)),
    UsualForm("the equation itself", ("F",)),
    UsualForm("the equation itself, with a translation in x", ("F",), ("u_x",)),
    UsualForm("shift of a field", ("1",)),
    UsualForm("scaling of the fields", ("u",)),
    UsualForm("the equation itself, with a scaling of the fields", ("F",), ("u",)),
    UsualForm("Galilean boost", ("t*u_x",), ("1", "x*1", "x*u")),
    UsualForm("scaling", ("x*u_x", "t*F"), ("u",)),
    UsualForm("scaling, with a shift of a field", ("x*u_x", "t*F"), ("u", "1")),
)


def usual_name(equation: Equation, symmetry: Symmetry) -> str | None:
    """The name of the first of `FORMS` that the symmetry is shown to have."""

    def work(jets: Jets) -> str | None:
        vector, terms = read_vector(jets, symmetry), _terms(jets)
        for form in FORMS:
            needed = [term for kind in form.needed for term in terms.get(kind, ())]
            allowed = [term for kind in form.allowed for term in terms.get(kind, ())]
            combination = express(jets, vector, [*allowed, *needed]) if needed else None
            if combination and max(combination) >= len(allowed):
                is_phase = form.needed == ("u",) and _are_imaginary(jets, list(combination.values()))
                return "phase rotation" if is_phase else form.name
        return None

    with suppress(Undecided, Undefined):
        return compute(equation, work)
    return None


def is_explicit(equation: Equation, symmetry: Symmetry) -> bool:
    """Whether the symmetry is written with x, n or t."""
    coordinates = PlainName(equation.position), PlainName("t")
    return any(name in coordinates for text in symmetry.values() for name in names(parse(text)))


def is_higher(equation: Equation, symmetry: Symmetry) -> bool:
    """Whether the symmetry is free of x, n and t, and no point or contact one even with a multiple of F taken off.

    The test is on the derivatives by those jets that a classical symmetry cannot hold, or for a system holds only
    through u_x. It would take a scaling, which holds t*F, for a higher symmetry.
    """
    if is_explicit(equation, symmetry):
        return False

    def work(jets: Jets) -> bool:
        classical, vector = flow_and_translation(jets), read_vector(jets, symmetry)
        lowest = 2 if len(jets.fields) == 1 and not equation.on_lattice else 1
        found = {jet for flow in (vector, *classical) for poly in flow for jet in jets.jets_in(poly)}
        high = sorted(jet for jet in found if abs(jet.order) >= lowest)

        def slopes(flow: Vector) -> list[Poly]:
            return [partial(jets, poly, jet) for poly in flow for jet in high]

        return bool(high) and express(jets, slopes(vector), list(map(slopes, classical))) is None

    with suppress(Undecided, Undefined):
        return compute(equation, work)
    return False


def _terms(jets: Jets) -> dict[str, list[Vector]]:
    """The vectors of each kind of term. Where L is not 1, u_t is no formula in the jets, and there is no F."""
    equation, fields = jets.equation, jets.fields

    def alone(field: str, value: Poly) -> Vector:
        return [value if other == field else jets.ring.zero for other in fields]

    terms: dict[str, list[Vector]] = {
        "1": [alone(field, jets.ring.one) for field in fields],
        "u": [alone(field, jets.power(JetVariable(field, 0))) for field in fields],
    }
    if not equation.left_sides:
        terms["F"] = [read_vector(jets, equation.right_sides)]
    if not equation.on_lattice:
        terms["u_x"] = [[jets.power(JetVariable(field, 1)) for field in fields]]
    factors = ["t"] if equation.on_lattice else ["t", "x"]
    return terms | {
        f"{name}*{kind}": [[jets.power(name) * poly for poly in vector] for vector in vectors]
        for name in factors
        for kind, vectors in terms.items()
    }


def _are_imaginary(jets: Jets, numbers: Sequence[Poly]) -> bool:
    """Whether each is i times a rational number, in an equation whose i is the imaginary unit."""
    if "i" not in jets.equation.parameters or not jets.is_zero(jets.power("i", 2) + 1):
        return False
    return not any(jets.depends_on(jets.reduce(number * jets.power("i"))) for number in numbers)
