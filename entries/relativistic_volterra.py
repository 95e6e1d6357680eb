"""The relativistic Volterra lattice.

It is to the Volterra lattice what the relativistic Toda lattice is to Toda's. Without the cubic terms it is
the Volterra lattice with `u` on the even sites and `v` on the odd ones. The form is the usual one and has
not been compared with a source.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="relativistic-volterra",
    version=2,
    title="Relativistic Volterra lattice",
    equation="u_t = u(n)*(v(n) - v(n-1) + u(n)*v(n) - u(n-1)*v(n-1)); "
    "v_t = v(n)*(u(n+1) - u(n) + u(n+1)*v(n+1) - u(n)*v(n))",
    up_to_order=2,
    explicit_up_to_order=1,
    densities_up_to_order=1,
    recursion_operator=Operator(
        [
            [
                "u(n) + v(n) + u(n)*v(n) + u(n)*v(n-1)*S^-1"
                " + (u(n)*v(n) - u(n)*v(n-1) + u(n)^2*v(n) - u(n-1)*u(n)*v(n-1))*(S-1)^-1*(1/u(n))",
                "u(n) + u(n)^2 + (u(n) + u(n-1)*u(n))*S^-1 + (u(n)*v(n) - u(n)*v(n-1) + u(n)^2*v(n)"
                " - u(n-1)*u(n)*v(n-1))*(S-1)^-1*(1/v(n))",
            ],
            [
                "(v(n) + v(n)*v(n+1))*S + v(n) + v(n)^2 + (u(n+1)*v(n) - u(n)*v(n) + u(n+1)*v(n)*v(n+1)"
                " - u(n)*v(n)^2)*(S-1)^-1*(1/u(n)) + (u(n+1)*v(n) - u(n)*v(n) + u(n+1)*v(n)*v(n+1)"
                " - u(n)*v(n)^2)*(1/u(n))",
                "u(n+1)*v(n)*S + u(n+1) + v(n) + u(n+1)*v(n+1)"
                " + (u(n+1)*v(n) - u(n)*v(n) + u(n+1)*v(n)*v(n+1) - u(n)*v(n)^2)*(S-1)^-1*(1/v(n))",
            ],
        ]
    ),
    hamiltonian=[
        Structure(
            [["0", "u(n)*v(n) - u(n)*v(n-1)*S^-1"], ["u(n+1)*v(n)*S - u(n)*v(n)", "0"]],
            density="u(n)*v(n) + u(n) + v(n)",
        ),
        Structure(
            [
                [
                    "u(n)*((1 + u(n))*v(n)*S - (1 + u(n-1))*v(n-1)*S^-1)*u(n)",
                    "u(n)*(u(n) + v(n) + u(n)*v(n) - S^-1*(u(n+1) + v(n)) - S^-2*u(n+1)*v(n+1))*v(n)",
                ],
                [
                    "v(n)*(u(n+1)*v(n+1)*S^2 + (u(n+1) + v(n))*S - u(n) - v(n) - u(n)*v(n))*u(n)",
                    "v(n)*(u(n+1)*(1 + v(n+1))*S - u(n)*(1 + v(n))*S^-1)*v(n)",
                ],
            ],
            density="log(u(n))",
        ),
    ],
    symplectic=[
        Structure(
            [["0", "1/u(n)*(S-1)^-1*(1/v(n))"], ["1/(u(n)*v(n)) + 1/v(n)*(S-1)^-1*(1/u(n))", "0"]],
            density="u(n)*v(n) + u(n) + v(n)",
        ),
        Structure(
            [
                [
                    "v(n)/u(n) + 1/u(n) + (v(n) + 1)*(S-1)^-1*(1/u(n)) + 1/u(n)*(S-1)^-1*(v(n) + 1)",
                    "1 + (v(n) + 1)*(S-1)^-1*(1/v(n)) + 1/u(n)*(S-1)^-1*(u(n) + 1)",
                ],
                [
                    "1/u(n) + 1/v(n) + 1 + (u(n) + 1)*(S-1)^-1*(1/u(n)) + 1/v(n)*(S-1)^-1*(v(n) + 1)",
                    "u(n)/v(n) + 1/v(n) + (u(n) + 1)*(S-1)^-1*(1/v(n)) + 1/v(n)*(S-1)^-1*(u(n) + 1)",
                ],
            ],
            density="u(n)*u(n+1)*v(n)*v(n+1) + u(n+1)*v(n)*v(n+1) + u(n)*u(n+1)*v(n) + u(n+1)*v(n)"
            " + 1/2*u(n)^2*v(n)^2 + u(n)^2*v(n) + 1/2*u(n)^2 + u(n)*v(n)^2 + u(n)*v(n) + 1/2*v(n)^2",
        ),
    ],
    master_symmetries=[
        Master(
            "n*u_t + 2*u(n-1)*u(n)*v(n-1) + 2*u(n)*v(n-1) + u(n)^2 + u(n); "
            "n*v_t + u(n+1)*v(n)*v(n+1) + u(n+1)*v(n) + u(n)*v(n)^2 + u(n)*v(n) + v(n)^2 + v(n)"
        )
    ],
    lax_pairs=[
        LaxPair(
            [["lambda + 1 + u(n) + v(n-1)", "lambda*u(n-1)*v(n-1)"], ["1", "0"]],
            [["u(n-1)*v(n-1) - lambda", "-lambda*u(n-1)*v(n-1)"], ["-1", "1 + u(n-1) + v(n-2) + u(n-2)*v(n-2)"]],
        )
    ],
    relations=[Relation("miura", "relativistic-toda", {"u": "1 + u(n) + v(n-1)", "v": "u(n)*v(n)"})],
    references=[references.KMW13],
)
