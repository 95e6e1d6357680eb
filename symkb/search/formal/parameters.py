"""An equation on a variety of parameter values, and the polynomials in the parameters that an expression holds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from symkb.algebra.calculus import Flow, substituted
from symkb.algebra.exponents import has_parametric_exponent, is_parametric, ways_to_vanish
from symkb.algebra.expression import Expression, by_monomial
from symkb.algebra.normal_form import normal_forms, over_one_denominator
from symkb.algebra.ring import BITS, WHOLE, Block, Leaf, Radical, Ring, Terms
from symkb.algebra.system import System
from symkb.algebra.trees import to_tree
from symkb.formula.tree import Name
from symkb.limits import Limits
from symkb.search.branches.polynomials import distinct, factors
from symkb.search.branches.tower import Tower
from symkb.search.determining.families import shows_all_special_values


def rational_functions(system: System) -> Tower:
    """The tower of general parameter values."""
    return Tower(fmpq_mpoly_ctx.get(tuple(system.free_parameters), "lex").constant(1))


class FamilyMember:
    """The equation at a general point of a variety. Parameters that can be solved for are substituted."""

    def __init__(self, system: System, tower: Tower, limits: Limits) -> None:
        self.tower = tower
        self._context = tower.one.context()
        self._use(Flow(system, limits))
        if tower.links:
            values: dict[Leaf, Expression] = {
                Name(self._context.names()[link.variable]): self._quotient(self._context.gen(link.variable), tower.one)
                for link in tower.links
                if link.degree == 1
            }
            sides = (self.normal(substituted(side, values)) for side in self.flow.sides)
            self._use(Flow(replace(system, right_sides=tuple(map(to_tree, sides))), limits))

    def _use(self, flow: Flow) -> None:
        self.flow, self.ring = flow, flow.ring
        self._slots = [flow.ring.slot(Name(name)) for name in self._context.names()]

    def normal(self, expression: Expression) -> Expression:
        """The same function in partial fractions, with the algebraic parameters in normal form."""
        expression = expression.reduced()
        if self.tower.degree == 1:
            return expression
        parts = []
        for monomial, coefficient in by_monomial(self.ring, expression.terms).items():
            top, common = over_one_denominator(self.ring, coefficient.terms)
            bottom = over_one_denominator(self.ring, Expression.monomial(self.ring, -common).terms)[0]
            above, above_shift = self._polynomials(top)
            below, below_shift = self._polynomials(bottom)
            for rest, polynomial in above.items():
                ratio = self._quotient(polynomial * below_shift, below[0] * above_shift)
                parts.append(ratio * Expression.monomial(self.ring, monomial + rest))
        return Expression.sum(self.ring, parts)

    def equations(self, expressions: Iterable[Expression]) -> list[fmpq_mpoly]:
        """Polynomials in the parameters at whose common zeros the expressions vanish."""
        forms = (normal_forms(self.ring, [expression.terms])[0] for expression in expressions)
        return distinct(polynomial for form in forms for polynomial in self._polynomials(form)[0].values())

    def vanishing(self, expressions: Sequence[Expression]) -> list[list[fmpq_mpoly]]:
        """Systems of equations, of which one holds wherever the expressions vanish. None holds on the whole variety.

        With a parameter in an exponent, each term must lose its coefficient or meet another, so one term is enough.
        """
        if not has_parametric_exponent(expressions):
            equations = [equation for equation in self.equations(expressions) if not self.tower.vanishes(equation)]
            return [equations] if equations else []
        for constants in ways_to_vanish(expressions):
            systems = [self.equations([constant]) for constant in constants]
            if not any(all(map(self.tower.vanishes, system)) for system in systems):
                return systems
        return []

    def divisors(self, expressions: Iterable[Expression]) -> list[fmpq_mpoly]:
        """Irreducible polynomials in the parameters. Where none is zero, the expressions are defined."""
        found = []
        for slot in _divided_by(self.ring, expressions) if self._slots else ():
            atom = self.ring.atoms[slot]
            if isinstance(atom, Block) and self.ring.is_constant(slot):
                # With a root in it, a sum and its conjugates vanish together only where each coefficient does.
                polynomials = list(self._polynomials(dict(atom.terms))[0].values())
                found += factors(min(polynomials, key=lambda polynomial: (polynomial.total_degree(), len(polynomial))))
            elif slot in self._slots:
                found.append(self._context.gen(self._slots.index(slot)))
        return distinct(found)

    def degenerations(self) -> list[list[fmpq_mpoly]]:
        """For each sum that was divided by or rooted and holds a field, the equations that make it zero."""
        ring = self.ring
        blocks = (
            atom for slot, atom in enumerate(ring.atoms) if isinstance(atom, Block) and not ring.is_constant(slot)
        )
        return [system for block in list(blocks) for system in self.vanishing([Expression(ring, dict(block.terms))])]

    def shows_all_meetings(self, expressions: Sequence[Expression]) -> bool:
        """Whether `vanishing` knows all values at which their powers with a parameter in the exponent are dependent."""
        return not has_parametric_exponent(self.flow.sides) or shows_all_special_values(self.flow, expressions)

    def has_polynomial_conditions(self) -> bool:
        """False if special values may be missed, as a = sqrt(2). For exponents, see `shows_all_meetings`."""
        ring, parameters = self.ring, set(map(Name, self._context.names()))
        monomials = (monomial for side in self.flow.sides for monomial in side.terms)
        waves = any(map(ring.is_wave, range(len(ring.atoms))))
        # Real parameters make the real and imaginary parts vanish separately.
        harmless = Radical(-1) if waves or self.flow.system.has_conjugate_fields else None
        for slot, exponent in {factor for monomial in monomials for factor in ring.factors(monomial)}:
            atom = ring.atoms[slot]
            is_rational = is_parametric(ring, slot) or (isinstance(atom, Name | Block) and not exponent % WHOLE)
            if not is_rational and atom != harmless and (ring.leaves[slot] & parameters or not ring.leaves[slot]):
                return False
        return True

    def _polynomials(self, terms: Terms) -> tuple[dict[int, fmpq_mpoly], fmpq_mpoly]:
        """The coefficient of each monomial in the other atoms, and the power product that they are to be divided by."""
        part_of = self.ring.projection(self._slots)
        powers = {}
        for part in set(map(part_of, terms)):
            exponents = dict(self.ring.factors(part))
            powers[part] = [exponents.get(slot, 0) // WHOLE for slot in self._slots]
        lowest = [min(0, *column) for column in zip(*powers.values(), strict=True)] or [0] * len(self._slots)
        rows: dict[int, dict[tuple[int, ...], fmpq]] = defaultdict(dict)
        for monomial, coefficient in terms.items():
            own = powers[part_of(monomial)]
            rows[monomial - self._monomial(own)][tuple(e - low for e, low in zip(own, lowest, strict=True))] = (
                coefficient
            )
        shift = self._context.from_dict({tuple(-low for low in lowest): 1})
        return {rest: self._context.from_dict(row) for rest, row in rows.items()}, shift

    def _monomial(self, exponents: Iterable[int]) -> int:
        return sum(int(e) * WHOLE << BITS * slot for e, slot in zip(exponents, self._slots, strict=True))

    def _quotient(self, numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> Expression:
        above, below = (
            Expression(self.ring, {self._monomial(exponents): c for exponents, c in polynomial.terms()})
            for polynomial in self.tower.quotient(numerator, denominator)
        )
        return above / below


def split_off_constant(expression: Expression) -> tuple[Expression, Expression]:
    """A non-zero function as a constant times a product of powers of atoms that vary."""
    ring = expression.ring
    [(monomial, constant)] = by_monomial(ring, expression.factored().terms).items()
    return constant, Expression.monomial(ring, monomial)


def _divided_by(ring: Ring, expressions: Iterable[Expression]) -> Iterator[int]:
    constant = ring.projection(filter(ring.is_constant, range(len(ring.atoms))))
    parts = {constant(monomial) for expression in expressions for monomial in expression.terms}
    return iter(sorted({slot for part in parts for slot, exponent in ring.factors(part) if exponent < 0}))
