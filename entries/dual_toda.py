"""The dual Toda lattice.

Toda's chain with the roles of stretch and momentum exchanged: `v(n)` is the exponential force in a spring,
and `u(n)` is its integral over time. In this form it describes a ladder of inductors and nonlinear
capacitors. The source has `1 + v(n)` in place of `v(n)` as the factor.

The Lax pair is that of the Toda lattice, and sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="dual-toda",
    version=2,
    title="Dual Toda lattice",
    equation="u_t = v(n); v_t = v(n)*(u(n+1) - 2*u(n) + u(n-1))",
    up_to_rank=4,
    explicit_up_to_rank=2,
    densities_up_to_rank=4,
    recursion_operator=Operator(
        [
            ["u(n) - u(n-1) - (S-1)^-1*(u(n+1) - 2*u(n) + u(n-1))", "1 + v(n)*(S-1)^-1*(1/v(n)) + (S-1)^-1"],
            ["v(n)*S - v(n)*S^-1", "u(n+1) - u(n) + (u(n+1)*v(n) - 2*u(n)*v(n) + u(n-1)*v(n))*(S-1)^-1*(1/v(n))"],
        ]
    ),
    hamiltonian=[
        Structure([["0", "v(n)"], ["-v(n)", "0"]], density="-u(n)*u(n+1) + u(n)^2 + v(n)"),
        Structure(
            [
                [
                    "v(n) + v(n)*(S-1)^-1 + (S-1)^-1*v(n)",
                    "u(n-1)*v(n) - u(n)*v(n) + (S-1)^-1*(u(n+1)*v(n) + u(n-1)*v(n) - 2*u(n)*v(n))",
                ],
                [
                    "u(n+1)*v(n) - u(n)*v(n) + (u(n+1)*v(n) + u(n-1)*v(n) - 2*u(n)*v(n))*(S-1)^-1",
                    "-v(n)*v(n+1)*S + v(n-1)*v(n)*S^-1",
                ],
            ]
        ),
    ],
    symplectic=[
        Structure([["0", "1/v(n)"], ["-1/v(n)", "0"]], density="u(n)*u(n+1) - u(n)^2 - v(n)"),
        Structure(
            [
                ["S - S^-1", "u(n+1)/v(n) - u(n)/v(n) + (u(n+1) + u(n-1) - 2*u(n))*(S-1)^-1*(1/v(n))"],
                [
                    "u(n-1)/v(n) - u(n)/v(n) + 1/v(n)*(S-1)^-1*(u(n+1) + u(n-1) - 2*u(n))",
                    "-1/v(n) - (S-1)^-1*(1/v(n)) - 1/v(n)*(S-1)^-1",
                ],
            ],
            density="u(n)*u(n+1)^2 - u(n)^2*u(n+1) - u(n+1)*v(n) + u(n)*v(n+1)",
        ),
    ],
    master_symmetries=[
        Master(
            "2*(n + 1)*v(n) + u(n)^2 + 2*(S-1)^-1*(v(n) + u(n)^2 - u(n)*u(n+1)); "
            "v(n)*((2*n + 3)*u(n+1) - (4*n + 2)*u(n) + (2*n - 1)*u(n-1))"
        )
    ],
    lax_pairs=[LaxPair("S + u(n-1) - u(n) + v(n-1)*S^-1", "v(n-1)*S^-1")],
    relations=[Relation("potential", "toda", {"u": "u(n-1) - u(n)", "v": "v(n)"})],
    references=[references.BGH09],
    original=[references.TODA67],
)
