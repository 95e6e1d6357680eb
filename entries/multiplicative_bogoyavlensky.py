"""The multiplicative Bogoyavlensky lattice.

Bogoyavlensky's second extension of the Volterra lattice, with products of neighbours where the first has
sums. The product of two neighbours solves the first. The form is the usual one and has not been compared
with a source.

The search finds no weakly nonlocal recursion operator. The Hamiltonian operator times the symplectic one is a
recursion operator with two inverses in a row, which the checks do not read.
"""

from symkb import Entry, LaxPair, Relation, Structure

entry = Entry(
    id="multiplicative-bogoyavlensky",
    version=2,
    title="Multiplicative Bogoyavlensky lattice",
    equation="u_t = u(n)*(u(n+2)*u(n+1) - u(n-1)*u(n-2))",
    up_to_rank="5/2",
    explicit_up_to_rank="3/2",
    densities_up_to_rank=2,
    hamiltonian=[Structure("u(n)*u(n+1)*S - u(n)^2 - u(n-1)*u(n)*S^-1 + 2*u(n)*(S+1)^-1*u(n)", density="u(n)*u(n+1)")],
    symplectic=[
        Structure(
            "S + u(n+1)/u(n) + u(n-1)/u(n) - S^-1 + (u(n+1) + u(n-1))*(S-1)^-1*(1/u(n)) + 1/2*(S+1)^-1"
            " + 1/2*(S-1)^-1 + 1/u(n)*(S-1)^-1*(u(n+1) + u(n-1))",
            density="u(n)*u(n+1)*u(n+2)*u(n+3) + u(n)*u(n+1)^2*u(n+2) + 1/2*u(n)^2*u(n+1)^2",
        )
    ],
    lax_pairs=[LaxPair("S^2 + u(n)*S^-1", "-u(n)*u(n-1)*u(n-2)*S^-3")],
    relations=[Relation("miura", "narita-itoh-bogoyavlensky", {"u": "u(n)*u(n+1)"})],
)
