"""The invariant skew-adjoint operators of a lattice, among which lie its Hamiltonian and symplectic ones.

The lowest are found among the quotients of symmetries and gradients. Each further one is sought a step above those that
are known, until no more appear.
"""

from collections.abc import Sequence

from symkb.algebra.calculus import Flow
from symkb.algebra.operators import MatrixOperator, Tail
from symkb.search.by_order.problem import OrderProblem
from symkb.search.operators.invariance import InvariantOperators
from symkb.search.operators.lattice.invariance import Invariance, lattice_operators
from symkb.search.operators.lattice.local_terms import LocalTerm, TermSource
from symkb.search.operators.lattice.sampling import has_overlaps
from symkb.search.operators.tails import TailFactor, given_blocks

# Only a lattice as degenerate as a linear one has more, and then more already than are shown.
_MOST_TO_STEP_FROM = 16

_PHRASE = (
    "that are terms of quotients of symmetries and gradients, of products of the factors of nonlocal terms, and of the "
    "Fréchet derivatives of symmetries applied to lower operators"
)


def skew_operators(
    flow: Flow,
    problem: OrderProblem,
    order: int,
    tails: Sequence[Tail],
    symmetries: Sequence[TailFactor],
    cosymmetries: Sequence[TailFactor],
    *,
    symplectic: bool,
) -> InvariantOperators:
    """The operators on each branch, with shifts up to `order`."""
    equation = Invariance.symplectic(flow) if symplectic else Invariance.hamiltonian(flow)
    lowest = [factor.vector for factor in symmetries if factor.order <= flow.reach]
    source = TermSource(flow, lowest, [factor.vector for factor in cosymmetries], given_blocks(flow, problem))
    always, stepped = source.products(tails), set[LocalTerm]()
    if has_overlaps(flow, tails):
        # Such terms cost ten times as much. So the quotients are tried once, and by default only within the reach.
        terms = source.quotients(flow.reach if problem.order is None else order, symplectic=symplectic)
    else:
        always |= (terms := source.quotients(order, symplectic=symplectic))
    spaces = list(lattice_operators(equation, problem, source.skew_half(terms | always), tails))
    # With a function that is conserved at each site, there would be new operators after every step.
    for _ in range(order):
        found = [operator for space in spaces for operator in space.basis]
        if any(len(space.basis) > _MOST_TO_STEP_FROM for space in spaces):
            break
        leading = found
        if problem.order is None:
            leading = [each for space in spaces for each in _worth_a_step(space.basis, is_first=not stepped)]
        latest = source.terms_of(leading) | source.products(tail for operator in leading for tail in operator.tails)
        if not (further := source.stepped(latest - stepped, order, symplectic=symplectic)):
            break
        terms, stepped = source.terms_of(found) | further, stepped | latest
        spaces = list(lattice_operators(equation, problem, source.skew_half(terms | always), tails))
    return InvariantOperators(iter(spaces), _PHRASE)


def _worth_a_step(basis: Sequence[MatrixOperator], *, is_first: bool) -> list[MatrixOperator]:
    """Without an order, no nonlocal operator past the second is shown. The second is one step above the lowest."""
    if (local := [operator for operator in basis if not operator.tails]) or not is_first:
        return local
    # One of the shortest may be invariant and no more.
    return sorted(basis, key=lambda operator: sum(len(c.terms) for c in operator.local.values()))[:2]
