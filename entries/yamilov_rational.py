"""Yamilov's rational lattice.

A rational equation in Yamilov's classification of integrable lattices `u_t = f(u(n+1), u(n), u(n-1))`. It is
the most degenerate case of his discrete Krichever-Novikov equation, and a symmetry of the lattice potential
KdV equation. Its right side solves the modified Volterra lattice with time reversed. The name is this
catalog's. The form is the usual one and has not been compared with a source.

The Lax pair is that of the modified Volterra lattice, and sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="yamilov-rational",
    version=2,
    title="Yamilov's rational lattice",
    equation="u_t = 1/(u(n+1) - u(n-1))",
    blocks=["(-1)^n"],
    up_to_order=2,
    explicit_up_to_order=1,
    densities_up_to_order=3,
    recursion_operator=Operator(
        "1/(u(n+1) - u(n-1))^2*S + 2/((u(n) - u(n-2))*(u(n+1) - u(n-1))) + 1/(u(n+1) - u(n-1))^2*S^-1"
        " - 2/(u(n+1) - u(n-1))*(S-1)^-1*(1/(u(n+2) - u(n)) - 1/(u(n) - u(n-2)))"
    ),
    hamiltonian=[
        Structure("(S+1)^-1 + (S-1)^-1", density="-1/2*log(u(n+2) - u(n))"),
        Structure("1/(u(n+1) - u(n-1))^2 + 2/(u(n+1) - u(n-1))*(S-1)^-1*(1/(u(n+1) - u(n-1)))"),
    ],
    symplectic=[Structure("S - S^-1", density="-log(u(n+2) - u(n))")],
    master_symmetries=[Master("n*u_t")],
    lax_pairs=[LaxPair("1/(u(n+1) - u(n-1))*(S + S^-1)", "-1/((u(n+1) - u(n-1))*(u(n+2) - u(n)))*(S^2 + 1)")],
    relations=[Relation("miura", "modified-volterra", {"u": "1/(u(n+1) - u(n-1))"}, time="-1")],
    original=[references.YAMILOV06],
)
