"""The defining equation of a recursion operator, proved in the algebra of weakly nonlocal operators.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> check_operator(kdv, [["D^2 + 4*u + 2*u_x*D^-1"]]).detail
"R_t + R'[F] = F'R - RF' holds identically."
>>> check_operator(kdv, [["D^2 + 4*u"]]).status
'failed'
"""

from collections.abc import Sequence
from itertools import chain, product

from symkb.checks.calculus.dependence import dependencies, express, require_independent, subtract
from symkb.checks.calculus.derivatives import apply_polynomial, is_symmetry, left_side, residual, time_derivative
from symkb.checks.calculus.equation import Equation, Matrix
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Vector, judge, read_vector
from symkb.checks.calculus.writing import write_vector
from symkb.checks.operators.hierarchy import Integral, image, integrals
from symkb.checks.operators.matrices import demanded, images_of_zero, operator_demands, read_matrix
from symkb.checks.operators.reality import check_real_operator
from symkb.checks.operators.weakly_nonlocal import (
    NonlocalOperator,
    OperatorMatrix,
    add,
    collect,
    compose,
    coordinates,
    diagonal,
    differentiate,
    divide,
    frechet,
    vanishes,
)
from symkb.checks.outcome import Outcome, Undecided

_IDENTITY = "R_t + R'[F] = F'R - RF'"
_MIXED_IDENTITY = "L R_t + L R L^-1 F' = F'R, with R_t taken on solutions,"


def check_operator(equation: Equation, matrix: Matrix) -> Outcome:
    """Whether R satisfies its defining equation, is real, and is no multiple of the identity."""
    identity = _MIXED_IDENTITY if equation.left_sides else _IDENTITY

    def check(jets: Jets) -> Outcome:
        operator = read_matrix(jets, matrix)
        partner = _conjugated(jets, operator)
        defect = _defect(jets, operator, partner)
        wrong = [
            [i + 1, j + 1] for i, row in enumerate(defect) for j, entry in enumerate(row) if not vanishes(jets, entry)
        ]
        if wrong:
            where = f" in row {wrong[0][0]}, column {wrong[0][1]}" if len(operator) > 1 else ""
            data = {"entries": wrong, **demanded(operator_demands(jets, defect))}
            return Outcome("failed", f"{identity} does not hold{where}.", data)
        corner = jets.cancel(operator[0][0].local.get(0, jets.ring.zero))
        varies = jets.jets_in(corner) or equation.position in jets.depends_on(corner)
        multiple = _scalar(jets, jets.ring.zero if varies else corner)
        own, scalar = coordinates(jets, [operator, multiple])
        difference = [a - b for a, b in zip(own, scalar, strict=True)]
        is_scalar = all(
            vanishes(jets, add(jets, [a, -b])) for a, b in zip(chain(*operator), chain(*multiple), strict=True)
        )
        if is_scalar or not jets.is_nonzero(*difference):
            return Outcome("failed", "The operator is a multiple of the identity.", {"trivial": True})
        if not (real := check_real_operator(jets, matrix)).passed:
            return real
        if not _absorbs_constants(jets, operator, partner):
            return _counterexample(jets, operator)
        return Outcome("passed", f"{identity} holds identically.")

    return judge(equation, check)


def compare_operators(
    equation: Equation, found: Sequence[Matrix], declared: Matrix, *, lower: Sequence[Matrix] = ()
) -> Outcome:
    """Whether `declared` is a non-zero combination of `found`, plus one of `lower` and the identity."""

    def check(jets: Jets) -> Outcome:
        matrices = [read_matrix(jets, matrix) for matrix in (*lower, *found, declared)]
        *basis, target = coordinates(jets, [_scalar(jets, jets.ring.one), *matrices])
        combination = express(jets, target, basis)
        if combination is None:
            require_independent(jets, [[b] for matrix in matrices for entry in chain(*matrix) for _, b in entry.tails])
        if combination is None or not jets.is_nonzero(*(c for k, c in combination.items() if k > len(lower))):
            return Outcome("failed", "The operators differ by more than a scale and lower operators.")
        return Outcome("passed", "The operators agree up to scale and lower operators.")

    return judge(equation, check)


def _scalar(jets: Jets, factor: Poly) -> OperatorMatrix:
    return diagonal(len(jets.equation.fields), NonlocalOperator({0: factor}))


def _on_left(jets: Jets, field: str, inner: NonlocalOperator) -> NonlocalOperator:
    """The field's L, times an operator."""
    return compose(jets, collect(jets, enumerate(left_side(jets, field))), inner) if jets.left_sides else inner


def _conjugated(jets: Jets, operator: OperatorMatrix) -> OperatorMatrix:
    """M, where M L = L R."""
    if not jets.left_sides:
        return operator
    fields = jets.equation.fields

    def entry(i: int, j: int) -> NonlocalOperator:
        found = divide(jets, _on_left(jets, fields[i], operator[i][j]), left_side(jets, fields[j]))
        if found is None:
            raise Undecided("L R L^-1 was not found among the weakly nonlocal operators")
        return found

    return [[entry(i, j) for j in range(len(fields))] for i in range(len(fields))]


def _defect(jets: Jets, operator: OperatorMatrix, partner: OperatorMatrix) -> OperatorMatrix:
    """L D_t(R) - F'R + M F', for the `partner` M. If it is zero, then (L D_t - F') R = M (L D_t - F')."""
    linear, in_time = frechet(jets, read_vector(jets, jets.equation.right_sides)), time_derivative(jets)
    indices = range(len(operator))

    def entry(i: int, j: int) -> NonlocalOperator:
        parts = [_on_left(jets, jets.equation.fields[i], differentiate(jets, operator[i][j], in_time))]
        parts += [-compose(jets, linear[i][k], operator[k][j]) for k in indices]
        parts += [compose(jets, partner[i][k], linear[k][j]) for k in indices]
        return add(jets, parts)

    return [[entry(i, j) for j in indices] for i in indices]


def _absorbs_constants(jets: Jets, operator: OperatorMatrix, partner: OperatorMatrix) -> bool:
    """Whether the constants of integration in R can cancel those in M.

    For a symmetry G, the identity gives (L D_t - F') R G = M 0. That need not be zero: each term a*D^-1*b of M
    leaves a, times a function of t. Where L has the factor D, M may have such terms that R has not.
    """
    if not jets.left_sides:
        return True
    reached = _residuals_of_constants(jets, operator)
    left_over = dependencies(jets, [*reached, *images_of_zero(jets, partner)], over_time=True)[len(reached) :]
    return None not in left_over


def _residuals_of_constants(jets: Jets, operator: OperatorMatrix) -> list[Vector]:
    """What h(t)*a can cancel in a residual, for the left factors a of R: h'*L(a), or h*F'[a] if L(a) is zero."""
    factors = images_of_zero(jets, operator)
    sides = [left_side(jets, field) for field in jets.equation.fields]
    images = [[apply_polynomial(jets, *pair) for pair in zip(sides, factor, strict=True)] for factor in factors]
    return [
        moved if combination is None else residual(jets, subtract(jets, factor, combination, factors))
        for factor, moved, combination in zip(factors, images, dependencies(jets, images, over_time=True), strict=True)
    ]


def _counterexample(jets: Jets, operator: OperatorMatrix) -> Outcome:
    """The failure for a symmetry t*x^k that R takes to none. Such symmetries come from the kernel of L."""
    fields = jets.equation.fields
    factors = images_of_zero(jets, operator)
    mendable = [*_residuals_of_constants(jets, operator), *(residual(jets, factor) for factor in factors)]
    for field, power in product(fields, range(max(map(len, jets.left_sides.values())) - 1)):
        trial = jets.power("t") * jets.power("x", power)
        symmetry = [trial if other == field else jets.ring.zero for other in fields]
        if not is_symmetry(jets, symmetry):
            continue
        found = image(jets, operator, symmetry, integrals(jets, operator, symmetry))
        if isinstance(found, Integral):
            continue
        vectors = [*mendable, residual(jets, found)]
        if dependencies(jets, vectors, over_time=True)[-1] is None:
            require_independent(jets, vectors)
            source, target = ("; ".join(write_vector(jets, vector).values()) for vector in (symmetry, found))
            detail = f"The operator takes the symmetry {source} to {target}, which is none."
            return Outcome("failed", f"{detail} The defining equation holds only up to a constant of integration.")
    raise Undecided("the defining equation holds only up to a constant of integration, which may spoil an image")
