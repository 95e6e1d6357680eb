"""The canonical densities of a PDE, from a formal solution of its linearisation.

Put psi_x = rho*psi and psi_t = sigma*psi into psi_t = F_0*psi + ... + F_m*D^m psi, where

    rho = rho_-1*z + rho_0 + rho_1/z + ...,    sigma = c*z^m + sigma_-1*z + sigma_0 + sigma_1/z + ...

The power z^(m-1-k) gives rho_k from the earlier densities and sigma_(k+1-m), and psi_xt = psi_tx says that
D_t rho_k = D_x sigma_k. With two fields the solution is (psi, w*psi) in the eigenvectors of the leading matrix,
and the second equation gives w = w_1/z + w_2/z^2 + ... with no integration.

A series is the list of its coefficients from the leading one.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import count

from symkb.algebra.calculus import step
from symkb.algebra.expression import Expression
from symkb.algebra.ring import Terms, add_product
from symkb.algebra.trees import to_text
from symkb.search.formal.conditions import CanonicalLaw, Condition, Conditions, Drift, Witness, drift_terms
from symkb.search.formal.parameters import FamilyMember, split_off_constant

Operator = Mapping[int, Expression]
"""The non-zero coefficients, by the power of D or S."""
Rows = Sequence[Sequence[Operator]]
Matrix = Sequence[Sequence[Expression]]
Series = list[Expression]


def product_term(left: Series, right: Series, place: int) -> Expression:
    """A coefficient of a product. Those that are not yet known count as zero."""
    ring, total = left[0].ring, Terms()
    for a in range(max(0, place + 1 - len(right)), min(place + 1, len(left))):
        add_product(total, left[a].terms.items(), right[place - a].terms)
    return Expression(ring, ring.tidied(total))


def highest_varying(operators: Sequence[Operator]) -> int:
    """The highest power whose coefficient holds a field. It is the order of F_*'[G], whatever G is."""
    return max(power for operator in operators for power, c in operator.items() if c.factored().jets())


class Ansatz:
    """The linearisation of one row, or of two with a diagonal leading matrix, applied to the formal solution.

    `rho` and `sigma` are the caller's to extend. `sigma` starts at z^m, where m is the order of the whole system.
    """

    def __init__(self, member: FamilyMember, rows: Rows, rho: Series, sigma: Series, drift: Drift) -> None:
        self._member, self._rows, self._rho, self._sigma, self._drift = member, rows, rho, sigma, drift
        self._order = order = order_of(rows)
        self._zero = zero = Expression.number(member.ring, 0)
        # D^j psi/psi and D^j(w*psi)/psi, for j up to the order.
        self._tables = [[[rho[0] ** j] for j in range(order + 1)]]
        self._tables += [[[zero] for _ in range(order + 1)]] * (len(rows) - 1)
        first, last = rows[0][0].get(order, zero), rows[-1][-1].get(order, zero)
        self.gap = ((first - last) * rho[0] ** order) ** -1 if len(rows) > 1 else zero

    def rate(self, place: int) -> Expression:
        """A coefficient of psi_t/psi by the first equation. Those of rho that are not yet known count as zero."""
        for missing in range(len(self._tables[0][0]), place + 1):
            self._append(missing)
        return self._right_side(0, place)

    def take_in(self) -> None:
        """Allow for the newest coefficient of rho. It enters its own place linearly, and not through w."""
        place, rho = len(self._rho) - 1, self._rho
        for series in (series for table in self._tables for series in table):
            del series[place + 1 :]
        for j, series in enumerate(self._tables[0][1:], 1):
            series[place] = self._member.normal(series[place] + j * rho[0] ** (j - 1) * rho[place])

    def _append(self, place: int) -> None:
        normal, order = self._member.normal, self._order
        for table in self._tables:
            table[0].append(self._zero)
            for j in range(order):
                table[j + 1].append(normal(product_term(self._rho, table[j], place) + step(table[j][place - 1])))
        if len(self._rows) > 1:
            w = self._tables[1][0]
            change = self._member.flow.time_derivative(w[max(0, place - order)])
            change += drift_terms(self._drift, enumerate(w), place - order) + product_term(self._sigma, w, place)
            new = normal((self._right_side(1, place) - change) * self.gap)
            for j, series in enumerate(self._tables[1]):
                series[place] = normal(series[place] + new * self._rho[0] ** j)

    def _right_side(self, row: int, place: int) -> Expression:
        parts = (
            coefficient * table[j][place - self._order + j]
            for operator, table in zip(self._rows[row], self._tables, strict=True)
            for j, coefficient in operator.items()
            if place + j >= self._order
        )
        return Expression.sum(self._member.ring, parts)


def order_of(rows: Rows) -> int:
    return max((power for row in rows for operator in row for power in operator), default=0)


def inverse_determinant(matrix: Matrix) -> Expression:
    (a, b), (c, d) = matrix
    return (a * d - b * c) ** -1


def separant_of(member: FamilyMember, rows: Rows) -> tuple[int, Expression] | None:
    """The order and leading coefficient of psi's equation once w is eliminated, if that order is 2 or more.

    It is below the system's just for the eigenvalue 0.
    """
    zero, one = (Expression.number(member.ring, k) for k in (0, 1))
    ansatz, order = Ansatz(member, rows, [one], [zero], {}), order_of(rows)
    coefficients = ((order - place, member.normal(ansatz.rate(place))) for place in range(order - 1))
    return next((pair for pair in coefficients if pair[1]), None)


class Riccati:
    """The recursion for the canonical densities. With two fields, `rows` is written in the eigenvectors `basis`."""

    def __init__(
        self, member: FamilyMember, rows: Rows, separant: tuple[int, Expression], basis: Matrix, drift: Drift
    ) -> None:
        self.laws: list[CanonicalLaw] = []
        self._member, self._rows, self._basis, self._drift = member, rows, basis, drift
        self._order, self._zero = separant[0], Expression.number(member.ring, 0)
        constant, varying = split_off_constant(separant[1])
        self._densities = [varying ** Fraction(-1, self._order)]
        self._sigma = [*[self._zero] * (order_of(rows) - self._order), constant]
        self._scale = self._densities[0] / (constant * self._order)
        self._ansatz = Ansatz(member, rows, self._densities, self._sigma, drift)
        self._of_basis = [*basis[0], *basis[1], inverse_determinant(basis)] if basis else []

    def conditions(self) -> Conditions:
        for index in count(-1):
            if index >= 0:
                self._extend(index)
            source = drift_terms(self._drift, enumerate(self._densities, -1), index)
            self.laws.append(law := CanonicalLaw(self._member, index, self._densities[-1], source))
            formulas = [*law.formulas, self._densities[-1], self._scale, self._ansatz.gap, *self._of_basis]
            yield Condition(index, formulas, law.residuals, partial(self._witness, index))

    def _extend(self, index: int) -> None:
        self._sigma.append(self.laws[index + 2 - self._order].flux if index + 2 >= self._order else self._zero)
        lacking = self._sigma[-1] - self._ansatz.rate(len(self._sigma) - 1)
        self._densities.append(self._member.normal(lacking * self._scale))
        self._ansatz.take_in()

    def _witness(self, index: int) -> Witness:
        # The bound comes from F_* as the equation has it, since a basis that varies is not varied along a symmetry.
        member = self._member
        terms = [{jet.order: member.normal(c)} for row in member.flow.frechet for jet, c in row.items()]
        return Witness(
            index,
            highest_varying(terms) + index + 1,
            to_text(self.laws[-1].nontrivial_part),
            series=tuple(map(to_text, self._densities)),
            fluxes=tuple(map(to_text, self._sigma[order_of(self._rows) - 1 :])),
            basis=tuple(tuple(map(to_text, row)) for row in self._basis),
        )
