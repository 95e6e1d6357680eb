"""Yamilov's lattice of reciprocal differences.

A case of Yamilov's classification of integrable lattices `u_t = f(u(n+1), u(n), u(n-1))`, in which each point
moves by the reciprocals of its distances to its two neighbours. The reciprocal of a distance solves the
modified Volterra lattice with time reversed. The name is this catalog's. The form is the usual one and has
not been compared with a source.

The Lax pair is that of the modified Volterra lattice, and sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="yamilov-reciprocal",
    version=2,
    title="Yamilov's lattice of reciprocal differences",
    equation="u_t = 1/(u(n+1) - u(n)) + 1/(u(n) - u(n-1))",
    up_to_order=2,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    recursion_operator=Operator(
        "1/(u(n+1) - u(n))^2*S + 2/((u(n) - u(n-1))*(u(n+1) - u(n))) - 1/(u(n+1) - u(n))^2"
        " + 1/(u(n) - u(n-1))^2 + 1/(u(n) - u(n-1))^2*S^-1"
        " - (2/(u(n+1) - u(n)) + 2/(u(n) - u(n-1)))*(S-1)^-1*(1/(u(n+1) - u(n)) - 1/(u(n) - u(n-1)))"
    ),
    hamiltonian=[
        Structure("1 + 2*(S-1)^-1", density="-log(u(n+1) - u(n))"),
        Structure(
            "1/(u(n+1) - u(n))^2*S + (u(n+1) - u(n-1))^2/((u(n) - u(n-1))^2*(u(n+1) - u(n))^2)"
            " - 1/(u(n) - u(n-1))^2*S^-1 + (2/(u(n+1) - u(n))"
            " + 2/(u(n) - u(n-1)))*(S-1)^-1*(1/(u(n+1) - u(n)) + 1/(u(n) - u(n-1)))"
        ),
    ],
    symplectic=[Structure("1 - 2*(S+1)^-1", density="-log(u(n+1) - u(n))")],
    master_symmetries=[Master("n/(u(n+1) - u(n)) + (n - 1)/(u(n) - u(n-1))")],
    lax_pairs=[LaxPair("1/(u(n+1) - u(n))*(S + S^-1)", "-1/((u(n+1) - u(n))*(u(n+2) - u(n+1)))*(S^2 + 1)")],
    relations=[Relation("miura", "modified-volterra", {"u": "1/(u(n+1) - u(n))"}, time="-1")],
    original=[references.YAMILOV06],
)
