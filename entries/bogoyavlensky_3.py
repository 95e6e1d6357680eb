"""The Bogoyavlensky lattice with three neighbours.

A food chain in which each species feeds on the next three. It follows the Volterra and
Narita-Itoh-Bogoyavlensky lattices in their sequence, but is a flow of neither hierarchy: each number of
neighbours has its own. All of them tend to KdV in the continuum limit. The source gives the whole sequence,
for fields that need not commute.

`symkb operator` finds no recursion operator in its class, which does not exclude one of a wider class.
"""

from symkb import Entry, LaxPair, Structure, references

entry = Entry(
    id="bogoyavlensky-3",
    version=2,
    title="Bogoyavlensky lattice with three neighbours",
    equation="u_t = u(n)*(u(n+3) + u(n+2) + u(n+1) - u(n-1) - u(n-2) - u(n-3))",
    up_to_rank=3,
    explicit_up_to_rank=2,
    densities_up_to_rank=3,
    hamiltonian=[Structure("u(n)*(S^3 + S^2 + S - S^-1 - S^-2 - S^-3)*u(n)", density="u(n)")],
    lax_pairs=[LaxPair("S + u(n)*S^-3", "S^4 + u(n) + u(n+1) + u(n+2) + u(n+3)")],
    references=[references.MIKHAILOV],
)
