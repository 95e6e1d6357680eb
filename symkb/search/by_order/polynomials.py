"""The candidates of a PDE, for the solutions that `search.determining` does not give as closed formulas.

They are the monomials of low degree in the jets and in the *blocks*: the denominators, roots and functions that the
equation, the user or the solver has shown. The potential Burgers equation has the symmetries exp(-u)*f(x, t) with
f_t = f_2x. So exp(u) is a block, and the candidates give the solutions in which f is a polynomial:

>>> from symkb.algebra.trees import from_text
>>> from symkb.reading.equations import read_system
>>> problem = OrderProblem(read_system("u_t = u_2x + u_x^2"), order=1, explicit=1)
>>> flow = Flow(problem.system)
>>> shown = [from_text(flow.ring, "exp(-u)")]
>>> for part in polynomial_parts(problem, flow, shown, None, densities=False, is_finite=False):
...     print([factor.text for factor in part.factors])
['u', 'u_x', 'x', 't']
['u', 'u_x', 'exp(u)', 'x', 't']
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import gcd, lcm

from symkb.algebra.calculus import Flow
from symkb.algebra.expression import Expression, cos, imaginary_unit, log, sin
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Logarithm, Ring, inner_monomials
from symkb.algebra.trees import sum_tree, with_circular
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Name
from symkb.search.by_order.candidates import Bound, Factor, Part, count
from symkb.search.by_order.jet_weights import jet_weights, separant_roots
from symkb.search.by_order.problem import OrderProblem, building_blocks

# The degree starts this far above the order, and is lowered until a part has no more candidates than the second number.
_DEGREE_ABOVE_ORDER = 5
_MOST_CANDIDATES = 1500
# The degree in x and t for an equation that holds them.
_EXPLICIT_DEGREE = 2

_ZERO, _ONE = Fraction(), Fraction(1)


@dataclass(frozen=True)
class _Base:
    """What a candidate may hold a power of.

    Attributes:
        step: Every exponent is a multiple of this.
        is_inverted: Whether an exponent may be negative.
        highest: The highest exponent, if higher ones give nothing new. They do not for a sum.
        has_logarithm: Whether its logarithm is tried as a density.
    """

    text: str
    jets: tuple[Jet, ...]
    step: Fraction = _ONE
    is_inverted: bool = False
    highest: Fraction | None = None
    has_logarithm: bool = False

    def factor(self, degree: int) -> Factor:
        orders = [jet.order for jet in self.jets]
        low = Fraction(-degree) if self.is_inverted else _ZERO
        high = Fraction(degree) if self.highest is None else self.highest
        return Factor(self.text, low, high, self.step, (min(orders), max(orders)) if orders else None)


def polynomial_parts(
    problem: OrderProblem,
    flow: Flow,
    shown: Sequence[Expression],
    jets: Collection[Jet] | None,
    *,
    densities: bool,
    is_finite: bool,
) -> tuple[Part, ...]:
    """The parts of a class. Raises InputError if it is past the limits.

    Args:
        shown: Functions whose blocks count.
        jets: If they are known, those that the solutions hold. No other is multiplied by a block.
        is_finite: Whether the solutions may be finitely many. They then form a hierarchy, in which no term outweighs
            the leading derivative under the highest weights that the equation allows. Otherwise a field weighs nothing.
    """
    order, size = problem.order or 0, 1 if densities else len(flow.fields)
    given = building_blocks(flow, problem)
    inverses = (function**-1 for function in (*_divisors(flow), *given) if _is_product(function))
    bases = _bases([*given, *inverses, *(separant_roots(flow) if is_finite else ()), *shown])
    blocks = [block for block in bases if all(jet.order <= order for jet in block.jets)]
    if jets is not None:
        blocks = [block for block in blocks if all(jet in jets for jet in block.jets)]
    parts = []
    for chosen in [[], blocks] if blocks else [[]]:
        inside = [jet for block in chosen for jet in block.jets]
        lowest = dict.fromkeys(flow.fields, -Fraction(max((jet.order for jet in inside), default=0)))
        weights = jet_weights(flow, inside)[1] if is_finite else lowest
        absent = [] if jets is None or not chosen else [jet for jet in _jets(problem) if jet not in jets]
        unused = [_Base(write_plain(jet, flow.ring.scope), (jet,), highest=_ZERO) for jet in absent]
        parts.append(_affordable_part(problem, [*chosen, *unused], weights, densities=densities))
    if problem.degree:
        parts.append(_part(problem, [], problem.degree, {}, _ZERO, size))
    if densities and (logarithms := [block for block in blocks if block.has_logarithm]):
        factors = tuple(_Base(f"log({block.text})", block.jets).factor(1) for block in logarithms)
        parts.append(Part(factors, (_bound("degree", [1] * len(factors), 1, size),)))
    most = min(problem.limits.unknowns, problem.limits.terms)
    total = sum(count(part, size, most) for part in parts)
    for limit in ("unknowns", "terms"):
        problem.limits.enforce(limit, total, f"the number of candidates up to order {order}")
    return tuple(parts)


def multiples_of_equation(problem: OrderProblem, flow: Flow) -> Iterator[list[Expression]]:
    """F times the powers of x and t. A point symmetry of u_t = F has their terms, however high their degree."""
    x, t = (Expression.atom(flow.ring, Name(name)) for name in problem.system.coordinates)
    degree = _explicit_degree(problem)
    for i in range(degree + 1):
        yield from ([x**i * t**j * side for side in flow.sides] for j in range(degree + 1 - i))


def is_within_reach(problem: OrderProblem, *, densities: bool) -> bool:
    """Whether the products of derivatives that a solution may hold are within the limit on terms.

    Beyond that, the few candidates that could be afforded would say next to nothing.
    """
    weight, most = (problem.order or 0) * (2 if densities else 1), problem.limits.terms
    fields = problem.system.fields
    part = _part(replace(problem, explicit=0), [], weight, dict.fromkeys(fields, _ZERO), Fraction(weight), 1)
    derivatives = (f if f.sites and f.sites[0] else replace(f, high=_ZERO) for f in part.factors)
    return count(replace(part, factors=tuple(derivatives)), 1, most) <= most


def _affordable_part(
    problem: OrderProblem, blocks: Sequence[_Base], weights: Mapping[str, Fraction], *, densities: bool
) -> Part:
    """The monomials of the highest degree at which they are few, that weigh about as much as the leading term.

    That term is u_N for a symmetry of order N, and u_N^2 for a density. In a system, a field may stand for a derivative
    of another, so one more is allowed.
    """
    order = problem.order or 0
    heaviest = max(_ZERO, order + max(weights.values()))
    if densities:
        heaviest *= 2
    if len(weights) > 1:
        heaviest += 1
    size = 1 if densities else len(weights)
    for degree in range(order + _DEGREE_ABOVE_ORDER, 0, -1):
        part = _part(problem, blocks, degree, weights, heaviest, size)
        if count(part, size, _MOST_CANDIDATES) <= _MOST_CANDIDATES:
            break
    return part


def _part(
    problem: OrderProblem,
    blocks: Sequence[_Base],
    degree: int,
    weights: Mapping[str, Fraction],
    heaviest: Fraction,
    size: int,
) -> Part:
    """The monomials up to a degree, which counts exponents without their signs, times powers of x and t.

    If there are `weights`, the k-th derivative of a field weighs k more than the field, but not less than nothing.
    """
    scope, others = problem.system.scope, {block.text: block for block in blocks}
    factors, shares = [], []
    for jet in _jets(problem):
        text = write_plain(jet, scope)
        if (base := others.pop(text, _Base(text, (jet,)))).highest != _ZERO:
            factors.append(replace(base.factor(degree), family=jet.field))
            shares.append(max(_ZERO, jet.order + weights[jet.field]) if weights else _ZERO)
    explicit = _explicit_degree(problem)
    coordinates = [name for name in problem.system.coordinates if explicit and name not in others]
    factors += [block.factor(degree) for block in others.values()]
    bounds = [_bound("degree", [1] * len(factors) + [0] * len(coordinates), degree, size)]
    if any(shares):
        bounds.append(_bound("weight", [*shares, *[0] * (len(others) + len(coordinates))], heaviest, size))
    if coordinates:
        bounds.append(_bound("degree", [0] * len(factors) + [1] * len(coordinates), explicit, size))
    return Part((*factors, *(_Base(name, ()).factor(explicit) for name in coordinates)), tuple(bounds))


def _jets(problem: OrderProblem) -> list[Jet]:
    return [Jet(field, k) for field in problem.system.fields for k in range((problem.order or 0) + 1)]


def _explicit_degree(problem: OrderProblem) -> int:
    return max(problem.explicit, _EXPLICIT_DEGREE) if problem.has_coordinates else problem.explicit


def _bound(name: str, shares: Sequence[int | Fraction], limit: int | Fraction, size: int) -> Bound:
    counted = tuple(map(Fraction, shares))
    return Bound(name, counted, counted, (Fraction(limit),) * size)


def _divisors(flow: Flow) -> Iterator[Expression]:
    """What the solutions often divide by.

    For u_t = F that is the coefficient of each field's highest derivative. For L u_t = F it is a derivative that
    divides F, as u_x does in u_xt = u*u_x.
    """
    ring = flow.ring
    for side, row in zip(flow.sides, flow.frechet, strict=True):
        derivatives = sorted((jet for jet in row if jet.order), key=lambda jet: jet.order)
        if flow.system.is_evolution:
            yield from {jet.field: row[jet] for jet in derivatives}.values()
        else:
            powers = [dict(ring.factors(monomial)) for monomial in side.terms]
            yield from (Expression.atom(ring, j) for j in derivatives if all(ring.slot(j) in own for own in powers))


def _is_product(function: Expression) -> bool:
    """Whether it is written as one term. A sine is, though it is held as two exponentials."""
    return len(with_circular(function).terms) == 1


def _bases(functions: Iterable[Expression]) -> list[_Base]:
    """The blocks of some functions, which may be of different rings."""
    monomials: dict[Ring, set[int]] = {}
    for function in functions:
        monomials.setdefault(function.ring, set()).update(function.terms)
    found: dict[str, _Base] = {}
    for ring, own in monomials.items():
        for slot, exponents in _exponents(ring, own).items():
            for base in _bases_of_atom(ring, slot, exponents):
                found.setdefault(base.text, base)
    return sorted(found.values(), key=lambda base: base.text)


def _exponents(ring: Ring, monomials: Iterable[int]) -> dict[int, set[int]]:
    """The scaled exponents of each atom that is no constant, in the monomials and inside their sums."""
    found: dict[int, set[int]] = {}
    pending = list(monomials)
    while pending:
        for slot, exponent in ring.factors(pending.pop()):
            if not ring.is_constant(slot):
                if slot not in found and isinstance(ring.atoms[slot], Block):
                    pending += inner_monomials(ring.atoms[slot])
                found.setdefault(slot, set()).add(exponent)
    return found


def _bases_of_atom(ring: Ring, slot: int, exponents: set[int]) -> Iterator[_Base]:
    """Nothing for a jet or a coordinate that has only whole positive powers."""
    atom, value = ring.atoms[slot], Expression.of_slot(ring, slot)
    jets, step = tuple(value.jets()), Fraction(1, lcm(*(Fraction(e, WHOLE).denominator for e in exponents)))

    def text(function: Expression) -> str:
        return write_plain(sum_tree(function), ring.scope)

    if isinstance(atom, Exponential):
        unit = Expression.monomial(ring, gcd(*exponents) << BITS * slot)
        if ring.is_wave(slot):
            angle = -imaginary_unit(ring) * log(unit)
            yield from (_Base(text(cos(angle)), jets), _Base(text(sin(angle)), jets, highest=_ONE))
        else:
            yield _Base(text(unit), jets, is_inverted=True)
    elif isinstance(atom, Logarithm):
        yield _Base(text(value), jets, step, is_inverted=min(exponents) < 0)
    elif min(exponents) < 0 or step < 1:
        highest = None if isinstance(atom, Jet | Name) else 1 - step
        whole = Expression(ring, dict(atom.terms)) if isinstance(atom, Block) else value
        yield _Base(text(whole), jets, step, is_inverted=True, highest=highest, has_logarithm=bool(jets))
