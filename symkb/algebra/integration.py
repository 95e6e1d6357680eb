"""D^-1 and (S - 1)^-1: the function whose total derivative or difference is given.

>>> from symkb.algebra.trees import from_text, to_text
>>> from symkb.formula.tree import Scope
>>> ring = Ring(Scope("pde", ("u",)))
>>> to_text(integral(from_text(ring, "u_3x + 6*u*u_x"))), integral(from_text(ring, "u_x^2"))
('u_2x + 3*u^2', None)

`integral` takes the highest jet off, again and again. Each time it needs an `antiderivative` by one variable.
"""

from collections import defaultdict
from fractions import Fraction
from itertools import product

from flint import fmpq

from symkb.algebra.calculus import conjugation, divergence, euler, partial_derivative, shifted
from symkb.algebra.expression import Expression, log
from symkb.algebra.linear import solve_linear
from symkb.algebra.normal_form import over_one_denominator
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Logarithm, Ring, Terms, inner_monomials
from symkb.formula.tree import Alternating, Jet, Name

# Integration by one variable, within the functions that a ring can hold.
#
# Powers of the variable are integrated directly. Otherwise the answer is sought as a polynomial over the
# integrand's own denominator, lowered by one power, plus logarithms of its factors.

_MOST_TRIAL_TERMS = 2000


def antiderivative(integrand: Expression, variable: Jet | Name) -> Expression | None:
    """A function with this partial derivative, or None where it would take an arctangent or the like."""
    ring, own = integrand.ring, integrand.ring.slot(variable)
    terms = integrand.reduced().terms
    moving = [slot for slot in ring.slots_of(terms) if variable in ring.leaves[slot]]
    part_of = ring.projection(moving)
    parts = []
    # Terms with different roots cannot cancel, and are integrated apart.
    families: dict[tuple[tuple[int, int], ...], Terms] = defaultdict(dict)
    for monomial, coefficient in terms.items():
        exponents = dict(ring.factors(part_of(monomial)))
        if moving in ([], [own]):
            raised = fmpq(exponents.get(own, 0) + WHOLE, WHOLE)
            term = Expression(ring, {monomial + (WHOLE << BITS * own): coefficient / (raised or 1)})
            parts.append(term if raised else term * log(Expression.atom(ring, variable)))
        else:
            roots = ((slot, e % WHOLE) for slot, e in exponents.items() if isinstance(ring.atoms[slot], Block))
            families[tuple(root for root in roots if root[1])][monomial] = coefficient
    for family in filter(None, (Expression(ring, members) for members in families.values())):
        if (part := _by_trial(family, variable)) is None:
            return None
        parts.append(part)
    return _real_if_possible(Expression.sum(ring, parts), integrand).reduced()


def _real_if_possible(found: Expression, integrand: Expression) -> Expression:
    """A real integrand has a real integral. In exp(i*u), that of 1/sin(u)^2 is found as 2*i - cot(u), or the like."""
    ring = found.ring
    if not any(map(ring.is_wave, range(len(ring.atoms)))):
        return found
    conjugate = conjugation(ring, {})
    found = Expression.sum(ring, map(_with_real_denominator, found.summands()))
    imaginary = (found - conjugate(found)) / 2
    return found - imaginary if imaginary and conjugate(integrand) == integrand else found


def _with_real_denominator(term: Expression) -> Expression:
    """The integral of exp(u)*cos(u) divides by 1 + i, which is to be written (1 - i)/2 so that i can cancel."""
    ring, conjugate = term.ring, conjugation(term.ring, {})
    for slot, exponent in ring.factors(*term.terms):
        if exponent < 0 and not exponent % WHOLE and ring.is_constant(slot) and slot in ring.blocks:
            divisor, count = Expression.of_slot(ring, slot), -exponent // WHOLE
            if (mirrored := conjugate(divisor.reduced())) != divisor:
                term *= divisor**count * (mirrored / (divisor.reduced() * mirrored)) ** count
    return term


def _by_trial(integrand: Expression, variable: Jet | Name) -> Expression | None:
    ring = integrand.ring
    trials = _trial_functions(integrand, variable)
    # Clearing the denominators of all at once, each marked by a power of one name, keeps them comparable.
    mark = ring.monomial(Name(""))
    sums = [*(partial_derivative(trial, variable) for trial in trials), integrand]
    cleared, _ = over_one_denominator(
        ring, {m + k * mark: c for k, part in enumerate(sums) for m, c in part.terms.items()}, variable
    )
    row_of = ring.projection(slot for slot in ring.slots_of(cleared) if variable in ring.leaves[slot])
    mark_of = ring.projection([ring.slot(Name(""))])
    columns: list[dict[int, Expression]] = [defaultdict(lambda: Expression(ring, {})) for _ in sums]
    for monomial, coefficient in cleared.items():
        row, marks = row_of(monomial), mark_of(monomial)
        columns[marks // mark][row].terms[monomial - row - marks] = coefficient
    solution = solve_linear(columns[:-1], columns[-1])
    return None if solution is None else Expression.sum(ring, (c * trials[k] for k, c in solution.items()))


def _trial_functions(integrand: Expression, variable: Jet | Name) -> list[Expression]:
    ring = integrand.ring
    numerator, denominator = over_one_denominator(ring, integrand.terms, variable)

    def moving(monomials: list[int]) -> list[int]:
        return [slot for slot in ring.slots_of(monomials) if variable in ring.leaves[slot]]

    blocks = [slot for slot in moving([denominator]) if isinstance(ring.atoms[slot], Block)]
    inside = [monomial for slot in blocks for monomial in inner_monomials(ring.atoms[slot])]
    below = ring.projection(blocks)(denominator) + sum(WHOLE << BITS * slot for slot in blocks)
    slots = sorted({ring.slot(variable), *moving([*numerator, *inside])}, key=ring.keys.__getitem__)
    ranges = [_exponents(ring, slot, list(numerator), inside, variable) for slot in slots]
    trials: list[Expression] = []
    for exponents in product(*ranges):
        if len(trials) > _MOST_TRIAL_TERMS:
            break
        monomial = sum(e << BITS * slot for slot, e in zip(slots, exponents, strict=True))
        trials.append(Expression.monomial(ring, below + monomial))
    arguments = [ring.slot(variable), *blocks]
    own = Expression.atom(ring, variable)
    return [*trials, own, *(Expression.atom(ring, Logarithm(WHOLE << BITS * slot)) for slot in arguments)]


def _exponents(ring: Ring, slot: int, numerator: list[int], inside: list[int], variable: Jet | Name) -> list[int]:
    """The exponents, times WHOLE, that one atom may have in the numerator of the integral."""
    atom = ring.atoms[slot]
    found, within = ({dict(ring.factors(m)).get(slot, 0) for m in monomials} for monomials in (numerator, inside))
    if isinstance(atom, Block) or (isinstance(atom, Exponential) and not any(within)):
        return sorted(found)
    unit = min((abs(e) for e in within if e), default=WHOLE) if isinstance(atom, Exponential) else WHOLE
    low, high = min(0, *found), max(0, *found)
    if atom == variable or isinstance(atom, Logarithm):
        # Integrating raises the power of the variable, and that of its logarithm.
        high += unit
    if isinstance(atom, Exponential):
        low, high = low + min(within), high + max(within)
    residues = {0, *(e % unit for e in found)}
    steps = range(int(Fraction(low, unit)) - 1, high // unit + 1)
    return sorted(e for k in steps for residue in residues if low <= (e := k * unit + residue) <= high)


# Integration of a total derivative or difference.


def is_divergence(expression: Expression) -> bool:
    """Whether it is a total derivative or difference, up to a function of x or n, and t."""
    return not any(euler(expression, field) for field in expression.ring.scope.fields)


def integral(expression: Expression) -> Expression | None:
    """A function with this divergence. None if there is none, or if it lies outside the ring's functions."""
    found, rest = by_parts(expression)
    if rest.jets():
        return None
    ring = expression.ring
    last = antiderivative(rest, Name("x")) if ring.scope.kind == "pde" else _sum_over_sites(rest)
    return None if last is None else (found + last).reduced()


def by_parts(expression: Expression) -> tuple[Expression, Expression]:
    """g and r with expression = divergence(g) + r. Where it can, r is brought to be free of jets."""
    ring = expression.ring
    found = Expression.number(ring, 0) if ring.scope.kind == "pde" else _telescoped(expression)
    rest = (expression - divergence(found)).reduced()
    done: Jet | None = None
    while True:
        rest, top = _without_idle_jets(rest)
        if top is None or (done is not None and ring.keys[ring.slot(top)] >= ring.keys[ring.slot(done)]):
            return found, rest
        if (part := _top_part(rest, top)) is None:
            return found, rest
        found, rest, done = found + part, (rest - divergence(part)).reduced(), top


def _top_part(rest: Expression, top: Jet) -> Expression | None:
    """A function whose divergence has the same derivative by the highest jet."""
    slope = _slope(rest, top)
    if rest.ring.scope.kind == "pde":
        rivals = [jet for jet in slope.jets() if jet.order >= top.order and jet.time_order == top.time_order]
        if not top.order or any(partial_derivative(slope, jet) for jet in rivals):
            return None
        return antiderivative(slope, Jet(top.field, top.order - 1, top.time_order))
    lowest = min(jet.order for jet in rest.jets())
    if top.order == lowest or any(jet.order == lowest and partial_derivative(slope, jet) for jet in slope.jets()):
        return None
    part = antiderivative(_without_idle_jets(slope.factored())[0], top)
    return None if part is None else shifted(part, -1)


def _slope(expression: Expression, jet: Jet) -> Expression:
    """The partial derivative by a jet that few of the terms hold."""
    ring = expression.ring
    part_of = ring.projection(slot for slot, leaves in enumerate(ring.leaves) if jet in leaves)
    return partial_derivative(Expression(ring, {m: c for m, c in expression.terms.items() if part_of(m)}), jet)


def _without_idle_jets(expression: Expression) -> tuple[Expression, Jet | None]:
    """The same function, without jets that are only written in it, and its highest jet."""
    jets = expression.jets()
    # Only a sum over sites depends on where the jets begin.
    ends = jets[-1:] if expression.ring.scope.kind == "pde" else jets[-1:] + jets[:1]
    if not all(_slope(expression, jet) for jet in ends):
        expression = expression.factored().reduced()
        jets = [jet for jet in expression.jets() if partial_derivative(expression, jet)]
    return expression, jets[-1] if jets else None


def _telescoped(expression: Expression) -> Expression:
    """The g for which expression - (S - 1)g has every term begin at the site n."""
    parts = []
    for term in expression.summands():
        first = min((jet.order for jet in term.jets()), default=0)
        parts += [shifted(term, -k) for k in range(1, first + 1)] + [-shifted(term, k) for k in range(-first)]
    return Expression.sum(expression.ring, parts)


def _sum_over_sites(expression: Expression) -> Expression | None:
    """(S - 1)^-1 of a polynomial in n and (-1)^n."""
    ring, n = expression.ring, Name("n")
    slots = [ring.slot(n), ring.slot(Alternating())]
    if any(ring.leaves[slot] & {n, Alternating()} for slot in ring.slots_of(expression.terms) if slot not in slots):
        return None
    row_of = ring.projection(slots)

    def by_row(function: Expression) -> dict[int, Expression]:
        rows: dict[int, Expression] = {}
        for monomial, coefficient in function.terms.items():
            rows.setdefault(row_of(monomial), Expression(ring, {})).terms[monomial - row_of(monomial)] = coefficient
        return rows

    degree = max((dict(ring.factors(m)).get(slots[0], 0) // WHOLE for m in expression.terms), default=0)
    trials = [
        Expression.atom(ring, n, k) * Expression.atom(ring, Alternating(), sign)
        for k in range(degree + 2)
        for sign in (0, 1)
    ]
    solution = solve_linear([by_row(divergence(trial)) for trial in trials], by_row(expression))
    return None if solution is None else Expression.sum(ring, (c * trials[k] for k, c in solution.items()))
