"""The Volterra lattice.

A food chain of Volterra's kind, in which species `n` feeds on species `n+1` and is eaten by species `n-1`.
It also describes Langmuir oscillations in a plasma, and is a discretisation of KdV. Kac and van Moerbeke
solved it. It is the simplest integrable lattice of one field, and many others are tied to it by Miura maps.

It is polynomial as it stands, and `u(n)` weighs as much as one time derivative. Each flow of its hierarchy
reaches one site further each way than the one before.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Structure, references

entry = Entry(
    id="volterra",
    version=3,
    title="Volterra lattice",
    aliases=["Kac-van Moerbeke lattice", "Langmuir lattice", "Lotka-Volterra chain", "discrete KdV equation"],
    equation="u_t = u(n)*(u(n+1) - u(n-1))",
    up_to_rank=7,
    explicit_up_to_rank=2,
    densities_up_to_rank=5,
    recursion_operator=Operator(
        "u(n)*S + u(n) + u(n+1) + u(n)*S^-1 + u(n)*(u(n+1) - u(n-1))*(S-1)^-1*(1/u(n))", references.GH10
    ),
    hamiltonian=[
        Structure("u(n)*(S - S^-1)*u(n)", density="u(n)"),
        Structure(
            "u(n)*u(n+1)*u(n+2)*S^2 + (u(n)*u(n+1)^2 + u(n)^2*u(n+1))*S"
            " - (u(n-1)*u(n)^2 + u(n-1)^2*u(n))*S^-1 - u(n-2)*u(n-1)*u(n)*S^-2",
            density="1/2*log(u(n))",
        ),
    ],
    symplectic=[
        Structure("1/u(n) + (S-1)^-1*(1/u(n)) + 1/u(n)*(S-1)^-1", density="u(n)*u(n+1) + 1/2*u(n)^2"),
        Structure(
            "S + u(n+1)/u(n) + u(n-1)/u(n) + 2 - S^-1 + (u(n+1) + u(n-1) + u(n))*(S-1)^-1*(1/u(n))"
            " + 2*(S-1)^-1 + 1/u(n)*(S-1)^-1*(u(n+1) + u(n-1) + u(n))",
            density="u(n)*u(n+1)*u(n+2) + u(n)*u(n+1)^2 + u(n)^2*u(n+1) + 1/3*u(n)^3",
        ),
    ],
    master_symmetries=[Master("u(n)*((n + 2)*u(n+1) + u(n) - (n - 1)*u(n-1))")],
    lax_pairs=[LaxPair("S + u(n)*S^-1", "S^2 + u(n) + u(n+1)")],
    printed=[
        Printed(
            "u(n)*u(n+1)*(u(n) + u(n+1) + u(n+2)) - u(n-1)*u(n)*(u(n-2) + u(n-1) + u(n))",
            references.GH98,
            section="4.4",
        ),
        Printed(
            "u(n)^3*u(n+1) + 2*u(n)^2*u(n+1)^2 + u(n)*u(n+1)^3 + u(n)^2*u(n+1)*u(n+2)"
            " + 2*u(n)*u(n+1)^2*u(n+2) + u(n)*u(n+1)*u(n+2)^2 + u(n)*u(n+1)*u(n+2)*u(n+3)"
            " - u(n-3)*u(n-2)*u(n-1)*u(n) - u(n-2)^2*u(n-1)*u(n) - 2*u(n-2)*u(n-1)^2*u(n)"
            " - u(n-1)^3*u(n) - u(n-2)*u(n-1)*u(n)^2 - u(n-1)*u(n)^3",
            references.GH98,
            section="4.4",
            corrected="-u(n-3)*u(n-2)*u(n-1)*u(n) - u(n-2)^2*u(n-1)*u(n) - 2*u(n-2)*u(n-1)^2*u(n)"
            " - u(n-2)*u(n-1)*u(n)^2 - u(n-1)^3*u(n) - 2*u(n-1)^2*u(n)^2 - u(n-1)*u(n)^3"
            " + u(n)^3*u(n+1) + 2*u(n)^2*u(n+1)^2 + u(n)^2*u(n+1)*u(n+2) + u(n)*u(n+1)^3"
            " + 2*u(n)*u(n+1)^2*u(n+2) + u(n)*u(n+1)*u(n+2)^2 + u(n)*u(n+1)*u(n+2)*u(n+3)",
            misprint="The term `-2*u(n-1)^2*u(n)^2` is missing.",
        ),
        Printed(
            "u(n)^4*u(n+1) + u(n-1)*u(n)^2*u(n+1)^2 + 3*u(n)^3*u(n+1)^2 + 3*u(n)^2*u(n+1)^3"
            " + u(n)*u(n+1)^4 + u(n)^3*u(n+1)*u(n+2) + 4*u(n)^2*u(n+1)^2*u(n+2)"
            " + 3*u(n)*u(n+1)^3*u(n+2) + u(n)^2*u(n+1)*u(n+2)^2 + 3*u(n)*u(n+1)^2*u(n+2)^2"
            " + u(n)*u(n+1)*u(n+2)^3 + u(n)^2*u(n+1)*u(n+2)*u(n+3) + 2*u(n)*u(n+1)^2*u(n+2)*u(n+3)"
            " + u(n)*u(n+1)*u(n+2)*u(n+3)^2 + u(n)*u(n+1)*u(n+2)*u(n+3)*u(n+4)"
            " - u(n-4)*u(n-3)*u(n-2)*u(n-1)*u(n) - u(n-3)^2*u(n-2)*u(n-1)*u(n)"
            " - 2*u(n-3)*u(n-2)^2*u(n-1)*u(n) - u(n-2)^3*u(n-1)*u(n) - 2*u(n-3)*u(n-2)*u(n-1)^2*u(n)"
            " - 3*u(n-2)^2*u(n-1)^2*u(n) - 3*u(n-2)*u(n-1)^3*u(n) - u(n-1)^4*u(n)"
            " - u(n-3)*u(n-2)*u(n-1)*u(n)^2 - u(n-2)*u(n-1)^2*u(n)^2 - 4*u(n-2)*u(n-1)^2*u(n)^2"
            " - 3*u(n-1)^3*u(n)^2 - u(n-2)*u(n-1)*u(n)^3 - 3*u(n-1)^2*u(n)^3 - u(n-1)*u(n)^4"
            " - u(n-1)^2*u(n)^2*u(n+1)",
            references.GH98,
            section="4.4",
            corrected="-u(n-4)*u(n-3)*u(n-2)*u(n-1)*u(n) - u(n-3)^2*u(n-2)*u(n-1)*u(n)"
            " - 2*u(n-3)*u(n-2)^2*u(n-1)*u(n) - 2*u(n-3)*u(n-2)*u(n-1)^2*u(n)"
            " - u(n-3)*u(n-2)*u(n-1)*u(n)^2 - u(n-2)^3*u(n-1)*u(n) - 3*u(n-2)^2*u(n-1)^2*u(n)"
            " - u(n-2)^2*u(n-1)*u(n)^2 - 3*u(n-2)*u(n-1)^3*u(n) - 4*u(n-2)*u(n-1)^2*u(n)^2"
            " - u(n-2)*u(n-1)*u(n)^3 - u(n-1)^4*u(n) - 3*u(n-1)^3*u(n)^2 - 3*u(n-1)^2*u(n)^3"
            " - u(n-1)^2*u(n)^2*u(n+1) - u(n-1)*u(n)^4 + u(n-1)*u(n)^2*u(n+1)^2 + u(n)^4*u(n+1)"
            " + 3*u(n)^3*u(n+1)^2 + u(n)^3*u(n+1)*u(n+2) + 3*u(n)^2*u(n+1)^3 + 4*u(n)^2*u(n+1)^2*u(n+2)"
            " + u(n)^2*u(n+1)*u(n+2)^2 + u(n)^2*u(n+1)*u(n+2)*u(n+3) + u(n)*u(n+1)^4"
            " + 3*u(n)*u(n+1)^3*u(n+2) + 3*u(n)*u(n+1)^2*u(n+2)^2 + 2*u(n)*u(n+1)^2*u(n+2)*u(n+3)"
            " + u(n)*u(n+1)*u(n+2)^3 + 2*u(n)*u(n+1)*u(n+2)^2*u(n+3) + u(n)*u(n+1)*u(n+2)*u(n+3)^2"
            " + u(n)*u(n+1)*u(n+2)*u(n+3)*u(n+4)",
            misprint="The term `2*u(n)*u(n+1)*u(n+2)^2*u(n+3)` is missing, and "
            "`-u(n-2)^2*u(n-1)*u(n)^2` is printed with the square on `u(n-1)` instead of "
            "`u(n-2)`.",
        ),
        Printed(
            "-u(n-2)*u(n-1)*u(n) - u(n-1)^2*u(n) - u(n-1)*u(n)^2 + u(n)^2*u(n+1) + u(n)*u(n+1)^2 + u(n)*u(n+1)*u(n+2)",
            references.GH10,
        ),
        Printed(
            "-u(n-3)*u(n-2)*u(n-1)*u(n) - u(n-2)^2*u(n-1)*u(n) - 2*u(n-2)*u(n-1)^2*u(n) - u(n-1)^3*u(n)"
            " - u(n-2)*u(n-1)*u(n)^2 - 2*u(n-1)^2*u(n)^2 - u(n-1)*u(n)^3 + u(n)^3*u(n+1) + 2*u(n)^2*u(n+1)^2"
            " + u(n)*u(n+1)^3 + u(n)^2*u(n+1)*u(n+2) + 2*u(n)*u(n+1)^2*u(n+2) + u(n)*u(n+1)*u(n+2)^2"
            " + u(n)*u(n+1)*u(n+2)*u(n+3)",
            references.GH10,
        ),
    ],
    references=[references.GH98, references.GH10],
    original=[references.KVM75],
)
