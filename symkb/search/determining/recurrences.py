"""Linear recurrences in n, with coefficients that are rational in n.

A solution is a sum of parts w^n*r(n), with r rational and w a root of the characteristic polynomial at large n. The
parts of one `Mode` w are found apart from the others, by trial. That none is lost is seen by counting: w must have as
many as its multiplicity. Where it has fewer, as for (n + 1/2)*y(n) = n*y(n + 1), the recurrence is `NotSolved`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import count
from math import prod

from flint import fmpq, fmpq_mat

from symkb.algebra.calculus import partial_derivative, shifted, substituted
from symkb.algebra.cancelling import over_common_denominators, plain_blocks
from symkb.algebra.expression import Expression
from symkb.algebra.linear import solve_linear
from symkb.algebra.normal_form import without_denominators
from symkb.algebra.ring import WHOLE, Block
from symkb.formula.tree import Jet, Name
from symkb.search.determining.elimination import Budget, Elimination
from symkb.search.determining.forms import (
    Derivative,
    Form,
    Unknown,
    added,
    collected,
    coordinates_in,
    partial,
    scaled,
    size,
    split,
)
from symkb.search.determining.odes import EXPONENT, highest_part, roots_of

N, T = Name("n"), Name("t")
Recurrence = Sequence[Expression]
"""The coefficients of y(n), y(n + 1) and so on."""

_FARTHEST_POLE = 12
_SPARE_DEGREE = 8
# So many terms in FLINT cost about as much as one here.
_TERMS_IN_FLINT = 10


class NotSolved(Exception):
    """A sum or an integral was not found, so that solutions might be lost."""


@dataclass
class Mode:
    """The solutions that are `base`^n times a rational function of n. The factor base^n is not written.

    Attributes:
        system: The equations for the unknown functions of t.
        characteristic: The characteristic polynomials that were met, in `EXPONENT`. Their roots are the other modes.
    """

    base: Expression
    system: Elimination
    budget: Budget
    characteristic: list[Expression] = field(default_factory=list)
    _numbers: Iterator[int] = field(default_factory=count)

    def factor(self, sites: int) -> Expression:
        """What base^n gains from a shift."""
        return (self.base if sites > 0 else reciprocal(self.base)) ** abs(sites)

    def shifted(self, form: Form, sites: int) -> Form:
        factor = self.factor(sites)
        return {key: factor * c for key, c in _moved(form, sites).items()}

    def inverse(self, divisor: Expression) -> Expression:
        self.system.divisors.append(inverse := reciprocal(divisor))
        return inverse

    def sequence(self) -> Form:
        """A new unknown function of n and t. The first order of its `Derivative` is the shift in n."""
        return {Derivative.of(Unknown(next(self._numbers), (N, T))): self.base**0}


def reciprocal(function: Expression) -> Expression:
    """1/function, with no sum of square roots left below the line, such as sqrt(u) + 1 or the number 1 + i*sqrt(3)."""
    ring, above = function.ring, function**0
    roots = ring.blocks if function.leaves() else ring.cyclic
    for slot in ring.slots_of(function.terms):
        odd = {m for m in function.terms if dict(ring.factors(m)).get(slot, 0) % WHOLE == WHOLE // 2}
        if slot in roots and 0 < len(odd) < len(function.terms):
            conjugate = Expression(ring, {m: -c if m in odd else c for m, c in function.terms.items()})
            above, function = above * conjugate, (function * conjugate).cancelled()
    return (above * function**-1).cancelled() if above != 1 else function**-1


def is_sequence(derivative: Derivative) -> bool:
    return N in derivative.function.variables


def _moved(form: Form, sites: int) -> Form:
    return {key.moved(0, sites) if is_sequence(key) else key: shifted(c, sites) for key, c in form.items()}


# One recurrence.


def solve_recurrence(mode: Mode, recurrence: Recurrence, source: Form) -> Form:
    """The general y. The unknowns in `source` are free of n, and the mode's factors are part of the coefficients."""
    polynomial = characteristic_polynomial(mode, recurrence)
    mode.characteristic.append(polynomial)
    multiplicity = 0
    while not substituted(polynomial, {EXPONENT: polynomial**0}):
        polynomial, multiplicity = partial_derivative(polynomial, EXPONENT), multiplicity + 1
    particular = {key: _particular_solution(recurrence, c) for key, c in source.items()}
    kernel = rational_kernel(recurrence, multiplicity)
    mode.system.divisors += [*particular.values(), *kernel]
    return added(particular, *(scaled(solution, mode.system.unknown([T])) for solution in kernel))


def characteristic_polynomial(mode: Mode, recurrence: Recurrence) -> Expression:
    """It is monic, and has numbers for coefficients."""
    ring, order = mode.system.ring, len(recurrence) - 1
    _require_rational(recurrence)
    root = Expression.atom(ring, EXPONENT)
    top = highest_part(Expression.sum(ring, (c * root**k for k, c in enumerate(recurrence))), N)
    parts = coordinates_in(ring, [top], EXPONENT)[0]
    if 0 not in parts or (leading := parts.get(ring.monomial(EXPONENT, order))) is None:
        raise NotSolved
    inverse = mode.inverse(leading)
    monic = {power: (c * inverse).factored().reduced() for power, c in parts.items()}
    if any(c.leaves() for c in monic.values()):
        raise NotSolved
    return Expression.sum(ring, (c * Expression.monomial(ring, power) for power, c in monic.items()))


def all_roots(polynomial: Expression) -> list[Expression]:
    """Those of a characteristic polynomial, which must have rational factors of degree 1 or 2."""
    ring, own = polynomial.ring, polynomial.ring.slot(EXPONENT)
    for slot in ring.slots_of(polynomial.factored().terms):
        factor = Expression.of_slot(ring, slot).reduced()
        if any(dict(ring.factors(monomial)).get(own, 0) > 2 * WHOLE for monomial in factor.terms):
            raise NotSolved
    if ring.slots_of(polynomial.terms) != [own]:
        raise NotSolved
    return roots_of(polynomial)


def _require_rational(functions: Iterable[Expression]) -> None:
    for function in functions:
        ring = function.ring
        for slot, exponent in {factor for monomial in function.terms for factor in ring.factors(monomial)}:
            if N in ring.leaves[slot] and (exponent % WHOLE or not isinstance(ring.atoms[slot], Name | Block)):
                raise NotSolved


def rational_kernel(recurrence: Recurrence, wanted: int) -> list[Expression]:
    """So many independent rational solutions of the homogeneous recurrence."""
    if not wanted:
        return []
    ring, found = recurrence[0].ring, []
    trials = _trial_functions(recurrence, recurrence[0] * 0)
    columns = coordinates_in(ring, [_applied(recurrence, trial) for trial in trials], N)
    for degree, trial in enumerate(trials):
        if (lower := solve_linear(columns[:degree], columns[degree])) is not None:
            found.append((trial - Expression.sum(ring, (c * trials[k] for k, c in lower.items()))).reduced())
            if len(found) == wanted:
                return found
    raise NotSolved


def _particular_solution(recurrence: Recurrence, source: Expression) -> Expression:
    _require_rational([source])
    trials = _trial_functions(recurrence, source)
    *columns, target = coordinates_in(source.ring, [*(_applied(recurrence, trial) for trial in trials), source], N)
    if (solution := solve_linear(columns, target)) is None:
        raise NotSolved
    return Expression.sum(source.ring, (c * trials[k] for k, c in solution.items())).reduced()


def _applied(recurrence: Recurrence, function: Expression) -> Expression:
    return Expression.sum(function.ring, (c * shifted(function, k) for k, c in enumerate(recurrence))).reduced()


def _trial_functions(recurrence: Recurrence, source: Expression) -> list[Expression]:
    """The powers of n, over a denominator. A run of poles must begin and end at zeros of the outer coefficients."""
    ring, order = source.ring, len(recurrence) - 1
    sums = [function.terms for function in [*recurrence, source]]
    own = ring.slot(N)
    cleared = [Expression(ring, terms) for terms in without_denominators(ring, sums, lambda k: N in ring.leaves[k])]
    powers = [dict(ring.factors(m)).get(own, 0) // WHOLE for function in cleared for m in function.terms]
    n = Expression.atom(ring, N)
    cleared = [function * n ** -min(powers) for function in cleared]
    first, last = _factors_in_n(cleared[0]), _factors_in_n(shifted(cleared[order], -order))
    poles: list[Expression] = []
    for distance in range(_FARTHEST_POLE, -1, -1):
        for slot in first:
            factor = Expression.of_slot(ring, slot).reduced()
            for other in _factors_in_n(shifted(factor, distance)):
                times = min(first[slot], last[other])
                first[slot] -= times
                last[other] -= times
                poles += [shifted(factor, k) for k in range(distance + 1)] * times
    below = prod((pole**-1 for pole in poles), start=n**0)
    spare = _SPARE_DEGREE if any(N in c.leaves() for c in recurrence) else 0
    return [below * n**k for k in range(len(poles) + max(powers) - min(powers) + order + spare + 1)]


def _factors_in_n(polynomial: Expression) -> Counter[int]:
    ring = polynomial.ring
    [monomial] = polynomial.factored().terms
    return Counter({slot: power // WHOLE for slot, power in ring.factors(monomial) if N in ring.leaves[slot]})


# Several recurrences, for unknown functions of n and t.


def solve_sequences(mode: Mode, equations: Iterable[Form], form: Form, *, all_of_them: bool = True) -> Form:
    """The form, once the equations have been solved for its sequences. The equations may hold jets.

    Equations that differentiate a sequence by t wait until that sequence is known. Without `all_of_them`, sequences
    that the equations leave free stay in the form.
    """
    pending = [piece for equation in equations if equation for piece in coefficients_of(mode, equation)]
    while True:
        mode.system.impose(equation for equation in pending if not any(map(is_sequence, equation)))
        pending = [mode.system.value(equation) for equation in pending if any(map(is_sequence, equation))]
        mode.budget.spend(sum(map(size, pending)))
        if (solved := _next_sequence(mode, pending)) is None:
            break
        pending = [rest for equation in pending if (rest := put_in(equation, *solved))]
        form = put_in(form, *solved)
    if all_of_them and (pending or any(map(is_sequence, form))):
        raise NotSolved
    return mode.system.value(form)


def coefficients_of(mode: Mode, equation: Form, jets: Set[Jet] | None = None) -> list[Form]:
    """Few equations that hold just where this one does for all values of some jets, by default all of them."""
    ring = mode.system.ring
    # The latest sequences are solved for first, and so should lead the equations.
    keys = sorted(
        equation, key=lambda key: (not is_sequence(key), -key.orders[-1] if key.orders else 0, -key.function.number)
    )
    jets = {jet for c in equation.values() for jet in c.jets()} if jets is None else jets
    mode.budget.spend(size(equation))
    blocks = plain_blocks(ring, (monomial for c in equation.values() for monomial in c.terms))
    if blocks is None or any(ring.leaves[slot].isdisjoint(jets) for slot in blocks):
        return split(equation, {*jets}, mode.system.divisors)
    sums = over_common_denominators(ring, [equation[key].terms for key in keys], blocks)
    slots = ring.slots_of(monomial for terms in sums for monomial in terms)
    row_of = ring.projection(slot for slot in slots if ring.leaves[slot] & jets)
    rows: dict[int, dict[tuple[int, int], fmpq]] = defaultdict(dict)
    for place, terms in enumerate(sums):
        for monomial, number in terms.items():
            row = row_of(monomial)
            rows[row][place, monomial - row] = number
    mode.budget.spend(sum(map(len, sums)) // _TERMS_IN_FLINT)
    if not (columns := sorted({column for entries in rows.values() for column in entries})):
        return []
    echelon, rank = fmpq_mat([[terms.get(column, 0) for column in columns] for terms in rows.values()]).rref()
    return [
        collected((keys[k], Expression.monomial(ring, m, echelon[i, j])) for j, (k, m) in enumerate(columns))
        for i in range(rank)
    ]


def _shifts(equation: Form, function: Unknown) -> list[int]:
    return sorted(key.orders[0] for key in equation if key.function is function)


def _sequences_in(equation: Form) -> list[Unknown]:
    return sorted({key.function for key in equation if is_sequence(key)}, key=lambda function: -function.number)


def _next_sequence(mode: Mode, equations: Sequence[Form]) -> tuple[Unknown, Form] | None:
    """A sequence and its value. Euclid's algorithm in the shift brings the equations to a triangular form."""
    rows = [row for row in equations if not any(is_sequence(key) and key.orders[1] for key in row)]
    alone = None
    while rows := [row for row in rows if _sequences_in(row)]:
        rows.sort(key=lambda row: (sum(map(is_sequence, row)), size(row)))
        if outright := _given_outright(rows):
            return outright[0], _solved_for(mode, outright[1], outright[0])
        function = max((f for row in rows for f in _sequences_in(row)), key=lambda f: f.number)
        pivot, rows = _divided_by_shortest(mode, rows, function)
        if any(_shifts(row, function) for row in rows):
            rows.append(pivot)
        elif _sequences_in(pivot) == [function]:
            alone = function, pivot
    return None if alone is None else (alone[0], _solved_for(mode, mode.system.value(alone[1]), alone[0]))


def _given_outright(rows: Sequence[Form]) -> tuple[Unknown, Form] | None:
    """A sequence, and an equation that holds it at only one site."""
    pairs = ((function, row) for row in rows for function in _sequences_in(row))
    return next(((function, row) for function, row in pairs if len(_shifts(row, function)) == 1), None)


def _divided_by_shortest(mode: Mode, rows: Sequence[Form], function: Unknown) -> tuple[Form, list[Form]]:
    """The equation in which a sequence spans the fewest sites, and the other equations reduced by it."""
    holding = [row for row in rows if _shifts(row, function)]
    pivot = min(holding, key=lambda row: _shifts(row, function)[-1] - _shifts(row, function)[0])
    remainders = [_remainder(mode, row, pivot, function) for row in holding if row is not pivot]
    mode.system.impose(row for row in remainders if not _sequences_in(row))
    return pivot, [*(row for row in rows if not _shifts(row, function)), *remainders]


def _remainder(mode: Mode, row: Form, pivot: Form, function: Unknown) -> Form:
    low, *_, high = _shifts(pivot, function)
    while (shifts := _shifts(row, function)) and shifts[-1] - shifts[0] >= high - low:
        moved, top = _moved(pivot, shifts[-1] - high), Derivative(function, (shifts[-1], 0))
        row = added(row, scaled(-row[top] * mode.inverse(moved[top]), moved))
        mode.budget.spend(size(row))
    return row


def _solved_for(mode: Mode, equation: Form, function: Unknown) -> Form:
    equation = _moved(equation, -_shifts(equation, function)[0])
    order = _shifts(equation, function)[-1]
    equation = scaled(mode.inverse(equation[Derivative(function, (order, 0))]), equation)
    source = {key: -c for key, c in equation.items() if key.function is not function}
    if not order:
        return source
    recurrence = [equation.get(Derivative(function, (k, 0)), mode.base * 0) for k in range(order + 1)]
    return solve_recurrence(mode, recurrence, source)


def put_in(form: Form, function: Unknown, value: Form) -> Form:
    parts: list[Mapping[Derivative, Expression]] = []
    for key, c in form.items():
        if key.function is function:
            known = _moved(value, key.orders[0])
            for _ in range(key.orders[1]):
                known = partial(known, T)
            parts.append({inner: c * factor for inner, factor in known.items()})
        else:
            parts.append({key: c})
    return collected(term for part in parts for term in part.items())
