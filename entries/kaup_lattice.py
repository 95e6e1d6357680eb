"""The Kaup lattice.

A chain of Bäcklund transformations of Kaup's system for water waves. It belongs to the class of the
relativistic Toda lattice, in which each field reaches one way along the lattice. The form is the usual one
and has not been compared with a source.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

SUM = "(u(n) + v(n))"
U_T, V_T = f"{SUM}*(u(n+1) - u(n))", f"{SUM}*(v(n) - v(n-1))"

entry = Entry(
    id="kaup-lattice",
    version=2,
    title="Kaup lattice",
    equation="u_t = (u(n) + v(n))*(u(n+1) - u(n)); v_t = (u(n) + v(n))*(v(n) - v(n-1))",
    up_to_rank=4,
    explicit_up_to_rank=2,
    densities_up_to_rank=3,
    recursion_operator=Operator(
        [
            [
                "(u(n) + v(n))*S + u(n+1) - u(n) - v(n) + v(n-1)"
                " + (u(n) + v(n))*(u(n+1) - u(n))*(S-1)^-1*(1/(u(n) + v(n))) - (S-1)^-1*(v(n) - v(n-1))",
                "u(n+1) - u(n) + (u(n) + v(n))*(u(n+1) - u(n))*(S-1)^-1*(1/(u(n) + v(n))) - (S-1)^-1*(u(n) - u(n+1))",
            ],
            [
                "v(n) - v(n-1) + (u(n) + v(n))*(v(n) - v(n-1))*(S-1)^-1*(1/(u(n) + v(n))) + (S-1)^-1*(v(n) - v(n-1))",
                "(u(n) + v(n))*S^-1 + (u(n) + v(n))*(v(n) - v(n-1))*(S-1)^-1*(1/(u(n) + v(n)))"
                " + (S-1)^-1*(u(n) - u(n+1))",
            ],
        ]
    ),
    hamiltonian=[
        Structure([["0", "u(n) + v(n)"], ["-u(n) - v(n)", "0"]], density="u(n+1)*v(n) - u(n)*v(n)"),
        Structure(
            [
                [f"{U_T}*S*(S-1)^-1 + (S-1)^-1*{U_T}", f"-{SUM}*S*{SUM} - {U_T}*S*(S-1)^-1 + S*(S-1)^-1*{V_T}"],
                [f"{SUM}*S^-1*{SUM} + {V_T}*(S-1)^-1 - (S-1)^-1*{U_T}", f"-{V_T}*S*(S-1)^-1 - (S-1)^-1*{V_T}"],
            ],
        ),
    ],
    symplectic=[
        Structure([["0", "1/(u(n) + v(n))"], ["-1/(u(n) + v(n))", "0"]], density="-u(n+1)*v(n) + u(n)*v(n)"),
        Structure(
            [
                [
                    f"(v(n) - v(n-1))*S*(S-1)^-1*(1/{SUM}) + 1/{SUM}*(S-1)^-1*(v(n) - v(n-1))",
                    f"S^-1 + (v(n) - v(n-1))*(S-1)^-1*(1/{SUM}) - 1/{SUM}*(S-1)^-1*(u(n+1) - u(n))",
                ],
                [
                    f"-S + 1/{SUM}*S*(S-1)^-1*(v(n) - v(n-1)) - (u(n+1) - u(n))*S*(S-1)^-1*(1/{SUM})",
                    f"(u(n) - u(n+1))*S*(S-1)^-1*(1/{SUM}) + 1/{SUM}*(S-1)^-1*(u(n) - u(n+1))",
                ],
            ],
        ),
    ],
    master_symmetries=[
        Master(
            "n*u_t + 2*u(n)*u(n+1) + 2*u(n+1)*v(n) - u(n)^2 - 2*u(n)*v(n)"
            " + 2*(S-1)^-1*(u(n+1)*v(n) - u(n)*v(n)); n*v_t + u(n)*v(n-1) + v(n-1)*v(n) + u(n)*v(n)"
            " - 2*(S-1)^-1*(u(n+1)*v(n) - u(n)*v(n))"
        )
    ],
    lax_pairs=[
        LaxPair(
            [["u(n) - lambda", "(u(n) + lambda)*(v(n) + lambda)"], ["1", "v(n) - lambda"]],
            [["u(n)", "(u(n) + lambda)*(v(n-1) + lambda)"], ["1", "v(n-1)"]],
        )
    ],
    references=[references.KMW13],
)
