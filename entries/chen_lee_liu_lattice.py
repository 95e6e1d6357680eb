"""The Chen-Lee-Liu lattice.

A first flow of the hierarchy that discretises the Chen-Lee-Liu system. It differs from a flow of the
Ablowitz-Ladik hierarchy by terms on one site. The form is the usual one and has not been compared with a
source.

Symmetries that are not polynomial lie outside the search by rank.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

P = "(1 + u(n)*v(n))"
U_T, V_T = f"{P}*(u(n+1) - u(n))", f"{P}*(v(n) - v(n-1))"

entry = Entry(
    id="chen-lee-liu-lattice",
    version=2,
    title="Chen-Lee-Liu lattice",
    equation="u_t = (1 + u(n)*v(n))*(u(n+1) - u(n)); v_t = (1 + u(n)*v(n))*(v(n) - v(n-1))",
    up_to_rank="5/2",
    explicit_up_to_rank="3/2",
    densities_up_to_rank=2,
    recursion_operator=Operator(
        [
            [
                "(1 + u(n)*v(n))*S + u(n+1)*v(n) - 2*u(n)*v(n) + u(n)*v(n-1)"
                " + (u(n+1) + u(n)*u(n+1)*v(n) - u(n)^2*v(n))*(S-1)^-1*(v(n)/(1 + u(n)*v(n)))"
                " - u(n)*(S-1)^-1*(v(n) - v(n-1)) - u(n)*(S-1)^-1*(v(n)/(1 + u(n)*v(n)))",
                "u(n)*u(n+1) - u(n)^2 + (u(n+1) + u(n)*u(n+1)*v(n)"
                " - u(n)^2*v(n))*(S-1)^-1*(u(n)/(1 + u(n)*v(n))) - u(n)*(S-1)^-1*(u(n) - u(n+1))"
                " - u(n)*(S-1)^-1*(u(n)/(1 + u(n)*v(n)))",
            ],
            [
                "v(n)^2 - v(n-1)*v(n) + (-v(n-1) + u(n)*v(n)^2"
                " - u(n)*v(n-1)*v(n))*(S-1)^-1*(v(n)/(1 + u(n)*v(n))) + v(n)*(S-1)^-1*(v(n) - v(n-1))"
                " + v(n)*(S-1)^-1*(v(n)/(1 + u(n)*v(n)))",
                "(1 + u(n)*v(n))*S^-1 + (-v(n-1) + u(n)*v(n)^2"
                " - u(n)*v(n-1)*v(n))*(S-1)^-1*(u(n)/(1 + u(n)*v(n))) + v(n)*(S-1)^-1*(u(n) - u(n+1))"
                " + v(n)*(S-1)^-1*(u(n)/(1 + u(n)*v(n)))",
            ],
        ]
    ),
    hamiltonian=[
        Structure([["0", "u(n)*v(n) + 1"], ["-u(n)*v(n) - 1", "0"]], density="u(n+1)*v(n) - u(n)*v(n)"),
        Structure(
            [
                [
                    f"{U_T}*S*(S-1)^-1*u(n) + u(n)*(S-1)^-1*{U_T}",
                    f"-{P}*(1 + S*{P}) - {U_T}*S*(S-1)^-1*v(n) + u(n)*S*(S-1)^-1*{V_T}",
                ],
                [
                    f"{P}*(1 + S^-1*{P}) + {V_T}*(S-1)^-1*u(n) - v(n)*(S-1)^-1*{U_T}",
                    f"-{V_T}*S*(S-1)^-1*v(n) - v(n)*(S-1)^-1*{V_T}",
                ],
            ]
        ),
    ],
    symplectic=[
        Structure([["0", "1/(u(n)*v(n) + 1)"], ["-1/(u(n)*v(n) + 1)", "0"]], density="-u(n+1)*v(n) + u(n)*v(n)"),
        Structure(
            [
                [
                    f"(v(n) - v(n-1))*S*(S-1)^-1*(v(n)/{P}) + v(n)/{P}*(S-1)^-1*(v(n) - v(n-1))",
                    f"S^-1 - 1/{P} + (v(n) - v(n-1))*(S-1)^-1*(u(n)/{P}) - v(n)/{P}*(S-1)^-1*(u(n+1) - u(n))",
                ],
                [
                    f"1/{P} - S + u(n)/{P}*S*(S-1)^-1*(v(n) - v(n-1)) - (u(n+1) - u(n))*S*(S-1)^-1*(v(n)/{P})",
                    f"(u(n) - u(n+1))*S*(S-1)^-1*(u(n)/{P}) + u(n)/{P}*(S-1)^-1*(u(n) - u(n+1))",
                ],
            ]
        ),
    ],
    master_symmetries=[
        Master(
            "(n + 2)*u_t + u(n)*(S-1)^-1*((u(n+1) - u(n))*v(n)); "
            "n*v_t + v(n)*(1 + u(n)*v(n)) - v(n)*(S-1)^-1*((u(n+1) - u(n))*v(n))"
        )
    ],
    lax_pairs=[
        LaxPair(
            [["lambda + u(n)*v(n)", "(1 - lambda)*u(n)"], ["v(n)", "1"]],
            [["lambda - 1 + u(n)*v(n-1)", "(1 - lambda)*u(n)"], ["v(n-1)", "0"]],
        )
    ],
    references=[references.KMW13],
    original=[references.TSUCHIDA01],
)
