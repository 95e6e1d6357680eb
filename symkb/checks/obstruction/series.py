"""The data of an obstruction: what is claimed, and the equation's linearisation F_* as a formal series.

A series is in D^-1, or in the inverse of a shift, and its coefficients are computed as they are needed. F_* is one
scalar series. For two fields that is a block of its diagonal form.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import comb

from symkb.checks.calculus.derivatives import advance, partial, time_derivative
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import read, read_vector


@dataclass(frozen=True)
class ObstructionClaim:
    """Condition `index` fails, and so no symmetry has an order above `order_bound` in this sequence of conditions.

    Nothing here is trusted. All but the first four attributes only spare the check from integrating.

    Attributes:
        obstruction: The canonical density, up to a total derivative or difference.
        is_density: If false, `obstruction` is the right side of an equation that has no local solution.
        series: For a PDE the densities from rho_-1, and for a lattice those from rho_1. If the lattice reaches
            beyond one site, the coefficients of the formal symmetry after the first.
        fluxes: Those of the densities, from rho_-1 or rho_0.
        basis: For two fields, eigenvectors of the leading matrix as columns, which may vary. The claim is about
            the first.
        direction: On a lattice, 1 if the claim is about the highest shift, and -1 for the lowest.
        constants: The names of the constants of summation in `series`.
    """

    index: int
    order_bound: int
    obstruction: str
    is_density: bool = True
    series: Sequence[str] = ()
    fluxes: Sequence[str] = ()
    basis: Sequence[Sequence[str]] = ()
    direction: int = 1
    constants: Sequence[str] = ()


class Refuted(Exception):
    """A part of the claim is false. The message says which, as a clause."""


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise Refuted(otherwise)


class FormalSeries:
    """`series[i]` is the coefficient of D^(degree - i), or of T^(degree - i), where T is S^direction.

    While `rule` computes a coefficient, that coefficient reads as zero. So a rule can find the one unknown term
    of a product from all the others.
    """

    def __init__(self, jets: Jets, degree: int, rule: Callable[[int], Poly], direction: int = 1) -> None:
        self.jets, self.degree, self.direction = jets, degree, direction
        self._rule = rule
        self._known: list[Poly] = []
        self._moved: dict[tuple[int, int], Poly] = {}

    @staticmethod
    def of(jets: Jets, coefficients: Mapping[int, Poly], degree: int, direction: int = 1) -> "FormalSeries":
        return FormalSeries(jets, degree, lambda i: coefficients.get(degree - i, jets.ring.zero), direction)

    def __getitem__(self, place: int) -> Poly:
        while len(self._known) <= place:
            self._known.append(self.jets.ring.zero)
            self._known[-1] = self.jets.cancel(self._rule(len(self._known) - 1))
        return self._known[place] if place >= 0 else self.jets.ring.zero

    def moved(self, place: int, steps: int) -> Poly:
        """D^steps or T^steps of a coefficient."""
        if not steps:
            return self[place]
        if (place, steps) not in self._moved:
            if self.jets.equation.on_lattice:
                self._moved[place, steps] = advance(self.jets, self[place], steps * self.direction)
            else:
                self._moved[place, steps] = self.jets.cancel(advance(self.jets, self.moved(place, steps - 1)))
        return self._moved[place, steps]

    def composed_at(self, other: "FormalSeries", place: int) -> Poly:
        """A coefficient of the composition, by Leibniz's rule."""
        return self.jets.total(self[a] * other._after(self.degree - a, place - a) for a in range(place + 1) if self[a])

    def times(self, other: "FormalSeries") -> "FormalSeries":
        return FormalSeries(self.jets, self.degree + other.degree, lambda i: self.composed_at(other, i), self.direction)

    def over(self, other: "FormalSeries") -> "FormalSeries":
        """The X for which X*other is this series."""
        degree = self.degree - other.degree

        def rule(place: int) -> Poly:
            return (self[place] - quotient.composed_at(other, place)) * self.jets.inverse(
                other._after(degree - place, 0)
            )

        quotient = FormalSeries(self.jets, degree, rule, self.direction)
        return quotient

    def _after(self, power: int, place: int) -> Poly:
        """A coefficient of D^power, or T^power, composed with this series."""
        if self.jets.equation.on_lattice:
            return self.moved(place, power)
        factors = ((r, _binomial(power, r)) for r in range(place + 1))
        return self.jets.total(self.moved(place - r, r) * factor for r, factor in factors if factor)


class Powers(dict[int, FormalSeries]):
    """The whole powers of a series."""

    def __init__(self, base: FormalSeries) -> None:
        super().__init__({0: FormalSeries.of(base.jets, {0: base.jets.ring.one}, 0, base.direction), 1: base})

    def __missing__(self, power: int) -> FormalSeries:
        self[power] = self[power - 1].times(self[1]) if power > 0 else self[power + 1].over(self[1])
        return self[power]


def _binomial(top: int, count: int) -> int:
    return comb(top, count) if top >= 0 else comb(count - top - 1, count) * (-1 if count % 2 else 1)


Entries = dict[tuple[int, int, int], Poly]
"""The non-zero coefficients of F_*, by row, column and power."""


def entries_of(jets: Jets, direction: int) -> Entries:
    fields = jets.equation.fields
    slopes = {
        (row, fields.index(jet.field), jet.order * direction): partial(jets, side, jet)
        for row, side in enumerate(read_vector(jets, jets.equation.right_sides))
        for jet in jets.jets_in(side)
    }
    return {place: slope for place, slope in slopes.items() if not jets.is_zero(slope)}


def holds_a_field(jets: Jets, poly: Poly) -> bool:
    return not all(jets.is_zero(partial(jets, poly, jet)) for jet in jets.jets_in(poly))


def scalar_series(jets: Jets, entries: Entries, claim: ObstructionClaim) -> FormalSeries:
    """F_* as one series: itself for one field, and for two the block of the first eigenvector in the claim."""
    order = max((power for *_, power in entries), default=0)
    if jets.equation.on_lattice:
        require(order > 0 and len(jets.equation.fields) == 1, "the lattice is not scalar, or has no such shifts")
    else:
        require(order > 1 and len(jets.equation.fields) <= 2, "the PDE has too many fields or too low an order")
    if len(jets.equation.fields) == 1:
        return FormalSeries.of(jets, {power: c for (*_, power), c in entries.items()}, order, claim.direction)
    return _first_block(jets, _in_basis(jets, entries, claim.basis, order))


def _in_basis(jets: Jets, entries: Entries, texts: Sequence[Sequence[str]], order: int) -> list[FormalSeries]:
    """The four entries of B^-1 F_* B - B^-1 D_t(B), row by row. If psi_t = F_* psi, it moves B^-1 psi."""
    require([len(row) for row in texts] == [2, 2], "the basis is no 2 by 2 matrix")
    (a, b), (c, d) = basis = [[read(jets, text) for text in row] for row in texts]
    require(not any("t" in jets.depends_on(entry) for entry in (a, b, c, d)), "the basis holds t")
    require(jets.is_nonzero(a * d - b * c), "the basis is singular")
    inverse = [[entry * jets.inverse(a * d - b * c) for entry in row] for row in ((d, -b), (-c, a))]
    in_time = time_derivative(jets)

    def times_basis(row: int, j: int) -> FormalSeries:
        """An entry of F_* B - D_t(B)."""
        operators = ({power: c for (*at, power), c in entries.items() if at == [row, k]} for k in range(2))
        first, second = (
            FormalSeries.of(jets, operator, order).times(FormalSeries.of(jets, {0: basis[k][j]}, 0))
            for k, operator in enumerate(operators)
        )
        rate = FormalSeries.of(jets, {0: in_time(basis[row][j])}, order)
        return FormalSeries(jets, order, lambda place: first[place] + second[place] - rate[place])

    moved = [[times_basis(row, j) for j in range(2)] for row in range(2)]

    def entry(i: int, j: int) -> FormalSeries:
        return FormalSeries(jets, order, lambda place: jets.total(inverse[i][k] * moved[k][j][place] for k in range(2)))

    return [entry(i, j) for i, j in product(range(2), repeat=2)]


def _first_block(jets: Jets, matrix: Sequence[FormalSeries]) -> FormalSeries:
    """M = A + B*W, where the series W of negative degree solves D_t W + W*M = C + E*W."""
    a, b, c, e = matrix
    require(jets.is_zero(b[0]) and jets.is_zero(c[0]), "the basis does not make the leading matrix diagonal")
    require(jets.is_nonzero(a[0] - e[0]), "the eigenvalue is repeated")
    in_time, gap = time_derivative(jets), jets.inverse(a[0] - e[0])

    def rule(i: int) -> Poly:
        return (c[i] + e.composed_at(w, i) - w.composed_at(block, i) - in_time(w[i - a.degree])) * gap

    w: FormalSeries = FormalSeries(jets, 0, rule)
    block: FormalSeries = FormalSeries(jets, a.degree, lambda i: a[i] + b.composed_at(w, i))
    # With the eigenvalue 0, M has a lower degree than the system.
    start = next((i for i in range(a.degree - 1) if not jets.is_zero(block[i])), a.degree)
    require(start < a.degree, "the block of the eigenvalue has too low an order")
    return FormalSeries(jets, a.degree - start, lambda i: block[i + start])
