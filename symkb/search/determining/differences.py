"""Local solutions y of T^s y = a*y + b, where T is the shift and b is a form in unknown functions of t.

Mostly a = T^s k/k times a number, so that y/k is a sum of b. That exists only if the variational derivative of b is
zero, which gives equations for the unknowns, and it brings a constant of summation, which is a new unknown. If there is
no such k, differentiating by the jets gives y outright (Adler, arXiv:1406.1522).
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from math import prod

from symkb.algebra.calculus import Substitution, partial_derivative, shifted, substituted
from symkb.algebra.expression import Expression, imaginary_unit, log
from symkb.algebra.integration import antiderivative
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Leaf, Logarithm, Ring
from symkb.errors import InputError
from symkb.formula.tree import Jet
from symkb.search.determining.forms import Form, added, collected, negated, partial, scaled, size
from symkb.search.determining.odes import EXPONENT
from symkb.search.determining.recurrences import (
    Mode,
    NotSolved,
    characteristic_polynomial,
    coefficients_of,
    rational_kernel,
    reciprocal,
    solve_recurrence,
)

# Small or negative values serve where a root is real only there.
_SCALES = (Fraction(1), Fraction(1, 97), Fraction(-1), Fraction(-1, 97))
_FIRST_VALUES = (2, 3, 5, 4, 6, 9, 10, 12, 14, 15)


def site(ring: Ring, offset: int) -> Jet:
    [field] = ring.scope.fields
    return Jet(field, offset)


def sites_of(functions: Iterable[Expression]) -> list[int]:
    return sorted({jet.order for function in functions for jet in function.jets()})


def solve_difference(mode: Mode, sites: int, leading: Expression, trailing: Expression, b: Form) -> Form:
    """The general y with leading*T^s y = trailing*y + b. What its existence takes is imposed on the mode's system."""
    if sites < 0:
        turned = negated(mode.shifted(b, -sites))
        return solve_difference(mode, -sites, shifted(trailing, -sites), shifted(leading, -sites), turned)
    mode.budget.spend(size(b))
    mode.system.divisors += [inverse := reciprocal(leading), other := reciprocal(trailing)]
    a = (trailing * inverse).cancelled().factored()
    kernel = _kernel(a, sites)
    ratio = (a * kernel / shifted(kernel, sites)).factored()
    if ratio.jets():
        return _forced(mode, sites, a, {key: (c * inverse).cancelled() for key, c in b.items()})
    zeros, one = [a * 0] * (sites - 1), a**0
    limit = -substituted(characteristic_polynomial(mode, [-ratio, *zeros, one]), {EXPONENT: a * 0})
    [factor] = rational_kernel([(-ratio / limit).reduced(), *zeros, one], 1)
    kernel *= factor.factored()
    mode.system.divisors.append(kernel)
    twist = mode.factor(sites) * reciprocal(limit)
    return scaled(kernel, local_sum(mode, sites, twist, scaled(other * mode.inverse(kernel), b)))


def _kernel(a: Expression, sites: int) -> Expression:
    """The k for which every factor of a*k/T^s k begins at one of the first s sites."""
    ring, [monomial], factors = a.ring, a.terms, []
    for slot, exponent in ring.factors(monomial):
        power = Expression.monomial(ring, exponent << BITS * slot)
        steps = min(sites_of([power]), default=0) // sites
        factors += [shifted(power, -k * sites) for k in range(1, steps + 1)]
        factors += [shifted(power, k * sites) ** -1 for k in range(-steps)]
    return prod(factors, start=a**0)


def _forced(mode: Mode, sites: int, a: Expression, b: Form) -> Form:
    """Each derivative of y is alpha*y + beta, from the lowest site up, and those by the s highest sites are zero."""
    ring, inverse, held = a.ring, mode.inverse(a), sites_of([a, *b.values()])
    alphas: dict[int, Expression] = {}
    for offset in range(held[0], held[-1] + 1):
        lower = shifted(alphas.get(offset - sites, a * 0), sites)
        alphas[offset] = (lower - partial_derivative(a, site(ring, offset)) * inverse).reduced()
    if not (usable := [offset for offset in list(alphas)[-sites:] if alphas[offset]]):
        raise NotSolved
    last = min(usable, key=lambda offset: len(alphas[offset].terms))
    scale, twist = -mode.inverse(alphas[last]), mode.factor(sites)
    found, residual = {}, {}
    for key, c in b.items():
        beta = a * 0
        for offset in range(held[0] + (last - held[0]) % sites, last + 1, sites):
            lower = shifted(alphas.get(offset - sites, a * 0), sites) * c + twist * shifted(beta, sites)
            beta = (inverse * (lower - partial_derivative(c, site(ring, offset)))).cancelled()
            mode.budget.spend(len(beta.terms))
        found[key] = y = (scale * beta).cancelled()
        residual[key] = (twist * shifted(y, sites) - a * y - c).cancelled()
    require(mode, {key: c for key, c in residual.items() if c})
    return shortened(mode.system.value(collected(found.items())))


def local_sum(mode: Mode, sites: int, twist: Expression, b: Form) -> Form:
    """The general z with twist*T^s z - z = b."""
    ring, untwist = twist.ring, reciprocal(twist)

    def moved(function: Expression, steps: int) -> Expression:
        return shifted(function, steps * sites) * (twist if steps > 0 else untwist) ** abs(steps)

    # Most of b cancels once each term is moved to begin at the first sites.
    telescoped, anchored = [], []
    for key, coefficient in b.items():
        by_steps: dict[int, list[Expression]] = {}
        for term in coefficient.summands():
            by_steps.setdefault(min(sites_of([term]), default=0) // sites, []).append(term)
        for steps, terms in by_steps.items():
            part = Expression.sum(ring, terms)
            telescoped += [(key, moved(part, -k)) for k in range(1, steps + 1)]
            telescoped += [(key, -moved(part, k)) for k in range(-steps)]
            anchored.append((key, moved(part, -steps)))
    rest = shortened(collected(anchored))
    held = sites_of(rest.values())
    for residue in range(sites):
        slopes = ((k // sites, partial(rest, site(ring, k))) for k in held if k % sites == residue)
        require(mode, collected((key, moved(c, -steps)) for steps, form in slopes for key, c in form.items()))
    found, free_of_jets = list(mode.system.value(collected(telescoped)).items()), []
    for key, c in mode.system.value(rest).items():
        for offset in range(max(held, default=0), sites - 1, -1):
            part = primitive(partial_derivative(c, site(ring, offset)), site(ring, offset))
            found.append((key, moved(part, -1)))
            c = (c - part + moved(part, -1)).reduced()
        if (c := without_idle_jets(c)).jets():
            raise NotSolved
        free_of_jets.append((key, c))
    recurrence = [-(twist**0), *[twist * 0] * (sites - 1), twist]
    return added(collected(found), solve_recurrence(mode, recurrence, collected(free_of_jets)))


def require(mode: Mode, equation: Form) -> None:
    if equation := mode.system.value(equation):
        mode.system.impose(coefficients_of(mode, equation))


def primitive(slope: Expression, jet: Jet) -> Expression:
    if not (slope := slope.reduced()):
        return slope * 0
    if (found := antiderivative(without_idle_jets(slope), jet)) is None:
        raise NotSolved
    return found


def without_idle_jets(function: Expression) -> Expression:
    """The same function, without the jets that are only written in it."""
    if all(partial_derivative(function, jet) for jet in function.jets()):
        return function
    return function.cancelled()


def shorter(function: Expression) -> Expression:
    """The same function in lowest terms, if it then has fewer terms or fewer atoms."""
    ring, other = function.ring, function.cancelled()
    is_simpler = len(ring.slots_of(other.terms)) < len(ring.slots_of(function.terms))
    return other if is_simpler or len(other.terms) < len(function.terms) else function


def shortened(form: Form) -> Form:
    return {key: shorter(c) for key, c in form.items()}


def rationalised(function: Expression) -> Expression:
    """The same function, with no sum of square roots below the line."""
    ring = function.ring
    blocks = {slot: atom for slot in ring.slots_of(function.terms) if isinstance(atom := ring.atoms[slot], Block)}
    inverses = {
        slot: reciprocal(Expression(ring, dict(block.terms)))
        for slot, block in blocks.items()
        if not set(ring.blocks).isdisjoint(ring.slots_of(dict(block.terms)))
    }
    parts = []
    for term in function.summands():
        for slot, exponent in ring.factors(*term.terms):
            if slot in inverses and exponent < 0 and not exponent % WHOLE:
                term *= Expression.monomial(ring, -exponent << BITS * slot) * inverses[slot] ** (-exponent // WHOLE)
        parts.append(term)
    return shorter(Expression.sum(ring, parts).reduced()) if inverses else function


def points(ring: Ring, jets: Sequence[Jet], functions: Iterable[Expression]) -> Iterator[Substitution]:
    """Ways to give the jets numbers, at which no shift of the functions is singular."""
    value_for = _rational_value(ring)
    ordered = sorted(jets, key=lambda jet: (abs(jet.order), jet.order))
    slots = ring.slots_of(monomial for function in functions for monomial in function.terms)
    slots += ring.slots_of(atom.argument for slot in slots if isinstance(atom := ring.atoms[slot], Logarithm))
    atoms = [Expression.of_slot(ring, slot) for slot in slots if not isinstance(ring.atoms[slot], Jet)]
    moves = [(atom, {jet.order - k for jet in jets for k in sites_of([atom])}) for atom in atoms]
    singular = [shifted(atom, offset) for atom, offsets in moves for offset in sorted(offsets)]
    for scale, start in product(_SCALES, _FIRST_VALUES):
        numbers = [Expression.number(ring, scale * (start + k * (k + start))) for k in range(len(ordered))]
        try:
            values = dict[Leaf, Expression](zip(ordered, map(value_for, numbers), strict=True))
            point = Substitution(ring, values.get)
            if not all(map(point, singular)):
                continue
        except InputError:
            continue
        yield point


def _rational_value(ring: Ring) -> Callable[[Expression], Expression]:
    """From a number to a jet's value at which exp(u), or else exp(i*u), is that number, so that all stays rational."""
    exponentials = [
        slot
        for slot, atom in enumerate(ring.atoms)
        if isinstance(atom, Exponential) and any(isinstance(leaf, Jet) for leaf in ring.leaves[slot])
    ]
    if not exponentials:
        return lambda number: number
    if all(map(ring.is_wave, exponentials)):
        return lambda number: -imaginary_unit(ring) * log(number)
    return log
