"""The conserved densities of a lattice of one field, by way of their variational derivatives.

The variational derivative g of a density obeys D_t g = -F'*[g]. Its derivative g_m by u(n+m) gives that by u(n-m) as
T^-m g_m. As for a symmetry, each g_m solves a difference equation, here

    T^q(F_-q*g_m) + T^m(F_q)*g_m = b_m,

unless a second derivative of F joins two sites that lie m + q apart: then g itself enters. That is mended for m = 1,
which covers all nearest-neighbour lattices.

Volterra's lattice conserves log(u), u and u^2 + 2*u(n)*u(n+1) up to order 1, and one more density that holds n and t:

>>> from symkb.reading.equations import read_system
>>> modes = gradients(Flow(read_system("u_t = u(n)*(u(n+1) - u(n-1))")), 1, Budget(10**6))
>>> [(str(mode.base.as_number()), len(general)) for mode, general in modes]
[('1', 4), ('-1', 1)]
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice

from symkb.algebra.calculus import Flow, partial_derivative, partials, shifted
from symkb.algebra.expression import Expression
from symkb.algebra.integration import antiderivative
from symkb.algebra.linear import solve_linear
from symkb.algebra.normal_form import partial_fractions
from symkb.algebra.ring import BITS, WHOLE, Exponential, Logarithm
from symkb.errors import InputError
from symkb.search.determining.differences import (
    points,
    primitive,
    require,
    shortened,
    shorter,
    site,
    sites_of,
    solve_difference,
    without_idle_jets,
)
from symkb.search.determining.elimination import Budget
from symkb.search.determining.forms import (
    Derivative,
    Form,
    added,
    collected,
    combination,
    coordinates_in,
    negated,
    partial,
    scaled,
    size,
    total_derivative,
)
from symkb.search.determining.lattices import (
    Operator,
    TwoSidedLattice,
    completed,
    in_all_modes,
    in_both,
    independent,
    potential,
    residual_of,
    span_of,
    with_slope,
)
from symkb.search.determining.recurrences import (
    Mode,
    NotSolved,
    coefficients_of,
    is_sequence,
    put_in,
    reciprocal,
)


def gradients(flow: Flow, order: int, budget: Budget) -> list[tuple[Mode, Form]]:
    """The variational derivative of the general density of each mode. Raises `NotSolved`."""
    lattice = TwoSidedLattice(flow)
    return in_all_modes(flow, budget, lambda mode: _gradient(mode, lattice, order))


def _gradient(mode: Mode, lattice: TwoSidedLattice, order: int) -> Form:
    operator = lattice.operator
    adjoint = {-j: -shifted(c, -j) for j, c in operator.items()}
    reach = max(map(abs, operator))
    is_even = reach in operator and -reach in operator
    joined = max((jet.order - j for j, c in operator.items() for jet in partials(c)), default=0)
    # The g_m up to here have no difference equation.
    tied = min(order, joined - reach)
    if tied > (1 if is_even else 0) or (tied > 0 and joined > reach + 1):
        raise NotSolved
    slopes: dict[int, Form] = {}
    # With one end farther than the other, one of the two terms is absent, and each g_m is zero.
    for power in range(order if is_even else 0, max(tied, 0), -1):
        slopes = _with_both(mode, slopes, power, _slope(mode, lattice, adjoint, slopes, power), order)
    known = potential(mode, slopes)
    if tied > 0:
        known = potential(mode, _with_both(mode, slopes, 1, _some_first_slope(mode, known), order))
        mixed = _mixed_derivative(mode, lattice, adjoint, shortened(residual_of(mode, lattice, adjoint, known)))
        known = added(mode.system.value(known), potential(mode, {1: mixed, -1: mode.shifted(mixed, -1)}))
    return completed(mode, lattice, adjoint, known)


def _with_both(mode: Mode, slopes: Mapping[int, Form], power: int, slope: Form, order: int) -> dict[int, Form]:
    slopes = with_slope(mode, slopes, power, slope, order)
    return with_slope(mode, slopes, -power, mode.shifted(slopes[power], -power), order)


def _slope(mode: Mode, lattice: TwoSidedLattice, adjoint: Operator, slopes: Mapping[int, Form], power: int) -> Form:
    """g_m, from the higher ones."""
    end = max(adjoint)
    total, leading = power + end, lattice.operator[end]
    parts = [total_derivative(slopes.get(total, {}), lattice.time_derivative)]
    parts += [scaled(shifted(c, total - j), slopes.get(total - j, {})) for j, c in lattice.operator.items()]
    parts += [scaled(-c, mode.shifted(slopes.get(total - j, {}), j)) for j, c in adjoint.items()]
    b = added(*parts)
    if power % end:
        return solve_difference(mode, end, adjoint[end], shifted(leading, power), b)
    # Taking out the shifts of F_q by q, 2*q and so on leaves a quotient that is much simpler.
    mode.system.divisors.append(inverse := reciprocal(leading))
    for offset in range(end, total, end):
        mode.budget.spend(len(inverse.terms) * size(b))
        b = shortened(scaled(shifted(inverse, offset), b))
    found = solve_difference(mode, end, (adjoint[end] * shifted(inverse, end)).cancelled(), inverse**0, b)
    for offset in range(end, power, end):
        found = shortened(scaled(shifted(leading, offset), found))
    return found


def _some_first_slope(mode: Mode, known: Form) -> Form:
    """g_1 up to a function of u(n) and u(n+1), where g is `known` up to a function of three sites."""
    ring = mode.system.ring
    back, ahead = site(ring, -1), site(ring, 1)
    slope = partial(known, ahead)
    # This is the derivative by u(n-1) of g_1 = T g_-1, less that of `slope`.
    rate = shortened(partial(added(mode.shifted(partial(known, back), 1), negated(slope)), back))
    for k in sites_of(rate.values()):
        if abs(k) > 1:
            require(mode, partial(rate, site(ring, k)))
    lacking = collected((key, primitive(c, back)) for key, c in mode.system.value(rate).items())
    return added(mode.system.value(slope), lacking)


def _mixed_derivative(mode: Mode, lattice: TwoSidedLattice, adjoint: Operator, residual: Form) -> Form:
    """A form in unknown sequences that holds every possible w(u(n), u(n+1)) that g_1 still lacks.

    One end of the equation shows how w depends on u(n+1), with unknown functions of u(n). The other shows how it
    depends on u(n), at any value of u(n+1). A few such values give those functions.
    """
    ring = lattice.ring
    forward, backward = (_from_one_end(mode, lattice, adjoint, residual, direction) for direction in (1, -1))
    functions = [key for key in forward if is_sequence(key)]
    values = points(
        ring, [site(ring, 1)], [*lattice.singular, *residual.values(), *forward.values(), *backward.values()]
    )
    trials = []
    for _ in range(2):
        equations: list[Form] = []
        while len(equations) < len(functions):
            if (point := next(values, None)) is None:
                raise NotSolved
            try:
                here, there = ({key: point(c) for key, c in form.items()} for form in (forward, backward))
            except InputError:
                continue
            # Where the known functions become dependent, the unknown ones may be infinite.
            spanning = [c for key, c in there.items() if is_sequence(key)]
            if len(independent(mode, spanning, {site(ring, 0)})) < len(spanning):
                continue
            mode.system.divisors += [*here.values(), *there.values()]
            fresh = (scaled(c, mode.sequence()) if is_sequence(key) else {key: c} for key, c in there.items())
            equations.append(added(here, negated(added(*fresh))))
        trial = _eliminated(mode, equations, functions, forward)
        if not trial.keys().isdisjoint(functions):
            raise NotSolved
        trials.append(span_of(mode, list(trial.values())))
    return in_both(mode, trials)


def _from_one_end(mode: Mode, lattice: TwoSidedLattice, adjoint: Operator, residual: Form, direction: int) -> Form:
    """w, where each sequence stands for a function of one more variable: u(n), or for the direction -1, u(n+1)."""
    trials = list(islice(_trials_at_one_end(mode, lattice, adjoint, residual, direction), 2))
    if len(trials) < 2:
        raise NotSolved
    equation = added(trials[0], negated(trials[1]))
    equations = coefficients_of(mode, equation, {site(lattice.ring, max(direction, 0))}) if equation else []
    functions = [key for trial in reversed(trials) for key in trial if is_sequence(key)]
    return _eliminated(mode, equations, functions, trials[0])


def _trials_at_one_end(
    mode: Mode, lattice: TwoSidedLattice, adjoint: Operator, residual: Form, direction: int
) -> Iterator[Form]:
    """The farthest site of the equation stands in T^q g, and otherwise only in functions that are known."""
    ring, end = lattice.ring, direction * max(adjoint)
    far, back = site(ring, end + direction), -min(end, end + direction)
    functions = [mode.base**0, shifted(lattice.side, direction), *(c for j, c in adjoint.items() if j != end)]
    held = sites_of([*functions, adjoint[end], *residual.values()])
    for point in points(
        ring, [site(ring, k) for k in held if k not in (end, far.order)], [*lattice.singular, *residual.values()]
    ):
        try:
            inverse = reciprocal(point(adjoint[end]))
            source = collected((key, point(c) * inverse) for key, c in residual.items())
            spanning = [shorter(partial_derivative(point(function) * inverse, far).reduced()) for function in functions]
        except InputError:
            continue
        mode.system.divisors += [inverse, *source.values(), *spanning]
        free = combination(
            (shifted(function, back), mode.sequence()) for function in independent(mode, spanning, {far})
        )
        # Backwards, the equation holds T^-q of g_-1, which is T^-1 w.
        yield added(mode.shifted(shortened(partial(shortened(source), far)), back), free)


def _eliminated(mode: Mode, equations: Sequence[Form], functions: Sequence[Derivative], form: Form) -> Form:
    """The form, with those of the functions put in that the equations give."""
    for function in functions:
        equations = [shortened(equation) for equation in equations if equation]
        mode.budget.spend(sum(map(size, equations)))
        if holding := [equation for equation in equations if function in equation]:
            pivot = min(holding, key=lambda equation: len(equation[function].terms))
            mode.system.divisors.append(inverse := reciprocal(pivot[function]))
            value = shortened(scaled(-inverse, {key: c for key, c in pivot.items() if key != function}))
            equations = [put_in(other, function.function, value) for other in equations if other is not pivot]
            form = shortened(put_in(form, function.function, value))
    for equation in equations:
        if not any(map(is_sequence, equation)):
            require(mode, equation)
    return mode.system.value(form)


def densities_of(flow: Flow, gradients: Sequence[Expression]) -> tuple[list[Expression], list[Expression]]:
    """Densities whose terms begin at the site n, and the gradients that have none. Together they span the same."""
    ring, densities, unsolved = flow.ring, [], []
    lattice = TwoSidedLattice(flow)
    own = site(ring, 0)
    # What is left of a gradient after its density's terms of several sites, where that has no integral.
    stubborn: list[tuple[Expression, Expression]] = []
    for gradient in sorted(
        map(_in_partial_fractions, gradients), key=lambda function: max(sites_of([function]), default=0)
    ):
        if (found := _of_several_sites(lattice, gradient)) is None:
            unsolved.append(gradient)
            continue
        density, rest = found
        if (last := antiderivative(rest, own)) is None:
            for k, multiple in _multiples_to_take(rest, [other for _, other in stubborn]).items():
                density, rest = density - multiple * stubborn[k][0], (rest - multiple * stubborn[k][1]).reduced()
            last = antiderivative(rest, own)
        if last is None:
            stubborn.append((density, rest))
            unsolved.append(gradient)
        else:
            terms = (term for term in _in_partial_fractions(density + last).summands() if term.jets())
            densities.append(Expression.sum(ring, (shifted(term, -min(sites_of([term]))) for term in terms)))
    return densities, unsolved


def _in_partial_fractions(function: Expression) -> Expression:
    """Also by denominators such as exp(2*u(n)) + 1. Over a common one, a short density has hundreds of terms."""
    return Expression(function.ring, partial_fractions(function.ring, function.terms, exponentials=True))


def _multiples_to_take(function: Expression, others: Sequence[Expression]) -> dict[int, Expression]:
    """Constant multiples of other functions of u(n), without which this one may have an integral."""
    ring, own = function.ring, site(function.ring, 0)
    blocks = [slot for slot in ring.slots_of(function.terms) if slot in ring.blocks]
    reciprocals = (Expression.of_slot(ring, slot, -1) for slot in blocks)
    logarithmic = [(partial_derivative(inverse, own) / inverse).reduced() for inverse in reciprocals]
    hard_parts = [
        Expression.sum(ring, (term for term in whole.summands() if antiderivative(term, own) is None))
        for whole in [*logarithmic, *others, function]
    ]
    *columns, target = coordinates_in(ring, hard_parts, own)
    solution = solve_linear(columns, target) or {}
    return {k - len(blocks): c for k, c in solution.items() if k >= len(blocks) and c.is_constant()}


def _of_several_sites(lattice: TwoSidedLattice, gradient: Expression) -> tuple[Expression, Expression] | None:
    """A density whose variational derivative differs from this one by a function of u(n), and that function."""
    density = gradient * 0
    for span in range(max(sites_of([gradient]), default=0), 0, -1):
        if mixed := without_idle_jets(partial_derivative(gradient, site(lattice.ring, span)).reduced()):
            if (found := _with_mixed_derivative(lattice, mixed, span)) is None:
                return None
            density, gradient = density + found[0], shorter((gradient - found[1]).reduced())
    rest = without_idle_jets(gradient).reduced()
    return None if any(sites_of([rest])) else (density, rest)


def _with_mixed_derivative(
    lattice: TwoSidedLattice, mixed: Expression, span: int
) -> tuple[Expression, Expression] | None:
    """A density with this derivative by u(n) and u(n+span), and its variational derivative."""
    ring, operator = lattice.ring, lattice.operator

    def gradient_of(slopes: Mapping[int, Expression]) -> Expression:
        return Expression.sum(ring, (shifted(slope, -k) for k, slope in slopes.items())).reduced()

    once = antiderivative(mixed, site(ring, span))
    if once is not None and (twice := antiderivative(once, site(ring, 0))) is not None:
        return twice, gradient_of({jet.order: slope for jet, slope in partials(twice).items()})
    # The logarithm of a sum of roots is not found by integrating. The first canonical density is often that.
    for end in max(operator), min(operator):
        inverse = reciprocal(operator[end])
        gradient = gradient_of({jet.order: shorter(c * inverse) for jet, c in partials(operator[end]).items()})
        if (own := partial_derivative(gradient, site(ring, span)).cancelled()) and max(sites_of([gradient])) == span:
            factor = (mixed * reciprocal(own)).cancelled()
            if factor.is_constant():
                return factor * _logarithm(lattice.flow.frechet[0][site(ring, end)]), factor * gradient
    return None


def _logarithm(function: Expression) -> Expression:
    """log|function|, up to a constant."""
    ring, parts = function.ring, []
    for slot, exponent in ring.factors(*function.factored().terms):
        atom = ring.atoms[slot]
        inner = atom.argument if isinstance(atom, Exponential) else ring.monomial(Logarithm(WHOLE << BITS * slot))
        parts.append(Expression.monomial(ring, inner, Fraction(exponent, WHOLE)))
    return Expression.sum(ring, parts)
