"""Weakly nonlocal operators: sums of f*D^k and a*D^-1*b, or of f*S^k and a*(S-1)^-1*b.

Below, V stands for D or S - 1, and a term a*V^-1*b is called a tail.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from math import comb

from symkb.checks.calculus.blocks.functions import alternation
from symkb.checks.calculus.dependence import require_independent, with_independent_firsts
from symkb.checks.calculus.derivatives import adjoint_polynomial, advance, partial, shift
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.primitives import primitive, solve_for
from symkb.errors import InputError

Tail = tuple[Poly, Poly]
Integrate = Callable[[Jets, Poly], Poly | None]


@dataclass(frozen=True)
class NonlocalOperator:
    """The coefficient of each power of D or S, and the pairs (a, b) of the terms a*V^-1*b."""

    local: Mapping[int, Poly]
    tails: tuple[Tail, ...] = ()

    def __neg__(self) -> "NonlocalOperator":
        return NonlocalOperator({k: -f for k, f in self.local.items()}, tuple((-a, b) for a, b in self.tails))


OperatorMatrix = Sequence[Sequence[NonlocalOperator]]


def collect(jets: Jets, terms: Iterable[tuple[int, Poly]], tails: Iterable[Tail] = ()) -> NonlocalOperator:
    """The operator with these (power, coefficient) terms, added up by power, and these tails."""
    by_order = defaultdict(list)
    for order, coefficient in terms:
        by_order[order].append(coefficient)
    local = {order: total for order, parts in by_order.items() if (total := jets.total(parts))}
    return NonlocalOperator(local, tuple((a, b) for a, b in tails if a and b))


def add(jets: Jets, operators: Iterable[NonlocalOperator]) -> NonlocalOperator:
    summands = list(operators)
    terms = (term for operator in summands for term in operator.local.items())
    return collect(jets, terms, (tail for operator in summands for tail in operator.tails))


def compose(
    jets: Jets, first: NonlocalOperator, second: NonlocalOperator, integrate: Integrate = primitive
) -> NonlocalOperator:
    """first*second, which applies `second` first. `integrate` treats what stands between two V^-1."""
    parts = [_local_product(jets, first.local, second.local)]
    for c, d in second.tails:
        quotient, remainder = _divide_on_right(jets, _local_product(jets, first.local, {0: c}))
        parts += [_local_product(jets, quotient.local, {0: d}), collect(jets, (), [(remainder, d)])]
    for a, b in first.tails:
        quotient, remainder = _divide_on_left(jets, _local_product(jets, {0: b}, second.local))
        parts += [_local_product(jets, {0: a}, quotient.local), collect(jets, (), [(a, remainder)])]
        parts += [_tail_product(jets, (a, b), tail, integrate) for tail in second.tails]
    return add(jets, parts)


def invert(jets: Jets, operator: NonlocalOperator) -> NonlocalOperator:
    """The inverse of f or f*S^k, times any factors D, S - 1 and S + 1 on the right."""
    one = jets.ring.one
    if not operator.tails:
        if (inverse := _invert_term(jets, operator)) is not None:
            return inverse
        quotient, remainder = _divide_on_right(jets, operator)
        if jets.is_zero(remainder):
            return compose(jets, NonlocalOperator({}, ((one, one),)), invert(jets, quotient))
        if jets.equation.on_lattice and jets.is_zero(jets.total(-f if k % 2 else f for k, f in operator.local.items())):
            # With s = (-1)^n, s*(S + 1)*s is 1 - S.
            sign = NonlocalOperator({0: alternation(jets)})
            return compose(jets, sign, invert(jets, compose(jets, operator, sign)))
    allowed = "S, S - 1 and S + 1" if jets.equation.on_lattice else "D"
    raise InputError(f"the operator is not weakly nonlocal: only functions and {allowed} can be inverted")


def differentiate(jets: Jets, operator: NonlocalOperator, derivative: Callable[[Poly], Poly]) -> NonlocalOperator:
    """Apply to the coefficients a derivative that commutes with V."""
    tails = [tail for a, b in operator.tails for tail in ((derivative(a), b), (a, derivative(b)))]
    return collect(jets, ((k, derivative(f)) for k, f in operator.local.items()), tails)


def frechet(jets: Jets, functions: Sequence[Poly]) -> OperatorMatrix:
    """The Fréchet derivative: a row for each function, and a column for each field."""
    return [
        [
            collect(jets, [(jet.order, partial(jets, f, jet)) for jet in jets.jets_in(f) if jet.field == field])
            for field in jets.equation.fields
        ]
        for f in functions
    ]


def independent_firsts(jets: Jets, pairs: Sequence[Tail]) -> list[Tail]:
    """The same sum of tensor products of functions, with first factors that are linearly independent."""
    return [(a, b) for (a,), (b,) in with_independent_firsts(jets, [([a], [b]) for a, b in pairs])]


def diagonal(size: int, entry: NonlocalOperator) -> OperatorMatrix:
    return [[entry if i == j else NonlocalOperator({}) for j in range(size)] for i in range(size)]


def functions_in(matrix: OperatorMatrix) -> Iterator[Poly]:
    """The coefficients of all local terms, and both factors of all tails."""
    return (function for entry in chain(*matrix) for function in chain(entry.local.values(), *entry.tails))


def coordinates(jets: Jets, matrices: Sequence[OperatorMatrix]) -> list[list[Poly]]:
    """For each matrix a vector of functions. Vectors and matrices have the same linear relations."""
    vectors: list[list[Poly]] = [[] for _ in matrices]
    flat = ([entry for row in matrix for entry in row] for matrix in matrices)
    for entries in zip(*flat, strict=True):
        orders = sorted({order for entry in entries for order in entry.local})
        for owner, vector in enumerate(vectors):
            # The others' right factors come with zeros, so that every matrix is written in one basis.
            pairs = [
                (b, a if k == owner else jets.ring.zero) for k, entry in enumerate(entries) for a, b in entry.tails
            ]
            vector += [entries[owner].local.get(order, jets.ring.zero) for order in orders]
            vector += [left for _, left in independent_firsts(jets, pairs)]
    return vectors


def vanishes(jets: Jets, operator: NonlocalOperator) -> bool:
    """Whether an operator is zero. Both answers are proved."""
    if not all(map(jets.is_zero, operator.local.values())):
        return False
    pairs = independent_firsts(jets, [(b, a) for a, b in operator.tails])
    if all(jets.is_zero(left) for _, left in pairs):
        return True
    require_independent(jets, [[right] for right, _ in pairs])
    return False


def _local_product(jets: Jets, first: Mapping[int, Poly], second: Mapping[int, Poly]) -> NonlocalOperator:
    terms = []
    for m, g in second.items():
        if jets.equation.on_lattice:
            terms += [(k + m, f * shift(jets, g, k)) for k, f in first.items()]
            continue
        for j in range(max(first, default=-1) + 1):
            g = advance(jets, g) if j else g
            terms += [(k - j + m, comb(k, j) * f * g) for k, f in first.items() if k >= j]
    return collect(jets, terms)


def _geometric(power: int) -> list[tuple[int, int]]:
    """The powers and signs of the terms of (S^power - 1)/(S - 1)."""
    return [(j, 1) for j in range(power)] + [(j, -1) for j in range(power, 0)]


def _divide_on_right(jets: Jets, operator: NonlocalOperator) -> tuple[NonlocalOperator, Poly]:
    """Q and r in L = Q*V + r, for the local part L."""
    local = operator.local
    if jets.equation.on_lattice:
        terms = [(j, sign * f) for k, f in local.items() for j, sign in _geometric(k)]
        return collect(jets, terms), jets.total(local.values())
    return NonlocalOperator({k - 1: f for k, f in local.items() if k}), local.get(0, jets.ring.zero)


def _divide_on_left(jets: Jets, operator: NonlocalOperator) -> tuple[NonlocalOperator, Poly]:
    """Q and r in L = V*Q + r, for the local part L."""
    local = operator.local
    if jets.equation.on_lattice:
        terms = [(j, sign * shift(jets, f, j - k)) for k, f in local.items() for j, sign in _geometric(k)]
        return collect(jets, terms), jets.total(shift(jets, f, -k) for k, f in local.items())
    terms, carried = [], jets.ring.zero
    for order in range(max(local, default=0), -1, -1):
        terms.append((order, carried))
        carried = local.get(order, jets.ring.zero) - advance(jets, carried)
    return collect(jets, terms), carried


def _tail_product(jets: Jets, first: Tail, second: Tail, integrate: Integrate) -> NonlocalOperator:
    """V^-1*V(h)*V^-1 is h*V^-1 - V^-1*h, with S(h) for the last h on a lattice."""
    (a, b), (c, d) = first, second
    inner = integrate(jets, b * c)
    if inner is None:
        raise InputError("the operator is not weakly nonlocal: it integrates twice, with no exact factor between")
    moved = shift(jets, inner, 1) if jets.equation.on_lattice else inner
    return collect(jets, (), [(a * inner, d), (-a, moved * d)])


def _invert_term(jets: Jets, operator: NonlocalOperator) -> NonlocalOperator | None:
    if len(operator.local) > 1:
        return None
    ((order, coefficient),) = operator.local.items() or [(0, jets.ring.zero)]
    if order and not jets.equation.on_lattice:
        return None
    return NonlocalOperator({-order: shift(jets, jets.inverse(coefficient), -order)})


# Dividing an operator on the right by L, a polynomial in D with constant coefficients.


def divide(jets: Jets, operator: NonlocalOperator, coefficients: Sequence[Poly]) -> NonlocalOperator | None:
    """A weakly nonlocal M with M*L = `operator`, if one is found. The coefficients of L start with that of D^0."""
    if any(coefficients[:-1]):
        return _divide_exactly(jets, operator, coefficients)
    quotient = compose(jets, operator, NonlocalOperator({0: jets.inverse(coefficients[-1])}))
    for _ in coefficients[:-1]:
        quotient = collect(jets, quotient.local.items(), independent_firsts(jets, quotient.tails))
        if any(primitive(jets, right) is None for _, right in quotient.tails):
            return None
        quotient = compose(jets, quotient, NonlocalOperator({}, ((jets.ring.one, jets.ring.one),)))
    return quotient


def _divide_exactly(jets: Jets, operator: NonlocalOperator, coefficients: Sequence[Poly]) -> NonlocalOperator | None:
    """D^-1*c*L is D^-1*b plus a local operator, where the adjoint of L takes c to b. Long division does the rest."""
    adjoint = adjoint_polynomial(coefficients)
    tails = []
    for a, b in independent_firsts(jets, operator.tails):
        if (c := solve_for(jets, adjoint, b)) is None:
            return None
        tails.append((a, c))
    quotient, divisor = collect(jets, (), tails), collect(jets, enumerate(coefficients))
    rest = add(jets, [operator, -compose(jets, quotient, divisor)])
    degree, scale = len(coefficients) - 1, jets.inverse(coefficients[-1])
    for order in range(max(rest.local, default=0), degree - 1, -1):
        term = NonlocalOperator({order - degree: rest.local.get(order, jets.ring.zero) * scale})
        quotient, rest = add(jets, [quotient, term]), add(jets, [rest, -compose(jets, term, divisor)])
    return quotient if vanishes(jets, rest) else None
