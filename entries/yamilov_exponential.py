"""Yamilov's exponential lattice.

A case of Yamilov's classification of integrable lattices `u_t = f(u(n+1), u(n), u(n-1))`. The exponential of
the distance between neighbours solves the Volterra lattice. Its even sites obey the Toda chain, and so do its
odd ones, so it is a Bäcklund transformation of that chain. The name is this catalog's. The form is the usual
one and has not been compared with a source.

The Lax pair is that of the Volterra lattice, and sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="yamilov-exponential",
    version=2,
    title="Yamilov's exponential lattice",
    aliases=["Kac-van Moerbeke lattice in exponential form"],
    equation="u_t = exp(u(n+1) - u(n)) + exp(u(n) - u(n-1))",
    up_to_order=3,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator=Operator(
        "exp(u(n+1) - u(n))*S + 2*exp(u(n) - u(n-1)) + exp(u(n) - u(n-1))*S^-1"
        " - 2*(S-1)^-1*(exp(u(n+1) - u(n)) - exp(u(n) - u(n-1)))"
    ),
    hamiltonian=[
        Structure("1 + 2*(S-1)^-1", density="-exp(u(n+1) - u(n))"),
        Structure(
            "exp(u(n+1) - u(n))*S + 2*exp(u(n+1) - u(n)) + 2*exp(u(n) - u(n-1)) - exp(u(n) - u(n-1))*S^-1"
            " + (2*exp(u(n+1) - u(n)) + 2*exp(u(n) - u(n-1)))*(S-1)^-1"
            " + 2*(S-1)^-1*(exp(u(n+1) - u(n)) + exp(u(n) - u(n-1)))"
        ),
    ],
    symplectic=[
        Structure(
            "exp(u(n+1) - u(n))*S - exp(u(n) - u(n-1))*S^-1", density="-exp(u(n+2) - u(n)) - 1/2*exp(2*u(n+1) - 2*u(n))"
        ),
        Structure(
            "exp(u(n+2) - u(n))*S^2 + 2*exp(2*u(n+1) - 2*u(n))*S - exp(2*u(n+1) - 2*u(n))"
            " + 2*exp(u(n+1) - u(n-1)) - exp(2*u(n) - 2*u(n-1)) - 2*exp(2*u(n) - 2*u(n-1))*S^-1"
            " - exp(u(n) - u(n-2))*S^-2 - (2*exp(u(n+1) - u(n))"
            " - 2*exp(u(n) - u(n-1)))*(S-1)^-1*(exp(u(n+1) - u(n)) - exp(u(n) - u(n-1)))",
            density="-exp(u(n+3) - u(n)) - exp(2*u(n+2) - u(n+1) - u(n)) - exp(u(n+2) + u(n+1) - 2*u(n))"
            " - 1/3*exp(3*u(n+1) - 3*u(n))",
        ),
    ],
    master_symmetries=[
        Master("(n + 1)*exp(u(n+1) - u(n)) + (n - 1)*exp(u(n) - u(n-1)) + 2*(S-1)^-1*(exp(u(n+1) - u(n)))")
    ],
    lax_pairs=[LaxPair("S + exp(u(n+1) - u(n))*S^-1", "S^2 + exp(u(n+1) - u(n)) + exp(u(n+2) - u(n+1))")],
    relations=[Relation("potential", "volterra", {"u": "exp(u(n+1) - u(n))"})],
    original=[references.YAMILOV06],
)
