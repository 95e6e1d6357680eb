"""The Toda lattice.

A chain of unit masses, each tied to its two neighbours by a force that is exponential in their distance.
Toda introduced it in 1967 as an anharmonic chain with exact travelling waves, and it is to lattices what
KdV is to wave equations.

With `y(n)` the displacement of a mass, take its velocity as `u(n)` and the exponential of `y(n) - y(n+1)`
as `v(n)`. Newton's equations are then polynomial, with weights 1 and 2. The conserved densities start with
`log(v(n))`, the momentum and the energy.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Structure, references

entry = Entry(
    id="toda",
    version=3,
    title="Toda lattice",
    aliases=["Toda chain", "Toda lattice in Flaschka variables"],
    equation="u_t = v(n-1) - v(n); v_t = v(n)*(u(n) - u(n+1))",
    up_to_rank=7,
    explicit_up_to_rank=2,
    densities_up_to_rank=5,
    recursion_operator=Operator(
        [
            ["u(n)", "1 + S^-1 + (v(n) - v(n-1))*(S-1)^-1*(1/v(n))"],
            ["v(n)*S + v(n)", "u(n+1) + v(n)*(u(n+1) - u(n))*(S-1)^-1*(1/v(n))"],
        ],
        references.GH10,
    ),
    hamiltonian=[
        Structure([["0", "v(n) - v(n-1)*S^-1"], ["v(n)*S - v(n)", "0"]], density="-1/2*u(n)^2 - v(n)"),
        Structure(
            [
                ["v(n)*S - v(n-1)*S^-1", "u(n)*v(n) - u(n)*v(n-1)*S^-1"],
                ["u(n+1)*v(n)*S - u(n)*v(n)", "v(n)*v(n+1)*S - v(n-1)*v(n)*S^-1"],
            ],
            density="-u(n)",
        ),
        Structure(
            [
                [
                    "(u(n+1)*v(n) + u(n)*v(n))*S - (u(n)*v(n-1) + u(n-1)*v(n-1))*S^-1",
                    "v(n)*v(n+1)*S + u(n)^2*v(n) + v(n)^2 - (u(n)^2*v(n-1) + v(n-1)^2)*S^-1 - v(n-2)*v(n-1)*S^-2",
                ],
                [
                    "v(n)*v(n+1)*S^2 + (u(n+1)^2*v(n) + v(n)^2)*S - u(n)^2*v(n) - v(n)^2 - v(n-1)*v(n)*S^-1",
                    "2*u(n+1)*v(n)*v(n+1)*S - 2*u(n)*v(n-1)*v(n)*S^-1",
                ],
            ],
            density="-1/2*log(v(n))",
        ),
    ],
    symplectic=[
        Structure([["0", "(S-1)^-1*(1/v(n))"], ["1/v(n) + 1/v(n)*(S-1)^-1", "0"]], density="-1/2*u(n)^2 - v(n)"),
        Structure(
            [
                ["1 + 2*(S-1)^-1", "u(n)*(S-1)^-1*(1/v(n))"],
                ["u(n)/v(n) + 1/v(n)*(S-1)^-1*u(n)", "1/v(n) + (S-1)^-1*(1/v(n)) + 1/v(n)*(S-1)^-1"],
            ],
            density="-u(n+1)*v(n) - 1/3*u(n)^3 - u(n)*v(n)",
        ),
    ],
    master_symmetries=[Master("2*(n + 1)*v(n) - 2*(n - 1)*v(n-1) + u(n)^2; v(n)*((2*n + 3)*u(n+1) - (2*n - 1)*u(n))")],
    lax_pairs=[LaxPair("S + u(n) + v(n-1)*S^-1", "v(n-1)*S^-1")],
    printed=[
        Printed(
            "u(n)*v(n) - u(n-1)*v(n-1) + u(n+1)*v(n) - u(n)*v(n-1); "
            "u(n+1)^2*v(n) - u(n)^2*v(n) + v(n)*v(n+1) - v(n-1)*v(n)",
            references.GH98,
            section="3.2",
        ),
        Printed(
            "u(n)^2*v(n) + u(n)*u(n+1)*v(n) + u(n+1)^2*v(n) + v(n)^2 + v(n)*v(n+1) - u(n-1)^2*v(n-1)"
            " - u(n-1)*u(n)*v(n-1) - u(n)^2*v(n-1) - v(n-2)*v(n-1) - v(n-1)^2; "
            "u(n+1)*v(n)^2 + 2*u(n+1)*v(n)*v(n+1) + u(n+2)*v(n)*v(n+1) - u(n)^3*v(n) + u(n+1)^3*v(n)"
            " - u(n-1)*v(n-1)*v(n) - 2*u(n)*v(n-1)*v(n) - u(n)*v(n)^2",
            references.GH98,
            section="3.2",
        ),
        Printed(
            "u(n)^3*v(n) + u(n)^2*u(n+1)*v(n) + u(n)*u(n+1)^2*v(n) + u(n+1)^3*v(n) + 2*u(n)*v(n)^2"
            " + 2*u(n+1)*v(n)^2 + u(n)*v(n)*v(n+1) + 2*u(n+1)*v(n)*v(n+1) + u(n+2)*v(n)*v(n+1)"
            " - u(n-1)^3*v(n-1) - u(n-1)^2*u(n)*v(n-1) - u(n-1)*u(n)^2*v(n-1) - u(n)^3*v(n-1)"
            " - u(n-2)*v(n-2)*v(n-1) - 2*u(n-1)*v(n-2)*v(n-1) - u(n)*v(n-2)*v(n-1) - 2*u(n-1)*v(n-1)^2"
            " - 2*u(n)*v(n-1)^2; "
            "u(n+1)^4*v(n) - u(n)^4*v(n) - u(n-1)^2*v(n-1)*v(n) - 2*u(n-1)*u(n)*v(n-1)*v(n)"
            " - 3*u(n)^2*v(n-1)*v(n) - v(n-2)*v(n-1)*v(n) - v(n-1)^2*v(n) - 2*u(n)^2*v(n)^2"
            " + 2*u(n+1)^2*v(n)^2 - v(n-1)*v(n)^2 + 3*u(n+1)^2*v(n)*v(n+1)"
            " + 2*u(n+1)*u(n+2)*v(n)*v(n+1) + u(n+2)^2*v(n)*v(n+1) + v(n)^2*v(n+1) + v(n)*v(n+1)^2"
            " + v(n)*v(n+1)*v(n+2)",
            references.GH98,
            section="3.2",
        ),
        Printed(
            "-u(n-1)*v(n-1) - u(n)*v(n-1) + u(n)*v(n) + u(n+1)*v(n); "
            "-u(n)^2*v(n) + u(n+1)^2*v(n) - v(n-1)*v(n) + v(n)*v(n+1)",
            references.GH10,
        ),
        Printed(
            "-u(n-1)^2*v(n-1) - u(n-1)*u(n)*v(n-1) - u(n)^2*v(n-1) - v(n-2)*v(n-1) - v(n-1)^2 + u(n)^2*v(n)"
            " + u(n)*u(n+1)*v(n) + u(n+1)^2*v(n) + v(n)^2 + v(n)*v(n+1); -u(n)^3*v(n) + u(n+1)^3*v(n)"
            " - u(n-1)*v(n-1)*v(n) - 2*u(n)*v(n-1)*v(n) - u(n)*v(n)^2 + u(n+1)*v(n)^2 + 2*u(n+1)*v(n)*v(n+1)"
            " + u(n+2)*v(n)*v(n+1)",
            references.GH10,
        ),
    ],
    references=[references.GH98, references.GH10],
    original=[references.TODA67],
)
