"""Yamilov's lattice of products of differences.

A polynomial case of Yamilov's classification of integrable lattices `u_t = f(u(n+1), u(n), u(n-1))`, and a
discretisation of potential KdV. The distance between neighbours solves the Volterra lattice. The name is this
catalog's. The form is the usual one and has not been compared with a source.

The Lax pair is that of the Volterra lattice, and sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="yamilov-product",
    version=2,
    title="Yamilov's lattice of products of differences",
    equation="u_t = (u(n+1) - u(n))*(u(n) - u(n-1))",
    up_to_rank=4,
    explicit_up_to_rank=2,
    densities_up_to_rank=3,
    recursion_operator=Operator(
        "(u(n) - u(n-1))*S + u(n+1) - u(n) + u(n-1) - u(n-2) + (u(n+1) - u(n))*S^-1"
        " + (u(n+1) - u(n))*(u(n) - u(n-1))*(S-1)^-1*(1/(u(n) - u(n-1)) - 1/(u(n+1) - u(n)))"
        " - (S-1)^-1*(u(n+2) - u(n+1) - u(n-1) + u(n-2))"
    ),
    hamiltonian=[
        Structure("(u(n+1) - u(n))*(u(n) - u(n-1))*(1 + (S-1)^-1) + (S-1)^-1*(u(n+1) - u(n))*(u(n) - u(n-1))")
    ],
    symplectic=[Structure("1/(u(n+1) - u(n))*S - 1/(u(n) - u(n-1))*S^-1", density="u(n)*u(n+2) - u(n)*u(n+1)")],
    master_symmetries=[
        Master("n*u_t + u(n)*u(n+1) + u(n-1)*u(n+1) - u(n-1)*u(n) - 2*(S-1)^-1*(u(n)*(u(n+2) - u(n+1)))")
    ],
    lax_pairs=[LaxPair("S + (u(n+1) - u(n))*S^-1", "S^2 + u(n+2) - u(n)")],
    relations=[Relation("potential", "volterra", {"u": "u(n+1) - u(n)"})],
    original=[references.YAMILOV06],
)
