"""Whether a Lax pair is genuine: not abelian or triangular, and with a spectral parameter that no local gauge removes.

The characteristic elements and their covariant derivatives span a Lie algebra, and a change of gauge conjugates them
all at once. So the values of tr([X, Y] Z) on them are gauge invariants. By Cartan's criterion they all vanish just if
the algebra can be made triangular, and a triangular part adds nothing to them. The pair is genuine if one of them
depends on a spectral parameter. For KdV the element and its second and third derivatives give a multiple of lambda - u.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from random import Random
from typing import NamedTuple

from flint import acb_mat, ctx

from symkb.checks.calculus.blocks.region import DIGITS
from symkb.checks.calculus.derivatives import by_parameter, left_side, time_derivative
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.lax.gauge import LinearProblem
from symkb.checks.lax.matrix_form import Span, Table, commutator, entries, mapped, plus, simplified, transposed
from symkb.checks.outcome import Undecided

_REMOVABLE = "a gauge transformation removes its spectral parameter, except perhaps from a triangular part"
_TRIVIAL_IN_TIME = "its equation in t is triangular, up to a gauge transformation"


class Genuineness(NamedTuple):
    """Whether the pair is genuine. Unless it is, `reason` says why not, or why that is undecided."""

    genuine: bool | None
    reason: str = ""


def examine(problem: LinearProblem, in_time: Callable[[], Table]) -> Genuineness:
    """Whether the pair is genuine. `in_time` gives the V of psi_t = V psi, which only a left side calls for."""
    if not problem.spectral:
        return Genuineness(False, "it has no spectral parameter")
    try:
        flaw = None if _varies_at_a_point(problem) else _flaw(problem)
        if not flaw and problem.jets.left_sides and _is_triangular_in_time(problem, in_time()):
            flaw = _TRIVIAL_IN_TIME
    except Undecided as obstacle:
        return Genuineness(None, str(obstacle))
    return Genuineness(False, flaw) if flaw else Genuineness(True)


def _varies_at_a_point(problem: LinearProblem) -> bool:
    """A quick proof for most genuine pairs: an invariant's derivative by a parameter is not zero at a random point."""
    jets, size = problem.jets, len(problem.matrix)
    # It takes about `size` derivatives to get from a corner of the matrix to its diagonal, and as many to cross it.
    for depth in range(2, 2 * size + 1, 2):
        try:
            elements = [x for field in jets.equation.fields for x in problem.derivatives(field, depth)]
        except Undecided:
            return False
        functions = [f for element in elements for f in entries(element)]
        for name in problem.spectral:
            samples = jets.region.values_at_roots([*functions, *(by_parameter(jets, f, name) for f in functions)])
            with ctx.workdps(DIGITS):
                sampled = (
                    [acb_mat(size, size, values[k : k + size**2]) for k in range(0, len(values), size**2)]
                    for values in samples
                )
                if samples and all(_varies(found[: len(elements)], found[len(elements) :]) for found in sampled):
                    return True
    return False


def _varies(elements: Sequence[acb_mat], slopes: Sequence[acb_mat]) -> bool:
    """Whether tr([X, Y] Z) is shown to change, for three random combinations of elements with these rates of change."""
    random = Random(0)

    def combination() -> list[acb_mat]:
        weights = [int(random.random() * 2**30) for _ in elements]
        terms = ([m * weight for m, weight in zip(part, weights, strict=True)] for part in (elements, slopes))
        return [sum(others, first) for first, *others in terms]

    (x, dx), (y, dy), (z, dz) = combination(), combination(), combination()
    slope = (y * z - z * y) * dx + (z * x - x * z) * dy + (x * y - y * x) * dz
    return bool(slope.trace().abs_lower() > 0)


def _flaw(problem: LinearProblem) -> str | None:
    """Why the pair is not genuine, by exact algebra."""
    jets, fields = problem.jets, problem.jets.equation.fields
    basis = _algebra(jets, [problem.derivatives(field, 0)[0] for field in fields], problem.covariant)
    if all(jets.is_zero(f) for x, y in combinations(basis, 2) for f in entries(commutator(jets, x, y))):
        return "it is abelian where the fields enter, up to a gauge transformation"
    if all(map(jets.is_zero, _invariants(jets, basis))):
        return "it is triangular where the fields enter, up to a gauge transformation"
    # The invariants of a cyclic basis and of the first dependent derivatives fix all the others.
    span, growing = Span(jets), list(fields)
    elements: list[Table] = []
    for depth in range(len(basis) + 1):
        latest = {field: problem.derivatives(field, depth)[-1] for field in growing}
        elements += latest.values()
        growing = [field for field, element in latest.items() if span.add(entries(element))]
    if jets.is_nonzero(
        *(by_parameter(jets, f, name) for f in _invariants(jets, elements) for name in problem.spectral)
    ):
        return None
    if len(span.rows) < len(basis):
        raise Undecided("the derivatives of its characteristic elements do not span a Lie algebra")
    return _REMOVABLE


def _algebra(jets: Jets, elements: Sequence[Table], derivative: Callable[[Table], Table]) -> list[Table]:
    """A basis of the smallest Lie algebra that holds the elements and is kept by the derivative."""
    size = len(elements[0])
    span = Span(jets, [entries(element) for element in elements])
    while True:
        basis: list[Table] = [[row[k : k + size] for k in range(0, size**2, size)] for row in span.rows.values()]
        for element in (*(commutator(jets, x, y) for x, y in combinations(basis, 2)), *map(derivative, basis)):
            span.add(entries(element))
        if len(span.rows) == len(basis):
            return basis


def _invariants(jets: Jets, elements: Sequence[Table]) -> Iterator[Poly]:
    """tr([X, Y] Z) for each three of the elements."""
    for (_, x), (place, y) in combinations(enumerate(elements[:-1]), 2):
        bracket = simplified(jets, entries(transposed(commutator(jets, x, y))))
        for z in elements[place + 1 :]:
            yield jets.ring.dot(zip(bracket, entries(z), strict=True))


def _is_triangular_in_time(problem: LinearProblem, in_time: Table) -> bool:
    """An equation such as u_xt = exp(u) evolves in x as much as in t, so its pair must not be triangular in t either.

    If it is, as Liouville's is, the pair says only that some function of u_x and u_2x does not change with t.
    """
    jets, rate = problem.jets, time_derivative(problem.jets)

    def covariant(element: Table) -> Table:
        return plus(mapped(rate, element), commutator(jets, element, in_time))

    elements = [problem.euler(_over_left_side(problem, field)) for field in jets.equation.fields]
    return all(map(jets.is_zero, _invariants(jets, _algebra(jets, elements, covariant))))


def _over_left_side(problem: LinearProblem, field: str) -> list[Table]:
    """The derivatives of U by m, m_x and so on, where the equation is m_t = F. They are found by long division."""
    *lower, leading = left_side(problem.jets, field)
    scale, rest = problem.jets.inverse(leading), problem.slopes(field)
    quotient: list[Table] = []
    while len(rest) > len(lower):
        quotient.insert(0, mapped(scale.__mul__, rest.pop()))
        for order, coefficient in enumerate(lower, len(rest) - len(lower)):
            rest[order] = plus(rest[order], mapped((-coefficient).__mul__, quotient[0]))
    return quotient
