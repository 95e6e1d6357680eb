"""Operators of L u_t = F that act on the momentum m = L u, as the D - D^3 of the Camassa-Holm equation does.

Their coefficients are written in u. The flow of m has the linearization F' L^-1, which is not weakly nonlocal. Yet an
identity with terms a*L^-1*b can be decided. Over a common denominator N, each term is a local operator plus terms
a*(D^k/N)*b with k below the order of N. These fractions are independent, so for each k the sum of the tensors a (x) b
must be zero: the very condition under which the sum of the a*D^-1*b is.

>>> camassa_holm = Equation("pde", {"u": "-3*u*u_x + 2*u_x*u_2x + u*u_3x"}, left_sides={"u": "u_t - u_2xt"})
>>> check_hamiltonian_for_momentum(camassa_holm, [["D - D^3"]]).status
'passed'
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, reduce
from itertools import chain, product
from typing import NamedTuple

from symkb.checks.calculus.derivatives import adjoint_polynomial, derive, left_side, time_derivative
from symkb.checks.calculus.equation import Equation, JetVariable, Matrix
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.primitives import solve_for
from symkb.checks.calculus.reading import Reader, Vector, judge, read_vector
from symkb.checks.calculus.syntax import parse
from symkb.checks.calculus.writing import write
from symkb.checks.operators import matrices
from symkb.checks.operators.hamiltonian import brackets, density_gradient, judge_pair, judge_skew
from symkb.checks.operators.matrices import adjoint, negative, read_matrix, write_operator
from symkb.checks.operators.ratio import check_ratio
from symkb.checks.operators.weakly_nonlocal import (
    NonlocalOperator,
    OperatorMatrix,
    add,
    collect,
    compose,
    divide,
    frechet,
    functions_in,
)
from symkb.checks.outcome import Outcome, Undecided, Undefined

Symbol = list[Poly]
"""A polynomial in D with constant coefficients, which start with that of D^0."""


class _RatioTerm(NamedTuple):
    """left*(numerator/denominator)*right, in a row and a column."""

    row: int
    column: int
    left: Poly
    numerator: Symbol
    denominator: Symbol
    right: Poly


def check_hamiltonian_for_momentum(equation: Equation, matrix: Matrix, density: str | None = None) -> Outcome:
    """As `check_hamiltonian`, for m_t = H (the variational derivative by m)."""

    def check(jets: Jets) -> Outcome:
        operator, right_sides = read_matrix(jets, matrix), read_vector(jets, equation.right_sides)

        @cache
        def jacobi() -> list[OperatorMatrix]:
            in_momenta = matrices.entrywise(lambda entry: _in_momenta(jets, entry), operator)
            return brackets(jets, (in_momenta, in_momenta))

        def transfer(gradient: Vector) -> tuple[OperatorMatrix, Vector, Vector]:
            """The gradient by m is L*^-1 of that by u."""
            # The Jacobi identity brings in arbitrary functions, which come after the fields.
            gradient = gradient[: len(operator)]
            if quotient := _over_adjoint(jets, operator):
                return quotient, gradient, right_sides
            found = [
                solve_for(jets, adjoint_polynomial(side), part)
                for side, part in zip(_sides(jets), gradient, strict=True)
            ]
            if any(part is None for part in found):
                raise Undecided("no local variational derivative of the density by the momentum was found")
            return operator, [part for part in found if part is not None], right_sides

        def is_own_flow() -> bool:
            """A Hamiltonian operator that is free of t is invariant under each of its own flows."""
            if density is None or "t" in _dependence(jets, operator) or not matrices.is_zero(jets, *jacobi()):
                return False
            acting, gradient, wanted = transfer(density_gradient(jets, density))
            return all(jets.is_zero(a - b) for a, b in zip(matrices.apply(jets, acting, gradient), wanted, strict=True))

        def variation() -> list[OperatorMatrix]:
            try:
                return [_variation(jets, operator)]
            except Undecided:
                if is_own_flow():
                    return [[[NonlocalOperator({})]]]
                raise

        phrases = "satisfies the Jacobi identity", "does not satisfy the Jacobi identity"
        flow = None if density is None else (density, transfer)
        return judge_skew(jets, matrix, operator, variation, ("jacobi", *phrases, jacobi), flow)

    return judge(equation, check)


def check_compatible_for_momentum(equation: Equation, first: Matrix, second: Matrix) -> Outcome:
    """Whether the Schouten bracket of two operators for the momentum is zero."""

    def check(jets: Jets) -> Outcome:
        a, b = (
            matrices.entrywise(lambda entry: _in_momenta(jets, entry), read_matrix(jets, matrix))
            for matrix in (first, second)
        )
        return judge_pair(jets, a, b)

    return judge(equation, check)


def check_ratio_for_momentum(equation: Equation, numerator: Matrix, denominator: Matrix) -> Outcome:
    """A*B^-1 is a recursion operator if both take cosymmetries to symmetries, as a Hamiltonian pair does."""

    def check(jets: Jets) -> Outcome:
        for matrix in (numerator, denominator):
            if not matrices.is_zero(jets, _variation(jets, read_matrix(jets, matrix))):
                raise Undecided(
                    "a ratio for the momentum is proved only if A and B both take cosymmetries to symmetries"
                )
        return Outcome("passed", "A and B both take cosymmetries to symmetries, so A*B^-1 is a recursion operator.")

    # Under the zero flow, all that is left to show is that B has an inverse and the ratio is not trivial.
    at_rest = replace(
        equation, right_sides=dict.fromkeys(equation.fields, "0"), left_sides={}, constants=equation.parameters
    )
    invariant = judge(equation, check)
    if not invariant.passed:
        return invariant
    ratio = check_ratio(at_rest, numerator, denominator)
    if ratio.passed or ratio.data.get("trivial"):
        return invariant if ratio.passed else ratio
    return Undecided("A*B^-1 was not shown to exist and to be free of t").outcome()


def recursion_for_fields(equation: Equation, matrix: Matrix) -> Outcome:
    """L^-1 R L as `data["matrix"]`, if it is weakly nonlocal. It is a recursion operator for u just if R is for m."""

    def check(jets: Jets) -> Outcome:
        on_fields = matrices.product(jets, read_matrix(jets, matrix), matrices.left_sides(jets))
        quotient = _over_adjoint(jets, adjoint(jets, on_fields))
        if not quotient:
            raise Undecided("L^-1 R L was not found among the weakly nonlocal operators")
        rows = [[write_operator(jets, entry) for entry in row] for row in adjoint(jets, quotient)]
        return Outcome("passed", "L^-1 R L is weakly nonlocal.", {"matrix": rows})

    return judge(equation, check)


def _sides(jets: Jets) -> list[Symbol]:
    return [left_side(jets, field) for field in jets.equation.fields]


def _over_adjoint(jets: Jets, matrix: OperatorMatrix) -> OperatorMatrix | None:
    """matrix * L*^-1, if that is found among the weakly nonlocal operators."""
    rows = [
        [divide(jets, a, adjoint_polynomial(side)) for a, side in zip(row, _sides(jets), strict=True)] for row in matrix
    ]
    if any(entry is None for entry in chain(*rows)):
        return None
    return [[entry for entry in row if entry is not None] for row in rows]


def _dependence(jets: Jets, matrix: OperatorMatrix) -> set[object]:
    return {variable for function in functions_in(matrix) for variable in jets.depends_on(function)}


def _variation(jets: Jets, operator: OperatorMatrix) -> OperatorMatrix:
    """Rows that are all zero just if F' L^-1 H + H L*^-1 F'* - H_t is."""
    linear = frechet(jets, read_vector(jets, jets.equation.right_sides))
    change = negative(matrices.rate(jets, operator, time_derivative(jets)))
    if any(entry.tails for entry in chain(*operator)):
        first, second = _over_adjoint(jets, adjoint(jets, operator)), _over_adjoint(jets, operator)
        if not (first and second):
            raise Undecided("for a nonlocal operator that L does not divide, it needs the density that gives the flow")
        parts = (
            matrices.product(jets, linear, adjoint(jets, first)),
            matrices.product(jets, second, adjoint(jets, linear)),
        )
        return matrices.total(jets, change, *parts)
    terms = list(_terms(jets, linear, operator))
    for row, column, left, numerator, denominator, right in _terms(jets, linear, adjoint(jets, operator)):
        terms.append(
            _RatioTerm(column, row, right, adjoint_polynomial(numerator), adjoint_polynomial(denominator), left)
        )
    rows = _separated(jets, terms, change)
    # With x in the coefficients the fractions are not independent: D^-2 is x*D^-1 - D^-1*x.
    if "x" in _dependence(jets, [*linear, *operator]) and not matrices.is_zero(jets, rows[len(operator) :]):
        raise Undecided("terms with L^-1 are left, and they hold x")
    return rows


def _terms(jets: Jets, linear: OperatorMatrix, operator: OperatorMatrix) -> Iterator[_RatioTerm]:
    """The terms of F' L^-1 H. A local H is the sum of the (-D)^s*b if its adjoint is that of the b*D^s."""
    mirror, sides = adjoint(jets, operator), _sides(jets)
    for i, j, k in product(range(len(operator)), repeat=3):
        for (r, a), (s, b) in product(linear[i][k].local.items(), mirror[j][k].local.items()):
            yield _RatioTerm(i, j, a, [*[jets.ring.zero] * (r + s), jets.ring((-1) ** s)], sides[k], b)


def _separated(jets: Jets, terms: Sequence[_RatioTerm], start: OperatorMatrix) -> OperatorMatrix:
    """The rows of `start` plus the local parts of the terms, followed by the rows for each fraction D^k/N."""
    denominators = [list(symbol) for symbol in dict.fromkeys(tuple(term.denominator) for term in terms)]
    size, count = len(start), sum(len(symbol) - 1 for symbol in denominators)
    parts: list[list[list[NonlocalOperator]]] = [[[entry] for entry in row] for row in start]
    parts += [[[] for _ in start] for _ in range(size * count)]
    for row, column, left, numerator, denominator, right in terms:
        quotient, remainder = _divided(jets, numerator, denominator)
        local = collect(jets, ((order, left * coefficient) for order, coefficient in enumerate(quotient)))
        parts[row][column].append(compose(jets, local, NonlocalOperator({0: right})))
        others = (symbol for symbol in denominators if symbol != denominator)
        for k, coefficient in enumerate(reduce(lambda a, b: _times(jets, a, b), others, remainder)):
            if coefficient:
                parts[size * (k + 1) + row][column].append(collect(jets, (), [(left * coefficient, right)]))
    return [[add(jets, summands) for summands in row] for row in parts]


def _divided(jets: Jets, numerator: Symbol, denominator: Symbol) -> tuple[Symbol, Symbol]:
    """The quotient and the remainder."""
    rest, degree, quotient = list(numerator), len(denominator) - 1, Symbol()
    while len(rest) > degree:
        quotient.insert(0, factor := rest.pop() * jets.inverse(denominator[-1]))
        for order, coefficient in enumerate(denominator[:-1], len(rest) - degree):
            rest[order] -= factor * coefficient
    return quotient, rest


def _times(jets: Jets, first: Symbol, second: Symbol) -> Symbol:
    result = [jets.ring.zero] * (len(first) + len(second) - 1)
    for (i, a), (j, b) in product(enumerate(first), enumerate(second)):
        result[i + j] += a * b
    return result


def _in_momenta(jets: Jets, operator: NonlocalOperator) -> NonlocalOperator:
    """The operator with its coefficients as functions of the momenta, each of which takes the name of its field."""
    zero = jets.ring.zero

    def solution(jet: JetVariable, start: JetVariable | None) -> Poly:
        """A derivative of the solution of L u = m that starts from zero, or of L u = 0 that has 1 at `start`."""
        *lower, leading = left_side(jets, jet.field)
        values = [jets.ring.one if JetVariable(jet.field, order) == start else zero for order in range(len(lower))]
        for order in range(jet.order + 1 - len(lower)):
            known = jets.total(coefficient * value for coefficient, value in zip(lower, values[order:], strict=True))
            source = zero if start else jets.power(JetVariable(jet.field, order))
            values.append((source - known) * jets.inverse(leading))
        return values[jet.order]

    def is_unchanged(function: Poly, start: JetVariable) -> bool:
        return jets.is_zero(derive(jets, function, lambda jet: solution(jet, start)))

    starts = [JetVariable(field, order) for field, side in jets.left_sides.items() for order in range(len(side) - 1)]
    reader = Reader(jets, substitution=(jets.equation, lambda jet: solution(jet, None)))

    def rewritten(function: Poly) -> Poly:
        # A function of the momenta does not change when a solution of L u = 0 is added to u.
        if not all(is_unchanged(function, start) for start in starts):
            raise Undecided("a coefficient is no function of the momentum and its derivatives")
        try:
            return reader.sum(parse(write(jets, jets.cancel(function))))
        except Undefined:
            raise Undecided("a coefficient could not be written in terms of the momentum") from None

    local = [(order, rewritten(function)) for order, function in operator.local.items()]
    return collect(jets, local, [(rewritten(left), rewritten(right)) for left, right in operator.tails])
