"""The local terms that a lattice's operator may have, each a monomial times a power of S, from its symmetries.

Functions are multiplied one term at a time, so that nothing cancels. There are three sources:

- A Hamiltonian operator takes a gradient to a symmetry, so its terms are *quotients* of theirs. A symplectic operator
  goes the other way.
- A recursion operator is a formal symmetry, and has the terms of the Fréchet derivatives of the lowest symmetries and
  of D_t(a)/a, for the exponentials a and the arguments of logarithmic densities. These also make a *step* from any
  operator to the next of its hierarchy.
- A tail a*(S - 1)^-1*b can be written with S*(S - 1)^-1 too, which adds the *product* a*b.

For Volterra's lattice, the symmetry u(n)*(u(n+1) - u(n-1)) gives the step

>>> from symkb.algebra.operators import to_matrix
>>> from symkb.reading.equations import read_system
>>> flow = Flow(read_system("u_t = u(n)*(u(n+1) - u(n-1))"))
>>> terms = TermSource(flow, [flow.sides], [], []).step
>>> to_matrix(MatrixOperator.of(flow.ring, ((p, Expression.monomial(flow.ring, m)) for p, m in terms)))[0][0]
'u(n)*S + u(n+1) + u(n-1) + 1 + u(n)*S^-1'
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, product

from symkb.algebra.calculus import Flow, shifted
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.normal_form import blocks_in
from symkb.algebra.operators import MatrixOperator, Place, Tail, Vector, monomials_of
from symkb.algebra.ring import BITS, WHOLE, Exponential, inner_monomials
from symkb.formula.tree import Jet
from symkb.search.by_order.time_derivatives import from_site_n
from symkb.search.operators.lattice.sampling import has_wide_block

LocalTerm = tuple[Place, int]
"""A place in an operator, and the monomial that stands there."""


class TermSource:
    """The terms that some symmetries and gradients give. The user's `blocks` count as components of both."""

    def __init__(
        self, flow: Flow, symmetries: Sequence[Vector], gradients: Sequence[Vector], blocks: Sequence[Expression]
    ) -> None:
        self.flow, self.ring, self.size = flow, flow.ring, len(flow.fields)
        given = [[block**sign] * self.size for block in blocks if block for sign in (1, -1)]
        self._spreading = [flow.sides, *symmetries]
        fields = [Expression.atom(self.ring, Jet(field)) for field in flow.fields]
        self._symmetries, self._gradients = [fields, *self._spreading, *given], [*gradients, *given]
        self._expanded = Memo(self._expansion)
        self._shifted = Memo[tuple[int, int], list[int]](lambda key: [*shifted(self._function(key[0]), key[1]).terms])
        self._factored: dict[object, list[int]] = {}
        self._families = Memo(self._family)

    def quotients(self, order: int, *, symplectic: bool) -> set[LocalTerm]:
        """A symmetry's terms over a gradient's, or the reverse, where that brings no new denominator."""
        above, below = (self._gradients, self._symmetries) if symplectic else (self._symmetries, self._gradients)
        poles = self._poles(chain.from_iterable(above))
        numerators = [self._pieces(vector[i] for vector in above) for i in range(self.size)]
        found = set()
        for j, k in product(range(self.size), range(-order, order + 1)):
            divisors = self._pieces(shifted(vector[j], k) for vector in below)
            for i, pieces in enumerate(numerators):
                quotients = {piece - divisor for piece in pieces for divisor in divisors}
                kept = (m for m in quotients if self._is_near(m, k) and poles.issuperset(self._poles_of(m)))
                found |= {((i, j, k), m) for quotient in kept for m in self._expanded[quotient]}
        return found

    def products(self, tails: Iterable[Tail]) -> set[LocalTerm]:
        """The terms of a*b for each tail a*(S - 1)^-1*b."""
        found = set()
        for tail, i, j in product(tails, range(self.size), range(self.size)):
            left, right = tail.left[i], tail.right[j]
            pairs = product(self._wholes(left), {*monomials_of(right), *self._wholes(right)})
            found |= {((i, j, 0), m) for first, second in pairs for m in self._expanded[first + second]}
        return found

    @cached_property
    def step(self) -> set[LocalTerm]:
        """The terms of a lowest recursion operator, less the products."""
        flow, ring = self.flow, self.ring
        found = self.terms_of(map(MatrixOperator.frechet, self._spreading))
        monomials = [monomial for side in flow.sides for monomial in side.terms]
        monomials += [m for slot in blocks_in(ring, monomials) for m in inner_monomials(ring.atoms[slot])]
        slots = {self._families[k] for k in ring.slots_of(monomials) if isinstance(ring.atoms[k], Exponential)}
        poles = self._poles(chain(*self._symmetries))
        rates = set[int]()
        for slot in sorted(slots | poles | self._poles(chain(*self._gradients))):
            rate = Expression(ring, ring.tidied(dict(flow.time_derivative.power_rates[slot, WHOLE])))
            rates.update(m for m in monomials_of(rate.cancelled()) if poles.issuperset(self._poles_of(m)))
        moves = range(-2 * flow.reach, 2 * flow.reach + 1)
        near = {m for rate in rates for k in moves for m in self._shifted[rate, k] if self._is_near(m, 0)}
        return found | {((i, j, 0), m) for i, j in product(range(self.size), repeat=2) for m in {0, *near}}

    def stepped(self, terms: Iterable[LocalTerm], order: int, *, symplectic: bool = False) -> set[LocalTerm]:
        """The terms of the next operator of a hierarchy: those of the step times these, and their time derivatives."""
        step = self._adjoint(self.step) if symplectic else self.step
        found = set()
        for (row, j, k), monomial in terms:
            found |= {((row, j, k), m) for m in monomials_of(self.flow.time_derivative(self._function(monomial)))}
            for (i, inner, power), factor in step:
                if inner == row and abs(k + power) <= order:
                    products = (factor + moved for moved in self._shifted[monomial, power])
                    found |= {((i, j, k + power), m) for each in products for m in self._expanded[each]}
        return {(place, m) for place, m in found if self._is_near(m, place[2])}

    def terms_of(self, operators: Iterable[MatrixOperator]) -> set[LocalTerm]:
        return {(place, m) for operator in operators for place, c in operator.local.items() for m in monomials_of(c)}

    def skew_half(self, terms: set[LocalTerm]) -> set[LocalTerm]:
        """One of each term and its adjoint. A skew-adjoint operator is a sum of such terms less their adjoints."""
        upper = {((i, j, k), m) for (i, j, k), m in terms if (j, k) > (i, 0)}
        return upper | self._adjoint({((i, j, k), m) for (i, j, k), m in terms if (j, k) < (i, 0)})

    def _adjoint(self, terms: set[LocalTerm]) -> set[LocalTerm]:
        moved = (((j, i, -k), m) for (i, j, k), monomial in terms for m in self._shifted[monomial, -k])
        return {(place, m) for place, monomial in moved for m in self._expanded[monomial]}

    def _function(self, monomial: int) -> Expression:
        return Expression.monomial(self.ring, monomial)

    def _expansion(self, monomial: int) -> list[int]:
        """In partial fractions, where those are unique. With blocks in several sites they would only be more terms."""
        function = self._function(monomial)
        return [*function.terms] if has_wide_block(self.ring, [monomial]) else monomials_of(function)

    def _pieces(self, functions: Iterable[Expression]) -> set[int]:
        """1, the terms of the functions, and each quotient as a whole, since partial fractions hide its factors."""
        return {0, *(m for function in functions for m in (*monomials_of(function), *self._wholes(function)))}

    def _wholes(self, function: Expression) -> list[int]:
        """A quotient as one product of its factors, and any other function as its terms."""
        ring = self.ring
        if not blocks_in(ring, function.terms):
            return monomials_of(function)
        if (key := frozenset(function.terms.items())) not in self._factored:
            with ring.trial():
                self._factored[key] = [*function.factored().terms]
        constant_of = ring.projection(filter(ring.is_constant, ring.slots_of(self._factored[key])))
        return [whole - constant_of(whole) for whole in self._factored[key]]

    def _is_near(self, monomial: int, power: int) -> bool:
        """Whether it lies within the equation's reach of the sites that S^power joins."""
        ring, reach = self.ring, self.flow.reach
        sites = (
            leaf.order for slot, _ in ring.factors(monomial) for leaf in ring.leaves[slot] if isinstance(leaf, Jet)
        )
        return all(min(0, power) - reach <= site <= max(0, power) + reach for site in sites)

    def _poles(self, functions: Iterable[Expression]) -> set[int]:
        return {slot for function in functions for monomial in function.terms for slot in self._poles_of(monomial)}

    def _poles_of(self, monomial: int) -> Iterator[int]:
        """The atoms below the line or under a root, each shifted to begin at the site n."""
        ring = self.ring
        for slot, exponent in ring.factors(monomial):
            is_unit = isinstance(ring.atoms[slot], Exponential) or slot in ring.cyclic
            if (exponent < 0 or exponent % WHOLE) and not is_unit and not ring.is_constant(slot):
                yield self._families[slot]

    def _family(self, slot: int) -> int:
        ring = self.ring
        with ring.trial():
            moved = from_site_n(self._function(-WHOLE << BITS * slot))
        alike = (k for k in ring.slots_of(moved.terms) if type(ring.atoms[k]) is type(ring.atoms[slot]))
        return next((k for k in alike if not ring.is_constant(k)), slot)
