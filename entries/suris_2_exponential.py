"""Suris lattice II in exponential form.

Suris's chain as Newton's equations, with positions `u(n)` and velocities `v(n)`: the Toda force on each
particle is multiplied by that particle's velocity. It is a Newtonian form of the Volterra lattice, and one
of the chains of Toda type in Yamilov's classification.

The Lax pair is that of the polynomial form, and sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="suris-2-exponential",
    version=2,
    title="Suris lattice II in exponential form",
    aliases=["modified Toda chain"],
    equation="u_t = v(n); v_t = v(n)*(exp(u(n+1) - u(n)) - exp(u(n) - u(n-1)))",
    up_to_order=2,
    explicit_up_to_order=1,
    densities_up_to_order=1,
    recursion_operator=Operator(
        [
            [
                "exp(u(n) - u(n-1)) + v(n) - (S-1)^-1*(exp(u(n+1) - u(n)) - exp(u(n) - u(n-1)))",
                "1 + v(n)*(S-1)^-1*(1/v(n)) + (S-1)^-1",
            ],
            [
                "v(n)*exp(u(n+1) - u(n))*S - v(n)*exp(u(n) - u(n-1))*S^-1",
                "exp(u(n+1) - u(n)) + v(n) + (v(n)*exp(u(n+1) - u(n)) - v(n)*exp(u(n) - u(n-1)))*(S-1)^-1*(1/v(n))",
            ],
        ]
    ),
    hamiltonian=[
        Structure([["0", "v(n)"], ["-v(n)", "0"]], density="exp(u(n+1) - u(n)) + v(n)"),
        Structure(
            [
                [
                    "v(n) + v(n)*(S-1)^-1 + (S-1)^-1*v(n)",
                    "-v(n)*exp(u(n) - u(n-1)) - v(n)^2 + (S-1)^-1*(v(n)*exp(u(n+1) - u(n)) - v(n)*exp(u(n) - u(n-1)))",
                ],
                [
                    "v(n)*exp(u(n+1) - u(n)) + v(n)^2 + (v(n)*exp(u(n+1) - u(n)) - v(n)*exp(u(n) - u(n-1)))*(S-1)^-1",
                    "-v(n)*v(n+1)*exp(u(n+1) - u(n))*S + v(n-1)*v(n)*exp(u(n) - u(n-1))*S^-1",
                ],
            ],
            density="-log(v(n))",
        ),
    ],
    symplectic=[
        Structure([["0", "1/v(n)"], ["-1/v(n)", "0"]], density="-exp(u(n+1) - u(n)) - v(n)"),
        Structure(
            [
                [
                    "exp(u(n+1) - u(n))*S - exp(u(n) - u(n-1))*S^-1",
                    "exp(u(n+1) - u(n))/v(n) + 1 + (exp(u(n+1) - u(n)) - exp(u(n) - u(n-1)))*(S-1)^-1*(1/v(n))",
                ],
                [
                    "-exp(u(n) - u(n-1))/v(n) - 1 + 1/v(n)*(S-1)^-1*(exp(u(n+1) - u(n)) - exp(u(n) - u(n-1)))",
                    "-1/v(n) - (S-1)^-1*(1/v(n)) - 1/v(n)*(S-1)^-1",
                ],
            ],
            density="-v(n+1)*exp(u(n+1) - u(n)) - v(n)*exp(u(n+1) - u(n)) - 1/2*exp(2*u(n+1) - 2*u(n)) - 1/2*v(n)^2",
        ),
    ],
    master_symmetries=[
        Master(
            "(2*n + 1)*v(n) + (S-1)^-1*(exp(u(n+1) - u(n)) + v(n)); "
            "v(n)*((2*n + 2)*exp(u(n+1) - u(n)) - (2*n - 1)*exp(u(n) - u(n-1)) + v(n))"
        )
    ],
    lax_pairs=[
        LaxPair("S - v(n) - exp(u(n) - u(n-1)) + v(n-1)*exp(u(n) - u(n-1))*S^-1", "v(n-1)*exp(u(n) - u(n-1))*S^-1")
    ],
    relations=[Relation("potential", "suris-2", {"u": "v(n)", "v": "exp(u(n+1) - u(n))"})],
    references=[references.GH98],
    original=[references.SURIS97B],
)
