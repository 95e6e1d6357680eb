"""The relativistic Toda lattice.

Ruijsenaars's deformation of the Toda chain, in which the force on a particle depends on velocities as well
as distances. In the polynomial form of Baldwin, Göktaş and Hereman, a parameter `alpha` measures the
deformation, and `alpha = 0` is the Toda lattice. Here `alpha` is 1 and `u(n)` stands for their `1 + u(n)`,
which makes the system uniform with both weights 1.

Symmetries that divide by a field lie outside the search by rank. The source of the recursion operator and of
the printed symmetry exchanges the names `u` and `v`, and has time running the other way.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Structure, references

entry = Entry(
    id="relativistic-toda",
    version=3,
    title="Relativistic Toda lattice",
    aliases=["Ruijsenaars-Toda lattice"],
    equation="u_t = u(n)*(v(n) - v(n-1)); v_t = v(n)*(u(n+1) - u(n) + v(n+1) - v(n-1))",
    up_to_rank=6,
    explicit_up_to_rank=2,
    densities_up_to_rank=4,
    recursion_operator=Operator(
        [
            ["u(n)", "u(n) + u(n)*S^-1 + u(n)*(v(n) - v(n-1))*(S-1)^-1*(1/v(n))"],
            [
                "v(n)*S + v(n)",
                "v(n)*S + u(n+1) + v(n) + v(n+1) + v(n)*S^-1"
                " + v(n)*(u(n+1) - u(n) + v(n+1) - v(n-1))*(S-1)^-1*(1/v(n))",
            ],
        ],
        references.GH10,
    ),
    hamiltonian=[
        Structure(
            [["0", "u(n)*v(n) - u(n)*v(n-1)*S^-1"], ["u(n+1)*v(n)*S - u(n)*v(n)", "v(n)*v(n+1)*S - v(n-1)*v(n)*S^-1"]],
            density="u(n) + v(n)",
        ),
        Structure(
            [["v(n)*S - v(n-1)*S^-1", "-v(n) + v(n-1)*S^-1"], ["-v(n)*S + v(n)", "0"]],
            density="-u(n+1)*v(n) - v(n)*v(n+1) - 1/2*u(n)^2 - u(n)*v(n) - 1/2*v(n)^2",
        ),
        Structure(
            [
                [
                    "u(n)*u(n+1)*v(n)*S - u(n-1)*u(n)*v(n-1)*S^-1",
                    "u(n)*v(n)*v(n+1)*S + u(n)^2*v(n) + u(n)*v(n)^2 - (u(n)^2*v(n-1) + u(n)*v(n-1)^2)*S^-1"
                    " - u(n)*v(n-2)*v(n-1)*S^-2",
                ],
                [
                    "u(n+2)*v(n)*v(n+1)*S^2 + (u(n+1)^2*v(n) + u(n+1)*v(n)^2)*S - u(n)^2*v(n) - u(n)*v(n)^2"
                    " - u(n-1)*v(n-1)*v(n)*S^-1",
                    "v(n)*v(n+1)*v(n+2)*S^2 + (2*u(n+1)*v(n)*v(n+1) + v(n)*v(n+1)^2 + v(n)^2*v(n+1))*S"
                    " - (2*u(n)*v(n-1)*v(n) + v(n-1)*v(n)^2 + v(n-1)^2*v(n))*S^-1 - v(n-2)*v(n-1)*v(n)*S^-2",
                ],
            ],
            density="log(u(n))",
        ),
    ],
    symplectic=[
        Structure(
            [
                ["1/u(n)^2 + 2/u(n)*(S-1)^-1*(1/u(n))", "-1/u(n)*(S-1)^-1*(1/v(n))"],
                ["-1/(u(n)*v(n)) - 1/v(n)*(S-1)^-1*(1/u(n))", "0"],
            ],
            density="-u(n) - v(n)",
        ),
        Structure(
            [["0", "(S-1)^-1*(1/v(n))"], ["1/v(n) + 1/v(n)*(S-1)^-1", "1/v(n) + (S-1)^-1*(1/v(n)) + 1/v(n)*(S-1)^-1"]],
            density="u(n+1)*v(n) + v(n)*v(n+1) + 1/2*u(n)^2 + u(n)*v(n) + 1/2*v(n)^2",
        ),
    ],
    master_symmetries=[
        Master("n*u_t + u(n)*(u(n) + v(n) + v(n-1)); n*v_t + v(n)*(2*u(n+1) + u(n) + 2*v(n+1) + v(n) + v(n-1))")
    ],
    lax_pairs=[
        LaxPair(
            [["lambda + u(n)", "lambda*v(n-1)"], ["1", "0"]],
            [["v(n-1) - lambda", "-lambda*v(n-1)"], ["-1", "u(n-1) + v(n-2)"]],
        )
    ],
    printed=[
        Printed(
            "v(n-2)*v(n-1)*u(n) + v(n-1)^2*u(n) - v(n)^2*u(n) - v(n)*v(n+1)*u(n) + v(n-1)*u(n-1)*u(n)"
            " + v(n-1)*u(n)^2 - v(n)*u(n)^2 - v(n)*u(n)*u(n+1); v(n-2)*v(n-1)*v(n) + v(n-1)^2*v(n)"
            " + v(n-1)*v(n)^2 - v(n)^2*v(n+1) - v(n)*v(n+1)^2 - v(n)*v(n+1)*v(n+2) + v(n-1)*v(n)*u(n-1)"
            " + 2*v(n-1)*v(n)*u(n) + v(n)^2*u(n) + v(n)*u(n)^2 - v(n)^2*u(n+1) - 2*v(n)*v(n+1)*u(n+1)"
            " - v(n)*u(n+1)^2 - v(n)*v(n+1)*u(n+2)",
            references.GH10,
        )
    ],
    references=[references.BGH09, references.GH10],
    original=[references.RUIJSENAARS90],
)
