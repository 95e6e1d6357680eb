"""Suris's lattice related to the relativistic Toda lattice.

A chain of particles whose exponential forces depend on the velocities of the neighbours. Suris found it as
a new Newtonian form of the relativistic Toda lattice, which the pair `u(n) - v(n) - v(n-1)` and `v(n)`
obeys.

With `y(n)` the position of a particle, its velocity `u(n)` and the exponential `v(n)` of `y(n+1) - y(n)`
obey this polynomial system. Both weigh 1.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Relation, Structure, references

entry = Entry(
    id="suris-1",
    version=3,
    title="Suris lattice I",
    aliases=["generalized Toda lattice"],
    equation="u_t = v(n)*(u(n+1) - v(n)) - v(n-1)*(u(n-1) - v(n-1)); v_t = v(n)*(u(n+1) - u(n))",
    up_to_rank=6,
    explicit_up_to_rank=2,
    densities_up_to_rank=4,
    recursion_operator=Operator(
        [
            [
                "v(n)*S + u(n) + v(n-1)*S^-1",
                "u(n+1) - 2*v(n) + (u(n-1) - 2*v(n-1))*S^-1"
                " + (v(n)*(u(n+1) - v(n)) - v(n-1)*(u(n-1) - v(n-1)))*(S-1)^-1*(1/v(n))",
            ],
            ["v(n)*S + v(n)", "u(n+1) - 2*v(n) + v(n)*(u(n+1) - u(n))*(S-1)^-1*(1/v(n))"],
        ]
    ),
    hamiltonian=[
        Structure(
            [["v(n)*S - v(n-1)*S^-1", "v(n) - v(n-1)*S^-1"], ["v(n)*S - v(n)", "0"]], density="1/2*u(n)^2 - 1/2*v(n)^2"
        ),
        Structure(
            [
                [
                    "v(n)*v(n+1)*S^2 + (u(n+1)*v(n) + u(n)*v(n) - 2*v(n)^2)*S"
                    " - (u(n)*v(n-1) + u(n-1)*v(n-1) - 2*v(n-1)^2)*S^-1 - v(n-2)*v(n-1)*S^-2",
                    "v(n)*v(n+1)*S + u(n)*v(n) - v(n)^2 - (u(n)*v(n-1) - v(n-1)^2)*S^-1 - v(n-2)*v(n-1)*S^-2",
                ],
                [
                    "v(n)*v(n+1)*S^2 + (u(n+1)*v(n) - v(n)^2)*S - u(n)*v(n) + v(n)^2 - v(n-1)*v(n)*S^-1",
                    "v(n)*v(n+1)*S - v(n-1)*v(n)*S^-1",
                ],
            ],
            density="u(n) - v(n)",
        ),
    ],
    symplectic=[
        Structure(
            [["0", "(S-1)^-1*(1/v(n))"], ["1/v(n) + 1/v(n)*(S-1)^-1", "-1/v(n) - (S-1)^-1*(1/v(n)) - 1/v(n)*(S-1)^-1"]],
            density="1/2*u(n)^2 - 1/2*v(n)^2",
        ),
        Structure(
            [
                ["1 + 2*(S-1)^-1", "u(n)*(S-1)^-1*(1/v(n)) - 2*(S-1)^-1"],
                [
                    "u(n)/v(n) - 2 - 2*(S-1)^-1 + 1/v(n)*(S-1)^-1*u(n)",
                    "-v(n)*(S-1)^-1*(1/v(n)) + 2*(S-1)^-1 - 1/v(n)*(S-1)^-1*v(n)",
                ],
            ],
            density="u(n)*u(n+1)*v(n) - u(n+1)*v(n)^2 + 1/3*u(n)^3 - u(n)*v(n)^2 + 2/3*v(n)^3",
        ),
    ],
    master_symmetries=[Master("n*u_t + 4*v(n-1)*(u(n-1) - v(n-1)) + u(n)^2; n*v_t + v(n)*(3*u(n) - 2*v(n))")],
    lax_pairs=[
        LaxPair(
            [["lambda + u(n) - v(n) - v(n-1)", "lambda*v(n-1)"], ["1", "0"]],
            [["v(n-1) - lambda", "-lambda*v(n-1)"], ["-1", "u(n-1) - v(n-1)"]],
        )
    ],
    printed=[
        Printed(
            "u(n-1)^2*v(n-1) + u(n-1)*u(n)*v(n-1) + u(n-2)*v(n-2)*v(n-1) - v(n-2)^2*v(n-1)"
            " - 2*u(n-1)*v(n-1)^2 - u(n)*v(n-1)^2 + v(n-1)^3 - u(n)*u(n+1)*v(n) - u(n+1)^2*v(n)"
            " + u(n)*v(n)^2 + 2*u(n+1)*v(n)^2 - v(n)^3 - u(n+2)*v(n)*v(n+1) + v(n)*v(n+1)^2; "
            "u(n)^2*v(n) - u(n+1)^2*v(n) + u(n-1)*v(n-1)*v(n) - v(n-1)^2*v(n) - u(n)*v(n)^2"
            " + u(n+1)*v(n)^2 - u(n+2)*v(n)*v(n+1) + v(n)*v(n+1)^2",
            references.GH98,
            section="4.6",
        ),
    ],
    relations=[Relation("change of variables", "relativistic-toda", {"u": "u(n) - v(n) - v(n-1)", "v": "v(n)"})],
    references=[references.GH98],
    original=[references.SURIS97A],
)
