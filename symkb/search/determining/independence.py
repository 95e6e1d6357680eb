"""Whether the roots and logarithms of a ring are independent, as splitting an equation by them takes.

The normal form does not see that log(1 + sqrt(u)) + log(1 - sqrt(u)) is log(1 - u), or that a root of a sum of roots
may be a plain sum. The solver would then split too finely, and lose solutions.
"""

from collections.abc import Iterable
from fractions import Fraction

from symkb.algebra.calculus import partial_derivative
from symkb.algebra.expression import Expression, to_fraction
from symkb.algebra.linear import SparseEchelon, coordinates
from symkb.algebra.ring import WHOLE, Block, Exponential, Logarithm, Ring, inner_monomials
from symkb.formula.tree import Alternating


def has_independent_atoms(ring: Ring, functions: Iterable[Expression]) -> bool:
    """For the roots and logarithms in some functions. False where that is in doubt."""
    monomials = {monomial for function in functions for monomial in function.terms}
    pending, inside = ring.slots_of(monomials), set[int]()
    while pending:
        inside.add(slot := pending.pop())
        monomials.update(inner := inner_monomials(ring.atoms[slot]))
        pending += [k for k in ring.slots_of(inner) if k not in inside]
    roots = _roots(ring, monomials)
    if any(_roots(ring, inner_monomials(ring.atoms[slot])) - _numbers(ring, slot) for slot in roots):
        return False
    logarithms = [atom.argument for slot in inside if isinstance(atom := ring.atoms[slot], Logarithm)]
    slots = [slot for slot in ring.slots_of(logarithms) if not ring.is_constant(slot)]
    if not any(isinstance(ring.atoms[slot], Block) for slot in slots):
        return True
    return _have_independent_logarithms([Expression.of_slot(ring, slot) for slot in slots])


def _roots(ring: Ring, monomials: Iterable[int]) -> set[int]:
    """The atoms that stand under a root. A root of an exponential is only another exponential."""
    fractional = {slot for monomial in monomials for slot, exponent in ring.factors(monomial) if exponent % WHOLE}
    return {slot for slot in fractional if not isinstance(ring.atoms[slot], Exponential)}


def _numbers(ring: Ring, root: int) -> set[int]:
    """The constants inside a function, as sqrt(2) is in u + sqrt(2). They cannot make a square of it."""
    if ring.is_constant(root):
        return set()
    return set(filter(ring.is_constant, ring.slots_of(inner_monomials(ring.atoms[root]))))


def _have_independent_logarithms(functions: list[Expression]) -> bool:
    """Whether no product of their powers is a constant times an exponential of the equation's variables."""
    ring = functions[0].ring
    leaves = {leaf for function in functions for leaf in function.leaves() if not isinstance(leaf, Alternating)}
    variables = sorted(leaves, key=str)
    # The logarithm of an exponential is its argument.
    inner = {
        atom.argument
        for function in functions
        for slot in ring.slots_of(function.reduced().terms)
        if isinstance(atom := ring.atoms[slot], Exponential) and not ring.is_constant(slot)
    }
    gradients = [[partial_derivative(Expression.monomial(ring, m), v) for v in variables] for m in sorted(inner)]
    gradients += [[partial_derivative(function, v) / function for v in variables] for function in functions]
    echelon, columns = SparseEchelon[Fraction](), dict[tuple[int, int], int]()
    pivots = [
        echelon.add(
            {
                columns.setdefault((place, monomial), len(columns)): to_fraction(number)
                for place, terms in enumerate(gradient)
                for monomial, number in terms.items()
            }
        )
        for gradient in coordinates(gradients)
    ]
    return None not in pivots[len(inner) :]
