"""Integration by one variable, within the functions that a ring can hold.

Powers of the variable are integrated directly. Otherwise the answer is sought as a polynomial over the
integrand's own denominator, lowered by one power, plus logarithms of its factors.
"""

from collections import defaultdict
from fractions import Fraction
from itertools import product

from flint import fmpq

from symkb.algebra.functions.atoms import Block, Exponential, Logarithm, Terms, inner_monomials
from symkb.algebra.functions.calculus import partial
from symkb.algebra.functions.elementary import log
from symkb.algebra.functions.expression import Expression
from symkb.algebra.functions.linear import solve_linear
from symkb.algebra.functions.normal_form import over_one_denominator
from symkb.algebra.functions.ring import BITS, WHOLE, Ring
from symkb.algebra.functions.substitution import conjugation
from symkb.formula.tree import Jet, Name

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
            term = Expression.monomial(ring, monomial + ring.monomial(variable), coefficient)
            parts.append(term / raised if raised else term * log(Expression.atom(ring, variable)))
        else:
            roots = ((slot, e % WHOLE) for slot, e in exponents.items() if isinstance(ring.atoms[slot], Block))
            families[tuple(root for root in roots if root[1])][monomial] = coefficient
    for family in filter(None, (Expression(ring, each) for each in families.values())):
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
    imaginary = (found - conjugate(found)) / 2
    return found - imaginary if imaginary and conjugate(integrand) == integrand else found


def _by_trial(integrand: Expression, variable: Jet | Name) -> Expression | None:
    ring = integrand.ring
    trials = _trial_functions(integrand, variable)
    # Clearing the denominators of all at once, each marked by a power of one name, keeps them comparable.
    mark = ring.monomial(Name(""))
    sums = [*(partial(trial, variable) for trial in trials), integrand]
    cleared, _ = over_one_denominator(
        ring, {m + k * mark: c for k, each in enumerate(sums) for m, c in each.terms.items()}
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
    numerator, denominator = over_one_denominator(ring, integrand.terms)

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
    low, high = min(0, *found), max(0, *found) + unit * (atom == variable or isinstance(atom, Logarithm))
    if isinstance(atom, Exponential):
        low, high = low + min(within), high + max(within)
    residues = {0, *(e % unit for e in found)}
    steps = range(int(Fraction(low, unit)) - 1, high // unit + 1)
    return sorted(e for k in steps for residue in residues if low <= (e := k * unit + residue) <= high)
