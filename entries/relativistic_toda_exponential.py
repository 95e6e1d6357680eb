"""The relativistic Toda lattice in exponential form.

Ruijsenaars's chain as Newton's equations, with positions `u(n)` and velocities `v(n)`. It is a deformation
of the Toda chain, in which the force between neighbours depends on their velocities. The coupling constant
is absorbed in the positions. The form is the usual one and has not been compared with a source.

The first Hamiltonian operator is the canonical one, with the momentum `log(v(n)/(1 + exp(u(n+1) - u(n))))`.
The Lax pair is that of the polynomial form, and sees only the differences of `u`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

RIGHT, LEFT = "1/(1 + exp(u(n) - u(n+1)))", "1/(1 + exp(u(n-1) - u(n)))"
SKEW = f"({RIGHT}*S - {LEFT}*S^-1)"
TAIL = "v(n)*(S-1)^-1*(1/(1 + exp(u(n+1) - u(n))))*(S - 1)"

entry = Entry(
    id="relativistic-toda-exponential",
    version=2,
    title="Relativistic Toda lattice in exponential form",
    aliases=["Ruijsenaars chain"],
    equation="u_t = v(n); v_t = v(n)*(v(n+1)/(1 + exp(u(n) - u(n+1))) - v(n-1)/(1 + exp(u(n-1) - u(n))))",
    up_to_order=2,
    explicit_up_to_order=0,
    densities_up_to_order=1,
    recursion_operator=Operator(
        [
            [TAIL, "S*(S-1)^-1 + v(n)*(S-1)^-1*(1/v(n))"],
            [f"v(n)*{SKEW}*{TAIL}", f"v(n)*(1 + {RIGHT}*S + {SKEW}*v(n)*(S-1)^-1*(1/v(n)))"],
        ],
    ),
    hamiltonian=[
        Structure([["0", "v(n)"], ["-v(n)", f"v(n)*{SKEW}*v(n)"]], density="v(n)"),
        Structure(
            [
                [
                    "(1 + exp(u(n+1) - u(n)))*(1 + exp(u(n) - u(n-1)))/v(n)*S*(S-1)^-1"
                    " + (S-1)^-1*((1 + exp(u(n+1) - u(n)))*(1 + exp(u(n) - u(n-1)))/v(n))",
                    "exp(u(n) - u(n-1)) + 1 - (S-1)^-1*(exp(u(n+1) - u(n)) - exp(u(n) - u(n-1)))",
                ],
                ["-exp(u(n+1) - u(n)) - 1 - (exp(u(n+1) - u(n)) - exp(u(n) - u(n-1)))*(S-1)^-1", "0"],
            ],
            density="v(n)*v(n+1)/(1 + exp(u(n) - u(n+1))) + v(n)^2/2",
        ),
    ],
    symplectic=[Structure([[SKEW, "-1/v(n)"], ["1/v(n)", "0"]], density="v(n)")],
    master_symmetries=[
        Master(f"(n + 1)*v(n) + (S-1)^-1*v(n); v(n)*(v(n) + (n + 2)*v(n+1)*{RIGHT} - (n - 1)*v(n-1)*{LEFT})")
    ],
    lax_pairs=[
        LaxPair(
            [["lambda + v(n)/(1 + exp(u(n+1) - u(n)))", "lambda*v(n-1)/(1 + exp(u(n-1) - u(n)))"], ["1", "0"]],
            [
                ["v(n-1)/(1 + exp(u(n-1) - u(n))) - lambda", "-lambda*v(n-1)/(1 + exp(u(n-1) - u(n)))"],
                ["-1", "v(n-1)/(1 + exp(u(n) - u(n-1))) + v(n-2)/(1 + exp(u(n-2) - u(n-1)))"],
            ],
        )
    ],
    relations=[
        Relation(
            "potential",
            "relativistic-toda",
            {"u": "v(n)/(1 + exp(u(n+1) - u(n)))", "v": "v(n)/(1 + exp(u(n) - u(n+1)))"},
        )
    ],
    original=[references.RUIJSENAARS90],
)
