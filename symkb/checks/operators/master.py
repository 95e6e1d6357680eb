"""Master symmetries: flows whose repeated brackets with the equation make a hierarchy.

Put G_0 = F and G_(k+1) = [M, G_k] = G_k'[M] - M'[G_k]. M is a master symmetry to the depth d if G_0, ..., G_d are
local, commute, and are linearly independent. For the heat equation, M = x*u_2x gives u_3x, u_4x and so on, up to
factors. For u_t = u^2*u_x, M = 1 gives 2*u*u_x, 2*u_x and then 0, so it is none.

>>> heat = Equation("pde", {"u": "u_2x"})
>>> outcome = check_master(heat, {"u": "x*u_2x"})
>>> outcome.status, outcome.data["bracket"]
('passed', {'u': '2*u_3x'})
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import comb
from typing import Any

from symkb.checks.calculus import derivatives
from symkb.checks.calculus.dependence import express
from symkb.checks.calculus.derivatives import derive, is_symmetry, partial
from symkb.checks.calculus.equation import Equation, Symmetry
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Vector, judge, read_vector
from symkb.checks.calculus.writing import write_vector
from symkb.checks.commutation import commute
from symkb.checks.conjugacy import conjugate, conjugates_of, require_real_parameters
from symkb.checks.members import Member, grade_of, lies_beyond, order_of, read_members
from symkb.checks.operators import matrices
from symkb.checks.operators.matrices import demanded, demands, read_operator
from symkb.checks.operators.potentials import flow_of, is_local
from symkb.checks.outcome import Outcome, Undecided

_NO_HIERARCHY = "Its repeated brackets G_1, G_2, ... with the equation make no hierarchy"
# Brackets that die out or stay in a finite span can be followed far. Those of a hierarchy swell, so the test ends
# early at one that has more terms than this and outgrows the earlier ones.
_TERMS_TO_STOP = 30
# Whether two brackets commute can cost a hundred times more than the rest of the test.
_PRODUCTS_FOR_A_PAIR = 600_000


def check_master(
    equation: Equation,
    master: Symmetry,
    symmetries: Mapping[Any, Sequence[Symmetry]] | None = None,
    *,
    graded_by: str = "rank",
) -> Outcome:
    """Whether M is a master symmetry, to the depth `data["depth"]`. The first bracket is `data["bracket"]`.

    In M, `D^-1` or `(S-1)^-1` applies to all factors on its right. `symmetries` are given for every searched
    rank, and the brackets with them must stay among them; `data["steps"]` says what becomes of each.
    """

    def check(jets: Jets) -> Outcome:
        vector = [_read(jets, text) for text in equation.components(master)]
        if jets.left_sides:
            raise Undecided("an equation with a left side has no flow to take the bracket with")
        flow = read_vector(jets, equation.right_sides)
        residual = _bracket(jets, vector, flow, "t")
        if not jets.is_nonzero(*residual):
            return Outcome("failed", "The formula is itself a symmetry, or zero.")
        # Where the equation holds t, the bracket is that with the whole derivative in time.
        holds_time = any("t" in jets.depends_on(f) for f in flow)
        first = residual if holds_time else _bracket(jets, vector, flow)
        data = {"bracket": write_vector(jets, first)}
        if fault := _fault(jets, first, [flow]):
            detail = f"The bracket with the equation {fault}."
            return Outcome("failed", detail, data | demanded(demands(jets, _residuals(jets, first))))
        if not _keeps_conjugates(jets, master):
            return Outcome("failed", "The flow does not keep conjugate fields conjugate.", data)
        hierarchy = _repeat_brackets(jets, vector, flow, first)
        outcome = replace(hierarchy, data={**data, **hierarchy.data})
        if not outcome.passed or not symmetries:
            return outcome
        rest = _climb(jets, vector, first, symmetries, graded_by)
        return replace(rest, detail=f"{outcome.detail} {rest.detail}", data={**outcome.data, **rest.data})

    return judge(equation, check)


def _read(jets: Jets, text: str) -> Poly:
    return matrices.apply(jets, [[read_operator(jets, text)]], [jets.ring.one])[0]


def _bracket(jets: Jets, first: Vector, second: Vector, explicit: str | None = None) -> list[Poly]:
    forth, back = flow_of(jets, first), flow_of(jets, second, explicit)
    pairs = zip(first, second, strict=True)
    return [jets.cancel(derive(jets, g, forth) - derive(jets, m, back, explicit)) for m, g in pairs]


def _repeat_brackets(jets: Jets, master: Vector, flow: Vector, first: Vector) -> Outcome:
    """Whether the brackets from G_2 on are local, independent symmetries that commute."""
    hierarchy, skipped = [flow, first], 0
    for depth in range(2, _full_depth(jets, flow) + 1):
        bracket = _bracket(jets, master, hierarchy[-1])
        if fault := _fault(jets, bracket, hierarchy):
            return Outcome("failed", f"{_NO_HIERARCHY}: G_{depth} {fault}.")
        for index, member in enumerate(hierarchy[1:], 1):
            commutes = commute(jets, member, bracket, _PRODUCTS_FOR_A_PAIR)
            if commutes is None:
                skipped += 1
            elif not commutes:
                return Outcome("failed", f"{_NO_HIERARCHY}: G_{depth} does not commute with G_{index}.")
        if _terms(bracket) > _TERMS_TO_STOP and _outgrows(jets, bracket, hierarchy):
            break
        hierarchy.append(bracket)
    detail = f"To depth {depth}, its repeated brackets with the equation are independent local symmetries"
    if skipped:
        pairs = comb(depth, 2)
        detail += f". Pairs of them shown to commute: {pairs - skipped} of {pairs}, the rest being too large."
    else:
        detail += " that commute."
    return Outcome("passed", detail, {"depth": depth})


def _full_depth(jets: Jets, flow: Vector) -> int:
    """Deep enough for the flows that only rearrange the equation to show it.

    A scaling spans no more brackets than F has terms. A boost lowers the degree or the order of F with each
    bracket, and a flow that mixes fields passes each factor on from one field to the next.
    """
    # Terms that vanish on the branch must not count.
    flow = [jets.cancel(side) for side in flow]
    return 2 + _terms(flow) + order_of(jets, flow) + len(flow) * (_degree(flow) + 1)


def _outgrows(jets: Jets, bracket: Vector, earlier: Sequence[Vector]) -> bool:
    """Whether the bracket has a higher order or degree than all earlier ones, which no scaling or boost gives it."""
    is_of_higher_order = all(order_of(jets, bracket) > order_of(jets, vector) for vector in earlier)
    return is_of_higher_order or _degree(bracket) > max(map(_degree, earlier))


def _degree(vector: Vector) -> int:
    return max((sum(map(abs, monomial)) for poly in vector for monomial in poly), default=0)


def _terms(vector: Vector) -> int:
    return sum(map(len, vector))


def _fault(jets: Jets, bracket: Vector, hierarchy: Sequence[Vector]) -> str | None:
    """Why a bracket is not the next member of a hierarchy, which starts with F. A symmetry commutes with F."""
    if not all(is_local(jets, poly) for poly in bracket):
        return "is not local"
    if not jets.is_nonzero(*bracket):
        return "is zero"
    if not is_symmetry(jets, bracket):
        return "is not a symmetry"
    if express(jets, bracket, hierarchy) is not None:
        return "is a combination of the equation and the earlier ones" if hierarchy[1:] else "is only a multiple of it"
    return None


def _residuals(jets: Jets, bracket: Vector) -> Vector:
    """What is zero if the bracket is local, or else if it is a symmetry."""
    slopes = [partial(jets, f, jet) for f in bracket for jet in jets.jets_in(f) if jet.field in jets.potentials]
    return slopes or derivatives.residual(jets, bracket)


def _keeps_conjugates(jets: Jets, master: Symmetry) -> bool:
    conjugates = conjugates_of(jets.equation)
    if conjugates:
        require_real_parameters(jets)
    gaps = (f"{master[field]} - ({conjugate(master[other], conjugates)})" for field, other in conjugates.items())
    return all(jets.is_zero(_read(jets, gap)) for gap in gaps)


def _climb(
    jets: Jets, master: Vector, first: Vector, symmetries: Mapping[Any, Sequence[Symmetry]], grade: str
) -> Outcome:
    """The bracket with each autonomous symmetry, but for those that it would take past the searched ranks."""
    members, top = read_members(jets, symmetries), max(map(Fraction, symmetries))
    steps: list[dict[str, Any]] = []
    outside, beyond, rise = [], [], Fraction(0)
    for member in members:
        if not member.autonomous or member.rank + rise > top:
            continue
        bracket = _bracket(jets, master, member.vector)
        image, rank = _image(jets, bracket, first, member, members)
        steps.append({"rank": str(member.rank), "member": member.index, "image": image, "image_rank": None})
        subject = f"The bracket with a symmetry of {grade} {member.rank}"
        if fault := {"nonlocal": "is not local", "no symmetry": "is not a symmetry"}.get(image):
            return Outcome("failed", f"{subject} {fault}.", {"steps": steps})
        if rank is not None:
            steps[-1]["image_rank"], rise = str(rank), max(rise, rank - member.rank)
        elif image == "outside" and lies_beyond(jets, bracket, top, grade):
            beyond.append(subject)
        elif image == "outside":
            outside.append((member.rank, subject))
    for rank, subject in outside:
        if rise and rank + rise <= top:
            return Outcome("failed", f"{subject} is not among the computed ones.", {"steps": steps})
    if not rise and beyond:
        return Outcome("passed", f"{beyond[0]} is a symmetry beyond order {top}.", {"steps": steps})
    if not rise:
        return Outcome("not run", f"The computed {grade}s are too few to hold a bracket.", {"steps": steps})
    pairs = dict.fromkeys(f"{step['rank']} to {step['image_rank']}" for step in steps if step["image_rank"])
    return Outcome("passed", f"Its brackets take {grade} {', '.join(pairs)}.", {"steps": steps})


def _image(
    jets: Jets, bracket: Vector, first: Vector, member: Member, members: Sequence[Member]
) -> tuple[str, Fraction | None]:
    """By the Jacobi identity the bracket is a symmetry only if the member commutes with the first bracket."""
    if all(map(jets.is_zero, bracket)):
        return "zero", None
    if all(is_local(jets, poly) for poly in bracket) and is_symmetry(jets, bracket):
        rank = grade_of(jets, bracket, members)
        return "outside" if rank is None else "computed", rank
    if not all(map(jets.is_zero, _bracket(jets, first, member.vector))):
        return "not in the hierarchy", None
    return "no symmetry" if all(is_local(jets, poly) for poly in bracket) else "nonlocal", None
