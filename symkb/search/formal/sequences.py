"""Which sequences of conditions an equation has.

A symmetry can have a high order in any one of them, so that only a failure in each bounds its order.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from symkb.algebra.calculus import substituted
from symkb.algebra.expression import Expression
from symkb.algebra.trees import to_text
from symkb.formula.tree import Alternating, Name
from symkb.search.formal.conditions import CannotDecide, CanonicalRecursion, Conditions, Drift, drifting_conditions
from symkb.search.formal.eigenvectors import eigenvectors, in_basis
from symkb.search.formal.lattice import LongRange, NearestNeighbour, is_worth_sampling, sampled_conditions
from symkb.search.formal.parameters import FamilyMember
from symkb.search.formal.riccati import Operator, Riccati, Rows, order_of, separant_of

_Run = Callable[[Callable[[Drift], CanonicalRecursion]], Conditions]


@dataclass(frozen=True)
class Sequences:
    """An equation's conditions.

    Attributes:
        by_name: The sequences, by words such as "the eigenvalue -1". The only one of a scalar PDE is named "".
        default_depth: The index that they are taken to, unless another is asked for.
        missing: Why a further sequence does not exist, as a clause.
        long_range: Whether a lattice reaches beyond one site, so that not every condition is a conservation law.
    """

    by_name: dict[str, Conditions]
    default_depth: int
    missing: str = ""
    long_range: bool = False


def sequences_of(member: FamilyMember, *, drifting: bool) -> Sequences:
    """The sequences of an equation. With `drifting`, the spectral parameter may depend on t."""

    def run(start: Callable[[Drift], CanonicalRecursion]) -> Conditions:
        return drifting_conditions(member, start) if drifting else start({}).conditions()

    flow = member.flow
    if not flow.system.is_evolution:
        raise CannotDecide("the test is for evolution equations, u_t = F")
    rows = [
        [
            {jet.order: c for jet, e in row.items() if jet.field == field and (c := member.normal(e))}
            for field in flow.fields
        ]
        for row in flow.frechet
    ]
    if flow.system.kind == "lattice":
        if len(rows) > 1:
            raise CannotDecide("the test is for lattices of one field")
        return _of_lattice(member, rows[0][0], run)
    if len(rows) > 2:
        raise CannotDecide("the test is for PDEs of one or two fields")
    order = order_of(rows)
    if order < 2:
        raise CannotDecide("the test is for PDEs of order 2 or more")
    if len(rows) == 2:
        return _of_two_fields(member, rows, order, run)
    return Sequences({"": run(partial(Riccati, member, rows, (order, rows[0][0][order]), ()))}, _default_depth(order))


def _default_depth(order: int) -> int:
    """A term u*u_x first shows in rho_(2m-1), as in the Kawahara equation."""
    return max(11, 2 * order + 1)


def holds(member: FamilyMember, name: str) -> bool:
    """Whether the equation depends explicitly on x, n or t."""
    return any(Name(name) in side.leaves() for side in member.flow.sides)


def _of_lattice(member: FamilyMember, linearisation: Operator, run: _Run) -> Sequences:
    found, missing = {}, ""
    farthest = max(map(abs, linearisation), default=0)
    depth = 2 * farthest + 4
    alternates = any(Alternating() in side.leaves() for side in member.flow.sides)
    for direction, name in (1, "the forward shifts"), (-1, "the backward shifts"):
        oriented = {site * direction: c for site, c in linearisation.items()}
        reach = max(oriented, default=0)
        if reach < 1:
            missing = f"{name} give no conditions, since the equation has none"
        elif reach > 1 and (alternates or holds(member, "n")):
            missing = f"{name} give no conditions, since they go beyond one site and the equation holds n"
        elif alternates and not all(_at_parity(oriented[1], sign) for sign in (1, -1)):
            missing = f"{name} give no conditions, since they are absent at every other site"
        elif reach == 1:
            found[name] = run(partial(NearestNeighbour, member, oriented, direction))
            if farthest == 1 and is_worth_sampling(member):
                found[name] = sampled_conditions(member.flow.sides[0], oriented, direction, depth, found[name])
        else:
            found[name] = LongRange(member, oriented, direction).conditions()
    if not found:
        raise CannotDecide(missing if any(linearisation) else "the equation holds no shift")
    return Sequences(found, depth, missing, long_range=farthest > 1)


def _at_parity(expression: Expression, sign: int) -> Expression:
    return substituted(expression, {Alternating(): Expression.number(expression.ring, sign)})


def _of_two_fields(member: FamilyMember, rows: Rows, order: int, run: _Run) -> Sequences:
    zero = Expression.number(member.ring, 0)
    leading = [[operator.get(order, zero).factored() for operator in row] for row in rows]
    pairs = eigenvectors(member, leading)
    found, missing = {}, ""
    for (value, first), (_, second) in pairs, pairs[::-1]:
        basis = [[first[0], second[0]], [first[1], second[1]]]
        changed = in_basis(member, rows, basis)
        if separant := separant_of(member, changed):
            found[f"the eigenvalue {to_text(value)}"] = run(partial(Riccati, member, changed, separant, basis))
        else:
            missing = "the eigenvalue 0 gives no conditions, since its part of the system has an order below 2"
    return Sequences(found, _default_depth(order), missing)
