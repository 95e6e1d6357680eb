"""The terms of repeated time derivatives on a lattice, taken one term at a time so that none cancels.

The k-th symmetry of a hierarchy spreads over the lattice as the k-th time derivative of a field does, and in the known
hierarchies it has no other terms. Volterra's lattice spreads by one site with each step:

>>> from symkb.algebra.trees import from_text, to_text
>>> from symkb.algebra.ring import Ring
>>> from symkb.formula.tree import Scope
>>> ring = Ring(Scope("lattice", ("u",)))
>>> volterra = TimeDerivatives([from_text(ring, "u(n)*(u(n+1) - u(n-1))")], DEFAULT_LIMITS)
>>> volterra.steps_within(2)
2
>>> sorted(to_text(term) for _, term in volterra.symmetry_terms(1))
['u(n)', 'u(n)*u(n+1)', 'u(n-1)*u(n)']
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from flint import fmpq

from symkb.algebra.calculus import Derivation, conjugation, order_of, partial_derivative, shifted
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.memo import Memo
from symkb.algebra.normal_form import blocks_in, partial_fractions
from symkb.algebra.ring import BITS, WHOLE, Exponential, Logarithm, Ring, Terms, inner_monomials
from symkb.formula.tree import Jet, Name
from symkb.limits import DEFAULT_LIMITS, Limits


class TimeDerivatives:
    """For the lattice u_t = `sides`, which may be the equation or one of its symmetries.

    A term is differentiated by multiplying it with a term of D_t(a)/a, for an atom a that it holds.
    """

    def __init__(self, sides: Sequence[Expression], limits: Limits = DEFAULT_LIMITS) -> None:
        self.sides = [side.reduced() for side in sides]
        self.ring = ring = sides[0].ring
        self._limits = limits
        self._fields = [Jet(field) for field in ring.scope.fields]
        self._derivative = Derivation(ring, self._rate)
        self._relative_rates = Memo(self._relative_rate)
        self._partial_fractions = Memo[int, Terms](lambda m: partial_fractions(ring, {m: fmpq(1)}, exponentials=True))
        monomials = [monomial for side in self.sides for monomial in side.terms]
        divisors = (ring.atoms[slot] for monomial in monomials for slot, e in ring.factors(monomial) if e < 0)
        self._dividing_fields = {atom.field for atom in divisors if isinstance(atom, Jet)}
        monomials += [
            m for slot in ring.slots_of(monomials) if slot in ring.blocks for m in inner_monomials(ring.atoms[slot])
        ]
        self._exponentials = list(dict.fromkeys(self._atoms_of_one_site(Exponential, monomials)))
        self._logarithms = list(self._atoms_of_one_site(Logarithm, monomials))

    def steps_within(self, order: int) -> int:
        """How many time derivatives of the fields stay within `order` sites of n.

        No change of the fields alters this number. A lattice that spreads at all gains a site in as many steps as it
        has fields, so no more are counted.
        """
        functions = [Expression.atom(self.ring, field) for field in self._fields]
        for steps in range(order * len(functions)):
            functions = [self._derivative(function).reduced() for function in functions]
            self._refuse_if_many(sum(len(function.terms) for function in functions), order)
            if max(map(order_of, functions)) > order:
                return steps
        return order * len(functions)

    def symmetry_terms(self, order: int) -> list[tuple[int, Expression]]:
        """The position of each field u, with the terms of D_t^k(f)/f' for f a power of u or an exponential."""
        ring, steps = self.ring, self.steps_within(order)
        found = []
        for position, field in enumerate(self._fields):
            starts = [(ring.monomial(field), ring.slot(field))]
            for slot in self._exponentials:
                exponential = Expression.of_slot(ring, slot)
                slope = partial_derivative(exponential, field) / exponential
                starts += [(-monomial, slot) for monomial in _without_constants(ring, slope.terms or [0])]
            monomials = {sign * WHOLE << BITS * slot for slot in self._exponentials for sign in (1, -1)}
            for start, slot in starts:
                monomials |= self._derived({start}, [slot], steps, order, _reach)
            found += [(position, term) for term in real_terms(ring, monomials)]
        return found

    def density_terms(self, order: int, factors: Sequence[Expression]) -> list[Expression]:
        """The terms of D_t^k(f)/f, for f also a power of one of the `factors`, and of D_t^k of u, u^2, u*v, ...

        The first kind takes further steps, as a Hamiltonian's flow is wider than its density. Each term is shifted to
        begin at the site n.
        """
        ring, steps = self.ring, self.steps_within(order)
        # Toda's and Suris's lattices need two. With denominators the second is slow, and only Toda's kind gets it.
        further = max(self.steps_within(1), 1 if any(blocks_in(ring, side.terms) for side in self.sides) else 2)
        slots = [*map(ring.slot, self._fields), *self._exponentials, *self._logarithms]
        slots += ring.slots_of(monomial for factor in factors for monomial in factor.terms)
        fields = set(map(ring.monomial, self._fields))
        monomials = self._derived(fields, [], steps + 1, order, _span)
        monomials |= self._derived({a + b for a in fields for b in fields}, [], max(1, steps), order, _span)
        monomials |= {sign * WHOLE << BITS * slot for slot in self._exponentials for sign in (1, -1)}
        for field, side in zip(self._fields, self.sides, strict=True):
            # For u_t = u^2*(a(n+1) - a(n)), the density is 1/u.
            slot = ring.slot(field)
            monomials.add(
                WHOLE - min((dict(ring.factors(m)).get(slot, 0) for m in side.terms), default=0) << BITS * slot
            )
        for slot in dict.fromkeys(slots):
            monomials |= self._derived({0}, [slot], steps + further, order, _span)
        terms = (from_site_n(Expression.monomial(ring, monomial)) for monomial in monomials)
        return real_terms(ring, {monomial for term in terms for monomial in term.terms})

    def _derived(
        self, start: set[int], powers: Sequence[int], steps: int, order: int, measure: Callable[[list[int]], int]
    ) -> set[int]:
        """The terms of the first time derivatives, as if each term held a general power of the atoms `powers`.

        Those are dropped whose sites `measure` more than `order`, or that divide by a field where the lattice does not.
        """
        ring, found, latest = self.ring, set(start), start
        for _ in range(steps):
            products = {
                monomial + rate
                for monomial in latest
                for slot in {*powers, *(slot for slot, _ in ring.factors(monomial))}
                for rate in self._relative_rates[slot]
            }
            within = (
                monomial for monomial in _without_constants(ring, products) if measure(_sites(ring, monomial)) <= order
            )
            fractions = _without_constants(ring, (m for monomial in within for m in self._partial_fractions[monomial]))
            latest = {monomial for monomial in fractions - found if not self._has_new_pole(monomial)}
            found |= latest
            self._refuse_if_many(len(found), order)
        return found

    def _rate(self, leaf: Jet | Name) -> Expression | None:
        if isinstance(leaf, Jet):
            return shifted(self.sides[self._fields.index(Jet(leaf.field))], leaf.order)
        return Expression.number(self.ring, 1) if leaf.text == "t" else None

    def _relative_rate(self, slot: int) -> set[int]:
        rate = Expression(self.ring, dict(self._derivative.power_rates[slot, WHOLE]))
        # Partial fractions do not always see that a Darboux polynomial divides its derivative.
        if slot in self.ring.blocks and slot not in self.ring.slots_of((whole := rate.cancelled()).terms):
            rate = whole
        return _without_constants(self.ring, rate.reduced().terms)

    def _has_new_pole(self, monomial: int) -> bool:
        divisors = (self.ring.atoms[slot] for slot, exponent in self.ring.factors(monomial) if exponent < 0)
        return any(isinstance(atom, Jet) and atom.field not in self._dividing_fields for atom in divisors)

    def _atoms_of_one_site(self, kind: type, monomials: Sequence[int]) -> Iterator[int]:
        ring = self.ring
        for slot in ring.slots_of(monomials):
            if isinstance(ring.atoms[slot], kind) and len(set(_sites(ring, WHOLE << BITS * slot))) == 1:
                moved = from_site_n(Expression.of_slot(ring, slot))
                yield from ring.slots_of(_without_constants(ring, moved.terms))

    def _refuse_if_many(self, count: int, order: int) -> None:
        self._limits.enforce("terms", count, f"the number of candidates up to order {order}")


def from_site_n(function: Expression) -> Expression:
    """A function, shifted so that its first site is n."""
    return shifted(function, -min((jet.order for jet in function.jets()), default=0))


def real_terms(ring: Ring, monomials: Iterable[int]) -> list[Expression]:
    """Monomials in a fixed order, without constant factors, and with a cosine and a sine for each exp(i*...)."""
    conjugate, found, seen = conjugation(ring, {}), [], set[int]()
    for monomial in sorted(_without_constants(ring, monomials), key=ring.monomial_key):
        term = Expression.monomial(ring, monomial)
        if not any(map(ring.is_wave, ring.slots_of([monomial]))):
            found.append(term)
        elif monomial not in seen:
            other = conjugate(term)
            seen.update(other.terms)
            found += filter(None, [(term + other) / 2, (other - term) * imaginary_unit(ring) / 2])
    return found


def _without_constants(ring: Ring, monomials: Iterable[int]) -> set[int]:
    monomials = set(monomials)
    constant_part = ring.projection(filter(ring.is_constant, ring.slots_of(monomials)))
    return set(ring.tidied({monomial - constant_part(monomial): fmpq(1) for monomial in monomials}))


def _sites(ring: Ring, monomial: int) -> list[int]:
    return [leaf.order for slot, _ in ring.factors(monomial) for leaf in ring.leaves[slot] if isinstance(leaf, Jet)]


def _reach(sites: list[int]) -> int:
    return max(map(abs, sites), default=0)


def _span(sites: list[int]) -> int:
    return max(sites, default=0) - min(sites, default=0)
