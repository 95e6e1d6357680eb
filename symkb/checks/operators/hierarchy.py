"""Whether recursion operators generate the computed symmetries from the lowest ones.

An operator's step is the largest rise in rank that it gives an autonomous symmetry. The lowest
symmetries lie less than a step above the first one that the operator raises: ranks 3 and 7 for
Sawada-Kotera, whose step is 6. They cannot be images, and every other autonomous symmetry must be one,
or be a usual seed: a translation, the equation's own flow, or what a constant of integration gives.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> lenard = [["D^2 + 4*u + 2*u_x*D^-1"]]
>>> apply_operator(kdv, lenard, {"u": "u_x"}).components
{'u': 'u_3x + 6*u*u_x'}
>>> check_hierarchy(kdv, [lenard], {3: [{"u": "u_x"}], 5: [{"u": "u_3x + 6*u*u_x"}]}).detail
'Every autonomous symmetry up to rank 5 is reached from rank 3.'
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from symkb.checks.calculus.dependence import express, require_independent, subtract
from symkb.checks.calculus.derivatives import euler, prolong, residual
from symkb.checks.calculus.equation import Equation, JetVariable, Matrix, Symmetry
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, by_power
from symkb.checks.calculus.primitives import primitive
from symkb.checks.calculus.reading import Vector, compute, judge, read_vector
from symkb.checks.calculus.writing import write, write_vector
from symkb.checks.members import Member, flow_and_translation, is_autonomous, lies_beyond, read_members
from symkb.checks.operators.matrices import images_of_zero, read_matrix
from symkb.checks.operators.reality import check_real_operator
from symkb.checks.operators.weakly_nonlocal import OperatorMatrix, independent_firsts
from symkb.checks.outcome import Outcome


@dataclass(frozen=True)
class Image:
    """R(G) by field or, if it is not local, an integrand that is no total derivative or difference."""

    components: dict[str, str] | None
    integrand: str | None = None


@dataclass(frozen=True)
class Integral:
    """The term `factor` * D^-1(`integrand`) in one row of an image."""

    row: int
    factor: Poly
    integrand: Poly


def apply_operator(equation: Equation, matrix: Matrix, symmetry: Symmetry) -> Image:
    """Apply R to G.

    A constant of integration is zero, unless the image is a symmetry only with a constant that is a
    multiple of t. Toda's operator takes (1, 0) to the scaling symmetry in that way.
    """

    def work(jets: Jets) -> Image:
        operator, vector = read_matrix(jets, matrix), read_vector(jets, symmetry)
        nonlocal_part = integrals(jets, operator, vector)
        found = image(jets, operator, vector, nonlocal_part)
        if isinstance(found, Integral):
            return Image(None, write(jets, found.integrand))
        return Image(write_vector(jets, as_symmetry(jets, found, nonlocal_part) or found))

    return compute(equation, work)


def integrals(jets: Jets, operator: OperatorMatrix, vector: Vector) -> list[Integral]:
    """The nonlocal terms. A row's factors are independent, so it is local only if each integrand is exact."""
    found = []
    for row, entries in enumerate(operator):
        pairs = [(a, b * g) for entry, g in zip(entries, vector, strict=True) for a, b in entry.tails]
        found += [Integral(row, *pair) for pair in independent_firsts(jets, pairs)]
    return found


def image(jets: Jets, operator: OperatorMatrix, vector: Vector, nonlocal_part: list[Integral]) -> list[Poly] | Integral:
    """R(G) with zero constants of integration, or the first integral that is not local."""
    rows: list[list[Poly]] = [[] for _ in operator]
    for integral in nonlocal_part:
        integrated = primitive(jets, integral.integrand)
        if integrated is None:
            require_independent(jets, [[other.factor] for other in nonlocal_part if other.row == integral.row])
            return integral
        rows[integral.row].append(integral.factor * integrated)
    rates = prolong(jets, vector)
    for terms, entries in zip(rows, operator, strict=True):
        for field, entry in zip(jets.equation.fields, entries, strict=True):
            terms += [f * rates(JetVariable(field, order)) for order, f in entry.local.items()]
    return [jets.cancel(jets.total(terms)) for terms in rows]


def as_symmetry(jets: Jets, found: list[Poly], nonlocal_part: list[Integral]) -> list[Poly] | None:
    """The image with constants of integration, multiples of t, that make it a symmetry, if there are such."""
    remainder = residual(jets, found)
    if all(map(jets.is_zero, remainder)):
        return found
    degree = max(power for poly in remainder for power in by_power(poly, jets.time))
    changes = [
        [
            integral.factor * jets.power("t", power) if row == integral.row else jets.ring.zero
            for row in range(len(found))
        ]
        for power in range(1, degree + 2)
        for integral in nonlocal_part
    ]
    combination = express(jets, remainder, [residual(jets, change) for change in changes])
    if combination is None:
        return None
    return [jets.cancel(poly) for poly in subtract(jets, found, combination, changes)]


@dataclass(frozen=True)
class _MemberImage:
    """What an operator makes of a member. An image is "outside" if it is a symmetry, but no computed one."""

    source: Member
    result: Literal["computed", "zero", "nonlocal", "outside", "no symmetry"]
    image: Vector = ()
    autonomous: bool = False
    rank: Fraction | None = None
    combined: bool = False

    @property
    def rise(self) -> Fraction:
        return self.rank - self.source.rank if self.rank is not None and self.autonomous else Fraction(0)


def check_hierarchy(
    equation: Equation,
    operators: Sequence[Matrix],
    symmetries: Mapping[Any, Sequence[Symmetry]],
    *,
    graded_by: str = "rank",
) -> Outcome:
    """Apply each operator to the `symmetries`, which are given for every searched rank, or order if so `graded_by`.

    `data` has "lowest", the ranks that need not be reached, and "steps", one for each application. In a
    step, "combined" says that earlier members were added to the member to make its image local.
    """

    def check(jets: Jets) -> Outcome:
        members = read_members(jets, symmetries)
        top = max(map(Fraction, symmetries), default=Fraction(0))
        read = [read_matrix(jets, matrix) for matrix in operators]
        walks = [_walk(jets, operator, members, top) for operator in read]
        for matrix in operators:
            if not (real := check_real_operator(jets, matrix)).passed:
                return real
        return _verdict(jets, read, members, walks, top, graded_by)

    return judge(equation, check)


def _largest_rise(walk: Sequence[_MemberImage]) -> Fraction:
    return max([Fraction(0), *(step.rise for step in walk)])


def _leaves_the_span(walk: Sequence[_MemberImage]) -> bool:
    return any(step.result == "outside" and step.autonomous for step in walk)


def _walk(jets: Jets, operator: OperatorMatrix, members: Sequence[Member], top: Fraction) -> list[_MemberImage]:
    """Apply the operator to every member, but for autonomous ones whose images lie past the top rank."""
    walk: list[_MemberImage] = []
    stuck: list[Vector] = []
    obstructions: list[Vector] = []
    for member in members:
        if member.autonomous and member.rank + _largest_rise(walk) > top:
            continue
        step = _step(jets, operator, member, member.vector, members)
        if step.result == "nonlocal" and member.autonomous:
            # Which members have local images depends on the basis; the kernel of the obstruction does not.
            parts = integrals(jets, operator, member.vector)
            obstruction = [poly for part in parts for poly in euler(jets, part.integrand)]
            combination = express(jets, obstruction, obstructions)
            if combination is None:
                stuck.append(member.vector)
                obstructions.append(obstruction)
            else:
                step = _step(jets, operator, member, subtract(jets, member.vector, combination, stuck), members)
        walk.append(step)
    return walk


def _step(
    jets: Jets, operator: OperatorMatrix, source: Member, vector: Vector, members: Sequence[Member]
) -> _MemberImage:
    """What the operator makes of `vector`, which is the member `source` or that plus earlier members."""
    nonlocal_part = integrals(jets, operator, vector)
    found = image(jets, operator, vector, nonlocal_part)
    if isinstance(found, Integral):
        return _MemberImage(source, "nonlocal")
    basis = [member.vector for member in members]
    combination = express(jets, found, basis)
    if combination is None:
        mended = as_symmetry(jets, found, nonlocal_part)
        if mended is None:
            return _MemberImage(source, "no symmetry")
        combination = None if mended is found else express(jets, mended, basis)
        found = mended
    autonomous = source.autonomous and is_autonomous(jets, found)
    combined = vector is not source.vector
    if not combination:
        return _MemberImage(source, "outside" if combination is None else "zero", found, autonomous, None, combined)
    return _MemberImage(source, "computed", found, autonomous, members[max(combination)].rank, combined)


def _further_images(
    jets: Jets, operator: OperatorMatrix, step: _MemberImage, members: Sequence[Member]
) -> list[Vector]:
    """The images of a step's image that keep its rank. Toda's chain in positions has two flows of each order."""
    images = [step.image]
    while True:
        further = _step(jets, operator, step.source, images[-1], members)
        if further.rank != step.rank or not further.autonomous or express(jets, further.image, images) is not None:
            return images[1:]
        images.append(further.image)


def _verdict(
    jets: Jets,
    operators: Sequence[OperatorMatrix],
    members: Sequence[Member],
    walks: list[list[_MemberImage]],
    top: Fraction,
    grade: str,
) -> Outcome:
    data: dict[str, Any] = {"steps": [_recorded(k, step) for k, walk in enumerate(walks) for step in walk]}
    if complaint := next(filter(None, (_complaint(jets, walk, top, grade) for walk in walks)), None):
        return Outcome("failed", complaint, data)
    # One that raises nothing may stand beside one that does, as the Heisenberg chain's operator of order 0 does.
    climbing = [walk for walk in walks if not walk or _largest_rise(walk) or _leaves_the_span(walk)]
    if walks and not climbing:
        return Outcome("failed", f"The operator takes no autonomous symmetry to one of higher {grade}.", data)
    if not climbing or not all(map(_largest_rise, climbing)):
        return Outcome("not run", f"The computed {grade}s are too few to hold an operator's first image.", data)
    return _reach_members(jets, operators, members, walks, top, grade, data)


def _reach_members(
    jets: Jets,
    operators: Sequence[OperatorMatrix],
    members: Sequence[Member],
    walks: list[list[_MemberImage]],
    top: Fraction,
    grade: str,
    data: dict[str, Any],
) -> Outcome:
    """Whether each autonomous member above the lowest is an image or a usual seed. Adds "lowest" to `data`."""
    raised = [
        (operator, step) for operator, walk in zip(operators, walks, strict=True) for step in walk if step.rise > 0
    ]
    threshold = min(step.source.rank + _largest_rise(walk) for walk in walks for step in walk if step.rise > 0)
    autonomous = [member for member in members if member.autonomous]
    data["lowest"] = [str(rank) for rank in sorted({m.rank for m in autonomous if m.rank < threshold})]
    for member in (member for member in autonomous if member.rank >= threshold):
        reached = _images_that_miss(jets, member, members, raised)
        if reached is None:
            continue
        from_constants = [vector for operator in operators for vector in images_of_zero(jets, operator)]
        if express(jets, member.vector, [*reached, *from_constants, *flow_and_translation(jets)]) is None:
            return Outcome("failed", f"A symmetry of {grade} {member.rank} is the image of no lower one.", data)
        data["lowest"] = list(dict.fromkeys([*data["lowest"], str(member.rank)]))
    seeds = grade + ("s " if len(data["lowest"]) > 1 else " ") + ", ".join(data["lowest"])
    return Outcome("passed", f"Every autonomous symmetry up to {grade} {top} is reached from {seeds}.", data)


def _images_that_miss(
    jets: Jets, member: Member, members: Sequence[Member], raised: Sequence[tuple[OperatorMatrix, _MemberImage]]
) -> list[Vector] | None:
    """The images of the member's rank and the lower autonomous members, or None if the member is in their span."""
    reached = [lower.vector for lower in members if lower.autonomous and lower.rank < member.rank]
    arrivals = [(operator, step) for operator, step in raised if step.rank == member.rank]
    reached += [step.image for _, step in arrivals]
    if express(jets, member.vector, reached) is not None:
        return None
    reached += [vector for operator, step in arrivals for vector in _further_images(jets, operator, step, members)]
    return reached if express(jets, member.vector, reached) is None else None


def _complaint(jets: Jets, walk: Sequence[_MemberImage], top: Fraction, grade: str) -> str | None:
    """The first fault among an operator's images, as a sentence."""
    rise = _largest_rise(walk)
    for step in walk:
        subject = f"The image of a symmetry of {grade} {step.source.rank}"
        if step.result == "no symmetry":
            return f"{subject} is not a symmetry."
        is_due = step.autonomous and rise and step.source.rank + rise <= top
        if step.result == "outside" and is_due and not lies_beyond(jets, step.image, top, grade):
            return f"{subject} is a symmetry that is not among the computed ones."
    return None


def _recorded(operator: int, step: _MemberImage) -> dict[str, Any]:
    return {
        "operator": operator,
        "rank": str(step.source.rank),
        "member": step.source.index,
        "combined": step.combined,
        "image": step.result,
        "image_rank": None if step.rank is None else str(step.rank),
    }
