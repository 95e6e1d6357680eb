"""The monomials to try as local coefficients, where `coefficients` cannot give all solutions as closed formulas.

A monomial has two factors. One is in the jets of positive weight, and keeps its term within the operator's order. The
other is in the *generators*: the other jets, and the denominators, roots and functions that have been seen. Nothing
bounds that one by nature, so its degree, the sum of its exponents without their signs, is as high as can be afforded.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from math import ceil, gcd, prod

from symkb.algebra.calculus import Flow
from symkb.algebra.expression import Expression
from symkb.algebra.memo import Memo
from symkb.algebra.operators import monomials_of
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Logarithm, inner_monomials
from symkb.algebra.trees import sum_tree
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.jet_weights import separant_roots
from symkb.search.by_order.problem import OrderProblem
from symkb.search.operators.local_terms import LocalPart
from symkb.search.operators.templates import OperatorTerm

# The degree is lowered until an order has no more terms than this. A denominator makes each term more costly.
_MOST_TERMS = 2500
_MOST_TERMS_WITH_BLOCKS = 1500
# One who gives an order is taken to be willing to wait for so many times more.
_EFFORT = 5


@dataclass(frozen=True)
class _Generator:
    """An atom or an exponential, of which a monomial may hold the powers that are multiples of `step`."""

    value: Expression
    step: Fraction
    is_inverted: bool
    is_sum: bool

    def exponents(self, degree: Fraction) -> Iterator[Fraction]:
        for size in (self.step * k for k in range(1, degree // self.step + 1)):
            # A whole power of a sum gives nothing new.
            if size < 1 or not self.is_sum:
                yield size
            if self.is_inverted:
                yield -size


def chosen_terms(problem: OrderProblem, local: LocalPart, shown: Sequence[Expression]) -> tuple[set[OperatorTerm], str]:
    """The local terms to try, and their class in words.

    Args:
        shown: Functions whose blocks count, beside the equation's and the hints' denominators and roots.
    """
    flow, places = local.flow, local.places()
    generators = _generators(problem, local, shown)
    most = _MOST_TERMS_WITH_BLOCKS if any(generator.is_sum for generator in generators) else _MOST_TERMS
    if problem.order is not None:
        most *= _EFFORT
    terms, degrees, degree = set[OperatorTerm](), list[int](), _first_degree(local)
    jets = dict.fromkeys(jet for place in places for jet in local.arguments(place))
    heavy = [(flow.ring.monomial(jet), weight) for jet in jets if (weight := local.weight(jet)) > 0]
    sizes = Memo[int, int](lambda d: sum(1 for _ in islice(_products(generators, Fraction(d)), most + 1)))
    lows = Memo[int, set[int]](lambda d: _monomials(flow, generators, d))
    for order in range(local.order + 1):
        every = (
            (k, high)
            for k, place in enumerate(places)
            if order >= local.order_at(place)
            for high in _weighing(heavy, order - local.order_at(place))
        )
        highs = list(islice(every, problem.limits.terms + 1))
        degree = next((d for d in range(degree) if len(highs) * sizes[d + 1] > most), degree)
        for limit in ("unknowns", "terms"):
            problem.limits.enforce(limit, len(highs) * sizes[degree], f"the number of terms of order {order}")
        terms.update((k, high + low) for k, high in highs for low in lows[degree])
        degrees.append(degree)
    return terms, _phrase(local, generators, degrees)


def _first_degree(local: LocalPart) -> int:
    """The degree to start from, which grows with the order and with the degree of the equation's terms."""
    flow, ring = local.flow, local.flow.ring
    terms = (ring.factors(monomial) for side in flow.sides for monomial in side.terms)
    degrees = (sum(abs(e) for slot, e in factors if _is_generator(local, slot)) for factors in terms)
    size = ceil(Fraction(max([WHOLE, *degrees]), WHOLE))
    return max(2, ceil(Fraction(2 * local.order, flow.reach))) * (size + 1) + 2


def _is_generator(local: LocalPart, slot: int) -> bool:
    ring = local.flow.ring
    return not ring.is_constant(slot) and all(local.weight(k) <= 0 for k in ring.leaves[slot] if isinstance(k, Jet))


def _generators(problem: OrderProblem, local: LocalPart, shown: Sequence[Expression]) -> list[_Generator]:
    flow, ring = local.flow, local.flow.ring
    exponents: dict[int, set[int]] = defaultdict(set)
    hinted = {factor for hint in local.hints for monomial in hint.terms for factor in ring.factors(monomial)}
    pending = [monomial for function in (*flow.sides, *separant_roots(flow), *shown) for monomial in function.terms]
    pending += [e << BITS * slot for slot, e in sorted(hinted) if e < 0 or e % WHOLE]
    pending += [ring.monomial(Name(name)) for name in flow.system.coordinates if problem.has_coordinates]
    while pending:
        for slot, exponent in ring.factors(pending.pop()):
            if slot not in exponents and isinstance(ring.atoms[slot], Block):
                pending += inner_monomials(ring.atoms[slot])
            exponents[slot].add(exponent)
    generators = []
    for slot in sorted(exponents, key=ring.keys.__getitem__):
        atom, own = ring.atoms[slot], exponents[slot]
        if not _is_generator(local, slot):
            continue
        if isinstance(atom, Exponential):
            generators.append(_Generator(Expression.monomial(ring, gcd(*own) << BITS * slot), Fraction(1), True, False))
            continue
        step = Fraction(gcd(WHOLE, *own), WHOLE)
        # A symplectic or a recursion operator holds the inverse of a Hamiltonian one.
        is_inverted = (min(own) < 0 or step < 1 or local.shape.columns < 0) and not isinstance(atom, Logarithm)
        value = Expression(ring, dict(atom.terms)) if isinstance(atom, Block) else Expression.atom(ring, atom)
        generators.append(_Generator(value, step, is_inverted, isinstance(atom, Block)))
    return generators


def _products(generators: Sequence[_Generator], degree: Fraction) -> Iterator[tuple[tuple[_Generator, Fraction], ...]]:
    """Each product of powers of the generators, up to a degree."""
    yield ()
    for k, generator in enumerate(generators):
        for exponent in generator.exponents(degree):
            rests = _products(generators[k + 1 :], degree - abs(exponent))
            yield from (((generator, exponent), *rest) for rest in rests)


def _monomials(flow: Flow, generators: Sequence[_Generator], degree: int) -> set[int]:
    """Those of the products. With denominators these are cut into partial fractions, so that few are dependent."""
    one = Expression.number(flow.ring, 1)
    values = (
        prod((generator.value**e for generator, e in powers), start=one)
        for powers in _products(generators, Fraction(degree))
    )
    return {monomial for value in values for monomial in monomials_of(value)}


def _weighing(jets: Sequence[tuple[int, Fraction]], most: Fraction) -> Iterator[int]:
    """The monomials in these jets, each given with its weight, that weigh no more than `most`."""
    yield 0
    for k, (jet, weight) in enumerate(jets):
        if weight <= most:
            yield from (jet + rest for rest in _weighing(jets[k:], most - weight))


def _phrase(local: LocalPart, generators: Sequence[_Generator], degrees: Sequence[int]) -> str:
    def name(generator: _Generator) -> str:
        text = write_plain(sum_tree(generator.value), local.flow.ring.scope)
        roots = f" (in steps of {generator.step})" if generator.step < 1 else ""
        return (f"({text})" if generator.is_sum else text) + roots

    weights = ", ".join(f"w({field}) = {weight}" for field, weight in local.weights.items())
    phrase = f"polynomials in the jets of positive weight ({weights}) that keep a term within that order"
    if generators:
        tiers = [(k, degree) for k, degree in enumerate(degrees) if degree not in degrees[k + 1 :]]
        bound = ", ".join(f"{degree} up to order {k}" for k, degree in tiers) if tiers[1:] else degrees[0]
        phrase += f", times monomials of degree at most {bound} in {', '.join(map(name, generators))}"
    if inverted := [generator for generator in generators if generator.is_inverted]:
        phrase += f" and the inverses of {', '.join(map(name, inverted))}"
    return phrase
