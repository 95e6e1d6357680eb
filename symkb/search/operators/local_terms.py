"""The places of the local terms of a PDE's operator, and the jets on which their coefficients may depend.

For one field, an operator of order N has the powers of D up to N. In a system each field has a weight, and the order
of an entry follows the weights of its row and column. For Boussinesq's equation, v weighs 1 more than u. So a
Hamiltonian operator of order 3 has the order 5 in its last entry:

>>> from symkb.reading.equations import read_system
>>> flow = Flow(read_system("u_t = v_x; v_t = u_3x + u*u_x"))
>>> [place for place in LocalPart(flow, HAMILTONIAN, 3).places() if place[:2] == (1, 1)]
[(1, 1, 1), (1, 1, 3), (1, 1, 5)]
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import ceil, floor

from symkb.algebra.calculus import Flow, order_of
from symkb.algebra.expression import Expression
from symkb.algebra.operators import Place
from symkb.algebra.ring import WHOLE
from symkb.formula.tree import Jet
from symkb.search.by_order.jet_weights import jet_weights, separant_roots


@dataclass(frozen=True)
class OperatorShape:
    """What the terms of an operator depend on, beside its order.

    Attributes:
        rows: 1 if the left factor of a tail is a symmetry, and -1 if it is a cosymmetry. A field's weight enters the
            order of its row with this sign.
        columns: The same for the right factor and the columns.
        skew: Each term stands for itself minus its adjoint, so only half of them are listed.
    """

    rows: int
    columns: int
    skew: bool


HAMILTONIAN, SYMPLECTIC, RECURSION = OperatorShape(1, 1, True), OperatorShape(-1, -1, True), OperatorShape(1, -1, False)


class LocalPart:
    """The local part of an operator up to an order.

    Attributes:
        hints: Functions with the denominators and roots to be expected, such as the components of cosymmetries.
        weights: That of each field. A derivative adds 1.
    """

    def __init__(self, flow: Flow, shape: OperatorShape, order: int, hints: Sequence[Expression] = ()) -> None:
        self.flow, self.shape, self.order, self.hints = flow, shape, order, hints
        # The right side of L u_t = F need not show the blocks that its hierarchy is made of.
        weighed = [*flow.sides, *(separant_roots(flow) if flow.system.is_evolution else hints)]
        self.weights = jet_weights(flow, _jets_in_blocks(weighed))[1]
        self._extra = [weight - min(self.weights.values()) for weight in self.weights.values()]

    def places(self) -> list[Place]:
        indices = range(len(self.flow.fields))
        places = (
            (i, j, power)
            for i, j in product(indices, indices)
            for power in range(floor(self.order - self.order_at((i, j, 0))) + 1)
        )
        return [place for place in places if not self.is_implied(place)]

    def is_implied(self, place: Place) -> bool:
        """Whether skew-adjointness gives the coefficient there."""
        i, j, power = place
        return self.shape.skew and (i > j or (i == j and power % 2 == 0))

    def order_at(self, place: Place) -> Fraction:
        """The order of an operator that has only a constant at this place."""
        (i, j, power), shape, extra = place, self.shape, self._extra
        # Between cosymmetries the order is that of the entry of the heaviest field.
        return power - shape.rows * extra[i] - shape.columns * extra[j] - (max(extra) if shape.rows < 0 else 0)

    def weight(self, jet: Jet) -> Fraction:
        return jet.order + self.weights[jet.field]

    def order_of_term(self, place: Place, monomial: int) -> int:
        """The lowest order of an operator that has the term, if the jets of positive weight count towards it."""
        ring = self.flow.ring
        powers = ((ring.atoms[slot], Fraction(exponent, WHOLE)) for slot, exponent in ring.factors(monomial))
        weight = sum(e * max(Fraction(), self.weight(atom)) for atom, e in powers if isinstance(atom, Jet))
        return max(0, ceil(self.order_at(place) + weight))

    @cached_property
    def leading_jet_order(self) -> int:
        """The highest derivative in a leading coefficient.

        The operator's coefficients follow from those of F', level by level, and from the jets in L u and in blocks.
        """
        flow = self.flow
        of_frechet = (order_of(c) - (flow.reach - jet.order) for row in flow.frechet for jet, c in row.items())
        of_left_sides = (len(operator) - 1 for operator in flow.operators)
        return max([*of_frechet, *of_left_sides, *(ceil(-weight) for weight in self.weights.values())])

    def arguments(self, place: Place) -> list[Jet]:
        """The jets in a coefficient, from the lowest. Each power of D below the highest allows one derivative more."""
        top = self.leading_jet_order + floor(self.order - self.order_at(place))
        return [Jet(field, k) for k in range(top + 1) for field in self.flow.fields]


def is_hydrodynamic(flow: Flow) -> bool:
    """Whether it is u_t = A(u) u_x, with a matrix A."""
    slopes = [[(jet, c) for jet, c in row.items() if jet.order == 1] for row in flow.frechet]
    linear = (Expression.sum(flow.ring, (c * Expression.atom(flow.ring, jet) for jet, c in row)) for row in slopes)
    return flow.system.is_evolution and flow.reach == 1 and list(linear) == flow.sides


def _jets_in_blocks(functions: Iterable[Expression]) -> Iterator[Jet]:
    """Those on which the functions depend other than as polynomials."""
    for function in functions:
        ring = function.ring
        for slot, exponent in {factor for monomial in function.terms for factor in ring.factors(monomial)}:
            if not isinstance(ring.atoms[slot], Jet) or exponent < 0 or exponent % WHOLE:
                yield from (leaf for leaf in ring.leaves[slot] if isinstance(leaf, Jet))
