"""Suris's lattice related to the Toda lattice.

A chain in which the Toda force on each particle is multiplied by that particle's velocity, as studied by
Suris. With `y(n)` the position of a particle, its velocity `u(n)` and the exponential `v(n)` of
`y(n+1) - y(n)` obey this polynomial system. Both weigh 1.

It is the bridge between the two best known lattices: it is the Volterra lattice with `u` on the even sites
and `v` on the odd ones, and a quadratic map takes its solutions to those of the Toda lattice.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Relation, Structure, references

entry = Entry(
    id="suris-2",
    version=3,
    title="Suris lattice II",
    aliases=["modified Toda lattice", "two-field Volterra lattice"],
    equation="u_t = u(n)*(v(n) - v(n-1)); v_t = v(n)*(u(n+1) - u(n))",
    up_to_rank=7,
    explicit_up_to_rank=2,
    densities_up_to_rank=4,
    recursion_operator=Operator(
        [
            [
                "u(n) + v(n) + u(n)*(v(n) - v(n-1))*(S-1)^-1*(1/u(n))",
                "u(n) + u(n)*S^-1 + u(n)*(v(n) - v(n-1))*(S-1)^-1*(1/v(n))",
            ],
            [
                "v(n)*S + u(n+1)*v(n)/u(n) + v(n)*(u(n+1) - u(n))*(S-1)^-1*(1/u(n))",
                "u(n+1) + v(n) + v(n)*(u(n+1) - u(n))*(S-1)^-1*(1/v(n))",
            ],
        ]
    ),
    hamiltonian=[
        Structure([["0", "u(n)*v(n) - u(n)*v(n-1)*S^-1"], ["u(n+1)*v(n)*S - u(n)*v(n)", "0"]], density="u(n) + v(n)"),
        Structure(
            [
                [
                    "u(n)*u(n+1)*v(n)*S - u(n-1)*u(n)*v(n-1)*S^-1",
                    "u(n)^2*v(n) + u(n)*v(n)^2 - (u(n)^2*v(n-1) + u(n)*v(n-1)^2)*S^-1",
                ],
                [
                    "(u(n+1)^2*v(n) + u(n+1)*v(n)^2)*S - u(n)^2*v(n) - u(n)*v(n)^2",
                    "u(n+1)*v(n)*v(n+1)*S - u(n)*v(n-1)*v(n)*S^-1",
                ],
            ],
            density="log(u(n))",
        ),
    ],
    symplectic=[
        Structure(
            [["0", "1/u(n)*(S-1)^-1*(1/v(n))"], ["1/(u(n)*v(n)) + 1/v(n)*(S-1)^-1*(1/u(n))", "0"]],
            density="u(n) + v(n)",
        ),
        Structure(
            [
                ["1/u(n) + (S-1)^-1*(1/u(n)) + 1/u(n)*(S-1)^-1", "(S-1)^-1*(1/v(n)) + 1/u(n)*(S-1)^-1"],
                [
                    "1/u(n) + 1/v(n) + (S-1)^-1*(1/u(n)) + 1/v(n)*(S-1)^-1",
                    "1/v(n) + (S-1)^-1*(1/v(n)) + 1/v(n)*(S-1)^-1",
                ],
            ],
            density="u(n+1)*v(n) + 1/2*u(n)^2 + u(n)*v(n) + 1/2*v(n)^2",
        ),
    ],
    master_symmetries=[Master("2*n*u_t + u(n)*(2*v(n) + u(n) + v(n-1)); 2*n*v_t + v(n)*(3*u(n+1) + v(n))")],
    lax_pairs=[LaxPair("S - u(n) - v(n-1) + u(n-1)*v(n-1)*S^-1", "u(n-1)*v(n-1)*S^-1")],
    printed=[
        Printed(
            "u(n)^2*v(n) + u(n)*u(n+1)*v(n) + u(n)*v(n)^2 - u(n-1)*u(n)*v(n-1) - u(n)^2*v(n-1)"
            " - u(n)*v(n-1)^2; "
            "u(n+1)^2*v(n) + u(n+1)*v(n)^2 + u(n+1)*v(n)*v(n+1) - u(n)^2*v(n) - u(n)*v(n-1)*v(n)"
            " - u(n)*v(n)^2",
            references.GH98,
            section="4.6",
        ),
        Printed(
            "u(n)^3*v(n) + u(n)^2*u(n+1)*v(n) + u(n)*u(n+1)^2*v(n) + 2*u(n)^2*v(n)^2"
            " + 2*u(n)*u(n+1)*v(n)^2 + u(n)*v(n)^3 + u(n)*u(n+1)*v(n)*v(n+1) - u(n-1)^2*u(n)*v(n-1)"
            " - u(n-1)*u(n)^2*v(n-1) - u(n)^3*v(n-1) - u(n-1)*u(n)*v(n-2)*v(n-1)"
            " - 2*u(n-1)*u(n)*v(n-1)^2 - 2*u(n)^2*v(n-1)^2 - u(n)*v(n-1)^3; "
            "u(n+1)^3*v(n) - u(n)^3*v(n) - u(n-1)*u(n)*v(n-1)*v(n) - 2*u(n)^2*v(n-1)*v(n)"
            " - u(n)*v(n-1)^2*v(n) - 2*u(n)^2*v(n)^2 + 2*u(n+1)^2*v(n)^2 - u(n)*v(n-1)*v(n)^2"
            " - u(n)*v(n)^3 + u(n+1)*v(n)^3 + 2*u(n+1)^2*v(n)*v(n+1) + u(n+1)*u(n+2)*v(n)*v(n+1)"
            " + u(n+1)*v(n)^2*v(n+1) + u(n+1)*v(n)*v(n+1)^2",
            references.GH98,
            section="4.6",
        ),
    ],
    relations=[
        Relation("change of variables", "volterra", {"u": "u(n); v(n)"}),
        Relation("miura", "toda", {"u": "-u(n) - v(n-1)", "v": "u(n)*v(n)"}),
    ],
    references=[references.GH98],
    original=[references.SURIS97B],
)
