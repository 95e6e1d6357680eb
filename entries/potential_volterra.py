"""The potential Volterra lattice.

The Volterra lattice summed once: its right side solves that lattice. It is to it what potential KdV is to
KdV, and is one of the exponential equations that appear in Yamilov's classification of integrable lattices
`u_t = f(u(n+1), u(n), u(n-1))`. The form is the usual one and has not been compared with a source.

The Lax pair is that of the Volterra lattice, and sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="potential-volterra",
    version=2,
    title="Potential Volterra lattice",
    equation="u_t = exp(u(n+1) - u(n-1))",
    blocks=["(-1)^n"],
    up_to_order=3,
    explicit_up_to_order=1,
    densities_up_to_order=3,
    recursion_operator=Operator(
        "exp(u(n+1) - u(n-1))*S + exp(u(n) - u(n-2)) + exp(u(n+1) - u(n-1)) + exp(u(n+1) - u(n-1))*S^-1"
        " - (S-1)^-1*(exp(u(n+2) - u(n)) - exp(u(n) - u(n-2)))"
    ),
    hamiltonian=[
        Structure("(S+1)^-1 + (S-1)^-1"),
        Structure("exp(u(n+1) - u(n-1)) + (S-1)^-1*exp(u(n+1) - u(n-1)) + exp(u(n+1) - u(n-1))*(S-1)^-1"),
    ],
    symplectic=[
        Structure("S - S^-1", density="-exp(u(n+2) - u(n))"),
        Structure(
            "exp(u(n+2) - u(n))*S^2 + (exp(u(n+2) - u(n)) + exp(u(n+1) - u(n-1)))*S"
            " - (exp(u(n) - u(n-2)) + exp(u(n+1) - u(n-1)))*S^-1 - exp(u(n) - u(n-2))*S^-2",
            density="-exp(u(n+3) + u(n+2) - u(n+1) - u(n)) - 1/2*exp(2*u(n+2) - 2*u(n))",
        ),
    ],
    master_symmetries=[Master("n*u_t + (S-1)^-1*(exp(u(n+2) - u(n)))")],
    lax_pairs=[LaxPair("S + exp(u(n+1) - u(n-1))*S^-1", "S^2 + exp(u(n+1) - u(n-1)) + exp(u(n+2) - u(n))")],
    relations=[Relation("potential", "volterra", {"u": "exp(u(n+1) - u(n-1))"})],
    original=[references.KVM75, references.YAMILOV06],
)
