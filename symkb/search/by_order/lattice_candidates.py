"""The candidates for a lattice whose determining equations are not solved, such as one of several fields.

The rule: a hierarchy has the terms of the repeated time derivatives of the fields along its first member, which
`time_derivatives` lists. The equation is one first member. The others are the symmetries among the *nearest-neighbour
candidates*: polynomials in the equation's own factors at the sites n - 1, n and n + 1, alone or over one
denominator. So the relativistic Toda lattice has a second hierarchy, which divides by u:

>>> from symkb.reading.equations import read_system
>>> system = read_system("u_t = u(n)*(v(n) - v(n-1)); v_t = v(n)*(u(n+1) - u(n) + v(n+1) - v(n-1))")
>>> [backward] = _other_first_members(OrderProblem(system))
>>> backward[0]
'v(n)/u(n+1) - v(n-1)/u(n-1)'
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain, product, takewhile

from symkb.algebra.calculus import Flow, shifted
from symkb.algebra.expression import Expression, log
from symkb.algebra.memo import Memo
from symkb.algebra.normal_form import blocks_in
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Ring
from symkb.algebra.trees import exponential_unit, from_text, sum_tree
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.candidates import Bound, CandidateClass, Factor, ListedTerm, Part, count, listed
from symkb.search.by_order.darboux import darboux_polynomials, irreducible_factors, mirror_image
from symkb.search.by_order.problem import OrderProblem, building_blocks
from symkb.search.by_order.solving import combined, matrix_of
from symkb.search.by_order.time_derivatives import TimeDerivatives, from_site_n, real_terms
from symkb.search.repeats import once_if_shared

# The budget: a degree or an order that the user did not give is lowered until its part has no more candidates.
_MOST_CANDIDATES = 1000
# The Möbius transformations u -> u + e*u^2 have the highest degree that is usual for a point symmetry.
_POINT_DEGREE = 2

_ALONG_EQUATION = "terms of the repeated time derivatives"
_ALONG_SYMMETRY = "terms of the repeated derivatives along a symmetry of order 1"

# The position of a component, and a function.
_Term = tuple[int, Expression]


def symmetry_class(problem: OrderProblem) -> CandidateClass:
    """Raises InputError if the class is past the limits."""
    return _chosen_class(problem, densities=False)


def density_class(problem: OrderProblem) -> CandidateClass:
    """Raises InputError if the class is past the limits."""
    return _chosen_class(problem, densities=True)


def usual_order(flow: Flow) -> int:
    """As far as the second time derivatives of the fields may reach, and past the equation."""
    jets = dict(zip(flow.fields, flow.frechet, strict=True))
    sites = (first.order + second.order for row in flow.frechet for first in row for second in jets[first.field])
    return max([flow.reach + 1, *map(abs, sites)])


def _chosen_class(problem: OrderProblem, *, densities: bool) -> CandidateClass:
    chooser = _LatticeChooser(problem, densities=densities)
    order, parts = chooser.own_hierarchy()
    others = [chooser.polynomials(range(1), _POINT_DEGREE)]
    others += chooser.logarithms(order) if densities else chooser.nearest_neighbours(min(order, 1))
    # The nearest-neighbour candidates already hold the symmetries of order 1.
    if order >= (1 if densities else 2):
        for texts in once_if_shared(_other_first_members)(replace(problem, order=None, explicit=0)):
            others += chooser.other_hierarchy([from_text(chooser.ring, text) for text in texts], order)
    others += chooser.requested(range(0 if densities else -order, order + 1))
    parts += (chooser.with_coordinates(part, order) for part in others)
    most = min(problem.limits.unknowns, problem.limits.terms)
    total = sum(count(part, len(chooser.components), most) for part in parts)
    for limit in ("unknowns", "terms"):
        problem.limits.enforce(limit, total, f"the number of candidates up to order {order}")
    return CandidateClass(order, chooser.components, tuple(parts))


def _other_first_members(problem: OrderProblem) -> list[list[str]]:
    """For general parameters, the nearest-neighbour symmetries that the equation's own hierarchy lacks."""
    chooser = _LatticeChooser(problem, densities=False)
    flow = chooser.flow

    def vectors_of(*parts: Part) -> list[Sequence[Expression]]:
        candidates = listed(flow.ring, CandidateClass(1, flow.fields, parts))
        return [candidate.components for candidate in sorted(candidates, key=lambda c: c.precedence)]

    known = vectors_of(_part_of(chooser.hierarchy(chooser.sides, 1)), chooser.polynomials(range(1), _POINT_DEGREE))
    found = []
    for part in chooser.nearest_neighbours(1):
        vectors = vectors_of(part)
        vectors = [vectors[k] for k in reversed(matrix_of(flow, vectors).independent())]
        matrix = matrix_of(flow, [flow.symmetry_residual(vector) for vector in vectors], is_complex=True)
        general = (branch for branch in matrix.relations([0, len(vectors)]) if not branch.conditions.zero)
        for member in reversed(
            [combined(vectors, relation, branch) for branch in general for relation in branch.basis]
        ):
            spreads = any(jet.order for component in member for jet in component.jets())
            if spreads and len(known) in matrix_of(flow, [*known, member]).independent():
                known.append(member)
                found.append([*map(_text, member)])
    return found


class _LatticeChooser:
    """The parts of one problem's class. It meets blocks that the search has no use for, so it has a ring of its own."""

    def __init__(self, problem: OrderProblem, *, densities: bool) -> None:
        self.problem, self.densities = problem, densities
        self.flow = flow = Flow(problem.system, problem.limits)
        self.ring = flow.ring
        self.components = ("",) if densities else flow.fields
        self.sides = [(side / operator[0]).reduced() for side, operator in zip(flow.sides, flow.operators, strict=True)]
        self.blocks = building_blocks(flow, problem)
        self.denominators = _denominators(self.sides)
        self.darboux = darboux_polynomials(flow)

    def hierarchy(self, first: Sequence[Expression], order: int) -> list[_Term]:
        """The terms of the time derivatives along a first member."""
        derivatives = TimeDerivatives(first, self.problem.limits)
        if self.densities:
            return [(0, term) for term in derivatives.density_terms(order, [*self.darboux, *_denominators(first)])]
        return derivatives.symmetry_terms(order)

    def own_hierarchy(self) -> tuple[int, list[Part]]:
        """The order, and the parts for the equation's own hierarchy.

        Where no order is given, the usual one is lowered to fit the budget, and further for terms with the coordinates.
        """
        terms = Memo[int, list[_Term]](lambda order: self.hierarchy(self.sides, order))
        if (order := self.problem.order) is None:
            usual, lowest = usual_order(self.flow), 1 if self.densities else self.flow.reach + 1
            self.problem.limits.enforce("order", lowest, f"the order {lowest}")
            powers = count(self.with_coordinates(Part(()), usual), 1, _MOST_CANDIDATES)
            order, explicit_order = (
                next((k for k in range(usual, lowest, -1) if len(terms[k]) * times <= _MOST_CANDIDATES), lowest)
                for times in (1, powers)
            )
        else:
            explicit_order = order
        parts = [self.with_coordinates(_part_of(terms[explicit_order], _ALONG_EQUATION), order)]
        return order, parts if explicit_order == order else [_part_of(terms[order], _ALONG_EQUATION), *parts]

    def other_hierarchy(self, first: Sequence[Expression], order: int) -> list[Part]:
        """Its part at the highest order that the budget allows, if there is one.

        Symmetries with a denominator that neither the equation, its mirror image nor the user has are left at order 1.
        A forward recursion operator does not reach them, so an entry that declares only that would no longer verify.
        """
        shown = irreducible_factors([*self.denominators, *map(mirror_image, self.denominators), *self.blocks])
        if not self.densities and any(denominator not in shown for denominator in _denominators(first)):
            return []
        rising = (self.hierarchy(first, lower) for lower in range(1, order + 1))
        affordable = [*takewhile(lambda terms: len(terms) <= _MOST_CANDIDATES, rising)]
        return [replace(_part_of(terms, _ALONG_SYMMETRY), apart=True) for terms in affordable[-1:]]

    def polynomials(self, sites: range, degree: int) -> Part:
        jets = [Expression.atom(self.ring, Jet(field, site)) for field in self.flow.fields for site in sites]
        return replace(self._products(jets, degree), anchored=self.densities)

    def requested(self, sites: range) -> Iterator[Part]:
        """The polynomials of the user's degree. Those, or else the quadratic ones, also multiply each given block."""
        degree = self.problem.degree
        if degree:
            yield self.polynomials(sites, degree)
        if multipliers := _shifts(self._given_powers(), sites):
            terms = _part_of(product(range(len(self.components)), multipliers)).terms
            yield replace(self.polynomials(sites, degree or _POINT_DEGREE), terms=terms, anchored=False)

    def nearest_neighbours(self, reach: int) -> Iterator[Part]:
        """Polynomials in the equation's factors within `reach` of n, up to its degree; and those over a denominator.

        A symmetry can divide only by what the equation divides by, or by a Darboux polynomial.
        """
        ring = self.ring
        products = [_factors(ring, monomial) for side in self.sides for monomial in side.terms]
        inner = [_factors(ring, monomial) for block in self.denominators for monomial in _sum_of(block).terms]
        sites = range(-reach, reach + 1)
        generators = _shifts(real_terms(ring, chain(*products, *inner)), sites)
        degree = max([_POINT_DEGREE, *map(len, products)])
        yield self._affordable_products(generators, degree, [])
        groups = [[_sum_of(block) ** -1] for block in irreducible_factors([*self.denominators, *self.darboux])]
        groups.append(self._given_powers())
        for multipliers in filter(None, (_shifts(group, sites) for group in groups)):
            terms = [Expression.number(ring, 1), *multipliers]
            # Several denominators at once would be slow to clear.
            yield replace(self._affordable_products(generators, degree, terms), apart=True)

    def logarithms(self, order: int) -> Iterator[Part]:
        """Those of the equation's denominators, of its Darboux polynomials, and of the factors of the user's blocks."""
        arguments = [*self.denominators, *self.darboux, *irreducible_factors(self.blocks)]
        terms = [(0, log(_sum_of(each), absolute=True)) for each in arguments if each.jets()[-1].order <= order]
        # Beside the equation's own denominators, further ones would be slow to clear.
        if terms:
            yield replace(_part_of(terms), apart=any(blocks_in(self.ring, s.terms) for s in self.sides))

    def with_coordinates(self, part: Part, order: int) -> Part:
        """A part times the powers of n and t, and of the user's blocks that hold no field."""
        coordinates = [Expression.atom(self.ring, Name(name)) for name in self.flow.system.coordinates]
        degree = self.problem.explicit
        if any(side.leaves() & coordinate.leaves() for side in self.sides for coordinate in coordinates):
            degree = max(1, degree)
        if degree:
            part = _times(part, self._products(coordinates, degree))
        # Each step up a hierarchy may bring one more factor exp(t).
        steps = Fraction(max(1, order + 1 if self.densities else order))
        for block in (block for block in self.blocks if not block.jets()):
            for term in real_terms(self.ring, block.terms):
                low = -steps if len(term.terms) == 1 else Fraction()
                factor = (
                    Factor(_text(term), Fraction(), Fraction(1)) if term**2 == 1 else Factor(_text(term), low, steps)
                )
                part = _times(part, Part((factor,)))
        return part

    def _given_powers(self) -> list[Expression]:
        """The user's blocks that hold a field, and their reciprocals."""
        powers = (block**sign for block in self.blocks if block.jets() for sign in (1, -1))
        return real_terms(self.ring, (monomial for power in powers for monomial in power.terms))

    def _affordable_products(self, generators: Sequence[Expression], degree: int, terms: Sequence[Expression]) -> Part:
        """The products up to a degree, or as near as the budget allows, each times one of any `terms`."""
        size = len(self.components)
        part = replace(self._products(generators, degree), terms=_part_of(product(range(size), terms)).terms)
        if degree > 1 and count(part, size, _MOST_CANDIDATES) > _MOST_CANDIDATES:
            return self._affordable_products(generators, degree - 1, terms)
        return part

    def _products(self, generators: Sequence[Expression], degree: int) -> Part:
        factors = tuple(
            Factor(_text(each), Fraction(), Fraction(degree), sites=_sites(each), family=_text(from_site_n(each)))
            for each in generators
        )
        ones, zeros = (Fraction(1),) * len(factors), (Fraction(),) * len(factors)
        return Part(factors, (Bound("degree", ones, zeros, (Fraction(degree),) * len(self.components)),))


def _times(first: Part, second: Part) -> Part:
    """The products of a part's candidates with the monomials of another."""
    before, after = ((Fraction(),) * len(part.factors) for part in (first, second))
    bounds = [replace(bound, above=bound.above + after, below=bound.below + after) for bound in first.bounds]
    bounds += [replace(bound, above=before + bound.above, below=before + bound.below) for bound in second.bounds]
    return replace(first, factors=first.factors + second.factors, bounds=tuple(bounds))


def _factors(ring: Ring, monomial: int) -> list[int]:
    """A monomial as a product of atoms, their roots and reciprocals, and one exponential.

    Constants are left out, and so are the reciprocals of sums.
    """
    factors, exponential = [], 0
    for slot, exponent in ring.factors(monomial):
        atom = ring.atoms[slot]
        if isinstance(atom, Exponential) and not ring.is_constant(slot):
            exponential += exponent << BITS * slot
        elif not ring.is_constant(slot):
            unit = exponential_unit(ring, atom) if isinstance(atom, Block) else 0
            whole, rest = divmod(abs(exponent), WHOLE)
            for size in filter(None, [*[WHOLE] * whole, rest]):
                power = size if exponent > 0 else -size
                moved = sum(e * power // WHOLE << BITS * k for k, e in ring.factors(unit))
                if not (isinstance(atom, Block) and power == -WHOLE):
                    factors.append((power << BITS * slot) - moved)
                exponential += moved
    return [*factors, exponential] if exponential else factors


def _denominators(sides: Sequence[Expression]) -> list[Expression]:
    """The jets and the blocks that stand below the line or under a root, each from the site n."""
    ring = sides[0].ring
    powers = {power for side in sides for monomial in side.terms for power in ring.factors(monomial)}
    slots = sorted({slot for slot, e in powers if e < 0 or e % WHOLE}, key=ring.keys.__getitem__)
    return irreducible_factors([Expression.of_slot(ring, slot) for slot in slots])


def _sum_of(factor: Expression) -> Expression:
    """A jet, or a block as it is written: exp(u) + exp(v) is exp(u - v) + 1."""
    ring = factor.ring
    [slot] = ring.slots_of(factor.terms)
    if isinstance(block := ring.atoms[slot], Block):
        return Expression(ring, {m - exponential_unit(ring, block): c for m, c in block.terms})
    return factor


def _shifts(functions: Iterable[Expression], window: range) -> list[Expression]:
    """Each function at every place in a window of sites, once."""
    found = {}
    for function in map(from_site_n, functions):
        sites = _sites(function)
        for move in range(window.start, window.stop - sites[1]) if sites else [0]:
            moved = shifted(function, move)
            found[_text(moved)] = moved
    return list(found.values())


def _part_of(terms: Iterable[_Term], source: str = "") -> Part:
    found = (ListedTerm(place, max(map(abs, _sites(term) or [0])), _text(term)) for place, term in terms)
    return Part((), terms=tuple(dict.fromkeys(found)), source=source)


def _sites(function: Expression) -> tuple[int, int] | None:
    jets = function.jets()
    return (jets[0].order, jets[-1].order) if jets else None


def _text(function: Expression) -> str:
    return write_plain(sum_tree(function), function.ring.scope)
