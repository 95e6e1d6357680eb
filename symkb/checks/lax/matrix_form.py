"""The linear problem of a Lax pair as a system of first order: psi_x = U psi, or psi(n+1) = U psi(n).

For L = D^2 + u - mu the unknowns are psi and psi_x, and U is [[0, 1], [mu - u, 0]]. Such a matrix of functions is a
`Table`. Its linear algebra comes first, and has functions of the jet variables for its scalars.
"""

from collections.abc import Callable, Sequence

from symkb.checks.calculus.dependence import with_independent_firsts
from symkb.checks.calculus.derivatives import advance
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Vector
from symkb.checks.operators import euclid, matrices
from symkb.checks.operators.weakly_nonlocal import NonlocalOperator, OperatorMatrix, collect, diagonal
from symkb.checks.outcome import Undecided

Table = Sequence[Sequence[Poly]]
"""The rows of a matrix of functions."""

_MOST_TERMS = 20_000


def mapped(change: Callable[[Poly], Poly], matrix: Table) -> Table:
    return [[change(entry) for entry in row] for row in matrix]


def entries(matrix: Table) -> list[Poly]:
    return [entry for row in matrix for entry in row]


def transposed(matrix: Table) -> Table:
    return list(zip(*matrix, strict=True))


def plus(first: Table, second: Table) -> Table:
    return [[a + b for a, b in zip(*rows, strict=True)] for rows in zip(first, second, strict=True)]


def times(jets: Jets, first: Table, second: Table) -> Table:
    columns = transposed(second)
    return [
        [jets.total(a * b for a, b in zip(row, column, strict=True) if a and b) for column in columns] for row in first
    ]


def commutator(jets: Jets, first: Table, second: Table) -> Table:
    return plus(times(jets, first, second), mapped(Poly.__neg__, times(jets, second, first)))


def simplified(jets: Jets, functions: Sequence[Poly]) -> list[Poly]:
    """Each function in lowest terms."""
    if sum(map(len, functions)) > _MOST_TERMS:
        raise Undecided(f"a matrix grows beyond {_MOST_TERMS:,} terms")
    return [jets.cancel(function) if function else function for function in functions]


def in_lowest_terms(jets: Jets, matrix: Table) -> Table:
    return [simplified(jets, row) for row in matrix]


def inverse(jets: Jets, matrix: Table) -> Table | None:
    """The inverse of a matrix, or None if it is singular."""
    size = len(matrix)
    span = Span(jets)
    for i, row in enumerate(matrix):
        span.add([*row, *(jets.ring.one if i == j else jets.ring.zero for j in range(size))], columns=size)
    return [span.rows[column][size:] for column in range(size)] if len(span.rows) == size else None


class Span:
    """A growing space of vectors. `rows` is its basis in reduced echelon form, by the column of the pivot."""

    def __init__(self, jets: Jets, vectors: Table = ()) -> None:
        self.jets = jets
        self.rows: dict[int, list[Poly]] = {}
        for vector in vectors:
            self.add(vector)

    def __contains__(self, vector: Sequence[Poly]) -> bool:
        return all(map(self.jets.is_zero, self._reduced(vector)))

    def add(self, vector: Sequence[Poly], columns: int | None = None) -> bool:
        """Whether the space grows. Only the first `columns` may hold a pivot."""
        rest = self._reduced(vector)
        present = [k for k, entry in enumerate(rest[:columns]) if not self.jets.is_zero(entry)]
        if not present:
            return False
        present.sort(key=lambda k: len(rest[k]))
        column = next((k for k in present if euclid.is_unit(self.jets, rest[k])), None)
        if column is None:
            raise Undecided("a pivot is zero at every other site, or at some values that the conditions allow")
        scale = self.jets.inverse(rest[column])
        pivot = simplified(self.jets, [entry * scale for entry in rest])
        self.rows = {k: self._cleared(row, pivot, column) for k, row in self.rows.items()} | {column: pivot}
        return True

    def _reduced(self, vector: Sequence[Poly]) -> list[Poly]:
        rest = simplified(self.jets, vector)
        for column, pivot in self.rows.items():
            rest = self._cleared(rest, pivot, column)
        return rest

    def _cleared(self, row: list[Poly], pivot: Sequence[Poly], column: int) -> list[Poly]:
        if not row[column]:
            return row
        return simplified(self.jets, [a - row[column] * b for a, b in zip(row, pivot, strict=True)])


def less_eigenvalue(jets: Jets, operator: OperatorMatrix, eigenvalue: Poly) -> OperatorMatrix:
    return matrices.total(jets, operator, diagonal(len(operator), collect(jets, [(0, -eigenvalue)])))


def first_order(jets: Jets, operator: OperatorMatrix) -> Table:
    """The U of L psi = 0. Its unknowns are the derivatives or shifts of each component of psi, short of the highest."""
    local = _without_integrals(jets, operator)
    powers, solver = _solved(jets, local)
    unknowns = [(j, k) for j, own in enumerate(powers) for k in own]
    highest = times(jets, solver, [[-row[j].local.get(k, jets.ring.zero) for j, k in unknowns] for row in local])

    def advanced(j: int, k: int) -> Sequence[Poly]:
        if k + 1 == powers[j].stop:
            return highest[j]
        return [jets.ring.one if unknown == (j, k + 1) else jets.ring.zero for unknown in unknowns]

    return mapped(jets.cancel, [advanced(j, k) for j, k in unknowns])


def on_kernel(jets: Jets, defect: OperatorMatrix, operator: OperatorMatrix) -> OperatorMatrix:
    """What a local `defect` does to the solutions of a local L psi = 0. It is zero just if `defect` is B L."""
    powers, solver = _solved(jets, operator)
    monic = matrices.product(jets, [[collect(jets, [(0, f)]) for f in row] for row in solver], operator)
    rests: list[Sequence[NonlocalOperator]] = []
    for row in defect:
        # A shift of the row changes nothing, and lifts it to the sites of the unknowns.
        lift = max((powers[j].start - k for j, entry in enumerate(row) for k in entry.local), default=0)
        rest = matrices.product(jets, [[NonlocalOperator({max(lift, 0): jets.ring.one})]], [row])
        while excess := [
            (k - powers[j].stop, j) for j, entry in enumerate(rest[0]) for k in entry.local if k >= powers[j].stop
        ]:
            steps, j = max(excess)
            multiple = NonlocalOperator({steps: -rest[0][j].local[powers[j].stop + steps]})
            rest = matrices.total(jets, rest, matrices.product(jets, [[multiple]], [monic[j]]))
            rest = matrices.cancelled(jets, rest)
        rests += rest
    return rests


def in_time(jets: Jets, second: OperatorMatrix, operator: OperatorMatrix) -> Table:
    """For a PDE, the V that goes with the U of L psi = 0 if psi_t = A psi."""
    if any(entry.tails for row in (*operator, *second) for entry in row):
        raise Undecided("the equation for psi_t has no matrix form here, since the pair holds an integral")
    unknowns = [(j, k) for j, own in enumerate(_solved(jets, operator)[0]) for k in own]
    rates = [matrices.product(jets, [[NonlocalOperator({k: jets.ring.one})]], [second[j]])[0] for j, k in unknowns]
    return [[row[j].local.get(k, jets.ring.zero) for j, k in unknowns] for row in on_kernel(jets, rates, operator)]


def invertible_part(jets: Jets, matrix: Table) -> Table:
    """On a lattice, the problem without the components that are zero after a few steps.

    A singular U is P Q with fewer columns in P, and phi = Q psi obeys phi(n+1) = Q(n+1) P phi(n).
    """
    while len(rows := Span(jets, matrix).rows) < len(matrix):
        shifted = mapped(lambda f: advance(jets, f), list(rows.values()))
        matrix = mapped(jets.cancel, times(jets, shifted, [[row[column] for column in rows] for row in matrix]))
    return matrix


def _solved(jets: Jets, operator: OperatorMatrix) -> tuple[list[range], Table]:
    """For each component the powers below its highest, and the inverse of the matrix of the highest coefficients."""
    powers = []
    for column in zip(*operator, strict=True):
        present = [k for entry in column for k, f in entry.local.items() if not jets.is_zero(f)] or [0]
        powers.append(range(min(present) if jets.equation.on_lattice else 0, max(present)))
    leading = [[row[j].local.get(own.stop, jets.ring.zero) for j, own in enumerate(powers)] for row in operator]
    if (solver := inverse(jets, leading)) is None:
        highest = "shifts" if jets.equation.on_lattice else "derivatives"
        raise Undecided(f"the linear problem cannot be solved for the highest {highest} of psi")
    return powers, solver


def _without_integrals(jets: Jets, operator: OperatorMatrix) -> OperatorMatrix:
    """Each a*D^-1*b becomes a*phi, for a further component with phi_x = b*psi. As few are added as can be."""
    size, zero, one = len(operator), jets.ring.zero, jets.ring.one

    def at(place: int, function: Poly) -> Vector:
        return [function if k == place else zero for k in range(size)]

    tails = [
        (at(i, a), at(j, b)) for i, row in enumerate(operator) for j, entry in enumerate(row) for a, b in entry.tails
    ]
    if not tails:
        return operator
    swapped = [(right, left) for left, right in with_independent_firsts(jets, tails)]
    tails = [(left, right) for right, left in with_independent_firsts(jets, swapped)]
    steps = diagonal(len(tails), NonlocalOperator({1: one, 0: -one} if jets.equation.on_lattice else {1: one}))
    upper = [
        [*(NonlocalOperator(entry.local) for entry in row), *(collect(jets, [(0, left[i])]) for left, _ in tails)]
        for i, row in enumerate(operator)
    ]
    lower = [[*(collect(jets, [(0, -b)]) for b in right), *row] for (_, right), row in zip(tails, steps, strict=True)]
    return upper + lower
