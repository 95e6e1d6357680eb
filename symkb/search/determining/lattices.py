"""The determining equation of a lattice u_t = F of one field, which reaches both ways.

Let G be a symmetry, and g_m its derivative by u(n+m). If u(n+q) is the farthest site in F, then the derivative of the
determining equation by u(n+m+q) is a difference equation for g_m, in terms of the higher ones:

    F_q*T^q g_m - T^m(F_q)*g_m = b_m,    for m > 0.

The other end of F gives g_m for m < 0. These fix G up to a function f(u(n), n, t), which the determining equation
itself then gives. Each constant of summation is an unknown function of t.

Volterra's lattice has four symmetries up to order 2, with its scaling and its master symmetry:

>>> from symkb.reading.equations import read_system
>>> [(mode, general)] = symmetries(Flow(read_system("u_t = u(n)*(u(n+1) - u(n-1))")), 2, Budget(10**6))
>>> len(general)
4
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import chain, islice

from symkb.algebra.calculus import Derivation, Flow, conjugation, partials, shifted
from symkb.algebra.expression import Expression
from symkb.algebra.linear import SparseEchelon
from symkb.algebra.ring import Exponential, Terms
from symkb.errors import InputError
from symkb.formula.tree import Alternating, Jet, Name
from symkb.search.determining.differences import (
    local_sum,
    points,
    primitive,
    rationalised,
    require,
    shortened,
    shorter,
    site,
    sites_of,
    solve_difference,
)
from symkb.search.determining.elimination import Budget, Elimination
from symkb.search.determining.forms import (
    Derivative,
    Form,
    Unknown,
    added,
    collected,
    combination,
    negated,
    partial,
    scaled,
    size,
    total_derivative,
)
from symkb.search.determining.recurrences import (
    Mode,
    N,
    NotSolved,
    T,
    all_roots,
    coefficients_of,
    reciprocal,
    solve_sequences,
)

Operator = Mapping[int, Expression]
"""The coefficients of the powers of the shift."""


class TwoSidedLattice:
    """The equation u_t = F, for the derivation D_t and the linearisation `operator`. Raises `NotSolved`.

    A solution can be singular only where a shift of one of the functions in `singular` is.
    """

    def __init__(self, flow: Flow) -> None:
        self.flow = flow
        self.ring = ring = flow.ring
        if len(flow.fields) > 1 or flow.operators[0] != [1] or Alternating() in flow.sides[0].leaves():
            raise NotSolved
        # A factor such as exp(n) would mix the modes.
        if any(isinstance(atom, Exponential) and N in ring.leaves[slot] for slot, atom in enumerate(ring.atoms)):
            raise NotSolved
        self.side = rationalised(flow.sides[0]).reduced()
        self.operator = {jet.order: shorter(c.reduced()) for jet, c in partials(self.side).items()}
        if not min(self.operator, default=0) < 0 < max(self.operator, default=0):
            raise NotSolved
        ends = [self.operator[end] for end in (min(self.operator), max(self.operator))]
        self.singular = [self.side, *self.operator.values(), *map(reciprocal, ends)]
        self.time_derivative = Derivation(ring, self._rate)

    def _rate(self, leaf: Jet | Name) -> Expression | None:
        if isinstance(leaf, Jet):
            return shifted(self.side, leaf.order)
        return self.side**0 if leaf == T else None


def symmetries(flow: Flow, order: int, budget: Budget) -> list[tuple[Mode, Form]]:
    """The general symmetry of each mode. Raises `NotSolved`."""
    lattice = TwoSidedLattice(flow)
    return in_all_modes(flow, budget, lambda mode: _symmetry(mode, lattice, order))


def in_all_modes(flow: Flow, budget: Budget, solve: Callable[[Mode], Form]) -> list[tuple[Mode, Form]]:
    """The mode 1 comes first, and shows which others there are. Of two conjugate modes, one is given."""
    ring, conjugate = flow.ring, conjugation(flow.ring, {})
    first = Mode(Expression.number(ring, 1), Elimination(ring, budget), budget)
    found = [(first, solve(first))]
    for polynomial in first.characteristic:
        for root in all_roots(polynomial):
            if not any(mode.base in (root, conjugate(root)) for mode, _ in found):
                mode = Mode(root, Elimination(ring, budget), budget)
                found.append((mode, solve(mode)))
    return found


def _symmetry(mode: Mode, lattice: TwoSidedLattice, order: int) -> Form:
    slopes: dict[int, Form] = {}
    ends = [_formal_symmetry(mode, lattice, direction * order) for direction in (1, -1)]
    for power, slope in chain.from_iterable(zip(*ends, strict=True)):
        slopes = with_slope(mode, slopes, power, slope, order)
    return completed(mode, lattice, lattice.operator, potential(mode, slopes))


def _formal_symmetry(mode: Mode, lattice: TwoSidedLattice, first: int) -> Iterator[tuple[int, Form]]:
    """Each m from `first` towards 0, with g_m.

    Where q divides m, g_m is sought as z_m times the product of F_q, T^q F_q and so on, up to T^(m-q) F_q. Then z_m is
    a plain sum. Those products are kept as the lists of their shifts, which cancel before anything is multiplied out.
    """
    ring, operator, direction = lattice.ring, lattice.operator, 1 if first > 0 else -1
    end = max(operator) if first > 0 else min(operator)
    leading, inverse = operator[end], reciprocal(operator[end])
    mode.system.divisors += lattice.singular
    growth = shorter((lattice.time_derivative(leading) * inverse).reduced())

    def kernel(power: int, moved: int = 0) -> list[int]:
        return [] if power % end else list(range(moved, moved + power, end))

    def times(form: Form, above: list[int], below: list[int]) -> Form:
        factors = [shifted(leading, k) for k in above if k not in below]
        factors += [shifted(inverse, k) for k in (Counter(below) - Counter(above)).elements()]
        factor = reduce(lambda left, right: shorter((left * right).reduced()), factors, leading**0)
        mode.budget.spend(len(factor.terms) * size(form))
        return scaled(factor, form)

    quotients: dict[int, Form] = {}
    for power in range(first, 0, -direction):
        quotients = {k: mode.system.value(form) for k, form in quotients.items()}
        total, parts = power + end, []
        below = [] if power % end else kernel(total)
        if (known := quotients.get(total)) is not None:
            rate = Expression.sum(ring, (shifted(growth, k) for k in kernel(total)))
            change = added(total_derivative(known, lattice.time_derivative), scaled(rate, known))
            parts.append(times(change, kernel(total), below))
        for j, c in operator.items():
            if (known := quotients.get(total - j)) is not None:
                parts.append(scaled(shifted(c, total - j), times(known, kernel(total - j), below)))
                parts.append(scaled(-c, times(mode.shifted(known, j), kernel(total - j, j), below)))
        b = added(*parts)
        if power % end:
            quotients[power] = solve_difference(mode, end, leading, shifted(leading, power), b)
        else:
            b = b if end > 0 else negated(mode.shifted(b, -end))
            quotients[power] = local_sum(mode, abs(end), mode.factor(abs(end)), b)
        yield power, times(quotients[power], kernel(power), [])


def with_slope(mode: Mode, slopes: Mapping[int, Form], power: int, slope: Form, order: int) -> dict[int, Form]:
    """The derivatives of one function of the sites up to the order, with one more among them."""
    system, ring = mode.system, mode.system.ring
    for k in sites_of(slope.values()):
        if abs(k) > order:
            require(mode, partial(slope, site(ring, k)))
    for k, other in slopes.items():
        slope, other = system.value(slope), system.value(other)
        mode.budget.spend(size(slope) + size(other))
        require(mode, added(partial(slope, site(ring, k)), negated(partial(other, site(ring, power)))))
    return {k: system.value(form) for k, form in {**slopes, power: slope}.items()}


def potential(mode: Mode, slopes: Mapping[int, Form]) -> Form:
    found: Form = {}
    for offset, slope in slopes.items():
        jet = site(mode.system.ring, offset)
        rest = shortened(added(slope, negated(partial(found, jet))))
        mode.budget.spend(size(rest))
        found = added(found, collected((key, primitive(c, jet)) for key, c in rest.items()))
    mode.system.divisors += found.values()
    return found


def residual_of(mode: Mode, lattice: TwoSidedLattice, operator: Operator, form: Form) -> Form:
    mode.budget.spend(size(form) * sum(len(c.terms) for c in operator.values()))
    shifts = combination((-c, mode.shifted(form, j)) for j, c in operator.items())
    return added(total_derivative(form, lattice.time_derivative), shifts)


def completed(mode: Mode, lattice: TwoSidedLattice, operator: Operator, known: Form) -> Form:
    """The general solution of D_t G = operator(G) that differs from `known` by a function f(u(n), n, t)."""
    residual = shortened(residual_of(mode, lattice, operator, known))
    trial = in_both(mode, list(islice(_trial_functions(mode, lattice, operator, residual), 2)))
    equation = shortened(added(mode.system.value(residual), residual_of(mode, lattice, operator, trial)))
    # The derivatives by the outer sites hold no derivative of a sequence by t.
    held = sites_of(equation.values())
    outer = {min(operator), max(operator), *held[:1], *held[-1:]}
    ends = [shortened(partial(equation, site(lattice.ring, end))) for end in sorted(outer)]
    return solve_sequences(mode, [*ends, equation], added(trial, known))


def _trial_functions(mode: Mode, lattice: TwoSidedLattice, operator: Operator, residual: Form) -> Iterator[Form]:
    """Forms in unknown sequences, each of which holds every possible f.

    With F_j for the coefficients of the operator and q for its highest power, the equation is

        F_q*f(u(n+q)) = residual + f_t + F*f_u - (the sum over j < q of F_j*f(u(n+j))).

    Once the other sites have numbers for values, all that is unknown on the right is a sequence.
    """
    ring, end = lattice.ring, max(operator)
    functions = [mode.base**0, lattice.side, *(c for j, c in operator.items() if j != end)]
    functions += residual.values()
    others = [site(ring, k) for k in sites_of([*functions, operator[end]]) if k != end]
    for point in points(ring, others, [*lattice.singular, *functions]):
        try:
            inverse = reciprocal(point(operator[end]))
            spanning = [point(function) * inverse for function in functions]
        except InputError:
            continue
        mode.system.divisors.append(inverse)
        yield span_of(mode, [shifted(function, -end) for function in spanning])


def span_of(mode: Mode, functions: Sequence[Expression]) -> Form:
    """A form in new sequences that holds every combination of the functions, and is free of numbers such as sqrt(5)."""
    ring = mode.system.ring
    mode.system.divisors += functions
    parts: list[Expression] = []
    for function in functions:
        number_of = ring.projection(slot for slot in ring.slots_of(function.terms) if not ring.leaves[slot])
        by_number: dict[int, Terms] = defaultdict(dict)
        for monomial, coefficient in function.terms.items():
            by_number[number := number_of(monomial)][monomial - number] = coefficient
        parts += [shorter(Expression(ring, terms).reduced()) for terms in by_number.values()]
    parts.sort(key=lambda part: len(part.terms))
    jets = {jet for part in parts for jet in part.jets()}
    return combination((part, mode.sequence()) for part in independent(mode, parts, jets))


def independent(mode: Mode, functions: Sequence[Expression], jets: set[Jet]) -> list[Expression]:
    """Some that span them all, with coefficients that are free of these jets."""
    form = {Derivative.of(Unknown(k, ())): function for k, function in enumerate(functions) if function}
    echelon = SparseEchelon(shorter)
    for row in coefficients_of(mode, form, jets) if form else ():
        entries = {key.function.number: c for key, c in row.items()}
        if (first := echelon.reduce(entries)) is not None:
            mode.inverse(entries[first])
            echelon.add(entries)
    return [functions[k] for k in sorted(echelon.pivots)]


def in_both(mode: Mode, trials: Sequence[Form]) -> Form:
    """What two forms have in common. That drops the functions which belong to the choice of one point."""
    if len(trials) < 2:
        raise NotSolved
    first, second = trials
    return shortened(solve_sequences(mode, [added(first, negated(second))], first, all_of_them=False))
