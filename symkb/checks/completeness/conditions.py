"""The determining equations of all symmetries or densities of a PDE up to an order, in batches from small to large.

The components are unknown functions of t, x and the jets. A density counts by its variational derivative, which is a
cosymmetry of at most twice its order whose linearization is self-adjoint. The whole condition on a general function is
very long, but its derivatives by the highest jets are short, and they tell how the function depends on those jets.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import count
from math import comb

from symkb.checks.calculus import derivatives as exact
from symkb.checks.calculus.blocks.kinds import Variable
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Vector, read_vector
from symkb.checks.completeness.elimination import BoundingSystem
from symkb.checks.completeness.linear_forms import Coefficients, Coordinate, LinearForm, ModularDerivation
from symkb.checks.completeness.primes import Prime
from symkb.checks.completeness.special_values import free_parameters

# In products of two terms. It comes to about a second, and the catalog's largest count takes less than half of it.
_BUDGET = 6_000_000


@dataclass(frozen=True)
class FunctionClass:
    """All functions of the jets up to an order that are polynomials of a `degree` in x and t. None allows any.

    On a lattice n stands for x. A symmetry reaches `order` sites to either side, and a density as far from end to end.

    Where densities and F are free of x and t, so must the flux be: u is no density of u_t = u_2x + 1.
    """

    order: int
    degree: int | None = 0
    of_densities: bool = False

    @property
    def top(self) -> int:
        """The order of the unknown functions of a PDE."""
        return 2 * self.order if self.of_densities else self.order

    def forbids_growth(self, jets: Jets) -> bool:
        sides, coordinates = read_vector(jets, jets.equation.right_sides), {jets.equation.position, "t"}
        return self.of_densities and self.degree == 0 and not any(jets.depends_on(side) & coordinates for side in sides)


class DeterminingBatches:
    """L(D_t G) + A(G) = 0, where the operator A is -F', or for densities the adjoint of F'."""

    def __init__(self, jets: Jets, functions: FunctionClass, prime: Prime, *, symbolic: bool) -> None:
        """If `symbolic`, the free parameters take no values, so that the divisors show the special ones."""
        self.jets, self.functions, fields = jets, functions, jets.fields
        self.sides = sides = read_vector(jets, jets.equation.right_sides)
        self.reach = max((jet.order for side in sides for jet in jets.jets_in(side)), default=0)
        self.left = {field: exact.left_side(jets, field) for field in fields}
        self.operator = {field: self._row(field, sides) for field in fields}
        lags = {field: len(left) - 1 for field, left in self.left.items()}
        self.rates = [JetVariable(field, k, 1) for field in fields for k in range(lags[field])]
        widest = max(functions.top, self.reach)
        self.highest = widest + max(widest if functions.of_densities else self.reach, 1, *lags.values())
        if functions.of_densities:
            self.highest += max(lags.values())
        for jet in (*(JetVariable(f, k) for k in range(self.highest + 1) for f in fields), *self.rates):
            jets.index(jet)
        # Low jets come first, so that they lead.
        held = max(map(self._jets_of_unknown, fields), key=len)
        arguments: list[Coordinate] = ["t", "x", *held]
        self.ring = ring = Coefficients(jets, arguments, prime, _BUDGET, free_parameters(jets) if symbolic else ())
        offsets = _offsets(self.operator, of_adjoint=functions.of_densities)
        # The coefficients of high jets are known first, so the other unknowns are written by them.
        self.system = BoundingSystem(ring, [0, 0, *(jet.order + offsets[jet.field] for jet in held)])
        self.in_space = ring.derivation(partial(exact.advance, jets), self._has_derivative)
        self.quotient = cache(ring.quotient)
        sign = -1 if functions.of_densities else 1
        self._unknowns = {field: self._general_member(field, sign * offsets[field]) for field in fields}

    @cached_property
    def in_time(self) -> ModularDerivation:
        return self.ring.derivation(exact.time_derivative(self.jets), self.ring.arguments.__contains__)

    def bound(self, enough: int) -> float:
        """The most solutions that there can be. The work stops as soon as that is down to `enough`."""
        if not any(self.system.impose(forms, enough) for forms in self.stages()):
            self.system.complete(enough)
        return self.system.bound()

    def stages(self) -> Iterator[list[LinearForm]]:
        """The equations in batches. Each is formed with all that the earlier ones have shown, which keeps it small."""
        fields, top = self.jets.fields, self.functions.top
        if self.rates:
            # The derivatives of u_t below the order of L are free, and G does not hold them.
            timed = [self._timed(field) for field in fields]
            yield [self._slope(form, rate) for form in timed for rate in self.rates]
        for order in range(top + max(self.reach, *(len(left) - 1 for left in self.left.values())), self.reach, -1):
            yield self._condition([JetVariable(field, order) for field in fields])
            if self.functions.of_densities and order - self.reach <= top:
                yield self._self_adjointness(order - self.reach)
        if self.functions.of_densities:
            yield self._self_adjointness(0)
        yield self._condition([None])
        if self.functions.forbids_growth(self.jets):
            yield [self._growth()]

    def _row(self, field: str, sides: Vector) -> dict[JetVariable, Poly]:
        """The coefficients of one row of A, by the component and the power of D that they multiply."""
        jets, by_field = self.jets, dict(zip(self.jets.fields, sides, strict=True))
        if not self.functions.of_densities:
            return {jet: -exact.partial(jets, by_field[field], jet) for jet in jets.jets_in(by_field[field])}
        row: dict[JetVariable, Poly] = {}
        for other, side in by_field.items():
            for jet in (jet for jet in jets.jets_in(side) if jet.field == field):
                slope = exact.partial(jets, side, jet) * (-1) ** jet.order
                for k in range(jet.order, -1, -1):
                    place = JetVariable(other, k)
                    row[place] = row.get(place, jets.ring.zero) + comb(jet.order, k) * slope
                    slope = exact.advance(jets, slope) if k else slope
        return row

    def _has_derivative(self, variable: Variable) -> bool:
        return not isinstance(variable, JetVariable) or variable.order < self.highest

    def _jets_of_unknown(self, field: str) -> list[JetVariable]:
        return [JetVariable(other, k) for k in range(self.functions.top + 1) for other in self.jets.fields]

    def _general_member(self, field: str, level: int) -> LinearForm:
        ring, degree = self.ring, self.functions.degree
        held = [ring.arguments.index(jet) for jet in self._jets_of_unknown(field)]
        if degree is None:
            return LinearForm({self.system.unknown([0, 1, *held], level): ring.one}, ring.one)
        t, x = ring.gens[ring.first_coordinate : ring.first_coordinate + 2]
        monomials = [t**a * x**b for a in range(degree + 1) for b in range(degree + 1 - a)]
        return LinearForm({self.system.unknown(held, level): m for m in monomials}, ring.one)

    def _component(self, field: str) -> LinearForm:
        self._unknowns[field] = LinearForm(self.system.expanded(self._unknowns[field].terms), self.ring.one)
        return self._unknowns[field]

    def _slope(self, form: LinearForm, jet: JetVariable) -> LinearForm:
        return self.system.reduced(self.system.derivative(self.ring.by(self.ring.coordinates.index(jet)), form))

    def _advanced(self, form: LinearForm) -> LinearForm:
        return self.system.reduced(self.system.derivative(self.in_space, form))

    def _times(self, factor: Poly, form: LinearForm) -> LinearForm:
        return self.ring.product(self.quotient(factor), form)

    def _momenta(self, slopes: Sequence[LinearForm]) -> list[LinearForm]:
        """For each place k, the sum over j of (-D)^j of the slope at the place k + j."""
        momenta = [self.ring.total([])]
        for slope in reversed(slopes):
            momenta.insert(0, self.ring.total([slope, self._times(-self.jets.ring.one, self._advanced(momenta[0]))]))
        return momenta[:-1]

    def _timed(self, field: str) -> LinearForm:
        """L(D_t G), for one component."""
        powers = [self.system.reduced(self.system.derivative(self.in_time, self._component(field)))]
        while len(powers) < len(self.left[field]):
            powers.append(self._advanced(powers[-1]))
        return self.ring.total(map(self._times, self.left[field], powers))

    def _powers(self) -> Callable[[str, JetVariable | None, int], LinearForm]:
        """A function that gives D^k of a component, or of its derivative by a jet, by the equations known now."""

        @cache
        def power(field: str, jet: JetVariable | None, k: int) -> LinearForm:
            if k:
                return self._advanced(power(field, jet, k - 1))
            return self._slope(self._component(field), jet) if jet else self.system.reduced(self._component(field))

        return power

    def _condition(self, by: Sequence[JetVariable | None]) -> list[LinearForm]:
        """The condition itself, for None, or its derivatives by these jets."""
        power = self._powers()

        def terms(field: str, timed: LinearForm, jet: JetVariable | None) -> Iterator[LinearForm]:
            yield self._slope(timed, jet) if jet else timed
            for (other, k, _), coefficient in self.operator[field].items():
                if factor := exact.partial(self.jets, coefficient, jet) if jet else coefficient:
                    yield self._times(factor, power(other, None, k))
                if jet is None:
                    continue
                # The derivative of D^k(G) by u_j is the sum of binomial(k, i)*D^(k - i) of that of G by u_(j - i).
                for i in range(max(0, jet.order - self.functions.top), min(k, jet.order) + 1):
                    lower = jet._replace(order=jet.order - i)
                    yield self._times(comb(k, i) * coefficient, power(other, lower, k - i))

        timed = {field: self._timed(field) for field in self.jets.fields}
        return [self.ring.total(terms(field, timed[field], jet)) for field in timed for jet in by]

    def _self_adjointness(self, k: int) -> list[LinearForm]:
        """Helmholtz's conditions at D^k: the coefficients of the linearization less those of its adjoint."""
        power, ring = self._powers(), self.jets.ring

        def terms(row: str, column: str) -> Iterator[LinearForm]:
            yield power(row, JetVariable(column, k), 0)
            for j in range(k, self.functions.top + 1):
                yield self._times(ring(-((-1) ** j) * comb(j, k)), power(column, JetVariable(row, j), j - k))

        return [self.ring.total(terms(row, column)) for row in self.jets.fields for column in self.jets.fields]

    def _growth(self) -> LinearForm:
        """The constant c in G*F = D(flux) + c, with a flux free of x. It is minus Ostrogradsky's energy of G*F."""
        ring, fields = self.ring, self.jets.fields
        rate = self.system.reduced(ring.total(map(self._times, self.sides, map(self._component, fields))))
        terms = [rate]
        for field in fields:
            held = [JetVariable(field, k) for k in range(1, max(self.functions.top, self.reach) + 1)]
            momenta = self._momenta([self._slope(rate, jet) for jet in held])
            terms += map(self._times, (-self.jets.power(jet) for jet in held), momenta)
        return ring.total(terms)


def _offsets(operator: Mapping[str, Mapping[JetVariable, Poly]], *, of_adjoint: bool) -> dict[str, int]:
    """How many derivatives each field is worth. For u_t = v, v_t = u_2x the field v is worth one, like u_x.

    They are the least with which the order of the system is lowest. They guide the elimination, and prove nothing.
    """
    links = [(field, jet.field, jet.order) for field, row in operator.items() for jet in row]
    if of_adjoint:
        links = [(other, field, k) for field, other, k in links]

    def at(order: int) -> dict[str, int] | None:
        offsets = dict.fromkeys(operator, 0)
        for field, other, k in links * len(operator):
            offsets[field] = max(offsets[field], offsets[other] + k - order)
        return offsets if all(offsets[other] + k - order <= offsets[field] for field, other, k in links) else None

    return next(filter(None, map(at, count())))
